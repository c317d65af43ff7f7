//! `side-bytes SIDE CASE COUNT` leaks that many objects, and prints the bytes that the allocator has lent out.
//!
//! fsubm takes its pages from the global allocator too, so they count in full, with their headers and free slots.

use std::alloc::System;
use std::cell::RefCell;
use std::collections::HashMap;
use std::error::Error;
use std::hint::black_box;
use std::rc::Rc;
use std::sync::mpsc;
use std::{env, mem, thread};

use cap::Cap;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

fsubm::fsubm! {
    mod make {
        pub struct Six { pub a: Int, pub b: Int, pub c: Int, pub d: Int, pub e: Int, pub f: Int }
        pub type Record = {a: Int, b: Int, c: Int, d: Int, e: Int, f: Int};
        pub struct Mixed {
            pub id: Int, pub weight: Float, pub seen: Bool, pub done: Bool,
            pub parent: Option<Mixed>, pub next: Option<Mixed>,
        }

        fn repeat<T>(value: T, count: Int) -> Array<T> {
            let array: Array<T> = [];
            for _ in 0..count { array.push(value); }
            array
        }

        pub fn ints() -> Array<Int> { [1; 1_000] }
        pub fn floats() -> Array<Float> { [1.0; 1_000] }
        pub fn bools() -> Array<Bool> { [true; 1_000] }
        pub fn generic() -> Array<Bool> { repeat(true, 1_000) }
        pub fn short() -> Array<Int> { [1, 2, 3] }
    }
}

type Failure = Box<dyn Error + Send + Sync>;
type Shared<T> = Rc<RefCell<T>>;

fn shared<T>(value: T) -> Shared<T> {
    Rc::new(RefCell::new(value))
}

/// Laid out as a struct with the fields of [`make::Mixed`] is.
type Mixed = (i64, f64, bool, bool, Option<Shared<()>>, Option<Shared<()>>);

fn pushed() -> Vec<bool> {
    let mut flags = Vec::new();
    (0..1_000).for_each(|_| flags.push(true));
    flags
}

fn leak<T>(count: u32, make: impl Fn() -> T) {
    (0..count).for_each(|_| mem::forget(black_box(make())));
}

fn make_objects() -> Result<(), Failure> {
    let [side, case, count] = &env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: fsubm|rust CASE COUNT".into());
    };
    let count = count.parse()?;
    let entries = || (0..1_000_i64).map(|key| (key, key));
    match (side.as_str(), case.as_str()) {
        ("fsubm", "struct") => leak(count, || make::Six::new(1, 2, 3, 4, 5, 6)),
        ("fsubm", "record") => leak(count, || make::Record::new(1, 2, 3, 4, 5, 6)),
        ("rust", "struct" | "record") => leak(count, || shared([1_i64, 2, 3, 4, 5, 6])),
        ("fsubm", "mixed") => leak(count, || make::Mixed::new(1, 2.0, true, false, None, None)),
        ("rust", "mixed") => leak(count, || shared::<Mixed>((1, 2.0, true, false, None, None))),
        ("fsubm", "ints") => leak(count, make::ints),
        ("rust", "ints") => leak(count, || shared(vec![1_i64; 1_000])),
        ("fsubm", "floats") => leak(count, make::floats),
        ("rust", "floats") => leak(count, || shared(vec![1.0_f64; 1_000])),
        ("fsubm", "bools") => leak(count, make::bools),
        ("rust", "bools") => leak(count, || shared(vec![true; 1_000])),
        ("fsubm", "generic") => leak(count, make::generic),
        ("rust", "generic") => leak(count, || shared(pushed())),
        ("fsubm", "short") => leak(count, make::short),
        ("rust", "short") => leak(count, || shared(vec![1_i64, 2, 3])),
        ("fsubm", "empty") => leak(count, fsubm::Array::<i64>::new),
        ("rust", "empty") => leak(count, || shared(Vec::<i64>::new())),
        ("fsubm", "map") => leak(count, || entries().collect::<fsubm::Map<i64, i64>>()),
        ("rust", "map") => leak(count, || shared(entries().collect::<HashMap<_, _>>())),
        _ => return Err(format!("there is no `{case}` on the side `{side}`").into()),
    }
    Ok(())
}

/// The thread that makes the objects never ends. fsubm's last collection would list each leaked handle, and that list
/// would count as their size.
fn main() -> Result<(), Failure> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        _ = sender.send(make_objects());
        loop {
            thread::park();
        }
    });
    receiver.recv()??;
    println!("{}", ALLOCATOR.allocated());
    Ok(())
}
