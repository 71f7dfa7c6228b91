//! Guesses a growth class from the worst cases at lengths 0 to m.
//!
//! Real machines are bumpy: slow only at even lengths or at powers of two, or slowest on the empty
//! word. So unless the numbers are exactly polynomial, only peaks over ranges of lengths are compared.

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
}

/// The highest degree that is recognised exactly.
pub(super) const MAX_EXACT_DEGREE: u32 = 6;
/// The periods with which exact polynomials may take turns.
const PERIODS: [usize; 5] = [1, 2, 3, 4, 6];

/// Growth is beyond polynomial if its apparent degree is above this, and still rising.
const STEEP_DEGREE: f64 = 3.0;
/// An apparent degree is still rising if doubling the length multiplies it by more than this.
const DEGREE_RISE: f64 = 1.45;
/// The least length at which increases are steady enough to compare.
const STEADY_LENGTH: usize = 16;
/// By how much an apparent degree below 2 may exceed a whole number, and be rounded down to it.
const LOW_DEGREE_SLACK: f64 = 0.12;
/// The same, from degree 2 on.
const HIGH_DEGREE_SLACK: f64 = 0.3;

/// Growth is beyond exponential if its apparent rate is above this, and still rising.
const STEEP_RATE: f64 = 2.0;
/// A rate is still rising if doubling the length multiplies it by this and adds [`RATE_GAIN`].
const RATE_RISE: f64 = 1.3;
const RATE_GAIN: f64 = 0.2;
/// The last length alone must also multiply it by this.
const LAST_RATE_RISE: f64 = 1.02;
/// An excess in the rate below this is noise.
const RATE_SLACK: f64 = 0.02;
/// An excess up to this many times that of a factor n is put down to such a factor.
const FACTOR_SLACK: f64 = 1.3;
/// Rates are rounded up to a multiple of one over this.
const RATE_DIVISIONS: f64 = 20.0;

impl Growth {
    /// The class of the steps at each length from 0.
    pub(super) fn of(steps: &[u64]) -> Self {
        if let Some(degree) = exact_degree(steps) {
            return Self::Polynomial { degree };
        }
        let last = steps.len() - 1;
        let peak =
            |n: usize| steps[n / 2 + n.min(1)..=n].iter().copied().max().unwrap_or(0).max(1) as f64;
        let (early, middle, late) = (peak(last / 4), peak(last / 2), peak(last));
        if late <= middle {
            return Self::Polynomial { degree: 0 };
        }
        // The degree of the power that grows as much from length n/2 to length n. Its base is n + ½,
        // since powers of n and of n + 1 are both common.
        let slope = |n: usize| {
            (peak(n) / peak(n / 2)).log2() / ((n as f64 + 0.5) / ((n / 2) as f64 + 0.5)).log2()
        };
        let (earlier, later) = (slope((last / 2).max(1)), slope(last));
        if later > STEEP_DEGREE && later > DEGREE_RISE * earlier {
            return Self::beyond_polynomial(last, &peak);
        }
        // Comparing increases instead of values leaves out an added constant.
        let of_increases = ((late - middle) / (middle - early)).log2();
        let slope = if early < middle && last >= STEADY_LENGTH {
            later.midpoint(of_increases)
        } else {
            later
        };
        let allowance = if slope < 2.0 { LOW_DEGREE_SLACK } else { HIGH_DEGREE_SLACK };
        Self::Polynomial { degree: whole((slope - allowance).ceil()).max(1) }
    }

    fn beyond_polynomial(last: usize, peak: &impl Fn(usize) -> f64) -> Self {
        let rate_over =
            |from: usize, to: usize| (peak(to) / peak(from)).log2() / (to - from) as f64;
        // An even span sees through a machine that is slow at every other length.
        let span = if last < 8 { 1 } else { last / 8 * 2 };
        let (half, late) = ((last / 2).max(span), rate_over(last - span, last));
        let early = rate_over(half - span, half);
        if last >= 3
            && late > STEEP_RATE
            && late > RATE_RISE * early + RATE_GAIN
            && late > LAST_RATE_RISE * rate_over(last - span - 1, last - 1)
        {
            let speed_up = (late / early.max(1.0)).log2() / (last - half) as f64;
            let to_reach = peak(last).log2().log2() / (last + 1) as f64;
            return Self::Higher { rate: whole((speed_up - 0.5).max(to_reach).ceil()).max(1) };
        }
        let excess = late - late.floor();
        let of_a_factor_n = ((last + 1) as f64 / (last + 1 - span) as f64).log2() / span as f64;
        if late >= 1.0 && (RATE_SLACK..FACTOR_SLACK * of_a_factor_n).contains(&excess) {
            return Self::Exponential { rate: late.floor(), degree: 1 };
        }
        Self::Exponential {
            rate: ((late - RATE_SLACK) * RATE_DIVISIONS).ceil().max(1.0) / RATE_DIVISIONS,
            degree: 0,
        }
    }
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
    PERIODS.into_iter().find_map(|period| {
        let mut values = tail.clone();
        (0..=MAX_EXACT_DEGREE).find(|_| {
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
        let at_powers_of_two = |n: u64| 2 * n * u64::from(n.max(1).trailing_zeros()) + n;
        let cases = [
            (0, class(0, |_| 107)),
            (0, class(64, |n| n.min(5) + 1)),
            (0, class(64, |n| 100 + noise(n))),
            (1, class(64, |n| 1_000_000 + n)),
            (1, class(64, |n| if n == 0 { 5000 } else { 4 * n + noise(n) })),
            (2, class(64, at_powers_of_two)),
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
