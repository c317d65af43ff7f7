//! The passes from MIR to MIR, which make every decision about the generated code.
//!
//! | Pass | Decides |
//! |---|---|
//! | `entry_points` | the functions through which Rust and other modules call in |
//! | `splitting` | which parts of a very long function become functions of their own |
//! | `closures` | whether a closure is a direct call, a Rust closure or an object |
//! | `layout` | which values are unboxed, and how fields are found |
//! | `effects` | which code runs with freeing held off |
//! | `ownership` | what is borrowed, moved, cloned and dropped |
//! | `inlining` | which functions rustc must inline |
//!
//! Each one's comment shows a small program before and after. `tests/passes` has more, as snapshots.

mod call_graph;
mod closures;
mod effects;
mod entry_points;
mod inlining;
mod layout;
mod outline;
mod ownership;
mod splitting;

use fsubm_lang::mir::Program;

/// One step from MIR to MIR.
pub struct Pass {
    /// The name of its module.
    pub name: &'static str,
    /// It needs all the earlier ones to have run.
    pub run: fn(&mut Program),
}

/// In the order in which they run.
pub const PASSES: [Pass; 7] = [
    Pass { name: "entry_points", run: entry_points::run },
    Pass { name: "splitting", run: splitting::run },
    Pass { name: "closures", run: closures::run },
    Pass { name: "layout", run: layout::run },
    Pass { name: "effects", run: effects::run },
    Pass { name: "ownership", run: ownership::run },
    Pass { name: "inlining", run: inlining::run },
];
