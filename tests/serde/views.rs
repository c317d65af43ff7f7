//! Loading seals what is declared `readonly`, and no file can lead from a view to a write.

use fsubm::__runtime::value_of;
use fsubm::ReadOnly;

use self::shop::{Aliases, Item, Lists, Offer, Shelves, Stock};
use crate::formats::{file, json, refusal, reloaded};

fsubm::fsubm! {
    mod shop {
        #[derive(Serialize, Deserialize)]
        pub struct Item { pub price: Int }

        #[derive(Serialize, Deserialize)]
        pub struct Shelves<T> { pub shown: Array<T>, pub stored: Array<Item> }

        #[derive(Serialize, Deserialize)]
        pub struct Stock { pub view: readonly Array<readonly Array<Item>>, pub rows: Array<Array<Item>>, pub best: readonly Item }

        #[derive(Serialize, Deserialize)]
        pub enum List<T> { Nil, Cons(T, List<T>) }

        #[derive(Serialize, Deserialize)]
        pub struct Lists { pub mixed: List<(readonly Item, Item)>, pub plain: List<(Item, Item)> }

        #[derive(Serialize, Deserialize)]
        pub enum Colour { Red }

        #[derive(Serialize, Deserialize)]
        pub struct Aliases {
            pub a: Array<readonly (Colour, Option<Item>)>,
            pub b: Array<(Colour, Option<readonly Item>)>,
            pub ints: readonly Array<Int>,
            pub strings: readonly Array<Str>,
        }

        pub fn stock() -> Stock {
            let item = Item { price: 1 };
            let rows = [[item]];
            Stock { view: rows, rows, best: item }
        }

        #[derive(Serialize, Deserialize)]
        pub struct Offer<T> { pub item: T, pub again: Option<Offer<Item>> }

        pub fn widened() -> readonly Offer<readonly Item> {
            let offer = Offer { item: Item { price: 1 }, again: None };
            offer.again = Some(offer);
            offer
        }

        pub fn aliases(is_one_empty_array: Bool) -> Aliases {
            let a: Array<(Colour, Option<readonly Item>)> = [];
            let ints: Array<Never> = [];
            let other: Array<Never> = [];
            Aliases { a, b: a, ints, strings: if is_one_empty_array { ints } else { other } }
        }
    }
}

/// The stored value of a field. A getter would seal it by its type.
fn stored(object: &impl fsubm::Data, label: &str) -> fsubm::__runtime::Value {
    let object = value_of(object);
    object.slot_at(object.as_shape().unwrap().position(label).unwrap()).unwrap().get()
}

#[test]
fn a_view_loads_as_a_view_or_as_a_mutable_graph() {
    let original = shop::stock();
    assert_eq!(json(&original.seal()), json(&original));
    for view in reloaded::<Stock<ReadOnly>>(&original.seal()) {
        assert!(value_of(&view).is_sealed());
    }
    for stock in reloaded::<Stock>(&original.seal()) {
        assert!(stored(&stock, "view").is_sealed() && stored(&stock, "best").is_sealed());
        // The file first mentions the rows as a view of views, yet this must not find them sealed.
        stock.rows().get(0).unwrap().get(0).unwrap().set_price(2);
        assert_eq!((stock.best().price(), original.best().price()), (2, 1));
    }
}

#[test]
fn one_array_cannot_be_mutable_at_two_types() {
    let text = file("0", r#"{"Shelves":{"shown":1,"stored":1}},{"Array":[2]},{"Item":{"price":1}}"#);
    let conflict = "one object has both the type `Array<readonly Item>` and, in the field `stored` of `Shelves`, \
                    the type `Array<Item>`";
    assert_eq!(refusal::<Shelves<Item<ReadOnly>>>(&text), format!("objects[1]: {conflict}"));
    assert_eq!(refusal::<Shelves<Item<ReadOnly>, ReadOnly>>(&text), format!("objects[1]: {conflict}"));
    assert_eq!(json(&serde_json::from_str::<Shelves<Item>>(&text).unwrap()), text);
}

#[test]
fn a_view_may_be_wider_than_the_mutable_references_to_its_object() {
    for view in reloaded::<Offer<Item<ReadOnly>, ReadOnly>>(&shop::widened()) {
        assert_eq!(value_of(&view.again().unwrap()).identity(), value_of(&view).identity());
    }
    // As a mutable graph, a view could go in by the root and come out mutable by `again`.
    assert!(refusal::<Offer<Item<ReadOnly>>>(&json(&shop::widened())).starts_with("objects[0]: one object has both"));
}

#[test]
fn equivalent_types_are_one_type() {
    for loaded in reloaded::<Aliases>(&shop::aliases(false)) {
        assert!(loaded.a() == loaded.b());
    }
    assert_eq!(
        serde_json::to_string(&shop::aliases(true)).unwrap_err().to_string(),
        "cannot save the graph: one object has both the type `Array<Int>` and, in the field `strings` of `Aliases`, \
         the type `Array<Str>`"
    );
}

#[test]
fn a_shared_variant_is_sealed_only_where_its_type_says() {
    let text = file("0", r#"{"Lists":{"mixed":1,"plain":1}},{"List":{"Cons":[[2,2],"Nil"]}},{"Item":{"price":1}}"#);
    let lists: Lists = serde_json::from_str(&text).unwrap();
    let seals = |label| Vec::from_iter(stored(&lists, label).borrow().part(0).parts().map(|item| item.is_sealed()));
    assert_eq!((seals("mixed"), seals("plain")), (vec![true, false], vec![false, false]));
}
