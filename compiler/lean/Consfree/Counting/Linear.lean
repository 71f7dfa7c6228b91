import Consfree.Counting.Suffix
/-!
# The module `C₀` of Section 6.2, which counts to `n + 1`

The number `m` is the suffix of length `m`. The rules are those of `machines/lin.module`, and for
`GrowingLinear` of `counting/growing/linear.rs`.
-/
namespace Consfree
open Notation
variable [Prelude]

/-- What the two share. -/
structure LinearCore extends Operations .string where
  tl : HasTl
  eqLen : HasEqLen
  seed_rule : ⟪seed(cs) → cs⟫
  zero_rule : ⟪zero(cs, xs) → empty(xs)⟫
  pred_rule : ⟪pred(cs, xs) → tl(xs)⟫
  suc_rule : ⟪suc(cs, xs) → inv(cs, pred(cs, inv(cs, xs)))⟫
  equal_rule : ⟪equal(cs, xs, ys) → eqLen(xs, ys)⟫

structure Linear extends LinearCore where
  noEnds : knowsItsEnds = false
  drop : HasDrop
  inv_rule : ⟪inv(cs, xs) → drop(cs, xs)⟫

structure GrowingLinear extends LinearCore where
  first_rule : ⟪first(cs) → nil⟫
  islast_rule : ⟪islast(cs, xs) → empty(inv(cs, xs))⟫
  inv_nil : ⟪inv(cs, nil) → cs⟫
  inv_letter : ∀ a ∈ system.alphabet, ⟪inv(cs, a(xs)) → tl(inv(cs, xs))⟫

variable [Input]

local notation "n" => Input.word.length

private theorem LinearCore.pred_computes (rules : LinearCore) (m) (_ : m < n + 1) :
    Computes rules.pred [cs, suffix m] (suffix (m - 1)) := by
  by_rule rules.pred_rule using rules.tl.suffix

private def LinearCore.counts (rules : LinearCore)
    (inv : ∀ m < n + 1, Computes rules.inv [cs, suffix m] (suffix (n - m)))
    (first : rules.knowsItsEnds → Computes rules.first [cs] (suffix 0))
    (islast : ∀ m, rules.knowsItsEnds → m < n + 1 →
      Computes rules.islast [cs, suffix m] (truth (m = n))) :
    CountingModule rules.toOperations (n + 1) where
  number := suffix
  positive := Nat.succ_pos _
  arities _ := rfl
  seed := by
    by_rule rules.seed_rule
    exact cs_eq_suffix
  zero m _ := by by_rule rules.zero_rule using rules.eqLen.empty.suffix
  pred := rules.pred_computes
  suc m _ := by
    by_rule rules.suc_rule using rules.pred_computes
    exact congrArg suffix (by omega)
  inv := inv
  equal m k _ _ := by by_rule rules.equal_rule using rules.eqLen.suffix
  first := first
  islast := islast

def Linear.counts (rules : Linear) : CountingModule rules.toOperations (n + 1) := by
  refine rules.toLinearCore.counts (fun m _ => ?_) (by simp [rules.noEnds]) (by simp [rules.noEnds])
  rw [cs_eq_suffix]
  by_rule rules.inv_rule using rules.drop.suffix

private theorem GrowingLinear.inv_computes (rules : GrowingLinear) (m) (within : m < n + 1) :
    Computes rules.inv [cs, suffix m] (suffix (n - m)) := by
  induction m with
  | zero =>
    by_rule rules.inv_nil
    exact cs_eq_suffix
  | succ m ih =>
    by_rule (rules.inv_letter _ (Input.letter_spelt (k := m) (by omega))) using rules.tl.suffix

def GrowingLinear.counts (rules : GrowingLinear) : CountingModule rules.toOperations (n + 1) := by
  refine rules.toLinearCore.counts rules.inv_computes (fun _ => ?_) fun m _ _ => ?_
  · by_rule rules.first_rule
  · by_rule rules.islast_rule using rules.inv_computes, rules.eqLen.empty.suffix
    omega

end Consfree
