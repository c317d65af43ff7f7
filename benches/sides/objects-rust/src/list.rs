//! Takeuchi's function, with the lengths of linked lists for numbers.

use crate::{Shared, shared};

type List = Option<Shared<Element>>;

struct Element {
    #[expect(dead_code, reason = "the suite's elements have a value that nothing reads")]
    value: i64,
    next: List,
}

fn new_list(length: i64) -> List {
    (length > 0).then(|| shared(Element { value: length, next: new_list(length - 1) }))
}

fn length(list: &List) -> i64 {
    list.as_ref().map_or(0, |element| 1 + length(&element.borrow().next))
}

fn is_shorter(left: &List, right: &List) -> bool {
    let (mut left, mut right) = (left.clone(), right.clone());
    while let Some(longer) = right {
        let Some(shorter) = left else { return true };
        left = shorter.borrow().next.clone();
        right = longer.borrow().next.clone();
    }
    false
}

fn tail(x: &List, y: &List, z: &List) -> List {
    if !is_shorter(y, x) {
        return z.clone();
    }
    let shortened = |a: &List, b, c| tail(&a.as_ref().unwrap().borrow().next, b, c);
    tail(&shortened(x, y, z), &shortened(y, z, x), &shortened(z, x, y))
}

pub fn run(longest: i64) -> i64 {
    length(&tail(&new_list(longest), &new_list(10), &new_list(6)))
}
