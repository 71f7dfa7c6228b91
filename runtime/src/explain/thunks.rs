//! The subterms of the term being rewritten, each as a piece of a rule or of the goal together
//! with what its variables stand for. In that form the engine can give their values.

use crate::GaveUp;
use crate::afs::{Term, TermId, Terms, VariableId};
use crate::engine::{Oracle, Value};
use crate::support::{deep, id};

id! {
    /// A subterm of the term being rewritten.
    pub(super) struct Thunk
}

id! {
    /// A binding, and through it those made before it.
    pub(super) struct Binding
}

/// What a right side can take from its left side, or a body from its binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Variable(VariableId),
    /// A subterm of the left side with a constructor at its root.
    Matched(TermId),
}

impl Name {
    pub(super) fn of(terms: &Terms, term: TermId) -> Self {
        match terms.get(term) {
            Term::Variable(variable) => Name::Variable(variable),
            _ => Name::Matched(term),
        }
    }
}

/// The instance of a rule, or the goal, in which a piece was written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    pub(super) bindings: Option<Binding>,
    /// The claim that this instance of the rule was chosen to justify.
    pub(super) claim: Option<super::claims::Link>,
    /// How many rules it lies within.
    pub(super) depth: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    /// A data term, which needs no more rewriting.
    Datum(Value),
    Piece(TermId, Scope),
}

#[derive(Debug, Default)]
pub(super) struct Thunks {
    thunks: Vec<(Content, Option<Value>)>,
    bindings: Vec<(Name, Thunk, Option<Binding>)>,
}

impl Thunks {
    pub(super) fn datum(&mut self, value: Value) -> Thunk {
        self.thunks.push((Content::Datum(value), Some(value)));
        Thunk::new(self.thunks.len() - 1)
    }

    pub(super) fn piece(&mut self, oracle: &Oracle, term: TermId, scope: Scope) -> Thunk {
        if let Some(value) = oracle.values().datum(term) {
            return self.datum(value);
        }
        self.look_up(Name::of(oracle.terms(), term), scope).unwrap_or_else(|| {
            self.thunks.push((Content::Piece(term, scope), None));
            Thunk::new(self.thunks.len() - 1)
        })
    }

    pub(super) fn content(&self, thunk: Thunk) -> Content {
        self.thunks[thunk.index()].0
    }

    pub(super) fn bind(&mut self, scope: &mut Scope, name: Name, thunk: Thunk) {
        self.bindings.push((name, thunk, scope.bindings));
        scope.bindings = Some(Binding::new(self.bindings.len() - 1));
    }

    fn look_up(&self, name: Name, scope: Scope) -> Option<Thunk> {
        let binding = |link: Option<Binding>| link.map(|link| self.bindings[link.index()]);
        let mut bindings = std::iter::successors(binding(scope.bindings), |found| binding(found.2));
        bindings.find(|found| found.0 == name).map(|found| found.1)
    }

    /// NF of the subterm, by the engine.
    pub(super) fn value(&mut self, oracle: &mut Oracle, thunk: Thunk) -> Result<Value, GaveUp> {
        let (term, scope) = match self.thunks[thunk.index()] {
            (Content::Datum(value), _) | (_, Some(value)) => return Ok(value),
            (Content::Piece(term, scope), None) => (term, scope),
        };
        let mut inputs = Vec::new();
        for input in oracle.inputs(term).to_vec() {
            let bound = self.piece(oracle, input, scope);
            inputs.push(deep(|| self.value(oracle, bound))?);
        }
        let value = oracle.value_given(term, &inputs)?;
        self.thunks[thunk.index()].1 = Some(value);
        Ok(value)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.thunks[..]) + size_of_val(&self.bindings[..])
    }
}
