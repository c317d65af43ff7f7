//! Random well-typed programs, as source text.
//!
//! The generator tries coercions that may be wrong and keeps those that the subtyping algorithm allows. So if the
//! algorithm allows too much, some program here has no derivation.

use fsubm_lang::name::Name;
use fsubm_lang::types::{Component, Head, Type, TypeData};

use crate::random_types::{Direction, RandomTypes};

/// A block of statements, then a record of all its variables, so that the result shows the whole store.
pub(crate) fn program(seed: u64) -> String {
    let mut generator = Generator { random: RandomTypes::new(seed), scope: Vec::new() };
    let mut text = String::new();
    for index in 0..9 {
        let value = match index {
            0 | 1 => generator.record(2),
            2 => generator.abstraction(2),
            _ if generator.random.chance(55) => generator.use_of_variable(2).unwrap(),
            _ => generator.any(2),
        };
        let name = generator.random.name("v");
        text += &format!("let {name} = {};\n", value.text);
        generator.scope.push(Typed { text: name, ty: value.ty });
    }
    let names: Vec<_> = generator.scope.iter().map(|variable| variable.text.as_str()).collect();
    format!("{text}{{{}}}", names.join(", "))
}

/// An expression that can stand before a dot, and the type that the checker will give it.
#[derive(Clone)]
struct Typed {
    text: String,
    ty: Type,
}

struct Generator {
    random: RandomTypes,
    scope: Vec<Typed>,
}

impl Generator {
    fn show(&self, ty: Type) -> String {
        self.random.types.display_within(ty, usize::MAX)
    }

    fn ascribe(&self, text: &str, ty: Type) -> Typed {
        Typed { text: format!("({text} as {})", self.show(ty)), ty }
    }

    fn any(&mut self, depth: u32) -> Typed {
        let found = match if depth == 0 { self.random.rng.u8(..3) } else { self.random.rng.u8(..16) } {
            0 => None,
            1 | 2 => self.variable(),
            3 | 4 => Some(self.record(depth)),
            5..=7 => self.use_of_variable(depth),
            8 | 9 => Some(self.any(depth - 1)).map(|inner| self.seal(inner)),
            10 | 11 => Some(self.any(depth - 1)).map(|inner| self.coerce(inner)),
            12 | 13 => Some(self.abstraction(depth)),
            14 => self.conditional(depth),
            _ => self.operation(depth),
        };
        found.unwrap_or_else(|| self.integer())
    }

    fn integer(&mut self) -> Typed {
        Typed { text: format!("({})", self.random.rng.i64(-9..100)), ty: Type::INT }
    }

    /// Mostly a recent one.
    fn variable(&mut self) -> Option<Typed> {
        let recent = if self.random.chance(40) { self.scope.len().saturating_sub(2) } else { 0 };
        self.random.pick(&self.scope[recent..])
    }

    fn record(&mut self, depth: u32) -> Typed {
        let fields = self.random.labels().into_iter().map(|label| match depth > 1 && self.random.chance(40) {
            true => (label, self.record(depth - 1)),
            false => (label, self.any(depth - 1)),
        });
        let fields = fields.collect();
        self.record_of(fields)
    }

    fn record_of(&self, fields: Vec<(Name, Typed)>) -> Typed {
        let written: Vec<_> = fields.iter().map(|(label, value)| format!("{label}: {}", value.text)).collect();
        let ty = self.random.types.record(fields.into_iter().map(|(label, value)| (label, value.ty)));
        Typed { text: format!("({{{}}})", written.join(", ")), ty }
    }

    fn seal(&self, inner: Typed) -> Typed {
        Typed { text: format!("(seal ({}))", inner.text), ty: self.random.types.readonly(inner.ty) }
    }

    fn coerce(&mut self, value: Typed) -> Typed {
        let direction = if self.random.chance(60) { Direction::Astray } else { Direction::Up };
        let sup = self.random.moved(value.ty, direction);
        if self.random.types.is_subtype(value.ty, sup) { self.ascribe(&value.text, sup) } else { value }
    }

    /// A closure, or a type abstraction around one, or around an effect that must wait.
    fn abstraction(&mut self, depth: u32) -> Typed {
        let like = self.variable().map(|variable| variable.ty).filter(|_| self.random.chance(75));
        let near = like.unwrap_or_else(|| self.random.record(2));
        let wanted = self.random.moved(near, Direction::Up);
        if self.random.chance(35) {
            return self.closure(wanted, |this| Some(this.body(depth))).unwrap();
        }
        let abstraction = self.type_abstraction(wanted, |this, variable| {
            if this.random.chance(25) {
                return Some(this.body(depth));
            }
            let parameter = if this.random.chance(40) { this.random.readonly(variable) } else { variable };
            this.closure(parameter, |this| Some(this.body(depth)))
        });
        abstraction.unwrap()
    }

    fn closure(&mut self, parameter: Type, body: impl FnOnce(&mut Self) -> Option<Typed>) -> Option<Typed> {
        let name = self.random.name("x");
        self.scope.push(Typed { text: name.clone(), ty: parameter });
        let body = body(self);
        self.scope.pop();
        let Typed { text, ty } = body?;
        Some(Typed {
            text: format!("(|{name}: {}| {text})", self.show(parameter)),
            ty: self.random.types.function([parameter], ty),
        })
    }

    fn type_abstraction(&mut self, bound: Type, body: impl FnOnce(&mut Self, Type) -> Option<Typed>) -> Option<Typed> {
        let variable = self.random.declare(bound);
        let own = self.random.types.var(variable);
        let body = body(self, own);
        self.random.variables.pop();
        let Typed { text, ty } = body?;
        let text = format!("(for<{} <: {}> {text})", self.show(own), self.show(bound));
        Some(Typed { text, ty: self.random.types.for_all(variable, ty) })
    }

    /// A block that first uses the newest variable.
    fn body(&mut self, depth: u32) -> Typed {
        let Some(newest) = self.scope.last().cloned() else { return self.integer() };
        let (name, used) = (self.random.name("y"), self.uses(newest, depth - 1));
        self.scope.push(Typed { text: name.clone(), ty: used.ty });
        let tail = self.any(depth - 1);
        self.scope.pop();
        Typed { text: format!("({{ let {name} = {}; {} }})", used.text, tail.text), ty: tail.ty }
    }

    fn conditional(&mut self, depth: u32) -> Option<Typed> {
        let (condition, yes) = (self.of(Type::BOOL, depth - 1)?, self.any(depth - 1));
        let ty = self.random.moved(yes.ty, Direction::Up);
        let no = self.of(ty, depth - 1)?;
        Some(self.ascribe(&format!("(if ({{ {} }}) {{ {} }} else {{ {} }})", condition.text, yes.text, no.text), ty))
    }

    fn operation(&mut self, depth: u32) -> Option<Typed> {
        let (symbols, operand, ty): (&[&str], _, _) = match self.random.rng.u8(..4) {
            0 => (&["<", "<=", ">", ">=", "==", "!="], Type::INT, Type::BOOL),
            1 => (&["&&", "||", "&", "|", "^"], Type::BOOL, Type::BOOL),
            _ => (&["+", "-", "*", "/", "%", "&", "|", "^"], Type::INT, Type::INT),
        };
        let [left, right] = [self.of(operand, depth - 1)?, self.of(operand, depth - 1)?];
        let [left, right] =
            [left, right].map(|side| if side.ty == operand { side } else { self.ascribe(&side.text, operand) });
        Some(Typed { text: format!("({} {} {})", left.text, self.random.pick(symbols)?, right.text), ty })
    }

    fn use_of_variable(&mut self, depth: u32) -> Option<Typed> {
        let variable = self.variable()?;
        Some(self.uses(variable, depth - 1))
    }

    /// Reads, writes, calls and instantiations of `subject`, one after another.
    fn uses(&mut self, mut subject: Typed, depth: u32) -> Typed {
        subject = match self.random.rng.u8(..6) {
            0 => self.seal(subject),
            1 => self.coerce(subject),
            _ => subject,
        };
        for turn in 0..3 {
            let exposed = self.random.types.exposed(subject.ty);
            let usable =
                exposed.iter().filter(|(head, _)| matches!(head, Head::Field(_) | Head::Function | Head::ForAll));
            let Some((head, component)) = self.random.pick(&usable.collect::<Vec<_>>()) else { break };
            if turn > 0 && self.random.chance(25) {
                break;
            }
            // Where components compete, say which is meant, or only which result is, and leave the choice open.
            let has_rivals = exposed.with_head(head).len() > 1;
            let leaves_choice = has_rivals && component.readonly && self.random.chance(50);
            let target =
                if has_rivals && !leaves_choice { self.ascribe(&subject.text, component.ty) } else { subject.clone() };
            if let Some(used) = self.eliminate(&target.text, component, depth) {
                subject = if leaves_choice { self.ascribe(&used.text, used.ty) } else { used };
            }
        }
        subject
    }

    fn eliminate(&mut self, target: &str, component: Component, depth: u32) -> Option<Typed> {
        Some(match self.random.types.data(component.base) {
            TypeData::Field(label, ty) if !component.readonly && self.random.chance(55) => {
                Typed { text: format!("({target}.{label} = {})", self.of(ty, depth)?.text), ty }
            }
            TypeData::Field(label, ty) => {
                Typed { text: format!("{target}.{label}"), ty: self.random.types.readonly_if(component.readonly, ty) }
            }
            TypeData::Function(parameters, ty) => {
                Typed { text: format!("{target}({})", self.of(parameters[0], depth)?.text), ty }
            }
            TypeData::ForAll { bound, body, .. } => {
                let in_scope = self.scope.iter().map(|variable| variable.ty);
                let fitting: Vec<_> =
                    in_scope.filter(|ty| self.random.types.is_subtype(*ty, bound)).chain([bound]).collect();
                let argument = self.random.pick(&fitting)?;
                Typed {
                    text: format!("({target})::<{}>", self.show(argument)),
                    ty: self.random.types.open(body, argument),
                }
            }
            _ => return None,
        })
    }

    /// A value of a subtype of `wanted`: by preference a value that exists already, which makes for aliasing.
    fn of(&mut self, wanted: Type, depth: u32) -> Option<Typed> {
        let mut existing = self.scope.clone();
        for _ in 0..depth.min(1) * 3 {
            existing.extend(self.use_of_variable(depth));
        }
        existing.retain(|value| self.random.types.is_subtype(value.ty, wanted));
        let existing = self.random.pick(&existing);
        if existing.is_some() && self.random.chance(70) {
            return existing;
        }
        self.build(wanted).filter(|built| self.random.types.is_subtype(built.ty, wanted)).or(existing)
    }

    /// A new value that has a chance of fitting `wanted`.
    fn build(&mut self, wanted: Type) -> Option<Typed> {
        let components = self.random.types.components(wanted);
        let Some((_, first)) = components.iter().next() else { return Some(self.integer()) };
        match self.random.types.data(first.base) {
            _ if first.base == Type::INT => Some(self.integer()),
            _ if first.base == Type::BOOL => Some(Typed { text: self.random.rng.bool().to_string(), ty: Type::BOOL }),
            TypeData::Function(parameters, result) => self.closure(parameters[0], |this| this.of(result, 0)),
            TypeData::ForAll { bound, body, .. } => {
                self.type_abstraction(bound, |this, variable| this.of(this.random.types.open(body, variable), 0))
            }
            _ => {
                let mut fields = Vec::new();
                for label in self.random.types.labels(wanted) {
                    let rivals = components.with_head(&Head::Field(label.clone()));
                    let cell = rivals.iter().min_by_key(|component| component.readonly)?;
                    let TypeData::Field(_, ty) = self.random.types.data(cell.base) else { return None };
                    let value = self.of(ty, 0)?;
                    fields.push((label, if value.ty == ty { value } else { self.ascribe(&value.text, ty) }));
                }
                (!fields.is_empty()).then(|| self.record_of(fields))
            }
        }
    }
}
