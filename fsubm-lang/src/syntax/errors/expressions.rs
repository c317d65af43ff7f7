//! Errors in literals, expressions, statements and patterns.

use super::{SyntaxError, error, fixed, shortened};
use crate::diagnostic::ErrorCode;

pub(in crate::syntax) const BORROW: SyntaxError = fixed(
    "there is no `&` operator",
    "structs, records, arrays and maps are references already: write `x`, or `seal x` for a read-only view",
);
pub(in crate::syntax) const MUTABLE_BORROW: SyntaxError = fixed(
    "there is no `&mut` operator",
    "structs, records, arrays and maps are mutable references already: write `x`. No call can change a number or a \
     string",
);
pub(in crate::syntax) const DEREFERENCE: SyntaxError =
    fixed("there is no `*` operator before a value", "write `x`: values and fields are reached directly");
pub(in crate::syntax) const ASSIGNED_DEREFERENCE: SyntaxError = fixed(
    "there is no `*` operator, so a value cannot be replaced through a reference",
    "assign to the field or the element that holds it, as in `r.n += 1` or `xs[i] += 1`, or return the new value",
);
pub(in crate::syntax) const ASSIGNED_ENTRY: SyntaxError =
    fixed("there is no `*` operator, and a map has no `entry`", "write `m.insert(k, m.get(k).unwrap_or(0) + 1)`");
pub(in crate::syntax) const SEAL_CALL: SyntaxError = fixed(
    "`seal` is not a function: this would seal the whole chain, not what is in the parentheses",
    "write `(seal p).x` to seal first, or `seal p.x` to seal the result",
);
pub(in crate::syntax) const SEAL_METHOD: SyntaxError =
    fixed("`seal` is not a method", "write `seal x`, in parentheses if more follows");
pub(in crate::syntax) const READONLY_VALUE: SyntaxError =
    fixed("`readonly` and `polyread` apply to types", "write `seal x` for a read-only view of a value");
pub(in crate::syntax) const CHAINED_COMPARISON: SyntaxError =
    fixed("comparisons cannot be chained", "write `a < b && b < c`, or add parentheses");
pub(in crate::syntax) const MISSING_TURBOFISH: SyntaxError =
    fixed("type arguments in an expression need `::`", "write `f::<T>(x)` or `Map::<K, V>::new()`");
pub(in crate::syntax) const SQUARE_INSTANTIATION: SyntaxError =
    fixed("type arguments stand between `::<` and `>`", "write `id::<T>`");
pub(in crate::syntax) const INCREMENT: SyntaxError = fixed("there is no `++`", "write `+= 1`");
pub(in crate::syntax) const DECREMENT: SyntaxError = fixed("there is no `--`", "write `-= 1`");
pub(in crate::syntax) const UNSAFE: SyntaxError =
    fixed("there is no `unsafe`, `async` or `await`", "do that in Rust, and call it through an `extern fn`");
pub(in crate::syntax) const SELF_VALUE: SyntaxError = fixed(
    "`self` means something only in a method",
    "move the function into an `impl`, or give the parameter a name and a type: `shape: readonly Shape`",
);

pub(in crate::syntax) const ASSIGNED_CONDITION: SyntaxError =
    fixed("an assignment cannot be a condition", "write `==` to compare");
pub(in crate::syntax) const ASSIGNED_PART: SyntaxError =
    fixed("a tuple cannot be changed", "build a new tuple, or use a struct or a record, whose fields can be written");
pub(in crate::syntax) const ASSIGNED_TUPLE: SyntaxError = fixed(
    "only `let` takes a tuple apart",
    "name the parts first, and then assign each: `let (x, y) = ..; a = x; b = y;`",
);
pub(in crate::syntax) const ASSIGNED_WILDCARD: SyntaxError = fixed("`_` cannot be assigned to", "write `let _ = ..;`");
pub(in crate::syntax) const ASSIGNED_SELF: SyntaxError =
    fixed("`self` cannot be assigned to", "write its fields, or return the new value");
pub(in crate::syntax) const ASSIGNED_VALUE: SyntaxError =
    fixed("this cannot be assigned to", "the left of `=` is a variable, a field `r.f` or an element `a[i]`");

pub(in crate::syntax) const LABELLED_BLOCK: SyntaxError =
    fixed("only a loop takes a label", "write `'label: loop { ..; break value; }`");
pub(in crate::syntax) const RANGE: SyntaxError = fixed(
    "a range can only be what a `for` runs over",
    "write `for i in a..b`, and push onto an array to keep the results; to test a number, `a <= n && n < b`",
);
pub(in crate::syntax) const OPEN_RANGE: SyntaxError =
    fixed("a range needs both its ends", "write `a..b`, or count in a `loop`");
pub(in crate::syntax) const RANGE_METHOD: SyntaxError =
    fixed("a range has no method but `.rev()`", "write a `while` loop, or test inside the loop");
pub(in crate::syntax) const LET_CHAIN: SyntaxError = fixed(
    "`let` must be the whole condition",
    "use `match` with a guard; with no `else`, you can also nest one `if` in another",
);
pub(in crate::syntax) const LET_GUARD: SyntaxError =
    fixed("a guard cannot be an `if let`", "test with `matches!` in the guard, and bind inside the arm");
pub(in crate::syntax) const LET_WITHOUT_VALUE: SyntaxError =
    fixed("a `let` needs a value", "write `let x = ..;`, with an `if` or a `match` if it depends");

pub(in crate::syntax) const CONSTRUCTOR_IN_CONDITION: SyntaxError =
    fixed("a constructor needs parentheses here", "write `(Point { x: 1 })`");
pub(in crate::syntax) const RECORD_UPDATE: SyntaxError =
    fixed("fields cannot be filled from another value with `..`", "write each field");
pub(in crate::syntax) const FIELD_EQUALS: SyntaxError =
    fixed("a field's value follows a colon", "write `{label: value}`");
pub(in crate::syntax) const BARE_FIELDS: SyntaxError =
    fixed("the fields of a record need braces of their own", "write `{label: value}`");

pub(in crate::syntax) const REFERENCE_PATTERN: SyntaxError =
    fixed("a pattern takes no `&` or `ref`", "write the name alone");
pub(in crate::syntax) const RECORD_PATTERN: SyntaxError = fixed(
    "a pattern for fields begins with the name of a type",
    "write `Point { x, y }`, where `Point` is a struct or an alias of the record's type",
);
pub(in crate::syntax) const ARRAY_PATTERN: SyntaxError =
    fixed("an array cannot be taken apart by a pattern", "bind it to a name, and use `len` and indices");
pub(in crate::syntax) const MISPLACED_REST: SyntaxError =
    fixed("`..` stands only among the parts of a tuple or a variant, or after fields", "write `_` to match anything");
pub(in crate::syntax) const SECOND_REST: SyntaxError =
    fixed("`..` can stand only once in a pattern's parentheses", "write `_` for each part that the other skips");
pub(in crate::syntax) const EARLY_REST: SyntaxError =
    fixed("`..` must come after the last field", "move it to the end, with no comma after it");

pub(in crate::syntax) const FLOAT_RANGE: SyntaxError =
    fixed("this number does not fit in a `Float`", "write `Float::INFINITY` for infinity");
pub(in crate::syntax) const FOREIGN_LITERAL: SyntaxError =
    fixed("there are no literals of this kind", "write a number or a plain string; `\"text\".bytes()` gives its bytes");

/// `owner` is the language's name for the type before the last segment, if it has one.
pub(in crate::syntax) fn long_path(segments: &[&str], owner: Option<&str>) -> SyntaxError {
    error("a path is at most `Type::member`").help(match (segments, owner) {
        ([.., "cmp", name @ ("min" | "max")], _) => format!("write `a.{name}(b)`"),
        ([.., "mem", "swap"], _) => "write `let old = a; a = b; b = old;`, or in an array `xs.swap(i, j)`".into(),
        ([.., "mem", "replace" | "take"], _) => "an assignment gives the old value: `let old = place = new;`".into(),
        ([.., "consts", "PI"], _) => "write `Float::PI`".into(),
        ([.., "Vec" | "VecDeque", "new"], _) => "write `[]`".into(),
        ([.., "String", "new"], _) => "write `\"\"`".into(),
        ([.., member], Some(owner)) => format!("write `{owner}::{}`", shortened(member)),
        _ => "import an item of fsubm's with `use`; reach one of Rust's through an `extern fn` or `rust!`".into(),
    })
}

/// `arguments` are those of the call that gives the same elements as the range.
pub(in crate::syntax) fn range_index(arguments: &str) -> SyntaxError {
    error("an index cannot be a range").help(format!("write `x.slice({arguments})`, which gives a copy of that part"))
}

pub(in crate::syntax) fn suffix(plain: &str) -> SyntaxError {
    error("a literal takes no suffix")
        .help(format!("write `{}`: the only number types are `Int` and `Float`", shortened(plain)))
}

pub(in crate::syntax) fn int_range() -> SyntaxError {
    error("this number does not fit in an `Int`").help(format!("an `Int` is from {} to {}", i64::MIN, i64::MAX))
}

pub(in crate::syntax) fn long_number() -> SyntaxError {
    error("this number has too many digits").code(ErrorCode::Limit)
}

pub(in crate::syntax) fn byte(byte: u8) -> SyntaxError {
    error("there are no byte literals").help(format!("write `{byte}`"))
}
