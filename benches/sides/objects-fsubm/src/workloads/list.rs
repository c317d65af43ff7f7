//! Takeuchi's function, with the lengths of linked lists for numbers.

program! {
    objects {
        Element { value: Int, next: Option<Element> }
    }

    type List = Option<Element>;

    fn new_list(length: Int) -> List {
        if length == 0 { None } else { Some(Element { value: length, next: new_list(length - 1) }) }
    }

    fn length(list: List) -> Int {
        match list { Some(element) => 1 + length(element.next), None => 0 }
    }

    fn is_shorter(left: List, right: List) -> Bool {
        let (mut left, mut right) = (left, right);
        while let Some(longer) = right {
            let Some(shorter) = left else { return true };
            left = shorter.next;
            right = longer.next;
        }
        false
    }

    fn tail(x: List, y: List, z: List) -> List {
        if !is_shorter(y, x) { return z; }
        tail(tail(x.unwrap().next, y, z), tail(y.unwrap().next, z, x), tail(z.unwrap().next, x, y))
    }

    pub fn run(longest: Int) -> Int { length(tail(new_list(longest), new_list(10), new_list(6))) }
}
