//! Writing statements, and passing values out of the Rust blocks that hold them.

use std::mem;

use proc_macro2::TokenStream;
use quote::quote;

use super::layout::{Layout, Unboxed};
use super::operand::{Label, Loan, Operand, Variable};
use super::{Diverged, Flow, Generator, method_call_at};

/// The block that is being written.
#[derive(Default)]
pub(super) struct Code {
    statements: Vec<TokenStream>,
    /// How many `Value`s it declares, which live until it ends.
    values: usize,
    variables: usize,
}

/// A block that is written, but for the handing over of its result.
pub(super) struct Fragment<T = Operand> {
    statements: Vec<TokenStream>,
    values: usize,
    /// Variables from this one on are its own.
    start: Variable,
    pub(super) result: Flow<T>,
}

impl<T> Fragment<T> {
    pub(super) fn into_statements(self) -> TokenStream {
        self.statements.into_iter().collect()
    }
}

/// How the results of some fragments leave them, and who keeps the lent parts alive.
pub(super) enum Exit {
    Plain(Layout),
    Lent(Loan),
    Tuple(Vec<Exit>),
}

impl Exit {
    /// The cheapest that suits all of `results`, which must not borrow from `start` or later variables.
    pub(super) fn common(results: &[&Operand], start: Variable) -> Exit {
        let tuples = |size| results.iter().all(|result| matches!(result, Operand::Tuple(parts) if parts.len() == size));
        let outer_loan = |result: &&Operand| match result {
            Operand::Lent(loan) if loan.owner < start && !loan.volatile => Some(*loan),
            _ => None,
        };
        match results[0] {
            Operand::Tuple(parts) if tuples(parts.len()) => {
                let column = |index: usize| -> Vec<&Operand> {
                    let rows =
                        results.iter().filter_map(|row| if let Operand::Tuple(row) = row { Some(row) } else { None });
                    rows.map(|row| &row[index]).collect()
                };
                Exit::Tuple((0..parts.len()).map(|index| Exit::common(&column(index), start)).collect())
            }
            first @ (Operand::Unit | Operand::Scalar(..)) if results.iter().all(|r| r.layout() == first.layout()) => {
                Exit::Plain(first.layout())
            }
            _ => match results.iter().map(outer_loan).collect::<Option<Vec<_>>>() {
                Some(loans) => Exit::Lent(loans.into_iter().reduce(Exit::either).expect("there is a result")),
                None => Exit::Plain(Layout::Owned),
            },
        }
    }

    fn either(left: Loan, right: Loan) -> Loan {
        let has_other_owners = left.has_other_owners || right.has_other_owners || left.owner != right.owner;
        Loan { owner: left.owner.max(right.owner), has_other_owners, ..left }
    }

    pub(super) fn layout(&self) -> Layout {
        match self {
            Exit::Plain(layout) => layout.clone(),
            Exit::Lent(_) => Layout::Lent,
            Exit::Tuple(parts) => Layout::Tuple(parts.iter().map(Exit::layout).collect()),
        }
    }
}

impl Generator<'_> {
    pub(super) fn emit(&mut self, statement: TokenStream) {
        self.code.statements.push(statement);
    }

    /// Writes a statement that control does not pass.
    pub(super) fn leave<T>(&mut self, statement: TokenStream) -> Flow<T> {
        self.emit(statement);
        Err(Diverged)
    }

    pub(super) fn unreachable<T>(&mut self) -> Flow<T> {
        let rt = &self.rt;
        self.leave(quote!(#rt::never();))
    }

    /// The first variable that has not been made.
    pub(super) fn next_variable(&self) -> Variable {
        Variable(self.code.variables)
    }

    pub(super) fn fresh(&mut self) -> Variable {
        self.code.variables += 1;
        Variable(self.code.variables - 1)
    }

    pub(super) fn label(&mut self) -> Label {
        Label(self.fresh())
    }

    /// `let _ = value;`, for something that needs no drop.
    pub(super) fn define(&mut self, value: TokenStream) -> Variable {
        let variable = self.fresh();
        self.emit(quote!(let #variable = #value;));
        variable
    }

    pub(super) fn define_mut(&mut self, value: TokenStream) -> Variable {
        let variable = self.fresh();
        self.code.values += 1;
        self.emit(quote!(let mut #variable = #value;));
        variable
    }

    pub(super) fn define_scalar(&mut self, unboxed: Unboxed, value: TokenStream) -> Operand {
        let variable = self.define(value);
        Operand::Scalar(unboxed, quote!(#variable))
    }

    pub(super) fn define_value(&mut self, value: TokenStream) -> Variable {
        self.code.values += 1;
        self.define(value)
    }

    /// Fresh variables for a value that arrives by `exit`: the Rust pattern that binds them, and their operand.
    pub(super) fn arrival(&mut self, exit: &Exit) -> (TokenStream, Operand) {
        let tuple = |(patterns, parts): (Vec<TokenStream>, _)| (quote!((#(#patterns,)*)), Operand::Tuple(parts));
        let variable = self.fresh();
        let operand = match exit {
            Exit::Tuple(parts) => return tuple(parts.iter().map(|part| self.arrival(part)).unzip()),
            Exit::Plain(Layout::Tuple(parts)) => {
                return tuple(parts.iter().map(|part| self.arrival(&Exit::Plain(part.clone()))).unzip());
            }
            Exit::Plain(Layout::Unit) => return (quote!(()), Operand::Unit),
            Exit::Plain(Layout::Scalar(unboxed)) => Operand::Scalar(*unboxed, quote!(#variable)),
            Exit::Plain(Layout::Owned) => {
                self.code.values += 1;
                Operand::Owned(variable)
            }
            Exit::Plain(Layout::Lent) => Operand::Lent(Loan::of(variable).through(variable)),
            Exit::Lent(loan) => Operand::Lent(loan.through(variable)),
        };
        (quote!(#variable), operand)
    }

    /// Evaluates a Rust expression that yields by `exit`.
    pub(super) fn receive_by(&mut self, exit: &Exit, value: TokenStream) -> Operand {
        let (pattern, operand) = self.arrival(exit);
        self.emit(if matches!(operand, Operand::Unit) { quote!(#value;) } else { quote!(let #pattern = #value;) });
        operand
    }

    pub(super) fn receive(&mut self, layout: Layout, value: TokenStream) -> Operand {
        self.receive_by(&Exit::Plain(layout), value)
    }

    /// Sends what `write` writes to a block of its own.
    pub(super) fn fragment<T>(&mut self, write: impl FnOnce(&mut Self) -> Flow<T>) -> Fragment<T> {
        let start = self.next_variable();
        let outer = (mem::take(&mut self.code.statements), mem::take(&mut self.code.values));
        let result = write(self);
        let statements = mem::replace(&mut self.code.statements, outer.0);
        Fragment { statements, values: mem::replace(&mut self.code.values, outer.1), start, result }
    }

    /// The fragment's statements, then what `hand_over` makes of its result in `layout`, if control gets there.
    pub(super) fn finish(
        &mut self,
        fragment: Fragment,
        layout: &Layout,
        hand_over: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Fragment { mut statements, start, result, .. } = fragment;
        if let Ok(result) = result {
            let mut ending = self.fragment(|this| Ok(this.convert(last_use(result, start), layout)));
            statements.append(&mut ending.statements);
            statements.extend(ending.result.ok().map(hand_over));
        }
        statements.into_iter().collect()
    }

    /// The contents of a Rust block whose value is the result of `write`, in `layout`.
    pub(super) fn body(&mut self, layout: &Layout, write: impl FnOnce(&mut Self) -> Flow) -> TokenStream {
        let fragment = self.fragment(write);
        self.finish(fragment, layout, |value| if *layout == Layout::Unit { TokenStream::new() } else { value })
    }

    /// Runs `write` so that its temporaries are dropped at once.
    pub(super) fn scoped(&mut self, write: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let fragment = self.fragment(write);
        let result = match &fragment.result {
            Ok(result)
                if fragment.values > usize::from(matches!(result, Operand::Owned(own) if *own >= fragment.start)) =>
            {
                result
            }
            _ => {
                self.code.statements.extend(fragment.statements);
                self.code.values += fragment.values;
                return fragment.result;
            }
        };
        let exit = Exit::common(&[result], fragment.start);
        let layout = exit.layout();
        let block =
            self.finish(fragment, &layout, |value| if layout == Layout::Unit { TokenStream::new() } else { value });
        Ok(self.receive_by(&exit, quote!({ #block })))
    }

    /// Runs `write` in a Rust block of its own, from which nothing comes out.
    pub(super) fn statement(&mut self, write: impl FnOnce(&mut Self) -> Flow<()>) -> Flow<()> {
        let Fragment { statements, result, .. } = self.fragment(write);
        self.emit(quote!({ #(#statements)* }));
        result
    }

    /// `.method(arguments)`, such that a panic in it is reported at the user's token.
    pub(super) fn located(&self, position: u32, method: &str, arguments: TokenStream) -> TokenStream {
        method_call_at(self.surroundings.token_span(position), method, arguments)
    }
}

/// A variable that is about to go out of scope can be moved instead of counted.
pub(super) fn last_use(result: Operand, start: Variable) -> Operand {
    match result {
        Operand::Lent(loan) if !loan.is_ref && loan.variable >= start => Operand::Owned(loan.variable),
        other => other,
    }
}
