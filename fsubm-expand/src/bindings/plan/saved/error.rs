//! Why a field cannot be saved, and the wording of that.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::diagnostic::{Diagnostic, ErrorCode};
use fsubm_lang::types::{AliasId, FieldDeclaration, Type, Types};

use super::{Declared, Derive, Direction};
use crate::bindings::plan::limits::{MAX_DEPTH, MAX_SIZE};

pub(super) enum Unsavable {
    Record(Type),
    Function,
    Top,
    Intersection,
    Lacks(Declared, Vec<Direction>),
    Recursion(AliasId),
    TooLarge,
}

pub(super) fn needs_the_feature(Derive { direction, span }: Derive) -> Diagnostic {
    Diagnostic::new(ErrorCode::Boundary, span, format!("`{direction:?}` needs fsubm's cargo feature `serde`"))
        .help("add `features = [\"serde\"]` to the dependency on fsubm in Cargo.toml")
}

impl Unsavable {
    /// `derive` is the first of the field's owner.
    pub(super) fn at(self, field: &FieldDeclaration, derive: Derive, types: &Types) -> Diagnostic {
        let direction = if let Unsavable::Lacks(_, missing) = &self { missing[0] } else { derive.direction };
        let verb = match direction {
            Direction::Serialize => "saved",
            Direction::Deserialize => "loaded",
        };
        let message = format!("a field of type `{}` cannot be {verb}", types.display(field.ty));
        let error = Diagnostic::new(ErrorCode::Boundary, field.type_span, message);
        match self {
            Unsavable::Record(record) => error
                .note(format!(
                    "a value of the record type `{}` may have more fields, which would be lost",
                    types.display(record)
                ))
                .help("use a struct with `#[derive(Serialize, Deserialize)]`"),
            Unsavable::Function => error
                .note("a function is code, and a file holds only data")
                .help("store an enum that says what to do, and `match` on it"),
            Unsavable::Top => error
                .note("`Top` does not say what the value is")
                .help("use an enum with a variant for each type that it may have"),
            Unsavable::Intersection => error
                .note("it holds an intersection, and no one part of that says all that the others do")
                .help("use a struct with `#[derive(Serialize, Deserialize)]`"),
            Unsavable::Lacks(declared, missing) => lacks(error, declared, &missing, types),
            Unsavable::Recursion(alias) => error
                .note(format!("the alias `{}` contains itself", types.alias(alias).name))
                .help("let it recurse through a struct or an enum"),
            Unsavable::TooLarge => error
                .note(format!("written out, the type has over {MAX_DEPTH} levels or {MAX_SIZE} parts"))
                .help("keep a part of it in a struct"),
        }
    }
}

fn lacks(error: Diagnostic, declared: Declared, missing: &[Direction], types: &Types) -> Diagnostic {
    let traits: Vec<String> = missing.iter().map(|direction| format!("{direction:?}")).collect_vec();
    let name = match declared {
        Declared::Struct(id) => &types.structure(id).name,
        Declared::Enum(id) => &types.enumeration(id).name,
        Declared::Extern(id) => {
            let (name, traits) = (&types.extern_type(id).name, traits.join(" + "));
            return error
                .note(format!("the extern type `{name}` does not list `{traits}`"))
                .help(format!("list `{traits}` after `extern type {name}:`, if its Rust type has that"));
        }
    };
    error
        .note(format!("`{name}` does not derive `{}`", traits.join("` or `")))
        .help(format!("add `#[derive({})]` to `{name}`", traits.join(", ")))
}
