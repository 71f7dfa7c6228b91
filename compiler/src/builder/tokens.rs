//! The notation's tokens. Line breaks mean nothing, and `#` starts a comment.

use consfree_runtime::{Diagnostic, Source, Span};

use super::syntax::Name;

/// What may be typed in place of the paper's signs.
const ASCII: [(&str, &str); 6] =
    [("->", "→"), ("=>", "⇒"), ("*", "×"), (".", "·"), ("in", "∈"), ("bot", "⊥")];

pub(super) struct Tokens<'a> {
    source: &'a Source,
    /// The tokens still to be read, the next one last. The end of the text is an empty token.
    rest: Vec<Name<'a>>,
    previous: Span,
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || "_'⊥".contains(c)
}

impl<'a> Tokens<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let (mut text, mut tokens) = (source.text().trim_start(), Vec::new());
        let offset = |rest: &str| source.text().len() - rest.len();
        while let Some(first) = text.chars().next() {
            let length = match first {
                '#' => text.find('\n').unwrap_or(text.len()),
                _ if in_name(first) => text.find(|c| !in_name(c)).unwrap_or(text.len()),
                _ if ["->", "=>", "::"].iter().any(|sign| text.starts_with(sign)) => 2,
                _ => first.len_utf8(),
            };
            let (typed, rest) = text.split_at(length);
            if first != '#' {
                let sign = ASCII.iter().find(|(ascii, _)| *ascii == typed);
                let span = (offset(text)..offset(rest)).into();
                tokens.push(Name { text: sign.map_or(typed, |sign| sign.1), span });
            }
            text = rest.trim_start();
        }
        tokens.reverse();
        Self { source, rest: tokens, previous: Span::default() }
    }

    /// The token after `skipped` others.
    pub(super) fn peek(&self, skipped: usize) -> Name<'a> {
        let end = Name { text: "", span: (self.previous.end..self.previous.end).into() };
        self.rest.iter().rev().nth(skipped).copied().unwrap_or(end)
    }

    fn advance(&mut self) -> Name<'a> {
        let token = self.peek(0);
        self.rest.pop();
        self.previous = token.span;
        token
    }

    /// Reads any token, unless the text has ended.
    pub(super) fn next(&mut self) -> Option<&'a str> {
        Some(self.advance().text).filter(|text| !text.is_empty())
    }

    /// From `start` to the end of the last token read.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let found = self.peek(0).text == sign;
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<(), Diagnostic> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn name(&mut self) -> Result<Name<'a>, Diagnostic> {
        let found = self.peek(0).text.starts_with(in_name);
        if found { Ok(self.advance()) } else { Err(self.expected("a name")) }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(format!("expected {what}")).at(self.source, self.peek(0).span)
    }
}
