import Consfree.Lowering.OneTape
import Consfree.Lowering.OneWay
/-!
# The states and symbols that can occur

Each pass drops the rest, so that on a one-way tape, the start move takes a state for a halting one
if it has rules only for symbols that never occur.
-/
namespace Consfree.Lowering
open Blueprint

/-- Three sets, as bit masks. -/
structure Occurring where
  states : Nat
  symbols : Nat
  /-- The states among them that have a rule for one of the symbols. -/
  working : Nat

theorem input_mem (M : Machine) (index : Index Transition) (letter : Option Letter) :
    (M.blueprint index).input letter ∈ M.blank :: M.letters.map (·.2) := by
  cases letter with
  | none => exact .head _
  | some letter =>
    cases found : M.letters.lookup letter with
    | none => simp [Machine.blueprint, Machine.symbolOf, found]
    | some symbol =>
      obtain ⟨_, _, letters, _⟩ := List.lookup_eq_some_iff.1 found
      simp only [Machine.blueprint, Option.elim, Machine.symbolOf, found]
      simp [letters]

namespace Occurring
variable (sets : Occurring) {M : Machine} {index : Index Transition}

noncomputable def allows (t : Transition) : Bool :=
  !(hasBit sets.states t.state && hasBit sets.symbols (readBy t)) ||
    hasBit sets.working t.state && hasBit sets.states (actionOf t).next &&
      hasBit sets.symbols (actionOf t).write

/-- The sets hold the start, the blank and the input, and are closed under the transitions. -/
noncomputable def check (M : Machine) : Bool :=
  hasBit sets.states M.start && every (M.blank :: M.letters.map (·.2)) (hasBit sets.symbols) &&
    every M.transitions sets.allows

theorem worksOnlyIn (covers : index.Covers Transition.state M.transitions)
    (checked : sets.check M) : (M.blueprint index).WorksOnlyIn (hasBit sets.working) := by
  simp only [check, Bool.and_eq_true, every_eq, List.all_eq_true] at checked
  obtain ⟨⟨start, input⟩, transitions⟩ := checked
  have closed {state read action} (found : (M.blueprint index).rule state read = some action) :
      hasBit sets.states state → hasBit sets.symbols read → hasBit sets.working state ∧
        hasBit sets.states action.next ∧ hasBit sets.symbols action.write := by
    obtain ⟨t, member, rfl, rfl, rfl⟩ := transition_of_rule covers found
    grind only [transitions t member, allows]
  have within {word c} (reaches : (M.blueprint index).Reaches word c) :
      hasBit sets.states c.state ∧ ∀ cell, hasBit sets.symbols (c.cells cell) := by
    induction reaches with
    | initial => exact ⟨start, fun _ => input _ (input_mem M index _)⟩
    | step _ found earlier =>
      obtain ⟨_, next, write⟩ := closed found earlier.1 (earlier.2 _)
      exact ⟨next, fun _ => iteInduction (motive := (hasBit sets.symbols ·)) (fun _ => write)
        fun _ => earlier.2 _⟩
  intro _ _ _ reaches found
  exact (closed found (within reaches).1 ((within reaches).2 _)).1

end Occurring
end Consfree.Lowering
