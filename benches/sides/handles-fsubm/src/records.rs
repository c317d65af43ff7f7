//! The workloads on handles of records.

/// Makes the module `data`, whose objects are records.
macro_rules! data {
    (objects { $($name:ident { $($field:ident: $type:ty),* })* } $($items:tt)*) => {
        fsubm::fsubm! { pub mod data { $(pub type $name = { $($field: $type),* };)* $($items)* } }
    };
}

mod workloads;

fn main() -> Result<(), bench_protocol::Failure> {
    workloads::main()
}
