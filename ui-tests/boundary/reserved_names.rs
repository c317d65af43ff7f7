fsubm::fsubm! {
    mod names {
        pub type Node = {self: Int};
        pub enum Kind { Self }
        pub fn super() {}
    }
}

fn main() {}
