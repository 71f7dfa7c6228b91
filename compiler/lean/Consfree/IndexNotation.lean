import Consfree.Index
import Consfree.Notation
/-!
# Writing an index down

Lean's own elaborator is too slow for thousands of items. Nothing here is trusted: the kernel checks
what comes of it.
-/
namespace Consfree.Notation
open Lean Elab

/-- The balanced tree over these items, each with its key, and the bits of those keys. -/
partial def indexOf (type : Expr) (items : Array (Expr × Nat)) : Expr × Nat :=
  if items.size ≤ 8 then
    let keys := items.foldl (fun bits item => 2 ^ item.2 ||| bits) 0
    (mkApp3 (mkConst ``Index.leaf) type (mkRawNatLit keys) (listOf type (items.map (·.1))), keys)
  else
    let (first, firstKeys) := indexOf type (items.take (items.size / 2))
    let (second, secondKeys) := indexOf type (items.drop (items.size / 2))
    let keys := firstKeys ||| secondKeys
    (mkApp4 (mkConst ``Index.node) type (mkRawNatLit keys) first second, keys)

/-- `index% rules [1: 18, 4: 20]` has `rules_1` under the key 18, and `rules_4` under 20. -/
syntax "index% " ident " [" (num ": " num),* "]" : term

elab_rules : term
  | `(index% $list [$[$places:num : $keys],*]) => do
    let list ← realizeGlobalConstNoOverload list
    let items := (places.zip keys).map fun (place, key) =>
      (mkConst (list.appendIndexAfter place.getNat), key.getNat)
    return (indexOf (← getConstInfo list).type.appArg! items).1

/-- `rfl`, left to the kernel. -/
elab "kernel_rfl" : tactic => Tactic.liftMetaFinishingTactic fun goal => do
  let some (_, left, _) := (← instantiateMVars (← goal.getType)).eq? | throwError "not an equation"
  goal.assign (← Meta.mkEqRefl left)

/-- Proves `index.Covers key list`, if the index has the very constants of the list. -/
macro "index_covers" : tactic => `(tactic| exact ⟨by kernel_rfl, by decide +kernel⟩)

end Consfree.Notation
