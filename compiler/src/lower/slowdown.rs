//! How many steps lowering can add.

use std::fmt;

/// A bound on the steps of a lowered machine: a polynomial in the steps T that the original takes
/// to stop, and the length n of the word. If the original is nondeterministic, a power of two stands
/// in the place of T.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slowdown {
    /// The coefficients of T², T·n, T, n and 1.
    pub(crate) coefficients: [u64; 5],
    /// With `Some(a)`, the polynomial is in 2^(a·T), and not in T.
    pub(crate) rate: Option<u32>,
}

impl Slowdown {
    /// Step for step.
    pub(crate) const NONE: Self = Self::linear(1, 0, 0);

    /// One step more.
    pub(super) const ONE_STEP: Self = Self::linear(1, 0, 1);

    /// The bound `steps`·T + `length`·n + `constant`.
    pub(super) const fn linear(steps: u64, length: u64, constant: u64) -> Self {
        Self { coefficients: [0, 0, steps, length, constant], rate: None }
    }

    /// That of walking a tree in which a case has at most b `choices`, where b ≥ 2. A walk to the
    /// depth d takes at most 6·b^d steps on edges and 4d + 6 on the ruler, which is within 13·b^d.
    /// The last depth is at most 2T, and all the walks before take no more than the last.
    pub(super) fn tree(choices: usize) -> Self {
        let rate = (choices as u128).pow(2).next_power_of_two().ilog2();
        Self { rate: Some(rate), ..Self::linear(26, 0, 0) }
    }

    /// The slowdown of this pass followed by `next`. Choices are walked first, then tapes joined.
    pub(super) fn then(self, next: Self) -> Self {
        let coefficients = match (self.coefficients, next.coefficients) {
            (_, [0, 0, factor, length, constant]) => {
                let [a, b, c, d, e] = self.coefficients.map(|coefficient| coefficient * factor);
                [a, b, c, d + length, e + constant]
            }
            ([0, 0, factor, 0, 0], [a, b, c, d, e]) => {
                [a * factor * factor, b * factor, c * factor, d, e]
            }
            _ => unreachable!("only the walk comes before the tapes are joined"),
        };
        Self { coefficients, rate: self.rate.or(next.rate) }
    }

    /// The bound for a run of `steps` steps on a word of `length` letters. It saturates.
    pub fn apply(self, steps: u64, length: usize) -> u64 {
        let power =
            |rate| 2u64.saturating_pow(steps.try_into().unwrap_or(u32::MAX).saturating_mul(rate));
        let (steps, n) = (self.rate.map_or(steps, power), length as u64);
        let monomials = [steps.saturating_mul(steps), steps.saturating_mul(n), steps, n, 1];
        let terms = self.coefficients.iter().zip(monomials).map(|(c, x)| c.saturating_mul(x));
        terms.fold(0, u64::saturating_add)
    }
}

impl fmt::Display for Slowdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (time, square) = match self.rate {
            None => ("T".to_owned(), "T^2".to_owned()),
            Some(rate) => (format!("2^({rate}*T)"), format!("2^({}*T)", 2 * rate)),
        };
        let mixed = format!("{time}*n");
        let terms = self.coefficients.iter().zip([&*square, &*mixed, &*time, "n", ""]);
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
            (Slowdown { coefficients: [6, 1, 2, 0, 5], rate: None }, Slowdown::linear(3, 1, 6));
        let both = first.then(second);
        assert_eq!(both.to_string(), "18*T^2 + 3*T*n + 6*T + n + 21");
        assert_eq!(both.apply(7, 4), second.apply(first.apply(7, 4), 4));
        assert_eq!(both.apply(u64::MAX, 4), u64::MAX);

        let walk = Slowdown::tree(3);
        assert_eq!(walk.to_string(), "26*2^(4*T)");
        assert_eq!(walk.then(first).then(second).apply(3, 4), both.apply(walk.apply(3, 4), 4));
    }
}
