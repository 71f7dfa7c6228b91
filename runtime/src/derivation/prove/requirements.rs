//! The parts of a value that a statement requires of an argument.
//!
//! A requirement is itself a value, and lies below the argument's own. An *atom* is one that is
//! proved in one piece: an element of a set, or a function with a single result.

use crate::engine::{Head, Oracle, Value};

/// The atoms whose least upper bound is `value`.
fn atoms(oracle: &mut Oracle, value: Value) -> Vec<Value> {
    let Head::Function(_) = oracle.values().head(value) else {
        return oracle.values().elements(value);
    };
    rows(oracle, value).into_iter().map(|(place, it)| one_row(oracle, value, place, it)).collect()
}

/// Each element of each result of a function, with the result's place.
pub(crate) fn rows(oracle: &Oracle, function: Value) -> Vec<(usize, Value)> {
    let values = oracle.values();
    let results = values.children(function).enumerate();
    results.flat_map(|(at, set)| values.elements(set).into_iter().map(move |it| (at, it))).collect()
}

/// The function of the same type that has only this result.
pub(super) fn one_row(oracle: &mut Oracle, like: Value, place: usize, result: Value) -> Value {
    let mut results = vec![Value::EMPTY; oracle.values().children(like).len()];
    results[place] = result;
    oracle.make(oracle.values().head(like), &results)
}

/// As much of `value` as is left if it must not lie above `atom`.
pub(super) fn without(oracle: &mut Oracle, value: Value, atom: Value) -> Value {
    if let head @ Head::Function(_) = oracle.values().head(value) {
        let mut results = Vec::from_iter(oracle.values().children(value));
        for (place, element) in rows(oracle, atom) {
            results[place] = without(oracle, results[place], element);
        }
        return oracle.make(head, &results);
    }
    let mut kept = Vec::new();
    for element in oracle.values().elements(value) {
        if !oracle.values().is_below(atom, element) {
            kept.push(element);
        } else if oracle.values().head(element) == Head::Pair {
            // A pair stays, in every form that lacks one part of what is required of it.
            for side in 0..2 {
                for part in atoms(oracle, oracle.values().child(atom, side)) {
                    let mut components = Vec::from_iter(oracle.values().children(element));
                    components[side] = without(oracle, components[side], part);
                    kept.push(oracle.make(Head::Pair, &components));
                }
            }
        }
    }
    oracle.join(kept)
}
