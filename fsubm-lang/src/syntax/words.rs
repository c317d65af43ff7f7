//! A fixed list of words, searched by their first byte. Every token of a program is looked up in one, by a macro that
//! is not optimised, where a binary search takes several times as long.

pub(super) struct Words {
    /// In the order of their bytes.
    sorted: &'static [&'static str],
    /// For each byte, the position after the last word that begins with it, or else zero.
    ends: [u8; 256],
}

impl Words {
    pub(super) const fn new(sorted: &'static [&'static str]) -> Words {
        let (mut ends, mut index) = ([0; 256], 0);
        while index < sorted.len() {
            ends[sorted[index].as_bytes()[0] as usize] = index as u8 + 1;
            index += 1;
        }
        Words { sorted, ends }
    }

    /// The longest word that `text` begins with.
    pub(super) fn longest_prefix(&self, text: &[u8]) -> Option<&'static str> {
        let [first, ..] = *text else { return None };
        // Backwards, since a word comes after its own prefixes.
        let mut end = self.ends[first as usize] as usize;
        while end > 0 && self.sorted[end - 1].as_bytes()[0] == first {
            end -= 1;
            if text.starts_with(self.sorted[end].as_bytes()) {
                return Some(self.sorted[end]);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::Words;

    #[test]
    fn it_finds_the_longest_word() {
        let words = Words::new(&["<", "<<", "<<=", "<=", "as", "async"]);
        let found = ["<-", "<<<", "<<=", "<=<", "asy", "asyncs", "a", "=", "é", ""]
            .map(|text| words.longest_prefix(text.as_bytes()));
        assert_eq!(found[..6], ["<", "<<", "<<=", "<=", "as", "async"].map(Some));
        assert_eq!(found[6..], [None; 4]);
    }
}
