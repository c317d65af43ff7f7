//! Random format strings, with rustc's `format!` as the oracle for both back ends.
//!
//! `FSUBM_FORMATS=5000` tries that many, and `FSUBM_SEED` chooses other ones.

use fastrand::Rng;
use fsubm_harness::scratch::Scratch;

use crate::setting;

/// Variables that can fill a hole, and the endings that such a hole may have.
struct Group {
    rust_type: &'static str,
    /// Names and values, in words that both languages read alike.
    variables: &'static [(&'static str, &'static str)],
    styles: &'static [&'static str],
}

const DEBUG: &[&str] = &["?", "?", "x?", "X?"];

/// Widths and precisions. The last name is an identifier, although `·` is no letter.
const COUNTS: Group = Group {
    rust_type: "usize",
    variables: &[("none", "0"), ("größe", "3"), ("_w1", "12"), ("col·l", "7")],
    styles: &["", "?"],
};

const GROUPS: &[Group] = &[
    COUNTS,
    Group {
        rust_type: "i64",
        variables: &[("zero", "0"), ("x", "255"), ("e", "-1200"), ("least", "-9223372036854775808")],
        styles: &["", "", "?", "x?", "X?", "x", "X", "o", "b", "e", "E"],
    },
    Group {
        rust_type: "f64",
        variables: &[
            ("half", "2.5"),
            ("tiny", "-1.25e-7"),
            ("huge", "1e21"),
            ("minus_zero", "-0.0"),
            ("nan", "0.0 / 0.0"),
            ("infinite", "-1.0 / 0.0"),
        ],
        styles: &["", "", "?", "x?", "e", "E"],
    },
    Group { rust_type: "bool", variables: &[("yes", "true")], styles: &["", "?"] },
    Group {
        rust_type: "&str",
        variables: &[("empty", r#""""#), ("café", r#""né 字""#), ("marks", r#""a\"\n{}\u{fdd0}'""#)],
        styles: &["", "", "?"],
    },
    Group { rust_type: "_", variables: &[("unit", "()"), ("single", "(26,)")], styles: DEBUG },
    Group {
        rust_type: "_",
        variables: &[("nested", r#"(Some((10, "a")), [0.5, 2.0], true)"#), ("options", "[None, Some(11)]")],
        styles: DEBUG,
    },
];

/// What stands between holes. Much of it would mean something inside one.
const TEXTS: &[&str] =
    &["<", ">", "^", "{{", "}}", ":", "0", "$", "*", ".", "?", "#", "+", " ", "b", "é", "\n", "\"", "\\", "\u{fdd0}"];

const FILLS: &[&str] = &["", "", "*", "0", " ", "<", "}", "{", ":", "$", "é", "字", "\u{fdd0}"];

/// The arguments of one `format!`, as its holes ask for them.
struct Call<'a> {
    rng: &'a mut Rng,
    /// Those that `{}` and `.*` take in turn, which numbers may name again.
    positional: Vec<&'static str>,
    named: Vec<String>,
}

impl Call<'_> {
    /// What stands between the parentheses of a random `format!`.
    fn random(rng: &mut Rng) -> String {
        let mut call = Call { rng, positional: Vec::new(), named: Vec::new() };
        let mut template = call.text();
        for _ in 0..call.rng.usize(1..4) {
            template += &(call.hole() + &call.text());
        }
        let arguments = call.positional.into_iter().map(String::from).chain(call.named);
        [format!("{template:?}")].into_iter().chain(arguments).collect::<Vec<_>>().join(", ")
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn text(&mut self) -> String {
        (0..self.rng.usize(..3)).map(|_| self.pick(TEXTS)).collect()
    }

    fn hole(&mut self) -> String {
        let group = &GROUPS[self.rng.usize(..GROUPS.len())];
        let (variable, style) = (self.pick(group.variables).0, self.pick(group.styles));
        let spec = if self.rng.u8(..4) == 0 { String::new() } else { self.spec() } + style;
        let argument = if self.rng.bool() {
            self.positional.push(variable);
            String::new()
        } else {
            self.reference(variable)
        };
        let (colon, space) = (if spec.is_empty() { "" } else { ":" }, self.pick(&["", "", "", " "]));
        format!("{{{argument}{colon}{spec}{space}}}")
    }

    /// All that follows the colon, but for the style.
    fn spec(&mut self) -> String {
        let align = self.pick(&["", "", "<", "^", ">"]);
        let fill = if align.is_empty() { "" } else { self.pick(FILLS) };
        let flags = [self.pick(&["", "", "+"]), self.pick(&["", "", "#"]), self.pick(&["", "", "0"])].concat();
        let width = if self.rng.u8(..4) == 0 { String::new() } else { self.count() };
        let precision = match self.rng.u8(..5) {
            0 => {
                let count = self.pick(COUNTS.variables).0;
                self.positional.push(count);
                ".*".into()
            }
            1 | 2 => format!(".{}", self.count()),
            _ => String::new(),
        };
        format!("{fill}{align}{flags}{width}{precision}")
    }

    fn count(&mut self) -> String {
        let variable = self.pick(COUNTS.variables).0;
        if self.rng.bool() { self.rng.u8(1..14).to_string() } else { self.reference(variable) + "$" }
    }

    /// A number or a name that stands for `variable` in a hole.
    fn reference(&mut self, variable: &str) -> String {
        match self.positional.iter().position(|earlier| *earlier == variable) {
            Some(index) => index.to_string(),
            None if self.rng.bool() => variable.into(),
            None => {
                let name = format!("named{}", self.named.len());
                self.named.push(format!("{name} = {variable}"));
                name
            }
        }
    }
}

/// A program that prints the result of each call on a line. `annotate` gives what follows a variable's name.
fn program(calls: &[String], annotate: impl Fn(&Group) -> String) -> String {
    let mut text = String::new();
    for group in GROUPS {
        text.extend(group.variables.iter().map(|(name, value)| format!("let {name}{} = {value};\n", annotate(group))));
    }
    text.extend(calls.iter().map(|call| format!("println!(\"{{:?}}\", format!({call}));\n")));
    text
}

#[track_caller]
fn assert_lines(back_end: &str, calls: &[String], expected: &[&str], found: &[&str]) {
    assert_eq!(found.len(), calls.len(), "{back_end} prints the wrong number of lines");
    let wrong = (0..calls.len()).filter(|index| expected[*index] != found[*index]);
    let wrong: String =
        wrong.map(|index| format!("format!({})\n  {}\n  {}\n", calls[index], expected[index], found[index])).collect();
    assert!(wrong.is_empty(), "first rustc, then {back_end}:\n{wrong}");
}

#[test]
fn both_back_ends_print_what_rust_prints() {
    let mut rng = Rng::with_seed(setting("FSUBM_SEED", 0) as u64);
    let calls: Vec<String> = (0..setting("FSUBM_FORMATS", 400)).map(|_| Call::random(&mut rng)).collect();
    let theirs = program(&calls, |group| format!(": {}", group.rust_type));
    let ours = program(&calls, |_| String::new());

    let main = format!("#![allow(warnings)]\nfn main() {{\n{{\n{theirs}}}\nfsubm::fsubm! {{\n{ours}}}\n}}\n");
    let built = Scratch::new("format-strings").file("src/main.rs", &main).run();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let printed = String::from_utf8(built.stdout).expect("the output is UTF-8");
    let lines: Vec<&str> = printed.lines().collect();
    let (expected, compiled) = lines.split_at(calls.len());
    assert_lines("the macro", &calls, expected, compiled);

    let interpreted = fsubm_cli::capture(&["run", "-"], ours.as_bytes(), None);
    assert_eq!(interpreted.errors, "");
    assert_lines("the command", &calls, expected, &interpreted.output.lines().collect::<Vec<_>>());
}
