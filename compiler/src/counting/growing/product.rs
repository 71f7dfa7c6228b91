//! The product of Lemma 17, with `suc` and the two ends taken from the factors' own.

use consfree_runtime::Diagnostic;

use crate::builder::Module;

const RULES: &str = "
    first  : [string] ⇒ number
    islast : [string × number] ⇒ bool
    first[cs]        → (first_π[cs], first_ρ[cs])
    islast(cs, u, v) → and(islast_ρ(cs, v), islast_π(cs, u))

    suc[cs, u, v] → ifelse(islast_ρ(cs, v),
                           (suc_π[cs, u], ifelse(islast_π(cs, u), v, first_ρ[cs])),
                           (u, suc_ρ[cs, v]))
";

/// The rules that both products share must have been written.
pub(in crate::counting) fn write(module: &mut Module) -> Result<(), Diagnostic> {
    module.cite("growing");
    module.mark_ends();
    module.rules(RULES)
}
