//! `fn` items, which become variables: their names, and the order of their `let`s.

use super::refusal::{Lowered, beyond};
use crate::calculus::{Term, TermForm};
use crate::collections::{HashMap, HashSet};
use crate::name::{Name, unused_name};
use crate::span::Span;
use crate::table::{Table, ids};
use crate::typed::{self, Body, ExprId, FunctionId, LocalId};
use crate::types::{Type, TypeData};

ids! {
    /// Names an [`Overload`].
    #[allow(unreachable_pub, reason = "the macro makes every id public")]
    OverloadId;
}

/// A function at one type. A `polyread` function has two, as in section 7.1 of the paper: `access` takes a mutable
/// argument, and `access_readonly` a read-only one.
pub(super) struct Overload<'a> {
    /// Unlike that of any other overload or variable, so that no `let` can hide it.
    pub name: Name,
    /// Where the function is named in its declaration.
    pub span: Span,
    pub ty: Type,
    pub parameters: &'a [LocalId],
    pub body: ExprId,
}

impl Overload<'_> {
    pub(super) fn variable(&self) -> Term {
        TermForm::Var(self.name.clone()).into()
    }
}

/// A place that refers to an overload.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub overload: OverloadId,
    pub span: Span,
}

pub(super) struct Functions<'a> {
    program: &'a typed::Program,
    /// In written order.
    pub overloads: Table<OverloadId, Overload<'a>>,
    by_function: HashMap<FunctionId, Vec<OverloadId>>,
}

impl<'a> Functions<'a> {
    pub(super) fn of(program: &'a typed::Program) -> Lowered<Self> {
        let mut functions = Functions { program, overloads: Table::default(), by_function: HashMap::default() };
        let mut taken: HashSet<Name> = program.locals.iter().map(|(_, local)| local.name.clone()).collect();
        for (id, function) in program.functions.iter() {
            let span = function.name.span;
            for ((ty, body), suffix) in readings(program, function)?.into_iter().zip(["", "_readonly"]) {
                let (parameters, body) = match body {
                    Body::Code { parameters, expr } => (parameters, *expr),
                    Body::Extern(_) | Body::Imported => return Err(beyond(span, "functions from Rust")),
                };
                let written = Name::from(format!("{}{suffix}", function.name.name).as_str());
                let name = unused_name(&written, |name| taken.contains(name));
                taken.insert(name.clone());
                let overload = functions.overloads.push(Overload { name, span, ty, parameters, body });
                functions.by_function.entry(id).or_default().push(overload);
            }
        }
        Ok(functions)
    }

    /// The overload for a use of `function` at the type `wanted`.
    pub(super) fn choose(&self, function: FunctionId, wanted: Type, span: Span) -> Lowered<OverloadId> {
        let fits = |id: &OverloadId| self.program.types.is_subtype(self.overloads[*id].ty, wanted);
        self.by_function[&function].iter().copied().find(fits).ok_or_else(|| {
            beyond(span, "value that is both overloads of a `polyread` function")
                .help("call the function, or choose one overload with `as`")
        })
    }

    /// All overloads, each after those that it `uses`. It fails at a use that closes a cycle.
    pub(super) fn in_dependency_order(&self, uses: &HashMap<OverloadId, Vec<Use>>) -> Lowered<Vec<OverloadId>> {
        let mut search = DepthFirst { functions: self, uses, finished: HashMap::default(), order: Vec::new() };
        self.overloads.iter().try_for_each(|(overload, own)| search.visit(Use { overload, span: own.span }))?;
        Ok(search.order)
    }
}

/// The type and the body of each overload of `function`.
fn readings<'a>(program: &typed::Program, function: &'a typed::Function) -> Lowered<Vec<(Type, &'a Body)>> {
    let TypeData::Intersection(types) = program.types.data(function.ty) else {
        return Ok(vec![(function.ty, &function.body)]);
    };
    let differ = || beyond(function.name.span, "`polyread` function whose two readings differ in more than `readonly`");
    Ok(vec![(types[0], &function.body), (types[1], function.readonly_body.as_ref().ok_or_else(differ)?)])
}

struct DepthFirst<'a> {
    functions: &'a Functions<'a>,
    uses: &'a HashMap<OverloadId, Vec<Use>>,
    /// For each overload that the search has entered, whether it has left it again.
    finished: HashMap<OverloadId, bool>,
    order: Vec<OverloadId>,
}

impl DepthFirst<'_> {
    fn visit(&mut self, Use { overload, span }: Use) -> Lowered<()> {
        match self.finished.get(&overload) {
            Some(true) => {}
            Some(false) => {
                let name = &self.functions.overloads[overload].name;
                return Err(beyond(span, &format!("recursive functions, such as `{name}`")));
            }
            None => {
                self.finished.insert(overload, false);
                self.uses[&overload].iter().try_for_each(|used| self.visit(*used))?;
                self.finished.insert(overload, true);
                self.order.push(overload);
            }
        }
        Ok(())
    }
}
