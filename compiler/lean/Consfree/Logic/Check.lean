import Lean.Elab.Tactic.ElabTerm
import Lean.Meta.Tactic.AuxLemma
import Lean.Meta.Tactic.Constructor
/-! # `check_rules`: the kernel looks for each rule of a module or a template -/
namespace Consfree
open Lean Meta Elab Tactic

/-- `p` holds below `8 * blocks`. Each block is checked apart, to bound the kernel's memory. -/
def InBlocks (p : Nat → Prop) : (blocks : Nat) → Prop
  | 0 => True
  | blocks + 1 => (∀ i < 8, p (8 * blocks + i)) ∧ InBlocks p blocks

/-- `∀ i < count, p i`, where `count` may be in the thousands. -/
def ForEach (count : Nat) (p : Nat → Prop) : Prop :=
  InBlocks (fun i => i < count → p i) (count / 8 + 1)

theorem ForEach.get (each : ForEach count p) (within : i < count) : p i := by
  suffices ∀ q blocks, InBlocks q blocks → i < 8 * blocks → q i from this _ _ each (by omega) within
  intro q blocks all within
  induction blocks with
  | zero => omega
  | succ blocks ih =>
    by_cases earlier : i < 8 * blocks
    · exact ih all.2 earlier
    · exact Nat.add_sub_of_le (Nat.le_of_not_lt earlier) ▸ all.1 (i - 8 * blocks) (by omega)

/-- Has the kernel evaluate a decidable goal, or each field of a structure of such goals. -/
private partial def check (field : Name) (goal : MVarId) : MetaM Unit := do
  let statement ← instantiateMVars (← goal.getType)
  let .some decidable ← trySynthInstance (mkApp (mkConst ``Decidable) statement)
    | return ← (← goal.constructor).forM (check field)
  let answer := mkApp2 (mkConst ``Decidable.decide) statement decidable
  let proof := mkApp3 (mkConst ``of_decide_eq_true) statement decidable reflBoolTrue
  try
    let name ← withOptions (Elab.async.set · false) (mkAuxLemma [] statement proof)
    goal.assign (mkConst name)
  catch error =>
    -- The kernel may have given up instead, and that must not pass for an answer.
    let .ok (.const ``false _) := Kernel.whnf (← getEnv) {} answer | throw error
    throwError "the rule `{field}` does not fit"

/-- Checks the fields that are missing from a structure, and from its parents. -/
private partial def checkFields (value : Expr) : MetaM Unit := do
  let .const constructor _ := value.getAppFn | return
  let some (.ctorInfo info) := (← getEnv).find? constructor | return
  unless isStructure (← getEnv) info.induct do return
  for field in getStructureFields (← getEnv) info.induct,
      given in value.getAppArgs.extract info.numParams do
    if let .mvar goal := given then check field goal else checkFields given

/-- `by check_rules { seed := …, .. }` makes a structure from its symbols, and checks the rest. -/
elab "check_rules " symbols:term : tactic => closeMainGoalUsing `check_rules fun type _ => do
  let value ← elabTermEnsuringType symbols type
  checkFields value
  instantiateMVars value

end Consfree
