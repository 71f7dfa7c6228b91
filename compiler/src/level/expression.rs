//! Arithmetic in `n`, and its value at one length.

use consfree_runtime::Tower;

use crate::counting::Counter;

/// An expression. The parser keeps it shallow.
#[derive(Clone, Debug)]
pub(super) enum Expression {
    Number(f64),
    Length,
    Sum(Box<Expression>, Box<Expression>),
    Difference(Box<Expression>, Box<Expression>),
    Product(Box<Expression>, Box<Expression>),
    /// The divisor is positive.
    Quotient(Box<Expression>, f64),
    /// Of the size of the base, unless the exponent is whole. A negative exponent gives at most 1.
    Power(Box<Expression>, Box<Expression>),
    /// To base 2, and 0 below 1.
    Logarithm(Box<Expression>),
    /// Of the whole part.
    Factorial(Box<Expression>),
}

/// A number with a sign, since `n^2 - 3*n + 5` passes below zero on the way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Signed {
    negative: bool,
    size: Tower,
}

impl Signed {
    fn positive(size: Tower) -> Self {
        Self { negative: false, size }
    }

    /// The number, or 0 if it is negative.
    pub(super) fn or_zero(self) -> Tower {
        if self.negative { Tower::ZERO } else { self.size }
    }

    fn plus(self, other: Self) -> Self {
        let same_sign = self.negative == other.negative;
        let size = if same_sign { self.size + other.size } else { self.size.abs_diff(other.size) };
        let negative = if self.size >= other.size { self.negative } else { other.negative };
        Self { negative, size }
    }

    fn power(self, exponent: Self) -> Self {
        let size = self.size.pow(exponent.size);
        let size =
            if exponent.negative { Tower::new(size.to_f64().recip().min(1.0)) } else { size };
        Self { negative: self.negative && exponent.size.to_f64() % 2.0 == 1.0, size }
    }
}

impl Expression {
    /// How many numbers a counter holds.
    pub(super) fn capacity(counter: &Counter) -> Self {
        let of = |part| Box::new(Self::capacity(part));
        match counter {
            Counter::Constant(count) => Self::Number(*count as f64),
            Counter::Lin => Self::Sum(Self::Length.into(), Self::Number(1.0).into()),
            Counter::Base => Self::Power(Self::Number(2.0).into(), of(&Counter::Lin)),
            Counter::Product(high, low) => Self::Product(of(high), of(low)),
            Counter::Exp(inner) | Counter::Pair(inner) => {
                Self::Power(Self::Number(2.0).into(), of(inner))
            }
        }
    }

    pub(super) fn at(&self, n: usize) -> Signed {
        match self {
            Self::Number(number) => Signed::positive(Tower::new(*number)),
            Self::Length => Signed::positive(Tower::new(n as f64)),
            Self::Sum(left, right) => left.at(n).plus(right.at(n)),
            Self::Difference(left, right) => {
                let right = right.at(n);
                left.at(n).plus(Signed { negative: !right.negative, ..right })
            }
            Self::Product(left, right) => {
                let (left, right) = (left.at(n), right.at(n));
                Signed { negative: left.negative != right.negative, size: left.size * right.size }
            }
            Self::Quotient(dividend, divisor) => {
                let dividend = dividend.at(n);
                Signed { size: dividend.size * Tower::new(divisor.recip()), ..dividend }
            }
            Self::Power(base, exponent) => base.at(n).power(exponent.at(n)),
            Self::Logarithm(operand) => Signed::positive(operand.at(n).or_zero().log()),
            Self::Factorial(operand) => {
                Signed::positive(factorial(operand.at(n).or_zero().floor()))
            }
        }
    }
}

/// x!, or x^x where that is beyond floating point.
fn factorial(x: Tower) -> Tower {
    match x.to_u64() {
        small @ ..=170 => Tower::new((1..=small).map(|factor| factor as f64).product()),
        _ => x.pow(x),
    }
}
