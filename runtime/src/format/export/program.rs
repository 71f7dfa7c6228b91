//! What a target needs to run a system well: which arguments to put off, and which results to keep.
//! Both are read off the shape of the rules.

use indexmap::IndexMap;

use crate::afs::{SymbolId, System, Term, TermId, Terms};
use crate::support::Map;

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
        let mut calls: Map<SymbolId, Vec<SymbolId>> = Map::default();
        for (&f, definition) in &mut definitions {
            let rights = definition.cases.iter().map(|&(_, right)| right);
            let callees = rights.flat_map(|right| calls_in(system, right)).collect::<Vec<_>>();
            if callees.is_empty() {
                definition.lazy = lazy_arguments(terms, &definition.cases);
            }
            calls.insert(f, callees);
        }
        for f in worth_remembering(&calls) {
            definitions[&f].remembered = true;
        }
        Self { system, definitions }
    }

    /// A term to show in the heading: `decide` on a word if the system can decide words.
    pub(super) fn example(&self) -> Option<(String, Terms, TermId)> {
        let mut system = self.system.clone();
        let letters = ('0'..='9').chain('a'..='z').chain('A'..='Z');
        let letters = letters.filter(|letter| system.decide_term(&letter.to_string()).is_ok());
        let word: String = letters.take(2).collect();
        let goal = system.decide_term(&word).ok()?;
        Some((word, system.terms().clone(), goal))
    }
}

/// The defined symbol of each distinct call in a term.
fn calls_in(system: &System, term: TermId) -> impl Iterator<Item = SymbolId> {
    system.terms().subterms([term]).into_iter().filter_map(|term| match system.terms().get(term) {
        Term::Function(f, _) if system.is_defined(f) => Some(f),
        _ => None,
    })
}

/// The arguments that no rule looks into, and that one rule at most has any use for.
fn lazy_arguments(terms: &Terms, cases: &[(&[TermId], TermId)]) -> Vec<usize> {
    let is_variable = |term| matches!(terms.get(term), Term::Variable(_));
    let only_selects = |right| is_variable(right) || terms.free_variables(right).is_empty();
    if cases.len() > MOST_CASES || !cases.iter().all(|&(_, right)| only_selects(right)) {
        return Vec::new();
    }
    let is_lazy = |&at: &usize| {
        cases.iter().all(|(patterns, _)| is_variable(patterns[at]))
            && cases.iter().filter(|(patterns, right)| patterns[at] == *right).count() <= 1
    };
    (0..cases[0].0.len()).filter(is_lazy).collect()
}

/// The symbols that call others, and are themselves called from several places.
fn worth_remembering(calls: &Map<SymbolId, Vec<SymbolId>>) -> Vec<SymbolId> {
    let mut sites: Map<SymbolId, usize> = Map::default();
    for &callee in calls.values().flatten() {
        *sites.entry(callee).or_default() += 1;
    }
    sites
        .into_iter()
        .filter(|(f, sites)| *sites > 1 && !calls[f].is_empty())
        .map(|(f, _)| f)
        .collect()
}
