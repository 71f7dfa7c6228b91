//! The ways in which patterns match elements of sets, one at a time.

use smallvec::SmallVec;

use crate::afs::{Term, TermId};
use crate::engine::{Oracle, Value};

/// Patterns, each with a value.
type Pairs = SmallVec<[(TermId, Value); 6]>;

/// A stack of partial matches. Each has the patterns still to match with their sets, the next one
/// last, and what is bound so far.
pub(crate) struct Matches(Vec<(Pairs, Pairs)>);

impl Matches {
    pub(crate) fn new(tests: Pairs) -> Self {
        Self(vec![(tests, Pairs::new())])
    }

    /// The element for each constructor term and pair in the patterns, and each variable's value.
    pub(crate) fn next(&mut self, oracle: &Oracle) -> Option<Pairs> {
        let (terms, values) = (oracle.terms(), oracle.values());
        loop {
            let (mut tests, mut bound) = self.0.pop()?;
            let Some((pattern, set)) = tests.pop() else {
                return Some(bound);
            };
            if let Term::Variable(_) = terms.get(pattern) {
                bound.push((pattern, set));
                self.0.push((tests, bound));
                continue;
            }
            let tag = values.pattern_tag(terms.get(pattern));
            for element in values.elements(set).into_iter().filter(|&e| values.tag(e) == tag).rev()
            {
                let (mut tests, mut bound) = (tests.clone(), bound.clone());
                let parts = terms.children(pattern).iter().zip(values.children(element));
                tests.extend(parts.rev().map(|(&pattern, set)| (pattern, set)));
                bound.push((pattern, element));
                self.0.push((tests, bound));
            }
        }
    }
}
