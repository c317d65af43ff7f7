//! What the parser can find wrong, and the words for it.

use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::limits::NESTING;
use crate::name::Name;
use crate::span::Span;

#[derive(Clone, Debug)]
pub(super) enum Mistake {
    /// `found` is `None` at the end of the input.
    Expected {
        wanted: Wanted,
        found: Option<String>,
    },
    MissingSemicolon,
    Reserved(&'static str),
    TooDeep,
    Slip(Slip),
    Suffix {
        plain: String,
    },
    IntRange,
    FloatRange,
    LongNumber,
    Char(char),
    Byte(u8),
    ForeignLiteral,
    UnknownMacro(Name),
    Format(FormatMistake),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Wanted {
    Token(&'static str),
    /// A comma, or this end of a list.
    CommaOr(&'static str),
    Name,
    Field,
    Expression,
    Type,
    Pattern,
    Item,
    FormatString,
    RustCode,
    End,
}

#[derive(Clone, Debug)]
pub(super) enum FormatMistake {
    Unclosed,
    LoneClose,
    Name(String),
    Spec(String),
    Count,
    MissingArgument { given: usize },
    UnusedArgument,
    NamedTwice,
    PositionalAfterNamed,
}

macro_rules! slips {
    ($($name:ident: $message:literal, $help:literal;)*) => {
        /// A habit from Rust or elsewhere that has another spelling here.
        #[derive(Clone, Copy, Debug)]
        pub(super) enum Slip {
            $($name,)*
        }

        impl Slip {
            fn wording(self) -> Wording {
                match self {
                    $(Slip::$name => Wording::new($message).help($help),)*
                }
            }
        }
    };
}

slips! {
    // Items
    Struct: "there is no `struct`", "name a record type: `type Point = {x: Int, y: Int};`";
    Impl: "there are no `impl` blocks",
        "write a function that takes the record, as in `fn area(shape: readonly Shape) -> Float`";
    Trait: "there are no traits", "use a record of functions: `type Shape = {area: fn() -> Float};`";
    Static: "there is no `static`", "write `const` for a constant, and pass state as a parameter";
    MacroDefinition: "a macro cannot be defined here", "write a `fn`, or define the macro in Rust, around `fsubm!`";
    Attribute: "attributes have no meaning here", "remove it: every value can be shared, compared and printed";
    Qualifier: "a function takes no such qualifier", "write plain `fn`";
    NestedFunction: "a `fn` cannot be nested", "move it to the top level, or write a closure: `let f = |x: Int| ..;`";
    NestedItem: "an item cannot be nested", "move it to the top level";
    MisplacedModule: "a `mod` cannot stand among statements or inside another",
        "give modules an `fsubm!` of their own, and import from them with `use`";
    BesideModule: "only `mod` items can stand beside a `mod`",
        "move this into a module, or into another `fsubm!` that imports with `use`";
    StatementInModule: "a module holds only items", "it has no state: write a `const`, or move this into a `fn`";
    ExternBody: "an `extern fn` names its Rust code after `=`", "write `extern fn f(x: Int) -> Int = rust_function;`";
    UsePath: "`use` takes the path of one module and names from it",
        "write `use crate::module::{Name, other};` or `use crate::module::*;`";
    SelfValue: "there is no `self`", "give the parameter a name and a type: `shape: readonly Shape`";
    UntypedParameter: "a parameter of a `fn` needs a type", "write it after a colon, as in `x: Int`";
    UntypedConstant: "a `const` needs a type", "write it after a colon, as in `const SIDE: Int = 4;`";
    RecordVariant: "a variant's payload stands in parentheses",
        "put a record in them: `Circle({radius: Float})`, built as `Shape::Circle({radius: 1.0})`";
    Discriminant: "a variant has no number", "write a function that matches on the enum";
    FieldVisibility: "a field has no visibility of its own", "remove `pub`";
    Restriction: "this is not a visibility", "write `pub`, `pub(crate)`, `pub(super)` or `pub(in path)`";
    Where: "there are no `where` clauses", "write the bound where the variable is declared: `<X <: Bound>`";
    ColonBound: "a bound is written with `<:`", "write `X <: Bound`, where the bound is a type";

    // Types
    SharedReferenceType: "there are no `&` types",
        "records, arrays and maps are references already: write `readonly T` for one that cannot write";
    MutableReferenceType: "there are no `&mut` types",
        "records, arrays and maps are mutable references already: write plain `T`";
    MutableType: "a type is mutable unless it says `readonly`", "remove `mut`";
    SealType: "`seal` applies to values", "the type of a sealed value is `readonly T`";
    SliceType: "there are no slice or fixed-size array types", "write `Array<T>`";
    BangType: "the type with no values is not `!`", "write `Never`";
    InferredType: "a type cannot be left as `_`", "write it out, or leave out the whole annotation";
    TraitType: "there are no trait types", "write `fn(A) -> B` for any function or closure, or use a record type";
    SelfType: "there is no `Self`", "write the type's name";
    PathType: "a type is named without a path", "import it with `use`, and write its last name alone";
    Lifetime: "there are no lifetimes", "remove it: a value lives as long as it can be reached";
    EmptyRecordType: "a record has at least one field", "write `()` for no data, or `Top` for any value";
    ArrowType: "a function type begins with `fn`", "write `fn(S) -> T`";

    // Expressions
    Borrow: "there is no `&` operator",
        "records, arrays and maps are references already: write `x`, or `seal x` for a read-only view";
    MutableBorrow: "there is no `&mut` operator", "records, arrays and maps are mutable references already: write `x`";
    Dereference: "there is no `*` operator before a value", "fields are reached directly: write `x`";
    SealCall: "`seal` is not a function: this would seal the whole chain, not what is in the parentheses",
        "write `(seal p).x` to seal first, or `seal p.x` to seal the result";
    ReadonlyValue: "`readonly` and `polyread` apply to types", "write `seal x` for a read-only view of a value";
    ChainedComparison: "comparisons cannot be chained", "write `a < b && b < c`, or add parentheses";
    MissingTurbofish: "type arguments in an expression need `::`", "write `f::<T>(x)` or `Map::<K, V>::new()`";
    AssignedCondition: "an assignment cannot be a condition", "write `==` to compare";
    AssignedPart: "a tuple cannot be changed", "build a new tuple, or use a record, whose fields can be written";
    AssignedValue: "this cannot be assigned to", "the left of `=` is a variable, a field `r.f` or an element `a[i]`";
    Increment: "there is no `++`", "write `+= 1`";
    BreakValue: "`break` takes no value", "store it in a `let mut` variable first, or `return` it";
    LabelledBlock: "only a loop takes a label", "write `'label: loop { ..; break; }`";
    Range: "a range can only be what a `for` runs over",
        "write `for i in a..b` or `for i in (a..b).rev()`; for part of an array or string, `.slice(a, b)`";
    OpenRange: "a range needs both its ends", "write `a..b`, or count in a `loop`";
    RangeMethod: "a range has no method but `.rev()`", "write a `while` loop, or test inside the loop";
    LetChain: "`let` must be the whole condition", "nest one `if` in another, or use `match` with a guard";
    LetGuard: "a guard cannot be an `if let`", "match again inside the arm";
    LetWithoutValue: "a `let` needs a value", "write `let x = ..;`, with an `if` or a `match` if it depends";
    ConstructorInCondition: "a constructor needs parentheses here", "write `(Point { x: 1 })`";
    RecordUpdate: "a record cannot be filled from another with `..`", "write each field";
    FieldEquals: "a field's value follows a colon", "write `{label: value}`";
    BareFields: "the fields of a record need braces of their own", "write `{label: value}`";
    LongPath: "a path is at most `Enum::Variant`", "import the item with `use`, or bring a Rust value in with `rust!`";
    Unsafe: "there is no `unsafe`, `async` or `await`", "do that in Rust, and call it through an `extern fn`";

    // Patterns
    ReferencePattern: "a pattern takes no `&` or `ref`", "write the name alone";
    RecordPattern: "a record cannot be taken apart by a pattern", "bind it to a name, and read its fields";
    ArrayPattern: "an array cannot be taken apart by a pattern", "bind it to a name, and use `len` and indices";
    RestPattern: "a pattern cannot skip parts with `..`", "write `_` for each";
    BindingPattern: "there are no `@` patterns", "bind the name alone, and test it in a guard";
}

struct Wording {
    message: String,
    help: Option<String>,
}

impl Wording {
    fn new(message: impl Into<String>) -> Wording {
        Wording { message: message.into(), help: None }
    }

    fn help(self, help: impl Into<String>) -> Wording {
        Wording { help: Some(help.into()), ..self }
    }
}

impl From<Slip> for Mistake {
    fn from(slip: Slip) -> Mistake {
        Mistake::Slip(slip)
    }
}

impl From<FormatMistake> for Mistake {
    fn from(mistake: FormatMistake) -> Mistake {
        Mistake::Format(mistake)
    }
}

impl Mistake {
    pub(super) fn at(&self, span: Span) -> Diagnostic {
        let code = match self {
            Mistake::TooDeep | Mistake::LongNumber => ErrorCode::Limit,
            Mistake::Format(FormatMistake::MissingArgument { .. } | FormatMistake::UnusedArgument) => ErrorCode::Arity,
            Mistake::Format(FormatMistake::NamedTwice) => ErrorCode::Duplicate,
            _ => ErrorCode::Syntax,
        };
        let Wording { message, help } = self.wording();
        help.into_iter().fold(Diagnostic::new(code, span, message), Diagnostic::help)
    }

    fn wording(&self) -> Wording {
        match self {
            Mistake::Expected { wanted, found: Some(found) } => {
                Wording::new(format!("expected {}, found `{}`", wanted.words(), shortened(found)))
            }
            Mistake::Expected { wanted, found: None } => {
                Wording::new(format!("expected {} after this", wanted.words()))
            }
            Mistake::MissingSemicolon => Wording::new("expected `;` after this"),
            Mistake::Reserved(word) => {
                let wording = Wording::new(format!("`{word}` is a reserved word"));
                match *word {
                    "crate" | "self" | "Self" | "super" => wording.help("choose another name"),
                    _ => wording.help(format!("write `r#{word}` to use it as a name")),
                }
            }
            Mistake::TooDeep => Wording::new(format!("this is nested more than {NESTING} levels deep"))
                .help("name an inner part with `let` or `type`"),
            Mistake::Slip(slip) => slip.wording(),
            Mistake::Suffix { plain } => Wording::new("a literal takes no suffix")
                .help(format!("write `{}`: the only number types are `Int` and `Float`", shortened(plain))),
            Mistake::IntRange => Wording::new("this number does not fit in an `Int`").help(format!(
                "an `Int` is from {} to {}",
                i64::MIN,
                i64::MAX
            )),
            Mistake::FloatRange => {
                Wording::new("this number does not fit in a `Float`").help("write `Float::INFINITY` for infinity")
            }
            Mistake::LongNumber => Wording::new("this number has too many digits"),
            Mistake::Char(character) => Wording::new("there is no character type").help(format!(
                "write the string `{:?}`, or its code point `{}`",
                character.to_string(),
                u32::from(*character)
            )),
            Mistake::Byte(byte) => Wording::new("there are no byte literals").help(format!("write `{byte}`")),
            Mistake::ForeignLiteral => Wording::new("there are no literals of this kind")
                .help("write a number or a plain string; `\"text\".bytes()` gives its bytes"),
            Mistake::UnknownMacro(name) => {
                Wording::new(format!("there is no macro `{}!`", shortened(name))).help(instead_of_macro(name))
            }
            Mistake::Format(mistake) => mistake.wording(),
        }
    }
}

fn instead_of_macro(name: &str) -> &'static str {
    match name {
        "vec" => "write an array as `[a, b]` or `[element; count]`",
        "assert_ne" => "write `assert!(a != b)`",
        "debug_assert" | "debug_assert_eq" => "write `assert!` or `assert_eq!`",
        "todo" | "unimplemented" => "write `panic!(\"not yet written\")`",
        "dbg" | "eprintln" | "eprint" => "write `println!(\"{:?}\", value)`",
        "write" | "writeln" | "concat" => "build the string with `format!` or `+`",
        _ => {
            "the macros are `println!`, `print!`, `format!`, `panic!`, `unreachable!`, `assert!`, `assert_eq!`, \
             `matches!` and `rust!`"
        }
    }
}

/// The user's text, cut to fit in a line of a message.
fn shortened(text: &str) -> String {
    let kept: String = text.chars().take_while(|character| !character.is_control()).take(40).collect();
    if kept.len() < text.len() { kept + "..." } else { kept }
}

impl Wanted {
    fn words(self) -> String {
        match self {
            Wanted::Token(token) => return format!("`{token}`"),
            Wanted::CommaOr(close) => return format!("`,` or `{close}`"),
            Wanted::Name => "a name",
            Wanted::Field => "a field or a method",
            Wanted::Expression => "an expression",
            Wanted::Type => "a type",
            Wanted::Pattern => "a pattern",
            Wanted::Item => "`fn`, `type`, `enum`, `const` or `use`",
            Wanted::FormatString => "a format string such as `\"{}\"`",
            Wanted::RustCode => "a Rust expression",
            Wanted::End => "nothing more",
        }
        .into()
    }
}

impl FormatMistake {
    fn wording(&self) -> Wording {
        match self {
            FormatMistake::Unclosed => {
                Wording::new("a `{` in this format string is never closed").help("write `{{` for the character")
            }
            FormatMistake::LoneClose => {
                Wording::new("a `}` in this format string closes nothing").help("write `}}` for the character")
            }
            FormatMistake::Name(inside) => Wording::new(format!("`{{{}}}` is not a plain name", shortened(inside)))
                .help("write `{}` and pass the value as an argument, or `{{` and `}}` for the characters"),
            FormatMistake::Spec(inside) => {
                Wording::new(format!("`{{{}}}` has an unknown format specification", shortened(inside))).help(
                    "it goes fill, alignment, `+`, `#`, `0`, width, `.precision`, and one of `? x? X? x X o b e E`",
                )
            }
            FormatMistake::Count => Wording::new(format!("a width or precision is at most {}", u16::MAX)),
            FormatMistake::MissingArgument { given } => {
                Wording::new(format!("this format string needs more arguments than the {given} given"))
            }
            FormatMistake::UnusedArgument => {
                Wording::new("the format string does not use this argument").help("add a `{}` for it")
            }
            FormatMistake::NamedTwice => Wording::new("two arguments have this name"),
            FormatMistake::PositionalAfterNamed => Wording::new("an argument without a name cannot follow a named one"),
        }
    }
}
