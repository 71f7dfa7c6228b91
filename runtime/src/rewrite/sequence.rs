//! Rewrite sequences that are valid by construction.

use std::ops::Range;

use super::{Rewriter, Step};
use crate::Diagnostic;
use crate::afs::{System, TermId};

/// s₀ → s₁ → … → sₙ. It grows only by steps that the [`Rewriter`] has performed.
#[derive(Clone, Debug)]
pub struct Sequence {
    terms: Vec<TermId>,
    steps: Vec<Step>,
    rewriter: Rewriter,
}

impl Sequence {
    /// The sequence of no steps.
    pub fn new(start: TermId) -> Self {
        Self { terms: vec![start], steps: Vec::new(), rewriter: Rewriter::default() }
    }

    /// Takes a step from the last term. If it cannot be taken, the sequence stays as it was.
    pub fn push(&mut self, system: &mut System, step: Step) -> Result<(), Diagnostic> {
        let last = self.last();
        self.terms.push(self.rewriter.step(system, last, &step)?);
        self.steps.push(step);
        Ok(())
    }

    /// The terms, of which there is one more than there are steps.
    pub fn terms(&self) -> &[TermId] {
        &self.terms
    }

    /// The steps. Each leads from the term of its own index to the next.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The term reached.
    pub fn last(&self) -> TermId {
        self.terms[self.steps.len()]
    }

    /// A term as text, and the bytes of its redex, of which the last term has none.
    ///
    /// # Panics
    /// If the sequence has no term of this index.
    pub fn marked(&self, system: &System, index: usize) -> (String, Range<usize>) {
        let (terms, term) = (system.terms(), self.terms[index]);
        match self.steps.get(index) {
            Some(step) => terms.display_marked(term, &step.position),
            None => (terms.display(term).to_string(), 0..0),
        }
    }
}
