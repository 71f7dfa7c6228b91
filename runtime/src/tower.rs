//! Numbers that never overflow, since sizes at order k are towers of k exponentials.

use std::fmt;
use std::ops::{Add, Mul};

/// A number that is not negative, as 2^2^…^x. Whole numbers below 2^53 are exact, and so are
/// powers of two. The rest are as precise as the floating-point x.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Tower {
    /// How many twos there are: the fewest that keep `top` below 2^BITS.
    height: u32,
    top: f64,
}

const BITS: f64 = 1000.0;

const MOST_TWOS_SHOWN: usize = 8;

/// Below this, floating point holds every whole number.
const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

impl Tower {
    /// 0.
    pub const ZERO: Self = Self { height: 0, top: 0.0 };
    /// 1.
    pub const ONE: Self = Self { height: 0, top: 1.0 };

    /// A finite number that is not negative.
    pub fn new(number: f64) -> Self {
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
    pub fn to_f64(self) -> f64 {
        if self.height == 0 { self.top } else { f64::INFINITY }
    }

    /// The whole part, or the largest `u64` if that is less.
    #[expect(clippy::cast_possible_truncation, reason = "the cast saturates, as it should")]
    pub fn to_u64(self) -> u64 {
        self.to_f64() as u64
    }

    /// The logarithm to base 2, and 0 for a number below 1.
    pub fn log(self) -> Self {
        match self.height {
            0 => Self::new(self.top.log2().max(0.0)),
            height => Self { height: height - 1, ..self },
        }
    }

    /// 2 to this power.
    pub fn exp2(self) -> Self {
        match self {
            Self { height: 0, top } if top < BITS => Self::new(top.exp2()),
            Self { height, top } => Self { height: height + 1, top },
        }
    }

    fn with_log2(logarithm: f64) -> Self {
        if logarithm < 0.0 { Self::new(logarithm.exp2()) } else { Self::new(logarithm).exp2() }
    }

    /// This number to a power.
    pub fn pow(self, exponent: Self) -> Self {
        let power = self.to_f64().powf(exponent.to_f64());
        if power.is_finite() { Self::new(power) } else { (self.log() * exponent).exp2() }
    }

    /// The larger number, and then the smaller.
    fn sorted(self, other: Self) -> (Self, Self) {
        if self >= other { (self, other) } else { (other, self) }
    }

    /// The larger of the two.
    pub fn max(self, other: Self) -> Self {
        self.sorted(other).0
    }

    /// The smaller of the two.
    pub fn min(self, other: Self) -> Self {
        self.sorted(other).1
    }

    /// The larger number minus the smaller.
    pub fn abs_diff(self, other: Self) -> Self {
        self.combine(other, -1.0)
    }

    /// The larger number plus `sign` times the smaller.
    fn combine(self, other: Self, sign: f64) -> Self {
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
    pub fn floor(self) -> Self {
        match self {
            Self { height: 0, top } if top < EXACT => Self::new((top + 1e-6).floor()),
            _ => self,
        }
    }

    /// As `>=`, but two inexact numbers that differ only by rounding are equal.
    pub fn reaches(self, other: Self) -> bool {
        let inexact = self.height == other.height && self.to_f64() > EXACT;
        self >= other || inexact && self.top >= other.top * (1.0 - 1e-14)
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
        let (mut twos, mut rest) = (0, *self);
        while rest.to_f64() >= if twos == 0 { 32f64 } else { 16f64 }.exp2() {
            (twos, rest) = (twos + 1, rest.log());
        }
        let top = format!("{:.1}", rest.top);
        let top = top.trim_end_matches(".0");
        f.pad(&match twos {
            ..=MOST_TWOS_SHOWN => "2^".repeat(twos) + top,
            _ => format!("2^2^…^{top} (a tower of {twos} twos)"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_numbers_print_as_towers() {
        let vast = Tower::from(100).exp2();
        assert_eq!((vast + vast).to_string(), "2^101");
        assert_eq!((vast * vast + Tower::ZERO).to_string(), "2^200");
        assert_eq!(Tower::from(4).pow(vast).to_string(), "2^2^101");
        let tower = (0..20).fold(vast, |tower, _| tower.pow(tower));
        assert_eq!(tower.to_string(), "2^2^…^106.6 (a tower of 21 twos)");
        assert_eq!((Tower::ONE.pow(tower), tower * Tower::ZERO), (Tower::ONE, Tower::ZERO));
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
