//! The proof search. It works back from a result, and asks the engine which rule keeps it reachable.
//!
//! A call is proved in two parts. First a rule is chosen, and its right side shows how little of
//! the arguments is *required*. Then the caller proves just that much of each argument. A claim may
//! not help to prove itself: whatever needs that is taken out of the argument, and the call is tried
//! again.
//!
//! The claims that are being proved are a stack on the heap. When they nest deeply, the native stack
//! is unwound and each is begun anew in its turn, which is quick since every success is remembered.

mod matches;
pub(super) mod requirements;
mod terms;

use std::rc::Rc;

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::afs::{SymbolId, System, Term, TermId};
use crate::engine::{Head, Oracle, Tuple, Value};
use crate::limits::Meter;
use crate::support::{Map, Set, deep, id};
use crate::{GaveUp, Limits};
pub(crate) use matches::Matches;
pub(crate) use terms::{Choice, Goal, look_up};
use terms::{GoalKey, Reached, Used};

/// About the memory that a claim takes with its proof,
const BYTES_PER_CLAIM: usize = 400;
/// that a goal takes once it is reached,
const BYTES_PER_GOAL: usize = 200;
/// and that either takes for each further value or premise.
const BYTES_PER_PART: usize = 16;

/// So many claims nest on the native stack.
const MOST_NESTED: usize = 24;

/// The value of each variable, and of each constructor term in a left side. A later entry hides an
/// earlier one.
pub(crate) type Scope = [(TermId, Value)];

id! {
    /// A proof of a call.
    pub(crate) struct ProofId
}

#[derive(Clone, Copy)]
pub(crate) enum Strategy {
    /// Proves the premises of each call at once, so that none is circular. Calls nest at most
    /// `depth` deep, and the search is abandoned after so many `goals`.
    Thorough { depth: usize, goals: usize },
    /// Chooses a rule, and takes the engine's word for its right side until the proof is
    /// [opened](Prover::open). So all that the right side mentions is required. Of a set or a
    /// function, only the first atom is followed.
    OnDemand,
}

impl Strategy {
    pub(crate) const UNLIMITED: Self = Self::Thorough { depth: usize::MAX, goals: usize::MAX };
}

/// That a rule gives a result, on one match of some arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Claim {
    pub(crate) rule: usize,
    /// It has no argument that does not matter.
    pub(crate) scope: Rc<Scope>,
    pub(crate) result: Value,
}

#[derive(Clone, Copy)]
enum Standing {
    /// It is being proved, and may have been refused as a premise for that reason.
    Open {
        was_in_the_way: bool,
    },
    /// Trying it again is no use while this era lasts.
    Failed {
        era: usize,
    },
    Proved(ProofId),
}

pub(crate) struct Proof {
    pub(crate) symbol: SymbolId,
    pub(crate) claim: Claim,
    /// What each argument must reach.
    pub(crate) required: Tuple,
    /// `None` until it is opened.
    pub(crate) premises: Option<Vec<ProofId>>,
}

/// Why the search is unwinding.
#[derive(derive_more::From)]
enum Halt {
    /// The newest open claim must be taken up with a fresh native stack.
    Nested,
    /// The strategy allows no more goals, or the engine needs another pass.
    Abandoned,
    #[from]
    GaveUp(GaveUp),
}

pub(crate) struct Prover<'a, 'o> {
    pub(crate) oracle: &'a mut Oracle<'o>,
    strategy: Strategy,
    rules: Map<SymbolId, Rc<[usize]>>,
    /// The symbols whose arguments all matter, used or not.
    in_full: Set<SymbolId>,
    proofs: Vec<Proof>,
    tables: Tables,
    /// Whether it has followed only a part of what is required.
    has_skipped: bool,
    pub(crate) meter: Meter,
}

/// What is needed only while proofs are looked for.
#[derive(Default)]
struct Tables {
    claims: IndexMap<Claim, Standing, FxBuildHasher>,
    /// The claims that are being proved, by index, and how many of them the native stack has left.
    open: Vec<usize>,
    unwound: usize,
    /// A new one begins when a claim that was in the way is proved.
    era: usize,
    /// The first proof of each statement. A later one may rest on it, and is a detour.
    firsts: Map<(SymbolId, Tuple, Value), ProofId>,
    reached: IndexMap<GoalKey, Reached, FxBuildHasher>,
}

impl<'a, 'o> Prover<'a, 'o> {
    pub(crate) fn new(
        oracle: &'a mut Oracle<'o>,
        strategy: Strategy,
        in_full: Set<SymbolId>,
        limits: &Limits,
    ) -> Self {
        let (rules, meter) = (rules_by_symbol(oracle.system()), limits.meter());
        let (proofs, tables) = Default::default();
        Self { oracle, strategy, rules, in_full, proofs, tables, has_skipped: false, meter }
    }

    pub(crate) fn proof(&self, proof: ProofId) -> &Proof {
        &self.proofs[proof.index()]
    }

    /// The proofs by which a term reaches everything in `wanted`, if they are found.
    pub(crate) fn premises(
        &mut self,
        term: TermId,
        scope: &Scope,
        wanted: Value,
    ) -> Result<Option<Vec<ProofId>>, GaveUp> {
        self.search(|this| {
            let mut used = Used::default();
            let unproved = this.first_unproved(term, scope, wanted, &mut used)?;
            Ok(unproved.is_none().then(|| used.premises.to_vec()))
        })
    }

    /// Finds the premises of a proof, and gives them unless they were known already.
    pub(crate) fn open(&mut self, proof: ProofId) -> Result<Vec<ProofId>, GaveUp> {
        let Proof { claim, premises: None, .. } = self.proof(proof) else { return Ok(Vec::new()) };
        let Claim { rule, scope, result } = claim.clone();
        let right = self.oracle.system().rules()[rule].right;
        let premises = self.premises(right, &scope, result)?.unwrap_or_default();
        Ok(self.proofs[proof.index()].premises.insert(premises).clone())
    }

    /// Frees all but the proofs, which makes room for their statements. It says whether the proofs
    /// that were opened have all their premises.
    pub(crate) fn finish(&mut self) -> bool {
        self.tables = Tables::default();
        !self.has_skipped
    }

    /// Runs `job` again and again, and in between the claims that it has left open.
    fn search<T>(
        &mut self,
        mut job: impl FnMut(&mut Self) -> Result<Option<T>, Halt>,
    ) -> Result<Option<T>, GaveUp> {
        loop {
            self.tables.unwound = self.tables.open.len();
            let ending = if self.tables.open.is_empty() {
                job(self).map(Some)
            } else {
                self.resume().map(|_| None)
            };
            match ending {
                Ok(Some(found)) => return Ok(found),
                Ok(None) | Err(Halt::Nested) => {}
                Err(Halt::Abandoned) => return Ok(None),
                Err(Halt::GaveUp(reason)) => return Err(reason),
            }
        }
    }

    /// A proof for a call, whose arguments are evaluated into `values` as the rules need them.
    fn by_some_rule(
        &mut self,
        (symbol, arguments): (SymbolId, &[TermId]),
        scope: &Scope,
        values: &mut [Option<Value>],
        result: Value,
    ) -> Result<Option<ProofId>, Halt> {
        let (system, terms) = (self.oracle.system(), self.oracle.terms());
        let mut value = |this: &mut Self, index: usize| match values[index] {
            Some(value) => Ok(value),
            None => this.value(arguments[index], scope).inspect(|&it| values[index] = Some(it)),
        };
        for &rule in self.rules[&symbol].clone().iter() {
            let (left, right) = (system.rules()[rule].left, system.rules()[rule].right);
            let patterns = terms.children(left).iter().copied().enumerate();
            let is_variable = |it: &(usize, TermId)| matches!(terms.get(it.1), Term::Variable(_));
            let tests = patterns.clone().rev().filter(|it| !is_variable(it));
            let tests = tests.map(|(index, pattern)| Ok((pattern, value(self, index)?)));
            let mut matches = Matches::new(tests.collect::<Result<_, GaveUp>>()?);
            while let Some(mut scope) = matches.next(self.oracle) {
                // A pair on the right is built anew from its components.
                scope.retain(|it| !matches!(terms.get(it.0), Term::Pair(..)));
                for (index, variable) in patterns.clone().filter(is_variable) {
                    if self.in_full.contains(&symbol)
                        || self.oracle.inputs(right).contains(&variable)
                    {
                        scope.push((variable, value(self, index)?));
                    }
                }
                let reachable = self.value(right, &scope)?;
                if self.oracle.values().is_below(result, reachable)
                    && let Some(proof) =
                        self.prove(Claim { rule, scope: scope[..].into(), result })?
                {
                    return Ok(Some(proof));
                }
            }
        }
        Ok(None)
    }

    fn prove(&mut self, claim: Claim) -> Result<Option<ProofId>, Halt> {
        let Tables { claims, open, unwound, era, .. } = &mut self.tables;
        match claims.get_mut(&claim) {
            Some(&mut Standing::Proved(proof)) => return Ok(Some(proof)),
            Some(Standing::Open { was_in_the_way }) => {
                *was_in_the_way = true;
                return Ok(None);
            }
            Some(Standing::Failed { era: then }) if then == era => return Ok(None),
            Some(Standing::Failed { .. }) => {}
            None => self.meter.hold(BYTES_PER_CLAIM + claim.scope.len() * BYTES_PER_PART)?,
        }
        if matches!(self.strategy, Strategy::Thorough { depth, .. } if open.len() >= depth) {
            return Ok(None);
        }
        open.push(claims.insert_full(claim, Standing::Open { was_in_the_way: false }).0);
        if open.len() > *unwound + MOST_NESTED { Err(Halt::Nested) } else { self.resume() }
    }

    /// Proves the newest open claim, and closes it.
    fn resume(&mut self) -> Result<Option<ProofId>, Halt> {
        let index = self.tables.open[self.tables.open.len() - 1];
        let claim = self.tables.claims.get_index(index).expect("an open claim is listed").0.clone();
        let right = self.oracle.system().rules()[claim.rule].right;
        let goal = Goal { term: right, scope: &claim.scope, given: &[], result: claim.result };
        let mut used = Used::default();
        let proof = match self.strategy {
            Strategy::Thorough { .. } => self
                .reach(goal, &mut used)?
                .map(|_| self.record(claim, &used.inputs, Some(used.premises.to_vec()))),
            Strategy::OnDemand => {
                used.inputs.extend(claim.scope.iter().copied());
                used.inputs.retain(|input| self.oracle.inputs(right).contains(&input.0));
                Some(self.record(claim, &used.inputs, None))
            }
        };
        let Tables { claims, open, era, .. } = &mut self.tables;
        open.pop();
        if let (Some(_), Standing::Open { was_in_the_way: true }) = (proof, claims[index]) {
            *era += 1;
        }
        claims[index] = proof.map_or(Standing::Failed { era: *era }, Standing::Proved);
        Ok(proof)
    }

    /// The proof of a claim whose right side has `used` this much of its variables.
    fn record(&mut self, claim: Claim, used: &Scope, premises: Option<Vec<ProofId>>) -> ProofId {
        let left = self.oracle.system().rules()[claim.rule].left;
        let (symbol, patterns) = self.oracle.system().as_call(left).expect("ℓ is a call");
        let required: Tuple =
            patterns.iter().map(|&it| self.required(it, &claim.scope, used)).collect();
        let mut proof = ProofId::new(self.proofs.len());
        if !self.in_full.contains(&symbol) {
            let statement = (symbol, required.clone(), claim.result);
            proof = *self.tables.firsts.entry(statement).or_insert(proof);
        }
        if proof.index() == self.proofs.len() {
            self.proofs.push(Proof { symbol, claim, required, premises });
        }
        proof
    }

    /// What a pattern and the right side require of an argument.
    fn required(&mut self, pattern: TermId, scope: &Scope, used: &Scope) -> Value {
        match self.oracle.terms().get(pattern) {
            Term::Pair(left, right) => {
                let parts = [left, right].map(|it| deep(|| self.required(it, scope, used)));
                self.oracle.make(Head::Pair, &parts)
            }
            Term::Function(..) => {
                look_up(scope, pattern).expect("a match binds each constructor term")
            }
            _ => self.oracle.join(used.iter().filter(|it| it.0 == pattern).map(|it| it.1)),
        }
    }
}

/// Each symbol's rules. Short right sides come first, since they tend to give short proofs.
fn rules_by_symbol(system: &System) -> Map<SymbolId, Rc<[usize]>> {
    let (terms, rules) = (system.terms(), system.rules());
    let size = |&&rule: &&usize| terms.subterms([rules[rule].right]).len();
    let own = |symbol| system.rules_of(symbol).iter().sorted_by_cached_key(size).copied().collect();
    terms.symbols().map(|(symbol, _)| (symbol, own(symbol))).collect()
}

/// The terms that the engine will be asked about: the goals, the right sides, and their subterms
/// other than data.
pub(crate) fn entries(system: &System, goals: &[TermId]) -> Vec<TermId> {
    let roots = || system.rules().iter().map(|rule| rule.right).chain(goals.iter().copied());
    let data = system.data_in(roots());
    let mut entries = system.terms().subterms(roots());
    entries.retain(|entry| data.binary_search(entry).is_err());
    entries.extend(roots().filter(|root| data.binary_search(root).is_ok()));
    entries
}
