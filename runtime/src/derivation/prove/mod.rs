//! Finds the statements behind a result, by asking the engine which rule keeps it reachable.
//!
//! A call is proved in two parts. First its rule's right side is, from the full values of the
//! arguments, which shows how little of them is *required*. Then the caller proves just that much
//! of each argument. A claim may not help to prove itself: whatever needs that is taken out of the
//! argument, and the call is tried again.

mod terms;

use crate::afs::{SymbolId, Term, TermId};
use crate::engine::{Head, Oracle, Value};
use crate::explain::matches::{Choice, Matches};
use crate::explain::rules_by_symbol;
use crate::limits::Meter;
use crate::support::{Map, Set, deep};
use crate::{GaveUp, Limits};
use terms::{Used, look_up};

/// About the memory that a claim and its proof take.
const BYTES_PER_CLAIM: usize = 400;

/// The value of each variable, and of each constructor term that is copied from a left side. A
/// later entry hides an earlier one.
pub(crate) type Scope = [(TermId, Value)];

/// That a rule gives a result, on one match of some arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Claim {
    pub(crate) rule: usize,
    /// The full value of each argument that matters, and ∅ for the others.
    pub(crate) arguments: Vec<Value>,
    choice: Choice,
    pub(crate) result: Value,
}

pub(crate) struct Proof {
    pub(crate) symbol: SymbolId,
    pub(crate) claim: Claim,
    pub(crate) required: Vec<Value>,
    /// Earlier proofs.
    pub(crate) premises: Vec<usize>,
}

pub(crate) struct Prover<'a, 'o> {
    pub(crate) oracle: &'a mut Oracle<'o>,
    pub(crate) proofs: Vec<Proof>,
    rules: Map<SymbolId, Vec<usize>>,
    /// The symbols whose arguments all matter, used or not.
    shown: Set<SymbolId>,
    /// The proof of each claim, or `None` while it is being sought.
    claims: Map<Claim, Option<usize>>,
    /// Trying these again is no use until a claim that was in the way is proved.
    failed: Set<Claim>,
    in_the_way: Set<Claim>,
    /// What it took for a term, with these inputs, to reach an atom.
    reached: Map<(TermId, Vec<Value>, Value), Used>,
    meter: Meter,
}

impl<'a, 'o> Prover<'a, 'o> {
    pub(crate) fn new(oracle: &'a mut Oracle<'o>, shown: Set<SymbolId>, limits: &Limits) -> Self {
        let (rules, meter) = (rules_by_symbol(oracle.system()), limits.meter());
        let (proofs, claims, failed, in_the_way, reached) = Default::default();
        Self { oracle, proofs, rules, shown, claims, failed, in_the_way, reached, meter }
    }

    /// The proofs by which a term reaches everything in `wanted`, if it does.
    pub(crate) fn premises(
        &mut self,
        term: TermId,
        scope: &Scope,
        wanted: Value,
    ) -> Result<Option<Vec<usize>>, GaveUp> {
        let mut used = Used::default();
        let unproved = self.first_unproved(term, scope, wanted, &mut used)?;
        Ok(unproved.is_none().then_some(used.premises))
    }

    pub(crate) fn value(&mut self, term: TermId, scope: &Scope) -> Result<Value, GaveUp> {
        if let Some(datum) = self.oracle.values().datum(term) {
            return Ok(datum);
        }
        self.oracle.value_given(term, &self.inputs(term, scope))
    }

    /// All that a term's value depends on.
    fn inputs(&self, term: TermId, scope: &Scope) -> Vec<Value> {
        self.oracle.inputs(term).iter().filter_map(|&input| look_up(scope, input)).collect()
    }

    /// A proof for a call, whose arguments are evaluated into `values` as the rules need them.
    fn by_some_rule(
        &mut self,
        symbol: SymbolId,
        arguments: &[TermId],
        scope: &Scope,
        values: &mut [Option<Value>],
        result: Value,
    ) -> Result<Option<usize>, GaveUp> {
        self.meter.report((self.claims.len() + self.reached.len()) * BYTES_PER_CLAIM, 1)?;
        if !self.oracle.is_exact_so_far() {
            return Ok(None);
        }
        let (system, terms) = (self.oracle.system(), self.oracle.terms());
        let mut value = |this: &mut Self, index: usize| match values[index] {
            Some(value) => Ok(value),
            None => this.value(arguments[index], scope).inspect(|&it| values[index] = Some(it)),
        };
        for rule in self.rules[&symbol].clone() {
            let (left, right) = (system.rules()[rule].left, system.rules()[rule].right);
            let (patterns, mut tests) = (terms.children(left), Vec::new());
            let is_test = |index: &usize| !matches!(terms.get(patterns[*index]), Term::Variable(_));
            for index in (0..patterns.len()).rev().filter(is_test) {
                tests.push((patterns[index], value(self, index)?));
            }
            let mut matches = Matches::new(tests);
            while let Some(choice) = matches.next(self.oracle) {
                let mut arguments = vec![Value::EMPTY; patterns.len()];
                for (index, pattern) in patterns.iter().enumerate() {
                    if self.shown.contains(&symbol) || self.oracle.inputs(right).contains(pattern) {
                        arguments[index] = value(self, index)?;
                    }
                }
                if let Some(proof) =
                    self.prove(symbol, Claim { rule, arguments, choice, result })?
                {
                    return Ok(Some(proof));
                }
            }
        }
        Ok(None)
    }

    fn prove(&mut self, symbol: SymbolId, claim: Claim) -> Result<Option<usize>, GaveUp> {
        if let Some(&known) = self.claims.get(&claim) {
            if known.is_none() {
                self.in_the_way.insert(claim);
            }
            return Ok(known);
        }
        let (terms, rule) = (self.oracle.terms(), &self.oracle.system().rules()[claim.rule]);
        let patterns = terms.children(rule.left);
        // A pair on the right is built anew from its components.
        let whole = patterns.iter().copied().zip(claim.arguments.iter().copied());
        let scope = whole.chain(claim.choice.iter().copied());
        let scope: Vec<_> = scope.filter(|it| !matches!(terms.get(it.0), Term::Pair(..))).collect();
        let reachable = self.value(rule.right, &scope)?;
        if self.failed.contains(&claim) || !self.oracle.values().is_below(claim.result, reachable) {
            return Ok(None);
        }

        self.claims.insert(claim.clone(), None);
        let mut used = Used::default();
        if self.reach(rule.right, &scope, &[], claim.result, &mut used)?.is_none() {
            self.claims.remove(&claim);
            self.failed.insert(claim);
            return Ok(None);
        }
        if self.in_the_way.remove(&claim) {
            self.failed.clear();
        }
        let mut choice = claim.choice.iter().map(|chosen| chosen.1);
        let required =
            patterns.iter().map(|&it| self.required(it, true, &mut choice, &used)).collect();
        self.claims.insert(claim.clone(), Some(self.proofs.len()));
        self.proofs.push(Proof { symbol, claim, required, premises: used.premises });
        Ok(Some(self.proofs.len() - 1))
    }

    /// What a pattern and the right side require of an argument. The `choice` is read in step.
    fn required(
        &mut self,
        pattern: TermId,
        is_argument: bool,
        choice: &mut impl Iterator<Item = Value>,
        used: &Used,
    ) -> Value {
        let terms = self.oracle.terms();
        let is_variable = matches!(terms.get(pattern), Term::Variable(_));
        let chosen = if is_variable && is_argument { None } else { choice.next() };
        let parts = terms.children(pattern).iter();
        let parts: Vec<_> =
            parts.map(|&it| deep(|| self.required(it, false, choice, used))).collect();
        match terms.get(pattern) {
            Term::Pair(..) => self.oracle.make(Head::Pair, &parts),
            Term::Function(..) => chosen.expect("a choice has an entry for each subpattern"),
            _ => self.oracle.join(used.inputs.iter().filter(|it| it.0 == pattern).map(|it| it.1)),
        }
    }
}
