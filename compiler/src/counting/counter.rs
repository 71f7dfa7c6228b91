//! Expressions that name a composition of the built-in counting modules.

use std::fmt;
use std::hash::{Hash, Hasher};

use consfree_runtime::Diagnostic;

use super::{CountingModule, Exp, Module, Pair, Product, base, constant, linear};

/// A counter, which holds the numbers 0 to P(n)−1 on a word of length n.
///
/// It parses from and displays as an expression such as `2*exp(base^2)`. Counters that differ
/// only in how their products are bracketed are equal, and compile to the same rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Counter {
    /// `base`: P(n) = 2^(n+1), at order 1.
    Base,
    /// `lin`: P(n) = n + 1, at order 1.
    Lin,
    /// A number c ≥ 1: P(n) = c, at order 1.
    Constant(u64),
    /// `A*B`: the product, at the larger order. A is the more significant.
    Product(Box<Counter>, Box<Counter>),
    /// `exp(A)`: 2^A, at one order more.
    Exp(Box<Counter>),
    /// `pair(A)`: 2^A, at the same order, with product types.
    Pair(Box<Counter>),
}

/// The largest constant that is one digit.
pub(super) const RADIX: u64 = 10;

impl Counter {
    /// The most sorts that the type of a number may mention. The system's text grows with its cube.
    pub const MAX_SIZE: usize = 128;

    /// The order of the counting module, and so of every system built on it.
    pub fn order(&self) -> usize {
        match self {
            Self::Base | Self::Lin | Self::Constant(_) => 1,
            Self::Product(high, low) => high.order().max(low.order()),
            Self::Exp(inner) => inner.order() + 1,
            Self::Pair(inner) => inner.order(),
        }
    }

    /// The factors that are not themselves products, the most significant first.
    pub fn factors(&self) -> Vec<&Counter> {
        let (mut factors, mut pending) = (Vec::new(), vec![self]);
        while let Some(counter) = pending.pop() {
            match counter {
                Self::Product(high, low) => pending.extend([&**low, &**high]),
                factor => factors.push(factor),
            }
        }
        factors
    }

    /// The product of at least one factor, as a balanced tree.
    pub(super) fn product_of(factors: &[&Counter]) -> Counter {
        match factors.split_at(factors.len() / 2) {
            ([], only) => only[0].clone(),
            (high, low) => {
                Self::Product(Self::product_of(high).into(), Self::product_of(low).into())
            }
        }
    }

    /// Fails if the counter holds no number, or is larger than [`Self::MAX_SIZE`].
    pub fn check(&self) -> Result<(), Diagnostic> {
        let (mut size, mut pending) = (0, vec![(self, 1)]);
        while let Some((counter, copies)) = pending.pop() {
            match counter {
                Self::Constant(0) => {
                    return Err(Diagnostic::error("the counter `0` holds no number")
                        .with_hint("a constant is at least 1"));
                }
                Self::Base => size += 2 * copies,
                Self::Lin => size += copies,
                Self::Constant(count) => size += copies * digits(count - 1).len(),
                Self::Product(high, low) => pending.extend([(&**high, copies), (&**low, copies)]),
                Self::Exp(inner) => {
                    size += copies;
                    pending.push((inner, copies));
                }
                Self::Pair(inner) => pending.push((inner, 2 * copies)),
            }
            if size.max(copies) > Self::MAX_SIZE {
                return Err(too_large());
            }
        }
        Ok(())
    }
}

impl CountingModule for Counter {
    fn name(&self) -> String {
        self.to_string()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        self.check()?;
        // Balancing lets the two halves of a power share their rules.
        match Self::product_of(&self.factors()) {
            Self::Base => base::define(module),
            Self::Lin => linear::define(module),
            Self::Constant(count) => constant::define(module, count),
            Self::Product(high, low) => Product(*high, *low).define(module),
            Self::Exp(inner) => Exp(*inner).define(module),
            Self::Pair(inner) => Pair(*inner).define(module),
        }
    }
}

/// The digits of a number, the most significant first.
pub(super) fn digits(number: u64) -> Vec<u64> {
    let prefixes = std::iter::successors(Some(number), |&n| (n >= RADIX).then_some(n / RADIX));
    let mut digits: Vec<u64> = prefixes.map(|prefix| prefix % RADIX).collect();
    digits.reverse();
    digits
}

pub(super) fn too_large() -> Diagnostic {
    let limit = Counter::MAX_SIZE;
    Diagnostic::error(format!("the counter is too large: a number would have over {limit} parts"))
        .with_hint("`exp(A)` counts much further than a power of A, with fewer rules")
}

impl fmt::Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Base => f.pad("base"),
            Self::Lin => f.pad("lin"),
            Self::Constant(count) => f.pad(&count.to_string()),
            Self::Exp(inner) => f.pad(&format!("exp({inner})")),
            Self::Pair(inner) => f.pad(&format!("pair({inner})")),
            Self::Product(..) => {
                let factors: Vec<String> = self.factors().iter().map(|f| f.to_string()).collect();
                let powers = factors.chunk_by(|a, b| a == b).map(|run| match run {
                    [factor] => factor.clone(),
                    _ => format!("{}^{}", run[0], run.len()),
                });
                f.pad(&powers.collect::<Vec<_>>().join("*"))
            }
        }
    }
}

impl PartialEq for Counter {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Counter {}

impl Hash for Counter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_string().hash(state);
    }
}
