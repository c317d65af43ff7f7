//! The `boundary` errors, and their wording.

use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::types::{AliasId, Type, TypeData, Types};

use super::limits::{MAX_DEPTH, MAX_PARTS, MAX_SIZE};

/// Why a type has no Rust type.
#[derive(Clone, Copy, Debug)]
pub(super) enum Untranslatable {
    Quantifier,
    Intersection(Type),
    StructInIntersection(Type),
    Recursion(AliasId),
    TooManyParts(usize),
    TooManyParameters(usize),
    TooLarge,
}

pub(super) enum BoundaryError {
    CannotCross(Type, Untranslatable),
    /// Rust would have to supply a value of this record, struct or enum.
    Unnamed(Type),
    /// Rust would have to be trusted with this type.
    TypeVariable(Type),
    Polyread,
    UnusedParameter(Name),
    LongSignature(usize),
    LongPayload(usize),
    /// The getter of a field has the name of the constructor or of `seal`.
    ReservedField(Name),
    /// The getter of the field `set_x` has the name of the setter of this field `x`.
    SetterField(Name),
    /// A member of a struct is called `seal`.
    ReservedMember,
    /// The member `set_x` has the name of the setter of this field `x`.
    SetterMember(Name),
}

impl BoundaryError {
    pub(super) fn at(self, span: Span, types: &Types) -> Diagnostic {
        let error = |message: String| Diagnostic::new(ErrorCode::Boundary, span, message);
        match self {
            BoundaryError::CannotCross(ty, reason) => {
                reason.explain(error(format!("`{}` cannot cross into Rust", types.display(ty))), types)
            }
            BoundaryError::Unnamed(ty) => {
                let help = if let TypeData::Enum(..) = types.data(ty) {
                    "declare it as a `pub enum` of a module"
                } else if let TypeData::Struct(..) = types.data(ty) {
                    "declare it as a `pub struct` of a module"
                } else {
                    "declare it as a `pub type` of a module, and write that name here"
                };
                error(format!("Rust cannot supply a `{}`, which has no public name", types.display(ty))).help(help)
            }
            BoundaryError::TypeVariable(ty) => {
                error(format!("Rust cannot be trusted with the type variable `{}`", types.display(ty)))
                    .note("nothing would hold the Rust code to the type that the variable stands for")
                    .help("write a type without variables, or `Top` for a value that Rust only prints")
            }
            BoundaryError::Polyread => error("an `extern fn` cannot be `polyread`".into())
                .note("nothing would hold the Rust code to the caller's access")
                .help("write `readonly`, or declare one `extern fn` for each access"),
            BoundaryError::UnusedParameter(name) => {
                error(format!("the type parameter `{name}` of a public item is never used"))
                    .note("Rust could not infer it")
                    .help("remove it, or make the item private")
            }
            BoundaryError::LongSignature(count) => error(format!(
                "a function that crosses into Rust has at most {MAX_PARTS} parameters, but this has {count}"
            ))
            .help("gather them in a record"),
            BoundaryError::LongPayload(count) => {
                error(format!("a variant that crosses into Rust has at most {MAX_PARTS} parts, but this has {count}"))
                    .help("gather them in a record")
            }
            BoundaryError::ReservedField(name) => {
                error(format!("the getter of the field `{name}` would collide with the handle's own `{name}`"))
                    .help("rename the field, or make the type private")
            }
            BoundaryError::SetterField(name) => {
                error(format!("the getter of the field `set_{name}` would collide with the setter of `{name}`"))
                    .help("rename one of the fields, or make the type private")
            }
            BoundaryError::ReservedMember => {
                error("`seal` would collide with the handle's own `seal`".into()).help("rename it, or make it private")
            }
            BoundaryError::SetterMember(name) => {
                error(format!("`set_{name}` would collide with the setter of the field `{name}`"))
                    .help(format!("rename it, or make `{name}` private, so that it has no accessors"))
            }
        }
    }
}

impl Untranslatable {
    fn explain(self, error: Diagnostic, types: &Types) -> Diagnostic {
        match self {
            Untranslatable::Quantifier => error
                .note("in Rust only an item can be generic, so no type stands for a `for<..>`")
                .help("make the variable a parameter of the item, or keep the value in a field of a record"),
            Untranslatable::Intersection(ty) => error
                .note(format!(
                    "only an intersection of records has a Rust type, and `{}` is not one",
                    types.display(ty)
                ))
                .help("write one of its parts, or keep the value in a field of a record"),
            Untranslatable::StructInIntersection(ty) => error
                .note(format!("`{}` holds a struct, whose only Rust type is its own handle", types.display(ty)))
                .help("write one of its parts"),
            Untranslatable::Recursion(alias) => error
                .note(format!("`{}` would be a Rust alias that contains itself", types.alias(alias).name))
                .help("let it recurse through a field of a record, or a payload of a declared enum"),
            Untranslatable::TooManyParts(count) => error
                .note(format!("it holds a tuple of {count} parts, and at most {MAX_PARTS} can cross"))
                .help("use a record"),
            Untranslatable::TooManyParameters(count) => error
                .note(format!("it holds a function of {count} parameters, and at most {MAX_PARTS} can cross"))
                .help("gather them in a record"),
            Untranslatable::TooLarge => error
                .note(format!("its Rust type would have over {MAX_DEPTH} levels or {MAX_SIZE} parts"))
                .help("keep a part of it in a field of a record"),
        }
    }
}
