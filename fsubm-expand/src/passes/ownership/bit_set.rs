//! A set of small numbers.

#[derive(Clone, Default)]
pub(super) struct BitSet(Vec<u64>);

const WORD: usize = u64::BITS as usize;

impl BitSet {
    pub(super) fn contains(&self, number: usize) -> bool {
        self.0.get(number / WORD).is_some_and(|word| word >> (number % WORD) & 1 == 1)
    }

    pub(super) fn insert(&mut self, number: usize) {
        self.make_room(number / WORD + 1);
        self.0[number / WORD] |= 1 << (number % WORD);
    }

    pub(super) fn remove(&mut self, number: usize) {
        if let Some(word) = self.0.get_mut(number / WORD) {
            *word &= !(1 << (number % WORD));
        }
    }

    /// Adds all of `other`, and says whether anything was new.
    pub(super) fn union_with(&mut self, other: &BitSet) -> bool {
        self.make_room(other.0.len());
        let mut added = 0;
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            added |= other & !*word;
            *word |= other;
        }
        added != 0
    }

    fn make_room(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }
}
