//! What a target needs to run a system well: which arguments to put off, and which results to keep.
//! Both are read off the shape of the rules.

use indexmap::IndexMap;
use itertools::Itertools;

use crate::afs::{SymbolId, System, Term, TermId};
use crate::support::{Set, components};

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
        for index in worth_remembering(definitions.len(), &calls(system, &definitions)) {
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

/// Each caller and callee, as often as one rule at most makes that call.
fn calls(system: &System, definitions: &IndexMap<SymbolId, Definition>) -> Vec<(usize, usize)> {
    let mut edges = Vec::new();
    for (caller, definition) in definitions.values().enumerate() {
        let calls = definition.cases.iter().flat_map(|&(_, r)| calls_in(system, r).counts());
        for (callee, count) in calls.into_grouping_map().max() {
            let callee = definitions.get_index_of(&callee).expect("a callee is defined");
            edges.extend(std::iter::repeat_n((caller, callee), count));
        }
    }
    edges
}

/// In both targets a look-up costs many rewrite steps, so only two kinds of symbol are remembered:
/// one that its own cycle of calls reaches by several ways, and so exponentially often; and one
/// that runs a loop and is called from a loop, unless its own cycle remembers already.
fn worth_remembering(symbols: usize, calls: &[(usize, usize)]) -> Vec<usize> {
    let (components, component_of) = components(symbols, calls);
    let (within, mut across): (Vec<_>, Vec<_>) =
        calls.iter().partition(|&&(caller, callee)| component_of[caller] == component_of[callee]);
    let mut ways_round = vec![0; symbols];
    within.iter().for_each(|&(_, callee)| ways_round[callee] += 1);
    let mut remembered = (0..symbols).filter(|&f| ways_round[f] > 1).collect_vec();
    let remembering: Set<_> = remembered.iter().map(|&f| component_of[f]).collect();

    // Callees come first, so whether one runs a loop is known before its callers are looked at.
    across.sort_by_key(|&(caller, _)| component_of[caller]);
    let mut loops = components.iter().map(|members| ways_round[members[0]] > 0).collect_vec();
    for (caller, callee) in across {
        let own = component_of[callee];
        loops[component_of[caller]] |= loops[own];
        if loops[own] && ways_round[caller] > 0 && !remembering.contains(&own) {
            remembered.push(callee);
        }
    }
    remembered
}
