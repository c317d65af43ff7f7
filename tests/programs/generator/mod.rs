//! Random well-typed programs of the whole language, made to be hard on a compiler that borrows and moves: operands
//! assign, jump, capture, and overwrite the cells that earlier operands were read from.

mod expressions;
mod statements;
mod types;

use fastrand::Rng;

use types::Type;

const PRELUDE: &str = "enum E<X> { Nil, One(X), Two(Int, X), Named { n: Int, x: X } }
impl<X> E<X> {
    fn or(self, other: X) -> X { match self { Self::One(x) | Self::Two(.., x) | Self::Named { x, .. } => x, Self::Nil => other } }
}
enum Held { Record(Int, {n: Int}) }
fn id<X>(x: X) -> X { x }
fn second<X, Y>(x: X, y: Y) -> Y { y }
fn apply<X, Y>(x: X, f: fn(X) -> Y) -> Y { f(x) }
fn get<X>(r: polyread {a: X}) -> polyread X { r.a }
";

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
    loops: Vec<Loop>,
}

#[derive(Clone)]
struct Loop {
    label: String,
    /// What its `break` must give, if it has a value.
    result: Option<Type>,
}

struct Generator {
    rng: Rng,
    /// Few, so that variables and functions often have the type that is asked for.
    favourites: Vec<Type>,
    variables: Vec<Variable>,
    functions: Vec<Function>,
    /// The field type of each struct without a type parameter that the program must declare.
    structs: Vec<Type>,
    body: Body,
    names: usize,
}

/// A program that prints as it goes.
pub(crate) fn program(seed: u64) -> String {
    let (rng, body) = (Rng::with_seed(seed), Body::default());
    let mut this = Generator {
        rng,
        favourites: vec![Type::Int],
        variables: vec![],
        functions: vec![],
        structs: vec![],
        body,
        names: 0,
    };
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
    let mut structs = declare_struct("S<X>", "<X>", "X");
    for (index, field) in this.structs.iter().enumerate() {
        structs += &declare_struct(&format!("S{index}"), "", &field.to_string());
    }
    format!("{PRELUDE}{structs}{items}{statements}println!(\"{{:?}}\", ({names}));")
}

/// All structs have these fields and methods, so that the same code works on each, whatever its layout.
fn declare_struct(name: &str, parameters: &str, field: &str) -> String {
    format!(
        "#[derive(Debug)] struct {name} {{ on: Bool, pub n: Int, hidden: {field}, pub a: {field} }}
impl{parameters} {name} {{
    fn new(a: {field}) -> Self {{ Self {{ a, hidden: a, n: 0, on: true }} }}
    fn get(polyread self) -> polyread ({field}) {{ self.hidden }}
    fn put(self, x: {field}) -> {field} {{ self.on = !self.on; self.hidden = x }}
    fn count(readonly self) -> Int {{ if self.on {{ self.n }} else {{ -self.n }} }}
    fn update(self, f: fn({field}) -> {field}) -> Self {{ self.a = f(self.a); self }}
}}
"
    )
}

impl Generator {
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
        let outer = std::mem::replace(&mut self.body, Body { result: result.cloned(), loops: Vec::new() });
        let text = self.scoped(write);
        self.body = outer;
        text
    }

    /// A block that declares a constant and a function, and then calls it.
    fn block_with_items(&mut self, result: &Type, depth: usize) -> String {
        let (name, constant, parameter) = (self.name("inner"), self.name("C"), self.some_type());
        let argument = self.expr(&parameter, depth);
        let outer = std::mem::replace(
            &mut self.variables,
            vec![Variable { name: constant.clone(), ty: Type::Int, mutable: false }],
        );
        let function = self.in_body(Some(result), |this| {
            format!(
                "fn {name}({}: {parameter}) -> {result} {{ ({}) }}",
                this.declare(&parameter),
                this.expr(result, depth)
            )
        });
        self.variables = outer;
        format!("({{ const {constant}: Int = 7; {function} {name}({argument}) }})")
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
}
