//! The module C₀ of Section 6.2, which counts to n+1: the number m is the suffix of length m.
//!
//! No two of its rules overlap, so the systems built on it are deterministic.

use consfree_runtime::Diagnostic;

use super::Module;

const RULES: &str = "
    number = string

    seed(cs)          → cs
    zero(cs, xs)      → empty(xs)
    pred(cs, xs)      → tl(xs)
    inv(cs, xs)       → drop(cs, xs)
    suc(cs, xs)       → inv(cs, pred(cs, inv(cs, xs)))
    equal(cs, xs, ys) → eqLen(xs, ys)
";

pub(super) fn define(module: &mut Module) -> Result<(), Diagnostic> {
    module.cite("Section 6.2");
    module.mark_indivisible();
    module.rules(RULES)
}
