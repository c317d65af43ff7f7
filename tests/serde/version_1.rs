//! The files in `version-1` must load for ever. Neither they nor the declarations here may change.

use std::cmp::Ordering;

use self::library::{Book, Library, Query, Status};
use crate::formats::{bytes, cbor, json};

const JSON: &str = include_str!("version-1/library.json");
const POSTCARD: &[u8] = include_bytes!("version-1/library.postcard");
const CBOR: &[u8] = include_bytes!("version-1/library.cbor");

fsubm::fsubm! {
    mod library {
        pub extern type Path: Eq + Hash + Serialize + Deserialize = std::path::PathBuf;

        #[derive(Serialize, Deserialize)]
        pub enum Status { Shelved, Lent(Str), Moved(Int, Int), Lost { year: Int, note: Option<Str> } }

        #[derive(Serialize, Deserialize)]
        pub enum Query { All, Not(Query), Cites(readonly Book) }

        #[derive(Serialize, Deserialize)]
        pub struct Book {
            pub title: Str,
            pub status: Status,
            pub cites: Array<Book>,
            pub library: readonly Library,
            pub blurb: Str,
        }

        #[derive(Serialize, Deserialize)]
        pub struct Library {
            pub books: Array<Book>,
            pub catalogue: readonly Array<Book>,
            pub scans: Map<Book, Path>,
            pub tags: Set<(Str, Bool)>,
            pub floats: Array<Float>,
            pub options: Array<Option<Option<()>>>,
            pub checks: Array<Result<Ordering, Int>>,
            pub query: Query,
            visits: Int,
        }

        impl Library {
            pub fn visits(readonly self) -> Int { self.visits }
        }

        pub fn sample(shared: Path, other: Path) -> Library {
            let books: Array<Book> = [];
            let library = Library {
                books, catalogue: books, scans: Map::new(), tags: Set::new(), query: Query::All, visits: -7,
                floats: [1.5, -0.0, Float::INFINITY, Float::NEG_INFINITY, Float::NAN],
                options: [None, Some(None), Some(Some(()))],
                checks: [Ok(Ordering::Less), Err(9223372036854775807)],
            };
            let blurb = "blurb ".repeat(22);
            for status in [Status::Shelved, Status::Lent("Zoë"), Status::Moved(1, 2), Status::Lost { year: 1999, note: None }] {
                books.push(Book { title: format!("Book {}", books.len()), status, cites: [], library, blurb });
            }
            books[0].cites.push(books[1]);
            books[1].cites.push(books[0]);
            library.scans.insert(books[2], shared);
            library.scans.insert(books[0], shared);
            library.scans.insert(books[1], other);
            library.tags.insert(("rare", true));
            library.query = Query::Cites(books[3]);
            for _ in 0..9 { library.query = Query::Not(library.query); }
            library
        }
    }
}

fn sample() -> Library {
    library::sample(std::path::PathBuf::from("scans/a.pdf"), std::path::PathBuf::from("scans/b.pdf"))
}

fn assert_is_the_sample(library: &Library) {
    let books: Vec<Book> = library.books().iter().collect();
    let statuses =
        [Status::Shelved, Status::Lent("Zoë".into()), Status::Moved(1, 2), Status::Lost { year: 1999, note: None }];
    assert_eq!(Vec::from_iter(books.iter().map(Book::status)), statuses);
    assert!(library.catalogue() == library.books());
    assert!(books.iter().all(|book| book.library() == *library && book.blurb() == "blurb ".repeat(22)));
    assert!(books[0].cites().get(0).unwrap().cites().get(0).unwrap() == books[0]);
    let scans = library.scans().iter().map(|(book, path)| format!("{} {}", book.title(), path.display()));
    assert_eq!(Vec::from_iter(scans), ["Book 2 scans/a.pdf", "Book 0 scans/a.pdf", "Book 1 scans/b.pdf"]);
    assert!(library.tags().contains(("rare", true)));
    assert_eq!(format!("{:?}", library.floats()), "[1.5, -0.0, inf, -inf, NaN]");
    assert_eq!(Vec::from_iter(library.options().iter()), [None, Some(None), Some(Some(()))]);
    assert_eq!(Vec::from_iter(library.checks().iter()), [Ok(Ordering::Less), Err(i64::MAX)]);
    assert_eq!(library.query(), (0..9).fold(Query::Cites(books[3].seal()), |query, _| Query::Not(query.into())));
    assert_eq!(library.visits(), -7);
}

#[test]
fn the_committed_files_load() {
    assert_is_the_sample(&serde_json::from_str(JSON).unwrap());
    assert_is_the_sample(&postcard::from_bytes(POSTCARD).unwrap());
    assert_is_the_sample(&ciborium::from_reader(CBOR).unwrap());
}

#[test]
fn this_release_writes_the_same_files() {
    assert_eq!(serde_json::to_value(sample()).unwrap(), JSON.parse::<serde_json::Value>().unwrap());
    assert_eq!(json(&sample()), json(&serde_json::from_str::<Library>(JSON).unwrap()));
    assert_eq!(bytes(&sample()), POSTCARD);
    assert_eq!(cbor(&sample()), CBOR);
}
