//! Where scopes begin and end, and where each pattern's variables come into scope.
//!
//! The syntax tree lacks whatever the parser skipped, which is often the very line that is being typed. So this only
//! notes events at token positions, and the mirror then goes through all the tokens.

use fsubm_lang::collections::{HashSet, SortBy};
use fsubm_lang::format::Format;
use fsubm_lang::name::Name;
use fsubm_lang::span::{RustCode, Span};
use fsubm_lang::syntax::Tokens;
use fsubm_lang::syntax::ast::*;

pub(super) enum Event {
    Open(ScopeKind),
    Close,
    /// The variables of the pattern with this span come into scope.
    Bind(Span),
    /// A `fn` or a `const` of the block that has just opened.
    BlockItem(Name),
    /// A format string that names variables.
    Format,
    /// Nothing up to this position is a name of fsubm's.
    Skip {
        last: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) enum ScopeKind {
    Block,
    /// It sees no variable from outside.
    Item,
    /// An item with `self` at this position.
    Method {
        receiver: u32,
    },
    /// An `impl` of the type at this position.
    Impl {
        owner: u32,
    },
}

pub(super) struct Scopes {
    /// Each happens before the token at its position. They are sorted by that.
    pub(super) events: Vec<(u32, Event)>,
    /// The positions of the `x` in `{x, y: 1}`, which is both a field and a variable.
    pub(super) shorthands: HashSet<u32>,
}

impl Scopes {
    pub(super) fn of(tokens: &Tokens, items: &[Item], body: Option<&Expr>) -> Scopes {
        let mut walk = Walk { tokens, scopes: Scopes { events: Vec::new(), shorthands: HashSet::new() } };
        items.iter().for_each(|item| walk.item(item));
        walk.optional(body);
        let mut scopes = walk.scopes;
        // It is stable, so events at one position stay in the order of the walk.
        scopes.events.order_by(|(position, _)| *position);
        scopes
    }
}

struct Walk<'a> {
    tokens: &'a Tokens,
    scopes: Scopes,
}

impl Walk<'_> {
    fn note(&mut self, position: u32, event: Event) {
        self.scopes.events.push((position, event));
    }

    fn scope(&mut self, kind: ScopeKind, span: Span, inside: impl FnOnce(&mut Self)) {
        self.note(span.first, Event::Open(kind));
        inside(self);
        self.note(span.last + 1, Event::Close);
    }

    fn skip(&mut self, RustCode(span): RustCode) {
        self.note(span.first, Event::Skip { last: span.last });
    }

    fn item(&mut self, Item { kind, span, .. }: &Item) {
        // Items are walked before the statements around them. Opening after the keyword keeps this scope from opening
        // before that of the statement before it has closed.
        let inside = Span { first: span.first + 1, ..*span };
        match kind {
            ItemKind::Function(Function { receiver, parameters, body, .. }) => {
                let method = receiver.as_ref().map(|receiver| ScopeKind::Method { receiver: receiver.name.span.first });
                self.scope(method.unwrap_or(ScopeKind::Item), inside, |walk| {
                    walk.parameters(parameters);
                    match body {
                        FunctionBody::Code(body) => walk.expr(body),
                        FunctionBody::Extern(code) => walk.skip(*code),
                        FunctionBody::Omitted => {}
                    }
                });
            }
            ItemKind::Impl(Impl { owner, items, .. }) => {
                let kind = ScopeKind::Impl { owner: owner.span.first };
                self.scope(kind, inside, |walk| items.iter().for_each(|item| walk.item(item)));
            }
            ItemKind::Const { value, .. } => self.scope(ScopeKind::Item, inside, |walk| walk.expr(value)),
            ItemKind::Alias { .. } | ItemKind::Struct { .. } | ItemKind::Enum { .. } | ItemKind::Error { .. } => {
                self.scope(ScopeKind::Item, inside, |_| {});
            }
            ItemKind::ExternType { .. } | ItemKind::Use(_) => self.skip(RustCode(inside)),
        }
    }

    fn parameters(&mut self, parameters: &[Parameter]) {
        parameters.iter().for_each(|Parameter { pattern, .. }| self.bind(pattern, pattern.span));
    }

    /// The variables of `pattern` are in scope after `after`.
    fn bind(&mut self, pattern: &Pattern, after: Span) {
        self.note(after.last + 1, Event::Bind(pattern.span));
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::Fields { fields, .. } => {
                    let shorthands = fields.iter().filter(|field| field.label.span.last == field.value.span.last);
                    self.scopes.shorthands.extend(shorthands.map(|field| field.label.span.first));
                    pending.extend(fields.iter().map(|field| &field.value));
                }
                PatternKind::Binding { pattern, .. } => pending.push(pattern),
                PatternKind::Variant { payload: parts, .. } | PatternKind::Tuple(parts) => {
                    pending.extend(&parts.patterns)
                }
                PatternKind::Or(alternatives) => pending.extend(alternatives),
                PatternKind::Wildcard
                | PatternKind::Mutable(_)
                | PatternKind::Path(_)
                | PatternKind::Literal(_)
                | PatternKind::Range { .. }
                | PatternKind::Error { .. } => {}
            }
        }
    }

    /// `body`, in which the variables of `pattern` are in scope.
    fn bound_in(&mut self, pattern: Option<&Pattern>, body: &Expr) {
        // The parser puts a missing body at the token before, which is where the cursor is.
        if matches!(body.kind, ExprKind::Error) {
            return;
        }
        let before = Span::at(body.span.first.saturating_sub(1));
        self.scope(ScopeKind::Block, body.span, |walk| {
            pattern.into_iter().for_each(|pattern| walk.bind(pattern, before));
            walk.expr(body);
        });
    }

    fn block(&mut self, Block { items, statements, tail }: &Block, span: Span) {
        for item in items {
            if let ItemKind::Function(Function { name, .. }) | ItemKind::Const { name, .. } = &item.kind {
                self.note(span.first, Event::BlockItem(name.name.clone()));
            }
            self.item(item);
        }
        for statement in statements {
            match statement {
                Statement::Expr(expr) => self.expr(expr),
                Statement::Let(binding) => {
                    let Let { pattern, value, otherwise, .. } = &**binding;
                    self.all([value].into_iter().chain(otherwise));
                    self.bind(pattern, otherwise.as_ref().unwrap_or(value).span);
                }
            }
        }
        self.optional(tail.as_deref());
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn optional(&mut self, expr: Option<&Expr>) {
        self.all(expr);
    }

    fn format(&mut self, Format { arguments, .. }: &Format<Expr>) {
        // A variable in a hole has the span of the string, where a written argument would have a name.
        let is_capture = |argument: &&Expr| {
            matches!(argument.kind, ExprKind::Path(_)) && self.tokens.spelled(argument.span.first).contains('"')
        };
        if let Some(capture) = arguments.iter().find(is_capture) {
            self.note(capture.span.first, Event::Format);
        }
        self.all(arguments);
    }

    fn place(&mut self, place: &Place) {
        match &place.kind {
            PlaceKind::Variable(_) => {}
            PlaceKind::Field { record, .. } => self.expr(record),
            PlaceKind::Index { collection, index } => self.all([collection, index]),
        }
    }

    fn looping(&mut self, Loop { kind, body, .. }: &Loop) {
        let pattern = match kind {
            LoopKind::Forever => None,
            LoopKind::While(Condition { pattern, value }) => {
                self.expr(value);
                pattern.as_ref()
            }
            LoopKind::For { pattern, over } => {
                match over {
                    Iterable::Range { start, end, .. } => self.all([start, end]),
                    Iterable::Collection(collection) => self.expr(collection),
                }
                Some(pattern)
            }
        };
        self.bound_in(pattern, body);
    }

    fn expr(&mut self, expr: &Expr) {
        use ExprKind::*;
        match &expr.kind {
            Literal(_) | Path(_) | Continue(_) | Error => {}
            Rust(code) => self.skip(*code),
            Record(fields) | Construct { fields, .. } => {
                let shorthands = fields.iter().filter(|field| field.label.span == field.value.span);
                self.scopes.shorthands.extend(shorthands.map(|field| field.label.span.first));
                self.all(fields.iter().map(|field| &field.value));
            }
            Tuple(parts) | Array(parts) | Logic { operands: parts, .. } => self.all(parts),
            Repeat { element: one, count: other } | Index { collection: one, index: other } => {
                self.all([&**one, other])
            }
            TypeAbstraction { body: inner, .. }
            | Instantiate { target: inner, .. }
            | Field { record: inner, .. }
            | Part { tuple: inner, .. }
            | Seal(inner)
            | Ascribe { value: inner, .. }
            | Unary { operand: inner, .. }
            | Try(inner) => self.expr(inner),
            Break { value, .. } | Return(value) => self.optional(value.as_deref()),
            Call { callee, arguments } => self.all([&**callee].into_iter().chain(arguments)),
            MethodCall(call) => self.all([&call.receiver].into_iter().chain(&call.arguments)),
            Assign { place, value } => {
                self.place(place);
                self.expr(value);
            }
            Update { place, operation } => {
                self.place(place);
                self.expr(&operation.right);
            }
            Arithmetic { first, rest } => self.all([&**first].into_iter().chain(rest.iter().map(|next| &next.right))),
            Compare { left, operation } => self.all([&**left, &operation.right]),
            Equal { left, operation } => self.all([&**left, &operation.right]),
            Closure(closure) => self.scope(ScopeKind::Block, expr.span, |walk| {
                walk.parameters(&closure.parameters);
                walk.expr(&closure.body);
            }),
            Block(block) => self.scope(ScopeKind::Block, expr.span, |walk| walk.block(block, expr.span)),
            If { branches, otherwise } => {
                for Branch { condition, body } in branches {
                    self.expr(&condition.value);
                    self.bound_in(condition.pattern.as_ref(), body);
                }
                self.optional(otherwise.as_deref());
            }
            Match { scrutinee, arms } => {
                self.expr(scrutinee);
                for Arm { pattern, guard, body } in arms {
                    // The arms that `matches!` stands for have their bodies at its name, before the pattern.
                    let last = guard.iter().chain([body]).fold(pattern.span, |all, part| all.to(part.span)).last;
                    self.scope(ScopeKind::Block, Span { last, ..pattern.span }, |walk| {
                        walk.bind(pattern, pattern.span);
                        walk.all(guard.iter().chain([body]));
                    });
                }
            }
            Loop(looping) => self.looping(looping),
            Format(format) | Print(_, format) | Panic(format) => self.format(format),
            Assert { condition, message } => {
                self.expr(condition);
                self.format(message);
            }
            AssertEqual { left, right, message, .. } => {
                self.all([&**left, right]);
                message.iter().for_each(|message| self.format(message));
            }
        }
    }
}
