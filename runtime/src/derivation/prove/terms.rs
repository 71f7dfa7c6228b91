//! Proving that a term reaches a result, from proofs for the calls in it.

use super::{Prover, Scope};
use crate::GaveUp;
use crate::afs::{SymbolId, Term, TermId};
use crate::derivation::requirements::{atoms, one_row, rows, without};
use crate::engine::{Head, Value};
use crate::support::{Set, deep};

/// What the proof of one right side has used so far.
#[derive(Default)]
pub(super) struct Used {
    pub(super) premises: Vec<usize>,
    /// Each variable with an atom that it must reach.
    pub(super) inputs: Vec<(TermId, Value)>,
}

impl Prover<'_, '_> {
    /// Proves each atom of `wanted` in turn, up to one that has no proof.
    pub(super) fn first_unproved(
        &mut self,
        term: TermId,
        scope: &Scope,
        wanted: Value,
        used: &mut Used,
    ) -> Result<Option<Value>, GaveUp> {
        for atom in atoms(self.oracle, wanted) {
            if !self.reach_atom(term, scope, atom, used)? {
                return Ok(Some(atom));
            }
        }
        Ok(None)
    }

    /// Many calls require the same of an argument, so what a success has used is kept.
    fn reach_atom(
        &mut self,
        term: TermId,
        scope: &Scope,
        atom: Value,
        used: &mut Used,
    ) -> Result<bool, GaveUp> {
        let (given, result) = match self.oracle.values().head(atom) {
            Head::Function(_) => {
                let (place, result) = rows(self.oracle, atom)[0];
                (self.oracle.probe(atom, place), result)
            }
            _ => (Vec::new(), atom),
        };
        if self.known(term, scope).is_some() {
            return Ok(self.reach(term, scope, &given, result, used)?.is_some());
        }
        let goal = (term, self.inputs(term, scope), atom);
        if let Some(own) = self.reached.get(&goal) {
            used.add(own);
            return Ok(true);
        }
        let mut own = Used::default();
        if deep(|| self.reach(term, scope, &given, result, &mut own))?.is_none() {
            return Ok(false);
        }
        own.drop_repeats();
        used.add(&own);
        self.reached.insert(goal, own);
        Ok(true)
    }

    /// The value of a term that needs no proof.
    fn known(&self, term: TermId, scope: &Scope) -> Option<Value> {
        self.oracle.values().datum(term).or_else(|| look_up(scope, term))
    }

    /// Proves that `term · given₁ ⋯ givenₙ` reaches `result`, and says what that requires of each.
    pub(super) fn reach(
        &mut self,
        term: TermId,
        scope: &Scope,
        given: &[Value],
        result: Value,
        used: &mut Used,
    ) -> Result<Option<Vec<Value>>, GaveUp> {
        if let Some(value) = self.known(term, scope) {
            let atom = match self.oracle.place_of_probe(value, given) {
                Some(at) if at < self.oracle.values().children(value).len() => {
                    one_row(self.oracle, value, at, result)
                }
                None if given.is_empty() => result,
                _ => return Ok(None),
            };
            used.inputs.push((term, atom));
            return Ok(self.oracle.values().is_below(atom, value).then(|| given.to_vec()));
        }
        let terms = self.oracle.terms();
        let is_proved = match terms.get(term) {
            Term::Abstraction(variable, body) => {
                let mut inner = Used::default();
                let bound = terms.existing_variable(variable);
                let scope = [scope, &Vec::from_iter(bound.map(|it| (it, given[0])))].concat();
                let Some(rest) =
                    deep(|| self.reach(body, &scope, &given[1..], result, &mut inner))?
                else {
                    return Ok(None);
                };
                let own = inner.inputs.extract_if(.., |input| Some(input.0) == bound);
                let required = self.oracle.join(own.map(|input| input.1));
                used.add(&inner);
                return Ok(Some([&[required], &rest[..]].concat()));
            }
            Term::Application(function, argument) => {
                let mut given = [&[self.value(argument, scope)?], given].concat();
                let mark = used.mark();
                while let Some(required) =
                    deep(|| self.reach(function, scope, &given, result, used))?
                {
                    match self.first_unproved(argument, scope, required[0], used)? {
                        None => return Ok(Some(required[1..].to_vec())),
                        Some(atom) => given[0] = without(self.oracle, given[0], atom),
                    }
                    used.back_to(mark);
                }
                false
            }
            Term::Pair(left, right) if self.oracle.values().head(result) == Head::Pair => {
                let [first, second] = [0, 1].map(|side| self.oracle.values().child(result, side));
                self.first_unproved(left, scope, first, used)?.is_none()
                    && self.first_unproved(right, scope, second, used)?.is_none()
            }
            Term::Function(symbol, arguments) => {
                self.call(symbol, arguments, scope, result, used)?
            }
            _ => false,
        };
        Ok(is_proved.then(Vec::new))
    }

    fn call(
        &mut self,
        symbol: SymbolId,
        arguments: &[TermId],
        scope: &Scope,
        result: Value,
        used: &mut Used,
    ) -> Result<bool, GaveUp> {
        let (mut values, mark) = (vec![None; arguments.len()], used.mark());
        'again: while let Some(proof) =
            self.by_some_rule(symbol, arguments, scope, &mut values, result)?
        {
            for (index, &argument) in arguments.iter().enumerate() {
                let required = self.proofs[proof].required[index];
                if let Some(atom) = self.first_unproved(argument, scope, required, used)? {
                    values[index] = values[index].map(|value| without(self.oracle, value, atom));
                    used.back_to(mark);
                    continue 'again;
                }
            }
            used.premises.push(proof);
            return Ok(true);
        }
        Ok(false)
    }
}

impl Used {
    fn add(&mut self, other: &Self) {
        self.premises.extend(&other.premises);
        self.inputs.extend(&other.inputs);
    }

    fn drop_repeats(&mut self) {
        let (mut premises, mut inputs) = (Set::default(), Set::default());
        self.premises.retain(|&it| premises.insert(it));
        self.inputs.retain(|&it| inputs.insert(it));
    }

    fn mark(&self) -> (usize, usize) {
        (self.premises.len(), self.inputs.len())
    }

    fn back_to(&mut self, (premises, inputs): (usize, usize)) {
        self.premises.truncate(premises);
        self.inputs.truncate(inputs);
    }
}

pub(super) fn look_up(scope: &Scope, term: TermId) -> Option<Value> {
    scope.iter().rfind(|entry| entry.0 == term).map(|entry| entry.1)
}
