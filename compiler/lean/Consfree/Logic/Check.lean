import Lean.Elab.Tactic.ElabTerm
import Lean.Meta.Tactic.AuxLemma
import Lean.Meta.Tactic.Constructor
/-! # `check_rules`: the kernel looks for each rule of a module or a template -/
namespace Consfree
open Lean Meta Elab Tactic

/-- Has the kernel evaluate a decidable goal, or each field of a structure of such goals. -/
private partial def check (goal : MVarId) : MetaM Unit := do
  let statement ← instantiateMVars (← goal.getType)
  let .some decidable ← trySynthInstance (mkApp (mkConst ``Decidable) statement)
    | return ← (← goal.constructor).forM check
  let answer := mkApp2 (mkConst ``Decidable.decide) statement decidable
  let proof := mkApp3 (mkConst ``of_decide_eq_true) statement decidable reflBoolTrue
  try
    let name ← withOptions (Elab.async.set · false) (mkAuxLemma [] statement proof)
    goal.assign (mkConst name)
  catch error =>
    -- The kernel may have given up instead, and that must not pass for an answer.
    let .ok (.const ``false _) := Kernel.whnf (← getEnv) {} answer | throw error
    throwError "the rule `{(← goal.getTag).eraseMacroScopes}` does not fit"

/-- `by check_rules { seed := …, .. }` makes a structure from its symbols, and checks the rest. -/
elab "check_rules " symbols:term : tactic => do
  evalTactic (← `(tactic| refine' $symbols))
  (← getGoals).forM (check ·)

end Consfree
