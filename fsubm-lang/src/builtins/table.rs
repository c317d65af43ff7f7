//! One row for each built-in.

/// Calls the macro `$consumer` with the table of built-ins. The [module's docs](crate::builtins) explain a row.
#[macro_export]
macro_rules! with_builtins {
    ($consumer:ident) => { $consumer! {
        Int in int {
            IntAbs = abs, "abs(self) -> Int", (Int) -> Int;
            IntMin = min, "min(self, other: Int) -> Int", (Int, Int) -> Int;
            IntMax = max, "max(self, other: Int) -> Int", (Int, Int) -> Int;
            IntPow = pow, "pow(self, exponent: Int) -> Int", (Int, Int) -> Int;
            IntRemEuclid = rem_euclid, "rem_euclid(self, divisor: Int) -> Int", (Int, Int) -> Int;
            IntWrappingAdd = wrapping_add, "wrapping_add(self, other: Int) -> Int", (Int, Int) -> Int;
            IntWrappingSub = wrapping_sub, "wrapping_sub(self, other: Int) -> Int", (Int, Int) -> Int;
            IntWrappingMul = wrapping_mul, "wrapping_mul(self, other: Int) -> Int", (Int, Int) -> Int;
            IntCmp = cmp, "cmp(self, other: Int) -> Ordering", (Int, Int) -> Owned;
            IntToFloat = to_float, "to_float(self) -> Float", (Int) -> Float;
            IntToString = to_string, "to_string(self) -> Str", (Int) -> Owned, allocates;
        }
        Float in float {
            FloatAbs = abs, "abs(self) -> Float", (Float) -> Float;
            FloatMin = min, "min(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatMax = max, "max(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatPowf = powf, "powf(self, exponent: Float) -> Float", (Float, Float) -> Float;
            FloatSqrt = sqrt, "sqrt(self) -> Float", (Float) -> Float;
            FloatFloor = floor, "floor(self) -> Float", (Float) -> Float;
            FloatCeil = ceil, "ceil(self) -> Float", (Float) -> Float;
            FloatRound = round, "round(self) -> Float", (Float) -> Float;
            FloatSin = sin, "sin(self) -> Float", (Float) -> Float;
            FloatCos = cos, "cos(self) -> Float", (Float) -> Float;
            FloatExp = exp, "exp(self) -> Float", (Float) -> Float;
            FloatLn = ln, "ln(self) -> Float", (Float) -> Float;
            FloatTotalCmp = total_cmp, "total_cmp(self, other: Float) -> Ordering", (Float, Float) -> Owned;
            FloatToInt = to_int, "to_int(self) -> Int", (Float) -> Int;
            FloatToString = to_string, "to_string(self) -> Str", (Float) -> Owned, allocates;
        }
        Bool in boolean {
            BoolToString = to_string, "to_string(self) -> Str", (Bool) -> Owned, allocates;
        }
        Str in text {
            StrFromCodePoint = from_code_point, "from_code_point(code: Int) -> Option<Str>", (Int) -> Owned;
            StrLen = len, "len(self) -> Int", (Text) -> Int;
            StrIsEmpty = is_empty, "is_empty(self) -> Bool", (Text) -> Bool;
            StrContains = contains, "contains(self, part: Str) -> Bool", (Text, Text) -> Bool;
            StrStartsWith = starts_with, "starts_with(self, prefix: Str) -> Bool", (Text, Text) -> Bool;
            StrEndsWith = ends_with, "ends_with(self, suffix: Str) -> Bool", (Text, Text) -> Bool;
            StrTrim = trim, "trim(self) -> Str", (Text) -> Owned, allocates;
            StrReplace = replace, "replace(self, from: Str, to: Str) -> Str", (Text, Text, Text) -> Owned, allocates;
            StrRepeat = repeat, "repeat(self, times: Int) -> Str", (Text, Int) -> Owned, allocates;
            StrToLowercase = to_lowercase, "to_lowercase(self) -> Str", (Text) -> Owned, allocates;
            StrToUppercase = to_uppercase, "to_uppercase(self) -> Str", (Text) -> Owned, allocates;
            StrCmp = cmp, "cmp(self, other: Str) -> Ordering", (Text, Text) -> Owned;
            StrFind = find, "find(self, part: Str) -> Option<Int>", (Text, Text) -> Owned;
            StrSlice = slice, "slice(self, start: Int, end: Int) -> Str", (Text, Int, Int) -> Owned, allocates;
            StrSplit = split, "split(self, separator: Str) -> Array<Str>", (Text, Text) -> Owned, allocates;
            StrChars = chars, "chars(self) -> Array<Str>", (Text) -> Owned, allocates;
            StrBytes = bytes, "bytes(self) -> Array<Int>", (Text) -> Owned, allocates;
            StrCodePoints = code_points, "code_points(self) -> Array<Int>", (Text) -> Owned, allocates;
            StrParseInt = parse_int, "parse_int(self) -> Option<Int>", (Text) -> Owned;
            StrParseFloat = parse_float, "parse_float(self) -> Option<Float>", (Text) -> Owned;
        }
        Array<T> in array {
            ArrayIndex = index, "self[index: Int] -> @T", (Borrowed, Int) -> Owned;
            ArrayLen = len, "len(self) -> Int", (Borrowed) -> Int;
            ArrayIsEmpty = is_empty, "is_empty(self) -> Bool", (Borrowed) -> Bool;
            ArrayGet = get, "get(self, index: Int) -> Option<@T>", (Borrowed, Int) -> Owned;
            ArrayFirst = first, "first(self) -> Option<@T>", (Borrowed) -> Owned;
            ArrayLast = last, "last(self) -> Option<@T>", (Borrowed) -> Owned;
            ArrayContains = contains, "contains(self, wanted: readonly T) -> Bool", (Borrowed, Borrowed) -> Bool;
            ArrayJoin = join, "join(self, separator: Str) -> Str", (Borrowed, Text) -> Owned, allocates;
            ArrayCopy = copy, "copy(self) -> Array<@T>", (Borrowed) -> Owned, allocates;
            ArraySlice = slice, "slice(self, start: Int, end: Int) -> Array<@T>",
                (Borrowed, Int, Int) -> Owned, allocates;
            ArrayEnumerate = enumerate, "enumerate(self) -> Array<(Int, @T)>", (Borrowed) -> Owned, allocates;
            ArrayFilter = filter, "filter(self, passes: fn(@T) -> Bool) -> Array<@T>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned, allocates;
            ArrayMap = map, "map<U>(self, change: fn(@T) -> U) -> Array<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ArrayFold = fold, "fold<A>(self, start: A, step: fn(A, @T) -> A) -> A",
                (Borrowed, Owned, Fn(Owned, Borrowed) -> Owned) -> Owned;
            ArrayFind = find, "find(self, passes: fn(@T) -> Bool) -> Option<@T>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned;
            ArrayPosition = position, "position(self, passes: fn(@T) -> Bool) -> Option<Int>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned;
            ArrayAny = any, "any(self, passes: fn(@T) -> Bool) -> Bool", (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            ArrayAll = all, "all(self, passes: fn(@T) -> Bool) -> Bool", (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            ArrayPush = push, "push(self, element: T)", (Borrowed, Owned) -> Unit, writes;
            ArrayPop = pop, "pop(self) -> Option<T>", (Borrowed) -> Owned, writes;
            ArrayInsert = insert, "insert(self, index: Int, element: T)", (Borrowed, Int, Owned) -> Unit, writes;
            ArrayRemove = remove, "remove(self, index: Int) -> T", (Borrowed, Int) -> Owned, writes;
            ArraySwap = swap, "swap(self, first: Int, second: Int)", (Borrowed, Int, Int) -> Unit, writes;
            ArrayClear = clear, "clear(self)", (Borrowed) -> Unit, writes;
            ArrayReverse = reverse, "reverse(self)", (Borrowed) -> Unit, writes;
            ArrayExtend = extend, "extend(self, other: Array<T>)", (Borrowed, Borrowed) -> Unit, writes;
            ArrayRetain = retain, "retain(self, passes: fn(T) -> Bool)",
                (Borrowed, Fn(Borrowed) -> Bool) -> Unit, writes;
            ArraySortBy = sort_by, "sort_by(self, order: fn(T, T) -> Ordering)",
                (Borrowed, Fn(Borrowed, Borrowed) -> Owned) -> Unit, writes;
        }
        Map<K, V> in map {
            MapNew = new, "new() -> Map<K, V>", () -> Owned, allocates;
            MapIndex = index, "self[key: readonly K] -> @V", (Borrowed, Borrowed) -> Owned;
            MapLen = len, "len(self) -> Int", (Borrowed) -> Int;
            MapIsEmpty = is_empty, "is_empty(self) -> Bool", (Borrowed) -> Bool;
            MapGet = get, "get(self, key: readonly K) -> Option<@V>", (Borrowed, Borrowed) -> Owned;
            MapContainsKey = contains_key, "contains_key(self, key: readonly K) -> Bool", (Borrowed, Borrowed) -> Bool;
            MapKeys = keys, "keys(self) -> Array<@K>", (Borrowed) -> Owned, allocates;
            MapValues = values, "values(self) -> Array<@V>", (Borrowed) -> Owned, allocates;
            MapCopy = copy, "copy(self) -> Map<@K, @V>", (Borrowed) -> Owned, allocates;
            MapInsert = insert, "insert(self, key: K, value: V) -> Option<V>",
                (Borrowed, Borrowed, Owned) -> Owned, writes;
            MapRemove = remove, "remove(self, key: readonly K) -> Option<V>", (Borrowed, Borrowed) -> Owned, writes;
            MapClear = clear, "clear(self)", (Borrowed) -> Unit, writes;
        }
        Option<T> in option {
            OptionIsSome = is_some, "is_some(self) -> Bool", (Borrowed) -> Bool;
            OptionIsNone = is_none, "is_none(self) -> Bool", (Borrowed) -> Bool;
            OptionUnwrap = unwrap, "unwrap(self) -> T", (Borrowed) -> Owned;
            OptionExpect = expect, "expect(self, message: Str) -> T", (Borrowed, Text) -> Owned;
            OptionUnwrapOr = unwrap_or, "unwrap_or<T>(self: Option<T>, default: T) -> T", (Borrowed, Owned) -> Owned;
            OptionUnwrapOrElse = unwrap_or_else, "unwrap_or_else<T>(self: Option<T>, default: fn() -> T) -> T",
                (Borrowed, Fn() -> Owned) -> Owned;
            OptionOr = or, "or<T>(self: Option<T>, other: Option<T>) -> Option<T>", (Borrowed, Owned) -> Owned;
            OptionMap = map, "map<U>(self, change: fn(T) -> U) -> Option<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            OptionAndThen = and_then, "and_then<U>(self, next: fn(T) -> Option<U>) -> Option<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            OptionOkOr = ok_or, "ok_or<E>(self, error: E) -> Result<T, E>", (Borrowed, Owned) -> Owned, allocates;
        }
        Result<T, E> in result {
            ResultIsOk = is_ok, "is_ok(self) -> Bool", (Borrowed) -> Bool;
            ResultIsErr = is_err, "is_err(self) -> Bool", (Borrowed) -> Bool;
            ResultUnwrap = unwrap, "unwrap(self) -> T", (Borrowed) -> Owned;
            ResultExpect = expect, "expect(self, message: Str) -> T", (Borrowed, Text) -> Owned;
            ResultUnwrapOr = unwrap_or, "unwrap_or<T>(self: Result<T, Top>, default: T) -> T",
                (Borrowed, Owned) -> Owned;
            ResultOk = ok, "ok(self) -> Option<T>", (Borrowed) -> Owned;
            ResultMap = map, "map<U>(self, change: fn(T) -> U) -> Result<U, E>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ResultMapErr = map_err, "map_err<F>(self, change: fn(E) -> F) -> Result<T, F>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ResultAndThen = and_then,
                "and_then<U, E>(self: Result<Top, E>, next: fn(T) -> Result<U, E>) -> Result<U, E>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
        }
        Ordering in ordering {
            OrderingThen = then, "then(self, other: Ordering) -> Ordering", (Borrowed, Borrowed) -> Owned;
            OrderingReverse = reverse, "reverse(self) -> Ordering", (Borrowed) -> Owned;
        }
    } };
}
