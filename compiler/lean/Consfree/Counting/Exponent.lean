import Consfree.Counting.Binary
import Consfree.Counting.Helpers
/-!
# Lemma 18: from a module that counts to `P`, one that counts to `2^P`

A number is a function `F` from the numbers of `π` to bits, and bit `[last]` is the least
significant. The rules are those of `machines/exp.module`.
-/
namespace Consfree
open Notation Binary
variable [Prelude]

structure Exponent (π : Operations σ) extends Operations [⟨σ.length, Prelude.ifBool⟩] where
  (zero' ztest equal' pred' suc' : Function .bool)
  noEnds : knowsItsEnds = false
  and : HasAnd
  iff : HasIff
  seed_rule : ⟪seed.uncurried(cs, [k]) → true⟫
  inv_rule : ⟪inv.uncurried(cs, F, [k]) → not(F · [k])⟫
  zero_rule : ⟪zero(cs, F) → zero'(cs, [last], F)⟫
  zero'_rule : ⟪zero'(cs, [k], F) → ztest(F · [k], [k = 0], cs, [k], F)⟫
  ztest_one : ⟪ztest(true, b, cs, [k], F) → false⟫
  ztest_end : ⟪ztest(false, true, cs, [k], F) → true⟫
  ztest_next : ⟪ztest(false, false, cs, [k], F) → zero'(cs, [k-1], F)⟫
  equal_rule : ⟪equal(cs, F, G) → equal'(cs, [last], F, G)⟫
  equal'_rule : ⟪equal'(cs, [k], F, G) →
    and(iff(F · [k], G · [k]), ifelse([k = 0], true, equal'(cs, [k-1], F, G)))⟫
  pred_rule : ⟪pred.uncurried(cs, F, [z]) → ifelse(zero(cs, F), false, pred'(cs, [last], F, [z]))⟫
  pred'_rule : ⟪pred'(cs, [k], F, [z]) →
    ifelse([k = z], not(F · [z]), ifelse(F · [k], F · [z], pred'(cs, [k-1], F, [z])))⟫
  suc_rule : ⟪suc.uncurried(cs, F, [z]) →
    ifelse(equal(cs, F, seed[cs]), true, suc'(cs, [last], F, [z]))⟫
  suc'_rule : ⟪suc'(cs, [k], F, [z]) →
    ifelse([k = z], not(F · [z]), ifelse(F · [k], suc'(cs, [k-1], F, [z]), F · [z]))⟫

namespace Exponent
variable [Input] {π : Operations σ} (rules : Exponent π) (inner : CountingModule π P)

/-! ## From bit `k` down to bit 0 -/

private theorem zero'_computes (p k) (within : k < P) :
    Computes rules.zero' [cs, inner.number k, inner.predicate p] (truth (NoneUpTo p k)) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  have : Computes rules.ztest [truth (p k), truth (k = 0), cs, inner.number k, inner.predicate p]
      (truth (NoneUpTo p k)) := by
    rw [noneUpTo_iff]
    by_cases one : p k
    · by_rule rules.ztest_one
      simp [one]
    by_cases done : k = 0
    · by_rule rules.ztest_end
      exact iff_of_true trivial ⟨one, .inl done⟩
    · by_rule rules.ztest_next
      simp [one, done]
  by_rule rules.zero'_rule

private theorem equal'_computes (p q k) (within : k < P) :
    Computes rules.equal' [cs, inner.number k, inner.predicate p, inner.predicate q]
      (truth (AgreeUpTo p q k)) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  by_rule rules.equal'_rule using rules.and.computes_ite, rules.iff.computes, inner.pred
  exact agreeUpTo_iff

private theorem pred'_computes (p z k) (ahead : z ≤ k) (within : k < P) :
    Computes rules.pred' [cs, inner.number k, inner.predicate p, inner.number z]
      (truth (Borrowed p k z)) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  by_rule rules.pred'_rule using rules.iff.not.computes, inner.pred
  repeat' split
  · rw [‹k = z›, borrowed_self]
  · rw [borrowed_of_one ‹p k› (by omega)]
  · rw [borrowed_of_zero ‹¬ p k›]

private theorem suc'_computes (p z k) (ahead : z ≤ k) (within : k < P) :
    Computes rules.suc' [cs, inner.number k, inner.predicate p, inner.number z]
      (truth ¬ Borrowed (¬ p ·) k z) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  by_rule rules.suc'_rule using rules.iff.not.computes, inner.pred
  repeat' split
  · rw [‹k = z›, borrowed_self, Classical.not_not]
  · rw [borrowed_of_zero (k := k) (not_not_intro ‹p k›)]
  · rw [borrowed_of_one (p := (¬ p ·)) ‹¬ p k› (by omega), Classical.not_not]

/-! ## The operations -/

private theorem seed_computes : Computes rules.seed [cs] (inner.predicate fun _ => True) :=
  inner.curry fun _ _ => by by_rule rules.seed_rule

private theorem zero_computes (p) :
    Computes rules.zero [cs, inner.predicate p] (truth (NoneUpTo p (P - 1))) := by
  have := inner.positive
  by_rule rules.zero_rule using rules.zero'_computes inner

private theorem equal_computes (p q) :
    Computes rules.equal [cs, inner.predicate p, inner.predicate q]
      (truth (AgreeUpTo p q (P - 1))) := by
  have := inner.positive
  by_rule rules.equal_rule using rules.equal'_computes inner

/-- Lemma 18. -/
def counts : CountingModule rules.toOperations (2 ^ P) :=
  Nat.sub_add_cancel inner.positive ▸ show CountingModule _ (2 ^ (P - 1 + 1)) from {
    number m := inner.predicate (BigEndian (P - 1) m)
    positive := Nat.two_pow_pos _
    arities _ := rfl
    seed := inner.predicate_congr (fun _ _ => iff_true_intro BigEndian.greatest) ▸
      rules.seed_computes inner
    zero m within := truth_congr (BigEndian.zero_iff within) ▸ rules.zero_computes inner _
    pred m within := inner.curry fun z _ => by
      by_rule rules.pred_rule using rules.zero_computes inner, rules.pred'_computes inner
      simp [BigEndian.pred within (i := z) (by omega), Decremented]
    suc m within := inner.curry fun z _ => by
      by_rule rules.suc_rule
        using rules.equal_computes inner, rules.seed_computes inner, rules.suc'_computes inner
      have full (p) : AgreeUpTo p (fun _ => True) (P - 1) ↔ NoneUpTo (¬ p ·) (P - 1) := by
        simp [AgreeUpTo, NoneUpTo]
      simp [BigEndian.suc within (i := z) (by omega), Decremented, full]
    inv m within := inner.curry fun k _ => by
      by_rule rules.inv_rule using rules.iff.not.computes
      rw [BigEndian.inverse within]
    equal m k one other := truth_congr (BigEndian.eq_iff one other) ▸ rules.equal_computes inner _ _
    first := by simp [rules.noEnds]
    islast := by simp [rules.noEnds] }

end Exponent
end Consfree
