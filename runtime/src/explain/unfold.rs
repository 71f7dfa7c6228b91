//! Unfolds proofs into steps: a statement is proved once, but rewritten wherever it is used.
//!
//! Each subterm of the term being rewritten is a piece of a rule or of the goal, in an instance that
//! says what its variables stand for. In that form the search can say how it reaches a result.

use super::MAX_SYMBOLS;
use crate::GaveUp;
use crate::afs::{Term, TermId, Terms};
use crate::derivation::prove::{Choice, Goal, ProofId, Prover, look_up};
use crate::engine::Value;
use crate::rewrite::{Reduction, Step};
use crate::support::deep;

/// About the memory that a step takes, beside its position.
const BYTES_PER_STEP: usize = 400;

/// Steps towards a result.
pub(super) struct Unfolded {
    pub(super) steps: Vec<Step>,
    pub(super) is_complete: bool,
}

/// Why unfolding ended early.
#[derive(derive_more::From)]
enum Halt {
    /// There are as many steps as can be shown.
    Cap,
    /// The search has found no proof.
    Unproved,
    #[from]
    GaveUp(GaveUp),
}

#[derive(Clone, Copy)]
struct Subterm {
    term: TermId,
    instance: usize,
}

/// What each variable and each matched constructor term stands for.
#[derive(Clone, Default)]
struct Instance {
    subterms: Vec<(TermId, Subterm)>,
    /// Their values, as the search had them.
    scope: Vec<(TermId, Value)>,
}

struct Unfolding<'a, 'o> {
    prover: Prover<'a, 'o>,
    terms: &'o Terms,
    instances: Vec<Instance>,
    /// Where the subterm being rewritten stands.
    position: Vec<usize>,
    steps: Vec<Step>,
    max_steps: usize,
    /// The lengths of the steps' positions together. Their terms have at least as many symbols.
    depths: usize,
}

/// At most `max_steps` steps from `from` to the data term `to`, if the search finds a proof.
pub(super) fn unfold(
    prover: Prover,
    from: TermId,
    (to, target): (TermId, Value),
    max_steps: usize,
) -> Result<Option<Unfolded>, GaveUp> {
    let (terms, instances) = (prover.oracle.terms(), vec![Instance::default()]);
    let (position, steps, depths) = Default::default();
    let mut unfolding = Unfolding { prover, terms, instances, position, steps, max_steps, depths };
    match unfolding.force(to, Subterm { term: from, instance: 0 }, target, &mut Instance::default())
    {
        Err(Halt::GaveUp(reason)) => Err(reason),
        Err(Halt::Unproved) => Ok(None),
        ending => Ok(Some(Unfolded { steps: unfolding.steps, is_complete: ending.is_ok() })),
    }
}

impl Unfolding<'_, '_> {
    fn subterm(&self, term: TermId, instance: usize) -> Subterm {
        look_up(&self.instances[instance].subterms, term).unwrap_or(Subterm { term, instance })
    }

    fn instantiate(&mut self, term: TermId, instance: Instance) -> Subterm {
        self.instances.push(instance);
        self.subterm(term, self.instances.len() - 1)
    }

    /// Rewrites a subterm until it has the root of `wanted`, an element of its value.
    fn reduce(&mut self, mut at: Subterm, wanted: Value) -> Result<Subterm, Halt> {
        // What the subterm is applied to, the nearest first.
        let (mut arguments, mut values) = (Vec::new(), Vec::new());
        loop {
            let (system, children) = (self.prover.oracle.system(), self.terms.children(at.term));
            if let Term::Abstraction(variable, body) = self.terms.get(at.term) {
                let (argument, value) = (arguments.remove(0), values.remove(0));
                let mut instance = self.instances[at.instance].clone();
                let variable = self.terms.existing_variable(variable);
                instance.subterms.extend(variable.map(|it| (it, argument)));
                instance.scope.extend(variable.map(|it| (it, value)));
                self.step(Reduction::Beta, arguments.len())?;
                at = self.instantiate(body, instance);
                continue;
            }
            if system.is_constructor_or_pair(at.term) {
                return Ok(at);
            }
            let parts: Vec<_> = children.iter().map(|&it| self.subterm(it, at.instance)).collect();
            let scope = &self.instances[at.instance].scope;
            let goal = Goal { term: at.term, scope, given: &values, result: wanted };
            at = match self.prover.choice(goal)?.ok_or(Halt::Unproved)? {
                Choice::Proof(proof) => self.apply(proof, &parts)?,
                Choice::Argument(value) => {
                    arguments.insert(0, parts[1]);
                    values.insert(0, value);
                    parts[0]
                }
            };
        }
    }

    /// Rewrites the arguments until they match as they do in the proof, and applies its rule.
    fn apply(&mut self, proof: ProofId, arguments: &[Subterm]) -> Result<Subterm, Halt> {
        let proof = self.prover.proof(proof);
        let (index, required) = (proof.claim.rule, proof.required.clone());
        let mut instance = Instance { subterms: Vec::new(), scope: proof.claim.scope.to_vec() };
        let rule = &self.prover.oracle.system().rules()[index];
        for (place, &pattern) in self.terms.children(rule.left).iter().enumerate() {
            let (mut argument, required) = (arguments[place], required[place]);
            self.position.push(place);
            // If all copies must reach the same, the work is better done before they are made.
            if self.prover.oracle.values().is_datum(required)
                && copies(self.terms, rule.right, pattern) > 1
            {
                argument = deep(|| self.reduce(argument, required))?;
            }
            deep(|| self.force(pattern, argument, required, &mut instance))?;
            self.position.pop();
        }
        self.step(Reduction::Rule(index), 0)?;
        Ok(self.instantiate(rule.right, instance))
    }

    /// Rewrites a subterm to `wanted` as far as `pattern` looks at it, and binds the pattern's parts.
    fn force(
        &mut self,
        pattern: TermId,
        mut subterm: Subterm,
        wanted: Value,
        instance: &mut Instance,
    ) -> Result<(), Halt> {
        if !matches!(self.terms.get(pattern), Term::Variable(_)) {
            subterm = self.reduce(subterm, wanted)?;
        }
        if !matches!(self.terms.get(pattern), Term::Pair(..)) {
            instance.subterms.push((pattern, subterm));
        }
        for (place, &part) in self.terms.children(pattern).iter().enumerate() {
            let child = self.subterm(self.terms.children(subterm.term)[place], subterm.instance);
            let wanted = self.prover.oracle.values().child(wanted, place);
            self.position.push(place);
            deep(|| self.force(part, child, wanted, instance))?;
            self.position.pop();
        }
        Ok(())
    }

    /// Records a step at the current position, or that many applications down its left spine.
    fn step(&mut self, reduction: Reduction, applications: usize) -> Result<(), Halt> {
        if self.steps.len() >= self.max_steps || self.depths > MAX_SYMBOLS {
            return Err(Halt::Cap);
        }
        let position = [&self.position[..], &vec![0; applications]].concat();
        self.depths += position.len();
        self.prover.meter.hold(BYTES_PER_STEP + size_of_val(&position[..]))?;
        self.steps.push(Step { position, reduction });
        Ok(())
    }
}

/// How often `variable` occurs in `term`. An abstraction may be applied many times.
fn copies(terms: &Terms, term: TermId, variable: TermId) -> usize {
    let below = terms.children(term).iter().map(|&child| deep(|| copies(terms, child, variable)));
    match terms.get(term) {
        _ if term == variable => 1,
        Term::Abstraction(..) => 2 * below.sum::<usize>().min(1),
        _ => below.sum(),
    }
}
