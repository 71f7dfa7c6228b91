import Consfree.Below
import Consfree.Lowering.Lookup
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

private def subset (first second : Nat) : Bool := (first.land second).beq first

private theorem hasBit_of_subset (included : subset first second) (member : hasBit first n) :
    hasBit second n := by
  rw [← Nat.eq_of_beq_eq_true included] at member
  simp_all

noncomputable section
namespace Reach
variable {M : Machine} {index : Index Transition} (reach : Reach M index)

/-- What a state can read in a zone. The bits beyond the symbols mean nothing. -/
def reads (state : State) (margin : TapeSymbol) (zone : Zone) : Nat :=
  let place := match zone with | .margin => 0 | .first => 1 | .rest => 2
  ((reach.table.get margin).get state).shiftRight (reach.symbolCount.mul place)

/-- Whether the sets provide for what follows an action in this zone. -/
def provides (margin : TapeSymbol) : Zone → Action State TapeSymbol → Bool
  | .margin, ⟨_, .left, _⟩ => false
  | .margin, ⟨write, .stay, next⟩ =>
    hasBit reach.margins write && hasBit (reach.reads next write .margin) write
  | .margin, ⟨write, .right, next⟩ =>
    hasBit reach.margins write && subset (reach.ahead .first) (reach.reads next write .first)
  | zone, ⟨write, .stay, next⟩ => hasBit (reach.reads next margin zone) write
  | zone, ⟨write, .right, next⟩ =>
    hasBit (reach.behind zone) write && subset (reach.ahead .rest) (reach.reads next margin .rest)
  | .first, ⟨write, .left, next⟩ =>
    hasBit (reach.ahead .first) write && hasBit (reach.reads next margin .margin) margin
  | .rest, ⟨write, .left, next⟩ =>
    hasBit (reach.ahead .rest) write &&
      subset (reach.behind .first) (reach.reads next margin .first) &&
      subset (reach.behind .rest) (reach.reads next margin .rest)

def checkCase (margin : TapeSymbol) (zone : Zone) (t : Transition) : Bool :=
  (hasBit (reach.reads t.state margin zone) (readBy t)).not'.or' <|
    (hasBit index.keys t.next).not'.or' (reach.provides margin zone (actionOf t))

def checkMargin (margin : TapeSymbol) : Bool :=
  !hasBit reach.margins margin ||
    every [.margin, .first, .rest] fun zone => every M.transitions (reach.checkCase margin zone)

def checkStart : Bool :=
  reach.margins.blt (2 ^ reach.symbolCount) && hasBit reach.margins M.blank &&
    (M.blank :: M.letters.map (·.2)).all fun symbol =>
      hasBit (reach.reads M.start M.blank .first) symbol && hasBit (reach.ahead .rest) symbol

/-- The invariant, which holds as long as the state has a rule. -/
private structure Within (c : Snapshot State TapeSymbol) : Prop where
  near : 0 ≤ c.head
  margin : hasBit reach.margins (c.cells 0)
  here : hasBit (reach.reads c.state (c.cells 0) (.of c.head)) (c.cells c.head)
  ahead : ∀ cell, c.head < cell → hasBit (reach.ahead (.of cell)) (c.cells cell)
  behind : ∀ cell, 0 < cell → cell < c.head → hasBit (reach.behind (.of cell)) (c.cells cell)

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
  all_goals -- but the move left from the margin
    simp only [Blueprint.perform, Machine.blueprint, twoWay, headAfter]
    constructor <;> grind only [Zone.of, → hasBit_of_subset]

theorem staysNearTheWord (covers : index.Covers Transition.state M.transitions)
    (twoWay : M.kind = .twoWay) (start : reach.checkStart)
    (margins : Below reach.checkMargin reach.symbolCount) :
    (M.blueprint index).StaysNearTheWord (hasBit index.keys) := by
  have counted : reach.margins < 2 ^ reach.symbolCount := by simp_all [checkStart]
  have within {word c} (reaches : (M.blueprint index).Reaches word c)
      (works : hasBit index.keys c.state) : Within reach c := by
    induction reaches with
    | initial => exact .initial twoWay start
    | @step c action _ found earlier =>
      obtain ⟨t, member, state, read, rfl⟩ := transition_of_rule covers found
      have within := earlier (hasBit_eq ▸ covers.testBit_keys.2 ⟨t, member, state⟩)
      have checked := margins.of_member counted within.margin
      simp only [checkMargin, within.margin, Bool.not_true, Bool.false_or, every_eq,
        List.all_eq_true] at checked
      have allowed := checked (.of c.head) (by cases Zone.of c.head <;> simp) t member
      have worksNext : hasBit index.keys t.next := actionOf_next ▸ works
      refine within.perform twoWay ?_
      simpa [checkCase, state, read, within.here, worksNext, -hasBit_eq] using allowed
  intro _ c reaches
  cases works : hasBit index.keys c.state
  · exact no_rule covers works
  · exact (within reaches works).near

end Reach
end
end Consfree.Lowering
