//! The product of Lemma 17, with `suc` and the two ends taken from the factors' own.

/// They follow the rules that both products share.
pub(in crate::counting) const RULES: &str = "
    first  : [string] ⇒ number
    islast : [string × number] ⇒ bool
    first[cs]        → (first_π[cs], first_ρ[cs])
    islast(cs, u, v) → and(islast_ρ(cs, v), islast_π(cs, u))

    suc[cs, u, v] → ifelse(islast_ρ(cs, v),
                           (suc_π[cs, u], ifelse(islast_π(cs, u), v, first_ρ[cs])),
                           (u, suc_ρ[cs, v]))
";
