//! Turns measured steps and their growth class into a bound that no measured length breaks.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::bound::TimeBound;
use super::growth::{Growth, MOST_EXACT, differences};
use crate::bounds::Polynomial;

/// The least factor in a bound, which keeps its logarithm finite.
const LEAST_FACTOR: f64 = 1e-6;

/// A bound of this class that is close to the `steps` at each length from 0. Its constant term is
/// the least that allows them all, and the steps at some `longer` lengths too.
pub(super) fn trend(
    steps: &[u64],
    growth: Growth,
    longer: impl IntoIterator<Item = (usize, u64)>,
) -> TimeBound {
    let points = steps.iter().copied().enumerate().chain(longer);
    let curve = match growth {
        Growth::Polynomial { degree } => match exact_polynomial(steps, degree) {
            Some(exact) => {
                let missing =
                    points.map(|(n, steps)| i128::from(steps).saturating_sub(exact.at(n)));
                return bound(exact.scaled(1, missing.fold(0, i128::max)));
            }
            None if degree == 1 => scaled(steps, "(n+1)", true),
            None => scaled(steps, &format!("(n+1)^{degree}"), true),
        },
        // Short words tell too little of the factor of a logarithm, and counters have none anyway.
        Growth::Linearithmic => scaled(steps, "(n+1)^2", true),
        Growth::Exponential { rate, degree } => {
            let power = if rate == 1.0 { "2^n".into() } else { format!("2^({rate}*n)") };
            scaled(steps, &("(n+1)*".repeat(degree as usize) + &power), false)
        }
        Growth::Higher { rate: 1 } => "2^(2^(n+1))".into(),
        Growth::Higher { rate } => format!("2^(2^({rate}*(n+1)))"),
    };
    let curve = bound(curve);
    match points.map(|(n, steps)| steps.saturating_sub(curve.at(n).to_u64())).max() {
        None | Some(0) => curve,
        Some(constant) => bound(format!("{curve} + {constant}")),
    }
}

fn bound(curve: impl Display) -> TimeBound {
    curve.to_string().parse().expect("a trend is a well-formed bound")
}

/// The least multiple of `shape` above the later steps. With `extrapolate`, a ratio that is still
/// rising is taken to rise as much again, as it does when a term of lower degree is negative.
fn scaled(steps: &[u64], shape: &str, extrapolate: bool) -> String {
    let (curve, last) = (bound(shape), steps.len() - 1);
    let ratio = |lengths: RangeInclusive<usize>| {
        lengths.map(|n| steps[n] as f64 / curve.at(n).to_f64()).fold(0.0, f64::max)
    };
    let (early, late) = (ratio(last / 4..=last / 2), ratio(last.div_ceil(2)..=last));
    let factor = if extrapolate { late.max(2.0 * late - early) } else { late }.max(LEAST_FACTOR);
    // Rounded up to three digits.
    let unit = 10f64.powf(2.0 - factor.log10().floor()).max(1.0);
    match (factor * unit).ceil() / unit {
        1.0 => shape.into(),
        factor => format!("{factor}*{shape}"),
    }
}

/// The rising polynomial of this degree through the steps past the first third, if there is one.
/// For degree 0 it is 0, and the constant term does the rest.
fn exact_polynomial(steps: &[u64], degree: u32) -> Option<Polynomial> {
    if degree == 0 {
        return Some(Polynomial::new([], 1));
    }
    let start = steps.len() / 3;
    let mut values: Vec<i128> = steps[start..].iter().map(|&steps| steps.into()).collect();
    let mut leading = Vec::new();
    for _ in 0..=degree.min(MOST_EXACT) {
        leading.push(*values.first()?);
        values = differences(&values, 1);
    }
    let fits = values.len() >= 2 && values.iter().all(|&value| value == 0);
    (fits && leading.last() > Some(&0)).then(|| Polynomial::from_differences(start, &leading))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(last: u64, steps: impl Fn(u64) -> u64) -> String {
        let steps: Vec<u64> = (0..=last).map(steps).collect();
        trend(&steps, Growth::of(&steps), []).to_string()
    }

    #[test]
    fn an_exact_polynomial_is_written_out() {
        assert_eq!(shown(20, |n| (n + 1) * (n + 2) / 2), "n^2/2 + 3*n/2 + 1");
        assert_eq!(shown(20, |n| (n * n * n - n) / 3 + 7), "n^3/3 - n/3 + 7");
        assert_eq!(shown(20, |n| n.min(4)), "4");
        assert_eq!(shown(20, |n| if n == 0 { 9 } else { 2 * n + 4 }), "2*n + 9");
        assert_eq!(shown(20, |n| (5 * n).max(21) - 20), "5*n + 1");
        assert_eq!(shown(15, |n| (4 << n) - n - 2), "4*2^n");
    }

    #[test]
    fn no_measured_length_breaks_the_trend() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (last, growth) = (rng.u32(0..20), rng.u32(0..4));
            let steps: Vec<u64> = (0..=last).map(|n| rng.u64(..=10 << (n * growth / 2))).collect();
            let bound = trend(&steps, Growth::of(&steps), []);
            let holds = |(n, &steps): (usize, &u64)| bound.at(n) >= steps.into();
            assert!(steps.iter().enumerate().all(holds), "{bound} on {steps:?}");
        }
    }
}
