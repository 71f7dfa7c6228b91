import Consfree.Bounds.Polynomial
/-! # Arithmetic on polynomials, each given by its coefficients of 1, n, n², … -/
namespace Consfree.Cover

abbrev Coefficients := List Nat

def plus : Coefficients → Coefficients → Coefficients
  | [], q => q
  | p, [] => p
  | a :: p, b :: q => (a + b) :: plus p q

def scale (factor : Nat) (p : Coefficients) : Coefficients := p.map (factor * ·)

def times : Coefficients → Coefficients → Coefficients
  | [], _ => []
  | a :: p, q => plus (scale a q) (0 :: times p q)

def power (p : Coefficients) : Nat → Coefficients
  | 0 => [1]
  | k + 1 => times p (power p k)

/-- `p`, with `q` in place of its variable. -/
def compose : Coefficients → Coefficients → Coefficients
  | [], _ => []
  | a :: p, q => plus [a] (times q (compose p q))

/-- The difference, unless one of its coefficients would be negative. -/
def minus : Coefficients → Coefficients → Option Coefficients
  | p, [] => some p
  | p, b :: q => if b ≤ p.headD 0 then (minus p.tail q).map ((p.headD 0 - b) :: ·) else none

attribute [local simp] valueAt

theorem valueAt_eq_head_add (p : Coefficients) :
    valueAt p n = p.headD 0 + n * valueAt p.tail n := by
  cases p <;> simp

@[simp] theorem valueAt_plus : valueAt (plus p q) n = valueAt p n + valueAt q n := by
  fun_induction plus p q <;> grind [valueAt]

@[simp] theorem valueAt_scale : valueAt (scale factor p) n = factor * valueAt p n :=
  valueAt_scaled

@[simp] theorem valueAt_times : valueAt (times p q) n = valueAt p n * valueAt q n := by
  induction p <;> simp [times, Nat.add_mul, Nat.mul_assoc, *]

@[simp] theorem valueAt_power : valueAt (power p k) n = valueAt p n ^ k := by
  induction k <;> simp [power, Nat.pow_succ', *]

@[simp] theorem valueAt_compose : valueAt (compose p q) n = valueAt p (valueAt q n) := by
  induction p <;> simp [compose, *]

theorem valueAt_minus (found : minus p q = some rest) :
    valueAt p n = valueAt q n + valueAt rest n := by
  induction q generalizing p rest with
  | nil => simp_all [minus]
  | cons b q later =>
    simp only [minus, Option.ite_none_right_eq_some, Option.map_eq_some_iff] at found
    obtain ⟨_, higher, found, rfl⟩ := found
    rw [valueAt_eq_head_add p, later found]
    grind [valueAt]

end Consfree.Cover
