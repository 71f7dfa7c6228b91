import Consfree.Terms
/-!
# Checking that a system is well typed and cons-free

The kernel evaluates the checks. It remembers the value of each call, by the arguments as they are
written. So each function is given as little as it needs, and a subterm that many rules share is
checked once.

They ask for more than `System.WellFormed` does: symbols are numbered in the order of the
signature, variables in the order of the left side, and terms are β-normal.
-/
namespace Consfree.WellFormed
noncomputable section
variable (declarations : Index Declaration) (defined : Nat)

/-! ## Types -/

def sameType : Ty → Ty → Bool
  | .sort ι, .sort κ => ι.beq κ
  | .arrow σ τ, .arrow σ' τ' => sameType σ σ' && sameType τ τ'
  | _, _ => false

def declarationOf (f : Symbol) : Option Declaration :=
  declarations.rec
    (fun _ items => items.rec none fun item _ rest => (item.symbol.beq f).rec rest (some item))
    (fun _ first _ inFirst inSecond => (hasBit first.keys f).rec inSecond inFirst)

def outputOf (f : Symbol) : Option Nat :=
  match declarationOf declarations f with
  | some ⟨_, _, ι⟩ => some ι
  | none => none

/-- The input types of `f`, if its output type is `σ`. -/
def inputsOf (f : Symbol) (σ : Ty) : Option (List Ty) :=
  match declarationOf declarations f with
  | some ⟨_, inputs, ι⟩ => bif sameType σ (.sort ι) then some inputs else none
  | none => none

def variableType (free Γ : List Ty) : Variable → Option Ty
  | .free x => itemAt free x
  | .bound i => itemAt Γ i

/-- A guess at the type of `x · s₁ ⋯ sₙ`. In a β-normal term, nothing else is applied. -/
def appliedType (free Γ : List Ty) : Term → Option Ty := Term.fold
  (var := variableType free Γ)
  (fn := fun _ _ _ => none)
  (app := fun _ type _ => match type with
    | some (.arrow _ τ) => some τ
    | _ => none)
  (lam := fun _ => none)

/-- `HasType`. Only the type of an argument is guessed; all others are handed down. -/
def hasType (free : List Ty) : Term → (Γ : List Ty) → Ty → Bool := Term.fold
  (var := fun x Γ σ => (variableType free Γ x).rec false (sameType σ))
  (fn := fun f _ arguments Γ σ =>
    (inputsOf declarations f σ).rec false (everyPair (· Γ) arguments))
  (app := fun s function argument Γ τ => match appliedType free Γ s with
    | some (.arrow σ _) => both (function Γ (.arrow σ τ)) (argument Γ σ)
    | _ => false)
  (lam := fun body Γ => Ty.rec (fun _ => false) fun σ τ _ _ => body (σ :: Γ) τ)

/-- What the arguments give for their types, one after another. -/
def eachAt (arguments : List (Ty → List Ty)) : List Ty → List (List Ty) :=
  arguments.rec (fun _ => []) fun argument _ rest =>
    List.rec [] fun σ inputs _ => argument σ :: rest inputs

/-- A guess at the types of the variables of a pattern of a given type, from left to right. -/
def patternTypes : Term → Ty → List Ty := Term.fold
  (var := fun _ σ => [σ])
  (fn := fun f _ arguments σ =>
    (inputsOf declarations f σ).rec [] fun inputs => joined (eachAt arguments inputs))
  (app := fun _ _ _ _ => [])
  (lam := fun _ _ => [])

def freeVariables : Term → List Nat := Term.fold
  (var := fun | .free x => [x] | .bound _ => [])
  (fn := fun _ _ => joined)
  (app := fun _ s t => s ++ t)
  (lam := id)

/-- Whether the numbers are 0, 1, 2, …, and `count` in all. -/
def isRange (count : Nat) (numbers : List Nat) : Bool := numbers == List.range count

/-- Both sides have the type `σ`, and each variable that has a type occurs once on the left. -/
def isLinearAt (left right : Term) (σ : Ty) : Bool :=
  withValue (patternTypes declarations left σ) fun free =>
    both (withValue (freeVariables left) (isRange free.length)) <|
    both (hasType declarations free left [] σ) (hasType declarations free right [] σ)

/-! ## Cons-freeness. `defined` has a bit for each defined symbol. -/

/-- The outermost subterms that have a constructor at their root, and are not data. -/
def built : Term → List Term := Term.fold
  (var := fun _ => [])
  (fn := fun f arguments below => (hasBit defined f).rec
    ((every arguments (isData defined)).rec [.fn f arguments] []) (joined below))
  (app := fun _ s t => s ++ t)
  (lam := id)

/-- The subterms of a pattern, without its variables. -/
def subpatterns : Term → List Term := Term.fold
  (var := fun _ => [])
  (fn := fun f arguments below => .fn f arguments :: joined below)
  (app := fun _ _ _ => [])
  (lam := fun _ => [])

def buildsNothing (left right : Term) : Bool :=
  every (built defined right) fun s => (subpatterns left).any s.beq

/-! ## Rules and systems -/

def checkRule : Rule → Bool := Rule.rec fun f patterns right =>
  let left := Term.fn f patterns
  (outputOf declarations f).rec false fun ι =>
    both (isLinearAt declarations left right (.sort ι)) <|
    both (every patterns (isPattern defined)) (buildsNothing defined left right)

/-- Whether `f` is declared with these sorts. -/
def declares (f : Symbol) (inputs : List Nat) (ι : Nat) : Bool :=
  (inputsOf declarations f (.sort ι)).any (·.isEqv (inputs.map .sort) sameType)

/-- The symbols by which the system decides words are as `System.WellTyped` wants them. -/
def checkInterface (system : System) : Bool :=
  (outputOf declarations system.nil).any fun string =>
  (outputOf declarations system.true).any fun bool =>
    declares declarations system.decide [string] bool &&
    declares declarations system.nil [] string &&
    declares declarations system.true [] bool &&
    declares declarations system.false [] bool &&
    every system.alphabet (declares declarations · [string] string) &&
    every (system.nil :: system.true :: system.false :: system.alphabet) (!hasBit defined ·) &&
    system.true != system.false

/-- All but the rules. -/
def checkFrame (system : System) (order : Nat) : Bool :=
  isRange system.signature.length (system.signature.map (·.symbol)) &&
  system.order == order &&
  checkInterface declarations defined system

end
end Consfree.WellFormed
