//! Dead extern values that are dropped one at a time, as new ones are made.
//!
//! A collection may find a hundred thousand at once. Given back together, their allocations overflow the global
//! allocator's cache, and it spends long on merging blocks that it will soon have to split again. Given back one at a
//! time, each is reused at once.
//!
//! A new value replaces a dead one of its own sort, so waiting does not raise the most that exist at once. Rust closures
//! never linger, since they may hold objects.

use super::body::{Doomed, PREFETCH_AHEAD, prefetch_extern};
use super::heap::Heap;
use crate::runtime::extern_type::Extern;

/// Fewer of one sort gain nothing by waiting. They may be the ones that own much, or that hold a file open.
const LEAST_GROUP: usize = 4096;

/// What the last collection left to be dropped.
#[derive(Default)]
pub(super) struct Lingering {
    groups: Vec<Group>,
    phase: Phase,
}

#[derive(Default, PartialEq)]
enum Phase {
    #[default]
    Waiting,
    /// A collection is adding to the groups.
    Gathering,
    /// A destructor is running. If it makes a value, that replaces none, or a chain of them would fill the stack. If it
    /// panics, the rest wait for the next collection.
    Dropping,
}

struct Group {
    /// See `Extern::sort`.
    sort: usize,
    values: Vec<Extern>,
}

impl Lingering {
    /// Ends the wait of all.
    pub(super) fn give_back(&mut self, doomed: &mut Vec<Doomed>) {
        self.groups.iter_mut().for_each(|group| doomed.extend(group.values.drain(..).map(Doomed::Extern)));
    }

    pub(super) fn start_gathering(&mut self) {
        self.phase = Phase::Gathering;
    }

    /// Keeps `value` if it may linger, and otherwise adds it to `doomed`.
    #[inline]
    pub(super) fn keep_or_doom(&mut self, value: Doomed, doomed: &mut Vec<Doomed>) {
        match value {
            Doomed::Extern(value) if self.phase == Phase::Gathering => self.group(value.sort()).push(value),
            Doomed::Extern(_) | Doomed::Foreign(_) | Doomed::Buffer(_) => doomed.push(value),
        }
    }

    /// Gives back the groups that turned out small.
    pub(super) fn stop_gathering(&mut self, doomed: &mut Vec<Doomed>) {
        self.phase = Phase::Waiting;
        for small in self.groups.extract_if(.., |group| group.values.len() < LEAST_GROUP) {
            doomed.extend(small.values.into_iter().map(Doomed::Extern));
        }
    }

    #[inline]
    fn group(&mut self, sort: usize) -> &mut Vec<Extern> {
        let index = self.groups.iter().position(|group| group.sort == sort).unwrap_or_else(|| {
            self.groups.push(Group { sort, values: Vec::new() });
            self.groups.len() - 1
        });
        &mut self.groups[index].values
    }
}

/// Drops the one that a new value of this sort replaces.
#[inline]
pub(super) fn drop_one(heap: &Heap, sort: usize) {
    let mut state = heap.state().borrow_mut();
    let Lingering { groups, phase } = &mut state.lingering;
    let Some(Group { values, .. }) = groups.iter_mut().find(|group| group.sort == sort) else { return };
    if *phase == Phase::Waiting
        && heap.guards.get() == 0
        && let Some(replaced) = values.pop()
    {
        values.iter().nth_back(PREFETCH_AHEAD).into_iter().for_each(prefetch_extern);
        *phase = Phase::Dropping;
        drop(state);
        drop(replaced);
        heap.state().borrow_mut().lingering.phase = Phase::Waiting;
    }
}
