//! The dispatch on nodes, and the nodes that build values.

use fsubm_lang::operator::Literal;
use fsubm_lang::sort::Arrange;
use fsubm_lang::typed::{ExprId, ExprKind, FieldValue, VariantId};
use proc_macro2::TokenStream;
use quote::quote;

use super::facts::sorted_labels;
use super::jump::Jump;
use super::layout::{UNBOXED_PARTS, Unboxed};
use super::operand::Operand;
use super::place::OldValue;
use super::{Flow, Generator};

/// A literal with more entries than this is filled one at a time, so that they are not all variables at once.
const ENTRIES_AT_ONCE: usize = 32;

impl Generator<'_> {
    pub(super) fn expr(&mut self, id: ExprId) -> Flow {
        let operand = self.dispatch(id)?;
        if self.inhabited_layout(self.node(id).ty).is_some() { Ok(operand) } else { self.unreachable() }
    }

    fn dispatch(&mut self, id: ExprId) -> Flow {
        let node = self.node(id);
        match &node.kind {
            ExprKind::Literal(literal) => Ok(self.literal(literal)),
            ExprKind::Local(local) => Ok(self.read_variable(*local)),
            ExprKind::Function(function) => Ok(self.function_value(*function)),
            ExprKind::Closure(closure) => Ok(self.closure_value(&closure.parameters, &closure.captures, closure.body)),
            ExprKind::TypeAbstraction { body, captures, .. } => Ok(self.closure_value(&[], captures, *body)),
            ExprKind::Call { callee, arguments, .. } => self.call(*callee, arguments, node.ty),
            ExprKind::Instantiate { target, .. } => self.call(*target, &[], node.ty),
            ExprKind::CallFunction { arguments, .. } if self.facts.is_tail_call(id) => self.tail_call(arguments),
            ExprKind::CallFunction { function, arguments } => self.call_function(*function, arguments),
            ExprKind::CallBuiltin { builtin, arguments, name_span } => {
                self.builtin(*builtin, arguments, name_span.first, node.ty)
            }
            ExprKind::Record(fields) => self.record(fields),
            ExprKind::Field { record, label, .. } => self.read_field(*record, label, node.ty),
            ExprKind::Assign { place, value } => self.assign(node, place, *value, OldValue::Used),
            ExprKind::Update { place, scalar, operation } => self.update(node, place, *scalar, *operation),
            ExprKind::Seal(value) => self.expr(*value).map(|value| self.seal(value)),
            ExprKind::Ascribe(value) => self.expr(*value),
            ExprKind::Discard(value) => self.discard(*value).map(|()| Operand::Unit),
            ExprKind::Tuple(parts) => self.tuple(parts),
            ExprKind::Part { tuple, index } => self.tuple_part(*tuple, *index),
            ExprKind::Variant { variant, payload } => self.build_variant(*variant, payload),
            ExprKind::Array(elements) => self.array(elements),
            ExprKind::Repeat { count, element } => self.repeat(*count, *element, node.span.first),
            ExprKind::Unary { operator, scalar, operand } => self.unary(*operator, *scalar, *operand, node.span.first),
            ExprKind::Arithmetic { scalar, first, rest } => self.arithmetic(*scalar, *first, rest),
            ExprKind::Compare { operator, scalar, left, right } => self.compare(*operator, *scalar, [*left, *right]),
            ExprKind::Equal { operator, left, right } => self.equal(*operator, [*left, *right], node.span.first),
            ExprKind::Logic { operator, operands } => self.logic(*operator, operands),
            ExprKind::Block { statements, tail } => self.block(statements, *tail),
            ExprKind::If { branches, otherwise } => self.conditional(branches, *otherwise, node.ty),
            ExprKind::Match { scrutinee, arms } => self.match_arms(*scrutinee, arms, node.ty),
            ExprKind::Loop { id, body } => self.around_loop(*body, |this| this.endless_loop(*id, *body)),
            ExprKind::For { id, over, pattern, body } => {
                self.around_loop(*body, |this| this.for_loop(*id, over, pattern, *body))
            }
            ExprKind::Break(id) => self.jump(Jump::Break(*id), Operand::Unit),
            ExprKind::Continue(id) => self.jump(Jump::Continue(*id), Operand::Unit),
            ExprKind::Return(value) => self.return_value(*value),
            ExprKind::Format(format) => self.format(format, node.span.first),
            ExprKind::Print(format) => self.print(format, node.span.first),
            ExprKind::Panic(format) => self.panic(format, node.span.first),
            ExprKind::Unreachable => self.unreachable(),
        }
    }

    /// Evaluates a node for its effects.
    pub(super) fn discard(&mut self, id: ExprId) -> Flow<()> {
        let node = self.node(id);
        match &node.kind {
            ExprKind::Assign { place, value } => self.assign(node, place, *value, OldValue::Unused).map(drop),
            _ => self.expr(id).map(drop),
        }
    }

    /// Evaluates the nodes from left to right. Each keeps the value that it had, whatever the later ones assign.
    pub(super) fn operands(&mut self, ids: &[ExprId]) -> Flow<Vec<Operand>> {
        let last_assignment = ids.iter().rposition(|&id| self.facts.of(id).assigns).unwrap_or(0);
        let mut operands = Vec::with_capacity(ids.len());
        for (index, &id) in ids.iter().enumerate() {
            let operand = self.expr(id)?;
            operands.push(if index < last_assignment { self.stable(operand) } else { operand });
        }
        Ok(operands)
    }

    pub(super) fn operand_array<const N: usize>(&mut self, ids: [ExprId; N]) -> Flow<[Operand; N]> {
        let mut operands = self.operands(&ids)?.into_iter();
        Ok(ids.map(|_| operands.next().expect("each node gives an operand")))
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Operand {
        let rt = &self.rt;
        match literal {
            Literal::Unit => Operand::Unit,
            Literal::Int(int) => Operand::Scalar(Unboxed::Int, quote!(#int)),
            // By its bits, because infinities and NaN have no literal, and lints judge the others.
            Literal::Float(float) => {
                let bits = float.to_bits();
                Operand::Scalar(Unboxed::Float, quote!(#rt::float(#bits)))
            }
            Literal::Bool(bool) => Operand::Scalar(Unboxed::Bool, quote!(#bool)),
            Literal::Str(text) => {
                let text = &**text;
                self.receive(super::layout::Layout::Lent, quote!(#rt::Ref::literal(&#text)))
            }
        }
    }

    fn seal(&mut self, operand: Operand) -> Operand {
        match operand {
            Operand::Unit | Operand::Scalar(..) => operand,
            Operand::Owned(value) => Operand::Owned(self.define_value(quote!(#value.seal()))),
            Operand::Lent(loan) => {
                let reference = self.reference(operand);
                Operand::Lent(loan.through(self.define(quote!(#reference.seal()))))
            }
            Operand::Tuple(parts) => Operand::Tuple(parts.into_iter().map(|part| self.seal(part)).collect()),
        }
    }

    fn tuple(&mut self, parts: &[ExprId]) -> Flow {
        let tuple = Operand::Tuple(self.operands(parts)?);
        if tuple.size() <= UNBOXED_PARTS {
            return Ok(tuple);
        }
        let value = self.owned(tuple);
        Ok(Operand::Owned(self.define_value(value)))
    }

    fn tuple_part(&mut self, tuple: ExprId, index: usize) -> Flow {
        Ok(match self.expr(tuple)? {
            Operand::Tuple(mut parts) if index < parts.len() => parts.swap_remove(index),
            other => {
                let whole = self.loan(other);
                self.part(whole, index)
            }
        })
    }

    fn build_variant(&mut self, variant: VariantId, payload: &[ExprId]) -> Flow {
        let (rt, payload) = (self.rt.clone(), self.operands(payload)?);
        let payload = self.all_owned(payload);
        let value = match variant {
            VariantId::NONE => quote!(#rt::Value::NONE),
            VariantId::SOME => quote!(#(#payload)*.some()),
            _ => {
                let variant = self.variant(variant);
                quote!(#rt::Value::variant(#variant, [#(#payload),*]))
            }
        };
        Ok(Operand::Owned(self.define_value(value)))
    }

    fn record(&mut self, fields: &[FieldValue]) -> Flow {
        let labels = sorted_labels(fields);
        let position = |field: &FieldValue| labels.partition_point(|label| *label < field.label);
        let entries: Vec<_> = fields.iter().map(|field| (position(field), field.value)).collect();
        let (rt, values, shape) = (self.rt.clone(), self.entries(&entries)?, self.shape(labels));
        let record = if fields.len() <= ENTRIES_AT_ONCE { quote!(record) } else { quote!(record_from) };
        Ok(Operand::Owned(self.define_value(quote!(#rt::Value::#record(#shape, #values)))))
    }

    fn array(&mut self, elements: &[ExprId]) -> Flow {
        let entries: Vec<_> = elements.iter().copied().enumerate().collect();
        let (rt, values) = (self.rt.clone(), self.entries(&entries)?);
        let array = if elements.len() <= ENTRIES_AT_ONCE { quote!(array_of) } else { quote!(new_array) };
        Ok(Operand::Owned(self.define_value(quote!(#rt::Value::#array(#values)))))
    }

    /// Evaluates the nodes in order and puts each at its position: in a Rust array if they are few, else in a `Vec`.
    fn entries(&mut self, entries: &[(usize, ExprId)]) -> Flow<TokenStream> {
        if entries.len() <= ENTRIES_AT_ONCE {
            let operands = self.operands(&entries.iter().map(|entry| entry.1).collect::<Vec<_>>())?;
            let mut placed: Vec<_> = entries.iter().map(|entry| entry.0).zip(self.all_owned(operands)).collect();
            placed.arrange_by_key(|entry| entry.0);
            let values = placed.iter().map(|entry| &entry.1);
            return Ok(quote!([#(#values),*]));
        }
        let (rt, count) = (self.rt.clone(), entries.len());
        let values = self.define_mut(quote!(#rt::units(#count)));
        self.in_sections(
            entries,
            |entry| entry.1,
            |this, &(position, id)| {
                let value = this.expr(id)?;
                let value = this.owned(value);
                this.emit(quote!(#rt::put(&mut #values, #position, #value);));
                Ok(())
            },
        )?;
        Ok(quote!(#values))
    }
}
