//! Errors in types and binders.

use super::{SyntaxError, error, fixed, shortened};

pub(in crate::syntax) const SHARED_REFERENCE_TYPE: SyntaxError = fixed(
    "there are no `&` types",
    "structs, records, arrays and maps are references already: write `readonly T` for one that cannot write",
);
pub(in crate::syntax) const MUTABLE_REFERENCE_TYPE: SyntaxError = fixed(
    "there are no `&mut` types",
    "structs, records, arrays and maps are mutable references already: write plain `T`",
);
pub(in crate::syntax) const MUTABLE_REFERENCE_TO_VALUE: SyntaxError = fixed(
    "there are no `&mut` types, and a value of this type cannot be changed in place",
    "return the new value, or pass a struct or a record that holds it",
);
pub(in crate::syntax) const STR_REFERENCE: SyntaxError = fixed("there is no `&str`", "write `Str`");
pub(in crate::syntax) const SHARED_SLICE: SyntaxError = fixed("there are no slice types", "write `readonly Array<T>`");
pub(in crate::syntax) const ARRAY_TYPE: SyntaxError =
    fixed("there are no slice or fixed-size array types", "write `Array<T>`, which is shared: `copy()` makes another");
pub(in crate::syntax) const MUTABLE_TYPE: SyntaxError =
    fixed("a type is mutable unless it says `readonly`", "remove `mut`");
pub(in crate::syntax) const SEAL_TYPE: SyntaxError =
    fixed("`seal` applies to values", "the type of a sealed value is `readonly T`");
pub(in crate::syntax) const BANG_TYPE: SyntaxError = fixed("the type with no values is not `!`", "write `Never`");
pub(in crate::syntax) const INFERRED_TYPE: SyntaxError =
    fixed("a type cannot be left as `_`", "write it out, or leave out the whole annotation");
pub(in crate::syntax) const CLOSURE_TRAIT: SyntaxError =
    fixed("there are no closure traits", "write `fn(A) -> B`, which is the type of closures too");
pub(in crate::syntax) const TRAIT_TYPE: SyntaxError = fixed(
    "there are no trait types",
    "write an `enum` of the cases, or a record of functions; for an iterator, `Array<T>`",
);
pub(in crate::syntax) const SELF_TYPE: SyntaxError =
    fixed("`Self` means something only in a struct, an enum or an `impl`", "write the type's name");
pub(in crate::syntax) const PATH_TYPE: SyntaxError = fixed(
    "a type is named without a path",
    "import a type of fsubm's with `use`; declare one of Rust's as `extern type Path = std::path::PathBuf;`",
);
pub(in crate::syntax) const LIFETIME: SyntaxError =
    fixed("there are no lifetimes", "remove it: a value lives as long as it can be reached");
pub(in crate::syntax) const EMPTY_RECORD_TYPE: SyntaxError =
    fixed("a record has at least one field", "write `()` for no data, or `Top` for any value");
pub(in crate::syntax) const ARROW_TYPE: SyntaxError = fixed("a function type begins with `fn`", "write `fn(S) -> T`");
pub(in crate::syntax) const SQUARE_TYPE_ARGUMENTS: SyntaxError =
    fixed("type arguments stand between `<` and `>`", "write `Pair<Int>`");
pub(in crate::syntax) const SQUARE_BINDERS: SyntaxError =
    fixed("type parameters stand between `<` and `>`", "write `<X>`");

pub(in crate::syntax) const WHERE: SyntaxError = fixed(
    "there are no `where` clauses",
    "write a bound that is a type where the variable is declared, as in `<F <: fn(Int) -> Int>`, and leave out traits",
);
pub(in crate::syntax) const COLON_BOUND: SyntaxError =
    fixed("a bound is written with `<:`", "write `X <: Bound`, where the bound is a type");
pub(in crate::syntax) const CLOSURE_BOUND: SyntaxError =
    fixed("there are no closure traits", "write `F <: fn(A) -> B`, or give the parameter the type `fn(A) -> B`");
pub(in crate::syntax) const NEEDLESS_BOUND: SyntaxError = fixed(
    "there are no trait bounds",
    "remove it: a value of any type can be passed on, compared with `==`, and printed with `{:?}`",
);
pub(in crate::syntax) const TRAIT_BOUND: SyntaxError = fixed(
    "there are no trait bounds",
    "take what is needed as a parameter, such as `less: fn(X, X) -> Bool`, or write the function for one type",
);

pub(in crate::syntax) fn standard_type(name: &str, own: &str) -> SyntaxError {
    error(format!("Rust's `{}` is not a type here", shortened(name)))
        .help(format!("write `{own}`, without a path, or declare an `extern type`"))
}

pub(in crate::syntax) fn standard_wrapper(name: &str) -> SyntaxError {
    error(format!("Rust's `{}` is not a type here", shortened(name)))
        .help("write the struct or the record alone, which is shared and mutable; or declare an `extern type`")
}

/// The paper's `@readonly`. `help` fits where it stands.
fn annotation(qualifier: &str, help: String) -> SyntaxError {
    error(format!("`{qualifier}` takes no `@`")).help(help)
}

pub(in crate::syntax) fn annotated_type(qualifier: &str) -> SyntaxError {
    annotation(qualifier, format!("write `{qualifier} T`"))
}

pub(in crate::syntax) fn annotated_parameter(qualifier: &str) -> SyntaxError {
    annotation(qualifier, format!("write it in the type: `z: {qualifier} P`"))
}
