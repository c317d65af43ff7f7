//! The operands, locals and blocks inside a statement, for passes that treat most statements alike.

use super::code::{Block, Compared, Conversion, Lambda, Local, Operand, Place, PlaceKind, Rvalue, Statement};
use super::repr::Unboxed;
use crate::builtins::Passing;

/// What an operation does with an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Computes with it.
    Scalar(Unboxed),
    /// Keeps it, and so needs a `Value`.
    Consume,
    /// Looks at it, which a `Value` and a `Ref` both allow.
    Inspect,
    /// Needs a `Ref`.
    Borrow,
    /// Takes it as it is, unless it is a tuple.
    AsItIs,
    /// Hands it to a local, a parameter or a result, whose representation says what is needed.
    Transfer,
}

impl Use {
    fn of(scalar: Option<Unboxed>) -> Use {
        scalar.map_or(Use::Inspect, Use::Scalar)
    }
}

impl From<Passing> for Use {
    fn from(passing: Passing) -> Use {
        match passing {
            Passing::Int => Use::Scalar(Unboxed::Int),
            Passing::Float => Use::Scalar(Unboxed::Float),
            Passing::Bool => Use::Scalar(Unboxed::Bool),
            Passing::Owned => Use::Consume,
            Passing::Text | Passing::Borrowed => Use::Inspect,
            Passing::Unit | Passing::Callback { .. } => Use::AsItIs,
        }
    }
}

type OperandVisitor<'v> = &'v mut dyn FnMut(&mut Operand, Use);

fn each(operands: &mut [Operand], how: Use, visit: OperandVisitor) {
    for operand in operands {
        visit(operand, how);
    }
}

impl Statement {
    /// Its own operands, and not those in its block.
    pub fn visit_operands(&mut self, visit: OperandVisitor) {
        match self {
            Statement::Let { value, .. } => value.visit_operands(visit),
            Statement::Assign(assignments) => {
                for assignment in assignments {
                    visit(&mut assignment.value, Use::Transfer);
                }
            }
            Statement::Store { place, value } => {
                place.visit_operands(visit);
                visit(value, place.content.scalar().map_or(Use::Consume, Use::Scalar));
            }
            Statement::If { condition, .. } => visit(condition, Use::Scalar(Unboxed::Bool)),
            Statement::ForEntries { collection, .. } => visit(collection, Use::Inspect),
            Statement::Return(values) => each(values, Use::Transfer, visit),
            Statement::Panic { message, .. } => each(&mut message.arguments, Use::AsItIs, visit),
            Statement::Declare(_)
            | Statement::Drop(_)
            | Statement::Block { .. }
            | Statement::Loop { .. }
            | Statement::NoFree { .. }
            | Statement::Break(_)
            | Statement::Continue(_)
            | Statement::Unreachable => {}
        }
    }

    /// The block directly inside it, which may be the body of a closure.
    pub fn block_mut(&mut self) -> Option<&mut Block> {
        match self {
            Statement::Block { body, .. }
            | Statement::If { body, .. }
            | Statement::Loop { body, .. }
            | Statement::ForEntries { body, .. }
            | Statement::NoFree { body, .. } => Some(body),
            Statement::Let { .. } => self.lambda_mut().map(|lambda| &mut lambda.body),
            Statement::Declare(_)
            | Statement::Assign(_)
            | Statement::Store { .. }
            | Statement::Drop(_)
            | Statement::Break(_)
            | Statement::Continue(_)
            | Statement::Return(_)
            | Statement::Panic { .. }
            | Statement::Unreachable => None,
        }
    }

    /// The closure or callback that it defines.
    pub fn lambda_mut(&mut self) -> Option<&mut Lambda> {
        let Statement::Let { value: Rvalue::Closure(lambda) | Rvalue::Callback { lambda, .. }, .. } = self else {
            return None;
        };
        Some(lambda)
    }

    /// The place that it reads or writes.
    pub fn place_mut(&mut self) -> Option<&mut Place> {
        let (Statement::Store { place, .. }
        | Statement::Let {
            value: Rvalue::Load(place) | Rvalue::Peek { place, .. } | Rvalue::Replace { place, .. },
            ..
        }) = self
        else {
            return None;
        };
        Some(place)
    }

    /// The locals that it names itself, and not those in its block.
    pub fn visit_own_locals(&mut self, visit: &mut dyn FnMut(&mut Local, Mention)) {
        self.visit_operands(&mut |operand, _| operand.visit_locals(visit));
        if let Some(Place { kind: PlaceKind::Field { slot: Some(slot), .. }, .. }) = self.place_mut() {
            visit(slot, Mention::Read);
        }
        if let Some(lambda) = self.lambda_mut() {
            lambda.captures.iter_mut().for_each(|local| visit(local, Mention::Captured));
            lambda.parameters.iter_mut().for_each(|local| visit(local, Mention::Declared));
        }
        if let Statement::Drop(local)
        | Statement::Let {
            value: Rvalue::Peek { proof: local, .. } | Rvalue::Pin { proof: Some(local), .. },
            ..
        } = self
        {
            visit(local, Mention::Read);
        }
        match self {
            Statement::Let { targets: locals, .. }
            | Statement::Declare(locals)
            | Statement::ForEntries { entry: locals, .. } => {
                for local in locals {
                    visit(local, Mention::Declared);
                }
            }
            Statement::Assign(assignments) => {
                for assignment in assignments {
                    visit(&mut assignment.target, Mention::Assigned);
                }
            }
            Statement::NoFree { proof, .. } => visit(proof, Mention::Declared),
            Statement::Store { .. }
            | Statement::Drop(_)
            | Statement::Block { .. }
            | Statement::If { .. }
            | Statement::Loop { .. }
            | Statement::Break(_)
            | Statement::Continue(_)
            | Statement::Return(_)
            | Statement::Panic { .. }
            | Statement::Unreachable => {}
        }
    }
}

impl Rvalue {
    fn visit_operands(&mut self, visit: OperandVisitor) {
        const INT: Use = Use::Scalar(Unboxed::Int);
        match self {
            Rvalue::None | Rvalue::Closure(_) | Rvalue::Callback { .. } => {}
            Rvalue::Use(operand) | Rvalue::Seal(operand) | Rvalue::Some(operand) => visit(operand, Use::Transfer),
            Rvalue::Call { arguments, .. } => each(arguments, Use::Transfer, visit),
            Rvalue::Unary { scalar, operand, .. } => visit(operand, Use::Scalar(*scalar)),
            Rvalue::Arithmetic { scalar, left, right, .. } => {
                visit(left, Use::Scalar(*scalar));
                visit(right, Use::Scalar(*scalar));
            }
            Rvalue::Equal { compared, left, right, .. } => {
                let how = if let Compared::Scalars(scalar) = compared { Use::Scalar(*scalar) } else { Use::Inspect };
                visit(left, how);
                visit(right, how);
            }
            Rvalue::Compare { scalar, left, right, .. } => {
                visit(left, Use::of(*scalar));
                visit(right, Use::of(*scalar));
            }
            Rvalue::Step { counter: operand, .. } | Rvalue::Reserve { count: operand, .. } => visit(operand, INT),
            Rvalue::Concat { pieces, .. } => each(pieces, Use::Inspect, visit),
            Rvalue::Append { start, pieces, .. } => {
                visit(start, Use::Consume);
                each(pieces, Use::Inspect, visit);
            }
            Rvalue::Format { text, .. } | Rvalue::Print { text, .. } => each(&mut text.arguments, Use::AsItIs, visit),
            Rvalue::Tuple(kept)
            | Rvalue::Array(kept)
            | Rvalue::Variant { payload: kept, .. }
            | Rvalue::Record { fields: kept, .. }
            | Rvalue::CallRust { arguments: kept, .. }
            | Rvalue::ClosureObject { captures: kept, .. } => each(kept, Use::Consume, visit),
            Rvalue::Cell(kept) => visit(kept, Use::Consume),
            Rvalue::Part { whole, .. } | Rvalue::Parts(whole) | Rvalue::Payload(whole) => visit(whole, Use::Borrow),
            Rvalue::IsSome(value)
            | Rvalue::SoleCodePoint(value)
            | Rvalue::IsVariant { value, .. }
            | Rvalue::RecordFromArray { array: value, .. }
            | Rvalue::Pin { array: value, .. }
            | Rvalue::PinnedLength(value)
            | Rvalue::FindFields { record: value, .. } => visit(value, Use::Inspect),
            Rvalue::InBounds { array: value, index: int } | Rvalue::Fill { element: value, count: int, .. } => {
                visit(value, Use::Inspect);
                visit(int, INT);
            }
            Rvalue::Load(place) | Rvalue::Peek { place, .. } => place.visit_operands(visit),
            Rvalue::Replace { place, value } => {
                place.visit_operands(visit);
                visit(value, Use::Consume);
            }
            Rvalue::CallBuiltin { builtin, arguments, .. } => {
                for (argument, passing) in arguments.iter_mut().zip(builtin.parameters()) {
                    visit(argument, Use::from(*passing));
                }
            }
            Rvalue::CallValue { callee, arguments, .. } => {
                visit(callee, Use::Inspect);
                each(arguments, Use::Borrow, visit);
            }
        }
    }
}

impl Place {
    fn visit_operands(&mut self, visit: OperandVisitor) {
        match &mut self.kind {
            PlaceKind::Field { record: holder, .. } | PlaceKind::Cell(holder) => visit(holder, Use::Inspect),
            PlaceKind::Element { array, index } => {
                visit(array, Use::Inspect);
                visit(index, Use::Scalar(Unboxed::Int));
            }
        }
    }
}

impl Operand {
    fn visit_locals(&mut self, visit: &mut dyn FnMut(&mut Local, Mention)) {
        match self {
            Operand::Constant(_) => {}
            Operand::Local(local) => visit(local, Mention::Read),
            Operand::Converted(conversion, operand) => {
                if let Conversion::Keep(proof) = conversion {
                    visit(proof, Mention::Read);
                }
                operand.visit_locals(visit);
            }
        }
    }
}

/// Why a statement names a local.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Mention {
    Declared,
    Assigned,
    Read,
    Captured,
}

/// Every statement at any depth, closures included, each before those inside it.
pub fn visit_statements(block: &mut [Statement], visit: &mut dyn FnMut(&mut Statement)) {
    for statement in block {
        visit(statement);
        if let Some(inner) = statement.block_mut() {
            visit_statements(inner, visit);
        }
    }
}

/// Every mention of a local at any depth. A local's declaration comes first.
pub fn visit_locals(block: &mut [Statement], visit: &mut dyn FnMut(&mut Local, Mention)) {
    visit_statements(block, &mut |statement| statement.visit_own_locals(visit));
}
