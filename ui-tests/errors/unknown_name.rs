fn main() {
    fsubm::fsubm! {
        enum Light { Red, Green }
        fn habits(n: i64, s: String, v: Vec<Int>) {}
        fn scaled(n: Int) -> Int { n * factor }

        let factor = 2;
        facter + 1;
        Light::Gren;
        Red;
        match Light::Red { Green => 1, _ => 2 };
        Array::new();
    };
}
