//! The rules of one symbol as a decision tree. Every rule that matches contributes, and an
//! argument is looked at only for rules that can still match.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Environment, Translator};
use crate::afs::{SymbolId, Term, TermId};
use crate::engine::tabled::program::expression::{Binder, Expression, Operator};
use crate::engine::tabled::store::Tag;
use crate::support::{Map, deep};

/// Where a match stands. Matches side by side may share a binder, so that equal arms are equal
/// expressions; nested ones differ in depth or in instance.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Level {
    instance: usize,
    depth: usize,
}

pub(super) type BinderKey = (Level, Expression);

/// A rule that is partly matched.
struct Row {
    right: TermId,
    /// The constructor patterns still to match, each with the set to pick an element from.
    tests: Vec<(TermId, Expression)>,
    environment: Environment,
}

impl Translator<'_> {
    /// The union of what the rules of `symbol` give on these arguments.
    pub(super) fn instance(&mut self, symbol: SymbolId, arguments: Vec<Expression>) -> Expression {
        let key = (symbol, arguments);
        if let Some(&known) = self.instances.get(&key) {
            return known;
        }
        let function = &self.functions[symbol.index()];
        let mut varying = key.1.iter().copied();
        let argument = |fixed: &Option<_>| match *fixed {
            Some(value) => Some(self.draft.expressions.constant(value)),
            None => varying.next(),
        };
        let subjects: Vec<_> = function.fixed.iter().filter_map(argument).collect();
        let rows = function.rules.iter().map(|rule| {
            let mut row = Row { right: rule.right, tests: Vec::new(), environment: Map::default() };
            self.add_tests(&mut row, 0, self.terms.children(rule.left), &subjects);
            row
        });
        let rows = rows.collect();
        self.instances_begun += 1;
        let body = self.decide(rows, Level { instance: self.instances_begun, depth: 0 });
        *self.instances.entry(key).or_insert(body)
    }

    /// A variable takes its whole set. Any other pattern becomes a test, inserted at `place`.
    fn add_tests(&self, row: &mut Row, place: usize, patterns: &[TermId], sets: &[Expression]) {
        for (&pattern, &set) in patterns.iter().zip(sets).rev() {
            if let Term::Variable(_) = self.terms.get(pattern) {
                row.environment.insert(pattern, set);
            } else {
                row.tests.insert(place, (pattern, set));
            }
        }
    }

    fn decide(&mut self, rows: Vec<Row>, level: Level) -> Expression {
        let (matched, mut rows): (Vec<_>, _) = rows.into_iter().partition(|r| r.tests.is_empty());
        let mut results = Vec::new();
        for Row { right, mut environment, .. } in matched {
            results.push(self.value(right, &mut environment));
        }
        while let Some(subject) = most_tested(&rows) {
            // The other rules must apply even if the subject is empty, so they stay outside.
            let testing;
            (testing, rows) =
                rows.into_iter().partition(|r| r.tests.iter().any(|t| t.1 == subject));
            results.push(deep(|| self.split(subject, testing, level)));
        }
        self.draft.expressions.union(results)
    }

    /// Matches on `subject`, which all of these rows test.
    fn split(&mut self, subject: Expression, rows: Vec<Row>, level: Level) -> Expression {
        let mut by_tag: BTreeMap<Tag, Vec<(usize, Row)>> = BTreeMap::new();
        for row in rows {
            let place = row.tests.iter().take_while(|test| test.1 != subject).count();
            let tag = self.values.pattern_tag(self.terms.get(row.tests[place].0));
            by_tag.entry(tag).or_default().push((place, row));
        }
        let inner = Level { depth: level.depth + 1, ..level };
        if let Some(datum) = self.draft.expressions.as_constant(subject) {
            let rows = by_tag.remove(&self.values.tag(datum)).unwrap_or_default();
            return self.arm(subject, rows, inner);
        }
        let binder = match self.binders.get(&(level, subject)) {
            Some(&binder) => binder,
            None => self.fresh_binder(subject),
        };
        self.binders.insert((level, subject), binder);
        let element = self.draft.expressions.make(Operator::Element(binder), &[]);
        let arms = by_tag.into_iter().map(|(tag, rows)| (tag, self.arm(element, rows, inner)));
        let arms: Vec<_> = arms.collect();
        self.draft.expressions.matching(subject, binder, &arms)
    }

    /// Goes on with rows whose test at the given place has `element`'s constructor.
    fn arm(&mut self, element: Expression, rows: Vec<(usize, Row)>, level: Level) -> Expression {
        let rows = rows.into_iter().map(|(place, mut row)| {
            let (pattern, _) = row.tests.remove(place);
            // A pair on the right is built anew: matching may have narrowed its components.
            if let Term::Function(..) = self.terms.get(pattern) {
                row.environment.insert(pattern, element);
            }
            let patterns = self.terms.children(pattern);
            let children: Vec<_> = (0..patterns.len()).map(|i| self.child(element, i)).collect();
            self.add_tests(&mut row, place, patterns, &children);
            row
        });
        let rows = rows.collect();
        self.decide(rows, level)
    }

    fn child(&mut self, element: Expression, index: usize) -> Expression {
        let expressions = &mut self.draft.expressions;
        match expressions.as_constant(element) {
            Some(datum) => expressions.constant(self.values.child(datum, index)),
            None => expressions.make(Operator::Child(index), &[element]),
        }
    }

    pub(super) fn fresh_binder(&mut self, subject: Expression) -> Binder {
        self.draft.subjects.push(subject);
        Binder::new(self.draft.subjects.len() - 1)
    }
}

/// The set that most rows test, and of those the leftmost.
fn most_tested(rows: &[Row]) -> Option<Expression> {
    let mut scores: Map<Expression, (Reverse<usize>, usize)> = Map::default();
    for (place, &(_, subject)) in rows.iter().flat_map(|row| row.tests.iter().enumerate()) {
        let (Reverse(count), leftmost) = scores.entry(subject).or_insert((Reverse(0), place));
        *count += 1;
        *leftmost = place.min(*leftmost);
    }
    scores.into_iter().min_by_key(|&(subject, score)| (score, subject)).map(|best| best.0)
}
