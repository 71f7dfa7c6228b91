import Consfree.Index
import Consfree.Lowering.Blueprint
/-! # Looking up the transitions of a one-tape machine, with bare recursors for speed -/
namespace Consfree.Lowering
noncomputable section

/-- The symbol that a transition reads. -/
def readBy (t : Transition) : TapeSymbol := t.read.rec 0 fun read _ _ => read

/-- What a transition does. -/
def actionOf (t : Transition) : Action State TapeSymbol :=
  t.rec fun _ _ writes next =>
    writes.rec ⟨0, .stay, next⟩ fun first _ _ => first.rec fun write move => ⟨write, move, next⟩

theorem actionOf_next : (actionOf t).next = t.next := by
  obtain ⟨_, _, _ | _, _⟩ := t <;> rfl

/-- What the first transition that reads this symbol does. -/
def actionIn (row : List Transition) (read : TapeSymbol) : Option (Action State TapeSymbol) :=
  row.rec none fun t _ later => Bool.rec later (some (actionOf t)) ((readBy t).beq read)

theorem actionIn_eq {read : TapeSymbol} :
    actionIn row read = (row.find? (readBy · |>.beq read)).map actionOf := by
  induction row with
  | nil => rfl
  | cons t _ others => cases same : (readBy t).beq read <;> simp_all [actionIn]

/-- Whether the row reads each symbol in turn, from the given one up to `count`, and each action
passes the check. -/
def checkRow (check : TapeSymbol → Action State TapeSymbol → Bool) (count : Nat)
    (row : List Transition) : TapeSymbol → Bool :=
  row.rec count.beq fun t _ rest read =>
    Bool.rec false (Bool.rec false (rest read.succ) (check read (actionOf t))) ((readBy t).beq read)

theorem of_checkRow {read first : Nat} (checked : checkRow check count row first)
    (above : first ≤ read) (below : read < count) :
    ∃ action, actionIn row read = some action ∧ check read action := by
  induction row generalizing first with
  | nil => exact absurd (Nat.eq_of_beq_eq_true checked) (by omega)
  | cons t rest later =>
    have ⟨reads, fits, others⟩ :
        readBy t = first ∧ check first (actionOf t) ∧ checkRow check count rest (first + 1) := by
      simpa [checkRow] using checked
    by_cases here : first = read
    · exact ⟨actionOf t, by simp [actionIn, reads, here], here ▸ fits⟩
    · simpa [actionIn_eq, reads, here] using later others (show first + 1 ≤ read by omega)

end
end Consfree.Lowering
