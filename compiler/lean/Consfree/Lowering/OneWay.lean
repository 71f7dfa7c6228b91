import Consfree.Lowering.StartMove
/-!
# One-way tapes

The first step marks the first cell, and a left move from a marked cell stays. The result is a
two-way machine that takes the same steps and never goes left of its word.
-/
namespace Consfree.Lowering.Blueprint
variable {Q Γ : Type} (M : Blueprint Q Γ)

private def blockedAt : (edge : Bool) → Move → Move
  | true, .left => .stay
  | _, move => move

/-- `none` is the start state before its first step. A symbol says if it is in the first cell. -/
def markEdge : Blueprint (Option Q) (Γ × Bool) where
  kind := .twoWay
  start := none
  input letter := (M.input letter, false)
  rule := fun state (read, marked) =>
    let edge := marked || state.isNone
    (M.rule (state.getD M.start) read).map fun ⟨write, move, next⟩ =>
      ⟨(write, edge), blockedAt edge move, some next⟩
  accepts state := M.accepts (state.getD M.start)

/-- `d` is `c`, with the first cell marked from the first step on. -/
private structure Marked (c : Snapshot Q Γ) (d : Snapshot (Option Q) (Γ × Bool)) where
  state : d.state.getD M.start = c.state
  head : d.head = c.head
  inside : 1 ≤ c.head
  fresh : d.state = none → c.head = 1
  cells : ∀ cell, d.cells cell = (c.cells cell, d.state.isSome && cell == 1)

/-- An action of the source, as it is carried out with the head on this cell. -/
private def marking (head : Int) (action : Action Q Γ) : Action (Option Q) (Γ × Bool) :=
  ⟨(action.write, head == 1), blockedAt (head == 1) action.move, some action.next⟩

variable {M}

private theorem Marked.initial (oneWay : M.kind = .oneWay) :
    Marked M (M.initial word) (M.markEdge.initial word) := by
  constructor <;> simp [Blueprint.initial, markEdge, oneWay, firstHead]

private theorem Marked.rule (marked : Marked M c d) :
    M.markEdge.rule d.state (d.cells d.head) =
      (M.rule c.state (c.cells c.head)).map (marking c.head) := by
  have edge : (d.state.isSome && c.head == 1 || d.state.isNone) = (c.head == 1) := by
    cases state : d.state <;> simp [marked.fresh, state]
  simp only [markEdge, marked.cells, marked.state, marked.head, edge]
  rfl

private theorem Marked.perform (oneWay : M.kind = .oneWay) (marked : Marked M c d) :
    Marked M (M.perform c action) (M.markEdge.perform d (marking c.head action)) := by
  obtain ⟨_, _, _, _, _⟩ := marked
  obtain ⟨write, move, next⟩ := action
  simp only [Blueprint.perform, marking, markEdge, oneWay]
  cases move <;> cases edge : c.head == 1 <;> simp only [blockedAt, headAfter]
  all_goals constructor <;> grind [Option.isSome_iff_ne_none]

private theorem Marked.progress (oneWay : M.kind = .oneWay) (marked : Marked M c d) :
    Progress M M.markEdge (Marked M) 0 c d := by
  have onTape : M.OnTape c := by simp [OnTape, oneWay]
  have simulated := marked.rule
  cases found : M.rule c.state (c.cells c.head) <;> rw [found] at simulated
  · exact .ends (.of_no_rule onTape nofun found simulated (marked.state ▸ rfl))
  · exact .continues (Step.rule onTape found).advances (.rule nofun simulated)
      (marked.perform oneWay)

theorem markEdge_lowers (oneWay : M.kind = .oneWay) : M.Lowers M.markEdge 0 :=
  fun _ => .of_simulation (Marked.progress oneWay) (.initial oneWay)

/-- In every run, only these states find a rule. -/
def WorksOnlyIn (M : Blueprint Q Γ) (working : Q → Bool) : Prop :=
  ∀ {word c action}, M.Reaches word c → M.rule c.state (c.cells c.head) = some action →
    working c.state

private theorem Marked.of_reaches (oneWay : M.kind = .oneWay)
    (reaches : M.markEdge.Reaches word d) : ∃ c, M.Reaches word c ∧ Marked M c d := by
  induction reaches with
  | initial => exact ⟨_, .initial, .initial oneWay⟩
  | step _ simulated earlier =>
    obtain ⟨c, reaches, marked⟩ := earlier
    obtain ⟨action, found, rfl⟩ := Option.map_eq_some_iff.1 (marked.rule ▸ simulated)
    exact ⟨_, reaches.step found, marked.perform oneWay⟩

theorem markEdge_staysNearTheWord (oneWay : M.kind = .oneWay) (works : M.WorksOnlyIn working) :
    M.markEdge.StaysNearTheWord fun state => working (state.getD M.start) := by
  intro word d reachesMarked
  obtain ⟨c, reaches, marked⟩ := Marked.of_reaches oneWay reachesMarked
  simp only [marked.rule, marked.state]
  have inside : 0 ≤ d.head := by grind [marked.head, marked.inside]
  cases found : M.rule c.state (c.cells c.head) with
  | none => simp [inside]
  | some action => simp [inside, works reaches found]

end Consfree.Lowering.Blueprint
