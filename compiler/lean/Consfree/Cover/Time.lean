import Consfree.Cover.Counter
/-! # Time bounds, as `compiler/src/bounds/bound.rs` has them -/
namespace Consfree.Cover

/-- The two kinds of bound that a certificate proves. -/
inductive Time
  | polynomial (coefficients : Coefficients) (unit : Nat)
  | configurations (nodes tapes bits : Nat) (cells : Coefficients)

def Time.steps : Time → Nat → Nat
  | polynomial coefficients unit, n => valueAt coefficients n / unit
  | configurations nodes tapes bits cells, n =>
    nodes * (valueAt cells n + 1) ^ (2 * tapes) * 2 ^ (bits * valueAt cells n)

def Time.numerator : Time → Form
  | polynomial coefficients _ => ⟨coefficients, []⟩
  | configurations nodes tapes bits cells =>
    ⟨scale nodes (power (plus cells [1]) (2 * tapes)), scale bits cells⟩

def Time.unit : Time → Nat
  | polynomial _ unit => unit
  | configurations .. => 1

theorem Time.steps_eq {time : Time} : time.steps n = time.numerator.value n / time.unit := by
  cases time <;> simp [steps, numerator, unit, Form.value, valueAt]

/-! A claim shows its bound multiplied out, and in lowest terms. -/

theorem Time.polynomial_eq (common bottom : Nat) (isTop : valueAt coefficients n = common * top)
    (positive : 0 < common := by decide) :
    (polynomial coefficients (common * bottom)).steps n = top / bottom := by
  rw [steps, isTop, Nat.mul_div_mul_left _ _ positive]

theorem Time.configurations_eq (nodes tapes : Nat) (isHeights : valueAt cells n + 1 = heights)
    (isExponent : bits * valueAt cells n = exponent) :
    (configurations nodes tapes bits cells).steps n =
      nodes * heights ^ (2 * tapes) * 2 ^ exponent :=
  isHeights ▸ isExponent ▸ rfl

/-- Proves that a polynomial with given coefficients has the value that is written out. -/
macro "multiply_out" : tactic => `(tactic| simp only [valueAt] <;> grind)

end Consfree.Cover
