//! Lemma 16: a first-order module that counts to 2^(n+1).
//!
//! Each of the n+1 suffixes of the input names a bit, and the whole input names the least
//! significant. A number is two terms (s, t): s reduces to the suffixes whose bit is 1, and t to
//! the others. Neither is ever evaluated for good, so every copy can make its own choice.

use consfree_runtime::{Diagnostic, Tower};

use super::built_in::BuiltIn;
use super::growing;
use crate::builder::{CountingModule, Module, Modules};
use crate::cost::{Cost, Price};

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

/// A new number.
const NUMBER: Price = Price { microseconds: 15.0, bytes: 700.0 };
/// The same, for each pair of suffixes.
const NUMBER_AND_PAIR: Price = Price { microseconds: 0.003, bytes: 0.01 };
/// Each pair of suffixes once more, for comparing them and for the first number.
const PAIR: Price = Price { microseconds: 0.5, bytes: 80.0 };

/// A new growing number, for each bit that it has in use.
const GROWING_BIT: Price = Price { microseconds: 0.5, bytes: 40.0 };

/// It holds the module `lin`, whose numbers are the suffixes.
pub(super) struct Base<Suffixes>(pub(super) Suffixes);

impl<Suffixes: CountingModule> BuiltIn for Base<Suffixes> {
    fn describe(&self) -> (&'static str, &'static str) {
        ("base", "2ⁿ⁺¹: a set of suffixes of the input")
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        if module.modules() == Modules::Growing {
            return growing::base::write(module, &self.0);
        }
        module.cite("Lemma 16");
        module.rules(RULES)
    }

    fn order(&self) -> usize {
        1
    }

    fn sorts(&self) -> usize {
        2
    }

    fn capacity(&self, n: usize) -> Tower {
        Tower::new(n as f64 + 1.0).exp2()
    }

    fn bits(&self, _: usize) -> Option<Tower> {
        None
    }

    fn charge(&self, cost: &mut Cost, n: usize, count: Tower) {
        if cost.modules() == Modules::Growing {
            return cost.add(GROWING_BIT, count * (count.log() + Tower::ONE));
        }
        let pairs = Tower::new((n as f64 + 1.0).powi(2));
        cost.add(NUMBER, count);
        cost.add(NUMBER_AND_PAIR, count * pairs);
        cost.add(PAIR, pairs);
    }
}
