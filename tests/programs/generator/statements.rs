//! Random statements, and the patterns that they bind.

use super::types::{Type, struct_name};
use super::{Generator, Loop, Variable};

impl Generator {
    pub(super) fn binding(&mut self, ty: &Type, depth: usize) -> String {
        let value = self.expr(ty, depth);
        format!("let {}: {ty} = {value}; ", self.pattern(ty))
    }

    pub(super) fn pattern(&mut self, ty: &Type) -> String {
        match ty {
            Type::Pair(a, _) if self.rng.usize(..4) == 0 => format!("{} @ ({}, ..)", self.declare(ty), self.pattern(a)),
            Type::Struct(index, a) if self.rng.usize(..3) == 0 => {
                format!("{} {{ hidden: {}, a: {}, .. }}", struct_name(*index), self.pattern(a), self.pattern(a))
            }
            Type::Pair(a, b) if self.rng.bool() => format!("({}, {})", self.pattern(a), self.pattern(b)),
            _ => self.declare(ty),
        }
    }

    pub(super) fn statement(&mut self, depth: usize) -> String {
        let (ty, inner) = (self.some_type(), depth.saturating_sub(1));
        match self.rng.usize(..if depth == 0 { 3 } else { 11 }) {
            0 | 3 => self.binding(&ty, depth),
            1 | 4 => format!("({});", self.write(&ty, inner)),
            2 => format!("println!(\"{{:?}}\", seal {});", self.typed(&ty, depth)),
            5 => self.repetition(&ty, inner),
            6 => format!("if {} {{ {} }}", self.typed(&Type::Bool, inner), self.scoped(|this| this.statement(inner))),
            7 => format!("if {} {{ {}; }}", self.typed(&Type::Bool, inner), self.jump(inner)),
            8 if ty != Type::Top => self.typed_by_later_use(&ty, inner),
            8 | 9 => self.method_statement(&ty, inner),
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

    /// A variable with no annotation, and the use that tells its type.
    fn typed_by_later_use(&mut self, ty: &Type, depth: usize) -> String {
        let (name, value, inner) = (self.name("v"), self.typed(ty, depth), Box::new(ty.clone()));
        let (ty, text) = match self.rng.usize(..3) {
            0 => (Type::Array(inner), format!("let mut {name} = []; {name}.push({value});")),
            1 => (Type::Map(inner), format!("let mut {name} = Map::new(); {name}.insert(0, {value});")),
            _ => (Type::Option(inner), format!("let mut {name} = None; {name} = Some({value});")),
        };
        self.variables.push(Variable { name, ty, mutable: true });
        text
    }

    /// A call that is made for its effect. Its callback may write to the receiver.
    fn method_statement(&mut self, ty: &Type, depth: usize) -> String {
        let inner = || Box::new(ty.clone());
        match self.rng.usize(..6) {
            0 => format!(
                "{}.for_each({});",
                self.typed(&Type::Array(inner()), depth),
                self.closure(ty, &Type::Unit, depth)
            ),
            1 => format!(
                "{}.sort_by_key({});",
                self.typed(&Type::Array(inner()), depth),
                self.closure(ty, &Type::Int, depth)
            ),
            2 => format!("{}.truncate(1);", self.typed(&Type::Array(inner()), depth)),
            3 => {
                let (set, method) =
                    (self.typed(&Type::Set(inner()), depth), if self.rng.bool() { "insert" } else { "remove" });
                format!("{set}.{method}({});", self.typed(&Type::Struct(None, inner()), depth))
            }
            4 => format!("println!(\"{{:?}}\", Held::Record(1, seal {}));", self.typed(&Type::Record(inner()), depth)),
            _ => {
                let owner = self.struct_of(ty);
                format!("{}.n += {};", self.typed(&owner, depth), self.expr(&Type::Int, depth))
            }
        }
    }

    /// A `loop` whose value has the type `ty`.
    pub(super) fn loop_with_value(&mut self, ty: &Type, depth: usize) -> String {
        let label = self.name("'l");
        self.body.loops.push(Loop { label: label.clone(), result: Some(ty.clone()) });
        let body = self.scoped(|this| format!("{} break {label} ({});", this.statement(depth), this.expr(ty, depth)));
        self.body.loops.pop();
        format!("({label}: loop {{ {body} }})")
    }

    fn repetition(&mut self, ty: &Type, depth: usize) -> String {
        let label = self.name("'l");
        self.scoped(|this| {
            let head = match this.rng.usize(..5) {
                0 => format!("for {} in 0..2", this.declare(&Type::Int)),
                1 => {
                    let array = this.typed(&Type::Array(ty.clone().into()), depth);
                    format!("for {} in {array}", this.pattern(ty))
                }
                2 => {
                    let map = this.typed(&Type::Map(ty.clone().into()), depth);
                    format!("for (_, {}) in {map}", this.pattern(ty))
                }
                3 => {
                    let set = this.typed(&Type::Set(ty.clone().into()), depth);
                    format!("for {} in {set}", this.pattern(&Type::Struct(None, ty.clone().into())))
                }
                _ => "loop".into(),
            };
            this.body.loops.push(Loop { label: label.clone(), result: None });
            let statements = this.statement(depth) + &this.statement(depth);
            this.body.loops.pop();
            format!("{label}: {head} {{ {statements} {} }}", if head == "loop" { "break;" } else { "" })
        })
    }

    /// `()` where there is nowhere to go.
    fn jump(&mut self, depth: usize) -> String {
        match (self.rng.choice(self.body.loops.clone()), self.body.result.clone()) {
            (Some(Loop { label, result: Some(result) }), _) => format!("break {label} ({})", self.expr(&result, depth)),
            (Some(Loop { label, result: None }), _) if self.rng.usize(..3) > 0 => {
                format!("{} {label}", if self.rng.bool() { "break" } else { "continue" })
            }
            (_, Some(result)) => format!("return {}", self.expr(&result, depth)),
            _ => "()".into(),
        }
    }
}
