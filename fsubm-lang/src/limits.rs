//! How large a program may be. Each limit counts steps or levels, so it is the same in every profile.

/// Levels of expressions, patterns and written types. Statements, operator chains and `else if` chains do not nest.
pub const NESTING: usize = 256;

/// Levels of a type that inference builds.
pub const TYPE_DEPTH: u32 = 10_000;

/// Parts that one intersection unfolds to.
pub const COMPONENTS: usize = 50_000;

/// Steps of one subtyping question.
pub const SUBTYPING_STEPS: usize = 200_000;

/// Questions that one subtyping question may have open at once.
pub const SUBTYPING_DEPTH: usize = 2_000;

/// Expressions typed for one outermost call, beyond [`INFERENCE_STEPS_PER_TOKEN`]. Overloads and inference type an
/// operand more than once.
pub const INFERENCE_STEPS: usize = 50_000;

/// What each token of a call adds to [`INFERENCE_STEPS`].
pub const INFERENCE_STEPS_PER_TOKEN: usize = 8;

/// Steps of the exhaustiveness check of one `match`.
pub const EXHAUSTIVENESS_STEPS: usize = 1_000_000;

/// Nodes of a term that is traced or crested, with its types; and steps of building one derivation.
pub const CALCULUS_SIZE: usize = 1_000_000;

/// Levels of such a term, where each statement and each operator is one; and nodes of one of its types.
pub const CALCULUS_DEPTH: usize = 20_000;

/// Fields of a record, parts of a tuple, variants, parameters, or variables that one closure captures.
pub const WIDTH: usize = 30_000;

/// Bytes of a string constant.
pub const CONSTANT_BYTES: usize = 1 << 20;

/// Budgets that one program may use up before the checker stops, since each takes a while.
pub const EXHAUSTED_BUDGETS: usize = 3;

/// Enough for a recursion as deep as the limits allow, without optimisation. Untouched pages cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that fits the limits, whatever stack the caller has.
///
/// `work` must not touch `proc_macro2`, whose tokens belong to the macro's own thread.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        thread.expect("cannot start a thread").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
