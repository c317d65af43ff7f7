//! The words of errors in expressions.

use super::{Reporter, advise, count, enumerate};
use crate::check::error::{Budget, ErrorKind, Incomparable, Joined, Jump, Untold, Write};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::name::Name;
use crate::span::Span;
use crate::typed::{Local, LocalId};
use crate::types::{EnumId, ExternId, Head, Scalar, Trait, Type};

impl Reporter<'_> {
    pub(super) fn word(&self, kind: &ErrorKind, span: Span) -> Diagnostic {
        use ErrorKind::*;
        let q = |ty: &Type| self.quoted(*ty);
        match kind {
            Name(error) => self.name_error(error, span),
            Item(error) => self.item_error(error, span),
            Pattern(error) => self.pattern_error(error, span),
            Builtin(error) => error.diagnostic(self.types, span),

            ReadonlyWrite { write, target } => self.with_provenance(readonly_write(write, span), *target),
            Mismatch { found, expected, value } => self.mismatch(span, *found, *expected, *value),
            NoJoin { what, earlier, found } => {
                let (what, found, earlier) = (what.plural(), q(found), q(earlier));
                error!(TypeMismatch, span, "the {what} have no common type: {found} comes after {earlier}")
                    .help("if they have a common supertype, write it with `as` or in an annotation")
            }
            BadOperand { symbol, takes, found } => {
                error!(TypeMismatch, span, "`{symbol}` takes {}, not {}", either(takes), q(found))
            }
            Incomparable(reason) => self.incomparable(*reason, span),
            NotDisplayable { takes, found } => {
                error!(TypeMismatch, span, "this format takes {}, not {}", either(takes), q(found))
                    .help("`{:?}` prints anything")
            }
            LacksTrait { lacking, wanted } => self.lacks_trait(*lacking, *wanted, span),
            NotIndexable(ty) => self.not_indexable(*ty, span),
            NotIterable(ty) => advise(
                error!(TypeMismatch, span, "`for` runs over a range, an array, a map or a set, not {}", q(ty)),
                (*ty == Type::STR).then_some("use `.chars()`"),
            ),
            NotFallible(ty) => error!(TypeMismatch, span, "`?` takes an `Option` or a `Result`, not {}", q(ty)),
            CannotPassOn { owner, result } => self.cannot_pass_on(*owner, *result, span),
            AssignmentToEntry => {
                error!(TypeMismatch, span, "a map's entry cannot be assigned").help("write `map.insert(key, value)`")
            }
            TakeFromValue => error!(TypeMismatch, span, "`take` needs a `mut` variable, a field or an element")
                .note("it leaves `None` in that place; for a map's entry, write `map.insert(key, None)`"),
            MissingFields { owner, missing, in_pattern } => advise(
                error!(TypeMismatch, span, "`{owner}` also needs {}", names(missing)),
                in_pattern.then_some("to ignore the other fields, end the pattern with `..`"),
            ),
            ElseContinues => error!(TypeMismatch, span, "the `else` of a `let` must not reach its end")
                .help("leave it with `return`, `break`, `continue` or `panic!`"),
            Bound { name, argument, bound, inferred } => {
                let (how, given) = (if *inferred { "is inferred as" } else { "is given" }, q(argument));
                let error =
                    error!(Bound, span, "`{name}` {how} {given}, which is not a subtype of its bound {}", q(bound));
                self.with_difference(error, *argument, *bound)
            }

            NotCallable(ty) => error!(NotCallable, span, "only a function can be called, not {}", q(ty)),
            NotGeneric(ty) => error!(NotCallable, span, "{} takes no type argument", q(ty)),
            TakesNoBraces(name) => error!(NotCallable, span, "`{name}` has no named fields, so it takes no braces")
                .note("braces follow a struct, an alias of a record, or a variant that is declared with them"),
            NeedsBraces(variant) => {
                let path = self.variant_path(*variant);
                error!(NotCallable, span, "`{path}` has named fields").help(format!("write `{path} {{ .. }}`"))
            }
            Arity { expected, found } => {
                error!(Arity, span, "expected {}, found {found}", count(*expected, "argument"))
            }
            TypeArity { name, expected, found } => {
                error!(Arity, span, "`{name}` takes {}, not {found}", count(*expected, "type argument"))
            }

            UntypedParameter => error!(NeedsAnnotation, span, "cannot infer the type of this parameter")
                .help("write it, as in `|x: Int|`"),
            UntypedArray => error!(NeedsAnnotation, span, "cannot infer the elements of this empty array")
                .help("give it a type, as in `let xs: Array<Int> = [];`"),
            UntypedVariable { name, example, reason } => {
                error!(NeedsAnnotation, span, "cannot infer the type of `{name}`")
                    .note(self.untold(name, *reason))
                    .help(format!("give it a type, as in `{name}: {example}`"))
            }
            UntypedSplice => error!(NeedsAnnotation, span, "`rust!` needs an expected type")
                .help("write `rust!(..) as Int`, or annotate the `let`"),
            UntypedResult(jump) => {
                error!(NeedsAnnotation, span, "{} needs the result type of this closure", jump.quoted())
                    .help("write it, as in `|x: Int| -> Option<Int> { .. }`")
            }
            UntypedOwner(name) => error!(NeedsAnnotation, span, "cannot infer the type arguments of the `impl`")
                .help(format!("write them too, as in `Owner::<Int>::{name}::<..>`")),
            ReturnFromSnippet(jump) => {
                error!(NeedsAnnotation, span, "{} needs a result type, and the top level has none", jump.quoted())
                    .help("move the code into a `fn`")
            }
            UninferredArgument(name) => error!(NeedsAnnotation, span, "cannot infer the type argument `{name}`")
                .help("annotate the `let`, or write the arguments with `::<..>`"),

            ImmutableVariable(local) => self.immutable_variable(*local, span),
            AssignmentToItem(name) => {
                error!(ImmutableVariable, span, "cannot assign to `{name}`, which is not a variable")
            }
            NoLoop(jump) => error!(Syntax, span, "{} outside a loop", jump.quoted()),
            JumpOutOfBody(jump) => error!(Syntax, span, "{} cannot leave a closure or a `for<..>`", jump.quoted()),
            BreakWithValue => {
                error!(Syntax, span, "`break` takes a value only in a `loop`").note("`while` and `for` give `()`")
            }

            Undecided { sub, sup } => {
                let (steps, depth) = (limits::SUBTYPING_STEPS, limits::SUBTYPING_DEPTH);
                error!(Limit, span, "cannot decide whether {} is a subtype of {}", q(sub), q(sup))
                    .note(format!("a question gets {steps} steps, at most {depth} deep"))
            }
            Limit(budget) => error!(Limit, span, "{}", budget.complaint()),
        }
    }

    fn incomparable(&self, reason: Incomparable, span: Span) -> Diagnostic {
        match reason {
            Incomparable::NewObject(literal) => {
                error!(TypeMismatch, span, "records and arrays compare by identity, so these are never equal")
                    .note_at(literal, "a literal makes a new object")
                    .help("compare the fields or the elements")
            }
            Incomparable::Function(ty) => {
                error!(TypeMismatch, span, "functions cannot be compared, and this has the type {}", self.quoted(ty))
            }
            Incomparable::Unrelated([left, right]) => {
                error!(TypeMismatch, span, "cannot compare {} with {}", self.quoted(left), self.quoted(right))
            }
        }
    }

    fn lacks_trait(&self, lacking: ExternId, wanted: Trait, span: Span) -> Diagnostic {
        let name = &self.types.extern_type(lacking).name;
        let (action, traits) = if wanted == Trait::Display {
            ("printed with `{}`", "Display")
        } else if wanted == Trait::Hash {
            ("used as a key", "Eq + Hash")
        } else {
            ("compared", "PartialEq")
        };
        error!(TypeMismatch, span, "`{name}` cannot be {action}")
            .help(format!("if the Rust type allows it, declare `extern type {name}: {traits} = ..`"))
    }

    fn not_indexable(&self, ty: Type, span: Span) -> Diagnostic {
        let advice = [
            (Head::Scalar(Scalar::Str), "use `slice(start, end)`, `chars()` or `bytes()`"),
            (Head::Tuple, "a tuple's parts are `.0`, `.1` and so on"),
            (Head::Set, "use `contains(..)`, or `to_array()`"),
            (Head::ForAll, "type arguments stand in `::<..>`, as in `id::<Int>`"),
        ];
        let advice = advice.into_iter().find(|(head, _)| self.types.head(ty).as_ref() == Some(head));
        let error = error!(TypeMismatch, span, "only arrays and maps can be indexed, not {}", self.quoted(ty));
        advise(error, advice.map(|(_, advice)| advice))
    }

    fn cannot_pass_on(&self, owner: EnumId, result: Type, span: Span) -> Diagnostic {
        let (failure, other, advice) = match owner == EnumId::OPTION {
            true => ("None", EnumId::RESULT, "convert it first, with `.ok_or(error)`"),
            false => ("Err(..)", EnumId::OPTION, "convert it first, with `.ok()`"),
        };
        let error =
            error!(TypeMismatch, span, "`?` may return `{failure}`, but the result type is {}", self.quoted(result));
        advise(error, (self.types.head(result) == Some(Head::Enum(other))).then_some(advice))
    }

    fn untold(&self, name: &Name, reason: Untold) -> String {
        match reason {
            Untold::NoUse => format!("no later use stores a value in `{name}`, assigns to it, or expects a type of it"),
            Untold::BrokenUse => "the uses that could tell need that type, or an annotation of their own".into(),
            Untold::TooManyPasses => "it waits for too long a chain of variables that are told after it".into(),
            Untold::DependsOnItself => format!("the first use that tells it makes it depend on `{name}` itself"),
            Untold::OutOfScope(ty) => {
                format!("its first use tells {}, whose type variable this `let` cannot see", self.quoted(ty))
            }
        }
    }

    fn immutable_variable(&self, local: LocalId, span: Span) -> Diagnostic {
        let Local { name, span: declared, .. } = &self.program.locals[local];
        let error = error!(ImmutableVariable, span, "cannot assign to `{name}`");
        error
            .note_at(*declared, format!("`{name}` is declared without `mut`"))
            .help(format!("declare it as `mut {name}`"))
    }
}

fn readonly_write(write: &Write, span: Span) -> Diagnostic {
    let error = |action: &str| error!(ReadonlyWrite, span, "cannot {action} through a read-only reference");
    match write {
        Write::Field(label) => error(&format!("write to `{label}`")),
        Write::Element => error("write to an element"),
        Write::Entry => error("write to an entry"),
        Write::Method(method) => error(&format!("call `{}`", method.name())),
        Write::Receiver(name) => error(&format!("call `{name}`"))
            .note(format!("`{name}` takes `self`, so it may write; one that only reads takes `readonly self`")),
    }
}

fn either(scalars: &[Scalar]) -> String {
    enumerate(scalars.iter().map(|scalar| format!("`{scalar:?}`")).collect_vec(), "or")
}

fn names(names: &[Name]) -> String {
    const SHOWN: usize = 6;
    let more = (names.len() > SHOWN).then(|| format!("{} more", names.len() - SHOWN));
    enumerate(names.iter().take(SHOWN).map(|name| format!("`{name}`")).chain(more).collect_vec(), "and")
}

impl Joined {
    fn plural(self) -> &'static str {
        match self {
            Joined::Branches => "branches",
            Joined::Elements => "elements",
            Joined::Breaks => "values of `break`",
        }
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

impl Budget {
    fn complaint(self) -> String {
        use limits::{COMPONENTS, CONSTANT_BYTES, TYPE_DEPTH, WIDTH};
        match self {
            Budget::TypeSize => {
                format!("this type is more than {TYPE_DEPTH} levels deep or {COMPONENTS} components wide")
            }
            Budget::ConstantSize => format!("this constant is longer than {CONSTANT_BYTES} bytes"),
            Budget::Width => format!("this has more than {WIDTH} parts, parameters or captured variables"),
            Budget::Inference => {
                "inferring the types of this call takes too many steps; name some operands with `let`".into()
            }
            Budget::Exhaustiveness => {
                "deciding whether these patterns cover every value takes too many steps; add a `_` arm".into()
            }
            Budget::TooManyLimits => {
                "checking stops here, after several subtyping questions that could not be decided".into()
            }
        }
    }
}
