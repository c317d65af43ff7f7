fn main() {
    fsubm::fsubm! {
        type Named = {name: Str, next: Option<Named>};
        type Plain = {next: Option<Plain>};
        type Point = {x: Int, y: Int};

        fn too_shallow(n: Named) -> readonly Plain { n }
        fn deep(f: fn(Int) -> {a: (Int, Str)}) -> fn(Int) -> readonly {a: (Int, Bool)} { f }
        fn widen(xs: Array<Int>) -> Array<Top> { xs }
        fn first(xs: Array<Int>) -> Int { xs.first()? }

        let either = if true { 1 } else { "one" };
        let half = 1 as Float;
        let node = {next: None};
        node.next = Some(1);
        let ages = Map::<Str, Int>::new();
        ages["Ada"] = 36;
        let origin = Point { x: 0, };
        let same = origin == {x: 0, y: 0};
        println!("{}", node);
        for letter in "abc" {}
        if let Some(n) = 1 {}
        true + false;
    };
}
