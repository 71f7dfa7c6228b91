//! Reading a [`Counter`].
//!
//! ```text
//! product = power { "*" power }
//! power   = atom [ "^" number ]
//! atom    = "base" | "lin" | number | [ "exp" | "pair" ] "(" product ")"
//! ```

use std::str::FromStr;

use consfree_runtime::{Diagnostic, Source};

use super::counter::{Counter, too_large};

/// How deep brackets may nest.
const MAX_DEPTH: usize = 64;

const GRAMMAR: &str = "a counter is `base`, `lin`, a number, `A*B`, `A^3`, `exp(A)` or `pair(A)`";

impl FromStr for Counter {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new("counter", text);
        let mut parser = Parser { source: &source, start: 0, end: 0 };
        parser.advance();
        let counter = parser.product(0)?;
        if !parser.token().is_empty() {
            return Err(parser.expected("`*` or the end of the counter"));
        }
        Ok(counter)
    }
}

/// The current token is the bytes from `start` to `end`, and is empty at the end of the text.
struct Parser<'a> {
    source: &'a Source,
    start: usize,
    end: usize,
}

impl<'a> Parser<'a> {
    fn token(&self) -> &'a str {
        &self.source.text()[self.start..self.end]
    }

    fn advance(&mut self) {
        let rest = self.source.text()[self.end..].trim_start();
        let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        self.start = self.source.text().len() - rest.len();
        self.end = self.start + rest.ceil_char_boundary(word.max(1));
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.token() == token;
        if found {
            self.advance();
        }
        found
    }

    fn here(&self, error: Diagnostic) -> Diagnostic {
        error.at(self.source, self.start..self.end)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        self.here(Diagnostic::error(format!("expected {what}")).with_hint(GRAMMAR))
    }

    fn product(&mut self, depth: usize) -> Result<Counter, Diagnostic> {
        let start = self.start;
        let mut factors = Vec::new();
        loop {
            let atom = self.atom(depth)?;
            let exponent = if self.eat("^") { self.number("an exponent")? } else { 1 };
            let copies = usize::try_from(exponent).ok().filter(|&n| n <= Counter::MAX_SIZE);
            let place = |error: Diagnostic| error.at(self.source, start..self.start);
            factors.extend(std::iter::repeat_n(atom, copies.ok_or_else(|| place(too_large()))?));
            let product = Counter::product_of(&factors.iter().collect::<Vec<_>>());
            product.check().map_err(place)?;
            if !self.eat("*") {
                return Ok(product);
            }
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Counter, Diagnostic> {
        if self.eat("base") {
            Ok(Counter::Base)
        } else if self.eat("lin") {
            Ok(Counter::Lin)
        } else if self.eat("exp") {
            Ok(Counter::Exp(self.bracketed(depth)?.into()))
        } else if self.eat("pair") {
            Ok(Counter::Pair(self.bracketed(depth)?.into()))
        } else if self.token() == "(" {
            self.bracketed(depth)
        } else {
            self.number("a counter").map(Counter::Constant)
        }
    }

    fn bracketed(&mut self, depth: usize) -> Result<Counter, Diagnostic> {
        if depth == MAX_DEPTH {
            let error = Diagnostic::error(format!("the counter nests over {MAX_DEPTH} deep"));
            return Err(self.here(error.with_hint("no word can be decided much beyond order 4")));
        }
        if !self.eat("(") {
            return Err(self.expected("`(`"));
        }
        let inner = self.product(depth + 1)?;
        if self.eat(")") { Ok(inner) } else { Err(self.expected("`*` or `)`")) }
    }

    fn number(&mut self, role: &str) -> Result<u64, Diagnostic> {
        let token = self.token();
        if token.is_empty() || !token.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(role));
        }
        let Some(number) = token.parse().ok().filter(|&number| number > 0) else {
            let error = Diagnostic::error("this number is out of range");
            return Err(self.here(error.with_hint("numbers in a counter run from 1 to 2^64 - 1")));
        };
        self.advance();
        Ok(number)
    }
}
