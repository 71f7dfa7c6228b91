//! Arithmetic in the length `n` of a word: a bound on time, or the capacity of a counter.

mod parser;

use consfree_runtime::Tower;

/// An expression. The parser keeps it shallow.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Number(f64),
    Length,
    Sum(Box<Expression>, Box<Expression>),
    Product(Box<Expression>, Box<Expression>),
    /// Of the size of the base, unless the exponent is whole. A negative exponent gives at most 1.
    Power(Box<Expression>, Box<Expression>),
    /// To base 2, and 0 below 1.
    Logarithm(Box<Expression>),
    /// Of the whole part.
    Factorial(Box<Expression>),
}

/// A number with a sign, since `n^2 - 3*n + 5` passes below zero on the way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signed {
    negative: bool,
    size: Tower,
}

impl Signed {
    fn positive(size: Tower) -> Self {
        Self { negative: false, size }
    }

    /// The number, or 0 if it is negative.
    pub(crate) fn or_zero(self) -> Tower {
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
    /// The function that is this number at every length.
    pub(crate) fn constant(number: Tower) -> Self {
        let value = number.to_f64();
        if value.is_finite() { Self::Number(value) } else { Self::constant(number.log()).exp2() }
    }

    pub(crate) fn plus_one(self) -> Self {
        Self::Sum(self.into(), Self::Number(1.0).into())
    }

    pub(crate) fn exp2(self) -> Self {
        Self::Power(Self::Number(2.0).into(), self.into())
    }

    pub(crate) fn at(&self, n: usize) -> Signed {
        match self {
            &Self::Number(number) => {
                Signed { negative: number < 0.0, size: Tower::new(number.abs()) }
            }
            Self::Length => Signed::positive(Tower::new(n as f64)),
            Self::Sum(left, right) => left.at(n).plus(right.at(n)),
            Self::Product(left, right) => {
                let (left, right) = (left.at(n), right.at(n));
                Signed { negative: left.negative != right.negative, size: left.size * right.size }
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
