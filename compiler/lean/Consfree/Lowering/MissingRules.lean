import Consfree.Lowering.Simulation
/-!
# Missing rules

The last pass keeps only the states and symbols that can occur, merges the states without rules into
two, and turns each missing rule into one more step. Its result is the lowered machine itself, so it
is not a function here but a relation between two tables.
-/
namespace Consfree.Lowering
open Blueprint

variable {Q Γ Q' Γ' : Type}

/-- What the states and symbols of the result stand for in the source. -/
structure Meaning (Q Γ Q' Γ' : Type) where
  StandsFor : Q' → Q → Prop
  Occurs : Γ' → Prop
  symbol : Γ' → Γ

namespace Meaning
variable (meaning : Meaning Q Γ Q' Γ') (M : Blueprint Q Γ) (N : Blueprint Q' Γ') (added : Nat)

/-- An entry in the table of `M`, and the entry that stands for it in the table of `N`. If `M` goes
on to a state from which it never stops, it does not matter what is written. -/
def Fits (state : Q) (state' : Q') : Option (Action Q Γ) → Option (Action Q' Γ') → Prop
  | none, none => M.accepts state = N.accepts state'
  | some _, none => False
  | none, some last => 1 ≤ added ∧ last.move = .right ∧ (∀ read, N.rule last.next read = none) ∧
      M.accepts state = N.accepts last.next
  | some action, some action' => action.move = action'.move ∧ meaning.Occurs action'.write ∧
      meaning.StandsFor action'.next action.next ∧
      (meaning.symbol action'.write = action.write ∨ M.Endless action.next)

/-- `N` is the outcome of the pass on `M`, at the cost of `added` steps. -/
structure Completes : Prop where
  kind : M.kind = N.kind
  start : meaning.StandsFor N.start M.start
  fits {state state' read} : meaning.StandsFor state' state → meaning.Occurs read →
    meaning.Fits M N added state state' (M.rule state (meaning.symbol read)) (N.rule state' read)

private structure Related (c : Snapshot Q Γ) (d : Snapshot Q' Γ') : Prop where
  state : meaning.StandsFor d.state c.state
  head : c.head = d.head
  occurs : ∀ cell, meaning.Occurs (d.cells cell)
  cells : ∀ cell, c.cells cell = meaning.symbol (d.cells cell)

variable {meaning M N added}

private theorem Related.perform (related : Related meaning c d) (kind : M.kind = N.kind)
    (occurs : meaning.Occurs action.write) (standsFor : meaning.StandsFor action.next next) :
    Related meaning (M.perform c ⟨meaning.symbol action.write, action.move, next⟩)
      (N.perform d action) := by
  obtain ⟨_, _, _, _⟩ := related
  constructor <;> grind [Blueprint.perform]

private theorem Related.progress (completes : meaning.Completes M N added)
    (related : Related meaning c d) : Progress M N (Related meaning) added c d := by
  have same : M.OnTape c ↔ N.OnTape d := by simp only [OnTape, completes.kind, related.head]
  by_cases onTape : M.OnTape c
  case neg => exact .ends (.of_fallen onTape (mt same.2 onTape))
  have stillOnTape := same.1 onTape
  have fits := completes.fits related.state (related.occurs d.head)
  rw [← related.cells, show c.cells d.head = c.cells c.head by rw [related.head]] at fits
  rcases found : M.rule c.state (c.cells c.head) with _ | ⟨write, move, next⟩ <;>
    rcases simulated : N.rule d.state (d.cells d.head) with _ | action <;>
    simp only [found, simulated, Fits] at fits
  case none.none => exact .ends (.of_no_rule onTape stillOnTape found simulated fits)
  case none.some =>
    obtain ⟨_, right, halts, verdict⟩ := fits
    have safe : N.OnTape (N.perform d action) := fun paper => by
      simpa [Blueprint.perform, right, headAfter] using Int.le_add_one (stillOnTape paper)
    exact .ends (.step_back (a := 0) (.of_no_rule onTape safe found (halts _) verdict)
      (.rule stillOnTape simulated))
  case some.some =>
    obtain ⟨rfl, occurs, standsFor, written⟩ := fits
    have advances := (Blueprint.Step.rule onTape found).advances
    refine .continues ?_ (.rule stillOnTape simulated)
      (related.perform completes.kind occurs standsFor)
    rcases written with rfl | endless
    · exact advances
    · exact .of_neverStops (advances.neverStops (endless _ _)) (endless _ _)

theorem Completes.agrees (completes : meaning.Completes M N added) (spelt : word ⊆ alphabet)
    (input : ∀ letter ∈ none :: alphabet.map some,
      meaning.Occurs (N.input letter) ∧ M.input letter = meaning.symbol (N.input letter)) :
    Agrees M (M.initial word) N (N.initial word) added :=
  .of_simulation (Related.progress completes) {
    state := completes.start
    head := congrArg firstHead completes.kind
    occurs := fun _ => (input _ (letterAt_mem spelt)).1
    cells := fun _ => (input _ (letterAt_mem spelt)).2 }

end Meaning
end Consfree.Lowering
