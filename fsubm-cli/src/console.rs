//! The streams that the command reads and writes.

use std::cell::RefCell;
use std::env;
use std::io::{self, Cursor, IsTerminal, Read, Write};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

/// The command's surroundings.
pub struct Console {
    pub(crate) input: Box<dyn Read + Send>,
    pub(crate) output: Box<dyn Write + Send>,
    pub(crate) errors: Box<dyn Write + Send>,
    pub(crate) colored: bool,
    pub(crate) max_steps: Option<u64>,
}

impl Console {
    /// The streams of the process.
    pub fn standard() -> Console {
        Console {
            input: Box::new(io::stdin()),
            output: Box::new(io::stdout()),
            errors: Box::new(io::stderr()),
            colored: io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            max_steps: None,
        }
    }
}

/// What one run of the command left behind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captured {
    /// Its exit status.
    pub status: u8,
    /// Its standard output.
    pub output: String,
    /// Its standard error.
    pub errors: String,
}

impl Captured {
    pub(crate) fn of(input: &[u8], command: impl FnOnce(Console) -> u8) -> Captured {
        let (output, errors) = (Buffer::default(), Buffer::default());
        let status = command(Console {
            input: Box::new(Cursor::new(input.to_vec())),
            output: Box::new(output.clone()),
            errors: Box::new(errors.clone()),
            colored: false,
            max_steps: None,
        });
        Captured { status, output: output.text(), errors: errors.text() }
    }
}

#[derive(Clone, Default)]
struct Buffer(Arc<Mutex<Vec<u8>>>);

impl Buffer {
    /// Past this, writing fails. A small value can print as exponentially much text.
    const CAPACITY: usize = 4 << 20;

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.0.lock().unwrap_or_else(PoisonError::into_inner)).into()
    }
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffer = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if buffer.len() > Buffer::CAPACITY { Err(io::ErrorKind::StorageFull.into()) } else { buffer.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A stream that the command shares with the closures of a running program.
#[derive(Clone)]
pub(crate) struct Output(Rc<RefCell<dyn Write>>);

impl Output {
    pub(crate) fn new(stream: impl Write + 'static) -> Output {
        Output(Rc::new(RefCell::new(stream)))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }
}
