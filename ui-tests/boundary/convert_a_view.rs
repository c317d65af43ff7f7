// Nothing leads from `ReadOnly` to `Mutable`.
use fsubm::{Array, Func, ReadOnly, fsubm};

fsubm! {
    mod model {
        pub type Cell = {value: Int};
        pub type Holder = {cell: Cell};

        pub fn reset(cell: Cell) { cell.value = 0 }
    }
}
use model::{Cell, Holder};

fn assignment(view: Cell<ReadOnly>) {
    let _: Cell = view.clone();
}

fn conversion(view: Cell<ReadOnly>) {
    let _: Cell = view.into();
}

fn argument(view: Cell<ReadOnly>) {
    model::reset(&view);
}

fn stored(view: Cell<ReadOnly>, holder: Holder, cells: Array<Cell>) {
    holder.set_cell(&view);
    cells.push(&view);
}

fn call(view: Cell<ReadOnly>, reset: Func<(Cell,), ()>) {
    reset.call(view);
}

fn splice(view: Cell<ReadOnly>) {
    fsubm! {
        use crate::model::Cell;
        let cell: Cell = rust!(view);
        cell.value = 0;
    }
}

fn main() {}
