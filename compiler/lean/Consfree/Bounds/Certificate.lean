import Consfree.Spec
/-!
# Certificates for bounds on time and space

A finite graph of which every run is a path, and a potential for each node. This follows
`compiler/src/bounds/certificate.rs`.

A tape is two stacks of cells, one on each side of the head. A *label* is a finite summary of a
stack, and a *node* one of a configuration. Each cell adds 1 to a *tally*, so that the tallies say
how much there is of what. The word is loaded first, last letter first, onto the right stack of the
first tape.
-/
namespace Consfree.Bounds

/-- Label 0 is that of an empty stack, and of no other. -/
abbrev LabelId := Nat
/-- Every run starts at node 0. -/
abbrev NodeId := Nat
/-- Tally 0 also counts the letters that are still to be loaded. -/
abbrev Tally := Nat

/-- A polynomial in the tallies without a constant. The checker may refuse one in which the tallies
do not ascend, both along `rest` and into `higher`. -/
inductive Terms
  | zero
  /-- `tally * (coefficient + higher) + rest`. -/
  | term (tally : Tally) (coefficient : Nat) (higher rest : Terms)

structure Potential where
  constant : Nat
  terms : Terms

structure Cell where
  /-- The label of the stack without it. -/
  below : LabelId
  symbol : TapeSymbol
  tally : Tally

/-- What a stack with this label may be. -/
structure Label where
  /-- Its top is one of these. -/
  cells : List Cell
  /-- A bit for each tally in which its cells may count. -/
  tallies : Nat

/-- Where the symbol under a head is. A head that has moved pops it only when it reads it. -/
inductive Head
  /-- On neither stack. -/
  | holds (symbol : TapeSymbol)
  /-- On top of the left stack, or a blank if that is empty. -/
  | left
  | right
  deriving DecidableEq

/-- What a node knows of one tape. -/
structure Window where
  left : LabelId
  head : Head
  right : LabelId
  deriving DecidableEq

structure Node where
  /-- `none` while the word is loaded. -/
  state : Option State
  tapes : List Window
  /-- `none` if the node is *doomed*: no run that comes here halts. -/
  potential : Option Potential
  /-- The next node in each case in which there is a step, in the order of the checker. -/
  next : List NodeId

structure Certificate where
  /-- What the potentials pay for each step of the machine. -/
  stepPrice : Nat
  /-- What they pay for each cell that is pushed. One that is popped is refunded. -/
  cellPrice : Nat
  /-- Whether it claims that no node is doomed and no head falls off. -/
  isTotal : Bool
  /-- All that may be on a stack. -/
  symbols : List TapeSymbol
  labels : Lean.RArray Label
  nodeCount : Nat
  nodes : Lean.RArray Node

end Consfree.Bounds
