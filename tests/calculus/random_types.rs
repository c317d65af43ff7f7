//! Random types of the calculus, and random neighbours of a type.

use fastrand::Rng;
use fsubm_lang::name::Name;
use fsubm_lang::types::{Type, TypeData, Types, Var};

pub(crate) const LABELS: [&str; 3] = ["a", "b", "c"];

/// Which way a type is to move.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Up,
    Down,
    /// To an equivalent type.
    Across,
    /// Anywhere near, against the rules or not.
    Astray,
}

impl Direction {
    fn reversed(self) -> Direction {
        match self {
            Direction::Up => Direction::Down,
            Direction::Down => Direction::Up,
            other => other,
        }
    }
}

pub(crate) struct RandomTypes {
    pub(crate) types: Types,
    pub(crate) rng: Rng,
    /// The variables in scope.
    pub(crate) variables: Vec<Var>,
    names: usize,
}

impl RandomTypes {
    pub(crate) fn new(seed: u64) -> RandomTypes {
        RandomTypes { types: Types::default(), rng: Rng::with_seed(seed), variables: Vec::new(), names: 0 }
    }

    pub(crate) fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    pub(crate) fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        // Through `u32`, so that the choice is the same on every platform.
        (!options.is_empty()).then(|| options[self.rng.u32(..options.len() as u32) as usize].clone())
    }

    /// A name that is new to the program.
    pub(crate) fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Brings a new variable into scope.
    pub(crate) fn declare(&mut self, bound: Type) -> Var {
        let name = self.name("X");
        self.variables.push(self.types.fresh_variable(name.as_str().into(), bound));
        self.variables[self.variables.len() - 1]
    }

    pub(crate) fn labels(&mut self) -> Vec<Name> {
        let (first, count) = (self.rng.u8(..3), self.rng.u8(1..=2));
        (first..first + count).map(|index| LABELS[usize::from(index % 3)].into()).collect()
    }

    pub(crate) fn ty(&mut self, depth: u32) -> Type {
        match if depth == 0 { 0 } else { self.rng.u8(..11) } {
            0 | 1 => {
                let variables = self.variables.iter().flat_map(|variable| [self.types.var(*variable); 2]);
                let atoms: Vec<_> = variables.chain([Type::INT, Type::INT, Type::BOOL, Type::TOP]).collect();
                self.pick(&atoms).unwrap()
            }
            2..=4 => self.record(depth),
            5 | 6 => {
                let inner = if self.chance(50) { self.record(depth) } else { self.ty(depth - 1) };
                self.readonly(inner)
            }
            7 => {
                let left = self.record(depth);
                let right = if self.chance(70) { self.moved(left, Direction::Up) } else { self.ty(depth - 1) };
                self.types.intersection([left, right])
            }
            8 | 9 => {
                let [parameter, result] = [(); 2].map(|()| self.ty(depth - 1));
                self.types.function([parameter], result)
            }
            _ => {
                let bound = self.ty(depth - 1);
                self.quantified(bound, |this, variable| {
                    let parameter = if this.chance(40) { this.readonly(variable) } else { variable };
                    let result = this.ty(depth - 1);
                    this.types.function([parameter], result)
                })
            }
        }
    }

    pub(crate) fn record(&mut self, depth: u32) -> Type {
        let fields: Vec<_> = self.labels().into_iter().map(|label| (label, self.ty(depth.saturating_sub(1)))).collect();
        self.types.record(fields)
    }

    /// `readonly ty`, even where that changes nothing.
    pub(crate) fn readonly(&self, ty: Type) -> Type {
        self.types.intern(TypeData::Readonly(ty))
    }

    fn quantified(&mut self, bound: Type, body: impl FnOnce(&mut Self, Type) -> Type) -> Type {
        let variable = self.declare(bound);
        let body = body(self, self.types.var(variable));
        self.variables.pop();
        self.types.for_all(variable, body)
    }

    /// A type that the paper's rules put in that direction from `ty`. It never asks the algorithm.
    pub(crate) fn moved(&mut self, ty: Type, direction: Direction) -> Type {
        let step = match direction {
            Direction::Astray => self.pick(&[Direction::Up, Direction::Down]).unwrap(),
            _ => direction,
        };
        match (self.rng.u8(..20), step, self.types.data(ty)) {
            (0, Direction::Up, _) => Type::TOP,
            (1..=3, Direction::Up, _) => {
                let inner = self.moved_inside(ty, direction);
                self.readonly(inner)
            }
            (4..=12, Direction::Up, TypeData::Var(variable)) => self.moved(self.types.bound(variable), direction),
            (4..=7, Direction::Up, TypeData::Record(parts) | TypeData::Intersection(parts)) => {
                let part = self.pick(&parts).unwrap();
                self.moved(part, direction)
            }
            (0..=1, Direction::Down, _) => {
                let more = self.record(1);
                self.types.intersection([ty, more])
            }
            (2..=8, Direction::Down, TypeData::Readonly(inner)) => self.moved(inner, direction),
            (2..=8, Direction::Down, TypeData::Top) => self.ty(1),
            (13, ..) => {
                let sup = self.moved(ty, Direction::Up);
                self.types.intersection([sup, ty])
            }
            (14, _, TypeData::Readonly(_) | TypeData::Function(..) | TypeData::ForAll { .. } | TypeData::Scalar(_)) => {
                self.readonly(ty)
            }
            _ => self.moved_inside(ty, direction),
        }
    }

    fn moved_inside(&mut self, ty: Type, direction: Direction) -> Type {
        match self.types.data(ty) {
            TypeData::Field(label, field) => {
                let field =
                    self.moved(field, if direction == Direction::Astray { direction } else { Direction::Across });
                self.types.record([(label, field)])
            }
            TypeData::Record(parts) | TypeData::Intersection(parts) => {
                let parts: Vec<_> = parts.iter().rev().map(|part| self.moved(*part, direction)).collect();
                self.types.intersection(parts)
            }
            TypeData::Readonly(inner) => {
                let inner = match self.types.data(inner) {
                    TypeData::Field(label, field) => {
                        let field = self.moved(field, direction);
                        self.types.record([(label, field)])
                    }
                    TypeData::Record(parts) | TypeData::Intersection(parts) if self.chance(60) => {
                        let views: Vec<_> = parts.iter().map(|part| self.readonly(*part)).collect();
                        return self.moved_inside(self.types.intersection(views), direction);
                    }
                    _ => self.moved(inner, direction),
                };
                self.readonly(inner)
            }
            TypeData::Function(parameters, result) => {
                let (parameter, result) =
                    (self.moved(parameters[0], direction.reversed()), self.moved(result, direction));
                self.types.function([parameter], result)
            }
            TypeData::ForAll { bound, body, .. } => {
                // The rule `all` compares the bodies under the upper type's bound, so only going up may use a new one.
                let moves_bound = self.chance(50);
                let moves_body = !moves_bound || direction != Direction::Down;
                let bound = if moves_bound { self.moved(bound, direction.reversed()) } else { bound };
                self.quantified(bound, |this, variable| {
                    let body = this.types.open(body, variable);
                    if moves_body { this.moved(body, direction) } else { body }
                })
            }
            _ => ty,
        }
    }
}
