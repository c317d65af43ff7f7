//! The second line of defence: whatever leaves at a read-only type is sealed, so the hidden module is no way round.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fsubm::__runtime::{Fault, Value, from_value, value_of};
use fsubm::{Array, Data, Map, fsubm};

use self::vault::{Chain, Secret};

// No `seal` is written here: each reference becomes read-only by subtyping alone.
fsubm! {
    mod vault {
        pub type Secret = {code: Int};
        pub type Holder = {secret: readonly Secret};
        pub type Frozen = readonly {code: Int};
        pub enum Chain { End(Secret), Link(Chain) }

        pub fn view(secret: Secret) -> readonly Secret { secret }
        pub fn generic<X>(x: X) -> readonly X { x }
        pub fn adaptive(secret: polyread Secret) -> polyread Secret { secret }
        pub fn nested(secret: Secret) -> Option<(Int, Result<readonly Secret, Int>)> { Some((0, Ok(secret))) }
        pub fn elements(secret: Secret) -> Array<readonly Secret> { [secret] }
        pub fn unnamed(secret: Secret) -> readonly {code: Int} { secret }
        pub fn frozen(secret: Secret) -> Frozen { secret }
        pub fn top(secret: Secret) -> Top { secret }
        pub fn getter(secret: Secret) -> fn() -> readonly Secret { || secret }
        pub fn lend(secret: Secret, borrower: fn(readonly Secret)) { borrower(secret) }
        pub fn chain(secret: Secret) -> readonly Chain { Chain::Link(Chain::End(secret)) }
    }
}

#[track_caller]
fn assert_refuses(view: &impl Data) {
    assert_value_refuses(value_of(view));
}

#[track_caller]
fn assert_value_refuses(view: Value) {
    assert!(matches!(view.try_set("code", Value::from(0)), Err(Fault::SealedWrite)));
    let forged: Secret = from_value(view);
    let panic = catch_unwind(AssertUnwindSafe(|| forged.set_code(0))).unwrap_err();
    assert_eq!(panic.downcast_ref::<&str>(), Some(&"cannot write through a sealed reference"));
    assert_eq!(forged.code(), 7);
}

#[test]
fn every_way_out_seals() {
    let secret = Secret::new(7);
    assert_refuses(&secret.seal());
    assert_refuses(&vault::view(&secret));
    assert_refuses(&vault::generic(&secret));
    assert_refuses(&vault::adaptive(secret.seal()));
    assert_refuses(&vault::nested(&secret).unwrap().1.unwrap());
    assert_refuses(&vault::elements(&secret).first().unwrap());
    assert_refuses(&vault::Holder::new(&secret).secret());
    assert_refuses(&vault::unnamed(&secret));
    assert_refuses(&vault::frozen(&secret));
    assert_refuses(&vault::top(&secret));
    assert_refuses(&vault::getter(&secret).call());
    vault::lend(&secret, |view| assert_refuses(&view));
    assert_refuses(&fsubm! {
        use crate::seals::vault::Secret;
        extern fn inspect(secret: readonly Secret) = |view| assert_refuses(&view);
        let secret: Secret = rust!(&secret);
        inspect(secret);
        secret as readonly Secret
    });
    assert_eq!(secret.set_code(8), 7, "the owner can still write");
}

#[test]
fn a_lazy_payload_of_a_view_is_sealed_before_it_is_opened() {
    let Chain::Link(rest) = vault::chain(Secret::new(7)) else { panic!("the chain has a link") };
    assert_value_refuses(value_of(&rest).borrow().part(0).own());
}

#[test]
fn a_forged_collection_refuses_writes_and_hands_out_sealed_elements() {
    let secret = Secret::new(7);
    let array: Array<Secret> = from_value(value_of(&vault::generic([&secret])));
    let map: Map<i64, Secret> = from_value(value_of(&Map::from([(1, &secret)]).seal()));
    assert!(catch_unwind(|| array.clear()).is_err() && catch_unwind(|| map.clear()).is_err());
    assert_refuses(&array.first().unwrap());
    assert_refuses(&map.get(1).unwrap());
}

#[test]
fn a_record_with_a_writable_field_is_not_sealed_for_its_polyread_ones() {
    fsubm! {
        mod items {
            pub type Node = {inner: {n: Int}};
            type WithCount<X> = X & {b: Int};

            pub fn make(node: polyread Node) -> (Array<polyread Node & {b: Int}>, fn()) {
                let items: Array<polyread Node & {b: Int}> = [{inner: {n: node.inner.n}, b: 2}];
                (items, || { for item in items { item.b += 1; } })
            }
            pub fn aliased(node: polyread Node) -> WithCount<polyread {a: Int}> { {a: 1, b: 2} }
            pub fn node() -> Node { {inner: {n: 1}} }
        }
    }
    let (items, bump) = items::make(items::node().seal());
    items.push(items.first().unwrap());
    bump.call();
    let item = items.first().unwrap();
    assert_eq!((item.set_b(0), items::aliased(items::node().seal()).set_b(0)), (4, 2));
    assert!(value_of(&item.inner()).is_sealed());

    let item = items::make(items::node()).0.first().unwrap();
    assert_eq!(item.set_inner(item.inner()).set_n(2), 1);
}
