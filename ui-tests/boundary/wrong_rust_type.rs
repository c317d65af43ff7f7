use fsubm::fsubm;

fn length(text: &str) -> usize {
    text.len()
}

fn main() {
    let (text, offset) = ("a", 1);
    fsubm! {
        let a: Int = rust!(text);
        let b: Int = rust!(text.len());
        let c: fn(Int) -> Int = rust!(|n| n > 0);
    }
    fsubm! {
        extern fn length(text: Str) -> Int = length;
        extern fn shift(n: Int) -> Int = |n| n + offset;
    }
}
