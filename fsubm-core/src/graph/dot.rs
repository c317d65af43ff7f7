//! A graph as a picture for Graphviz.

use std::collections::VecDeque;
use std::fmt::{self, Display, Formatter};

use crate::boundary::Data;
use crate::boundary::glue::value_of;
use crate::runtime::{Abridged, Edge, Form, Image, Step, Target, Value};

/// How many characters of a scalar a cell shows.
const CELL_WIDTH: usize = 40;
/// What stands in a cell that an arrow leaves.
const ARROW: &str = "&bull;";

/// Draws all that `root` reaches, in the language of [Graphviz](https://graphviz.org), as `fsubm run --dot` does.
///
/// Each record, struct, array, map and set is drawn once, and a tuple or a variant wherever it occurs. An arrow is
/// dashed if its reference comes out sealed, however it is reached. A struct shows the fields that `{:?}` does, and a
/// function shows nothing.
///
/// ```
/// use fsubm::{Array, to_dot};
///
/// let row = Array::from([1, 2]);
/// let picture = to_dot(&Array::from([row.clone(), row]));
/// assert!(picture.contains("n0:p0 -> n1:top;") && picture.contains("n0:p1 -> n1:top;"));
/// ```
#[must_use]
pub fn to_dot<T: Data>(root: &T) -> String {
    Picture(&value_of(root)).to_string()
}

/// [`to_dot`] for the command, which has values without Rust types.
pub struct Picture<'a>(pub &'a Value);

impl Display for Picture<'_> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let image = &Image::of(self.0).unpacked();
        let numbers = vec![None; image.node_count()];
        let mut painter =
            Painter { out, image, writable: writable(image), numbers, boxes: 0, pending: VecDeque::new() };
        writeln!(painter.out, "digraph {{\n  rankdir=LR;\n  node [shape=plain, fontname=\"Helvetica\", fontsize=11];")?;
        let label = match painter.cell("result", image.root(), false)? {
            text if text == ARROW => "result".into(),
            text => format!("result = {text}"),
        };
        writeln!(painter.out, "  result [shape=plaintext, label=<{label}>];")?;
        while let Some(pending) = painter.pending.pop_front() {
            painter.draw(pending)?;
        }
        writeln!(painter.out, "}}")
    }
}

struct Painter<'a, 'f> {
    out: &'a mut Formatter<'f>,
    image: &'a Image<Value>,
    writable: Vec<bool>,
    /// The box of each node that has an identity, once it has been met.
    numbers: Vec<Option<usize>>,
    boxes: usize,
    pending: VecDeque<PendingBox>,
}

/// A box that an arrow leads to, and that has yet to be drawn.
struct PendingBox {
    number: usize,
    node: usize,
    /// Whatever is read from it comes out sealed.
    is_sealed: bool,
}

impl Painter<'_, '_> {
    #[inline]
    fn draw(&mut self, PendingBox { number, node, is_sealed }: PendingBox) -> fmt::Result {
        let form = self.image.form(node);
        let mut rows = format!("<tr><td port=\"top\" colspan=\"2\" bgcolor=\"gray92\">{}</td></tr>", heading(form));
        let edges = shown_edges(self.image, node);
        for (port, &(step, edge)) in edges.iter().enumerate() {
            let cell =
                format!("<td port=\"p{port}\">{}</td>", self.cell(&format!("n{number}:p{port}"), edge, is_sealed)?);
            rows += &match step {
                Step::Field(label) => format!("<tr><td align=\"left\">{label}</td>{cell}</tr>"),
                Step::Index(index) => format!("<tr><td>{index}</td>{cell}</tr>"),
                Step::Key(_) => format!("<tr>{cell}"),
                Step::Entry(_) => format!("{cell}</tr>"),
            };
        }
        if matches!(form, Form::Record(shape) if edges.len() < shape.labels().len()) {
            rows += "<tr><td colspan=\"2\">..</td></tr>";
        }
        let table = "table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\"";
        writeln!(self.out, "  n{number} [label=<<{table}>{rows}</table>>];")
    }

    /// The text for `edge` in a cell. If its target has a box, this draws the arrow there from `port`.
    #[inline]
    fn cell(&mut self, port: &str, edge: Edge, holder_is_sealed: bool) -> Result<String, fmt::Error> {
        let is_sealed = holder_is_sealed || edge.is_sealed();
        let text = match self.image.target(edge) {
            Target::Immediate(value) => escaped(&value),
            Target::Leaf(leaf) => escaped(leaf),
            Target::Node(node) => match self.image.form(node) {
                Form::Closure { .. } => "&lt;fn&gt;".into(),
                Form::Tuple | Form::Variant(_) => {
                    let number = self.new_box(node, is_sealed);
                    writeln!(self.out, "  {port} -> n{number}:top;")?;
                    ARROW.into()
                }
                Form::Record(_) | Form::Array | Form::Map | Form::Set => {
                    let number = self.numbers[node].unwrap_or_else(|| self.new_box(node, !self.writable[node]));
                    self.numbers[node] = Some(number);
                    writeln!(self.out, "  {port} -> n{number}:top{};", if is_sealed { " [style=dashed]" } else { "" })?;
                    ARROW.into()
                }
            },
        };
        Ok(format!("{}{text}{}", "Some(".repeat(edge.somes()), ")".repeat(edge.somes())))
    }

    #[inline]
    fn new_box(&mut self, node: usize, is_sealed: bool) -> usize {
        self.pending.push_back(PendingBox { number: self.boxes, node, is_sealed });
        self.boxes += 1;
        self.boxes - 1
    }
}

#[inline]
fn heading(form: Form) -> &'static str {
    match form {
        Form::Record(shape) => shape.struct_name().unwrap_or("record"),
        Form::Variant(variant) => variant.name(),
        Form::Tuple => "tuple",
        Form::Array => "Array",
        Form::Map => "Map",
        Form::Set => "Set",
        Form::Closure { .. } => unreachable!("a function has no box"),
    }
}

/// The edges of `node` that a picture shows, in order.
#[inline]
fn shown_edges(image: &Image<Value>, node: usize) -> Vec<(Step, Edge)> {
    let edges = image.edges(node);
    let labelled = |step: &dyn Fn(usize) -> Step| (0..).map(step).zip(edges.iter().copied()).collect();
    match image.form(node) {
        Form::Record(shape) => {
            shape.shown().into_iter().map(|slot| (Step::Field(shape.labels()[slot].name()), edges[slot])).collect()
        }
        Form::Variant(variant) => labelled(&|index| Step::of_part(variant.fields(), index)),
        Form::Tuple | Form::Array => labelled(&Step::Index),
        Form::Map => labelled(&|index| if index % 2 == 0 { Step::Key(index / 2) } else { Step::Entry(index / 2) }),
        Form::Set => (0..).map(Step::Index).zip(edges.iter().copied().step_by(2)).collect(),
        Form::Closure { .. } => Vec::new(),
    }
}

/// For each node, whether the picture has a path to it without a seal.
#[inline]
fn writable(image: &Image<Value>) -> Vec<bool> {
    let mut writable = vec![false; image.node_count()];
    let mut pending = vec![image.root()];
    while let Some(edge) = pending.pop() {
        if let Target::Node(node) = image.target(edge)
            && !edge.is_sealed()
            && !writable[node]
        {
            writable[node] = true;
            pending.extend(shown_edges(image, node).into_iter().map(|(_, edge)| edge));
        }
    }
    writable
}

/// The start of `{value:?}`, as HTML. The text of an extern value may hold any character.
#[inline]
fn escaped(value: &Value) -> String {
    let (text, mut html) = (format!("{:?}", Abridged(value)), String::new());
    let mut characters = text.chars();
    for character in characters.by_ref().take(CELL_WIDTH) {
        match character {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '\\' => html += "\\\\",
            _ if character.is_control() => html.push(' '),
            _ => html.push(character),
        }
    }
    html + characters.next().map_or("", |_| "...")
}
