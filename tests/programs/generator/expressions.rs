//! Random expressions of a given type.

use super::Generator;
use super::types::{Type, struct_name};

impl Generator {
    /// An assignment, which yields the old value.
    pub(super) fn write(&mut self, ty: &Type, depth: usize) -> String {
        let place = self.place(ty, depth);
        match ty {
            Type::Option(_) if self.rng.bool() => place + ".take()",
            _ => format!("{place} = {}", self.expr(ty, depth)),
        }
    }

    fn place(&mut self, ty: &Type, depth: usize) -> String {
        match self.variable(ty, true) {
            Some(name) if self.rng.usize(..4) > 0 => name,
            _ if self.rng.bool() => {
                let owner = self.struct_of(ty);
                self.typed(&owner, depth) + if self.rng.bool() { ".a" } else { ".hidden" }
            }
            _ if self.rng.bool() => self.typed(&Type::Record(ty.clone().into()), depth) + ".a",
            _ => format!("[{}][0]", self.typed(ty, depth)),
        }
    }

    fn variable(&mut self, ty: &Type, must_be_mutable: bool) -> Option<String> {
        let fitting =
            self.variables.iter().filter(|variable| variable.ty == *ty && (variable.mutable || !must_be_mutable));
        self.rng.choice(fitting.collect::<Vec<_>>()).map(|variable| variable.name.clone())
    }

    /// An expression that has exactly the type `ty` with none expected.
    pub(super) fn typed(&mut self, ty: &Type, depth: usize) -> String {
        match self.variable(ty, false) {
            Some(name) if self.rng.usize(..3) > 0 => name,
            _ => format!("(({}) as {ty})", self.expr(ty, depth)),
        }
    }

    /// An expression for a place that expects `ty`.
    pub(super) fn expr(&mut self, ty: &Type, depth: usize) -> String {
        if depth == 0 {
            return self.variable(ty, false).unwrap_or_else(|| self.construct(ty, 0));
        }
        let (other, d, own) = (self.some_type(), depth - 1, || Box::new(ty.clone()));
        match self.rng.usize(..33) {
            0..3 => self.expr(ty, 0),
            3..6 => format!("({})", self.write(ty, d)),
            6..8 => self.scoped(|this| format!("({{ {} ({}) }})", this.statement(d), this.expr(ty, d))),
            8 => format!(
                "(if {} {{ ({}) }} else {{ ({}) }})",
                self.typed(&Type::Bool, d),
                self.expr(ty, d),
                self.expr(ty, d)
            ),
            9 | 10 => self.matching(ty, &other, d),
            11 => self.typed(&Type::Pair(own(), other.into()), d) + ".0",
            12 => self.typed(&Type::Record(own()), d) + ".a",
            13 => format!("get({})", self.typed(&Type::Record(own()), d)),
            14 => {
                let source = if self.rng.bool() { Type::Array(own()) } else { Type::Map(own()) };
                let method = if matches!(source, Type::Array(_)) && self.rng.bool() { "pop()" } else { "get(0)" };
                format!("{}.{method}.unwrap_or({})", self.typed(&source, d), self.typed(ty, d))
            }
            15 => format!("{}({})", self.typed(&Type::Function(other.clone().into(), own()), d), self.expr(&other, d)),
            16 => format!("apply({}, {})", self.typed(&other, d), self.closure(&other, ty, d)),
            17 => format!("second({}, {})", self.typed(&other, d), self.typed(ty, d)),
            18 => {
                let (array, start) = (self.typed(&Type::Array(other.clone().into()), d), self.typed(ty, d));
                let step = self.in_body(Some(ty), |this| {
                    format!(
                        "|{}: {ty}, {}: {other}| -> {ty} {{ ({}) }}",
                        this.pattern(ty),
                        this.pattern(&other),
                        this.expr(ty, d)
                    )
                });
                format!("{array}.fold::<{ty}>({start}, {step})")
            }
            19 => format!("(for<T> {})::<Int>", self.in_body(None, |this| this.typed(ty, d))),
            20 => match self.functions.iter().find(|function| function.result == *ty).cloned() {
                Some(callee) => format!("{}(2, {})", callee.name, self.expr(&callee.parameter, d)),
                None => self.construct(ty, d),
            },
            21..24 => self.through_struct(ty, d),
            24 => self.matching_fields(ty, &other, d),
            25 => self.loop_with_value(ty, d),
            26 => self.block_with_items(ty, d),
            27 | 28 => self.through_method(ty, &other, d),
            _ => self.construct(ty, d),
        }
    }

    /// A value that comes out of a struct.
    fn through_struct(&mut self, ty: &Type, d: usize) -> String {
        let owner = self.struct_of(ty);
        let receiver = self.typed(&owner, d);
        match self.rng.usize(..6) {
            0 => receiver + ".a",
            1 => receiver + ".get()",
            2 => format!("get({receiver})"),
            3 => format!("{receiver}.put({})", self.expr(ty, d)),
            4 => format!("{receiver}.update({}).a", self.closure(ty, ty, d)),
            _ => {
                let Type::Struct(index, _) = owner else { unreachable!("`struct_of` gives a struct") };
                format!("apply({receiver}, {}::get)", struct_name(index))
            }
        }
    }

    /// A value that passes through a method of an enum or a collection.
    fn through_method(&mut self, ty: &Type, other: &Type, d: usize) -> String {
        let (own, others) = (|| Box::new(ty.clone()), Type::Array(other.clone().into()));
        let found = match self.rng.usize(..8) {
            0 => return format!("{}.or({})", self.typed(&Type::Enum(own()), d), self.expr(ty, d)),
            1 => {
                let map = self.typed(&Type::Map(own()), d);
                let make = self.in_body(Some(ty), |this| format!("|| -> {ty} {{ ({}) }}", this.expr(ty, d)));
                return format!("{map}.get_or_insert_with({}, {make})", self.rng.u8(..2));
            }
            2 => {
                let option = self.typed(&Type::Option(other.clone().into()), d);
                return format!("{option}.map_or({}, {})", self.typed(ty, d), self.closure(other, ty, d));
            }
            3 => format!("{}.rev().skip(1).first()", self.typed(&Type::Array(own()), d)),
            4 => format!("{}.max_by_key({})", self.typed(&Type::Array(own()), d), self.closure(ty, &Type::Int, d)),
            5 => format!(
                "{}.filter_map({}).last()",
                self.typed(&others, d),
                self.closure(other, &Type::Option(own()), d)
            ),
            6 => format!("{}.flat_map({}).pop()", self.typed(&others, d), self.closure(other, &Type::Array(own()), d)),
            _ => format!(
                "{}.zip({}).last().map(|pair| pair.1)",
                self.typed(&others, d),
                self.typed(&Type::Array(own()), d)
            ),
        };
        format!("{found}.unwrap_or({})", self.typed(ty, d))
    }

    /// A `match` on a struct, whose guard overwrites the fields that both arms bind.
    fn matching_fields(&mut self, ty: &Type, field: &Type, d: usize) -> String {
        let owner = self.struct_of(field);
        let Type::Struct(index, _) = owner else { unreachable!("`struct_of` gives a struct") };
        let (scrutinee, name, whole) = (self.typed(&owner, d), struct_name(index), self.name("whole"));
        let guarded = self.scoped(|this| {
            let (a, value, guard) = (this.pattern(field), this.expr(field, d), this.typed(&Type::Bool, d));
            let guard = format!("({{ {whole}.hidden = {whole}.a = {value}; {whole}.n += 9; {guard} }})");
            format!("{whole} @ {name} {{ a: {a}, n: ..=6, .. }} if {guard} => ({})", this.expr(ty, d))
        });
        let rest = self.scoped(|this| {
            let (hidden, n) = (this.pattern(field), this.declare(&Type::Int));
            format!("{name} {{ hidden: {hidden}, n: {n}, .. }} => ({})", this.expr(ty, d))
        });
        format!("(match {scrutinee} {{ {guarded}, {rest} }})")
    }

    fn matching(&mut self, ty: &Type, payload: &Type, d: usize) -> String {
        let (first, second) = (Type::Enum(payload.clone().into()), Type::Option(payload.clone().into()));
        let scrutinee = format!("({}, {})", self.typed(&first, d), self.typed(&second, d));
        let guarded = self.scoped(|this| {
            let x = this.pattern(payload);
            let (guard, body) = (this.typed(&Type::Bool, d), this.expr(ty, d));
            format!(
                "(E::One({x}) | E::Two(_, {x}) | E::Named {{ x: {x}, .. }}, _) | (_, Some({x})) if {guard} => ({body})"
            )
        });
        let present = self.scoped(|this| format!("(_, Some({})) => ({})", this.pattern(payload), this.expr(ty, d)));
        format!("(match {scrutinee} {{ {guarded}, {present}, _ => ({}) }})", self.expr(ty, d))
    }

    pub(super) fn closure(&mut self, parameter: &Type, result: &Type, depth: usize) -> String {
        self.in_body(Some(result), |this| {
            format!("(|{}: {parameter}| -> {result} {{ ({}) }})", this.pattern(parameter), this.expr(result, depth))
        })
    }

    fn construct(&mut self, ty: &Type, d: usize) -> String {
        let (other, choice) = (self.some_type(), if d == 0 { self.rng.usize(..2) } else { self.rng.usize(..4) });
        match (ty, choice) {
            (Type::Int, 0 | 1) => self.rng.i64(0..9).to_string(),
            (Type::Int, 2) => format!("(({} + {}) % 97)", self.typed(ty, d), self.expr(ty, d)),
            (Type::Int, _) if self.rng.bool() => {
                let owner = self.struct_of(&other);
                format!("(seal {}).count()", self.typed(&owner, d))
            }
            (Type::Int, _) => format!("(seal {}).n", self.typed(&Type::Record(other.into()), d)),
            (Type::Float, 0 | 1) => format!("{}.5", self.rng.u8(..9)),
            (Type::Float, _) => format!("({} - {})", self.typed(ty, d), self.expr(ty, d)),
            (Type::Bool, 0 | 1) => self.rng.bool().to_string(),
            (Type::Bool, 2) => {
                format!("({} < {} || {})", self.typed(&Type::Str, d), self.expr(&Type::Str, d), self.expr(ty, d))
            }
            (Type::Bool, _) if self.rng.bool() => format!("matches!({}, 'a'..='m')", self.typed(&Type::Str, d)),
            (Type::Bool, _) => format!("({} == {})", self.typed(&Type::Int, d), self.typed(&Type::Int, d)),
            (Type::Str, 0) if self.rng.bool() => format!("'{}'", self.rng.lowercase()),
            (Type::Str, 0) => "\"short\"".into(),
            (Type::Str, 1) => format!("\"on the heap {}\".to_uppercase()", self.rng.u8(..9)),
            (Type::Str, _) => format!("({} + {})", self.typed(ty, d), self.expr(ty, d)),
            (Type::Unit, 0 | 1) => "()".into(),
            (Type::Unit, 2) => {
                format!("{}.push({})", self.typed(&Type::Array(other.clone().into()), d), self.expr(&other, d))
            }
            (Type::Unit, _) => match self.variable(&Type::Str, true) {
                Some(text) => format!("({text} += {})", self.expr(&Type::Str, d)),
                None => format!("({}.n += {})", self.typed(&Type::Record(other.into()), d), self.expr(&Type::Int, d)),
            },
            (Type::Top, _) => {
                if d == 0 {
                    "0".into()
                } else {
                    self.typed(&other, d)
                }
            }
            (Type::Pair(a, b), _) => format!("({}, {})", self.expr(a, d), self.expr(b, d)),
            (Type::Option(_), 0) => "None".into(),
            (Type::Option(a), _) => format!("Some::<{a}>({})", self.expr(a, d)),
            (Type::Enum(_), 0) => "E::Nil".into(),
            (Type::Enum(a), 1) => format!("E::One::<{a}>({})", self.expr(a, d)),
            (Type::Enum(a), 2) => format!("(E::Named {{ x: {}, n: {} }})", self.typed(a, d), self.expr(&Type::Int, d)),
            (Type::Enum(a), _) => format!("E::Two::<{a}>({}, {})", self.expr(&Type::Int, d), self.expr(a, d)),
            (Type::Record(a), 0 | 2) => format!("({{n: {}, a: {}}})", self.expr(&Type::Int, d), self.expr(a, d)),
            (Type::Record(a), 3) => {
                let wider = self.struct_of(a);
                self.typed(&wider, d)
            }
            (Type::Struct(index, a), 0 | 2) => format!("{}::new({})", struct_name(*index), self.typed(a, d)),
            (Type::Struct(index, a), _) => {
                let (first, n, last) = (self.typed(a, d), self.expr(&Type::Int, d), self.typed(a, d));
                format!("({} {{ hidden: {first}, on: false, n: {n}, a: {last} }})", struct_name(*index))
            }
            (Type::Set(a), _) => {
                let element = self.typed(&Type::Struct(None, a.clone()), d);
                format!("({{ let set = Set::new(); set.insert({element}); set }})")
            }
            (Type::Record(a), _) => format!("({{a: {}, b: true, n: 1}})", self.expr(a, d)),
            (Type::Array(a), 0 | 2) => format!("[{}, {}]", self.expr(a, d), self.expr(a, d)),
            (Type::Array(a), _) => format!("[{}; 2]", self.expr(a, d)),
            (Type::Map(a), _) => format!("({{ let m: {ty} = Map::new(); m.insert(0, {}); m }})", self.expr(a, d)),
            (Type::Function(a, b), _) => self.closure(a, b, d),
        }
    }
}
