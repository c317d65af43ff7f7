//! The DeltaBlue constraint solver, on a chain of equalities and on a projection. Asserts what the suite asserts.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::{Shared, shared};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Weakest,
    Default,
    StrongDefault,
    Preferred,
    Required,
}

enum Kind {
    Stay,
    Edit,
    Equality,
    Scale(Shared<Variable>, Shared<Variable>),
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Unsatisfied,
    Forward,
    Backward,
}

struct Variable {
    value: i64,
    constraints: Vec<Shared<Constraint>>,
    determined_by: Option<Shared<Constraint>>,
    walk_strength: Strength,
    stay: bool,
    mark: i64,
}

/// A constraint on one variable has it on both sides.
struct Constraint {
    kind: Kind,
    strength: Strength,
    left: Shared<Variable>,
    right: Shared<Variable>,
    direction: Direction,
}

fn new_variable(value: i64) -> Shared<Variable> {
    shared(Variable {
        value,
        constraints: Vec::new(),
        determined_by: None,
        walk_strength: Strength::Weakest,
        stay: true,
        mark: 0,
    })
}

impl Variable {
    fn is_determined_by(&self, c: &Shared<Constraint>) -> bool {
        self.determined_by.as_ref().is_some_and(|other| Rc::ptr_eq(other, c))
    }

    fn is_known(&self, mark: i64) -> bool {
        self.mark == mark || self.stay || self.determined_by.is_none()
    }

    fn add_consumers(&self, queue: &mut VecDeque<Shared<Constraint>>) {
        for c in &self.constraints {
            if c.borrow().is_satisfied() && !self.is_determined_by(c) {
                queue.push_back(c.clone());
            }
        }
    }
}

impl Constraint {
    fn is_binary(&self) -> bool {
        matches!(self.kind, Kind::Equality | Kind::Scale(..))
    }

    fn is_satisfied(&self) -> bool {
        self.direction != Direction::Unsatisfied
    }

    fn input(&self) -> &Shared<Variable> {
        if self.direction == Direction::Forward { &self.left } else { &self.right }
    }

    fn output(&self) -> &Shared<Variable> {
        if self.direction == Direction::Forward { &self.right } else { &self.left }
    }

    fn execute(&self) {
        let value = match &self.kind {
            Kind::Stay | Kind::Edit => return,
            Kind::Equality => self.input().borrow().value,
            Kind::Scale(scale, offset) => {
                let (input, scale, offset) = (self.input().borrow().value, scale.borrow().value, offset.borrow().value);
                if self.direction == Direction::Forward { input * scale + offset } else { (input - offset) / scale }
            }
        };
        self.output().borrow_mut().value = value;
    }

    fn choose_direction(&self, mark: i64) -> Direction {
        let (left, right) = (self.left.borrow(), self.right.borrow());
        let backward = left.mark != mark && (right.mark == mark || left.walk_strength < right.walk_strength);
        let (direction, target) = if backward { (Direction::Backward, &left) } else { (Direction::Forward, &right) };
        if target.mark != mark && self.strength > target.walk_strength { direction } else { Direction::Unsatisfied }
    }

    fn recalculate(&self) {
        let input = self.input();
        let strength = if self.is_binary() { self.strength.min(input.borrow().walk_strength) } else { self.strength };
        let stay = match &self.kind {
            Kind::Stay => true,
            Kind::Edit => false,
            Kind::Equality => input.borrow().stay,
            Kind::Scale(scale, offset) => input.borrow().stay && scale.borrow().stay && offset.borrow().stay,
        };
        let mut target = self.output().borrow_mut();
        (target.walk_strength, target.stay) = (strength, stay);
        drop(target);
        if stay {
            self.execute();
        }
    }
}

/// Gives the constraint that this one overrides.
fn satisfy(constraint: &Shared<Constraint>, mark: i64) -> Option<Shared<Constraint>> {
    let direction = constraint.borrow().choose_direction(mark);
    constraint.borrow_mut().direction = direction;
    let c = constraint.borrow();
    if !c.is_satisfied() {
        assert!(c.strength != Strength::Required, "a required constraint cannot be satisfied");
        return None;
    }
    if c.is_binary() {
        c.input().borrow_mut().mark = mark;
    }
    if let Kind::Scale(scale, offset) = &c.kind {
        scale.borrow_mut().mark = mark;
        offset.borrow_mut().mark = mark;
    }
    let overridden = c.output().borrow_mut().determined_by.replace(constraint.clone());
    if let Some(weaker) = &overridden {
        weaker.borrow_mut().direction = Direction::Unsatisfied;
    }

    let mut queue = VecDeque::from([constraint.clone()]);
    while let Some(affected) = queue.pop_front() {
        let affected = affected.borrow();
        assert!(affected.output().borrow().mark != mark, "the constraints form a cycle");
        affected.recalculate();
        affected.output().borrow().add_consumers(&mut queue);
    }
    c.output().borrow_mut().mark = mark;
    overridden
}

fn execute(plan: &[Shared<Constraint>]) {
    for c in plan {
        c.borrow().execute();
    }
}

struct Planner {
    mark: i64,
}

impl Planner {
    fn new_mark(&mut self) -> i64 {
        self.mark += 1;
        self.mark
    }

    fn add_incrementally(&mut self, c: &Shared<Constraint>) {
        let mark = self.new_mark();
        let mut overridden = satisfy(c, mark);
        while let Some(weaker) = overridden {
            overridden = satisfy(&weaker, mark);
        }
    }

    fn constrain(
        &mut self,
        kind: Kind,
        strength: Strength,
        left: &Shared<Variable>,
        right: &Shared<Variable>,
    ) -> Shared<Constraint> {
        let direction = Direction::Unsatisfied;
        let c = shared(Constraint { kind, strength, left: left.clone(), right: right.clone(), direction });
        left.borrow_mut().constraints.push(c.clone());
        if c.borrow().is_binary() {
            right.borrow_mut().constraints.push(c.clone());
        }
        if let Kind::Scale(scale, offset) = &c.borrow().kind {
            scale.borrow_mut().constraints.push(c.clone());
            offset.borrow_mut().constraints.push(c.clone());
        }
        self.add_incrementally(&c);
        c
    }

    fn remove_edit(&mut self, edit: &Shared<Constraint>) {
        let target = edit.borrow().left.clone();
        {
            let mut target = target.borrow_mut();
            target.constraints.retain(|c| !Rc::ptr_eq(c, edit));
            if !edit.borrow().is_satisfied() {
                return;
            }
            (target.determined_by, target.walk_strength, target.stay) = (None, Strength::Weakest, true);
        }

        let mut unsatisfied = Vec::new();
        let mut queue = VecDeque::from([target]);
        while let Some(variable) = queue.pop_front() {
            let variable = variable.borrow();
            for constraint in &variable.constraints {
                let c = constraint.borrow();
                if !c.is_satisfied() {
                    unsatisfied.push(constraint.clone());
                } else if !variable.is_determined_by(constraint) {
                    c.recalculate();
                    queue.push_back(c.output().clone());
                }
            }
        }
        unsatisfied.sort_by_key(|c| Reverse(c.borrow().strength));
        for c in &unsatisfied {
            self.add_incrementally(c);
        }
    }

    fn make_plan(&mut self, edit: &Shared<Constraint>) -> Vec<Shared<Constraint>> {
        let mark = self.new_mark();
        let mut plan = Vec::new();
        let mut queue = VecDeque::from([edit.clone()]);
        while let Some(constraint) = queue.pop_front() {
            let c = constraint.borrow();
            let mut target = c.output().borrow_mut();
            if c.is_satisfied() && target.mark != mark && (!c.is_binary() || c.input().borrow().is_known(mark)) {
                plan.push(constraint.clone());
                target.mark = mark;
                target.add_consumers(&mut queue);
            }
        }
        plan
    }

    fn change(&mut self, variable: &Shared<Variable>, value: i64) {
        let edit = self.constrain(Kind::Edit, Strength::Preferred, variable, variable);
        let plan = self.make_plan(&edit);
        for _ in 0..10 {
            variable.borrow_mut().value = value;
            execute(&plan);
        }
        self.remove_edit(&edit);
    }
}

fn break_cycles<'a>(variables: impl IntoIterator<Item = &'a Shared<Variable>>) {
    for variable in variables {
        let mut variable = variable.borrow_mut();
        variable.constraints.clear();
        variable.determined_by = None;
    }
}

fn chain(length: usize) -> i64 {
    let mut planner = Planner { mark: 1 };
    let variables: Vec<_> = (0..=length).map(|_| new_variable(0)).collect();
    for pair in variables.windows(2) {
        planner.constrain(Kind::Equality, Strength::Required, &pair[0], &pair[1]);
    }
    let (first, last) = (&variables[0], &variables[length]);
    planner.constrain(Kind::Stay, Strength::StrongDefault, last, last);
    let edit = planner.constrain(Kind::Edit, Strength::Preferred, first, first);
    let plan = planner.make_plan(&edit);
    for value in 0..100 {
        first.borrow_mut().value = value;
        execute(&plan);
        assert_eq!(last.borrow().value, value);
    }
    planner.remove_edit(&edit);
    break_cycles(&variables);
    planner.mark
}

fn projection(count: usize) -> i64 {
    let mut planner = Planner { mark: 1 };
    let (scale, offset) = (new_variable(10), new_variable(1_000));
    let (mut sources, mut images) = (Vec::new(), Vec::new());
    for value in 1..=count as i64 {
        let (source, image) = (new_variable(value), new_variable(value));
        planner.constrain(Kind::Stay, Strength::Default, &source, &source);
        planner.constrain(Kind::Scale(scale.clone(), offset.clone()), Strength::Required, &source, &image);
        sources.push(source);
        images.push(image);
    }
    let (source, image) = (&sources[count - 1], &images[count - 1]);
    planner.change(source, 17);
    assert_eq!(image.borrow().value, 1_170);
    planner.change(image, 1_050);
    assert_eq!(source.borrow().value, 5);
    planner.change(&scale, 5);
    for i in 1..count {
        assert_eq!(images[i - 1].borrow().value, i as i64 * 5 + 1_000);
    }
    planner.change(&offset, 2_000);
    for i in 1..count {
        assert_eq!(images[i - 1].borrow().value, i as i64 * 5 + 2_000);
    }
    break_cycles(sources.iter().chain(&images).chain([&scale, &offset]));
    planner.mark
}

pub fn run(size: i64) -> i64 {
    chain(size as usize) + projection(size as usize)
}
