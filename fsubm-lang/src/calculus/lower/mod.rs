//! From a checked program, or a resolved λM program, to a term.
//!
//! Aliases are unfolded and keep their names for printing. Constants have become literals already. Each `fn` item
//! becomes a `let` before the body, and the type arguments that the checker inferred are written out:
//!
//! ```text
//! fn first<X>(p: Pair<X>) -> X { p.first }         let first = for<X> |p: Pair<X>| p.first;
//! first({first: 1, second: 2})                     first::<Int>({first: 1, second: 2})
//! ```

mod functions;
mod refusal;
mod terms;
mod types;
mod untyped;

use functions::Functions;
use refusal::{beyond, node};
use terms::Lowering;
pub use types::{Alias, TypeLowering};
pub use untyped::lower_untyped;

use super::{Term, TermForm};
use crate::collections::HashMap;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::typed;

/// A snippet in the calculus.
#[derive(Clone, Debug)]
pub struct Program {
    /// The aliases that the term's types use.
    pub aliases: Vec<Alias>,
    /// Its functions and its body.
    pub term: Term,
}

/// Lowers a snippet that the checker has accepted. It fails at the first construct that the calculus lacks.
pub fn lower(program: &typed::Program) -> Result<Program, Diagnostic> {
    let main = program.main.as_ref().ok_or_else(|| beyond(Span::default(), "modules"))?;
    if let Some(splice) = main.splices.first() {
        return Err(beyond(program.locals[splice.local].span, "`rust!`"));
    }
    let functions = &Functions::of(program)?;
    let mut lowering = Lowering { program, functions, types: TypeLowering::new(&program.types), uses: Vec::new() };

    let (mut terms, mut uses) = (HashMap::default(), HashMap::default());
    for (id, overload) in functions.overloads.iter() {
        let ty = lowering.types.lower(overload.ty, overload.span)?;
        terms.insert(id, lowering.function(&ty, overload.parameters, overload.body)?);
        uses.insert(id, std::mem::take(&mut lowering.uses));
    }
    let order = functions.in_dependency_order(&uses)?;

    let typed::Expr { ty, span, .. } = program.exprs[main.body];
    let term = order.into_iter().try_rfold(lowering.at(main.body, ty)?, |rest, id| {
        let overload = &functions.overloads[id];
        node(TermForm::Let(Some(overload.name.clone()), terms[&id].clone(), rest), overload.span)
    })?;
    Ok(Program { aliases: lowering.types.aliases(span)?, term })
}
