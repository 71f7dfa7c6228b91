//! Tuples. A test that several components begin with is made once, for them all:
//!
//! ```text
//! ⟨if(b, s₁, t₁), if(b, s₂, t₂), u⟩   is   if(b, ⟨s₁, s₂, u⟩, ⟨t₁, t₂, u⟩), or else ⟨∅, ∅, u⟩
//! ```
//!
//! This holds for any set `b`, since tuples are joined part by part. `u` is computed before the
//! test, so its code stands once.

use super::{Emitter, Tree};
use crate::engine::tabled::program::expression::{Cases, Expression, Operator};
use crate::engine::tabled::program::{Compute, Instruction, Operand, PoolId, Register};
use crate::engine::tabled::store::Value;
use crate::support::narrow;

/// A match without its arms.
#[derive(Clone, Copy, PartialEq)]
struct Test<'a> {
    subject: Expression,
    cases: &'a Cases,
    arms: usize,
}

impl<'a> Emitter<'a> {
    pub(super) fn has_shared_test(&self, pool: PoolId, components: &[Expression]) -> bool {
        self.shared_test(pool, components).is_some()
    }

    /// Computes each component by itself, and numbers the tuple.
    pub(super) fn tuple(&mut self, pool: PoolId, components: &[Expression]) -> Register {
        let from: Vec<_> = components.iter().map(|&component| self.value(component)).collect();
        let (to, start) = (self.fresh(), narrow(self.program.operands.len()));
        self.program.operands.extend(from);
        self.program.code.push(Instruction::Compute(Compute::Tuple { to, pool, start }));
        to
    }

    /// Emits a tuple as a branch of `tree`: a switch if its components share a test, else a leaf.
    pub(super) fn tuple_branch(&mut self, pool: PoolId, components: &[Expression], tree: Tree) {
        let Some(test) = self.shared_test(pool, components) else {
            let result = self.tuple(pool, components);
            return self.leaf(Operand(result, Value::EMPTY), tree);
        };
        let shares: Vec<_> = components.iter().map(|&it| self.test(it) == Some(test)).collect();
        for (&component, _) in components.iter().zip(&shares).filter(|(_, shares)| !**shares) {
            self.value(component);
        }
        let (switch, _) = self.switch(test.subject, test.cases, Some(pool), tree);
        // A match numbers its arms from 1, which leaves 0 for all other tags.
        self.arms(switch, test.cases, 0..test.arms + 1, |emitter, arm| {
            let in_arm = |(&component, &shares): (&Expression, &bool)| match arm {
                _ if !shares => component,
                0 => emitter.empty,
                _ => emitter.expressions.operands(component)[arm],
            };
            let components: Vec<_> = components.iter().zip(&shares).map(in_arm).collect();
            emitter.tuple_branch(pool, &components, tree);
        });
    }

    /// The test that most components begin with, if several do. Probes get none, since each tuple
    /// on the way to a join would be one more probe.
    fn shared_test(&self, pool: PoolId, components: &[Expression]) -> Option<Test<'a>> {
        if self.program.pools[pool.index()].probes_of_order.is_some() {
            return None;
        }
        let tests: Vec<_> = components.iter().filter_map(|&it| self.test(it)).collect();
        let count = |test: &Test| tests.iter().filter(|&other| other == test).count();
        tests.iter().copied().max_by_key(count).filter(|test| count(test) > 1)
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
        let test = Test { subject, cases, arms: arms.len() };
        (is_choice && !self.computed.contains_key(&expression)).then_some(test)
    }
}
