//! The relation →R: a rule or β, at any position.

use std::fmt;

use super::matching::matches;
use super::substitution::{FreeVariables, Substitution, substitute};
use crate::Diagnostic;
use crate::afs::{System, Term, TermId};

/// What is done to a redex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reduction {
    /// ℓγ → rγ, by the rule of this index in [`System::rules`].
    Rule(usize),
    /// (λx.s) · t → s\[x := t\].
    Beta,
}

/// As `rule 3`, counting from 1, or `β`.
impl fmt::Display for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reduction::Rule(index) => f.pad(&format!("rule {}", index.saturating_add(1))),
            Reduction::Beta => f.pad("β"),
        }
    }
}

/// One step from a term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// The way to the redex, as indices into [`Terms::children`](crate::afs::Terms::children).
    pub position: Vec<usize>,
    /// What is done to it.
    pub reduction: Reduction,
}

/// Performs steps. It remembers facts about terms, so each one serves a single system.
#[derive(Clone, Debug, Default)]
pub struct Rewriter {
    free: FreeVariables,
}

impl Rewriter {
    /// The term after a step. It is an error if the step cannot be taken.
    pub fn step(
        &mut self,
        system: &mut System,
        term: TermId,
        step: &Step,
    ) -> Result<TermId, Diagnostic> {
        let (mut redex, mut context) = (term, Vec::with_capacity(step.position.len()));
        for &index in &step.position {
            context.push((redex, index));
            redex = *system.terms().children(redex).get(index).ok_or_else(|| {
                Diagnostic::error(format!("the term has no position {:?}", step.position))
            })?;
        }
        let (body, substitution) =
            self.contract(system, redex, step.reduction).ok_or_else(|| {
                let Step { position, reduction } = step;
                Diagnostic::error(format!("{reduction} does not apply at position {position:?}"))
            })?;
        let terms = system.terms_mut();
        let reduct = substitute(terms, &mut self.free, body, &substitution);
        Ok(context.into_iter().rfold(reduct, |child, (parent, index)| {
            let mut children = terms.children(parent).to_vec();
            children[index] = child;
            terms.with_children(parent, &children)
        }))
    }

    /// Every step that can be taken from a term, outermost and leftmost first. Unlike
    /// [`Self::step`], this takes time in proportion to the term as written out.
    pub fn steps(&mut self, system: &System, term: TermId) -> Vec<Step> {
        let (mut steps, mut pending) = (Vec::new(), vec![(term, Vec::new())]);
        while let Some((term, position)) = pending.pop() {
            for reduction in (0..system.rules().len()).map(Reduction::Rule).chain([Reduction::Beta])
            {
                if self.contract(system, term, reduction).is_some() {
                    steps.push(Step { position: position.clone(), reduction });
                }
            }
            let children = system.terms().children(term).iter().enumerate().rev();
            pending.extend(
                children.map(|(index, &child)| (child, [&position[..], &[index]].concat())),
            );
        }
        steps
    }

    /// The s and γ such that the redex reduces to sγ.
    fn contract(
        &mut self,
        system: &System,
        redex: TermId,
        reduction: Reduction,
    ) -> Option<(TermId, Substitution)> {
        let terms = system.terms();
        match reduction {
            Reduction::Rule(index) => {
                let rule = system.rules().get(index)?;
                Some((rule.right, matches(terms, &mut self.free, rule.left, redex)?))
            }
            Reduction::Beta => {
                let Term::Application(function, argument) = terms.get(redex) else { return None };
                let Term::Abstraction(variable, body) = terms.get(function) else { return None };
                Some((body, Substitution::from_iter([(variable, argument)])))
            }
        }
    }
}
