use fsubm::fsubm;

fsubm! {
    mod types {
        pub fn nested(id: for<X> fn(X) -> X) -> Int { id(1) }
        pub type Overloaded = (fn(Int) -> Int) & (fn(Str) -> Str);
        pub type Nest = Array<Nest>;
        pub type Long = (Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int, Int);
        pub enum Holder { Generic(for<X> fn(X) -> X), Plain }

        pub type Phantom<X> = {a: Int};
        pub type Same<X, Y> = X;
        pub enum Marker<X> { Only }
        pub fn unused<X>() {}

        pub fn many(a: Int, b: Int, c: Int, d: Int, e: Int, f: Int, g: Int, h: Int, i: Int, j: Int, k: Int, l: Int, m: Int) {}

        enum Private { Only }
        pub fn unnamed(point: readonly {x: Int}, choices: Array<Private>, make: fn() -> {y: Int}) {}

        pub type Colliding = {new: Int, r#seal: Int, x: Int, set_x: Int};
    }
}

fsubm! {
    mod externs {
        extern fn forge<X>(x: X) -> X = |x| x;
        extern fn adapt(xs: polyread Array<Int>) = drop;
        extern fn make() -> {x: Int} = todo!();
    }
}

fn main() {
    fsubm! {
        type Point = {x: Int};
        let point: Point = rust!(1);
        let any = for<X> rust!(1) as X;
    }
}
