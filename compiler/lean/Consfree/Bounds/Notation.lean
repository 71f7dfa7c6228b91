import Consfree.Bounds.Certificate
import Consfree.Notation
/-!
# Writing a potential down

Lean's own elaborator is too slow for thousands of coefficients. Nothing here is trusted: the kernel
checks what comes of it.
-/
namespace Consfree.Bounds
open Lean

declare_syntax_cat multiples
syntax "[" (num ": " num (multiples)?),* "]" : multiples

partial def termsOf : Option (TSyntax `multiples) → MetaM Expr
  | none => return mkConst ``Terms.zero
  | some multiples => do
    let `(multiples| [$[$tallies:num : $coefficients $[$higher]?],*]) := multiples
      | Elab.throwUnsupportedSyntax
    let mut terms := mkConst ``Terms.zero
    for ((tally, coefficient), above) in ((tallies.zip coefficients).zip higher).reverse do
      terms := mkApp4 (mkConst ``Terms.term) (mkRawNatLit tally.getNat)
        (mkRawNatLit coefficient.getNat) (← termsOf above) terms
    return terms

/-- `potential% 7 [0: 3 [0: 1, 2: 5], 1: 4]` is 7 + x₀ (3 + x₀ + 5 x₂) + 4 x₁. -/
elab "potential% " constant:num terms:(multiples)? : term =>
  return mkApp2 (mkConst ``Potential.mk) (mkRawNatLit constant.getNat) (← termsOf terms)

end Consfree.Bounds
