//! Gives every procedure at most two keys, so that its table can be a two-dimensional array.
//!
//! Arguments that are computed from one another around a cycle of calls are numbered together as
//! one tuple. Whatever then depends on a single key moves to a cached procedure of its own, and
//! costs one load from then on.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::expression::{Expression, Expressions, Operator, bit};
use super::survey::components;
use super::{Definition, Draft, Key, Memory, PoolId, PoolShape, ProcedureId};
use crate::engine::tabled::store::Value;
use crate::support::{Interner, Map};

/// Rewrites every definition to take its keys as parameters 0 and 1, and returns those keys.
pub(super) fn assign(draft: &mut Draft) -> Vec<[Key; 2]> {
    let keys = choose(draft);
    let mut caches = Caches { first: draft.definitions.len(), bodies: Interner::default() };
    for (definition, own) in draft.definitions.iter_mut().zip(&keys) {
        let body = use_keys(&mut draft.expressions, definition.body, own, &keys, &mut caches);
        definition.body = cache_parts(&mut draft.expressions, body, own, &mut caches);
    }
    for body in caches.bodies {
        let parameters = vec![false];
        draft.define(Definition { parameters, body, memory: Memory::Cached, probes: None });
    }
    keys
}

/// The cached procedures of one key that this pass adds.
struct Caches {
    first: usize,
    bodies: Interner<Expression>,
}

impl Caches {
    fn call(
        &mut self,
        expressions: &mut Expressions,
        body: Expression,
        key: Expression,
    ) -> Expression {
        let procedure = ProcedureId::new(self.first + self.bodies.insert_full(body).0);
        let zero = expressions.constant(Value::EMPTY);
        expressions.make(Operator::Call(procedure), &[key, zero])
    }
}

fn callee(operator: &Operator) -> Option<usize> {
    match operator {
        Operator::Call(callee) | Operator::Abstraction(callee) => Some(callee.index()),
        _ => None,
    }
}

fn choose(draft: &mut Draft) -> Vec<[Key; 2]> {
    let (cycle_of, classes) = classes(draft);
    // Procedures of one cycle share a pool for the same classes, and so pass tuples on as they are.
    let mut pools: Map<(usize, Vec<usize>), PoolId> = Map::default();
    let mut keys = Vec::new();
    for (index, classes) in classes.iter().enumerate() {
        let Definition { parameters, probes, .. } = draft.definitions[index].clone();
        let captured = classes.len() - probes.map_or(0, |pool| draft.pools[pool.index()].length);
        let size = |class| classes.iter().filter(|&&other| other == class).count();
        let largest = classes.iter().copied().min_by_key(|&class| Reverse(size(class)));
        let (first, second) = (0..classes.len()).partition(|&parameter| match probes {
            Some(_) => parameter < captured,
            None => Some(classes[parameter]) == largest,
        });
        let mut key = |arguments: Vec<usize>| {
            // Functions are few among the values, so even a lone one is renumbered.
            let pooled = arguments.len() > 1 || arguments.iter().any(|&at| parameters[at]);
            let shape = PoolShape { length: arguments.len(), probes_of_order: None };
            let name = (cycle_of[index], arguments.iter().map(|&at| classes[at]).collect());
            let pool = pooled.then(|| *pools.entry(name).or_insert_with(|| draft.add_pool(shape)));
            Key { arguments, pool }
        };
        keys.push(match probes {
            Some(_) => [key(first), Key { arguments: second, pool: probes }],
            None => [key(first), key(second)],
        });
    }
    keys
}

/// For each procedure its cycle of calls, and for each of its parameters a class: an argument of
/// a call within the cycle is in one class with the parameters that it is computed from.
fn classes(draft: &Draft) -> (Vec<usize>, Vec<Vec<usize>>) {
    let Draft { expressions, definitions, .. } = draft;
    let bodies: Vec<_> = definitions.iter().map(|d| expressions.parts(d.body)).collect();
    let mut calls = Vec::new();
    let mut slots = Vec::new();
    for (caller, parts) in bodies.iter().enumerate() {
        calls
            .extend(parts.iter().filter_map(|&p| Some((caller, callee(expressions.operator(p))?))));
        let start = slots.last().map_or(0, |last: &std::ops::Range<usize>| last.end);
        slots.push(start..start + definitions[caller].parameters.len());
    }
    let (_, cycle_of) = components(definitions.len(), &calls);
    let mut classes = UnionFind::new(slots.last().map_or(0, |last| last.end));
    for (caller, parts) in bodies.iter().enumerate() {
        let mut sources: Map<Expression, u64> = Map::default();
        for &part in parts {
            let (operator, operands) = (expressions.operator(part), expressions.operands(part));
            let within = callee(operator).filter(|&callee| cycle_of[callee] == cycle_of[caller]);
            for (slot, operand) in within.into_iter().flat_map(|c| slots[c].clone()).zip(operands) {
                let own = slots[caller].clone().enumerate();
                for (_, source) in own.filter(|&(index, _)| sources[operand] & bit(index) != 0) {
                    classes.union(slot, source);
                }
            }
            let from = match *operator {
                Operator::Parameter(index) => bit(index),
                Operator::Element(binder) => sources[&draft.subject(binder)],
                // The result of a recursive call is new information, not its arguments again.
                _ if within.is_some() => 0,
                _ => operands.iter().fold(0, |all, operand| all | sources[operand]),
            };
            sources.insert(part, from);
        }
    }
    let classes = classes.into_labeling();
    (cycle_of, slots.into_iter().map(|slots| classes[slots].to_vec()).collect())
}

/// Takes parameters out of the procedure's `own` keys, and packs arguments into their callee's.
fn use_keys(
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

/// Moves out the largest parts that do real work and depend on fewer keys than the procedure has.
fn cache_parts(
    expressions: &mut Expressions,
    body: Expression,
    own: &[Key; 2],
    caches: &mut Caches,
) -> Expression {
    let all_keys = (0..2).filter(|&side| !own[side].arguments.is_empty()).map(bit).sum::<u64>();
    expressions.replace_outermost(body, &mut Map::default(), &mut |expressions, part| {
        let facts = expressions.facts(part);
        let is_one_load = match expressions.operator(part) {
            Operator::Call(_) => facts.size <= 3,
            Operator::Tuple(_) => false,
            _ => facts.size <= 2,
        };
        if is_one_load || facts.mentions == all_keys || !facts.binders.is_empty() {
            return None;
        }
        let key = match facts.mentions {
            0 => expressions.constant(Value::EMPTY),
            only => expressions.parameter(only.ilog2() as usize),
        };
        let body = expressions.rewrite(part, |expressions, operator, operands| match operator {
            Operator::Parameter(_) => expressions.parameter(0),
            _ => expressions.make(operator, operands),
        });
        Some(caches.call(expressions, body, key))
    })
}
