fn main() {
    fsubm::fsubm! {
        let pair = {first: 1, second: 2};
        pair.frist;
        Some(pair).first;
        [1].iter();
        [1].len;
        (1, 2).2;
    };
}
