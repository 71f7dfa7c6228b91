//! The form of a bound: what it does for all lengths from [`THRESHOLD`] on, at once.
//!
//! Most bounds are exactly a sum of terms c·n^d·2^(r·n). Any other is replaced by a larger function
//! that is such a sum, or a multiple of 2 to the power of a form. One sum is at least another if
//! the leading term of their difference outweighs all its negative terms. The ratio of two terms
//! has a single peak, so that can be checked for all these lengths together.

use std::f64::consts::LN_2;

use crate::expression::Expression;

/// Lengths below this are checked one by one.
pub(super) const THRESHOLD: usize = 1024;
const FROM: f64 = THRESHOLD as f64;

/// A product with more terms than this is bounded by one term.
const MAX_TERMS: usize = 128;

/// A whole power up to this is multiplied out, and so stays exact.
const MAX_EXPANDED_POWER: f64 = 64.0;

/// A tower higher than this is taken to be unbounded.
pub(super) const MAX_HEIGHT: usize = 8;

/// Numbers this close, relative to their size, differ only by rounding.
const ROUNDING: f64 = 1e-14;

/// A summand that is 2^this times smaller than another only nudges the other's factor.
const NEGLIGIBLE: f64 = 20.0;

/// The function c·n^d·2^(r·n).
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    coefficient: f64,
    degree: f64,
    rate: f64,
}

/// A function of n ≥ [`THRESHOLD`]. Unless it is an exact sum, it is at least the absolute value
/// of what it stands for.
#[derive(Clone, Debug)]
pub(super) enum Form {
    /// The terms fall in order of growth, and none is zero.
    Sum { terms: Vec<Term>, exact: bool },
    /// factor·2^exponent, where the exponent is not negative.
    Power { factor: f64, exponent: Box<Form> },
}

impl Term {
    fn constant(coefficient: f64) -> Self {
        Self { coefficient, degree: 0.0, rate: 0.0 }
    }

    fn growth(self) -> (f64, f64) {
        (self.rate, self.degree)
    }

    fn times(self, other: Self) -> Self {
        Self {
            coefficient: self.coefficient * other.coefficient,
            degree: self.degree + other.degree,
            rate: self.rate + other.rate,
        }
    }

    /// The largest value of |self / other|.
    fn peak_ratio(self, other: Self) -> f64 {
        if self.growth() > other.growth() {
            return f64::INFINITY;
        }
        let (degree, rate) = (self.degree - other.degree, self.rate - other.rate);
        let n = if rate < 0.0 { FROM.max(degree / (-rate * LN_2)) } else { FROM };
        (self.coefficient / other.coefficient).abs() * (degree * n.log2() + rate * n).exp2()
    }
}

/// One positive term that is at least the absolute value of a sum.
fn majorant(terms: &[Term]) -> Term {
    let Some(&leading) = terms.first() else { return Term::constant(1.0) };
    let ratio: f64 = terms.iter().map(|term| term.peak_ratio(leading)).sum();
    Term { coefficient: leading.coefficient.abs() * ratio, ..leading }
}

fn is_nonnegative(terms: &[Term]) -> bool {
    let Some(&leading) = terms.first() else { return true };
    let negative = terms.iter().filter(|term| term.coefficient < 0.0);
    terms.iter().all(|term| term.coefficient.is_finite())
        && leading.coefficient > 0.0
        && negative.map(|term| term.peak_ratio(leading)).sum::<f64>() <= 1.0
}

impl Form {
    pub(super) fn of(expression: &Expression) -> Self {
        match expression {
            Expression::Number(number) => Self::constant(*number),
            Expression::Length => Self::length(),
            Expression::Sum(left, right) => Self::of(left).plus(&Self::of(right)),
            Expression::Product(left, right) => Self::of(left).times(&Self::of(right)),
            Expression::Power(base, exponent) => Self::of(base).power(&Self::of(exponent)),
            Expression::Logarithm(operand) => Self::of(operand).log(),
            Expression::Factorial(operand) => {
                let operand = Self::of(operand);
                operand.log().times(&operand).exp2()
            }
        }
    }

    /// A form that is at most the expression and at least 0, if one is found. Unlike any other, it
    /// may stand on the high side of [`dominates`](Self::dominates).
    pub(super) fn below(expression: &Expression) -> Option<Self> {
        let above = Self::of(expression);
        if let Some(terms) = above.exact_terms() {
            return is_nonnegative(terms).then_some(above);
        }
        let at_least =
            |operand, least: Self| Self::below(operand).filter(|it| it.dominates(&least));
        let higher = |left: Self, right: Self| if left.dominates(&right) { left } else { right };
        let form = match expression {
            Expression::Sum(left, right) => higher(Self::below(left)?, Self::below(right)?),
            Expression::Product(left, right)
                if let Expression::Number(factor @ 0.0..) = **right =>
            {
                Self::below(left)?.scaled(factor)
            }
            Expression::Product(left, right) => {
                let one = || Self::constant(1.0);
                let (left, right) = (at_least(left, one())?, at_least(right, one())?);
                let product = left.times(&right);
                let is_exact =
                    product.exact_terms().is_some() || left.flat().or(right.flat()).is_some();
                if is_exact { product } else { higher(left, right) }
            }
            Expression::Power(base, exponent) => {
                at_least(base, Self::constant(2.0))?;
                Self::Power { factor: 1.0, exponent: Self::below(exponent)?.into() }
            }
            Expression::Logarithm(operand) => {
                at_least(operand, Self::length()).map(|_| Self::constant(FROM.log2()))?
            }
            Expression::Factorial(operand) => {
                Self::Power { factor: 0.25, exponent: Self::below(operand)?.into() }
            }
            _ => return None,
        };
        (form.height() > 0 || form.exact_terms().is_some()).then_some(form)
    }

    pub(super) fn constant(number: f64) -> Self {
        Self::sum([Term::constant(number)].into_iter().filter(|_| number != 0.0), true)
    }

    pub(super) fn length() -> Self {
        Self::sum([Term { coefficient: 1.0, degree: 1.0, rate: 0.0 }], true)
    }

    /// Collects like terms. One that floating point has lost becomes infinite, which nothing covers.
    fn sum(terms: impl IntoIterator<Item = Term>, exact: bool) -> Self {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        let lost =
            |term: &Term| !term.coefficient.is_normal() || !(term.degree + term.rate).is_finite();
        if terms.iter().any(lost) {
            return Self::unbounded();
        }
        terms.sort_by(|a, b| b.growth().partial_cmp(&a.growth()).expect("growth is finite"));
        let collected = terms.chunk_by(|a, b| a.growth() == b.growth()).filter_map(|like| {
            let coefficient: f64 = like.iter().map(|term| term.coefficient).sum();
            let cancelled = coefficient.abs() <= ROUNDING * like[0].coefficient.abs();
            (!cancelled).then_some(Term { coefficient, ..like[0] })
        });
        Self::Sum { terms: collected.collect(), exact }
    }

    fn unbounded() -> Self {
        Self::Sum { terms: vec![Term::constant(f64::INFINITY)], exact: false }
    }

    fn exact_terms(&self) -> Option<&[Term]> {
        match self {
            Self::Sum { terms, exact: true } => Some(terms),
            _ => None,
        }
    }

    /// The value of a function that is constant.
    fn flat(&self) -> Option<f64> {
        match self {
            Self::Sum { terms, .. } if terms.iter().all(|term| term.growth() == (0.0, 0.0)) => {
                Some(terms.first().map_or(0.0, |term| term.coefficient))
            }
            _ => None,
        }
    }

    fn exact_constant(&self) -> Option<f64> {
        self.exact_terms().and(self.flat())
    }

    fn height(&self) -> usize {
        match self {
            Self::Sum { .. } => 0,
            Self::Power { exponent, .. } => exponent.height() + 1,
        }
    }

    /// A form that is at least the absolute value, and exact where it can be.
    pub(super) fn magnitude(&self) -> Self {
        match self.exact_terms() {
            Some(terms) if !is_nonnegative(terms) => {
                let positive = |term: &Term| Term { coefficient: term.coefficient.abs(), ..*term };
                Self::sum(terms.iter().map(positive), false)
            }
            _ => self.clone(),
        }
    }

    /// True only if this function is at least `other` at every length from the threshold on.
    pub(super) fn dominates(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Sum { terms: high, .. }, Self::Sum { terms: low, .. }) => {
                let negated = low.iter().map(|&term| term.times(Term::constant(-1.0)));
                let difference = Self::sum(high.iter().copied().chain(negated), true);
                difference.exact_terms().is_some_and(is_nonnegative)
            }
            (Self::Sum { .. }, Self::Power { .. }) => false,
            (Self::Power { factor, exponent }, Self::Sum { .. }) => {
                exponent.dominates(&other.scaled(factor.recip()).log())
            }
            (Self::Power { factor, exponent }, Self::Power { factor: rival, exponent: low }) => {
                exponent.dominates(&low.plus(&Self::log_of(rival / factor)))
            }
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        if let (Some(left), Some(right)) = (self.exact_terms(), other.exact_terms()) {
            return Self::sum(left.iter().chain(right).copied(), true);
        }
        let (left, right) = (self.magnitude(), other.magnitude());
        match (&left, &right) {
            (Self::Sum { terms: left, .. }, Self::Sum { terms: right, .. }) => {
                Self::sum(left.iter().chain(right).copied(), false)
            }
            _ if right.flat() == Some(0.0) => left,
            _ => (left.absorbing(&right).or_else(|| right.absorbing(&left)))
                .unwrap_or_else(|| left.log().plus(&right.log()).exp2().scaled(2.0)),
        }
    }

    /// A multiple of this form that is at least its sum with a smaller one.
    fn absorbing(&self, small: &Self) -> Option<Self> {
        let share = [(-NEGLIGIBLE).exp2(), 1.0, NEGLIGIBLE.exp2()]
            .into_iter()
            .find(|share| self.dominates(&small.scaled(share.recip())))?;
        Some(self.scaled(1.0 + share))
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        self.times(&Self::constant(factor))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let product = |left: &[Term], right: &[Term], exact| {
            if left.len() * right.len() > MAX_TERMS {
                return Self::sum([majorant(left).times(majorant(right))], false);
            }
            Self::sum(left.iter().flat_map(|a| right.iter().map(|b| a.times(*b))), exact)
        };
        if let (Some(left), Some(right)) = (self.exact_terms(), other.exact_terms()) {
            return product(left, right, true);
        }
        match (self.magnitude(), other.magnitude()) {
            (Self::Sum { terms: left, .. }, Self::Sum { terms: right, .. }) => {
                product(&left, &right, false)
            }
            (Self::Power { factor, exponent }, rest) | (rest, Self::Power { factor, exponent }) => {
                let (factor, exponent) = match (rest.flat(), &rest) {
                    (Some(0.0), _) => return rest,
                    (Some(number), _) => (factor * number, exponent),
                    (_, Self::Power { factor: second, exponent: more }) => {
                        (factor * second, exponent.plus(more).into())
                    }
                    _ => (factor, exponent.plus(&rest.log()).into()),
                };
                if factor.is_normal() {
                    Self::Power { factor, exponent }
                } else {
                    Self::unbounded()
                }
            }
        }
    }

    fn power(&self, exponent: &Self) -> Self {
        match (self.exact_constant(), exponent.exact_constant(), self) {
            (Some(base @ 0.0..), Some(power @ 0.0..), _) if base.powf(power).is_normal() => {
                Self::constant(base.powf(power))
            }
            (Some(base @ 1.0..), ..) => exponent.scaled(base.log2()).exp2(),
            (_, Some(power @ 0.0..=MAX_EXPANDED_POWER), _) if power.fract() == 0.0 => {
                let factors = (1..).take_while(|&factor| f64::from(factor) <= power);
                factors.fold(Self::constant(1.0), |product, _| product.times(self))
            }
            (_, Some(power @ 0.0..), Self::Sum { terms, .. }) => {
                let Term { coefficient, degree, rate } = majorant(terms);
                let coefficient = coefficient.powf(power);
                Self::sum([Term { coefficient, degree: degree * power, rate: rate * power }], false)
            }
            _ => self.log().times(exponent).exp2(),
        }
    }

    /// At least the logarithm of the absolute value, and at least 0.
    fn log(&self) -> Self {
        match self {
            Self::Power { factor, exponent } => exponent.plus(&Self::log_of(*factor)).inexact(),
            Self::Sum { terms, .. } => {
                let Term { coefficient, degree, rate } = majorant(terms);
                // This power of n touches log n at the threshold, and lies above it from there on.
                let log_n = Term {
                    coefficient: FROM.log2() / 1f64.exp(),
                    degree: FROM.ln().recip(),
                    rate: 0.0,
                };
                (Self::log_of(coefficient).plus(&Self::sum([log_n], false).scaled(degree)))
                    .plus(&Self::length().scaled(rate.max(0.0)))
            }
        }
    }

    fn log_of(number: f64) -> Self {
        Self::constant(if number < 1.0 { 0.0 } else { number.log2() })
    }

    fn inexact(self) -> Self {
        match self {
            Self::Sum { terms, .. } => Self::Sum { terms, exact: false },
            power => power,
        }
    }

    fn exp2(&self) -> Self {
        if let Some(term) = self.exp2_of_linear() {
            return term;
        }
        if self.height() >= MAX_HEIGHT {
            return Self::unbounded();
        }
        Self::Power { factor: 1.0, exponent: self.magnitude().inexact().into() }
    }

    /// 2^(r·n + b) is a term, and so is a bound on 2 to the power of anything slower.
    fn exp2_of_linear(&self) -> Option<Self> {
        let Self::Sum { terms, exact } = self else { return None };
        let n = Term { coefficient: 1.0, degree: 1.0, rate: 0.0 };
        let (mut power, mut exact) = (Term::constant(1.0), *exact);
        for term in terms {
            match term.growth() {
                (0.0, 0.0) => power.coefficient = term.coefficient.exp2(),
                (0.0, 1.0) => power.rate += term.coefficient,
                _ if term.coefficient < 0.0 => exact = false,
                _ => (power.rate, exact) = (power.rate + term.peak_ratio(n), false),
            }
        }
        (power.rate.is_finite() && power.coefficient.is_normal()).then(|| Self::sum([power], exact))
    }
}
