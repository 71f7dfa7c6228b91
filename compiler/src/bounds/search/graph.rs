//! The graph of a certificate, its steps as changes to the tallies, and coarser views of it.

use std::collections::BTreeSet;
use std::hash::Hash;

use consfree_runtime::machine::{State, TapeSymbol};
use consfree_runtime::support::components;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::bounds::certificate::{Cell, Label, LabelId, Node, NodeId, Tally};

/// A certificate whose potentials are all 0, and whose labels do not list their tallies yet.
#[derive(Clone)]
pub(super) struct Graph {
    /// For each label, its cells.
    pub(super) labels: Vec<Vec<Cell>>,
    pub(super) nodes: Vec<Node>,
    /// For each node, the one whose potential it will share. Steps join only those.
    pub(super) leaders: Vec<NodeId>,
    pub(super) steps: Steps,
    /// For each tally, one kind of cell that it counts. That of the unloaded letters has none.
    pub(super) kinds: Vec<Option<Kind>>,
    /// Whether no node is doomed, and no head falls off.
    pub(super) is_total: bool,
}

/// Each step that a halting run can take, with the labels that the stacks may have between its
/// popping and its pushing.
pub(super) type Steps = IndexMap<Step, BTreeSet<LabelId>, FxBuildHasher>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Step {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) popped: Vec<Tally>,
    pub(super) pushed: Vec<Tally>,
}

/// All that the finest tallies tell of a cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    /// Two for each tape, the left one first.
    pub(super) stack: usize,
    /// It stands for all that are alike.
    pub(super) symbol: TapeSymbol,
    /// The state that pushed it, if its label knows.
    pub(super) pusher: Option<State>,
    pub(super) label: LabelId,
    pub(super) below: LabelId,
}

/// Collects steps, each once.
pub(super) fn distinct(steps: impl Iterator<Item = (Step, BTreeSet<LabelId>)>) -> Steps {
    let mut distinct = Steps::default();
    steps.for_each(|(step, stacks)| distinct.entry(step).or_default().extend(stacks));
    distinct
}

impl Graph {
    /// The same graph, with one tally for all that have the same key.
    pub(super) fn with_tallies_by<Key: Hash + Eq>(&self, key: impl Fn(Tally, Kind) -> Key) -> Self {
        let (mut keys, mut kinds, mut merged) = (IndexSet::new(), Vec::new(), Vec::new());
        for (tally, &kind) in self.kinds.iter().enumerate() {
            let (place, is_new) = keys.insert_full(kind.map(|kind| key(tally, kind)));
            kinds.extend(is_new.then_some(kind));
            merged.push(place);
        }
        let renamed = |tallies: &[Tally]| tallies.iter().map(|&tally| merged[tally]).collect();
        let mut graph = self.with_steps(|step| Step {
            popped: renamed(&step.popped),
            pushed: renamed(&step.pushed),
            ..*step
        });
        for cell in graph.labels.iter_mut().flatten() {
            cell.tally = merged[cell.tally];
        }
        Self { kinds, ..graph }
    }

    /// The same graph, with one potential for all nodes that differ only in their labels.
    pub(super) fn with_potentials_by_state(&self) -> Self {
        let mut first = FxHashMap::default();
        let leaders = self.nodes.iter().enumerate().map(|(index, node)| {
            let heads: Vec<_> = node.tapes.iter().map(|tape| tape.head).collect();
            *first.entry((node.state, heads)).or_insert(index)
        });
        let leaders: Vec<_> = leaders.collect();
        let graph = self.with_steps(|step| Step {
            from: leaders[step.from],
            to: leaders[step.to],
            ..step.clone()
        });
        Self { leaders, ..graph }
    }

    fn with_steps(&self, changed: impl Fn(&Step) -> Step) -> Self {
        let steps = self.steps.iter().map(|(step, stacks)| (changed(step), stacks.clone()));
        Self { steps: distinct(steps), ..self.clone() }
    }

    /// The labels, each with the tallies of its cells and of all below them.
    pub(super) fn closed_labels(&self) -> Vec<Label> {
        let closed = |(label, cells): (LabelId, &Vec<Cell>)| {
            let (mut reached, mut tallies) = (IndexSet::from([label]), BTreeSet::new());
            let mut place = 0;
            while let Some(&label) = reached.get_index(place) {
                reached.extend(self.labels[label].iter().map(|cell| cell.below));
                tallies.extend(self.labels[label].iter().map(|cell| cell.tally));
                place += 1;
            }
            Label { cells: cells.clone(), tallies }
        };
        self.labels.iter().enumerate().map(closed).collect()
    }

    /// For each node, its strongly connected component under these steps. No step leads to one with
    /// a higher number.
    pub(super) fn components<'a>(&self, steps: impl IntoIterator<Item = &'a Step>) -> Vec<usize> {
        let edges: Vec<_> = steps.into_iter().map(|step| (step.from, step.to)).collect();
        components(self.nodes.len(), &edges).1
    }
}
