//! Turns "t is a normal form of s" into steps, by asking the engine which rule keeps t reachable.

use super::claims::Claims;
use super::matches::{Choice, Matches};
use super::thunks::{Content, Name, Scope, Thunk, Thunks};
use crate::afs::{Rule, SymbolId, System, Term, TermId};
use crate::engine::{Oracle, Value};
use crate::limits::Meter;
use crate::rewrite::{Reduction, Step};
use crate::support::{Map, deep};
use crate::{GaveUp, Limits};

/// Why the extraction ended early.
pub(super) enum Halt {
    /// There are as many steps as were asked for.
    Cap,
    /// The engine's answers in this pass are not exact.
    Inexact,
    GaveUp(GaveUp),
}

impl From<GaveUp> for Halt {
    fn from(reason: GaveUp) -> Self {
        Halt::GaveUp(reason)
    }
}

/// The search for a short sequence tries at most this many rules in all.
const SHALLOW_ATTEMPTS: usize = 200_000;

/// The limits of a search in which few rules may be applied inside one another.
#[derive(Clone, Copy)]
struct Shallow {
    depth: usize,
    attempts: usize,
}

/// What a subterm was rewritten to: a data term, or a pair with these components.
type Parts = Vec<Thunk>;

pub(super) struct Extraction<'a, 'o> {
    system: &'a System,
    oracle: &'a mut Oracle<'o>,
    rules: Map<SymbolId, Vec<usize>>,
    thunks: Thunks,
    claims: Claims,
    shallow: Option<Shallow>,
    /// Where the subterm being rewritten stands.
    position: Vec<usize>,
    pub(super) steps: Vec<Step>,
    step_bytes: usize,
    max_steps: usize,
    meter: Meter,
}

impl<'a, 'o> Extraction<'a, 'o> {
    pub(super) fn new(
        system: &'a System,
        oracle: &'a mut Oracle<'o>,
        max_steps: usize,
        limits: &Limits,
    ) -> Self {
        let (thunks, claims, meter) = (Thunks::default(), Claims::default(), limits.meter());
        let (position, steps) = (Vec::new(), Vec::new());
        Self {
            system,
            oracle,
            rules: super::rules_by_symbol(system),
            shallow: None,
            thunks,
            claims,
            position,
            steps,
            step_bytes: 0,
            max_steps,
            meter,
        }
    }

    /// Finds the steps from `from` to the data term `to`, or says that the engine denies them.
    pub(super) fn run(&mut self, from: TermId, to: TermId) -> Result<bool, Halt> {
        let start = self.thunks.piece(self.oracle, from, Scope::default());
        let reachable = self.thunks.value(self.oracle, start)?;
        let values = self.oracle.values();
        let Some(target) = values.datum(to).filter(|&to| values.is_below(to, reachable)) else {
            return Ok(false);
        };
        let first = self.first_found(start, target);
        if let Ok(()) | Err(Halt::Cap) = first {
            // The first rule that works may be the start of a very long way round.
            let steps = std::mem::take(&mut self.steps);
            self.max_steps = steps.len().saturating_sub(usize::from(first.is_ok()));
            if self.shallowest(start, target)? {
                return Ok(true);
            }
            self.steps = steps;
        }
        first.map(|()| true)
    }

    fn first_found(&mut self, start: Thunk, target: Value) -> Result<(), Halt> {
        let mut repeats = 0;
        while !self.attempt(start, target, repeats)? {
            repeats += 1;
        }
        Ok(())
    }

    /// Allows rules to nest ever deeper, until there is a sequence or the attempts are used up.
    fn shallowest(&mut self, start: Thunk, target: Value) -> Result<bool, Halt> {
        let mut attempts = SHALLOW_ATTEMPTS;
        for depth in 1..=self.max_steps {
            self.shallow = Some(Shallow { depth, attempts });
            match self.attempt(start, target, usize::MAX) {
                Ok(false) => attempts = self.shallow.map_or(0, |shallow| shallow.attempts),
                Err(Halt::Cap) => break,
                ending => return ending,
            }
        }
        Ok(false)
    }

    fn attempt(&mut self, start: Thunk, target: Value, repeats: usize) -> Result<bool, Halt> {
        (self.claims, self.steps) = (Claims::allowing(repeats), Vec::new());
        self.normalise(start, target)
    }

    /// Rewrites a subterm to a data term, components of pairs included.
    fn normalise(&mut self, thunk: Thunk, datum: Value) -> Result<bool, Halt> {
        let Some(parts) = self.reduce(thunk, datum)? else {
            return Ok(false);
        };
        for (index, part) in parts.into_iter().enumerate() {
            let wanted = self.oracle.values().child(datum, index);
            let is_done = matches!(self.thunks.content(part), Content::Datum(_));
            if !is_done && !self.below(index, |this| this.normalise(part, wanted))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Rewrites a subterm until its root is that of `target`, an element of its value.
    fn reduce(&mut self, mut thunk: Thunk, target: Value) -> Result<Option<Parts>, Halt> {
        // The arguments that the subterm is applied to, the nearest last.
        let mut spine = Vec::new();
        loop {
            let (term, mut scope) = match self.thunks.content(thunk) {
                Content::Piece(term, scope) => (term, scope),
                Content::Datum(datum) => {
                    let children = self.oracle.values().children(datum).iter();
                    return Ok(Some(children.map(|&child| self.thunks.datum(child)).collect()));
                }
            };
            let terms = self.system.terms();
            if let Term::Abstraction(variable, body) = terms.get(term) {
                let argument = spine.pop().expect("a term with data normal forms is no function");
                self.step(Reduction::Beta, spine.len())?;
                self.thunks.bind(&mut scope, Name::Variable(variable), argument);
                thunk = self.thunks.piece(self.oracle, body, scope);
                continue;
            }
            let children = terms.children(term).iter();
            let parts: Parts =
                children.map(|&child| self.thunks.piece(self.oracle, child, scope)).collect();
            match terms.get(term) {
                Term::Function(symbol, _) => {
                    return deep(|| self.call(symbol, &parts, scope, target));
                }
                Term::Application(..) => spine.push(parts[1]),
                _ => return Ok(Some(parts)),
            }
            thunk = parts[0];
        }
    }

    /// Tries the rules and matches that the engine says lead to `target`.
    fn call(
        &mut self,
        symbol: SymbolId,
        arguments: &[Thunk],
        scope: Scope,
        target: Value,
    ) -> Result<Option<Parts>, Halt> {
        if self.shallow.is_some_and(|shallow| scope.depth >= shallow.depth) {
            return Ok(None);
        }
        for index in self.rules[&symbol].clone() {
            if let Some(Shallow { attempts, .. }) = &mut self.shallow {
                *attempts = attempts.checked_sub(1).ok_or(Halt::Cap)?;
            }
            let rule = &self.system.rules()[index];
            let mut matches = self.matches(rule, arguments)?;
            while let Some(choice) = matches.next(self.oracle) {
                self.meter
                    .report(self.thunks.bytes() + self.claims.bytes() + self.step_bytes, 0)?;
                let inputs = self.inputs(rule, arguments, &choice)?;
                let reachable = self.oracle.value_given(rule.right, &inputs)?;
                if !self.oracle.values().is_below(target, reachable) {
                    continue;
                }
                let (claim, attempt) =
                    ((symbol, self.relevant(rule, arguments)?, target), (index, inputs));
                let Some(claim) = self.claims.begin(claim, &attempt, scope.claim) else {
                    continue;
                };
                let (steps, inner) = (
                    self.steps.len(),
                    Scope { bindings: None, claim: Some(claim), depth: scope.depth + 1 },
                );
                let parts = self.apply(index, arguments, choice, inner, target)?;
                self.claims.end(claim, attempt, parts.is_some());
                if parts.is_some() {
                    return Ok(parts);
                }
                self.steps.truncate(steps);
            }
        }
        if self.oracle.is_exact_so_far() { Ok(None) } else { Err(Halt::Inexact) }
    }

    fn matches(&mut self, rule: &Rule, arguments: &[Thunk]) -> Result<Matches, GaveUp> {
        let terms = self.system.terms();
        let mut tests = Vec::new();
        for (&pattern, &argument) in terms.children(rule.left).iter().zip(arguments).rev() {
            if !matches!(terms.get(pattern), Term::Variable(_)) {
                tests.push((pattern, self.thunks.value(self.oracle, argument)?));
            }
        }
        Ok(Matches::new(tests))
    }

    /// The values of the arguments that the rule matches on or uses.
    fn relevant(&mut self, rule: &Rule, arguments: &[Thunk]) -> Result<Vec<Option<Value>>, GaveUp> {
        let terms = self.system.terms();
        let values = terms.children(rule.left).iter().zip(arguments).map(|(pattern, &argument)| {
            let is_relevant = !matches!(terms.get(*pattern), Term::Variable(_))
                || self.oracle.inputs(rule.right).contains(pattern);
            is_relevant.then(|| self.thunks.value(self.oracle, argument)).transpose()
        });
        values.collect()
    }

    /// The values that the right side takes from the left.
    fn inputs(
        &mut self,
        rule: &Rule,
        arguments: &[Thunk],
        choice: &Choice,
    ) -> Result<Vec<Value>, GaveUp> {
        let patterns = self.system.terms().children(rule.left);
        let inputs = self.oracle.inputs(rule.right).to_vec().into_iter().map(|input| {
            if let Some(&(_, value)) = choice.iter().find(|chosen| chosen.0 == input) {
                return Ok(value);
            }
            let index = patterns.iter().take_while(|&&pattern| pattern != input).count();
            self.thunks.value(self.oracle, arguments[index])
        });
        inputs.collect()
    }

    /// Rewrites the arguments until they match as chosen, applies the rule, and goes on.
    fn apply(
        &mut self,
        index: usize,
        arguments: &[Thunk],
        choice: Choice,
        mut scope: Scope,
        target: Value,
    ) -> Result<Option<Parts>, Halt> {
        let (terms, rule) = (self.system.terms(), &self.system.rules()[index]);
        let mut chosen = choice.into_iter().map(|(_, value)| value);
        for (place, (&pattern, &argument)) in
            terms.children(rule.left).iter().zip(arguments).enumerate()
        {
            if let Term::Variable(variable) = terms.get(pattern) {
                let is_copied = copies(self.system, rule.right, pattern) > 1;
                let argument = if is_copied {
                    self.below(place, |this| this.simplify(argument))?
                } else {
                    argument
                };
                self.thunks.bind(&mut scope, Name::Variable(variable), argument);
            } else if !self
                .below(place, |this| this.force(pattern, argument, &mut chosen, &mut scope))?
            {
                return Ok(None);
            }
        }
        self.step(Reduction::Rule(index), 0)?;
        let right = self.thunks.piece(self.oracle, rule.right, scope);
        self.reduce(right, target)
    }

    /// Rewrites a subterm until it is an instance of `pattern`, and binds the pattern's parts.
    fn force(
        &mut self,
        pattern: TermId,
        thunk: Thunk,
        chosen: &mut impl Iterator<Item = Value>,
        scope: &mut Scope,
    ) -> Result<bool, Halt> {
        let terms = self.system.terms();
        let element = chosen.next().expect("a choice has an entry for each subpattern");
        if let Term::Variable(variable) = terms.get(pattern) {
            self.thunks.bind(scope, Name::Variable(variable), thunk);
            return Ok(true);
        }
        let Some(parts) = self.reduce(thunk, element)? else {
            return Ok(false);
        };
        if let Term::Function(..) = terms.get(pattern) {
            let datum = self.thunks.datum(element);
            self.thunks.bind(scope, Name::Matched(pattern), datum);
        }
        for (place, (&pattern, part)) in terms.children(pattern).iter().zip(parts).enumerate() {
            if !self.below(place, |this| this.force(pattern, part, chosen, scope))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A subterm with exactly one normal form loses nothing by being rewritten to it now, and
    /// then its copies need not be rewritten one by one.
    fn simplify(&mut self, thunk: Thunk) -> Result<Thunk, Halt> {
        let (value, steps) = (self.thunks.value(self.oracle, thunk)?, self.steps.len());
        if self.oracle.values().is_datum(value) && self.reduce(thunk, value)?.is_some() {
            return Ok(self.thunks.datum(value));
        }
        self.steps.truncate(steps);
        Ok(thunk)
    }

    fn below<T>(&mut self, child: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.position.push(child);
        let result = deep(|| work(self));
        self.position.pop();
        result
    }

    /// Records a step at the current position, or that many applications down its left spine.
    fn step(&mut self, reduction: Reduction, applications: usize) -> Result<(), Halt> {
        if self.steps.len() >= self.max_steps {
            return Err(Halt::Cap);
        }
        let mut position = self.position.clone();
        position.resize(position.len() + applications, 0);
        self.step_bytes += size_of_val(&position[..]) + size_of::<Step>();
        self.steps.push(Step { position, reduction });
        Ok(())
    }
}

/// How often `variable` occurs in `term`. An abstraction may be applied many times.
fn copies(system: &System, term: TermId, variable: TermId) -> usize {
    let terms = system.terms();
    let below = terms.children(term).iter().map(|&child| deep(|| copies(system, child, variable)));
    match terms.get(term) {
        _ if term == variable => 1,
        Term::Abstraction(..) => 2 * below.sum::<usize>().min(1),
        _ => below.sum(),
    }
}
