//! Finds the entries of a list by their hashes. It knows nothing of their type.

/// The end of a chain.
const END: usize = usize::MAX;

/// Up to this many entries need no chains, and most lists have no more.
const SHORT: usize = 8;

/// The entries whose hashes agree in the low bits form a chain.
#[derive(Clone)]
pub(super) struct Index {
    /// The first position of each chain. There are a power of two and no fewer than entries, or else none, and then all
    /// the entries are searched.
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
        let (chains, links, is_short) = (&*self.chains, &*self.links, self.chains.is_empty());
        let mut position = if is_short { 0 } else { chains[hash & (chains.len() - 1)] };
        while position < links.len() {
            let link = links[position];
            if link.hash == hash && is_wanted(position) {
                return Some(position);
            }
            position = if is_short { position + 1 } else { link.next };
        }
        None
    }

    /// As [`Vec::push`].
    pub(super) fn push(&mut self, hash: usize) {
        self.links.push(Link { hash, next: END });
        let len = self.links.len();
        if len <= self.chains.len() {
            self.link(len - 1);
        } else if len > SHORT {
            self.chains = vec![END; 2 * len.next_power_of_two()];
            (0..len).for_each(|position| self.link(position));
        }
    }

    /// As [`Vec::swap_remove`].
    pub(super) fn swap_remove(&mut self, position: usize) {
        let last = self.links.len() - 1;
        if !self.chains.is_empty() {
            *self.pointer_to(position) = self.links[position].next;
            if position != last {
                *self.pointer_to(last) = position;
            }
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
