//! Solves the towers of Hanoi with linked disks, and counts the moves.

use crate::{Shared, shared};

struct Disk {
    size: i64,
    next: Option<Shared<Disk>>,
}

struct Towers {
    tops: Vec<Option<Shared<Disk>>>,
    moves: i64,
}

impl Towers {
    fn push(&mut self, disk: Shared<Disk>, pile: usize) {
        let top = self.tops[pile].take();
        if let Some(top) = &top {
            assert!(disk.borrow().size < top.borrow().size, "a disk lies on a smaller one");
        }
        disk.borrow_mut().next = top;
        self.tops[pile] = Some(disk);
    }

    fn pop(&mut self, pile: usize) -> Shared<Disk> {
        let top = self.tops[pile].take().expect("the pile is empty");
        self.tops[pile] = top.borrow_mut().next.take();
        top
    }

    fn move_top(&mut self, from: usize, to: usize) {
        let disk = self.pop(from);
        self.push(disk, to);
        self.moves += 1;
    }

    fn move_disks(&mut self, count: i64, from: usize, to: usize) {
        if count == 1 {
            self.move_top(from, to);
        } else {
            let other = 3 - from - to;
            self.move_disks(count - 1, from, other);
            self.move_top(from, to);
            self.move_disks(count - 1, other, to);
        }
    }
}

pub fn run(count: i64) -> i64 {
    let mut towers = Towers { tops: vec![None; 3], moves: 0 };
    for size in (0..=count).rev() {
        towers.push(shared(Disk { size, next: None }), 0);
    }
    towers.move_disks(count, 0, 1);
    towers.moves
}
