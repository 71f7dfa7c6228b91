import Lean.Elab.Term
import Consfree.Counting.Module
/-!
# The notation for rule schemes

`⟪tapex(cs, [n], [p]) → tapey(cs, [n], [p], transition(cs, [n], [p]))⟫` says that the system has
these rules, and `⟪edge(true, cs, [n]) ↛⟫` that it has none for this call. It is the notation of
`compiler/src/builder/module.rs`, with these differences:

| Here | There, or its meaning |
|---|---|
| `ρ.zero(cs, v)`, `ρ.least(cs)`, `ρ.isGreatest(cs, v)` | `zero_ρ`, `first_ρ`, `islast_ρ` |
| `(v : ρ)` | A variable for a number of `ρ`. As there, `[n]` is one of `π`. |
| `ifelse(b, x, z)` | At the type of the whole right side. |
| `ifelse_bool`, `ifelse_ρ`, `ifelse_f` | At `bool`, at the numbers of `ρ`, at the results of `f`. |
| `f.uncurried(cs, F, [k])` | A left side that names what the result is applied to. |
| `{t}` | A `Pattern` or an `Expression`, or within a constructor a `Term`, written in Lean. |

A name is a constructor if it is a `Symbol` in Lean. Nothing here is trusted: it only says what the
kernel should look for.
-/
namespace Consfree.Notation
open Lean Elab

declare_syntax_cat scheme
scoped syntax:max ident : scheme
scoped syntax:max num : scheme
scoped syntax:max ident noWs "(" scheme,* ")" : scheme
scoped syntax:max ident noWs "[" scheme,* "]" : scheme
scoped syntax:max ident noWs "^" noWs num noWs "(" scheme,* ")" : scheme
scoped syntax:max "(" scheme ", " scheme,+ ")" : scheme
scoped syntax:max "(" ident " : " term ")" : scheme
scoped syntax:max "[" scheme "]" : scheme
scoped syntax:max "[" scheme "-" num "]" : scheme
scoped syntax:max "[" scheme "+" num "]" : scheme
scoped syntax:max "[" scheme " = " scheme "]" : scheme
scoped syntax:max "{" term "}" : scheme
scoped syntax:65 scheme:65 " · " scheme:66 : scheme

private abbrev Scheme := TSyntax `scheme

private def helpers := [`and, `not, `iff, `empty, `eqLen, `eqLen', `tl, `drop]

/-- What a name stands for in Lean. -/
private def resolve (name : Ident) : TermElabM Lean.Term := do
  let id := name.getId.eraseMacroScopes
  if [`true, `false, `nil].contains id then `($(mkIdent (``System ++ id)) system)
  else if helpers.contains id then return mkIdent (``Prelude ++ id)
  else return name

private def hasType (type : List Name) (name : Ident) : TermElabM Bool := withoutModifyingState do
  try
    let found ← Term.withoutAutoBoundImplicit <| Term.withoutErrToSorry do
      Term.elabTerm (← resolve name) none
    return type.any (← instantiateMVars (← Meta.inferType found)).isAppOf
  catch _ => return false

private def isConstructor := hasType [``Symbol, ``Letter]

/-- The name and the arguments of `f`, `f(s)` or `f[s]`. -/
private def asCall : Scheme → Option (Ident × Array Scheme)
  | `(scheme| $f:ident) => some (f, #[])
  | `(scheme| $f:ident($arguments,*)) | `(scheme| $f:ident[$arguments,*]) => some (f, arguments)
  | _ => none

private partial def dataTerm (s : Scheme) : TermElabM Lean.Term := do
  if let `(scheme| {$t}) := s then return t
  let some (c, fields) := asCall s | throwErrorAt s "expected data"
  `(Term.fn $(← resolve c) [$(← fields.mapM dataTerm),*])

/-- What the left side has bound: variables, and the patterns that a right side may repeat. -/
private abbrev Bound := List (Scheme × Lean.Term)

private def pattern (i : Nat) (s : Scheme) : StateT Bound TermElabM Lean.Term := do
  let matched ← `(Expression.matched $(quote i))
  let bind (name : Scheme) (value := matched) : StateT Bound TermElabM Unit :=
    modify ((name, value) :: ·)
  match s with
  | `(scheme| {$t}) => return t
  | `(scheme| [$x]) => bind x; `(Pattern.tuple (Operations.shape $(mkIdent `π)).length)
  | `(scheme| ($x:ident : $module)) =>
    bind (← `(scheme| $x:ident))
    `(Pattern.tuple (Operations.shape $module).length)
  | _ =>
    let some (c, fields) := asCall s | throwErrorAt s "expected a pattern"
    unless ← isConstructor c do
      bind s
      return ← `(Pattern.tuple 1)
    unless fields.isEmpty do bind s
    let fields ← fields.mapIdxM fun j (field : Scheme) => do
      if let `(scheme| $x:ident) := field then
        unless ← isConstructor x do
          bind field (← `(Expression.field $(quote i) $(quote j)))
          return ← `(none)
      `(some $(← dataTerm field))
    `(Pattern.constructor $(← resolve c) [$fields,*])

/-- `[n-1]` and the like, in the operations of `π`. -/
private def arithmetic (s : Scheme) : TermElabM (Option Scheme) := do
  let call (name : Name) (operands : Array Scheme) : TermElabM Scheme := do
    let cs ← `(scheme| $(mkIdent `cs):ident)
    `(scheme| $(mkIdent (`π ++ name)):ident($(#[cs] ++ operands),*))
  let isLast (s : Scheme) := s.raw[0].getId == `last
  match s with
  | `(scheme| [0]) => call `least #[]
  | `(scheme| [$n]) => if isLast n then call `seed #[] else return n
  | `(scheme| [$n - 1]) => call `pred #[n]
  | `(scheme| [$n + 1]) => call `suc #[n]
  | `(scheme| [$n = 0]) => call `zero #[n]
  | `(scheme| [$n = $k]) => if isLast k then call `isGreatest #[n] else call `equal #[n, k]
  | _ => return none

/-- `defined` is the function on the left. -/
private partial def expression (defined : Lean.Term) (bound : Bound) (s : Scheme) :
    TermElabM Lean.Term := do
  let inner := expression defined bound
  if let some (_, value) := bound.find? (·.1.raw.structEq s) then return value
  if let some spelt ← arithmetic s then return ← inner spelt
  match s with
  | `(scheme| {$t}) => return t
  | `(scheme| $F · $operand) => `(Expression.app $(← inner F) $(← inner operand))
  | `(scheme| ($front, $back)) => `(Expression.append $(← inner front) $(← inner back))
  | `(scheme| ($front, $next, $rest,*)) => inner (← `(scheme| ($front, ($next, $rest,*))))
  | `(scheme| $f:ident^$i($arguments,*)) =>
    `((Function.component $f $(quote (i.getNat - 1))).call [$(← arguments.getElems.mapM inner),*])
  | _ =>
    let some (f, arguments) := asCall s | throwErrorAt s "expected an expression"
    if ← isConstructor f then return ← `(Expression.literal $(← dataTerm s))
    let arguments ← arguments.mapM inner
    match f.getId.toString.splitOn "_" with
    | ["ifelse"] => `(Expression.ifelse ($defined).shape $arguments*)
    | ["ifelse", "bool"] => `(Expression.ifelse Shape.bool $arguments*)
    | ["ifelse", owner] => `(Expression.ifelse ($(mkIdent owner.toName)).shape $arguments*)
    | _ =>
      if ← hasType [``Function] f then `(Function.call $(← resolve f) [$arguments,*])
      else `($f $arguments*)

private def leftSide (s : Scheme) : TermElabM (Lean.Term × Array Lean.Term × Bound) := do
  let (f, arguments) ← match s with
    | `(scheme| $f:ident^$i($arguments,*)) =>
      pure (← `(Function.component $f $(quote (i.getNat - 1))), arguments.getElems)
    | _ =>
      let some (f, arguments) := asCall s | throwErrorAt s "expected a left side"
      pure (← resolve f, arguments)
  return (f, ← (arguments.mapIdxM pattern).run [])

scoped elab "⟪" left:scheme " → " right:scheme "⟫" : term => do
  let (f, patterns, bound) ← leftSide left
  Term.elabTerm (← `(HasRule $f [$patterns,*] $(← expression f bound right))) none

scoped elab "⟪" left:scheme " ↛" "⟫" : term => do
  let (f, patterns, _) ← leftSide left
  Term.elabTerm (← `(HasNoRule $f [$patterns,*])) none

end Consfree.Notation
