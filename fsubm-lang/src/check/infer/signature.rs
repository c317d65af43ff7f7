//! The types of the built-in methods.

use crate::builtins::Builtin;
use crate::types::{Component, EnumId, Type, Types};

/// The type of `builtin` on `receiver`, as a function whose first parameter takes the receiver.
///
/// That parameter is `Top` unless the method may widen the receiver: `None.unwrap_or(1)` uses it as an `Option<Int>`.
pub(super) fn signature(types: &Types, builtin: Builtin, receiver: Component) -> Type {
    use Builtin::*;
    const INT: Type = Type::INT;
    const FLOAT: Type = Type::FLOAT;
    const BOOL: Type = Type::BOOL;
    const STR: Type = Type::STR;
    const UNIT: Type = Type::UNIT;

    // `t` is the element, the key or the success, and `u` is the value or the error.
    let mut arguments = Vec::new();
    types.data(receiver.base).for_each_child(|argument, _| arguments.push(argument));
    let [t, u] = [0, 1].map(|index| arguments.get(index).copied().unwrap_or(Type::NEVER));
    let read = |ty| types.readonly_if(receiver.readonly, ty);

    let option = |ty| types.enum_type(EnumId::OPTION, [ty]);
    let result = |ok, err| types.enum_type(EnumId::RESULT, [ok, err]);
    let ordering = || types.enum_type(EnumId::ORDERING, []);
    let array = |ty| types.array(ty);
    let function = |parameters: &[Type], result| types.function(parameters, result);
    let method = |parameters: &[Type], result| function(&[&[Type::TOP], parameters].concat(), result);
    let generic = |name: &str, body: &dyn Fn(Type) -> Type| {
        let variable = types.fresh_variable(name.into(), Type::TOP);
        types.for_all(variable, body(types.var(variable)))
    };
    let predicate = || function(&[read(t)], BOOL);

    match builtin {
        IntAbs | FloatToInt | StrLen | ArrayLen | MapLen => method(&[], INT),
        IntMin | IntMax | IntPow | IntRemEuclid | IntWrappingAdd | IntWrappingSub | IntWrappingMul => {
            method(&[INT], INT)
        }
        IntCmp => method(&[INT], ordering()),
        IntToFloat | FloatAbs | FloatSqrt | FloatFloor | FloatCeil | FloatRound => method(&[], FLOAT),
        FloatSin | FloatCos | FloatExp | FloatLn => method(&[], FLOAT),
        FloatMin | FloatMax | FloatPowf => method(&[FLOAT], FLOAT),
        FloatTotalCmp => method(&[FLOAT], ordering()),
        IntToString | FloatToString | BoolToString | StrTrim | StrToLowercase | StrToUppercase => method(&[], STR),
        StrIsEmpty | ArrayIsEmpty | MapIsEmpty => method(&[], BOOL),

        StrContains | StrStartsWith | StrEndsWith => method(&[STR], BOOL),
        StrReplace => method(&[STR, STR], STR),
        StrRepeat => method(&[INT], STR),
        StrCmp => method(&[STR], ordering()),
        StrFind => method(&[STR], option(INT)),
        StrSlice => method(&[INT, INT], STR),
        StrSplit => method(&[STR], array(STR)),
        StrChars => method(&[], array(STR)),
        StrBytes | StrCodePoints => method(&[], array(INT)),
        StrParseInt => method(&[], option(INT)),
        StrParseFloat => method(&[], option(FLOAT)),

        ArrayGet => method(&[INT], option(read(t))),
        ArrayFirst | ArrayLast | ArrayPop => method(&[], option(read(t))),
        ArrayContains | MapContainsKey => method(&[types.readonly(t)], BOOL),
        ArrayJoin => method(&[STR], STR),
        ArrayCopy | MapKeys => method(&[], array(read(t))),
        ArraySlice => method(&[INT, INT], array(read(t))),
        ArrayFilter => method(&[predicate()], array(read(t))),
        ArrayEnumerate => method(&[], array(types.tuple([INT, read(t)]))),
        ArrayMap => generic("U", &|to| method(&[function(&[read(t)], to)], array(to))),
        ArrayFold => generic("A", &|sum| method(&[sum, function(&[sum, read(t)], sum)], sum)),
        ArrayFind => method(&[predicate()], option(read(t))),
        ArrayPosition => method(&[predicate()], option(INT)),
        ArrayAny | ArrayAll => method(&[predicate()], BOOL),
        ArrayPush => method(&[t], UNIT),
        ArrayInsert => method(&[INT, t], UNIT),
        ArrayRemove => method(&[INT], t),
        ArraySwap => method(&[INT, INT], UNIT),
        ArrayClear | ArrayReverse | MapClear => method(&[], UNIT),
        ArrayRetain => method(&[predicate()], UNIT),
        ArraySortBy => method(&[function(&[t, t], ordering())], UNIT),
        ArrayExtend => method(&[array(t)], UNIT),

        MapGet | MapRemove => method(&[types.readonly(t)], option(read(u))),
        MapValues => method(&[], array(read(u))),
        MapCopy => method(&[], types.map(read(t), read(u))),
        MapInsert => method(&[t, u], option(u)),

        OptionIsSome | OptionIsNone | ResultIsOk | ResultIsErr => method(&[], BOOL),
        OptionUnwrap | ResultUnwrap => method(&[], t),
        OptionExpect | ResultExpect => method(&[STR], t),
        OptionUnwrapOr => generic("T", &|t| function(&[option(t), t], t)),
        OptionUnwrapOrElse => generic("T", &|t| function(&[option(t), function(&[], t)], t)),
        OptionOr => generic("T", &|t| function(&[option(t), option(t)], option(t))),
        OptionMap => generic("U", &|to| method(&[function(&[t], to)], option(to))),
        OptionAndThen => generic("U", &|to| method(&[function(&[t], option(to))], option(to))),
        OptionOkOr => generic("E", &|error| method(&[error], result(t, error))),
        ResultUnwrapOr => generic("T", &|t| function(&[result(t, Type::TOP), t], t)),
        ResultOk => method(&[], option(t)),
        ResultMap => generic("U", &|to| method(&[function(&[t], to)], result(to, u))),
        ResultMapErr => generic("F", &|to| method(&[function(&[u], to)], result(t, to))),
        ResultAndThen => generic("U", &|to| {
            generic("E", &|e| function(&[result(Type::TOP, e), function(&[t], result(to, e))], result(to, e)))
        }),

        OrderingThen => method(&[ordering()], ordering()),
        OrderingReverse => method(&[], ordering()),

        ArrayIndex | MapIndex | MapNew | StrFromCodePoint => unreachable!("no receiver has the method {builtin:?}"),
    }
}
