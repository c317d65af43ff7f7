//! The workloads on record aliases.

/// Makes the module `program` of a workload, whose objects are records.
macro_rules! program {
    (objects { $($(#[$doc:meta])* $name:ident $fields:tt)* } $($items:tt)*) => {
        fsubm::fsubm! { pub mod program { $(type $name = $fields;)* $($items)* } }
    };
}

mod workloads;

fn main() -> Result<(), bench_protocol::Failure> {
    workloads::main()
}
