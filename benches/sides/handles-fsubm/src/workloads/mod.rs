//! Ordinary Rust that works on fsubm's data through handles. `handles-rust` has the same functions.
//!
//! One text serves structs and record aliases: `data!` declares each entry of `objects` as the one or the other.

mod accessors;
mod calls;
mod collections;
mod enums;
mod traversals;

use bench_protocol::{Failure, Round, Workload, serve, unknown};

data! {
    objects {
        Point { x: Int, y: Int }
        Segment { from: Point, to: Point }
        Body { x: Float, y: Float, z: Float, dx: Float, dy: Float, dz: Float }
        Node { name: Str, weight: Int, children: Array<Node> }
        Link { value: Int, next: Option<Link> }
        Vertex { stamp: Int, edges: Array<Vertex> }
        Job { id: Int, state: State }
    }

    pub enum State { Waiting, Running(Int), Done }
    pub enum Expression { Number(Int), Add(Expression, Expression), Negate(Expression) }

    pub fn norm(point: readonly Point) -> Int { point.x.abs() + point.y.abs() }

    pub fn total(points: Array<Point>, score: fn(Point) -> Int) -> Int {
        let mut total = 0;
        for point in points { total += score(point); }
        total
    }
}

const NAMES: [&str; 4] = ["div", "paragraph_block", "span", "navigation_menu"];

fn points(count: i64) -> fsubm::Array<data::Point> {
    (0..count).map(|i| data::Point::new(i * 7_919 % 2_003, -i)).collect()
}

pub fn main() -> Result<(), Failure> {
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
