fn main() {
    fsubm::fsubm! {
        let names = [];
        let ages = Map::new();
        let same = |x| x;
        let parse = |text: Str| Some(text.parse_int()? + 1);
        let outside = rust!(1);
    };
}
