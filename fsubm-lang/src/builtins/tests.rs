//! Holds the parts of each row to each other, and the manual to the table.

use super::{Builtin, Form, Passing, Receiver, Term};

/// Whether a value of this type can travel in this way.
fn fits(term: &Term, passing: Passing) -> bool {
    match (term, passing) {
        (Term::Function(parameters, result), Passing::Callback { parameters: passed, result: given }) => {
            parameters.len() == passed.len() && fits(result, *given)
        }
        (Term::Named("Int", _), _) => passing == Passing::Int,
        (Term::Named("Float", _), _) => passing == Passing::Float,
        (Term::Named("Bool", _), _) => passing == Passing::Bool,
        (Term::Named("Str", _), Passing::Text) => true,
        (Term::Tuple(parts), _) if parts.is_empty() => passing == Passing::Unit,
        _ => matches!(passing, Passing::Owned | Passing::Borrowed),
    }
}

#[test]
fn each_argument_passes_in_a_way_that_suits_its_type() {
    for &builtin in Builtin::ALL {
        let (signature, receiver) = (builtin.signature(), Term::Named(builtin.receiver().name(), Vec::new()));
        let receiver = (signature.form != Form::Function).then_some(&receiver);
        let terms: Vec<&Term> = receiver.into_iter().chain(&signature.parameters).collect();
        assert_eq!(terms.len(), builtin.parameters().len(), "{builtin:?}");
        assert!(terms.iter().zip(builtin.parameters()).all(|(term, passing)| fits(term, *passing)), "{builtin:?}");
        assert!(fits(&signature.result, builtin.result()), "{builtin:?}");
    }
}

#[test]
fn the_manual_lists_every_row_and_no_other() {
    let manual = include_str!("../../../docs/methods.md");
    for &receiver in Receiver::ALL {
        let signatures = |writes| -> String {
            let rows = Builtin::ALL.iter().filter(|row| row.receiver() == receiver && row.writes() == writes);
            rows.map(|row| format!("{}\n", row.signature().text)).collect()
        };
        let (name, writing) = (receiver.name(), signatures(true));
        let heading = match receiver.type_parameters() {
            [] => name.to_owned(),
            parameters => format!("{name}<{}>", parameters.join(", ")),
        };
        let mark = if writing.is_empty() { "" } else { "\n// These write.\n" };
        let section = format!("## `{heading}`\n\n```text\n{}{mark}{writing}```\n", signatures(false));
        assert!(manual.contains(&section), "docs/methods.md should have:\n{section}");
        for (constant, _) in receiver.constants() {
            assert!(manual.contains(&format!("`{name}::{constant}`")), "docs/methods.md lacks {name}::{constant}");
        }
    }
}
