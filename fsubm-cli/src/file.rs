//! A named text, and its lines.

use std::ops::Range;

pub(crate) struct File {
    pub name: String,
    pub text: String,
    /// The offset of each line.
    line_starts: Vec<usize>,
}

impl File {
    pub(crate) fn new(name: &str, text: &str) -> File {
        let text = crate::encoding::normalize(text);
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect();
        File { name: name.into(), text, line_starts }
    }

    /// The line of an offset, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= offset)
    }

    /// The column of an offset, in characters from 1.
    pub(crate) fn column(&self, offset: usize) -> usize {
        self.text[self.line_starts[self.line(offset) - 1]..offset].chars().count() + 1
    }

    /// The whole lines that `bytes` touches, without the last newline.
    pub(crate) fn lines_around(&self, bytes: &Range<usize>) -> Range<usize> {
        let end = self.line_starts.get(self.line(bytes.end)).map_or(self.text.len(), |next| next - 1);
        self.line_starts[self.line(bytes.start) - 1]..end
    }
}
