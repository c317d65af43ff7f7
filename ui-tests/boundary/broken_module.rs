// Only the module's own mistakes are reported: its importers and its Rust callers stay quiet.
use fsubm::{ReadOnly, fsubm};

fsubm! {
    mod broken {
        pub type Cell = {value: Int, other: Missing};
        pub type Old<X> = ;
        pub enum Choice<X> { One(Absent<X>), Two }
        pub const LIMIT: Int = "ten";

        pub fn reset(cell: readonly Cell) -> Int { cell.value = 0 }
        pub fn lost(cell: Nowhere) -> Nowhere { cell }
        pub fn garbled(cell Cell) {}
        pub fn bodiless() -> ;
        pub fn twice() {}
        pub fn twice() {}
    }

    mod importer {
        use super::broken::{Cell, lost, reset};

        pub fn again(cell: Cell) -> Int { lost(cell); reset(cell) }
    }
}

fn main() {
    let cell = broken::Cell::new(broken::LIMIT, "anything");
    let view: broken::Cell<ReadOnly> = cell.seal();
    let _: i64 = broken::reset(&view) + importer::again(&cell) + view.other().size();
    broken::lost(1).whatever();
    broken::garbled(&cell);
    broken::bodiless();
    broken::twice();
    let _: broken::Old<i64, ReadOnly> = broken::Old::new(1).seal();
    let _: broken::Choice<i64> = broken::Choice::One(1);
    let _: bool = fsubm! {
        use importer::again;
        again
    };
}
