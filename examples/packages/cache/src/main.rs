//! Uses the cache from another crate: `cargo run -p fsubm-cache`.

use anyhow::Context;
use fsubm::Str;
use fsubm_cache::Cache;

fn store(cache: &Cache<Str>, path: &str, page: &str) -> anyhow::Result<()> {
    cache.insert(path, page, page.len().try_into()?).with_context(|| format!("cannot cache {path}"))
}

fn main() -> anyhow::Result<()> {
    let cache = Cache::new(16)?;
    store(&cache, "/", "Welcome")?;
    store(&cache, "/tea", "Green")?;
    cache.get("/");
    store(&cache, "/cake", "Lemon")?;
    println!("{:?} weigh {}", cache.keys(), cache.used());

    if let Err(error) = store(&cache, "/menu", "Far too much to choose from") {
        println!("{error:#}");
    }
    Ok(())
}
