//! The hints for arrays, maps and sets.

use super::Recovery::*;
use super::{Hint, hint};
use crate::builtins::Builtin::*;

/// `collect` into a string.
#[rustfmt::skip]
pub(super) const INTO_STR: &[Hint] = &[
    hint("collect", Typed("fn() -> Str"), "write `join(\"\")`"),
];

const BY_A_LOOP: &str = "nothing collects: make the result in a `for` loop, with `insert` or `push`";

pub(super) const INTO_SET: &[Hint] = &[hint("collect", Typed("fn() -> Set<@T>"), BY_A_LOOP)];

pub(super) const INTO_MAP: &[Hint] = &[hint("collect", Typed("fn() -> Map<_, _>"), BY_A_LOOP)];

/// `collect` into an `Option` or a `Result`.
pub(super) const INTO_OTHERS: &[Hint] = &[hint("collect", Unknown, BY_A_LOOP)];

/// `collect` from a map into a map, or from a set into a set.
#[rustfmt::skip]
pub(super) const INTO_ITSELF: &[Hint] = &[
    hint("collect", Typed("fn() -> _"), "write `copy()`"),
];

/// Of `Vec`, `VecDeque`, slices and `Iterator`.
#[rustfmt::skip]
pub(super) const ARRAY: &[Hint] = &[
    hint("iter iter_mut into_iter by_ref", Omit, "leave it out: methods and `for` work on the array itself"),
    hint("collect", Omit, "leave it out: the methods are eager, so this is an array already"),
    hint("cloned copied", Omit, "leave it out: elements need no cloning. Records and arrays among them stay shared"),
    hint("as_slice as_mut_slice make_contiguous", Omit, "leave it out: there are no slices"),
    hint("clone to_vec to_owned", Call(ArrayCopy), "write `copy()`. Records and arrays among the elements stay shared"),
    hint("count", Call(ArrayLen), "write `len()`"),
    hint("nth get_mut", Call(ArrayGet), "write `get(index)`"),
    hint("front front_mut first_mut", Call(ArrayFirst), "write `first()`"),
    hint("back back_mut last_mut", Call(ArrayLast), "write `last()`"),
    hint("next peek", Call(ArrayFirst),
        "there are no iterators: `first()` reads an element but does not advance. To advance, keep an index for `get`"),
    hint("next_back", Call(ArrayLast),
        "there are no iterators: `last()` reads an element but does not advance, and `pop()` removes it"),
    hint("peekable", Omit, "there are no iterators: leave it out, and keep an index for `get`"),
    hint("push_back", Call(ArrayPush), "write `push(element)`"),
    hint("pop_back", Call(ArrayPop), "write `pop()`"),
    hint("push_front", Typed("fn(T)"), "write `insert(0, element)`, which moves the other elements"),
    hint("pop_front", Typed("fn() -> Option<@T>"),
        "write `if xs.is_empty() { None } else { Some(xs.remove(0)) }`. A `for` loop sees pushes, so it can \
         serve a queue"),
    hint("sort_unstable", Call(ArraySort), "write `sort()`"),
    hint("sort_unstable_by", Call(ArraySortBy), "write `sort_by(..)`"),
    hint("sort_unstable_by_key sort_by_cached_key", Call(ArraySortByKey), "write `sort_by_key(..)`"),
    hint("retain_mut", Call(ArrayRetain), "write `retain(..)`"),
    hint("extend_from_slice", Call(ArrayExtend), "write `extend(other)`"),
    hint("append", Call(ArrayExtend), "write `xs.extend(other); other.clear();`"),
    hint("chain", Unknown, "write `[xs, other].flat_map(|part| part)`"),
    hint("concat", Unknown, "write `join(\"\")` on strings, and `flat_map(|part| part)` on arrays"),
    hint("flatten", Typed("fn() -> Array<_>"),
        "write `flat_map(|part| part)` on arrays, and `filter_map(|option| option)` on options"),
    hint("repeat", Typed("fn(Int) -> Array<@T>"), "write `[xs; times].flat_map(|part| part)`"),
    hint("product", Typed("fn() -> @T"), "write `fold(1, |product, x| product * x)`, or start from `1.0` for floats"),
    hint("reduce", Typed("fn(fn(@T, @T) -> @T) -> Option<@T>"),
        "write `xs.first().map(|first| xs.skip(1).fold(first, step))`"),
    hint("min_by", Typed("fn(fn(@T, @T) -> Ordering) -> Option<@T>"),
        "write `min_by_key(|x| ..)`. A key may be a `Float` or a tuple"),
    hint("max_by", Typed("fn(fn(@T, @T) -> Ordering) -> Option<@T>"),
        "write `max_by_key(|x| ..)`. A key may be a `Float` or a tuple"),
    hint("find_map", Typed("fn(fn(@T) -> Option<_>) -> Option<_>"),
        "write `filter_map(..).first()`, which calls the function on every element"),
    hint("rfind", Call(ArrayFind), "write `rev().find(..)`"),
    hint("rposition", Call(ArrayPosition), "write `xs.rev().position(..).map(|i| xs.len() - 1 - i)`"),
    hint("take_while", Call(ArrayFilter), "write `xs.take(xs.position(|x| !passes(x)).unwrap_or(xs.len()))`"),
    hint("skip_while", Call(ArrayFilter), "write `xs.skip(xs.position(|x| !passes(x)).unwrap_or(xs.len()))`"),
    hint("step_by", Call(ArrayTake), "write `enumerate().filter(|(i, _)| i % step == 0).map(|(_, x)| x)`"),
    hint("windows", Typed("fn(Int) -> Array<Array<@T>>"),
        "write `xs.skip(size - 1).enumerate().map(|(i, _)| xs.slice(i, i + size))`, or `xs.zip(xs.skip(1))` for pairs"),
    hint("chunks", Typed("fn(Int) -> Array<Array<@T>>"),
        "write `xs.enumerate().filter(|(i, _)| i % size == 0).map(|(i, _)| xs.slice(i, xs.len().min(i + size)))`"),
    hint("partition", Typed("fn(fn(@T) -> Bool) -> (Array<@T>, Array<@T>)"),
        "write `(xs.filter(passes), xs.filter(|x| !passes(x)))`, which tests each element twice"),
    hint("unzip", Typed("fn() -> (Array<_>, Array<_>)"),
        "write `(pairs.map(|pair| pair.0), pairs.map(|pair| pair.1))`"),
    hint("split_at", Typed("fn(Int) -> (Array<@T>, Array<@T>)"),
        "write `(xs.slice(0, at), xs.skip(at))`, which are copies"),
    hint("split_first", Typed("fn() -> Option<(@T, Array<@T>)>"),
        "write `xs.first().map(|first| (first, xs.skip(1)))`, which copies the rest"),
    hint("split_last", Typed("fn() -> Option<(@T, Array<@T>)>"),
        "write `xs.last().map(|last| (last, xs.take(xs.len() - 1)))`, which copies the rest"),
    hint("split_off", Call(ArraySkip), "write `let rest = xs.skip(at); xs.truncate(at);`"),
    hint("drain", Unknown, "to take all the elements, write `let taken = xs.copy(); xs.clear();`"),
    hint("swap_remove", Call(ArrayRemove), "write `xs.swap(index, xs.len() - 1);` and then `xs.pop().unwrap()`"),
    hint("resize", Typed("fn(Int, T)"), "write `xs.truncate(len); while xs.len() < len { xs.push(value); }`"),
    hint("fill", Typed("fn(T)"), "write `for i in 0..xs.len() { xs[i] = value; }`"),
    hint("rotate_left", Typed("fn(Int)"),
        "write `let rotated = xs.skip(by); rotated.extend(xs.take(by));`, which makes a new array"),
    hint("binary_search", Typed("fn(readonly T) -> Result<Int, Int>"),
        "`position(|x| x == wanted)` searches from the start, and gives an `Option`"),
    hint("is_sorted", Typed("fn() -> Bool"), "write `xs.zip(xs.skip(1)).all(|(a, b)| a <= b)`"),
    hint("starts_with", Typed("fn(_) -> Bool"),
        "write `prefix.len() <= xs.len() && xs.zip(prefix).all(|(a, b)| a == b)`"),
    hint("eq", Typed("fn(_) -> Bool"),
        "`==` on arrays is identity: write `xs.len() == ys.len() && xs.zip(ys).all(|(a, b)| a == b)`"),
    hint("inspect", Typed("fn(fn(@T)) -> Self"), "call `for_each(..)` in a statement of its own"),
    hint("scan map_while try_fold try_for_each dedup_by dedup_by_key", Unknown, "write a `for` loop"),
    hint("reserve shrink_to_fit", Unknown, "leave the call out: an array manages its own capacity"),
];

/// Of `HashMap` and `BTreeMap`.
#[rustfmt::skip]
pub(super) const MAP: &[Hint] = &[
    hint("iter iter_mut into_iter", Omit, "leave it out: `for (key, value) in map` works on the map itself"),
    hint("collect", Typed("fn() -> Array<(@K, @V)>"),
        "for an array of the entries, write `map.keys().zip(map.values())`"),
    hint("clone to_owned", Call(MapCopy), "write `copy()`. Records and arrays among the entries stay shared"),
    hint("count", Call(MapLen), "write `len()`"),
    hint("contains", Call(MapContainsKey), "write `contains_key(key)`"),
    hint("get_mut", Call(MapGet), "write `get(key)`. To replace the value, `insert` the new one"),
    hint("values_mut into_values", Call(MapValues), "write `values()`. To replace a value, `insert` the new one"),
    hint("into_keys", Call(MapKeys), "write `keys()`"),
    hint("entry", Entry,
        "write `get_or_insert_with(key, || value)`. To count, write `map.insert(key, map.get(key).unwrap_or(0) + 1)`"),
    hint("extend append", Typed("fn(_)"),
        "write `for (key, value) in other { map.insert(key, value); }`, which leaves `other` as it is"),
    hint("remove_entry", Typed("fn(readonly K) -> Option<(K, V)>"),
        "write `map.remove(key).map(|value| (key, value))`"),
    hint("drain", Call(MapCopy), "write `let taken = map.copy(); map.clear();`"),
    hint("reserve shrink_to_fit", Unknown, "leave the call out: a map manages its own capacity"),
];

/// Of `HashSet` and `BTreeSet`.
#[rustfmt::skip]
pub(super) const SET: &[Hint] = &[
    hint("iter into_iter cloned copied", Call(SetToArray),
        "write `to_array()`, or leave it out in a `for`, which works on the set itself"),
    hint("collect to_vec", Call(SetToArray), "for an array of the members, write `to_array()`"),
    hint("clone to_owned", Call(SetCopy), "write `copy()`. Records and arrays among the members stay shared"),
    hint("count", Call(SetLen), "write `len()`"),
    hint("push add", Call(SetInsert), "write `insert(member)`"),
    hint("get contains_key", Unknown, "`contains(member)` tells whether it is there"),
    hint("extend", Typed("fn(_)"), "write `for member in other { set.insert(member); }`"),
    hint("union", Typed("fn(_) -> Set<@T>"),
        "write `let both = set.copy(); for member in other { both.insert(member); }`"),
    hint("intersection", Typed("fn(_) -> Array<@T>"), "write `set.to_array().filter(|x| other.contains(x))`"),
    hint("difference", Typed("fn(_) -> Array<@T>"), "write `set.to_array().filter(|x| !other.contains(x))`"),
    hint("is_subset", Typed("fn(_) -> Bool"), "write `set.to_array().all(|x| other.contains(x))`"),
    hint("is_superset", Typed("fn(_) -> Bool"), "write `other.to_array().all(|x| set.contains(x))`"),
    hint("is_disjoint", Typed("fn(_) -> Bool"), "write `!set.to_array().any(|x| other.contains(x))`"),
    hint("retain", Typed("fn(fn(T) -> Bool)"), "write `for x in set { if !passes(x) { set.remove(x); } }`"),
    hint("drain", Call(SetToArray), "write `let taken = set.to_array(); set.clear();`"),
];
