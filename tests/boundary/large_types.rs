//! Types that are huge or deep must neither exhaust rustc nor overflow its stack.

use fsubm_harness::scratch::Scratch;

/// The lines that `line` makes of 1 to `count`, each with the number before it.
fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (1..=count).map(|n| line(n, n - 1) + "\n").collect()
}

/// A snippet whose value is `wrap` applied `levels` times to `0`.
fn nested(levels: usize, wrap: &str) -> String {
    let steps = lines(levels, |n, before| format!("let v{n} = {};", wrap.replace('_', &format!("v{before}"))));
    format!("fsubm! {{ let v0 = 0; {steps} v{levels} }}")
}

#[test]
fn huge_types_cross() {
    let fields = lines(500, |n, _| format!("f{n}: {n},"));
    let field_types = lines(500, |n, _| format!("f{n}: Int,"));
    let arguments = lines(500, |n, _| format!("{n},"));
    let enums = lines(60, |n, before| format!("pub enum E{n} {{ Both(E{before}, E{before}), Neither }}"));
    let aliases = lines(60, |n, before| format!("type A{n}<X> = {{l: A{before}<(X, Int)>, r: A{before}<(Int, X)>}};"));
    let composed = lines(60, |n, before| format!("type C{n}<X> = C{before}<C{before}<X>>;"));
    let [records, tuples] = ["{a: _, b: _}", "(_, _)"].map(|wrap| nested(60, wrap));
    let [chain, options] = ["{a: _}", "Some(_)"].map(|wrap| nested(2_000, wrap));
    let deepest = nested(12, "Some([_])");
    let path = ".a()".repeat(60);
    let source = format!(
        "use fsubm::{{Opaque, fsubm}};
        fsubm! {{ mod large {{
            pub type Wide = {{ {field_types} }};
            pub enum E0 {{ Only }} {enums}
            type A0<X> = {{x: X}}; {aliases}
            type C0<X> = Array<X>; {composed}
            pub type Holder = {{branching: Option<A60<Int>>, composed: Option<C60<Int>>}};
            pub fn holder() -> Holder {{ {{branching: None, composed: None}} }}
            pub fn last() -> E60 {{ E60::Both(E59::Neither, E59::Neither) }}
        }} }}
        fn main() {{
            let _: [Opaque; 2] = [{tuples}, {options}];
            let (records, chain, wide, deepest) = ({records}, {chain}, fsubm! {{ {{ {fields} }} }}, {deepest});
            println!(\"{{}} {{}} {{}}\", records{path}, format!(\"{{:?}}\", chain{path}).len(), deepest.is_some());
            println!(\"{{}} {{}}\", wide.f500(), large::Wide::new({arguments}).f250());
            println!(\"{{:?}} {{:?}}\", large::last(), large::holder().composed());
        }}"
    );
    let output = Scratch::new("large-types").file("src/main.rs", &source).run();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "0 9701 true\n500 250\nBoth(Neither, Neither) None\n");
}
