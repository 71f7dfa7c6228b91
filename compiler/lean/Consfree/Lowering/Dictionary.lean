import Consfree.Below
import Consfree.Lowering.Lookup
import Consfree.Lowering.MissingRules
import Consfree.Lowering.OneTape
import Consfree.Lowering.StayMoves
/-!
# Checking the lowered machine

Only the last machine of a lowering is written out. A hint says what each of its states and symbols
stands for after the earlier passes, and each transition is compared with the rule that they give.
-/
namespace Consfree.Lowering
open Blueprint

/-- The states and symbols of `lowered`, by their numbers, as those of `M.mergeStays`. -/
structure Dictionary {Q Γ : Type} (M : Blueprint Q Γ) (lowered : Machine)
    (index : Index Transition) where
  states : Lean.RArray (Phase Q)
  symbols : Lean.RArray Γ
  symbolCount : Nat
  /-- 1 if a rule was missing, or else 0. -/
  added : Nat

private def sameMove : Move → Move → Bool
  | .left, .left | .right, .right | .stay, .stay => true
  | _, _ => false

private theorem sameMove_iff : sameMove first second ↔ first = second := by
  cases first <;> cases second <;> simp [sameMove]

noncomputable section
namespace Dictionary
variable {Q Γ : Type} [DecidableEq Q] [DecidableEq Γ] {M : Blueprint Q Γ} {lowered : Machine}
  {index : Index Transition} (dictionary : Dictionary M lowered index) {read : TapeSymbol}

/-- Whether a state has no rule for any symbol that occurs. -/
def halts (phase : Phase Q) : Bool :=
  every (List.range dictionary.symbolCount) fun read =>
    (M.mergeStays.rule phase (dictionary.symbols.get read)).isNone

/-- A state without transitions stands for all those that halt with its verdict. -/
def standsFor (state : State) (phase : Phase Q) : Bool :=
  bif hasBit index.keys state then dictionary.states.get state = phase
  else dictionary.halts phase &&
    M.mergeStays.accepts phase == (lowered.blueprint index).accepts state

/-- Whether an action of the lowered machine is what the passes give. On the way into a loop, any
symbol may be written. -/
def checkAction (phase : Phase Q) : Option (Action (Phase Q) Γ) → Action State TapeSymbol → Bool
  | none, ⟨_, move, next⟩ =>
    Nat.ble 1 dictionary.added && sameMove move .right && !hasBit index.keys next &&
      M.mergeStays.accepts phase == (lowered.blueprint index).accepts next
  | some ⟨write, move, next⟩, ⟨write', move', next'⟩ =>
    both (sameMove move move') <| both (write'.blt dictionary.symbolCount) <|
      both (dictionary.standsFor next' next) <|
      Bool.or' (dictionary.symbols.get write' = write) (next = .looping)

/-- A state has no transition, or the right ones for all symbols. -/
def checkState (state : State) : Bool :=
  let phase := dictionary.states.get state
  let check read :=
    dictionary.checkAction phase (M.mergeStays.rule phase (dictionary.symbols.get read))
  !hasBit index.keys state ||
    checkRow check dictionary.symbolCount (index.find Transition.state state) 0

def checkInput (letter : Option Letter) : Bool :=
  let symbol := (lowered.blueprint index).input letter
  symbol.blt dictionary.symbolCount && M.input letter = dictionary.symbols.get symbol

/-- All but the transitions. -/
def checkFrame (alphabet : List Letter) (stateCount : Nat) : Bool :=
  index.keys.blt (2 ^ stateCount) && dictionary.standsFor lowered.start (.running M.start) &&
    (none :: alphabet.map some).all dictionary.checkInput

private def meaning : Meaning (Phase Q) Γ State TapeSymbol where
  StandsFor state phase := dictionary.standsFor state phase
  Occurs symbol := symbol < dictionary.symbolCount
  symbol := dictionary.symbols.get

variable {dictionary} (covers : index.Covers Transition.state lowered.transitions)
include covers

private theorem fits_of_checkAction (checked : dictionary.checkAction phase expected action) :
    dictionary.meaning.Fits M.mergeStays (lowered.blueprint index) dictionary.added phase state
      expected (some action) := by
  cases expected <;> simp [checkAction, sameMove_iff, and_assoc, -hasBit_eq] at checked
  · obtain ⟨added, right, halts, verdict⟩ := checked
    exact ⟨added, right, fun _ => no_rule covers halts, verdict⟩
  · obtain ⟨move, occurs, next, write⟩ := checked
    refine ⟨move, occurs, next, write.imp_right fun looping => ?_⟩
    exact looping ▸ M.endless_looping

private theorem fits (states : ∀ state, hasBit index.keys state → dictionary.checkState state)
    (standsFor : dictionary.standsFor state phase) (occurs : read < dictionary.symbolCount) :
    dictionary.meaning.Fits M.mergeStays (lowered.blueprint index) dictionary.added phase state
      (M.mergeStays.rule phase (dictionary.symbols.get read))
      ((lowered.blueprint index).rule state read) := by
  cases works : hasBit index.keys state <;>
    simp [Dictionary.standsFor, works, -hasBit_eq] at standsFor
  · obtain ⟨halting, verdict⟩ := standsFor
    simp [halts] at halting
    rw [no_rule covers works, halting read occurs]
    exact verdict
  · have row := states state works
    simp only [checkState, works, Bool.not_true, Bool.false_or] at row
    obtain ⟨action, (found : (lowered.blueprint index).rule state read = _), checked⟩ :=
      of_checkRow row (Nat.zero_le _) occurs
    rw [found, ← standsFor]
    exact fits_of_checkAction covers checked

theorem agrees (kind : M.kind = lowered.kind) (frame : dictionary.checkFrame alphabet stateCount)
    (states : Below dictionary.checkState stateCount) (spelt : word ⊆ alphabet) :
    Agrees M.mergeStays (M.mergeStays.initial word) (lowered.blueprint index)
      ((lowered.blueprint index).initial word) dictionary.added := by
  simp only [checkFrame, Bool.and_eq_true, Nat.blt_eq, and_assoc] at frame
  obtain ⟨counted, start, input⟩ := frame
  refine Meaning.Completes.agrees (meaning := dictionary.meaning)
    ⟨kind, start, fits covers (fun _ => states.of_member counted)⟩ spelt ?_
  intro letter member
  simpa [checkInput, meaning, mergeStays] using List.all_eq_true.1 input letter member

end Dictionary
end
end Consfree.Lowering
