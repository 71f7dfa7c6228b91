//! Copies proofs out of the engine's values, as statements.

use std::hash::Hash;

use super::prove::Prover;
use super::requirements::rows;
use super::{Argument, Derivation, Element, Statement, Subject};
use crate::afs::TermId;
use crate::engine::{Head, Oracle, Value};
use crate::support::{Map, Set, deep};

/// Turns values into arguments. Equal ones share their memory.
#[derive(Default)]
pub(crate) struct Reader(Map<Value, Argument>);

impl Reader {
    pub(crate) fn argument(&mut self, oracle: &Oracle, value: Value) -> Argument {
        if let Some(known) = self.0.get(&value) {
            return known.clone();
        }
        let argument = deep(|| match oracle.values().head(value) {
            Head::Function(_) => {
                let rows = rows(oracle, value).into_iter().map(|(place, result)| {
                    (
                        self.arguments(oracle, &oracle.probe(value, place)),
                        self.element(oracle, result),
                    )
                });
                Argument::Table(rows.collect())
            }
            _ => {
                let elements = oracle.values().elements(value).into_iter();
                Argument::Set(elements.map(|it| self.element(oracle, it)).collect())
            }
        });
        self.0.entry(value).or_insert(argument).clone()
    }

    pub(crate) fn arguments(&mut self, oracle: &Oracle, values: &[Value]) -> Vec<Argument> {
        values.iter().map(|&value| self.argument(oracle, value)).collect()
    }

    pub(crate) fn element(&mut self, oracle: &Oracle, element: Value) -> Element {
        if let Head::Datum(term) = oracle.values().head(element) {
            return Element::Datum(term);
        }
        let [left, right] =
            [0, 1].map(|at| self.argument(oracle, oracle.values().child(element, at)));
        Element::Pair(left, right)
    }
}

/// The derivation of `goal` ≈ `result` from these proofs.
pub(crate) fn of_goal(
    prover: &Prover,
    goal: TermId,
    result: Value,
    premises: &[usize],
) -> Derivation {
    let (oracle, mut reader) = (&*prover.oracle, Reader::default());
    let (mut statements, roots) = statements(prover, premises, &mut reader);
    let result = reader.element(oracle, result);
    let data = oracle.system().as_call(goal).and_then(|(symbol, arguments)| {
        let data: Option<Vec<_>> = arguments.iter().map(|&it| oracle.values().datum(it)).collect();
        Some((symbol, reader.arguments(oracle, &data?)))
    });
    let Some((symbol, data)) = data else {
        statements.push(Statement { subject: Subject::Term(goal), result, premises: roots });
        return Derivation { statements };
    };
    // The goal's statement says all of its data, used or not. An earlier one may say that already.
    let is_goal = |it: &Statement| match &it.subject {
        Subject::Call { symbol: own, arguments, .. } => {
            (*own, arguments, &it.result) == (symbol, &data, &result)
        }
        Subject::Term(_) => false,
    };
    let last = statements.iter().position(is_goal).unwrap_or(statements.len() - 1);
    statements.truncate(last + 1);
    if let Subject::Call { arguments, .. } = &mut statements[last].subject {
        *arguments = data;
    }
    Derivation { statements }
}

/// The statements that some proofs rest on, and the places of their own.
pub(crate) fn statements(
    prover: &Prover,
    roots: &[usize],
    reader: &mut Reader,
) -> (Vec<Statement>, Vec<usize>) {
    let (oracle, proofs) = (&*prover.oracle, &prover.proofs);
    let first = firsts(proofs.iter().map(|it| (it.symbol, &it.required, it.claim.result)));
    let of = |proofs: &[usize]| Vec::from_iter(proofs.iter().map(|&proof| first[proof]));
    let (order, roots) = in_order(&of(roots), |proof| of(&proofs[proof].premises));
    let statements = order.into_iter().map(|(proof, premises)| {
        let proof = &proofs[proof];
        let arguments = reader.arguments(oracle, &proof.required);
        let subject = Subject::Call { symbol: proof.symbol, arguments, rule: proof.claim.rule };
        Statement { subject, result: reader.element(oracle, proof.claim.result), premises }
    });
    (statements.collect(), roots)
}

/// For each item, the index of the first that equals it.
pub(crate) fn firsts<T: Eq + Hash>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut seen = Map::default();
    items.enumerate().map(|(index, item)| *seen.entry(item).or_insert(index)).collect()
}

/// A node, and the places of its premises in a list of such.
type Listed = (usize, Vec<usize>);

/// The nodes that the roots rest on, each once and after its premises, and the roots' places.
pub(crate) fn in_order(
    roots: &[usize],
    premises: impl Fn(usize) -> Vec<usize>,
) -> (Vec<Listed>, Vec<usize>) {
    let (mut order, mut places, mut begun) = (Vec::new(), Map::default(), Set::default());
    let places_of = |nodes: &[usize], places: &Map<usize, usize>| {
        let mut seen = Set::default();
        Vec::from_iter(
            nodes.iter().filter_map(|it| places.get(it)).copied().filter(|&it| seen.insert(it)),
        )
    };
    let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None::<Vec<usize>>)).collect();
    while let Some((node, done)) = pending.pop() {
        if let Some(done) = done {
            order.push((node, places_of(&done, &places)));
            places.insert(node, order.len() - 1);
        } else if begun.insert(node) {
            let premises = premises(node);
            pending.push((node, Some(premises.clone())));
            pending.extend(premises.into_iter().rev().map(|premise| (premise, None)));
        }
    }
    (order, places_of(roots, &places))
}
