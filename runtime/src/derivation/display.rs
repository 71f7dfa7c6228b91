//! Statements as text.

use itertools::Itertools;

use super::{Argument, Derivation, Element, Statement, Subject};
use crate::afs::System;
use crate::support::deep;

/// A statement, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// s ≈ t.
    pub statement: String,
    /// The index of its rule. Only a goal can have none.
    pub rule: Option<usize>,
    /// The earlier lines that it uses, by index.
    pub premises: Vec<usize>,
}

impl Derivation {
    /// A line for each statement.
    pub fn lines(&self, system: &System) -> Vec<Line> {
        self.statements.iter().map(|statement| statement.line(system)).collect()
    }
}

impl Statement {
    fn line(&self, system: &System) -> Line {
        let (subject, rule) = match &self.subject {
            Subject::Call { symbol, arguments, rule } => {
                let arguments = arguments.iter().map(|argument| argument.show(system));
                (call(system.terms().label(*symbol), arguments.collect()), Some(*rule))
            }
            Subject::Term(term) => (system.for_people(*term), None),
        };
        let statement = format!("{subject} ≈ {}", self.result.show(system));
        Line { statement, rule, premises: self.premises.clone() }
    }
}

pub(crate) fn call(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

impl Argument {
    /// A set of one element is that element, the empty set is ∅, and a table is `[a ↦ t, …]`.
    pub fn show(&self, system: &System) -> String {
        deep(|| match self {
            Argument::Set(elements) => match &elements[..] {
                [] => "∅".to_owned(),
                [only] => only.show(system),
                all => format!("{{{}}}", all.iter().map(|it| it.show(system)).join(", ")),
            },
            Argument::Table(rows) => {
                let mut rows = rows.iter().map(|(arguments, result)| {
                    let shown = arguments.iter().map(|it| it.show(system)).join(", ");
                    let shown = if arguments.len() > 1 { format!("({shown})") } else { shown };
                    format!("{shown} ↦ {}", result.show(system))
                });
                format!("[{}]", rows.join(", "))
            }
        })
    }
}

impl Element {
    pub(crate) fn show(&self, system: &System) -> String {
        match self {
            Element::Datum(term) => system.for_people(*term),
            Element::Pair(left, right) => {
                format!("⟨{}, {}⟩", left.show(system), right.show(system))
            }
        }
    }
}
