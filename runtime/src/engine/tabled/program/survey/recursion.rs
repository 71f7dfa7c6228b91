//! Which symbols lie on cycles of calls, and which of them to table.

use std::cmp::Reverse;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Function, root};
use crate::afs::{SymbolId, System};
use crate::support::Map;

/// For each symbol on a cycle of calls, a number that it shares with the others on that cycle.
pub(super) type CycleOf = Map<SymbolId, usize>;

/// The cycles among all rules, whether a goal reaches them or not.
pub(super) fn cycles(system: &System) -> CycleOf {
    let (terms, mut calls) = (system.terms(), Vec::new());
    for rule in system.rules() {
        let callees = terms.subterms([rule.right]).into_iter().filter_map(|it| system.as_call(it));
        calls.extend(callees.map(|(callee, _)| (root(terms, rule.left), callee)));
    }
    let edges: Vec<_> =
        calls.iter().map(|(caller, callee)| (caller.index(), callee.index())).collect();
    let (_, component_of) = components(terms.symbols().len(), &edges);
    let component = |symbol: SymbolId| component_of[symbol.index()];
    calls.retain(|&(caller, callee)| component(caller) == component(callee));
    calls.into_iter().map(|(_, callee)| (callee, component(callee))).collect()
}

/// Picks symbols until no cycle is left: those that call themselves, then the most called ones,
/// whose tables will be hit most. Neither names nor the order of rules play a part.
pub(super) fn break_cycles(functions: &mut [Function], mut calls: Vec<(usize, usize)>) {
    while !calls.is_empty() {
        let (components, component_of) = components(functions.len(), &calls);
        calls.retain(|&(caller, callee)| component_of[caller] == component_of[callee]);
        let mut progress = false;
        for &(caller, callee) in &calls {
            functions[callee].recursive = true;
            functions[callee].breaks_cycles |= caller == callee;
            progress |= caller == callee;
        }
        for mut members in components.into_iter().filter(|members| members.len() > 1 && !progress) {
            members.sort_by_key(|&member| {
                let function = &functions[member];
                (Reverse(function.callers), function.rules.len(), function.fixed.len())
            });
            // A share at a time keeps the number of rounds logarithmic.
            for &member in &members[..members.len().div_ceil(32)] {
                functions[member].breaks_cycles = true;
            }
        }
        calls.retain(|&(_, callee)| !functions[callee].breaks_cycles);
    }
}

/// The strongly connected components of a graph, and the one that each node is in.
pub(crate) fn components(nodes: usize, edges: &[(usize, usize)]) -> (Vec<Vec<usize>>, Vec<usize>) {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(nodes, edges.len());
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges);
    let indices = |members: Vec<_>| members.into_iter().map(NodeIndex::index).collect();
    let components: Vec<Vec<usize>> = kosaraju_scc(&graph).into_iter().map(indices).collect();
    let mut component_of = vec![0; nodes];
    for (index, members) in components.iter().enumerate() {
        members.iter().for_each(|&member| component_of[member] = index);
    }
    (components, component_of)
}
