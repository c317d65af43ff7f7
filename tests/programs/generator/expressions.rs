//! Random expressions of a given type.

use super::Generator;
use super::types::Type;

impl Generator {
    /// An assignment, which yields the old value.
    pub(super) fn write(&mut self, ty: &Type, depth: usize) -> String {
        let place = match self.variable(ty, true) {
            Some(name) if self.rng.usize(..4) > 0 => name,
            _ if self.rng.bool() => self.typed(&Type::Record(ty.clone().into()), depth) + ".a",
            _ => format!("[{}][0]", self.typed(ty, depth)),
        };
        format!("{place} = {}", self.expr(ty, depth))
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
        match self.rng.usize(..24) {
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
            _ => self.construct(ty, d),
        }
    }

    fn matching(&mut self, ty: &Type, payload: &Type, d: usize) -> String {
        let (first, second) = (Type::Enum(payload.clone().into()), Type::Option(payload.clone().into()));
        let scrutinee = format!("({}, {})", self.typed(&first, d), self.typed(&second, d));
        let guarded = self.scoped(|this| {
            let x = this.pattern(payload);
            let (guard, body) = (this.typed(&Type::Bool, d), this.expr(ty, d));
            format!("(E::One({x}) | E::Two(_, {x}), _) | (_, Some({x})) if {guard} => ({body})")
        });
        let present = self.scoped(|this| format!("(_, Some({})) => ({})", this.pattern(payload), this.expr(ty, d)));
        format!("(match {scrutinee} {{ {guarded}, {present}, _ => ({}) }})", self.expr(ty, d))
    }

    fn closure(&mut self, parameter: &Type, result: &Type, depth: usize) -> String {
        self.in_body(Some(result), |this| {
            format!("(|{}: {parameter}| -> {result} {{ ({}) }})", this.pattern(parameter), this.expr(result, depth))
        })
    }

    fn construct(&mut self, ty: &Type, d: usize) -> String {
        let (other, choice) = (self.some_type(), if d == 0 { self.rng.usize(..2) } else { self.rng.usize(..4) });
        match (ty, choice) {
            (Type::Int, 0 | 1) => self.rng.i64(0..9).to_string(),
            (Type::Int, 2) => format!("(({} + {}) % 97)", self.typed(ty, d), self.expr(ty, d)),
            (Type::Int, _) => format!("(seal {}).n", self.typed(&Type::Record(other.into()), d)),
            (Type::Float, 0 | 1) => format!("{}.5", self.rng.u8(..9)),
            (Type::Float, _) => format!("({} - {})", self.typed(ty, d), self.expr(ty, d)),
            (Type::Bool, 0 | 1) => self.rng.bool().to_string(),
            (Type::Bool, 2) => {
                format!("({} < {} || {})", self.typed(&Type::Str, d), self.expr(&Type::Str, d), self.expr(ty, d))
            }
            (Type::Bool, _) => format!("({} == {})", self.typed(&Type::Int, d), self.typed(&Type::Int, d)),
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
            (Type::Enum(a), _) => format!("E::Two::<{a}>({}, {})", self.expr(&Type::Int, d), self.expr(a, d)),
            (Type::Record(a), 0 | 2) => format!("({{n: {}, a: {}}})", self.expr(&Type::Int, d), self.expr(a, d)),
            (Type::Record(a), _) => format!("({{a: {}, b: true, n: 1}})", self.expr(a, d)),
            (Type::Array(a), 0 | 2) => format!("[{}, {}]", self.expr(a, d), self.expr(a, d)),
            (Type::Array(a), _) => format!("[{}; 2]", self.expr(a, d)),
            (Type::Map(a), _) => format!("({{ let m: {ty} = Map::new(); m.insert(0, {}); m }})", self.expr(a, d)),
            (Type::Function(a, b), _) => self.closure(a, b, d),
        }
    }
}
