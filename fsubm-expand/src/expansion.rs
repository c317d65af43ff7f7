//! The phases of `fsubm!`: parse, gather imports, check, plan the Rust plan, and emit.

use fsubm_lang::check::{self, Checked};
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::limits::on_large_stack;
use fsubm_lang::sort::Arrange;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, MacroInput, Parsed, Section, Source, ast};
use proc_macro2::TokenStream;
use quote::quote;

use crate::bindings::plan;
use crate::bindings::write::{self, Emitter};
use crate::errors;
use crate::imports::{self, Imports};
use crate::input::Input;

/// What is compiled as one piece.
#[derive(Clone, Copy)]
pub(crate) enum MacroBody<'a> {
    Snippet(&'a ast::Program),
    Module(&'a ast::Module),
}

impl<'a> MacroBody<'a> {
    pub(crate) fn items(self) -> &'a [ast::Item] {
        match self {
            MacroBody::Snippet(program) => &program.items,
            MacroBody::Module(module) => &module.items,
        }
    }

    pub(crate) fn body(self) -> Option<&'a ast::Expr> {
        match self {
            MacroBody::Snippet(program) => Some(&program.body),
            MacroBody::Module(_) => None,
        }
    }
}

/// The tokens of one call of the macro.
struct Invocation {
    krate: TokenStream,
    source: Source,
    written: Section,
}

/// Compiles what imports nothing. For the rest it asks the imported modules to call [`resume`].
pub(crate) fn begin(Input { krate, tokens }: Input) -> TokenStream {
    let (invocation, Parsed { tree, diagnostics: mut mistakes }) = Invocation::parse(krate, tokens.clone());
    let modules = match tree {
        MacroInput::Modules(modules) => modules,
        MacroInput::Program(program) => {
            return match missing_module(&program) {
                Some(mistake) => errors::in_expression(&invocation.source, invocation.written, &[mistake]),
                None => invocation.start(MacroBody::Snippet(&program), tokens, mistakes),
            };
        }
    };
    let mut output = TokenStream::new();
    for module in &modules {
        let (tokens, braces) = invocation.module_tokens(module);
        let before: Vec<_> = mistakes.extract_if(.., |mistake| mistake.span.first < braces.first).collect();
        let inside = mistakes.extract_if(.., |mistake| mistake.span.first <= braces.last).collect();
        output.extend(invocation.errors(&before));
        let contents = invocation.start(MacroBody::Module(module), tokens, inside);
        output.extend(write::module_around(&invocation.source, module, contents));
    }
    output.extend(invocation.errors(&mistakes));
    output
}

/// Compiles the one snippet or module that [`begin`] put off. Of a module it gives only the contents.
pub(crate) fn resume(Input { krate, tokens }: Input) -> TokenStream {
    let (tokens, answers) = imports::split_answers(tokens);
    let (mut invocation, Parsed { tree, diagnostics }) = Invocation::parse(krate, tokens);
    let subject = match &tree {
        MacroInput::Program(program) => MacroBody::Snippet(program),
        MacroInput::Modules(modules) => MacroBody::Module(&modules[0]),
    };
    let imports = Imports::read(&mut invocation.source, subject.items(), answers);
    invocation.compile(subject, &imports, diagnostics)
}

/// Public items with nothing to run were meant for a module. They stand among Rust's items, where a snippet cannot.
fn missing_module(program: &ast::Program) -> Option<Diagnostic> {
    let ast::ExprKind::Block(ast::Block { statements, tail: None, .. }) = &program.body.kind else { return None };
    let public =
        program.items.iter().find(|item| statements.is_empty() && item.visibility != ast::Visibility::Private)?;
    let error = Diagnostic::new(ErrorCode::Syntax, Span::at(public.span.first), "only a module can have `pub` items");
    Some(error.help("put them in one: `fsubm! { pub mod name { .. } }`"))
}

impl Invocation {
    fn parse(krate: TokenStream, tokens: TokenStream) -> (Invocation, Parsed<MacroInput>) {
        let mut source = Source::default();
        let written = source.add(tokens);
        let tokens = source.tokens();
        let parsed = on_large_stack(|| syntax::macro_input(tokens, written));
        (Invocation { krate, source, written }, parsed)
    }

    fn start(&self, subject: MacroBody, tokens: TokenStream, mistakes: Vec<Diagnostic>) -> TokenStream {
        imports::ask(&self.krate, &self.source, subject.items(), tokens)
            .unwrap_or_else(|| self.compile(subject, &Imports::default(), mistakes))
    }

    fn compile(&self, subject: MacroBody, imports: &Imports, mut mistakes: Vec<Diagnostic>) -> TokenStream {
        let name = match subject {
            MacroBody::Snippet(_) => None,
            MacroBody::Module(module) => Some(&*module.name.name),
        };
        let identity = imports::new_identity(name, self.source.span(0));
        let units = imports.units(identity.clone(), subject.items());
        let follows_a_mistake = !mistakes.is_empty() || imports.broken().is_some();

        let (program, plan) = on_large_stack(|| {
            let Checked { program, diagnostics } = check::check(&units, subject.body());
            let is_rejected = follows_a_mistake || diagnostics.iter().any(Diagnostic::is_error);
            let (plan, boundary_errors) = plan::plan(&program, subject, is_rejected);
            mistakes.extend(diagnostics.into_iter().chain(boundary_errors));
            (program, plan)
        });
        mistakes.retain(Diagnostic::is_error);
        mistakes.arrange_by_key(|mistake| mistake.span.first);

        let Invocation { krate, source, .. } = self;
        let is_broken = !mistakes.is_empty() || imports.broken().is_some();
        let emitter = Emitter { krate, source, subject, imports, program: &program, plan: &plan, is_broken };
        match subject {
            MacroBody::Module(_) => emitter.module(identity, &self.errors(&mistakes)),
            MacroBody::Snippet(_) if mistakes.is_empty() => emitter.snippet(),
            MacroBody::Snippet(_) => errors::in_expression(source, self.written, &mistakes),
        }
    }

    /// One module as an input of its own, and where its braces are.
    fn module_tokens(&self, module: &ast::Module) -> (TokenStream, Span) {
        let braces = self.source.group(module.name.span.last + 1);
        let tokens = self.source.stream(module.name.span.to(braces));
        (quote!(mod #tokens), braces)
    }

    fn errors(&self, mistakes: &[Diagnostic]) -> Vec<TokenStream> {
        errors::each(&self.source, self.written, mistakes)
    }
}
