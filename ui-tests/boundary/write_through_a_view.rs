// Each route from a view to a write, by a getter or a result.
use fsubm::{Access, Array, Map, ReadOnly, fsubm};

fsubm! {
    mod model {
        pub type Cell = {value: Int};
        pub type Pair<X> = {first: X, second: X};
        pub enum Slot { Held(Cell), Later(Slot) }
        pub type Sheet = {corner: Cell, row: Array<Cell>, named: Map<Str, Cell>, both: (Int, Cell), slot: Slot};

        pub fn corner(sheet: polyread Sheet) -> polyread Cell { sheet.corner }
        pub fn id<X>(x: X) -> X { x }
        pub fn first<X>(pair: readonly Pair<X>) -> readonly X { pair.first }
        pub fn each(sheet: Sheet, visit: fn(readonly Cell)) { for cell in sheet.row { visit(cell) } }
        pub extern fn tamper(cell: readonly Cell) -> Int = |cell| cell.set_value(0);
    }
}
use model::{Cell, Pair, Sheet, Slot};

fn setter(view: Cell<ReadOnly>) {
    view.set_value(0);
}

fn nested_getter(view: Sheet<ReadOnly>) {
    view.corner().set_value(0);
}

fn collection(array: Array<i64, ReadOnly>, map: Map<i64, i64, ReadOnly>) {
    array.push(0);
    map.clear();
}

fn element(view: Sheet<ReadOnly>) {
    view.row().get(0).unwrap().set_value(0);
    view.row().copy().pop().unwrap().set_value(0);
}

fn map_value(view: Sheet<ReadOnly>) {
    view.named().get("a").unwrap().set_value(0);
}

fn tuple_part(view: Sheet<ReadOnly>) {
    view.both().1.set_value(0);
}

fn payload(view: Sheet<ReadOnly>) {
    match view.slot() {
        Slot::Held(cell) => drop(cell.set_value(0)),
        Slot::Later(slot) => {
            if let Slot::Held(cell) = slot.get() {
                cell.set_value(0);
            }
        }
    }
}

fn polyread_result(view: Sheet<ReadOnly>) {
    model::corner(view).set_value(0);
}

fn generic_result(view: Cell<ReadOnly>, pair: Pair<Cell>) {
    model::id(view).set_value(0);
    model::first(pair).set_value(0);
}

fn callback_argument(sheet: Sheet) {
    model::each(sheet, |cell| drop(cell.set_value(0)));
}

fn snippet_result() {
    fsubm! { seal {inner: {value: 1}} }.inner().set_value(0);
}

fn any_access<M: Access>(cell: Cell<M>) {
    cell.set_value(0);
}

fn main() {}
