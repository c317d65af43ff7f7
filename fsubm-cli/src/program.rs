//! `fsubm check` and `fsubm run`.

use std::io::{BufWriter, Write};

use fsubm_core::runtime::{Kind, Value};
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, MacroInput, Parsed, ast};
use fsubm_lang::{check, typed};

use crate::arguments::RunOptions;
use crate::console::Output;
use crate::dot;
use crate::input::Input;
use crate::interpreter::{self, Settings, Stop};
use crate::session::{Failure, Session};

/// A type that doubles at each level is cut off here.
const LONGEST_TYPE: usize = 64 << 10;

/// Reads a program, with the errors that the parser stepped over. It fails if the program needs Rust around it.
pub(crate) fn parsed(session: &mut Session, input: &Input) -> Result<Parsed<ast::Program>, Failure> {
    let section = session.read(input)?;
    let Parsed { tree, mut diagnostics } = syntax::macro_input(session.tokens(), section);
    let program = match tree {
        MacroInput::Program(program) => program,
        MacroInput::Modules(modules) => {
            let help = "leave out `mod name { }` and keep its items, to try them here";
            diagnostics.extend(modules.iter().map(|module| rust_only("`mod`", module.name.span, help)));
            return Err(session.reject(diagnostics));
        }
    };
    let tokens = session.tokens();
    let mut foreign = Vec::new();
    rust_only_items(&program.items, &mut foreign);
    foreign.extend(tokens.macro_calls("rust").map(|span| rust_only("`rust!`", span, "write the value itself")));
    for name in ["cfg", "cfg_attr"] {
        let help = "remove it, and keep only the code that should count";
        foreign.extend(tokens.attributes(name).map(|span| rust_only(&format!("`{name}`"), span, help)));
    }
    if foreign.is_empty() {
        return Ok(Parsed { tree: program, diagnostics });
    }
    diagnostics.retain(|diagnostic| foreign.iter().all(|error| error.span.first != diagnostic.span.first));
    diagnostics.extend(foreign);
    Err(session.reject(diagnostics))
}

fn rust_only_items(items: &[ast::Item], errors: &mut Vec<Diagnostic>) {
    use ast::ItemKind::*;
    for ast::Item { kind, span, .. } in items {
        match kind {
            Use(_) => errors.push(rust_only("`use`", *span, "copy the items into this file")),
            ExternType { .. } => errors.push(rust_only("`extern type`", *span, "write a `struct` in its place")),
            Function(ast::Function { body: ast::FunctionBody::Extern(_), .. }) => {
                errors.push(rust_only("`extern fn`", *span, "write a `fn` with a body"));
            }
            Impl(block) => rust_only_items(&block.items, errors),
            Function(_) | Alias { .. } | Struct { .. } | Enum { .. } | Const { .. } | Error { .. } => {}
        }
    }
}

fn rust_only(form: &str, span: Span, help: &str) -> Diagnostic {
    let message = format!("{form} works only in Rust, inside `fsubm!`, and not in the `fsubm` command");
    Diagnostic::new(ErrorCode::Syntax, span, message).help(help)
}

/// Reads a program and checks it. Gives it with its body.
pub(crate) fn checked(session: &mut Session, input: &Input) -> Result<(typed::Program, typed::ExprId), Failure> {
    let parsed = parsed(session, input)?;
    accepted(session, parsed)
}

fn accepted(session: &Session, parsed: Parsed<ast::Program>) -> Result<(typed::Program, typed::ExprId), Failure> {
    let Parsed { tree, mut diagnostics } = parsed;
    let checked = check::program(&tree, check::Purpose::Compiling);
    diagnostics.extend(checked.diagnostics);
    tree.allowed.silence(&mut diagnostics);
    let program = session.accept(Parsed { tree: checked.program, diagnostics })?;
    debug_assert!(!program.has_error_type(), "the checker accepted a program that it could not type");
    let body = program.main.as_ref().expect("a program has a body").body;
    Ok((program, body))
}

pub(crate) fn check(session: &mut Session, input: &Input) -> Result<(), Failure> {
    let (program, body) = checked(session, input)?;
    Ok(writeln!(session.output, "{}", program.types.display_within(program.exprs[body].ty, LONGEST_TYPE))?)
}

pub(crate) fn run(session: &mut Session, options: &RunOptions) -> Result<(), Failure> {
    let mut parsed = parsed(session, &options.input)?;
    parsed.diagnostics.extend(uncalled_main(&parsed.tree));
    let (program, body) = accepted(session, parsed)?;
    let output =
        if options.dot { Output::new(dot::Comments::new(session.output.clone())) } else { session.output.clone() };
    let settings =
        Settings { crest: options.crest, output, errors: session.errors.clone(), max_steps: session.max_steps };
    match interpreter::run(&program, body, settings) {
        Ok(result) => print_result(session, &result, options),
        Err(Stop::Output(error)) => Err(error.into()),
        Err(Stop::Panic { message, span }) => Err(panicked(session, span, &message)),
    }
}

/// A file with a `fn main` and nothing to run was written as if it were Rust.
fn uncalled_main(program: &ast::Program) -> Option<Diagnostic> {
    let ast::ExprKind::Block(ast::Block { statements, tail: None, .. }) = &program.body.kind else { return None };
    let main = program.items.iter().find_map(|item| {
        let ast::ItemKind::Function(ast::Function { name, .. }) = &item.kind else { return None };
        (statements.is_empty() && &*name.name == "main").then_some(name)
    })?;
    let error = Diagnostic::new(ErrorCode::Syntax, main.span, "nothing calls `main`, so this program would do nothing");
    Some(error.help("a file runs from top to bottom: write `main()` at its end"))
}

/// Shows a program's panic as Rust would.
pub(crate) fn panicked(session: &Session, span: Span, message: &str) -> Failure {
    session.complain(format_args!("the program panicked at {}:\n{message}", session.place(span)));
    Failure::Panicked
}

pub(crate) fn print_result(session: &Session, result: &Value, options: &RunOptions) -> Result<(), Failure> {
    let mut output = BufWriter::new(session.output.clone());
    if options.dot {
        dot::write(&mut output, result)?;
    } else if result.kind() != Kind::Unit {
        writeln!(output, "{result:?}")?;
    }
    Ok(output.flush()?)
}
