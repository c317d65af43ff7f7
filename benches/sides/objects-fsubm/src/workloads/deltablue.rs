//! The DeltaBlue constraint solver, on a chain of equalities and on a projection. Asserts what the suite asserts.

program! {
    objects {
        Variable {
            value: Int, constraints: Array<Constraint>, determined_by: Option<Constraint>,
            walk_strength: Int, stay: Bool, mark: Int
        }
        /// A constraint on one variable has it on both sides.
        Constraint { kind: Kind, strength: Int, left: Variable, right: Variable, direction: Direction }
        Planner { mark: Int }
    }

    enum Kind { Stay, Edit, Equality, Scale(Variable, Variable) }
    enum Direction { Unsatisfied, Forward, Backward }

    const REQUIRED: Int = 4;
    const PREFERRED: Int = 3;
    const STRONG_DEFAULT: Int = 2;
    const DEFAULT: Int = 1;
    const WEAKEST: Int = 0;

    fn new_variable(value: Int) -> Variable {
        Variable { value, constraints: [], determined_by: None, walk_strength: WEAKEST, stay: true, mark: 0 }
    }

    fn new_mark(planner: Planner) -> Int {
        planner.mark += 1;
        planner.mark
    }

    fn is_binary(c: readonly Constraint) -> Bool { matches!(c.kind, Kind::Equality | Kind::Scale(_, _)) }
    fn is_satisfied(c: readonly Constraint) -> Bool { c.direction != Direction::Unsatisfied }
    fn input(c: Constraint) -> Variable { if c.direction == Direction::Forward { c.left } else { c.right } }
    fn output(c: Constraint) -> Variable { if c.direction == Direction::Forward { c.right } else { c.left } }

    fn execute(c: Constraint) {
        match c.kind {
            Kind::Stay | Kind::Edit => {}
            Kind::Equality => { output(c).value = input(c).value; }
            Kind::Scale(scale, offset) => {
                if c.direction == Direction::Forward {
                    c.right.value = c.left.value * scale.value + offset.value;
                } else {
                    c.left.value = (c.right.value - offset.value) / scale.value;
                }
            }
        }
    }

    fn choose_direction(c: readonly Constraint, mark: Int) -> Direction {
        let backward = c.left.mark != mark && (c.right.mark == mark || c.left.walk_strength < c.right.walk_strength);
        let (direction, target) = if backward { (Direction::Backward, c.left) } else { (Direction::Forward, c.right) };
        if target.mark != mark && c.strength > target.walk_strength { direction } else { Direction::Unsatisfied }
    }

    fn recalculate(c: Constraint) {
        let target = output(c);
        target.walk_strength = if is_binary(c) { c.strength.min(input(c).walk_strength) } else { c.strength };
        target.stay = match c.kind {
            Kind::Stay => true,
            Kind::Edit => false,
            Kind::Equality => input(c).stay,
            Kind::Scale(scale, offset) => input(c).stay && scale.stay && offset.stay,
        };
        if target.stay { execute(c); }
    }

    fn add_consumers(variable: Variable, queue: Array<Constraint>) {
        for c in variable.constraints {
            if is_satisfied(c) && variable.determined_by != Some(c) { queue.push(c); }
        }
    }

    /// Gives the constraint that this one overrides.
    fn satisfy(c: Constraint, mark: Int) -> Option<Constraint> {
        c.direction = choose_direction(c, mark);
        if !is_satisfied(c) {
            assert!(c.strength != REQUIRED, "a required constraint cannot be satisfied");
            return None;
        }
        if is_binary(c) { input(c).mark = mark; }
        if let Kind::Scale(scale, offset) = c.kind {
            scale.mark = mark;
            offset.mark = mark;
        }
        let target = output(c);
        let overridden = target.determined_by;
        if let Some(weaker) = overridden { weaker.direction = Direction::Unsatisfied; }
        target.determined_by = Some(c);

        let queue = [c];
        for affected in queue {
            assert!(output(affected).mark != mark, "the constraints form a cycle");
            recalculate(affected);
            add_consumers(output(affected), queue);
        }
        target.mark = mark;
        overridden
    }

    fn add_incrementally(planner: Planner, c: Constraint) {
        let mark = new_mark(planner);
        let mut overridden = satisfy(c, mark);
        while let Some(weaker) = overridden { overridden = satisfy(weaker, mark); }
    }

    fn constrain(planner: Planner, kind: Kind, strength: Int, left: Variable, right: Variable) -> Constraint {
        let c = Constraint { kind, strength, left, right, direction: Direction::Unsatisfied };
        left.constraints.push(c);
        if is_binary(c) { right.constraints.push(c); }
        if let Kind::Scale(scale, offset) = kind {
            scale.constraints.push(c);
            offset.constraints.push(c);
        }
        add_incrementally(planner, c);
        c
    }

    fn remove_edit(planner: Planner, edit: Constraint) {
        let target = edit.left;
        target.constraints.retain(|c| c != edit);
        if !is_satisfied(edit) { return; }
        target.determined_by = None;
        target.walk_strength = WEAKEST;
        target.stay = true;

        let unsatisfied: Array<Constraint> = [];
        let queue = [target];
        for variable in queue {
            for c in variable.constraints {
                if !is_satisfied(c) {
                    unsatisfied.push(c);
                } else if variable.determined_by != Some(c) {
                    recalculate(c);
                    queue.push(output(c));
                }
            }
        }
        unsatisfied.sort_by(|a, b| b.strength.cmp(a.strength));
        for c in unsatisfied { add_incrementally(planner, c); }
    }

    fn is_known(variable: readonly Variable, mark: Int) -> Bool {
        variable.mark == mark || variable.stay || variable.determined_by.is_none()
    }

    fn make_plan(planner: Planner, edit: Constraint) -> Array<Constraint> {
        let mark = new_mark(planner);
        let plan: Array<Constraint> = [];
        let queue = [edit];
        for c in queue {
            let target = output(c);
            if is_satisfied(c) && target.mark != mark && (!is_binary(c) || is_known(input(c), mark)) {
                plan.push(c);
                target.mark = mark;
                add_consumers(target, queue);
            }
        }
        plan
    }

    fn change(planner: Planner, variable: Variable, value: Int) {
        let edit = constrain(planner, Kind::Edit, PREFERRED, variable, variable);
        let plan = make_plan(planner, edit);
        for _ in 0..10 {
            variable.value = value;
            for c in plan { execute(c); }
        }
        remove_edit(planner, edit);
    }

    fn chain(length: Int) -> Int {
        let planner = Planner { mark: 1 };
        let variables = [new_variable(0); length + 1];
        for i in 0..length { constrain(planner, Kind::Equality, REQUIRED, variables[i], variables[i + 1]); }
        let (first, last) = (variables[0], variables[length]);
        constrain(planner, Kind::Stay, STRONG_DEFAULT, last, last);
        let edit = constrain(planner, Kind::Edit, PREFERRED, first, first);
        let plan = make_plan(planner, edit);
        for value in 0..100 {
            first.value = value;
            for c in plan { execute(c); }
            assert_eq!(last.value, value);
        }
        remove_edit(planner, edit);
        planner.mark
    }

    fn projection(count: Int) -> Int {
        let planner = Planner { mark: 1 };
        let (scale, offset) = (new_variable(10), new_variable(1_000));
        let sources: Array<Variable> = [];
        let images: Array<Variable> = [];
        for value in 1..=count {
            let (source, image) = (new_variable(value), new_variable(value));
            constrain(planner, Kind::Stay, DEFAULT, source, source);
            constrain(planner, Kind::Scale(scale, offset), REQUIRED, source, image);
            sources.push(source);
            images.push(image);
        }
        let (source, image) = (sources[count - 1], images[count - 1]);
        change(planner, source, 17);
        assert_eq!(image.value, 1_170);
        change(planner, image, 1_050);
        assert_eq!(source.value, 5);
        change(planner, scale, 5);
        for i in 1..count { assert_eq!(images[i - 1].value, i * 5 + 1_000); }
        change(planner, offset, 2_000);
        for i in 1..count { assert_eq!(images[i - 1].value, i * 5 + 2_000); }
        planner.mark
    }

    pub fn run(size: Int) -> Int { chain(size) + projection(size) }
}
