//! A rule in the notation of a claim: as in `.afs`, but without the types of bound variables.

use consfree_runtime::afs::{Rule, Term, TermId, Terms, VariableId};
use consfree_runtime::support::deep;

use super::names::identifier;

/// How the variables of a rule are spelt.
#[derive(Clone, Copy)]
pub(super) enum Variables {
    /// By their names, with primes where one would be taken for a symbol or another variable.
    Named,
    /// By their places, so that rules which differ only in those names are spelt alike.
    Numbered,
}

/// The left side and the right.
pub(super) fn sides(terms: &Terms, rule: &Rule, variables: Variables) -> [String; 2] {
    let mut scope = Scope { terms, variables, free: Vec::new(), bound: Vec::new() };
    [rule.left, rule.right].map(|side| {
        let mut text = String::new();
        scope.spell(side, &mut text);
        text
    })
}

/// The variables of a rule so far, with their names.
struct Scope<'a> {
    terms: &'a Terms,
    variables: Variables,
    free: Vec<(VariableId, String)>,
    bound: Vec<(VariableId, String)>,
}

impl Scope<'_> {
    fn spell(&mut self, term: TermId, text: &mut String) {
        let terms = self.terms;
        deep(|| match terms.get(term) {
            Term::Variable(variable) => *text += &identifier(&self.name(variable)),
            Term::Function(symbol, arguments) => {
                *text += &identifier(&terms.symbol(symbol).name);
                for (index, &argument) in arguments.iter().enumerate() {
                    *text += if index == 0 { "(" } else { ", " };
                    self.spell(argument, text);
                }
                text.extend(arguments.last().map(|_| ')'));
            }
            Term::Application(function, argument) => {
                for (part, before) in [(function, ""), (argument, " * ")] {
                    let is_bracketed = match terms.get(part) {
                        Term::Application(..) => part == argument,
                        other => matches!(other, Term::Abstraction(..)),
                    };
                    let [open, close] = if is_bracketed { ["(", ")"] } else { ["", ""] };
                    text.extend([before, open]);
                    self.spell(part, text);
                    *text += close;
                }
            }
            Term::Abstraction(variable, body) => {
                let name = self.fresh(variable);
                *text += &format!("/\\{}. ", identifier(&name));
                self.bound.push((variable, name));
                self.spell(body, text);
                self.bound.pop();
            }
            _ => unreachable!("a system with products has no claim"),
        })
    }

    fn name(&mut self, variable: VariableId) -> String {
        if let Some((_, name)) = self.free.iter().chain(&self.bound).rfind(|it| it.0 == variable) {
            return name.clone();
        }
        let name = self.fresh(variable);
        self.free.push((variable, name.clone()));
        name
    }

    fn fresh(&self, variable: VariableId) -> String {
        let mut name = match self.variables {
            Variables::Named => self.terms.variable(variable).name.to_string(),
            Variables::Numbered => format!("\0{}", self.free.len() + self.bound.len()),
        };
        let is_taken = |name: &str| {
            self.terms.symbol_named(name).is_some()
                || self.free.iter().chain(&self.bound).any(|it| it.1 == name)
        };
        while is_taken(&name) {
            name.push('\'');
        }
        name
    }
}
