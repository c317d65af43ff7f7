//! The page that both sides parse. A round parses it, walks the tree for a checksum, and drops the tree.

/// A page of at least `bytes` bytes, with the mix of text, links, lists and tables of a reference manual.
pub fn page(bytes: usize) -> String {
    let mut page = String::from("<!DOCTYPE html><html><head><title>Manual</title></head><body>\n");
    let mut n = 0;
    while page.len() < bytes {
        n += 1;
        page += &format!(
            "<section id=\"s{n}\" class=\"entry level-{level}\">\n\
             <h2><a href=\"#s{n}\">Entry {n}</a></h2>\n\
             <p>The <code>item_{n}</code> is <em>shared</em> &amp; may be changed by any of its owners. See \
             <a href=\"/entries/{level}.html\" title=\"Related\">the related entries</a> for more.</p>\n\
             <ul><li>First<li>Second, with <b>bold <i>and italic</i></b> text<li>Third</ul>\n\
             <table class=\"facts\"><tr><th>Name<th>Size<tr><td>item_{n}<td>{size}</table>\n\
             <!-- end of entry {n} --></section>\n",
            level = n % 7,
            size = n * 37 % 1000,
        );
    }
    page
}

/// Adds a node to a checksum, in document order. `size` is its number of attributes, or the length of its text.
pub fn mix(checksum: i64, size: usize) -> i64 {
    (checksum * 31 + size as i64 + 1) % 1_000_000_007
}
