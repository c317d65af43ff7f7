// The language's warnings, and those that its attributes cause in Rust.
#![deny(deprecated, unused_must_use)]
use fsubm::fsubm;

fsubm! {
    mod tasks {
        pub struct Task { pub done: Bool, #[deprecated = "use `done`"] pub finished: Bool }

        impl Task {
            #[must_use = "it changes nothing"]
            pub fn is_done(readonly self) -> Bool { self.done }
        }

        fn save() -> Result<Int, Str> { Ok(1) }

        pub fn finished(tasks: polyread Array<Task>) -> polyread Array<Task> {
            save();
            #[allow(unused_must_use)]
            save();
            tasks
        }

        #[deprecated]
        pub fn open(tasks: Array<Task>) -> Array<Task> { tasks.filter(|task| task.done = false) }
    }
}

fn main() {
    let task = tasks::Task::new(false, false);
    task.is_done();
    task.set_finished(true);
    tasks::open([task]);
    fsubm! {
        const LIMIT: Int = 3;
        match 1 { LIMT => 0, _ => 1 };
        (1, [2]) == (1, [2])
    };
}
