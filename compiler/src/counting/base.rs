//! Lemma 16: a first-order module that counts to 2^(n+1).
//!
//! Each of the n+1 suffixes of the input names a bit, and the whole input names the least
//! significant. A number is two terms (s, t): s reduces to the suffixes whose bit is 1, and t to
//! the others. Neither is ever evaluated for good, so every copy can make its own choice.

use consfree_runtime::{Diagnostic, Tower};

use super::built_in::{BuiltIn, Number, Outline};
use super::counter::Counter;
use super::growing;
use crate::builder::{Module, Modules};
use crate::cost::Calls;

const RULES: &str = "
    number = string × string

    either : [string × string] ⇒ string
    ⊥      : string
    either(x, z) → x
    either(x, z) → z
    ⊥ → ⊥

    all : [string × string] ⇒ string
    seed^1(cs) → all(cs, ⊥)
    seed^2(cs) → ⊥
    all(nil, q)   → either(nil, q)
    all(a(xs), q) → all(xs, either(a(xs), q))   for a ∈ I

    inv^1(cs, s, t) → t
    inv^2(cs, s, t) → s   # repair 6

    # Only one of s and t can reach a suffix as long as xs. Any other choice gets stuck.
    bitset : [string × string × string] ⇒ bool
    test   : [bool × bool] ⇒ bool
    bitset(xs, s, t) → test(eqLen(xs, s), eqLen(xs, t))
    test(true, x) → true
    test(x, true) → false

    zo : [string × string × string × bool] ⇒ bool
    zero(xs, s, t) → zo(xs, s, t, bitset(xs, s, t))
    zo(xs, s, t, true)     → false
    zo(a(xs), s, t, false) → zero(xs, s, t)   for a ∈ I
    zo(nil, s, t, false)   → true

    # The suffixes in s that are shorter than xs. The paper tests for each suffix whether it is
    # in s, at n steps a test. Matching on s sifts them all in one pass.
    copy : [string × string] ⇒ string
    copy(xs, nil)   → ifelse(empty(xs), ⊥, nil)
    copy(xs, a(ys)) → ifelse(empty(drop(xs, a(ys))), ⊥, a(ys))   for a ∈ I

    # Flip the bits up to and including the lowest 1, and copy the rest.
    pz    : [string × string × string × bool] ⇒ number
    pmain : [string × string × string × bool] ⇒ number
    pred[cs, s, t] → pz[cs, s, t, zero(cs, s, t)]
    pz[cs, s, t, true]  → (s, t)
    pz[cs, s, t, false] → pmain[cs, s, t, bitset(cs, s, t)]
    pmain^1(xs, s, t, true)  → copy(xs, s)
    pmain^2(xs, s, t, true)  → either(xs, copy(xs, t))
    pmain^1(xs, s, t, false) → either(xs, pmain^1(tl(xs), s, t, bitset(tl(xs), s, t)))
    pmain^2(xs, s, t, false) → pmain^2(tl(xs), s, t, bitset(tl(xs), s, t))

    suc^1(cs, s, t) → pred^2(cs, t, s)
    suc^2(cs, s, t) → pred^1(cs, t, s)

    equal(xs, s, t, u, v) → and(iff(bitset(xs, s, t), bitset(xs, u, v)),
                                ifelse(empty(xs), true, equal(tl(xs), s, t, u, v)))
";

pub(super) struct Base;

impl BuiltIn for Base {
    fn outline(&self) -> Outline {
        let capacity = Counter::Lin.outline().capacity.exp2();
        let meaning = "2ⁿ⁺¹: a set of suffixes of the input";
        Outline { name: "base", meaning, order: 1, sorts: 2, capacity }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        if module.modules() == Modules::Growing {
            module.import("π", &Counter::Lin)?;
            return growing::write(module, growing::base::RULES);
        }
        module.cite("Lemma 16");
        module.rules(RULES)
    }

    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        if modules == Modules::Growing {
            return Calls::each(6, count).on_sets_of(count.log() + Tower::ONE);
        }
        // Every two suffixes are also compared, one element with one.
        let suffixes = Counter::Lin.capacity(n);
        Calls::each(24, count).on_sets_of(suffixes)
            + Calls::each(2, suffixes * suffixes).on_sets_of(Tower::ONE)
    }

    fn form(&self, number: Number) -> String {
        let [ones, zeros] = number.components.last_chunk().expect("a number ends with s and t");
        format!("a 1 at the suffixes {ones}, and a 0 at {zeros}")
    }
}
