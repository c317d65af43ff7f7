//! Random statements, and the patterns that they bind.

use super::Generator;
use super::types::Type;

impl Generator {
    pub(super) fn binding(&mut self, ty: &Type, depth: usize) -> String {
        let value = self.expr(ty, depth);
        format!("let {}: {ty} = {value}; ", self.pattern(ty))
    }

    pub(super) fn pattern(&mut self, ty: &Type) -> String {
        match ty {
            Type::Pair(a, b) if self.rng.bool() => format!("({}, {})", self.pattern(a), self.pattern(b)),
            _ => self.declare(ty),
        }
    }

    pub(super) fn statement(&mut self, depth: usize) -> String {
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
}
