//! Goes through the permutations of an array, and counts the calls.

program! {
    objects {
        Permuter { calls: Int, items: Array<Int> }
    }

    fn swap(permuter: Permuter, i: Int, j: Int) {
        let held = permuter.items[i];
        permuter.items[i] = permuter.items[j];
        permuter.items[j] = held;
    }

    fn permute(permuter: Permuter, length: Int) {
        permuter.calls += 1;
        if length == 0 { return; }
        let last = length - 1;
        permute(permuter, last);
        for i in (0..length).rev() {
            swap(permuter, last, i);
            permute(permuter, last);
            swap(permuter, last, i);
        }
    }

    pub fn run(length: Int) -> Int {
        let permuter = Permuter { calls: 0, items: [0; length] };
        permute(permuter, length);
        permuter.calls
    }
}
