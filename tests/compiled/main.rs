//! What compiled programs do that a case cannot say: where they panic, what they seal, and what memory they use.

mod large;
mod memory;
mod panics;
mod seals;
mod stack;
mod strings;
mod surroundings;
