//! Reads a time bound such as `n^2/2 + 3n + 2`.

use std::ops::Range;

use crate::expression::Expression;

/// The longest bound in bytes, which also keeps expressions shallow.
const MAX_LENGTH: usize = 300;

const SYNTAX: &str =
    "a bound has `n`, numbers, `+ - * / ^ !`, `log` and `sqrt`, as in `n^2/2 + 3*n`";

/// What is wrong with a bound, and where in its text.
pub(super) struct Fault {
    pub(super) cause: String,
    pub(super) place: Range<usize>,
    pub(super) hint: &'static str,
}

type Parsed = Result<Expression, Fault>;

pub(super) fn parse(text: &str) -> Parsed {
    if text.len() > MAX_LENGTH {
        let cause = format!("it is longer than {MAX_LENGTH} bytes");
        return Err(Fault {
            cause,
            place: 0..text.len(),
            hint: "any larger, simpler bound will do",
        });
    }
    let mut parser = Parser { text, position: 0 };
    let expression = parser.sum()?;
    if parser.rest().is_empty() { Ok(expression) } else { Err(parser.expected("an operator")) }
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Parser<'a> {
    /// Skips white space, and gives what is left.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..].trim_start();
        self.position = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.position += if found { token.len() } else { 0 };
        found
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let token = &rest[..rest.find(|character| !belongs(character)).unwrap_or(rest.len())];
        self.position += token.len();
        token
    }

    fn fault(&self, start: usize, cause: String, hint: &'static str) -> Fault {
        Fault { cause, place: start..self.position, hint }
    }

    fn expected(&mut self, what: &str) -> Fault {
        let next = self.rest().chars().next();
        let found = next.map_or("the end".into(), |next| format!("`{}`", next.escape_debug()));
        let place = self.position..self.position + next.map_or(0, char::len_utf8);
        Fault { cause: format!("expected {what}, found {found}"), place, hint: SYNTAX }
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        loop {
            sum = if self.eat("+") {
                Expression::Sum(sum.into(), self.product()?.into())
            } else if self.eat("-") {
                let negated =
                    Expression::Product(Expression::Number(-1.0).into(), self.product()?.into());
                Expression::Sum(sum.into(), negated.into())
            } else {
                return Ok(sum);
            };
        }
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.power()?;
        loop {
            // As in `3n` and `n log(n)`, the sign can be left out before a name or a bracket.
            let juxtaposed =
                self.rest().starts_with(|next: char| next.is_alphabetic() || next == '(');
            product = if juxtaposed || self.eat("*") {
                Expression::Product(product.into(), self.power()?.into())
            } else if self.eat("/") {
                Expression::Product(
                    product.into(),
                    Expression::Number(self.divisor()?.recip()).into(),
                )
            } else {
                return Ok(product);
            };
        }
    }

    fn divisor(&mut self) -> Result<f64, Fault> {
        let start = self.text.len() - self.rest().len();
        let value = self.power()?.at(0).or_zero().to_f64();
        if self.text[start..self.position].contains('n') || !value.is_normal() {
            let cause = "a divisor must be a positive number".into();
            return Err(self.fault(start, cause, "leaving the division out gives a larger bound"));
        }
        Ok(value)
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        if self.eat("!") {
            base = Expression::Factorial(base.into());
        }
        if self.eat("^") || self.eat("**") {
            return Ok(Expression::Power(base.into(), self.power()?.into()));
        }
        Ok(base)
    }

    fn bracketed(&mut self) -> Parsed {
        if !self.eat("(") {
            return Err(self.expected("`(`"));
        }
        let inner = self.sum()?;
        if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) }
    }

    fn atom(&mut self) -> Parsed {
        let next = self.rest().chars().next();
        let start = self.position;
        match next {
            Some('(') => self.bracketed(),
            Some('0'..='9' | '.') => {
                let digits = self.take_while(|next| next.is_ascii_digit() || next == '.');
                let fault = || self.fault(start, format!("`{digits}` is not a number"), SYNTAX);
                digits.parse().map(Expression::Number).map_err(|_| fault())
            }
            Some(letter) if letter.is_alphabetic() => {
                match self.take_while(char::is_alphanumeric) {
                    "n" => Ok(Expression::Length),
                    "log" | "log2" => Ok(Expression::Logarithm(self.bracketed()?.into())),
                    "sqrt" => Ok(Expression::Power(
                        self.bracketed()?.into(),
                        Expression::Number(0.5).into(),
                    )),
                    "O" => {
                        let hint =
                            "the counter needs the constant too; without a bound it is estimated";
                        Err(self.fault(start, "`O(…)` hides a constant".into(), hint))
                    }
                    name => Err(self.fault(start, format!("unknown name `{name}`"), SYNTAX)),
                }
            }
            _ => Err(self.expected("a number, `n` or `(`")),
        }
    }
}
