//! No text may make the parser or the checker panic, hang, or report an error outside the text.
#![no_main]

use fsubm_harness::mutation::Tokens;
use fsubm_lang::check::{self, Checked, Unit};
use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::limits;
use fsubm_lang::syntax::{self, MacroInput, Source, ast, cfg};
use fsubm_lang::typed::ModuleIdentity;
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};

fuzz_target!(|text: &str| -> Corpus {
    let Ok(stream) = text.parse() else { return Corpus::Reject };
    let mut source = Source::default();
    let values: Vec<bool> = (0..cfg::predicates(Clone::clone(&stream)).len()).map(|index| index % 2 == 0).collect();
    let section = source.add(cfg::substitute(stream, &values));
    let tokens = source.tokens();
    let outcome = limits::try_on_large_stack(|| {
        let mut parsed = syntax::macro_input(tokens, section);
        let checked = match &parsed.tree {
            MacroInput::Program(program) => vec![check::program(program, check::Purpose::Editing)],
            MacroInput::Modules(modules) => check_modules(modules),
        };
        for Checked { program, diagnostics } in checked {
            parsed.diagnostics.extend(diagnostics);
            assert!(parsed.diagnostics.iter().any(Diagnostic::is_error) || !program.has_error_type());
        }
        for diagnostic in parsed.diagnostics {
            let mut spans = diagnostic.notes.iter().filter_map(|note| note.span).chain([diagnostic.span]);
            assert!(spans.all(|span| span.first <= span.last && section.contains(span)), "{diagnostic:?}");
            assert!(!diagnostic.message.contains('\n'), "{diagnostic:?}");
        }
    });
    outcome.expect("there is room for the stack");
    Corpus::Keep
});

/// Checks each module in turn. Only rustc can resolve a path, so here the `use` items of a module name the earlier
/// modules, from the nearest back. The first module can have none.
fn check_modules(modules: &[ast::Module]) -> Vec<Checked> {
    let (mut units, mut checked) = (Vec::new(), Vec::new());
    for (index, module) in modules.iter().enumerate() {
        let uses = module.items.iter().filter(|item| matches!(item.kind, ast::ItemKind::Use(_))).count();
        let imports: Vec<usize> = (0..index).rev().cycle().take(uses).collect();
        if imports.len() < uses {
            break;
        }
        let identity = ModuleIdentity(index.to_string().as_str().into());
        units.push(Unit { identity, items: &module.items, imports });
        checked.push(check::check(&units, None, check::Purpose::Editing));
    }
    checked
}

// Most changes to bytes leave a bracket or a string open, so most changes here are to tokens.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let tokens = str::from_utf8(&data[..size]).ok().filter(|_| seed % 4 != 0).and_then(Tokens::new);
    match tokens.map(|tokens| tokens.mutant(seed.into())).filter(|mutant| mutant.len() <= max_size) {
        Some(mutant) => {
            data[..mutant.len()].copy_from_slice(mutant.as_bytes());
            mutant.len()
        }
        None => fuzzer_mutate(data, size, max_size),
    }
});
