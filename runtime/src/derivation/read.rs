//! Copies proofs out of the engine's values, as statements.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use itertools::Itertools;

use super::prove::requirements::rows;
use super::prove::{Proof, ProofId, Prover};
use super::{Argument, Derivation, Element, Statement, Subject};
use crate::afs::TermId;
use crate::engine::{Head, Oracle, Value};
use crate::support::{Map, deep};

/// Turns values into arguments. Equal ones share their memory.
pub(crate) struct Reader<'a, 'o> {
    oracle: &'a Oracle<'o>,
    known: Map<Value, Argument>,
}

impl<'a, 'o> Reader<'a, 'o> {
    pub(crate) fn new(oracle: &'a Oracle<'o>) -> Self {
        Self { oracle, known: Map::default() }
    }

    pub(crate) fn argument(&mut self, value: Value) -> Argument {
        if let Some(known) = self.known.get(&value) {
            return known.clone();
        }
        let argument = deep(|| match self.oracle.values().head(value) {
            Head::Function(_) => {
                let rows = rows(self.oracle, value).into_iter().map(|(place, result)| {
                    (self.arguments(&self.oracle.probe(value, place)), self.element(result))
                });
                Argument::Table(rows.collect())
            }
            _ => {
                let elements = self.oracle.values().elements(value).into_iter();
                Argument::Set(elements.map(|it| self.element(it)).collect())
            }
        });
        self.known.entry(value).or_insert(argument).clone()
    }

    pub(crate) fn arguments(&mut self, values: &[Value]) -> Vec<Argument> {
        values.iter().map(|&value| self.argument(value)).collect()
    }

    fn element(&mut self, element: Value) -> Element {
        if let Head::Datum(term) = self.oracle.values().head(element) {
            return Element::Datum(term);
        }
        let [left, right] = [0, 1].map(|at| self.argument(self.oracle.values().child(element, at)));
        Element::Pair(left, right)
    }

    /// The statement of a proof, whose premises have these places.
    pub(crate) fn statement(&mut self, proof: &Proof, premises: Vec<usize>) -> Statement {
        let Proof { symbol, claim, required, .. } = proof;
        let arguments = self.arguments(required);
        let subject = Subject::Call { symbol: *symbol, arguments, rule: claim.rule };
        Statement { subject, result: self.element(claim.result), premises }
    }
}

/// The derivation of `goal` ≈ `result` from these proofs.
pub(crate) fn of_goal(
    prover: &Prover,
    goal: TermId,
    result: Value,
    premises: &[ProofId],
) -> Derivation {
    let (oracle, mut reader) = (&*prover.oracle, Reader::new(prover.oracle));
    let Listing { nodes, roots } = proofs_behind(prover, premises);
    let statement = |(proof, premises)| reader.statement(prover.proof(proof), premises);
    let mut statements: Vec<_> = nodes.into_iter().map(statement).collect();
    let result = reader.element(result);
    let data = oracle.system().as_call(goal).and_then(|(symbol, arguments)| {
        let data: Option<Vec<_>> = arguments.iter().map(|&it| oracle.values().datum(it)).collect();
        Some((symbol, reader.arguments(&data?)))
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

/// The proofs that these rest on. One that was not opened rests on none.
pub(crate) fn proofs_behind(prover: &Prover, roots: &[ProofId]) -> Listing<ProofId> {
    Listing::new(roots, |proof| prover.proof(proof).premises.as_deref().unwrap_or_default())
}

/// The nodes that some roots rest on, each once and after its premises.
pub(crate) struct Listing<Node> {
    /// Each with the places of its premises.
    pub(crate) nodes: Vec<(Node, Vec<usize>)>,
    /// The places of the roots.
    pub(crate) roots: Vec<usize>,
}

impl<Node: Copy + Eq + Hash> Listing<Node> {
    pub(crate) fn new<'a>(roots: &'a [Node], premises: impl Fn(Node) -> &'a [Node]) -> Self {
        // A node has no place while its premises are being listed.
        let (mut nodes, mut places) = (Vec::new(), Map::default());
        let places_of = |nodes: &[Node], places: &Map<Node, Option<usize>>| {
            nodes.iter().filter_map(|node| places[node]).unique().collect()
        };
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((node, is_ready)) = pending.pop() {
            if is_ready {
                nodes.push((node, places_of(premises(node), &places)));
                places.insert(node, Some(nodes.len() - 1));
            } else if let Entry::Vacant(place) = places.entry(node) {
                place.insert(None);
                pending.push((node, true));
                pending.extend(premises(node).iter().rev().map(|&premise| (premise, false)));
            }
        }
        Self { roots: places_of(roots, &places), nodes }
    }
}
