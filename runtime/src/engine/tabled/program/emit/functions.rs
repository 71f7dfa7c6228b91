//! Functions. One is made by a loop over the probes, which has a copy of the code of its body.

use super::Emitter;
use crate::engine::tabled::program::expression::{Expression, Operator};
use crate::engine::tabled::program::{Operation, Pointwise, PoolId, ProcedureId, Register};
use crate::support::narrow;

impl Emitter<'_> {
    /// Emits the loop. It is a whole procedure, whose key is what the function captures.
    pub(super) fn tabulate(&mut self, body: ProcedureId, pool: PoolId) -> Register {
        let result = self.definitions[body.index()].body;
        for part in self.expressions.parts(result) {
            if self.captured(part).is_some() {
                self.value(part);
            }
        }
        let (before, again) = (self.program.code.len(), self.here() + 1);
        self.push(Register::PROBE, Operation::End);
        let result = self.value(result);
        self.push(Register::PROBE, Operation::Gather { result, pool, again });
        self.program.code[before].operation = Operation::Probe { pool, done: self.here() };
        let (to, applied) = (self.fresh(), self.pointwise(body).map(|it| it.function));
        self.push(to, Operation::Function { body, pool, applied })
    }

    /// Emits the key of a cached procedure that has this body. If that makes a pointwise function,
    /// the key may be skipped together with the call, which must come next.
    pub(super) fn key(&mut self, cached: Expression, key: Expression) -> Register {
        let expressions = self.expressions;
        if let (&Operator::Tabulate(body, _), &Operator::Tuple(pool)) =
            (expressions.operator(cached), expressions.operator(key))
            && let Some(pointwise) = self.pointwise(body)
        {
            let components = expressions.operands(key).iter().map(|&it| self.value(it)).enumerate();
            let (components, to) = (Vec::from_iter(components), self.fresh());
            let start = narrow(self.program.operands.len());
            self.program.operands.extend(components);
            self.push(to, Operation::Recall(pointwise));
            return self.push(to, Operation::Tuple { pool, start });
        }
        self.value(key)
    }

    /// The abstraction with this body, if one thing that it captures is only ever applied to the
    /// probe.
    fn pointwise(&self, body: ProcedureId) -> Option<Pointwise> {
        let expressions = self.expressions;
        let parts = expressions.parts(self.definitions[body.index()].body);
        let users = |used: Expression| {
            parts.iter().copied().filter(move |&part| expressions.operands(part).contains(&used))
        };
        let is_at_probe = |user| {
            *expressions.operator(user) == Operator::Apply
                && self.is_key(expressions.operands(user)[1], 1)
        };
        let &key = parts.iter().find(|&&part| self.is_key(part, 0))?;
        let (_, inner) =
            parts.split_last().filter(|_| users(key).all(|it| self.captured(it).is_some()))?;
        let applied = inner.iter().filter(|&&part| users(part).all(is_at_probe));
        let function = applied.filter_map(|&part| self.captured(part)).min()?;
        // Without a pool, the key is one tuple that is captured whole.
        self.program.keys[body.index()][0]
            .pool
            .map(|_| Pointwise { body, function: narrow(function) })
    }

    /// Which component of the first key an expression is.
    fn captured(&self, expression: Expression) -> Option<usize> {
        let (tuple, _, index) = self.expressions.as_component(expression)?;
        self.is_key(tuple, 0).then_some(index)
    }

    fn is_key(&self, expression: Expression, side: usize) -> bool {
        *self.expressions.operator(expression) == Operator::Parameter(side)
    }
}
