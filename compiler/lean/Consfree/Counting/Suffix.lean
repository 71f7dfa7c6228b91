import Consfree.Counting.Helpers
/-!
# The suffixes of the input

They are the only strings that a cons-free system can reach, and each is known by its length.
-/
namespace Consfree
variable [Prelude] [Input]

namespace Input

/-- The letter that has `k` more after it. -/
def letter (k : Nat) : Letter := word.reverse.getD k 0

/-- The last `k` letters. They are spelt out so that `nil` and `a(xs)` match them by `rfl`. -/
def ending : Nat → List Letter
  | 0 => []
  | k + 1 => letter k :: ending k

@[simp] theorem length_ending : (ending k).length = k := by
  induction k <;> simp [ending, *]

theorem drop_ending : (ending k).drop j = ending (k - j) := by
  induction j generalizing k <;> cases k <;> simp [ending, *]

theorem ending_eq (within : k ≤ word.length) : ending k = (word.reverse.take k).reverse := by
  induction k with
  | zero => rfl
  | succ k ih =>
    have within : k < word.reverse.length := by simpa
    rw [ending, ih (by omega), letter, List.take_succ_eq_append_getElem within,
      List.reverse_concat, List.getElem_eq_getD]

theorem ending_spelt (within : k ≤ word.length) : ending k ⊆ system.alphabet := by
  rw [ending_eq within]
  exact fun a member => spelt (by simpa using List.mem_of_mem_take (List.mem_reverse.1 member))

theorem letter_spelt (within : k + 1 ≤ word.length) : letter k ∈ system.alphabet :=
  ending_spelt within List.mem_cons_self

end Input

/-- The suffix of length `k`. -/
def suffix (k : Nat) : Meaning := string (Input.ending k)

@[simp] theorem suffix_arities : (suffix k).map (·.arity) = [0] := rfl
@[simp] theorem suffix_length : (suffix k).length = 1 := rfl

theorem cs_eq_suffix : cs = suffix Input.word.length := by
  rw [suffix, Input.ending_eq (Nat.le_refl _), List.take_of_length_le (by simp),
    List.reverse_reverse]

theorem Evaluates.nil : Evaluates position Γ (.literal (.fn system.nil [])) (suffix 0) := .literal

/-! ## What the helpers do to them -/

theorem HasEmpty.suffix (rules : HasEmpty) (k) (within : k ≤ Input.word.length) :
    Computes Prelude.empty [suffix k] (truth (k = 0)) := by
  simpa only [Input.length_ending] using! rules.computes (Input.ending_spelt within)

theorem HasTl.suffix (rules : HasTl) (k) (within : k ≤ Input.word.length) :
    Computes Prelude.tl [suffix k] (suffix (k - 1)) := by
  simpa only [← List.drop_one, Input.drop_ending] using! rules.computes (Input.ending_spelt within)

theorem HasDrop.suffix (rules : HasDrop) (k j) (first : k ≤ Input.word.length)
    (second : j ≤ Input.word.length) :
    Computes Prelude.drop [suffix k, suffix j] (suffix (k - j)) := by
  simpa only [Input.length_ending, Input.drop_ending]
    using! rules.computes (Input.ending_spelt first) (Input.ending_spelt second)

theorem HasEqLen.suffix (rules : HasEqLen) (k j) (first : k ≤ Input.word.length)
    (second : j ≤ Input.word.length) :
    Computes Prelude.eqLen [suffix k, suffix j] (truth (k = j)) := by
  simpa only [Input.length_ending]
    using! rules.computes (Input.ending_spelt first) (Input.ending_spelt second)

end Consfree
