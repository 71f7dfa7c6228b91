//! Builds the graph: every node that the machine can reach, as far as the labels can tell.

use std::collections::BTreeSet;

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::effort::{Effort, Stop};
use super::graph::{Graph, Kind, Step, distinct};
use super::labelling::{Labelling, Summary};
use crate::bounds::certificate::{
    Cell, EMPTY, Head, LabelId, Node, NodeId, Potential, Tally, UNLOADED, Window,
};

/// The graph for a labelling. `alike` has, for each symbol, the one that stands for it in labels
/// and tallies.
pub(super) fn explore(
    machine: &Machine,
    alike: &[TapeSymbol],
    labelling: Labelling,
    effort: &mut Effort,
) -> Result<Graph, Stop> {
    let mut explorer = Explorer {
        machine,
        alike,
        labelling,
        labels: IndexMap::from_iter([((None, Summary::default()), Cells::default())]),
        kinds: IndexSet::from_iter([None]),
        nodes: IndexSet::default(),
    };
    let blank = Window { left: EMPTY, head: Head::Holds(machine.blank()), right: EMPTY };
    let mut tapes = vec![blank; machine.tapes()];
    if machine.tape_kind() != TapeKind::Paper {
        tapes[0].head = Head::Right;
    }
    explorer.nodes.insert((None, tapes));

    // A new cell gives more cases to the nodes that pop its label, so they are visited again.
    let (mut visits, mut cases) = (Vec::<Visit>::new(), 0);
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        let mut node = 0;
        while node < explorer.nodes.len() {
            visits.resize_with(explorer.nodes.len(), Visit::default);
            let count = explorer.count_cases(node);
            if count > visits[node].cases {
                cases = count.saturating_add(cases - visits[node].cases);
                if cases > labelling.most_cases {
                    return Err(Stop::TooLarge);
                }
                effort.handle(count)?;
                visits[node] = Visit { cases: count, ..explorer.visit(node) };
                has_grown = true;
            }
            node += 1;
        }
    }
    Ok(explorer.finish(visits))
}

/// What can happen at a node.
#[derive(Default)]
struct Visit {
    cases: usize,
    steps: Vec<(Step, BTreeSet<LabelId>)>,
    halts: bool,
    falls_off: bool,
}

type Cells = IndexSet<Cell, FxBuildHasher>;

struct Explorer<'a> {
    machine: &'a Machine,
    alike: &'a [TapeSymbol],
    labelling: Labelling,
    /// For each label, its stack and what it knows, and its cells. All stacks share the empty one.
    labels: IndexMap<(Option<usize>, Summary), Cells, FxBuildHasher>,
    kinds: IndexSet<Option<Kind>, FxBuildHasher>,
    nodes: IndexSet<(Option<State>, Vec<Window>), FxBuildHasher>,
}

impl Explorer<'_> {
    /// The cells of which a head will pop one. There are none if it knows its symbol.
    fn poppable(&self, tape: &Window) -> &Cells {
        match tape.head {
            Head::Holds(_) => &self.labels[EMPTY],
            Head::Left => &self.labels[tape.left],
            Head::Right => &self.labels[tape.right],
        }
    }

    fn count_cases(&self, node: NodeId) -> usize {
        match &self.nodes[node] {
            (None, _) => self.machine.letters().len() + 1,
            (Some(_), tapes) => {
                tapes.iter().map(|it| self.poppable(it).len().max(1)).fold(1, usize::saturating_mul)
            }
        }
    }

    fn visit(&mut self, node: NodeId) -> Visit {
        let (machine, mut visit) = (self.machine, Visit::default());
        let (state, tapes) = self.nodes[node].clone();
        let Some(state) = state else {
            let start = (Some(machine.start()), tapes.clone());
            visit.steps.push(self.step(node, start, &tapes, vec![], vec![]));
            for (_, symbol) in machine.letters() {
                let mut after = tapes.clone();
                let pushed = self.push(1, &mut after[0].right, symbol, None).into_iter().collect();
                visit.steps.push(self.step(node, (None, after), &tapes, vec![UNLOADED], pushed));
            }
            return visit;
        };
        let choices = tapes.iter().map(|tape| match self.poppable(tape) {
            cells if cells.is_empty() => vec![None],
            cells => cells.iter().copied().map(Some).collect(),
        });
        for case in choices.multi_cartesian_product() {
            let mut rest = tapes.clone();
            let heads = rest.iter_mut().zip(&case);
            let read: Vec<_> =
                heads.map(|(tape, &cell)| pop(tape, cell, machine.blank())).collect();
            let popped = case.iter().rev().flatten().map(|cell| cell.tally).collect();
            let Some(action) = machine.rule(state, &read) else {
                visit.halts = true;
                continue;
            };
            let Some((after, pushed)) = self.perform(state, &rest, &action.tapes) else {
                visit.falls_off = true;
                continue;
            };
            visit.steps.push(self.step(node, (Some(action.next), after), &rest, popped, pushed));
        }
        visit
    }

    /// The tapes after writing and moving, and the tallies that were pushed, unless a head falls
    /// off.
    fn perform(
        &mut self,
        state: State,
        rest: &[Window],
        writes: &[(TapeSymbol, Move)],
    ) -> Option<(Vec<Window>, Vec<Tally>)> {
        let (mut after, mut pushed) = (rest.to_vec(), Vec::new());
        for (index, (tape, &(symbol, direction))) in after.iter_mut().zip(writes).enumerate() {
            tape.head = match (direction, self.machine.tape_kind(), tape.left) {
                (Move::Left, TapeKind::Paper, EMPTY) => return None,
                (Move::Left, TapeKind::OneWay, EMPTY) | (Move::Stay, ..) => Head::Holds(symbol),
                (Move::Left, ..) => {
                    pushed.extend(self.push(2 * index + 1, &mut tape.right, symbol, Some(state)));
                    Head::Left
                }
                (Move::Right, ..) => {
                    pushed.extend(self.push(2 * index, &mut tape.left, symbol, Some(state)));
                    Head::Right
                }
            };
        }
        Some((after, pushed))
    }

    /// Gives `top` its new label, and returns the tally of the new cell if there is one.
    fn push(
        &mut self,
        stack: usize,
        top: &mut LabelId,
        symbol: TapeSymbol,
        state: Option<State>,
    ) -> Option<Tally> {
        let has_an_end = stack.is_multiple_of(2) && self.machine.tape_kind() != TapeKind::TwoWay;
        let (below, class) = (*top, self.alike[symbol.index()]);
        if below == EMPTY && symbol == self.machine.blank() && !has_an_end {
            return None;
        }
        let ((_, known), _) = self.labels.get_index(below).expect("the stack has a label");
        let summary = self.labelling.pushed(known, state, class);
        let pusher = summary.pushers.first().copied().flatten();
        let label = self.labels.entry((Some(stack), summary));
        *top = label.index();
        let kind = Kind { stack, symbol: class, pusher, label: *top, below };
        let tally = self.kinds.insert_full(Some(kind)).0;
        label.or_default().insert(Cell { below, symbol, tally });
        Some(tally)
    }

    fn step(
        &mut self,
        from: NodeId,
        to: (Option<State>, Vec<Window>),
        rest: &[Window],
        popped: Vec<Tally>,
        pushed: Vec<Tally>,
    ) -> (Step, BTreeSet<LabelId>) {
        let stacks = rest.iter().flat_map(|tape| [tape.left, tape.right]).collect();
        (Step { from, to: self.nodes.insert_full(to).0, popped, pushed }, stacks)
    }

    /// Dooms the nodes from which no path leads to a halt, and drops the steps into them.
    fn finish(self, visits: Vec<Visit>) -> Graph {
        let steps = visits.iter().flat_map(|visit| &visit.steps);
        let before = steps.map(|(step, _)| (step.to, step.from)).into_group_map();
        let mut may_halt = vec![false; visits.len()];
        let mut found: Vec<_> = (0..visits.len()).filter(|&node| visits[node].halts).collect();
        while let Some(node) = found.pop() {
            if !std::mem::replace(&mut may_halt[node], true) {
                found.extend(before.get(&node).into_iter().flatten());
            }
        }
        let nodes = self.nodes.into_iter().enumerate().map(|(node, (state, tapes))| {
            let next = visits[node].steps.iter().map(|(step, _)| step.to).collect();
            Node { state, tapes, potential: may_halt[node].then(Potential::new), next }
        });
        Graph {
            labels: self.labels.into_values().map(Vec::from_iter).collect(),
            nodes: nodes.collect(),
            leaders: (0..visits.len()).collect(),
            kinds: self.kinds.into_iter().collect(),
            is_total: !may_halt.contains(&false) && !visits.iter().any(|visit| visit.falls_off),
            steps: distinct(
                visits.into_iter().flat_map(|visit| visit.steps).filter(|(it, _)| may_halt[it.to]),
            ),
        }
    }
}

/// The symbol that a head reads, if it pops this cell or none.
fn pop(tape: &mut Window, cell: Option<Cell>, blank: TapeSymbol) -> TapeSymbol {
    match (tape.head, cell) {
        (Head::Holds(symbol), _) => return symbol,
        (Head::Left, Some(cell)) => tape.left = cell.below,
        (Head::Right, Some(cell)) => tape.right = cell.below,
        (_, None) => {}
    }
    cell.map_or(blank, |cell| cell.symbol)
}
