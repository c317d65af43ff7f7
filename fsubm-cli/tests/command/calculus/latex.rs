//! `--latex`.

use std::fs;
use std::process::Command;

use super::items::{ACCESS, INPLACE_MAP};
use crate::fsubm;

/// What stands between `\begin{document}` and `\end{document}`.
#[track_caller]
fn body(arguments: &[&str], status: u8) -> String {
    let run = fsubm(&[arguments, &["--latex"]].concat());
    assert!(run.status == status && run.output.is_ascii(), "{}{}", run.output, run.errors);
    let (_, rest) = run.output.split_once("\\begin{document}\n").unwrap();
    rest.strip_suffix("\\end{document}\n").unwrap().trim().into()
}

#[test]
fn terms_and_types_are_in_the_papers_notation() {
    let derivation = body(&["derive", "-e", "for<X> |r: {a: X, b: Top}| seal r"], 0);
    let conclusion = [
        r"\Lambda (X \sub  \top ).\,\lambda (r: \{a: X\} \wedge \{b: \top \}).\,\K{seal}\  r",
        r": \forall (X \sub  \top ).\,\{a: X\} \wedge \{b: \top \} \to \K{readonly}\  (\{a: X\} \wedge \{b: \top \})",
    ];
    assert!(conclusion.iter().all(|part| derivation.contains(part)), "{derivation}");
}

#[test]
fn a_trace_is_a_whole_document_however_it_ends() {
    let expected = r"\State{}{\langle (\K{seal}\  \{x: 10\}).x = 5, []\rangle }
\State{\By{record-store}}{\langle (\K{seal}\  \{x: \texttt{0x0001}\}).x = 5, [\texttt{0x0001}: 10]\rangle }
\hspace*{0em}stuck sealed-write\par";
    assert_eq!(body(&["trace", "--untyped", "-e", "(seal {x: 10}).x = 5"], 1), expected);
    assert!(body(&["trace", "-e", "1 / 0"], 101).contains("1 / 0"));
    let endless = body(&["trace", "--untyped", "--max-steps", "2", "-e", "(|x| x(x))(|x| x(x))"], 0);
    assert!(endless.contains(r"(\lambda x.\,x(x))") && endless.contains("stopped after 2 steps"), "{endless}");
}

#[test]
fn subtype_gives_a_tree_or_its_reasons() {
    let yes = body(&["subtype", "--given", "type C<X> = {x: X};", "C<Int>", "readonly C<Top>"], 0);
    assert!(yes.starts_with(r"\Equation{C[X] = \{x: X\}}") && yes.contains(r"\R{readonly-record}"), "{yes}");
    let no = body(&["subtype", "{a_b: Int}", "{a_b: Top}"], 1);
    assert!(no.contains(r"field $\mathit{a\_b}$, being invariant, needs $\top  \sub  \mathit{Int}$"), "{no}");
    let beyond = body(&["subtype", "Array<Top & Int>", "readonly Array<Top>"], 0);
    assert!(beyond.contains(r"\mathit{Array}[\top  \wedge \mathit{Int}]"), "{beyond}");
}

#[test]
fn latex_has_each_step_once_in_well_formed_trees() {
    let source =
        "let r = {a: 1, b: 2, c: 3, d: 4, e: 5, f_g: \"λ 100% #$^~\\\\\"}; let view = seal r; view.a + view.b * r.c";
    let (text, latex) = (fsubm(&["derive", "-e", source]).output, fsubm(&["derive", "--latex", "-e", source]).output);
    assert!(latex.is_ascii() && latex.contains(r#"f\_g"#) && latex.contains(r"100\% \#\$"), "{latex}");
    assert_eq!(
        latex.matches("\\R{").count(),
        text.matches("─ [").count() + text.lines().filter(|line| line.starts_with('[')).count()
    );
    // bussproofs keeps a stack of trees, of which each `prooftree` must leave one.
    for tree in latex.split(r"\begin{prooftree}").skip(1) {
        let taken = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"].iter().zip(0..);
        let joined: usize = taken.map(|(name, more)| more * tree.matches(&format!("\\{name}InfC")).count()).sum();
        assert_eq!(tree.matches(r"\AxiomC").count(), joined + 1, "{tree}");
    }
    let parts = latex.matches(r"\LeftLabel").count();
    assert!(parts > 6 && (1..=parts).all(|number| latex.contains(&format!(r"\LeftLabel{{\D{{{number}}}:}}"))));
    assert!(
        latex.contains(&format!(r"\AxiomC{{\D{{{parts}}}}}")) || latex.contains(&format!(r"$\cdots$ \D{{{parts}}}"))
    );
}

#[test]
#[ignore = "needs pdflatex, with the package bussproofs"]
fn pdflatex_takes_each_document_and_nothing_overflows() {
    let awkward = r#"let r#in = {é_: "λ \" 100% #$^~\\", n: -1.5e-7}; if !(1 % 2 <= 3 << 1) || r#in.n != 0.0 { 1 ^ 2 & 3 } else { 4 }"#;
    let programs = [ACCESS, INPLACE_MAP, awkward];
    let mut calls: Vec<_> =
        programs.iter().flat_map(|source| ["derive", "trace"].map(|name| vec![name, "-e", source])).collect();
    calls.push(vec!["subtype", "for<X> fn(X & Int) -> {a: X}", "for<Y <: Int> fn(Y) -> readonly {a: Top}"]);
    calls.push(vec!["subtype", "Map<Int, {a_b: fn(Top)}>", "readonly Map<Top, Top>"]);
    let directory = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    fs::create_dir_all(&directory).unwrap();
    for (number, call) in calls.into_iter().enumerate() {
        let file = format!("{number}.tex");
        fs::write(directory.join(&file), fsubm(&[&call[..], &["--latex"]].concat()).output).unwrap();
        let run = Command::new("pdflatex")
            .args(["-interaction=nonstopmode", &file])
            .current_dir(&directory)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&run.stdout);
        assert!(run.status.success() && !log.contains("Overfull"), "{call:?}\n{log}");
    }
}
