//! The ways in which patterns match elements of sets, one at a time.

use crate::afs::{Term, TermId};
use crate::engine::{Oracle, Value};

/// For a rule's patterns and then their subpatterns, depth first: the element that each matches,
/// or for a variable below a constructor or pair, its value.
pub(crate) type Choice = Vec<(TermId, Value)>;

/// The patterns still to match, each with its set, the next one last.
type Tests = Vec<(TermId, Value)>;

/// A stack of partial matches.
pub(crate) struct Matches(Vec<(Tests, Choice)>);

impl Matches {
    pub(crate) fn new(tests: Tests) -> Self {
        Self(vec![(tests, Choice::new())])
    }

    pub(crate) fn next(&mut self, oracle: &Oracle) -> Option<Choice> {
        let (terms, values) = (oracle.terms(), oracle.values());
        loop {
            let (mut tests, mut choice) = self.0.pop()?;
            let Some((pattern, set)) = tests.pop() else {
                return Some(choice);
            };
            if let Term::Variable(_) = terms.get(pattern) {
                choice.push((pattern, set));
                self.0.push((tests, choice));
                continue;
            }
            let tag = values.pattern_tag(terms.get(pattern));
            for element in values.elements(set).into_iter().filter(|&e| values.tag(e) == tag).rev()
            {
                let (mut tests, mut choice) = (tests.clone(), choice.clone());
                let parts = terms.children(pattern).iter().zip(values.children(element));
                tests.extend(parts.rev().map(|(&pattern, &set)| (pattern, set)));
                choice.push((pattern, element));
                self.0.push((tests, choice));
            }
        }
    }
}
