use fsubm::fsubm;

#[derive(Debug)]
pub struct Socket;

fsubm! {
    mod model {
        pub struct Plain { pub n: Int }
        pub extern type Byte = u8;
        type Nest = Array<Nest>;

        #[derive(Serialize)]
        pub struct Report { pub n: Int }

        #[derive(Serialize, Deserialize)]
        pub struct Task {
            point: Array<{x: Int}>,
            callback: fn() -> Int,
            anything: Top,
            plain: Option<Plain>,
            report: Report,
            byte: Byte,
            nest: Nest,
            both: Report & {m: Int},
        }
    }
}

fsubm! {
    mod sound {
        pub extern type Socket: Serialize = super::Socket;
        pub struct Plain { pub n: Int }

        #[derive(Serialize)]
        pub struct Report { pub n: Int }
    }
}

fn main() {
    _ = serde_json::from_str::<model::Task>("");
    _ = serde_json::to_string(&fsubm::Array::from([sound::Plain::new(1)]));
    _ = serde_json::from_str::<fsubm::Array<sound::Report>>("");
}
