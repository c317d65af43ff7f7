//! Structs as Rust sees them: handles, accessors, and what privacy leaves out. `ui-tests` has what must not compile.

use std::collections::HashSet;

use fsubm::{Array, ReadOnly, Set, fsubm};

use self::shop::{Account, Empty, Item, Labelled, Open, Stock};

fsubm! {
    mod shop {
        pub struct Item { pub price: Int, pub name: Str }
        pub struct Empty {}
        pub struct Labelled<X> { pub label: Str, pub value: X }
        pub struct Account {
            zone: Int,
            pub owner: Str,
            pub(crate) limit: Int,
            audit: for<X> fn(X) -> X,
            pub balance: Int,
        }
        #[derive(Debug)]
        pub struct Open { pub shown: Int, secret: Int }
        pub struct Fresh { pub new: Bool, age: Int }
        pub type Stock = Labelled<Item>;
        pub(crate) struct Receipt { pub total: Int, pub(super) number: Int }
        struct Ticket { secret: Int, pub seat: Int }

        impl Ticket {
            pub fn secret(readonly self) -> Int { self.secret }
        }

        pub fn open(owner: Str) -> Account { Account { zone: 1, owner, limit: 5, audit: for<X> |x: X| x, balance: 7 } }
        pub fn limit(account: readonly Account) -> Int { account.limit }
        pub fn debug() -> Open { Open { shown: 1, secret: 2 } }
        pub fn fresh() -> Fresh { Fresh { new: true, age: 0 } }
        pub fn price(item: readonly Item) -> Int { item.price }
        pub fn item(price: Int) -> Item { Item { name: "pen", price } }
        pub fn receipt() -> Receipt { Receipt { total: 3, number: 4 } }
        pub fn ticket() -> Ticket { Ticket { secret: 9, seat: 12 } }
        pub fn distinct(items: readonly Array<Item>) -> Set<readonly Item> {
            let set: Set<readonly Item> = Set::new();
            for item in items { set.insert(item); }
            set
        }
        pub fn count(set: readonly Set<Item>) -> Int { set.len() }
    }

    mod till {
        use super::shop::*;

        pub fn sell(account: Account, item: readonly Item) { account.limit -= 1; account.balance -= item.price; }
        pub fn gift() -> Item { Item { price: 0, name: "gift" } }
        pub fn peek() -> Int { ticket().secret() + receipt().number }
    }
}

#[test]
fn a_struct_is_a_shared_handle() {
    let item = Item::new(3, "pen");
    let (alias, view): (Item, Item<ReadOnly>) = (item.clone(), item.seal());
    assert_eq!(alias.set_price(4), 3);
    assert_eq!((view.price(), shop::price(&item), shop::price(&view)), (4, 4, 4));
    assert!(item == view && item != Item::new(4, "pen") && Empty::new() != Empty::new());
    assert_eq!(HashSet::from([item, alias]).len(), 1);
}

#[test]
fn both_languages_build_the_same_struct() {
    assert_eq!(format!("{:?}", Item::new(3, "pen")), r#"Item { price: 3, name: "pen" }"#);
    assert_eq!(format!("{:?}", shop::item(3)), r#"Item { price: 3, name: "pen" }"#);
    assert_eq!(format!("{:?}", (Empty::new(), till::gift())), r#"(Empty, Item { price: 0, name: "gift" })"#);
}

#[test]
fn accessors_find_their_fields_among_private_ones() {
    let account: Account = shop::open("Ada");
    assert_eq!((account.owner(), account.limit(), account.balance()), ("Ada".into(), 5, 7));
    account.set_limit(9);
    till::sell(&account, Item::new(2, "pen"));
    assert_eq!((shop::limit(&account), account.balance()), (8, 5));
}

#[test]
fn only_plain_pub_fields_print_unless_debug_is_derived() {
    assert_eq!(format!("{:?}", shop::open("Ada")), r#"Account { owner: "Ada", balance: 7, .. }"#);
    assert_eq!(format!("{:?}", shop::debug() as Open), "Open { shown: 1, secret: 2 }");
    assert!(!fsubm::to_dot(&shop::open("Ada")).contains("zone"));
}

#[test]
fn a_field_may_be_called_new_when_there_is_no_constructor() {
    assert!(shop::fresh().new());
}

#[test]
fn an_alias_is_the_same_rust_type_and_a_view_is_deep() {
    let stock: Stock = Labelled::new("pens", Item::new(1, "pen"));
    let view: Stock<ReadOnly> = stock.seal();
    let item: Item<ReadOnly> = view.value();
    stock.value().set_price(2);
    assert_eq!(item.price(), 2);
}

#[test]
fn restricted_and_private_structs_cross_with_their_visible_fields() {
    let receipt: shop::Receipt = shop::receipt();
    assert_eq!((receipt.total(), receipt.number(), till::peek()), (3, 4, 13));
    let ticket = shop::ticket();
    assert_eq!((ticket.set_seat(1), format!("{ticket:?}")), (12, "Ticket { seat: 1, .. }".into()));
}

#[test]
fn a_snippet_declares_imports_and_returns_structs() {
    let item = Item::new(3, "pen");
    let (line, same): (_, Item) = fsubm! {
        use shop::Item;
        struct Line { count: Int, pub item: Item }
        let line = Line { count: 2, item: rust!(&item) };
        line.item.price *= line.count;
        (line, line.item)
    };
    assert_eq!((line.item().price(), same), (6, item));
}

#[test]
fn sets_cross_in_signatures() {
    let item = Item::new(1, "pen");
    let distinct: Set<Item<ReadOnly>> = shop::distinct(Array::from([&item, &item]));
    assert_eq!(distinct.len(), 1);
    let set = Set::new();
    set.insert(&item);
    assert_eq!((shop::count(&set), shop::count(set.seal())), (1, 1));
}
