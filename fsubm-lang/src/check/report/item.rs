//! The words of errors in declarations.

use super::Reporter;
use crate::check::error::ItemError;
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::name::Name;
use crate::span::Span;

impl Reporter<'_> {
    pub(super) fn item_error(&self, error: &ItemError, span: Span) -> Diagnostic {
        use ItemError::*;
        match error {
            StrayPolyread => error!(BadType, span, "`polyread` stands only in a `fn` whose signature has it"),
            ReadingsDiffer => {
                error!(NeedsAnnotation, span, "the two readings of `polyread` would run this differently")
                    .note(
                        "the function is compiled once, so both must drop the same values \
                       and instantiate at the same places",
                    )
                    .help("settle the type with `as`")
            }
            BoundOnDeclaration => {
                error!(BadType, span, "the parameters of a `type`, an `enum` or a `struct` take no bounds")
                    .help("put the bound on the functions, or the `impl`, that need it")
            }
            UnusedParameter(name) => error!(BadType, span, "no field uses the type parameter `{name}`")
                .note(format!("subtyping goes field by field, so `{name}` would make no difference"))
                .help("remove it, or give some field a type with it"),
            AliasOfItself(name) => error!(BadType, span, "the alias `{name}` stands for itself")
                .help("a recursive use must be inside a record, a tuple, a collection, an enum or a function"),
            GrowingRecursion(name) => error!(BadType, span, "`{name}` would grow without end through this use").help(
                "in a recursive use, each argument is one of the declaration's parameters \
                 or has no type variable",
            ),
            ForeignImpl { owner, is_alias } => {
                let owner = self.quoted(*owner);
                let error = error!(
                    BadType,
                    span, "{owner} is no struct, enum or extern type of this module, so it takes no `impl`"
                );
                error.help(match is_alias {
                    true => "an alias has no methods of its own: declare a `struct`, or name what it stands for",
                    false => "write a function that takes it instead",
                })
            }
            ImplAtArguments { owner, parameters } => {
                let list = parameters.iter().map(|name: &Name| &**name).collect_vec().join(", ");
                let header =
                    if list.is_empty() { format!("impl {owner}") } else { format!("impl<{list}> {owner}<{list}>") };
                error!(BadType, span, "an `impl` must name `{owner}` at exactly its own parameters")
                    .help(format!("write `{header}`; a parameter may have a bound, and a method parameters of its own"))
            }
            CannotDerive { wanted, because } => {
                let reason =
                    because.map_or("is generic or recursive".into(), |ty| format!("holds {}", self.quoted(ty)));
                error!(BadType, span, "this enum cannot be `{wanted:?}`, since it {reason}")
            }
            NotOwned(holds) => {
                let fault = holds.map_or("be generic or recursive".into(), |ty| format!("hold {}", self.quoted(ty)));
                let allowed = "it holds scalars, strings, extern types, tuples, `Option` and other owned enums";
                error!(BadType, span, "an owned enum cannot {fault}").note(allowed)
            }
            SpliceInItem => error!(Syntax, span, "`rust!` cannot stand in an item")
                .help("pass the value in, or declare an `extern fn`"),
            NotConstant => error!(Syntax, span, "a constant is made of literals, operators and earlier constants"),
            ConstantPanics => error!(Syntax, span, "this constant overflows or divides by zero"),
        }
    }
}
