/-!
# Binary arithmetic

To add 1 is to flip the bits up to the lowest 0, and to subtract 1 is to flip those up to the lowest
1. Lemmas 16 and 18 name the bits of a number from `last`, the least significant, down to 0.
-/
namespace Consfree.Binary

/-- Bit `i` of `m` is 1. Bit 0 is the least significant. -/
def Bit (m i : Nat) : Prop := m.testBit i

@[simp] theorem not_bit_zero : ¬ Bit 0 i := by simp [Bit]

@[simp] theorem bit_greatest : Bit (2 ^ P - 1) i ↔ i < P := by simp [Bit]

theorem eq_of_bits (same : ∀ i, Bit m i ↔ Bit k i) : m = k :=
  Nat.eq_of_testBit_eq fun i => Bool.eq_iff_iff.2 (same i)

theorem Bit.lt (one : Bit m i) (within : m < 2 ^ P) : i < P :=
  (Nat.pow_lt_pow_iff_right (by omega)).1
    (Nat.lt_of_le_of_lt (Nat.ge_two_pow_of_testBit one) within)

theorem bit_inverse (within : m < 2 ^ P) : Bit (2 ^ P - 1 - m) i ↔ i < P ∧ ¬ Bit m i := by
  simp [Bit, Nat.sub_sub, Nat.add_comm 1, Nat.testBit_two_pow_sub_succ within]

private theorem bit_lowest : Bit m 0 ↔ m % 2 = 1 := by simp [Bit]

private theorem bit_higher : Bit m (i + 1) ↔ Bit (m / 2) i := by rw [Bit, Nat.testBit_succ, Bit]

theorem bit_pred (zeros : ∀ i < j, ¬ Bit m i) (one : Bit m j) (i) :
    Bit (m - 1) i ↔ (i ≤ j ↔ ¬ Bit m i) := by
  have : m ≠ 0 := fun zero => not_bit_zero (zero ▸ one)
  induction j generalizing m i with
  | zero =>
    rw [bit_lowest] at one
    cases i with
    | zero => simp [bit_lowest, one, show (m - 1) % 2 = 0 by omega]
    | succ i => simp [bit_higher, show (m - 1) / 2 = m / 2 by omega]
  | succ j ih =>
    have even := mt bit_lowest.2 (zeros 0 (by omega))
    cases i with
    | zero => simp [bit_lowest, even, show (m - 1) % 2 = 1 by omega]
    | succ i =>
      simp only [bit_higher, show (m - 1) / 2 = m / 2 - 1 by omega, Nat.add_le_add_iff_right]
      refine ih (fun i _ => ?_) (bit_higher.1 one) i (by omega)
      exact mt bit_higher.2 (zeros (i + 1) (by omega))

/-- `j` is the lowest number up to `h` that has `p`, or else `h`. -/
structure IsLowest (p : Nat → Prop) (h j : Nat) : Prop where
  within : j ≤ h
  below : ∀ i < j, ¬ p i
  found : p j ∨ j = h

theorem exists_lowest (p h) : ∃ j, IsLowest p h j := by
  induction h with
  | zero => exact ⟨0, Nat.le_refl _, nofun, .inr rfl⟩
  | succ h ih =>
    obtain ⟨j, _, below, _⟩ := ih
    by_cases found : p j
    · exact ⟨j, by omega, below, .inl found⟩
    · exact ⟨h + 1, Nat.le_refl _, by grind, .inr rfl⟩

/-! ## The paper's order of bits -/

/-- Bit `k` of `m` is 1, where bit `last` is the least significant. -/
def BigEndian (last m k : Nat) : Prop := Bit m (last - k)

def NoneUpTo (p : Nat → Prop) (k : Nat) : Prop := ∀ i ≤ k, ¬ p i

def AgreeUpTo (p q : Nat → Prop) (k : Nat) : Prop := ∀ i ≤ k, p i ↔ q i

/-- Bit `i` when 1 is taken from bit `k`: it is flipped unless there is a 1 on the way. -/
def Borrowed (p : Nat → Prop) (k i : Nat) : Prop := p i ↔ ∃ j ≤ k, i < j ∧ p j

/-- Bit `i` of the predecessor. -/
def Decremented (p : Nat → Prop) (last i : Nat) : Prop := ¬ NoneUpTo p last ∧ Borrowed p last i

theorem noneUpTo_iff : NoneUpTo p k ↔ ¬ p k ∧ (k = 0 ∨ NoneUpTo p (k - 1)) := by
  unfold NoneUpTo
  grind

theorem agreeUpTo_iff {_ : Decidable (k = 0)} :
    ((p k ↔ q k) ∧ if k = 0 then True else AgreeUpTo p q (k - 1)) ↔ AgreeUpTo p q k := by
  unfold AgreeUpTo
  grind

theorem borrowed_self : Borrowed p k k ↔ ¬ p k := by
  unfold Borrowed
  grind

theorem borrowed_of_one (one : p k) (less : i < k) : Borrowed p k i ↔ p i := by
  have stopped : ∃ j ≤ k, i < j ∧ p j := ⟨k, Nat.le_refl _, less, one⟩
  simp only [Borrowed, stopped, iff_true]

theorem borrowed_of_zero (zero : ¬ p k) : Borrowed p k i ↔ Borrowed p (k - 1) i :=
  iff_congr .rfl (exists_congr fun j => by grind)

namespace BigEndian

@[simp] theorem greatest : BigEndian last (2 ^ (last + 1) - 1) i := bit_greatest.2 (by omega)

variable (within : m < 2 ^ (last + 1))
include within

theorem eq_iff (other : k < 2 ^ (last + 1)) :
    m = k ↔ AgreeUpTo (BigEndian last m) (BigEndian last k) last := by
  refine ⟨fun same _ _ => same ▸ .rfl, fun agree => eq_of_bits fun i => ?_⟩
  by_cases used : i ≤ last
  · simpa only [BigEndian, Nat.sub_sub_self used] using agree (last - i) (by omega)
  · exact iff_of_false (mt (·.lt within) (by omega)) (mt (·.lt other) (by omega))

theorem zero_iff : m = 0 ↔ NoneUpTo (BigEndian last m) last := by
  simp [eq_iff within (Nat.two_pow_pos _), AgreeUpTo, NoneUpTo, BigEndian]

theorem inverse : BigEndian last (2 ^ (last + 1) - 1 - m) = (¬ BigEndian last m ·) :=
  funext fun _ => propext ((bit_inverse within).trans (and_iff_right (by omega)))

theorem pred (place : i ≤ last) :
    BigEndian last (m - 1) i ↔ Decremented (BigEndian last m) last i := by
  rw [Decremented, ← zero_iff within]
  by_cases zero : m = 0
  · simp [zero, BigEndian]
  obtain ⟨j, _, zeros, found⟩ := exists_lowest (Bit m) m.log2
  have one : Bit m j := found.elim id (· ▸ Nat.testBit_log2 zero)
  have := one.lt within
  have stopped : (∃ k ≤ last, i < k ∧ BigEndian last m k) ↔ j < last - i :=
    ⟨fun ⟨k, _, _, one⟩ => Nat.lt_of_not_le fun _ => zeros _ (by omega) one,
      fun _ => ⟨last - j, by omega, by omega, by rwa [BigEndian, Nat.sub_sub_self (by omega)]⟩⟩
  rw [Borrowed, stopped, BigEndian, BigEndian, bit_pred zeros one]
  grind only

/-- The successor is the inverse of the predecessor of the inverse. -/
theorem suc (place : i ≤ last) :
    BigEndian last (min (m + 1) (2 ^ (last + 1) - 1)) i ↔
      ¬ Decremented (¬ BigEndian last m ·) last i := by
  have mirrored : min (m + 1) (2 ^ (last + 1) - 1) =
    2 ^ (last + 1) - 1 - (2 ^ (last + 1) - 1 - m - 1) := by omega
  rw [← inverse within, ← pred (by omega) place, mirrored, inverse (by omega)]

end BigEndian
end Consfree.Binary
