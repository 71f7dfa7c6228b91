//! Cutting text into tokens, for a parser that looks at one at a time.

use std::fmt::Display;

use itertools::Itertools;

use crate::{Diagnostic, Source, Span};

/// What the tokens of a notation are: names, marks, and any other character alone.
pub struct Lexicon {
    /// The length of the name that starts a text, or 0.
    pub name_length: fn(&str) -> usize,
    /// The marks of several characters. A longer one stands before any that it begins with.
    pub marks: &'static [&'static str],
    /// What starts a comment, which ends with its line.
    pub comment: Option<char>,
    /// Tokens that are read as others.
    pub synonyms: &'static [(&'static str, &'static str)],
    /// For a token that fits nowhere, a better hint than the parser can give.
    pub stray_hint: fn(&str) -> Option<&'static str>,
}

impl Lexicon {
    /// That of single characters, for others to start from.
    pub const BARE: Self =
        Self { name_length: |_| 0, marks: &[], comment: None, synonyms: &[], stray_hint: |_| None };
}

/// A piece of a text, and its place.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// The token for `part`, which is a slice of `whole`.
    pub fn within(whole: &str, part: &'a str) -> Self {
        let start = part.as_ptr().addr() - whole.as_ptr().addr();
        Self { text: part, span: Span { start, end: start + part.len() } }
    }
}

/// The tokens of a part of a source.
#[derive(Clone)]
pub struct Tokens<'a> {
    pub source: &'a Source,
    /// The next token, which is empty at the end.
    pub ahead: Token<'a>,
    lexicon: &'static Lexicon,
    /// Where the last token that was taken ends.
    taken: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(lexicon: &'static Lexicon, source: &'a Source, within: impl Into<Span>) -> Self {
        let Span { start, end } = within.into();
        let ahead = Token { text: "", span: (start..start).into() };
        let mut tokens = Self { source, ahead, lexicon, taken: start, end };
        tokens.advance();
        tokens
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Token<'a> {
        let Lexicon { name_length, marks, comment, synonyms, .. } = self.lexicon;
        self.taken = self.ahead.span.end;
        let text = &self.source.text()[self.taken..self.end];
        let mut rest = text.trim_start();
        while comment.is_some_and(|comment| rest.starts_with(comment)) {
            rest = rest.trim_start_matches(|c| !matches!(c, '\n' | '\r')).trim_start();
        }
        let mark = || marks.iter().find(|&mark| rest.starts_with(mark));
        let typed = match name_length(rest) {
            _ if rest.is_empty() => &text[..0],
            0 => &rest[..mark().map_or(rest.ceil_char_boundary(1), |mark| mark.len())],
            length => &rest[..length],
        };
        let text = synonyms.iter().find(|synonym| synonym.0 == typed).map_or(typed, |it| it.1);
        let ahead = Token { text, ..Token::within(self.source.text(), typed) };
        std::mem::replace(&mut self.ahead, ahead)
    }

    /// From `start` to the end of the last token that was taken.
    pub fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.taken }
    }

    /// Whether a line ends before the next token.
    pub fn is_on_new_line(&self) -> bool {
        self.source.text()[self.taken..self.ahead.span.start].contains('\n')
    }

    pub fn is_at(&self, mark: &str) -> bool {
        self.ahead.text == mark
    }

    pub fn is_done(&self) -> bool {
        self.is_at("")
    }

    /// Takes this token, if it is next.
    pub fn eat(&mut self, mark: &str) -> bool {
        self.is_at(mark).then(|| self.advance()).is_some()
    }

    /// Takes a name, if one is next.
    pub fn eat_name(&mut self) -> Option<Token<'a>> {
        ((self.lexicon.name_length)(self.ahead.text) > 0).then(|| self.advance())
    }

    pub fn expect(&mut self, mark: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"), hint)) }
    }

    pub fn expect_name(&mut self, hint: &str) -> Result<Token<'a>, Diagnostic> {
        self.eat_name().ok_or_else(|| self.expected("a name", hint))
    }

    pub fn expect_end(&self, hint: &str) -> Result<(), Diagnostic> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more", hint)) }
    }

    /// The error for the next token, or at the end for any parenthesis that closes the part.
    pub fn expected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let is_closed = self.is_done() && self.source.text()[self.end..].starts_with(')');
        let found = if is_closed { (self.end..self.end + 1).into() } else { self.ahead.span };
        let hint = (self.lexicon.stray_hint)(self.ahead.text).unwrap_or(hint);
        expected(wanted, self.source, found, hint)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        (!self.is_done()).then(|| self.advance())
    }
}

/// The one of `all` that displays as `name`, in any letter case. An error calls it `what`.
pub fn named<T: Copy + Display>(all: &[T], name: &str, what: &str) -> Result<T, Diagnostic> {
    all.iter().copied().find(|it| it.to_string().eq_ignore_ascii_case(name)).ok_or_else(|| {
        Diagnostic::error(format!("`{}` is not {what}", name.escape_debug()))
            .with_hint(format!("the choices are {}", all.iter().join(", ")))
    })
}

/// The error for finding the text at `span` in the place of something else.
pub(crate) fn expected(wanted: &str, source: &Source, span: Span, hint: &str) -> Diagnostic {
    let line = source.text()[span.start..span.end].lines().next().unwrap_or_default();
    // A list of ARI may hold a comment, where any code page is harmless.
    if let Err(undecoded) = source.check_decoded(line.split(';').next().unwrap_or(line), span) {
        return undecoded;
    }
    let mut found = String::new();
    for c in line.chars().take(40) {
        if c.is_ascii_graphic() { found.push(c) } else { found.extend(c.escape_debug()) }
    }
    let found = if found.is_empty() { "the end of the line".into() } else { format!("`{found}`") };
    Diagnostic::error(format!("expected {wanted}, but found {found}"))
        .at(source, span)
        .with_hint(hint)
}
