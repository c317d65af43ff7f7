//! Errors in modules and items.

use super::{SyntaxError, error, fixed, shortened};

pub(in crate::syntax) const MISPLACED_MODULE: SyntaxError = fixed(
    "a `mod` cannot stand among statements or inside another",
    "give modules an `fsubm!` of their own, and import from them with `use`",
);
pub(in crate::syntax) const BESIDE_MODULE: SyntaxError = fixed(
    "only `mod` items can stand beside a `mod`",
    "move this into a module, or into another `fsubm!` that imports with `use`",
);
pub(in crate::syntax) const STATEMENT_IN_MODULE: SyntaxError =
    fixed("a module holds only items", "it has no state: write a `const`, or move this into a `fn`");
pub(in crate::syntax) const ITEM_IN_BLOCK: SyntaxError =
    fixed("a block holds no items but `fn` and `const`", "move it to the top level");
pub(in crate::syntax) const ITEM_IN_IMPL: SyntaxError =
    fixed("an `impl` holds only `fn`, `extern fn` and `const`", "move it out of the `impl`");
pub(in crate::syntax) const RESTRICTION: SyntaxError =
    fixed("this is not a visibility", "write `pub`, `pub(crate)`, `pub(super)` or `pub(in path)`");
pub(in crate::syntax) const USE_PATH: SyntaxError = fixed(
    "`use` takes the path of one module and names from it",
    "write `use crate::module::{Name, other};` or `use crate::module::*;`",
);

pub(in crate::syntax) const USE_VARIANTS: SyntaxError =
    fixed("variants cannot be imported", "remove it, and write each with its enum: `Shape::Circle`");

pub(in crate::syntax) const TRAIT: SyntaxError = fixed(
    "there are no traits",
    "for a fixed set of cases write an `enum`; for an open one, a record of functions: `type Shape = {area: fn() \
     -> Float};`",
);
pub(in crate::syntax) const STATIC: SyntaxError = fixed("there is no `static`", "write `const`");
pub(in crate::syntax) const MUTABLE_STATIC: SyntaxError =
    fixed("there is no `static mut`", "keep the state in a struct, and pass that as a parameter");
pub(in crate::syntax) const MACRO_DEFINITION: SyntaxError =
    fixed("a macro cannot be defined here", "write a `fn`, or define the macro in Rust, around `fsubm!`");
pub(in crate::syntax) const UNTYPED_CONSTANT: SyntaxError =
    fixed("a `const` needs a type", "write it after a colon, as in `const SIDE: Int = 4;`");

pub(in crate::syntax) const TUPLE_STRUCT: SyntaxError = fixed(
    "the fields of a struct need names",
    "write `struct Metres { value: Int }`, or for a value that is compared by its contents `enum Metres { Of(Int) }`",
);
pub(in crate::syntax) const DISCRIMINANT: SyntaxError =
    fixed("a variant has no number", "write a method that matches on the enum");
pub(in crate::syntax) const FIELD_VISIBILITY: SyntaxError =
    fixed("only the field of a struct has a visibility of its own", "remove `pub`");
pub(in crate::syntax) const IMPL_VISIBILITY: SyntaxError =
    fixed("an `impl` has no visibility of its own", "write `pub` on its functions");
pub(in crate::syntax) const EXTERN_TYPE_PARAMETERS: SyntaxError = fixed(
    "an `extern type` takes no type parameters",
    "declare one for each use, as in `extern type Bytes = Vec<u8>;`",
);
pub(in crate::syntax) const EXTERN_TYPE_BODY: SyntaxError =
    fixed("an `extern type` names its Rust type after `=`", "write `extern type Path = std::path::PathBuf;`");

pub(in crate::syntax) const QUALIFIER: SyntaxError = fixed("a function takes no such qualifier", "write plain `fn`");
pub(in crate::syntax) const EXTERN_BODY: SyntaxError =
    fixed("an `extern fn` names its Rust code after `=`", "write `extern fn f(x: Int) -> Int = rust_function;`");
pub(in crate::syntax) const UNTYPED_PARAMETER: SyntaxError =
    fixed("a parameter of a `fn` needs a type", "write it after a colon, as in `x: Int`");
pub(in crate::syntax) const SHARED_RECEIVER: SyntaxError = fixed("there is no `&self`", "write `readonly self`");
pub(in crate::syntax) const MUTABLE_RECEIVER: SyntaxError =
    fixed("there is no `&mut self`", "write `self`, through which a method can write");
pub(in crate::syntax) const MUT_SELF: SyntaxError = fixed(
    "`self` cannot be `mut`",
    "write `self`: its fields can be written, and the caller sees the change, since a struct is shared",
);
pub(in crate::syntax) const TYPED_RECEIVER: SyntaxError =
    fixed("`self` takes no type", "write `self`, `readonly self` or `polyread self`");
pub(in crate::syntax) const MISPLACED_RECEIVER: SyntaxError = fixed(
    "only the first parameter of a `fn` in an `impl` can be `self`",
    "move the function into an `impl`, or give the parameter a name and a type: `shape: readonly Shape`",
);

/// `name` is the last of the trait's path.
pub(in crate::syntax) fn trait_impl(name: &str) -> SyntaxError {
    error(format!("there are no traits, so `{}` cannot be implemented", shortened(name))).help(match name {
        "Display" | "ToString" => "write a method `fn to_string(readonly self) -> Str`, and print what it gives",
        "Debug" => "remove it: `{:?}` prints every value, and with `#[derive(Debug)]` a struct's private fields too",
        "Default" => "write `fn new() -> Self` in a plain `impl`",
        "Drop" => "write a method and call it, or hold an `extern type` whose Rust type has `Drop`",
        "Error" => "remove it: any type can be the error of a `Result`",
        "Iterator" | "IntoIterator" => "write a method that gives an `Array`, or call `next` in a `while let`",
        "PartialOrd" | "Ord" => "write a method that compares, and pass it to `sort_by`",
        "PartialEq" | "Eq" | "Hash" => {
            "write a method that compares: `==` compares structs by identity, and enums and tuples by their contents"
        }
        _ => "put its functions in a plain `impl Type { .. }`, and call them by name",
    })
}

/// `advice` is for what the language has a form of its own for.
pub(in crate::syntax) fn standard_import(advice: Option<String>) -> SyntaxError {
    error("`use` imports only from fsubm's modules, and not from Rust's library").help(advice.unwrap_or_else(|| {
        "declare a Rust type as `extern type Path = std::path::PathBuf;`, and a Rust function with `extern fn`".into()
    }))
}

pub(in crate::syntax) fn extern_trait(name: &str) -> SyntaxError {
    error(format!("`{}` cannot be listed on an `extern type`", shortened(name))).help(match name {
        "Debug" | "Send" | "Sync" => "remove it: the Rust type must have it in any case",
        "Clone" | "Copy" => "remove it: the value is shared, and never cloned",
        _ => {
            "list only `PartialEq`, `Eq`, `Hash`, `Display`, `Serialize` and `Deserialize`, and reach any other trait \
             through an `extern fn`"
        }
    })
}
