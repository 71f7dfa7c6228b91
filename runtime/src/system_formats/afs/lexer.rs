//! The tokens of one line of `.afs`, or of one term.

use crate::afs::{is_name_character, is_plain_name};
use crate::system_formats::syntax::expected;
use crate::{Diagnostic, Source, Span};

/// A longer mark stands before any that it begins with.
const MARKS: [&str; 13] = ["-->", "->", "=>", "/\\", "(", ")", ",", ":", ".", "*", "&", "<", ">"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A name as it is spelt, with its bars if it has any.
    Name(&'a str),
    Mark(&'static str),
    /// A character that starts no token.
    Stray(char),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub(super) source: &'a Source,
    /// The next token.
    pub(super) token: Token<'a>,
    /// The place of the next token.
    pub(super) span: Span,
    /// The first name that WANDA could not read.
    pub(super) foreign_name: Option<Span>,
    consumed: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a Source, within: Span) -> Self {
        let span = Span { start: within.start, end: within.start };
        let (token, foreign_name) = (Token::End, None);
        let mut lexer = Self { source, token, span, foreign_name, consumed: 0, end: within.end };
        lexer.advance();
        lexer
    }

    pub(super) fn advance(&mut self) {
        self.consumed = self.span.end;
        let rest = self.source.text()[self.consumed..self.end].trim_start();
        let name = |length| (Token::Name(&rest[..length]), length);
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('|') => quoted_length(rest).map_or((Token::Stray('|'), 1), name),
            Some(c) if is_name_character(c) => {
                name(rest.find(|c| !is_name_character(c)).unwrap_or(rest.len()))
            }
            Some(c) => match MARKS.into_iter().find(|mark| rest.starts_with(mark)) {
                Some(mark) => (Token::Mark(mark), mark.len()),
                None => (Token::Stray(c), c.len_utf8()),
            },
        };
        let start = if length == 0 { self.consumed } else { self.end - rest.len() };
        (self.token, self.span) = (token, Span { start, end: start + length });
    }

    /// From `start` to the end of the last token that was taken.
    pub(super) fn since(&self, start: usize) -> Span {
        Span { start, end: self.consumed }
    }

    pub(super) fn is_at(&self, mark: &'static str) -> bool {
        self.token == Token::Mark(mark)
    }

    pub(super) fn eat(&mut self, mark: &'static str) -> bool {
        let found = self.is_at(mark);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, mark: &'static str, hint: &str) -> Result<(), Diagnostic> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"), hint)) }
    }

    pub(super) fn finish(&self, hint: &str) -> Result<(), Diagnostic> {
        if self.token == Token::End { Ok(()) } else { Err(self.expected("nothing more", hint)) }
    }

    /// Takes a name, if one is next, and removes its bars and escapes.
    pub(super) fn name(&mut self) -> Option<std::borrow::Cow<'a, str>> {
        let Token::Name(spelling) = self.token else { return None };
        if !is_plain_name(spelling) {
            self.foreign_name.get_or_insert(self.span);
        }
        self.advance();
        let Some(quoted) = spelling.strip_prefix('|') else { return Some(spelling.into()) };
        let mut characters = quoted[..quoted.len() - 1].chars().peekable();
        let mut name = String::new();
        while let Some(c) = characters.next() {
            let escaped = characters.next_if(|&next| c == '\\' && matches!(next, '|' | '\\'));
            name.push(escaped.unwrap_or(c));
        }
        Some(name.into())
    }

    /// The error for the next token. A stray character has a better hint of its own.
    pub(super) fn expected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let hint = if let Token::Stray(c) = self.token { stray_hint(c) } else { hint };
        expected(wanted, self.source, self.span, hint)
    }
}

/// The length of the name between bars that starts the text, if it is closed.
fn quoted_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    loop {
        match bytes.next()? {
            (index, b'|') => return Some(index + 1),
            (_, b'\\') => drop(bytes.next()),
            _ => {}
        }
    }
}

fn stray_hint(c: char) -> &'static str {
    match c {
        '#' | ';' | '%' | '/' => "`.afs` has no comments; a name with this mark goes between bars",
        '\\' => "an abstraction is written `/\\x:type.body`",
        '$' => "type variables are not supported: types are simple",
        '|' => "a name that starts with a bar must end with one",
        '→' | '⇒' => "the arrows are `=>` in a rule, `->` in a type and `-->` in a declaration",
        '×' | '·' => "this mark is written `*`",
        '[' | ']' => "arguments go in parentheses, and a name like `|[]|` between bars",
        _ => "a name that is not all letters and digits goes between bars, as in `|::|`",
    }
}
