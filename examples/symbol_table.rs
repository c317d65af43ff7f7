//! A compiler's symbol table. The analyser builds it, and the code generator gets the same table, uncopied, with no way
//! to change it.
//!
//! Each procedure points to its parent and to those that it calls, so the table is full of cycles.

use fsubm::fsubm;

fsubm! {
    mod symbols {
        /// A procedure, with those that are declared inside it.
        pub struct Procedure {
            pub name: Str,
            pub parent: Option<Procedure>,
            pub calls: Array<Procedure>,
            locals: Map<Str, Procedure>,
        }

        impl Procedure {
            /// The scope of a whole program.
            pub fn program(name: Str) -> Self { Self { name, parent: None, calls: [], locals: Map::new() } }

            /// Declares a procedure inside this one.
            pub fn declare(self, name: Str) -> Self {
                let procedure = Self { name, parent: Some(self), calls: [], locals: Map::new() };
                self.locals.insert(name, procedure);
                procedure
            }

            /// Finds the innermost `name`. One body serves both passes: the result is writable only if `self` is.
            pub fn lookup(polyread self, name: Str) -> Option<polyread Self> {
                match self.locals.get(name) {
                    None => self.parent?.lookup(name),
                    found => found,
                }
            }

            /// Records that this procedure calls whatever `name` means here.
            pub fn call(self, name: Str) -> Result<(), Str> {
                let callee = self.lookup(name).ok_or_else(|| format!("`{name}` is not visible in `{}`", self.name))?;
                self.calls.push(callee);
                Ok(())
            }
        }
    }
}

fsubm! {
    mod generator {
        use crate::symbols::Procedure;

        /// Assembly for everything that `entry` can reach.
        pub fn generate(entry: readonly Procedure) -> Str {
            // The worklist is the generator's own and can grow. The procedures in it stay read-only:
            // `procedure.calls.clear()` would not compile.
            let reached = [entry];
            let lines = [];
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
    let program = symbols::Procedure::program("app");
    let main = program.declare("main");
    let even = main.declare("even");
    let odd = main.declare("odd");
    program.declare("unused");

    main.call("even")?;
    even.call("odd")?;
    odd.call("even")?;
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
