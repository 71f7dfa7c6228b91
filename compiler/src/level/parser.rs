//! Reads a time bound such as `n^2/2 + 3n + 2`.

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::{Diagnostic, Source, Span};

use crate::expression::Expression::{
    self, Factorial, Length, Logarithm, Number, Power, Product, Sum,
};

/// The longest bound in bytes, which also keeps expressions shallow.
const MAX_LENGTH: usize = 300;

const SYNTAX: &str =
    "a bound has `n`, numbers, `+ - * / ^ !`, `log` and `sqrt`, as in `n^2/2 + 3*n`";

const LEXICON: Lexicon =
    Lexicon { name_length, marks: &["**"], synonyms: &[("**", "^")], ..Lexicon::BARE };

/// A number ends where a name begins, as in `3n`.
fn name_length(text: &str) -> usize {
    let is_name = text.starts_with(char::is_alphabetic);
    let belongs = |c: char| if is_name { c.is_alphanumeric() } else { is_in_number(c) };
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn is_in_number(character: char) -> bool {
    character.is_ascii_digit() || character == '.'
}

type Parsed = Result<Expression, Diagnostic>;

pub(super) fn parse(source: &Source, span: Span) -> Parsed {
    if span.end - span.start > MAX_LENGTH {
        let error = Diagnostic::error(format!("it is longer than {MAX_LENGTH} bytes"));
        return Err(error.at(source, span).with_hint("any larger, simpler bound will do"));
    }
    let tokens = &mut Tokens::new(&LEXICON, source, span);
    let expression = sum(tokens)?;
    if tokens.is_done() { Ok(expression) } else { Err(tokens.expected("an operator", SYNTAX)) }
}

fn sum(tokens: &mut Tokens) -> Parsed {
    let mut sum = product(tokens)?;
    loop {
        let summand = if tokens.eat("+") {
            product(tokens)?
        } else if tokens.eat("-") {
            Product(Number(-1.0).into(), product(tokens)?.into())
        } else {
            return Ok(sum);
        };
        sum = Sum(sum.into(), summand.into());
    }
}

fn product(tokens: &mut Tokens) -> Parsed {
    let mut product = power(tokens)?;
    loop {
        // As in `3n` and `n log(n)`, the sign can be left out before a name or a bracket.
        let juxtaposed = tokens.ahead.text.starts_with(char::is_alphabetic) || tokens.is_at("(");
        let factor = if juxtaposed || tokens.eat("*") {
            power(tokens)?
        } else if tokens.eat("/") {
            Number(divisor(tokens)?.recip())
        } else {
            return Ok(product);
        };
        product = Product(product.into(), factor.into());
    }
}

fn divisor(tokens: &mut Tokens) -> Result<f64, Diagnostic> {
    let start = tokens.ahead.span;
    let value = power(tokens)?.at(0).or_zero().to_f64();
    let span = tokens.since(start);
    if tokens.source.text()[span.start..span.end].contains('n') || !value.is_normal() {
        let error =
            Diagnostic::error("a divisor must be a positive number").at(tokens.source, span);
        return Err(error.with_hint("leaving the division out gives a larger bound"));
    }
    Ok(value)
}

fn power(tokens: &mut Tokens) -> Parsed {
    let mut base = atom(tokens)?;
    if tokens.eat("!") {
        base = Factorial(base.into());
    }
    if tokens.eat("^") { Ok(Power(base.into(), power(tokens)?.into())) } else { Ok(base) }
}

fn bracketed(tokens: &mut Tokens) -> Parsed {
    tokens.expect("(", SYNTAX)?;
    let inner = sum(tokens)?;
    tokens.expect(")", SYNTAX)?;
    Ok(inner)
}

fn atom(tokens: &mut Tokens) -> Parsed {
    if tokens.is_at("(") {
        return bracketed(tokens);
    }
    let Some(Token { text, span }) = tokens.eat_name() else {
        return Err(tokens.expected("a number, `n` or `(`", SYNTAX));
    };
    let source = tokens.source;
    let fault = |cause: &str, hint| Diagnostic::error(cause).at(source, span).with_hint(hint);
    match text {
        "n" => Ok(Length),
        "log" | "log2" => Ok(Logarithm(bracketed(tokens)?.into())),
        "sqrt" => Ok(Power(bracketed(tokens)?.into(), Number(0.5).into())),
        "O" => Err(fault(
            "`O(…)` hides a constant",
            "the counter needs the constant too; without a bound it is estimated",
        )),
        _ if text.starts_with(is_in_number) => text
            .parse()
            .map(Number)
            .map_err(|_| fault(&format!("`{text}` is not a number"), SYNTAX)),
        _ => Err(fault(&format!("unknown name `{text}`"), SYNTAX)),
    }
}
