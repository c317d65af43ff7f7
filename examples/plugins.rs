//! A project planner with plug-ins.
//!
//! The model is a graph of tasks and teams that point at each other, declared in an `fsubm!` module. The plug-ins are
//! plain Rust closures. Each gets a view of the live graph: nothing is copied, and none of them can change it.

use fsubm::{Array, ReadOnly, fsubm};

use plan::{Finding, Project, Task, Team};

fsubm! {
    mod plan {
        /// Which team owns which task is stored in both directions. Those fields are private, so that only
        /// [`Project::assign`] can change them, and they stay in step.
        pub struct Team { pub name: Str, tasks: Array<Task> }
        pub struct Task { pub name: Str, pub days: Int, pub needs: Array<Task>, owner: Option<Team> }
        pub struct Project { pub tasks: Array<Task>, pub teams: Array<Team>, pub plugins: Map<Str, Plugin> }

        /// A plug-in can follow any edge of the project, and write through none.
        pub type Plugin = fn(readonly Project) -> Array<Finding>;

        pub enum Finding {
            Note(Str),
            /// A plug-in may only propose a change. Whether it happens is up to the application.
            Assign { task: readonly Task, team: readonly Team },
        }

        impl Team {
            pub fn workload(readonly self) -> Int { self.tasks.map(|task| task.days).sum() }
        }

        impl Task {
            /// The result is writable exactly if `self` is.
            pub fn owner(polyread self) -> Option<polyread Team> { self.owner }

            /// The day on which the task can be done at the earliest.
            pub fn finish(readonly self) -> Int { self.days + self.needs.map(Task::finish).max().unwrap_or(0) }
        }

        impl Project {
            pub fn new() -> Self { Self { tasks: [], teams: [], plugins: Map::new() } }

            pub fn add_team(self, name: Str) -> Team {
                let team = Team { name, tasks: [] };
                self.teams.push(team);
                team
            }

            pub fn add_task(self, name: Str, days: Int, needs: Array<Task>) -> Task {
                let task = Task { name, days, needs, owner: None };
                self.tasks.push(task);
                task
            }

            /// Views are enough to say which task and team are meant, since the right to write comes from `self`.
            pub fn assign(self, task: readonly Task, team: readonly Team) {
                let task = self.tasks.find(|own| own == task).expect("the task is in the project");
                let team = self.teams.find(|own| own == team).expect("the team is in the project");
                if let Some(previous) = task.owner { previous.tasks.retain(|other| other != task); }
                task.owner = Some(team);
                team.tasks.push(task);
            }

            pub fn install(self, name: Str, plugin: Plugin) { self.plugins.insert(name, plugin); }
        }

        /// The task that finishes last.
        pub fn last(tasks: polyread Array<Task>) -> Option<polyread Task> { tasks.max_by_key(Task::finish) }
    }
}

fn install_plugins(project: &Project) {
    project.install("critical path", |project| {
        let backwards = std::iter::successors(plan::last(project.tasks()), |task| plan::last(task.needs()));
        let path: Array<Task<ReadOnly>> = backwards.collect();
        path.reverse(); // The array is this plug-in's own, although the tasks in it are not.
        let (names, days) = (path.map(|task| task.name()).join(" > "), path.last().map_or(0, |task| task.finish()));
        Array::from([Finding::Note(format!("{names} takes {days} days").into())])
    });

    project.install("staffing", |project| {
        let task = project.tasks().find(|task| task.owner().is_none());
        let team = project.teams().iter().min_by_key(Team::workload);
        // `project.assign(..)` would not compile: cannot write through a read-only reference.
        task.zip(team).map(|(task, team)| Finding::Assign { task, team }).into_iter().collect()
    });

    let limit = 8;
    project.install("overwork", move |project| {
        let overworked = project.teams().filter(|team| team.workload() > limit);
        overworked.map(|team| Finding::Note(format!("{} has {} days of work", team.name(), team.workload()).into()))
    });
}

/// Runs each plug-in, follows its proposals, and says what happened.
fn review(project: &Project) -> Vec<String> {
    let mut report = Vec::new();
    for (name, plugin) in project.plugins() {
        for finding in plugin.call(project) {
            report.push(match finding {
                Finding::Note(text) => format!("{name}: {text}"),
                Finding::Assign { task, team } => {
                    project.assign(&task, &team);
                    format!("{name}: {} takes on {}", team.name(), task.name())
                }
            });
        }
    }
    report
}

fn run() -> [Vec<String>; 2] {
    let project = Project::new();
    let [backend, frontend] = ["backend", "frontend"].map(|name| project.add_team(name));
    let design = project.add_task("design", 3, vec![]);
    let server = project.add_task("server", 5, [&design]);
    let client = project.add_task("client", 4, [&design]);
    project.add_task("launch", 1, [&server, &client]);
    for (task, team) in [(&design, &backend), (&server, &backend), (&client, &frontend)] {
        project.assign(task, team);
    }
    install_plugins(&project);

    let before = review(&project);
    client.set_days(9); // The application holds mutable handles, and the plug-ins' views see the change.
    [before, review(&project)]
}

fn main() {
    let [before, after] = run();
    println!("{}\n\nThe client turns out to take 9 days.\n\n{}", before.join("\n"), after.join("\n"));
}

#[test]
fn plugins_see_each_change() {
    let [before, after] = run();
    assert_eq!(before, ["critical path: design > server > launch takes 9 days", "staffing: frontend takes on launch"]);
    assert_eq!(
        after,
        ["critical path: design > client > launch takes 13 days", "overwork: frontend has 10 days of work"]
    );
}
