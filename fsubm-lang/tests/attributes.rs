//! What the parser makes of attributes, `cfg` above all, which the command cannot show.

use fsubm_lang::diagnostic::{Diagnostic, Lint};
use fsubm_lang::span::Span;
use fsubm_lang::syntax::ast::{ExprKind, Forwarded, Item, ItemKind, Program, Trait};
use fsubm_lang::syntax::{self, Parsed, Source, cfg};
use proc_macro2::TokenStream;

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

/// Parses `text` where the predicate `on` holds and no other does.
fn parse(text: &str) -> (Source, Parsed<Program>) {
    let values: Vec<bool> =
        cfg::predicates(tokens(text)).iter().map(|predicate| predicate.to_string() == "on").collect();
    let mut source = Source::default();
    let section = source.add(cfg::substitute(tokens(text), &values));
    let parsed = syntax::program(source.tokens(), section);
    (source, parsed)
}

fn accepted(text: &str) -> (Source, Program) {
    let (source, Parsed { tree, diagnostics }) = parse(text);
    assert_eq!(diagnostics, []);
    (source, tree)
}

#[test]
fn each_predicate_is_listed_once_and_rust_code_is_left_alone() {
    let text = r#"#[cfg(unix)] #[cfg_attr(feature = "a", cfg_attr(any(a, b), cfg(unix)), cfg(last))] #[cfg(true)]
        fn f() { cfg(call); x[cfg(index)]; rust!({ #[cfg(rust)] g() }); #[other(cfg(theirs))] 1 }"#;
    let listed: Vec<String> = cfg::predicates(tokens(text)).iter().map(|it| it.to_string().replace(' ', "")).collect();
    assert_eq!(listed, ["unix", "feature=\"a\"", "any(a,b)", "last"]);
}

#[test]
fn what_is_turned_off_is_left_out() {
    let (_, program) = accepted(
        "#[cfg(off)] #[unknown] fn gone() {}
        #[cfg(on)] #[cfg(off)] fn gone_too() {}
        struct S { #[cfg(off)] a: Int, #[cfg(on)] b: Int }
        enum E { #[cfg_attr(on, cfg(off))] A, #[cfg_attr(off, cfg(off))] B }
        impl S { #[cfg(off)] fn gone(self) {} fn kept(self) {} }
        match (S { #[cfg(off)] a: 1, b: 2 }) { #[cfg(off)] _ => 1, _ => 2 }",
    );
    let kinds: Vec<&ItemKind> = program.items.iter().map(|item| &item.kind).collect();
    let [ItemKind::Struct { fields, .. }, ItemKind::Enum { variants, .. }, ItemKind::Impl(block)] = kinds[..] else {
        panic!("{kinds:?}")
    };
    assert!(matches!(&fields[..], [field] if &*field.label.name == "b"));
    assert!(matches!(&variants[..], [variant] if &*variant.name.name == "B"));
    assert!(matches!(&block.items[..], [Item { kind: ItemKind::Function(f), .. }] if &*f.name.name == "kept"));
    let ExprKind::Block(body) = program.body.kind else { panic!("a program is a block") };
    let ExprKind::Match { scrutinee, arms } = body.tail.unwrap().kind else { panic!("the tail is a match") };
    assert!(arms.len() == 1 && matches!(scrutinee.kind, ExprKind::Construct { fields, .. } if fields.len() == 1));
}

#[test]
fn a_statement_and_an_empty_predicate_take_no_cfg() {
    let messages = |text| parse(text).1.diagnostics.into_iter().map(|error| error.message).collect::<Vec<_>>();
    assert_eq!(messages("#[cfg(on)] let n = 1;"), ["`cfg` cannot stand here"]);
    assert_eq!(messages("#[cfg()] fn f() {}"), ["`cfg` takes a list in parentheses"]);
}

#[test]
fn an_owned_enum_passes_on_what_is_unknown_in_written_order() {
    let (source, program) = accepted(
        "/// One.
        #[derive(Debug, thiserror::Error)] #[cfg_attr(on, doc = more!(), repr(u8))]
        /// Two.
        #[fsubm(owned)] pub enum E { #[error(\"a\")] A(#[from] Int) }",
    );
    let attributes = &program.items[0].attributes;
    let text = |attribute: &Forwarded| match attribute {
        Forwarded::Doc(line) => line.clone(),
        Forwarded::Attribute(code) | Forwarded::Derive(code) => source.stream(code.0).to_string(),
    };
    let forwarded: Vec<String> = attributes.forwarded.iter().map(|it| text(it).replace(' ', "")).collect();
    assert_eq!(forwarded, ["One.", "thiserror::Error", "doc=more!()", "repr(u8)", "Two."]);
    assert!(attributes.derive(Trait::Debug).is_some() && attributes.owned.is_some());
}

#[test]
fn allow_silences_only_its_own_warnings_in_what_it_stands_on() {
    let (source, program) = accepted(
        "#[allow(unused)] fn f() { group } #[allow(fresh_comparison)] other; outside;
        { #![allow(unused_must_use)] first; inner } after",
    );
    let names = || source.tokens().names();
    let spoken: Vec<Span> = ["group", "other", "outside", "inner", "after"]
        .map(|wanted| names().find(|(name, ..)| &***name == wanted).unwrap().1)
        .into();
    let mut warnings = spoken.iter().map(|span| Diagnostic::new(Lint::UnusedMustUse, *span, "")).collect();
    program.allowed.silence(&mut warnings);
    assert_eq!(warnings.iter().map(|warning| warning.span).collect::<Vec<_>>(), [spoken[1], spoken[2], spoken[4]]);
}
