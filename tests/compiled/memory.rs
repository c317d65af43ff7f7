//! Garbage is freed with no action from the program, and common values are not allocated at all.

use std::thread;

use allocation_counter::measure;
use fsubm::__runtime::live_objects;
use fsubm::fsubm;

const MEGABYTE: u64 = 1 << 20;

/// Runs `work` on a heap of its own.
fn on_new_thread<T: Send + 'static>(work: fn() -> T) -> T {
    thread::spawn(work).join().unwrap()
}

fn peak_bytes(program: fn()) -> u64 {
    thread::spawn(move || measure(program).bytes_max).join().unwrap()
}

#[test]
fn a_cycle_through_anything_is_collected() {
    let counts = on_new_thread(|| {
        fsubm! {
            enum Holder { Of(Int, {next: Top}) }
            let cells: Array<{next: Top}> = [{next: ()}; 7];
            let map: Map<Top, Top> = Map::new();
            let keys: Map<Top, Top> = Map::new();
            map.insert(1, cells[0]);
            keys.insert((1, cells[1]), 1);
            let (fifth, sixth) = (cells[5], cells[6]);
            cells[0].next = map;
            cells[1].next = keys;
            cells[2].next = seal [cells[2]];
            cells[3].next = Some((1, Ok(cells[3])));
            cells[4].next = Holder::Of(1, cells[4]);
            fifth.next = || fifth;
            sixth.next = for<X> sixth;
            let mut recurse = || 1;
            recurse = || recurse();
        }
        let abandoned = live_objects();
        fsubm::collect_cycles();
        (abandoned, live_objects())
    });
    assert_eq!(counts, (18, 0));
}

#[test]
fn abandoned_cycles_do_not_pile_up() {
    let peak = peak_bytes(|| {
        fsubm! {
            for id in 0..1_000_000 {
                let node: {id: Int, next: Top} = {id, next: ()};
                node.next = node;
            }
        }
    });
    assert!(peak < 8 * MEGABYTE, "{peak}");
}

#[test]
fn the_trigger_follows_bytes() {
    let programs: [fn(); 4] = [
        || fsubm! { let load = [0; 20_000]; for _ in 0..100 { let xs: Array<Top> = [load.copy()]; xs.push(xs); } },
        || fsubm! { let load = [0; 20_000]; for _ in 0..100 { let xs: Array<Top> = []; xs.extend(load); xs.push(xs); } },
        || fsubm! { for _ in 0..200 { let xs: Array<Top> = ["x".repeat(300_000)]; xs.push(xs); } },
        || fsubm! { for _ in 0..300 { let m: Map<Int, Top> = Map::new(); for i in 0..1_025 { m.insert(i, m); } } },
    ];
    for peak in programs.map(peak_bytes) {
        assert!(peak < 8 * MEGABYTE, "{peak}");
    }
}

#[test]
fn a_few_survivors_do_not_hold_the_heap_open() {
    let peak = peak_bytes(|| {
        fsubm! {
            let kept: Array<Top> = [];
            for id in 0..1_000_000 {
                let node: {id: Int, next: Top} = {id, next: ()};
                node.next = node;
                if id % 100 == 0 { kept.push(node); }
            }
        }
    });
    assert!(peak < 8 * MEGABYTE, "{peak}");
}

#[test]
fn a_temporary_is_freed_at_the_end_of_its_statement() {
    let peak = peak_bytes(|| {
        fsubm! {
            let a = [0; 100_000].len();
            [0; 100_000];
            let b = { let xs = [0; 100_000]; xs[0] };
            if [0; 100_000].len() > a + b { [0; 100_000]; } else { [0; 100_000]; }
        }
    });
    assert!(peak < 2 * MEGABYTE, "{peak}");
}

#[test]
fn options_tuples_literals_and_known_closures_take_no_memory() {
    let allocations = on_new_thread(|| {
        let program = || {
            let total: i64 = fsubm! {
                enum Colour { Red, Green }
                fn divide(a: Int, b: Int) -> (Int, Option<Int>) { (a / b, Some(a % b)) }
                fn apply(f: fn(Int) -> Int) -> Int { f(1) }
                let (whole, rest) = divide(7, 2);
                let add = |x: Int| x + whole;
                match (Some(rest), Colour::Green, "a literal of any length", "a" + "b") {
                    (Some(Some(n)), Colour::Green, text, "ab") => add(n) + text.len() + apply(|x| x + n),
                    _ => rest.map(|n| n + whole).unwrap(),
                }
            };
            assert_eq!(total, 29);
        };
        measure(program).count_total
    });
    assert_eq!(allocations, 0);
}

#[test]
fn a_loop_that_makes_garbage_never_holds_off_freeing() {
    // Each loop reads from the heap, and allocates in one way that is easy to overlook.
    let peak = peak_bytes(|| {
        fsubm! {
            const TURNS: Int = 100_000;
            fn pair(n: Int) -> (Int, Int) { (n, n) }
            fn shared(mut n: Int) -> Int { Some(1).map(|_| n += 1); n }
            fn indirect(n: Int) -> Int { shared(n) }
            let r = {xs: [1], any: () as Top, text: "a text of some length", o: Some(1)};
            let (tuple, hidden, m) = ((1, 2), (1, 2) as Top, Map::<Top, Int>::new());
            m.insert(1, 1);
            let mut variable = "";
            for _ in 0..TURNS { r.any = r.xs; r.any = tuple; }
            for _ in 0..TURNS { r.any = r.xs; r.any = hidden; }
            for i in 0..TURNS { r.any = r.xs; r.any = pair(i); }
            for i in 0..TURNS { m.get((i, r.xs)); }
            for _ in 0..TURNS { match (r.xs, 1) { whole => r.any = whole as Top }; }
            for _ in 0..TURNS { r.any = r.xs; for entry in m { r.any = entry; } }
            for _ in 0..TURNS { indirect(r.xs[0]); }
            for _ in 0..TURNS { let _ = r.o.ok_or(1); }
            for _ in 0..TURNS { r.xs.copy(); }
            for _ in 0..TURNS { variable = r.text; variable += "!"; }
            for i in 0..TURNS { r.any = r.xs; r.any = || i; }
            for _ in 0..TURNS { r.any = Ok(r.xs); }
        }
    });
    assert!(peak < MEGABYTE, "{peak}");
}

#[test]
fn a_callback_that_writes_no_array_needs_no_snapshot() {
    let peak = peak_bytes(|| assert!(fsubm! { [0; 100_000].any(|x| x == 0) }));
    assert!(peak < 2 * MEGABYTE, "{peak}");
}

#[test]
fn dead_cycles_that_hold_rust_closures_do_not_pile_up() {
    let peak = peak_bytes(|| {
        for _ in 0..1000 {
            let buffer = vec![0_u8; MEGABYTE as usize];
            let callback = move || buffer.len() as i64;
            fsubm! {
                let callback: fn() -> Int = rust!(callback);
                let node: {callback: fn() -> Int, next: Top} = {callback, next: ()};
                node.next = node;
            }
        }
    });
    assert!(peak < 80 * MEGABYTE, "{peak}");
}

#[test]
fn a_loop_that_stops_early_copies_nothing() {
    let programs: [fn(); 2] = [
        || {
            fsubm! {
                let (ones, is_one) = ([1; 2000], seal |n: Int| n == 1);
                for _ in 0..2000 { assert!(ones.any(is_one) && ones.find(|n| is_one(n)) == Some(1)); }
            }
        },
        || {
            fsubm! {
                let map: Map<Int, Int> = Map::new();
                for i in 0..2000 { map.insert(i, i); }
                while !map.is_empty() {
                    for (key, _) in map { map.remove(key); break; }
                }
            }
        },
    ];
    for total in programs.map(|program| thread::spawn(move || measure(program).bytes_total).join().unwrap()) {
        // A copy for each loop would come to 64 MB.
        assert!(total < 2 * MEGABYTE, "{total}");
    }
}
