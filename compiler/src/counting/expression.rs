//! Reading a [`Counter`].
//!
//! ```text
//! product = power { "*" power }
//! power   = atom [ "^" number ]
//! atom    = "base" | "lin" | number | [ "exp" | "pair" ] "(" product ")"
//! ```

use std::str::FromStr;

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::{Diagnostic, Source};

use super::counter::{Counter, too_large};

/// How deep brackets may nest.
const MAX_DEPTH: usize = 64;

const GRAMMAR: &str = "a counter is `base`, `lin`, a number, `A*B`, `A^3`, `exp(A)` or `pair(A)`";

const LEXICON: Lexicon = Lexicon {
    name_length: |text| text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()),
    ..Lexicon::BARE
};

impl FromStr for Counter {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new("counter", text);
        let tokens = &mut Tokens::new(&LEXICON, &source, 0..source.text().len());
        let counter = product(tokens, 0)?;
        if !tokens.is_done() {
            return Err(tokens.expected("`*` or the end of the counter", GRAMMAR));
        }
        Ok(counter)
    }
}

fn product(tokens: &mut Tokens, depth: usize) -> Result<Counter, Diagnostic> {
    let start = tokens.ahead.span;
    let mut factors = Vec::new();
    loop {
        let atom = atom(tokens, depth)?;
        let exponent = if tokens.eat("^") { number(tokens, "an exponent")? } else { 1 };
        let copies = usize::try_from(exponent).ok().filter(|&n| n <= Counter::MAX_SIZE);
        let place = |error: Diagnostic| error.at(tokens.source, tokens.since(start));
        factors.extend(std::iter::repeat_n(atom, copies.ok_or_else(|| place(too_large()))?));
        let product = Counter::product_of(&factors.iter().collect::<Vec<_>>());
        product.check().map_err(place)?;
        if !tokens.eat("*") {
            return Ok(product);
        }
    }
}

fn atom(tokens: &mut Tokens, depth: usize) -> Result<Counter, Diagnostic> {
    if tokens.eat("base") {
        Ok(Counter::Base)
    } else if tokens.eat("lin") {
        Ok(Counter::Lin)
    } else if tokens.eat("exp") {
        Ok(Counter::Exp(bracketed(tokens, depth)?.into()))
    } else if tokens.eat("pair") {
        Ok(Counter::Pair(bracketed(tokens, depth)?.into()))
    } else if tokens.is_at("(") {
        bracketed(tokens, depth)
    } else {
        number(tokens, "a counter").map(Counter::Constant)
    }
}

fn bracketed(tokens: &mut Tokens, depth: usize) -> Result<Counter, Diagnostic> {
    if depth == MAX_DEPTH {
        return Err(Diagnostic::error(format!("the counter nests over {MAX_DEPTH} deep"))
            .at(tokens.source, tokens.ahead.span)
            .with_hint("no word can be decided much beyond order 4"));
    }
    tokens.expect("(", GRAMMAR)?;
    let inner = product(tokens, depth + 1)?;
    if tokens.eat(")") { Ok(inner) } else { Err(tokens.expected("`*` or `)`", GRAMMAR)) }
}

fn number(tokens: &mut Tokens, role: &str) -> Result<u64, Diagnostic> {
    if tokens.is_done() || !tokens.ahead.text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(tokens.expected(role, GRAMMAR));
    }
    let Token { text, span } = tokens.advance();
    text.parse().ok().filter(|&number| number > 0).ok_or_else(|| {
        let error = Diagnostic::error("this number is out of range").at(tokens.source, span);
        error.with_hint("numbers in a counter run from 1 to 2^64 - 1")
    })
}
