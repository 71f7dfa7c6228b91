import Consfree.Logic.Tactic
/-! # The helpers of `compiler/src/builder/helpers.rs`

Each enters a system only when it is used, so each module asks for those that it needs.
-/
namespace Consfree
open Notation
variable [Prelude]

structure HasAnd : Prop where
  and_true : ⟪and(true, x) → x⟫
  and_false : ⟪and(false, x) → false⟫

theorem HasAnd.computes (rules : HasAnd) :
    Computes Prelude.and [truth p, truth q] (truth (p ∧ q)) := by
  by_cases holds : p
  · by_rule rules.and_true
    simp [holds]
  · by_rule rules.and_false
    simp [holds]

/-- `and(x, ifelse(b, y, z))`. -/
theorem HasAnd.computes_ite {_ : Decidable b} (rules : HasAnd) :
    Computes Prelude.and [truth p, if b then truth q else truth r]
      (truth (p ∧ if b then q else r)) :=
  ite_truth ▸ rules.computes

structure HasNot : Prop where
  not_true : ⟪not(true) → false⟫
  not_false : ⟪not(false) → true⟫

theorem HasNot.computes (rules : HasNot) : Computes Prelude.not [truth p] (truth ¬p) := by
  by_cases holds : p
  · by_rule rules.not_true
    simp [holds]
  · by_rule rules.not_false
    simp [holds]

structure HasIff : Prop where
  not : HasNot
  iff_true : ⟪iff(true, x) → x⟫
  iff_false : ⟪iff(false, x) → not(x)⟫

theorem HasIff.computes (rules : HasIff) :
    Computes Prelude.iff [truth p, truth q] (truth (p ↔ q)) := by
  by_cases holds : p
  · by_rule rules.iff_true
    simp [holds]
  · by_rule rules.iff_false using rules.not.computes
    simp [holds]

structure HasEmpty : Prop where
  empty_nil : ⟪empty(nil) → true⟫
  empty_letter : ∀ a ∈ system.alphabet, ⟪empty(a(xs)) → false⟫

theorem HasEmpty.computes (rules : HasEmpty) (spelt : xs ⊆ system.alphabet) :
    Computes Prelude.empty [string xs] (truth (xs.length = 0)) := by
  obtain _ | ⟨a, xs⟩ := xs
  · by_rule rules.empty_nil
    simp
  · by_rule (rules.empty_letter a (spelt (by simp)))
    simp

structure HasTl : Prop where
  tl_nil : ⟪tl(nil) → nil⟫
  tl_letter : ∀ a ∈ system.alphabet, ⟪tl(a(xs)) → xs⟫

theorem HasTl.computes (rules : HasTl) (spelt : xs ⊆ system.alphabet) :
    Computes Prelude.tl [string xs] (string xs.tail) := by
  obtain _ | ⟨a, xs⟩ := xs
  · by_rule rules.tl_nil
  · by_rule (rules.tl_letter a (spelt (by simp)))

structure HasDrop : Prop where
  tl : HasTl
  drop_nil : ⟪drop(xs, nil) → xs⟫
  drop_letter : ∀ a ∈ system.alphabet, ⟪drop(xs, a(ys)) → drop(tl(xs), ys)⟫

theorem HasDrop.computes (rules : HasDrop) (first : xs ⊆ system.alphabet)
    (second : ys ⊆ system.alphabet) :
    Computes Prelude.drop [string xs, string ys] (string (xs.drop ys.length)) := by
  induction ys generalizing xs with
  | nil => by_rule rules.drop_nil
  | cons a ys ih =>
    rw [List.cons_subset] at second
    by_rule (rules.drop_letter a second.1)
      using rules.tl.computes, ih ((List.tail_sublist xs).subset.trans first) second.2
    simp

structure HasEqLen : Prop where
  empty : HasEmpty
  eqLen_nil : ⟪eqLen(nil, ys) → empty(ys)⟫
  eqLen_letter : ∀ a ∈ system.alphabet, ⟪eqLen(a(xs), ys) → eqLen'(xs, ys)⟫
  eqLen'_nil : ⟪eqLen'(xs, nil) → false⟫
  eqLen'_letter : ∀ a ∈ system.alphabet, ⟪eqLen'(xs, a(ys)) → eqLen(xs, ys)⟫

theorem HasEqLen.computes (rules : HasEqLen) (first : xs ⊆ system.alphabet)
    (second : ys ⊆ system.alphabet) :
    Computes Prelude.eqLen [string xs, string ys] (truth (xs.length = ys.length)) := by
  induction xs generalizing ys with
  | nil =>
    by_rule rules.eqLen_nil using rules.empty.computes
    exact eq_comm
  | cons a xs ih =>
    rw [List.cons_subset] at first
    have : Computes Prelude.eqLen' [string xs, string ys] (truth (xs.length + 1 = ys.length)) := by
      obtain _ | ⟨b, ys⟩ := ys
      · by_rule rules.eqLen'_nil
        simp
      · rw [List.cons_subset] at second
        by_rule (rules.eqLen'_letter b second.1) using ih first.2 second.2
        simp
    by_rule (rules.eqLen_letter a first.1)

end Consfree
