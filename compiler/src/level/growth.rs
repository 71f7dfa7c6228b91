//! Guesses a growth class from the worst cases at lengths 0 to m.
//!
//! Unless the steps are exactly polynomial, they are read as a power of n, then as an exponential,
//! and the first reading that is steady wins. The apparent degree of n^d is the same at m/2 and at
//! m, while that of 2^n doubles. So it is with the apparent rates of 2^n and of 2^(n²).

use std::f64::consts::SQRT_2;
use std::fmt;

/// How a running time grows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Growth {
    /// Like n^degree.
    Polynomial {
        /// 0 for a running time that does not grow.
        degree: u32,
    },
    /// Like 2^(rate·n) · n^degree.
    Exponential {
        /// The a of 2^(a·n).
        rate: f64,
        /// The degree of a polynomial factor.
        degree: u32,
    },
    /// Faster than any exponential. It is taken to be at most 2^(2^(rate·(n+1))).
    Higher {
        /// The a of 2^(2^(a·(n+1))).
        rate: u32,
    },
    /// Like n · log n.
    Linearithmic,
}

/// The highest degree, and the longest period, of exact polynomials that take turns.
pub(super) const MOST_EXACT: u32 = 6;
/// A degree or a rate up to this may be rising only because a lower term is fading.
const STEEP: f64 = 3.0;
/// The apparent degree above which growth is not linear. That of n·log n is 1.26 at 64 letters.
const ABOVE_LINEAR: f64 = 1.15;
/// The most [`steepening`] of n·log n. It is 1 for that, ⅓ for n - c, √3 for n·√n and 3 for n².
const STEEPENING: f64 = 1.5;
/// Rates are measured to one over this.
const RATE_DIVISIONS: f64 = 20.0;

impl Growth {
    /// The class of the steps at each length from 0.
    pub(super) fn of(steps: &[u64]) -> Self {
        if let Some(degree) = exact_degree(steps) {
            return Self::Polynomial { degree };
        }
        // Real machines are bumpy: slow only at even lengths or at powers of two, or slowest on the
        // empty word. So a length n stands for the peak of the lengths above n/2.
        let peak = |n: usize| steps[n / 2 + n.min(1)..=n].iter().fold(1, |a, &b| a.max(b)) as f64;
        let last = steps.len() - 1;
        if peak(last) <= peak(last / 2) {
            return Self::Polynomial { degree: 0 };
        }

        // The base is n + ½, since powers of n and of n + 1 are both common.
        let base = |n: usize| n as f64 + 0.5;
        let degree_at = |n: usize| (peak(n) / peak(n / 2)).log(base(n) / base(n / 2));
        let degree = degree_at(last);
        if is_steady(degree_at((last / 2).max(1)), degree) {
            let least = if degree > ABOVE_LINEAR { 2 } else { 1 };
            return match (whole(degree.round()).max(least), steepening(steps)) {
                // A large linear term hides the logarithm from the apparent degree.
                (1, Some(factor)) if (1.0 / STEEPENING..=STEEPENING).contains(&factor) => {
                    Self::Linearithmic
                }
                (2, Some(factor)) if factor <= STEEPENING => Self::Linearithmic,
                (degree, _) => Self::Polynomial { degree },
            };
        }

        // An even span sees through a machine that is slow at every other length.
        let span = (last / 8 * 2).max(1);
        let rate_at = |n: usize| (peak(n) / peak(n - span)).log2() / span as f64;
        let rate = rate_at(last);
        if !is_steady(rate_at((last / 2).max(span)), rate) {
            let reaching = peak(last).log2().log2() / (last + 1) as f64;
            return Self::Higher { rate: whole(reaching.ceil()).max(1) };
        }
        // A factor n is preferred where it explains all that the rate has above a whole number.
        let rounded = |rate: f64| (rate * RATE_DIVISIONS).round().max(1.0) / RATE_DIVISIONS;
        let of_a_factor_n = (base(last) / base(last - span)).log2() / span as f64;
        if rounded(rate) > rate.floor() && rounded(rate - of_a_factor_n) <= rate.floor() {
            return Self::Exponential { rate: rate.floor(), degree: 1 };
        }
        Self::Exponential { rate: rounded(rate), degree: 0 }
    }
}

/// Whether a degree or a rate is low, or is nearer to having stayed the same than to having
/// doubled.
fn is_steady(at_half: f64, at_last: f64) -> bool {
    at_last <= STEEP.max(SQRT_2 * at_half)
}

/// How much steeper the steps per letter rise with log n on long words than on short ones, if they
/// rise. They are taken at their peaks in three windows, each three times as long as the last.
fn steepening(steps: &[u64]) -> Option<f64> {
    let (last, constant) = (steps.len() - 1, steps.iter().min()?);
    let per_letter = |n: usize| (steps[n] - constant) as f64 / n as f64;
    let peak = |end: usize| {
        let window = (end / 3 + 1..=end).rev().filter(|_| end > 2);
        window.max_by(|&m, &n| per_letter(m).total_cmp(&per_letter(n)))
    };
    let (short, middle, long) = (peak(last / 9)?, peak(last / 3)?, peak(last)?);
    let slope = |m, n| (per_letter(n) - per_letter(m)) / (n as f64 / m as f64).log2();
    (slope(short, middle) > 0.0).then(|| slope(middle, long) / slope(short, middle))
}

#[expect(clippy::cast_possible_truncation, reason = "the number is whole, and the cast saturates")]
fn whole(number: f64) -> u32 {
    number as u32
}

/// The differences between entries that lie `stride` apart.
pub(super) fn differences(values: &[i128], stride: usize) -> Vec<i128> {
    values.iter().zip(values.iter().skip(stride)).map(|(earlier, later)| later - earlier).collect()
}

/// The degree, if past the first third the steps are polynomial in each class of n modulo a period.
fn exact_degree(steps: &[u64]) -> Option<u32> {
    let tail: Vec<i128> = steps[steps.len() / 3..].iter().map(|&steps| steps.into()).collect();
    (1..=MOST_EXACT as usize).find_map(|period| {
        let mut values = tail.clone();
        (0..=MOST_EXACT).find(|_| {
            values = differences(&values, period);
            values.len() >= 2 * period + 2 && values.iter().all(|&value| value == 0)
        })
    })
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Polynomial { degree: 0 } => "constant".into(),
            Self::Polynomial { degree: 1 } => "linear".into(),
            Self::Linearithmic => "n log n".into(),
            Self::Polynomial { degree: 2 } => "quadratic".into(),
            Self::Polynomial { degree: 3 } => "cubic".into(),
            Self::Polynomial { degree } => format!("polynomial of degree {degree}"),
            Self::Exponential { .. } => "exponential".into(),
            Self::Higher { .. } => "more than exponential".into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn class(last: u64, steps: impl Fn(u64) -> u64) -> Growth {
        Growth::of(&(0..=last).map(steps).collect::<Vec<_>>())
    }

    #[test]
    fn polynomials_are_seen_through_bumps() {
        let noise = |n: u64| n * n * 7 % 11;
        let cases = [
            (0, class(0, |_| 107)),
            (0, class(64, |n| n.min(5) + 1)),
            (0, class(64, |n| 100 + noise(n))),
            (1, class(64, |n| 1_000_000 + n)),
            (1, class(64, |n| (9 * n).saturating_sub(40) + noise(n))),
            (1, class(64, |n| if n == 0 { 5000 } else { 4 * n + noise(n) })),
            (2, class(64, |n| if n.is_power_of_two() { n * n } else { n })),
            (2, class(64, |n| n * n / 8 + 10 * n + noise(n))),
            (2, class(40, |n| n * n / 2 + 9 * n + 30 + noise(n))),
            (2, class(64, |n| if n % 3 == 0 { n * n } else { n })),
            (2, class(64, |n| n * n + 500 * n)),
            (2, class(64, |n| n.saturating_sub(5).pow(2) + noise(n))),
            (3, class(30, |n| n.pow(3) / 3 + 20 * n + noise(n))),
            (5, class(12, |n| n.pow(5) + noise(n))),
        ];
        for (index, (degree, growth)) in cases.into_iter().enumerate() {
            assert_eq!(growth, Growth::Polynomial { degree }, "case {index}");
        }
    }

    #[test]
    fn a_logarithm_is_told_from_a_second_power() {
        let bits = |n: u64| u64::from(n.max(1).ilog2());
        let divisions = |n: u64, by: u64| (1..9).filter(|&k| n.is_multiple_of(by.pow(k))).count();
        for last in [40, 50, 64, 100] {
            let cases = [
                class(last, |n| 2 * n * divisions(n, 2) as u64 + n),
                class(last, |n| 2 * n * divisions(n, 3) as u64 + n),
                class(last, |n| 2 * n * bits(n) + 3 * n + 20),
                class(last, |n| (1..=n).map(bits).sum()),
                class(last, |n| (1..=n).map(|k| 2 * bits(k) + 15).sum()),
            ];
            assert_eq!(cases, [Growth::Linearithmic; 5], "up to {last}");
        }
    }

    #[test]
    fn exponentials_get_their_rate() {
        let cases = [
            (1.0, 0, class(15, |n| (4 << n) - n - 2)),
            (1.0, 1, class(13, |n| (n + 2) << n)),
            (0.5, 0, class(30, |n| 3 << (n / 2))),
            (2.0, 0, class(8, |n| 5 + (1 << (2 * n)))),
            (1.6, 0, class(10, |n| (0..n).fold(2, |steps, _| 3 * steps))),
            (1.0, 0, class(14, |n| 500 + (1 << n))),
        ];
        for (index, (rate, degree, growth)) in cases.into_iter().enumerate() {
            let Growth::Exponential { rate: found, degree: factor } = growth else {
                panic!("case {index} is {growth}")
            };
            assert!((found - rate).abs() < 0.11 && factor == degree, "case {index}: {growth:?}");
        }
    }

    #[test]
    fn faster_growth_is_higher() {
        assert_eq!(class(4, |n| 1 << (1 << n)), Growth::Higher { rate: 1 });
        assert_eq!(class(5, |n| 9 + (1 << (n * n))), Growth::Higher { rate: 1 });
        assert_eq!(class(10, |n| (1..=n).product()), Growth::Higher { rate: 1 });
    }
}
