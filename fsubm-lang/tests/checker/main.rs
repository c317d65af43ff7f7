//! What a case cannot say about the checker: modules, extern types, the side tables, and how its work grows.

mod extern_types;
mod growth;
mod outline;
mod privacy;
mod references;

use fsubm_lang::check::{self, Checked, Purpose, Unit};
use fsubm_lang::limits::try_on_large_stack;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, MacroInput, Source, ast};
use fsubm_lang::typed::ModuleIdentity;

struct Outcome {
    source: Source,
    checked: Checked,
}

/// Checks a snippet, or the last of some modules. A `use name::..` refers to an earlier one of those.
fn check(text: &str) -> Outcome {
    check_after_syntax_errors(text, 0)
}

fn check_after_syntax_errors(text: &str, count: usize) -> Outcome {
    let mut source = Source::default();
    let section = source.add(text.parse().unwrap());
    let tokens = source.tokens();
    let parsed = try_on_large_stack(|| syntax::macro_input(tokens, section)).unwrap();
    assert_eq!(parsed.diagnostics.len(), count, "{:?}", parsed.diagnostics);
    let checked = match &parsed.tree {
        MacroInput::Program(program) => try_on_large_stack(|| check::program(program, Purpose::Editing)),
        MacroInput::Modules(modules) => {
            let units: Vec<Unit> = modules.iter().map(|module| unit(&source, module, modules)).collect();
            try_on_large_stack(|| check::check(&units, None, Purpose::Editing))
        }
    };
    Outcome { checked: checked.unwrap(), source }
}

fn unit<'a>(source: &Source, module: &'a ast::Module, all: &[ast::Module]) -> Unit<'a> {
    let imports = module.items.iter().filter_map(|item| {
        let ast::ItemKind::Use(import) = &item.kind else { return None };
        let path = source.spelling(import.path.0).replace("r#", "");
        all.iter().position(|other| *other.name.name == *path.trim_end_matches([':', ' ']))
    });
    Unit { identity: ModuleIdentity(module.name.name.clone()), items: &module.items, imports: imports.collect() }
}

impl Outcome {
    /// Each diagnostic as its code and the tokens that it underlines.
    fn errors(&self) -> Vec<String> {
        self.checked.diagnostics.iter().map(|error| format!("{}: {}", error.code, self.spelling(error.span))).collect()
    }

    fn spelling(&self, span: Span) -> String {
        self.source.spelling(span).replace(' ', "").replace("r#", "")
    }
}

#[track_caller]
fn assert_errors(text: &str, expected: &[&str]) {
    assert_eq!(check(text).errors(), expected, "in {text}");
}
