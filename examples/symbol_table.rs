//! A compiler's symbol table. The analyser builds it, and the code generator gets the same table, uncopied, with no way
//! to change it.
//!
//! Each procedure points to its parent and to those that it calls, so the table is full of cycles.

use fsubm::fsubm;

fsubm! {
    mod symbols {
        /// A procedure, with those that are declared inside it.
        pub type Procedure = {
            name: Str,
            parent: Option<Procedure>,
            locals: Map<Str, Procedure>,
            calls: Array<Procedure>,
        };

        /// The scope of a whole program.
        pub fn program(name: Str) -> Procedure {
            Procedure { name, parent: None, locals: Map::new(), calls: [] }
        }

        /// Declares a procedure inside `scope`.
        pub fn declare(scope: Procedure, name: Str) -> Procedure {
            let procedure = Procedure { name, parent: Some(scope), locals: Map::new(), calls: [] };
            scope.locals.insert(name, procedure);
            procedure
        }

        /// Finds the innermost `name`. One body serves both passes: the result is writable only if `scope` is.
        pub fn lookup(scope: polyread Procedure, name: Str) -> Option<polyread Procedure> {
            match scope.locals.get(name) {
                None => lookup(scope.parent?, name),
                found => found,
            }
        }

        /// Records that `caller` calls whatever `name` means there.
        pub fn call(caller: Procedure, name: Str) -> Result<(), Str> {
            let callee = lookup(caller, name).ok_or(format!("`{name}` is not visible in `{}`", caller.name))?;
            caller.calls.push(callee);
            Ok(())
        }
    }
}

fsubm! {
    mod generator {
        use crate::symbols::Procedure;

        /// Assembly for everything that `entry` can reach.
        pub fn generate(entry: readonly Procedure) -> Str {
            // The worklist is the generator's own and can grow. The procedures in it stay read-only:
            // `procedure.locals.clear()` would not compile.
            let reached = [entry];
            let lines: Array<Str> = [];
            for procedure in reached {
                lines.push(label(procedure) + ":");
                for callee in procedure.calls {
                    lines.push("    call " + label(callee));
                    if !reached.contains(callee) {
                        reached.push(callee);
                    }
                }
                lines.push("    ret");
            }
            lines.join("\n")
        }

        fn label(procedure: readonly Procedure) -> Str {
            match procedure.parent {
                Some(parent) => label(parent) + "." + procedure.name,
                None => procedure.name,
            }
        }
    }
}

fn compile() -> Result<fsubm::Str, fsubm::Str> {
    let program = symbols::program("app");
    let main = symbols::declare(&program, "main");
    let even = symbols::declare(&main, "even");
    let odd = symbols::declare(&main, "odd");
    symbols::declare(&program, "unused");

    symbols::call(&main, "even")?;
    symbols::call(&even, "odd")?;
    symbols::call(&odd, "even")?;
    Ok(generator::generate(main.seal()))
}

fn main() {
    match compile() {
        Ok(assembly) => println!("{assembly}"),
        Err(error) => eprintln!("error: {error}"),
    }
}

#[test]
fn only_reachable_procedures_get_code() {
    let assembly = compile().unwrap();
    let labels: Vec<&str> = assembly.lines().filter(|line| line.ends_with(':')).collect();
    assert_eq!(labels, ["app.main:", "app.main.even:", "app.main.odd:"]);
}
