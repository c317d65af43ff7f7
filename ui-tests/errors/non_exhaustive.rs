fn main() {
    fsubm::fsubm! {
        enum Shape { Dot, Line(Int, Bool) }

        fn size(shape: Option<Shape>) -> Int {
            match shape {
                None | Some(Shape::Dot) => 0,
                Some(Shape::Line(length, true)) => length,
            }
        }
        let Some(n) = "1".parse_int();
    };
}
