//! Saving and loading through serde, and the copies that must agree with it.

mod damage;
mod derive;
mod embedding;
mod evolution;
mod feature;
mod formats;
mod model;
mod round_trips;
mod size;
mod version_1;
mod views;
