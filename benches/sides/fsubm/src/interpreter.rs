//! Walks the tree of a small program that counts the Collatz steps of every number below a limit.

use fsubm::fsubm;

pub fn run(limit: i64) -> i64 {
    fsubm! {
        type Variable = {value: Int};

        enum Op { Add, Mul, Div, Rem, Less }

        enum Expr {
            Number(Int),
            Get(Variable),
            Set(Variable, Expr),
            Binary(Op, Expr, Expr),
            If(Expr, Expr, Expr),
            While(Expr, Array<Expr>),
        }

        fn eval(expr: Expr) -> Int {
            match expr {
                Expr::Number(n) => n,
                Expr::Get(variable) => variable.value,
                Expr::Set(variable, value) => {
                    variable.value = eval(value);
                    0
                }
                Expr::Binary(op, left, right) => {
                    let (a, b) = (eval(left), eval(right));
                    match op {
                        Op::Add => a + b,
                        Op::Mul => a * b,
                        Op::Div => a / b,
                        Op::Rem => a % b,
                        Op::Less => if a < b { 1 } else { 0 },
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

        let limit: Int = rust!(limit);
        let (start, n, steps) = ({value: 1}, {value: 0}, {value: 0});
        let (number, get, binary) = (Expr::Number, Expr::Get, Expr::Binary);
        let increment = |variable: Variable| Expr::Set(variable, binary(Op::Add, get(variable), number(1)));

        let next = Expr::If(
            binary(Op::Rem, get(n), number(2)),
            binary(Op::Add, binary(Op::Mul, get(n), number(3)), number(1)),
            binary(Op::Div, get(n), number(2)),
        );
        let descend = Expr::While(binary(Op::Less, number(1), get(n)), [Expr::Set(n, next), increment(steps)]);
        let body = [Expr::Set(n, get(start)), descend, increment(start)];
        eval(Expr::While(binary(Op::Less, get(start), number(limit)), body));
        steps.value
    }
}
