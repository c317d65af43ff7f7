// rustc decides `pub(super)` and its kin, however the thing was imported.
use fsubm::fsubm;

mod outer {
    fsubm::fsubm! {
        pub mod inner {
            pub struct Safe { pub(super) code: Int, pub(in crate::outer) spare: Int, pub(self) dial: Int }
            pub struct Lock { pub(super) pins: Int }
            pub(super) struct Plan {}
            pub(super) const LIMIT: Int = 1;

            impl Safe {
                pub(super) const MASTER: Int = 1;
                pub(super) fn open(self) {}
            }

            pub(super) fn near() {}
            pub fn far() {}
            pub fn safe() -> Safe { Safe { code: 1, spare: 2, dial: 3 } }
        }

        pub mod front {
            pub(super) use super::inner::{far as hushed};
            use super::inner::*;

            pub fn allowed() -> Int { near(); safe().open(); safe().code + safe().spare + LIMIT + Safe::MASTER }
            pub fn refused() -> Int { safe().dial }
        }
    }
}

fn main() {
    fsubm! {
        use outer::inner::*;
        use outer::front::*;

        near();
        hushed();
        let plan: Option<Plan> = None;
        safe().open();
        safe().code = LIMIT + Safe::MASTER;
        let Safe { spare, .. } = safe();
        Lock { pins: 1 };
    }
}
