//! What a target needs to run a system well: which arguments to put off, and which results to keep.
//! Both are read off the shape of the rules.

use indexmap::IndexMap;
use itertools::Itertools;
use petgraph::Incoming;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::afs::{SymbolId, System, Term, TermId};
use crate::support::{Map, Set};

/// A selector's rules are copied into each call, so it may have only this many.
const MOST_CASES: usize = 16;

/// The rules of a system, by defined symbol, in the order of each symbol's first rule.
pub(super) struct Program<'a> {
    pub(super) system: &'a System,
    pub(super) definitions: IndexMap<SymbolId, Definition<'a>>,
}

#[derive(Default)]
pub(super) struct Definition<'a> {
    /// The ℓ₁, …, ℓₙ and r of each rule.
    pub(super) cases: Vec<(&'a [TermId], TermId)>,
    /// The arguments that are evaluated only if they are the result. A symbol that has any is a
    /// *selector*, such as `ifelse`.
    pub(super) lazy: Vec<usize>,
    /// Whether its results are worth remembering.
    pub(super) remembered: bool,
}

impl<'a> Program<'a> {
    pub(super) fn new(system: &'a System) -> Self {
        let terms = system.terms();
        let mut definitions: IndexMap<_, Definition> = IndexMap::new();
        for rule in system.rules() {
            if let Term::Function(f, patterns) = terms.get(rule.left) {
                definitions.entry(f).or_default().cases.push((patterns, rule.right));
            }
        }
        for definition in definitions.values_mut() {
            definition.lazy = lazy_arguments(system, &definition.cases);
        }
        for index in worth_remembering(&call_graph(system, &definitions)) {
            definitions[index].remembered = true;
        }
        Self { system, definitions }
    }

    /// A word for the heading, if the system can decide words. Each letter is its own constructor.
    pub(super) fn example(&self) -> Option<String> {
        let letters = ('0'..='9').chain('a'..='z').chain('A'..='Z');
        let letters = letters.filter(|letter| self.system.letters(&letter.to_string()).is_ok());
        self.system.nil().map(|_| letters.take(2).collect())
    }
}

/// The defined symbol of each distinct call in a term.
fn calls_in(system: &System, term: TermId) -> impl Iterator<Item = SymbolId> {
    system.terms().subterms([term]).into_iter().filter_map(|term| Some(system.as_call(term)?.0))
}

/// The arguments that no rule looks into, and that one rule at most has any use for.
fn lazy_arguments(system: &System, cases: &[(&[TermId], TermId)]) -> Vec<usize> {
    let terms = system.terms();
    let is_variable = |term| matches!(terms.get(term), Term::Variable(_));
    let only_selects = |right| is_variable(right) || system.data_in([right]).contains(&right);
    if cases.len() > MOST_CASES || !cases.iter().all(|&(_, right)| only_selects(right)) {
        return Vec::new();
    }
    let is_lazy = |&at: &usize| {
        cases.iter().all(|(patterns, _)| is_variable(patterns[at]))
            && cases.iter().filter(|(patterns, right)| patterns[at] == *right).count() <= 1
    };
    (0..cases[0].0.len()).filter(is_lazy).collect()
}

/// A node for each definition, and an edge for the most calls that one rule makes to another.
type CallGraph = DiGraph<(), usize, usize>;

fn call_graph(system: &System, definitions: &IndexMap<SymbolId, Definition>) -> CallGraph {
    let mut graph = CallGraph::default();
    let nodes: Map<_, _> = definitions.keys().map(|&f| (f, graph.add_node(()))).collect();
    for (caller, definition) in definitions {
        let calls = definition.cases.iter().flat_map(|&(_, r)| calls_in(system, r).counts());
        for (callee, count) in calls.into_grouping_map().max() {
            graph.add_edge(nodes[caller], nodes[&callee], count);
        }
    }
    graph
}

/// In both targets a look-up costs many rewrite steps, so only two kinds of symbol are remembered:
/// one that its own cycle of calls reaches by several ways, and so exponentially often; and one
/// that runs a loop and is called from a loop, unless its own cycle remembers already.
fn worth_remembering(graph: &CallGraph) -> Vec<usize> {
    // Each component comes after those that it calls.
    let components = kosaraju_scc(graph);
    let mut component_of = Map::default();
    for (index, members) in components.iter().enumerate() {
        component_of.extend(members.iter().map(|&f| (f, index)));
    }
    let ways_round = |f| -> usize {
        let calls = graph.edges_directed(f, Incoming);
        let within = calls.filter(|call| component_of[&call.source()] == component_of[&f]);
        within.map(|call| call.weight()).sum()
    };
    let ways_round: Map<_, _> = graph.node_indices().map(|f| (f, ways_round(f))).collect();

    let (mut loops, mut remembered) = (Set::default(), Vec::new());
    for members in &components {
        let is_called_from_loop = |&f: &_| {
            let mut callers = graph.neighbors_directed(f, Incoming);
            callers.any(|g| ways_round[&g] > 0 && component_of[&g] != component_of[&f])
        };
        if members
            .iter()
            .any(|&f| ways_round[&f] > 0 || graph.neighbors(f).any(|g| loops.contains(&g)))
        {
            loops.extend(members.iter().copied());
            let mut chosen = members.iter().copied().filter(|f| ways_round[f] > 1).collect_vec();
            if chosen.is_empty() {
                chosen.extend(members.iter().copied().filter(is_called_from_loop));
            }
            remembered.extend(chosen.into_iter().map(NodeIndex::index));
        }
    }
    remembered
}
