//! Bounds on the steps of a machine.

use std::str::FromStr;

use consfree_runtime::{Diagnostic, Source, Span, Tower};

use super::form::Form;
use crate::expression::Expression;

/// A bound on the steps of a machine in terms of the length `n` of the word, such as
/// `n^2/2 + 3*n + 2` or `2^(2^n)`. It displays as it was written.
#[derive(Clone, Debug, derive_more::Display)]
#[display("{text}")]
pub struct TimeBound {
    expression: Expression,
    text: String,
    source: Source,
    span: Span,
}

impl TimeBound {
    /// Reads the bound `text`, which stands at `span` in a file. Messages about it point there.
    pub fn in_file(source: &Source, text: &str, span: Span) -> Result<Self, Diagnostic> {
        let parse = |source: &Source, span| Expression::parse(source, span, &[]);
        // Quotes may surround the text in the file, or escapes may hide it.
        let parsed = match source.text().get(span.start..span.end).and_then(|raw| raw.find(text)) {
            Some(at) => parse(source, (span.start + at..span.start + at + text.len()).into()),
            None => {
                let alone = Source::new("time", text);
                parse(&alone, (0..alone.text().len()).into()).map_err(|it| it.at(source, span))
            }
        };
        let expression = parsed.map_err(|error| {
            let title = format!("cannot read the time bound: {}", error.title());
            error.with_title(title)
        })?;
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Self { expression, text, source: source.clone(), span })
    }

    /// The most steps that it allows on a word of `n` letters.
    pub fn at(&self, n: usize) -> Tower {
        self.expression.at(n).or_zero().floor()
    }

    /// 2^(rate·T), where this is T.
    pub(super) fn exponential(&self, rate: u32) -> Self {
        let rate = Expression::Number(rate.into());
        let exponent = Expression::Product(rate.into(), self.expression.clone().into());
        Self { expression: exponent.exp2(), ..self.clone() }
    }

    /// How it grows.
    pub(super) fn form(&self) -> Form {
        Form::of(&self.expression).magnitude()
    }

    /// One more than it allows, before that is rounded down.
    pub(super) fn plus_one(&self) -> Expression {
        self.expression.clone().plus_one()
    }

    /// Points a message at the place where the bound was written.
    pub(super) fn mark(&self, message: Diagnostic) -> Diagnostic {
        message.at(&self.source, self.span)
    }
}

impl FromStr for TimeBound {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Self::in_file(&Source::new("time", text), text, (0..text.len()).into())
    }
}
