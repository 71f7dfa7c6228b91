//! Moves what depends on one key alone to a cached procedure, so that it is computed once per key.

use crate::engine::tabled::program::Key;
use crate::engine::tabled::program::expression::{Expression, Expressions, Operator, bit};
use crate::engine::tabled::store::Value;
use crate::support::Map;

/// The size of a call whose two keys need no computing.
const BARE_CALL: usize = 3;
/// The size of one operator on an operand that needs no computing.
const BARE_OPERATION: usize = 2;

/// Moves out the largest parts that do real work and depend on fewer keys than the procedure has.
pub(super) fn cache_parts(
    expressions: &mut Expressions,
    body: Expression,
    own: &[Key; 2],
) -> Expression {
    let all_keys = (0..2).filter(|&side| !own[side].arguments.is_empty()).map(bit).sum::<u64>();
    expressions.replace_outermost(body, &mut Map::default(), &mut |expressions, part| {
        let facts = expressions.facts(part);
        let is_one_load = match expressions.operator(part) {
            Operator::Call(_) => facts.size <= BARE_CALL,
            Operator::Tuple(_) => false,
            _ => facts.size <= BARE_OPERATION,
        };
        if is_one_load || facts.mentions == all_keys || !facts.binders.is_empty() {
            return None;
        }
        let key = match facts.mentions {
            0 => expressions.constant(Value::EMPTY),
            only => expressions.parameter(only.ilog2() as usize),
        };
        let body = expressions.replace_outermost(part, &mut Map::default(), &mut |all, inner| {
            matches!(all.operator(inner), Operator::Parameter(_)).then(|| all.parameter(0))
        });
        Some(expressions.make(Operator::Cached(body), &[key]))
    })
}
