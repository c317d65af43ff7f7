//! From tokens to the surface tree.
//!
//! A [`Source`] flattens token streams into plain [`Tokens`], and keeps the compiler's own spans on the caller's
//! thread. The functions here parse a [`Section`] of those tokens. They recurse, so call them, and drop their trees,
//! inside [`try_on_large_stack`](crate::limits::try_on_large_stack).

pub mod ast;
pub mod cfg;
mod errors;
mod format_string;
mod literal;
mod parser;
mod source;
mod spelling;
mod token;
mod words;

pub use source::Source;
pub use spelling::string_value;
pub use token::{Section, Tokens};

use crate::diagnostic::Diagnostic;
use parser::Parser;

/// A tree, with the errors that the parser stepped over.
#[derive(Debug)]
pub struct Parsed<T> {
    /// What was written. Whatever is broken still declares its names, at the error type.
    pub tree: T,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// What `fsubm!` is given.
#[derive(Clone, Debug)]
pub enum MacroInput {
    /// The expression form.
    Program(ast::Program),
    /// The module form.
    Modules(Vec<ast::Module>),
}

/// Parses a program of either calculus.
pub fn program(tokens: &Tokens, section: Section) -> Parsed<ast::Program> {
    Parser::run(tokens, section, Parser::program)
}

/// Parses a program, or one or more `mod` items.
pub fn macro_input(tokens: &Tokens, section: Section) -> Parsed<MacroInput> {
    Parser::run(tokens, section, |parser| {
        if parser.at_module() { MacroInput::Modules(parser.modules()) } else { MacroInput::Program(parser.program()) }
    })
}

/// Parses the items of a module, in which a function may have `;` for its body.
pub fn signatures(tokens: &Tokens, section: Section) -> Parsed<Vec<ast::Item>> {
    Parser::run(tokens, section, Parser::signatures)
}

/// Parses one type.
pub fn ty(tokens: &Tokens, section: Section) -> Parsed<ast::Type> {
    Parser::run(tokens, section, Parser::lone_type)
}

/// Parses one binder, `X` or `X <: S`.
pub fn binder(tokens: &Tokens, section: Section) -> Parsed<Option<ast::Binder>> {
    Parser::run(tokens, section, |parser| parser.whole(Parser::binder).ok())
}

/// Whether `word` is a name only with `r#` before it.
pub fn is_reserved(word: &str) -> bool {
    token::keyword(word).is_some()
}
