import Consfree.Lowering.Simulation
/-!
# Stay moves

After a stay move, the next symbol read is the one just written, so the rule that follows is known
in advance and the two are merged. A chain of stay moves ends in a real move, ends where no rule
applies, or goes round in a circle. Merging saves steps rather than adding any.
-/
namespace Consfree.Lowering

inductive Phase (Q : Type)
  | running (state : Q)
  /-- Stay moves led to a stop. -/
  | stopped (accepts : Bool)
  /-- Stay moves led round in a circle. -/
  | looping
  deriving DecidableEq

namespace Blueprint
variable {Q Γ : Type} [DecidableEq Q] [DecidableEq Γ] (M : Blueprint Q Γ)

/-- Where an action leads, after `taken` stay moves. `mark` is a state and symbol that the chain has
passed. It moves up at each power of two, so every circle comes back to it (Brent's method). -/
def follow (mark : Q × Γ) (taken : Nat) : (fuel : Nat) → Action Q Γ → Action (Phase Q) Γ
  | fuel + 1, ⟨write, .stay, next⟩ =>
    if (next, write) = mark then ⟨write, .right, .looping⟩ else
    match M.rule next write with
    | none => ⟨write, .right, .stopped (M.accepts next)⟩
    | some action =>
      follow (bif (2 ^ taken.log2).beq taken then (next, write) else mark) (taken + 1) fuel action
  | _, ⟨write, move, next⟩ => ⟨write, move, .running next⟩

/-- More than any chain needs. Too little would be sound as well: it would leave a stay move. -/
def fuel : Nat := 100_000_000

/-- The machine without stay moves. In a circle of them, it walks right for ever. -/
def mergeStays : Blueprint (Phase Q) Γ where
  kind := M.kind
  start := .running M.start
  input := M.input
  rule
    | .running state, read => (M.rule state read).map (M.follow (state, read) 1 fuel)
    | .stopped _, _ => none
    | .looping, read => some ⟨read, .right, .looping⟩
  accepts
    | .running state => M.accepts state
    | .stopped accepts => accepts
    | .looping => false

theorem endless_looping : M.mergeStays.Endless .looping := by
  intro head cells steps verdict stops
  induction steps generalizing head cells with
  | zero => cases stops with | now _ noRule => cases noRule
  | succ steps earlier =>
    obtain _ | ⟨⟨_, found⟩, rest⟩ := stops
    cases found
    exact earlier _ _ rest

private def running (c : Snapshot Q Γ) : Snapshot (Phase Q) Γ := ⟨.running c.state, c.head, c.cells⟩

/-- The snapshot with another state, and another symbol under the head. -/
private def stayed (c : Snapshot Q Γ) (case : Q × Γ) : Snapshot Q Γ :=
  ⟨case.1, c.head, fun cell => if cell = c.head then case.2 else c.cells cell⟩

/-- `d` is where the merged machine should be, one step after `c`. -/
private def Merged (c : Snapshot Q Γ) (d : Snapshot (Phase Q) Γ) : Prop :=
  Agrees M c M.mergeStays d (-1) ∨ ∃ later, M.Advances c later ∧ d = running later

variable {M} {c : Snapshot Q Γ}

omit [DecidableEq Q] [DecidableEq Γ] in
private theorem stayed_stayed : stayed (stayed c first) second = stayed c second :=
  congrArg (Snapshot.mk _ _) (funext fun _ => ite_congr rfl (fun _ => rfl) (if_neg ·))

private theorem perform_stayed :
    M.mergeStays.perform (running (stayed c case)) action =
      M.mergeStays.perform (running c) action :=
  congrArg (Snapshot.mk _ _) (funext fun _ => ite_congr rfl (fun _ => rfl) (if_neg ·))

private theorem Merged.step_back (merged : Merged M next d) (step : M.Step c next) : Merged M c d :=
  merged.imp (step.advances.trans ·) fun ⟨later, advances, same⟩ =>
    ⟨later, step.advances.trans advances, same⟩

private theorem merged_follow (onTape : M.OnTape c)
    (found : M.rule c.state (c.cells c.head) = some action)
    (passed : Agrees M (stayed c mark) M c 0) :
    Merged M c (M.mergeStays.perform (running c) (M.follow mark taken left action)) := by
  have step := Step.rule onTape found
  fun_induction M.follow mark taken left action generalizing c with
  | case1 _ _ write next =>
    have circle := neverStops_of_cycle (passed.trans step.advances)
    exact .inl (.of_neverStops (step.advances.neverStops circle) (M.endless_looping _ _))
  | case2 _ _ _ write next _ noRule =>
    refine .inl (step.advances.trans (b := 0) (.of_no_rule onTape ?_ ?_ rfl rfl))
    · exact fun paper => Int.le_add_one (onTape paper)
    · simpa [perform, headAfter] using noRule
  | case3 mark _ _ write next _ action foundNext further =>
    have applies : M.rule next ((stayed c (next, write)).cells c.head) = some action := by
      simpa [stayed] using foundNext
    rw [← perform_stayed (case := (next, write))]
    refine .step_back ?_ step
    refine further (c := stayed c (next, write)) onTape applies ?_ (.rule onTape applies)
    rw [stayed_stayed]
    cases Nat.beq ..
    · exact passed.trans step.advances
    · exact .refl
  | case4 => exact .inr ⟨_, step.advances, rfl⟩

private theorem running_progress :
    Progress M M.mergeStays (fun c d => d = running c) 0 c (running c) := by
  by_cases onTape : M.OnTape c
  case neg => exact .ends (.of_fallen onTape onTape)
  cases found : M.rule c.state (c.cells c.head) with
  | none => exact .ends (.of_no_rule onTape onTape found (congrArg (Option.map _) found) rfl)
  | some action =>
    have step : M.mergeStays.Step (running c) _ := .rule onTape (congrArg (Option.map _) found)
    have unchanged : stayed c (c.state, c.cells c.head) = c :=
      congrArg (Snapshot.mk _ _) (funext fun _ => ite_eq_right_iff.2 (· ▸ rfl))
    have passed : Agrees M (stayed c (c.state, c.cells c.head)) M c 0 := unchanged.symm ▸ .refl
    rcases merged_follow onTape found passed with agrees | ⟨_, advances, same⟩
    · exact .ends (agrees.step_back step)
    · exact .continues advances step same

theorem mergeStays_lowers : M.Lowers M.mergeStays 0 :=
  fun _ => .of_simulation (Related := fun c d => d = running c) (· ▸ running_progress) rfl

end Blueprint
end Consfree.Lowering
