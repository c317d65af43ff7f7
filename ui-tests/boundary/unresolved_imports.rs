use fsubm::fsubm;

mod plain {
    pub fn function() {}
}

fsubm! {
    mod hen {
        use super::egg::*;
    }

    mod egg {
        use super::hen::*;
    }
}

fn main() {
    fsubm! {
        use plain::function;
    }
}
