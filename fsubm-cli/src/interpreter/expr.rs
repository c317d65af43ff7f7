//! What each kind of expression does.

use fsubm_core::runtime::{Int, Shape, Value, Variant, never};
use fsubm_lang::name::Name;
use fsubm_lang::operator::Equality;
use fsubm_lang::span::Span;
use fsubm_lang::typed::{self, ExprId, ExprKind, FieldValue, Operation, VariantId};
use fsubm_lang::types::{EnumId, Scalar, Type};

use super::function::{Compiler, Position, Variable};
use super::{Flow, Frame, Jump, Node, all, builtin, node, scalar, stuck};

impl Compiler<'_> {
    pub(super) fn expr(&mut self, id: ExprId) -> Node {
        self.expr_in(id, Position::Inner)
    }

    pub(super) fn exprs(&mut self, ids: &[ExprId]) -> Vec<Node> {
        ids.iter().map(|id| self.expr(*id)).collect()
    }

    pub(super) fn expr_in(&mut self, id: ExprId, position: Position) -> Node {
        let plain = self.uncrested(id, position);
        let ty = self.program.exprs[id].ty;
        // In a `polyread` function, `Top` also stands for two types that differ, and either may allow a write.
        if self.crest && !(self.in_polyread && ty == Type::TOP) && self.program.types.is_readonly(ty) {
            node(move |frame| plain(frame).map(Value::seal))
        } else {
            plain
        }
    }

    fn uncrested(&mut self, id: ExprId, position: Position) -> Node {
        let typed::Expr { kind, span, .. } = &self.program.exprs[id];
        let span = *span;
        match kind {
            ExprKind::Literal(literal) => {
                let value = scalar::literal(literal);
                node(move |_| Ok(value.clone()))
            }
            ExprKind::Local(local) => {
                let variable = self.variable(*local);
                node(move |frame| Ok(variable.get(frame)))
            }
            ExprKind::Function(function) => self.function_value(*function),
            ExprKind::Closure(closure) => self.closure(&closure.parameters, &closure.captures, closure.body),
            ExprKind::TypeAbstraction { body, captures, .. } => self.closure(&[], captures, *body),
            ExprKind::Call { callee, arguments, .. } => self.call(*callee, arguments, span),
            ExprKind::Instantiate { target, .. } => self.call(*target, &[], span),
            ExprKind::CallFunction { function, arguments } => self.call_function(id, *function, arguments, position),
            &ExprKind::CallBuiltin { builtin, ref arguments, name_span } => {
                self.apply(arguments, name_span, move |arguments| builtin::call(builtin, &arguments))
            }
            ExprKind::Record(fields) => self.record(fields),
            ExprKind::Field { record, label, .. } => {
                let label = label.clone();
                self.apply_to_one(*record, span, move |record| field(&record, &label))
            }
            ExprKind::Assign { place, value } => self.assign(place, *value, span),
            ExprKind::Update { place, scalar, operation } => self.update(place, *scalar, *operation, span),
            ExprKind::Seal(value) => self.apply_to_one(*value, span, Value::seal),
            ExprKind::Ascribe(value) => self.expr_in(*value, position),
            ExprKind::Discard(value) => {
                let value = self.expr_in(*value, self.discarded(position));
                node(move |frame| value(frame).map(|_| Value::UNIT))
            }
            ExprKind::Tuple(parts) => self.apply(parts, span, Value::tuple_from),
            &ExprKind::Part { tuple, index } => {
                self.apply_to_one(tuple, span, move |tuple| tuple.borrow().part(index).own())
            }
            ExprKind::Variant { variant, payload } => self.variant(*variant, payload, span),
            ExprKind::Array(elements) => self.apply(elements, span, Value::new_array),
            ExprKind::Repeat { count, element } => self.repeat(*count, *element, span),
            &ExprKind::Unary { operator, scalar, operand } => {
                self.apply_to_one(operand, span, move |operand| scalar::unary(operator, scalar, &operand))
            }
            ExprKind::Arithmetic { scalar, first, rest } => self.arithmetic(*scalar, *first, rest),
            &ExprKind::Compare { operator, scalar, left, right } => {
                self.relate(left, right, span, move |left, right| scalar::compare(operator, scalar, left, right))
            }
            &ExprKind::Equal { operator, left, right } => {
                self.relate(left, right, span, move |left, right| left.equals(right) == (operator == Equality::Equal))
            }
            ExprKind::Logic { operator, operands } => self.logic(*operator, operands, position),
            ExprKind::Block { statements, tail } => self.block(statements, *tail, position),
            ExprKind::If { branches, otherwise } => self.branches(branches, *otherwise, position),
            ExprKind::Match { scrutinee, arms } => self.arms(*scrutinee, arms, position),
            ExprKind::Loop { id, body } => self.endless_loop(*id, *body),
            ExprKind::For { id, over, pattern, body } => self.for_loop(*id, over, pattern, *body),
            &ExprKind::Break(target) => node(move |_| Err(Jump::Break(target))),
            &ExprKind::Continue(target) => node(move |_| Err(Jump::Continue(target))),
            ExprKind::Return(value) => {
                let value = self.expr_in(*value, Position::Tail);
                node(move |frame| Err(Jump::Return(value(frame)?)))
            }
            ExprKind::Format(format) => self.formatted(format, span, |_, text| text.into()),
            ExprKind::Print(format) => {
                self.formatted(format, span, |machine, text| builtin::unit(|| machine.print(&text)))
            }
            ExprKind::Panic(format) => self.formatted(format, span, |_, text| panic!("{text}")),
            ExprKind::Unreachable => node(|_| never()),
        }
    }

    /// Evaluates the operands, and then does something with them that may panic at `span`.
    fn apply(&mut self, operands: &[ExprId], span: Span, operation: impl Fn(Vec<Value>) -> Value + 'static) -> Node {
        let operands = self.exprs(operands);
        node(move |frame| {
            let operands = all(&operands, frame)?;
            frame.at(span);
            let result = operation(operands);
            Ok(frame.machine.counted(result))
        })
    }

    fn apply_to_one(&mut self, operand: ExprId, span: Span, operation: impl Fn(Value) -> Value + 'static) -> Node {
        let operand = self.expr(operand);
        node(move |frame| {
            let operand = operand(frame)?;
            frame.at(span);
            Ok(operation(operand))
        })
    }

    fn relate(
        &mut self,
        left: ExprId,
        right: ExprId,
        span: Span,
        holds: impl Fn(&Value, &Value) -> bool + 'static,
    ) -> Node {
        let (left, right) = (self.expr(left), self.expr(right));
        node(move |frame| {
            let (left, right) = (left(frame)?, right(frame)?);
            frame.at(span);
            Ok(holds(&left, &right).into())
        })
    }

    fn call(&mut self, callee: ExprId, arguments: &[ExprId], span: Span) -> Node {
        let (callee, arguments) = (self.expr(callee), self.exprs(arguments));
        node(move |frame| {
            let (callee, arguments) = (callee(frame)?, all(&arguments, frame)?);
            frame.at(span);
            Ok(callee.call(&arguments))
        })
    }

    fn record(&mut self, fields: &[FieldValue]) -> Node {
        let shape = Shape::intern(fields.iter().map(|field| &*field.label));
        let mut slot =
            |field: &FieldValue| (shape.position(&field.label).unwrap_or_else(|| never()), self.expr(field.value));
        let fields: Vec<(usize, Node)> = fields.iter().map(&mut slot).collect();
        node(move |frame| {
            let mut slots = vec![Value::UNIT; fields.len()];
            for (position, value) in &fields {
                slots[*position] = value(frame)?;
            }
            Ok(Value::record_from(shape, slots))
        })
    }

    fn variant(&mut self, id: VariantId, payload: &[ExprId], span: Span) -> Node {
        let types = &self.program.types;
        let variant = match id.owner {
            EnumId::OPTION => return self.apply(payload, span, |mut payload| payload.pop().into()),
            EnumId::RESULT => [Variant::OK, Variant::ERR][id.index],
            EnumId::ORDERING => [Variant::LESS, Variant::EQUAL, Variant::GREATER][id.index],
            owner => Variant::intern(types.enumeration(owner).identity.0, id.index as u16, &types.variant(id).name),
        };
        self.apply(payload, span, move |payload| Value::variant_from(variant, payload))
    }

    fn repeat(&mut self, count: ExprId, element: ExprId, span: Span) -> Node {
        let (count, element) = (self.expr(count), self.expr(element));
        node(move |frame| {
            let count = scalar::int(&count(frame)?);
            frame.at(span);
            let mut elements = Int(count).elements();
            frame.machine.spend(count as usize);
            for _ in 0..count {
                elements.push(element(frame)?);
            }
            Ok(Value::new_array(elements))
        })
    }

    fn arithmetic(&mut self, scalar: Scalar, first: ExprId, rest: &[Operation]) -> Node {
        let first = self.expr(first);
        let rest: Vec<(Operation, Node)> =
            rest.iter().map(|operation| (*operation, self.expr(operation.right))).collect();
        node(move |frame| {
            let mut left = first(frame)?;
            for (operation, right) in &rest {
                let right = right(frame)?;
                left = operate(frame, *operation, scalar, &left, &right);
            }
            Ok(left)
        })
    }

    fn place(&mut self, place: &typed::Place) -> Place {
        match place {
            typed::Place::Local(local) => Place::Variable(self.variable(*local)),
            typed::Place::Field { record, label, .. } => {
                Place::Field { record: self.expr(*record), label: label.clone() }
            }
            typed::Place::Element { array, index } => {
                Place::Element { array: self.expr(*array), index: self.expr(*index) }
            }
        }
    }

    fn assign(&mut self, place: &typed::Place, value: ExprId, span: Span) -> Node {
        let (place, value) = (self.place(place), self.expr(value));
        node(move |frame| {
            let (cell, value) = (place.find(frame)?, value(frame)?);
            frame.at(span);
            Ok(cell.replace(frame, value))
        })
    }

    fn update(&mut self, place: &typed::Place, scalar: Scalar, operation: Operation, span: Span) -> Node {
        let (place, right) = (self.place(place), self.expr(operation.right));
        node(move |frame| {
            let cell = place.find(frame)?;
            frame.at(span);
            let (old, right) = (cell.get(frame), right(frame)?);
            let new = operate(frame, operation, scalar, &old, &right);
            frame.at(span);
            cell.replace(frame, new);
            Ok(Value::UNIT)
        })
    }
}

fn operate(frame: &Frame<'_>, operation: Operation, scalar: Scalar, left: &Value, right: &Value) -> Value {
    frame.at(operation.span);
    let result = scalar::arithmetic(operation.operator, scalar, left, right);
    if scalar == Scalar::Str { frame.machine.counted(result) } else { result }
}

/// The left of an assignment, generic over whether its operands have been evaluated.
enum Place<Operand = Node> {
    Variable(Variable),
    Field { record: Operand, label: Name },
    Element { array: Operand, index: Operand },
}

impl Place {
    fn find(&self, frame: &mut Frame<'_>) -> Flow<Place<Value>> {
        Ok(match self {
            Place::Variable(variable) => Place::Variable(*variable),
            Place::Field { record, label } => Place::Field { record: record(frame)?, label: label.clone() },
            Place::Element { array, index } => Place::Element { array: array(frame)?, index: index(frame)? },
        })
    }
}

impl Place<Value> {
    fn get(&self, frame: &Frame<'_>) -> Value {
        match self {
            Place::Variable(variable) => variable.get(frame),
            Place::Field { record, label } => field(record, label),
            Place::Element { array, index } => array.array().at(scalar::int(index)),
        }
    }

    fn replace(&self, frame: &mut Frame<'_>, value: Value) -> Value {
        match self {
            Place::Variable(variable) => variable.replace(frame, value),
            Place::Field { record, label } => record.try_set(label, value).unwrap_or_else(|fault| stuck(fault)),
            Place::Element { array, index } => array.array().set(scalar::int(index), value),
        }
    }
}

fn field(record: &Value, label: &str) -> Value {
    record.try_get(label).unwrap_or_else(|fault| stuck(fault))
}
