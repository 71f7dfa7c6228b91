import Consfree.Rewriting.Abstraction
import Consfree.Rewriting.Overlap
/-!
# Rule schemes

The paper writes `[n]` for a tuple of terms, and one rule about tuples for a family of rules. This
file spells such a scheme out, as `compiler/src/builder/rules.rs` does, and asks whether the system
has the result. The kernel evaluates all of it.
-/
namespace Consfree

/-- What a scheme must know of a type `σ₁ ⇒ … ⇒ σₘ ⇒ ι`: `m`, and the symbol `ifelse` at `ι`. -/
structure Part where
  arity : Nat
  ifelse : Symbol

/-- The types of a tuple. -/
abbrev Shape := List Part

/-- One term of a sort. -/
abbrev sort (ifelse : Symbol) : Shape := [⟨0, ifelse⟩]

/-- What a scheme calls by one name: a symbol for each component of the result. -/
structure Function (shape : Shape) where
  symbols : List Symbol

namespace Function

@[simp] abbrev shape (_ : Function σ) : Shape := σ

def symbol (f : Function σ) (i := 0) : Symbol := f.symbols.getD i 0

/-- The paper's `fⁱ`, counted from 0. -/
def component (f : Function σ) (i : Nat) : Function [σ.getD i ⟨0, 0⟩] := ⟨[f.symbol i]⟩

/-- The same symbol, for a rule that spells out the further arguments. -/
def uncurried (f : Function [⟨arity, ι⟩]) : Function (sort ι) := ⟨f.symbols⟩

/-- Each symbol, with the number of further arguments that it takes. -/
def components (f : Function σ) : List (Symbol × Nat) :=
  σ.zipIdx.map fun (part, i) => (f.symbol i, part.arity)

end Function

/-! ## Left sides -/

/-- One argument of a left side. -/
inductive Pattern
  /-- So many variables. -/
  | tuple (width : Nat)
  /-- A constructor, each of whose fields is a variable or a given term. -/
  | constructor (c : Symbol) (fields : List (Option Term))

/-- So many variables, numbered from `first`. -/
def variables (first : Nat) : Nat → List Term
  | 0 => []
  | count + 1 => .var (.free first) :: variables (first + 1) count

def fieldTerms (first : Nat) : List (Option Term) → List Term
  | [] => []
  | none :: rest => .var (.free first) :: fieldTerms (first + 1) rest
  | some given :: rest => given :: fieldTerms first rest

def Pattern.terms (first : Nat) : Pattern → List Term
  | tuple width => variables first width
  | constructor c fields => [.fn c (fieldTerms first fields)]

def Pattern.variableCount : Pattern → Nat
  | tuple width => width
  | constructor _ fields => fields.countP Option.isNone

/-- The terms of each pattern. Variables are numbered in the order in which they occur. -/
def spell (first : Nat) : List Pattern → List (List Term)
  | [] => []
  | pattern :: rest => pattern.terms first :: spell (first + pattern.variableCount) rest

def variableCount : List Pattern → Nat
  | [] => 0
  | pattern :: rest => pattern.variableCount + variableCount rest

/-! ## Right sides -/

/-- What stands for a tuple of terms. -/
inductive Expression
  /-- What pattern `i` of the left side matched. -/
  | matched (i : Nat)
  /-- Field `j` of that, if the pattern is a constructor. -/
  | field (i j : Nat)
  | literal (d : Term)
  | call (components : List (Symbol × Nat)) (arguments : Expression)
  | app (function argument : Expression)
  | ifelse (shape : Shape) (test yes no : Expression)
  | empty
  | append (front back : Expression)

def Expression.tuple : List Expression → Expression
  | [] => .empty
  | front :: back => .append front (tuple back)

def Function.call (f : Function σ) (arguments : List Expression) : Expression :=
  .call f.components (.tuple arguments)

/-- A choice between tuples is made in each component. -/
def choices (test : List Term) : Shape → List Term → List Term → List Term
  | [], _, _ => []
  | part :: shape, yes, no =>
    .fn part.ifelse (test ++ [yes.headD (.fn 0 []), no.headD (.fn 0 [])]) ::
      choices test shape yes.tail no.tail

/-- The terms of an expression that stands as an argument. -/
def Expression.terms (left : List (List Term)) : Expression → List Term
  | matched i => left.getD i []
  | field i j => match left.getD i [] with
    | [.fn _ fields] => fields[j]?.toList
    | _ => []
  | literal d => [d]
  | call components arguments =>
    components.map fun (f, arity) => abstraction f (arguments.terms left) arity
  | app function argument => (function.terms left).map (·.apply (argument.terms left))
  | ifelse shape test yes no => choices (test.terms left) shape (yes.terms left) (no.terms left)
  | empty => []
  | append front back => front.terms left ++ back.terms left

/-- Those of a right side. Each is applied to `further`, and the β-redexes are contracted. -/
def Expression.applied (left : List (List Term)) (further : List Term) : Expression → List Term
  | call components arguments =>
    components.map fun (f, _) => .fn f (arguments.terms left ++ further)
  | ifelse shape test yes no =>
    choices (test.terms left) shape (yes.applied left further) (no.applied left further)
  | append front back => front.applied left further ++ back.applied left further
  | other => (other.terms left).map (·.apply further)

/-! ## Schemes -/

variable [Setting]
noncomputable section

def isIfelse (f : Symbol) : Bool :=
  let x := .var (.free 0)
  let z := .var (.free 1)
  Rule.isOnly ⟨f, [system.verdict true, x, z], x⟩ &&
    Rule.isOnly ⟨f, [system.verdict false, x, z], z⟩

/-- Its literals are data, and each `ifelse` in it has the rules of Figure 2. -/
def Expression.isSound : Expression → Bool
  | literal d => d.isData
  | call _ arguments => arguments.isSound
  | app first second | append first second => first.isSound && second.isSound
  | ifelse shape test yes no =>
    shape.all (isIfelse ·.ifelse) && test.isSound && yes.isSound && no.isSound
  | matched _ | field .. | empty => true

/-- The scheme `f(patterns) → right` stands for `fⁱ(patterns, y) → rightᵢ · y`, for each component.
The system has all those rules, and no rival to any. -/
def HasRule (f : Function σ) (patterns : List Pattern) (right : Expression) : Prop :=
  right.isSound ∧ f.components.zipIdx.all fun ((symbol, arity), i) =>
    let left := spell 0 patterns
    let further := variables (variableCount patterns) arity
    (right.applied left further)[i]?.any (Rule.isOnly ⟨symbol, left.flatten ++ further, ·⟩)

/-- `f` has rules, but none that overlaps with `f(patterns)`. -/
def HasNoRule (f : Function (sort ι)) (patterns : List Pattern) : Prop :=
  isDefined f.symbol ∧ (rulesOf f.symbol).all (clashes ·.patterns (spell 0 patterns).flatten)

instance : Decidable (HasRule f patterns right) := inferInstanceAs (Decidable (_ ∧ _))
instance : Decidable (HasNoRule f patterns) := inferInstanceAs (Decidable (_ ∧ _))

end
end Consfree
