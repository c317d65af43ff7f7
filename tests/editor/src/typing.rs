//! What an edit does to errors and to other invocations.

use serde_json::json;

use crate::editor::open;

const PROGRAM: &str = r#"
use fsubm::fsubm;

fsubm! {
    pub mod plan {
        pub struct Task { pub days: Int, pub owner: Str }

        pub fn total(task: readonly Task) -> Int { task.days + 1 }
    }
}

fsubm! { pub mod report { use crate::plan::{Task, total}; pub fn double(task: Task) -> Int { total(task) * 2 } } }

pub mod north { fsubm::fsubm! { pub mod same { pub struct Up { pub a: Int } } } }
pub mod south { fsubm::fsubm! { pub mod same { pub struct Down { pub b: Int } } } }

pub fn caller() -> i64 {
    let task = plan::Task::new(1, "me");
    let days: i64 = fsubm! { use plan::Task; let mine: Task = rust!(&task); mine.days };
    let down = fsubm! { use north::same::Up; use south::same::Down; Down { b: Up { a: 1 }.a } };
    days + down.b() + plan::total(&task) + report::double(&task) + task.days()
}
"#;

#[test]
fn two_modules_of_one_name_differ() {
    assert_eq!(open(PROGRAM).diagnostics(), [""; 0]);
}

#[test]
fn an_error_appears_once_and_causes_none_in_rust() {
    let mut editor = open(PROGRAM);
    let edits = [
        ("task.days + 1", "task.da + 1"),
        ("task.days + 1", "task. + 1"),
        ("task.days + 1", "{ let view = seal task; view.days = 1 }"),
        ("mine.days", "mine.da"),
        ("mine.days", "mine."),
        ("owner: Str", "owner: St"),
        ("owner: Str", "owner"),
    ];
    for (old, new) in edits {
        editor.set(&PROGRAM.replace(old, new));
        let errors = editor.diagnostics();
        assert!(matches!(&errors[..], [only] if !only.contains("(line")), "`{new}` gives {errors:#?}");
    }
}

/// The server expands a macro again only if its input or its definition has changed, and for an importer those hold
/// the identity and the signatures of what it imports.
#[test]
fn an_edit_to_a_body_leaves_importers_as_they_are() {
    let mut editor = open(PROGRAM);
    let mut importer = |body| {
        editor.set(&PROGRAM.replace("task.days + 1", body));
        let expanded = editor.ask_at("rust-analyzer/expandMacro", "fsu‸bm! { pub mod report", json!({})).unwrap();
        expanded["expansion"].as_str().unwrap().to_owned()
    };
    let before = importer("task.days + 1");
    assert!(before.contains("double") && before.contains("Task"), "{before}");
    for body in ["task.days + 12", "task.days +", "task.da"] {
        assert!(importer(body) == before, "the importer changed with `{body}`");
    }
}
