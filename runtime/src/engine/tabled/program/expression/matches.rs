//! Making matches. One is a union over elements, so a match on a match can be made a single one.

use itertools::Itertools;

use super::{Binder, Expression, Expressions, Operands, Operator};
use crate::engine::tabled::program::PoolId;
use crate::engine::tabled::store::{Tag, Value, Values};
use crate::support::Interner;

/// A match goes into an arm of at most this size, which bounds the time that a chain of them takes.
const ENTERED: usize = 200;

impl Expressions {
    /// A match whose arms, given in ascending order of tag, are shared where they are equal.
    pub(crate) fn matching(
        &mut self,
        binder: Binder,
        arms: &[(Tag, Expression)],
        pool: Option<PoolId>,
        values: &Values,
    ) -> Expression {
        if arms.is_empty() {
            return self.constant(Value::EMPTY);
        }
        if let Some(composed) = self.through_constants(binder, arms, pool, values) {
            return composed;
        }
        let mut bodies = Interner::default();
        let cases = arms.iter().map(|&(tag, body)| (tag, 1 + bodies.insert_full(body).0)).collect();
        let operands: Operands = [binder.subject].into_iter().chain(bodies).collect();
        self.make(Operator::Match(binder, cases, pool), &operands)
    }

    /// A match on the result of another goes into that one's arms, where no code is then copied:
    /// if they are all constants, or if all but one are constants that lead to constants.
    fn through_constants(
        &mut self,
        binder: Binder,
        arms: &[(Tag, Expression)],
        pool: Option<PoolId>,
        values: &Values,
    ) -> Option<Expression> {
        let Operator::Match(inner, cases, None) = self.operator(binder.subject).clone() else {
            return None;
        };
        let results = self.operands(binder.subject)[1..].to_vec();
        let uses = |part: Expression, binder| self.facts(part).binders.contains(&binder);
        if cases.is_empty() || arms.iter().any(|arm| uses(arm.1, binder)) {
            return None;
        }
        let arm_for = |&result: &Expression| {
            let tag = values.tag(self.as_constant(result)?);
            arms.binary_search_by_key(&tag, |arm| arm.0).ok().map(|at| arms[at].1)
        };
        let mut chosen = results.iter().map(arm_for).collect_vec();
        let is_constant = |&part: &Expression| self.as_constant(part).is_some();
        if let Some(at) = results.iter().positions(|it| !is_constant(it)).at_most_one().ok()? {
            let subject = results[at];
            let is_small = self.facts(subject).size <= ENTERED;
            if !is_small || uses(subject, inner) || !chosen.iter().flatten().all(is_constant) {
                return None;
            }
            chosen[at] = Some(self.matching(Binder { subject, ..binder }, arms, pool, values));
        }
        let arms = cases.iter().filter_map(|&(tag, operand)| Some((tag, chosen[operand - 1]?)));
        let binder = Binder { subject: inner.subject, ..binder };
        Some(self.matching(binder, &arms.collect_vec(), pool, values))
    }
}
