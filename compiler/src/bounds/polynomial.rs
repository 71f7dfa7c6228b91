//! Polynomials in the length n of a word, with rational coefficients.

use std::fmt;

use num_integer::Integer;

/// It displays in the syntax of a time bound, as in `n^2/2 + 3*n/2 + 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polynomial {
    /// For 1, n, n², and so on. The last is not 0.
    pub(crate) numerators: Vec<i128>,
    /// It is positive.
    pub(crate) denominator: i128,
}

impl Polynomial {
    /// The sum of these terms, each a power of n and its factor, over a positive denominator.
    pub(crate) fn new(terms: impl IntoIterator<Item = (usize, i128)>, denominator: i128) -> Self {
        let mut numerators = Vec::new();
        for (power, factor) in terms {
            numerators.resize(numerators.len().max(power + 1), 0);
            numerators[power] += factor;
        }
        while numerators.pop_if(|last| *last == 0).is_some() {}
        Self { numerators, denominator }
    }

    /// The polynomial whose value and forward differences at `start` are these, by Newton's
    /// formula.
    pub(crate) fn from_differences(start: usize, differences: &[i128]) -> Self {
        let mut sum = Self::new([], 1);
        for (k, difference) in differences.iter().enumerate().rev() {
            // The sum becomes difference + sum · (n − start − k) / (k + 1).
            let (root, denominator) = ((start + k) as i128, sum.denominator * (k as i128 + 1));
            let terms = sum.numerators.iter().enumerate();
            let terms = terms.flat_map(|(power, &it)| [(power + 1, it), (power, -root * it)]);
            sum = Self::new(terms.chain([(0, difference * denominator)]), denominator);
        }
        sum
    }

    /// Its value, rounded down. It saturates.
    pub(crate) fn at(&self, n: usize) -> i128 {
        let step = |sum: i128, &next| sum.saturating_mul(n as i128).saturating_add(next);
        self.numerators.iter().rev().fold(0, step).div_euclid(self.denominator)
    }

    pub(crate) fn degree(&self) -> usize {
        self.numerators.len().saturating_sub(1)
    }

    /// With each coefficient rounded up to a whole number.
    pub(crate) fn rounded_up(&self) -> Self {
        let whole = self.numerators.iter().map(|it| Integer::div_ceil(it, &self.denominator));
        Self::new(whole.enumerate(), 1)
    }

    /// `factor` times this, plus `constant`.
    pub(crate) fn scaled(&self, factor: i128, constant: i128) -> Self {
        let terms = self.numerators.iter().map(|numerator| factor * numerator).enumerate();
        Self::new(terms.chain([(0, constant * self.denominator)]), self.denominator)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (power, &numerator) in self.numerators.iter().enumerate().rev() {
            let common = numerator.gcd(&self.denominator);
            let (top, bottom) = (numerator.abs() / common, self.denominator / common);
            let sign = match (numerator.signum(), text.is_empty()) {
                (0, _) => continue,
                (1, true) => "",
                (1, false) => " + ",
                (_, true) => "-",
                (_, false) => " - ",
            };
            let factor = match (top, power) {
                (_, 0) => top.to_string(),
                (1, _) => "n".to_owned(),
                _ => format!("{top}*n"),
            };
            let exponent = if power > 1 { format!("^{power}") } else { String::new() };
            let divisor = if bottom > 1 { format!("/{bottom}") } else { String::new() };
            text += &format!("{sign}{factor}{exponent}{divisor}");
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}
