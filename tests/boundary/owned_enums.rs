//! Enums that say `#[fsubm(owned)]`.

use std::path::PathBuf;

use fsubm::fsubm;

use self::codes::Code;
use self::jobs::Failure;

fsubm! {
    mod codes {
        #[fsubm(owned)]
        #[derive(Default, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Code { Low, #[default] Middle, High }
    }

    mod jobs {
        use super::codes::Code;

        pub extern type Path: Eq + Hash = std::path::PathBuf;

        #[fsubm(owned)]
        pub enum Failure {
            Missing(Path),
            Parse { line: Int, text: Str },
            Coded(Option<(Code, Str)>),
        }

        impl Failure {
            pub fn text(self) -> Str {
                match self { Self::Parse { text, .. } => text, Self::Coded(Some((_, text))) => text, _ => "" }
            }
        }

        pub fn parse(text: Str) -> Result<Int, Failure> { text.parse_int().ok_or(Failure::Parse { line: 1, text }) }
        pub fn show(failure: Failure) -> Str { format!("{failure:?}") }
    }
}

#[test]
fn its_strings_are_rusts_so_it_crosses_threads() {
    let failure = std::thread::spawn(|| jobs::parse("x").unwrap_err()).join().unwrap();
    assert_eq!(failure, Failure::Parse { line: 1, text: String::from("x") });
    assert_eq!(failure.text(), "x");
}

#[test]
fn it_prints_alike_in_both_languages() {
    let failures = [
        Failure::Missing(PathBuf::from("a").into()),
        Failure::Parse { line: 2, text: "\"".into() },
        Failure::Coded(Some((Code::High, "hot".into()))),
    ];
    for failure in failures {
        assert_eq!(jobs::show(&failure), format!("{failure:?}").as_str());
    }
}

#[test]
fn unknown_attributes_go_onto_the_rust_enum() {
    assert_eq!((Code::default(), size_of::<Code>()), (Code::Middle, 1));
    assert!(Code::Low < Code::High);
}
