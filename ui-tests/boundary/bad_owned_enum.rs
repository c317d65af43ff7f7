fsubm::fsubm! {
    mod jobs {
        pub struct Worker { pub id: Int }
        pub enum Shared { By(Worker) }

        #[fsubm(owned)]
        pub enum State { Open, Doing(Worker), Waiting(Option<Shared>) }
    }
}

fn main() {
    let _ = jobs::State::Open;
}
