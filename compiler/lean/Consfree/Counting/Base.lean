import Consfree.Counting.Binary
import Consfree.Counting.Choice
/-!
# Lemma 16: a first-order module that counts to `2^(n+1)`

Each suffix of the input names a bit, and the whole input names the least significant. A number is
two terms: `s` reaches the suffixes whose bit is 1, and `t` the others. The rules are those of
`machines/base.module`, with the rules for `f¹` and `f²` written as one.
-/
namespace Consfree
open Notation Binary
variable [Prelude]

structure Base extends Operations [⟨0, Prelude.ifString⟩, ⟨0, Prelude.ifString⟩], Choice where
  (all copy : Function .string)
  (bitset zo : Function .bool)
  (pz pmain : Function [⟨0, Prelude.ifString⟩, ⟨0, Prelude.ifString⟩])
  noEnds : knowsItsEnds = false
  and : HasAnd
  iff : HasIff
  drop : HasDrop
  eqLen : HasEqLen
  seed_rule : ⟪seed[cs] → (all(cs, bot), bot)⟫
  all_nil : ⟪all(nil, q) → either(nil, q)⟫
  all_letter : ∀ a ∈ system.alphabet, ⟪all(a(xs), q) → all(xs, either(a(xs), q))⟫
  inv_rule : ⟪inv[cs, s, t] → (t, s)⟫
  bitset_rule : ⟪bitset(xs, s, t) → test(eqLen(xs, s), eqLen(xs, t))⟫
  zero_rule : ⟪zero(xs, s, t) → zo(xs, s, t, bitset(xs, s, t))⟫
  zo_true : ⟪zo(xs, s, t, true) → false⟫
  zo_letter : ∀ a ∈ system.alphabet, ⟪zo(a(xs), s, t, false) → zero(xs, s, t)⟫
  zo_nil : ⟪zo(nil, s, t, false) → true⟫
  copy_nil : ⟪copy(xs, nil) → ifelse(empty(xs), bot, nil)⟫
  copy_letter : ∀ a ∈ system.alphabet,
    ⟪copy(xs, a(ys)) → ifelse(empty(drop(xs, a(ys))), bot, a(ys))⟫
  pred_rule : ⟪pred[cs, s, t] → pz[cs, s, t, zero(cs, s, t)]⟫
  pz_true : ⟪pz[cs, s, t, true] → (s, t)⟫
  pz_false : ⟪pz[cs, s, t, false] → pmain[cs, s, t, bitset(cs, s, t)]⟫
  pmain_true : ⟪pmain[xs, s, t, true] → (copy(xs, s), either(xs, copy(xs, t)))⟫
  pmain_false : ⟪pmain[xs, s, t, false] →
    (either(xs, pmain^1(tl(xs), s, t, bitset(tl(xs), s, t))),
      pmain^2(tl(xs), s, t, bitset(tl(xs), s, t)))⟫
  suc_rule : ⟪suc[cs, s, t] → (pred^2(cs, t, s), pred^1(cs, t, s))⟫
  equal_rule : ⟪equal(xs, s, t, u, v) → and(iff(bitset(xs, s, t), bitset(xs, u, v)),
    ifelse(empty(xs), true, equal(tl(xs), s, t, u, v)))⟫
  empty_matches : MatchesLast Prelude.empty
  eqLen'_matches : MatchesLast Prelude.eqLen'
  copy_matches : MatchesLast copy

namespace Base
variable [Input] (rules : Base)

local notation "n" => Input.word.length

/-! ## Sets of bits -/

private theorem ones_of (computes : Computes f inputs (suffixes s ++ suffixes t)) :
    Computes (f.component 0) inputs (suffixes s) :=
  computes.component 0 rfl

private theorem zeros_of (computes : Computes f inputs (suffixes s ++ suffixes t)) :
    Computes (f.component 1) inputs (suffixes t) :=
  computes.component 1 rfl

private theorem all_computes (k q) (within : k ≤ n) :
    Computes rules.all [suffix k, suffixes q] (suffixes fun i => i ≤ k ∨ q i) := by
  induction k generalizing q with
  | zero =>
    by_rule rules.all_nil using Evaluates.nil, rules.either_inserts
    simp
  | succ k ih =>
    by_rule (rules.all_letter _ (Input.letter_spelt within)) using rules.either_inserts (k + 1)
    exact suffixes_congr (by grind only)

include rules in
private theorem eqLen_compares (p i) (within : i ≤ n) :
    Computes Prelude.eqLen [suffix i, suffixes p] (comparisons p i) := by
  obtain _ | i := i
  · have : Computes Prelude.empty [suffixes p] (comparisons p 0) :=
      rules.empty_matches.compares [] fun k within =>
        truth_congr eq_comm ▸ rules.eqLen.empty.suffix k within
    by_rule rules.eqLen.eqLen_nil
  · have : Computes Prelude.eqLen' [suffix i, suffixes p] (comparisons p (i + 1)) := by
      refine rules.eqLen'_matches.compares [suffix i] fun k within => ?_
      obtain _ | k := k
      · by_rule rules.eqLen.eqLen'_nil
        simp
      · by_rule (rules.eqLen.eqLen'_letter _ (Input.letter_spelt within)) using rules.eqLen.suffix
        simp
    by_rule (rules.eqLen.eqLen_letter _ (Input.letter_spelt within))

private theorem bitset_computes (p i) (within : i ≤ n) :
    Computes rules.bitset [suffix i, suffixes p, suffixes (¬ p ·)] (truth (p i)) := by
  by_rule rules.bitset_rule
    using rules.eqLen_compares, rules.test_computes (p := p) (q := (¬ p ·)) within .rfl

private theorem copy_computes (p j) (_ : j ≤ n) :
    Computes rules.copy [suffix j, suffixes p] (suffixes fun i => p i ∧ i < j) := by
  refine rules.copy_matches.sifts fun k within => ?_
  have empty := rules.eqLen.empty.suffix
  obtain _ | k := k <;> split
  · by_rule rules.copy_nil
  · by_rule rules.copy_nil using rules.bot_computes
  · by_rule (rules.copy_letter _ (Input.letter_spelt within)) using rules.drop.suffix j (k + 1)
  · by_rule (rules.copy_letter _ (Input.letter_spelt within))
      using rules.drop.suffix j (k + 1), rules.bot_computes

/-! ## From bit `k` down to bit 0 -/

private theorem zero_computes (p k) (within : k ≤ n) :
    Computes rules.zero [suffix k, suffixes p, suffixes (¬ p ·)] (truth (NoneUpTo p k)) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  have : Computes rules.zo [suffix k, suffixes p, suffixes (¬ p ·), truth (p k)]
      (truth (NoneUpTo p k)) := by
    rw [noneUpTo_iff]
    by_cases one : p k
    · by_rule rules.zo_true
      simp [one]
    obtain _ | k := k
    · by_rule rules.zo_nil
      simp [one]
    · by_rule (rules.zo_letter _ (Input.letter_spelt within))
      simp [one]
  by_rule rules.zero_rule using rules.bitset_computes

private theorem equal_computes (p q k) (within : k ≤ n) :
    Computes rules.equal [suffix k, suffixes p, suffixes (¬ p ·), suffixes q, suffixes (¬ q ·)]
      (truth (AgreeUpTo p q k)) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  by_rule rules.equal_rule using rules.and.computes_ite, rules.iff.computes,
    rules.bitset_computes, rules.eqLen.empty.suffix, rules.drop.tl.suffix
  exact agreeUpTo_iff

private theorem pmain_computes (p k) (within : k ≤ n) (positive : ¬ NoneUpTo p k) :
    Computes rules.pmain [suffix k, suffixes p, suffixes (¬ p ·), truth (p k)]
      (suffixes (fun i => i ≤ k ∧ Borrowed p k i) ++
        suffixes fun i => i ≤ k ∧ ¬ Borrowed p k i) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  by_cases one : p k
  · by_rule rules.pmain_true using rules.copy_computes, rules.either_inserts
    congr 1 <;> exact suffixes_congr (by grind only [borrowed_self, borrowed_of_one one])
  · obtain ⟨_, positive⟩ : k ≠ 0 ∧ ¬ NoneUpTo p (k - 1) := by
      simpa [one] using mt noneUpTo_iff.2 positive
    replace ih := ih (k - 1) (by omega) (by omega) positive
    by_rule rules.pmain_false using ones_of ih, zeros_of ih, rules.drop.tl.suffix,
      rules.bitset_computes, rules.either_inserts
    congr 1 <;> exact suffixes_congr (by grind only [borrowed_self, borrowed_of_zero one])

/-! ## The operations -/

/-- The number with these bits. -/
private abbrev bits (p : Nat → Prop) : Meaning := suffixes p ++ suffixes (¬ p ·)

private theorem bits_eq (ones : ∀ i ≤ n, s i ↔ p i) (zeros : ∀ i ≤ n, t i ↔ ¬ p i) :
    suffixes s ++ suffixes t = bits p := by
  rw [suffixes_congr ones, suffixes_congr zeros]

private theorem pred_computes (p) :
    Computes rules.pred [suffix n, suffixes p, suffixes (¬ p ·)] (bits (Decremented p n)) := by
  have : Computes rules.pz [suffix n, suffixes p, suffixes (¬ p ·), truth (NoneUpTo p n)]
      (bits (Decremented p n)) := by
    by_cases zero : NoneUpTo p n
    · by_rule rules.pz_true
      apply bits_eq <;> intro i within <;> simp [Decremented, zero, zero i within]
    · by_rule rules.pz_false using rules.pmain_computes, rules.bitset_computes
      apply bits_eq <;> intro i within <;> simp [Decremented, zero, within]
  by_rule rules.pred_rule using rules.zero_computes

/-- Lemma 16. -/
def counts : CountingModule rules.toOperations (2 ^ (n + 1)) where
  number m := bits (BigEndian n m)
  positive := Nat.two_pow_pos _
  arities _ := rfl
  seed := by
    rw [cs_eq_suffix]
    by_rule rules.seed_rule using rules.all_computes, rules.bot_computes
    apply bits_eq <;> simp
  zero m within := by
    rw [cs_eq_suffix, BigEndian.zero_iff within]
    exact (rules.zero_computes _ n (Nat.le_refl _)).regroup rfl
  pred m within := by
    have pred i (place : i ≤ n) := (BigEndian.pred within place).symm
    rw [cs_eq_suffix, ← bits_eq pred fun i place => not_congr (pred i place)]
    exact (rules.pred_computes _).regroup rfl
  suc m within := by
    have pred := rules.pred_computes (¬ BigEndian n m ·)
    simp only [Classical.not_not] at pred
    refine .regroup (inputs := [suffix n, suffixes (BigEndian n m), suffixes (¬ BigEndian n m ·)])
      ?_ (by simp [cs_eq_suffix])
    by_rule rules.suc_rule using ones_of pred, zeros_of pred
    apply bits_eq <;> intro i place <;> simp [BigEndian.suc within place]
  inv m within := by
    refine .regroup (inputs := [cs, suffixes (BigEndian n m), suffixes (¬ BigEndian n m ·)]) ?_
    by_rule rules.inv_rule
    apply bits_eq <;> simp [BigEndian.inverse within]
  equal m k one other := by
    rw [cs_eq_suffix, BigEndian.eq_iff one other]
    exact (rules.equal_computes _ _ n (Nat.le_refl _)).regroup rfl
  first := by simp [rules.noEnds]
  islast := by simp [rules.noEnds]

end Base
end Consfree
