//! The words of each error.

use super::{
    Budget, Case, Declared, ErrorKind, Incomparable, Joined, Jump, Refutable, TypeError, Write, closest, hints,
};
use crate::builtins::Receiver;
use crate::check::Checker;
use crate::check::scope::Reading;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::limits;
use crate::name::Name;
use crate::span::Span;
use crate::typed::{Local, VariantId};
use crate::types::{EnumId, Head, Kind, Scalar, Type};

impl Checker<'_> {
    pub(super) fn diagnostic(&self, error: &TypeError) -> Diagnostic {
        let mut diagnostic = self.word(&error.kind, error.span);
        let lines = diagnostic.notes.iter_mut().map(|note| &mut note.text).chain([&mut diagnostic.message]);
        lines.for_each(shorten);
        match error.only_in {
            Some(Reading::Readonly) => diagnostic.note("this is in the reading where `polyread T` is `readonly T`"),
            Some(_) => diagnostic.note("this is in the mutable reading, where `polyread T` is `T`"),
            None => diagnostic,
        }
    }

    pub(super) fn quoted(&self, ty: Type) -> String {
        format!("`{}`", self.types.display(ty))
    }

    fn word(&self, kind: &ErrorKind, span: Span) -> Diagnostic {
        use ErrorKind::*;
        macro_rules! error {
            ($code:ident, $($message:tt)*) => { Diagnostic::new(ErrorCode::$code, span, format!($($message)*)) };
        }
        let q = |ty: &Type| self.quoted(*ty);
        match kind {
            ReadonlyWrite { write, target } => {
                let action = match write {
                    Write::Field(label) => format!("write to `{label}`"),
                    Write::Element => "write to an element".into(),
                    Write::Entry => "write to an entry".into(),
                    Write::Method(method) => format!("call `{}`", method.name()),
                };
                self.with_provenance(error!(ReadonlyWrite, "cannot {action} through a read-only reference"), *target)
            }

            Mismatch { found, expected, value } => self.mismatch(span, *found, *expected, *value),
            NoJoin { what, earlier, found } => {
                let what = if let Joined::Branches = what { "branches" } else { "elements" };
                error!(TypeMismatch, "the {what} have no common type: {} comes after {}", q(found), q(earlier))
                    .help("if one type is above them all, write it with `as` or in an annotation")
            }
            PatternMismatch { pattern, matched } => {
                error!(TypeMismatch, "this pattern is for {}, but the value has the type {}", q(pattern), q(matched))
            }
            AlternativesDisagree(name) => error!(TypeMismatch, "the alternatives do not bind `{name}` in the same way"),
            BadOperand { symbol, takes, found } => error!(TypeMismatch, "`{symbol}` takes {}, not {}", either(takes), q(found)),
            Incomparable(reason) => self.incomparable(*reason, span),
            NotDisplayable { takes, found } => {
                error!(TypeMismatch, "this format takes {}, not {}", either(takes), q(found)).help("`{:?}` prints anything")
            }
            NotIndexable(ty) => {
                let advice = match self.types.kind(*ty) {
                    Kind::Scalar(Scalar::Str) => Some("use `slice(start, end)`, `chars()` or `bytes()`"),
                    Kind::Tuple(_) => Some("a tuple's parts are `.0`, `.1` and so on"),
                    _ => None,
                };
                advise(error!(TypeMismatch, "only arrays and maps can be indexed, not {}", q(ty)), advice)
            }
            NotIterable(ty) => advise(
                error!(TypeMismatch, "`for` runs over a range, an array or a map, not {}", q(ty)),
                (*ty == Type::STR).then_some("use `.chars()`"),
            ),
            NotFallible(ty) => error!(TypeMismatch, "`?` takes an `Option` or a `Result`, not {}", q(ty)),
            CannotPassOn { owner, result } => {
                let (failure, advice) = match (*owner, self.types.kind(*result)) {
                    (EnumId::OPTION, Kind::Enum(EnumId::RESULT, _)) => ("None", Some("convert it first, with `.ok_or(error)`")),
                    (EnumId::OPTION, _) => ("None", None),
                    (_, Kind::Enum(EnumId::OPTION, _)) => ("Err(..)", Some("convert it first, with `.ok()`")),
                    _ => ("Err(..)", None),
                };
                advise(error!(TypeMismatch, "`?` may return `{failure}`, but the result type is {}", q(result)), advice)
            }
            Builtin(error) => error.diagnostic(self.types, span),
            AssignmentToEntry => error!(TypeMismatch, "a map's entry cannot be assigned").help("write `map.insert(key, value)`"),
            MissingFields { owner, missing } => error!(TypeMismatch, "`{owner}` also needs {}", names(missing.iter())),
            ElseContinues => error!(TypeMismatch, "the `else` of a `let` must not reach its end")
                .help("leave it with `return`, `break`, `continue` or `panic!`"),

            Bound { name, argument, bound, inferred } => {
                let how = if *inferred { "is inferred as" } else { "is given" };
                let diagnostic = error!(Bound, "`{name}` {how} {}, which is not below its bound {}", q(argument), q(bound));
                self.with_difference(diagnostic, *argument, *bound)
            }

            UnknownValue { name, suggestion, owner, is_type, in_item } => {
                let diagnostic = error!(UnknownName, "cannot find `{name}`");
                match owner {
                    Some(owner) => diagnostic.help(format!("write `{}::{name}`", self.types.enumeration(*owner).name)),
                    None if *is_type => diagnostic.note(format!("`{name}` is a type, not a value")),
                    None if *in_item && self.is_snippet_variable(name) => {
                        diagnostic.note("an item does not see `let` variables").help("pass it in, or use a closure or a `const`")
                    }
                    None => suggest(diagnostic, None, suggestion),
                }
            }
            UnknownType { name, suggestion } => {
                suggest(error!(UnknownName, "cannot find the type `{name}`"), hints::for_type(name), suggestion)
            }
            UnknownMember { owner, name, suggestion } => {
                suggest(error!(UnknownName, "cannot find `{name}` in `{owner}`"), hints::for_member(owner, name), suggestion)
            }
            UnknownImport { name, is_private: true, .. } => {
                error!(UnknownName, "`{name}` is private to its module").help("declare it with `pub`")
            }
            UnknownImport { name, suggestion, .. } => suggest(error!(UnknownName, "the module has no item `{name}`"), None, suggestion),
            UnknownLabel(name) => error!(UnknownName, "no enclosing loop has the label `'{name}`"),
            LaterConstant(name) => {
                error!(UnknownName, "`{name}` is not defined yet").help("a constant sees only the constants above it")
            }
            BareVariant(variant) => {
                error!(UnknownName, "`{}` alone is a new variable, which matches anything", self.types.variant(*variant).name)
                    .help(format!("write `{}`", self.variant_path(*variant)))
            }
            NotAPattern(name) => error!(UnknownName, "`{name}` is not a variant"),
            NotInEveryAlternative(name) => error!(UnknownName, "this alternative does not bind `{name}`, as another does"),

            UnknownField { owner, name } => self.unknown_field_error(*owner, name, span),

            NotCallable(ty) => error!(NotCallable, "only a function can be called, not {}", q(ty)),
            NotGeneric(ty) => error!(NotCallable, "{} takes no type argument", q(ty)),
            NotARecordAlias(name) => error!(NotCallable, "`{name}` is not an alias of a record, so `{name} {{ .. }}` builds nothing"),

            Arity { expected, found } => error!(Arity, "expected {}, found {found}", count(*expected, "argument")),
            TypeArity { name, expected, found } => error!(Arity, "`{name}` takes {}, not {found}", count(*expected, "type argument")),
            PayloadArity { variant, found: 0 } if self.types.variant(*variant).fields.is_empty() => {
                error!(Arity, "`{}` holds no values, so it takes no parentheses", self.variant_path(*variant))
            }
            PayloadArity { variant, found } => {
                let expected = count(self.types.variant(*variant).fields.len(), "value");
                error!(Arity, "`{}` holds {expected}, but the pattern has {found}", self.variant_path(*variant))
            }

            UntypedParameter => error!(NeedsAnnotation, "cannot infer the type of this parameter").help("write it, as in `|x: Int|`"),
            UntypedArray => error!(NeedsAnnotation, "cannot infer the elements of this empty array")
                .help("give it a type, as in `let xs: Array<Int> = [];`"),
            UntypedSplice => error!(NeedsAnnotation, "`rust!` needs an expected type").help("write `rust!(..) as Int`, or annotate the `let`"),
            UntypedResult(jump) => error!(NeedsAnnotation, "{} needs the result type of this closure", jump.quoted())
                .help("write it, as in `|x: Int| -> Option<Int> { .. }`"),
            ReturnFromSnippet(jump) => error!(NeedsAnnotation, "{} needs a result type, and the top level has none", jump.quoted())
                .help("move the code into a `fn`"),
            UninferredArgument(name) => error!(NeedsAnnotation, "cannot infer the type argument `{name}`")
                .help("annotate the `let`, or write the arguments with `::<..>`"),
            ReadingsDiffer => error!(NeedsAnnotation, "the two readings of `polyread` would run this differently")
                .note("the function is compiled once, so both must drop the same values and instantiate at the same places")
                .help("settle the type with `as`"),

            NonExhaustive { place, missing } => {
                let missing = self.case(missing, &mut 20);
                match place {
                    Refutable::Match => error!(NonExhaustive, "this `match` does not cover `{missing}`"),
                    Refutable::Let => error!(NonExhaustive, "this pattern does not cover `{missing}`").help("add `else { .. }`, or use `if let`"),
                    Refutable::For | Refutable::Parameter => error!(NonExhaustive, "this pattern does not cover `{missing}`"),
                }
            }

            ImmutableVariable(local) => {
                let Local { name, span: declared, .. } = &self.program.locals[*local];
                error!(ImmutableVariable, "cannot assign to `{name}`")
                    .note_at(*declared, format!("`{name}` is declared without `mut`"))
                    .help(format!("declare it as `mut {name}`"))
            }
            AssignmentToItem(name) => error!(ImmutableVariable, "cannot assign to `{name}`, which is not a variable"),

            Duplicate { name, what } => error!(Duplicate, "the {} `{name}` appears twice", what.noun()),
            Ambiguous(name) => error!(Duplicate, "two `*` imports offer `{name}`").help("import the one you mean by name"),

            StrayPolyread => error!(BadType, "`polyread` stands only in a `fn` whose signature has it"),
            BoundOnDeclaration => error!(BadType, "the parameters of a `type` or an `enum` take no bounds")
                .help("put the bound on the functions that need it"),
            AliasOfItself(name) => error!(BadType, "the alias `{name}` stands for itself")
                .help("a recursive use must be inside a record, a tuple, a collection, an enum or a function"),
            GrowingRecursion(name) => error!(BadType, "`{name}` would grow without end through this use")
                .help("in a recursive use, each argument is one of the declaration's parameters or has no type variable"),

            NoLoop(jump) => error!(Syntax, "{} outside a loop", jump.quoted()),
            JumpOutOfBody(jump) => error!(Syntax, "{} cannot leave a closure or a `for<..>`", jump.quoted()),
            SpliceInItem => error!(Syntax, "`rust!` cannot stand in an item").help("pass the value in, or declare an `extern fn`"),
            NotConstant => error!(Syntax, "a constant is made of literals, operators and earlier constants"),
            ConstantPanics => error!(Syntax, "this constant overflows or divides by zero"),
            EmptyRange => error!(Syntax, "this range is empty"),

            Undecided { sub, sup } => error!(Limit, "cannot decide whether {} is a subtype of {}", q(sub), q(sup))
                .note(format!("a question gets {} steps, at most {} deep", limits::SUBTYPING_STEPS, limits::SUBTYPING_DEPTH)),
            Limit(budget) => error!(Limit, "{}", budget.complaint()),
        }
    }

    fn incomparable(&self, reason: Incomparable, span: Span) -> Diagnostic {
        let error = |message: String| Diagnostic::new(ErrorCode::TypeMismatch, span, message);
        match reason {
            Incomparable::NewObject(literal) => {
                error("records and arrays compare by identity, so these are never equal".into())
                    .note_at(literal, "a literal makes a new object")
                    .help("compare the fields or the elements")
            }
            Incomparable::Function(ty) => {
                error(format!("functions cannot be compared, and this has the type {}", self.quoted(ty)))
            }
            Incomparable::Unrelated([left, right]) => {
                error(format!("cannot compare {} with {}", self.quoted(left), self.quoted(right)))
            }
        }
    }

    fn unknown_field_error(&self, owner: Type, name: &Name, span: Span) -> Diagnostic {
        let exposed = self.types.exposed(owner);
        let receivers = exposed.iter().filter_map(|(head, _)| Receiver::of(head));
        let methods: Vec<&str> = receivers.flat_map(Receiver::methods).map(|method| method.name()).collect();
        let noun = if methods.is_empty() || methods.contains(&&**name) { "field" } else { "method" };
        let diagnostic =
            Diagnostic::new(ErrorCode::UnknownField, span, format!("{} has no {noun} `{name}`", self.quoted(owner)));
        if methods.contains(&&**name) {
            return diagnostic.help(format!("`{name}` is a method: write `{name}(..)`"));
        }
        let holds_it = |option| self.types.parts(option).iter().any(|inner| self.types.labels(*inner).contains(name));
        if exposed.with_head(&Head::Enum(EnumId::OPTION)).into_iter().any(holds_it) {
            return diagnostic.help("the record may be absent: take it out with `if let`, `?` or `unwrap()`");
        }
        let suggestion = closest(name, exposed.labels().map(|label| &**label).chain(methods));
        suggest(diagnostic, None, &suggestion)
    }

    fn is_snippet_variable(&self, name: &Name) -> bool {
        let tail = self.program.main.as_ref().map(|main| &self.program.exprs[main.body].kind);
        let mut variables = tail.iter().flat_map(|block| block.patterns()).flat_map(|pattern| pattern.bindings());
        variables.any(|local| self.program.locals[local].name == *name)
    }

    fn variant_path(&self, variant: VariantId) -> String {
        let name = &self.types.variant(variant).name;
        match variant.owner {
            EnumId::OPTION | EnumId::RESULT => name.to_string(),
            owner => format!("{}::{name}", self.types.enumeration(owner).name),
        }
    }

    /// `case` as a pattern, with no more than `room` parts.
    fn case(&self, case: &Case, room: &mut usize) -> String {
        let mut list = |parts: &[Case]| {
            let shown = parts.len().min(*room);
            *room -= shown;
            let parts = parts[..shown]
                .iter()
                .map(|part| self.case(part, room))
                .chain((shown < parts.len()).then(|| "..".into()));
            parts.collect::<Vec<_>>().join(", ")
        };
        match case {
            Case::Any => "_".into(),
            Case::Bool(value) => value.to_string(),
            Case::Int(value) => value.to_string(),
            Case::Tuple(parts) => format!("({}{})", list(parts), if parts.len() == 1 { "," } else { "" }),
            Case::Variant(variant, payload) if payload.is_empty() => self.variant_path(*variant),
            Case::Variant(variant, payload) => format!("{}({})", self.variant_path(*variant), list(payload)),
        }
    }
}

/// Types print briefly, so only an absurd name makes a line this long.
fn shorten(line: &mut String) {
    const LONGEST: usize = 500;
    if let Some((end, _)) = line.char_indices().nth(LONGEST) {
        line.replace_range(end.., "..");
    }
}

fn advise(diagnostic: Diagnostic, advice: Option<&str>) -> Diagnostic {
    advice.into_iter().fold(diagnostic, Diagnostic::help)
}

fn suggest(diagnostic: Diagnostic, advice: Option<&str>, near: &Option<Name>) -> Diagnostic {
    let near = near.as_ref().map(|name| format!("did you mean `{name}`?"));
    advise(diagnostic, advice.or(near.as_deref()))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn either(scalars: &[Scalar]) -> String {
    enumerate(scalars.iter().map(|scalar| format!("`{scalar:?}`")).collect(), "or")
}

fn names<'a>(names: impl ExactSizeIterator<Item = &'a Name>) -> String {
    const SHOWN: usize = 6;
    let more = (names.len() > SHOWN).then(|| format!("{} more", names.len() - SHOWN));
    enumerate(names.take(SHOWN).map(|name| format!("`{name}`")).chain(more).collect(), "and")
}

fn enumerate(items: Vec<String>, conjunction: &str) -> String {
    match &*items {
        [] | [_] => items.concat(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

impl Jump {
    fn quoted(self) -> &'static str {
        match self {
            Jump::Break => "`break`",
            Jump::Continue => "`continue`",
            Jump::Return => "`return`",
            Jump::Try => "`?`",
        }
    }
}

impl Declared {
    fn noun(self) -> &'static str {
        match self {
            Declared::Item => "name",
            Declared::Field => "field",
            Declared::Variant => "variant",
            Declared::Variable => "variable",
            Declared::TypeParameter => "type parameter",
        }
    }
}

impl Budget {
    fn complaint(self) -> String {
        match self {
            Budget::TypeSize => {
                format!(
                    "this type is more than {} levels deep or {} components wide",
                    limits::TYPE_DEPTH,
                    limits::COMPONENTS
                )
            }
            Budget::ConstantSize => format!("this constant is longer than {} bytes", limits::CONSTANT_BYTES),
            Budget::Width => format!("this has more than {} parts, parameters or captured variables", limits::WIDTH),
            Budget::Inference => {
                "inferring the types of this call takes too many steps; name some operands with `let`".into()
            }
            Budget::Exhaustiveness => {
                "deciding whether these patterns cover every value takes too many steps; add a `_` arm".into()
            }
            Budget::Patience => {
                "checking stops here, after several subtyping questions that could not be decided".into()
            }
        }
    }
}
