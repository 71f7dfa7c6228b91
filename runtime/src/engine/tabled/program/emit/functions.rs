//! Functions. One is made by a loop over the probes, which has a copy of the code of its body.

use super::Emitter;
use crate::engine::tabled::program::expression::{Expression, Operator};
use crate::engine::tabled::program::{
    Operation, Pointwise, PointwiseId, PoolId, ProcedureId, Register,
};

impl Emitter<'_> {
    /// Emits the loop. It is a whole procedure, whose key is what the function captures.
    pub(super) fn tabulate(&mut self, body: ProcedureId, pool: PoolId) -> Register {
        let (expressions, result) = (self.expressions, self.definitions[body.index()].body);
        let parts = expressions.parts(result);
        let is_captured = |&part: &Expression| {
            expressions.as_component(part).is_some_and(|(tuple, ..)| self.is_key(tuple, 0))
        };
        let captured: Vec<_> = parts.iter().copied().filter(is_captured).collect();
        let mut context: Vec<_> = captured.iter().map(|&part| self.value(part)).collect();
        let pointwise = self.applied_pointwise(&parts, &captured).map(|index| {
            self.program.pointwise.push(Pointwise { function: context.remove(index), context });
            PointwiseId::new(self.program.pointwise.len() - 1)
        });

        let (before, again) = (self.program.code.len(), self.here() + 1);
        self.push(Register::PROBE, Operation::End);
        let result = self.value(result);
        self.push(Register::PROBE, Operation::Gather { result, pool, again });
        self.program.code[before].operation = Operation::Probe { pool, pointwise, done: self.here() };
        let to = self.fresh();
        self.push(to, Operation::Function { body, pool, pointwise })
    }

    /// Which of the captured values is only ever applied to the probe, if the body sees the first key
    /// through them alone.
    fn applied_pointwise(&self, parts: &[Expression], captured: &[Expression]) -> Option<usize> {
        let expressions = self.expressions;
        let users = |used: Expression| {
            parts.iter().copied().filter(move |&part| expressions.operands(part).contains(&used))
        };
        let (key, ..) = expressions.as_component(*captured.first()?)?;
        let is_at_probe = |user| {
            *expressions.operator(user) == Operator::Apply && self.is_key(expressions.operands(user)[1], 1)
        };
        let is_function = |&part: &Expression| parts.last() != Some(&part) && users(part).all(is_at_probe);
        captured.iter().position(is_function).filter(|_| users(key).all(|it| captured.contains(&it)))
    }

    fn is_key(&self, expression: Expression, side: usize) -> bool {
        *self.expressions.operator(expression) == Operator::Parameter(side)
    }
}
