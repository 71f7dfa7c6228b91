import Consfree.Logic.Check
import Consfree.Logic.Tactic
/-!
# States, symbols and transitions as terms

Every template has `transitionhelp`, which takes a state and a symbol for each tape. It gives
`action(w₁, d₁, …, t)` for a transition. Where there is none it gives `end(s)`.
-/
namespace Consfree
variable [Prelude]

/-- How a system spells a machine's states and symbols, and what it does with them. -/
structure Spelling where
  (stateCount symbolCount : Nat)
  stateSymbol : State → Symbol
  tapeSymbol : TapeSymbol → Symbol
  (L R S action «end» ifStates ifTrans : Symbol)
  transitionhelp : Function (sort ifTrans)
  /-- A bit for each state in which the machine may stop. -/
  stopping : Nat

namespace Spelling
variable (T : Spelling)

def state (q : State) : Term := .fn (T.stateSymbol q) []

/-- A tape symbol is a string of one letter. -/
def symbol (a : TapeSymbol) : Term := .fn (T.tapeSymbol a) [.fn system.nil []]

def move : Move → Term
  | .left => .fn T.L []
  | .right => .fn T.R []
  | .stay => .fn T.S []

def actionFields (next : State) : List (TapeSymbol × Move) → List Term
  | [] => [T.state next]
  | (w, d) :: rest => T.symbol w :: T.move d :: actionFields next rest

def acts (t : Transition) : Term := .fn T.action (T.actionFields t.next t.write)

def ends (q : State) : Term := .fn T.end [T.state q]

/-- The transition stays among the states and symbols, on so many tapes. -/
structure Admits (tapes : Nat) (t : Transition) : Prop where
  next : t.next < T.stateCount
  length : t.write.length = tapes
  write : ∀ pair ∈ t.write, pair.1 < T.symbolCount

instance : Decidable (T.Admits tapes t) :=
  decidable_of_iff (_ ∧ _ ∧ _) ⟨fun ⟨a, b, c⟩ => ⟨a, b, c⟩, fun ⟨a, b, c⟩ => ⟨a, b, c⟩⟩

/-- What `transitionhelp` must do in one case. -/
def Follows (q : State) (read : List TapeSymbol) : Option Transition → Prop
  | none => T.stopping.testBit q ∧
    Computes T.transitionhelp ((T.state q :: read.map T.symbol).map value) (value (T.ends q))
  | some t => T.Admits read.length t ∧
    Computes T.transitionhelp ((T.state q :: read.map T.symbol).map value) (value (T.acts t))

omit [Prelude] in
theorem clashes_append (clash : clashes ps qs) : clashes ps (qs ++ more) := by
  induction ps generalizing qs <;> cases qs <;> simp at clash ⊢
  grind

/-- The rules that can match these first arguments are all among `rules`. -/
def Candidates (patterns : List Term) (rules : List Rule) : Prop :=
  rules ⊆ system.rules ∧
    ∀ other ∈ rulesOf T.transitionhelp.symbol, other ∈ rules ∨ clashes other.patterns patterns

end Spelling
end Consfree
