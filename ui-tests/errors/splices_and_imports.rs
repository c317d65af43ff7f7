use fsubm::fsubm;

fsubm! {
    mod left { pub fn side() -> Int { 1 } }
    mod right { pub fn side() -> Int { 2 } }
}

fn main() {
    fsubm! {
        use crate::left::*;
        use crate::right::*;

        fn limit() -> Int { rust!(3) }
        side()
    };
}
