fsubm::fsubm! {
    mod members {
        pub struct Cell { pub x: Int, y: Int }
        pub type Both = Cell & {x: Int};
        pub struct Bag<X> { items: Array<X> }
        struct Private {}

        impl Cell {
            pub fn r#seal(self) {}
            pub fn set_x(self, x: Int) {}
            pub fn set_y(self, y: Int) {}
            pub fn take(self, private: Private) {}
        }

        impl<X <: readonly {n: Int}> Bag<X> {
            pub fn one(self) {}
            pub fn two(self) {}
        }
    }
}

fn main() {}
