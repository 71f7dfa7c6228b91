//! The sections of a `.trs` file, and the tokens within one.

use crate::afs::is_foreign_letter;
use crate::system_formats::syntax::expected;
use crate::{Diagnostic, Source, Span};

/// These end a name, and a longer one stands before any that it begins with.
const MARKS: [&str; 6] = ["-><-", "->=", "->", "(", ")", ","];

/// These are marks only where they stand alone.
const WORDS: [&str; 2] = ["==", "|"];

pub(super) fn is_name_character(c: char) -> bool {
    c.is_ascii_graphic() && !matches!(c, '(' | ')' | ',' | '"') || is_foreign_letter(c)
}

/// Whether a run of name characters is something other than one name.
pub(super) fn is_reserved(text: &str) -> bool {
    text.contains("->") || WORDS.contains(&text)
}

/// A lexer for the inside of each pair of outermost parentheses.
///
/// Parentheses in a quoted string do not count, but remarks have lone quotes too, as in `5" disk`.
/// The wrong one of these two readings is unbalanced, or else swallows sections.
pub(super) fn sections(source: &Source) -> Result<Vec<Lexer<'_>>, Diagnostic> {
    match (split(source, true), split(source, false)) {
        (Ok(with), Ok(without)) if without.len() >= with.len() => Ok(without),
        (Err(_), Ok(without)) => Ok(without),
        (with, _) => with,
    }
}

fn split(source: &Source, with_strings: bool) -> Result<Vec<Lexer<'_>>, Diagnostic> {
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
                sections.push(Lexer::new(source, (start + 1..index).into()));
                depth = 0;
            }
            (')', 2..) => depth -= 1,
            (_, 0) if !c.is_whitespace() => {
                let hint = "everything stands in `(VAR …)`, `(RULES …)` or `(COMMENT …)`; look \
                            for a `)` too many";
                return Err(expected(
                    "a section",
                    source,
                    (index..index + c.len_utf8()).into(),
                    hint,
                ));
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

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: &'a Source,
    /// The next token, which is empty at the end of the section.
    pub(super) token: &'a str,
    pub(super) span: Span,
    consumed: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    fn new(source: &'a Source, within: Span) -> Self {
        let span = Span { start: within.start, end: within.start };
        let mut lexer = Self { source, token: "", span, consumed: 0, end: within.end };
        lexer.advance();
        lexer
    }

    /// Takes the next token.
    pub(super) fn advance(&mut self) -> (&'a str, Span) {
        let taken = (self.token, self.span);
        self.consumed = self.span.end;
        let rest = self.source.text()[self.consumed..self.end].trim_start();
        let ends_name =
            |&(at, c): &(usize, char)| !is_name_character(c) || rest[at..].starts_with("->");
        let length = match rest.char_indices().find(ends_name) {
            Some((0, c)) => {
                MARKS.iter().find(|&mark| rest.starts_with(mark)).map_or(c.len_utf8(), |m| m.len())
            }
            Some((length, _)) => length,
            None => rest.len(),
        };
        let start = self.end - rest.len();
        (self.token, self.span) = (&rest[..length], Span { start, end: start + length });
        taken
    }

    /// From `start` to the end of the last token that was taken.
    pub(super) fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.consumed }
    }

    pub(super) fn is_done(&self) -> bool {
        self.token.is_empty()
    }

    pub(super) fn is_at_name(&self) -> bool {
        self.token.starts_with(is_name_character) && !is_reserved(self.token)
    }

    /// Whether the next name is like `|c` and on this line, so that it may be meant as `| c`.
    pub(super) fn is_at_joined_bar(&self) -> bool {
        let gap = &self.source.text()[self.consumed..self.span.start];
        let rest = self.token.strip_prefix('|');
        rest.is_some_and(|rest| rest.starts_with(char::is_alphanumeric)) && !gap.contains('\n')
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        (self.token == mark).then(|| self.advance()).is_some()
    }

    pub(super) fn expect(&mut self, mark: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"), hint)) }
    }

    pub(super) fn name(&mut self, hint: &str) -> Result<(&'a str, Span), Diagnostic> {
        if self.is_at_name() { Ok(self.advance()) } else { Err(self.expected("a name", hint)) }
    }

    pub(super) fn expected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let closer = Span { start: self.end, end: self.end + 1 };
        let found = if self.is_done() { closer } else { self.span };
        expected(wanted, self.source, found, hint)
    }
}
