//! Solves the towers of Hanoi with linked disks, and counts the moves.

program! {
    objects {
        Disk { size: Int, next: Option<Disk> }
        Towers { tops: Array<Option<Disk>>, moves: Int }
    }

    fn push(towers: Towers, disk: Disk, pile: Int) {
        let top = towers.tops[pile];
        if let Some(top) = top { assert!(disk.size < top.size, "a disk lies on a smaller one"); }
        disk.next = top;
        towers.tops[pile] = Some(disk);
    }

    fn pop(towers: Towers, pile: Int) -> Disk {
        let top = towers.tops[pile].expect("the pile is empty");
        towers.tops[pile] = top.next;
        top.next = None;
        top
    }

    fn move_top(towers: Towers, from: Int, to: Int) {
        push(towers, pop(towers, from), to);
        towers.moves += 1;
    }

    fn move_disks(towers: Towers, count: Int, from: Int, to: Int) {
        if count == 1 {
            move_top(towers, from, to);
        } else {
            let other = 3 - from - to;
            move_disks(towers, count - 1, from, other);
            move_top(towers, from, to);
            move_disks(towers, count - 1, other, to);
        }
    }

    pub fn run(count: Int) -> Int {
        let towers = Towers { tops: [None; 3], moves: 0 };
        for size in (0..count + 1).rev() { push(towers, Disk { size, next: None }, 0); }
        move_disks(towers, count, 0, 1);
        towers.moves
    }
}
