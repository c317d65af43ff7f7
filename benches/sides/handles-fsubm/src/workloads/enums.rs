//! Enums in fields, and recursive ones.

use bench_protocol::{Round, round};
use fsubm::Array;

use super::data::{Expression, Job, State};

pub fn enum_field(count: i64) -> Round {
    let jobs: Array<Job> = (0..count).map(|id| Job::new(id, State::Waiting)).collect();
    round(jobs, |jobs| {
        let mut total = 0;
        for _ in 0..3 {
            for job in jobs {
                job.set_state(match job.state() {
                    State::Waiting => State::Running(job.id()),
                    State::Running(cost) => {
                        total += cost;
                        State::Done
                    }
                    State::Done => State::Waiting,
                });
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
        Expression::Add(left, right) => evaluate(&left.get()) + evaluate(&right.get()),
        Expression::Negate(operand) => -evaluate(&operand.get()),
    }
}

pub fn enum_walk(depth: i64) -> Round {
    round(build(depth), evaluate)
}
