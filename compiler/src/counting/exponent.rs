//! Lemma 18: from a module π that counts to P, one that counts to 2^P at one order more.
//!
//! A number is a function F from the numbers of π to bits. Bit `[last]` is the least significant,
//! so every operation starts there, counts down, and stops as soon as it knows the answer.

use std::collections::BTreeSet;

use consfree_runtime::{Diagnostic, Tower};

use super::built_in::{BuiltIn, Number, Outline};
use super::counter::Counter;
use super::growing;
use crate::builder::{CountingModule, Module, Modules};
use crate::cost::Calls;

const RULES: &str = "
    number = π ⇒ bool

    seed(cs, [k])   → true
    inv(cs, F, [k]) → not(F · [k])

    zero' : [string × π × number] ⇒ bool
    ztest : [bool × bool × string × π × number] ⇒ bool
    zero(cs, F)       → zero'(cs, [last], F)
    zero'(cs, [k], F) → ztest(F · [k], [k = 0], cs, [k], F)
    ztest(true, b, cs, [k], F)      → false
    ztest(false, true, cs, [k], F)  → true
    ztest(false, false, cs, [k], F) → zero'(cs, [k-1], F)

    equal' : [string × π × number × number] ⇒ bool
    equal(cs, F, G)       → equal'(cs, [last], F, G)
    equal'(cs, [k], F, G) → and(iff(F · [k], G · [k]),
                                ifelse([k = 0], true, equal'(cs, [k-1], F, G)))

    # Bit z changes if no lower bit is 1, for pred, or is 0, for suc. The paper flips those bits
    # one by one, which makes a new function at each. This looks at F alone.
    pred' : [string × π × number × π] ⇒ bool
    pred(cs, F, [z])       → ifelse(zero(cs, F), false, pred'(cs, [last], F, [z]))
    pred'(cs, [k], F, [z]) → ifelse([k = z], not(F · [z]),
                                    ifelse(F · [k], F · [z], pred'(cs, [k-1], F, [z])))

    suc' : [string × π × number × π] ⇒ bool
    suc(cs, F, [z])       → ifelse(equal(cs, F, seed[cs]), true, suc'(cs, [last], F, [z]))
    suc'(cs, [k], F, [z]) → ifelse([k = z], not(F · [z]),
                                   ifelse(F · [k], suc'(cs, [k-1], F, [z]), F · [z]))
";

/// Two to the power of a module, at one order more (Lemma 18).
#[derive(Clone, Debug)]
pub struct Exp<Inner>(pub Inner);

impl<Inner: CountingModule> CountingModule for Exp<Inner> {
    fn name(&self) -> String {
        format!("exp({})", self.0.name())
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.import("π", &self.0)?;
        match module.modules() {
            Modules::Growing => growing::write(module, growing::exponent::RULES),
            Modules::Paper => {
                module.cite("Lemma 18");
                module.rules(RULES)
            }
        }
    }
}

impl BuiltIn for Exp<&Counter> {
    fn outline(&self) -> Outline {
        let inner = self.0.outline();
        Outline {
            name: "exp",
            meaning: "a function from the inner numbers to bits",
            order: inner.order + 1,
            sorts: inner.sorts.saturating_add(1),
            capacity: inner.capacity.exp2(),
        }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        Exp(self.0.clone()).define(module)
    }

    /// A growing number is made from another in one call, once each bit has been flipped at each
    /// place in each pass.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        if modules == Modules::Growing {
            let bits = count.log();
            let own = Calls::each(31, count) + Calls::each(16, bits * bits * bits);
            return own + self.0.calls(modules, n, bits + Tower::ONE);
        }
        let bits = self.0.capacity(n);
        Calls::each(22, count * bits) + self.0.calls(modules, n, bits)
    }

    fn form(&self, Number { value, length, modules, .. }: Number) -> String {
        let last = self.0.capacity(length).to_u64() - 1;
        let ones = (0..u64::BITS.into()).filter(|power| value >> power & 1 == 1);
        let places = ones.map(|power| if modules == Modules::Paper { last - power } else { power });
        let places = BTreeSet::from_iter(places);
        format!("the function on the numbers of {} that is true at {places:?}", self.0)
    }
}
