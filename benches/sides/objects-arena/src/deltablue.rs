//! The DeltaBlue constraint solver, on a chain of equalities and on a projection. Asserts what the suite asserts.

use std::cmp::Reverse;
use std::collections::VecDeque;

type VariableId = usize;
type ConstraintId = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Weakest,
    Default,
    StrongDefault,
    Preferred,
    Required,
}

#[derive(Clone, Copy)]
enum Kind {
    Stay,
    Edit,
    Equality,
    Scale(VariableId, VariableId),
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Unsatisfied,
    Forward,
    Backward,
}

struct Variable {
    value: i64,
    constraints: Vec<ConstraintId>,
    determined_by: Option<ConstraintId>,
    walk_strength: Strength,
    stay: bool,
    mark: i64,
}

/// A constraint on one variable has it on both sides.
struct Constraint {
    kind: Kind,
    strength: Strength,
    left: VariableId,
    right: VariableId,
    direction: Direction,
}

impl Variable {
    fn is_known(&self, mark: i64) -> bool {
        self.mark == mark || self.stay || self.determined_by.is_none()
    }
}

impl Constraint {
    fn is_binary(&self) -> bool {
        matches!(self.kind, Kind::Equality | Kind::Scale(..))
    }

    fn is_satisfied(&self) -> bool {
        self.direction != Direction::Unsatisfied
    }

    fn input(&self) -> VariableId {
        if self.direction == Direction::Forward { self.left } else { self.right }
    }

    fn output(&self) -> VariableId {
        if self.direction == Direction::Forward { self.right } else { self.left }
    }

    fn execute(&self, variables: &mut [Variable]) {
        variables[self.output()].value = match self.kind {
            Kind::Stay | Kind::Edit => return,
            Kind::Equality => variables[self.input()].value,
            Kind::Scale(scale, offset) => {
                let [input, scale, offset] = [self.input(), scale, offset].map(|id| variables[id].value);
                if self.direction == Direction::Forward { input * scale + offset } else { (input - offset) / scale }
            }
        };
    }

    fn choose_direction(&self, variables: &[Variable], mark: i64) -> Direction {
        let (left, right) = (&variables[self.left], &variables[self.right]);
        let backward = left.mark != mark && (right.mark == mark || left.walk_strength < right.walk_strength);
        let (direction, target) = if backward { (Direction::Backward, left) } else { (Direction::Forward, right) };
        if target.mark != mark && self.strength > target.walk_strength { direction } else { Direction::Unsatisfied }
    }

    fn recalculate(&self, variables: &mut [Variable]) {
        let input = &variables[self.input()];
        let strength = if self.is_binary() { self.strength.min(input.walk_strength) } else { self.strength };
        let stay = match self.kind {
            Kind::Stay => true,
            Kind::Edit => false,
            Kind::Equality => input.stay,
            Kind::Scale(scale, offset) => input.stay && variables[scale].stay && variables[offset].stay,
        };
        let target = &mut variables[self.output()];
        (target.walk_strength, target.stay) = (strength, stay);
        if stay {
            self.execute(variables);
        }
    }
}

struct Planner {
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
    mark: i64,
}

impl Planner {
    fn new() -> Self {
        Self { variables: Vec::new(), constraints: Vec::new(), mark: 1 }
    }

    fn new_variable(&mut self, value: i64) -> VariableId {
        let (constraints, walk_strength) = (Vec::new(), Strength::Weakest);
        self.variables.push(Variable { value, constraints, determined_by: None, walk_strength, stay: true, mark: 0 });
        self.variables.len() - 1
    }

    fn new_mark(&mut self) -> i64 {
        self.mark += 1;
        self.mark
    }

    fn add_consumers(&self, variable: VariableId, queue: &mut VecDeque<ConstraintId>) {
        let variable = &self.variables[variable];
        for &id in &variable.constraints {
            if self.constraints[id].is_satisfied() && variable.determined_by != Some(id) {
                queue.push_back(id);
            }
        }
    }

    /// Gives the constraint that this one overrides.
    fn satisfy(&mut self, id: ConstraintId, mark: i64) -> Option<ConstraintId> {
        let c = &mut self.constraints[id];
        c.direction = c.choose_direction(&self.variables, mark);
        if !c.is_satisfied() {
            assert!(c.strength != Strength::Required, "a required constraint cannot be satisfied");
            return None;
        }
        if c.is_binary() {
            self.variables[c.input()].mark = mark;
        }
        if let Kind::Scale(scale, offset) = c.kind {
            self.variables[scale].mark = mark;
            self.variables[offset].mark = mark;
        }
        let target = c.output();
        let overridden = self.variables[target].determined_by.replace(id);
        if let Some(weaker) = overridden {
            self.constraints[weaker].direction = Direction::Unsatisfied;
        }

        let mut queue = VecDeque::from([id]);
        while let Some(affected) = queue.pop_front() {
            let affected = &self.constraints[affected];
            assert!(self.variables[affected.output()].mark != mark, "the constraints form a cycle");
            affected.recalculate(&mut self.variables);
            self.add_consumers(affected.output(), &mut queue);
        }
        self.variables[target].mark = mark;
        overridden
    }

    fn add_incrementally(&mut self, id: ConstraintId) {
        let mark = self.new_mark();
        let mut overridden = self.satisfy(id, mark);
        while let Some(weaker) = overridden {
            overridden = self.satisfy(weaker, mark);
        }
    }

    fn constrain(&mut self, kind: Kind, strength: Strength, left: VariableId, right: VariableId) -> ConstraintId {
        let id = self.constraints.len();
        self.constraints.push(Constraint { kind, strength, left, right, direction: Direction::Unsatisfied });
        self.variables[left].constraints.push(id);
        if self.constraints[id].is_binary() {
            self.variables[right].constraints.push(id);
        }
        if let Kind::Scale(scale, offset) = kind {
            self.variables[scale].constraints.push(id);
            self.variables[offset].constraints.push(id);
        }
        self.add_incrementally(id);
        id
    }

    fn remove_edit(&mut self, edit: ConstraintId) {
        let start = self.constraints[edit].left;
        let target = &mut self.variables[start];
        target.constraints.retain(|&id| id != edit);
        if !self.constraints[edit].is_satisfied() {
            return;
        }
        (target.determined_by, target.walk_strength, target.stay) = (None, Strength::Weakest, true);

        let mut unsatisfied = Vec::new();
        let mut queue = VecDeque::from([start]);
        while let Some(variable) = queue.pop_front() {
            for position in 0..self.variables[variable].constraints.len() {
                let id = self.variables[variable].constraints[position];
                let c = &self.constraints[id];
                if !c.is_satisfied() {
                    unsatisfied.push(id);
                } else if self.variables[variable].determined_by != Some(id) {
                    c.recalculate(&mut self.variables);
                    queue.push_back(c.output());
                }
            }
        }
        unsatisfied.sort_by_key(|&id| Reverse(self.constraints[id].strength));
        for id in unsatisfied {
            self.add_incrementally(id);
        }
    }

    fn make_plan(&mut self, edit: ConstraintId) -> Vec<ConstraintId> {
        let mark = self.new_mark();
        let mut plan = Vec::new();
        let mut queue = VecDeque::from([edit]);
        while let Some(id) = queue.pop_front() {
            let c = &self.constraints[id];
            let is_ready = !c.is_binary() || self.variables[c.input()].is_known(mark);
            if c.is_satisfied() && self.variables[c.output()].mark != mark && is_ready {
                plan.push(id);
                self.variables[c.output()].mark = mark;
                self.add_consumers(c.output(), &mut queue);
            }
        }
        plan
    }

    fn execute(&mut self, plan: &[ConstraintId]) {
        for &id in plan {
            self.constraints[id].execute(&mut self.variables);
        }
    }

    fn change(&mut self, variable: VariableId, value: i64) {
        let edit = self.constrain(Kind::Edit, Strength::Preferred, variable, variable);
        let plan = self.make_plan(edit);
        for _ in 0..10 {
            self.variables[variable].value = value;
            self.execute(&plan);
        }
        self.remove_edit(edit);
    }
}

fn chain(length: usize) -> i64 {
    let mut planner = Planner::new();
    let variables: Vec<_> = (0..=length).map(|_| planner.new_variable(0)).collect();
    for pair in variables.windows(2) {
        planner.constrain(Kind::Equality, Strength::Required, pair[0], pair[1]);
    }
    let (first, last) = (variables[0], variables[length]);
    planner.constrain(Kind::Stay, Strength::StrongDefault, last, last);
    let edit = planner.constrain(Kind::Edit, Strength::Preferred, first, first);
    let plan = planner.make_plan(edit);
    for value in 0..100 {
        planner.variables[first].value = value;
        planner.execute(&plan);
        assert_eq!(planner.variables[last].value, value);
    }
    planner.remove_edit(edit);
    planner.mark
}

fn projection(count: usize) -> i64 {
    let mut planner = Planner::new();
    let (scale, offset) = (planner.new_variable(10), planner.new_variable(1_000));
    let (mut sources, mut images) = (Vec::new(), Vec::new());
    for value in 1..=count as i64 {
        let (source, image) = (planner.new_variable(value), planner.new_variable(value));
        planner.constrain(Kind::Stay, Strength::Default, source, source);
        planner.constrain(Kind::Scale(scale, offset), Strength::Required, source, image);
        sources.push(source);
        images.push(image);
    }
    let (source, image) = (sources[count - 1], images[count - 1]);
    planner.change(source, 17);
    assert_eq!(planner.variables[image].value, 1_170);
    planner.change(image, 1_050);
    assert_eq!(planner.variables[source].value, 5);
    planner.change(scale, 5);
    for i in 1..count {
        assert_eq!(planner.variables[images[i - 1]].value, i as i64 * 5 + 1_000);
    }
    planner.change(offset, 2_000);
    for i in 1..count {
        assert_eq!(planner.variables[images[i - 1]].value, i as i64 * 5 + 2_000);
    }
    planner.mark
}

pub fn run(size: i64) -> i64 {
    chain(size as usize) + projection(size as usize)
}
