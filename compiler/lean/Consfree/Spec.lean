/-!
# The statement

The theorem of `consfree prove` is at the end, and this file has all that it mentions.
Sections and definitions are those of Kop and Simonsen, *Complexity Hierarchies and Higher-Order
Cons-Free Rewriting*, FSCD 2016. Sorts, symbols and states are numbers, which a claim gives names.
-/
set_option autoImplicit false
namespace Consfree

/-! ## Types and terms (Section 2.2) -/

inductive Ty
  | sort (ι : Nat)
  | arrow (σ τ : Ty)

def Ty.order : Ty → Nat
  | sort _ => 0
  | arrow σ τ => max (σ.order + 1) τ.order

abbrev Symbol := Nat

/-- `f : [σ₁ × … × σₙ] ⇒ ι`. -/
structure Declaration where
  symbol : Symbol
  inputs : List Ty
  output : Nat

def Declaration.order (d : Declaration) : Nat := (d.inputs.map (·.order + 1)).foldr max 0

/-- A bound variable is the number of λs between it and its own, so α-equal terms are equal. -/
inductive Variable
  | free (name : Nat)
  | bound (index : Nat)

inductive Term
  | var (x : Variable)
  | fn (f : Symbol) (arguments : List Term)
  | app (s t : Term)
  | lam (body : Term)

/-- `s : σ`, given the types of the free variables and of the bound ones. -/
inductive HasType (F : List Declaration) (free : List Ty) : List Ty → Term → Ty → Prop
  | free {Γ x σ} : free[x]? = some σ → HasType F free Γ (.var (.free x)) σ
  | bound {Γ i σ} : Γ[i]? = some σ → HasType F free Γ (.var (.bound i)) σ
  | app {Γ s t σ τ} : HasType F free Γ s (.arrow σ τ) → HasType F free Γ t σ →
      HasType F free Γ (.app s t) τ
  | lam {Γ s σ τ} : HasType F free (σ :: Γ) s τ → HasType F free Γ (.lam s) (.arrow σ τ)
  | fn {Γ f arguments inputs ι} : ⟨f, inputs, ι⟩ ∈ F → arguments.length = inputs.length →
      (∀ pair ∈ arguments.zip inputs, HasType F free Γ pair.1 pair.2) →
      HasType F free Γ (.fn f arguments) (.sort ι)

/-- Every occurrence of a subterm, the term itself included. -/
def Term.subterms : Term → List Term
  | var x => [var x]
  | fn f arguments => fn f arguments :: (arguments.map subterms).flatten
  | app s t => app s t :: (s.subterms ++ t.subterms)
  | lam s => lam s :: s.subterms

/-- Every occurrence of a free variable. -/
def Term.freeVariables (s : Term) : List Nat :=
  s.subterms.filterMap fun | var (.free x) => some x | _ => none

/-- The term as it is written under one more λ, which stands outside its first `depth`. -/
def Term.lift (depth : Nat) : Term → Term
  | var (.free x) => var (.free x)
  | var (.bound i) => var (.bound (if i < depth then i else i + 1))
  | fn f arguments => fn f (arguments.map (lift depth))
  | app s t => app (s.lift depth) (t.lift depth)
  | lam s => lam (s.lift (depth + 1))

/-- A substitution as it acts under a λ. -/
def underBinder (γ : Variable → Term) : Variable → Term
  | .free x => (γ (.free x)).lift 0
  | .bound 0 => .var (.bound 0)
  | .bound (i + 1) => (γ (.bound i)).lift 0

/-- `sγ`. -/
def Term.subst (γ : Variable → Term) : Term → Term
  | var x => γ x
  | fn f arguments => fn f (arguments.map (subst γ))
  | app s t => app (s.subst γ) (t.subst γ)
  | lam s => lam (s.subst (underBinder γ))

/-- `[x := t]`, for the variable `x` of a λ that is taken away. -/
def forBinder (t : Term) : Variable → Term
  | .free x => .var (.free x)
  | .bound 0 => t
  | .bound (i + 1) => .var (.bound i)

/-! ## Rules and rewriting (Section 2.2) -/

/-- `f(ℓ₁, …, ℓₙ) → r`. -/
structure Rule where
  symbol : Symbol
  patterns : List Term
  right : Term

def Rule.left (rule : Rule) : Term := .fn rule.symbol rule.patterns

/-- One step: any rule, or β, in any context. -/
inductive Step (R : List Rule) : Term → Term → Prop
  | rule {rule} (γ) : rule ∈ R → Step R (rule.left.subst γ) (rule.right.subst γ)
  | beta {s t} : Step R (.app (.lam s) t) (s.subst (forBinder t))
  | argument {s t f before after} : Step R s t →
      Step R (.fn f (before ++ s :: after)) (.fn f (before ++ t :: after))
  | appLeft {s t u} : Step R s t → Step R (.app s u) (.app t u)
  | appRight {s t u} : Step R s t → Step R (.app u s) (.app u t)
  | lam {s t} : Step R s t → Step R (.lam s) (.lam t)

inductive Steps (R : List Rule) : Term → Term → Prop
  | refl {s} : Steps R s s
  | head {s t u} : Step R s t → Steps R t u → Steps R s u

def IsConstructor (R : List Rule) (f : Symbol) : Prop := ∀ rule ∈ R, rule.symbol ≠ f

/-- A proper constructor term. -/
inductive IsPattern (R : List Rule) : Term → Prop
  | var {x} : IsPattern R (.var (.free x))
  | fn {c arguments} : IsConstructor R c → (∀ s ∈ arguments, IsPattern R s) →
      IsPattern R (.fn c arguments)

/-- A closed proper constructor term. -/
inductive IsData (R : List Rule) : Term → Prop
  | fn {c arguments} : IsConstructor R c → (∀ s ∈ arguments, IsData R s) →
      IsData R (.fn c arguments)

/-- A letter of the input is the constructor that spells it. -/
abbrev Letter := Symbol

/-- An AFS, with the symbols by which it decides words. -/
structure System where
  signature : List Declaration
  rules : List Rule
  (decide nil «true» «false» : Symbol)
  alphabet : List Letter

namespace System
variable (system : System)

def word : List Letter → Term
  | [] => .fn system.nil []
  | a :: rest => .fn a [word rest]

def verdict (accepts : Bool) : Term := .fn (if accepts then system.true else system.false) []

structure WellTyped : Prop where
  declaredOnce : (system.signature.map (·.symbol)).Nodup
  rules : ∀ rule ∈ system.rules, rule.right.freeVariables ⊆ rule.left.freeVariables ∧
    ∃ free ι, ∀ side ∈ [rule.left, rule.right], HasType system.signature free [] side (.sort ι)
  interface : ∃ string bool,
    [⟨system.decide, [.sort string], bool⟩, ⟨system.nil, [], string⟩,
     ⟨system.true, [], bool⟩, ⟨system.false, [], bool⟩] ⊆ system.signature ∧
    ∀ a ∈ system.alphabet, ⟨a, [.sort string], string⟩ ∈ system.signature
  constructors : ∀ c ∈ system.nil :: system.true :: system.false :: system.alphabet,
    IsConstructor system.rules c
  twoVerdicts : system.true ≠ system.false

/-- A left-linear constructor system whose rules build no data (Section 3). -/
structure ConsFree : Prop where
  leftLinear : ∀ rule ∈ system.rules, rule.left.freeVariables.Nodup
  patterns : ∀ rule ∈ system.rules, ∀ s ∈ rule.patterns, IsPattern system.rules s
  buildsNothing : ∀ rule ∈ system.rules, ∀ c arguments,
    .fn c arguments ∈ rule.right.subterms → IsConstructor system.rules c →
    .fn c arguments ∈ rule.left.subterms ∨ IsData system.rules (.fn c arguments)

def order : Nat := (system.signature.map (·.order)).foldr max 0

end System

/-! ## Machines (Section 2.1), with the liberties that machine files take -/

abbrev State := Nat
abbrev TapeSymbol := Nat

inductive Move
  | left | right | stay
  deriving DecidableEq

inductive TapeKind
  /-- The head starts on the first letter, and the tape has no end. -/
  | twoWay
  /-- The head starts on the first letter, and a left move from there stays put. -/
  | oneWay
  /-- The head starts on a blank before the word, and a left move from there falls off. -/
  | paper
  deriving DecidableEq

/-- `read` has a symbol for each tape, and `write` a symbol and a move. -/
structure Transition where
  state : State
  read : List TapeSymbol
  write : List (TapeSymbol × Move)
  next : State

inductive Acceptance
  /-- The machine stops in one of these. -/
  | states (accepting : List State)
  /-- The first tape, without its outer blanks, spells `text`. Symbol `i` is spelt `names[i]`. -/
  | output (names : List (List Char)) (text : List Char)

/-- It runs until no transition applies. The input is on the first tape. -/
structure Machine where
  workTapes : Nat
  kind : TapeKind
  start : State
  blank : TapeSymbol
  /-- What each letter puts on the tape. -/
  letters : List (Letter × TapeSymbol)
  transitions : List Transition
  acceptance : Acceptance

/-- The cells on each side of the head, the nearest first. Beyond them are blanks, or the end. -/
structure Tape where
  left : List TapeSymbol
  here : TapeSymbol
  right : List TapeSymbol

structure Configuration where
  state : State
  tapes : List Tape

namespace Machine
variable (M : Machine)

def symbolOf (a : Letter) : TapeSymbol := (M.letters.lookup a).getD M.blank

def initial (word : List Letter) : Configuration :=
  let input := word.map M.symbolOf
  let first : Tape := match M.kind with
    | .paper => ⟨[], M.blank, input⟩
    | _ => ⟨[], input.headD M.blank, input.tail⟩
  ⟨M.start, first :: List.replicate M.workTapes ⟨[], M.blank, []⟩⟩

def transition (state : State) (read : List TapeSymbol) : Option Transition :=
  M.transitions.find? fun t => t.state == state && t.read == read

def writeAndMove (tape : Tape) : TapeSymbol × Move → Tape
  | (w, .stay) => ⟨tape.left, w, tape.right⟩
  | (w, .right) => ⟨w :: tape.left, tape.right.headD M.blank, tape.right.tail⟩
  | (w, .left) => match M.kind, tape.left with
    | .oneWay, [] => ⟨[], w, tape.right⟩
    | _, left => ⟨left.tail, left.headD M.blank, w :: tape.right⟩

def perform (c : Configuration) (t : Transition) : Configuration :=
  ⟨t.next, List.zipWith M.writeAndMove c.tapes t.write⟩

def FallsOff (c : Configuration) (t : Transition) : Prop :=
  M.kind = .paper ∧ ∃ pair ∈ c.tapes.zip t.write, pair.1.left = [] ∧ pair.2.2 = .left

def accepts (c : Configuration) : Bool :=
  match M.acceptance with
  | .states accepting => accepting.contains c.state
  | .output names text => c.tapes.head?.any fun tape =>
    let trim (cells : List TapeSymbol) := (cells.dropWhile (· == M.blank)).reverse
    (trim (trim (tape.left.reverse ++ tape.here :: tape.right))).flatMap (names.getD · []) == text

/-- From this configuration it stops after exactly so many steps, with this verdict. -/
inductive Stops : Configuration → Nat → Bool → Prop
  | now {c} : M.transition c.state (c.tapes.map (·.here)) = none → Stops c 0 (M.accepts c)
  | later {c t steps verdict} : M.transition c.state (c.tapes.map (·.here)) = some t →
      ¬ M.FallsOff c t → Stops (M.perform c t) steps verdict → Stops c (steps + 1) verdict

def Halts (word : List Letter) (steps : Nat) (verdict : Bool) : Prop :=
  M.Stops (M.initial word) steps verdict

end Machine

/-! ## The theorem (Theorem 19, for one system) -/

/-- `system` decides what `machine` does, as far as its counter reaches.

On a word of `n` letters, the counter holds `capacity n` numbers. The steps that it counts are those
of `lowered`: the machine as the system simulates it, which takes at most `added` steps more. If the
machine needs no lowering, the two are the same. -/
structure Correct (system : System) (machine lowered : Machine) (added order : Nat)
    (capacity : Nat → Nat) : Prop where
  wellTyped : system.WellTyped
  consFree : system.ConsFree
  order : system.order = order
  alphabet : machine.letters.map (·.1) = system.alphabet
  decides : ∀ word ⊆ system.alphabet, ∀ result,
    IsData system.rules result ∧ Steps system.rules (.fn system.decide [system.word word]) result ↔
    ∃ verdict, result = system.verdict verdict ∧ (∃ steps, machine.Halts word steps verdict) ∧
      ∃ steps < capacity word.length, lowered.Halts word steps verdict
  lowering : ∀ word ⊆ system.alphabet, ∀ steps verdict, machine.Halts word steps verdict →
    ∃ counted ≤ steps + added, lowered.Halts word counted verdict

/-! ## The theorem without a condition, where the running time is proved too -/

/-- `system` decides what `machine` does on every word, and on one of `n` letters the machine never
halts after more than `time n` steps. -/
structure Decides (system : System) (machine : Machine) (time : Nat → Nat) : Prop where
  verdicts : ∀ word ⊆ system.alphabet, ∀ verdict,
    Steps system.rules (.fn system.decide [system.word word]) (system.verdict verdict) ↔
    ∃ steps, machine.Halts word steps verdict
  inTime : ∀ word ⊆ system.alphabet, ∀ steps verdict,
    machine.Halts word steps verdict → steps ≤ time word.length

def Machine.AlwaysHalts (M : Machine) : Prop :=
  ∀ word ⊆ M.letters.map (·.1), ∃ steps verdict, M.Halts word steps verdict

end Consfree
