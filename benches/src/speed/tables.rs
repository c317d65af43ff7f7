//! Prints the times of each group as ratios, and sets them against their floors.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use bench_protocol::{Group, Workload};
use strum::IntoEnumIterator;

use super::side::{Profile, Run, Side};
use crate::report::{self, Floor};

/// The best time of a round.
#[derive(Default)]
pub struct Times(BTreeMap<Run, Duration>);

impl Times {
    pub fn record(&mut self, run: Run, time: Duration) {
        let best = self.0.entry(run).or_insert(time);
        *best = time.min(*best);
    }

    fn ratio(&self, run: Run) -> Option<f64> {
        Some(self.0.get(&run)?.div_duration_f64(*self.0.get(&run.baseline())?))
    }

    /// The ratios of a whole group, if all of it was run.
    fn ratios(&self, group: Group, profile: Profile, side: Side) -> Option<Vec<f64>> {
        let members = Workload::iter().filter(|workload| workload.group() == group);
        members.map(|workload| self.ratio(Run { workload, profile, side })).collect()
    }

    fn mean(&self, group: Group, profile: Profile, side: Side) -> Option<f64> {
        let ratios = self.ratios(group, profile, side)?;
        Some(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
    }

    fn worst(&self, group: Group, profile: Profile, side: Side) -> Option<f64> {
        self.ratios(group, profile, side)?.into_iter().reduce(f64::max)
    }
}

pub fn print(times: &Times) {
    for group in Group::iter().filter(|&group| group != Group::Access) {
        print_group(times, group, Profile::Release);
        print_group(times, group, Profile::Debug);
    }
    print_floors(times);
}

fn print_group(times: &Times, group: Group, profile: Profile) {
    let runs = || times.0.iter().filter(|(run, _)| run.workload.group() == group && run.profile == profile);
    let sides: BTreeSet<Side> = runs().map(|(run, _)| run.side).filter(|&side| side != Side::Rust).collect();
    if runs().next().is_none() {
        return;
    }
    let print_row = |name: String, rust: String, ratio: &dyn Fn(Side) -> Option<f64>| {
        let ratios = sides.iter().map(|&side| ratio(side).map(report::figure).unwrap_or_default());
        report::row([name, rust].into_iter().chain(ratios));
    };

    let names = sides.iter().map(Side::to_string);
    report::header([format!("`{group}`, {profile}"), "Rust".into()].into_iter().chain(names));
    for (&run, &time) in runs().filter(|(run, _)| run.side == Side::Rust) {
        print_row(run.workload.to_string(), report::time(time), &|side| times.ratio(Run { side, ..run }));
    }
    if times.ratios(group, profile, Side::Rust).is_some_and(|ratios| ratios.len() > 1) {
        print_row("**geometric mean**".into(), String::new(), &|side| times.mean(group, profile, side));
    }
}

fn print_floors(times: &Times) {
    use Floor::{AtLeast, AtMost};
    use Group::{Handles, Heap, Html, Objects, Scalar};
    use Profile::{Debug, Release};
    use Side::{Lua, Luajit, Records, Structs};

    let lead_over = |side| Some(times.mean(Heap, Release, side)? / times.mean(Heap, Release, Records)?);
    let cost_of = |workload| times.ratio(Run { workload, profile: Release, side: Records });
    let comparisons = [
        ("objects on structs, mean", times.mean(Objects, Release, Structs), AtMost(1.15)),
        ("objects on structs, worst", times.worst(Objects, Release, Structs), AtMost(1.9)),
        ("objects on records, mean", times.mean(Objects, Release, Records), AtMost(1.3)),
        ("objects on structs in debug, mean", times.mean(Objects, Debug, Structs), AtMost(2.1)),
        ("objects on records in debug, mean", times.mean(Objects, Debug, Records), AtMost(2.1)),
        ("handles of structs, mean", times.mean(Handles, Release, Structs), AtMost(1.45)),
        ("handles of structs, worst", times.worst(Handles, Release, Structs), AtMost(3.0)),
        ("handles of records, mean", times.mean(Handles, Release, Records), AtMost(1.7)),
        ("html5ever over rcdom", times.mean(Html, Release, Structs), AtMost(1.5)),
        ("heap, mean", times.mean(Heap, Release, Records), AtMost(1.75)),
        ("heap, worst", times.worst(Heap, Release, Records), AtMost(3.0)),
        ("scalar, worst", times.worst(Scalar, Release, Records), AtMost(1.1)),
        ("Lua 5.4 over fsubm, heap mean", lead_over(Lua), AtLeast(10.0)),
        ("LuaJIT over fsubm, heap mean", lead_over(Luajit), AtLeast(1.0)),
        ("sealed over unsealed reads", cost_of(Workload::Sealed), AtMost(1.05)),
        ("wider over exact records", cost_of(Workload::Wider), AtMost(2.0)),
        ("wider over exact, at an unforeseen shape", cost_of(Workload::Unforeseen), AtMost(2.0)),
    ];
    if comparisons.iter().any(|(_, ratio, _)| ratio.is_some()) {
        report::comparisons_header();
    }
    for (name, ratio, floor) in comparisons {
        if let Some(ratio) = ratio {
            report::comparison(name, ratio, floor);
        }
    }
}
