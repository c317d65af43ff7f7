//! Goes through the permutations of an array, and counts the calls.

struct Permuter {
    calls: i64,
    items: Vec<i64>,
}

impl Permuter {
    fn permute(&mut self, length: usize) {
        self.calls += 1;
        let Some(last) = length.checked_sub(1) else { return };
        self.permute(last);
        for i in (0..length).rev() {
            self.items.swap(last, i);
            self.permute(last);
            self.items.swap(last, i);
        }
    }
}

pub fn run(length: i64) -> i64 {
    let mut permuter = Permuter { calls: 0, items: vec![0; length as usize] };
    permuter.permute(length as usize);
    permuter.calls
}
