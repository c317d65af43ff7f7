//! Walks the tree of a small program that counts the Collatz steps of every number below a limit.

use crate::{Shared, shared};

struct Variable {
    value: i64,
}

enum Op {
    Add,
    Mul,
    Div,
    Rem,
    Less,
}

enum Expr {
    Number(i64),
    Get(Shared<Variable>),
    Set(Shared<Variable>, Box<Expr>),
    Binary(Op, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    While(Box<Expr>, Vec<Expr>),
}

fn eval(expr: &Expr) -> i64 {
    match expr {
        Expr::Number(n) => *n,
        Expr::Get(variable) => variable.borrow().value,
        Expr::Set(variable, value) => {
            variable.borrow_mut().value = eval(value);
            0
        }
        Expr::Binary(op, left, right) => {
            let (a, b) = (eval(left), eval(right));
            match op {
                Op::Add => a + b,
                Op::Mul => a * b,
                Op::Div => a / b,
                Op::Rem => a % b,
                Op::Less => i64::from(a < b),
            }
        }
        Expr::If(test, yes, no) => eval(if eval(test) != 0 { yes } else { no }),
        Expr::While(test, body) => {
            while eval(test) != 0 {
                for statement in body {
                    eval(statement);
                }
            }
            0
        }
    }
}

pub fn run(limit: i64) -> i64 {
    let [start, n, steps] = [1, 0, 0].map(|value| shared(Variable { value }));
    let number = |n| Box::new(Expr::Number(n));
    let get = |variable: &Shared<Variable>| Box::new(Expr::Get(variable.clone()));
    let binary = |op, left, right| Box::new(Expr::Binary(op, left, right));
    let increment =
        |variable: &Shared<Variable>| Expr::Set(variable.clone(), binary(Op::Add, get(variable), number(1)));

    let next = Box::new(Expr::If(
        binary(Op::Rem, get(&n), number(2)),
        binary(Op::Add, binary(Op::Mul, get(&n), number(3)), number(1)),
        binary(Op::Div, get(&n), number(2)),
    ));
    let descend =
        Expr::While(binary(Op::Less, number(1), get(&n)), vec![Expr::Set(n.clone(), next), increment(&steps)]);
    let body = vec![Expr::Set(n.clone(), get(&start)), descend, increment(&start)];
    eval(&Expr::While(binary(Op::Less, get(&start), number(limit)), body));
    steps.borrow().value
}
