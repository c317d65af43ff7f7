//! An interpreter with `letrec`, which needs exactly one write.
//!
//! A recursive function's environment must contain the function itself. The interpreter ties that knot by writing to a
//! closure that it has just made. Everywhere else values are `readonly`, so the types show that no other code changes
//! a closure.

use fsubm::fsubm;

fn evaluate_factorial(of: i64) -> Result<i64, fsubm::Str> {
    fsubm! {
        enum Exp {
            Number(Int),
            Variable(Str),
            Subtract(Exp, Exp),
            Multiply(Exp, Exp),
            IfZero { test: Exp, yes: Exp, no: Exp },
            Apply(Exp, Exp),
            /// `letrec name(parameter) = body in rest`
            LetRec { name: Str, parameter: Str, body: Exp, rest: Exp },
        }

        enum Value { Number(Int), Closure(Closure) }
        struct Closure { parameter: Str, body: Exp, scope: Scope }
        type Scope = Option<(Str, readonly Value, Scope)>;

        fn lookup(scope: Scope, wanted: Str) -> Result<readonly Value, Str> {
            let (name, value, outer) = scope.ok_or(format!("`{wanted}` is unbound"))?;
            if name == wanted { Ok(value) } else { lookup(outer, wanted) }
        }

        fn number(scope: Scope, exp: Exp) -> Result<Int, Str> {
            let Value::Number(n) = evaluate(scope, exp)? else { return Err("expected a number") };
            Ok(n)
        }

        fn evaluate(scope: Scope, exp: Exp) -> Result<readonly Value, Str> {
            match exp {
                Exp::Number(n) => Ok(Value::Number(n)),
                Exp::Variable(name) => lookup(scope, name),
                Exp::Subtract(a, b) => Ok(Value::Number(number(scope, a)? - number(scope, b)?)),
                Exp::Multiply(a, b) => Ok(Value::Number(number(scope, a)? * number(scope, b)?)),
                Exp::IfZero { test, yes, no } => evaluate(scope, if number(scope, test)? == 0 { yes } else { no }),
                Exp::Apply(function, argument) => {
                    let Value::Closure(closure) = evaluate(scope, function)? else { return Err("expected a function") };
                    // `closure` is a view here: `closure.scope = None` would not compile.
                    evaluate(Some((closure.parameter, evaluate(scope, argument)?, closure.scope)), closure.body)
                }
                Exp::LetRec { name, parameter, body, rest } => {
                    let closure = Closure { parameter, body, scope };
                    // The one write. It makes a cycle, which the runtime frees like anything else.
                    closure.scope = Some((name, seal Value::Closure(closure), scope));
                    evaluate(closure.scope, rest)
                }
            }
        }

        // letrec factorial(n) = if n == 0 then 1 else n * factorial(n - 1) in factorial(of)
        let (factorial, n, one) = (Exp::Variable("factorial"), Exp::Variable("n"), Exp::Number(1));
        let body = Exp::IfZero { test: n, yes: one, no: Exp::Multiply(n, Exp::Apply(factorial, Exp::Subtract(n, one))) };
        let rest = Exp::Apply(factorial, Exp::Number(rust!(of)));
        number(None, Exp::LetRec { name: "factorial", parameter: "n", body, rest })
    }
}

fn main() {
    match evaluate_factorial(10) {
        Ok(result) => println!("factorial(10) = {result}"),
        Err(error) => eprintln!("error: {error}"),
    }
}

#[test]
fn computes_a_factorial() {
    assert_eq!(evaluate_factorial(10), Ok(3_628_800));
}
