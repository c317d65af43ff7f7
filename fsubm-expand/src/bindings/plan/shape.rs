//! Questions about the language's types that decide how they cross.

use fsubm_lang::collections::HashSet;
use fsubm_lang::types::{AliasId, Head, Type, TypeData, Types};

/// Whether `ty` is a structural record, which a struct is not.
pub(super) fn is_record(types: &Types, ty: Type) -> bool {
    let components = types.components(ty);
    !components.is_empty() && components.iter().all(|(head, _)| matches!(head, Head::Field(_)))
}

pub(super) fn holds_a_struct(types: &Types, ty: Type) -> bool {
    types.components(ty).iter().any(|(head, _)| matches!(head, Head::Struct(_)))
}

pub(super) fn has_polyread(types: &Types, ty: Type) -> bool {
    search(types, &[ty], |data, pending| {
        data.for_each_child(&mut |child, _| pending.push(child));
        matches!(data, TypeData::Polyread(_))
    })
}

/// The part of a record that is writable in both readings of `polyread`. Of `polyread {a: A} & {b: B}` it is `{b: B}`.
pub(super) fn always_writable(types: &Types, record: Type) -> Type {
    use TypeData::*;
    let mut fields = Vec::new();
    search(types, &[record], |data, pending| {
        match data {
            Intersection(parts) | Record(parts) => pending.extend(&*parts),
            Alias(id, arguments) => pending.push(types.unfold(id, &arguments)),
            Field(..) | Struct(..) => fields.push(types.intern(data)),
            Readonly(_) | Polyread(_) => {}
            Top | Never | Error | Scalar(_) | Extern(_) | Var(_) | Bound(_) | Function(..) | ForAll { .. } => {}
            Tuple(_) | Array(_) | Map(..) | Set(_) | Enum(..) => {}
        }
        false
    });
    types.intersection(fields)
}

/// Whether writing `roots` in Rust would mention the alias `wanted`.
pub(super) fn mentions_alias(types: &Types, roots: &[Type], wanted: AliasId) -> bool {
    search(types, roots, |data, pending| {
        // A record is a handle, whose fields are no part of its Rust type.
        if !matches!(data, TypeData::Field(..)) {
            data.for_each_child(&mut |child, _| pending.push(child));
        }
        let TypeData::Alias(id, _) = data else { return false };
        pending.push(types.alias(id).body);
        id == wanted
    })
}

/// Whether `visit` finds something. It sees each type once, and adds those to see next.
fn search(types: &Types, roots: &[Type], mut visit: impl FnMut(TypeData, &mut Vec<Type>) -> bool) -> bool {
    let (mut pending, mut seen) = (roots.to_vec(), HashSet::new());
    while let Some(ty) = pending.pop() {
        if seen.insert(ty) && visit(types.data(ty), &mut pending) {
            return true;
        }
    }
    false
}
