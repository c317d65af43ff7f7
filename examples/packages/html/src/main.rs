//! Lints an HTML file and prints it as the parser understood it: `cargo run -p fsubm-html -- page.html`.

use fsubm_html::{lint, parse, to_html};

const SAMPLE: &str = "<!doctype html><title>Tea</title><img src=pot.png><li><b>Green<li>Black";

fn main() -> std::io::Result<()> {
    let html = std::env::args_os().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;
    let document = parse(&html);
    for finding in lint::check(&document, &lint::RULES) {
        eprintln!("warning: {finding}");
    }
    println!("{}", to_html(&document));
    Ok(())
}
