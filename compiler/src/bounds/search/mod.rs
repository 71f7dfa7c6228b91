//! The search for a certificate. It uses floating point and heuristics, and is not trusted.
//!
//! For each [`Labelling`] it builds the graph, and finds the degrees that the graph allows. The
//! best graph then gets its potentials. Their linear program is large, so it is set up for several
//! coarser views of the graph, and the tightest result is kept.

mod alike;
mod effort;
mod explore;
mod graph;
mod labelling;
mod potentials;
mod program;
mod ranking;

use std::collections::BTreeSet;

use consfree_runtime::machine::Machine;
use consfree_runtime::{GaveUp, Limits};

use super::bound::Bound;
use super::certificate::{Certificate, Resource};
use super::check::check;
use super::obstacle::Obstacle;
use effort::{Effort, Stop};
use graph::{Graph, Kind};
use labelling::Labelling;
use potentials::Aim;
use program::MAX_ROWS;
use ranking::Degrees;

/// Once there is a certificate, no program with more rows is solved for a tighter one.
const ROWS_FOR_TIGHTNESS: usize = 1200;

/// A certificate that the checker has accepted, and what it proves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// What it proves.
    pub bound: Bound,
    /// The evidence.
    pub certificate: Certificate,
}

/// Looks for a bound on the time of every halting run, or else on its space.
///
/// The result depends on the machine alone: the search counts its own work, and has a fixed
/// allowance of it.
pub fn search(machine: &Machine, limits: &Limits) -> Result<Result<Proof, Obstacle>, GaveUp> {
    if !machine.is_deterministic() {
        return Ok(Err(Obstacle::Nondeterministic));
    }
    let mut search = Search { machine, effort: Effort::new(limits), obstacle: Obstacle::TooLarge };
    let prospects = unless_stopped(search.prospects())?.unwrap_or_default();
    for (aim, graph) in &prospects {
        // What one graph has used up must not cost the machine a weaker bound from the next.
        search.effort = Effort::new(limits);
        if let Some(proof) = unless_stopped(search.tightest(graph, *aim))? {
            return Ok(Ok(proof));
        }
    }
    Ok(Err(if prospects.is_empty() { search.obstacle } else { Obstacle::TooLarge }))
}

/// The result of a part of the search, if it has one.
fn unless_stopped<T>(part: Result<T, Stop>) -> Result<Option<T>, GaveUp> {
    match part {
        Ok(result) => Ok(Some(result)),
        Err(Stop::TooLarge | Stop::Unsolved) => Ok(None),
        Err(Stop::GaveUp(limit)) => Err(limit),
    }
}

struct Search<'a> {
    machine: &'a Machine,
    effort: Effort<'a>,
    /// What stood in the way in the finest graph so far.
    obstacle: Obstacle,
}

impl Search<'_> {
    /// What can be proved, each with the first graph that allows it, from the best to the worst.
    fn prospects(&mut self) -> Result<Vec<(Aim, Graph)>, Stop> {
        let alike = alike::representatives(self.machine, &mut self.effort)?;
        let mut prospects = Vec::new();
        for labelling in Labelling::ALL {
            let ranked = explore::explore(self.machine, &alike, labelling, &mut self.effort)
                .and_then(|graph| Ok((ranking::degrees(&graph, &mut self.effort)?, graph)));
            let Some((degrees, graph)) = unless_stopped(ranked).map_err(Stop::GaveUp)? else {
                continue;
            };
            for resource in [Resource::Time, Resource::Space] {
                let aim = degrees.of(resource).map(|degree| Aim { resource, degree });
                prospects.extend(aim.map(|aim| (aim, graph.clone())));
            }
            if graph.is_total && degrees.of(Resource::Time).is_some_and(|degree| degree <= 1) {
                break;
            }
            let states = degrees.looping.iter().filter_map(|&node| graph.nodes[node].state);
            let states = BTreeSet::from_iter(states).into_iter();
            self.obstacle =
                Obstacle::Loop(states.map(|it| self.machine.state_name(it).into()).collect());
        }
        let merit =
            |(aim, graph): &(Aim, Graph)| (*aim, aim.resource == Resource::Time && !graph.is_total);
        prospects.sort_by_key(merit);
        prospects.dedup_by_key(|prospect| merit(prospect));
        Ok(prospects)
    }

    /// The tightest proof from any view of the graph.
    fn tightest(&mut self, graph: &Graph, aim: Aim) -> Result<Proof, Stop> {
        let mut best: Option<(Proof, f64)> = None;
        let mut too_large = Vec::new();
        for view in views(graph, &ranking::degrees(graph, &mut self.effort)?.of_tallies) {
            let most_rows = if best.is_some() { ROWS_FOR_TIGHTNESS } else { MAX_ROWS };
            match self.prove(&view, aim, most_rows) {
                // Rounding errors must not favour a larger certificate.
                Ok(found) if best.as_ref().is_some_and(|best| found.1 > 0.999 * best.1) => {}
                Ok(found) => best = Some(found),
                Err(Stop::TooLarge) => too_large.push(view),
                Err(Stop::Unsolved) => {}
                Err(limit) => return Err(limit),
            }
        }
        if let Some((proof, _)) = best {
            return Ok(proof);
        }
        // The last resort keeps apart only those tallies that the rankings do.
        let view = too_large.first().ok_or(Stop::Unsolved)?;
        let Degrees { of_tallies, roles, .. } = ranking::degrees(view, &mut self.effort)?;
        let view = view.with_tallies_by(|it, kind| (kind.stack, of_tallies[it], &roles[it]));
        Ok(self.prove(&view, aim, MAX_ROWS)?.0)
    }

    /// A proof from one view, and its bound at a typical length.
    fn prove(&mut self, view: &Graph, aim: Aim, most_rows: usize) -> Result<(Proof, f64), Stop> {
        if view.steps.len() > most_rows {
            return Err(Stop::TooLarge);
        }
        let degrees = ranking::degrees(view, &mut self.effort)?;
        if degrees.of(aim.resource) != Some(aim.degree) {
            return Err(Stop::Unsolved);
        }
        let (certificate, value) =
            potentials::certificate(view, &degrees, aim, most_rows, &mut self.effort)?;
        let bound = check(self.machine, &certificate).map_err(|_| Stop::Unsolved)?;
        Ok((Proof { bound, certificate }, value))
    }
}

/// The graph with fewer potentials and fewer tallies, from the coarsest view to the graph itself.
/// Tallies of different degrees stay apart.
fn views(graph: &Graph, sizes: &[Option<usize>]) -> Vec<Graph> {
    let details: [fn(Kind) -> Kind; 4] = [
        |kind| Kind { pusher: None, label: 0, below: 0, ..kind },
        |kind| Kind { label: 0, below: 0, ..kind },
        |kind| Kind { below: 0, ..kind },
        |kind| kind,
    ];
    let mut views = Vec::new();
    for graph in [&graph.with_potentials_by_state(), graph] {
        let merged =
            details.map(|it| graph.with_tallies_by(|tally, kind| (it(kind), sizes[tally])));
        let mut merged = Vec::from(merged);
        merged.dedup_by_key(|view| view.kinds.len());
        views.extend(merged);
    }
    views
}
