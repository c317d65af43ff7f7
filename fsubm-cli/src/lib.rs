//! The `fsubm` command as a library, so that tests can call it without starting a process.
//!
//! This crate's Rust interface is internal, and changes with any release.

mod arguments;
mod calculus;
mod console;
mod dot;
mod encoding;
mod file;
mod input;
mod interpreter;
mod lex;
mod pasted;
mod program;
mod render;
mod session;
mod untyped;

use std::ffi::OsString;
use std::io::Write;
use std::{panic, thread};

use clap::Parser;

use arguments::{Arguments, Command};
pub use console::{Captured, Console};
use session::{Failure, Session};

/// Enough for the checker's limits and for the interpreter's deepest recursion. Untouched pages cost nothing.
const STACK_BYTES: usize = 1 << 30;

/// Runs the command, and gives its exit status. The first argument is the command's own name.
pub fn main(arguments: Vec<OsString>, mut console: Console) -> u8 {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(message) => {
            let stream = if message.use_stderr() { &mut console.errors } else { &mut console.output };
            // There is nowhere left to report a stream that cannot be written.
            let _ = write!(stream, "{message}");
            return if message.use_stderr() { Failure::Usage.status() } else { 0 };
        }
    };
    let work = move || {
        let mut session = Session::new(console, arguments.message_format);
        let result = dispatch(&mut session, arguments.command);
        session.finish(result)
    };
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)),
        Err(error) => {
            eprintln!("error: cannot reserve {} MiB of address space for the stack: {error}", STACK_BYTES >> 20);
            Failure::Usage.status()
        }
    }
}

/// Runs the command with `input` as its standard input, and collects what it writes.
///
/// With `max_steps`, an interpreted program that does more work than that is stopped as if it had panicked.
pub fn capture(arguments: &[&str], input: &[u8], max_steps: Option<u64>) -> Captured {
    let arguments = ["fsubm"].iter().chain(arguments).map(OsString::from).collect();
    Captured::of(input, |console| main(arguments, Console { max_steps, ..console }))
}

fn dispatch(session: &mut Session, command: Command) -> Result<(), Failure> {
    match command {
        Command::Check(input) => program::check(session, &input),
        Command::Run(options) if options.untyped => untyped::run(session, &options),
        Command::Run(options) => program::run(session, &options),
        Command::Calculus(command) => calculus::dispatch(session, command),
    }
}
