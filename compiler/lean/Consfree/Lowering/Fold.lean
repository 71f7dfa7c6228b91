import Consfree.Lowering.Simulation
/-!
# Folding

A two-way tape is folded at the cell left of the word, which becomes the paper's cell 0. Each later
cell holds the two symbols at its distance from that hinge, and the state knows which of them the
head is on. So after a first step, which marks the hinge, one step is one step.
-/
namespace Consfree.Lowering

inductive Side
  | left | right
  deriving DecidableEq

inductive Cell (Γ : Type)
  | hinge (symbol : Γ)
  | both (left right : Γ)
  deriving DecidableEq

def mirror : Move → Move
  | .left => .right
  | .right => .left
  | .stay => .stay

namespace Cell
variable {Q Γ : Type}

def read : Cell Γ → Side → Γ
  | hinge symbol, _ | both symbol _, .left | both _ symbol, .right => symbol

/-- An action of the source, as it is carried out on one side of this cell. -/
def act : Cell Γ → Side → Action Q Γ → Action (Option (Q × Side)) (Cell Γ)
  | hinge _, _, ⟨write, .left, next⟩ => ⟨hinge write, .right, some (next, .left)⟩
  | hinge _, _, ⟨write, move, next⟩ => ⟨hinge write, move, some (next, .right)⟩
  | both _ right, .left, ⟨write, move, next⟩ => ⟨both write right, mirror move, some (next, .left)⟩
  | both left _, .right, ⟨write, move, next⟩ => ⟨both left write, move, some (next, .right)⟩

end Cell

namespace Blueprint
variable {Q Γ : Type} (M : Blueprint Q Γ)

/-- `none` is the new start state. -/
def fold : Blueprint (Option (Q × Side)) (Cell Γ) where
  kind := .paper
  start := none
  input letter := .both (M.input none) (M.input letter)
  rule
    | none, _ => some ⟨.hinge (M.input none), .right, some (M.start, .right)⟩
    | some (state, side), cell => (M.rule state (cell.read side)).map (cell.act side)
  accepts := Option.any fun (state, _) => M.accepts state

/-- `d` is `c`, folded. On the hinge, either side will do. -/
private structure Folded (c : Snapshot Q Γ) (d : Snapshot (Option (Q × Side)) (Cell Γ)) where
  onTape : 0 ≤ d.head
  place : d.state = some (c.state, .left) ∧ c.head = -d.head ∨
    d.state = some (c.state, .right) ∧ c.head = d.head
  hinge : d.cells 0 = .hinge (c.cells 0)
  both : ∀ cell, 0 < cell → d.cells cell = .both (c.cells (-cell)) (c.cells cell)

variable {M} {c : Snapshot Q Γ}

private theorem Folded.rule (folded : Folded c d) (state : d.state = some (c.state, side)) :
    M.fold.rule d.state (d.cells d.head) =
      (M.rule c.state (c.cells c.head)).map ((d.cells d.head).act side) := by
  obtain ⟨_, _, _, both⟩ := folded
  have read : (d.cells d.head).read side = c.cells c.head := by
    grind only [Cell.read, both d.head]
  simp [fold, state, read]

private theorem Folded.perform (twoWay : M.kind = .twoWay) (folded : Folded c d)
    (state : d.state = some (c.state, side)) :
    Folded (M.perform c action) (M.fold.perform d ((d.cells d.head).act side action)) := by
  obtain ⟨onTape, place, hinge, both⟩ := folded
  obtain ⟨write, move, next⟩ := action
  have here : d.cells d.head = .hinge (c.cells 0) ∧ d.head = 0 ∨
      d.cells d.head = .both (c.cells (-d.head)) (c.cells d.head) ∧ 0 < d.head := by grind only
  have written : ((d.cells d.head).act side ⟨write, move, next⟩).write =
      if d.head = 0 then .hinge write
      else if side = .left then .both write (c.cells d.head)
      else .both (c.cells (-d.head)) write := by
    rcases here with ⟨here, head⟩ | ⟨here, head⟩ <;> rw [here]
    · cases move <;> simp [Cell.act, head]
    · cases side <;> simp [Cell.act, Int.ne_of_gt head]
  constructor
  case hinge | both =>
    simp only [Blueprint.perform, written]
    grind only
  case onTape | place =>
    rcases here with ⟨here, _⟩ | ⟨here, _⟩ <;> cases side <;> cases move
    all_goals
      simp [state] at place
      simp [here, Blueprint.perform, twoWay, Cell.act, headAfter, mirror, fold] <;> omega

private theorem Folded.progress (twoWay : M.kind = .twoWay) (folded : Folded c d) :
    Progress M M.fold Folded 0 c d := by
  have unbounded : M.OnTape c := by simp [OnTape, twoWay]
  have onTape : M.fold.OnTape d := fun _ => folded.onTape
  have ⟨side, state⟩ : ∃ side, d.state = some (c.state, side) := by grind [folded.place]
  have simulated := folded.rule (M := M) state
  cases found : M.rule c.state (c.cells c.head) <;> rw [found] at simulated
  · exact .ends (.of_no_rule unbounded onTape found simulated (by simp [fold, state]))
  · exact .continues (Step.rule unbounded found).advances (.rule onTape simulated)
      (folded.perform twoWay state)

theorem fold_lowers (twoWay : M.kind = .twoWay) : M.Lowers M.fold 1 := by
  intro word
  refine .step_back (.of_simulation (Folded.progress twoWay) ?_)
    (.rule (fun _ => Int.le_refl 0) rfl)
  simp only [perform, initial, fold, twoWay, headAfter, firstHead]
  constructor <;> grind [letterAt_of_nonpos]

end Blueprint
end Consfree.Lowering
