//! Expressions that name a composition of counting modules.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use consfree_runtime::{Diagnostic, Tower};
use itertools::Itertools;

use super::base::{self, Base};
use super::constant::{Constant, RADIX};
use super::exponent::{self, Exp};
use super::instance::Instance;
use super::linear::{self, Linear};
use super::pair::Pair;
use super::part::{Number, Outline, Part};
use super::product::Product;
use crate::builder::{CountingModule, Module, Modules};
use crate::cost::Calls;
use crate::expression::Expression;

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
    /// `name` or `name(A, B)`: a module of a [`Library`](super::Library), whose laws are assumed.
    File(Arc<Instance>),
}

impl Counter {
    /// The most sorts that the type of a number may mention. The system's text grows with its cube.
    pub const MAX_SIZE: usize = 128;

    /// Puts a question to the outermost module.
    fn ask<T>(&self, question: impl FnOnce(&dyn Part) -> T) -> T {
        match self {
            Self::Base => question(&Base),
            Self::Lin => question(&Linear),
            &Self::Constant(count) => question(&Constant(count)),
            Self::Product(high, low) => question(&Product(&**high, &**low)),
            Self::Exp(inner) => question(&Exp(&**inner)),
            Self::Pair(inner) => question(&Pair(&**inner)),
            Self::File(instance) => question(&**instance),
        }
    }

    pub(crate) fn outline(&self) -> Outline {
        self.ask(|module| module.outline())
    }

    /// The order of the counting module, and so of every system built on it.
    pub fn order(&self) -> usize {
        self.outline().order
    }

    /// P(n): how many numbers it holds on a word of `n` letters.
    pub fn capacity(&self, n: usize) -> Tower {
        let of_file = |file: &Instance| Some(Expression::constant(file.capacity(n)));
        self.expression(&of_file).expect("each file has one").at(n).or_zero()
    }

    /// P for every length at once, unless that rests on what a file says of itself.
    pub(crate) fn proved_capacity(&self) -> Option<Expression> {
        self.expression(&|_| None)
    }

    fn expression(&self, of_file: &dyn Fn(&Instance) -> Option<Expression>) -> Option<Expression> {
        let of = |part: &Self| part.expression(of_file);
        Some(match self {
            Self::Base => base::FILE.capacity([]),
            Self::Lin => linear::FILE.capacity([]),
            &Self::Constant(count) => Expression::Number(count as f64),
            Self::Product(high, low) => Expression::Product(of(high)?.into(), of(low)?.into()),
            Self::Exp(inner) => exponent::FILE.capacity([of(inner)?]),
            Self::Pair(inner) => of(inner)?.exp2(),
            Self::File(instance) => of_file(instance)?,
        })
    }

    /// All its parts that come from files, itself included. Each is there once, after its own parts.
    pub fn files(&self) -> Vec<&Counter> {
        let inner = self.parts().into_iter().flat_map(Self::files);
        inner.chain(matches!(self, Self::File(_)).then_some(self)).unique().collect()
    }

    /// The outermost of those. If they count, so does the whole.
    pub(crate) fn assumed(&self) -> Vec<&Counter> {
        match self {
            Self::File(_) => vec![self],
            _ => self.parts().into_iter().flat_map(Self::assumed).unique().collect(),
        }
    }

    /// The most bits in a number that is a function or a set over another module's numbers.
    pub(crate) fn bits(&self, n: usize) -> Option<Tower> {
        let powers =
            self.factors().into_iter().filter(|it| matches!(it, Self::Exp(_) | Self::Pair(_)));
        powers.map(|power| power.capacity(n).log()).reduce(Tower::max)
    }

    /// Those of counting through its first `count` numbers, all of which it holds on `n` letters.
    pub(crate) fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        self.ask(|module| module.calls(modules, n, count.max(Tower::ONE)))
    }

    /// How it represents a number: a line for itself, and indented ones for its factors.
    pub(crate) fn describe(&self, number: Number) -> Vec<String> {
        let form = self.ask(|module| module.form(number));
        let mut lines = vec![format!("{self} holds {} as {form}", number.value)];
        if let Self::Product(high, low) = self {
            let [first, second] = Product(&**high, &**low).split(number);
            let below = [high.describe(first), low.describe(second)].concat();
            lines.extend(below.iter().map(|line| format!("  {line}")));
        }
        lines
    }

    /// The counters that it is made of.
    pub(crate) fn parts(&self) -> Vec<&Counter> {
        match self {
            Self::Base | Self::Lin | Self::Constant(_) => Vec::new(),
            Self::Product(..) => self.factors(),
            Self::Exp(inner) | Self::Pair(inner) => vec![inner],
            Self::File(instance) => instance.inner.iter().collect(),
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
    pub(crate) fn product_of(factors: &[&Counter]) -> Counter {
        match factors.split_at(factors.len() / 2) {
            ([], only) => only[0].clone(),
            (high, low) => {
                Self::Product(Self::product_of(high).into(), Self::product_of(low).into())
            }
        }
    }

    /// The counter whose numbers are so many decimal digits.
    pub(crate) fn digits(places: usize) -> Counter {
        Self::product_of(&vec![&Self::Constant(RADIX); places])
    }

    /// Fails if the counter holds no number, or is larger than [`Self::MAX_SIZE`].
    pub fn check(&self) -> Result<(), Diagnostic> {
        let (mut pending, mut seen) = (vec![self], 0);
        // Counting the modules first bounds the recursion that counts the sorts.
        while let Some(counter) = pending.pop() {
            if matches!(counter, Self::Constant(0)) {
                return Err(Diagnostic::error("the counter `0` holds no number")
                    .with_hint("a constant is at least 1"));
            }
            pending.extend(counter.parts());
            seen += 1;
            if seen + pending.len() > 2 * Self::MAX_SIZE {
                return Err(too_large());
            }
        }
        if self.outline().sorts > Self::MAX_SIZE { Err(too_large()) } else { Ok(()) }
    }
}

impl CountingModule for Counter {
    fn name(&self) -> String {
        self.to_string()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        self.check()?;
        // Balancing lets the two halves of a power share their rules.
        Self::product_of(&self.factors()).ask(|outermost| outermost.write(module))
    }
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
            Self::File(instance) => f.pad(&instance.name()),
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

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(counter: &str, n: usize) -> String {
        counter.parse::<Counter>().unwrap().capacity(n).to_string()
    }

    #[test]
    fn capacities_print_as_towers() {
        assert_eq!(shown("3*lin^2", 4), "75");
        assert_eq!(shown("base^4", 8), "2^36");
        assert_eq!(shown("exp(base)", 16), "2^2^17");
        assert_eq!(shown("3*exp(base)", 10), "2^2049.6");
        assert_eq!(shown("exp(exp(exp(base)))", 16), "2^2^2^2^17");
        assert_eq!(shown("pair(pair(lin))", 2), "256");
        assert_eq!(shown("base", usize::MAX), "2^2^64");
    }
}
