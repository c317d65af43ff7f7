//! The workloads on handles of structs.

/// Makes the module `data`, whose objects are structs with public fields.
macro_rules! data {
    (objects { $($name:ident { $($field:ident: $type:ty),* })* } $($items:tt)*) => {
        fsubm::fsubm! { pub mod data { $(pub struct $name { $(pub $field: $type),* })* $($items)* } }
    };
}

mod workloads;

fn main() -> Result<(), bench_protocol::Failure> {
    workloads::main()
}
