//! The choice of a counter that covers a time bound at every length.
//!
//! Lengths below the threshold are checked one by one, and the rest at once by their form.
//! Logarithms, roots and towers are rounded up on the way, so for those the constant can be one
//! more than the least. Numbers beyond 2^53 are compared in floating point.
//!
//! Without a level, the first that covers the bound is taken among `c`, `c*lin^d`,
//! `c*base^a*lin^d`, `c*exp(lin^d)`, `c*exp(base^a)`, and so on up.

use consfree_runtime::Tower;

use super::bound::TimeBound;
use super::form::{Form, MAX_HEIGHT, THRESHOLD};
use crate::counting::Counter;
use crate::expression::Expression;
use crate::lower::Slowdown;

/// The largest power of `lin` or of `base` that is tried.
const MAX_EXPONENT: u32 = 32;

/// The largest power of `lin` that is tried as a factor of a power of `base`.
const MAX_LIN_BESIDE_BASE: u32 = 3;

/// The highest level that there is a counter for.
pub(crate) const MAX_LEVEL: u32 = 16;

/// The largest single constant. Beyond it, powers of a constant are tried.
const MAX_CONSTANT: u64 = 1 << 52;

/// The largest power of a constant that is tried.
const MAX_COPIES: i32 = 8;

/// A share of a number that is far above any error from rounding it.
const MARGIN: f64 = 1e-9;

/// How many numbers a counter must hold at each length: one more than the lowered machine's steps.
#[derive(Clone, Debug)]
pub(super) struct Demand {
    /// For each length below the threshold.
    short: Vec<Tower>,
    /// For all other lengths.
    long: Form,
}

impl Demand {
    /// For a machine that keeps to `bound` before it is lowered.
    pub(super) fn declared(bound: &TimeBound, slowdown: Slowdown) -> Self {
        let [square, mixed, linear, length, constant] = slowdown.coefficients;
        let bound = slowdown.rate.map_or(bound.clone(), |rate| bound.exponential(rate));
        let at = |n: usize| {
            let (steps, n) = (bound.at(n), n as u64);
            let per_step = Tower::from(square) * steps + Tower::from(mixed * n + linear);
            per_step * steps + Tower::from(length * n + constant + 1)
        };
        let affine = |slope: u64, offset: u64| {
            Form::length().scaled(slope as f64).plus(&Form::constant(offset as f64))
        };
        let steps = bound.form();
        let per_step = steps.scaled(square as f64).plus(&affine(mixed, linear));
        let long = per_step.times(&steps).plus(&affine(length, constant + 1));
        Self { short: (0..THRESHOLD).map(at).collect(), long }
    }

    /// The `measured` demand at the first lengths, and `trend` after them.
    pub(super) fn estimated(measured: &[u64], trend: &TimeBound) -> Self {
        let at = |n: usize| measured.get(n).map_or_else(|| trend.at(n), |&need| need.into());
        Self { short: (0..THRESHOLD).map(at).collect(), long: trend.form() }
    }

    /// Also at least `need` at one length.
    pub(super) fn raised(mut self, length: usize, need: Tower) -> Self {
        // Counters only grow, so a demand at the last short length also holds for longer words.
        let entry = &mut self.short[length.min(THRESHOLD - 1)];
        *entry = entry.max(need);
        self
    }

    /// With the `exact` demand at the first lengths.
    pub(super) fn settled(mut self, exact: &[u64]) -> Self {
        self.short.iter_mut().zip(exact).for_each(|(entry, &need)| *entry = need.into());
        self
    }

    /// Slightly more where the numbers are large, so that what meets it in floating point meets
    /// the original exactly.
    pub(super) fn with_margin(mut self) -> Self {
        self.short.iter_mut().for_each(|need| *need = (*need * Tower::new(1.0 + MARGIN)).floor());
        self
    }

    /// The least length from which a function is at least the demand, if it is found to be.
    pub(super) fn met_from(&self, supply: &Expression) -> Option<usize> {
        let is_unmet = |&n: &usize| !supply.at(n).or_zero().floor().reaches(self.short[n]);
        let met_from = || (0..THRESHOLD).rfind(is_unmet).map_or(0, |last| last + 1);
        Form::below(supply)?.dominates(&self.long).then(met_from)
    }

    /// The slowest-growing counter that covers it, with the least constant.
    pub(super) fn slowest(&self) -> Option<Counter> {
        let polynomial = (0..=MAX_EXPONENT).map(|lin| shape(0, 0, lin));
        let exponential = (1..=MAX_EXPONENT)
            .flat_map(|base| (0..=MAX_LIN_BESIDE_BASE).map(move |lin| shape(0, base, lin)));
        let higher = (1..).take(MAX_HEIGHT).flat_map(|exps| {
            (2..=MAX_EXPONENT).map(move |lin| shape(exps, 0, lin)).chain(theorem_shapes(exps))
        });
        polynomial.chain(exponential).chain(higher).find_map(|shape| self.fit(shape))
    }

    /// The theorem's counter at a level from 1, with the least exponent and then the least constant.
    pub(super) fn at_level(&self, level: u32) -> Option<Counter> {
        theorem_shapes(level - 1).find_map(|shape| self.fit(shape))
    }

    /// The least level that covers it.
    pub(super) fn least_level(&self) -> Option<u32> {
        (1..=MAX_LEVEL).find(|&level| self.at_level(level).is_some())
    }

    /// The least multiple of a shape that covers it.
    fn fit(&self, shape: Counter) -> Option<Counter> {
        let capacity = shape.proved_capacity()?;
        let form = Form::below(&capacity)?;
        let covers_long = |scale: f64| form.scaled(scale).dominates(&self.long);
        if !covers_long((MAX_CONSTANT as f64).powi(MAX_COPIES)) {
            return None;
        }
        let capacities: Vec<Tower> = (0..THRESHOLD).map(|n| capacity.at(n).or_zero()).collect();
        let covers = |constant: u64, copies: i32| {
            let scale = (constant as f64).powi(copies);
            let mut lengths = capacities.iter().zip(&self.short);
            lengths.all(|(&has, &need)| (has * Tower::new(scale)).reaches(need))
                && covers_long(scale)
        };
        let copies = (1..=MAX_COPIES).find(|&copies| covers(MAX_CONSTANT, copies))?;
        let constant = least(|constant| constant >= MAX_CONSTANT || covers(constant, copies));
        let constants = (0..copies).map(|_| Counter::Constant(constant));
        Some(product(constants.chain([shape])))
    }
}

/// The least number from 1 that passes a test, which all larger numbers must pass too.
pub(crate) fn least(passes: impl Fn(u64) -> bool) -> u64 {
    let mut high = 1;
    while !passes(high) {
        high *= 2;
    }
    let mut low = high / 2;
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if passes(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// The product of the factors other than 1.
fn product(factors: impl IntoIterator<Item = Counter>) -> Counter {
    let factors = factors.into_iter().filter(|factor| !matches!(factor, Counter::Constant(1)));
    factors
        .reduce(|high, low| Counter::Product(high.into(), low.into()))
        .unwrap_or(Counter::Constant(1))
}

/// The counter exp(…exp(base^a * lin^d)…), without its constant.
fn shape(exps: u32, base: u32, lin: u32) -> Counter {
    let (bases, lins) = ((0..base).map(|_| Counter::Base), (0..lin).map(|_| Counter::Lin));
    (0..exps).fold(product(bases.chain(lins)), |inner, _| Counter::Exp(inner.into()))
}

fn theorem_shapes(exps: u32) -> impl Iterator<Item = Counter> {
    (1..=MAX_EXPONENT).map(move |base| shape(exps, base, 0))
}
