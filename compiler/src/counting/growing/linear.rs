//! A growing module that counts to n+1. As in Section 6.2, m is the suffix of length m.
//!
//! Only `inv` is new. It has one operand and recurses on it, so each number adds one statement,
//! where `drop` adds n.

pub(in crate::counting) const RULES: &str = "
    number = string

    first  : [string] ⇒ string
    islast : [string × string] ⇒ bool
    first(cs)      → nil
    islast(cs, xs) → empty(inv(cs, xs))

    seed(cs)          → cs
    zero(cs, xs)      → empty(xs)
    pred(cs, xs)      → tl(xs)
    inv(cs, nil)      → cs
    inv(cs, a(xs))    → tl(inv(cs, xs))   for a ∈ I
    suc(cs, xs)       → inv(cs, pred(cs, inv(cs, xs)))
    equal(cs, xs, ys) → eqLen(xs, ys)
";
