//! The words of errors about names.

use super::{Reporter, advise};
use crate::check::error::{Declared, MemberHint, NameError, ValueHint};
use crate::diagnostic::Diagnostic;
use crate::name::Name;
use crate::span::Span;

impl Reporter<'_> {
    pub(super) fn name_error(&self, error: &NameError, span: Span) -> Diagnostic {
        use NameError::*;
        match error {
            UnknownValue { name, hint, in_item } => self.unknown_value(name, hint, *in_item, span),
            UnknownType { name, is_outer: true, .. } => error!(UnknownName, span, "cannot find the type `{name}`")
                .note("an item in a block sees no type parameter from outside it, nor `Self`"),
            UnknownType { name, suggestion, .. } => {
                suggest(error!(UnknownName, span, "cannot find the type `{name}`"), suggestion)
            }
            UnknownMember { owner, name, suggestion, is_record } => {
                let error = error!(UnknownName, span, "cannot find `{name}` in `{owner}`");
                match &**name {
                    "new" if *is_record => error.help(format!("build it with a literal, as in `{owner} {{ .. }}`")),
                    "default" => error.help("there is no `Default`: write the value out, or a function that gives it"),
                    _ => suggest(error, suggestion),
                }
            }
            UnknownField { owner, name, is_call, hint } => {
                let noun = if *is_call { "method" } else { "field" };
                let error = error!(UnknownField, span, "{} has no {noun} `{name}`", self.quoted(*owner));
                advise(error, hint.as_ref().map(|hint| member_advice(name, hint, *is_call)))
            }
            UnknownImport { name, suggestion } => {
                suggest(error!(UnknownName, span, "the module has no item `{name}`"), suggestion)
            }
            UnknownLabel(name) => error!(UnknownName, span, "no enclosing loop has the label `'{name}`"),
            RustHabit { owner, member: None, advice } => {
                error!(UnknownName, span, "cannot find the type `{owner}`").help(*advice)
            }
            RustHabit { owner, member: Some(name), advice } => {
                error!(UnknownName, span, "cannot find `{owner}::{name}`").help(*advice)
            }
            LaterConstant(name) => error!(UnknownName, span, "`{name}` is not defined yet")
                .help("a constant sees only the constants before it"),
            Ambiguous(name) => {
                error!(Duplicate, span, "two `*` imports offer `{name}`").help("import the one you mean by name")
            }

            PrivateImport(name) => {
                error!(Private, span, "`{name}` is private to its module").help("declare it with `pub`")
            }
            Private { what, owner, name } => {
                error!(Private, span, "the {} `{name}` of `{owner}` is private to its module", what.noun())
                    .help(format!("use what `{owner}` makes public, or declare it with `pub`"))
            }
            PrivateFields { owner, in_pattern: true } => {
                error!(Private, span, "`{owner}` also has private fields").help("end the pattern with `..`")
            }
            PrivateFields { owner, in_pattern: false } => {
                error!(Private, span, "`{owner}` has private fields, so only its module can build it")
                    .help("call a function of that module that makes one")
            }

            Duplicate { name, what } => error!(Duplicate, span, "the {} `{name}` appears twice", what.noun()),
            MemberClash { name, with } => {
                let error = error!(Duplicate, span, "`{name}` is also the name of a {}", with.noun());
                advise(error, (*with == Declared::Field).then_some("rename one, or make the field private"))
            }
        }
    }

    fn unknown_value(&self, name: &Name, hint: &ValueHint, in_item: bool, span: Span) -> Diagnostic {
        let error = error!(UnknownName, span, "cannot find `{name}`");
        match hint {
            ValueHint::Variant(owner) => error.help(format!("write `{}::{name}`", self.types.enumeration(*owner).name)),
            ValueHint::Type => error.note(format!("`{name}` is a type, not a value")),
            ValueHint::Struct => error.help(format!("`{name}` is a struct: make one with `{name} {{ .. }}`")),
            ValueHint::FieldOfSelf => error.help(format!("for the field, write `self.{name}`")),
            ValueHint::MemberOfSelf => error.help(format!("for the member of this `impl`, write `Self::{name}`")),
            ValueHint::Misspelt(suggestion) if !(in_item && self.is_snippet_variable(name)) => {
                suggest(error, suggestion)
            }
            ValueHint::Misspelt(_) | ValueHint::OuterVariable => {
                error.note("an item does not see `let` variables").help("pass it in, or use a closure or a `const`")
            }
        }
    }

    fn is_snippet_variable(&self, name: &Name) -> bool {
        let body = self.program.main.as_ref().map(|main| &self.program.exprs[main.body].kind);
        let mut variables = body.iter().flat_map(|block| block.patterns()).flat_map(|pattern| pattern.bindings());
        variables.any(|local| self.program.locals[local].name == *name)
    }
}

fn member_advice(name: &Name, hint: &MemberHint, is_call: bool) -> String {
    match hint {
        MemberHint::Misspelt(suggestion) => format!("did you mean `{suggestion}`?"),
        MemberHint::Method => format!("`{name}` is a method: write `{name}(..)`"),
        MemberHint::FreeFunction => format!("`{name}` is a function, not a method: write `{name}(value, ..)`"),
        MemberHint::WithoutSelf(owner) if is_call => format!("`{name}` takes no `self`: write `{owner}::{name}(..)`"),
        MemberHint::WithoutSelf(owner) => format!("it belongs to the type: write `{owner}::{name}`"),
        MemberHint::InsideOption => "the value may be absent: take it out with `if let`, `?` or `unwrap()`".into(),
    }
}

fn suggest(diagnostic: Diagnostic, suggestion: &Option<Name>) -> Diagnostic {
    advise(diagnostic, suggestion.as_ref().map(|name| format!("did you mean `{name}`?")))
}

impl Declared {
    fn noun(self) -> &'static str {
        match self {
            Declared::Item => "name",
            Declared::Field => "field",
            Declared::Function => "function",
            Declared::Constant => "constant",
            Declared::Variant => "variant",
            Declared::Variable => "variable",
            Declared::TypeParameter => "type parameter",
        }
    }
}
