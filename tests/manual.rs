//! What the manual says about the rest of the repository. Its examples run as cases and as doc tests.

use std::fs;
use std::path::Path;

use fsubm_harness::{cases, workspace};

/// The lines of a page that are not inside a block of code.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).expect("the page is readable");
    text.split("\n```").step_by(2).collect::<Vec<_>>().join("\n")
}

/// The name by which GitHub links to a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.trim().chars().filter(|c| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_'));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, section) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.into() } else { page.with_file_name(file) };
    let is_section = |line: &str| line.starts_with('#') && anchor(line.trim_start_matches('#')) == section;
    target.exists() && (section.is_empty() || prose(&target).lines().any(is_section))
}

#[test]
fn every_link_leads_somewhere() {
    let mut pages = cases::files(&workspace().join("docs"), "md");
    pages.extend(["README.md", "CONTRIBUTING.md", "benches/README.md"].map(|page| workspace().join(page)));
    let mut broken = Vec::new();
    for page in pages {
        let outside_code: String = prose(&page).split('`').step_by(2).collect();
        let links = outside_code.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        let lost = links.filter(|link| !link.starts_with("http") && !leads_somewhere(&page, link));
        broken.extend(lost.map(|link| format!("{}: {link}\n", page.display())));
    }
    assert!(broken.is_empty(), "{}", broken.concat());
}

#[test]
fn the_readme_shows_a_pinned_error() {
    let pinned = include_str!("../ui-tests/readme/write_through_a_view.stderr");
    let shown = include_str!("../README.md").split("```text\n").nth(1).and_then(|rest| rest.split("```").next());
    for line in shown.expect("the README shows an error").lines() {
        assert!(pinned.lines().any(|pinned| pinned == line), "rustc does not print: {line}");
    }
}

#[test]
fn rustdoc_shows_and_tests_every_page() {
    for page in cases::files(&workspace().join("docs"), "md") {
        let file = page.file_name().unwrap_or_default().to_string_lossy();
        let line = format!("{} = {file:?},", file.trim_end_matches(".md").replace('-', "_"));
        assert!(include_str!("../src/manual.rs").contains(&line), "src/manual.rs lacks `{line}`");
    }
}
