//! Confirms each statement from its premises and its rule. It uses nothing of the engines.

use std::rc::Rc;

use super::{Argument, Derivation, Element, Statement, Subject};
use crate::afs::{System, Term, TermId, Terms, VariableId};
use crate::engine::EngineError;
use crate::support::deep;
use crate::{Diagnostic, Limits};

/// Checks that every statement follows from earlier ones, and that the last is `from` ≈ `to`.
///
/// This shows that `to` is reachable, and says nothing of other normal forms.
pub fn check(
    system: &System,
    derivation: &Derivation,
    from: TermId,
    to: TermId,
    limits: &Limits,
) -> Result<(), EngineError> {
    check_statements(system, &derivation.statements, |_| false, limits)?;
    let (terms, goal) = (system.terms(), derivation.statements.last());
    let is_goal = goal.is_some_and(|goal| {
        let is_subject = match (&goal.subject, terms.get(from)) {
            (Subject::Call { symbol, arguments, .. }, Term::Function(root, data)) => {
                *symbol == root
                    && data.iter().map(|&it| just(terms, it)).eq(arguments.iter().cloned())
            }
            (subject, _) => *subject == Subject::Term(from),
        };
        is_subject && goal.result == element(terms, to)
    });
    if is_goal {
        Ok(())
    } else {
        Err(Diagnostic::error("the last statement is not the goal").into())
    }
}

/// Checks each statement but those that are assumed, by index.
pub(crate) fn check_statements(
    system: &System,
    statements: &[Statement],
    is_assumed: impl Fn(usize) -> bool,
    limits: &Limits,
) -> Result<(), EngineError> {
    for (index, statement) in statements.iter().enumerate().filter(|it| !is_assumed(it.0)) {
        let premises = statement.premises.iter().map(|&premise| statements[..index].get(premise));
        let follows = premises
            .collect::<Option<_>>()
            .is_some_and(|premises| Checker { system, premises, limits }.confirms(statement));
        limits.check()?;
        if !follows {
            let title = format!("statement {} does not follow from its premises", index + 1);
            return Err(Diagnostic::error(title).into());
        }
    }
    Ok(())
}

fn element(terms: &Terms, datum: TermId) -> Element {
    match terms.get(datum) {
        Term::Pair(left, right) => deep(|| Element::Pair(just(terms, left), just(terms, right))),
        _ => Element::Datum(datum),
    }
}

fn just(terms: &Terms, datum: TermId) -> Argument {
    Argument::Set([element(terms, datum)].into())
}

/// What a variable stands for: anything that reaches an argument, or a term in its environment.
#[derive(Clone)]
enum Meaning {
    Any(Argument),
    Term(TermId, Environment),
}

/// A later binding hides an earlier one.
type Environment = Rc<[(VariableId, Meaning)]>;

struct Checker<'a> {
    system: &'a System,
    premises: Vec<&'a Statement>,
    limits: &'a Limits,
}

impl Checker<'_> {
    fn confirms(&self, Statement { subject, result, .. }: &Statement) -> bool {
        let (symbol, arguments, rule) = match subject {
            Subject::Call { symbol, arguments, rule } => (*symbol, arguments, *rule),
            Subject::Term(term) => {
                return self.reaches(&Meaning::Term(*term, [].into()), &[], result);
            }
        };
        self.system.rules().get(rule).is_some_and(|rule| match self.system.terms().get(rule.left) {
            Term::Function(root, patterns)
                if root == symbol && patterns.len() == arguments.len() =>
            {
                let mut matches = self.matches(patterns, arguments).into_iter();
                matches.any(|it| self.reaches(&Meaning::Term(rule.right, it.into()), &[], result))
            }
            _ => false,
        })
    }

    /// Every way in which the patterns match. A variable takes a whole argument, and any other
    /// pattern one of its elements.
    fn matches(
        &self,
        patterns: &[TermId],
        arguments: &[Argument],
    ) -> Vec<Vec<(VariableId, Meaning)>> {
        let terms = self.system.terms();
        patterns.iter().zip(arguments).fold(vec![Vec::new()], |so_far, (&pattern, argument)| {
            let parts = |it: &Element| match (terms.get(pattern), it) {
                (Term::Pair(..), Element::Pair(left, right)) => {
                    Some(vec![left.clone(), right.clone()])
                }
                (Term::Function(root, _), &Element::Datum(datum))
                    if terms.root(datum) == Some(root) =>
                {
                    Some(terms.children(datum).iter().map(|&child| just(terms, child)).collect())
                }
                _ => None,
            };
            let ways: Vec<_> = match (terms.get(pattern), argument) {
                (Term::Variable(variable), _) => {
                    vec![vec![(variable, Meaning::Any(argument.clone()))]]
                }
                (_, Argument::Set(elements)) => (elements.iter().filter_map(parts))
                    .flat_map(|parts| deep(|| self.matches(terms.children(pattern), &parts)))
                    .collect(),
                _ => Vec::new(),
            };
            so_far
                .iter()
                .flat_map(|old| ways.iter().map(move |new| [&old[..], new].concat()))
                .collect()
        })
    }

    /// Whether `meaning · applied₁ ⋯ appliedₙ` reaches `wanted`.
    fn reaches(&self, meaning: &Meaning, applied: &[Meaning], wanted: &Element) -> bool {
        match meaning {
            Meaning::Any(Argument::Set(all)) => all.iter().any(|it| self.includes(it, wanted)),
            Meaning::Any(Argument::Table(rows)) => rows.iter().any(|(arguments, result)| {
                self.includes(result, wanted) && self.cover(applied, arguments)
            }),
            Meaning::Term(term, environment) => {
                deep(|| self.term_reaches(*term, environment, applied, wanted))
            }
        }
    }

    fn term_reaches(
        &self,
        term: TermId,
        environment: &Environment,
        applied: &[Meaning],
        wanted: &Element,
    ) -> bool {
        let terms = self.system.terms();
        let part = |&term: &TermId| Meaning::Term(term, environment.clone());
        let parts: Vec<_> = terms.children(term).iter().map(part).collect();
        match (terms.get(term), applied, wanted) {
            (Term::Variable(variable), ..) => (environment.iter().rfind(|it| it.0 == variable))
                .is_some_and(|(_, meaning)| self.reaches(meaning, applied, wanted)),
            (Term::Application(..), ..) => {
                self.reaches(&parts[0], &[&parts[1..], applied].concat(), wanted)
            }
            (Term::Abstraction(variable, body), [first, rest @ ..], _) => {
                let inner = [environment, &[(variable, first.clone())][..]].concat();
                self.reaches(&Meaning::Term(body, inner.into()), rest, wanted)
            }
            (Term::Pair(..), [], Element::Pair(left, right)) => {
                self.cover(&parts, &[left.clone(), right.clone()])
            }
            (Term::Function(root, _), [], _) if self.system.is_defined(root) => {
                // A search that outlasts the limits fails, and the caller then reports those.
                self.limits.check().is_ok() && self.premises.iter().any(|premise| {
                    matches!(&premise.subject, Subject::Call { symbol, arguments, .. }
                        if *symbol == root && self.includes(&premise.result, wanted) && self.cover(&parts, arguments))
                })
            }
            (Term::Function(root, _), [], &Element::Datum(datum)) => {
                let children = terms.children(datum).iter().map(|&child| just(terms, child));
                term == datum
                    || terms.root(datum) == Some(root)
                        && self.cover(&parts, &Vec::from_iter(children))
            }
            _ => false,
        }
    }

    /// Whether each meaning reaches everything in its argument. The last are soonest refuted.
    fn cover(&self, meanings: &[Meaning], arguments: &[Argument]) -> bool {
        meanings.len() == arguments.len()
            && meanings.iter().zip(arguments).rev().all(|(meaning, argument)| match argument {
                Argument::Set(elements) => elements.iter().all(|it| self.reaches(meaning, &[], it)),
                Argument::Table(rows) => rows.iter().all(|(given, result)| {
                    let given: Vec<_> = given.iter().cloned().map(Meaning::Any).collect();
                    self.reaches(meaning, &given, result)
                }),
            })
    }

    /// Whether whatever reaches `element` reaches `wanted`.
    fn includes(&self, element: &Element, wanted: &Element) -> bool {
        match (element, wanted) {
            (Element::Pair(a, b), Element::Pair(c, d)) => deep(|| {
                self.cover(&[a, b].map(|it| Meaning::Any(it.clone())), &[c.clone(), d.clone()])
            }),
            _ => element == wanted,
        }
    }
}
