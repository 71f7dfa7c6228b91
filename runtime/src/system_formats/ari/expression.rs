//! S-expressions, laid out flat: a list is followed by its items.

use crate::{Diagnostic, Source, Span};

pub(super) struct Expressions<'a> {
    text: &'a str,
    entries: Vec<Entry>,
}

struct Entry {
    span: Span,
    /// The index of the first entry that is not part of this one.
    end: usize,
}

/// An atom or a list.
#[derive(Clone, Copy)]
pub(super) struct Expression<'a> {
    file: &'a Expressions<'a>,
    index: usize,
}

impl<'a> Expressions<'a> {
    pub(super) fn parse(source: &'a Source) -> Result<Self, Diagnostic> {
        let text = source.text();
        let error = |title: &str, at: usize, hint: &str| {
            Diagnostic::error(title).at(source, at..at + 1).with_hint(hint)
        };
        let (mut entries, mut open) = (Vec::<Entry>::new(), Vec::new());
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let start = text.len() - rest.len();
            let length = token_length(rest, first).ok_or_else(|| {
                error("this bar is never closed", start, "a quoted name is written `|name|`")
            })?;
            match first {
                ';' => {}
                ')' => {
                    let list: usize = open.pop().ok_or_else(|| {
                        let title = "unbalanced parentheses: this one closes nothing";
                        error(title, start, "remove it, or find the `(` that is missing before it")
                    })?;
                    (entries[list].span.end, entries[list].end) = (start + 1, entries.len());
                }
                _ => {
                    open.extend((first == '(').then_some(entries.len()));
                    let span = (start..start + length).into();
                    entries.push(Entry { span, end: entries.len() + 1 });
                }
            }
            rest = rest[length..].trim_start();
        }
        match open.first() {
            Some(&list) => Err(error(
                "unbalanced parentheses: this one is never closed",
                entries[list].span.start,
                "a `)` is missing somewhere in this item",
            )),
            None => Ok(Self { text, entries }),
        }
    }

    pub(super) fn top_level(&'a self) -> Vec<Expression<'a>> {
        self.between(0, self.entries.len())
    }

    fn between(&'a self, mut index: usize, end: usize) -> Vec<Expression<'a>> {
        let mut items = Vec::new();
        while index < end {
            items.push(Expression { file: self, index });
            index = self.entries[index].end;
        }
        items
    }
}

/// The length of the token or comment that starts the text, unless it is an unclosed quotation.
fn token_length(text: &str, first: char) -> Option<usize> {
    let ends_atom = |c: char| c.is_whitespace() || matches!(c, '(' | ')' | ';' | '|');
    match first {
        '(' | ')' => Some(1),
        ';' => text.find(['\n', '\r']).or(Some(text.len())),
        '|' => text[1..].find('|').map(|inside| inside + 2),
        _ => text.find(ends_atom).or(Some(text.len())),
    }
}

impl<'a> Expression<'a> {
    pub(super) fn span(self) -> Span {
        self.file.entries[self.index].span
    }

    /// The text as it stands in the file, so that a name between bars is never a keyword.
    pub(super) fn spelling(self) -> &'a str {
        &self.file.text[self.span().start..self.span().end]
    }

    pub(super) fn is_list(self) -> bool {
        self.spelling().starts_with('(')
    }

    /// The items of a list. An atom has none.
    pub(super) fn items(self) -> Vec<Expression<'a>> {
        self.file.between(self.index + 1, self.file.entries[self.index].end)
    }
}
