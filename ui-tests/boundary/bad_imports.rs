use fsubm::fsubm;

fsubm! {
    mod library {
        fn private() {}
        pub fn public() {}
    }

    mod client {
        use super::library::{private, pubic};
    }
}

mod outer {
    fsubm::fsubm! {
        pub mod inner {
            pub(super) fn near() {}
        }
    }
}

fn main() {
    fsubm! {
        use outer::inner::near;
        near()
    }
}
