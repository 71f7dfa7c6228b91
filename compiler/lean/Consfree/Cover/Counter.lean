import Consfree.Cover.Coefficients
/-!
# Lower bounds on the capacity of a counter

A capacity may be a tower, which no machine can evaluate. So it is bounded from below by a
polynomial times 2 to the power of another. On one length, that is exact up to `2 ^ mostBits`.
-/
namespace Consfree.Cover

/-- The counters of `compiler/src/counting/counter.rs`, where `base` is `exp lin`. -/
inductive Counter
  | constant (count : Nat)
  | lin
  | product (high low : Counter)
  | exp (inner : Counter)

def Counter.capacity : Counter → Nat → Nat
  | constant count, _ => count
  | lin, n => n + 1
  | product high low, n => high.capacity n * low.capacity n
  | exp inner, n => 2 ^ inner.capacity n

/-- No higher power of 2 is evaluated. -/
def mostBits : Nat := 4096

/-- A polynomial that is at most `2 ^ exponent`. It has the given degree if `exponent` grows. -/
def belowPower (degree : Nat) (exponent : Coefficients) : Coefficients :=
  let first := 2 ^ min (exponent.headD 0) mostBits
  if exponent.tail.headD 0 = 0 then [first]
  else scale (first / degree ^ degree) (power [1, 1] degree)

private theorem succ_pow_le (n degree : Nat) : (n + 1) ^ degree ≤ degree ^ degree * 2 ^ n := by
  obtain rfl | positive := degree.eq_zero_or_pos
  · simpa using Nat.one_le_two_pow
  have root : n + 1 ≤ degree * 2 ^ (n / degree) :=
    Nat.le_trans (Nat.lt_mul_div_succ n positive) (Nat.mul_le_mul_left _ Nat.lt_two_pow_self)
  calc (n + 1) ^ degree
    _ ≤ (degree * 2 ^ (n / degree)) ^ degree := Nat.pow_le_pow_left root _
    _ = degree ^ degree * 2 ^ (n / degree * degree) := by rw [Nat.mul_pow, Nat.pow_mul]
    _ ≤ degree ^ degree * 2 ^ n :=
      Nat.mul_le_mul_left _ (Nat.pow_le_pow_right Nat.two_pos (Nat.div_mul_le_self ..))

theorem belowPower_le : valueAt (belowPower degree exponent) n ≤ 2 ^ valueAt exponent n := by
  rw [valueAt_eq_head_add exponent, valueAt_eq_head_add exponent.tail, belowPower]
  have bits := Nat.min_le_left (exponent.headD 0) mostBits
  generalize min (exponent.headD 0) mostBits = first at bits
  split
  · simpa [valueAt] using Nat.pow_le_pow_right Nat.two_pos (Nat.le_add_right_of_le bits)
  next grows =>
    calc valueAt (scale (2 ^ first / degree ^ degree) (power [1, 1] degree)) n
      _ = 2 ^ first / degree ^ degree * (n + 1) ^ degree := by simp [valueAt, Nat.add_comm]
      _ ≤ 2 ^ first / degree ^ degree * degree ^ degree * 2 ^ n :=
        Nat.mul_assoc .. ▸ Nat.mul_le_mul_left _ (succ_pow_le ..)
      _ ≤ 2 ^ (first + n) := Nat.pow_add .. ▸ Nat.mul_le_mul_right _ (Nat.div_mul_le_self ..)
      _ ≤ _ := Nat.pow_le_pow_right Nat.two_pos <|
        Nat.add_le_add bits (Nat.le_mul_of_pos_right _ (by omega))

/-- The function `factor * 2 ^ exponent`. -/
structure Form where
  (factor exponent : Coefficients)

def Form.value (form : Form) (n : Nat) : Nat := valueAt form.factor n * 2 ^ valueAt form.exponent n

/-- A polynomial that is at most the form. -/
def Form.lower (degree : Nat) (form : Form) : Coefficients :=
  times form.factor (belowPower degree form.exponent)

theorem Form.lower_le {form : Form} : valueAt (form.lower degree) n ≤ form.value n :=
  valueAt_times ▸ Nat.mul_le_mul_left _ belowPower_le

/-- A form that is at most the capacity, where the length of the word is itself a polynomial. -/
def Counter.lower (degree : Nat) (length : Coefficients) : Counter → Form
  | constant count => ⟨[count], []⟩
  | lin => ⟨plus length [1], []⟩
  | product high low =>
    let (high, low) := (high.lower degree length, low.lower degree length)
    ⟨times high.factor low.factor, plus high.exponent low.exponent⟩
  | exp inner => ⟨[1], (inner.lower degree length).lower degree⟩

theorem Counter.lower_le {counter : Counter} :
    (counter.lower degree length).value n ≤ counter.capacity (valueAt length n) := by
  induction counter with
  | constant | lin => simp [lower, capacity, Form.value, valueAt]
  | product _ _ high low =>
    refine Nat.le_trans (Nat.le_of_eq ?_) (Nat.mul_le_mul high low)
    simp only [lower, Form.value, valueAt_times, valueAt_plus, Nat.pow_add, Nat.mul_mul_mul_comm]
  | exp _ inner =>
    simpa [lower, capacity, Form.value, valueAt] using
      Nat.pow_le_pow_right Nat.two_pos (Nat.le_trans Form.lower_le inner)

end Consfree.Cover
