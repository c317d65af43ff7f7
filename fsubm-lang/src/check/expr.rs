//! The two judgements, `infer` and `check`, and subsumption between them.

use super::Checker;
use super::alternatives::Alternatives;
use super::context::Expect;
use super::error::{ErrorKind, ItemError};
use crate::format::Stream;
use crate::name::Ident;
use crate::operator::Literal;
use crate::span::{RustCode, Span};
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind};
use crate::types::{Component, Head, Type, Verdict};

impl Checker<'_> {
    /// The types of `expr`. The expectation only guides inference: the outcome need not meet it.
    pub(super) fn infer(&mut self, expr: &ast::Expr, expect: Expect) -> Alternatives {
        if self.must_stop(expr.span) || !self.operands.take_step() {
            return self.placeholder(Type::ERROR, expr.span).into();
        }
        let inferred = self.infer_by_form(expr, expect);
        self.must_stop(expr.span);
        inferred
    }

    /// `expr` at a subtype of `ty`.
    pub(super) fn check(&mut self, expr: &ast::Expr, ty: Type) -> ExprId {
        let inferred = self.infer(expr, Expect::Type(ty));
        self.conform(expr, inferred, ty)
    }

    /// `expr` where one type is needed and none is expected.
    pub(super) fn synthesize(&mut self, expr: &ast::Expr) -> ExprId {
        self.infer(expr, Expect::Nothing).first
    }

    /// [`check`](Self::check) if a type is expected, else [`infer`](Self::infer).
    pub(super) fn check_or_infer(&mut self, expr: &ast::Expr, expect: Expect) -> Alternatives {
        match expect {
            Expect::Type(ty) => self.check(expr, ty).into(),
            Expect::Nothing | Expect::Unused | Expect::Taking(_) => self.infer(expr, expect),
        }
    }

    /// Checks operands only for their own errors, after the call or operation that takes them has failed.
    pub(super) fn check_for_errors<'e>(&mut self, operands: impl IntoIterator<Item = &'e ast::Expr>) {
        for operand in operands {
            self.infer(operand, Expect::ANYTHING);
        }
    }

    /// Subsumption, after the instantiation that a generic function's name may imply.
    pub(super) fn conform(&mut self, expr: &ast::Expr, inferred: Alternatives, ty: Type) -> ExprId {
        let is_name = matches!(expr.kind, ast::ExprKind::Path(_));
        let specialized = is_name.then(|| self.specialize_to_fit(&inferred, ty)).flatten();
        self.subsume(&specialized.unwrap_or(inferred), ty)
    }

    /// Rule sub: the first alternative whose type is a subtype of `expected`.
    pub(super) fn subsume(&mut self, found: &Alternatives, expected: Type) -> ExprId {
        let mut kind = ErrorKind::Mismatch { found: self.type_of(found.first), expected, value: Some(found.first) };
        for alternative in found.iter() {
            match self.types.subtype(self.type_of(alternative), expected) {
                Verdict::Yes => return alternative,
                Verdict::No => {}
                Verdict::Unknown => kind = ErrorKind::Undecided { sub: self.type_of(alternative), sup: expected },
            }
        }
        self.refuse(self.span_of(found.first), kind)
    }

    /// Whether `found <: expected`, with an error at `span` if not.
    pub(super) fn require(&mut self, found: Type, expected: Type, span: Span) -> bool {
        match self.types.subtype(found, expected) {
            Verdict::Yes => return true,
            Verdict::No => self.report(span, ErrorKind::Mismatch { found, expected, value: None }),
            Verdict::Unknown => self.report(span, ErrorKind::Undecided { sub: found, sup: expected }),
        }
        false
    }

    /// The components with this head that the expected type asks for.
    pub(super) fn wanted(&self, expect: Expect, head: &Head) -> Vec<Component> {
        match expect {
            Expect::Type(ty) => self.types.components(ty).with_head(head),
            Expect::Nothing | Expect::Unused | Expect::Taking(_) => Vec::new(),
        }
    }

    /// Whether the expected type is that of an earlier error.
    pub(super) fn is_excused(&self, expect: Expect) -> bool {
        matches!(expect, Expect::Type(ty) if self.types.components(ty).bottom() == Some(Type::ERROR))
    }

    /// What to expect of a part of a literal, given the types that are asked of that part.
    ///
    /// `is_hopeless` says that the whole literal cannot fit, as in `let n: Int = ([], 1)`. That is then the error, and
    /// the `[]` need not complain that it has no type.
    pub(super) fn expect_part(&self, asked: Vec<Type>, is_hopeless: bool) -> Expect {
        match *asked {
            [] if is_hopeless => Expect::ANYTHING,
            [] => Expect::Nothing,
            _ => Expect::Type(self.types.intersection(asked)),
        }
    }

    /// Whether the expected type has a component that a value cannot provide.
    pub(super) fn rules_out(&self, expect: Expect, provides: impl Fn(&Head) -> bool) -> bool {
        matches!(expect, Expect::Type(ty) if !self.types.components(ty).iter().all(|(head, _)| provides(head)))
    }

    pub(super) fn literal(&mut self, literal: Literal, span: Span) -> ExprId {
        let ty = match literal {
            Literal::Unit => Type::UNIT,
            Literal::Int(_) => Type::INT,
            Literal::Float(_) => Type::FLOAT,
            Literal::Bool(_) => Type::BOOL,
            Literal::Str(_) => Type::STR,
        };
        self.node(ExprKind::Literal(literal), ty, span)
    }

    fn infer_by_form(&mut self, expr: &ast::Expr, expect: Expect) -> Alternatives {
        use ast::ExprKind::*;
        let span = expr.span;
        match &expr.kind {
            Literal(literal) => self.literal(literal.clone(), span).into(),
            Path(path) => self.path(path, expect, span),
            Closure(closure) => self.abs(closure, expect, span).into(),
            TypeAbstraction { binder, body } => self.t_abs(binder, body, expect, span),
            Call { callee, arguments } => self.app(callee, arguments, expect, span),
            Instantiate { target, arguments } => self.t_app(target, arguments, span),
            Record(fields) => self.record_intro(fields, expect, span).into(),
            Field { record, label } => self.record_elim(record, label, span),
            Assign { place, value } => self.assign(place, value, expect, span),
            Seal(inner) => self.seal(inner, expect, span),
            Ascribe { value, ty } => self.ascribe(value, ty, span).into(),

            Construct { path, arguments, fields } => self.construct(path, arguments, fields, expect, span).into(),
            MethodCall(call) => self.method_call(call, expect, span),
            Update { place, operation } => self.update(place, operation, span).into(),
            Tuple(parts) => self.tuple(parts, expect, span).into(),
            Part { tuple, index, index_span } => self.part(tuple, *index, *index_span, span),
            Array(elements) => self.array(elements, expect, span).into(),
            Repeat { element, count } => self.repeat(element, count, expect, span).into(),
            Index { collection, index } => self.index(collection, index, span),

            Unary { operator, operand } => self.unary(*operator, operand, span).into(),
            Arithmetic { first, rest } => self.arithmetic(first, rest, span).into(),
            Compare { left, operation } => self.compare(left, operation, span).into(),
            Equal { left, operation } => self.equal(left, operation, span).into(),
            Logic { operator, operands } => self.logic(*operator, operands, span).into(),

            Block(block) => self.block(block, expect, span),
            If { branches, otherwise } => self.conditional(branches, otherwise.as_deref(), expect, span).into(),
            Match { scrutinee, arms } => self.matching(scrutinee, arms, expect, span).into(),
            Loop(written) => self.loop_expr(written, expect, span).into(),
            Break { label, value } => self.break_out(label.as_ref(), value.as_deref(), span).into(),
            Continue(label) => self.continue_on(label.as_ref(), span).into(),
            Return(value) => self.return_from(value.as_deref(), span).into(),
            Try(value) => self.question_mark(value, span).into(),

            Format(format) => self.formatting(format, ExprKind::Format, Type::STR, span).into(),
            Print(Stream::Stdout, format) => self.formatting(format, ExprKind::Print, Type::UNIT, span).into(),
            Print(Stream::Stderr, format) => self.formatting(format, ExprKind::Eprint, Type::UNIT, span).into(),
            Panic(format) => self.formatting(format, ExprKind::Panic, Type::NEVER, span).into(),
            Assert { condition, message } => self.assert(condition, message, span).into(),
            AssertEqual { operator, left, right, message } => {
                self.assert_equal(*operator, left, right, message.as_ref(), span).into()
            }
            Rust(code) => self.splice(*code, expect, span).into(),
            Error => {
                let ty = self.reported_elsewhere();
                self.placeholder(ty, span).into()
            }
        }
    }

    fn splice(&mut self, code: RustCode, expect: Expect, span: Span) -> ExprId {
        match expect {
            _ if self.names.scope.in_item => self.refuse(span, ItemError::SpliceInItem),
            Expect::Type(ty) => {
                let local = self.local_at(&Ident::new("_", span), ty, false);
                self.splices.insert(local, code);
                self.node(ExprKind::Local(local), ty, span)
            }
            Expect::Nothing | Expect::Unused | Expect::Taking(_) => self.refuse(span, ErrorKind::UntypedSplice),
        }
    }
}
