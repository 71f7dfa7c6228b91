//! The module C₀ of Section 6.2, which counts to n+1: the number m is the suffix of length m.
//!
//! No two of its rules overlap, so the systems built on it are deterministic.

use consfree_runtime::{Diagnostic, Tower};

use super::built_in::{BuiltIn, DIGIT};
use super::growing;
use crate::builder::{Module, Modules};
use crate::cost::{Cost, Price};

const RULES: &str = "
    number = string

    seed(cs)          → cs
    zero(cs, xs)      → empty(xs)
    pred(cs, xs)      → tl(xs)
    inv(cs, xs)       → drop(cs, xs)
    suc(cs, xs)       → inv(cs, pred(cs, inv(cs, xs)))
    equal(cs, xs, ys) → eqLen(xs, ys)
";

/// One letter that the paper's `suc` drops.
const DROP: Price = Price { microseconds: 0.1, bytes: 6.0 };

pub(super) struct Linear;

impl BuiltIn for Linear {
    fn describe(&self) -> (&'static str, &'static str) {
        ("lin", "n + 1: a suffix of the input")
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        if module.modules() == Modules::Growing {
            return growing::linear::write(module);
        }
        module.cite("Section 6.2");
        module.mark_indivisible();
        module.rules(RULES)
    }

    fn order(&self) -> usize {
        1
    }

    fn sorts(&self) -> usize {
        1
    }

    fn capacity(&self, n: usize) -> Tower {
        Tower::new(n as f64 + 1.0)
    }

    fn bits(&self, _: usize) -> Option<Tower> {
        None
    }

    fn charge(&self, cost: &mut Cost, n: usize, count: Tower) {
        cost.add(DIGIT, count);
        if cost.modules() == Modules::Paper {
            cost.add(DROP, count * self.capacity(n));
        }
    }
}
