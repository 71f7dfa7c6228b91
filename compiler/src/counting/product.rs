//! Lemma 17: from modules that count to N and to M, one that counts to N·M.
//!
//! The number u·M + v is the components of u followed by those of v (repair 8).

use consfree_runtime::{Diagnostic, Tower};

use super::counter::Counter;
use super::growing;
use super::part::{Number, Outline, Part};
use crate::builder::{CountingModule, Module, Modules};
use crate::cost::Calls;

const RULES: &str = "
    number = π × ρ

    seed[cs]              → (seed_π[cs], seed_ρ[cs])
    inv[cs, u, v]         → (inv_π[cs, u], inv_ρ[cs, v])
    zero(cs, u, v)        → and(zero_ρ(cs, v), zero_π(cs, u))
    equal(cs, u, v, w, x) → and(equal_ρ(cs, v, x), equal_π(cs, u, w))

    # When u can go no further, v must stay where it is and not wrap round (repair 7).
    ptest : [bool × string × π × ρ] ⇒ number
    pred[cs, u, v]         → ptest[zero_ρ(cs, v), cs, u, v]
    ptest[false, cs, u, v] → (u, pred_ρ[cs, v])
    ptest[true, cs, u, v]  → (pred_π[cs, u], ifelse([u = 0], v, seed_ρ[cs]))
";

const SUCCESSOR: &str = "
    suctest : [bool × string × π × ρ] ⇒ number
    nul     : [string] ⇒ ρ
    suc[cs, u, v]            → suctest[equal_ρ(cs, v, seed_ρ[cs]), cs, u, v]
    suctest[false, cs, u, v] → (u, suc_ρ[cs, v])
    suctest[true, cs, u, v]  → (suc_π[cs, u], ifelse([u = last], v, nul[cs]))
    nul[cs] → inv_ρ[cs, seed_ρ[cs]]
";

/// The product of two modules (Lemma 17). The first is the more significant.
#[derive(Clone, Debug)]
pub struct Product<High, Low>(pub High, pub Low);

impl<High: CountingModule, Low: CountingModule> CountingModule for Product<High, Low> {
    fn name(&self) -> String {
        format!("({})*({})", self.0.name(), self.1.name())
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.import("π", &self.0)?;
        module.import("ρ", &self.1)?;
        module.rules(RULES)?;
        match module.modules() {
            Modules::Growing => growing::write(module, growing::product::RULES),
            Modules::Paper => {
                module.cite("Lemma 17");
                module.rules(SUCCESSOR)
            }
        }
    }
}

impl Part for Product<&Counter, &Counter> {
    fn outline(&self) -> Outline {
        let (high, low) = (self.0.outline(), self.1.outline());
        Outline {
            kind: "product",
            meaning: "its factors’ numbers, side by side",
            order: high.order.max(low.order),
            sorts: high.sorts.saturating_add(low.sorts),
        }
    }

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic> {
        Product(self.0.clone(), self.1.clone()).define(module)
    }

    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls {
        let low = count.min(self.1.capacity(n));
        let high = count.log().abs_diff(low.log()).exp2();
        self.0.calls(modules, n, high) + self.1.calls(modules, n, low)
    }

    fn form(&self, number: Number) -> String {
        let [high, low] = self.split(number);
        format!("{} × {} + {}", high.value, self.1.capacity(number.length), low.value)
    }
}

impl Product<&Counter, &Counter> {
    /// The numbers of the two factors.
    pub(super) fn split<'a>(&self, number: Number<'a>) -> [Number<'a>; 2] {
        let width = |factor: &Counter| number.roles.modules[&factor.name()].get("seed").len();
        let (high, low) = number.components.split_at(self.0.factors().into_iter().map(width).sum());
        let radix = self.1.capacity(number.length).to_u64();
        [
            Number { value: number.value / radix, components: high, ..number },
            Number { value: number.value % radix, components: low, ..number },
        ]
    }
}
