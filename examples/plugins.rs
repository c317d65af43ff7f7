//! A project planner with plug-ins.
//!
//! The model is a graph of tasks and teams that point at each other, declared in an `fsubm!` module. The plug-ins are
//! plain Rust closures. Each gets a view of the live graph: nothing is copied, and none of them can change it.

use fsubm::{Array, ReadOnly, fsubm};

use plan::{Finding, Project, Task, Team};

fsubm! {
    mod plan {
        pub type Team = {name: Str, tasks: Array<Task>};
        pub type Task = {name: Str, days: Int, owner: Option<Team>, needs: Array<Task>};
        pub type Project = {tasks: Array<Task>, teams: Array<Team>, plugins: Map<Str, Plugin>};

        /// A plug-in can follow any edge of the project, and write through none.
        pub type Plugin = fn(readonly Project) -> Array<Finding>;

        pub enum Finding {
            Note(Str),
            /// A plug-in may only propose a change. Whether it happens is up to the application.
            Assign(readonly Task, readonly Team),
        }

        pub fn add_team(project: Project, name: Str) -> Team {
            let team = Team { name, tasks: [] };
            project.teams.push(team);
            team
        }

        pub fn add_task(project: Project, name: Str, days: Int, needs: Array<Task>) -> Task {
            let task = Task { name, days, owner: None, needs };
            project.tasks.push(task);
            task
        }

        /// Keeps both directions of the edge in step. Views are enough to say which task and team are meant, since
        /// the right to write comes from `project`.
        pub fn assign(project: Project, task: readonly Task, team: readonly Team) {
            let task = project.tasks.find(|own| own == task).expect("the task is in the project");
            let team = project.teams.find(|own| own == team).expect("the team is in the project");
            if let Some(previous) = task.owner { previous.tasks.retain(|other| other != task); }
            task.owner = Some(team);
            team.tasks.push(task);
        }

        /// The day on which a task can be done at the earliest.
        pub fn finish(task: readonly Task) -> Int {
            task.days + task.needs.fold(0, |latest, needed| latest.max(finish(needed)))
        }

        /// The task that finishes last. It is writable exactly if `tasks` is.
        pub fn last(tasks: polyread Array<Task>) -> Option<polyread Task> {
            let end = tasks.fold(0, |latest, task| latest.max(finish(task)));
            tasks.find(|task| finish(task) == end)
        }

        pub fn install(project: Project, name: Str, plugin: Plugin) {
            project.plugins.insert(name, plugin);
        }
    }
}

fn workload(team: &Team<ReadOnly>) -> i64 {
    team.tasks().iter().map(|task| task.days()).sum()
}

fn install_plugins(project: &Project) {
    plan::install(project, "critical path", |project| {
        let backwards = std::iter::successors(plan::last(project.tasks()), |task| plan::last(task.needs()));
        let path: Array<Task<ReadOnly>> = backwards.collect();
        path.reverse(); // The array is this plug-in's own, although the tasks in it are not.
        let (names, days) = (path.map(|task| task.name()).join(" > "), path.last().map_or(0, plan::finish));
        Array::from([Finding::Note(format!("{names} takes {days} days").into())])
    });

    plan::install(project, "staffing", |project| {
        let task = project.tasks().find(|task| task.owner().is_none());
        let team = project.teams().iter().min_by_key(workload);
        // `task.set_owner(team)` would not compile: cannot write through a read-only reference.
        task.zip(team).map(|(task, team)| Finding::Assign(task, team)).into_iter().collect()
    });

    let limit = 8;
    plan::install(project, "overwork", move |project| {
        let overworked = project.teams().filter(|team| workload(team) > limit);
        overworked.map(|team| Finding::Note(format!("{} has {} days of work", team.name(), workload(&team)).into()))
    });
}

/// Runs each plug-in, follows its proposals, and says what happened.
fn review(project: &Project) -> Vec<String> {
    let mut report = Vec::new();
    for (name, plugin) in project.plugins() {
        for finding in plugin.call(project) {
            report.push(match finding {
                Finding::Note(text) => format!("{name}: {text}"),
                Finding::Assign(task, team) => {
                    plan::assign(project, &task, &team);
                    format!("{name}: {} takes on {}", team.name(), task.name())
                }
            });
        }
    }
    report
}

fn run() -> [Vec<String>; 2] {
    let project = Project::new(Array::new(), Array::new(), fsubm::Map::new());
    let [backend, frontend] = ["backend", "frontend"].map(|name| plan::add_team(&project, name));
    let design = plan::add_task(&project, "design", 3, vec![]);
    let server = plan::add_task(&project, "server", 5, [&design]);
    let client = plan::add_task(&project, "client", 4, [&design]);
    plan::add_task(&project, "launch", 1, [&server, &client]);
    for (task, team) in [(&design, &backend), (&server, &backend), (&client, &frontend)] {
        plan::assign(&project, task, team);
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
