//! The variables in scope, and where each function finds them.

use super::Place;
use crate::collections::HashMap;
use crate::hygiene::SyntaxContext;
use crate::name::{Ident, Name};

pub(super) struct Scope {
    /// The functions around the current expression, innermost last. The first is the program.
    functions: Vec<Function>,
}

#[derive(Default)]
struct Function {
    /// For each name, its bindings in scope, innermost last.
    bindings: HashMap<Name, Vec<Binding>>,
    locals: usize,
    captures: Vec<Place>,
    /// From a variable's place in the function around this one to its place here.
    captured: HashMap<Place, Place>,
}

struct Binding {
    context: SyntaxContext,
    place: Place,
}

impl Scope {
    pub(super) fn new() -> Scope {
        Scope { functions: vec![Function::default()] }
    }

    /// A parameter is `None` if it is `_`.
    pub(super) fn enter_closure(&mut self, parameters: &[Option<&Ident>]) {
        self.functions.push(Function::default());
        for (index, name) in parameters.iter().enumerate() {
            name.iter().for_each(|name| self.bind(name, Place::Argument(index)));
        }
    }

    /// Gives the closure's captures.
    pub(super) fn leave_closure(&mut self) -> Vec<Place> {
        self.functions.pop().unwrap_or_default().captures
    }

    pub(super) fn bind_local(&mut self, name: &Ident) {
        let place = Place::Local(self.current().locals);
        self.bind(name, place);
        self.current().locals += 1;
    }

    pub(super) fn unbind_local(&mut self, name: &Name) {
        let function = self.current();
        function.bindings.get_mut(name).and_then(Vec::pop);
        function.locals -= 1;
    }

    /// Finds a variable as [`hygiene`](crate::hygiene) says. Each closure between its binding and here captures it.
    pub(super) fn find(&mut self, Ident { name, context, .. }: &Ident) -> Option<Place> {
        let (depth, mut place) = self.innermost(name, Some(*context)).or_else(|| self.innermost(name, None))?;
        for Function { captures, captured, .. } in &mut self.functions[depth + 1..] {
            place = *captured.entry(place).or_insert_with(|| {
                captures.push(place);
                Place::Captured(captures.len() - 1)
            });
        }
        Some(place)
    }

    /// The innermost binding of `name`, by that expansion or by any: how many functions are around it, and its place.
    fn innermost(&self, name: &Name, context: Option<SyntaxContext>) -> Option<(usize, Place)> {
        for depth in (0..self.functions.len()).rev() {
            for binding in self.functions[depth].bindings.get(name).map_or(&[][..], Vec::as_slice).iter().rev() {
                if context.is_none_or(|wanted| wanted == binding.context) {
                    return Some((depth, binding.place));
                }
            }
        }
        None
    }

    /// In no fixed order.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let all = self.functions.iter().flat_map(|function| &function.bindings);
        all.filter(|(_, bindings)| !bindings.is_empty()).map(|(name, _)| &**name)
    }

    fn bind(&mut self, Ident { name, context, .. }: &Ident, place: Place) {
        self.current().bindings.entry(name.clone()).or_default().push(Binding { context: *context, place });
    }

    fn current(&mut self) -> &mut Function {
        self.functions.last_mut().expect("the program is the outermost function")
    }
}
