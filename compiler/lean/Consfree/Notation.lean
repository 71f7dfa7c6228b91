import Lean.Elab.Command
import Consfree.Spec
/-!
# The notation of a claim

Four commands let a claim show its system and its machines by their names. Each only adds plain
definitions, in the current namespace, which mention nothing but `Spec`: `#print` shows them.

```
#names sort [string, bool]                    -- sort.string := 0, sort.bool := 1
#signature                                    -- symbol.nil := 0, …, and signature
  | nil : string
  | all : [string × (string → bool)] ⇒ bool
#rules                                        -- rules_1, …, and rules
  1: all(cs, F) => all(nil, /\y. F * y)
#transitions                                  -- transitions_1, …, and transitions
  | even(a) => odd(b right)
```

Transitions take their names from `#names state` and `#names tape`. Any name may stand in « ».
-/
namespace Consfree.Notation
open Lean Elab Command

/-! ## Definitions -/

def natType : Expr := mkConst ``Nat

def listOf (type : Expr) (items : Array Expr) : Expr :=
  items.foldr (mkApp3 (mkConst ``List.cons [0]) type) (mkApp (mkConst ``List.nil [0]) type)

/-- `def name : type := value`. -/
def define (name : Name) (type value : Expr) : CoreM Expr := do
  let name := (← getCurrNamespace) ++ name
  addDecl <| .defnDecl { name, type, value, levelParams := [], hints := .abbrev, safety := .safe }
  modifyEnv (addNoncomputable · name)
  return mkConst name

/-- Defines `name_1`, `name_2`, … as the items, and `name` as the list of them. -/
def defineList (name type : Name) (items : Array Expr) : CoreM Unit := do
  let items ← items.mapIdxM fun i => define (name.appendIndexAfter (i + 1)) (mkConst type)
  discard <| define name (mkApp (mkConst ``List [0]) (mkConst type)) (listOf (mkConst type) items)

/-! ## Names -/

/-- Defines `kind.name` as 0 for the first name, as 1 for the second, and so on. -/
def defineNames (kind : Name) (names : Array Ident) : CoreM Unit := do
  for (name, number) in names.zipIdx do
    discard <| define (kind ++ name.getId) natType (mkRawNatLit number)

def number? (kind : Name) (name : Ident) : CoreM (Option Expr) :=
  return (← getEnv).find? ((← getCurrNamespace) ++ kind ++ name.getId) >>= (·.value?)

def number (kind : Name) (name : Ident) : CoreM Expr := do
  (← number? kind name).getDM (throwErrorAt name "there is no {kind} {name}")

/-- A name, which may be one of Lean's keywords. -/
syntax word := Parser.rawIdent

def nameOf (word : TSyntax ``word) : Ident := ⟨word.raw[0]⟩

elab "#names " kind:ident " [" names:word,* "]" : command =>
  liftCoreM <| defineNames kind.getId (names.getElems.map nameOf)

/-! ## The signature -/

declare_syntax_cat afsType
syntax:max word : afsType
syntax:max "(" afsType ")" : afsType
syntax afsType:max " → " afsType : afsType

partial def type : TSyntax `afsType → CoreM Expr
  | `(afsType| $ι:word) => return mkApp (mkConst ``Ty.sort) (← number `sort (nameOf ι))
  | `(afsType| ($σ)) => type σ
  | `(afsType| $σ → $τ) => return mkApp2 (mkConst ``Ty.arrow) (← type σ) (← type τ)
  | _ => throwUnsupportedSyntax

syntax declaration := "| " word " : " ("[" sepBy(afsType, " × ") "]" " ⇒ ")? word

elab "#signature" lines:declaration* : command => liftCoreM do
  defineNames `symbol (lines.map fun line => nameOf ⟨line.raw[1]⟩)
  defineList `signature ``Consfree.Declaration <| ← lines.mapM fun line => do
    let `(declaration| | $f : $[[$inputs×*] ⇒]? $ι) := line | throwUnsupportedSyntax
    let inputs ← (inputs.elim #[] (·.getElems)).mapM type
    return mkApp3 (mkConst ``Consfree.Declaration.mk) (← number `symbol (nameOf f))
      (listOf (mkConst ``Ty) inputs) (← number `sort (nameOf ι))

/-! ## Rules -/

declare_syntax_cat afsTerm
syntax:max word ("(" afsTerm,* ")")? : afsTerm
syntax:max "(" afsTerm ")" : afsTerm
syntax:70 afsTerm:70 " * " afsTerm:71 : afsTerm
syntax:10 "/\\" word ". " afsTerm : afsTerm

/-- The state is the free variables of the rule so far, in order of first occurrence. -/
abbrev InRule := StateT (Array Name) CoreM

def variableNamed (bound : List Name) (x : Name) : InRule Expr := do
  if let some index := bound.idxOf? x then
    return mkApp (mkConst ``Variable.bound) (mkRawNatLit index)
  modify fun free => if free.contains x then free else free.push x
  return mkApp (mkConst ``Variable.free) (mkRawNatLit ((← get).idxOf x))

def termType : Expr := mkConst ``Consfree.Term

/-- A name is a symbol if the signature has it, and else a variable. -/
partial def term (bound : List Name) : TSyntax `afsTerm → InRule Expr
  | `(afsTerm| $f:word($arguments,*)) =>
    return mkApp2 (mkConst ``Term.fn) (← number `symbol (nameOf f))
      (listOf termType (← arguments.getElems.mapM (term bound)))
  | `(afsTerm| $x:word) => do
    match ← number? `symbol (nameOf x) with
    | some f => return mkApp2 (mkConst ``Term.fn) f (listOf termType #[])
    | none => return mkApp (mkConst ``Term.var) (← variableNamed bound (nameOf x).getId)
  | `(afsTerm| ($s)) => term bound s
  | `(afsTerm| $s * $t) => return mkApp2 (mkConst ``Term.app) (← term bound s) (← term bound t)
  | `(afsTerm| /\$x. $s) => return mkApp (mkConst ``Term.lam) (← term ((nameOf x).getId :: bound) s)
  | _ => throwUnsupportedSyntax

syntax rule := num ": " afsTerm " => " afsTerm

elab "#rules" lines:rule* : command => liftCoreM do
  defineList `rules ``Rule <| ← lines.mapM fun line => StateT.run' (s := #[]) do
    let `(rule| $_:num : $left => $right) := line | throwUnsupportedSyntax
    let_expr Term.fn f patterns := ← term [] left | throwErrorAt left "no symbol heads this"
    return mkApp3 (mkConst ``Rule.mk) f patterns (← term [] right)

/-! ## Transitions -/

/-- The state and what each head reads; the next state, and what each writes and where it moves. -/
syntax transition := "| " word "(" word,* ")" " => " word "(" (word word),* ")"

elab "#transitions" lines:transition* : command => liftCoreM do
  let move := mkConst ``Move
  defineList `transitions ``Transition <| ← lines.mapM fun line => do
    let `(transition| | $state($read,*) => $next($[$written $moves],*)) := line
      | throwUnsupportedSyntax
    let read ← read.getElems.mapM (number `tape <| nameOf ·)
    let write ← (written.zip moves).mapM fun (symbol, direction) =>
      return mkApp4 (mkConst ``Prod.mk [0, 0]) natType move (← number `tape (nameOf symbol))
        (mkConst (``Move ++ (nameOf direction).getId))
    return mkApp4 (mkConst ``Transition.mk) (← number `state (nameOf state)) (listOf natType read)
      (listOf (mkApp2 (mkConst ``Prod [0, 0]) natType move) write) (← number `state (nameOf next))

end Consfree.Notation
