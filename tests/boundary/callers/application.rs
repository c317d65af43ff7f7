// It has no dependency on `facade`, whose types still reach it through two other crates.
#![forbid(unsafe_code, warnings)]

fsubm::fsubm! {
    mod diamond {
        use hostile2018::items::model::body;
        use hostile2024::items::model::{shape, inner};

        pub fn same() -> Bool { shape(body(4), |shape| shape) == body(4).shape && inner().0.x == 1 }
    }
}

fn main() {
    for results in [hostile2018::run(), hostile2021::run(), hostile2024::run()] {
        assert_eq!(results, [4, 11, 10, 20, 32, 112, 3]);
    }
    assert!(diamond::same());

    let (body, same_enum) = fsubm::fsubm! {
        use hostile2018::names::core as Old;
        use hostile2021::names::core as New;
        use hostile2021::items::prelude::{body, inner};
        (body(16 * inner().z), Old::gen as Top == New::gen as Top)
    };
    assert!(!same_enum, "one source in two crates declares two enums");
    assert_eq!(hostile2018::items::model::shape(&body, |shape| shape), body.shape());

    let stack = hostile2018::items::model::stacked(std::path::PathBuf::from("here"));
    stack.push(&body);
    let counts = fsubm::fsubm! {
        use hostile2021::items::model::stacked;
        use hostile2024::items::prelude::{SIX, same};
        let other = stacked(rust!(stack.place()));
        (other.len() + same([SIX])[0], other.counts())
    };
    assert_eq!((stack.len(), counts.0, counts.1.pushes(), counts.1.bytes().len()), (2, 7, 1, 1));
    println!("done");
}
