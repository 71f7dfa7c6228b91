//! The statements of a derivation. They come as plain text, which is cut into names and marks here.

use super::Formula;
use super::lines::{Line, Style};
use crate::afs::{Label, Terms};
use crate::support::Map;

/// The marks of a statement, each before those that begin it.
const MARKS: [&str; 13] = [", ", " ≈ ", " ↦ ", " ", "(", ")", "[", "]", "{", "}", "⟨", "⟩", "∅"];
/// The indent of a premise under its conclusion.
const INDENT: usize = 3;

/// One line of a derivation, in a numbered list or in a tree.
#[derive(Clone, Debug)]
pub struct Statement {
    /// What others cite it by.
    pub number: Option<usize>,
    /// How far below the root of a tree it is.
    pub depth: usize,
    /// s ≈ t, as in [`derivation::Line`](crate::derivation::Line).
    pub text: String,
    /// Its rule and premises, in words.
    pub reason: String,
}

/// A system's labels by their text, which alone does not tell a subscript from a `_` in a name.
pub(super) struct Vocabulary(Map<String, Label>);

impl Vocabulary {
    pub(super) fn of(terms: &Terms) -> Self {
        let labels = terms.symbols().filter_map(|(_, symbol)| terms.label_of(&symbol.name));
        let labels = labels.flat_map(|label| [label.clone(), label.without_component()]);
        Self(labels.map(|label| (label.text().to_owned(), label)).collect())
    }

    pub(super) fn lines(&self, statement: Statement, width: usize) -> Vec<Line> {
        let Statement { number, depth, text, reason } = statement;
        let mut lines = self.formula(&text).lines(width.saturating_sub(INDENT * depth));
        lines.iter_mut().for_each(|line| line.indent += INDENT * depth);
        lines[0].number = number.map(|it| it.to_string()).unwrap_or_default();
        lines.last_mut().expect("there is a line").pieces.push((Style::Reason, reason));
        lines
    }

    fn formula(&self, mut rest: &str) -> Formula {
        let mut formula = Formula::default();
        while !rest.is_empty() {
            if let Some(mark) = mark_at(rest) {
                formula.mark(mark);
                rest = &rest[mark.len()..];
                continue;
            }
            let (name, after) = rest.split_at(name_length(rest));
            match self.0.get(name) {
                Some(label) => formula.symbol(label),
                None => formula.verbatim(name),
            }
            rest = after;
        }
        formula
    }
}

fn mark_at(text: &str) -> Option<&'static str> {
    MARKS.into_iter().find(|mark| text.starts_with(mark))
}

/// Up to the next mark. One that starts with a quote or a bar holds no mark until that closes.
fn name_length(text: &str) -> usize {
    let mut characters = text.char_indices();
    let mut open = characters.next().map(|(_, first)| first).filter(|it| "\"'|".contains(*it));
    while let Some((at, character)) = characters.next() {
        match open {
            Some(_) if character == '\\' => _ = characters.next(),
            Some(quote) if character == quote => open = None,
            None if mark_at(&text[at..]).is_some() => return at,
            _ => {}
        }
    }
    text.len()
}
