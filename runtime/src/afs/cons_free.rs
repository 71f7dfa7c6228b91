//! The three restrictions of Section 3: left-linear, a constructor system, and cons-free.

use super::{Rule, SymbolId, System, Term, TermId, Terms};
use crate::engine::Programs;
use crate::support::{Set, cut_short};
use crate::{Diagnostic, Span};

/// A restriction that a system can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Restriction {
    /// No variable occurs twice in ℓ.
    LeftLinear,
    /// ℓ is a symbol applied to proper constructor terms.
    ConstructorSystem,
    /// FV(r) ⊆ FV(ℓ).
    NoFreshVariables,
    /// Every subterm of r headed by a constructor is data or a subterm of ℓ.
    ConsFree,
    /// The rules alone give the rewrite relation: no conditions, theory or replacement map.
    PlainRules,
}

/// One breach of one restriction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Violation {
    /// The restriction.
    pub restriction: Restriction,
    /// The index of the rule, unless the breach is the whole system's.
    pub rule: Option<usize>,
    /// The explanation, which points at the subterm.
    pub diagnostic: Diagnostic,
}

/// What [`System::analyse`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// Every breach: those of the whole system, then the rules' in order. A cons-free system has
    /// none.
    pub violations: Vec<Violation>,
}

impl Analysis {
    /// Whether every rule keeps this restriction.
    pub fn holds(&self, restriction: Restriction) -> bool {
        self.violations.iter().all(|violation| violation.restriction != restriction)
    }

    /// Whether the system is cons-free, which as in the paper implies the other restrictions.
    pub fn is_cons_free(&self) -> bool {
        self.violations.is_empty()
    }
}

/// A system that is known to be cons-free. The engines take nothing else.
#[derive(Clone, Debug, derive_more::Deref)]
pub struct ConsFree {
    #[deref]
    system: System,
    pub(crate) programs: Programs,
}

impl ConsFree {
    /// Checks a system, and fails with its first violation.
    pub fn new(system: System) -> Result<Self, Diagnostic> {
        match system.analyse().violations.into_iter().next() {
            Some(violation) => Err(violation.diagnostic),
            None => Ok(Self { system, programs: Programs::default() }),
        }
    }

    /// The terms, for forming goals. Nothing done to them can change a rule.
    pub fn terms_mut(&mut self) -> &mut Terms {
        self.system.terms_mut()
    }

    /// As [`System::decide_term`].
    pub fn decide_term(&mut self, word: &str) -> Result<TermId, Diagnostic> {
        self.system.decide_term(word)
    }

    /// For the rewriter, which adds terms but no rules.
    pub(crate) fn system_mut(&mut self) -> &mut System {
        &mut self.system
    }
}

impl System {
    /// Tests every rule against every restriction.
    pub fn analyse(&self) -> Analysis {
        let restriction = Restriction::PlainRules;
        let violation = |diagnostic| Violation { restriction, rule: None, diagnostic };
        let mut violations: Vec<_> = self.extension_errors().map(violation).collect();
        for (index, rule) in self.rules().iter().enumerate() {
            let faults = [
                (Restriction::LeftLinear, self.repeated_variable(rule)),
                (Restriction::ConstructorSystem, self.improper_pattern(rule)),
                (Restriction::NoFreshVariables, self.fresh_variable(rule)),
                (Restriction::ConsFree, self.constructed(rule.right, Some(rule.left))),
            ];
            for (restriction, term) in faults {
                violations.extend(term.map(|term| self.violation(index, restriction, term)));
            }
        }
        Analysis { violations }
    }

    /// Checks that the Algorithm applies to a term: it is closed, no function, and B-safe.
    pub fn check_goal(&self, goal: TermId) -> Result<(), Diagnostic> {
        let terms = self.terms();
        if let Some(&variable) = terms.free_variables(goal).first() {
            let name = &terms.variable(variable).name;
            return Err(Diagnostic::error(format!("the term has the free variable `{name}`")));
        }
        if terms.types().order(terms.type_of(goal)) > 0 {
            let ty = terms.types().show(terms.type_of(goal));
            return Err(Diagnostic::error(format!(
                "a term of type `{ty}` has no data normal form"
            ))
            .with_hint("apply functions to all their arguments, as in `F * x`"));
        }
        match self.constructed(goal, None) {
            Some(term) => Err(Diagnostic::error(format!("`{}` is not data", self.brief(term)))
                .with_hint("only constructors may stand below a constructor")),
            None => Ok(()),
        }
    }

    /// The data terms among the subterms of `roots`, each after its own subterms.
    pub(crate) fn data_in(&self, roots: impl IntoIterator<Item = TermId>) -> Vec<TermId> {
        let mut data = Set::default();
        let mut subterms = self.terms().subterms(roots);
        subterms.retain(|&term| {
            self.is_constructor_or_pair(term)
                && self.terms().children(term).iter().all(|child| data.contains(child))
                && data.insert(term)
        });
        subterms
    }

    /// f and s₁, …, sₙ, if the term is f(s₁, …, sₙ) for a defined symbol f.
    pub(crate) fn as_call(&self, term: TermId) -> Option<(SymbolId, &[TermId])> {
        let symbol = self.terms().root(term).filter(|&symbol| self.is_defined(symbol))?;
        Some((symbol, self.terms().children(term)))
    }

    pub(crate) fn is_constructor_or_pair(&self, term: TermId) -> bool {
        match self.terms().get(term) {
            Term::Function(symbol, _) => !self.is_defined(symbol),
            other => matches!(other, Term::Pair(..)),
        }
    }

    /// The first free variable to occur for the second time.
    fn repeated_variable(&self, rule: &Rule) -> Option<TermId> {
        let terms = self.terms();
        let (mut seen, mut binders) = (Set::default(), Vec::new());
        let mut pending = vec![(rule.left, 0)];
        while let Some((term, depth)) = pending.pop() {
            binders.truncate(depth);
            match terms.get(term) {
                Term::Variable(x) if !binders.contains(&x) && !seen.insert(x) => return Some(term),
                Term::Abstraction(x, _) => binders.push(x),
                _ => {}
            }
            pending.extend(terms.children(term).iter().rev().map(|&child| (child, binders.len())));
        }
        None
    }

    fn improper_pattern(&self, rule: &Rule) -> Option<TermId> {
        let Term::Function(_, patterns) = self.terms().get(rule.left) else {
            return Some(rule.left);
        };
        self.terms().subterms(patterns.iter().copied()).into_iter().rfind(|&term| {
            !self.is_constructor_or_pair(term)
                && !matches!(self.terms().get(term), Term::Variable(_))
        })
    }

    fn fresh_variable(&self, rule: &Rule) -> Option<TermId> {
        if rule.origin.as_ref().is_some_and(|origin| origin.conditional) {
            return None;
        }
        let terms = self.terms();
        let bound: Set<_> = terms.free_variables(rule.left).into_iter().collect();
        let subterms = terms.subterms([rule.right]);
        // Finding the free ones is slower, and needless if all are on the left.
        subterms
            .iter()
            .find(|&&it| matches!(terms.get(it), Term::Variable(x) if !bound.contains(&x)))?;
        let fresh = terms.free_variables(rule.right).into_iter().find(|x| !bound.contains(x))?;
        subterms.into_iter().find(|&t| terms.get(t) == Term::Variable(fresh))
    }

    /// The outermost subterm of `term` that has a constructor at its root, and is neither data
    /// nor a subterm of `left`.
    fn constructed(&self, term: TermId, left: Option<TermId>) -> Option<TermId> {
        let terms = self.terms();
        let is_built = |&it: &TermId| terms.root(it).is_some_and(|symbol| !self.is_defined(symbol));
        let is_data_if_built =
            |it: &TermId| !is_built(it) || terms.children(*it).iter().all(is_built);
        if terms.subterms([term]).iter().all(is_data_if_built) {
            return None;
        }
        let data: Set<_> = self.data_in([term]).into_iter().collect();
        let matched: Set<_> = terms.subterms(left).into_iter().collect();
        let on_left: Set<_> = left.iter().flat_map(|&left| terms.free_variables(left)).collect();
        // Under λx, the term c(x) is not the left side's c(x), though it is spelt the same.
        let mut pending = vec![(term, Vec::new())];
        let mut seen = Set::default();
        while let Some((term, mut hidden)) = pending.pop() {
            if data.contains(&term) || !seen.insert((term, hidden.clone())) {
                continue;
            }
            match terms.get(term) {
                Term::Function(symbol, _) if !self.is_defined(symbol) => {
                    let captured = !hidden.is_empty()
                        && terms.free_variables(term).iter().any(|x| hidden.contains(x));
                    if captured || !matched.contains(&term) {
                        return Some(term);
                    }
                    continue;
                }
                Term::Abstraction(x, _) if !hidden.contains(&x) && on_left.contains(&x) => {
                    hidden.push(x)
                }
                _ => {}
            }
            pending.extend(terms.children(term).iter().rev().map(|&child| (child, hidden.clone())));
        }
        None
    }

    fn violation(&self, index: usize, restriction: Restriction, term: TermId) -> Violation {
        let shown = self.brief(term);
        let (cause, hint) = match restriction {
            Restriction::LeftLinear => (
                format!("is not left-linear: `{shown}` is repeated on the left"),
                "a variable may occur only once on the left",
            ),
            Restriction::ConstructorSystem => (
                format!("is not a constructor rule: `{shown}` is not a constructor pattern"),
                match self.terms().get(term) {
                    Term::Abstraction(..) => {
                        "only a variable matches a function: for `/\\x:a.F * x`, write `F`"
                    }
                    _ => {
                        "a left side is a symbol applied to terms of constructors and variables only"
                    }
                },
            ),
            Restriction::NoFreshVariables => (
                format!("has the variable `{shown}` on the right, which the left lacks"),
                "if it is meant as a constant, declare it",
            ),
            Restriction::ConsFree => (
                format!("is not cons-free: it builds `{shown}`"),
                "on the right, a constructor may head only a data term or a subterm of the left",
            ),
            Restriction::PlainRules => unreachable!("no subterm breaks this restriction"),
        };
        let mut diagnostic =
            Diagnostic::error(format!("rule {} {cause}", index + 1)).with_hint(hint);
        if let (Some(source), Some(span)) = (&self.source, self.place(index, restriction, term)) {
            diagnostic = diagnostic.at(source, span);
        }
        Violation { restriction, rule: Some(index), diagnostic }
    }

    fn place(&self, rule: usize, restriction: Restriction, term: TermId) -> Option<Span> {
        let origin = self.rules()[rule].origin.as_ref()?;
        let (side, occurrence) = match restriction {
            Restriction::LeftLinear => (&origin.left, 1),
            Restriction::ConstructorSystem => (&origin.left, 0),
            _ => (&origin.right, 0),
        };
        let place = side.iter().filter(|place| place.0 == term).nth(occurrence);
        Some(place.map_or(origin.rule, |place| place.1))
    }

    /// The term, cut short enough for a title.
    pub(crate) fn brief(&self, term: TermId) -> String {
        cut_short(&self.terms().display(term).to_string(), 100)
    }
}
