//! A spreadsheet whose cells refer to each other, with undo, saving, and a check on another thread.
//!
//! Every cell points back at its sheet, and formulas may go round in a circle. No code here has to know that.
//!
//! Run it with `cargo run --example undo --features serde`.

use std::error::Error;
use std::thread;

use fsubm::{Snapshot, SnapshotError, fsubm};

use sheets::Sheet;

fsubm! {
    mod sheets {
        #[derive(Serialize, Deserialize)]
        pub struct Sheet { cells: Map<Str, Cell> }

        #[derive(Serialize, Deserialize)]
        struct Cell { name: Str, formula: Formula, sheet: readonly Sheet }

        #[derive(Serialize, Deserialize)]
        enum Formula { Number(Int), Sum(Array<Cell>) }

        impl Sheet {
            pub fn new() -> Self { Self { cells: Map::new() } }

            pub fn set_number(self, name: Str, number: Int) { self.cell(name).formula = Formula::Number(number); }

            pub fn set_sum(self, name: Str, terms: readonly Array<Str>) {
                self.cell(name).formula = Formula::Sum(terms.map(|term| self.cell(term)));
            }

            /// A line for each cell.
            pub fn check(readonly self) -> Array<Str> {
                self.cells.values().map(|cell| match cell.value(0) {
                    Some(value) => format!("{} = {value}", cell.name),
                    None => format!("{} runs into a circle", cell.name),
                })
            }

            fn cell(self, name: Str) -> Cell {
                self.cells.get_or_insert_with(name, || Cell { name, formula: Formula::Number(0), sheet: self })
            }
        }

        impl Cell {
            /// A path that is longer than the sheet has cells must have met one twice.
            fn value(readonly self, depth: Int) -> Option<Int> {
                if depth > self.sheet.cells.len() { return None; }
                match self.formula {
                    Formula::Number(number) => Some(number),
                    Formula::Sum(terms) => {
                        let mut total = 0;
                        for term in terms { total += term.value(depth + 1)?; }
                        Some(total)
                    }
                }
            }
        }
    }
}

struct Editor {
    sheet: Sheet,
    history: Vec<Snapshot<Sheet>>,
}

impl Editor {
    fn edit(&mut self, change: impl FnOnce(&Sheet)) -> Result<(), SnapshotError> {
        self.history.push(Snapshot::new(&self.sheet)?);
        change(&self.sheet);
        Ok(())
    }

    fn undo(&mut self) {
        if let Some(before) = self.history.pop() {
            self.sheet = before.restore();
        }
    }
}

/// A handle cannot leave its thread, but a snapshot can.
fn check_on_another_thread(sheet: &Sheet) -> Result<String, SnapshotError> {
    let snapshot = Snapshot::new(sheet)?;
    let worker = thread::spawn(move || String::from(snapshot.restore().check().join(", ")));
    Ok(worker.join().expect("the check does not panic"))
}

fn run() -> Result<[String; 3], Box<dyn Error>> {
    let mut editor = Editor { sheet: Sheet::new(), history: Vec::new() };
    editor.edit(|sheet| sheet.set_number("rent", 900))?;
    editor.edit(|sheet| sheet.set_number("food", 350))?;
    editor.edit(|sheet| sheet.set_sum("total", ["rent", "food"]))?;
    editor.edit(|sheet| sheet.set_sum("food", ["total"]))?;

    let file = serde_json::to_string(&editor.sheet)?;
    let loaded: Sheet = serde_json::from_str(&file)?;
    editor.undo();
    Ok([file, check_on_another_thread(&loaded)?, check_on_another_thread(&editor.sheet)?])
}

fn main() -> Result<(), Box<dyn Error>> {
    let [file, loaded, undone] = run()?;
    println!("saved:  {file}\nloaded: {loaded}\nundone: {undone}");
    Ok(())
}

#[test]
fn the_file_keeps_the_circle_and_undo_removes_it() {
    let [_, loaded, undone] = run().unwrap();
    assert_eq!(loaded, "rent = 900, food runs into a circle, total runs into a circle");
    assert_eq!(undone, "rent = 900, food = 350, total = 1250");
}
