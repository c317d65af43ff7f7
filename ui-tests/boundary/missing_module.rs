fsubm::fsubm! {
    pub type Point = {x: Int, y: Int};
    pub fn origin() -> Point { x: 0, y: 0 }
}

fn main() {}
