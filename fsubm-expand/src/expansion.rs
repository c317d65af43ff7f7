//! The phases of `fsubm!`.
//!
//! 1. [`begin`] parses the input. If that has a `cfg`, [`conditions`] asks rustc about it and starts again.
//! 2. For a snippet or a module with a `use`, [`imports`] asks the imported modules, which call [`resume`].
//! 3. [`Invocation::compile`] checks it, [plans](plan) its Rust side, and [writes](mod@write) that around the compiled code.
//!
//! So `fsubm! { mod a { pub fn f() {} } mod b { use super::a::f; } }` becomes the whole module `a`, and a module `b`
//! that holds only a call of `a`'s callback. That call then expands to the contents of `b`.

use fsubm_lang::check::{self, Checked, Purpose};
use fsubm_lang::collections::{CollectVec, PushAll, SortBy};
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::limits::{NoStack, try_on_large_stack};
use fsubm_lang::name::Ident;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, MacroInput, Parsed, Section, Source, ast, cfg};
use proc_macro2::TokenStream;
use quote::quote;

use crate::bindings::plan;
use crate::bindings::write::{self, Writer};
use crate::codegen::Compiled;
use crate::errors::Reporter;
use crate::imports::{self, Imports};
use crate::input::Input;
use crate::{callback, conditions, editor, host};

type Expansion = Result<TokenStream, NoStack>;

/// What is compiled as one piece.
#[derive(Clone, Copy)]
enum MacroBody<'a> {
    Snippet(&'a ast::Program),
    Module(&'a ast::Module),
}

impl<'a> MacroBody<'a> {
    fn items(self) -> &'a [ast::Item] {
        match self {
            MacroBody::Snippet(program) => &program.items,
            MacroBody::Module(module) => &module.items,
        }
    }
}

/// The tokens of one call of the macro.
struct Invocation {
    krate: TokenStream,
    source: Source,
    written: Section,
}

pub(crate) fn begin(Input { krate, tokens }: Input) -> Expansion {
    let (invocation, Parsed { tree, diagnostics }) = Invocation::parse(krate, tokens.clone())?;
    let may_have_conditions = cfg::may_have_predicates(invocation.source.tokens());
    let question = may_have_conditions.then(|| conditions::ask(&invocation.krate, &tokens)).flatten();
    match tree {
        MacroInput::Modules(modules) => question.map_or_else(|| invocation.modules(&modules, diagnostics), Ok),
        MacroInput::Program(program) => match (missing_module(&program), question) {
            (Some(error), _) => Ok(invocation.reporter().errors_as_expression(&[error])),
            (None, Some(question)) => Ok(quote!({ #question })),
            (None, None) => invocation.start(MacroBody::Snippet(&program), tokens, diagnostics),
        },
    }
}

/// Compiles the one snippet or module that [`begin`] put off. Of a module it gives only the contents.
pub(crate) fn resume(Input { krate, tokens }: Input) -> Expansion {
    let (tokens, answers) = callback::split_answers(tokens);
    let (mut invocation, Parsed { tree, diagnostics }) = Invocation::parse(krate, tokens)?;
    let body = match &tree {
        MacroInput::Program(program) => MacroBody::Snippet(program),
        MacroInput::Modules(modules) => MacroBody::Module(&modules[0]),
    };
    let imports = Imports::read(&mut invocation.source, body.items(), answers)?;
    invocation.compile(body, &imports, diagnostics)
}

/// Public items with nothing to run were meant for a module. They stand among Rust's items, where a snippet cannot.
fn missing_module(program: &ast::Program) -> Option<Diagnostic> {
    let ast::ExprKind::Block(ast::Block { statements, tail: None, .. }) = &program.body.kind else { return None };
    let public =
        program.items.iter().find(|item| statements.is_empty() && item.visibility != ast::Visibility::Private)?;
    let error = Diagnostic::new(ErrorCode::Syntax, Span::at(public.span.first), "only a module can have `pub` items");
    Some(error.help("put them in one: `fsubm! { pub mod name { .. } }`"))
}

/// The names of the items that the parser has reported and skipped. The typed tree has none of them.
fn unparsed_items(module: &ast::Module) -> Vec<&Ident> {
    let names = module.items.iter().flat_map(|item| {
        let ast::ItemKind::Error { names } = &item.kind else { return &[][..] };
        names
    });
    names.collect_vec()
}

impl Invocation {
    fn parse(krate: TokenStream, tokens: TokenStream) -> Result<(Invocation, Parsed<MacroInput>), NoStack> {
        let mut source = Source::default();
        let written = source.add(tokens);
        let tokens = source.tokens();
        let parsed = try_on_large_stack(|| syntax::macro_input(tokens, written))?;
        Ok((Invocation { krate, source, written }, parsed))
    }

    /// Each module is compiled by itself, with the syntax errors that lie in it.
    fn modules(&self, modules: &[ast::Module], mut diagnostics: Vec<Diagnostic>) -> Expansion {
        let mut output = TokenStream::new();
        for module in modules {
            let before = diagnostics.extract_if(.., |error| error.span.first < module.span.first).collect_vec();
            let inside = diagnostics.extract_if(.., |error| error.span.first <= module.span.last).collect_vec();
            output.extend(self.reporter().errors(&before));
            let contents = self.start(MacroBody::Module(module), self.source.stream(module.span), inside)?;
            let ast::Module { attributes, visibility, name, .. } = module;
            output.extend(write::module_around(&self.source, attributes, *visibility, name, &contents));
        }
        output.extend(self.reporter().errors(&diagnostics));
        Ok(output)
    }

    fn start(&self, body: MacroBody, tokens: TokenStream, syntax_errors: Vec<Diagnostic>) -> Expansion {
        match imports::ask(&self.krate, &self.source, body.items(), tokens) {
            Some(question) => Ok(question),
            None => self.compile(body, &Imports::default(), syntax_errors),
        }
    }

    fn compile(&self, body: MacroBody, imports: &Imports, mut diagnostics: Vec<Diagnostic>) -> Expansion {
        let (Invocation { krate, source, .. }, is_editor) = (self, host::is_editor());
        let (name, main, allowed, signatures) = match body {
            MacroBody::Snippet(program) => (None, Some(&program.body), &program.allowed, TokenStream::new()),
            MacroBody::Module(module) => {
                (Some(&*module.name.name), None, &module.allowed, imports::signatures(source, module))
            }
        };
        let identity = if is_editor {
            imports::editor_identity(name, &signatures)
        } else {
            imports::new_identity(name, source.span(0))
        };
        let units = imports.units(identity.clone(), body.items());
        // An editor gets what a broken module gives, whether or not there are errors: items without bodies.
        let is_known_broken = is_editor || imports.broken().is_some();
        let is_broken = |diagnostics: &[Diagnostic]| is_known_broken || diagnostics.iter().any(Diagnostic::is_error);

        let (program, plan) = try_on_large_stack(|| {
            let purpose = if is_editor { Purpose::Editing } else { Purpose::Compiling };
            let Checked { program, diagnostics: from_checker } = check::check(&units, main, purpose);
            diagnostics.push_all(from_checker);
            let (plan, boundary_errors) = plan::plan(&program, is_broken(&diagnostics));
            diagnostics.push_all(boundary_errors);
            (program, plan)
        })?;
        allowed.silence(&mut diagnostics);
        diagnostics.order_by(|diagnostic| diagnostic.span.first);

        let (reporter, is_broken) = (self.reporter(), is_broken(&diagnostics));
        let compiled = (!is_broken).then(|| Compiled::new(&program));
        let writer = Writer { krate, source, imports, program: &program, plan: &plan, compiled: compiled.as_ref() };
        let (errors, warnings) = (reporter.errors(&diagnostics), reporter.warnings(&diagnostics));
        let shadow = match body {
            _ if !is_editor => TokenStream::new(),
            MacroBody::Snippet(snippet) => editor::snippet_shadow(source, snippet, &program),
            MacroBody::Module(module) => editor::module_shadow(source, module, &program),
        };
        Ok(match body {
            MacroBody::Module(module) => {
                let contents = writer.module(&errors, &unparsed_items(module));
                let callback = imports.callback(&identity, signatures, is_broken);
                quote!(#shadow #warnings #contents #callback)
            }
            MacroBody::Snippet(_) if is_editor => writer.snippet_for_editor(&shadow, &warnings, &errors),
            MacroBody::Snippet(_) if errors.is_empty() => writer.snippet(&warnings),
            MacroBody::Snippet(_) => reporter.errors_as_expression(&diagnostics),
        })
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter { source: &self.source, written: self.written }
    }
}
