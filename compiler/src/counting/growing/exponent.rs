//! A growing module that counts to 2^P, from a module π that counts to P, at one order more.
//!
//! The number k of π names bit k, and bit 0 is the least significant. A number is (h, F): F gives
//! its bits, as in Lemma 18, and h is its highest 1, or 0 if it has none.

pub(in crate::counting) const RULES: &str = "
    type bits = π ⇒ bool
    number = π × bits

    all : [bool] ⇒ bits
    all(b, [k]) → b

    # The lowest bit from k to h that is b, or else h.
    lowest : [string × bool × π × π × bits] ⇒ π
    lowest[cs, b, [k], [h], F] → ifelse(iff(b, F · [k]), [k],
                                        ifelse([k = h], [h], lowest[cs, b, [k+1], [h], F]))

    # F with the bits up to and including j flipped.
    flip : [string × π × bits] ⇒ bits
    upto : [string × π × π] ⇒ bool
    flip(cs, [j], F, [k]) → ifelse(upto(cs, [j], [k]), not(F · [k]), F · [k])
    upto(cs, [j], [k])    → ifelse([k = 0], true, ifelse([j = 0], false, upto(cs, [j-1], [k-1])))

    first  : [string] ⇒ number
    islast : [string × number] ⇒ bool
    first[cs]          → ([0], all[false])
    seed[cs]           → ([last], all[true])
    zero(cs, [h], F)   → and([h = 0], not(F · [h]))
    islast(cs, [h], F) → and([h = last], F · lowest[cs, false, [0], [h], F])

    # Flip up to j, the lowest 1. If that is h, the number gets shorter.
    pred' : [string × π × number] ⇒ number
    pred[cs, [h], F]       → ifelse([h = 0], first[cs], pred'[cs, lowest[cs, true, [0], [h], F], [h], F])
    pred'[cs, [j], [h], F] → (ifelse([j = h], [h-1], [h]), flip[cs, [j], F])

    # Flip up to j, the lowest 0. If there is none, the number gets longer.
    suc' : [string × π × number] ⇒ number
    suc[cs, [h], F]       → suc'[cs, lowest[cs, false, [0], [h], F], [h], F]
    suc'[cs, [j], [h], F] → ifelse(F · [j], ifelse([h = last], ([h], F), ([h+1], flip[cs, [h+1], F])),
                                   ([h], flip[cs, [j], F]))

    equal' : [string × π × π × bits × bits] ⇒ bool
    equal(cs, [h], F, [g], G)  → and([h = g], equal'(cs, [0], [h], F, G))
    equal'(cs, [k], [h], F, G) → and(iff(F · [k], G · [k]),
                                     ifelse([k = h], true, equal'(cs, [k+1], [h], F, G)))

    # Flip every bit, and look for the highest 1 from the top.
    highest : [string × π × bits] ⇒ π
    inv[cs, [h], F]     → (highest[cs, [last], flip[cs, [last], F]], flip[cs, [last], F])
    highest[cs, [k], F] → ifelse(F · [k], [k], ifelse([k = 0], [k], highest[cs, [k-1], F]))
";
