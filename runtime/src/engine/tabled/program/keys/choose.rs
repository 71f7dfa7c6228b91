//! Decides which parameters make up each key: the broadest class is the first, the rest the second.
//! The body of an abstraction has what it captures as the first, and its probe as the second.

use std::cmp::Reverse;
use std::ops::Range;

use petgraph::unionfind::UnionFind;

use crate::engine::tabled::program::expression::{Expression, Operator, bit};
use crate::engine::tabled::program::{Definition, Draft, Key, Kind, PoolId, PoolShape};
use crate::support::{Map, components};

/// The two keys of each procedure.
pub(super) fn choose(draft: &mut Draft) -> Vec<[Key; 2]> {
    let (cycle_of, classes) = classes(draft);
    // Procedures of one cycle share a pool for the same classes, and so pass tuples on as they are.
    let mut pools: Map<(usize, Vec<usize>), PoolId> = Map::default();
    let mut keys = Vec::new();
    for (index, classes) in classes.iter().enumerate() {
        let Definition { parameters, probes, .. } = draft.definitions[index].clone();
        let captured = classes.len() - probes.map_or(0, |pool| draft.pools[pool.index()].length);
        let size = |class| {
            let members = classes.iter().zip(&parameters).filter(|member| *member.0 == class);
            members.fold((0, 0), |(order, width), (_, Kind { breadth, .. })| {
                (breadth.0.max(order), breadth.1 + width)
            })
        };
        let largest = classes.iter().copied().min_by_key(|&class| Reverse(size(class)));
        let (first, second) = (0..classes.len()).partition(|&parameter| match probes {
            Some(_) => parameter < captured,
            None => Some(classes[parameter]) == largest,
        });
        let mut key = |arguments: Vec<usize>| {
            // Functions are few among the values, so even a lone one is renumbered.
            let pooled =
                arguments.len() > 1 || arguments.iter().any(|&at| parameters[at].is_function);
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
    // All parameters are numbered in one row, in which each procedure has a range of slots.
    let mut slots = Vec::new();
    for (caller, parts) in bodies.iter().enumerate() {
        calls
            .extend(parts.iter().filter_map(|&p| Some((caller, callee(expressions.operator(p))?))));
        let start = slots.last().map_or(0, |last: &Range<usize>| last.end);
        slots.push(start..start + definitions[caller].parameters.len());
    }
    let (_, cycle_of) = components(definitions.len(), &calls);
    let mut classes = UnionFind::new(slots.last().map_or(0, |last| last.end));
    for (caller, parts) in bodies.iter().enumerate() {
        // For each part of the body, the parameters that it is computed from.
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
                Operator::Element(binder) => sources[&binder.subject],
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

fn callee(operator: &Operator) -> Option<usize> {
    match operator {
        Operator::Call(callee) | Operator::Abstraction(callee) => Some(callee.index()),
        _ => None,
    }
}
