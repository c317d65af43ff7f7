//! Hover, navigation, rename and completion inside the macro.

use crate::editor::{Editor, open};

const PROGRAM: &str = r#"
use fsubm::fsubm;

fsubm! {
    pub mod plan {
        /// Something to do.
        pub struct Task {
            /// How long it takes.
            pub days: Int,
            pub steps: Array<Str>,
            secret: Int,
        }

        impl Task {
            pub const WEEK: Int = 7;
            pub fn lasting(length: Int) -> Self { Self { days: length, steps: [], secret: 0 } }
            /// Makes it longer.
            pub fn delay(self, extra: Int) { self.days += extra + self.secret; }
            pub fn weeks(readonly self) -> Int {
                // in a method
                self.days / Self::WEEK
            }
        }

        pub enum State { Open, Late { by: Int } }
        pub type Team = {lead: {name: Str}, size: Int};

        /// The days of all of them.
        pub fn total(tasks: readonly Array<Task>) -> Int {
            let mut sum = 0;
            for task in tasks { sum += task.days; }
            let sum = sum * 2;
            println!("{sum}");
            half(sum)
        }

        fn half(n: Int) -> Int { n / 2 }
        fn same<Thing>(thing: Thing) -> Thing { thing }

        fn edit(mine: Task, view: readonly Task, team: Team) -> Int {
            fn inner(deep: Int) -> Int { deep }
            let point = {x: 1.5};
            view.steps.len();
            // in a module
            inner(team.size)
        }
    }
}

fsubm! {
    pub mod report {
        use crate::plan::{State, Task, total};

        pub fn late(job: Task, seen: readonly Task, state: State) -> Int {
            job.delay(1);
            // in an importer
            match state {
                State::Late { by: amount } if amount > 0 => amount + total([job]),
                State::Open | State::Late { .. } => job.days + seen.steps.len(),
            }
        }
    }
}

pub fn snippet(task: &plan::Task) -> i64 {
    task.set_days(task.days() + plan::total(vec![task.clone()]));
    fsubm! {
        use crate::plan::*;
        struct Pair { left: Int }
        let pair = Pair { left: Task::lasting(3).weeks() };
        let doubled = [1].map(|item| item * 2);
        // in a snippet
        pair.left + doubled[0]
    }
}
"#;

#[test]
fn a_sound_program_has_no_diagnostics() {
    assert_eq!(open(PROGRAM).diagnostics(), [""; 0]);
}

#[test]
fn hover_shows_the_type_and_the_docs() {
    let mut editor = open(PROGRAM);
    let expected: &[(&str, &[&str])] = &[
        ("for ta‸sk in", &["task: readonly Task"]),
        ("in tas‸ks {", &["tasks: readonly Array<Task>"]),
        ("total(tas‸ks:", &["tasks: readonly Array<Task>"]),
        ("let poi‸nt", &["point: {x: Float}"]),
        ("se‸lf.days /", &["self: readonly Task"]),
        ("task.da‸ys;", &["days: Int", "How long it takes."]),
        ("view.st‸eps", &["readonly Array<Str>"]),
        ("seen.st‸eps", &["readonly Array<Str>"]),
        ("view.steps.l‸en", &["fn len(readonly self) -> Int"]),
        ("job.del‸ay", &["pub fn delay(self, extra: Int)", "Makes it longer."]),
        ("tot‸al([job])", &["pub fn total(tasks: readonly Array<Task>) -> Int", "The days of all of them."]),
        ("ha‸lf(sum)", &["fn half(n: Int) -> Int"]),
        ("inn‸er(team", &["fn inner(deep: Int) -> Int"]),
        ("job: Ta‸sk", &["pub struct Task", "Something to do."]),
        ("=> amo‸unt", &["amount: Int"]),
        ("it‸em * 2", &["item: Int"]),
        ("pair.le‸ft", &["left: Int"]),
    ];
    let wrong = expected.iter().filter_map(|(place, parts)| {
        let hover = editor.hover(place);
        (!parts.iter().all(|part| hover.contains(part))).then(|| format!("{place}\n{hover}\n"))
    });
    assert_none(wrong);
}

#[test]
fn a_definition_is_exactly_the_declaration() {
    let mut editor = open(PROGRAM);
    let expected = [
        ("su‸m * 2", "let mut «sum» = 0;"),
        ("half(su‸m)", "let «sum» = sum * 2;"),
        ("{su‸m}", "let «sum» = sum * 2;"),
        ("+= ext‸ra", "(self, «extra»: Int)"),
        ("se‸lf.days /", "(readonly «self»)"),
        ("task.da‸ys;", "pub «days»: Int,"),
        ("Self { da‸ys", "pub «days»: Int,"),
        ("self.sec‸ret", "«secret»: Int,"),
        ("team.si‸ze", "«size»: Int};"),
        ("ha‸lf(sum)", "fn «half»("),
        ("inn‸er(team", "fn «inner»("),
        ("Self::WE‸EK", "const «WEEK»"),
        ("-> Thi‸ng", "same<«Thing»>"),
        ("view: readonly Ta‸sk", "pub struct «Task» {"),
        ("job.da‸ys", "pub «days»: Int,"),
        ("seen.st‸eps", "pub «steps»"),
        ("job.del‸ay", "pub fn «delay»("),
        ("tot‸al([job])", "pub fn «total»("),
        ("Task, tot‸al}", "pub fn «total»("),
        ("state: Sta‸te", "pub enum «State»"),
        ("State::Op‸en", "{ «Open», Late"),
        ("State::Late { b‸y", "Late { «by»: Int }"),
        ("Task::las‸ting", "pub fn «lasting»("),
        (".wee‸ks()", "pub fn «weeks»("),
        ("= Pa‸ir {", "struct «Pair»"),
        ("pair.le‸ft", "{ «left»: Int }"),
        ("it‸em * 2", "|«item»|"),
    ];
    assert_none(expected.iter().filter_map(|(place, line)| wrong_definition(&mut editor, place, line)));
}

#[test]
fn references_respect_shadowing() {
    let mut editor = open(PROGRAM);
    let first = ["let mut «sum» = 0;", "for task in tasks { «sum» += task.days; }", "let sum = «sum» * 2;"];
    assert_eq!(editor.references("su‸m * 2"), first);
    assert_eq!(editor.references("half(su‸m)"), ["let «sum» = sum * 2;", "println!(\"{«sum»}\");", "half(«sum»)"]);
}

#[test]
fn renaming_a_variable_respects_shadowing_and_reaches_format_holes() {
    let expected = PROGRAM.replace("let sum =", "let twice =").replace("{sum}", "{twice}").replace("(sum)", "(twice)");
    assert_eq!(open(PROGRAM).rename("half(su‸m)", "twice"), Ok(expected));
}

#[test]
fn renaming_an_item_reaches_every_use_in_both_languages() {
    let mut editor = open(PROGRAM);
    let renames = [
        ("tot‸al([job])", "total"),
        ("plan::tot‸al(vec", "total"),
        ("ha‸lf(sum)", "half"),
        ("job.del‸ay", "delay"),
        ("self.sec‸ret", "secret"),
        ("job: Ta‸sk", "Task"),
        ("State::Op‸en", "Open"),
        ("Self::WE‸EK", "WEEK"),
        ("pair.le‸ft", "left"),
        ("inn‸er(team", "inner"),
        ("-> Thi‸ng", "Thing"),
        ("job.da‸ys", "days"),
        ("pub da‸ys", "days"),
    ];
    let wrong = renames.iter().filter_map(|(place, old)| {
        let new = format!("{old}2");
        let expected = PROGRAM.replace(old, &new).replace("The days2", "The days");
        let renamed = editor.rename(place, &new).unwrap_or_else(|why| why);
        let mut lines = renamed.lines().zip(expected.lines());
        lines.find(|(found, expected)| found != expected).map(|(found, _)| format!("{place}: {found}\n"))
    });
    assert_none(wrong);
}

/// The server would only replace the token, which names a field and a variable at once.
#[test]
fn no_rename_changes_what_a_shorthand_means() {
    let program = "fsubm::fsubm! { pub mod m {
        struct Size { width: Int, height: Int }
        fn f(size: Size, x: Int) -> Int {
            let width = 1;
            let Size { width, .. } = size;
            println!(\"{:?}\", {x, y: x + 1});
            width
        }
    } }";
    let mut editor = open(program);
    assert!(editor.rename("y: ‸x + 1", "z").is_err());
    assert!(editor.rename("Size { wi‸dth, ..", "height").is_err());
    editor.set(&program.replace("width: Int", "wide: Int"));
    assert_eq!(editor.diagnostics().len(), 1);
    editor.set(program);
    assert_eq!(editor.rename("wi‸dth: Int", "wide"), Ok(program.replace("width: Int", "wide: Int")));
}

/// What is offered once `typed`, which holds the cursor, stands in place of a comment.
fn offered(editor: &mut Editor, comment: &str, typed: &str) -> Vec<String> {
    let typed = format!("/* here */ {typed}");
    editor.set(&PROGRAM.replace(comment, &typed));
    editor.completions(&typed)
}

#[test]
fn completion_offers_what_can_be_written_while_the_text_is_incomplete() {
    let (module, importer, snippet) = ("// in a module", "// in an importer", "// in a snippet");
    let expected = [
        (module, "mine.‸", "days steps secret delay weeks", "lasting set_days seal clone"),
        (module, "view.‸", "days secret weeks", "delay"),
        (module, "mine.da‸", "days", ""),
        (module, "mine.days‸;", "days delay", ""),
        (module, "let n: Int‸ = 1;", "Int Task", ""),
        (module, "let n = mine.steps.‸", "len push sort", "iter"),
        (module, "view.steps.‸", "len contains", "push sort"),
        (module, "if team.lead.‸", "name", "size"),
        (module, "half(point.x.‸, 1);", "sqrt", "len"),
        (module, "mine.steps.map(|step| step.‸);", "trim", "push"),
        (module, "for step in mine.‸", "steps", ""),
        (module, "match Some(mine) { Some(found) => found.‸, None => 0 };", "days", ""),
        (module, "match view.‸", "days", ""),
        (module, "println!(\"{}\", mine.‸);", "days", ""),
        (module, "Task { days: view.‸ };", "days", ""),
        (module, "(mine, 1).0.d‸", "days", ""),
        (module, "same(mine).‸", "days", ""),
        ("// in a method", "self.‸", "days secret weeks", "delay"),
        ("// in a method", "Self::‸", "WEEK lasting", ""),
        (importer, "job.‸", "days delay", "secret"),
        (importer, "seen.‸", "days weeks", "delay secret"),
        (snippet, "pair.‸", "left", ""),
        (snippet, "doubled.‸", "push", ""),
        (module, "poi‸", "point mine team half total inner Task Int", "sum deep"),
        (module, "let n = vi‸;", "view", "n"),
        (module, "State::‸", "Open Late", ""),
        (module, "Task::l‸", "lasting WEEK", ""),
        (module, "Map::‸", "new", ""),
        (importer, "jo‸", "job total State", "half"),
        (snippet, "dou‸", "doubled pair Pair total", "item half"),
    ];
    let mut editor = open(PROGRAM);
    let wrong = expected.iter().filter_map(|(comment, typed, present, absent)| {
        let names = offered(&mut editor, comment, typed);
        let has = |name: &str| names.iter().any(|offered| offered == name);
        let is_right = present.split_whitespace().all(has)
            && !absent.split_whitespace().any(has)
            && !names.iter().any(|name| name.starts_with("__"));
        (!is_right).then(|| format!("{typed}: {names:?}\n"))
    });
    assert_none(wrong);
}

#[test]
fn an_unknown_name_is_one_error() {
    let mut editor = open(PROGRAM);
    for typed in ["mine.dayz;", "mine.delai(1);", "poynt;", "State::Shut;", "mine.", "let n: Tusk = 1;"] {
        editor.set(&PROGRAM.replace("// in a module", typed));
        let diagnostics = editor.diagnostics();
        assert_eq!(diagnostics.len(), 1, "{typed}: {diagnostics:#?}");
    }
}

#[test]
fn a_struct_and_a_function_can_be_typed_one_key_at_a_time() {
    let typed =
        r#"pub struct Box2<T> { pub item: T } fn get(b: readonly Box2<Int>) -> Str { let n = b.item; format!("{n}") }"#;
    let mut editor = open("");
    let mut closers = String::new();
    for (index, key) in typed.char_indices() {
        // As an editor does, this closes each bracket and string at once, and types over the closer.
        match key {
            _ if closers.starts_with(key) => _ = closers.remove(0),
            '(' => closers.insert(0, ')'),
            '{' => closers.insert(0, '}'),
            '"' => closers.insert(0, '"'),
            _ => {}
        }
        let line = format!("/* here */ {}‸{closers}", &typed[..=index]);
        editor.set(&format!("fsubm::fsubm! {{ pub mod m {{\n{line}\n}} }}"));
        editor.completions(&line);
        let diagnostics = editor.diagnostics();
        let is_ours = |text: &String| text.lines().next().is_some_and(|first| first.ends_with(']'));
        assert!(diagnostics.iter().all(is_ours), "{line}: {diagnostics:#?}");
    }
    assert_eq!(editor.diagnostics(), [""; 0]);
}

#[test]
fn each_kind_of_binder_has_its_own_scope_and_rust_code_stays_rust() {
    let mut editor = open(
        "const STEP: i64 = 1;
        pub fn f(outer: i64) -> i64 {
            fsubm::fsubm! {
                extern fn twice(n: Int) -> Int = |given| given * 2 * STEP;
                let outer: Int = rust!(outer + 1);
                fn nothing() {} { outer * 5; }
                let (r#type, box) = (1, 2);
                let either = match Ok(1) as Result<Int, Int> { Ok(n) | Err(n) if n > 0 => n + box, whole @ _ => r#type };
                let Some(first) = [either].first() else { panic!() };
                if let Some(first) = Some(first + 1) { first * 3 } else { first * 4 + twice(outer) }
            }
        }",
    );
    assert_eq!(editor.diagnostics(), [""; 0]);
    let expected = [
        ("rust!(out‸er", "pub fn f(«outer»"),
        ("twice(out‸er)", "let «outer»: Int"),
        ("out‸er * 5", "let «outer»: Int"),
        ("giv‸en * 2", "|«given»|"),
        ("2 * ST‸EP", "const «STEP»"),
        ("=> r#ty‸pe", "(«r#type»,"),
        ("+ bo‸x", "«box»)"),
        ("=> ‸n + box", "Ok(«n»)"),
        ("fir‸st + 1", "let Some(«first») = [either]"),
        ("fir‸st * 3", "if let Some(«first»)"),
        ("fir‸st * 4", "let Some(«first») = [either]"),
    ];
    assert_none(expected.iter().filter_map(|(place, line)| wrong_definition(&mut editor, place, line)));
    assert!(editor.rename("=> ‸n + box", "m").unwrap().contains("Ok(m) | Err(m) if m > 0 => m + box"));
}

fn wrong_definition(editor: &mut Editor, place: &str, line: &str) -> Option<String> {
    let targets = editor.definition(place);
    (!matches!(&targets[..], [only] if only.contains(line))).then(|| format!("{place}: {targets:#?}\n"))
}

#[track_caller]
fn assert_none(failures: impl Iterator<Item = String>) {
    let failures: String = failures.collect();
    assert!(failures.is_empty(), "\n{failures}");
}
