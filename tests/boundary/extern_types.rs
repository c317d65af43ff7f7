//! Rust's own values in the graph.

use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::sync::Arc;

use fsubm::{Array, Map, collect_cycles, fsubm};

use self::build::{Host, Package, Path, Source};

/// Neither `Clone` nor public. The `Arc` counts how many are alive.
#[derive(Debug)]
struct Token(#[expect(dead_code, reason = "it is only counted")] Arc<()>);

fsubm! {
    mod build {
        pub extern type Path: Eq + Hash = std::path::PathBuf;
        pub extern type Host: PartialEq + Display = std::net::Ipv4Addr;
        pub(crate) extern type Ipv4Addr = Ipv4Addr;
        pub(super) extern type Token = super::Token;
        extern type Bytes = Vec<u8>;

        impl Path {
            pub extern fn is_absolute(self) -> Bool = |path| path.is_absolute();
            pub extern fn join(self, name: Str) -> Self = |path, name| path.join(&*name);
            pub extern fn root() -> Self = || "/".into();
            extern fn same(self) -> Self = |path| path;
        }

        impl Host {
            pub extern fn parse(text: Str) -> Self = |text| text.parse().unwrap();
            pub extern fn try_parse(text: Str) -> Option<Self> = |text| text.parse().ok().map(|ip: std::net::Ipv4Addr| Self::from(ip));
        }

        pub struct Package { pub host: Host, pub files: Map<Path, Int>, pub needs: Array<Package> }
        pub(super) struct Holder { pub token: Token, pub next: Option<Holder> }
        pub enum Source { Local(Path), Remote(Host) }

        pub extern fn bytes(text: Str) -> Bytes = |text| text.as_bytes().to_vec();
        pub extern fn size(bytes: Bytes) -> Int = |bytes| bytes.len() as i64;
        pub fn describe(host: Host) -> Str { format!("{host} {host:?}") }
        pub fn same(path: Path) -> readonly Path { path.same() }
        pub(crate) fn plain(address: Ipv4Addr) -> Top { address }
    }
}

#[test]
fn the_plain_value_the_wrapper_and_a_reference_will_all_do() {
    let package = Package::new(Ipv4Addr::LOCALHOST, Map::new(), vec![]);
    assert_eq!(package.host().octets(), [127, 0, 0, 1]);
    let old = package.set_host(Ipv4Addr::BROADCAST);
    assert_eq!(build::describe(&old), "127.0.0.1 127.0.0.1");
    assert_eq!(build::describe(package.set_host(old)), "255.255.255.255 255.255.255.255");
}

#[test]
fn the_listed_traits_work_in_both_languages() {
    let files: Map<Path, i64> = Map::new();
    files.insert(Path::from(PathBuf::from("a")), 1);
    assert_eq!(files.get(Path::from(PathBuf::from("a"))), Some(1));
    assert_eq!(format!("{:>8} {files:?}", Host::parse("1.2.3.4")), r#" 1.2.3.4 {"a": 1}"#);
    assert!(Host::parse("1.2.3.4") == Host::try_parse("1.2.3.4").unwrap() && Host::try_parse("x").is_none());
    assert_ne!(Source::Local(Path::root()), Source::Remote(Ipv4Addr::LOCALHOST.into()));
}

#[test]
fn an_extern_method_may_forward_to_the_rust_method_of_its_name() {
    assert_eq!(*Path::root().join("a"), PathBuf::from("/a"));
    assert!(!Path::from(PathBuf::from("a")).is_absolute());
}

#[test]
fn a_value_is_stored_once_and_crosses_threads() {
    let path = Path::root();
    let back = build::same(Array::from([&path]).seal().first().unwrap());
    assert!(std::ptr::eq(&*path, &*back));
    assert_eq!(std::thread::spawn(move || build::same(back)).join().unwrap(), path);
}

#[test]
fn a_value_in_a_dead_cycle_is_dropped_once_nothing_refers_to_it() {
    let count = Arc::new(());
    let holder = build::Holder::new(Token(count.clone()), None);
    holder.set_next(Some(holder.clone()));
    let token = holder.token();
    drop(holder);
    collect_cycles();
    assert_eq!(Arc::strong_count(&count), 2);
    drop(token);
    assert_eq!(Arc::strong_count(&count), 1);
}

#[test]
fn a_private_extern_type_crosses_without_its_name() {
    let bytes = build::bytes("abc");
    assert_eq!((bytes[0], build::size(&bytes), build::size(vec![1])), (b'a', 3, 1));
    assert_eq!(fsubm! { use build::bytes; bytes("ab") }.len(), 2);
}

#[test]
fn each_declaration_is_a_type_of_its_own() {
    let other = build::plain(Ipv4Addr::LOCALHOST);
    assert!(fsubm! {
        use build::Host;
        let host: Host = rust!(Ipv4Addr::LOCALHOST);
        host as Top != rust!(other) as Top
    });
}

#[test]
fn a_snippet_declares_extern_types() {
    let (joined, same, count) = fsubm! {
        use build::Path;
        extern type PathBuf: Eq = PathBuf;
        extern type Paths = Vec<Path>;
        extern fn push(path: PathBuf) -> Option<PathBuf> = |path| Some(PathBuf::from(path.join("b")));
        extern fn count(paths: Paths) -> Int = |paths| paths.len() as i64;

        let path: PathBuf = rust!(PathBuf::from("a"));
        (push(path).unwrap(), push(path) == rust!(Some(PathBuf::from("a/b").into())) as Option<PathBuf>, count(rust!(vec![Path::root()])))
    };
    assert_eq!((&*joined, same, count), (&PathBuf::from("a/b"), true, 1));
}
