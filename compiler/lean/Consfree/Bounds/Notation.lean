import Consfree.Bounds.Certificate
import Consfree.Notation
/-!
# Writing a potential down

Lean's own elaborator is too slow for thousands of coefficients. Nothing here is trusted: the kernel
checks what comes of it.
-/
namespace Consfree.Bounds
open Lean

declare_syntax_cat potentialTerm
syntax num ": " num (" [" potentialTerm,* "]")? : potentialTerm

partial def termsOf (terms : Array (TSyntax `potentialTerm)) : MetaM Expr :=
  terms.foldrM (init := mkConst ``Terms.zero) fun term rest => do
    let `(potentialTerm| $tally:num : $coefficient $[[$higher,*]]?) := term
      | Elab.throwUnsupportedSyntax
    return mkApp4 (mkConst ``Terms.term) (mkRawNatLit tally.getNat) (mkRawNatLit coefficient.getNat)
      (← termsOf (higher.elim #[] (·.getElems))) rest

/-- `potential% 7 [0: 3 [0: 1, 2: 5], 1: 4]` is 7 + x₀ (3 + x₀ + 5 x₂) + 4 x₁. -/
elab "potential% " constant:num " [" terms:potentialTerm,* "]" : term =>
  return mkApp2 (mkConst ``Potential.mk) (mkRawNatLit constant.getNat) (← termsOf terms.getElems)

end Consfree.Bounds
