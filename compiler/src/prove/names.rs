//! Users' names in Lean. Each stays one identifier, and different names stay different.

use consfree_runtime::afs::{Rule, Term, TermId, Terms, VariableId};

/// The name as the notation of a claim takes it, where a keyword is a name like any other.
/// Elsewhere it must follow a namespace and a dot.
pub(super) fn identifier(name: &str) -> String {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_!'".contains(c));
    if is_plain {
        return name.to_owned();
    }
    // Lean has a meaning for some names that start with an underscore, even between « and ».
    let guard = if name.starts_with('_') && name != "_" { "\\" } else { "" };
    format!("«{guard}{}»", escaped(name, "\\«»"))
}

/// Text for a comment that starts with `--`.
pub(super) fn comment(text: &str) -> String {
    escaped(text, "")
}

/// A `String`.
pub(super) fn string(text: &str) -> String {
    format!("\"{}\"", escaped(text, "\"").replace('\\', "\\\\"))
}

/// A `List Char`.
pub(super) fn characters(text: &str) -> String {
    list(text.chars().map(|c| match c {
        _ if is_visible(c) && !"'\\".contains(c) => format!("'{c}'"),
        _ => format!("Char.ofNat {}", u32::from(c)),
    }))
}

/// A `List`, in lines of moderate length.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    const WIDTH: usize = 72;
    let (mut text, mut column) = (String::new(), 0);
    for item in items {
        let width = item.chars().count() + 2;
        if column > 0 && column + width > WIDTH {
            text += ",\n    ";
            column = 0;
        } else if column > 0 {
            text += ", ";
        }
        text += &item;
        column += width;
    }
    format!("[{text}]")
}

fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || c.escape_debug().len() == 1
}

/// The text with `\u{…}` for each of the `marks`, and for what cannot be seen.
fn escaped(text: &str, marks: &str) -> String {
    let characters = text.chars().map(|c| match c {
        _ if is_visible(c) && !marks.contains(c) => c.to_string(),
        _ => c.escape_unicode().to_string(),
    });
    characters.collect()
}

/// How the variables of a rule are spelt.
#[derive(Clone, Copy)]
pub(super) enum Variables {
    /// By their names, with primes where one would be taken for a symbol or another variable.
    Named,
    /// By their places, so that rules which differ only in those names are spelt alike.
    Numbered,
}

/// A rule in the notation of a claim.
pub(super) fn rule(terms: &Terms, rule: &Rule, variables: Variables) -> String {
    enum Piece {
        Text(&'static str),
        Term(TermId),
        EndOfScope,
    }
    let mut scope = Scope { terms, variables, free: Vec::new(), bound: Vec::new() };
    let mut text = String::new();
    let mut pending = vec![Piece::Term(rule.right), Piece::Text(" => "), Piece::Term(rule.left)];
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
