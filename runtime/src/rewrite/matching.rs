//! Finding the γ with ℓγ = s, up to the names of bound variables.

use super::substitution::{FreeVariables, Substitution};
use crate::afs::{Term, TermId, Terms, VariableId};
use crate::support::{Set, deep};

/// The substitution that makes `pattern` into `term`, if there is one.
pub(super) fn matches(
    terms: &Terms,
    free: &mut FreeVariables,
    pattern: TermId,
    term: TermId,
) -> Option<Substitution> {
    // Most rules fail here, before anything is allocated.
    if let (Term::Function(f, _), Term::Function(g, _)) = (terms.get(pattern), terms.get(term))
        && f != g
    {
        return None;
    }
    let mut matcher = Matcher::new(terms, free, Some(Substitution::default()));
    if matcher.visit(pattern, term) { matcher.substitution } else { None }
}

struct Matcher<'a> {
    terms: &'a Terms,
    free: &'a mut FreeVariables,
    /// With none, a free variable matches only itself, which makes matching α-equivalence.
    substitution: Option<Substitution>,
    /// The binders passed on the way down, the pattern's beside the term's, the innermost last.
    binders: Vec<(VariableId, VariableId)>,
    /// The pairs of subterms tried under these very binders, since shared ones come up again.
    tried: Set<(TermId, TermId)>,
}

impl<'a> Matcher<'a> {
    fn new(
        terms: &'a Terms,
        free: &'a mut FreeVariables,
        substitution: Option<Substitution>,
    ) -> Self {
        Self { terms, free, substitution, binders: Vec::new(), tried: Set::default() }
    }

    fn visit(&mut self, pattern: TermId, term: TermId) -> bool {
        if self.terms.type_of(pattern) != self.terms.type_of(term) {
            return false;
        }
        let identical = pattern == term && self.free.of(self.terms, term).is_empty();
        // A pair that was tried before has matched, or the search would be over.
        if identical || !self.tried.insert((pattern, term)) {
            return true;
        }
        deep(|| match (self.terms.get(pattern), self.terms.get(term)) {
            (Term::Variable(variable), _) => self.variable(variable, term),
            (Term::Abstraction(x, left), Term::Abstraction(y, right)) => {
                self.binders.push((x, y));
                let outside = std::mem::take(&mut self.tried);
                let matched = self.visit(left, right);
                self.tried = outside;
                self.binders.pop();
                matched
            }
            (Term::Function(f, _), Term::Function(g, _)) => f == g && self.children(pattern, term),
            (Term::Application(..), Term::Application(..)) | (Term::Pair(..), Term::Pair(..)) => {
                self.children(pattern, term)
            }
            _ => false,
        })
    }

    fn children(&mut self, pattern: TermId, term: TermId) -> bool {
        let mut pairs = self.terms.children(pattern).iter().zip(self.terms.children(term));
        pairs.all(|(&pattern, &term)| self.visit(pattern, term))
    }

    fn variable(&mut self, variable: VariableId, term: TermId) -> bool {
        let binder_of = |y| self.binders.iter().rposition(|binder| binder.1 == y);
        if let Some(binder) = self.binders.iter().rposition(|binder| binder.0 == variable) {
            return matches!(self.terms.get(term), Term::Variable(y) if binder_of(y) == Some(binder));
        }
        // A free variable cannot stand for a term that would leave the scope of its binder.
        if self.binders.iter().any(|(_, y)| self.free.of(self.terms, term).contains(y)) {
            return false;
        }
        match &mut self.substitution {
            None => self.terms.get(term) == Term::Variable(variable),
            Some(substitution) => {
                let first = *substitution.entry(variable).or_insert(term);
                first == term || Matcher::new(self.terms, self.free, None).visit(first, term)
            }
        }
    }
}
