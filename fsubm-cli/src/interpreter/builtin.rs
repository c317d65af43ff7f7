//! Hands each built-in method to the runtime, which implements it.

use std::slice;

use fsubm_core::runtime::{Float, Int, Value};
use fsubm_lang::builtins::Builtin;

use super::scalar;

/// Calls `builtin`. A method's receiver is its first argument.
pub(super) fn call(builtin: Builtin, arguments: &[Value]) -> Value {
    use Builtin::*;
    let nothing = Value::UNIT;
    let receiver = arguments.first().unwrap_or(&nothing);
    let int = |index: usize| scalar::int(&arguments[index]);
    let float = |index: usize| scalar::float(&arguments[index]);
    let text = |index: usize| arguments[index].str();
    let value = |index: usize| arguments[index].clone();
    let change = |element: &Value| arguments[1].call(slice::from_ref(element));
    let passes = |element: &Value| scalar::bool(&change(element));
    match builtin {
        IntAbs => Int(int(0)).abs().into(),
        IntMin => Int(int(0)).min(int(1)).into(),
        IntMax => Int(int(0)).max(int(1)).into(),
        IntPow => Int(int(0)).pow(int(1)).into(),
        IntRemEuclid => Int(int(0)).rem_euclid(int(1)).into(),
        IntWrappingAdd => Int(int(0)).wrapping_add(int(1)).into(),
        IntWrappingSub => Int(int(0)).wrapping_sub(int(1)).into(),
        IntWrappingMul => Int(int(0)).wrapping_mul(int(1)).into(),
        IntCmp => Int(int(0)).compare(int(1)).into(),
        IntToFloat => Int(int(0)).to_float().into(),
        IntToString => Int(int(0)).to_text(),

        FloatAbs => Float(float(0)).abs().into(),
        FloatMin => Float(float(0)).min(float(1)).into(),
        FloatMax => Float(float(0)).max(float(1)).into(),
        FloatPowf => Float(float(0)).powf(float(1)).into(),
        FloatSqrt => Float(float(0)).sqrt().into(),
        FloatFloor => Float(float(0)).floor().into(),
        FloatCeil => Float(float(0)).ceil().into(),
        FloatRound => Float(float(0)).round().into(),
        FloatSin => Float(float(0)).sin().into(),
        FloatCos => Float(float(0)).cos().into(),
        FloatExp => Float(float(0)).exp().into(),
        FloatLn => Float(float(0)).ln().into(),
        FloatTotalCmp => Float(float(0)).total_cmp(float(1)).into(),
        FloatToInt => Float(float(0)).to_int().into(),
        FloatToString => Float(float(0)).to_text(),
        BoolToString => Value::bool_to_text(scalar::bool(receiver)),

        StrLen => receiver.text().len().into(),
        StrIsEmpty => receiver.text().is_empty().into(),
        StrContains => receiver.text().contains(text(1)).into(),
        StrStartsWith => receiver.text().starts_with(text(1)).into(),
        StrEndsWith => receiver.text().ends_with(text(1)).into(),
        StrTrim => receiver.text().trim(),
        StrReplace => receiver.text().replace(text(1), text(2)),
        StrRepeat => receiver.text().repeat(int(1)),
        StrToLowercase => receiver.text().to_lowercase(),
        StrToUppercase => receiver.text().to_uppercase(),
        StrCmp => receiver.text().compare(text(1)).into(),
        StrFind => receiver.text().find(text(1)).into(),
        StrSlice => receiver.text().slice(int(1), int(2)),
        StrSplit => receiver.text().split(text(1)),
        StrChars => receiver.text().chars(),
        StrBytes => receiver.text().bytes(),
        StrCodePoints => receiver.text().code_points(),
        StrParseInt => receiver.text().parse_int().into(),
        StrParseFloat => receiver.text().parse_float().into(),
        StrFromCodePoint => Value::from_code_point(int(0)).into(),

        ArrayIndex => receiver.array().at(int(1)),
        ArrayLen => receiver.array().len().into(),
        ArrayIsEmpty => receiver.array().is_empty().into(),
        ArrayGet => receiver.array().get(int(1)).into(),
        ArrayFirst => receiver.array().first().into(),
        ArrayLast => receiver.array().last().into(),
        ArrayContains => receiver.array().contains(&arguments[1]).into(),
        ArrayJoin => receiver.array().join(text(1)),
        ArrayCopy => receiver.array().copy(),
        ArraySlice => receiver.array().slice(int(1), int(2)),
        ArrayFilter => receiver.array().filter(passes),
        ArrayEnumerate => receiver.array().enumerate(),
        ArrayMap => receiver.array().map(change),
        ArrayFind => receiver.array().find(passes).into(),
        ArrayPosition => receiver.array().position(passes).into(),
        ArrayAny => receiver.array().any(passes).into(),
        ArrayAll => receiver.array().all(passes).into(),
        ArrayPush => unit(|| receiver.array().push(value(1))),
        ArrayPop => receiver.array().pop().into(),
        ArrayInsert => unit(|| receiver.array().insert(int(1), value(2))),
        ArrayRemove => receiver.array().remove(int(1)),
        ArraySwap => unit(|| receiver.array().swap(int(1), int(2))),
        ArrayClear => unit(|| receiver.array().clear()),
        ArrayReverse => unit(|| receiver.array().reverse()),
        ArrayRetain => unit(|| receiver.array().retain(passes)),
        ArrayExtend => unit(|| receiver.array().extend(&arguments[1])),
        ArrayFold => receiver.array().fold(value(1), |sum, element| arguments[2].call(&[sum, element.clone()])),
        ArraySortBy => unit(|| receiver.array().sort_by(|a, b| arguments[1].call(&[a.clone(), b.clone()]).ordering())),

        MapIndex => receiver.map().at(&arguments[1]),
        MapLen => receiver.map().len().into(),
        MapIsEmpty => receiver.map().is_empty().into(),
        MapGet => receiver.map().get(&arguments[1]).into(),
        MapContainsKey => receiver.map().contains_key(&arguments[1]).into(),
        MapKeys => receiver.map().keys(),
        MapValues => receiver.map().values(),
        MapCopy => receiver.map().copy(),
        MapInsert => receiver.map().insert(&arguments[1], value(2)).into(),
        MapRemove => receiver.map().remove(&arguments[1]).into(),
        MapClear => unit(|| receiver.map().clear()),
        MapNew => Value::new_map(),

        OptionIsSome => receiver.option().is_some().into(),
        OptionIsNone => receiver.option().is_none().into(),
        OptionUnwrap => receiver.option().unwrap(),
        OptionExpect => receiver.option().expect(text(1)),
        OptionUnwrapOr => receiver.option().unwrap_or(value(1)),
        OptionOr => receiver.option().or(value(1)),
        OptionMap => receiver.option().map(change),
        OptionAndThen => receiver.option().and_then(change),
        OptionOkOr => receiver.option().ok_or(value(1)),
        OptionUnwrapOrElse => receiver.option().unwrap_or_else(|| arguments[1].call(&[])),

        ResultIsOk => receiver.result().is_ok().into(),
        ResultIsErr => receiver.result().is_err().into(),
        ResultUnwrap => receiver.result().unwrap(),
        ResultExpect => receiver.result().expect(text(1)),
        ResultUnwrapOr => receiver.result().unwrap_or(value(1)),
        ResultOk => receiver.result().ok(),
        ResultMap => receiver.result().map(change),
        ResultMapErr => receiver.result().map_err(change),
        ResultAndThen => receiver.result().and_then(change),
        OrderingThen => receiver.ordering().then(arguments[1].ordering()).into(),
        OrderingReverse => receiver.ordering().reverse().into(),
    }
}

/// Runs an operation that has no result.
pub(super) fn unit(operation: impl FnOnce()) -> Value {
    operation();
    Value::UNIT
}
