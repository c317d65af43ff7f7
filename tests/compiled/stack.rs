//! Freeing, comparing and printing take constant stack.

use std::thread;

use fsubm::__runtime::live_objects;
use fsubm::fsubm;

/// Gives the program's result, having seen that it left nothing behind.
fn on_small_stack<T: Send + 'static>(program: fn() -> T) -> T {
    let work = move || {
        let result = program();
        fsubm::collect_cycles();
        assert_eq!(live_objects(), 0);
        result
    };
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn chains_and_rings_of_a_million_are_freed() {
    on_small_stack(|| {
        fsubm! {
            enum Link { To(Top) }
            let links: Array<fn(Top) -> Top> = [|next: Top| {next,}, Link::To, |next: Top| || next];
            for link in links {
                let last: {next: Top} = {next: ()};
                let mut chain: Top = last;
                for _ in 0..1_000_000 { chain = link(chain); }
                last.next = chain;
            }
        }
    });
    on_small_stack(|| {
        fsubm! {
            enum Link { To(Top) }
            let mut chain: Top = ();
            for _ in 0..250_000 { let next = Link::To([{chain,}]); chain = || next; }
        }
    });
}

#[test]
fn long_chains_compare_hash_and_print() {
    let outcome = on_small_stack(|| {
        fsubm! {
            enum List { Nil, Cons(List, Int) }
            fn build(first: Int) -> List {
                let mut list = List::Cons(List::Nil, first);
                for _ in 1..100_000 { list = List::Cons(list, 0); }
                list
            }
            let (list, keys) = (build(1), Map::<List, Int>::new());
            keys.insert(list, 7);
            let last: {next: Top} = {next: ()};
            let mut ring: Top = last;
            for _ in 1..100_000 { ring = {next: ring}; }
            last.next = ring;
            (list == build(1), list == build(2), keys[build(1)], format!("{list:?}").len(), format!("{ring:?}").len())
        }
    });
    let (list, ring) = ("Cons(, 0)".len() * 100_000 + "Nil".len(), "{next: }".len() * 100_000 + "<cycle>".len());
    assert_eq!(outcome, (true, false, 7, list as i64, ring as i64));
}

#[test]
fn a_tail_call_is_a_loop_even_as_a_statement() {
    let count: i64 = on_small_stack(|| {
        fsubm! {
            fn count(cell: {n: Int}, left: Int) {
                if left > 0 {
                    cell.n += 1;
                    count(cell, left - 1);
                }
            }
            let cell = {n: 0};
            count(cell, 100_000);
            cell.n
        }
    });
    assert_eq!(count, 100_000);
}
