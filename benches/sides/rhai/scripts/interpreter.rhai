// `this` is a machine: its nodes, each an array that starts with a tag, and its variables.
fn evaluate(at) {
    let node = this.nodes[at];
    switch node[0] {
        "number" => node[1],
        "get" => this.variables[node[1]],
        "set" => {
            let value = this.evaluate(node[2]);
            this.variables[node[1]] = value;
            0
        }
        "binary" => {
            let a = this.evaluate(node[2]);
            let b = this.evaluate(node[3]);
            switch node[1] {
                "add" => a + b,
                "mul" => a * b,
                "div" => a / b,
                "rem" => a % b,
                "less" => if a < b { 1 } else { 0 },
            }
        }
        "if" => if this.evaluate(node[1]) != 0 { this.evaluate(node[2]) } else { this.evaluate(node[3]) },
        "while" => {
            while this.evaluate(node[1]) != 0 {
                for statement in node[2] {
                    this.evaluate(statement);
                }
            }
            0
        }
    }
}

fn add(node) {
    this.nodes.push(node);
    this.nodes.len() - 1
}

fn number(value) { this.add(["number", value]) }
fn load(variable) { this.add(["get", variable]) }
fn store(variable, value) { this.add(["set", variable, value]) }
fn binary(op, left, right) { this.add(["binary", op, left, right]) }
fn increment(variable) { this.store(variable, this.binary("add", this.load(variable), this.number(1))) }

fn run(limit) {
    const START = 0;
    const N = 1;
    const STEPS = 2;
    let m = #{ nodes: [], variables: [1, 0, 0] };
    let next = m.add([
        "if",
        m.binary("rem", m.load(N), m.number(2)),
        m.binary("add", m.binary("mul", m.load(N), m.number(3)), m.number(1)),
        m.binary("div", m.load(N), m.number(2)),
    ]);
    let descend = m.add(["while", m.binary("less", m.number(1), m.load(N)), [m.store(N, next), m.increment(STEPS)]]);
    let body = [m.store(N, m.load(START)), descend, m.increment(START)];
    m.evaluate(m.add(["while", m.binary("less", m.load(START), m.number(limit)), body]));
    m.variables[STEPS]
}
