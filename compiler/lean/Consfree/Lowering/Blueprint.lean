import Consfree.Spec
/-!
# The machines between passes

A pass builds its states and symbols from those of its source, so here they are of any type, and
the table is a function. The cells are numbered, and on every kind of tape the word begins at 1.
-/
namespace Consfree.Lowering

/-- What to write, where to move, and the next state. -/
structure Action (Q Γ : Type) where
  write : Γ
  move : Move
  next : Q

/-- A machine with one tape, states `Q` and symbols `Γ`, which accepts by its state. -/
structure Blueprint (Q Γ : Type) where
  kind : TapeKind
  start : Q
  /-- What a letter puts on the tape. For no letter, that is the blank. -/
  input : Option Letter → Γ
  rule : Q → Γ → Option (Action Q Γ)
  accepts : Q → Bool

/-- A configuration of a blueprint. -/
structure Snapshot (Q Γ : Type) where
  state : Q
  head : Int
  cells : Int → Γ

def letterAt (word : List Letter) (cell : Int) : Option Letter :=
  if 0 < cell then word[(cell - 1).toNat]? else none

theorem letterAt_of_nonpos (before : cell ≤ 0) : letterAt word cell = none :=
  if_neg (by omega)

theorem letterAt_mem (spelt : word ⊆ alphabet) :
    letterAt word cell ∈ none :: alphabet.map some := by
  cases found : letterAt word cell with
  | none => exact .head _
  | some letter =>
    have spells : letter ∈ word := List.mem_of_getElem? (Option.ite_none_right_eq_some.1 found).2
    simpa using spelt spells

def firstHead : TapeKind → Int
  | .paper => 0
  | _ => 1

def headAfter (head : Int) : TapeKind → Move → Int
  | _, .stay => head
  | _, .right => head + 1
  | .oneWay, .left => if head = 1 then head else head - 1
  | _, .left => head - 1

namespace Blueprint
variable {Q Γ : Type} (M : Blueprint Q Γ)

def initial (word : List Letter) : Snapshot Q Γ :=
  ⟨M.start, firstHead M.kind, fun cell => M.input (letterAt word cell)⟩

def perform (c : Snapshot Q Γ) (action : Action Q Γ) : Snapshot Q Γ where
  state := action.next
  head := headAfter c.head M.kind action.move
  cells cell := if cell = c.head then action.write else c.cells cell

/-- A machine whose head has fallen off neither steps nor stops. -/
def OnTape (c : Snapshot Q Γ) : Prop := M.kind = .paper → 0 ≤ c.head

inductive Step (c : Snapshot Q Γ) : Snapshot Q Γ → Prop
  | rule {action} : M.OnTape c → M.rule c.state (c.cells c.head) = some action →
      Step c (M.perform c action)

inductive Stops : Snapshot Q Γ → Nat → Bool → Prop
  | now {c} : M.OnTape c → M.rule c.state (c.cells c.head) = none → Stops c 0 (M.accepts c.state)
  | later {c next steps verdict} : M.Step c next → Stops next steps verdict →
      Stops c (steps + 1) verdict

def NeverStops (c : Snapshot Q Γ) : Prop := ∀ steps verdict, ¬ M.Stops c steps verdict

/-- From this state it never stops, whatever the tape holds. -/
def Endless (state : Q) : Prop := ∀ head cells, M.NeverStops ⟨state, head, cells⟩

/-- The snapshots of the run on a word. -/
inductive Reaches (word : List Letter) : Snapshot Q Γ → Prop
  | initial : Reaches word (M.initial word)
  | step {c action} : Reaches word c → M.rule c.state (c.cells c.head) = some action →
      Reaches word (M.perform c action)

variable {M} {c next : Snapshot Q Γ}

theorem Stops.onTape (stops : M.Stops c steps verdict) : M.OnTape c := by
  rcases stops with ⟨onTape, _⟩ | ⟨⟨onTape, _⟩, _⟩ <;> exact onTape

theorem Stops.of_no_rule (stops : M.Stops c steps verdict)
    (noRule : M.rule c.state (c.cells c.head) = none) : verdict = M.accepts c.state := by
  rcases stops with _ | ⟨⟨_, found⟩, _⟩ <;> simp_all

/-- Machines are deterministic. -/
theorem Stops.after (stops : M.Stops c steps verdict) (step : M.Step c next) :
    ∃ fewer < steps, M.Stops next fewer verdict := by
  obtain ⟨_, found⟩ := step
  rcases stops with _ | ⟨⟨_, foundAgain⟩, rest⟩
  · simp_all
  · cases found.symm.trans foundAgain
    exact ⟨_, Nat.lt_succ_self _, rest⟩

end Blueprint
end Consfree.Lowering
