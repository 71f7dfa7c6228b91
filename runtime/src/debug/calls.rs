//! One call at a time: which rules match it, and which parts of its arguments they look at.

use std::collections::BTreeSet;
use std::rc::Rc;

use itertools::Itertools;
use smallvec::smallvec;

use super::needs::Side;
use super::walk::Focus;
use crate::GaveUp;
use crate::afs::{Term, TermId};
use crate::derivation::prove::{Matches, Scope, look_up};
use crate::engine::{Head, Oracle, Tuple, Value};
use crate::limits::Meter;
use crate::support::{Interner, Map, deep};

/// About the memory that a call, a match or a value takes.
const BYTES_PER_ENTRY: usize = 150;

/// Trying this many rules is about as much work as a call.
const RULES_PER_CALL: usize = 8;

/// The way through pairs to a part of a term.
pub(super) type Path = Vec<Side>;

/// A part of one of a call's arguments.
pub(super) type Place = (usize, Path);

/// What a match gives to one of the right side's inputs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Binding {
    pub(super) input: TermId,
    pub(super) value: Value,
    /// Where it comes from. Below a constructor there is only data, which needs nothing more.
    pub(super) place: Option<Place>,
}

/// What the rules make of a call.
#[derive(Default)]
pub(super) struct Outcome {
    /// Each rule that matches, once for each way that its right side can tell from the others.
    pub(super) matches: Vec<(usize, Vec<Binding>)>,
    /// The places whose roots the patterns need.
    pub(super) tested: Interner<Place>,
}

pub(super) struct Calls<'a, 'o> {
    pub(super) oracle: &'a mut Oracle<'o>,
    /// The variable that stands for the word in the goal, and its value.
    word: Option<(TermId, Value)>,
    focus: Focus,
    values: Map<(TermId, Tuple), Value>,
    outcomes: Map<(TermId, Tuple), Rc<Outcome>>,
    fired: BTreeSet<usize>,
    pub(super) meter: Meter,
}

impl<'a, 'o> Calls<'a, 'o> {
    pub(super) fn new(
        oracle: &'a mut Oracle<'o>,
        word: Option<(TermId, Value)>,
        focus: Focus,
        meter: Meter,
    ) -> Self {
        let (values, outcomes, fired) = Default::default();
        Self { oracle, word, focus, values, outcomes, fired, meter }
    }

    pub(super) fn fired(&self) -> Vec<usize> {
        self.fired.iter().copied().collect()
    }

    /// The value of a term that is data as it stands.
    pub(super) fn datum(&self, term: TermId) -> Option<Value> {
        self.oracle.values().datum(term).or_else(|| look_up(self.word.as_slice(), term))
    }

    /// The value of a term, if it takes no work to find.
    pub(super) fn known(&self, term: TermId, scope: &Scope) -> Option<Value> {
        let found = || self.values.get(&self.key(term, scope)).copied();
        self.datum(term).or_else(|| look_up(scope, term)).or_else(found)
    }

    pub(super) fn value(&mut self, term: TermId, scope: &Scope) -> Result<Value, GaveUp> {
        if let Some(value) = self.known(term, scope) {
            return Ok(value);
        }
        self.meter.hold(BYTES_PER_ENTRY)?;
        let key = self.key(term, scope);
        let value = self.oracle.value_given(term, &key.1)?;
        Ok(*self.values.entry(key).or_insert(value))
    }

    fn key(&self, term: TermId, scope: &Scope) -> (TermId, Tuple) {
        (term, self.oracle.inputs(term).iter().filter_map(|&it| look_up(scope, it)).collect())
    }

    pub(super) fn outcome(&mut self, call: TermId, scope: &Scope) -> Result<Rc<Outcome>, GaveUp> {
        let key = self.key(call, scope);
        if !self.outcomes.contains_key(&key) {
            let outcome = self.try_rules(call, scope)?;
            self.outcomes.insert(key.clone(), outcome.into());
        }
        Ok(self.outcomes[&key].clone())
    }

    fn try_rules(&mut self, call: TermId, scope: &Scope) -> Result<Outcome, GaveUp> {
        let (system, terms) = (self.oracle.system(), self.oracle.terms());
        let rules = terms.root(call).map_or(&[][..], |symbol| system.rules_of(symbol));
        let (mut outcome, mut failed) = (Outcome::default(), Vec::new());
        for (tried, &rule) in rules.iter().enumerate() {
            if tried % RULES_PER_CALL == 0 {
                self.meter.hold(BYTES_PER_ENTRY)?;
            }
            let mut tests = Vec::new();
            for (index, &pattern) in terms.children(system.rules()[rule].left).iter().enumerate() {
                if !self.is_variable(pattern) {
                    tests.push((index, pattern, self.value(terms.children(call)[index], scope)?));
                }
            }
            let (matching, failing): (Vec<_>, Vec<_>) =
                tests.iter().partition(|&&(_, pattern, value)| self.matches(pattern, value));
            if failing.is_empty() {
                self.fired.insert(rule);
                self.add_matches(rule, call, scope, &mut outcome)?;
            }
            match self.focus {
                Focus::Everything if failing.is_empty() => self.add_tests(&tests, &mut outcome),
                Focus::Everything => failed.push((matching, failing)),
                Focus::Failure => {
                    let gaps = failing.iter().map(|&(index, pattern, value)| {
                        Some(self.gaps(pattern, value)?.into_iter().map(move |it| (index, it)))
                    });
                    let gaps: Option<Vec<_>> = gaps.collect();
                    outcome.tested.extend(gaps.into_iter().flatten().flatten());
                }
            }
        }
        // One argument is enough to rule a rule out. But a call is stuck only once all have a root.
        for (matching, failing) in failed {
            if outcome.matches.is_empty() {
                self.add_tests(&[matching, failing].concat(), &mut outcome);
            } else {
                let is_tested = |it: &&Test| outcome.tested.contains(&(it.0, Path::new()));
                let witness = *failing.iter().find(is_tested).unwrap_or(&failing[0]);
                self.add_tests(&[witness], &mut outcome);
            }
        }
        Ok(outcome)
    }

    fn is_variable(&self, pattern: TermId) -> bool {
        matches!(self.oracle.terms().get(pattern), Term::Variable(_))
    }

    fn matches(&self, pattern: TermId, value: Value) -> bool {
        Matches::new(smallvec![(pattern, value)]).next(self.oracle).is_some()
    }

    /// Adds each way in which a rule matches, given that it does.
    fn add_matches(
        &mut self,
        rule: usize,
        call: TermId,
        scope: &Scope,
        outcome: &mut Outcome,
    ) -> Result<(), GaveUp> {
        let (terms, sides) = (self.oracle.terms(), &self.oracle.system().rules()[rule]);
        let (inputs, mut choices) = (self.oracle.inputs(sides.right).to_vec(), Vec::new());
        for (index, &pattern) in terms.children(sides.left).iter().enumerate() {
            if self.is_variable(pattern) && !inputs.contains(&pattern) {
                continue;
            }
            let value = self.value(terms.children(call)[index], scope)?;
            let mut matches = Matches::new(smallvec![(pattern, value)]);
            let mut ways = Interner::default();
            while let Some(found) = matches.next(self.oracle) {
                self.meter.hold(0)?;
                let bind = |&(input, value): &(TermId, Value)| {
                    let place = self.path_to(input, pattern, &found).map(|path| (index, path));
                    Binding { input, value, place }
                };
                let used = found.iter().filter(|it| inputs.contains(&it.0));
                ways.insert(used.map(bind).collect_vec());
            }
            choices.push(ways);
        }
        for choice in choices.iter().map(Interner::iter).multi_cartesian_product() {
            self.meter.hold(BYTES_PER_ENTRY)?;
            outcome.matches.push((rule, choice.into_iter().flatten().cloned().collect()));
        }
        Ok(())
    }

    /// The way to a variable through the pairs of a pattern, as they were `found` in a match.
    fn path_to(&self, variable: TermId, pattern: TermId, found: &Scope) -> Option<Path> {
        let Term::Pair(left, right) = self.oracle.terms().get(pattern) else {
            return (pattern == variable && self.is_variable(pattern)).then(Path::new);
        };
        [left, right].into_iter().enumerate().find_map(|(side, part)| {
            let rest = deep(|| self.path_to(variable, part, found))?;
            Some([vec![(look_up(found, pattern)?, side)], rest].concat())
        })
    }

    fn add_tests(&self, tests: &[Test], outcome: &mut Outcome) {
        let mut pending = Vec::from_iter(tests.iter().map(|&test| (test, Path::new())));
        while let Some(((index, pattern, value), path)) = pending.pop() {
            if let Term::Pair(left, right) = self.oracle.terms().get(pattern) {
                for (side, part) in self.sides(value) {
                    let pattern = [left, right][side.1];
                    if !self.is_variable(pattern) {
                        pending.push(((index, pattern, part), [&path[..], &[side]].concat()));
                    }
                }
            }
            outcome.tested.insert((index, path));
        }
    }

    /// Both sides of each pair in a set, with their values.
    pub(super) fn sides(&self, set: Value) -> Vec<(Side, Value)> {
        let values = self.oracle.values();
        let pairs = values.elements(set).into_iter().filter(|&it| values.head(it) == Head::Pair);
        pairs.flat_map(|pair| [0, 1].map(|side| ((pair, side), values.child(pair, side)))).collect()
    }

    /// The empty parts of a value that keep a pattern from matching it. `None` if it would not match
    /// whatever they held.
    fn gaps(&self, pattern: TermId, value: Value) -> Option<Vec<Path>> {
        let (left, right) = match self.oracle.terms().get(pattern) {
            _ if self.matches(pattern, value) => return Some(Vec::new()),
            _ if value == Value::EMPTY => return Some(vec![Path::new()]),
            Term::Pair(left, right) => (left, right),
            _ => return None,
        };
        let within = |(side, part): (Side, Value)| {
            let paths = deep(|| self.gaps([left, right][side.1], part))?;
            Some(paths.into_iter().map(|path| [vec![side], path].concat()).collect_vec())
        };
        let pairs = self.sides(value).into_iter().tuples();
        let gaps = pairs.filter_map(|(left, right)| Some([within(left)?, within(right)?].concat()));
        Some(gaps.concat()).filter(|gaps| !gaps.is_empty())
    }
}

/// The index of an argument, the pattern that it must match, and its value.
type Test = (usize, TermId, Value);
