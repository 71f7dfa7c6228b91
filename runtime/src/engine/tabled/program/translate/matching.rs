//! The rules of a callee as a decision tree. Every rule that matches contributes, and an
//! argument is looked at only for rules that can still match.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::calls::{Callee, Member};
use super::functions::Piece;
use super::{Environment, Translator};
use crate::afs::{SymbolId, Term, TermId};
use crate::engine::tabled::program::PoolId;
use crate::engine::tabled::program::expression::{Binder, Expression, Operator};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep};

/// Where a match stands.
#[derive(Clone, Copy)]
struct Level {
    instance: u32,
    depth: u32,
    /// If the result is a tuple, its pool.
    pool: Option<PoolId>,
}

/// A rule that is partly matched.
pub(super) struct Row {
    left: TermId,
    right: TermId,
    /// If it gives one component of the result, which one, and for which member.
    component: Option<(usize, Rc<Member>)>,
    /// The constructor patterns still to match, each with the set to pick an element from.
    tests: Vec<(TermId, Expression)>,
    environment: Environment,
}

impl Translator<'_> {
    /// The union of what the callee's rules give on these arguments.
    pub(super) fn instance(&mut self, callee: &Callee, arguments: Vec<Expression>) -> Expression {
        let key = (callee.clone(), arguments);
        if let Some(&known) = self.known.instances.get(&key) {
            return known;
        }
        let mut rows = Vec::new();
        for (index, member) in callee.members.iter().enumerate() {
            let subjects = self.subjects(member, &key.1);
            rows.extend(self.rows(
                member.symbol,
                &subjects,
                callee.pool.map(|_| (index, Rc::new(member.clone()))),
            ));
        }
        let body = self.tree(rows, callee.pool);
        *self.known.instances.entry(key).or_insert(body)
    }

    /// The value of each argument of a member, from those of its parameters. One that it is not
    /// given has ∅, until it is bound.
    fn subjects(&mut self, member: &Member, parameters: &[Expression]) -> Vec<Expression> {
        let (pools, expressions) = (self.pools(member), &mut self.draft.expressions);
        let fixed = self.functions[member.symbol.index()].fixed.iter().cloned();
        let fixed = fixed.map(|it| it.unwrap_or(Operator::Constant(Value::EMPTY)));
        let mut subjects: Vec<_> = fixed.map(|constant| expressions.make(constant, &[])).collect();
        for ((slots, pool), &value) in member.parameters.iter().zip(pools).zip(parameters) {
            for (index, &slot) in slots.iter().enumerate() {
                subjects[slot] = pool.map_or(value, |it| expressions.component(it, index, value));
            }
        }
        subjects
    }

    /// A symbol's rules, given a value for each of its arguments.
    pub(super) fn rows(
        &self,
        symbol: SymbolId,
        subjects: &[Expression],
        component: Option<(usize, Rc<Member>)>,
    ) -> Vec<Row> {
        let rows = self.functions[symbol.index()].rules.iter().map(|rule| {
            let (left, right, environment) = (rule.left, rule.right, Environment::default());
            let mut row =
                Row { left, right, component: component.clone(), tests: Vec::new(), environment };
            self.add_tests(&mut row, 0, self.terms.children(left), subjects);
            row
        });
        rows.collect()
    }

    pub(super) fn tree(&mut self, rows: Vec<Row>, pool: Option<PoolId>) -> Expression {
        self.instances_begun += 1;
        self.decide(rows, Level { instance: self.instances_begun, depth: 0, pool })
    }

    /// A variable takes its whole set. Any other pattern becomes a test, inserted at `place`.
    fn add_tests(&self, row: &mut Row, place: usize, patterns: &[TermId], sets: &[Expression]) {
        for (&pattern, &set) in patterns.iter().zip(sets).rev() {
            if let Term::Variable(_) = self.terms.get(pattern) {
                row.environment.set(pattern, set);
            } else {
                row.tests.insert(place, (pattern, set));
            }
        }
    }

    fn decide(&mut self, rows: Vec<Row>, level: Level) -> Expression {
        let (matched, mut rows): (Vec<_>, _) = rows.into_iter().partition(|r| r.tests.is_empty());
        let mut results = match level.pool {
            Some(pool) if matched.iter().any(|row| row.component.is_some()) => {
                vec![self.components(&matched, pool)]
            }
            _ => matched.iter().map(|row| self.value(row.right, &row.environment)).collect(),
        };
        while let Some(subject) = self.next_subject(&rows) {
            // The other rules must apply even if the subject is empty, so they stay outside.
            let testing;
            (testing, rows) =
                rows.into_iter().partition(|r| r.tests.iter().any(|t| t.1 == subject));
            results.push(deep(|| self.split(subject, testing, level)));
        }
        self.draft.expressions.union(results, level.pool)
    }

    /// The tuple of what these rules, which have matched, give for each component.
    fn components(&mut self, rows: &[Row], pool: PoolId) -> Expression {
        let terms = self.terms;
        let mut pieces = vec![Vec::new(); self.draft.pools[pool.index()].length];
        for Row { left, right, component, environment, .. } in rows {
            let Some((index, member)) = component else { continue };
            let bound =
                member.bound.iter().flat_map(|&at| terms.free_variables(terms.children(*left)[at]));
            let ty = member.ty.expect("a component has a type");
            pieces[*index].push(Piece { bound: bound.collect(), body: *right, environment, ty });
        }
        if pieces.iter().all(|pieces| pieces.len() == 1) {
            return self.tuple(&pieces.concat());
        }
        let union = |pieces: &Vec<Piece>| {
            let values = pieces.iter().map(|piece| self.piece(piece)).collect();
            self.draft.expressions.union(values, None)
        };
        let components: Vec<_> = pieces.iter().map(union).collect();
        self.draft.expressions.tuple(pool, &components)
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
        let binder = Binder { instance: level.instance, depth: level.depth, subject };
        let element = self.draft.expressions.make(Operator::Element(binder), &[]);
        let arms = by_tag.into_iter().map(|(tag, rows)| (tag, self.arm(element, rows, inner)));
        let arms: Vec<_> = arms.collect();
        self.draft.expressions.matching(binder, &arms, level.pool, self.values)
    }

    /// Goes on with rows whose test at the given place has `element`'s constructor.
    fn arm(&mut self, element: Expression, rows: Vec<(usize, Row)>, level: Level) -> Expression {
        let rows = rows.into_iter().map(|(place, mut row)| {
            let (pattern, _) = row.tests.remove(place);
            // A pair on the right is built anew: matching may have narrowed its components.
            if let Term::Function(..) = self.terms.get(pattern) {
                row.environment.set(pattern, element);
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
        self.instances_begun += 1;
        Binder { instance: self.instances_begun, depth: 0, subject }
    }

    /// The set to test next: the one that most rows test, and of those the leftmost. But the parts
    /// of an element come first, so that later tests do not depend on the element unless a result
    /// does.
    fn next_subject(&self, rows: &[Row]) -> Option<Expression> {
        let mut scores: Map<Expression, (Reverse<usize>, usize)> = Map::default();
        for (place, &(_, subject)) in rows.iter().flat_map(|row| row.tests.iter().enumerate()) {
            let (Reverse(count), leftmost) = scores.entry(subject).or_insert((Reverse(0), place));
            *count += 1;
            *leftmost = place.min(*leftmost);
        }
        let is_part =
            |subject| matches!(self.draft.expressions.operator(subject), Operator::Child(_));
        let best = scores.into_iter().min_by_key(|&(it, score)| (!is_part(it), score, it));
        best.map(|best| best.0)
    }
}
