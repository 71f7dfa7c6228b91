//! The sections of a `.trs` file, and the tokens within one.

use crate::afs::is_foreign_letter;
use crate::parsing::{Lexicon, Tokens, expected};
use crate::{Diagnostic, Source};

const LEXICON: Lexicon =
    Lexicon { name_length, marks: &["-><-", "->=", "->", "=="], ..Lexicon::BARE };

/// These are marks only where they stand alone.
const WORDS: [&str; 2] = ["==", "|"];

pub(super) fn is_name_character(c: char) -> bool {
    c.is_ascii_graphic() && !matches!(c, '(' | ')' | ',' | '"') || is_foreign_letter(c)
}

/// An arrow ends a name.
fn name_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| !is_name_character(c) || text[at..].starts_with("->");
    let length = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    if WORDS.contains(&&text[..length]) { 0 } else { length }
}

/// The tokens inside each pair of outermost parentheses.
///
/// Parentheses in a quoted string do not count, but remarks have lone quotes too, as in `5" disk`.
/// The wrong one of these two readings is unbalanced, or else swallows sections.
pub(super) fn sections(source: &Source) -> Result<Vec<Tokens<'_>>, Diagnostic> {
    match (split(source, true), split(source, false)) {
        (Ok(with), Ok(without)) if without.len() >= with.len() => Ok(without),
        (Err(_), Ok(without)) => Ok(without),
        (with, _) => with,
    }
}

fn split(source: &Source, with_strings: bool) -> Result<Vec<Tokens<'_>>, Diagnostic> {
    let mut is_in_string = false;
    let (mut sections, mut depth, mut start) = (Vec::new(), 0, 0);
    for (index, c) in source.text().char_indices() {
        match (c, depth) {
            ('"', 1..) if with_strings => {
                is_in_string = !is_in_string && source.text()[index + 1..].contains('"');
            }
            _ if is_in_string => {}
            ('(', 0) => (depth, start) = (1, index),
            ('(', _) => depth += 1,
            (')', 1) => {
                sections.push(Tokens::new(&LEXICON, source, start + 1..index));
                depth = 0;
            }
            (')', 2..) => depth -= 1,
            (_, 0) if !c.is_whitespace() => {
                let hint = "everything stands in `(VAR …)`, `(RULES …)` or `(COMMENT …)`; look \
                            for a `)` too many";
                let span = (index..index + c.len_utf8()).into();
                return Err(expected("a section", source, span, hint));
            }
            _ => {}
        }
    }
    if depth > 0 {
        return Err(Diagnostic::error("unbalanced parentheses: this section is never closed")
            .at(source, start..start + 1)
            .with_hint("a `)` is missing somewhere in it"));
    }
    Ok(sections)
}
