//! Tuples. A test that several components begin with is made once, for them all:
//!
//! ```text
//! ⟨if(b, s₁, t₁), if(b, s₂, t₂), u⟩   is   if(b, ⟨s₁, s₂, u⟩, ⟨t₁, t₂, u⟩), or else ⟨∅, ∅, u⟩
//! ```
//!
//! This holds for any set `b`, since tuples are joined part by part. `u` is computed before the
//! test, so its code stands once.

use itertools::Itertools;

use super::Emitter;
use crate::engine::tabled::program::expression::{Cases, Expression, Operator};
use crate::engine::tabled::program::{Operand, Operation, PoolId, Register};
use crate::engine::tabled::store::Value;
use crate::support::narrow;

/// A match without its arms: its subject and its cases.
type Test<'a> = (Expression, &'a Cases);

impl<'a> Emitter<'a> {
    /// Emits a tuple as a branch of `tree`: a switch if its components share a test, else a leaf.
    pub(super) fn tuple_branch(&mut self, pool: PoolId, components: &[Expression], tree: Register) {
        let Some(matching) = self.shared_test(pool, components) else {
            let result = self.tuple(pool, components);
            return self.leaf(Operand(result, Value::EMPTY), tree);
        };
        let test = self.test(matching);
        let shares: Vec<_> = components.iter().map(|&it| self.test(it) == test).collect();
        for (&component, _) in components.iter().zip(&shares).filter(|(_, shares)| !**shares) {
            self.value(self.source(pool, component).map_or(component, |source| source.0));
        }
        self.switch(matching, Some(pool), tree, |emitter, arm| {
            let in_arm = |(&it, &shares)| if shares { emitter.arm(it, arm) } else { it };
            let components: Vec<_> = components.iter().zip(&shares).map(in_arm).collect();
            emitter.tuple_branch(pool, &components, tree);
        });
    }

    /// Makes a tuple. If it keeps most of another one in place, it is made from that.
    pub(super) fn tuple(&mut self, pool: PoolId, components: &[Expression]) -> Register {
        let kept_from = |(index, &component): (usize, &Expression)| {
            self.source(pool, component).filter(|source| source.1 == index).map(|source| source.0)
        };
        let sources: Vec<_> = components.iter().enumerate().map(kept_from).collect();
        let counts = sources.iter().flatten().copied().sorted().dedup_with_count();
        let base = counts.max().filter(|it| 2 * it.0 >= components.len()).map(|it| it.1);
        let changed = (0..components.len()).filter(|&at| base.is_none() || sources[at] != base);
        let changes: Vec<_> = changed.map(|index| (index, self.value(components[index]))).collect();
        let of = base.map(|base| self.value(base));
        if let (Some(whole), []) = (of, &changes[..]) {
            return whole;
        }
        let (to, start) = (self.fresh(), narrow(self.program.operands.len()));
        self.program.operands.extend(changes);
        let end = narrow(self.program.operands.len());
        let new = Operation::Tuple { pool, start };
        self.push(to, of.map_or(new, |of| Operation::Replace { pool, of, start, end }))
    }

    /// The tuple of this pool that an expression is a component of, and its index there.
    fn source(&self, pool: PoolId, expression: Expression) -> Option<(Expression, usize)> {
        let (tuple, own, index) = self.expressions.as_component(expression)?;
        (own == pool).then_some((tuple, index))
    }

    /// A component with the test that most begin with, if several do. Probes get none, since each
    /// tuple on the way to a join would be one more probe.
    pub(super) fn shared_test(
        &self,
        pool: PoolId,
        components: &[Expression],
    ) -> Option<Expression> {
        if self.program.pools[pool.index()].probes_of_order.is_some() {
            return None;
        }
        let tests: Vec<_> =
            components.iter().filter_map(|&it| Some((it, self.test(it)?))).collect();
        let count = |test| tests.iter().filter(|other| other.1 == test).count();
        let &(matching, test) = tests.iter().max_by_key(|it| count(it.1))?;
        (count(test) > 1).then_some(matching)
    }

    /// The test of a match that has yet to run, gives no tuple, and only chooses among its arms.
    fn test(&self, expression: Expression) -> Option<Test<'a>> {
        let expressions = self.expressions;
        let Operator::Match(binder, cases, None) = expressions.operator(expression) else {
            return None;
        };
        let (&subject, arms) = expressions.operands(expression).split_first()?;
        let uses_element = arms.iter().any(|&arm| expressions.facts(arm).binders.contains(binder));
        let is_choice = !cases.is_empty() && !uses_element;
        (is_choice && !self.computed.contains_key(&expression)).then_some((subject, cases))
    }
}
