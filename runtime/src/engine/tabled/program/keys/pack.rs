//! Rewrites a body from parameters to keys.

use crate::engine::tabled::program::Key;
use crate::engine::tabled::program::expression::{Expression, Expressions, Operator};
use crate::engine::tabled::store::Value;
use crate::support::Map;

/// Takes parameters out of the procedure's `own` keys, and packs arguments into their callee's.
pub(super) fn use_keys(
    expressions: &mut Expressions,
    body: Expression,
    own: &[Key; 2],
    keys: &[[Key; 2]],
) -> Expression {
    let mut rebuilt = Map::default();
    for part in expressions.parts(body) {
        let operands: Vec<_> = expressions.operands(part).iter().map(|old| rebuilt[old]).collect();
        let new = match expressions.operator(part).clone() {
            Operator::Parameter(parameter) => {
                let side = usize::from(!own[0].arguments.contains(&parameter));
                let index = own[side].arguments.partition_point(|&other| other < parameter);
                let key = expressions.parameter(side);
                own[side].pool.map_or(key, |pool| expressions.component(pool, index, key))
            }
            Operator::Call(callee) => {
                let keys = keys[callee.index()].each_ref();
                let packed = keys.map(|key| pack(expressions, key, &operands));
                expressions.make(Operator::Call(callee), &packed)
            }
            Operator::Abstraction(callee) => {
                let [captured, probe] = &keys[callee.index()];
                let probes = probe.pool.expect("an abstraction's second key is its probe");
                let parameter = expressions.parameter(0);
                let table = expressions.make(Operator::Tabulate(callee, probes), &[parameter]);
                let captured = pack(expressions, captured, &operands);
                expressions.make(Operator::Cached(table), &[captured])
            }
            Operator::Tuple(pool) => expressions.tuple(pool, &operands),
            operator => expressions.make(operator, &operands),
        };
        rebuilt.insert(part, new);
    }
    rebuilt[&body]
}

fn pack(expressions: &mut Expressions, key: &Key, arguments: &[Expression]) -> Expression {
    let components: Vec<_> = key.arguments.iter().map(|&index| arguments[index]).collect();
    match (key.pool, components.first()) {
        (Some(pool), _) => expressions.tuple(pool, &components),
        (None, Some(&only)) => only,
        (None, None) => expressions.constant(Value::EMPTY),
    }
}
