//! How large a program may be. Each limit counts steps or levels, so it is the same in every profile.

use std::{fmt, io, panic, thread};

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

/// The stacks to ask for, in order. Untouched pages cost nothing, but `ulimit -v` counts them. The last is still
/// several times what the checker needs at the limits, without optimisation.
const STACK_BYTES: [usize; 2] = [256 << 20, 64 << 20];

/// No thread with a stack that fits the limits could be started.
#[derive(Debug)]
pub struct NoStack(io::Error);

impl fmt::Display for NoStack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (NoStack(cause), [.., least]) = (self, STACK_BYTES);
        let mebibytes = least >> 20;
        write!(f, "cannot start a thread with {mebibytes} MiB of stack to check this program: {cause}; ")?;
        f.write_str("raise the limit on address space (`ulimit -v`) or on threads (`ulimit -u`)")
    }
}

/// Runs `work` on a stack that fits the limits, whatever stack the caller has.
///
/// `work` must not touch `proc_macro2`, whose tokens belong to the macro's own thread.
pub fn try_on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, NoStack> {
    let (mut work, mut result) = (Some(work), None);
    run_on_first_stack(STACK_BYTES, &mut || result = work.take().map(|work| work()))?;
    Ok(result.expect("the thread has run"))
}

/// As [`try_on_large_stack`], for tests: it panics if there is no such stack.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    try_on_large_stack(work).unwrap_or_else(|error| panic!("{error}"))
}

fn run_on_first_stack([preferred, least]: [usize; 2], work: &mut (dyn FnMut() + Send)) -> Result<(), NoStack> {
    let mut run = |bytes| {
        thread::scope(|scope| {
            let thread = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &mut *work)?;
            thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic));
            Ok(())
        })
    };
    run(preferred).or_else(|_| run(least)).map_err(NoStack)
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::run_on_first_stack;

    const MORE_THAN_THE_ADDRESS_SPACE: usize = 1 << 60;

    #[test]
    fn a_stack_that_cannot_be_had_gives_way_to_the_smaller_one() {
        let mut runs = 0;
        run_on_first_stack([MORE_THAN_THE_ADDRESS_SPACE, 1 << 20], &mut || runs += 1).unwrap();
        assert_eq!(runs, 1);
    }

    #[test]
    fn with_no_stack_the_work_is_not_run_and_the_error_says_what_to_raise() {
        let error = run_on_first_stack([MORE_THAN_THE_ADDRESS_SPACE; 2], &mut || unreachable!()).unwrap_err();
        assert!(error.to_string().contains("ulimit -v"), "{error}");
    }
}
