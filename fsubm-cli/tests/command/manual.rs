//! Runs the `console` blocks of the manual, and the examples of `--help`.

use std::fs;
use std::path::Path;
use std::process::Command;

use fsubm_harness::workspace;

use crate::fsubm;

/// What a shell prints for `line`, at the root of the workspace and with this build of the command.
fn shell(line: &str) -> String {
    let directory = Path::new(env!("CARGO_BIN_EXE_fsubm")).parent().unwrap();
    let path = format!("{}:{}", directory.display(), std::env::var("PATH").unwrap_or_default());
    let mut command = Command::new("sh");
    command.args(["-c", &format!("exec 2>&1\n{line}")]).env("PATH", path).current_dir(workspace());
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}

/// The commands in a page's `console` blocks that use `fsubm`, each with the text under it. A line that begins `> `
/// continues a command.
fn examples(page: &str) -> Vec<(String, String)> {
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap_or(rest));
    let mut examples: Vec<(String, String)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match (line.split_at_checked(2), examples.last_mut()) {
            (Some(("$ ", command)), _) => examples.push((command.into(), String::new())),
            (Some(("> ", more)), Some((command, shown))) if shown.is_empty() => *command += &format!("\n{more}"),
            (_, Some((_, shown))) => *shown += &format!("{line}\n"),
            (_, None) => {}
        }
    }
    examples.retain(|(command, _)| command.starts_with("fsubm ") || command.contains("| fsubm "));
    examples
}

#[test]
fn each_example_in_the_manual_prints_what_it_shows() {
    let docs = fs::read_dir(workspace().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages =
        docs.chain([workspace().join("README.md")]).filter(|path| path.extension().is_some_and(|it| it == "md"));
    let examples: Vec<_> = pages.flat_map(|page| examples(&fs::read_to_string(page).unwrap_or_default())).collect();
    assert!(examples.len() >= 10, "only {} examples were found", examples.len());
    for (command, shown) in examples {
        let printed = shell(&command);
        assert!(printed.trim_end() == shown.trim_end(), "$ {command}\n{printed}\nbut the manual shows\n{shown}");
    }
}

#[test]
fn each_command_has_examples_that_work() {
    let help = fsubm(&["--help"]).output;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    for command in listed.filter_map(|line| line.split_whitespace().next()).filter(|command| *command != "help") {
        let help = fsubm(&[command, "--help"]).output;
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with("  fsubm ") && !line.contains(".fsm")).collect();
        assert!(!examples.is_empty(), "`{command} --help` has no example to run");
        for example in examples.into_iter().filter(|example| !example.contains("' |") && !example.contains("' >")) {
            let printed = shell(example);
            assert!(!printed.is_empty() && !printed.contains("error"), "$ {example}\n{printed}");
        }
    }
}
