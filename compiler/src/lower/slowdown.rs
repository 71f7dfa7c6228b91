//! How many steps lowering can add.

use std::fmt;

/// A bound on the steps of a lowered machine: a polynomial in the steps T that the original takes
/// to stop, and the length n of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slowdown {
    /// The coefficients of T², T·n, T, n and 1.
    pub(crate) coefficients: [u64; 5],
}

impl Slowdown {
    /// Step for step.
    pub(crate) const NONE: Self = Self::linear(1, 0, 0);

    /// One step more.
    pub(super) const ONE_STEP: Self = Self::linear(1, 0, 1);

    /// The bound `steps`·T + `length`·n + `constant`.
    pub(super) const fn linear(steps: u64, length: u64, constant: u64) -> Self {
        Self { coefficients: [0, 0, steps, length, constant] }
    }

    /// The slowdown of this pass followed by `next`. Only the first pass is ever quadratic.
    pub(super) fn then(self, next: Self) -> Self {
        if self == Self::NONE {
            return next;
        }
        let [0, 0, factor, length, constant] = next.coefficients else {
            unreachable!("tapes are joined before any other pass")
        };
        let [a, b, c, d, e] = self.coefficients.map(|coefficient| coefficient * factor);
        Self { coefficients: [a, b, c, d + length, e + constant] }
    }

    /// The bound for a run of `steps` steps on a word of `length` letters. It saturates.
    pub fn apply(self, steps: u64, length: usize) -> u64 {
        let n = length as u64;
        let monomials = [steps.saturating_mul(steps), steps.saturating_mul(n), steps, n, 1];
        let terms = self.coefficients.iter().zip(monomials).map(|(c, x)| c.saturating_mul(x));
        terms.fold(0, u64::saturating_add)
    }
}

impl fmt::Display for Slowdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coefficients.iter().zip(["T^2", "T*n", "T", "n", ""]);
        let terms = terms.filter_map(|term| match term {
            (0, _) => None,
            (coefficient, "") => Some(coefficient.to_string()),
            (1, monomial) => Some(monomial.to_owned()),
            (coefficient, monomial) => Some(format!("{coefficient}*{monomial}")),
        });
        f.pad(&terms.collect::<Vec<_>>().join(" + "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn composes_by_substitution() {
        let (first, second) =
            (Slowdown { coefficients: [6, 1, 2, 0, 5] }, Slowdown::linear(3, 1, 6));
        let both = first.then(second);
        assert_eq!(both.to_string(), "18*T^2 + 3*T*n + 6*T + n + 21");
        assert_eq!(both.apply(7, 4), second.apply(first.apply(7, 4), 4));
        assert_eq!(both.apply(u64::MAX, 4), u64::MAX);
    }
}
