//! What the goals can reach: which arguments matter, which never change, and what to table.

use std::cmp::Reverse;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::afs::{Rule, SymbolId, System, Term, TermId, Terms};
use crate::engine::tabled::store::{Value, Values};
use crate::support::{Map, Set};

/// What is known of one defined symbol.
#[derive(Debug, Default)]
pub(super) struct Function<'a> {
    pub(super) rules: Vec<&'a Rule>,
    /// For each argument, the value to assume if it is the same in every call or never matters.
    pub(super) fixed: Vec<Option<Value>>,
    /// The distinct terms that call it.
    pub(super) callers: usize,
    /// It lies on a cycle of calls.
    pub(super) recursive: bool,
    /// Every cycle of calls passes through such a symbol, so all others may be inlined.
    pub(super) breaks_cycles: bool,
}

/// One argument of one symbol.
type Slot = (SymbolId, usize);

/// A subterm of a rule's right side, or of a goal if there is no left side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    left: Option<TermId>,
    term: TermId,
}

/// The facts for every symbol, by [`SymbolId::index`].
pub(super) fn survey<'a>(
    system: &'a System,
    values: &Values,
    goals: &[TermId],
) -> Vec<Function<'a>> {
    let terms = system.terms();
    let mut functions: Vec<Function> = terms.symbols().map(|_| Function::default()).collect();
    for rule in system.rules() {
        functions[root(terms, rule.left).index()].rules.push(rule);
    }
    let reached = Reached::from(system, &functions, goals);
    let constants = reached.constants(terms, values);
    for ((id, symbol), function) in terms.symbols().zip(&mut functions) {
        let fixed = |slot| match constants.get(&slot) {
            Some(&constant) if reached.live.contains(&slot) => constant,
            _ => Some(Value::EMPTY),
        };
        function.fixed = (0..symbol.inputs.len()).map(|index| fixed((id, index))).collect();
    }
    let mut seen = Set::default();
    let mut calls = Vec::new();
    for place in &reached.calls {
        let (caller, callee) = (place.left.map(|left| root(terms, left)), root(terms, place.term));
        if seen.insert((caller, place.term)) {
            functions[callee.index()].callers += 1;
            calls.extend(caller.map(|caller| (caller.index(), callee.index())));
        }
    }
    break_cycles(&mut functions, calls);
    functions
}

fn root(terms: &Terms, term: TermId) -> SymbolId {
    match terms.get(term) {
        Term::Function(symbol, _) => symbol,
        _ => unreachable!("left sides and calls are headed by a symbol"),
    }
}

/// The argument of the left side that this term is, if it is one and a variable.
fn parameter(terms: &Terms, place: Place) -> Option<Slot> {
    let left = place.left.filter(|_| matches!(terms.get(place.term), Term::Variable(_)))?;
    let index = terms.children(left).iter().position(|&pattern| pattern == place.term)?;
    Some((root(terms, left), index))
}

/// The part of the system that the goals can use.
#[derive(Default)]
struct Reached {
    /// The arguments that some rule matches on or passes to a place that matters.
    live: Set<Slot>,
    calls: Vec<Place>,
    /// The variables that an abstraction binds, with the left side of its rule.
    binders: Set<(Option<TermId>, crate::afs::VariableId)>,
}

impl Reached {
    fn from(system: &System, functions: &[Function], goals: &[TermId]) -> Self {
        let terms = system.terms();
        let mut reached = Self::default();
        let mut pending: Vec<_> = goals.iter().map(|&term| Place { left: None, term }).collect();
        let (mut seen, mut entered) = (Set::default(), Set::default());
        // An argument is explored only once its slot turns out to be live.
        let mut waiting: Map<Slot, Vec<Place>> = Map::default();
        let mut woken = Vec::new();
        while let Some(place) = pending.pop() {
            if !seen.insert(place) {
                continue;
            }
            let children = terms.children(place.term).iter().map(|&term| Place { term, ..place });
            match terms.get(place.term) {
                Term::Variable(_) => woken.extend(parameter(terms, place)),
                Term::Function(symbol, _) if !system.is_defined(symbol) => {}
                Term::Function(symbol, _) => {
                    reached.calls.push(place);
                    for (index, child) in children.enumerate() {
                        if reached.live.contains(&(symbol, index)) {
                            pending.push(child);
                        } else {
                            waiting.entry((symbol, index)).or_default().push(child);
                        }
                    }
                    if entered.insert(symbol) {
                        for rule in &functions[symbol.index()].rules {
                            pending.push(Place { left: Some(rule.left), term: rule.right });
                            woken.extend(matched(terms, rule).map(|index| (symbol, index)));
                        }
                    }
                }
                Term::Abstraction(variable, _) => {
                    reached.binders.insert((place.left, variable));
                    pending.extend(children);
                }
                Term::Application(..) | Term::Pair(..) => pending.extend(children),
            }
            for slot in woken.drain(..) {
                reached.live.insert(slot);
                pending.extend(waiting.remove(&slot).into_iter().flatten());
            }
        }
        reached
    }

    /// For each slot that is ever filled, the one data term that fills it, or `None` if it varies.
    fn constants(&self, terms: &Terms, values: &Values) -> Map<Slot, Option<Value>> {
        let mut passed_on: Map<Slot, Vec<Slot>> = Map::default();
        let mut pending = Vec::new();
        for call in &self.calls {
            for (index, &term) in terms.children(call.term).iter().enumerate() {
                let slot = (root(terms, call.term), index);
                let hidden = matches!(terms.get(term),
                    Term::Variable(x) if self.binders.contains(&(call.left, x)));
                match parameter(terms, Place { term, ..*call }).filter(|_| !hidden) {
                    Some(source) => passed_on.entry(source).or_default().push(slot),
                    None => pending.push((slot, values.datum(term))),
                }
            }
        }
        let mut constants = Map::default();
        while let Some((slot, value)) = pending.pop() {
            let merged = value.filter(|_| constants.get(&slot).is_none_or(|&old| old == value));
            if constants.insert(slot, merged) != Some(merged) {
                pending.extend(passed_on.get(&slot).into_iter().flatten().map(|&to| (to, merged)));
            }
        }
        constants
    }
}

/// The arguments of a rule's left side that are not variables.
fn matched(terms: &Terms, rule: &Rule) -> impl Iterator<Item = usize> {
    let patterns = terms.children(rule.left).iter().enumerate();
    patterns.filter(|&(_, &p)| !matches!(terms.get(p), Term::Variable(_))).map(|(index, _)| index)
}

/// Picks symbols until no cycle is left: those that call themselves, then the most called ones,
/// whose tables will be hit most. Neither names nor the order of rules play a part.
fn break_cycles(functions: &mut [Function], mut calls: Vec<(usize, usize)>) {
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
pub(super) fn components(nodes: usize, edges: &[(usize, usize)]) -> (Vec<Vec<usize>>, Vec<usize>) {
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
