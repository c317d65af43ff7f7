//! Blocks, and the splitting of very long runs of code.
//!
//! rustc takes more than linear time on one function, and recurses once for each `let` in a block. So a long run is
//! cut into sections, each the body of a Rust closure that is called at once.

use fsubm_lang::typed::{ExprId, ExprKind, LocalId, Pattern, PatternKind, Statement};
use quote::quote;

use super::jump::Enclosing;
use super::layout::Layout;
use super::operand::Operand;
use super::{Flow, Generator};

/// The steps in one section, and the sections in one of the next size.
const SECTION: usize = 48;
/// A run of no more steps than this is not cut.
const LONGEST_UNCUT: usize = 2 * SECTION;

/// One step of a run.
struct Step<'a, T> {
    source: &'a T,
    /// It has a tail call, which cannot be made from a section.
    restarts: bool,
    /// The position after its last node.
    end: usize,
    binds: Vec<LocalId>,
}

type WriteStep<'w, 'p, T> = &'w mut dyn FnMut(&mut Generator<'p>, &T) -> Flow<()>;

impl<'p> Generator<'p> {
    pub(super) fn block(&mut self, statements: &[Statement], tail: ExprId) -> Flow {
        let steps: Vec<_> = statements.iter().map(|statement| self.statement_step(statement)).collect();
        // A direct call needs the closure's captures, which a section does not hand on.
        let knows_closures = steps.len() <= LONGEST_UNCUT;
        self.scoped(|this| {
            this.run(&steps, &mut |this, statement| match statement {
                Statement::Expr(expr) => this.statement(|this| this.discard(*expr)),
                Statement::Let { pattern, value, otherwise: Some(otherwise) } => {
                    this.let_else(pattern, *value, *otherwise)
                }
                Statement::Let { pattern, value, otherwise: None } => this.plain_let(pattern, *value, knows_closures),
            })?;
            this.expr(tail)
        })
    }

    fn statement_step<'a>(&self, statement: &'a Statement) -> Step<'a, Statement> {
        match statement {
            Statement::Expr(expr) => self.step(statement, *expr),
            Statement::Let { pattern, value, otherwise } => {
                let last = self.step(statement, otherwise.unwrap_or(*value));
                Step { restarts: last.restarts || self.facts.of(*value).restarts, binds: pattern.bindings(), ..last }
            }
        }
    }

    fn step<'a, T>(&self, source: &'a T, node: ExprId) -> Step<'a, T> {
        let facts = self.facts.of(node);
        Step { source, restarts: facts.restarts, end: facts.end, binds: Vec::new() }
    }

    fn plain_let(&mut self, pattern: &Pattern, value: ExprId, knows_closures: bool) -> Flow<()> {
        if let (PatternKind::Bind(local), ExprKind::Closure(closure)) = (&pattern.kind, &self.node(value).kind)
            && knows_closures
            && !self.program.locals[*local].mutable
            && self.facts.uses(*local).calls > 0
        {
            self.bind_known_closure(*local, closure);
            return Ok(());
        }
        let value = self.scoped(|this| this.expr(value))?;
        self.destructure(pattern, value)
    }

    fn let_else(&mut self, pattern: &Pattern, value: ExprId, otherwise: ExprId) -> Flow<()> {
        let value = self.scrutinee(value)?;
        let bindings = self.first_of(2, None, &mut |this, index, mismatch| {
            if index == 0 {
                return this.test_as_tuple(pattern, value.clone(), mismatch, &pattern.bindings());
            }
            this.discard(otherwise)?;
            this.unreachable()
        })?;
        self.bind_tuple(&pattern.bindings(), bindings);
        Ok(())
    }

    /// Writes a statement for each item, of which `node` is the code.
    pub(super) fn in_sections<T>(
        &mut self,
        items: &[T],
        node: impl Fn(&T) -> ExprId,
        mut write: impl FnMut(&mut Self, &T) -> Flow<()>,
    ) -> Flow<()> {
        let steps: Vec<_> = items.iter().map(|item| self.step(item, node(item))).collect();
        self.run(&steps, &mut |this, item| this.statement(|this| write(this, item)))
    }

    fn run<T>(&mut self, steps: &[Step<'_, T>], write: WriteStep<'_, 'p, T>) -> Flow<()> {
        if steps.len() <= LONGEST_UNCUT {
            return steps.iter().try_for_each(|step| write(self, step.source));
        }
        let mut size = SECTION;
        while size * SECTION < steps.len() {
            size *= SECTION;
        }
        for section in steps.chunk_by(|a, b| !a.restarts && !b.restarts).flat_map(|run| run.chunks(size)) {
            if section.len() < SECTION / 4 {
                self.run(section, write)?;
            } else {
                self.section(section, write)?;
            }
        }
        Ok(())
    }

    fn section<T>(&mut self, steps: &[Step<'_, T>], write: WriteStep<'_, 'p, T>) -> Flow<()> {
        let end = steps.last().map_or(0, |step| step.end);
        let bound = steps.iter().flat_map(|step| &step.binds).copied();
        let used_later: Vec<_> = bound.filter(|&local| self.facts.uses(local).last >= end).collect();
        self.frame.enclosing.push(Enclosing::Section(Vec::new()));
        let fragment = self.fragment(|this| {
            this.run(steps, write)?;
            Ok(Operand::Tuple(used_later.iter().map(|&local| this.carry(local).shared()).collect()))
        });
        let Some(Enclosing::Section(jumps)) = self.frame.enclosing.pop() else { unreachable!("it was just pushed") };

        let carried = if let Ok(Operand::Tuple(carried)) = &fragment.result { Some(carried) } else { None };
        let layout = carried.map(|carried| Layout::Tuple(carried.iter().map(|value| value.layout().whole()).collect()));
        let (rt, ends, layout) = (self.rt.clone(), layout.is_some(), layout.unwrap_or(Layout::Unit));
        let body = self.finish(fragment, &layout, |value| quote!(#rt::Ok(#value)));
        let (ty, value, jumps) = (self.rust_type(&layout), self.fresh(), self.resume_jumps(&jumps));
        let call = quote!(#rt::section::<#ty, _>(#[inline(never)] || { #body })());
        let carried = self.receive(layout, quote!(match #call { #rt::Ok(#value) => #value, #jumps }));
        if !ends {
            return self.unreachable();
        }
        for (&local, value) in used_later.iter().zip(self.parts(carried, used_later.len())) {
            self.bind_carried(local, value);
        }
        Ok(())
    }
}
