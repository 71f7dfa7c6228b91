/-! # Polynomials in the length of a word -/
namespace Consfree

/-- The value at `n` of the polynomial with these coefficients of 1, n, n², …. -/
def valueAt : List Nat → Nat → Nat
  | [], _ => 0
  | coefficient :: higher, n => coefficient + n * valueAt higher n

theorem valueAt_scaled {coefficients : List Nat} :
    valueAt (coefficients.map (factor * ·)) n = factor * valueAt coefficients n := by
  induction coefficients <;> simp [valueAt, Nat.mul_add, Nat.mul_left_comm, *]

end Consfree
