import Consfree.Counting.Growing.Binary
import Consfree.Counting.Helpers
/-!
# A growing module that counts to `2^P`

A number is `(h, F)`: `F` gives its bits, of which bit 0 is the least significant, and `h` is its
highest 1, or 0 if it has none. The rules are those of `counting/growing/exponent.rs`.
-/
namespace Consfree
open Notation Binary
variable [Prelude]

structure GrowingExponent (π : Operations σ)
    extends Operations (σ ++ [⟨σ.length, Prelude.ifBool⟩]) where
  (all flip : Function [⟨σ.length, Prelude.ifBool⟩])
  (lowest highest : Function σ)
  (upto equal' : Function .bool)
  (pred' suc' : Function (σ ++ [⟨σ.length, Prelude.ifBool⟩]))
  and : HasAnd
  iff : HasIff
  all_rule : ⟪all.uncurried(b, [k]) → b⟫
  lowest_rule : ⟪lowest[cs, b, [k], [h], F] →
    ifelse(iff(b, F · [k]), [k], ifelse([k = h], [h], lowest[cs, b, [k+1], [h], F]))⟫
  flip_rule : ⟪flip.uncurried(cs, [j], F, [k]) → ifelse(upto(cs, [j], [k]), not(F · [k]), F · [k])⟫
  upto_rule : ⟪upto(cs, [j], [k]) →
    ifelse([k = 0], true, ifelse([j = 0], false, upto(cs, [j-1], [k-1])))⟫
  first_rule : ⟪first[cs] → ([0], all[false])⟫
  seed_rule : ⟪seed[cs] → ([last], all[true])⟫
  zero_rule : ⟪zero(cs, [h], F) → and([h = 0], not(F · [h]))⟫
  islast_rule : ⟪islast(cs, [h], F) → and([h = last], F · lowest[cs, false, [0], [h], F])⟫
  pred_rule : ⟪pred[cs, [h], F] →
    ifelse([h = 0], first[cs], pred'[cs, lowest[cs, true, [0], [h], F], [h], F])⟫
  pred'_rule : ⟪pred'[cs, [j], [h], F] → (ifelse_π([j = h], [h-1], [h]), flip[cs, [j], F])⟫
  suc_rule : ⟪suc[cs, [h], F] → suc'[cs, lowest[cs, false, [0], [h], F], [h], F]⟫
  suc'_rule : ⟪suc'[cs, [j], [h], F] →
    ifelse(F · [j], ifelse([h = last], ([h], F), ([h+1], flip[cs, [h+1], F])),
      ([h], flip[cs, [j], F]))⟫
  equal_rule : ⟪equal(cs, [h], F, [g], G) → and([h = g], equal'(cs, [0], [h], F, G))⟫
  equal'_rule : ⟪equal'(cs, [k], [h], F, G) →
    and(iff(F · [k], G · [k]), ifelse([k = h], true, equal'(cs, [k+1], [h], F, G)))⟫
  inv_rule : ⟪inv[cs, [h], F] → (highest[cs, [last], flip[cs, [last], F]], flip[cs, [last], F])⟫
  highest_rule : ⟪highest[cs, [k], F] →
    ifelse(F · [k], [k], ifelse([k = 0], [k], highest[cs, [k-1], F]))⟫

namespace GrowingExponent
variable [Input] {π : Operations σ} (rules : GrowingExponent π) (inner : CountingModule π P)

/-! ## Functions from numbers to bits -/

private theorem all_computes (b) : Computes rules.all [truth b] (inner.predicate fun _ => b) :=
  inner.curry fun _ _ => by by_rule rules.all_rule

private theorem upto_computes (j k) (first : j < P) (second : k < P) :
    Computes rules.upto [cs, inner.number j, inner.number k] (truth (k ≤ j)) := by
  induction k using Nat.strongRecOn generalizing j with | _ k ih =>
  by_rule rules.upto_rule using inner.pred
  grind only

private theorem flip_computes (flips : ∀ i < P, Bit k i ↔ (i ≤ j ↔ ¬ Bit m i)) (_ : j < P) :
    Computes rules.flip [cs, inner.number j, inner.predicate (Bit m)] (inner.predicate (Bit k)) :=
  inner.curry fun i within => by
    by_rule rules.flip_rule using rules.upto_computes inner, rules.iff.not.computes
    grind only [flips i within]

/-! ## Searches -/

private theorem lowest_computes (b) (lowest : IsLowest wanted h j) (_ : h < P)
    (meant : ∀ i, (b ↔ p i) ↔ wanted i) (k) (ahead : k ≤ j) :
    Computes rules.lowest [cs, truth b, inner.number k, inner.number h, inner.predicate p]
      (inner.number j) := by
  have := lowest.within
  have ih (_ : k < j) := lowest_computes b lowest ‹_› meant (k + 1) ‹_›
  have iff : Computes Prelude.iff [truth b, truth (p k)] (truth (wanted k)) :=
    truth_congr (meant k) ▸ rules.iff.computes
  obtain rfl | less := Nat.eq_or_lt_of_le ahead
  · obtain found | rfl := lowest.found
    · by_rule rules.lowest_rule
    · by_rule rules.lowest_rule
      exact ite_self _
  · have := lowest.below k less
    by_rule rules.lowest_rule
termination_by j - k

private theorem highest_computes (m k : Nat) (ahead : m.log2 ≤ k) (within : k < P) :
    Computes rules.highest [cs, inner.number k, inner.predicate (Bit m)] (inner.number m.log2) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  obtain rfl | less := Nat.eq_or_lt_of_le ahead
  · obtain one | zero := bit_log2 m
    · by_rule rules.highest_rule
    · by_rule rules.highest_rule
      exact ite_self _
  · have : ¬ Bit m k := mt Bit.le_log2 (by omega)
    by_rule rules.highest_rule using inner.pred

private theorem equal'_computes (p q h k) (ahead : k ≤ h) (within : h < P) :
    Computes rules.equal' [cs, inner.number k, inner.number h, inner.predicate p, inner.predicate q]
      (truth (AgreeBetween p q k h)) := by
  have ih (_ : k < h) := equal'_computes p q h (k + 1) ‹_› within
  by_rule rules.equal'_rule using rules.and.computes_ite, rules.iff.computes
  exact agreeBetween_iff ahead
termination_by h - k

/-! ## The operations -/

private abbrev number (m : Nat) : Meaning := inner.number m.log2 ++ inner.predicate (Bit m)

/-- `cs` and a number, as a left side names them. -/
private abbrev operands (m : Nat) : List Meaning :=
  [cs, inner.number m.log2, inner.predicate (Bit m)]

private theorem first_computes : Computes rules.first [cs] (number inner 0) := by
  by_rule rules.first_rule using rules.all_computes inner
  exact congrArg _ (inner.predicate_congr (by simp))

private theorem pred_computes {m : Nat} (within : m.log2 < P) :
    Computes rules.pred (operands inner m) (number inner (m - 1)) := by
  by_cases short : m.log2 = 0
  · by_rule rules.pred_rule using rules.first_computes inner
    rw [pred_eq_zero short]
  obtain ⟨j, lowest⟩ := exists_lowest (Bit m) m.log2
  have := lowest.within
  have : Computes rules.pred' [cs, inner.number j, inner.number m.log2, inner.predicate (Bit m)]
      (number inner (m - 1)) := by
    obtain ⟨_, flips, length⟩ := lowest.pred short
    by_rule rules.pred'_rule using inner.pred, rules.flip_computes inner fun i _ => flips i
    rw [number, length]
    split <;> rfl
  by_rule rules.pred_rule
    using rules.lowest_computes inner True (p := Bit m) lowest within (by simp)

private theorem suc'_computes (within : m < 2 ^ P) (lowest : IsLowest (¬ Bit m ·) m.log2 j) :
    Computes rules.suc' [cs, inner.number j, inner.number m.log2, inner.predicate (Bit m)]
      (number inner (min (m + 1) (2 ^ P - 1))) := by
  have := lowest.within
  have := log2_lt inner.positive within
  have greatest := greatest_iff inner.positive lowest
  by_cases full : m = 2 ^ P - 1
  · obtain ⟨_, _⟩ := greatest.1 full
    rw [show min (m + 1) (2 ^ P - 1) = m by omega]
    by_rule rules.suc'_rule
  rw [show min (m + 1) (2 ^ P - 1) = m + 1 by omega]
  by_cases one : Bit m j
  · have : m.log2 ≠ P - 1 := fun last => full (greatest.2 ⟨last, one⟩)
    obtain ⟨before, after, length⟩ := lowest.suc_longer one
    have flip := rules.flip_computes inner (j := m.log2 + 1) (m := m) (k := m + 1)
      (by simp only [before, after]; omega)
    by_rule rules.suc'_rule
    rw [number, length]
  · obtain ⟨flips, length⟩ := lowest.suc one
    by_rule rules.suc'_rule using rules.flip_computes inner fun i _ => flips i
    rw [number, length]

private theorem inv_computes (within : m < 2 ^ P) :
    Computes rules.inv (operands inner m) (number inner (2 ^ P - 1 - m)) := by
  have := log2_lt inner.positive (show 2 ^ P - 1 - m < 2 ^ P by omega)
  have flip := rules.flip_computes inner (j := P - 1) (m := m) (k := 2 ^ P - 1 - m)
    (by grind only [bit_inverse within])
  by_rule rules.inv_rule using rules.highest_computes inner

def counts : CountingModule rules.toOperations (2 ^ P) where
  number := number inner
  positive := Nat.two_pow_pos _
  arities := by simp
  seed := by
    by_rule rules.seed_rule using rules.all_computes inner
    rw [number, log2_greatest]
    exact congrArg _ (inner.predicate_congr (by simp +contextual))
  zero m within := .regroup (inputs := operands inner m) <| by
    have := log2_lt inner.positive within
    by_rule rules.zero_rule using rules.and.computes, rules.iff.not.computes
    exact zero_iff.symm
  pred _ within := (rules.pred_computes inner (log2_lt inner.positive within)).regroup
  suc m within := .regroup (inputs := operands inner m) <| by
    obtain ⟨j, lowest⟩ := exists_lowest (¬ Bit m ·) m.log2
    have length := log2_lt inner.positive within
    by_rule rules.suc_rule using rules.suc'_computes inner within lowest,
      rules.lowest_computes inner False (p := Bit m) lowest length (by simp)
  inv _ within := (rules.inv_computes inner within).regroup
  equal m k one other := by
    have := log2_lt inner.positive one
    have := log2_lt inner.positive other
    refine .regroup (inputs := [cs, inner.number m.log2, inner.predicate (Bit m),
      inner.number k.log2, inner.predicate (Bit k)]) ?_
    by_rule rules.equal_rule using rules.and.computes, rules.equal'_computes inner
    exact eq_iff.symm
  first _ := rules.first_computes inner
  islast m _ within := .regroup (inputs := operands inner m) <| by
    obtain ⟨j, lowest⟩ := exists_lowest (¬ Bit m ·) m.log2
    have := lowest.within
    have length := log2_lt inner.positive within
    by_rule rules.islast_rule using rules.and.computes,
      rules.lowest_computes inner False (p := Bit m) lowest length (by simp)
    exact (greatest_iff inner.positive lowest).symm

end GrowingExponent
end Consfree
