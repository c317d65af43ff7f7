//! A variant whose whole payload is a small `Int` has a form of its own. Rust must read both forms, whatever the declared
//! type of the payload and wherever the variant is.

use fsubm::Array;

use self::data::{Code, Holder, Payload};

fsubm::fsubm! {
    mod data {
        pub type Count = Int;

        pub enum Payload<X> {
            Empty,
            Plain(Int),
            Named { count: Count },
            Viewed(readonly Int),
            Generic(X),
            Any(Top),
            Maybe(Option<Int>),
            Pair(Int, X),
            Next(Payload<X>),
        }

        #[fsubm(owned)]
        pub enum Code { Text(Str), Number(Int) }

        pub struct Holder { pub payload: Payload<Int>, pub code: Code }

        pub fn any(number: Int) -> Payload<Int> { Payload::Any(number) }
    }
}

const NUMBERS: [i64; 7] = [0, -1, i32::MAX as i64, i32::MAX as i64 + 1, i32::MIN as i64, i32::MIN as i64 - 1, i64::MIN];

#[test]
fn an_int_of_any_size_comes_back_from_any_payload_and_any_place() {
    for number in NUMBERS {
        let payloads = [
            (Payload::Plain(number), format!("Plain({number})")),
            (Payload::Named { count: number }, format!("Named {{ count: {number} }}")),
            (Payload::Viewed(number), format!("Viewed({number})")),
            (Payload::Generic(number), format!("Generic({number})")),
            (data::any(number), format!("Any({number})")),
            (Payload::Maybe(Some(number)), format!("Maybe(Some({number}))")),
            (Payload::Pair(number, number), format!("Pair({number}, {number})")),
        ];
        for (payload, text) in payloads {
            let (holder, array) = (Holder::new(&payload, Code::Number(number)), Array::from([&payload]));
            let Payload::Next(lazy) = Payload::Next(payload.into()) else { unreachable!() };
            let read = [
                lazy.get(),
                holder.payload(),
                holder.seal().payload(),
                holder.set_payload(Payload::Empty),
                array.get(0).unwrap(),
                array.find(|_| true).unwrap(),
            ];
            assert_eq!(read.map(|payload| format!("{payload:?}")), [text.as_str(); 6]);
            assert_eq!(holder.code(), Code::Number(number));
        }
    }
}
