//! Sizes of sets, which grow by one exponential with each order and must never overflow.

use std::fmt;
use std::ops::{Add, Mul};

/// The number 2^2^…^`top`, with `height` twos: exact below 2^53, and an estimate from there on.
///
/// `top` is below 2^53, and at least 53 unless `height` is 0, so the derived order is the numbers'.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Count {
    height: u32,
    top: f64,
}

/// The bits of a whole number that an `f64` holds exactly.
const BITS: f64 = f64::MANTISSA_DIGITS as f64;

impl Count {
    pub(super) const ZERO: Self = Self { height: 0, top: 0.0 };
    pub(super) const ONE: Self = Self { height: 0, top: 1.0 };

    fn new(number: f64) -> Self {
        if number < BITS.exp2() {
            Self { height: 0, top: number }
        } else {
            Self { height: 1, top: number.log2() }
        }
    }

    /// The number itself, if it is small enough to be exact.
    #[expect(clippy::cast_possible_truncation, reason = "a whole number below 2^53")]
    pub(super) fn exact(self) -> Option<u64> {
        (self.height == 0).then_some(self.top as u64)
    }

    /// 2 to this power.
    pub(super) fn exp2(self) -> Self {
        if self.height == 0 && self.top < BITS {
            Self::new(self.top.exp2().round())
        } else {
            Self { height: self.height + 1, ..self }
        }
    }

    /// This number, which is not 0, to a power.
    pub(super) fn pow(self, exponent: Self) -> Self {
        (self.log2() * exponent).exp2()
    }

    fn log2(self) -> Self {
        match self.height {
            0 => Self::new(self.top.log2()),
            height => Self { height: height - 1, ..self },
        }
    }
}

impl Add for Count {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        match large.height {
            0 => Self::new(small.top + large.top),
            1 => {
                let ratio = (small.log2().top - large.top).exp2();
                Self::new(large.top + (1.0 + ratio).log2()).exp2()
            }
            _ => large,
        }
    }
}

impl Mul for Count {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            Self::ZERO
        } else if self.height == 0 && other.height == 0 {
            Self::new(self.top * other.top)
        } else {
            self.log2().add(other.log2()).exp2()
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.height {
            0 => write!(f, "{}", self.top),
            height @ 1..=8 => write!(f, "about {}{:.0}", "2^".repeat(height as usize), self.top),
            height => write!(f, "about 2^2^…^{:.0} (a tower of {height} twos)", self.top),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_counts_are_exact() {
        let (three, eight) = (Count::new(3.0), Count::new(3.0).exp2());
        assert_eq!((eight.pow(eight) * three + Count::ONE).exact(), Some(3 * 8_u64.pow(8) + 1));
        assert_eq!(Count::new(52.0).exp2().exact(), Some(1 << 52));
        assert_eq!(Count::new(53.0).exp2().exact(), None);
    }

    #[test]
    fn large_counts_are_towers() {
        let vast = Count::new(100.0).exp2();
        assert_eq!((vast + vast).to_string(), "about 2^101");
        assert_eq!((vast * vast + Count::ZERO).to_string(), "about 2^200");
        assert_eq!(Count::new(4.0).pow(vast).to_string(), "about 2^2^101");
        let tower = (0..20).fold(vast, |tower, _| tower.pow(tower));
        assert_eq!(tower.to_string(), "about 2^2^…^107 (a tower of 21 twos)");
        assert_eq!((Count::ONE.pow(tower), tower * Count::ZERO), (Count::ONE, Count::ZERO));
    }
}
