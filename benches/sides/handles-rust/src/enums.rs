//! Enums in fields, and recursive ones.

use std::rc::Rc;

use bench_protocol::{Round, round};

use crate::shared;

enum State {
    Waiting,
    Running(i64),
    Done,
}

struct Job {
    id: i64,
    state: State,
}

enum Expression {
    Number(i64),
    Add(Rc<Expression>, Rc<Expression>),
    Negate(Rc<Expression>),
}

pub fn enum_field(count: i64) -> Round {
    let jobs: Vec<_> = (0..count).map(|id| shared(Job { id, state: State::Waiting })).collect();
    round(jobs, |jobs| {
        let mut total = 0;
        for _ in 0..3 {
            for job in jobs {
                let mut job = job.borrow_mut();
                job.state = match job.state {
                    State::Waiting => State::Running(job.id),
                    State::Running(cost) => {
                        total += cost;
                        State::Done
                    }
                    State::Done => State::Waiting,
                };
            }
        }
        total
    })
}

fn build(depth: i64) -> Expression {
    match depth {
        0 => Expression::Number(1),
        _ if depth % 4 == 0 => Expression::Negate(build(depth - 1).into()),
        _ => Expression::Add(build(depth - 1).into(), build(depth - 1).into()),
    }
}

fn evaluate(expression: &Expression) -> i64 {
    match expression {
        Expression::Number(number) => *number,
        Expression::Add(left, right) => evaluate(left) + evaluate(right),
        Expression::Negate(operand) => -evaluate(operand),
    }
}

pub fn enum_walk(depth: i64) -> Round {
    round(build(depth), evaluate)
}
