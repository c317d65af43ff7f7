//! λM's only check: that a program keeps to the untyped calculus, and that its names are in scope.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Branch, Closure, Expr, ExprKind, Operation, Place, Resolved, Statement};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::hygiene::SyntaxContext;
use crate::name::{Ident, Name, closest};
use crate::operator::{Literal, Operator};
use crate::sort::Arrange;
use crate::span::Span;
use crate::syntax::ast;

/// Resolves a λM program.
pub fn program(program: &ast::Program) -> Resolved {
    let mut resolver = Resolver { functions: vec![Function::default()], ..Resolver::default() };
    for item in &program.items {
        resolver.item(item);
    }
    let body = resolver.expr(&program.body);
    resolver.diagnostics.arrange_by_key(|diagnostic| diagnostic.span);
    Resolved { body, diagnostics: resolver.diagnostics }
}

#[derive(Default)]
struct Resolver {
    /// The functions around the current expression, innermost last.
    functions: Vec<Function>,
    /// The names that something refused has declared. Their uses are no further errors.
    excused: FxHashSet<Name>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
struct Function {
    /// For each name, its bindings in scope, innermost last.
    scope: FxHashMap<Name, Vec<Binding>>,
    locals: usize,
    captures: Vec<Place>,
    /// From a variable's place in the function around this one to its place here.
    captured: FxHashMap<Place, Place>,
}

struct Binding {
    context: SyntaxContext,
    place: Place,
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
                    fields.iter().map(|field| (field.label.name.clone(), self.expr(&field.value))).collect(),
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
                ExprKind::Chain { first, rest: self.all(&operands[1..]).into_iter().map(operation).collect() }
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
        exprs.iter().map(|expr| self.expr(expr)).collect()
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
        ExprKind::Chain { first, rest: rest.collect() }
    }

    fn bind(&mut self, Ident { name, context, .. }: &Ident, place: Place) {
        self.current().scope.entry(name.clone()).or_default().push(Binding { context: *context, place });
    }

    fn variable(&mut self, Ident { name, span, context }: &Ident) -> ExprKind {
        let mut bindings = self.functions.iter().enumerate().rev().flat_map(|(depth, function)| {
            function.scope.get(name).into_iter().flatten().rev().map(move |binding| (depth, binding))
        });
        let same_expansion = bindings.clone().find(|(_, binding)| binding.context == *context);
        let Some((depth, &Binding { mut place, .. })) = same_expansion.or_else(|| bindings.next()) else {
            if !self.excused.contains(name) {
                self.diagnostics.push(self.unknown(name, *span));
            }
            return UNIT;
        };
        for Function { captures, captured, .. } in &mut self.functions[depth + 1..] {
            place = *captured.entry(place).or_insert_with(|| {
                captures.push(place);
                Place::Captured(captures.len() - 1)
            });
        }
        ExprKind::Variable(name.clone(), place)
    }

    fn unknown(&self, name: &Name, span: Span) -> Diagnostic {
        let diagnostic = Diagnostic::new(ErrorCode::UnknownName, span, format!("cannot find the variable `{name}`"));
        let scopes = self.functions.iter().flat_map(|function| &function.scope);
        let mut known: Vec<&str> = scopes.filter(|(_, places)| !places.is_empty()).map(|(known, _)| &**known).collect();
        known.arrange();
        match closest(name, known.into_iter()) {
            Some(known) => diagnostic.help(format!("did you mean `{known}`?")),
            None => diagnostic,
        }
    }

    fn closure(&mut self, closure: &ast::Closure, span: Span) -> ExprKind {
        let types = closure.parameters.iter().filter_map(|parameter| parameter.ty.as_ref());
        types.chain(&closure.result).for_each(|ty| self.refuse_type(ty));
        let names: Vec<_> = closure.parameters.iter().map(|parameter| self.binder(&parameter.pattern)).collect();
        self.distinct(names.iter().flatten().copied(), Ident::hygienic, "parameter");
        if u16::try_from(names.len()).is_err() {
            let message = format!("a function takes at most {} parameters", u16::MAX);
            self.diagnostics.push(Diagnostic::new(ErrorCode::Limit, span, message));
        }

        let parameters: Vec<_> = names.iter().map(|name| name.map(|name| name.name.clone())).collect();
        self.functions.push(Function::default());
        for (index, name) in names.iter().enumerate() {
            name.iter().for_each(|name| self.bind(name, Place::Argument(index)));
        }
        let body = self.expr(&closure.body);
        let captures = self.functions.pop().unwrap_or_default().captures;
        ExprKind::Closure(Arc::new(Closure { parameters, captures, body }))
    }

    fn block(&mut self, block: &ast::Block, span: Span) -> ExprKind {
        block.items.iter().for_each(|item| self.item(item));
        let statements: Vec<_> = block.statements.iter().map(|statement| self.statement(statement)).collect();
        let tail = Box::new(block.tail.as_ref().map_or(Expr { kind: UNIT, span }, |tail| self.expr(tail)));
        let function = self.current();
        for name in statements.iter().filter_map(|statement| statement.name.as_ref()) {
            function.scope.get_mut(name).and_then(Vec::pop);
            function.locals -= 1;
        }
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
        if let Some(name) = name {
            let place = Place::Local(self.current().locals);
            self.bind(name, place);
            self.current().locals += 1;
        }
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
        let branches = branches.collect();
        ExprKind::If { branches, otherwise: otherwise.map_or_else(unit, |otherwise| self.boxed(otherwise)) }
    }

    /// The name that `pattern` binds, unless it is `_`.
    fn binder<'a>(&mut self, pattern: &'a ast::Pattern) -> Option<&'a Ident> {
        match &pattern.kind {
            ast::PatternKind::Wildcard => {}
            ast::PatternKind::Path(ast::Path { owner: None, name }) => return Some(name),
            kind => {
                if !self.excuse(pattern) {
                    self.refuse(
                        pattern.span,
                        if let ast::PatternKind::Mutable(_) = kind { "`mut`" } else { "patterns" },
                    );
                }
            }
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

    fn current(&mut self) -> &mut Function {
        self.functions.last_mut().expect("the program is the outermost function")
    }

    fn distinct<'a, Key: Eq + Hash>(
        &mut self,
        names: impl Iterator<Item = &'a Ident>,
        key: fn(&Ident) -> Key,
        what: &str,
    ) {
        let mut seen = FxHashSet::default();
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
