import Consfree.Counting.Helpers
/-!
# Lemma 17: from modules that count to `N` and to `M`, one that counts to `N·M`

The number `u·M + v` is the components of `u` followed by those of `v`. The rules are those of
`counting/product.rs`, and for `GrowingProduct` of `counting/growing/product.rs`.
-/
namespace Consfree
open Notation
variable [Prelude]

/-- What the two products share. -/
structure ProductCore (π : Operations σ) (ρ : Operations τ) extends Operations (σ ++ τ) where
  ptest : Function (σ ++ τ)
  and : HasAnd
  seed_rule : ⟪seed[cs] → (π.seed[cs], ρ.seed[cs])⟫
  inv_rule : ⟪inv[cs, [u], (v : ρ)] → (π.inv[cs, u], ρ.inv[cs, v])⟫
  zero_rule : ⟪zero(cs, [u], (v : ρ)) → and(ρ.zero(cs, v), π.zero(cs, u))⟫
  equal_rule : ⟪equal(cs, [u], (v : ρ), [w], (x : ρ)) → and(ρ.equal(cs, v, x), π.equal(cs, u, w))⟫
  pred_rule : ⟪pred[cs, [u], (v : ρ)] → ptest[ρ.zero(cs, v), cs, u, v]⟫
  ptest_false : ⟪ptest[false, cs, [u], (v : ρ)] → (u, ρ.pred[cs, v])⟫
  ptest_true : ⟪ptest[true, cs, [u], (v : ρ)] → (π.pred[cs, u], ifelse_ρ([u = 0], v, ρ.seed[cs]))⟫

structure Product (π : Operations σ) (ρ : Operations τ) extends ProductCore π ρ where
  suctest : Function (σ ++ τ)
  nul : Function τ
  noEnds : knowsItsEnds = false
  suc_rule : ⟪suc[cs, [u], (v : ρ)] → suctest[ρ.equal(cs, v, ρ.seed[cs]), cs, u, v]⟫
  suctest_false : ⟪suctest[false, cs, [u], (v : ρ)] → (u, ρ.suc[cs, v])⟫
  suctest_true :
    ⟪suctest[true, cs, [u], (v : ρ)] → (π.suc[cs, u], ifelse_ρ([u = last], v, nul[cs]))⟫
  nul_rule : ⟪nul[cs] → ρ.inv[cs, ρ.seed[cs]]⟫

structure GrowingProduct (π : Operations σ) (ρ : Operations τ) extends ProductCore π ρ where
  first_rule : ⟪first[cs] → ([0], ρ.least[cs])⟫
  islast_rule : ⟪islast(cs, [u], (v : ρ)) → and(ρ.isGreatest(cs, v), [u = last])⟫
  suc_rule : ⟪suc[cs, [u], (v : ρ)] →
    ifelse(ρ.isGreatest(cs, v), ([u+1], ifelse_ρ([u = last], v, ρ.least[cs])), (u, ρ.suc[cs, v]))⟫

/-! ## Numbers of two digits -/

namespace Digits
omit [Prelude]
variable {N M u v w x : Nat}

theorem exists_of_lt (within : m < N * M) : ∃ u v, u < N ∧ v < M ∧ m = u * M + v :=
  have positive : 0 < M := Nat.pos_of_lt_mul_left within
  ⟨m / M, m % M, (Nat.div_lt_iff_lt_mul positive).2 within, Nat.mod_lt _ positive,
    (Nat.div_add_mod' m M).symm⟩

theorem high_lt (less : u < w) : u * M + M ≤ w * M :=
  Nat.succ_mul u M ▸ Nat.mul_le_mul_right M less

theorem eq_iff (first : v < M) (second : x < M) : u * M + v = w * M + x ↔ v = x ∧ u = w := by
  obtain less | rfl | greater := Nat.lt_trichotomy u w
  · have := high_lt (M := M) less
    omega
  · omega
  · have := high_lt (M := M) greater
    omega

theorem borrow (positive : 0 < u) : u * M = (u - 1) * M + M := by
  rw [← Nat.add_one_mul, Nat.sub_add_cancel positive]

theorem last (high : 0 < N) (low : 0 < M) : N * M - 1 = (N - 1) * M + (M - 1) := by
  have := borrow (M := M) high
  omega

end Digits

/-! ## The operations -/

variable [Input] {π : Operations σ} {ρ : Operations τ}
  (high : CountingModule π N) (low : CountingModule ρ M)

private def digits (m : Nat) : Meaning := high.number (m / M) ++ low.number (m % M)

@[local simp] private theorem digits_arities :
    (digits high low m).map (·.arity) = σ.map (·.arity) ++ τ.map (·.arity) := by
  simp [digits]

private theorem digits_eq (within : v < M) (sum : m = u * M + v) :
    high.number u ++ low.number v = digits high low m := by
  rw [digits, sum, Nat.mul_comm, Nat.mul_add_div low.positive, Nat.mul_add_mod,
    Nat.div_eq_of_lt within, Nat.mod_eq_of_lt within, Nat.add_zero]

/-- To know an operation on a number, it is enough to know it on two digits. -/
private theorem by_digits {output : Nat → Meaning} (within : m < N * M)
    (each : ∀ u v, u < N → v < M →
      Computes f [cs, high.number u, low.number v] (output (u * M + v))) :
    Computes f [cs, digits high low m] (output m) := by
  obtain ⟨u, v, highDigit, lowDigit, sum⟩ := Digits.exists_of_lt within
  rw [← digits_eq high low lowDigit sum, sum]
  exact (each u v highDigit lowDigit).regroup

private theorem ProductCore.ptest_computes (rules : ProductCore π ρ) (_ : u < N) (_ : v < M) :
    Computes rules.ptest [truth (v = 0), cs, high.number u, low.number v]
      (digits high low (u * M + v - 1)) := by
  by_cases v = 0
  · by_cases u = 0
    · by_rule rules.ptest_true
      exact digits_eq high low ‹_› (by simp [*])
    · by_rule rules.ptest_true
      have := Digits.borrow (M := M) (u := u) (by omega)
      exact digits_eq high low (by omega) (by omega)
  · by_rule rules.ptest_false
    exact digits_eq high low (by omega) (by omega)

/-- The successor, as both products compute it. -/
private theorem digits_suc (_ : u < N) (_ : v < M) :
    (if v = M - 1 then
      high.number (min (u + 1) (N - 1)) ++ if u = N - 1 then low.number v else low.number 0
    else high.number u ++ low.number (min (v + 1) (M - 1))) =
    digits high low (min (u * M + v + 1) (N * M - 1)) := by
  have := Digits.last high.positive low.positive
  have := Digits.high_lt (M := M) ‹u < N›
  split
  · split
    · exact digits_eq high low ‹_› (by subst u; rw [Nat.min_eq_right (Nat.le_succ _)]; omega)
    · have := Digits.high_lt (M := M) (u := u) (w := N - 1) (by omega)
      exact digits_eq high low low.positive
        (by rw [Nat.min_eq_left (a := u + 1) (by omega), Nat.add_one_mul]; omega)
  · exact digits_eq high low (by omega) (by omega)

private def ProductCore.counts (rules : ProductCore π ρ)
    (suc : ∀ u v, u < N → v < M → Computes rules.suc [cs, high.number u, low.number v]
      (digits high low (min (u * M + v + 1) (N * M - 1))))
    (first : rules.knowsItsEnds → Computes rules.first [cs] (digits high low 0))
    (islast : rules.knowsItsEnds → ∀ u v, u < N → v < M →
      Computes rules.islast [cs, high.number u, low.number v] (truth (u * M + v = N * M - 1))) :
    CountingModule rules.toOperations (N * M) where
  number := digits high low
  positive := Nat.mul_pos high.positive low.positive
  arities := by simp
  seed := by
    by_rule rules.seed_rule
    exact digits_eq high low (Nat.sub_one_lt_of_lt low.positive)
      (Digits.last high.positive low.positive)
  zero m within := by_digits high low (output := fun m => truth (m = 0)) within fun u v _ _ => by
    by_rule rules.zero_rule using rules.and.computes
    simpa using (Digits.eq_iff (u := u) (w := 0) ‹v < M› low.positive).symm
  pred m within := by_digits high low (output := fun m => digits high low (m - 1)) within
    fun u v _ _ => by by_rule rules.pred_rule using rules.ptest_computes high low
  suc m within :=
    by_digits high low (output := fun m => digits high low (min (m + 1) (N * M - 1))) within suc
  inv m within := by_digits high low (output := fun m => digits high low (N * M - 1 - m)) within
    fun u v _ _ => by
      by_rule rules.inv_rule
      have := Digits.last high.positive low.positive
      have := Nat.mul_le_mul_right M (Nat.le_sub_one_of_lt ‹u < N›)
      exact digits_eq high low (by omega) (by rw [Nat.sub_mul (N - 1)]; omega)
  equal m k one other := by
    obtain ⟨u, v, _, _, rfl⟩ := Digits.exists_of_lt one
    obtain ⟨w, x, _, _, rfl⟩ := Digits.exists_of_lt other
    rw [← digits_eq high low ‹v < M› rfl, ← digits_eq high low ‹x < M› rfl, Digits.eq_iff ‹_› ‹_›]
    apply Computes.regroup
      (inputs := [cs, high.number u, low.number v, high.number w, low.number x])
    by_rule rules.equal_rule using rules.and.computes
  first := first
  islast m ends within :=
    by_digits high low (output := fun m => truth (m = N * M - 1)) within (islast ends)

/-- Lemma 17. -/
def Product.counts (rules : Product π ρ) : CountingModule rules.toOperations (N * M) := by
  refine rules.toProductCore.counts high low (fun u v _ _ => ?_) (by simp [rules.noEnds])
    (by simp [rules.noEnds])
  have : Computes rules.nul [cs] (low.number 0) := by
    by_rule rules.nul_rule
    rw [Nat.sub_self]
  have : Computes rules.suctest [truth (v = M - 1), cs, high.number u, low.number v]
      (digits high low (min (u * M + v + 1) (N * M - 1))) := by
    by_cases carry : v = M - 1
    · by_rule rules.suctest_true using high.suc
      rw [← digits_suc high low ‹_› ‹_›, if_pos carry]
      congr
    · by_rule rules.suctest_false using low.suc
      rw [← digits_suc high low ‹_› ‹_›, if_neg carry]
  by_rule rules.suc_rule

def GrowingProduct.counts (rules : GrowingProduct π ρ) :
    CountingModule rules.toOperations (N * M) := by
  refine rules.toProductCore.counts high low (fun u v _ _ => ?_) (fun _ => ?_) fun _ u v _ _ => ?_
  · by_rule rules.suc_rule using high.suc, low.suc
    rw [← digits_suc high low ‹_› ‹_›]
    congr
  · by_rule rules.first_rule
    exact digits_eq high low low.positive (by simp)
  · by_rule rules.islast_rule using rules.and.computes
    rw [Digits.last high.positive low.positive, Digits.eq_iff ‹_› (by omega)]

end Consfree
