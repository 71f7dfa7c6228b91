//! A rule in the notation of a claim: as in `.afs`, but without the types of bound variables.

use consfree_runtime::afs::{Rule, Term, TermId, Terms, VariableId};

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
    [rule.left, rule.right].map(|side| spell(&mut scope, side))
}

/// There is no recursion, since a saved term may be very deep.
fn spell(scope: &mut Scope, term: TermId) -> String {
    enum Piece {
        Text(&'static str),
        Term(TermId),
        EndOfScope,
    }
    let (terms, mut text, mut pending) = (scope.terms, String::new(), vec![Piece::Term(term)]);
    while let Some(piece) = pending.pop() {
        let term = match piece {
            Piece::Term(term) => term,
            Piece::Text(piece) => {
                text += piece;
                continue;
            }
            Piece::EndOfScope => {
                scope.bound.pop();
                continue;
            }
        };
        match terms.get(term) {
            Term::Variable(variable) => text += &identifier(&scope.name(variable)),
            Term::Function(symbol, arguments) => {
                text += &identifier(&terms.symbol(symbol).name);
                pending.extend((!arguments.is_empty()).then_some(Piece::Text(")")));
                for (index, &argument) in arguments.iter().enumerate().rev() {
                    let before = if index == 0 { "(" } else { ", " };
                    pending.extend([Piece::Term(argument), Piece::Text(before)]);
                }
            }
            Term::Application(function, argument) => {
                for (part, before) in [(argument, " * "), (function, "")] {
                    let is_bracketed = match terms.get(part) {
                        Term::Application(..) => part == argument,
                        other => matches!(other, Term::Abstraction(..)),
                    };
                    let [open, close] = if is_bracketed { ["(", ")"] } else { ["", ""] };
                    pending.extend([Piece::Text(close), Piece::Term(part)]);
                    pending.extend([Piece::Text(open), Piece::Text(before)]);
                }
            }
            Term::Abstraction(variable, body) => {
                let name = scope.fresh(variable);
                text += &format!("/\\{}. ", identifier(&name));
                scope.bound.push((variable, name));
                pending.extend([Piece::EndOfScope, Piece::Term(body)]);
            }
            _ => unreachable!("a system with products has no claim"),
        }
    }
    text
}

/// The variables of a rule so far, with their names.
struct Scope<'a> {
    terms: &'a Terms,
    variables: Variables,
    free: Vec<(VariableId, String)>,
    bound: Vec<(VariableId, String)>,
}

impl Scope<'_> {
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
