import Consfree.Counting.Binary
/-!
# Binary arithmetic with the highest 1 at hand

A growing number carries `m.log2`, which is its highest 1, or 0 if it has none. These lemmas say how
each operation moves that mark.
-/
namespace Consfree.Binary

theorem Bit.le_log2 (one : Bit m i) : i ≤ m.log2 := Nat.le_of_lt_succ (one.lt Nat.lt_log2_self)

local grind_pattern Bit.le_log2 => Bit m i

theorem bit_log2 (m : Nat) : Bit m m.log2 ∨ m.log2 = 0 := by
  by_cases zero : m = 0
  · simp [zero]
  · exact .inl (Nat.testBit_log2 zero)

theorem log2_eq (highest : Bit m h ∨ h = 0) (above : ∀ i, Bit m i → i ≤ h) : m.log2 = h := by
  grind [bit_log2 m]

theorem log2_lt (positive : 0 < P) (within : m < 2 ^ P) : m.log2 < P :=
  (bit_log2 m).elim (·.lt within) (by omega)

theorem log2_greatest : (2 ^ P - 1).log2 = P - 1 :=
  log2_eq (by simp; omega) (by simp; omega)

/-! ## Tests -/

theorem zero_iff : m = 0 ↔ m.log2 = 0 ∧ ¬ Bit m m.log2 :=
  ⟨by simp +contextual, fun zero => eq_of_bits (by grind [not_bit_zero])⟩

theorem greatest_iff (positive : 0 < P) (lowest : IsLowest (¬ Bit m ·) m.log2 j) :
    m = 2 ^ P - 1 ↔ m.log2 = P - 1 ∧ Bit m j := by
  obtain ⟨within, _, _⟩ := lowest
  constructor
  · rintro rfl
    rw [log2_greatest] at within ⊢
    exact ⟨rfl, bit_greatest.2 (by omega)⟩
  · exact fun _ => eq_of_bits fun i => by grind [bit_greatest]

def AgreeBetween (p q : Nat → Prop) (k h : Nat) : Prop := ∀ i ≤ h, k ≤ i → (p i ↔ q i)

theorem agreeBetween_iff {_ : Decidable (k = h)} (within : k ≤ h) :
    ((p k ↔ q k) ∧ if k = h then True else AgreeBetween p q (k + 1) h) ↔ AgreeBetween p q k h := by
  unfold AgreeBetween
  grind

theorem eq_iff : m = k ↔ m.log2 = k.log2 ∧ AgreeBetween (Bit m) (Bit k) 0 m.log2 := by
  refine ⟨by simp +contextual [AgreeBetween], fun ⟨_, agree⟩ => eq_of_bits fun i => ?_⟩
  grind [agree i]

/-! ## Counting down and up -/

theorem pred_eq_zero {m : Nat} (short : m.log2 = 0) : m - 1 = 0 :=
  Nat.sub_eq_zero_of_le (Nat.le_of_lt_succ (short ▸ Nat.lt_log2_self : m < 2 ^ (0 + 1)))

/-- `k` is `m` with the bits up to and including `j` flipped. -/
def Flips (j m k : Nat) : Prop := ∀ i, Bit k i ↔ (i ≤ j ↔ ¬ Bit m i)

/-- The number gets shorter if its lowest 1 is its highest. -/
theorem IsLowest.pred (lowest : IsLowest (Bit m) m.log2 j) (long : m.log2 ≠ 0) :
    Bit m j ∧ Flips j m (m - 1) ∧ (m - 1).log2 = if j = m.log2 then m.log2 - 1 else m.log2 := by
  obtain ⟨_, zeros, _⟩ := lowest
  have highest := (bit_log2 m).resolve_right long
  have one : Bit m j := by grind
  have flips := bit_pred zeros one
  refine ⟨one, flips, log2_eq ?_ fun i => ?_⟩ <;> rw [flips] <;> grind

private theorem flips_succ (ones : ∀ i < j, Bit m i) (zero : ¬ Bit m j) : Flips j m (m + 1) := by
  obtain ⟨k, _, zeros, found⟩ := exists_lowest (Bit (m + 1)) (m + 1).log2
  have one : Bit (m + 1) k := found.elim id (· ▸ Nat.testBit_log2 (by omega))
  have back (i) : Bit m i ↔ (i ≤ k ↔ ¬ Bit (m + 1) i) := bit_pred zeros one i
  have : j = k := by grind only [back j, back k]
  intro i
  grind only [back i]

/-- With a 0 up to its highest 1, the number keeps its length. -/
theorem IsLowest.suc (lowest : IsLowest (¬ Bit m ·) m.log2 j) (zero : ¬ Bit m j) :
    Flips j m (m + 1) ∧ (m + 1).log2 = m.log2 := by
  obtain ⟨_, ones, _⟩ := lowest
  have flips := flips_succ (by simpa using ones) zero
  refine ⟨flips, log2_eq ?_ fun i => ?_⟩ <;> rw [flips] <;> grind [bit_log2 m]

/-- Without one, it becomes the next power of two. -/
theorem IsLowest.suc_longer (lowest : IsLowest (¬ Bit m ·) m.log2 j) (one : Bit m j) :
    (∀ i, Bit m i ↔ i ≤ m.log2) ∧ (∀ i, Bit (m + 1) i ↔ i = m.log2 + 1) ∧
      (m + 1).log2 = m.log2 + 1 := by
  obtain ⟨_, _, _⟩ := lowest
  have before (i) : Bit m i ↔ i ≤ m.log2 := by grind
  have after (i) : Bit (m + 1) i ↔ i = m.log2 + 1 := by
    rw [flips_succ (j := m.log2 + 1) (by grind) (by grind), before]
    omega
  exact ⟨before, after, log2_eq (by simp [after]) (by simp [after])⟩

end Consfree.Binary
