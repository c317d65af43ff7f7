//! A caller's traits mean nothing to generated code, although Rust prefers their methods to ours that take a reference.

use fsubm::{fsubm, lambda_m};

macro_rules! capture {
    ($($name:ident)*) => {
        #[expect(dead_code, reason = "nothing may call these")]
        trait Extension: Sized {
            $(fn $name(self) {})*
        }
    };
}
capture!(append array borrow call equals get into key_hash operate own part read replace slot str truth value variant_index write);

impl<T> Extension for T {}

#[test]
fn a_snippet_and_its_handles_call_by_path() {
    let summary = fsubm! {
        extern type Byte: Eq = u8;
        extern fn byte(n: Int) -> Byte = |n| n as u8;
        let words = ["read", "only"];
        let mut text = "";
        for word in words { text += word; }
        words.push(text);
        {count: words.len(), same: byte(1) == rust!(1) as Byte, last: words[2]}
    };
    assert_eq!(summary.set_count(4), 3);
    assert_eq!(format!("{summary:?}"), r#"{count: 4, last: "readonly", same: true}"#);
}

#[test]
fn lambda_m_calls_by_path() {
    let value = lambda_m! { let r = {x: 1}; r.x = (|n| n + 1)(r.x); if r.x > 1 { r.x } else { 0 } };
    assert_eq!(value.unwrap().as_int(), Some(2));
}
