//! Finds the potentials with the least first value, by one linear program for their coefficients.
//!
//! A potential may have every monomial up to the degree of the bound, where a tally that can grow
//! to n² counts twice. Products of tallies are what makes a bound tight: a machine that sweeps over
//! a shrinking word of s cells has s²/2 steps to go, where s rounds of n steps would give twice
//! that.

use std::collections::{BTreeMap, BTreeSet};

use super::effort::{Effort, Stop};
use super::graph::{Graph, Step};
use super::program::{Program, Solution, TIDINESS};
use super::ranking::Degrees;
use crate::bounds::certificate::{
    Certificate, Label, LabelId, Monomial, NodeId, Resource, Tally, UNLOADED,
};

/// The first value is made least at this length.
const TYPICAL_LENGTH: f64 = 32.0;
/// A number this close to a whole one is taken to be that.
const TOLERANCE: f64 = 1e-6;
/// The largest denominator that is tried for one coefficient, and for all together.
const MAX_DENOMINATOR: u32 = 5000;
const MAX_UNIT: f64 = 1e7;

/// What the potentials are to bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Aim {
    pub(super) resource: Resource,
    pub(super) degree: usize,
}

/// Whose coefficient it is. Those of the highest degree cannot rise, so a phase shares them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Node(NodeId),
    Phase(usize),
}

type Coefficient = (Owner, Monomial);

/// A certificate, and its first value at a typical length.
pub(super) fn certificate(
    graph: &Graph,
    degrees: &Degrees,
    aim: Aim,
    most_rows: usize,
    effort: &mut Effort,
) -> Result<(Certificate, f64), Stop> {
    let shape = Shape::new(graph, degrees, aim, most_rows)?;
    let mut program = Program::new(most_rows);
    for (step, stacks) in &graph.steps {
        effort.handle(shape.coefficients[step.from].len() + shape.coefficients[step.to].len())?;
        shape.require(step, stacks, &mut program)?;
    }
    let first = shape.coefficients[0].iter();
    let first: Vec<_> = first.filter(|(_, it)| it.iter().all(|&it| it == UNLOADED)).collect();
    let cost = |coefficient: &Coefficient| match first.contains(&coefficient) {
        true => coefficient.1.iter().map(|_| TYPICAL_LENGTH).product(),
        false => TIDINESS,
    };
    let values = program.solve(|coefficient| (cost(coefficient), f64::INFINITY), effort)?;
    let first_value = first.iter().filter_map(|&it| Some(cost(it) * values.get(it)?)).sum();
    Ok((shape.filled(&values).ok_or(Stop::Unsolved)?, first_value))
}

/// The potentials, with their coefficients unknown.
struct Shape<'a> {
    graph: &'a Graph,
    resource: Resource,
    labels: Vec<Label>,
    /// For each node that is a leader.
    coefficients: Vec<Vec<Coefficient>>,
}

impl<'a> Shape<'a> {
    fn new(graph: &'a Graph, degrees: &Degrees, aim: Aim, most: usize) -> Result<Self, Stop> {
        let labels = graph.closed_labels();
        let mut live = vec![BTreeSet::new(); graph.nodes.len()];
        for (node, &leader) in graph.nodes.iter().zip(&graph.leaders) {
            let stacks = node.tapes.iter().flat_map(|tape| [tape.left, tape.right]);
            live[leader].extend(tallies(&labels, stacks, node.state.is_none()));
        }
        let (mut coefficients, mut count) = (Vec::new(), 0);
        for (node, (phase, highest)) in phases(graph, degrees, aim).into_iter().enumerate() {
            let monomials = monomials(&live[node], &degrees.of_tallies, highest, most)?;
            count += monomials.iter().filter(|(_, degree)| (1..highest).contains(degree)).count();
            if count > most {
                return Err(Stop::TooLarge);
            }
            let owned = monomials.into_iter().map(|(monomial, degree)| match degree {
                1.. if degree == highest => (Owner::Phase(phase), monomial),
                _ => (Owner::Node(node), monomial),
            });
            coefficients.push(owned.collect());
        }
        Ok(Self { graph, resource: aim.resource, labels, coefficients })
    }

    /// No coefficient of cost + to(x + pushed) − from(x + popped) is above 0.
    fn require(
        &self,
        step: &Step,
        stacks: &BTreeSet<LabelId>,
        program: &mut Program<Coefficient>,
    ) -> Result<(), Stop> {
        let is_running = |node: NodeId| self.graph.nodes[node].state.is_some();
        let live = tallies(&self.labels, stacks.iter().copied(), !is_running(step.to));
        let mut rows = BTreeMap::<Monomial, Vec<_>>::new();
        for (node, added, sign) in [(step.to, &step.pushed, 1), (step.from, &step.popped, -1)] {
            for coefficient in &self.coefficients[node] {
                for product in expansion(&coefficient.1, added, &live) {
                    rows.entry(product).or_default().push((coefficient.clone(), sign));
                }
            }
        }
        let cells =
            |tallies: &[Tally]| tallies.iter().map(|&it| i32::from(it != UNLOADED)).sum::<i32>();
        let cost = match self.resource {
            Resource::Time => i32::from(is_running(step.from)),
            Resource::Space => cells(&step.pushed) - cells(&step.popped),
        };
        rows.into_iter().try_for_each(|(product, terms)| {
            program.require(terms, if product.is_empty() { -cost } else { 0 })
        })
    }

    /// The certificate with these values, if they are fractions with a small common denominator.
    #[expect(clippy::cast_possible_truncation, reason = "the numbers are whole, and are checked")]
    fn filled(self, values: &Solution<Coefficient>) -> Option<Certificate> {
        let mut unit = 1.0;
        for value in values.values() {
            let multiples = (1..=MAX_DENOMINATOR).map(|factor| unit * f64::from(factor));
            let is_whole = |unit: &f64| (value * unit - (value * unit).round()).abs() < TOLERANCE;
            unit = multiples.take_while(|&unit| unit <= MAX_UNIT).find(is_whole)?;
        }
        let mut nodes = self.graph.nodes.clone();
        for (node, &leader) in nodes.iter_mut().zip(&self.graph.leaders) {
            let stacks = node.tapes.iter().flat_map(|tape| [tape.left, tape.right]);
            let live = tallies(&self.labels, stacks, node.state.is_none());
            let Some(potential) = &mut node.potential else { continue };
            for coefficient @ (_, monomial) in &self.coefficients[leader] {
                let value = values.get(coefficient).map_or(0, |it| (it * unit).round() as u64);
                if value > 0 && monomial.iter().all(|tally| live.contains(tally)) {
                    potential.insert(monomial.clone(), value);
                }
            }
        }
        Some(Certificate { resource: self.resource, unit: unit as u64, labels: self.labels, nodes })
    }
}

/// For each node, its phase and the degree of its potential: that of the steps still to come.
///
/// A phase is a component, with the nodes on no cycle that lead to no other phase of its degree.
fn phases(graph: &Graph, degrees: &Degrees, aim: Aim) -> Vec<(usize, usize)> {
    let component = graph.components(graph.steps.keys());
    let mut steps_from = vec![Vec::new(); graph.nodes.len()];
    graph.steps.keys().for_each(|step| steps_from[component[step.from]].push(step));
    let mut phases: Vec<(usize, usize)> = Vec::new();
    for (own, steps) in steps_from.into_iter().enumerate() {
        let (inside, leaving): (Vec<&Step>, Vec<_>) =
            steps.into_iter().partition(|step| component[step.to] == own);
        let later: BTreeSet<_> = leaving.iter().map(|step| phases[component[step.to]]).collect();
        let needs = inside.iter().map(|step| degrees.of_nodes[step.from]);
        let degree = match aim.resource {
            Resource::Time => needs.chain(later.iter().map(|it| it.1)).max().unwrap_or(0),
            Resource::Space => aim.degree,
        };
        phases.push(match later.into_iter().filter(|it| it.1 == degree).collect::<Vec<_>>()[..] {
            [only] if inside.is_empty() => only,
            _ => (own, degree),
        });
    }
    component.into_iter().map(|component| phases[component]).collect()
}

/// The tallies that may be above 0 on stacks with these labels.
fn tallies(
    labels: &[Label],
    stacks: impl Iterator<Item = LabelId>,
    is_loading: bool,
) -> BTreeSet<Tally> {
    let tallies = stacks.flat_map(|stack| labels[stack].tallies.iter().copied());
    tallies.chain(is_loading.then_some(UNLOADED)).collect()
}

/// The monomials in these tallies up to a degree, each with its own.
fn monomials(
    tallies: &BTreeSet<Tally>,
    sizes: &[Option<usize>],
    highest: usize,
    most: usize,
) -> Result<Vec<(Monomial, usize)>, Stop> {
    let mut monomials = vec![(Monomial::new(), 0)];
    for (tally, size) in tallies.iter().filter_map(|&tally| Some((tally, sizes[tally]?))) {
        let mut place = 0;
        while let Some((monomial, degree)) = monomials.get(place) {
            if degree + size <= highest {
                monomials.push(([monomial, &[tally][..]].concat(), degree + size));
            }
            place += 1;
        }
        if monomials.len() > most {
            return Err(Stop::TooLarge);
        }
    }
    Ok(monomials)
}

/// The terms of a monomial at x + added, where only the `live` parts of x are above 0. A step adds
/// to no tally twice, since no two stacks share one.
fn expansion(monomial: &[Tally], added: &[Tally], live: &BTreeSet<Tally>) -> Vec<Monomial> {
    let Some((last, rest)) = monomial.split_last() else { return vec![Monomial::new()] };
    let mut terms = Vec::new();
    for product in expansion(rest, added, live) {
        if live.contains(last) {
            terms.push([&product[..], &[*last]].concat());
        }
        if added.contains(last) {
            terms.push(product);
        }
    }
    terms
}
