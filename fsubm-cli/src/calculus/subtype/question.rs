//! Reads the arguments of `fsubm subtype`.

use fsubm_lang::check;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{self, Section, ast};
use fsubm_lang::types::{Type, Types, Var};

use crate::calculus::arguments::SubtypeOptions;
use crate::input::Input;
use crate::session::{Failure, Session};

/// Whether `sub <: sup`.
pub(super) struct Question {
    pub types: Types,
    /// The type variables in scope, outermost first.
    pub variables: Vec<Var>,
    pub sub: Type,
    pub sup: Type,
    /// Where `sub` is written.
    pub span: Span,
}

impl Question {
    pub(super) fn read(session: &mut Session, options: &SubtypeOptions) -> Result<Question, Failure> {
        let (mut items, mut binders) = (Vec::new(), Vec::new());
        for given in &options.given {
            let section = read_given(session, given)?;
            let binder = syntax::binder(session.tokens(), section);
            if binder.diagnostics.is_empty() || is_meant_as_a_binder(given) {
                binders.extend(session.accept(binder)?);
            } else {
                let program = session.accept(syntax::program(session.tokens(), section))?;
                items.extend(program.items.into_iter().filter(declares_a_type));
            }
        }
        let mut parse = |name, text| {
            let section = session.add(name, text)?;
            session.accept(syntax::ty(session.tokens(), section))
        };
        let (written_sub, written_sup) = (parse("<S>", &options.sub)?, parse("<T>", &options.sup)?);
        let check::Question { types, given, sub, sup } =
            check::question(&items, &binders, &written_sub, &written_sup).map_err(|errors| session.reject(errors))?;
        Ok(Question { types, variables: given, sub, sup, span: written_sub.span })
    }
}

fn names_a_file(given: &str) -> bool {
    given == "-" || given.ends_with(".fsm") && !given.contains(['\n', ';', '{'])
}

fn read_given(session: &mut Session, given: &str) -> Result<Section, Failure> {
    if names_a_file(given) {
        return session.read(&Input { file: Some(given.into()), source: None });
    }
    // An argument that is one `type` item may leave out its `;`.
    let lacks_semicolon = first_word(given) == "type" && !given.contains(';');
    session.add("<given>", &format!("{given}{}", if lacks_semicolon { ";" } else { "" }))
}

/// Whether the errors to show for `given` are those of `X <: S`, and not those of a program.
fn is_meant_as_a_binder(given: &str) -> bool {
    let word = first_word(given);
    let may_be_a_program = word.is_empty() || syntax::is_reserved(word) || given.contains(';') || names_a_file(given);
    !may_be_a_program || given.trim().is_empty()
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|character: char| !character.is_alphanumeric() && character != '_').next().unwrap_or("")
}

/// The rest of a program is left out, since it may hold the very mismatch that is being asked about.
fn declares_a_type(item: &ast::Item) -> bool {
    use ast::ItemKind::*;
    match item.kind {
        Alias { .. } | Enum { .. } | Struct { .. } | ExternType { .. } => true,
        Impl(_) | Const { .. } | Function(_) | Use(_) | Error { .. } => false,
    }
}
