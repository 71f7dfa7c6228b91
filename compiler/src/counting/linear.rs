//! The module C₀ of Section 6.2, which counts to n+1: the number m is the suffix of length m.
//!
//! No two of its rules overlap, so the systems built on it are deterministic.

use consfree_runtime::{Diagnostic, Tower};

use super::built_in::{BuiltIn, Number, Outline};
use super::growing;
use crate::builder::{Module, Modules};
use crate::cost::Calls;
use crate::expression::Expression;

const RULES: &str = "
    number = string

    seed(cs)          → cs
    zero(cs, xs)      → empty(xs)
    pred(cs, xs)      → tl(xs)
    inv(cs, xs)       → drop(cs, xs)
    suc(cs, xs)       → inv(cs, pred(cs, inv(cs, xs)))
    equal(cs, xs, ys) → eqLen(xs, ys)
";

pub(super) struct Linear;

impl BuiltIn for Linear {
    fn outline(&self) -> Outline {
        let (meaning, capacity) = ("n + 1: a suffix of the input", Expression::Length.plus_one());
        Outline { name: "lin", meaning, order: 1, sorts: 1, capacity }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.mark_indivisible();
        if module.modules() == Modules::Growing {
            return growing::write(module, growing::linear::RULES);
        }
        module.cite("Section 6.2");
        module.rules(RULES)
    }

    /// The paper's `suc` drops every letter of the input.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        let dropped = if modules == Modules::Paper { n as u64 } else { 0 };
        Calls::each(1, count * (Tower::from(dropped) + Tower::ONE))
    }

    fn form(&self, number: Number) -> String {
        format!("the suffix of that length, {}", number.components[0])
    }
}
