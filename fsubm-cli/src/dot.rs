//! The output of `fsubm run --dot`.

use std::io::{self, Write};

use fsubm_core::Picture;
use fsubm_core::runtime::Value;

/// Graphviz cannot read a comment of over 16 KB, so a line is broken after about this many bytes.
const LONGEST_LINE: usize = 4000;

pub(crate) fn write(output: &mut impl Write, result: &Value) -> io::Result<()> {
    write!(output, "{}", Picture(result))
}

/// Turns what a program prints into comments, so that the whole output is a graph.
pub(crate) struct Comments<W> {
    output: W,
    /// How many bytes the current line has.
    column: usize,
}

impl<W: Write> Comments<W> {
    pub(crate) fn new(output: W) -> Self {
        Comments { output, column: 0 }
    }
}

impl<W: Write> Write for Comments<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut comments = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            let continues_character = byte & 0b1100_0000 == 0b1000_0000;
            if self.column >= LONGEST_LINE && !continues_character && byte != b'\n' {
                comments.push(b'\n');
                self.column = 0;
            }
            if self.column == 0 {
                comments.extend(b"// ");
            }
            // Graphviz takes a NUL for the end of the line's text, and so misses the line break.
            if byte == 0 {
                comments.extend(br"\0");
            } else {
                comments.push(byte);
            }
            self.column = if byte == b'\n' { 0 } else { self.column + 1 };
        }
        self.output.write_all(&comments)?;
        Ok(bytes.len())
    }

    /// Also ends an unfinished line.
    fn flush(&mut self) -> io::Result<()> {
        if self.column > 0 {
            self.write_all(b"\n")?;
        }
        self.output.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn commented(text: &str) -> String {
        let mut comments = Comments::new(Vec::new());
        comments.write_all(text.as_bytes()).and_then(|()| comments.flush()).unwrap();
        String::from_utf8(comments.output).unwrap()
    }

    #[test]
    fn a_nul_is_escaped() {
        assert_eq!(commented("a\0b\n\nc"), "// a\\0b\n// \n// c\n");
    }

    #[test]
    fn a_long_line_is_broken_between_characters() {
        let text = "€\0".repeat(10_000);
        let output = commented(&text);
        assert!(output.lines().all(|line| line.len() < 16_000));
        let pieces = output.lines().map(|line| line.strip_prefix("// ").unwrap());
        assert_eq!(pieces.collect::<String>(), text.replace('\0', "\\0"));
    }
}
