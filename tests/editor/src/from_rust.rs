//! Navigation, rename and completion in the Rust code around the macro.

use crate::editor::open;

const PROGRAM: &str = r#"
fsubm::fsubm! {
    pub mod plan {
        pub struct Task { pub days: Int }
        pub(crate) struct Note { pub size: Int }
        pub enum State { Idle, Busy { since: Int } }
        pub extern type Path = std::path::PathBuf;
        extern type Bytes = Vec<u8>;
        pub const LIMIT: Int = 3;

        impl Task {
            pub fn delay(self, extra: Int) {}
        }

        #[cfg(all())]
        pub fn origin() -> {x: Int} { {x: 0} }
    }

    pub mod report {
        use super::plan::*;
    }
}

pub fn caller(path: plan::Path, note: plan::Note) -> plan::State {
    let task = plan::Task::new(plan::LIMIT);
    task.set_days(note.size());
    task.delay(plan::origin().x());
    let local = fsubm::fsubm! { struct Local { pub count: Int } Local { count: 1 } };
    // here
    plan::State::Busy { since: task.seal().days() + local.count() }
}
"#;

#[test]
fn a_definition_has_one_target() {
    let mut editor = open(PROGRAM);
    let places = [
        ("plan::Ta‸sk::new", "«Task»"),
        ("Task::n‸ew", "«Task»"),
        ("task.se‸al()", "«Task»"),
        ("task.set_da‸ys", "«days»"),
        (".da‸ys()", "«days»"),
        ("task.del‸ay", "«delay»"),
        ("plan::ori‸gin", "«origin»"),
        ("plan::LI‸MIT", "«LIMIT»"),
        ("plan::Pa‸th", "«Path»"),
        ("plan::No‸te", "«Note»"),
        ("State::Bu‸sy", "«Busy»"),
        ("sin‸ce: task", "«since»"),
        ("local.cou‸nt", "pub «count»"),
    ];
    for (place, name) in places {
        let targets = editor.definition(place);
        assert!(matches!(&targets[..], [only] if only.contains(name)), "{place} leads to {targets:?}");
    }
}

#[test]
fn renaming_a_field_renames_both_accessors() {
    let renamed = open(PROGRAM).rename("pub da‸ys", "weeks").unwrap();
    assert_eq!(renamed, PROGRAM.replace("days", "weeks"));
}

#[test]
fn completion_shows_no_hidden_names() {
    let mut editor = open(PROGRAM);
    let typed = [
        ("plan::‸", "origin"),
        ("report::‸", ""),
        ("crate::‸", "caller"),
        ("plan::Task::‸", "new"),
        ("task.‸", "set_days"),
        ("path.‸", "exists"),
        ("local.‸", "count"),
        ("let _ = __‸", "task"),
    ];
    for (text, expected) in typed {
        let place = format!("{text} /* cursor */");
        editor.set(&PROGRAM.replace("// here", &place));
        let names = editor.completions(&place);
        assert!(expected.is_empty() || names.iter().any(|name| name == expected), "after {text}: {names:?}");
        assert!(!names.iter().any(|name| name.starts_with("__")), "after {text}: {names:?}");
    }
}
