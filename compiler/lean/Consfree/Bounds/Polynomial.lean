/-! # Polynomials in the length of a word -/
namespace Consfree

/-- The value at `n` of the polynomial with these coefficients of 1, n, n², …. -/
def valueAt : List Nat → Nat → Nat
  | [], _ => 0
  | coefficient :: higher, n => coefficient + n * valueAt higher n

end Consfree
