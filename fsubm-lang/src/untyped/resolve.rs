//! λM's only check: that a program keeps to the untyped calculus, and that its names are in scope.

use std::hash::Hash;
use std::sync::Arc;

use super::scope::Scope;
use super::{Branch, Closure, Expr, ExprKind, Operation, Resolved, Statement};
use crate::collections::{CollectVec, HashSet, SortBy};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::name::{Ident, Name, closest};
use crate::operator::{Literal, Operator};
use crate::span::Span;
use crate::syntax::ast;

/// Resolves a λM program.
pub fn program(program: &ast::Program) -> Resolved {
    let mut resolver = Resolver { scope: Scope::new(), excused: HashSet::default(), diagnostics: Vec::new() };
    for item in &program.items {
        resolver.item(item);
    }
    let body = resolver.expr(&program.body);
    resolver.diagnostics.order_by(|diagnostic| diagnostic.span);
    Resolved { body, diagnostics: resolver.diagnostics }
}

struct Resolver {
    scope: Scope,
    /// The names that something refused has declared. Their uses are no further errors.
    excused: HashSet<Name>,
    diagnostics: Vec<Diagnostic>,
}

impl Resolver {
    fn item(&mut self, item: &ast::Item) {
        use ast::ItemKind::*;
        match &item.kind {
            Alias { name, .. }
            | Struct { name, .. }
            | Enum { name, .. }
            | ExternType { name, .. }
            | Const { name, .. }
            | Function(ast::Function { name, .. }) => _ = self.excused.insert(name.name.clone()),
            Impl(_) | Use(_) => {}
            Error { names } => return self.excused.extend(names.iter().map(|name| name.name.clone())),
        }
        self.refuse(item.span, "items");
    }

    fn expr(&mut self, expr: &ast::Expr) -> Expr {
        use ast::ExprKind::*;
        let kind = match &expr.kind {
            Literal(literal) => ExprKind::Literal(literal.clone()),
            Path(ast::Path { owner: None, name }) => self.variable(name),
            Closure(closure) => self.closure(closure, expr.span),
            Call { callee, arguments } => ExprKind::Call { callee: self.boxed(callee), arguments: self.all(arguments) },
            MethodCall(call) => {
                call.type_arguments.iter().for_each(|ty| self.refuse_type(ty));
                let kind = ExprKind::Read { record: self.boxed(&call.receiver), label: call.method.clone() };
                let callee = Box::new(Expr { kind, span: call.receiver.span.to(call.method.span) });
                ExprKind::Call { callee, arguments: self.all(&call.arguments) }
            }
            Record(fields) => {
                self.distinct(fields.iter().map(|field| &field.label), |label| label.name.clone(), "field");
                ExprKind::Record(
                    fields.iter().map(|field| (field.label.name.clone(), self.expr(&field.value))).collect_vec(),
                )
            }
            Field { record, label } => ExprKind::Read { record: self.boxed(record), label: label.clone() },
            Assign { place, value } => match &place.kind {
                ast::PlaceKind::Field { record, label } => {
                    ExprKind::Write { record: self.boxed(record), label: label.clone(), value: self.boxed(value) }
                }
                ast::PlaceKind::Variable(name) if self.excused.contains(&name.name) => UNIT,
                ast::PlaceKind::Variable(_) => self.refuse(place.span, "assignment to variables"),
                ast::PlaceKind::Index { .. } => self.refuse(place.span, "arrays"),
            },
            Seal(inner) => ExprKind::Seal(self.boxed(inner)),
            Unary { operator, operand } => ExprKind::Unary { operator: *operator, operand: self.boxed(operand) },
            Arithmetic { first, rest } => self.chain(first, rest, Operator::Arithmetic),
            Compare { left, operation } => self.chain(left, [&**operation], Operator::Comparison),
            Equal { left, operation } => self.chain(left, [&**operation], Operator::Equality),
            Logic { operator, operands } => {
                let first = self.boxed(&operands[0]);
                let operation =
                    |right: Expr| Operation { operator: Operator::Logic(*operator), operator_span: right.span, right };
                ExprKind::Chain { first, rest: self.all(&operands[1..]).into_iter().map(operation).collect_vec() }
            }
            Block(block) => self.block(block, expr.span),
            If { branches, otherwise } => self.conditional(branches, otherwise.as_deref(), expr.span),
            Ascribe { value, ty } => {
                self.refuse_type(ty);
                self.expr(value).kind
            }
            TypeAbstraction { .. } | Instantiate { .. } | Construct { .. } => self.refuse(expr.span, "types"),
            Path(_) => self.refuse(expr.span, "paths"),
            Tuple(_) | Part { .. } => self.refuse(expr.span, "tuples"),
            Array(_) | Repeat { .. } | Index { .. } => self.refuse(expr.span, "arrays"),
            Update { .. } => self.refuse(expr.span, "compound assignment"),
            Match { .. } => self.refuse(expr.span, "`match`"),
            Loop(_) => self.refuse(expr.span, "loops"),
            Break { .. } | Continue(_) | Return(_) | Try(_) => self.refuse(expr.span, "jumps"),
            Format(_) | Print(..) | Panic(_) | Assert { .. } | AssertEqual { .. } | Rust(_) => {
                self.refuse(expr.span, "macros")
            }
            Error => UNIT,
        };
        Expr { kind, span: expr.span }
    }

    fn boxed(&mut self, expr: &ast::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    fn all(&mut self, exprs: &[ast::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect_vec()
    }

    fn chain<'a, O: Copy + 'a>(
        &mut self,
        first: &ast::Expr,
        rest: impl IntoIterator<Item = &'a ast::Operation<O>>,
        wrap: fn(O) -> Operator,
    ) -> ExprKind {
        let first = self.boxed(first);
        let rest = rest.into_iter().map(|ast::Operation { operator, operator_span, right }| Operation {
            operator: wrap(*operator),
            operator_span: *operator_span,
            right: self.expr(right),
        });
        ExprKind::Chain { first, rest: rest.collect_vec() }
    }

    fn variable(&mut self, ident: &Ident) -> ExprKind {
        if let Some(place) = self.scope.find(ident) {
            return ExprKind::Variable(ident.name.clone(), place);
        }
        if !self.excused.contains(&ident.name) {
            self.diagnostics.push(self.unknown(&ident.name, ident.span));
        }
        UNIT
    }

    fn unknown(&self, name: &Name, span: Span) -> Diagnostic {
        let diagnostic = Diagnostic::new(ErrorCode::UnknownName, span, format!("cannot find the variable `{name}`"));
        let mut known = self.scope.names().collect_vec();
        known.order();
        match closest(name, known.into_iter()) {
            Some(known) => diagnostic.help(format!("did you mean `{known}`?")),
            None => diagnostic,
        }
    }

    fn closure(&mut self, closure: &ast::Closure, span: Span) -> ExprKind {
        let types = closure.parameters.iter().filter_map(|parameter| parameter.ty.as_ref());
        types.chain(&closure.result).for_each(|ty| self.refuse_type(ty));
        let names = closure.parameters.iter().map(|parameter| self.binder(&parameter.pattern)).collect_vec();
        self.distinct(names.iter().flatten().copied(), Ident::hygienic, "parameter");
        if u16::try_from(names.len()).is_err() {
            let message = format!("a function takes at most {} parameters", u16::MAX);
            self.diagnostics.push(Diagnostic::new(ErrorCode::Limit, span, message));
        }

        let parameters = names.iter().map(|name| name.map(|name| name.name.clone())).collect_vec();
        self.scope.enter_closure(&names);
        let body = self.expr(&closure.body);
        let captures = self.scope.leave_closure();
        ExprKind::Closure(Arc::new(Closure { parameters, captures, body }))
    }

    fn block(&mut self, block: &ast::Block, span: Span) -> ExprKind {
        block.items.iter().for_each(|item| self.item(item));
        let statements = block.statements.iter().map(|statement| self.statement(statement)).collect_vec();
        let tail = Box::new(block.tail.as_ref().map_or(Expr { kind: UNIT, span }, |tail| self.expr(tail)));
        statements.iter().flat_map(|statement| &statement.name).for_each(|name| self.scope.unbind_local(name));
        ExprKind::Block { statements, tail }
    }

    fn statement(&mut self, statement: &ast::Statement) -> Statement {
        let binding = match statement {
            ast::Statement::Expr(value) => return Statement { name: None, value: self.expr(value) },
            ast::Statement::Let(binding) => binding,
        };
        binding.ty.iter().for_each(|ty| self.refuse_type(ty));
        if let Some(otherwise) = &binding.otherwise {
            self.refuse(otherwise.span, "`let .. else`");
        }
        let value = self.expr(&binding.value);
        let name = self.binder(&binding.pattern);
        name.iter().for_each(|name| self.scope.bind_local(name));
        Statement { name: name.map(|name| name.name.clone()), value }
    }

    fn conditional(&mut self, branches: &[ast::Branch], otherwise: Option<&ast::Expr>, span: Span) -> ExprKind {
        let unit = || Box::new(Expr { kind: UNIT, span });
        let branches = branches.iter().map(|ast::Branch { condition, body }| {
            if let Some(pattern) = &condition.pattern {
                self.excuse(pattern);
                self.refuse(pattern.span, "`if let`");
            }
            let (condition, mut body) = (self.expr(&condition.value), self.expr(body));
            if otherwise.is_none() {
                let statements = vec![Statement { name: None, value: body }];
                body = Expr { kind: ExprKind::Block { statements, tail: unit() }, span };
            }
            Branch { condition, body }
        });
        let branches = branches.collect_vec();
        ExprKind::If { branches, otherwise: otherwise.map_or_else(unit, |otherwise| self.boxed(otherwise)) }
    }

    /// The name that `pattern` binds, unless it is `_`.
    fn binder<'a>(&mut self, pattern: &'a ast::Pattern) -> Option<&'a Ident> {
        use ast::PatternKind::*;
        let what = match &pattern.kind {
            Wildcard => return None,
            Path(ast::Path { owner: None, name }) => return Some(name),
            Mutable(_) => "`mut`",
            Path(_)
            | Binding { .. }
            | Variant { .. }
            | Fields { .. }
            | Literal(_)
            | Range { .. }
            | Tuple(_)
            | Or(_)
            | Error { .. } => "patterns",
        };
        if !self.excuse(pattern) {
            self.refuse(pattern.span, what);
        }
        None
    }

    /// Excuses the names in `pattern`, and tells whether the parser has reported it.
    fn excuse(&mut self, pattern: &ast::Pattern) -> bool {
        use ast::PatternKind::*;
        match &pattern.kind {
            Mutable(name) | Path(ast::Path { name, .. }) => _ = self.excused.insert(name.name.clone()),
            Binding { name, pattern, .. } => {
                self.excused.insert(name.name.clone());
                return self.excuse(pattern);
            }
            Tuple(ast::Parts { patterns, .. })
            | Or(patterns)
            | Variant { payload: ast::Parts { patterns, .. }, .. } => {
                return patterns.iter().filter(|part| self.excuse(part)).count() > 0;
            }
            Fields { fields, .. } => return fields.iter().filter(|field| self.excuse(&field.value)).count() > 0,
            Error { names } => {
                self.excused.extend(names.iter().map(|name| name.name.clone()));
                return true;
            }
            Wildcard | Literal(_) | Range { .. } => {}
        }
        false
    }

    fn distinct<'a, Key: Eq + Hash>(
        &mut self,
        names: impl Iterator<Item = &'a Ident>,
        key: fn(&Ident) -> Key,
        what: &str,
    ) {
        let mut seen = HashSet::default();
        for Ident { name, span, .. } in names.filter(|ident| !seen.insert(key(ident))) {
            self.diagnostics.push(Diagnostic::new(
                ErrorCode::Duplicate,
                *span,
                format!("the {what} `{name}` appears twice"),
            ));
        }
    }

    fn refuse_type(&mut self, ty: &ast::Type) {
        if !matches!(ty.kind, ast::TypeKind::Error) {
            self.refuse(ty.span, "types");
        }
    }

    fn refuse(&mut self, span: Span, what: &str) -> ExprKind {
        let diagnostic = Diagnostic::new(ErrorCode::Syntax, span, format!("λM has no {what}"));
        self.diagnostics
            .push(diagnostic.note("it has closures, calls, records, `seal`, `let`, literals, operators and `if`"));
        UNIT
    }
}

/// Also what stands in for an error.
const UNIT: ExprKind = ExprKind::Literal(Literal::Unit);
