//! The workloads, their sizes and their known results.

use strum::{Display, EnumIter, EnumString, VariantNames};

/// A program that takes a size and computes a checksum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumIter, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Workload {
    Bounce,
    List,
    Permute,
    Queens,
    Sieve,
    Storage,
    Towers,
    Richards,
    Deltablue,
    Havlak,

    ScalarFields,
    NestedFields,
    StringField,
    Relink,
    Construct,
    TreeFor,
    TreeFold,
    TreeBuild,
    ListWalk,
    GraphSearch,
    ArraySum,
    ArrayIndex,
    PushPop,
    Position,
    Sort,
    MapGet,
    MapInsert,
    MapIterate,
    Call,
    Callback,
    EnumField,
    EnumWalk,

    Html,

    Nbody,
    Trees,
    Graph,
    InplaceMap,
    Symbols,
    Interpreter,

    Fibonacci,
    Mandelbrot,

    Unsealed,
    Sealed,
    Exact,
    Wider,
    Unforeseen,
}

/// Workloads that share a table and a baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumIter, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Group {
    /// Ten workloads of "Are We Fast Yet", in the language.
    Objects,
    /// Rust code that works on fsubm's data.
    Handles,
    /// html5ever, building our tree or rcdom's.
    Html,
    /// Our own programs on records, which Lua and Rhai run too.
    Heap,
    /// Programs with no heap, against Rust with checked arithmetic.
    Scalar,
    /// Programs that are compared with each other, and not with Rust.
    Access,
}

impl Workload {
    pub fn group(self) -> Group {
        use Workload::*;
        match self {
            Bounce | List | Permute | Queens | Sieve | Storage | Towers | Richards | Deltablue | Havlak => {
                Group::Objects
            }
            ScalarFields | NestedFields | StringField | Relink | Construct | TreeFor | TreeFold | TreeBuild
            | ListWalk | GraphSearch | ArraySum | ArrayIndex | PushPop | Position | Sort | MapGet | MapInsert
            | MapIterate | Call | Callback | EnumField | EnumWalk => Group::Handles,
            Html => Group::Html,
            Nbody | Trees | Graph | InplaceMap | Symbols | Interpreter => Group::Heap,
            Fibonacci | Mandelbrot => Group::Scalar,
            Unsealed | Sealed | Exact | Wider | Unforeseen => Group::Access,
        }
    }

    /// The argument of one round, small enough that the slowest side can afford the same input.
    pub fn size(self) -> i64 {
        use Workload::*;
        match self {
            Bounce => 100,
            List => 15,
            Permute => 6,
            Queens | Havlak => 10,
            Sieve => 5_000,
            Storage => 7,
            Towers => 13,
            Richards => 10_000,
            TreeFor | TreeFold | TreeBuild => 5,
            EnumWalk => 14,
            ScalarFields | NestedFields | StringField | Relink | Construct | ListWalk | GraphSearch | ArraySum
            | ArrayIndex | PushPop | Position | Sort | MapGet | MapInsert | MapIterate | Call | Callback
            | EnumField => 2_000,
            Html => 2_000_000,
            Nbody => 30_000,
            Trees => 12,
            Graph => 40,
            InplaceMap => 100,
            Fibonacci => 30,
            Mandelbrot => 200,
            Deltablue | Symbols | Interpreter | Unsealed | Sealed | Exact | Wider | Unforeseen => 1_000,
        }
    }

    /// The result that "Are We Fast Yet" prescribes. Two counts are written as one number, in groups of five digits.
    pub fn published_checksum(self) -> Option<i64> {
        Some(match self {
            Self::Bounce => 1_331,
            Self::List => 10,
            Self::Permute => 8_660,
            Self::Sieve => 669,
            Self::Storage => 5_461,
            Self::Towers => 8_191,
            Self::Richards => 23246_09297,
            Self::Havlak => 1605_05213,
            _ => return None,
        })
    }
}
