import Consfree.Below
import Consfree.Bounds.Arithmetic
import Consfree.Index
/-!
# The checker of certificates

It follows `compiler/src/bounds/check.rs`. The nodes are closed under every step, so each run is a
path from the first. Doomed nodes lead only to doomed nodes and never halt, so a halting run avoids
them. On every other step the potential falls by the step's cost, whatever the tallies are.
-/
namespace Consfree.Bounds
noncomputable section

/-- One tape once its head has a symbol. A *case* of a node has a reading for each tape. -/
structure Reading where
  symbol : TapeSymbol
  /-- The labels of the stacks that remain. -/
  rest : Window
  /-- The tally of the cell that it came from, if any. -/
  popped : List Tally

/-- `Machine.transition`, among the transitions of one state. -/
def transitionIn (row : List Transition) (read : List TapeSymbol) : Option Transition :=
  row.rec none fun t _ later => (everyPair Nat.beq t.read read).rec later (some t)

def fallsOff (M : Machine) (case : List Reading) (t : Transition) : Bool :=
  both (M.kind = .paper) <|
    somePair (fun reading write => both (reading.rest.left.beq 0) (write.2 matches .left))
      case t.write

/-- The tapes while the word is loaded, with the label of what is there so far. -/
def loadingTapes (M : Machine) (loaded : LabelId) : List Window :=
  ⟨0, if M.kind = .paper then .holds M.blank else .right, loaded⟩ ::
    .replicate M.workTapes ⟨0, .holds M.blank, 0⟩

/-- With x for the tallies of the cells that a step leaves alone, of which all but `live` are 0:
target(x + pushed) + cost ≤ source(x + popped) + refund. -/
def pays (live : Nat) (source : Node) (popped : List Tally) (refund : Nat) (target : Node)
    (pushed : List Tally) (cost : Nat) : Bool :=
  target.potential.rec true fun after => source.potential.rec false fun before =>
    (after.raise pushed).atMost live cost (before.raise popped) refund

def everyLeaf (tree : Lean.RArray α) (test : α → Bool) : Bool :=
  tree.rec test fun _ _ _ => both

namespace Certificate
variable (certificate : Certificate) (M : Machine) (index : Index Transition)

def label (id : LabelId) : Label := certificate.labels.get id

def node (id : NodeId) : Node := certificate.nodes.get id

/-- Whether there is such a node, and it passes the test. -/
def atNode (id : NodeId) (test : Node → Bool) : Bool :=
  both (id.succ.ble certificate.nodeCount) (test (certificate.node id))

/-! ## Stacks -/

/-- The tallies that may be above 0 on these stacks. -/
def live (tapes : List Window) : Nat :=
  tapes.rec 0 fun tape _ =>
    Nat.lor ((certificate.label tape.left).tallies.lor (certificate.label tape.right).tallies)

/-- Each way to take the top off a stack, where `leaving` puts back the label of the others. -/
def pops (stack : LabelId) (leaving : LabelId → Window) : List Reading :=
  (stack.beq 0).rec
    (mapped (certificate.label stack).cells fun cell =>
      ⟨cell.symbol, leaving cell.below, [cell.tally]⟩)
    [⟨M.blank, leaving 0, []⟩]

def readings (tape : Window) : List Reading :=
  match tape.head with
  | .holds symbol => [⟨symbol, tape, []⟩]
  | .left => certificate.pops M tape.left ({ tape with left := · })
  | .right => certificate.pops M tape.right ({ tape with right := · })

/-- The last tape varies fastest. -/
def cases (tapes : List Window) : List (List Reading) :=
  tapes.rec [[]] fun tape _ later =>
    joined (mapped (certificate.readings M tape) fun reading => mapped later (reading :: ·))

/-- The tally, if any, of the cell that gives the stack the label `goal`. On an empty stack with
endless blanks beyond it, a blank changes nothing. -/
def push (isEndless : Bool) (symbol : TapeSymbol) (stack goal : LabelId) : Option (List Tally) :=
  (both (stack.beq 0) (both isEndless (symbol.beq M.blank))).rec
    ((certificate.label goal).cells.rec none fun cell _ later =>
      (both (cell.below.beq stack) (cell.symbol.beq symbol)).rec later (some [cell.tally]))
    ((goal.beq 0).rec none (some []))

/-- What is pushed, if writing and moving leads to the window `goal`. -/
def move (tape : Window) (symbol : TapeSymbol) (direction : Move) (goal : Window) :
    Option (List Tally) :=
  let stays := if goal = ⟨tape.left, .holds symbol, tape.right⟩ then some [] else none
  match direction with
  | .stay => stays
  | .left =>
    if both (tape.left.beq 0) (M.kind = .oneWay) then stays
    else if both (goal.head matches .left) (goal.left.beq tape.left) then
      certificate.push M true symbol tape.right goal.right
    else none
  | .right =>
    if both (goal.head matches .right) (goal.right.beq tape.right) then
      certificate.push M (M.kind = .twoWay) symbol tape.left goal.left
    else none

/-- The same for all tapes. -/
def moves (case : List Reading) : List (TapeSymbol × Move) → List Window → Option (List Tally) :=
  case.rec (fun _ => List.rec (some []) fun _ _ _ => none) fun reading _ later =>
    List.rec (fun _ => none) fun write writes _ => List.rec none fun goal goals _ =>
      (certificate.move M reading.rest write.1 write.2 goal).rec none fun pushed =>
        (later writes goals).rec none fun others => some (joined [pushed, others])

/-! ## Nodes -/

def checkStep (source : Node) (case : List Reading) (t : Transition) (target : Node) : Bool :=
  let popped := joined (mapped case (·.popped))
  both (target.state.rec false t.next.beq) <|
    (certificate.moves M case t.write target.tapes).rec false fun pushed =>
      pays (certificate.live (mapped case (·.rest)))
        source popped (certificate.cellPrice.mul popped.length)
        target pushed (certificate.stepPrice.add (certificate.cellPrice.mul pushed.length))

/-- In each case the machine halts, falls off, or takes a step to the next of the given nodes. -/
def checkCases (source : Node) (row : List Transition) (cases : List (List Reading)) :
    List NodeId → Bool :=
  cases.rec (fun _ => true) fun case _ later next =>
    (transitionIn row (mapped case (·.symbol))).rec (both source.potential.isSome (later next))
      fun t => (fallsOff M case t).rec
        (next.rec false fun id others _ =>
          both (certificate.atNode id (certificate.checkStep M source case t)) (later others))
        (both (!certificate.isTotal) (later next))

def checkStart (source target : Node) : Bool :=
  target.state = some M.start && target.tapes = source.tapes &&
    pays (certificate.live source.tapes) source [] 0 target [] 0

def checkLetter (source : Node) (symbol : TapeSymbol) (target : Node) : Bool :=
  match source.tapes, target.tapes with
  | tape :: others, goal :: _ =>
    target.state.isNone && target.tapes = { tape with right := goal.right } :: others &&
      (certificate.push M true symbol tape.right goal.right).any fun pushed =>
        pays (Nat.lor 1 (certificate.live source.tapes))
          source [0] 0 target pushed (certificate.cellPrice.mul pushed.length)
  | _, _ => false

/-- The machine starts, or else one more letter is loaded. -/
def checkLoading (source : Node) : Bool :=
  source.next.rec false fun start next _ =>
    both (certificate.atNode start (certificate.checkStart M source)) <|
      everyPair (fun letter id => certificate.atNode id (certificate.checkLetter M source letter.2))
        M.letters (next.take M.letters.length)

def checkNode (id : NodeId) : Bool :=
  let source := certificate.node id
  both (!certificate.isTotal || source.potential.isSome) <|
    source.state.rec (certificate.checkLoading M source) fun state =>
      certificate.checkCases M source (index.find Transition.state state)
        (certificate.cases M source.tapes) source.next

/-! ## The whole -/

def checkLabels : Bool :=
  both (certificate.label 0).cells.isEmpty <|
    everyLeaf certificate.labels fun label => every label.cells fun cell =>
      let below := (certificate.label cell.below).tallies
      both (hasBit label.tallies cell.tally) <|
        both ((below.lor label.tallies).beq label.tallies)
          (certificate.symbols.contains cell.symbol)

/-- Whether the first node has blank tapes, and a potential of at most this polynomial in the number
of letters. -/
def checkFirst (coefficients : List Nat) : Bool :=
  certificate.atNode 0 fun first =>
    first.state.isNone && first.tapes = loadingTapes M 0 &&
      first.potential.all (·.atMost 1 0 (.ofCoefficients coefficients) 0)

/-- All that is checked. The nodes may take several theorems. -/
structure Accepted (coefficients : List Nat) : Prop where
  indexed : index.Covers Transition.state M.transitions
  labels : certificate.checkLabels
  first : certificate.checkFirst M coefficients
  nodes : Below (certificate.checkNode M index) certificate.nodeCount

end Certificate
end
end Consfree.Bounds
