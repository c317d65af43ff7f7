//! The workloads of `handles-fsubm` on `Rc<RefCell<_>>`, with the standard collections. The code borrows where it can.

mod accessors;
mod calls;
mod collections;
mod enums;
mod traversals;

use std::cell::RefCell;
use std::rc::Rc;

use bench_protocol::{Failure, Round, Workload, serve, unknown};

type Shared<T> = Rc<RefCell<T>>;

fn shared<T>(value: T) -> Shared<T> {
    Rc::new(RefCell::new(value))
}

struct Point {
    x: i64,
    y: i64,
}

struct Node {
    name: String,
    weight: i64,
    children: Vec<Shared<Node>>,
}

struct Link {
    value: i64,
    next: Option<Shared<Link>>,
}

const NAMES: [&str; 4] = ["div", "paragraph_block", "span", "navigation_menu"];

fn points(count: i64) -> Vec<Shared<Point>> {
    (0..count).map(|i| shared(Point { x: i * 7_919 % 2_003, y: -i })).collect()
}

fn main() -> Result<(), Failure> {
    serve(|workload| -> Result<Round, Failure> {
        let size = workload.size();
        Ok(match workload {
            Workload::ScalarFields => accessors::scalar_fields(size),
            Workload::NestedFields => accessors::nested_fields(size),
            Workload::StringField => accessors::string_field(size),
            Workload::Relink => accessors::relink(size),
            Workload::Construct => accessors::construct(size),
            Workload::TreeFor => traversals::tree_for(size),
            Workload::TreeFold => traversals::tree_fold(size),
            Workload::TreeBuild => traversals::tree_build(size),
            Workload::ListWalk => traversals::list_walk(size),
            Workload::GraphSearch => traversals::graph_search(size),
            Workload::ArraySum => collections::array_sum(size),
            Workload::ArrayIndex => collections::array_index(size),
            Workload::PushPop => collections::push_pop(size),
            Workload::Position => collections::position(size),
            Workload::Sort => collections::sort(size),
            Workload::MapGet => collections::map_get(size),
            Workload::MapInsert => collections::map_insert(size),
            Workload::MapIterate => collections::map_iterate(size),
            Workload::Call => calls::call(size),
            Workload::Callback => calls::callback(size),
            Workload::EnumField => enums::enum_field(size),
            Workload::EnumWalk => enums::enum_walk(size),
            _ => return Err(unknown(workload)),
        })
    })
}
