use fsubm::fsubm;

fsubm! {
    mod plan {
        pub type Task = {name: Str, days: Int, needs: Array<Task>};

        pub fn review(task: Task, plugin: fn(readonly Task)) { plugin(task) }
    }
}

fn main() {
    let launch = plan::Task::new("launch", 1, vec![]);
    plan::review(&launch, |task| {
        for needed in task.needs() {
            needed.set_days(0);
        }
    });
}
