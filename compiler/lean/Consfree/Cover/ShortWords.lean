import Consfree.Index
/-!
# Running a machine on every short word

On the first few lengths a time bound may exceed the counter although no run does.
-/
namespace Consfree.Cover
noncomputable section

instance {M : Machine} : Decidable (M.FallsOff c t) := inferInstanceAs (Decidable (_ ∧ _))

variable (M : Machine) (index : Index Transition)

/-- Whether a run from `c` that stops in fewer than `fuel` steps stops in fewer than `room`. -/
def checkRun : (fuel room : Nat) → Configuration → Bool
  | 0, _, _ => true
  | fuel + 1, room, c =>
    match (index.find Transition.state c.state).find? (·.read == c.tapes.map (·.here)) with
    | none => 0 < room
    | some t => M.FallsOff c t || checkRun fuel (room - 1) (M.perform c t)

/-- Whether the test holds for all words of this length. -/
def everyWord (alphabet : List Letter) : Nat → (List Letter → Bool) → Bool
  | 0, test => test []
  | length + 1, test =>
    every alphabet fun a => everyWord alphabet length fun rest => test (a :: rest)

/-- Whether, on each word shorter than `settled`, a run that halts within `time` does so in fewer
steps than `capacity`. -/
def checkShortWords (alphabet : List Letter) (time capacity : Nat → Nat) (settled : Nat) : Bool :=
  every (List.range settled) fun n =>
    everyWord alphabet n fun word => checkRun M index (time n + 1) (capacity n) (M.initial word)

variable {M index}

theorem checkRun_sound (covers : index.Covers Transition.state M.transitions)
    (checked : checkRun M index fuel room c) (stops : M.Stops c steps verdict)
    (inTime : steps < fuel) : steps < room := by
  induction stops generalizing fuel room with
    obtain ⟨fuel, rfl⟩ := Nat.exists_eq_add_one.2 (Nat.zero_lt_of_lt inTime)
  | now found => simpa [checkRun, ← covers.transition_eq, found] using checked
  | later found stays _ rest =>
    simp only [checkRun, ← covers.transition_eq, found, stays, decide_false] at checked
    exact Nat.add_lt_of_lt_sub (rest checked (by omega))

theorem everyWord_sound {word : List Letter} (checked : everyWord alphabet word.length test)
    (spelt : word ⊆ alphabet) : test word := by
  induction word generalizing test with
  | nil => exact checked
  | cons a _ rest =>
    have ⟨letter, others⟩ := List.cons_subset.1 spelt
    simp only [List.length_cons, everyWord, every_eq, List.all_eq_true] at checked
    exact rest (checked a letter) others

theorem checkShortWords_sound (covers : index.Covers Transition.state M.transitions)
    (checked : checkShortWords M index alphabet time capacity settled) (spelt : word ⊆ alphabet)
    (short : word.length < settled) (halts : M.Halts word steps verdict)
    (inTime : steps ≤ time word.length) : steps < capacity word.length := by
  simp only [checkShortWords, every_eq, List.all_eq_true, List.mem_range] at checked
  exact checkRun_sound covers (everyWord_sound (checked _ short) spelt) halts (by omega)

end
end Consfree.Cover
