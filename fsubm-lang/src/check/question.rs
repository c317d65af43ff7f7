//! The types of `fsubm subtype`, which stand in no program.

use super::{Purpose, Tables, Unit};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast;
use crate::typed::ModuleIdentity;
use crate::types::{Type, Types, Var};

/// A subtyping question that stands alone.
pub struct Question {
    /// Where its types live.
    pub types: Types,
    /// The variables in scope, outermost first.
    pub given: Vec<Var>,
    /// The type on the left of `<:`.
    pub sub: Type,
    /// The type on the right.
    pub sup: Type,
}

/// Reads the types of the question whether `sub <: sup`, where `items` are declared and the bounds `given` hold.
pub fn question(
    items: &[ast::Item],
    given: &[ast::Binder],
    sub: &ast::Type,
    sup: &ast::Type,
) -> Result<Question, Vec<Diagnostic>> {
    let mut tables = Tables::default();
    let (mut checker, _) =
        tables.start(&Unit { identity: ModuleIdentity::default(), items, imports: Vec::new() }, Purpose::Compiling);
    checker.enter_snippet();
    let given = given.iter().map(|binder| checker.bind_type_variable(binder)).collect_vec();
    let [sub, sup] = [sub, sup].map(|ty| checker.written_type(ty));
    let diagnostics = checker.into_diagnostics();
    if diagnostics.is_empty() { Ok(Question { types: tables.types, given, sub, sup }) } else { Err(diagnostics) }
}
