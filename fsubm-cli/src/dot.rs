//! A value's objects as a graph for Graphviz.

use std::collections::{HashMap, VecDeque};
use std::io::{self, Write};

use fsubm_core::runtime::{Kind, Step, Value};

/// Characters of a scalar that a cell shows.
const CELL_WIDTH: usize = 40;

/// Draws `result` and all that it reaches. An arrow is dashed if the reference comes out sealed, however it is reached.
pub(crate) fn write(output: &mut impl Write, result: &Value) -> io::Result<()> {
    writeln!(output, "digraph {{\n  rankdir=LR;\n  node [shape=plain, fontname=\"Helvetica\", fontsize=11];")?;
    let writable = writable_objects(result);
    let mut graph = Graph { output, writable, numbers: HashMap::new(), nodes: 0, pending: VecDeque::new() };
    let label = match graph.cell("result", result.clone())? {
        text if text == ARROW => "result".into(),
        text => format!("result = {text}"),
    };
    writeln!(graph.output, "  result [shape=plaintext, label=<{label}>];")?;
    while let Some((number, value)) = graph.pending.pop_front() {
        graph.node(number, &value)?;
    }
    writeln!(graph.output, "}}")
}

/// What stands in a cell that an arrow leaves.
const ARROW: &str = "&bull;";

struct Graph<'a, W> {
    output: &'a mut W,
    /// An unsealed reference to each object that the result has one to.
    writable: HashMap<u64, Value>,
    /// The node of each object, by its identity.
    numbers: HashMap<u64, usize>,
    nodes: usize,
    pending: VecDeque<(usize, Value)>,
}

impl<W: Write> Graph<'_, W> {
    fn node(&mut self, number: usize, value: &Value) -> io::Result<()> {
        let heading = match value.kind() {
            Kind::Record => "record",
            Kind::Array => "Array",
            Kind::Map => "Map",
            _ => value.variant_name().unwrap_or("tuple"),
        };
        let mut rows = format!("<tr><td port=\"top\" colspan=\"2\" bgcolor=\"gray92\">{heading}</td></tr>");
        for (port, (step, child)) in value.children().into_iter().enumerate() {
            let cell = format!("<td port=\"p{port}\">{}</td>", self.cell(&format!("n{number}:p{port}"), child)?);
            rows += &match step {
                Step::Field(label) => format!("<tr><td align=\"left\">{label}</td>{cell}</tr>"),
                Step::Index(index) => format!("<tr><td>{index}</td>{cell}</tr>"),
                Step::Key(_) => format!("<tr>{cell}"),
                Step::Entry(_) => format!("{cell}</tr>"),
            };
        }
        let table = "table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\"";
        writeln!(self.output, "  n{number} [label=<<{table}>{rows}</table>>];")
    }

    /// The text for `value` in a cell. If it has a node of its own, this draws the arrow there from `port`.
    fn cell(&mut self, port: &str, mut value: Value) -> io::Result<String> {
        let mut wrappers = 0;
        while let Some(payload) = value.borrow().payload().map(|payload| payload.own()) {
            (value, wrappers) = (payload, wrappers + 1);
        }
        let text = if value.identity().is_none() && value.children().is_empty() {
            escaped(&format!("{value:?}"))
        } else {
            let style = if value.is_sealed() { " [style=dashed]" } else { "" };
            let target = self.number(value);
            writeln!(self.output, "  {port} -> n{target}:top{style};")?;
            ARROW.into()
        };
        Ok(format!("{}{text}{}", "Some(".repeat(wrappers), ")".repeat(wrappers)))
    }

    /// The node for `value`. Tuples and variants have no identity, so each occurrence gets its own.
    fn number(&mut self, value: Value) -> usize {
        let identity = value.identity();
        let number = identity.map_or(self.nodes, |identity| *self.numbers.entry(identity).or_insert(self.nodes));
        if number == self.nodes {
            self.nodes += 1;
            let writable = identity.and_then(|identity| self.writable.get(&identity)).cloned();
            self.pending.push_back((number, writable.unwrap_or(value)));
        }
        number
    }
}

fn writable_objects(result: &Value) -> HashMap<u64, Value> {
    let mut objects = HashMap::new();
    let mut pending = vec![result.clone()];
    while let Some(value) = pending.pop() {
        if !value.is_sealed()
            && value.identity().is_none_or(|identity| objects.insert(identity, value.clone()).is_none())
        {
            pending.extend(value.children().into_iter().map(|(_, child)| child));
        }
    }
    objects
}

fn escaped(text: &str) -> String {
    let kept: String = text.chars().take(CELL_WIDTH).collect();
    let cut = if kept.len() < text.len() { "..." } else { "" };
    kept.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\\', "\\\\") + cut
}

/// Turns what a program prints into comments, so that the whole output is a graph.
pub(crate) struct Comments<W> {
    output: W,
    mid_line: bool,
}

impl<W: Write> Comments<W> {
    pub(crate) fn new(output: W) -> Self {
        Comments { output, mid_line: false }
    }
}

impl<W: Write> Write for Comments<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for line in bytes.split_inclusive(|byte| *byte == b'\n') {
            self.output.write_all(if self.mid_line { b"" } else { b"// " })?;
            self.output.write_all(line)?;
            self.mid_line = !line.ends_with(b"\n");
        }
        Ok(bytes.len())
    }

    /// Also ends an unfinished line.
    fn flush(&mut self) -> io::Result<()> {
        if self.mid_line {
            self.write_all(b"\n")?;
        }
        self.output.flush()
    }
}
