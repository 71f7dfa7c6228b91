//! Reads a time bound, which is an expression in `n` alone.

use consfree_runtime::{Diagnostic, Source, Span};

use crate::expression::Expression;

pub(super) fn parse(source: &Source, span: Span) -> Result<Expression, Diagnostic> {
    Expression::parse(source, span, &[])
}
