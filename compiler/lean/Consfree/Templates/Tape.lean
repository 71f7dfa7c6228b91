import Consfree.Templates.Run
/-!
# The tape of Figure 2, which the head template shares

The rules are those of `templates/tape.rs`. `[n]` is a time and `[p]` a position.
-/
namespace Consfree
open Notation

/-! ## The paper's configurations -/

def Tape.head (tape : Tape) : Nat := tape.left.length

def Machine.cell (M : Machine) (tape : Tape) (p : Nat) : TapeSymbol := tape.cells.getD p M.blank

/-- What happens in one cell at one time. -/
inductive Event
  | left (w : TapeSymbol) (next : State)
  | right (w : TapeSymbol) (next : State)
  | halts (q : State)
  | idle

def Event.written (old : TapeSymbol) : Event → TapeSymbol
  | left w _ | right w _ => w
  | halts _ | idle => old

namespace Machine
variable {M : Machine} {tape : Tape}

theorem cell_head : M.cell tape tape.head = tape.here := by
  simp [cell, Tape.cells, Tape.head]

private theorem cell_write :
    M.cell ⟨tape.left, w, tape.right⟩ = fun p => if p = tape.head then w else M.cell tape p := by
  funext p
  simp only [cell, Tape.cells, Tape.head]
  grind

theorem move_right : (M.writeAndMove tape (w, .right)).head = tape.head + 1 ∧
    M.cell (M.writeAndMove tape (w, .right)) =
      fun p => if p = tape.head then w else M.cell tape p := by
  refine ⟨rfl, cell_write ▸ funext fun p => ?_⟩
  cases right : tape.right <;> simp [cell, writeAndMove, Tape.cells, right]
  grind

theorem move_left (stays : tape.head ≠ 0) : (M.writeAndMove tape (w, .left)).head = tape.head - 1 ∧
    M.cell (M.writeAndMove tape (w, .left)) =
      fun p => if p = tape.head then w else M.cell tape p := by
  rw [← cell_write]
  obtain ⟨_ | _, _, _⟩ := tape
  · contradiction
  · exact ⟨by simp [writeAndMove, Tape.head],
      funext fun p => by simp [writeAndMove, cell, Tape.cells]⟩

end Machine

variable [Prelude] {M : Machine}

/-- The machine is in the model of Section 2.1. -/
structure PaperTable (M : Machine) extends Table M where
  (accepting rejecting : State)
  (fail NA : Symbol)
  model : M.workTapes = 0 ∧ M.kind = .paper ∧ M.transitions.all (·.write.all (·.2 != .stay))
  stops : ForEach stateCount fun q => stopping.testBit q → q = accepting ∨ q = rejecting
  halting : ∀ q ∈ [accepting, rejecting], (byState.find Transition.state q).isEmpty
  verdicts : M.acceptance matches .states _ ∧ M.accepts ⟨accepting, []⟩ ∧ !M.accepts ⟨rejecting, []⟩
  transitionhelp_fail : ⟪transitionhelp(fail, q) → NA⟫

namespace PaperTable
variable (T : PaperTable M)

abbrev accept : Symbol := T.stateSymbol T.accepting
abbrev reject : Symbol := T.stateSymbol T.rejecting

def event : Event → Term
  | .left w next => .fn T.action [T.symbol w, .fn T.L [], T.state next]
  | .right w next => .fn T.action [T.symbol w, .fn T.R [], T.state next]
  | .halts q => T.ends q
  | .idle => .fn T.NA []

variable {T}

theorem initial (T : PaperTable M) :
    M.initial word = ⟨M.start, [⟨[], M.blank, word.map M.symbolOf⟩]⟩ := by
  simp [Machine.initial, T.model.1, T.model.2.1]

/-- It stops only in two states, which give the two verdicts. -/
theorem halts (covers : T.Covers c) (next : M.next c = none) :
    c.state = T.accepting ∧ M.accepts c = true ∨ c.state = T.rejecting ∧ M.accepts c = false := by
  have := T.stops.get covers.state (covers.ends next).1
  have := T.verdicts
  unfold Machine.accepts at *
  grind

/-- Otherwise it moves, and is in neither of them. -/
theorem moves (covers : T.Covers c) (next : M.next c = some t) :
    (∃ w, t.write = [(w, .left)] ∨ t.write = [(w, .right)]) ∧
      c.state ≠ T.accepting ∧ c.state ≠ T.rejecting := by
  have member := List.mem_of_find?_eq_some next
  have state : t.state = c.state := by
    have found := List.find?_some next
    simp_all
  constructor
  · obtain ⟨⟨w, d⟩, one⟩ := List.length_eq_one_iff.1 (T.model.1 ▸ (covers.admits next).length)
    have := List.all_eq_true.1 T.model.2.2 t member
    cases d <;> simp_all
  · have found := T.byStateCovers.mem_find.2 ⟨member, state⟩
    have := T.halting
    constructor <;> intro same <;> simp_all

theorem fallsOff_iff (T : PaperTable M) (write : t.write = [(w, d)]) :
    M.FallsOff ⟨q, [tape]⟩ t ↔ tape.head = 0 ∧ d = .left := by
  simp [Machine.FallsOff, T.model.2.1, write, Tape.head]

end PaperTable

/-! ## The rules -/

structure TapeRules (T : PaperTable M) (π : Operations σ) where
  transition : Function (sort T.ifTrans)
  (get inputtape tape tapex tapey : Function .string)
  get_nil : ⟪get(cs, nil, [i], q) → q⟫
  get_letter : ∀ a ∈ system.alphabet, let b := T.writes a
    ⟪get(cs, a(xs), [i], q) → ifelse([i = 0], b(nil), get(cs, xs, [i-1], q))⟫
  inputtape_rule : ⟪inputtape(cs, [p]) → ifelse([p = 0], T.B(nil), get(cs, cs, [p-1], T.B(nil)))⟫
  tape_rule : ⟪tape(cs, [n], [p]) → ifelse([n = 0], inputtape(cs, [p]), tapex(cs, [n-1], [p]))⟫
  tapex_rule : ⟪tapex(cs, [n], [p]) → tapey(cs, [n], [p], transition(cs, [n], [p]))⟫
  tapey_action : ⟪tapey(cs, [n], [p], T.action(q, d, s)) → q⟫
  tapey_idle : ⟪tapey(cs, [n], [p], T.NA) → tape(cs, [n], [p])⟫
  tapey_end : ⟪tapey(cs, [n], [p], T.end(s)) → tape(cs, [n], [p])⟫

namespace TapeRules
variable [Input] {T : PaperTable M} {π : Operations σ} (rules : TapeRules T π)
  (counter : CountingModule π P)

/-- At time `n`, the tape holds these symbols. -/
def Holds (n : Nat) (cell : Nat → TapeSymbol) : Prop :=
  ∀ p < P, Computes rules.tape [cs, counter.number n, counter.number p] (value (T.symbol (cell p)))

private theorem get_computes (spelt : xs ⊆ system.alphabet) (within : i < P) :
    Computes rules.get [cs, string xs, counter.number i, value (T.symbol M.blank)]
      (value (T.symbol ((xs.map M.symbolOf).getD i M.blank))) := by
  induction xs generalizing i with
  | nil => by_rule rules.get_nil
  | cons a xs ih =>
    obtain ⟨letter, spelt⟩ := List.cons_subset.1 spelt
    cases i <;> by_rule (rules.get_letter a letter)

theorem holds_initial :
    rules.Holds counter 0 (M.cell ⟨[], M.blank, Input.word.map M.symbolOf⟩) := by
  intro p within
  have : Computes rules.inputtape [cs, counter.number p]
      (value (T.symbol (M.cell ⟨[], M.blank, Input.word.map M.symbolOf⟩ p))) := by
    cases p <;> by_rule rules.inputtape_rule using rules.get_computes counter Input.spelt
  by_rule rules.tape_rule

/-- Only the cell under the head changes. -/
theorem Holds.next {rules : TapeRules T π} {counter : CountingModule π P}
    (holds : rules.Holds counter n cell) (time : n + 1 < P)
    (transition : ∀ p < P, Computes rules.transition [cs, counter.number n, counter.number p]
      (value (T.event (if p = head then event else .idle)))) :
    rules.Holds counter (n + 1) fun p => if p = head then event.written (cell p) else cell p := by
  intro p within
  have old := holds p within
  have tapey (here : Event) :
      Computes rules.tapey [cs, counter.number n, counter.number p, value (T.event here)]
        (value (T.symbol (here.written (cell p)))) := by
    cases here with
    | left | right => by_rule rules.tapey_action
    | halts => by_rule rules.tapey_end
    | idle => by_rule rules.tapey_idle
  have : Computes rules.tapex [cs, counter.number n, counter.number p]
      (value (T.symbol (if p = head then event.written (cell p) else cell p))) := by
    by_rule rules.tapex_rule
    split <;> rfl
  by_rule rules.tape_rule

end TapeRules
end Consfree
