//! Writes programs that are large in one way each.

use clap::ValueEnum;
use strum::Display;

pub struct Program {
    pub text: String,
    pub result: usize,
}

#[derive(Clone, Copy, Display, ValueEnum)]
#[strum(serialize_all = "kebab-case")]
pub enum Shape {
    /// One literal: the fixed cost in every other row
    Trivial,
    /// Statements in one block
    Statements,
    /// Functions, each calling another
    Functions,
    /// Terms in one sum
    Sum,
    /// Branches of one `if`
    ElseIf,
    /// Fields of one record, each of them read
    Fields,
    /// Levels of two equivalent record types, compared invariantly
    DeepRecords,
    /// Nested calls of a `polyread` function
    Polyread,
    /// Times that a type doubles
    Doubling,
}

/// Joins one piece of text for each of `1..=count`.
fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

impl Shape {
    pub fn usual_size(self) -> usize {
        match self {
            Self::Trivial => 1,
            Self::Statements => 5_000,
            Self::Functions => 2_000,
            Self::Sum => 1_000,
            Self::ElseIf => 300,
            Self::Fields => 500,
            Self::DeepRecords | Self::Doubling => 60,
            Self::Polyread => 40,
        }
    }

    pub fn program(self, n: usize) -> Program {
        let text = match self {
            Self::Trivial => n.to_string(),
            Self::Statements => {
                let pairs = repeat(n / 2, |i| format!("let v{i} = counter.n + 2;\ncounter.n = v{i};\n"));
                format!("let counter = {{n: 0}};\n{pairs}counter.n")
            }
            Self::Functions => {
                // A chain of calls would measure the stack instead, so each calls the one at half its number.
                let functions = repeat(n, |i| format!("fn f{i}(x: Int) -> Int {{ f{}(x) + {} }}\n", i / 2, i - i / 2));
                format!("fn f0(x: Int) -> Int {{ x }}\n{functions}f{n}(0)")
            }
            Self::Sum => format!("let one = {{n: 1}};\none.n{}", "\n+ one.n".repeat(n - 1)),
            Self::ElseIf => {
                let branches = repeat(n, |i| format!("else if x == {i} {{ {i} }}\n"));
                format!("fn pick(x: Int) -> Int {{\nif x == 0 {{ 0 }}\n{branches}else {{ -1 }}\n}}\npick({n})")
            }
            Self::Fields => {
                let types = repeat(n, |i| format!("f{i}: Int,\n"));
                let values = repeat(n, |i| format!("f{i}: 1,\n"));
                let reads = repeat(n, |i| format!("total += view.f{i};\n"));
                format!(
                    "type Wide = {{{types}}};\nlet wide = {{{values}}};\nlet view: readonly Wide = wide;\n\
                     let mut total = 0;\n{reads}total"
                )
            }
            Self::DeepRecords => {
                // The innermost types are equivalent but not identical, so that no level is settled by equality.
                let levels = repeat(n, |i| {
                    let j = i - 1;
                    format!("type A{i} = {{f: A{j}}};\ntype B{i} = {{f: B{j}}};\nlet v{i}: A{i} = {{f: v{j}}};\n")
                });
                format!(
                    "type A0 = {{n: Int}};\ntype B0 = {{n: Int}} & readonly {{n: Top}};\nlet v0: A0 = {{n: {n}}};\n\
                     {levels}let part: B{n} = v{n};\n{}part.n",
                    "let part = part.f;\n".repeat(n)
                )
            }
            Self::Polyread => format!(
                "fn same(cell: polyread {{n: Int}}) -> polyread {{n: Int}} {{ cell }}\n\
                 let view = seal {{n: {n}}};\n{}view{}.n",
                "same(".repeat(n),
                ")".repeat(n)
            ),
            Self::Doubling => format!("let v = {n};\n{}{}v", "let v = (v, v);\n".repeat(n), "let v = v.1;\n".repeat(n)),
        };
        Program { text, result: n }
    }
}
