// Each line of `main` is one route from Rust to something private.
use fsubm::{Array, Data, fsubm};

mod bank {
    fsubm::fsubm! {
        pub mod vault {
            pub struct Safe { pub label: Str, pub(super) branch: Int, code: Int }
            pub type Alias = Safe;
            pub type Labelled = {label: Str};
            pub type Coded = {code: Int};
            struct Drawer { pub size: Int, pub(crate) row: Int, key: Int }

            impl Safe {
                const MASTER: Int = 1;
                fn open(self) {}
                pub(super) fn audit(readonly self) {}
                pub fn relabel(self) { self.label = "new"; }
            }
            impl Drawer { pub fn key(readonly self) -> Int { self.key } }

            pub fn safe() -> Safe { Safe { label: "safe", branch: 1, code: 2 } }
            pub fn drawer() -> Drawer { Drawer { size: 1, row: 2, key: 3 } }
            pub fn narrowed() -> Labelled { safe() }
            pub fn same<X>(x: X) -> X { x }
            pub fn peek(coded: readonly Coded) -> Int { coded.code }
        }
    }
}

use bank::vault;

fn main() {
    let safe = vault::safe();
    safe.code();
    safe.set_code(0);
    safe.branch();
    safe.set_branch(0);
    safe.open();
    safe.audit();
    safe.seal().relabel();
    vault::Safe::MASTER;
    vault::Safe::new("forged", 0, 0);
    vault::Alias::new("forged", 0, 0);
    vault::narrowed().code();
    vault::same(&safe).code();
    vault::peek(&safe);
    vault::drawer().row();
    vault::drawer().key();
    fsubm! { struct Local { secret: Int } Local { secret: 1 } }.secret();
}

fn cast<A: Data, B: Data>(a: &A) -> B {
    B::__from_value(a.__to_value(Default::default()), Default::default())
}

fn through_the_field() {
    let (mut open, closed) = fsubm! { ({n: 1}, {inner: seal {n: 2}}) };
    closed.handle.value();
    open.handle = closed.handle;
}

#[derive(Clone, Debug)]
struct Forged;

impl fsubm::IntoData for Forged {
    type Out = Array<vault::Safe>;
}
