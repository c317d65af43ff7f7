//! An answer's reasons in prose: where a question fails, or which components make it hold.

use std::io;

use fsubm_lang::calculus::{Notation, Printer, TypeLowering};
use fsubm_lang::span::Span;
use fsubm_lang::types::{Difference, Position, Premise, Reason, Type, Types};

use crate::calculus::page::{Page, Phrase, words};

/// The most premises or components that are listed.
const MOST_LINES: usize = 20;

/// The most that a type takes in the paper's notation.
const PAPER_TYPE_BYTES: usize = 120;

pub(super) struct Reasons<'a> {
    pub page: &'a mut dyn Page,
    pub types: &'a Types,
}

impl Reasons<'_> {
    /// Writes the premises that lead to the component that fails, and then that component.
    pub(super) fn why_not(&mut self, difference: &Difference) -> io::Result<()> {
        let skipped = difference.path.len().saturating_sub(MOST_LINES);
        if skipped > 0 {
            self.page.sentence(1, &[words(format!("{skipped} levels further in:"))])?;
        }
        for premise in &difference.path[skipped..] {
            self.page.sentence(
                1,
                &[words(format!("{} needs ", place(premise))), self.judgement(premise.sub, premise.sup)],
            )?;
        }
        let why = match &difference.reason {
            Reason::MissingField(label) if self.types.labels(difference.sub).contains(label) => {
                format!(", as its field `{label}` is not plain `pub`")
            }
            Reason::MissingField(label) => format!(", as it has no field `{label}`"),
            Reason::Readonly => ", as it has that only read-only".into(),
            Reason::Unrelated => String::new(),
        };
        let [sub, component] = [difference.sub, difference.component.ty].map(|ty| Phrase::Formula(self.show(ty)));
        self.page.sentence(1, &[words("no component of "), sub, words(" is a subtype of "), component, words(why)])
    }

    /// Writes, for each component of `sup`, the component of `sub` that is a subtype of it, and the premises for that.
    pub(super) fn why(&mut self, sub: Type, sup: Type) -> io::Result<()> {
        let types = self.types;
        let (offered, wanted) = (types.exposed(sub), types.components(sup));
        if wanted.is_empty() {
            return self
                .page
                .sentence(1, &[words("every type is a subtype of "), Phrase::Formula(self.show(Type::TOP))]);
        }
        if let Some(never) = offered.bottom() {
            return self.page.sentence(1, &[Phrase::Formula(self.show(never)), words(" is a subtype of every type")]);
        }
        for (head, component) in wanted.iter().take(MOST_LINES) {
            let holds = |premise: &Premise| types.is_subtype(premise.sub, premise.sup);
            let compare = |own| Some((own, types.premises(own, component).filter(|all| all.iter().all(holds))?));
            let Some((own, mut premises)) = offered.with_head(head).into_iter().find_map(compare) else { continue };
            premises.retain(|premise| premise.sub != premise.sup);
            let since = words(if premises.is_empty() { "" } else { ", since" });
            self.page.sentence(1, &[self.judgement(own.ty, component.ty), since])?;
            for premise in premises.iter().take(MOST_LINES) {
                self.page.sentence(
                    2,
                    &[words(format!("{} has ", place(premise))), self.judgement(premise.sub, premise.sup)],
                )?;
            }
            self.say_how_many_more(2, premises.len())?;
        }
        self.say_how_many_more(1, wanted.iter().len())
    }

    fn say_how_many_more(&mut self, level: usize, all: usize) -> io::Result<()> {
        match all.saturating_sub(MOST_LINES) {
            0 => Ok(()),
            more => self.page.sentence(level, &[words(format!("and {more} more"))]),
        }
    }

    fn judgement(&self, sub: Type, sup: Type) -> Phrase {
        Phrase::Formula(format!("{} <: {}", self.show(sub), self.show(sup)))
    }

    fn show(&self, ty: Type) -> String {
        match self.page.notation() {
            Notation::Fsubm => self.types.display(ty),
            Notation::Paper => match TypeLowering::new(self.types).lower(ty, Span::default()) {
                Ok(tree) => Printer::within(PAPER_TYPE_BYTES, Notation::Paper).ty(&tree),
                Err(_) => with_paper_symbols(&self.types.display(ty)),
            },
        }
    }
}

/// A type that the paper does not have, with its symbols where they apply: `Array<A & B>` becomes `Array[A ∧ B]`.
fn with_paper_symbols(ty: &str) -> String {
    let pieces = ty.split_inclusive(|character: char| !character.is_alphanumeric() && character != '_');
    let ty: String = pieces
        .map(|piece| match piece.strip_prefix("Top") {
            Some(rest) if !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_') => format!("⊤{rest}"),
            _ => piece.into(),
        })
        .collect();
    let symbols = [("->", "→"), ("&", "∧"), ("for<", "∀["), ("<", "["), ("[:", "<:"), (">", "]")];
    symbols.iter().fold(ty, |ty, (ours, papers)| ty.replace(ours, papers))
}

fn place(Premise { position, invariant, .. }: &Premise) -> String {
    let place = match position {
        Position::Field(label) => format!("field `{label}`"),
        Position::Parameter(index) => return format!("parameter {}", index + 1),
        Position::Part(index) => return format!("part {index} of the tuple"),
        Position::Payload(variant) => format!("payload of `{variant}`"),
        Position::Result => "result".into(),
        Position::Bound => "bound".into(),
        Position::Body(_) => "body".into(),
        Position::Element => "element".into(),
        Position::Key => "key".into(),
        Position::Value => "value".into(),
    };
    if *invariant { format!("the mutable {place}, being invariant,") } else { format!("the {place}") }
}
