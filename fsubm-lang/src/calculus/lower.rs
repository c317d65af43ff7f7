//! From a checked program, or a resolved λM program, to a term.

use super::{Base, BinderName, Cast, Parameter, Term, TermForm, Type, TypeForm, Variable};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::name::Name;
use crate::operator::{Literal, Operator};
use crate::span::Span;
use crate::typed::{self, ExprId, ExprKind, PatternKind, Place, Statement};
use crate::types::{self, Scalar, TypeData, Types, Var};
use crate::{limits, untyped};

type Lowered<T = Term> = Result<T, Diagnostic>;

/// The term for a snippet that the checker has accepted, cast to the snippet's type.
///
/// It fails at the first construct that is beyond Part 1 with `let`, scalars, operators and `if`.
pub fn lower(program: &typed::Program) -> Result<Term, Diagnostic> {
    if let Some(item) = program.modules.iter().flat_map(|(_, module)| &module.items).next() {
        return Err(beyond(item.name.span, "items"));
    }
    let main = program.main.as_ref().ok_or_else(|| beyond(Span::default(), "modules"))?;
    if let Some(splice) = main.splices.first() {
        return Err(beyond(program.locals[splice.local].span, "`rust!`"));
    }
    let mut lowering =
        Lowering { program, types: TypeLowering { types: &program.types, binders: Vec::new(), work: 0 } };
    lowering.at(main.body, program.exprs[main.body].ty)
}

/// `ty` as a tree. A failure is reported at `span`.
pub fn lower_type(types: &Types, ty: types::Type, span: Span) -> Result<Type, Diagnostic> {
    TypeLowering { types, binders: Vec::new(), work: 0 }.whole(ty, span)
}

/// The term for a λM program that resolved without a mistake.
pub fn lower_untyped(expr: &untyped::Expr) -> Result<Term, Diagnostic> {
    use untyped::ExprKind::*;
    let node = |form| node(form, expr.span);
    node(match &expr.kind {
        Literal(literal) => TermForm::Literal(literal.clone()),
        Variable(name, _) => TermForm::Var(name.clone()),
        Closure(closure) => {
            let parameters = closure.parameters.iter().map(|name| Parameter { name: name.clone(), ty: None });
            TermForm::Abs(parameters.collect(), lower_untyped(&closure.body)?)
        }
        Call { callee, arguments } => {
            TermForm::App(lower_untyped(callee)?, arguments.iter().map(lower_untyped).collect::<Lowered<_>>()?)
        }
        Record(fields) => {
            let fields = fields.iter().map(|(label, value)| Ok((label.clone(), lower_untyped(value)?)));
            TermForm::Record(fields.collect::<Lowered<_>>()?)
        }
        Read { record, label } => TermForm::Read(lower_untyped(record)?, label.name.clone()),
        Write { record, label, value } => {
            TermForm::Write(lower_untyped(record)?, label.name.clone(), lower_untyped(value)?)
        }
        Seal(inner) => TermForm::Seal(lower_untyped(inner)?),
        Unary { operator, operand } => TermForm::Unary(*operator, lower_untyped(operand)?),
        Chain { first, rest } => {
            return rest.iter().try_fold(lower_untyped(first)?, |left, next| {
                node(TermForm::Binary(left, next.operator, lower_untyped(&next.right)?))
            });
        }
        Block { statements, tail } => {
            return statements.iter().try_rfold(lower_untyped(tail)?, |body, statement| {
                node(TermForm::Let(statement.name.clone(), lower_untyped(&statement.value)?, body))
            });
        }
        If { branches, otherwise } => {
            return branches.iter().try_rfold(lower_untyped(otherwise)?, |rest, branch| {
                node(TermForm::If(lower_untyped(&branch.condition)?, lower_untyped(&branch.body)?, rest))
            });
        }
    })
}

fn node(form: TermForm, span: Span) -> Lowered {
    Some(Term::from(form)).filter(|term| !term.is_too_large()).ok_or_else(|| too_large(span, "program"))
}

fn beyond(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(ErrorCode::Syntax, span, format!("the calculus has no {what}"))
        .note("this command covers the paper's terms and types, with `let`, scalars, operators and `if`")
        .help("`fsubm check` and `fsubm run` take the whole language")
}

fn too_large(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(ErrorCode::Limit, span, format!("this {what} is too large to write out in the calculus"))
}

struct Lowering<'a> {
    program: &'a typed::Program,
    types: TypeLowering<'a>,
}

impl Lowering<'_> {
    fn term(&mut self, id: ExprId) -> Lowered {
        use ExprKind::*;
        let &typed::Expr { ref kind, ty, span } = &self.program.exprs[id];
        let form = match kind {
            Literal(literal) => TermForm::Literal(literal.clone()),
            Local(local) => TermForm::Var(self.program.locals[*local].name.clone()),
            Closure(closure) => {
                let parameters = closure.parameters.iter().map(|local| {
                    let &typed::Local { ty, span, .. } = &self.program.locals[*local];
                    Ok(Parameter { name: self.name(*local)?, ty: Some(self.types.whole(ty, span)?) })
                });
                TermForm::Abs(parameters.collect::<Lowered<_>>()?, self.at(closure.body, closure.result)?)
            }
            TypeAbstraction { variable, body, .. } => {
                let types::Variable { name, bound } = self.program.types.variable(*variable);
                let bound = self.types.whole(bound, span)?;
                self.types.binders.push(*variable);
                let body = self.term(*body)?;
                self.types.binders.pop();
                TermForm::TypeAbs(BinderName(name), bound, body)
            }
            Call { callee, arguments, via } => {
                let callee = self.via(*callee, *via)?;
                TermForm::App(callee, arguments.iter().map(|argument| self.term(*argument)).collect::<Lowered<_>>()?)
            }
            Instantiate { target, argument, via } => {
                TermForm::TypeApp(self.via(*target, *via)?, self.types.whole(*argument, span)?)
            }
            Record(fields) => {
                let fields = fields.iter().map(|field| Ok((field.label.clone(), self.at(field.value, field.ty)?)));
                TermForm::Record(fields.collect::<Lowered<_>>()?)
            }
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
            Function(_) | CallFunction { .. } => return Err(beyond(span, "items")),
            CallBuiltin { name_span, .. } => return Err(beyond(*name_span, "built-in methods, arrays or maps")),
            Tuple(_) | Part { .. } => return Err(beyond(span, "tuples")),
            Variant { .. } => return Err(beyond(span, "enums")),
            Struct { .. } => return Err(beyond(span, "structs")),
            Array(_) | Repeat { .. } | Assign { .. } => return Err(beyond(span, "arrays")),
            Match { .. } => return Err(beyond(span, "pattern matching")),
            Loop { .. } | For { .. } => return Err(beyond(span, "loops")),
            Break(..) | Continue(_) | Return(_) | Unreachable => return Err(beyond(span, "jumps")),
            Format(_) | Print(_) | Eprint(_) | Panic(_) => return Err(beyond(span, "macros")),
        };
        node(form, span)
    }

    fn cast(&mut self, id: ExprId, ty: types::Type, explicit: bool) -> Lowered {
        let term = self.term(id)?;
        let cast = Cast { ty: self.types.whole(ty, self.program.exprs[id].span)?, explicit };
        Ok(term.with_casts([term.casts(), &[cast]].concat()))
    }

    /// `id`, in a place that has the type `ty`.
    fn at(&mut self, id: ExprId, ty: types::Type) -> Lowered {
        self.cast(id, ty, self.program.exprs[id].ty != ty)
    }

    /// `id`, used at one component of its type.
    fn via(&mut self, id: ExprId, component: types::Type) -> Lowered {
        let types = &self.program.types;
        let (offered, used) = (types.exposed(self.program.exprs[id].ty), types.components(component));
        let has_rivals = used.iter().any(|(head, _)| offered.with_head(head).len() > 1);
        self.cast(id, component, has_rivals)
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
                _ => Err(beyond(self.program.exprs[value].span, "pattern matching")),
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

struct TypeLowering<'a> {
    types: &'a Types,
    /// The variables of the enclosing type abstractions, innermost last.
    binders: Vec<Var>,
    /// Nodes made so far. An interned type can be huge as a tree.
    work: usize,
}

impl TypeLowering<'_> {
    fn whole(&mut self, ty: types::Type, span: Span) -> Lowered<Type> {
        let (ty, before) = (Inside { ty, quantifiers: 0 }, self.work);
        self.part(ty, span, (before + limits::CALCULUS_DEPTH).min(limits::CALCULUS_SIZE))
    }

    fn part(&mut self, Inside { ty, quantifiers }: Inside, span: Span, most_work: usize) -> Lowered<Type> {
        self.work += 1;
        if self.work > most_work {
            return Err(too_large(span, "type"));
        }
        let types = self.types;
        let mut part = |ty, more| self.part(Inside { ty, quantifiers: quantifiers + more }, span, most_work);
        Ok(Type::from(match types.data(ty) {
            TypeData::Top => TypeForm::Top,
            TypeData::Scalar(scalar) => TypeForm::Base(Base::Scalar(scalar)),
            TypeData::Tuple(parts) if parts.is_empty() => TypeForm::Base(Base::Unit),
            TypeData::Bound(index) => TypeForm::Bound(index as usize),
            TypeData::Var(id) => match self.binders.iter().rev().position(|binder| *binder == id) {
                Some(index) => TypeForm::Bound(quantifiers + index),
                None => TypeForm::Var(Variable { id, name: types.variable(id).name }),
            },
            TypeData::Field(label, field) => TypeForm::Record(label, part(field, 0)?),
            TypeData::Record(parts) | TypeData::Intersection(parts) => {
                return Ok(Type::intersection(parts.iter().map(|ty| part(*ty, 0)).collect::<Lowered<Vec<_>>>()?));
            }
            TypeData::Function(parameters, result) => {
                TypeForm::Arrow(parameters.iter().map(|ty| part(*ty, 0)).collect::<Lowered<_>>()?, part(result, 0)?)
            }
            TypeData::ForAll { name, bound, body } => TypeForm::All(BinderName(name), part(bound, 0)?, part(body, 1)?),
            TypeData::Readonly(inner) => TypeForm::Readonly(part(inner, 0)?),
            _ => return Err(beyond(span, &format!("type `{}`", types.display(ty)))),
        }))
    }
}

/// A part of a type, with the number of quantifiers around it there.
struct Inside {
    ty: types::Type,
    quantifiers: usize,
}

impl Type {
    /// The type as the subtyping algorithm knows it: the inverse of [`lower_type`].
    pub fn intern(&self, types: &Types) -> types::Type {
        let intern = |part: &Type| part.intern(types);
        types.intern(match self.form() {
            TypeForm::Top => TypeData::Top,
            TypeForm::Base(Base::Unit) => TypeData::Tuple([].into()),
            TypeForm::Base(Base::Scalar(scalar)) => TypeData::Scalar(*scalar),
            TypeForm::Var(variable) => TypeData::Var(variable.id),
            TypeForm::Bound(index) => TypeData::Bound(*index as u32),
            TypeForm::Arrow(parameters, result) => {
                TypeData::Function(parameters.iter().map(intern).collect(), intern(result))
            }
            TypeForm::All(BinderName(name), bound, body) => {
                TypeData::ForAll { name: name.clone(), bound: intern(bound), body: intern(body) }
            }
            TypeForm::And(..) => TypeData::Intersection(self.components().into_iter().map(intern).collect()),
            TypeForm::Record(label, field) => TypeData::Field(label.clone(), intern(field)),
            TypeForm::Readonly(inner) => TypeData::Readonly(intern(inner)),
        })
    }
}
