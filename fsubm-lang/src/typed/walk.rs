//! The items of a program and the children of a node, for passes that treat most of them alike.

use super::{
    Body, ExprId, ExprKind, Item, Iterable, LocalId, Module, ModuleId, Pattern, PatternKind, Place, Program, Statement,
};
use crate::collections::{CollectVec, PushAll};

macro_rules! patterns {
    ($kind:expr, $iter:ident, $($borrow:tt)+) => {
        match $kind {
            Block { statements, .. } => statements
                .$iter()
                .filter_map(|statement| match statement {
                    Statement::Let { pattern, .. } => Some(pattern),
                    Statement::Expr(_) => None,
                })
                .collect_vec(),
            If { branches, .. } => branches.$iter().flat_map(|branch| $($borrow)+ branch.pattern).collect_vec(),
            Match { arms, .. } => arms.$iter().map(|arm| $($borrow)+ arm.pattern).collect_vec(),
            For { pattern, .. } => vec![pattern],
            Literal(_) | Local(_) | Function(_) | Closure(_) | TypeAbstraction { .. } | Call { .. }
            | CallFunction { .. } | CallBuiltin { .. } | Instantiate { .. } | Record(_) | Struct { .. } | Field { .. }
            | Assign { .. } | Update { .. } | Seal(_) | Ascribe(_) | Discard(_) | Tuple(_) | Part { .. }
            | Variant { .. } | Array(_) | Repeat { .. } | Unary { .. } | Arithmetic { .. } | Compare { .. }
            | Equal { .. } | Logic { .. } | Loop { .. } | Break(..) | Continue(_) | Return(_) | Format(_) | Print(_)
            | Eprint(_) | Panic(_) | Unreachable => Vec::new(),
        }
    };
}

impl Program {
    /// The module or snippet that was checked. The others are what it imports.
    pub fn own_module(&self) -> (ModuleId, &Module) {
        self.modules.iter().last().expect("the code that was checked is a module")
    }

    /// The [`Module::items`] of every module.
    pub fn items(&self) -> Vec<&Item> {
        let mut items = Vec::new();
        for (_, module) in self.modules.iter() {
            items.push_all(&module.items);
        }
        items
    }

    /// Whether the type of some node contains the error type. Without an error, that is a fault of the checker.
    pub fn has_error_type(&self) -> bool {
        let bodies = self.functions.iter().filter_map(|(_, function)| match function.body {
            Body::Code { expr, .. } => Some(expr),
            Body::Extern(_) | Body::Imported => None,
        });
        let mut nodes = bodies.chain(self.main.iter().map(|main| main.body)).flat_map(|body| self.descendants(body));
        nodes.any(|expr| self.types.has_error(self.exprs[expr].ty))
    }

    /// `root` and every expression inside it, each before its children, in written order.
    pub fn descendants(&self, root: ExprId) -> impl Iterator<Item = ExprId> {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            pending.push_all(self.exprs[expr].kind.children().into_iter().rev());
            Some(expr)
        })
    }

    /// The expression that gives `expr` its value: the tail of a block, through any number of them.
    pub fn tail(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Block { tail, .. } = self.exprs[expr].kind {
            expr = tail;
        }
        expr
    }
}

impl ExprKind {
    /// The expressions directly inside this one, in the order of evaluation.
    pub fn children(&self) -> Vec<ExprId> {
        use ExprKind::*;
        match self {
            Literal(_) | Local(_) | Function(_) | Continue(_) | Unreachable => Vec::new(),
            Break(_, value) => value.iter().copied().collect_vec(),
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
            Format(format) | Print(format) | Eprint(format) | Panic(format) => format.arguments.clone(),
            Repeat { count: left, element: right } | Compare { left, right, .. } | Equal { left, right, .. } => {
                vec![*left, *right]
            }
            Call { callee, arguments, .. } => [&[*callee], &arguments[..]].concat(),
            Record(fields) | Struct { fields, .. } => fields.iter().map(|field| field.value).collect_vec(),
            Assign { place, value } => [&place.children()[..], &[*value]].concat(),
            Update { place, operation, .. } => [&place.children()[..], &[operation.right]].concat(),
            Arithmetic { first, rest, .. } => {
                [&[*first], &rest.iter().map(|next| next.right).collect_vec()[..]].concat()
            }
            Block { statements, tail } => {
                let mut children = Vec::new();
                for statement in statements {
                    let (Statement::Let { value, .. } | Statement::Expr(value)) = statement;
                    children.push(*value);
                    if let Statement::Let { otherwise: Some(otherwise), .. } = statement {
                        children.push(*otherwise);
                    }
                }
                children.push(*tail);
                children
            }
            If { branches, otherwise } => {
                let mut children = Vec::new();
                for branch in branches {
                    children.extend_from_slice(&[branch.value, branch.body]);
                }
                children.push(*otherwise);
                children
            }
            Match { scrutinee, arms } => {
                let mut children = vec![*scrutinee];
                for arm in arms {
                    children.extend_from_slice(arm.guard.as_slice());
                    children.push(arm.body);
                }
                children
            }
            For { over: Iterable::Range { start, end, .. }, body, .. } => vec![*start, *end, *body],
            For {
                over: Iterable::Array(collection) | Iterable::Map(collection) | Iterable::Set(collection),
                body,
                ..
            } => vec![*collection, *body],
        }
    }

    /// Whether evaluating this expression always evaluates each of its children once, in order.
    pub fn is_strict(&self) -> bool {
        use ExprKind::*;
        match self {
            Closure(_)
            | TypeAbstraction { .. }
            | Repeat { .. }
            | Logic { .. }
            | Block { .. }
            | If { .. }
            | Match { .. }
            | Loop { .. }
            | For { .. } => false,
            Literal(_)
            | Local(_)
            | Function(_)
            | Call { .. }
            | CallFunction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Record(_)
            | Struct { .. }
            | Field { .. }
            | Assign { .. }
            | Update { .. }
            | Seal(_)
            | Ascribe(_)
            | Discard(_)
            | Tuple(_)
            | Part { .. }
            | Variant { .. }
            | Array(_)
            | Unary { .. }
            | Arithmetic { .. }
            | Compare { .. }
            | Equal { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable => true,
        }
    }

    /// The patterns directly inside this expression.
    pub fn patterns(&self) -> Vec<&Pattern> {
        use ExprKind::*;
        patterns!(self, iter, &)
    }

    /// [`patterns`](Self::patterns), to change them.
    pub fn patterns_mut(&mut self) -> Vec<&mut Pattern> {
        use ExprKind::*;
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
    /// The patterns directly inside this one.
    pub fn children(&self) -> Vec<&Pattern> {
        use PatternKind::*;
        match &self.kind {
            Wildcard | Bind(_) | Literal(_) | Range { .. } | CharRange { .. } => Vec::new(),
            BindAs(_, inner) => vec![inner],
            Record(fields) => fields.iter().map(|field| &field.pattern).collect_vec(),
            Tuple(parts) | Variant { payload: parts, .. } | Or(parts) => parts.iter().collect_vec(),
        }
    }

    /// [`children`](Self::children), to change them.
    pub fn children_mut(&mut self) -> Vec<&mut Pattern> {
        use PatternKind::*;
        match &mut self.kind {
            Wildcard | Bind(_) | Literal(_) | Range { .. } | CharRange { .. } => Vec::new(),
            BindAs(_, inner) => vec![inner],
            Record(fields) => fields.iter_mut().map(|field| &mut field.pattern).collect_vec(),
            Tuple(parts) | Variant { payload: parts, .. } | Or(parts) => parts.iter_mut().collect_vec(),
        }
    }

    /// The variable that this pattern binds to the whole value.
    pub fn binding(&self) -> Option<LocalId> {
        if let PatternKind::Bind(local) | PatternKind::BindAs(local, _) = self.kind { Some(local) } else { None }
    }

    /// The variables that it binds, each once.
    pub fn bindings(&self) -> Vec<LocalId> {
        if let PatternKind::Or(alternatives) = &self.kind {
            return alternatives[0].bindings();
        }
        let mut bindings = self.binding().map_or_else(Vec::new, |local| vec![local]);
        for child in self.children() {
            bindings.append(&mut child.bindings());
        }
        bindings
    }
}
