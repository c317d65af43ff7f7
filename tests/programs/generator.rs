//! Random well-typed programs of the whole language, made to be hard on a compiler that borrows and moves: operands
//! assign, jump, capture, and overwrite the cells that earlier operands were read from.

use std::fmt;

use fastrand::Rng;

const PRELUDE: &str = "enum E<X> { Nil, One(X), Two(Int, X) }
fn id<X>(x: X) -> X { x }
fn second<X, Y>(x: X, y: Y) -> Y { y }
fn apply<X, Y>(x: X, f: fn(X) -> Y) -> Y { f(x) }
fn get<X>(r: polyread {a: X}) -> polyread X { r.a }
";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Float,
    Bool,
    Str,
    Unit,
    Top,
    Pair(Box<Type>, Box<Type>),
    Option(Box<Type>),
    Enum(Box<Type>),
    Record(Box<Type>),
    Array(Box<Type>),
    Map(Box<Type>),
    Function(Box<Type>, Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "Int"),
            Type::Float => write!(f, "Float"),
            Type::Bool => write!(f, "Bool"),
            Type::Str => write!(f, "Str"),
            Type::Unit => write!(f, "()"),
            Type::Top => write!(f, "Top"),
            Type::Pair(a, b) => write!(f, "({a}, {b})"),
            Type::Option(a) => write!(f, "Option<{a}>"),
            Type::Enum(a) => write!(f, "E<{a}>"),
            Type::Record(a) => write!(f, "{{a: {a}, n: Int}}"),
            Type::Array(a) => write!(f, "Array<{a}>"),
            Type::Map(a) => write!(f, "Map<Int, {a}>"),
            Type::Function(a, b) => write!(f, "(fn({a}) -> {b})"),
        }
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    mutable: bool,
}

/// A `fn` item whose first parameter counts its recursion down.
#[derive(Clone)]
struct Function {
    name: String,
    parameter: Type,
    result: Type,
}

/// Where a jump can go.
#[derive(Default)]
struct Body {
    result: Option<Type>,
    labels: Vec<String>,
}

struct Generator {
    rng: Rng,
    /// Few, so that variables and functions often have the type that is asked for.
    favourites: Vec<Type>,
    variables: Vec<Variable>,
    functions: Vec<Function>,
    body: Body,
    names: usize,
}

/// A program that prints as it goes.
pub(crate) fn program(seed: u64) -> String {
    let (rng, body) = (Rng::with_seed(seed), Body::default());
    let mut this = Generator { rng, favourites: vec![Type::Int], variables: vec![], functions: vec![], body, names: 0 };
    for _ in 0..3 {
        let favourite = this.fresh_type(2);
        this.favourites.push(favourite);
    }
    let items: String = (0..2).map(|_| this.function()).collect();
    let mut statements = String::new();
    for ty in this.favourites.clone() {
        statements += &this.binding(&ty, 1);
    }
    statements.extend((0..4).map(|_| this.statement(3) + "\n"));
    let names: String = this.variables.iter().map(|variable| variable.name.clone() + ", ").collect();
    format!("{PRELUDE}{items}{statements}println!(\"{{:?}}\", ({names}));")
}

impl Generator {
    fn fresh_type(&mut self, depth: usize) -> Type {
        let choice = if depth == 0 { self.rng.usize(..7) } else { self.rng.usize(3..17) };
        let mut inner = || Box::new(self.fresh_type(depth - 1));
        match choice {
            0 => Type::Int,
            1 => Type::Float,
            2 => Type::Bool,
            3 => Type::Unit,
            4 => Type::Top,
            5 | 6 => Type::Str,
            7 | 8 => Type::Pair(inner(), inner()),
            9 | 10 => Type::Option(inner()),
            11 => Type::Enum(inner()),
            12 | 13 => Type::Record(inner()),
            14 => Type::Array(inner()),
            15 => Type::Map(inner()),
            _ => Type::Function(inner(), inner()),
        }
    }

    fn some_type(&mut self) -> Type {
        self.favourites[self.rng.usize(..self.favourites.len())].clone()
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Brings a variable into scope, and gives the pattern that binds it.
    fn declare(&mut self, ty: &Type) -> String {
        let (name, mutable) = (self.name("v"), self.rng.bool());
        self.variables.push(Variable { name: name.clone(), ty: ty.clone(), mutable });
        if mutable { format!("mut {name}") } else { name }
    }

    fn scoped(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let depth = self.variables.len();
        let text = write(self);
        self.variables.truncate(depth);
        text
    }

    fn in_body(&mut self, result: Option<&Type>, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = std::mem::replace(&mut self.body, Body { result: result.cloned(), labels: Vec::new() });
        let text = self.scoped(write);
        self.body = outer;
        text
    }

    fn function(&mut self) -> String {
        let (name, parameter, result) = (self.name("f"), self.some_type(), self.some_type());
        let text = self.in_body(Some(&result), |this| {
            let pattern = this.declare(&parameter);
            let (first, done, next) = (this.statement(2), this.expr(&result, 2), this.expr(&parameter, 2));
            let again = if this.rng.bool() { format!("{name}(k - 1, {next})") } else { format!("id({name}(k - 1, {next}))") };
            format!("fn {name}(k: Int, {pattern}: {parameter}) -> {result} {{ {first} if k == 0 {{ ({done}) }} else {{ {again} }} }}\n")
        });
        self.functions.push(Function { name, parameter, result });
        text
    }

    fn binding(&mut self, ty: &Type, depth: usize) -> String {
        let value = self.expr(ty, depth);
        format!("let {}: {ty} = {value}; ", self.pattern(ty))
    }

    fn pattern(&mut self, ty: &Type) -> String {
        match ty {
            Type::Pair(a, b) if self.rng.bool() => format!("({}, {})", self.pattern(a), self.pattern(b)),
            _ => self.declare(ty),
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let (ty, inner) = (self.some_type(), depth.saturating_sub(1));
        match self.rng.usize(..if depth == 0 { 3 } else { 9 }) {
            0 | 3 => self.binding(&ty, depth),
            1 | 4 => format!("({});", self.write(&ty, inner)),
            2 => format!("println!(\"{{:?}}\", seal {});", self.typed(&ty, depth)),
            5 => self.repetition(&ty, inner),
            6 => format!("if {} {{ {} }}", self.typed(&Type::Bool, inner), self.scoped(|this| this.statement(inner))),
            7 => format!("if {} {{ {}; }}", self.typed(&Type::Bool, inner), self.jump(inner)),
            _ => {
                let (value, otherwise) = (self.typed(&Type::Option(ty.clone().into()), inner), self.jump(inner));
                if otherwise == "()" {
                    format!("{value};")
                } else {
                    format!("let Some({}) = {value} else {{ {otherwise} }};", self.pattern(&ty))
                }
            }
        }
    }

    fn repetition(&mut self, ty: &Type, depth: usize) -> String {
        let label = self.name("'l");
        self.scoped(|this| {
            let head = match this.rng.usize(..4) {
                0 => format!("for {} in 0..2", this.declare(&Type::Int)),
                1 => {
                    let array = this.typed(&Type::Array(ty.clone().into()), depth);
                    format!("for {} in {array}", this.pattern(ty))
                }
                2 => {
                    let map = this.typed(&Type::Map(ty.clone().into()), depth);
                    format!("for (_, {}) in {map}", this.pattern(ty))
                }
                _ => "loop".into(),
            };
            this.body.labels.push(label.clone());
            let statements = this.statement(depth) + &this.statement(depth);
            this.body.labels.pop();
            format!("{label}: {head} {{ {statements} {} }}", if head == "loop" { "break;" } else { "" })
        })
    }

    /// `()` where there is nowhere to go.
    fn jump(&mut self, depth: usize) -> String {
        match (self.rng.choice(self.body.labels.clone()), self.body.result.clone()) {
            (Some(label), _) if self.rng.usize(..3) > 0 => {
                format!("{} {label}", if self.rng.bool() { "break" } else { "continue" })
            }
            (_, Some(result)) => format!("return {}", self.expr(&result, depth)),
            _ => "()".into(),
        }
    }

    /// An assignment, which yields the old value.
    fn write(&mut self, ty: &Type, depth: usize) -> String {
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
    fn typed(&mut self, ty: &Type, depth: usize) -> String {
        match self.variable(ty, false) {
            Some(name) if self.rng.usize(..3) > 0 => name,
            _ => format!("(({}) as {ty})", self.expr(ty, depth)),
        }
    }

    /// An expression for a place that expects `ty`.
    fn expr(&mut self, ty: &Type, depth: usize) -> String {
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
