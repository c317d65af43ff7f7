//! Runs of code that are long enough to be compiled in sections.

use fsubm_harness::cases::{Case, assert_outcomes};
use fsubm_harness::compiled;

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn values_and_jumps_cross_the_sections_of_long_code() {
    let filler = "total += 1;\n".repeat(150);
    let programs = [
        format!(
            "let mut total = 0; let mut shared = 1; let bump = || {{ shared += 1; }}; let mut text = \"a\";\n\
             let whole = ({{n: 1}}, 2); let (part, pair, unit) = (whole.0, (3, \"b\"), ()); let once = [4];\n\
             {filler} bump(); text += pair.1; part.n += shared; {filler}\n\
             (total, shared, text, whole, once, unit) //= (300, 2, \"ab\", ({{n: 3}}, 2), [4], ())"
        ),
        format!(
            "fn f(stop: Int) -> Int {{ let mut total = 0;\n\
             for turn in 0..3 {{ {filler} if turn == 0 {{ continue; }} {filler} if turn == stop {{ return -total; }} }}\n\
             total }} (f(1), f(5)) //= (-450, 750)"
        ),
        format!("let mut total = 0; {filler} panic!(\"{{total}}\"); {filler} //= panic"),
        format!("let mut n = 0; 0 {} //= 11325", " + { n += 1; n }".repeat(150)),
        format!("let mut n = 0; (\"\" {}).len() //= 342", " + { n += 1; n.to_string() }".repeat(150)),
        format!("let mut n = 0; let xs = [{}]; (xs[0], xs[149]) //= (0, 149)", "n = n + 1, ".repeat(150)),
        format!(
            "let mut n = 0; let r = {{{}}}; (r.f9, r.f100) //= (9, 100)",
            repeat(150, |i| format!("f{i}: n = n + 1,"))
        ),
        format!(
            "fn f(x: Int) -> (Int, Str) {{ {} {{ (0, \"none\") }} }} (f(149), f(150)) //= ((149, \"some\"), (0, \"none\"))",
            repeat(150, |i| format!("if x == {i} {{ ({i}, \"some\") }} else "))
        ),
        format!(
            "fn f0(x: Int) -> Int {{ x }} {} f140(7) //= 7",
            repeat(140, |i| format!("fn f{}(x: Int) -> Int {{ Some(x).map(|y| f{i}(y)).unwrap() }}", i + 1))
        ),
        format!(
            "fn f(mut total: Int, o: Option<Int>) -> Option<Int> {{ {filler} total += o?;\n\
             loop {{ {filler} if total > 400 {{ break; }} {filler} }}\n\
             if total < 700 {{ return f(total, o); }} {filler} Some(total) }}\n\
             (f(0, Some(1)), f(0, None)) //= (Some(1052), None)"
        ),
        format!("let v = 5; {}{} v //= 5", "let v = (v, v);".repeat(60), "let v = v.1;".repeat(60)),
    ];
    let cases: Vec<_> = programs.iter().map(|program| Case::new(&program[..40], program)).collect();
    assert_outcomes(&cases, compiled::outcomes("long-code", &cases));
}
