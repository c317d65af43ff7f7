//! What `.ci/outside` builds in a crate of its own.

fsubm::fsubm! {
    mod plan {
        #[derive(Serialize, Deserialize)]
        pub struct Task { pub days: Int, needs: Array<Task> }

        impl Task {
            pub fn new(days: Int) -> Self { Self { days, needs: [] } }
            pub fn need(self, other: Task) { self.needs.push(other); }
            pub fn first_need(polyread self) -> polyread Task { self.needs[0] }
        }
    }
}

fn main() -> serde_json::Result<()> {
    let task = plan::Task::new(40);
    task.need(&task);
    let loaded: plan::Task = serde_json::from_str(&serde_json::to_string(&task)?)?;
    let view = loaded.seal().first_need();
    loaded.set_days(loaded.days() + fsubm::fsubm! { let cell = {n: 2}; (seal cell).n });
    println!("{}", view.days());
    Ok(())
}
