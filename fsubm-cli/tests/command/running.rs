//! What `fsubm run` does besides finding the result.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::{fsubm, output};

#[test]
fn a_panic_is_located_and_keeps_the_output_before_it() {
    let programs = [
        ("let n = Int::MAX;\n1 * n\n  + 1", "4:3", "attempt to add with overflow"),
        ("[1].map(|n|\n  [n][n])", "3:", "index out of bounds: the len is 1 but the index is 1"),
        ("let o: Option<Int> = None;\no\n  .unwrap()", "4:4", "called `Option::unwrap()` on a `None` value"),
        ("panic!(\"{}!\", 1)", "2:1", "1!"),
        ("unreachable!(\"{}\", 1)", "2:1", "internal error: entered unreachable code: 1"),
        (
            "let xs = [1];\nassert!(xs.any(|x| -x > 0) && !(xs[0] as Int == 2))",
            "3:1",
            "assertion failed: xs.any(|x| -x > 0) && !(xs[0] as Int == 2)",
        ),
    ];
    for (source, place, message) in programs {
        let run = fsubm(&["run", "-e", &format!("println!(\"before\");\n{source}")]);
        assert_eq!((run.status, &*run.output), (101, "before\n"), "{run:?}");
        let located = run.errors.starts_with(&format!("the program panicked at <source>:{place}"));
        assert!(located && run.errors.ends_with(&format!(":\n{message}\n")), "{run:?}");
    }
}

#[test]
fn endless_recursion_is_an_error() {
    for source in ["fn f(n: Int) -> Int { 1 + f(n) } f(0)", "let r = {f: || 0}; r.f = || r.f(); r.f()"] {
        let run = fsubm(&["run", "-e", source]);
        assert!(run.status == 101 && run.errors.contains("recursion is too deep"), "{run:?}");
    }
}

#[test]
fn a_call_of_itself_in_tail_position_is_a_loop() {
    let source = "
        fn sum(n: Int, total: Int) -> Int { match n { 0 => total, _ => return sum(n - 1, total + n) } }
        fn spin(n: Int) { if n > 0 { spin(n - 1) } }
        spin(210000);
        sum(210000, 0)";
    assert_eq!(output(source), "22050105000\n");
}

#[test]
fn format_specifications_mean_what_they_do_in_rust() {
    macro_rules! same {
        ($($arguments:tt)*) => {
            assert_eq!(output(concat!("print!(", stringify!($($arguments)*), ")")), format!($($arguments)*));
        };
    }
    same!("{:*^7}|{:<4}|{:>+4}|{:é>3}|{:}>3}|{:3}|{:3}", "a", 1, 2, true, 1, "s", 1);
    same!("{:#x} {:#010b} {:o} {:X} {:e} {:.1E} {:+08.2}", 255, 5, 8, 255, 1500, 0.25, -2.5);
    same!("{1} {} {0:?} {name:w$} {:1$} {:.*}", 1.0, 4, 2, 0.126, name = "n", w = 3);
    same!("{:x?} {:#04X?} {:x?}", [10, 255], (10, "a"), 26);
    same!("{:*>5}|{:-^7}|{:é<4?}|{:>3}", "a\u{fdd0}", "* *", (" ", "*"), "\u{fdd0}");
    same!("{:5?} {:#?} {:.1?}", (1, "a"), Some([1]), [0.25]);
}

#[test]
fn a_width_out_of_range_panics_as_in_compiled_code() {
    for source in [r#"format!("{:1$}", 1, -1)"#, r#"format!("{:.*}", 65536, 1.0)"#] {
        let run = fsubm(&["run", "-e", source]);
        assert!(run.status == 101 && run.errors.ends_with("a width or precision must be from 0 to 65535\n"), "{run:?}");
    }
}

#[test]
fn a_main_that_nothing_calls_is_an_error_only_when_run() {
    let source = "fn main() { println!(\"hello\"); }";
    let run = fsubm(&["run", "-e", source]);
    assert!(run.status == 1 && run.errors.contains("write `main()` at its end"), "{run:?}");
    assert_eq!(output(&format!("{source} main()")), "hello\n");
    assert_eq!(fsubm(&["check", "-e", source]).status, 0);
}

#[test]
fn only_sealed_references_are_dashed() {
    let source = "type Node = {next: Option<Node>}; let a: Node = {next: None}; a.next = Some(a); (seal a, a)";
    let graph = fsubm(&["run", "--dot", "-e", source]).output;
    let arrows: Vec<&str> = graph.lines().filter(|line| line.contains("->")).map(str::trim).collect();
    assert_eq!(
        arrows,
        ["result -> n0:top;", "n0:p0 -> n1:top [style=dashed];", "n0:p1 -> n1:top;", "n1:p0 -> n1:top;"]
    );
}

#[test]
fn a_graph_has_the_output_as_comments_and_its_text_escaped() {
    let graph = fsubm(&["run", "--dot", "-e", r#"print!("a\nb"); ["<&>"]"#]).output;
    assert!(graph.starts_with("// a\n// b\ndigraph {") && graph.contains("\"&lt;&amp;&gt;\""), "{graph}");
}

#[test]
fn crest_seals_what_was_only_typed_as_read_only() {
    let source = "{x: 1} as readonly {x: Int}";
    assert!(!fsubm(&["run", "--dot", "-e", source]).output.contains("dashed"));
    assert!(fsubm(&["run", "--dot", "--crest", "-e", source]).output.contains("dashed"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fsubm"));
    command.args(["run", "-e", "loop { [1].map(|n| println!(\"{n}\")); }"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let end = child.wait_with_output().unwrap();
    assert_eq!((&*first, end.status.code(), &*end.stderr), ("1", Some(0), &b""[..]));
}

#[test]
fn the_last_of_many_errors_keeps_its_help() {
    let errors = fsubm(&["check", "-e", &"let _: String = \"\";\n".repeat(150)]).errors;
    assert_eq!(errors.matches("help: write `Str`").count(), 150);
}
