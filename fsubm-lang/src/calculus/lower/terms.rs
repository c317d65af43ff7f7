//! From the checker's expressions to terms.

use super::functions::{Functions, Overload, Use};
use super::refusal::{Lowered, beyond, node};
use super::types::TypeLowering;
use crate::calculus::{BinderName, Cast, Parameter, Term, TermForm, Type, TypeForm};
use crate::name::Name;
use crate::operator::{Literal, Operator};
use crate::span::Span;
use crate::typed::{self, ExprId, ExprKind, PatternKind, Place, Statement};
use crate::types::{self, Head, Scalar};

pub(super) struct Lowering<'a> {
    pub program: &'a typed::Program,
    pub functions: &'a Functions<'a>,
    pub types: TypeLowering<'a>,
    /// The functions that the terms lowered so far refer to.
    pub uses: Vec<Use>,
}

impl<'a> Lowering<'a> {
    /// A `fn` item of type `ty`. `fn id<X>(x: X) -> X { x }` becomes `for<X> |x: X| x`.
    pub(super) fn function(&mut self, ty: &Type, parameters: &[typed::LocalId], body: ExprId) -> Lowered {
        let span = self.program.exprs[body].span;
        if let TypeForm::All(name, bound, inner) = ty.form() {
            self.types.function_parameters.push(name.0.clone());
            let inner = self.function(inner, parameters, body)?;
            self.types.function_parameters.pop();
            return node(TermForm::TypeAbs(name.clone(), bound.clone(), inner), span);
        }
        let TypeForm::Arrow(types, result) = ty.form() else { unreachable!("a function has a function's type") };
        let parameter = |(local, ty): (_, &Type)| Ok(Parameter { name: self.name(local)?, ty: Some(ty.clone()) });
        let parameters = parameters.iter().copied().zip(types).map(parameter).collect::<Lowered<_>>()?;
        let term = self.term(body)?;
        let explicit = self.types.lower(self.program.exprs[body].ty, span)? != *result;
        node(TermForm::Abs(parameters, term.cast(Cast { ty: result.clone(), explicit })), span)
    }

    fn term(&mut self, id: ExprId) -> Lowered {
        use ExprKind::*;
        let &typed::Expr { ref kind, ty, span } = &self.program.exprs[id];
        let form = match kind {
            Literal(literal) => TermForm::Literal(literal.clone()),
            Local(local) => TermForm::Var(self.program.locals[*local].name.clone()),
            Closure(closure) => {
                let parameters = closure.parameters.iter().map(|local| {
                    let &typed::Local { ty, span, .. } = &self.program.locals[*local];
                    Ok(Parameter { name: self.name(*local)?, ty: Some(self.types.lower(ty, span)?) })
                });
                TermForm::Abs(parameters.collect::<Lowered<_>>()?, self.at(closure.body, closure.result)?)
            }
            TypeAbstraction { variable, body, .. } => {
                let types::Variable { name, bound } = self.program.types.variable(*variable);
                let bound = self.types.lower(bound, span)?;
                self.types.abstractions.push(*variable);
                let body = self.term(*body)?;
                self.types.abstractions.pop();
                TermForm::TypeAbs(BinderName(name), bound, body)
            }
            Function(function) => return Ok(self.overload(*function, ty, span)?.variable()),
            Call { callee, arguments, via } => self.call(*callee, *via, arguments)?,
            CallFunction { arguments, .. } => {
                let typed::Callee { expr, via } = self.program.callees[&id];
                self.call(expr, via, arguments)?
            }
            Instantiate { target, argument, via } => {
                TermForm::TypeApp(self.via(*target, *via)?, self.types.lower(*argument, span)?)
            }
            Record(fields) => return self.record(fields, ty, span),
            Field { record, label, via } => TermForm::Read(self.via(*record, *via)?, label.clone()),
            Assign { place: Place::Field { record, label, via }, value } => {
                TermForm::Write(self.via(*record, *via)?, label.clone(), self.term(*value)?)
            }
            Seal(inner) => TermForm::Seal(self.term(*inner)?),
            Ascribe(value) => return self.cast(*value, ty, true),
            Discard(value) => TermForm::Let(None, self.term(*value)?, TermForm::Literal(self::Literal::Unit).into()),
            Unary { operator, scalar, operand } => TermForm::Unary(*operator, self.operand(*operand, *scalar)?),
            Arithmetic { scalar, first, rest } => {
                let rest = rest.iter().map(|next| (Operator::Arithmetic(next.operator), next.right));
                return self.chain(*scalar, *first, rest, span);
            }
            Compare { operator, scalar, left, right } => {
                return self.chain(*scalar, *left, [(Operator::Comparison(*operator), *right)], span);
            }
            Logic { operator, operands } => {
                let rest = operands[1..].iter().map(|operand| (Operator::Logic(*operator), *operand));
                return self.chain(Scalar::Bool, operands[0], rest, span);
            }
            Equal { operator, left, right } => {
                TermForm::Binary(self.term(*left)?, Operator::Equality(*operator), self.term(*right)?)
            }
            Block { statements, tail } => return self.block(statements, *tail, ty, span),
            If { branches, otherwise } => return self.conditional(branches, *otherwise, ty, span),
            Assign { place: Place::Local(_), .. } => return Err(beyond(span, "assignment to variables")),
            Update { .. } => return Err(beyond(span, "compound assignment")),
            Struct { .. } => return Err(beyond(span, "structs")),
            CallBuiltin { name_span, .. } => return Err(beyond(*name_span, "built-in methods, arrays, maps or sets")),
            Tuple(_) | Part { .. } => return Err(beyond(span, "tuples")),
            Variant { .. } => return Err(beyond(span, "enums")),
            Array(_) | Repeat { .. } | Assign { place: Place::Element { .. }, .. } => {
                return Err(beyond(span, "arrays"));
            }
            Match { .. } => return Err(beyond(span, "pattern matching")),
            Loop { .. } | For { .. } => return Err(beyond(span, "loops")),
            Break(..) | Continue(_) | Return(_) | Unreachable => return Err(beyond(span, "jumps")),
            Format(_) | Print(_) | Eprint(_) | Panic(_) => return Err(beyond(span, "macros")),
        };
        node(form, span)
    }

    /// Chooses the overload of `function` that is a subtype of `wanted`, and notes the use.
    fn overload(&mut self, function: typed::FunctionId, wanted: types::Type, span: Span) -> Lowered<&'a Overload<'a>> {
        let overload = self.functions.choose(function, wanted, span)?;
        self.uses.push(Use { overload, span });
        Ok(&self.functions.overloads[overload])
    }

    fn cast(&mut self, id: ExprId, ty: types::Type, mut explicit: bool) -> Lowered {
        let typed::Expr { kind, span, .. } = &self.program.exprs[id];
        let term = if let ExprKind::Function(function) = kind {
            let overload = self.overload(*function, ty, *span)?;
            explicit &= overload.ty != ty;
            overload.variable()
        } else {
            self.term(id)?
        };
        Ok(term.cast(Cast { ty: self.types.lower(ty, *span)?, explicit }))
    }

    /// `id`, in a place that has the type `ty`.
    pub(super) fn at(&mut self, id: ExprId, ty: types::Type) -> Lowered {
        self.cast(id, ty, self.program.exprs[id].ty != ty)
    }

    /// `id`, used at one component of its type. The cast must be written if the checker could choose another.
    fn via(&mut self, id: ExprId, component: types::Type) -> Lowered {
        let types = &self.program.types;
        let (offered, used) = (types.exposed(self.program.exprs[id].ty), types.components(component));
        let is_ambiguous = used.iter().any(|(head, _)| offered.with_head(head).len() > 1);
        self.cast(id, component, is_ambiguous)
    }

    /// A call of `callee` at the type `via`, whose parameters choose the overload of any `fn` item among the arguments.
    fn call(&mut self, callee: ExprId, via: types::Type, arguments: &[ExprId]) -> Lowered<TermForm> {
        let (callee, types) = (self.via(callee, via)?, &self.program.types);
        let parameters = types.parts(types.components(via).with_head(&Head::Function)[0]);
        let argument = |(&id, &parameter): (&ExprId, &types::Type)| {
            let typed::Expr { kind: ExprKind::Function(function), span, .. } = &self.program.exprs[id] else {
                return self.term(id);
            };
            Ok(self.overload(*function, parameter, *span)?.variable())
        };
        Ok(TermForm::App(callee, arguments.iter().zip(&*parameters).map(argument).collect::<Lowered<_>>()?))
    }

    /// `{x: 1}`, or `Point { x: 1 }`, which is that record cast to the alias.
    fn record(&mut self, fields: &[typed::FieldValue], ty: types::Type, span: Span) -> Lowered {
        let values = fields.iter().map(|field| Ok((field.label.clone(), self.at(field.value, field.ty)?)));
        let record = node(TermForm::Record(values.collect::<Lowered<_>>()?), span)?;
        if !matches!(self.program.types.data(ty), types::TypeData::Alias(..)) {
            return Ok(record);
        }
        Ok(record.cast(Cast { ty: self.types.lower(ty, span)?, explicit: true }))
    }

    fn operand(&mut self, id: ExprId, scalar: Scalar) -> Lowered {
        self.at(id, scalar.into())
    }

    fn chain(
        &mut self,
        scalar: Scalar,
        first: ExprId,
        rest: impl IntoIterator<Item = (Operator, ExprId)>,
        span: Span,
    ) -> Lowered {
        let first = self.operand(first, scalar)?;
        rest.into_iter().try_fold(first, |left, (operator, right)| {
            node(TermForm::Binary(left, operator, self.operand(right, scalar)?), span)
        })
    }

    fn block(&mut self, statements: &[Statement], tail: ExprId, ty: types::Type, span: Span) -> Lowered {
        let statements: Vec<_> =
            statements.iter().map(|statement| self.statement(statement)).collect::<Lowered<_>>()?;
        let tail = self.at(tail, ty)?;
        statements.into_iter().try_rfold(tail, |body, (name, value)| node(TermForm::Let(name, value, body), span))
    }

    fn statement(&mut self, statement: &Statement) -> Lowered<(Option<Name>, Term)> {
        match *statement {
            Statement::Expr(value) => Ok((None, self.term(value)?)),
            Statement::Let { otherwise: Some(otherwise), .. } => {
                Err(beyond(self.program.exprs[otherwise].span, "`let .. else`"))
            }
            Statement::Let { ref pattern, value, .. } => match pattern.kind {
                PatternKind::Wildcard => Ok((None, self.at(value, pattern.ty)?)),
                PatternKind::Bind(local) => Ok((self.name(local)?, self.at(value, self.program.locals[local].ty)?)),
                PatternKind::BindAs(..)
                | PatternKind::Literal(_)
                | PatternKind::Range { .. }
                | PatternKind::CharRange { .. }
                | PatternKind::Record(_)
                | PatternKind::Tuple(_)
                | PatternKind::Variant { .. }
                | PatternKind::Or(_) => Err(beyond(self.program.exprs[value].span, "pattern matching")),
            },
        }
    }

    fn conditional(&mut self, branches: &[typed::Branch], otherwise: ExprId, ty: types::Type, span: Span) -> Lowered {
        let branches = branches.iter().map(|branch| match branch.pattern {
            Some(_) => Err(beyond(self.program.exprs[branch.value].span, "pattern matching")),
            None => Ok((self.operand(branch.value, Scalar::Bool)?, self.at(branch.body, ty)?)),
        });
        let branches: Vec<_> = branches.collect::<Lowered<_>>()?;
        let otherwise = self.at(otherwise, ty)?;
        branches
            .into_iter()
            .try_rfold(otherwise, |rest, (condition, body)| node(TermForm::If(condition, body, rest), span))
    }

    fn name(&self, local: typed::LocalId) -> Lowered<Option<Name>> {
        match &self.program.locals[local] {
            typed::Local { mutable: true, span, .. } => Err(beyond(*span, "`mut` variables")),
            typed::Local { name, .. } => Ok((&**name != "_").then(|| name.clone())),
        }
    }
}
