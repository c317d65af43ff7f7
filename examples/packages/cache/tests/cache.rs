//! The cache, as another crate sees it.

use fsubm_cache::{Cache, Error};

#[test]
fn it_drops_what_was_used_longest_ago() -> anyhow::Result<()> {
    let cache = Cache::new(6)?;
    for (key, weight) in [("a", 2), ("b", 2), ("c", 2)] {
        cache.insert(key, weight * 10, weight)?;
    }
    assert_eq!((cache.get("a"), cache.seal().peek("b")), (Some(20), Some(20)));
    cache.insert("d", 0, 3)?;
    assert_eq!((cache.keys().join(" "), cache.used()), ("a d".into(), 5));
    cache.insert("a", 1, 1)?;
    assert_eq!((cache.keys().join(" "), cache.used(), cache.remove("b")), ("d a".into(), 4, None));
    Ok(())
}

#[test]
fn its_errors_go_into_anyhow_and_change_nothing() {
    let cache = Cache::new(2).unwrap();
    cache.insert("key", 1, 1).unwrap();
    let error = anyhow::Error::from(cache.insert("key", 2, 3).unwrap_err());
    assert_eq!(error.to_string(), "`key` weighs 3, and the whole cache holds 2");
    assert!(matches!(error.downcast_ref(), Some(Error::TooHeavy { weight: 3, .. })));
    assert_eq!(cache.peek("key"), Some(1));
    assert_eq!(Cache::<i64>::new(0).unwrap_err().to_string(), "a capacity or a weight must be positive, but this is 0");
}

#[test]
fn printing_shows_nothing_private() {
    assert_eq!(format!("{:?}", Cache::<i64>::new(1).unwrap()), "Cache { .. }");
}
