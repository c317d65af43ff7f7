fn main() {
    fsubm::fsubm! {
        type Cell = {n: Int};

        fn inner(outer: readonly {cell: Cell}) -> Cell { outer.cell }
        fn shallow(r: readonly {f: readonly Cell}) -> readonly {f: Cell} { r }
        fn launder(c: polyread Cell) -> polyread Cell { seal c }

        let reset = |c: Cell| { c.n = 0; };
        let observer: fn(readonly Cell) = reset;
    };
}
