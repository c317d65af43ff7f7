//! `lambda_m!`, `Value` and `Stuck`, from Rust.

use fsubm::{Stuck, Value, lambda_m};
use fsubm_harness::cases::{Case, assert_outcomes};
use fsubm_harness::compiled;
use fsubm_harness::scratch::{Scratch, fsubm_path};

#[test]
fn a_refused_write_names_its_field_and_its_own_line() {
    let first_line = line!();
    let stuck = lambda_m! {
        let rename = |person|
            person.name = "Ada";
        let call = |f| f(seal {name: ""});
        call(rename)
    };
    let expected = format!(
        "sealed-write: cannot write to `name` through a sealed reference, at line {} of {}",
        first_line + 3,
        file!()
    );
    assert_eq!(stuck.unwrap_err().to_string(), expected);
}

#[test]
fn every_reason_has_its_own_line() {
    let first_line = line!();
    let program = lambda_m! {
        |n| if n == 0 { {a: 1}.b }
            else if n == 1 { n.a = 1 }
            else if n == 2 { n() }
            else if n == 3 { (|| 1)(n) }
            else if n == 4 { n + "a" }
            else if n == 5 { -true }
            else if n == 6 { true && n }
            else if n { 0 }
    };
    let reasons = ["no-field", "not-a-record", "not-a-function", "arity"].into_iter().chain(["bad-operand"; 4]);
    for (n, reason) in (0_u32..).zip(reasons) {
        let stuck = program.as_ref().unwrap().call([i64::from(n).into()]).unwrap_err();
        assert!(stuck.to_string().starts_with(&format!("{reason}: ")), "{stuck}");
        assert_eq!(stuck.location().line(), first_line + 2 + n, "{stuck}");
    }
}

#[test]
fn rust_cannot_write_through_a_seal_either() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let owner = lambda_m! { {inner: {n: 1}} }?;
    let inner = owner.seal().get("inner")?;
    let (refused, line) = (inner.set("n", 2).unwrap_err(), line!());
    assert!(matches!(refused, Stuck::SealedWrite { field, location, .. } if field == "n" && location.line() == line));

    assert_eq!(owner.get("inner")?.set("n", "text")?.as_int(), Some(1));
    assert_eq!(inner.get("n")?.as_str(), Some("text"));
    owner.set("inner", &inner)?;
    assert!(owner.get("inner")?.is_sealed() && !owner.is_sealed());
    Ok(())
}

#[test]
fn a_wrong_operation_from_rust_is_stuck_and_leaves_the_value_usable() -> Result<(), Stuck> {
    let (function, record) = (lambda_m! { || 7 }?, lambda_m! { {a: 1} }?);
    let refused =
        [function.get("a"), record.get("b"), record.set("b", 1), record.call([]), function.call([Value::from(())])];
    assert_eq!(
        refused.map(|result| result.unwrap_err().reason()),
        ["not-a-record", "no-field", "no-field", "not-a-function", "arity"]
    );
    assert_eq!((function.call([])?.as_int(), record.as_int(), format!("{record:?}")), (Some(7), None, "{a: 1}".into()));
    Ok(())
}

#[test]
fn cycles_are_freed_even_by_a_run_that_gets_stuck() {
    fsubm::collect_cycles();
    let before = fsubm::__runtime::live_objects();
    let stuck = lambda_m! {
        let knot = {f: 0};
        knot.f = |n| if n == 0 { (seal knot).f = 0 } else { {rest: knot.f(n - 1)} };
        knot.f(10)
    };
    assert_eq!(stuck.unwrap_err().reason(), "sealed-write");
    fsubm::collect_cycles();
    assert_eq!(fsubm::__runtime::live_objects(), before);
}

#[test]
fn long_blocks_and_deep_closures_compile() {
    let statements: String = (0..100).map(|n| format!("let v{} = v{n} + step; r.n = v{n};", n + 1)).collect();
    let long = format!("(|step| {{ let r = {{n: 0}}; let v0 = 0; {statements} {{first: v1, last: v100, r}} }})(2)");
    let deep = format!("let f = {}x; f(1)(2)", "|x| ".repeat(200));
    let marked = [(long, "{first: 2, last: 200, r: {n: 198}}"), (deep, "<fn>")];
    let cases = marked.map(|(source, result)| Case::new(result, &format!("//: untyped\n{source}\n//= {result}")));
    assert_outcomes(&cases, compiled::outcomes("lambda-m-large", &cases));
}

const STRICT_CALLER: &str = r#"
//! A crate in which the usual names mean something else.
#![forbid(unsafe_code, warnings, missing_docs)]
#![deny(clippy::pedantic)]

/// What the expansion must not pick up.
#[no_implicit_prelude]
pub mod shadowed {
    /// Not the prelude's.
    pub struct Result;
    /// Not the prelude's.
    pub struct Ok;
    /// Not the prelude's.
    pub mod std {}

    macro_rules! with {
        ($e:expr, $l:literal) => { ::renamed::lambda_m! { {r#type: $e * 2, gen: $l} } };
    }

    /// Every form of the calculus.
    pub fn all() -> [::core::result::Result<::renamed::Value, ::renamed::Stuck>; 3] {
        [
            with!(1 + 2, "text"),
            ::renamed::lambda_m! {},
            ::renamed::lambda_m! {
                let unused = 3.14159;
                let f = |a, _| || seal {a, b: !true || -a < 0 && a == a};
                f(1, ());
                if false { f.x = 1 } else if true { f(2, 0)().a } else { { let x = 1; x } }
            },
        ]
    }
}

fn main() {
    println!("{:?}", shadowed::all());
}
"#;

#[test]
fn the_expansion_suits_a_strict_caller_in_the_oldest_and_the_newest_edition() {
    for edition in ["2018", "2024"] {
        let dependency = format!("renamed = {{ package = \"fsubm\", {} }}", fsubm_path());
        let scratch = Scratch::new(&format!("lambda-m-{edition}"))
            .manifest(edition, &dependency)
            .file("src/main.rs", STRICT_CALLER);
        assert_eq!(String::from_utf8_lossy(&scratch.run().stdout), "[Ok({gen: \"text\", type: 6}), Ok(()), Ok(2)]\n");
    }
}
