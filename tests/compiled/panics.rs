//! A panic is reported at the snippet's own line, and leaves the heap whole.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

use fsubm::__runtime::live_objects;
use fsubm::fsubm;

thread_local! {
    /// The line of this file at which the thread last panicked.
    static LINE: Cell<Option<u32>> = const { Cell::new(None) };
}

fn line_of_panic<T>(program: impl FnOnce() -> T + UnwindSafe) -> Option<u32> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            LINE.set(panic.location().filter(|place| place.file() == file!()).map(panic::Location::line));
            report(panic);
        }));
    });
    assert!(panic::catch_unwind(program).is_err());
    LINE.take()
}

#[test]
fn each_panic_is_on_its_own_line() {
    const FIRST_ARM: u32 = line!() + 8;
    const ARMS: u32 = 34;
    let program = |arm: i64| {
        fsubm! {
            let (arm, xs, r, f) = (rust!(arm) as Int, [1], {n: Int::MAX}, (|| 1) as Top);
            let (m, mut big, zero) = (Map::<Top, Int>::new(), Int::MAX, 0);
            let (none, error) = (None as Option<Int>, Err("no") as Result<Int, Str>);
            match arm {
                0 => big + 1,
                1 => -big - 2,
                2 => big * 2,
                3 => 1 / zero,
                4 => 1 % zero,
                5 => (-big - 1) / -1,
                6 => -(-big - 1),
                7 => 1 << (64 + zero),
                8 => 1 >> (zero - 1),
                9 => big += 1,
                10 => r.n *= 2,
                11 => (-big - 1).abs(),
                12 => big.pow(2),
                13 => 2.pow(-1),
                14 => 1.rem_euclid(0),
                15 => xs[1],
                16 => xs[-1] = 0,
                17 => xs[1] += 1,
                18 => xs.remove(1),
                19 => xs.insert(2, 0),
                20 => xs.swap(0, 1),
                21 => xs.slice(1, 0),
                22 => [0; zero - 1],
                23 => m[1],
                24 => m.insert(f, 1),
                25 => f == f,
                26 => none.unwrap(),
                27 => error.expect("an answer"),
                28 => "é".slice(0, 1),
                29 => "a".repeat(-1),
                30 => panic!("{arm}"),
                31 => assert!(arm < 0),
                32 => assert_eq!(arm, 0),
                _ => xs.map(|x| [r][x]),
            };
        }
    };
    for arm in 0..ARMS {
        assert_eq!(line_of_panic(|| program(arm.into())), Some(FIRST_ARM + arm), "arm {arm}");
    }
}

#[test]
fn a_chain_panics_on_the_line_of_its_operator_or_method() {
    const FIRST: u32 = line!();
    let operator = || {
        fsubm! {
            fn sum(n: Int) -> Int {
                n
                    + 1
                    + 2
            }
            sum(Int::MAX - 1)
        }
    };
    let method = || {
        fsubm! {
            [1]
                .get(1)
                .unwrap()
        }
    };
    assert_eq!((line_of_panic(operator), line_of_panic(method)), (Some(FIRST + 6), Some(FIRST + 15)));
}

#[test]
fn a_panic_frees_what_was_in_flight() {
    fsubm::collect_cycles();
    let before = live_objects();
    line_of_panic(|| {
        fsubm! {
            fn descend(held: {n: Int}, depth: Int) -> Int {
                let cells = [held, {n: depth}, {n: 0}];
                cells.sort_by(|a, b| (({a, b}, 1 / depth).1).cmp(0));
                descend({n: depth}, depth - 1)
            }
            descend({n: 0}, 3)
        }
    });
    assert_eq!(live_objects(), before);
}
