//! Rewrites a body from parameters to keys.

use super::cache::Caches;
use crate::engine::tabled::program::Key;
use crate::engine::tabled::program::expression::{Expression, Expressions, Operator};
use crate::engine::tabled::store::Value;

/// Takes parameters out of the procedure's `own` keys, and packs arguments into their callee's.
pub(super) fn use_keys(
    expressions: &mut Expressions,
    body: Expression,
    own: &[Key; 2],
    keys: &[[Key; 2]],
    caches: &mut Caches,
) -> Expression {
    expressions.rewrite(body, |expressions, operator, operands| match operator {
        Operator::Parameter(parameter) => {
            let side = usize::from(!own[0].arguments.contains(&parameter));
            let index = own[side].arguments.partition_point(|&other| other < parameter);
            let key = expressions.parameter(side);
            own[side]
                .pool
                .map_or(key, |pool| expressions.make(Operator::Component(pool, index), &[key]))
        }
        Operator::Call(callee) => {
            let packed =
                keys[callee.index()].each_ref().map(|key| pack(expressions, key, operands));
            expressions.make(operator, &packed)
        }
        Operator::Abstraction(callee) => {
            let [captured, probe] = &keys[callee.index()];
            let probes = probe.pool.expect("an abstraction's second key is its probe");
            let parameter = expressions.parameter(0);
            let table = expressions.make(Operator::Tabulate(callee, probes), &[parameter]);
            let captured = pack(expressions, captured, operands);
            caches.call(expressions, table, captured)
        }
        Operator::Tuple(pool) => expressions.tuple(pool, operands),
        _ => expressions.make(operator, operands),
    })
}

fn pack(expressions: &mut Expressions, key: &Key, arguments: &[Expression]) -> Expression {
    let components: Vec<_> = key.arguments.iter().map(|&index| arguments[index]).collect();
    match (key.pool, components.first()) {
        (Some(pool), _) => expressions.tuple(pool, &components),
        (None, Some(&only)) => only,
        (None, None) => expressions.constant(Value::EMPTY),
    }
}
