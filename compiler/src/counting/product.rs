//! Lemma 17: from modules that count to N and to M, one that counts to N·M.
//!
//! The number u·M + v is the components of u followed by those of v (repair 8).

use consfree_runtime::Diagnostic;

use super::{CountingModule, Module};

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
        module.cite("Lemma 17");
        module.import("π", &self.0)?;
        module.import("ρ", &self.1)?;
        module.rules(RULES)
    }
}
