//! Reads an expression such as `n^2/2 + 3n + 2`.

use consfree_runtime::parsing::{Lexicon, Token, Tokens};
use consfree_runtime::{Diagnostic, Source, Span};

use super::Expression::{self, Factorial, Length, Logarithm, Number, Power, Product, Sum};

/// The longest expression in bytes, which also keeps expressions shallow.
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

impl Expression {
    /// Reads the text at `span`, in which each of the `names` stands for its expression.
    pub(crate) fn parse(source: &Source, span: Span, names: &[(&str, Expression)]) -> Parsed {
        if span.end - span.start > MAX_LENGTH {
            let error = Diagnostic::error(format!("it is longer than {MAX_LENGTH} bytes"));
            return Err(error.at(source, span).with_hint("any larger, simpler bound will do"));
        }
        let mut parser = Parser { tokens: Tokens::new(&LEXICON, source, span), names };
        let (expression, tokens) = (parser.sum()?, parser.tokens);
        if tokens.is_done() { Ok(expression) } else { Err(tokens.expected("an operator", SYNTAX)) }
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    names: &'a [(&'a str, Expression)],
}

impl Parser<'_> {
    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        loop {
            let summand = if self.tokens.eat("+") {
                self.product()?
            } else if self.tokens.eat("-") {
                Product(Number(-1.0).into(), self.product()?.into())
            } else {
                return Ok(sum);
            };
            sum = Sum(sum.into(), summand.into());
        }
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.power()?;
        loop {
            // As in `3n` and `n log(n)`, the sign can be left out before a name or a bracket.
            let juxtaposed =
                self.tokens.ahead.text.starts_with(char::is_alphabetic) || self.tokens.is_at("(");
            let factor = if juxtaposed || self.tokens.eat("*") {
                self.power()?
            } else if self.tokens.eat("/") {
                Number(self.divisor()?.recip())
            } else {
                return Ok(product);
            };
            product = Product(product.into(), factor.into());
        }
    }

    fn divisor(&mut self) -> Result<f64, Diagnostic> {
        let start = self.tokens.ahead.span;
        let value = self.power()?.at(0).or_zero().to_f64();
        let span = self.tokens.since(start);
        let mut inside = Tokens::new(&LEXICON, self.tokens.source, span);
        let varies = inside.any(|token| token.text == "n" || self.named(token.text).is_some());
        if varies || !value.is_normal() {
            let error = Diagnostic::error("a divisor must be a positive number")
                .at(self.tokens.source, span);
            return Err(error.with_hint("leaving the division out gives a larger bound"));
        }
        Ok(value)
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        if self.tokens.eat("!") {
            base = Factorial(base.into());
        }
        if self.tokens.eat("^") { Ok(Power(base.into(), self.power()?.into())) } else { Ok(base) }
    }

    fn bracketed(&mut self) -> Parsed {
        self.tokens.expect("(", SYNTAX)?;
        let inner = self.sum()?;
        self.tokens.expect(")", SYNTAX)?;
        Ok(inner)
    }

    fn atom(&mut self) -> Parsed {
        if self.tokens.is_at("(") {
            return self.bracketed();
        }
        let Some(Token { text, span }) = self.tokens.eat_name() else {
            return Err(self.tokens.expected("a number, `n` or `(`", SYNTAX));
        };
        let source = self.tokens.source;
        let fault = |cause: &str, hint| Diagnostic::error(cause).at(source, span).with_hint(hint);
        match text {
            "n" => Ok(Length),
            "log" | "log2" => Ok(Logarithm(self.bracketed()?.into())),
            "sqrt" => Ok(Power(self.bracketed()?.into(), Number(0.5).into())),
            "O" => Err(fault(
                "`O(…)` hides a constant",
                "the counter needs the constant too; without a bound it is estimated",
            )),
            _ if text.starts_with(is_in_number) => text
                .parse()
                .map(Number)
                .map_err(|_| fault(&format!("`{text}` is not a number"), SYNTAX)),
            _ => self.named(text).ok_or_else(|| fault(&format!("unknown name `{text}`"), SYNTAX)),
        }
    }

    fn named(&self, name: &str) -> Option<Expression> {
        self.names.iter().find(|it| it.0 == name).map(|it| it.1.clone())
    }
}
