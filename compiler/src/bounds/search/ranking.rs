//! Finds the degree of each step and each tally: how often it can be taken, and how large it can
//! grow, as a power of n.
//!
//! It works through the degrees from 1, and keeps the *loops*: the steps on cycles that have no
//! degree yet. A *ranking* is an offset for each node plus a weighted sum of tallies, which no such
//! step raises. The steps that lower it get the present degree, and so do the tallies that it
//! weighs. A tally of a lower degree may have another weight in each component of the loops, since
//! those are entered seldom enough to pay for the change.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::effort::{Effort, Stop};
use super::graph::{Graph, Step};
use super::program::{MAX_ROWS, Program, TIDINESS};
use crate::bounds::certificate::{NodeId, Resource, Tally};

/// No higher degree is tried.
const MAX_DEGREE: usize = 8;
/// Weights are told apart to this many parts of 1.
const PRECISION: f64 = 1000.0;

/// A tally's weight in one ranking: the ranking's number, the component, and the weight's bits.
type Role = (usize, Option<usize>, u64);

pub(super) struct Degrees {
    /// For each node, the highest degree that a step from it has.
    pub(super) of_nodes: Vec<usize>,
    pub(super) of_tallies: Vec<Option<usize>>,
    /// For each tally. Those with the same roles can be one, and the rankings still hold.
    pub(super) roles: Vec<Vec<Role>>,
    /// The nodes on the loops that are left.
    pub(super) looping: BTreeSet<NodeId>,
}

impl Degrees {
    /// The degree of a bound on the resource, if there is one.
    pub(super) fn of(&self, resource: Resource) -> Option<usize> {
        match resource {
            Resource::Time => self.looping.is_empty().then(|| self.of_steps()),
            Resource::Space => {
                self.of_tallies.iter().try_fold(0, |highest, degree| Some(highest.max((*degree)?)))
            }
        }
    }

    fn of_steps(&self) -> usize {
        self.of_nodes.iter().copied().max().unwrap_or(0)
    }
}

pub(super) fn degrees(graph: &Graph, effort: &mut Effort) -> Result<Degrees, Stop> {
    let found = Degrees {
        of_nodes: vec![0; graph.nodes.len()],
        of_tallies: vec![None; graph.kinds.len()],
        roles: vec![Vec::new(); graph.kinds.len()],
        looping: BTreeSet::new(),
    };
    let loops = graph.steps.keys().collect();
    let mut ranker = Ranker { graph, found, loops, components: Vec::new(), rankings: 0 };
    ranker.keep(|_| true);
    for degree in 1..=MAX_DEGREE {
        // A loop of a new degree is entered by a step, and lowers a tally, of a known one.
        let of_tallies = ranker.found.of_tallies.iter().flatten().max().unwrap_or(&0);
        if degree > 1 && (ranker.loops.is_empty() || degree > ranker.found.of_steps() + of_tallies)
        {
            break;
        }
        ranker.components.push(graph.components(ranker.loops.iter().copied()));
        while ranker.rank(effort)? && !ranker.loops.is_empty() {}
    }
    Ok(Degrees { looping: ranker.loops.iter().map(|step| step.from).collect(), ..ranker.found })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Unknown {
    Offset(NodeId),
    /// The weight of a tally in one component, or in all.
    Weight(Tally, Option<usize>),
    /// By how much the step at this place in the loops lowers the ranking, up to 1.
    Fall(usize),
    /// The weight of a tally, up to 1.
    Share(Tally),
}

struct Ranker<'a> {
    graph: &'a Graph,
    found: Degrees,
    loops: Vec<&'a Step>,
    /// Those of the loops, as they were when each degree was begun.
    components: Vec<Vec<usize>>,
    rankings: usize,
}

impl Ranker<'_> {
    fn degree(&self) -> usize {
        self.components.len()
    }

    /// Gives the present degree to the steps whose places fail the test, and to those that are then
    /// on no cycle.
    fn keep(&mut self, is_kept: impl Fn(usize) -> bool) {
        let loops = std::mem::take(&mut self.loops);
        let kept = (0..loops.len()).filter(|&place| is_kept(place));
        let component = self.graph.components(kept.map(|place| loops[place]));
        for (place, step) in loops.into_iter().enumerate() {
            if is_kept(place) && component[step.from] == component[step.to] {
                self.loops.push(step);
            } else {
                self.found.of_nodes[step.from] = self.degree();
            }
        }
    }

    /// Notes the weights of a new ranking.
    fn record(&mut self, ranking: impl IntoIterator<Item = (Unknown, f64)>) {
        self.rankings += 1;
        for (unknown, weight) in ranking {
            let weight = (weight * PRECISION).round();
            if let (Unknown::Weight(tally, component), 1.0..) = (unknown, weight) {
                self.found.roles[tally].push((self.rankings, component, weight.to_bits()));
            }
        }
        self.found.roles.iter_mut().for_each(|roles| roles.sort_unstable());
    }

    /// The weights of some tallies at a step. The larger a tally, the more seldom may its weight
    /// change.
    fn weights(&self, step: &Step, tallies: &[Tally]) -> impl Iterator<Item = Unknown> {
        tallies.iter().map(|&tally| {
            let components =
                self.found.of_tallies[tally].map(|it| &self.components[self.degree() - it]);
            Unknown::Weight(tally, components.map(|component| component[step.from]))
        })
    }

    /// Finds the ranking that does most, and is true if that gives a tally its degree.
    fn rank(&mut self, effort: &mut Effort) -> Result<bool, Stop> {
        self.drop_draining_steps(effort)?;
        let pushed = self.loops.iter().flat_map(|step| step.pushed.iter().copied());
        let mut growing: BTreeSet<_> =
            pushed.filter(|&it| self.found.of_tallies[it].is_none()).collect();

        let mut program = Program::new(MAX_ROWS);
        for (place, step) in self.loops.iter().enumerate() {
            let after = self.weights(step, &step.pushed).chain([Unknown::Offset(step.to)]);
            let before = self.weights(step, &step.popped).chain([Unknown::Offset(step.from)]);
            let rise = after.map(|it| (it, 1)).chain(before.map(|it| (it, -1)));
            program.require(rise.chain([(Unknown::Fall(place), 1)]), 0)?;
        }
        for &tally in &growing {
            program.require([(Unknown::Share(tally), 1), (Unknown::Weight(tally, None), -1)], 0)?;
        }
        let reward = |unknown: &Unknown| match unknown {
            Unknown::Fall(_) | Unknown::Share(_) => (-1.0, 1.0),
            Unknown::Weight(..) => (TIDINESS, f64::INFINITY),
            Unknown::Offset(_) => (0.0, f64::INFINITY),
        };
        // Rankings add up and scale, so each reward is 0 or 1.
        let values = program.solve(reward, effort)?;
        self.keep(|place| values[&Unknown::Fall(place)] < 0.5);
        growing.retain(|&tally| values[&Unknown::Share(tally)] < 0.5);
        self.record(values);

        let (degree, mut has_sized) = (self.degree(), false);
        for (tally, size) in self.found.of_tallies.iter_mut().enumerate() {
            if size.is_none() && !growing.contains(&tally) {
                (*size, has_sized) = (Some(degree), true);
            }
        }
        Ok(has_sized)
    }

    /// A step that pops what no loop pushes needs no linear program.
    fn drop_draining_steps(&mut self, effort: &mut Effort) -> Result<(), Stop> {
        loop {
            effort.handle(self.loops.len() + self.graph.nodes.len())?;
            let pushed = self.loops.iter().flat_map(|step| self.weights(step, &step.pushed));
            let fed: FxHashSet<_> = pushed.collect();
            let popped = |step: &Step| Vec::from_iter(self.weights(step, &step.popped));
            let popped: Vec<_> = self.loops.iter().map(|step| popped(step)).collect();
            let drained: FxHashSet<_> =
                popped.iter().flatten().filter(|it| !fed.contains(it)).collect();
            if drained.is_empty() {
                return Ok(());
            }
            self.keep(|place| !popped[place].iter().any(|weight| drained.contains(weight)));
            self.record(drained.into_iter().map(|&weight| (weight, 1.0)));
        }
    }
}
