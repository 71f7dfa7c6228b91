//! Numbers that never overflow, since a counter at level k is a tower of k exponentials.

use std::fmt;
use std::ops::{Add, Mul};

use crate::counting::Counter;

/// A number that is not negative, as 2^2^…^x. Whole numbers below 2^53 are exact, and so are
/// powers of two. The rest are as precise as the floating-point x.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Tower {
    /// How many twos there are: the fewest that keep `top` below 2^BITS.
    height: u32,
    top: f64,
}

const BITS: f64 = 1000.0;

/// Below this, floating point holds every whole number.
const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

impl Tower {
    pub(super) const ZERO: Self = Self { height: 0, top: 0.0 };
    pub(super) const ONE: Self = Self { height: 0, top: 1.0 };

    /// A finite number that is not negative.
    pub(super) fn new(number: f64) -> Self {
        if number < BITS.exp2() {
            Self { height: 0, top: number }
        } else {
            Self { height: 1, top: number.log2() }
        }
    }

    /// The logarithm to base 2, which is infinite if floating point cannot hold it.
    pub fn log2(self) -> f64 {
        match self.height {
            0 => self.top.log2(),
            1 => self.top,
            _ => f64::INFINITY,
        }
    }

    /// The number, or infinity if floating point cannot hold it.
    pub(crate) fn to_f64(self) -> f64 {
        if self.height == 0 { self.top } else { f64::INFINITY }
    }

    /// The whole part, or the largest `u64` if that is less.
    #[expect(clippy::cast_possible_truncation, reason = "the cast saturates, as it should")]
    pub(crate) fn to_u64(self) -> u64 {
        self.to_f64() as u64
    }

    /// The logarithm to base 2, and 0 for a number below 1.
    pub(super) fn log(self) -> Self {
        match self.height {
            0 => Self::new(self.top.log2().max(0.0)),
            height => Self { height: height - 1, ..self },
        }
    }

    pub(super) fn exp2(self) -> Self {
        match self {
            Self { height: 0, top } if top < BITS => Self::new(top.exp2()),
            Self { height, top } => Self { height: height + 1, top },
        }
    }

    fn with_log2(logarithm: f64) -> Self {
        if logarithm < 0.0 { Self::new(logarithm.exp2()) } else { Self::new(logarithm).exp2() }
    }

    pub(super) fn pow(self, exponent: Self) -> Self {
        let power = self.to_f64().powf(exponent.to_f64());
        if power.is_finite() { Self::new(power) } else { (self.log() * exponent).exp2() }
    }

    /// The larger number, and then the smaller.
    fn sorted(self, other: Self) -> (Self, Self) {
        if self >= other { (self, other) } else { (other, self) }
    }

    pub(super) fn max(self, other: Self) -> Self {
        self.sorted(other).0
    }

    pub(super) fn min(self, other: Self) -> Self {
        self.sorted(other).1
    }

    /// The larger number plus `sign` times the smaller.
    pub(super) fn combine(self, other: Self, sign: f64) -> Self {
        let (large, small) = self.sorted(other);
        match large.height {
            0 => Self::new(large.top + sign * small.top),
            1 => {
                Self::with_log2(large.top + (1.0 + sign * (small.log2() - large.top).exp2()).log2())
            }
            _ if sign < 0.0 && large == small => Self::ZERO,
            _ => large,
        }
    }

    /// The whole part, where a number that only rounding keeps from being whole counts as whole.
    pub(super) fn floor(self) -> Self {
        match self {
            Self { height: 0, top } if top < EXACT => Self::new((top + 1e-6).floor()),
            _ => self,
        }
    }

    /// As `>=`, but two inexact numbers that differ only by rounding are equal.
    pub(super) fn reaches(self, other: Self) -> bool {
        let inexact = self.height == other.height && self.to_f64() > EXACT;
        self >= other || inexact && self.top >= other.top * (1.0 - 1e-14)
    }

    fn write(self, f: &mut String, plain_below: f64) {
        if self.to_f64() < plain_below {
            f.push_str(format!("{:.1}", self.top).trim_end_matches(".0"));
        } else {
            f.push_str("2^");
            self.log().write(f, 16f64.exp2());
        }
    }
}

impl From<u64> for Tower {
    fn from(number: u64) -> Self {
        Self::new(number as f64)
    }
}

impl Add for Tower {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, 1.0)
    }
}

impl Mul for Tower {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (large, small) = self.sorted(other);
        let product = large.to_f64() * small.to_f64();
        match large.height {
            _ if small == Self::ZERO => small,
            0 if product.is_finite() => Self::new(product),
            0 | 1 => Self::with_log2(large.log2() + small.log2()),
            _ => (large.log() + small.log()).exp2(),
        }
    }
}

/// In digits below 2^32, and then as `2^36` or `2^2^17`, with one decimal at the top if need be.
impl fmt::Display for Tower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text, 32f64.exp2());
        f.pad(&text)
    }
}

/// P(n): how many numbers a counter holds on a word of `n` letters.
pub fn capacity(counter: &Counter, n: usize) -> Tower {
    let of_factor = |factor: &Counter| match factor {
        Counter::Base => Tower::new(n as f64 + 1.0).exp2(),
        Counter::Lin => Tower::new(n as f64 + 1.0),
        Counter::Constant(count) => Tower::from(*count),
        Counter::Exp(inner) | Counter::Pair(inner) => capacity(inner, n).exp2(),
        Counter::Product(..) => capacity(factor, n),
    };
    counter.factors().into_iter().map(of_factor).fold(Tower::ONE, Mul::mul)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(counter: &str, n: usize) -> String {
        capacity(&counter.parse().unwrap(), n).to_string()
    }

    #[test]
    fn capacities_print_as_towers() {
        assert_eq!(shown("3*lin^2", 4), "75");
        assert_eq!(shown("base^4", 8), "2^36");
        assert_eq!(shown("exp(base)", 16), "2^2^17");
        assert_eq!(shown("3*exp(base)", 10), "2^2049.6");
        assert_eq!(shown("exp(exp(exp(base)))", 16), "2^2^2^2^17");
        assert_eq!(shown("pair(pair(lin))", 2), "256");
        assert_eq!(shown("base", usize::MAX), "2^2^64");
    }

    #[test]
    fn order_and_arithmetic_agree_across_heights() {
        let ladder: Vec<Tower> = (0..6)
            .scan(Tower::from(3), |tower, _| Some(std::mem::replace(tower, tower.exp2())))
            .collect();
        for (low, high) in ladder.iter().zip(&ladder[1..]) {
            assert!(low < high && high.log() == *low);
            assert!(*high + *low >= *high && *high * *low >= *high);
            assert_eq!(Tower::from(2).pow(*low), *high);
        }
        let large = Tower::from(5000).exp2();
        assert_eq!((large + large).log2(), 5001.0);
        assert_eq!((large * large).log2(), 10000.0);
        assert_eq!((large * Tower::new(0.25)).log2(), 4998.0);
    }
}
