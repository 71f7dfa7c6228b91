//! Substitution that never captures a variable.

use std::sync::Arc;

use crate::afs::{Term, TermId, Terms, VariableId};
use crate::support::{Map, deep};

/// γ, a term for each of some variables.
pub(super) type Substitution = Map<VariableId, TermId>;

/// FV(s) for the terms seen so far. A term can be exponentially larger than its arena, since
/// subterms are shared, so no walk may visit one twice.
#[derive(Clone, Debug, Default)]
pub(super) struct FreeVariables(Map<TermId, Option<Arc<[VariableId]>>>);

impl FreeVariables {
    pub(super) fn of(&mut self, terms: &Terms, term: TermId) -> &[VariableId] {
        if !self.0.contains_key(&term) {
            let mut free = Vec::new();
            for &child in terms.children(term) {
                deep(|| free.extend(self.of(terms, child)));
            }
            match terms.get(term) {
                Term::Variable(variable) => free.push(variable),
                Term::Abstraction(bound, _) => free.retain(|&variable| variable != bound),
                _ => {}
            }
            free.sort_unstable();
            free.dedup();
            self.0.insert(term, (!free.is_empty()).then(|| free.into()));
        }
        self.0[&term].as_deref().unwrap_or_default()
    }
}

/// The term sγ.
pub(super) fn substitute(
    terms: &mut Terms,
    free: &mut FreeVariables,
    term: TermId,
    substitution: &Substitution,
) -> TermId {
    Substituting { terms, free, substitution, done: Map::default() }.visit(term)
}

struct Substituting<'a> {
    terms: &'a mut Terms,
    free: &'a mut FreeVariables,
    substitution: &'a Substitution,
    done: Map<TermId, TermId>,
}

impl Substituting<'_> {
    fn visit(&mut self, term: TermId) -> TermId {
        if !self.free.of(self.terms, term).iter().any(|x| self.substitution.contains_key(x)) {
            return term;
        }
        if let Some(&result) = self.done.get(&term) {
            return result;
        }
        let result = deep(|| match self.terms.get(term) {
            Term::Variable(variable) => self.substitution[&variable],
            Term::Abstraction(bound, body) => self.under_binder(term, bound, body),
            _ => {
                let mut children = self.terms.children(term).to_vec();
                children.iter_mut().for_each(|child| *child = self.visit(*child));
                self.terms.with_children(term, &children)
            }
        });
        self.done.insert(term, result);
        result
    }

    /// Renames the bound variable if it is free in something that is put in the body.
    fn under_binder(&mut self, abstraction: TermId, bound: VariableId, body: TermId) -> TermId {
        let (mut inner, mut in_use) = (Substitution::default(), Vec::new());
        for variable in self.free.of(self.terms, abstraction).to_vec() {
            match self.substitution.get(&variable) {
                Some(&value) => {
                    inner.insert(variable, value);
                    in_use.extend(self.free.of(self.terms, value));
                }
                None => in_use.push(variable),
            }
        }
        let mut binder = bound;
        if in_use.contains(&bound) {
            binder = self.fresh(bound, &in_use);
            inner.insert(bound, self.terms.var(binder));
        }
        let body = substitute(self.terms, self.free, body, &inner);
        self.terms.abs(binder, body)
    }

    /// A variable like `old` whose name is neither in use nor a symbol's.
    fn fresh(&mut self, old: VariableId, in_use: &[VariableId]) -> VariableId {
        let (mut name, ty) =
            (self.terms.variable(old).name.to_string(), self.terms.variable(old).ty);
        while self.terms.symbol_named(&name).is_some()
            || in_use.iter().any(|&other| *self.terms.variable(other).name == name)
        {
            name.push('!');
        }
        self.terms.variable_named(&name, ty)
    }
}
