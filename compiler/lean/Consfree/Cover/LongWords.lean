import Consfree.Cover.Time
/-!
# A counter exceeds a time bound at every length from some length on

One test serves twice. With the length `n`, it compares two numbers. With the length `n + m`, it
compares polynomials in `m` coefficient by coefficient, and so settles all lengths from `n` on. That
succeeds once `n` is large enough, and the lengths before are taken one by one.
-/
namespace Consfree.Cover

/-- Whether `low + extra < high` everywhere. A common power of 2 is cancelled, but so much of it is
kept that `extra` still counts for what it is. -/
def Form.checkLess (degree : Nat) (low : Form) (extra : Nat) (high : Form) : Bool :=
  let kept := min (low.exponent.headD 0) (mostBits / 2)
  (minus (plus high.exponent [kept]) low.exponent).any fun surplus =>
    (minus (lower degree ⟨high.factor, surplus⟩)
      (plus (scale (2 ^ kept) low.factor) [extra + 1])).isSome

theorem Form.checkLess_sound {low high : Form} (checked : low.checkLess degree extra high) :
    low.value n + extra < high.value n := by
  simp only [checkLess, Option.any_eq_true, Option.isSome_iff_exists] at checked
  have small := Nat.min_le_left (low.exponent.headD 0) (mostBits / 2)
  generalize min (low.exponent.headD 0) (mostBits / 2) = kept at small checked
  obtain ⟨surplus, exponents, _, factors⟩ := checked
  replace exponents := valueAt_minus (n := n) exponents
  replace factors := valueAt_minus (n := n) factors ▸ lower_le
  simp only [value, valueAt_plus, valueAt_scale, valueAt] at exponents factors
  obtain ⟨common, lowExponent⟩ : ∃ common, valueAt low.exponent n = kept + common :=
    Nat.exists_eq_add_of_le (by rw [valueAt_eq_head_add]; omega)
  have highExponent : valueAt high.exponent n = valueAt surplus n + common := by omega
  calc low.value n + extra
    _ ≤ low.value n + extra * 2 ^ common :=
      Nat.add_le_add_left (Nat.le_mul_of_pos_right _ (Nat.two_pow_pos _)) _
    _ = (2 ^ kept * valueAt low.factor n + extra) * 2 ^ common := by
      rw [value, lowExponent, Nat.pow_add, Nat.add_mul]
      ac_rfl
    _ < valueAt high.factor n * 2 ^ valueAt surplus n * 2 ^ common :=
      Nat.mul_lt_mul_of_pos_right (by omega) (Nat.two_pow_pos _)
    _ = high.value n := by rw [value, highExponent, Nat.pow_add, Nat.mul_assoc]

variable (counter : Counter) (time : Time) (added : Nat)

/-- Whether the counter suffices at every value of the polynomial `length`. -/
def checkLength (length : Coefficients) : Bool :=
  let steps := time.numerator
  let degree := max steps.factor.length steps.exponent.length
  let capacity := counter.lower degree length
  Form.checkLess degree ⟨compose steps.factor length, compose steps.exponent length⟩
    (added * time.unit) ⟨scale time.unit capacity.factor, capacity.exponent⟩

/-- Whether it suffices from the length `first` on. Each round doubles that length. -/
def checkFrom : (rounds first : Nat) → Bool
  | 0, _ => false
  | rounds + 1, first => checkLength counter time added [first, 1] ||
    (List.range' first (first + 1)).all (fun n => checkLength counter time added [n]) &&
      checkFrom rounds (2 * first + 1)

/-- It goes beyond 1024 letters, from where `compiler/src/level/form.rs` compares leading terms. -/
def checkLongWords (settled : Nat) : Bool := checkFrom counter time added 12 settled

variable {counter time added}

theorem checkLength_sound (checked : checkLength counter time added length) (m : Nat) :
    time.steps (valueAt length m) + added < counter.capacity (valueAt length m) := by
  have less := Form.checkLess_sound (n := m) checked
  simp only [Form.value, valueAt_compose, valueAt_scale, Nat.mul_assoc] at less
  have positive : 0 < time.unit := Nat.pos_of_lt_mul_right less
  rw [Time.steps_eq, ← Nat.add_mul_div_right _ _ positive]
  exact Nat.lt_of_lt_of_le (Nat.div_lt_of_lt_mul less) Counter.lower_le

theorem checkFrom_sound (checked : checkFrom counter time added rounds first) (long : first ≤ n) :
    time.steps n + added < counter.capacity n := by
  induction rounds generalizing first with
  | zero => cases checked
  | succ rounds later =>
    simp only [checkFrom, Bool.or_eq_true, Bool.and_eq_true, List.all_eq_true] at checked
    obtain atOnce | ⟨oneByOne, rest⟩ := checked
    · simpa [valueAt, long] using checkLength_sound atOnce (n - first)
    by_cases beyond : 2 * first + 1 ≤ n
    · exact later rest beyond
    · simpa [valueAt] using checkLength_sound (oneByOne n (List.mem_range'_1.2 (by omega))) 0

end Consfree.Cover
