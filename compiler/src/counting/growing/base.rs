//! A growing module that counts to 2^(n+1), at order 1.
//!
//! The suffix of length k names bit k, and bit 0 is the least significant. A number is (h, s, t):
//! h is its highest 1, or 0 if it has none. As in Lemma 16, s reduces to the bits that are 1 and t
//! to those that are 0, but only up to h.

/// The module π is `lin`.
pub(in crate::counting) const RULES: &str = "
    number = π × string × string

    either : [string × string] ⇒ string
    ⊥      : string
    either(x, z) → x
    either(x, z) → z
    ⊥ → ⊥

    # All the bits below k, and those in s that are above k.
    below : [π] ⇒ string
    above : [π × string] ⇒ string
    below(nil)      → ⊥
    below(a(xs))    → either(xs, below(xs))                   for a ∈ I
    above(k, nil)   → ⊥
    above(k, a(xs)) → ifelse(empty(drop(k, xs)), a(xs), ⊥)   for a ∈ I

    # Only one of s and t can reach k. Any other choice gets stuck.
    bitset : [π × string × string] ⇒ bool
    is     : [π × string] ⇒ bool
    test   : [bool × bool] ⇒ bool
    bitset(k, s, t) → test(is(k, s), is(k, t))
    is(k, nil)      → empty(k)
    is(k, a(xs))    → eqLen(k, a(xs))   for a ∈ I
    test(true, x) → true
    test(x, true) → false

    # The lowest bit from k to h that is in s, or else h.
    lowest : [string × π × π × string × string] ⇒ π
    lowest(cs, k, h, s, t) → ifelse(bitset(k, s, t), k,
                                    ifelse([k = h], h, lowest(cs, [k+1], h, s, t)))

    first  : [string] ⇒ number
    islast : [string × number] ⇒ bool
    first[cs]           → (nil, ⊥, nil)
    seed[cs]            → (cs, either(cs, below(cs)), ⊥)
    zero(cs, h, s, t)   → and([h = 0], not(bitset(h, s, t)))
    islast(cs, h, s, t) → and([h = last], bitset(lowest(cs, nil, h, t, s), s, t))

    # Flip the bits up to and including j, the lowest 1. If that is h, the number gets shorter.
    pred' : [string × π × number] ⇒ number
    pred[cs, h, s, t]     → ifelse([h = 0], first[cs], pred'[cs, lowest(cs, nil, h, s, t), h, s, t])
    pred'[cs, j, h, s, t] → ifelse([j = h], ([h-1], below(h), ⊥),
                                   (h, either(below(j), above(j, s)), either(j, above(j, t))))

    # The same with j the lowest 0. If there is none, the number gets longer.
    suc' : [string × π × number] ⇒ number
    suc[cs, h, s, t]     → suc'[cs, lowest(cs, nil, h, t, s), h, s, t]
    suc'[cs, j, h, s, t] → ifelse(bitset(j, s, t),
                                  ifelse([h = last], (h, s, t), ([h+1], [h+1], below([h+1]))),
                                  (h, either(j, above(j, s)), either(below(j), above(j, t))))

    equal' : [string × π × π × string × string × string × string] ⇒ bool
    equal(cs, h, s, t, g, u, v)  → and([h = g], equal'(cs, nil, h, s, t, u, v))
    equal'(cs, k, h, s, t, u, v) → and(iff(bitset(k, s, t), bitset(k, u, v)),
                                       ifelse([k = h], true, equal'(cs, [k+1], h, s, t, u, v)))

    # Swap s and t, with the bits above h now 1, and drop leading 0s.
    trim : [string × π × string × string] ⇒ number
    inv[cs, h, s, t]  → trim[cs, cs, either(t, above(h, seed^2(cs))), s]
    trim[cs, k, s, t] → ifelse(bitset(k, s, t), (k, s, upto(k, t)),
                               ifelse([k = 0], first[cs], trim[cs, [k-1], s, t]))
    upto : [π × string] ⇒ string
    upto(k, nil)   → nil
    upto(k, a(xs)) → ifelse(empty(drop(k, xs)), ⊥, a(xs))   for a ∈ I
";
