import Lean.Elab.Tactic.ElabTerm
import Consfree.Logic.Notation
/-!
# `by_rule`: one step of a computation

`by_rule rule using facts` proves `Computes f inputs output` from the rule of `f` that those inputs
match. It finds what the right side means, and leaves the goal that this is `output`.

Each call on the right takes its meaning from the first fact that fits: those after `using`, then
the hypotheses, among which a `CountingModule` stands for all its operations. Where the hypotheses
settle the test of an `ifelse`, only that branch is followed.

It also proves `Leads`, if the right side is a call, and that a call with no rule means `nothing`.
-/
namespace Consfree.Notation
open Lean Meta Elab Tactic

/-- The propositions that a tactic leaves of a goal. Unification fills in the rest. -/
private def run (goal : MVarId) (tactic : TacticM (TSyntax `tactic)) : TacticM (List MVarId) :=
  goal.withContext <| Term.withoutErrToSorry do
    let goals ← Tactic.run goal (withoutRecover (evalTactic (← tactic)))
    goals.filterM fun goal => goal.withContext do isProp (← goal.getType)

private def attempt (action : TacticM α) : TacticM (Except Exception α) := do
  let state ← saveState
  try return .ok (← action) catch error => state.restore; return .error error

private def sideCondition (goal : MVarId) : TacticM Unit := discard <| run goal `(tactic| first
  | with_reducible assumption | omega | (simp [apply_ite List.length, *]; done)
  | fail "this side condition is not evident")

private def operations : List Name :=
  [`seed, `zero, `pred_succ, `pred, `suc_of_lt, `suc, `inv, `equal, `least, `isGreatest, `app]

/-- The hypotheses that give a meaning, the latest first. -/
private def hypotheses : TacticM (List Lean.Term) := do
  let mut facts := []
  for hypothesis in ← getLCtx do
    if hypothesis.isImplementationDetail then continue
    let conclusion := (← instantiateMVars hypothesis.type).getForallBody.cleanupAnnotations
    let name ← Term.exprToSyntax hypothesis.toExpr
    if conclusion.isAppOf ``Computes || conclusion.isAppOf ``Evaluates then facts := name :: facts
    if conclusion.isAppOf ``CountingModule then
      facts := (← operations.mapM fun operation => `($(name).$(mkIdent operation))) ++ facts
  return facts

private partial def solve (facts : List Lean.Term) (goal : MVarId) : TacticM Unit :=
  goal.withContext do
  if ← goal.isAssigned then return
  let type := (← instantiateMVars (← goal.getType)).cleanupAnnotations
  let continueWith (tactic : TacticM (TSyntax `tactic)) := do (← run goal tactic).forM (solve facts)
  let byFact := do
    let mut reason := m!""
    for fact in facts do
      let state ← saveState
      if let .ok premises ← attempt (run goal `(tactic| apply $fact)) then
        match ← attempt (premises.forM (solve facts)) with
        | .ok () => return
        | .error error => reason := m!"\n{error.toMessageData}"; state.restore
    throwError "no fact gives{indentExpr type}{reason}"
  match type.getAppFn.constName? with
  | ``Computes => byFact
  | ``Pointwise => continueWith `(tactic| first | exact Pointwise.nil | apply Pointwise.cons)
  | ``FieldsMatch => continueWith `(tactic| first | assumption | constructor)
  | ``Matches => continueWith `(tactic| first
    | exact Matches.nil | apply Matches.tuple | apply Matches.data rfl
    | apply Matches.data (truth_pos _) | apply Matches.data (truth_neg _))
  | ``Evaluates =>
    let expression := type.appFn!.appArg!.cleanupAnnotations
    match expression.getAppFn.constName? with
    | ``Expression.matched =>
      continueWith `(tactic| first | exact .matchedTuple rfl | exact .matchedData rfl)
    | ``Expression.field =>
      if let .error _ ← attempt (continueWith `(tactic| exact .field rfl rfl)) then byFact
    | ``Expression.literal =>
      if let .error _ ← attempt byFact then
        continueWith `(tactic| with_reducible first | exact .true | exact .false | exact .literal)
    | ``Expression.append => continueWith `(tactic| apply Evaluates.append)
    | ``Function.call => continueWith `(tactic| apply Evaluates.call)
    | ``Expression.ifelse =>
      for branch in [``Evaluates.ifelse_pos, ``Evaluates.ifelse_neg] do
        let settle := do
          let test :: outcome :: rest ← run goal `(tactic| apply $(mkIdent branch)) | failure
          solve facts test
          sideCondition outcome
          return rest
        if let .ok rest ← attempt settle then return ← rest.forM (solve facts)
      continueWith `(tactic| apply Evaluates.ifelse)
    | _ => byFact
  | _ =>
    if type.getForallBody.cleanupAnnotations.isAppOf ``Evaluates then solve facts (← goal.intro1).2
    else sideCondition goal

/-- Solves a goal about matching or evaluation, as `by_rule` does. -/
scoped syntax "evaluate" (" using " term,+)? : tactic

scoped syntax "by_rule " term:max (" using " term,+)? : tactic

private def facts (given : Option (Syntax.TSepArray `term ",")) : TacticM (List Lean.Term) := do
  let given := given.elim [] (·.getElems.toList)
  -- A mistake in a fact would otherwise only make it never fit.
  for fact in given do
    withoutModifyingState <| Term.withoutErrToSorry <| discard <| Term.elabTerm fact none
  return given ++ (← hypotheses)

elab_rules : tactic
  | `(tactic| evaluate $[using $given,*]?) =>
    withMainContext do solve (← facts given) (← getMainGoal)
  | `(tactic| by_rule $rule $[using $given,*]?) => withMainContext do
    let goal ← getMainGoal
    let leads := (← instantiateMVars (← goal.getType)).cleanupAnnotations.isAppOf ``Leads
    let steps ← run goal <| if leads then `(tactic| apply HasRule.leads $rule)
      else `(tactic| first | apply HasRule.computes $rule | apply HasNoRule.computes $rule)
    (steps.take 3).forM (solve (← facts given))
    let rest ← (steps.drop 3).flatMapM (run · `(tactic| first
      | rfl | (simp -failIfUnchanged only [ite_truth]; try with_reducible apply truth_congr)))
    replaceMainGoal rest

end Consfree.Notation
