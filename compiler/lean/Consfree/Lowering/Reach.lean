import Consfree.Lowering.Below
import Consfree.Lowering.Occurring
/-!
# A two-way machine that stays near its word

The tape is cut into three zones. A hint says which symbols can lie ahead of the head and behind it
in each zone, and which a state can read there. The margin's symbol is known exactly, since it is
carried along with the state. If the transitions keep to these sets, and none in them leaves the
margin leftwards for a state that has a rule, then no run does.
-/
namespace Consfree.Lowering
open Blueprint

inductive Zone
  /-- The cell left of the word. -/
  | margin
  /-- The cell where the head starts. -/
  | first
  /-- Every cell right of that. -/
  | rest

def Zone.of (cell : Int) : Zone := if cell = 0 then margin else if cell = 1 then first else rest

/-- Sets of the symbols of `M`, as bit masks. -/
structure Reach (M : Machine) (index : Index Transition) where
  symbolCount : Nat
  /-- What the margin can hold. -/
  margins : Nat
  /-- What can lie to the right of the head. -/
  ahead : Zone → Nat
  /-- What can lie between the margin and the head. -/
  behind : Zone → Nat
  /-- By the margin's symbol and the state, what can be read: the three zones' sets, end to end. -/
  table : Lean.RArray (Lean.RArray Nat)

private def subset (first second : Nat) : Bool := (first &&& second).beq first

private theorem testBit_of_subset (included : subset first second) (member : first.testBit n) :
    second.testBit n := by
  rw [← Nat.eq_of_beq_eq_true included, Nat.testBit_and, Bool.and_eq_true] at member
  exact member.2

noncomputable section
namespace Reach
variable {M : Machine} {index : Index Transition} (reach : Reach M index)

def reads (state : State) (margin : TapeSymbol) (zone : Zone) : Nat :=
  let place := match zone with | .margin => 0 | .first => 1 | .rest => 2
  (reach.table.get margin).get state >>> (reach.symbolCount * place)

/-- Whether the sets provide for what follows an action in this zone. -/
def provides (margin : TapeSymbol) : Zone → Action State TapeSymbol → Bool
  | .margin, ⟨_, .left, _⟩ => false
  | .margin, ⟨write, .stay, next⟩ =>
    reach.margins.testBit write && (reach.reads next write .margin).testBit write
  | .margin, ⟨write, .right, next⟩ =>
    reach.margins.testBit write && subset (reach.ahead .first) (reach.reads next write .first)
  | zone, ⟨write, .stay, next⟩ => (reach.reads next margin zone).testBit write
  | zone, ⟨write, .right, next⟩ =>
    (reach.behind zone).testBit write && subset (reach.ahead .rest) (reach.reads next margin .rest)
  | .first, ⟨write, .left, next⟩ =>
    (reach.ahead .first).testBit write && (reach.reads next margin .margin).testBit margin
  | .rest, ⟨write, .left, next⟩ =>
    (reach.ahead .rest).testBit write &&
      subset (reach.behind .first) (reach.reads next margin .first) &&
      subset (reach.behind .rest) (reach.reads next margin .rest)

def checkTransition (margin : TapeSymbol) (t : Transition) : Bool :=
  !index.keys.testBit (actionOf t).next || [Zone.margin, .first, .rest].all fun zone =>
    !(reach.reads t.state margin zone).testBit (readBy t) || reach.provides margin zone (actionOf t)

def checkMargin (margin : TapeSymbol) : Bool :=
  !reach.margins.testBit margin || M.transitions.all (reach.checkTransition margin)

def checkStart : Bool :=
  reach.margins.blt (2 ^ reach.symbolCount) && reach.margins.testBit M.blank &&
    (M.blank :: M.letters.map (·.2)).all fun symbol =>
      (reach.reads M.start M.blank .first).testBit symbol && (reach.ahead .rest).testBit symbol

private structure Within (c : Snapshot State TapeSymbol) : Prop where
  near : 0 ≤ c.head
  margin : reach.margins.testBit (c.cells 0)
  here : (reach.reads c.state (c.cells 0) (.of c.head)).testBit (c.cells c.head)
  ahead : ∀ cell, c.head < cell → (reach.ahead (.of cell)).testBit (c.cells cell)
  behind : ∀ cell, 0 < cell → cell < c.head → (reach.behind (.of cell)).testBit (c.cells cell)

variable {reach}

private theorem Within.initial (twoWay : M.kind = .twoWay) (checked : reach.checkStart) :
    Within reach ((M.blueprint index).initial word) := by
  simp only [checkStart, Bool.and_eq_true, List.all_eq_true] at checked
  have input letter := checked.2 _ (input_mem M index letter)
  have head : ((M.blueprint index).initial word).head = 1 := congrArg firstHead twoWay
  refine ⟨by omega, checked.1.2, head ▸ (input _).1, fun cell _ => ?_, by omega⟩
  rw [show Zone.of cell = .rest by grind [Zone.of]]
  exact (input _).2

private theorem Within.perform (twoWay : M.kind = .twoWay) (within : Within reach c)
    (provided : reach.provides (c.cells 0) (.of c.head) action) :
    Within reach ((M.blueprint index).perform c action) := by
  obtain ⟨near, margin, here, ahead, behind⟩ := within
  obtain ⟨write, move, next⟩ := action
  have right := ahead (c.head + 1)
  have left := behind (c.head - 1)
  cases zone : Zone.of c.head <;> cases move
  all_goals
    simp only [zone, provides, Bool.and_eq_true, Bool.false_eq_true] at provided
  all_goals
    simp only [Blueprint.perform, Machine.blueprint, twoWay, headAfter]
    constructor <;> grind only [Zone.of, → testBit_of_subset]

theorem staysNearTheWord (covers : index.Covers Transition.state M.transitions)
    (twoWay : M.kind = .twoWay) (start : reach.checkStart)
    (margins : Below reach.checkMargin reach.symbolCount) :
    (M.blueprint index).StaysNearTheWord index.keys.testBit := by
  have counted : reach.margins < 2 ^ reach.symbolCount := by simp_all [checkStart]
  have within {word c} (reaches : (M.blueprint index).Reaches word c)
      (works : index.keys.testBit c.state) : Within reach c := by
    induction reaches with
    | initial => exact .initial twoWay start
    | @step c action _ found earlier =>
      obtain ⟨t, member, state, read, rfl⟩ := transition_of_rule covers found
      have within := earlier (covers.testBit_keys.2 ⟨t, member, state⟩)
      have checked := margins.of_testBit counted within.margin
      simp only [checkMargin, within.margin, Bool.not_true, Bool.false_or, List.all_eq_true] at checked
      have allowed := checked t member
      simp only [checkTransition, show index.keys.testBit (actionOf t).next from works,
        Bool.not_true, Bool.false_or, List.all_eq_true] at allowed
      refine within.perform twoWay ?_
      simpa [state, read, within.here] using allowed (.of c.head) (by cases Zone.of c.head <;> simp)
  intro _ c reaches
  cases works : index.keys.testBit c.state
  · exact no_rule covers works
  · exact (within reaches works).near

end Reach
end
end Consfree.Lowering
