use fsubm::{ReadOnly, fsubm};

fsubm! {
    mod model {
        pub type Cell = {value: Int};
    }
}

fn on_a_thread(_: impl Send) {}

fn send(view: model::Cell<ReadOnly>) {
    on_a_thread(view);
}

fn share(view: model::Cell<ReadOnly>) {
    on_a_thread(&view);
}

fn main() {}
