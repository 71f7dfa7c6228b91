//! S-expressions, laid out flat: a list is followed by its items.

use crate::parsing::{Lexicon, Token, Tokens};
use crate::{Diagnostic, Source, Span};

const LEXICON: Lexicon = Lexicon { name_length, comment: Some(';'), ..Lexicon::BARE };

/// A name between bars is one only if it is closed.
fn name_length(text: &str) -> usize {
    match text.strip_prefix('|') {
        Some(rest) => rest.find('|').map_or(0, |inside| inside + 2),
        None => text.find(|c: char| c.is_whitespace() || "();|".contains(c)).unwrap_or(text.len()),
    }
}

pub(super) struct Entry<'a> {
    /// An atom, or a whole list.
    token: Token<'a>,
    /// How many of the following entries are part of this one.
    parts: usize,
}

/// An atom or a list: its entry, and those of its parts.
#[derive(Clone, Copy)]
pub(super) struct Expression<'a>(&'a [Entry<'a>]);

pub(super) fn entries(source: &Source) -> Result<Vec<Entry<'_>>, Diagnostic> {
    let error = |title: &str, at: Token, hint: &str| {
        Err(Diagnostic::error(title).at(source, at.span).with_hint(hint))
    };
    let (mut entries, mut open) = (Vec::<Entry>::new(), Vec::new());
    for token in Tokens::new(&LEXICON, source, 0..source.text().len()) {
        if token.text == "|" {
            return error("this bar is never closed", token, "a quoted name is written `|name|`");
        } else if token.text != ")" {
            open.extend((token.text == "(").then_some(entries.len()));
            entries.push(Entry { token, parts: 0 });
        } else if let Some(list) = open.pop() {
            let text = &source.text()[entries[list].token.span.start..token.span.end];
            let (token, parts) = (Token::within(source.text(), text), entries.len() - list - 1);
            entries[list] = Entry { token, parts };
        } else {
            let hint = "remove it, or find the `(` that is missing before it";
            return error("unbalanced parentheses: this one closes nothing", token, hint);
        }
    }
    let Some(&list) = open.first() else { return Ok(entries) };
    let hint = "a `)` is missing somewhere in this item";
    error("unbalanced parentheses: this one is never closed", entries[list].token, hint)
}

/// The expressions that stand side by side in these entries.
pub(super) fn expressions<'a>(mut entries: &'a [Entry<'a>]) -> Vec<Expression<'a>> {
    std::iter::from_fn(|| entries.split_off(..=entries.first()?.parts).map(Expression)).collect()
}

impl<'a> Expression<'a> {
    pub(super) fn span(self) -> Span {
        self.0[0].token.span
    }

    /// The text as it stands in the file, so that a name between bars is never a keyword.
    pub(super) fn spelling(self) -> &'a str {
        self.0[0].token.text
    }

    pub(super) fn is_list(self) -> bool {
        self.spelling().starts_with('(')
    }

    /// The items of a list. An atom has none.
    pub(super) fn items(self) -> Vec<Expression<'a>> {
        expressions(&self.0[1..])
    }
}
