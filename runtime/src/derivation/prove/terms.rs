//! Proving that a term reaches a result, from proofs for the calls in it.

use smallvec::SmallVec;

use super::requirements::{one_row, rows, without};
use super::{BYTES_PER_GOAL, BYTES_PER_PART, Halt, ProofId, Prover, Scope, Strategy};
use crate::GaveUp;
use crate::afs::{Term, TermId, VariableId};
use crate::engine::{Head, Tuple, Value};
use crate::support::{Set, deep};

/// That `term · given₁ ⋯ givenₙ` reaches `result`.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    pub(crate) term: TermId,
    pub(crate) scope: &'a Scope,
    pub(crate) given: &'a [Value],
    pub(crate) result: Value,
}

/// A goal's term, the values of its inputs and then of what it is applied to, and its result.
pub(super) type GoalKey = (TermId, Tuple, Value);

/// How a goal was first reached.
#[derive(Default)]
pub(super) struct Reached {
    used: Used,
    /// What it requires of each argument that it is applied to.
    required: Tuple,
    choice: Option<Choice>,
}

/// What the search has decided at a call or an application.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Proof(ProofId),
    /// So much of the argument's value is offered to the function.
    Argument(Value),
}

/// What the proof of a term has used.
#[derive(Default)]
pub(super) struct Used {
    pub(super) premises: SmallVec<[ProofId; 4]>,
    /// Each variable with something that it must reach.
    pub(super) inputs: SmallVec<[(TermId, Value); 2]>,
}

impl Prover<'_, '_> {
    pub(crate) fn value(&mut self, term: TermId, scope: &Scope) -> Result<Value, GaveUp> {
        let goal = Goal { term, scope, given: &[], result: Value::EMPTY };
        match self.known(term, scope) {
            Some(value) => Ok(value),
            None => self.oracle.value_given(term, &self.key(goal).1),
        }
    }

    /// How a call or an application reaches its goal. Following such choices from a thorough
    /// search comes to an end.
    pub(crate) fn choice(&mut self, goal: Goal) -> Result<Option<Choice>, GaveUp> {
        self.search(|this| this.reach(goal, &mut Used::default()))?;
        Ok(self.tables.reached.get(&self.key(goal)).and_then(|it| it.choice))
    }

    fn key(&self, Goal { term, scope, given, result }: Goal) -> GoalKey {
        let inputs = self.oracle.inputs(term).iter().filter_map(|&input| look_up(scope, input));
        (term, inputs.chain(given.iter().copied()).collect(), result)
    }

    /// The value of a term that needs no proof.
    fn known(&self, term: TermId, scope: &Scope) -> Option<Value> {
        self.oracle.values().datum(term).or_else(|| look_up(scope, term))
    }

    /// Proves each atom of `wanted` in turn, up to one that has no proof.
    pub(super) fn first_unproved(
        &mut self,
        term: TermId,
        scope: &Scope,
        wanted: Value,
        used: &mut Used,
    ) -> Result<Option<Value>, Halt> {
        let is_function = matches!(self.oracle.values().head(wanted), Head::Function(_));
        let elements = || self.oracle.values().elements(wanted).into_iter().map(|it| (0, it));
        let mut atoms = if is_function { rows(self.oracle, wanted) } else { elements().collect() };
        if matches!(self.strategy, Strategy::OnDemand) && (is_function || atoms.len() > 1) {
            atoms.truncate(1);
            self.has_skipped = true;
        }
        for (place, result) in atoms {
            let given = &self.oracle.probe(wanted, place);
            if self.reach(Goal { term, scope, given, result }, used)?.is_none() {
                return Ok(Some(if is_function {
                    one_row(self.oracle, wanted, place, result)
                } else {
                    result
                }));
            }
        }
        Ok(None)
    }

    /// Proves a goal, and says what that requires of each argument that is given.
    pub(super) fn reach(&mut self, goal: Goal, used: &mut Used) -> Result<Option<Tuple>, Halt> {
        let Goal { term, scope, given, result } = goal;
        if let Some(value) = self.known(term, scope) {
            let atom = match self.oracle.place_of_probe(value, given) {
                Some(at) if at < self.oracle.values().children(value).len() => {
                    one_row(self.oracle, value, at, result)
                }
                None if given.is_empty() => result,
                _ => return Ok(None),
            };
            used.inputs.push((term, atom));
            return Ok(self.oracle.values().is_below(atom, value).then(|| given.into()));
        }
        let key = self.key(goal);
        let index = match self.tables.reached.get_index_of(&key) {
            Some(index) => index,
            None => {
                let Some(reached) = deep(|| self.reach_anew(goal))? else {
                    return Ok(None);
                };
                self.remember(key, reached)?
            }
        };
        let reached = &self.tables.reached[index];
        used.premises.extend_from_slice(&reached.used.premises);
        used.inputs.extend_from_slice(&reached.used.inputs);
        Ok(Some(reached.required.clone()))
    }

    /// If the goal was also reached on the way to itself, that shorter way is kept.
    fn remember(&mut self, key: GoalKey, mut reached: Reached) -> Result<usize, GaveUp> {
        let (Used { premises, inputs }, mut seen) =
            (&mut reached.used, (Set::default(), Set::default()));
        premises.retain(|&mut it| seen.0.insert(it));
        inputs.retain(|&mut it| seen.1.insert(it));
        self.meter.hold(
            BYTES_PER_GOAL + (key.1.len() + premises.len() + inputs.len()) * BYTES_PER_PART,
        )?;
        let entry = self.tables.reached.entry(key);
        let index = entry.index();
        entry.or_insert(reached);
        Ok(index)
    }

    fn reach_anew(&mut self, goal: Goal) -> Result<Option<Reached>, Halt> {
        let Goal { term, scope, result, .. } = goal;
        self.meter.hold(0)?;
        if let Strategy::Thorough { goals, .. } = &mut self.strategy {
            *goals = goals.checked_sub(1).ok_or(Halt::Abandoned)?;
        }
        if !self.oracle.is_exact_so_far() {
            return Err(Halt::Abandoned);
        }
        match self.oracle.terms().get(term) {
            Term::Abstraction(variable, body) => self.bind(variable, Goal { term: body, ..goal }),
            Term::Application(function, argument) => {
                self.apply(Goal { term: function, ..goal }, argument)
            }
            Term::Function(symbol, arguments) => {
                let mut values = vec![None; arguments.len()];
                'again: while let Some(proof) =
                    self.by_some_rule((symbol, arguments), scope, &mut values, result)?
                {
                    let mut used = Used::default();
                    for (index, &argument) in arguments.iter().enumerate() {
                        let required = self.proof(proof).required[index];
                        if let Some(atom) =
                            self.first_unproved(argument, scope, required, &mut used)?
                        {
                            values[index] = values[index].map(|it| without(self.oracle, it, atom));
                            continue 'again;
                        }
                    }
                    used.premises.push(proof);
                    return Ok(Some(Reached {
                        used,
                        required: Tuple::new(),
                        choice: Some(Choice::Proof(proof)),
                    }));
                }
                Ok(None)
            }
            Term::Pair(left, right) if self.oracle.values().head(result) == Head::Pair => {
                let [first, second] = [0, 1].map(|side| self.oracle.values().child(result, side));
                let mut reached = Reached::default();
                let is_proved =
                    self.first_unproved(left, scope, first, &mut reached.used)?.is_none()
                        && self.first_unproved(right, scope, second, &mut reached.used)?.is_none();
                Ok(is_proved.then_some(reached))
            }
            _ => Ok(None),
        }
    }

    /// Proves the goal of an abstraction's body, whose variable takes the first given value.
    fn bind(&mut self, variable: VariableId, body: Goal) -> Result<Option<Reached>, Halt> {
        let (bound, mut used) = (self.oracle.terms().existing_variable(variable), Used::default());
        let scope = &[body.scope, &Vec::from_iter(bound.map(|it| (it, body.given[0])))].concat();
        let goal = Goal { scope, given: &body.given[1..], ..body };
        let Some(mut required) = self.reach(goal, &mut used)? else { return Ok(None) };
        let own = used.inputs.iter().filter(|input| Some(input.0) == bound);
        required.insert(0, self.oracle.join(own.map(|input| input.1)));
        used.inputs.retain(|input| Some(input.0) != bound);
        Ok(Some(Reached { used, required, choice: None }))
    }

    /// Proves the goal of a function, which is given `argument` before the others.
    fn apply(&mut self, function: Goal, argument: TermId) -> Result<Option<Reached>, Halt> {
        let mut given = [&[self.value(argument, function.scope)?], function.given].concat();
        loop {
            let (goal, mut used) = (Goal { given: &given, ..function }, Used::default());
            let Some(mut required) = self.reach(goal, &mut used)? else { return Ok(None) };
            match self.first_unproved(argument, goal.scope, required.remove(0), &mut used)? {
                Some(atom) => given[0] = without(self.oracle, given[0], atom),
                None => {
                    return Ok(Some(Reached {
                        used,
                        required,
                        choice: Some(Choice::Argument(given[0])),
                    }));
                }
            }
        }
    }
}

pub(crate) fn look_up<T: Copy>(scope: &[(TermId, T)], term: TermId) -> Option<T> {
    scope.iter().rfind(|entry| entry.0 == term).map(|entry| entry.1)
}
