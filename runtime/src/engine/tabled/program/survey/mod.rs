//! What can be said of each symbol before any rule is translated.

mod reached;
mod recursion;
mod splits;
mod tuples;

use std::ops::Range;

use super::expression::Operator;
use crate::afs::{Rule, SymbolId, System, Term, TermId, Terms, VariableId};
use crate::engine::tabled::store::{Value, Values};
use crate::support::{Map, Set};
use reached::Reached;

/// What is known of one defined symbol.
#[derive(Debug, Default)]
pub(super) struct Function<'a> {
    pub(super) rules: Vec<&'a Rule>,
    /// For each argument, whether some rule has a pattern there that is no variable.
    pub(super) matched: Vec<bool>,
    /// Its rules, if it only chooses among its arguments.
    pub(super) selector: Option<Selector>,
    /// A number that it shares with the others on its cycle of calls, if it is on one. All rules
    /// count here, whether a goal reaches them or not.
    cycle: Option<usize>,
    /// For each argument, the constant to assume if it is the same in every call or never matters.
    pub(super) fixed: Vec<Option<Operator>>,
    /// The other arguments: each alone, or with those that it travels with.
    pub(super) parameters: Vec<Range<usize>>,
    /// For each argument, whether it should be given one element at a time.
    pub(super) splits: Vec<bool>,
    /// The distinct terms that call it.
    pub(super) callers: usize,
    /// It lies on a cycle of calls.
    pub(super) recursive: bool,
    /// Every cycle of calls passes through such a symbol, so all others may be inlined.
    pub(super) breaks_cycles: bool,
}

/// For each argument that a rule returns, that rule's patterns, with `None` for a variable.
pub(super) type Selector = Map<usize, Vec<Option<TermId>>>;

/// One argument of one symbol.
type Slot = (SymbolId, usize);

/// A subterm of a rule's right side, or of a goal if there is no left side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    left: Option<TermId>,
    term: TermId,
}

/// A call in the right side of a rule: that rule's left side, the callee and its arguments.
type Call<'a> = (TermId, SymbolId, &'a [TermId]);

/// The facts for every symbol, by [`SymbolId::index`].
pub(super) fn survey<'a>(
    system: &'a System,
    values: &Values,
    goals: &[TermId],
    word: Option<VariableId>,
) -> Vec<Function<'a>> {
    let terms = system.terms();
    let mut functions = with_rules(system);
    let calls = system.rules().iter().flat_map(|rule| {
        let calls = terms.subterms([rule.right]).into_iter().filter_map(|it| system.as_call(it));
        calls.map(|(callee, arguments)| (rule.left, callee, arguments))
    });
    let calls: Vec<Call> = calls.collect();
    recursion::find_cycles(terms, &mut functions, &calls);
    tuples::find(system, &mut functions, &calls);
    splits::find(system, &mut functions, &calls);

    let reached = Reached::from(system, &functions, goals);
    let constants = reached.constants(terms, values, word);
    for ((id, symbol), function) in terms.symbols().zip(&mut functions) {
        let fixed = |slot| match constants.get(&slot) {
            Some(constant) if reached.live.contains(&slot) => constant.clone(),
            _ => Some(Operator::Constant(Value::EMPTY)),
        };
        function.fixed = (0..symbol.inputs.len()).map(|index| fixed((id, index))).collect();
        // A tuple is a parameter if any of its arguments varies.
        function.parameters.retain(|places| function.fixed[places.clone()].contains(&None));
        for places in &function.parameters {
            function.fixed[places.clone()].fill(None);
        }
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
    recursion::break_cycles(&mut functions, calls);
    functions
}

/// What each symbol's own rules say of it.
fn with_rules(system: &System) -> Vec<Function<'_>> {
    let terms = system.terms();
    let mut functions: Vec<Function> = terms.symbols().map(|_| Function::default()).collect();
    let test = |&pattern: &TermId| {
        Some(pattern).filter(|_| !matches!(terms.get(pattern), Term::Variable(_)))
    };
    for ((id, symbol), function) in terms.symbols().zip(&mut functions) {
        function.rules.extend(system.rules_of(id).iter().map(|&rule| &system.rules()[rule]));
        let rules = &function.rules;
        let is_matched = |at| rules.iter().any(|it| test(&terms.children(it.left)[at]).is_some());
        function.matched = (0..symbol.inputs.len()).map(is_matched).collect();
        let choice = |rule: &&Rule| {
            let (_, index) = parameter(terms, Place { left: Some(rule.left), term: rule.right })?;
            let patterns = terms.children(rule.left).iter().map(test).collect();
            (!function.matched[index]).then_some((index, patterns))
        };
        let selector: Option<Selector> = rules.iter().map(choice).collect();
        function.selector = selector.filter(|it| !it.is_empty() && it.len() == rules.len());
    }
    functions
}

fn root(terms: &Terms, term: TermId) -> SymbolId {
    terms.root(term).expect("left sides and calls are headed by a symbol")
}

/// The argument of the left side that this term is, if it is one and a variable.
fn parameter(terms: &Terms, place: Place) -> Option<Slot> {
    let left = place.left.filter(|_| matches!(terms.get(place.term), Term::Variable(_)))?;
    let index = terms.children(left).iter().position(|&pattern| pattern == place.term)?;
    Some((root(terms, left), index))
}

/// The slots that can be reached from `start` by following `edges`, those included.
fn closure(mut start: Vec<Slot>, edges: &Map<Slot, Vec<Slot>>) -> Set<Slot> {
    let mut reached = Set::default();
    while let Some(slot) = start.pop() {
        if reached.insert(slot) {
            start.extend(edges.get(&slot).into_iter().flatten());
        }
    }
    reached
}
