//! Turns measured steps and their growth class into a bound that no measured length breaks.

use std::ops::RangeInclusive;

use super::bound::TimeBound;
use super::growth::{Growth, MAX_EXACT_DEGREE, differences};

/// The least factor in a bound, which keeps its logarithm finite.
const LEAST_FACTOR: f64 = 1e-6;

/// A bound of this class that is at least `steps` at each length from 0, and close to them.
pub(super) fn trend(steps: &[u64], growth: Growth) -> TimeBound {
    let curve = match growth {
        Growth::Polynomial { degree: 0 } => "0".into(),
        Growth::Polynomial { degree } => exact_polynomial(steps, degree)
            .unwrap_or_else(|| scaled(steps, &power("(n+1)", degree), true)),
        Growth::Exponential { rate, degree } => {
            let exponential = if rate == 1.0 { "2^n".into() } else { format!("2^({rate}*n)") };
            let factor = if degree == 0 { String::new() } else { power("(n+1)", degree) + "*" };
            scaled(steps, &(factor + &exponential), false)
        }
        Growth::Higher { rate: 1 } => "2^(2^(n+1))".into(),
        Growth::Higher { rate } => format!("2^(2^({rate}*(n+1)))"),
    };
    covering(parsed(&curve), steps.iter().copied().enumerate())
}

/// The bound, plus the least constant that makes it allow these steps at these lengths.
pub(super) fn covering(bound: TimeBound, steps: impl Iterator<Item = (usize, u64)>) -> TimeBound {
    let curve = bound.to_string();
    match steps.map(|(n, steps)| steps.saturating_sub(bound.at(n).to_u64())).max() {
        None | Some(0) => bound,
        Some(shortfall) if curve == "0" => parsed(&shortfall.to_string()),
        Some(shortfall) => parsed(&raised(&curve, shortfall.into())),
    }
}

/// A sum plus `amount`, which joins its last term if that is a whole number.
fn raised(sum: &str, amount: i128) -> String {
    let ends = [(" + ", 1), (" - ", -1)].into_iter().find_map(|(operator, sign)| {
        let (rest, last) = sum.rsplit_once(operator)?;
        Some((rest, sign * last.parse::<i128>().ok()?))
    });
    let (rest, constant) = ends.unwrap_or((sum, 0));
    match constant + amount {
        0 => rest.to_owned(),
        constant => format!("{rest}{}", monomial(constant, 1, 0)),
    }
}

fn parsed(text: &str) -> TimeBound {
    text.parse().expect("a trend is a well-formed bound")
}

fn power(base: &str, degree: u32) -> String {
    if degree == 1 { base.into() } else { format!("{base}^{degree}") }
}

/// The least multiple of `shape` above the later steps. With `extrapolate`, a ratio that is still
/// rising is taken to rise as much again, as it does when a term of lower degree is negative.
fn scaled(steps: &[u64], shape: &str, extrapolate: bool) -> String {
    let (curve, last) = (parsed(shape), steps.len() - 1);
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

/// The polynomial of this degree through the steps past the first third, by Newton's forward differences.
fn exact_polynomial(steps: &[u64], degree: u32) -> Option<String> {
    let denominator: i128 =
        (degree <= MAX_EXACT_DEGREE).then(|| (1..=i128::from(degree)).product())?;
    let start = steps.len() / 3;
    let mut values: Vec<i128> = steps[start..].iter().map(|&steps| steps.into()).collect();
    let mut numerators = vec![0; degree as usize + 1];
    // The coefficients of (n - start choose k), times the denominator.
    let mut binomial = numerators.clone();
    binomial[0] = denominator;
    for k in 0..=i128::from(degree) {
        let weight = *values.first()?;
        numerators.iter_mut().zip(&binomial).for_each(|(sum, part)| *sum += weight * part);
        let shifted = std::iter::once(&0).chain(&binomial);
        binomial = binomial
            .iter()
            .zip(shifted)
            .map(|(same, lower)| (lower - (start as i128 + k) * same) / (k + 1))
            .collect();
        values = differences(&values, 1);
    }
    let fits = values.len() >= 2 && values.iter().all(|&value| value == 0);
    (fits && numerators.last() > Some(&0)).then(|| {
        let terms = (0..=degree).rev().zip(numerators.iter().rev()).filter(|(_, top)| **top != 0);
        let terms = terms.map(|(degree, &top)| monomial(top, denominator, degree));
        terms.collect::<String>().trim_start_matches(" + ").to_owned()
    })
}

/// As in ` + 3*n/2`.
fn monomial(numerator: i128, denominator: i128, degree: u32) -> String {
    let divides_both = |divisor: &i128| numerator % divisor == 0 && denominator % divisor == 0;
    let common = (1..=denominator).rev().find(divides_both).unwrap_or(1);
    let (top, bottom) = (numerator.abs() / common, denominator / common);
    let sign = if numerator < 0 { '-' } else { '+' };
    let term = match (top, degree) {
        (_, 0) => top.to_string(),
        (1, _) => power("n", degree),
        _ => format!("{top}*{}", power("n", degree)),
    };
    if bottom == 1 { format!(" {sign} {term}") } else { format!(" {sign} {term}/{bottom}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(last: u64, steps: impl Fn(u64) -> u64) -> String {
        let steps: Vec<u64> = (0..=last).map(steps).collect();
        trend(&steps, Growth::of(&steps)).to_string()
    }

    #[test]
    fn an_exact_polynomial_is_written_out() {
        assert_eq!(shown(20, |n| (n + 1) * (n + 2) / 2), "n^2/2 + 3*n/2 + 1");
        assert_eq!(shown(20, |n| (n * n * n - n) / 3 + 7), "n^3/3 - n/3 + 7");
        assert_eq!(shown(20, |n| n.min(4)), "4");
        assert_eq!(shown(20, |n| if n == 0 { 9 } else { 2 * n + 4 }), "2*n + 9");
        assert_eq!(shown(15, |n| (4 << n) - n - 2), "4*2^n");
    }

    #[test]
    fn no_measured_length_breaks_the_trend() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (last, growth) = (rng.u32(0..20), rng.u32(0..4));
            let steps: Vec<u64> = (0..=last).map(|n| rng.u64(..=10 << (n * growth / 2))).collect();
            let bound = trend(&steps, Growth::of(&steps));
            let holds = |(n, &steps): (usize, &u64)| bound.at(n) >= steps.into();
            assert!(steps.iter().enumerate().all(holds), "{bound} on {steps:?}");
        }
    }
}
