//! The children of a node, for passes that treat most nodes alike.

use super::{Body, ExprId, ExprKind, Iterable, LocalId, Pattern, PatternKind, Place, Program, Statement};

macro_rules! patterns {
    ($kind:expr, $iter:ident, $($borrow:tt)+) => {
        match $kind {
            ExprKind::Block { statements, .. } => statements
                .$iter()
                .filter_map(|statement| match statement {
                    Statement::Let { pattern, .. } => Some(pattern),
                    Statement::Expr(_) => None,
                })
                .collect(),
            ExprKind::If { branches, .. } => branches.$iter().flat_map(|branch| $($borrow)+ branch.pattern).collect(),
            ExprKind::Match { arms, .. } => arms.$iter().map(|arm| $($borrow)+ arm.pattern).collect(),
            ExprKind::For { pattern, .. } => vec![pattern],
            _ => Vec::new(),
        }
    };
}

impl Program {
    /// Whether some node has the error type in its own. That is a fault of the checker, unless it reported something.
    pub fn has_error_type(&self) -> bool {
        let bodies = self.functions.iter().filter_map(|(_, function)| match function.body {
            Body::Code { expr, .. } => Some(expr),
            Body::Extern(_) | Body::Imported => None,
        });
        let mut pending: Vec<ExprId> = bodies.chain(self.main.iter().map(|main| main.body)).collect();
        while let Some(expr) = pending.pop() {
            if self.types.has_error(self.exprs[expr].ty) {
                return true;
            }
            pending.extend(self.exprs[expr].kind.children());
        }
        false
    }
}

impl ExprKind {
    /// The expressions directly inside this one, in the order of evaluation.
    pub fn children(&self) -> Vec<ExprId> {
        use ExprKind::*;
        match self {
            Literal(_) | Local(_) | Function(_) | Break(_) | Continue(_) | Unreachable => Vec::new(),
            Closure(super::Closure { body: child, .. })
            | TypeAbstraction { body: child, .. }
            | Instantiate { target: child, .. }
            | Field { record: child, .. }
            | Part { tuple: child, .. }
            | Unary { operand: child, .. }
            | Loop { body: child, .. }
            | Seal(child)
            | Ascribe(child)
            | Discard(child)
            | Return(child) => vec![*child],
            CallFunction { arguments: children, .. }
            | CallBuiltin { arguments: children, .. }
            | Variant { payload: children, .. }
            | Logic { operands: children, .. }
            | Tuple(children)
            | Array(children) => children.clone(),
            Format(format) | Print(format) | Panic(format) => format.arguments.clone(),
            Repeat { count: left, element: right } | Compare { left, right, .. } | Equal { left, right, .. } => {
                vec![*left, *right]
            }
            Call { callee, arguments, .. } => [*callee].into_iter().chain(arguments.iter().copied()).collect(),
            Record(fields) => fields.iter().map(|field| field.value).collect(),
            Assign { place, value } => place.children().into_iter().chain([*value]).collect(),
            Update { place, operation, .. } => place.children().into_iter().chain([operation.right]).collect(),
            Arithmetic { first, rest, .. } => [*first].into_iter().chain(rest.iter().map(|next| next.right)).collect(),
            Block { statements, tail } => {
                let children = statements.iter().flat_map(|statement| match statement {
                    Statement::Let { value, otherwise, .. } => [Some(*value), *otherwise],
                    Statement::Expr(expr) => [Some(*expr), None],
                });
                children.flatten().chain([*tail]).collect()
            }
            If { branches, otherwise } => {
                branches.iter().flat_map(|branch| [branch.value, branch.body]).chain([*otherwise]).collect()
            }
            Match { scrutinee, arms } => {
                let arms = arms.iter().flat_map(|arm| arm.guard.into_iter().chain([arm.body]));
                [*scrutinee].into_iter().chain(arms).collect()
            }
            For { over: Iterable::Range { start, end, .. }, body, .. } => vec![*start, *end, *body],
            For { over: Iterable::Array(collection) | Iterable::Map(collection), body, .. } => vec![*collection, *body],
        }
    }

    /// The patterns directly inside this expression.
    pub fn patterns(&self) -> Vec<&Pattern> {
        patterns!(self, iter, &)
    }

    /// [`patterns`](Self::patterns), to change them.
    pub fn patterns_mut(&mut self) -> Vec<&mut Pattern> {
        patterns!(self, iter_mut, &mut)
    }
}

impl Place {
    /// The expressions that find the place.
    pub fn children(&self) -> Vec<ExprId> {
        match self {
            Place::Local(_) => Vec::new(),
            Place::Field { record, .. } => vec![*record],
            Place::Element { array, index } => vec![*array, *index],
        }
    }
}

impl Pattern {
    /// The variables that it binds, each once.
    pub fn bindings(&self) -> Vec<LocalId> {
        match &self.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Range { .. } => Vec::new(),
            PatternKind::Bind(local) => vec![*local],
            PatternKind::Tuple(parts) | PatternKind::Variant { payload: parts, .. } => {
                parts.iter().flat_map(Pattern::bindings).collect()
            }
            PatternKind::Or(alternatives) => alternatives[0].bindings(),
        }
    }
}
