//! Compiled code carries the seal along every way of reading, although no checked program can tell.

use fsubm::__runtime::{Value, value_of};
use fsubm::{Array, Opaque, fsubm};

/// Which elements are sealed as they are stored, where the boundary has added no seal of its own.
fn seals(array: &Array<Opaque>) -> Vec<bool> {
    value_of(array).array().snapshot().iter().map(Value::is_sealed).collect()
}

/// Whether each way of reading gives a sealed reference.
fn reached(sealed: bool) -> Vec<bool> {
    let found = fsubm! {
        type Cell = {n: Int};
        enum Holder { Of(Int, Cell) }
        type All = {cell: Cell, xs: Array<Cell>, m: Map<Cell, Cell>, pair: (Int, Cell), o: Option<Cell>, e: Holder};

        fn narrow(r: readonly {cell: Cell}) -> Top { r.cell }
        fn pass<X>(x: X) -> X { x }
        // These allocate nothing, so their reads are borrowed.
        fn borrowed(all: readonly All) -> Top { let mut xs = all.xs; xs = all.xs; xs[0] }
        fn last(xs: readonly Array<Cell>, i: Int, seen: Top) -> Top { if i == xs.len() { seen } else { last(xs, i + 1, xs[i]) } }

        let cell = {n: 1};
        let owner = All { cell, xs: [cell], m: Map::new(), pair: (0, cell), o: Some(cell), e: Holder::Of(0, cell) };
        owner.m.insert(cell, cell);
        let all = if rust!(sealed) { seal owner } else { owner };
        let (xs, m, Holder::Of(_, payload)) = (all.xs, all.m, all.e);
        let (_, part) = all.pair;
        let mut shared = all.cell;
        let getter = || shared;
        let found: Array<Top> = [
            all.cell, narrow(all), pass(all).cell, borrowed(all), last(xs, 0, ()), getter(), payload, part, all.pair.1,
            xs[0], xs.get(0).unwrap(), xs.last().unwrap(), xs.copy()[0], xs.slice(0, 1)[0], xs.enumerate()[0].1,
            xs.map(|x| x)[0], xs.map(pass)[0], xs.filter(|_| true)[0], xs.find(|_| true).unwrap(),
            m[cell], m.get(cell).unwrap(), m.keys()[0], m.values()[0], m.copy()[cell],
            all.o.unwrap(), all.o.map(|c| c).expect(""), all.o.ok_or(0).unwrap(), all.o.or(None).unwrap_or(cell),
        ];
        if let Some(c) = all.o { found.push(c); }
        for x in xs { found.push(x); }
        for (key, value) in m { found.extend([key, value]); }
        found.extend(xs);
        found
    };
    seals(&found)
}

#[test]
fn what_is_read_through_a_seal_is_sealed_and_nothing_else() {
    assert_eq!(reached(true), [true; 33]);
    assert_eq!(reached(false), [false; 33]);
}

#[test]
fn a_seal_enters_a_tuple_that_is_never_built_and_stops_at_a_function() {
    let found = fsubm! {
        let cell = {n: 1};
        let view = seal (Some(cell), {get: || cell});
        [view.0.unwrap(), view.1.get()] as Array<Top>
    };
    assert_eq!(seals(&found), [true, false]);
}
