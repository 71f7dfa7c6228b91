//! What can be said of each symbol before any rule is translated.

mod order;
mod reached;
mod recursion;
mod splits;
mod tuples;

use std::hash::Hash;

use itertools::Itertools;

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
    /// The longest chain of calls from it, where a cycle counts as one symbol.
    height: usize,
    /// For each argument, the constant to assume if it is the same in every call or never matters.
    pub(super) fixed: Vec<Option<Operator>>,
    /// The other arguments: each alone, or with those that it travels with.
    pub(super) parameters: Vec<Vec<usize>>,
    /// If it computes a component of a tuple, a key that sorts it among those of the others.
    pub(super) rank: Option<usize>,
    /// For each argument, whether it should be given one element at a time.
    pub(super) splits: Vec<bool>,
    /// The distinct terms that call it.
    pub(super) callers: usize,
    /// It lies on a cycle of calls.
    pub(super) recursive: bool,
    /// Every cycle of calls passes through such a symbol, so all others may be inlined.
    pub(super) breaks_cycles: bool,
}

impl Function<'_> {
    /// The parameter that an argument is in, as long as all are in one.
    fn parameter(&self, slot: usize) -> &Vec<usize> {
        self.parameters.iter().find(|slots| slots.contains(&slot)).expect("none is dropped yet")
    }

    /// The arguments that are in no tuple.
    fn lone_arguments(&self) -> impl Iterator<Item = usize> {
        self.parameters.iter().filter(|slots| slots.len() == 1).map(|slots| slots[0])
    }
}

/// The rules of a symbol that each return another argument, sorted by their patterns.
#[derive(Debug)]
pub(super) struct Selector {
    /// The arguments that are matched on.
    pub(super) subjects: Vec<usize>,
    /// For each rule, its patterns there, and the argument that it returns.
    pub(super) patterns: Vec<Patterns>,
    pub(super) results: Vec<usize>,
}

/// A variable is `None`.
pub(super) type Patterns = Vec<Option<TermId>>;

/// One argument of one symbol.
type Slot = (SymbolId, usize);

/// The right side of a rule, taken apart.
struct RightSide<'a> {
    caller: SymbolId,
    /// The variables that are arguments of the left side, and which ones.
    slots: Map<TermId, usize>,
    /// Each after its own, so the whole is last.
    subterms: Vec<TermId>,
    /// Each callee, and its arguments.
    calls: Vec<(SymbolId, &'a [TermId])>,
    /// The variables that an abstraction binds.
    binders: Set<VariableId>,
}

impl<'a> RightSide<'a> {
    fn new(system: &'a System, rule: &Rule) -> Self {
        let (terms, subterms) = (system.terms(), system.terms().subterms([rule.right]));
        let patterns = terms.children(rule.left).iter().copied().zip(0..);
        Self {
            caller: root(terms, rule.left),
            slots: patterns.filter(|&(it, _)| matches!(terms.get(it), Term::Variable(_))).collect(),
            calls: subterms.iter().filter_map(|&it| system.as_call(it)).collect(),
            binders: subterms.iter().filter_map(|&it| binder(terms, it)).collect(),
            subterms,
        }
    }

    /// The calls, with neighbours on the same arguments together, as those that compute a tuple
    /// are.
    fn alike(&self) -> impl Iterator<Item = (impl Iterator<Item = SymbolId>, &'a [TermId])> {
        let runs = self.calls.chunk_by(|one, next| one.1 == next.1);
        runs.map(|run| (run.iter().map(|call| call.0), run[0].1))
    }

    /// The argument of the left side that this term is, if it is one and a variable.
    fn parameter(&self, term: TermId) -> Option<Slot> {
        self.slots.get(&term).map(|&slot| (self.caller, slot))
    }
}

/// The facts for every symbol, by [`SymbolId::index`].
pub(super) fn survey<'a>(
    system: &'a System,
    values: &Values,
    goals: &[TermId],
    word: Option<VariableId>,
) -> Vec<Function<'a>> {
    let terms = system.terms();
    let mut functions = with_rules(system);
    let rights: Vec<_> = system.rules().iter().map(|rule| RightSide::new(system, rule)).collect();
    recursion::find_cycles(&mut functions, &rights);
    tuples::find(system, &mut functions, &rights);
    splits::find(system, &mut functions, &rights);

    let reached = Reached::from(system, &functions, &rights, goals);
    let constants = reached.constants((terms, values), &functions, &rights, word);
    for ((id, symbol), function) in terms.symbols().zip(&mut functions) {
        function.fixed = vec![Some(Operator::Constant(Value::EMPTY)); symbol.inputs.len()];
        for slots in
            function.parameters.iter().filter(|slots| reached.live.contains(&(id, slots[0])))
        {
            for &slot in slots {
                function.fixed[slot] = constants.get(&(id, slot)).cloned().flatten();
            }
        }
        function.parameters.retain(|slots| function.fixed[slots[0]].is_none());
    }

    let mut seen = Set::default();
    let mut calls = Vec::new();
    for place in &reached.calls {
        let (caller, callee) =
            (place.rule.map(|rule| rights[rule].caller), root(terms, place.term));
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
        let subjects = function.matched.iter().positions(|&it| it).collect_vec();
        let choice = |rule: &&Rule| {
            let patterns = terms.children(rule.left);
            let slot = patterns.iter().position(|&it| it == rule.right && test(&it).is_none())?;
            let patterns = subjects.iter().map(|&subject| test(&patterns[subject])).collect_vec();
            (!function.matched[slot]).then_some((patterns, slot))
        };
        let choices = rules.iter().map(choice).collect::<Option<Vec<_>>>().unwrap_or_default();
        let (patterns, results): (Vec<_>, Vec<_>) = choices.into_iter().sorted().unzip();
        if !results.is_empty() && results.iter().all_unique() {
            function.selector = Some(Selector { subjects, patterns, results });
        }
    }
    functions
}

fn root(terms: &Terms, term: TermId) -> SymbolId {
    terms.root(term).expect("left sides and calls are headed by a symbol")
}

/// The variable of an abstraction.
fn binder(terms: &Terms, term: TermId) -> Option<VariableId> {
    let Term::Abstraction(variable, _) = terms.get(term) else { return None };
    Some(variable)
}

/// What can be reached from `start` by following `edges`, that included.
fn closure<T: Clone + Eq + Hash>(mut start: Vec<T>, edges: &Map<T, Vec<T>>) -> Set<T> {
    let mut reached = Set::default();
    while let Some(next) = start.pop() {
        if reached.insert(next.clone()) {
            start.extend(edges.get(&next).into_iter().flatten().cloned());
        }
    }
    reached
}
