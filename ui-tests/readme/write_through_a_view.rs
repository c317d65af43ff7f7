fsubm::fsubm! {
    mod plan {
        pub struct Task { pub days: Int, pub needs: Array<Task> }

        impl Task {
            pub fn delay(self, days: Int) { self.days += days; }
        }
    }
}

fn main() {
    let launch = plan::Task::new(1, vec![]);
    launch.delay(2);
    let view = launch.seal();
    for needed in view.needs() {
        needed.delay(2);
    }
}
