import Consfree.Lowering.Simulation
/-!
# The start move

A first step takes the head from the paper's cell 0 to the first letter. That is all it takes to put
a two-way machine on the paper's tape, if it does no work further left.
-/
namespace Consfree.Lowering.Blueprint
variable {Q Γ : Type} (M : Blueprint Q Γ) (working : Q → Bool)

/-- `none` is the new start state. Where the last move goes does not matter, so a move that leaves
the working states goes right, where it cannot fall off. -/
def addStartMove : Blueprint (Option Q) Γ where
  kind := .paper
  start := none
  input := M.input
  rule
    | none, read => some ⟨read, .right, some M.start⟩
    | some state, read =>
      bif working state then
        (M.rule state read).map fun ⟨write, move, next⟩ =>
          ⟨write, bif working next then move else .right, some next⟩
      else none
  accepts := Option.any M.accepts

/-- In every run, a working state is never left of cell 0, and any other finds no rule. -/
def StaysNearTheWord : Prop :=
  ∀ {word c}, M.Reaches word c →
    if working c.state then 0 ≤ c.head else M.rule c.state (c.cells c.head) = none

/-- `d` is `c`, but for the head once the work is over. -/
private structure Started (word : List Letter) (c : Snapshot Q Γ) (d : Snapshot (Option Q) Γ) where
  reaches : M.Reaches word c
  state : d.state = some c.state
  onTape : 0 ≤ d.head
  head : working c.state → d.head = c.head
  cells : d.cells = c.cells

variable {M working}

private theorem Started.progress (twoWay : M.kind = .twoWay) (near : M.StaysNearTheWord working)
    (started : Started M working word c d) :
    Progress M (M.addStartMove working) (Started M working word) 0 c d := by
  obtain ⟨reaches, state, onTape, head, cells⟩ := started
  have unbounded : M.OnTape c := by simp [OnTape, twoWay]
  cases found : M.rule c.state (c.cells c.head) with
  | none =>
    refine .ends (.of_no_rule unbounded (fun _ => onTape) found ?_ (by simp [addStartMove, state]))
    cases works : working c.state <;> simp [addStartMove, *]
  | some action =>
    have works : working c.state := by grind [near reaches]
    have reachesNext := reaches.step found
    have nearNext := near reachesNext
    have simulated : (M.addStartMove working).rule d.state (d.cells d.head) =
        some ⟨action.write, bif working action.next then action.move else .right, action.next⟩ := by
      simp [addStartMove, *]
    refine .continues (Step.rule unbounded found).advances (.rule (fun _ => onTape) simulated) ?_
    constructor <;> grind [perform, addStartMove, headAfter.eq_def]

theorem addStartMove_lowers (twoWay : M.kind = .twoWay) (near : M.StaysNearTheWord working) :
    M.Lowers (M.addStartMove working) 1 := by
  intro word
  refine .step_back (.of_simulation (Started.progress (word := word) twoWay near) ?_)
    (.rule (fun _ => Int.le_refl 0) rfl)
  refine ⟨.initial, rfl, Int.one_nonneg, fun _ => (congrArg firstHead twoWay).symm, ?_⟩
  exact funext fun _ => ite_eq_right_iff.2 (· ▸ rfl)

end Consfree.Lowering.Blueprint
