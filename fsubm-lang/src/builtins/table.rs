//! One row for each built-in.

/// Calls the macro `$consumer` with the table of built-ins. The [module's docs](crate::builtins) explain a row.
#[macro_export]
macro_rules! with_builtins {
    ($consumer:ident) => { $consumer! {
        Int in int {
            IntAbs = abs, "abs(self) -> Int", (Int) -> Int;
            IntSignum = signum, "signum(self) -> Int", (Int) -> Int;
            IntMin = min, "min(self, other: Int) -> Int", (Int, Int) -> Int;
            IntMax = max, "max(self, other: Int) -> Int", (Int, Int) -> Int;
            IntClamp = clamp, "clamp(self, min: Int, max: Int) -> Int", (Int, Int, Int) -> Int;
            IntPow = pow, "pow(self, exponent: Int) -> Int", (Int, Int) -> Int;
            IntDivEuclid = div_euclid, "div_euclid(self, divisor: Int) -> Int", (Int, Int) -> Int;
            IntRemEuclid = rem_euclid, "rem_euclid(self, divisor: Int) -> Int", (Int, Int) -> Int;
            IntWrappingAdd = wrapping_add, "wrapping_add(self, other: Int) -> Int", (Int, Int) -> Int;
            IntWrappingSub = wrapping_sub, "wrapping_sub(self, other: Int) -> Int", (Int, Int) -> Int;
            IntWrappingMul = wrapping_mul, "wrapping_mul(self, other: Int) -> Int", (Int, Int) -> Int;
            IntSaturatingAdd = saturating_add, "saturating_add(self, other: Int) -> Int", (Int, Int) -> Int;
            IntSaturatingSub = saturating_sub, "saturating_sub(self, other: Int) -> Int", (Int, Int) -> Int;
            IntCheckedAdd = checked_add, "checked_add(self, other: Int) -> Option<Int>", (Int, Int) -> Owned;
            IntCheckedSub = checked_sub, "checked_sub(self, other: Int) -> Option<Int>", (Int, Int) -> Owned;
            IntCheckedMul = checked_mul, "checked_mul(self, other: Int) -> Option<Int>", (Int, Int) -> Owned;
            IntCheckedDiv = checked_div, "checked_div(self, other: Int) -> Option<Int>", (Int, Int) -> Owned;
            IntCmp = cmp, "cmp(self, other: Int) -> Ordering", (Int, Int) -> Owned;
            IntToFloat = to_float, "to_float(self) -> Float", (Int) -> Float;
            IntToString = to_string, "to_string(self) -> Str", (Int) -> Owned, allocates;
        }
        Float in float {
            FloatAbs = abs, "abs(self) -> Float", (Float) -> Float;
            FloatMin = min, "min(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatMax = max, "max(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatClamp = clamp, "clamp(self, min: Float, max: Float) -> Float", (Float, Float, Float) -> Float;
            FloatPowi = powi, "powi(self, exponent: Int) -> Float", (Float, Int) -> Float;
            FloatPowf = powf, "powf(self, exponent: Float) -> Float", (Float, Float) -> Float;
            FloatSqrt = sqrt, "sqrt(self) -> Float", (Float) -> Float;
            FloatHypot = hypot, "hypot(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatFloor = floor, "floor(self) -> Float", (Float) -> Float;
            FloatCeil = ceil, "ceil(self) -> Float", (Float) -> Float;
            FloatRound = round, "round(self) -> Float", (Float) -> Float;
            FloatTrunc = trunc, "trunc(self) -> Float", (Float) -> Float;
            FloatSin = sin, "sin(self) -> Float", (Float) -> Float;
            FloatCos = cos, "cos(self) -> Float", (Float) -> Float;
            FloatTan = tan, "tan(self) -> Float", (Float) -> Float;
            FloatAtan2 = atan2, "atan2(self, other: Float) -> Float", (Float, Float) -> Float;
            FloatExp = exp, "exp(self) -> Float", (Float) -> Float;
            FloatLn = ln, "ln(self) -> Float", (Float) -> Float;
            FloatLog2 = log2, "log2(self) -> Float", (Float) -> Float;
            FloatLog10 = log10, "log10(self) -> Float", (Float) -> Float;
            FloatIsNan = is_nan, "is_nan(self) -> Bool", (Float) -> Bool;
            FloatIsFinite = is_finite, "is_finite(self) -> Bool", (Float) -> Bool;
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
            StrStripPrefix = strip_prefix, "strip_prefix(self, prefix: Str) -> Option<Str>",
                (Text, Text) -> Owned, allocates;
            StrStripSuffix = strip_suffix, "strip_suffix(self, suffix: Str) -> Option<Str>",
                (Text, Text) -> Owned, allocates;
            StrTrim = trim, "trim(self) -> Str", (Text) -> Owned, allocates;
            StrTrimStart = trim_start, "trim_start(self) -> Str", (Text) -> Owned, allocates;
            StrTrimEnd = trim_end, "trim_end(self) -> Str", (Text) -> Owned, allocates;
            StrReplace = replace, "replace(self, from: Str, to: Str) -> Str", (Text, Text, Text) -> Owned, allocates;
            StrRepeat = repeat, "repeat(self, times: Int) -> Str", (Text, Int) -> Owned, allocates;
            StrToLowercase = to_lowercase, "to_lowercase(self) -> Str", (Text) -> Owned, allocates;
            StrToUppercase = to_uppercase, "to_uppercase(self) -> Str", (Text) -> Owned, allocates;
            StrCmp = cmp, "cmp(self, other: Str) -> Ordering", (Text, Text) -> Owned;
            StrFind = find, "find(self, part: Str) -> Option<Int>", (Text, Text) -> Owned;
            StrRfind = rfind, "rfind(self, part: Str) -> Option<Int>", (Text, Text) -> Owned;
            StrSlice = slice, "slice(self, start: Int, end: Int) -> Str", (Text, Int, Int) -> Owned, allocates;
            StrSplit = split, "split(self, separator: Str) -> Array<Str>", (Text, Text) -> Owned, allocates;
            StrSplitOnce = split_once, "split_once(self, separator: Str) -> Option<(Str, Str)>",
                (Text, Text) -> Owned, allocates;
            StrSplitWhitespace = split_whitespace, "split_whitespace(self) -> Array<Str>", (Text) -> Owned, allocates;
            StrLines = lines, "lines(self) -> Array<Str>", (Text) -> Owned, allocates;
            StrChars = chars, "chars(self) -> Array<Str>", (Text) -> Owned, allocates;
            StrBytes = bytes, "bytes(self) -> Array<Int>", (Text) -> Owned, allocates;
            StrCodePoints = code_points, "code_points(self) -> Array<Int>", (Text) -> Owned, allocates;
            StrParseInt = parse_int, "parse_int(self) -> Option<Int>", (Text) -> Owned;
            StrParseFloat = parse_float, "parse_float(self) -> Option<Float>", (Text) -> Owned;
            StrToString = to_string, "to_string(self) -> Str", (Owned) -> Owned;
            StrIsAlphabetic = is_alphabetic, "is_alphabetic(self) -> Bool", (Text) -> Bool;
            StrIsAlphanumeric = is_alphanumeric, "is_alphanumeric(self) -> Bool", (Text) -> Bool;
            StrIsAsciiDigit = is_ascii_digit, "is_ascii_digit(self) -> Bool", (Text) -> Bool;
            StrIsWhitespace = is_whitespace, "is_whitespace(self) -> Bool", (Text) -> Bool;
            StrIsUppercase = is_uppercase, "is_uppercase(self) -> Bool", (Text) -> Bool;
            StrIsLowercase = is_lowercase, "is_lowercase(self) -> Bool", (Text) -> Bool;
        }
        Array<T> in array {
            ArrayIndex = index, "self[index: Int] -> @T", (Borrowed, Int) -> Owned;
            ArrayLen = len, "len(self) -> Int", (Borrowed) -> Int;
            ArrayIsEmpty = is_empty, "is_empty(self) -> Bool", (Borrowed) -> Bool;
            ArrayGet = get, "get(self, index: Int) -> Option<@T>", (Borrowed, Int) -> Owned;
            ArrayFirst = first, "first(self) -> Option<@T>", (Borrowed) -> Owned;
            ArrayLast = last, "last(self) -> Option<@T>", (Borrowed) -> Owned;
            ArrayContains = contains, "contains(self, wanted: readonly T) -> Bool where T: PartialEq",
                (Borrowed, Borrowed) -> Bool;
            ArrayJoin = join, "join(self, separator: Str) -> Str where T <: Str", (Borrowed, Text) -> Owned, allocates;
            ArraySumInts = sum_ints, "sum<T>(self: readonly Array<T>) -> Int where T <: Int",
                (Borrowed) -> Int;
            ArraySumFloats = sum_floats, "sum<T>(self: readonly Array<T>) -> Float where T <: Float",
                (Borrowed) -> Float;
            ArrayMin = min, "min(self) -> Option<T> where T <: Int | Float | Str", (Borrowed) -> Owned;
            ArrayMax = max, "max(self) -> Option<T> where T <: Int | Float | Str", (Borrowed) -> Owned;
            ArrayCopy = copy, "copy(self) -> Array<@T>", (Borrowed) -> Owned, allocates;
            ArraySlice = slice, "slice(self, start: Int, end: Int) -> Array<@T>",
                (Borrowed, Int, Int) -> Owned, allocates;
            ArrayTake = take, "take(self, count: Int) -> Array<@T>", (Borrowed, Int) -> Owned, allocates;
            ArraySkip = skip, "skip(self, count: Int) -> Array<@T>", (Borrowed, Int) -> Owned, allocates;
            ArrayRev = rev, "rev(self) -> Array<@T>", (Borrowed) -> Owned, allocates;
            ArrayEnumerate = enumerate, "enumerate(self) -> Array<(Int, @T)>", (Borrowed) -> Owned, allocates;
            ArrayZip = zip, "zip<U>(self, other: polyread Array<U>) -> Array<(@T, polyread U)>",
                (Borrowed, Borrowed) -> Owned, allocates;
            ArrayFilter = filter, "filter(self, passes: fn(@T) -> Bool) -> Array<@T>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned, allocates;
            ArrayMap = map, "map<U>(self, change: fn(@T) -> U) -> Array<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ArrayFilterMap = filter_map, "filter_map<U>(self, change: fn(@T) -> Option<U>) -> Array<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ArrayFlatMap = flat_map, "flat_map<U>(self, expand: fn(@T) -> polyread Array<U>) -> Array<polyread U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
            ArrayForEach = for_each, "for_each(self, visit: fn(@T))", (Borrowed, Fn(Borrowed) -> Unit) -> Unit;
            ArrayFold = fold, "fold<A>(self, start: A, step: fn(A, @T) -> A) -> A",
                (Borrowed, Owned, Fn(Owned, Borrowed) -> Owned) -> Owned;
            ArrayFind = find, "find(self, passes: fn(@T) -> Bool) -> Option<@T>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned;
            ArrayPosition = position, "position(self, passes: fn(@T) -> Bool) -> Option<Int>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned;
            ArrayAny = any, "any(self, passes: fn(@T) -> Bool) -> Bool", (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            ArrayAll = all, "all(self, passes: fn(@T) -> Bool) -> Bool", (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            ArrayMinByKey = min_by_key, "min_by_key<K>(self, key: fn(@T) -> K) -> Option<@T> where K: SortKey",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            ArrayMaxByKey = max_by_key, "max_by_key<K>(self, key: fn(@T) -> K) -> Option<@T> where K: SortKey",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            ArrayPush = push, "push(self, element: T)", (Borrowed, Owned) -> Unit, writes;
            ArrayPop = pop, "pop(self) -> Option<T>", (Borrowed) -> Owned, writes;
            ArrayInsert = insert, "insert(self, index: Int, element: T)", (Borrowed, Int, Owned) -> Unit, writes;
            ArrayRemove = remove, "remove(self, index: Int) -> T", (Borrowed, Int) -> Owned, writes;
            ArraySwap = swap, "swap(self, first: Int, second: Int)", (Borrowed, Int, Int) -> Unit, writes;
            ArrayClear = clear, "clear(self)", (Borrowed) -> Unit, writes;
            ArrayTruncate = truncate, "truncate(self, count: Int)", (Borrowed, Int) -> Unit, writes;
            ArrayReverse = reverse, "reverse(self)", (Borrowed) -> Unit, writes;
            ArrayExtend = extend, "extend(self, other: Array<T>)", (Borrowed, Borrowed) -> Unit, writes;
            ArrayRetain = retain, "retain(self, passes: fn(T) -> Bool)",
                (Borrowed, Fn(Borrowed) -> Bool) -> Unit, writes;
            ArrayDedup = dedup, "dedup(self) where T: PartialEq", (Borrowed) -> Unit, writes;
            ArraySort = sort, "sort(self) where T <: Int | Float | Str", (Borrowed) -> Unit, writes;
            ArraySortBy = sort_by, "sort_by(self, order: fn(T, T) -> Ordering)",
                (Borrowed, Fn(Borrowed, Borrowed) -> Owned) -> Unit, writes;
            ArraySortByKey = sort_by_key, "sort_by_key<K>(self, key: fn(T) -> K) where K: SortKey",
                (Borrowed, Fn(Borrowed) -> Owned) -> Unit, writes;
        }
        Map<K, V> in map {
            MapNew = new, "new() -> Map<K, V>", () -> Owned, allocates;
            MapIndex = index, "self[key: readonly K] -> @V where K: Hash", (Borrowed, Borrowed) -> Owned;
            MapLen = len, "len(self) -> Int", (Borrowed) -> Int;
            MapIsEmpty = is_empty, "is_empty(self) -> Bool", (Borrowed) -> Bool;
            MapGet = get, "get(self, key: readonly K) -> Option<@V> where K: Hash", (Borrowed, Borrowed) -> Owned;
            MapContainsKey = contains_key, "contains_key(self, key: readonly K) -> Bool where K: Hash",
                (Borrowed, Borrowed) -> Bool;
            MapKeys = keys, "keys(self) -> Array<@K>", (Borrowed) -> Owned, allocates;
            MapValues = values, "values(self) -> Array<@V>", (Borrowed) -> Owned, allocates;
            MapCopy = copy, "copy(self) -> Map<@K, @V>", (Borrowed) -> Owned, allocates;
            MapInsert = insert, "insert(self, key: K, value: V) -> Option<V> where K: Hash",
                (Borrowed, Borrowed, Owned) -> Owned, writes;
            MapGetOrInsertWith = get_or_insert_with,
                "get_or_insert_with(self, key: K, make: fn() -> V) -> V where K: Hash",
                (Borrowed, Borrowed, Fn() -> Owned) -> Owned, writes;
            MapRemove = remove, "remove(self, key: readonly K) -> Option<V> where K: Hash",
                (Borrowed, Borrowed) -> Owned, writes;
            MapRetain = retain, "retain(self, passes: fn(K, V) -> Bool)",
                (Borrowed, Fn(Borrowed, Borrowed) -> Bool) -> Unit, writes;
            MapClear = clear, "clear(self)", (Borrowed) -> Unit, writes;
        }
        Set<T> in set {
            SetNew = new, "new() -> Set<T>", () -> Owned, allocates;
            SetLen = len, "len(self) -> Int", (Borrowed) -> Int;
            SetIsEmpty = is_empty, "is_empty(self) -> Bool", (Borrowed) -> Bool;
            SetContains = contains, "contains(self, wanted: readonly T) -> Bool where T: Hash",
                (Borrowed, Borrowed) -> Bool;
            SetToArray = to_array, "to_array(self) -> Array<@T>", (Borrowed) -> Owned, allocates;
            SetCopy = copy, "copy(self) -> Set<@T>", (Borrowed) -> Owned, allocates;
            SetInsert = insert, "insert(self, member: T) -> Bool where T: Hash", (Borrowed, Borrowed) -> Bool, writes;
            SetRemove = remove, "remove(self, member: readonly T) -> Bool where T: Hash",
                (Borrowed, Borrowed) -> Bool, writes;
            SetClear = clear, "clear(self)", (Borrowed) -> Unit, writes;
        }
        Option<T> in option {
            OptionIsSome = is_some, "is_some(self) -> Bool", (Borrowed) -> Bool;
            OptionIsNone = is_none, "is_none(self) -> Bool", (Borrowed) -> Bool;
            OptionIsSomeAnd = is_some_and, "is_some_and(self, passes: fn(T) -> Bool) -> Bool",
                (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            OptionUnwrap = unwrap, "unwrap(self) -> T", (Borrowed) -> Owned;
            OptionExpect = expect, "expect(self, message: Str) -> T", (Borrowed, Text) -> Owned;
            OptionUnwrapOr = unwrap_or, "unwrap_or<T>(self: Option<T>, default: T) -> T", (Borrowed, Owned) -> Owned;
            OptionUnwrapOrElse = unwrap_or_else, "unwrap_or_else<T>(self: Option<T>, default: fn() -> T) -> T",
                (Borrowed, Fn() -> Owned) -> Owned;
            OptionOr = or, "or<T>(self: Option<T>, other: Option<T>) -> Option<T>", (Borrowed, Owned) -> Owned;
            OptionOrElse = or_else, "or_else<T>(self: Option<T>, other: fn() -> Option<T>) -> Option<T>",
                (Borrowed, Fn() -> Owned) -> Owned;
            OptionFilter = filter, "filter(self, passes: fn(T) -> Bool) -> Option<T>",
                (Borrowed, Fn(Borrowed) -> Bool) -> Owned;
            OptionMap = map, "map<U>(self, change: fn(T) -> U) -> Option<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            OptionMapOr = map_or, "map_or<U>(self, default: U, change: fn(T) -> U) -> U",
                (Borrowed, Owned, Fn(Borrowed) -> Owned) -> Owned;
            OptionAndThen = and_then, "and_then<U>(self, next: fn(T) -> Option<U>) -> Option<U>",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            OptionFlatten = flatten, "flatten<U>(self: Option<Option<U>>) -> Option<U>", (Borrowed) -> Owned;
            OptionOkOr = ok_or, "ok_or<E>(self, error: E) -> Result<T, E>", (Borrowed, Owned) -> Owned, allocates;
            OptionOkOrElse = ok_or_else, "ok_or_else<E>(self, error: fn() -> E) -> Result<T, E>",
                (Borrowed, Fn() -> Owned) -> Owned, allocates;
        }
        Result<T, E> in result {
            ResultIsOk = is_ok, "is_ok(self) -> Bool", (Borrowed) -> Bool;
            ResultIsErr = is_err, "is_err(self) -> Bool", (Borrowed) -> Bool;
            ResultIsOkAnd = is_ok_and, "is_ok_and(self, passes: fn(T) -> Bool) -> Bool",
                (Borrowed, Fn(Borrowed) -> Bool) -> Bool;
            ResultUnwrap = unwrap, "unwrap(self) -> T", (Borrowed) -> Owned;
            ResultExpect = expect, "expect(self, message: Str) -> T", (Borrowed, Text) -> Owned;
            ResultUnwrapOr = unwrap_or, "unwrap_or<T>(self: Result<T, Top>, default: T) -> T",
                (Borrowed, Owned) -> Owned;
            ResultUnwrapOrElse = unwrap_or_else, "unwrap_or_else<T>(self: Result<T, Top>, recover: fn(E) -> T) -> T",
                (Borrowed, Fn(Borrowed) -> Owned) -> Owned;
            ResultOk = ok, "ok(self) -> Option<T>", (Borrowed) -> Owned;
            ResultErr = err, "err(self) -> Option<E>", (Borrowed) -> Owned;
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
