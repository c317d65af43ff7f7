//! Finds the entries of a list by their hashes. It knows nothing of their type.

/// The end of a chain.
const END: usize = usize::MAX;

/// The entries whose hashes agree in the low bits form a chain.
#[derive(Clone)]
pub(super) struct Index {
    /// The first position of each chain. There are none or a power of two, and no fewer than entries.
    chains: Vec<usize>,
    /// One for each entry.
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    hash: usize,
    next: usize,
}

impl Index {
    pub(super) const EMPTY: Self = Self { chains: Vec::new(), links: Vec::new() };

    pub(super) fn find(&self, hash: usize, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut position = *self.chains.get(hash & self.chains.len().wrapping_sub(1))?;
        while position != END {
            let link = self.links[position];
            if link.hash == hash && is_wanted(position) {
                return Some(position);
            }
            position = link.next;
        }
        None
    }

    /// As [`Vec::push`].
    pub(super) fn push(&mut self, hash: usize) {
        if self.links.len() == self.chains.len() {
            self.chains = vec![END; (2 * self.chains.len()).max(4)];
            for position in 0..self.links.len() {
                self.link(position);
            }
        }
        self.links.push(Link { hash, next: END });
        self.link(self.links.len() - 1);
    }

    /// As [`Vec::swap_remove`].
    pub(super) fn swap_remove(&mut self, position: usize) {
        let last = self.links.len() - 1;
        *self.pointer_to(position) = self.links[position].next;
        if position != last {
            *self.pointer_to(last) = position;
        }
        self.links.swap_remove(position);
    }

    fn link(&mut self, position: usize) {
        let chain = self.chain_of(position);
        self.links[position].next = std::mem::replace(&mut self.chains[chain], position);
    }

    fn chain_of(&self, position: usize) -> usize {
        self.links[position].hash & (self.chains.len() - 1)
    }

    /// What comes before `position` in its chain.
    fn pointer_to(&mut self, position: usize) -> &mut usize {
        let chain = self.chain_of(position);
        let mut current = self.chains[chain];
        if current == position {
            return &mut self.chains[chain];
        }
        while self.links[current].next != position {
            current = self.links[current].next;
        }
        &mut self.links[current].next
    }
}
