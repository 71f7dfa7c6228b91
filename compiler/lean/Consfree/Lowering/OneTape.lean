import Consfree.Index
import Consfree.Lowering.Blueprint
/-!
# From a machine to its blueprint

A machine with one tape that accepts by its state stops exactly as its blueprint does. This is used
at both ends: for the machine as written, and for the lowered one.
-/
namespace Consfree
open Lowering Blueprint

/-- The symbol that a transition of a one-tape machine reads. -/
def Lowering.readBy (t : Transition) : TapeSymbol := t.read.headD 0

/-- What a transition of a one-tape machine does. -/
def Lowering.actionOf : Transition → Action State TapeSymbol
  | ⟨_, _, (write, move) :: _, next⟩ => ⟨write, move, next⟩
  | ⟨_, _, [], next⟩ => ⟨0, .stay, next⟩

namespace Machine
variable (M : Machine) (index : Index Transition)

def blueprint : Blueprint State TapeSymbol where
  kind := M.kind
  start := M.start
  input letter := letter.elim M.blank M.symbolOf
  rule state read := ((index.find Transition.state state).find? (readBy · |>.beq read)).map actionOf
  accepts state := match M.acceptance with
    | .states accepting => accepting.any state.beq
    | .output .. => false

/-- Whether it has one tape and accepts by its state. -/
def hasBlueprint : Bool :=
  M.workTapes.beq 0 && M.acceptance matches .states _ &&
    M.transitions.all (· matches ⟨_, [_], [_], _⟩)

end Machine

namespace Lowering
variable {M : Machine} {index : Index Transition} {read : TapeSymbol}

theorem transition_of_rule (covers : index.Covers Transition.state M.transitions)
    (found : (M.blueprint index).rule state read = some action) :
    ∃ t ∈ M.transitions, t.state = state ∧ readBy t = read ∧ actionOf t = action := by
  obtain ⟨t, first, rfl⟩ := Option.map_eq_some_iff.1 found
  obtain ⟨member, same⟩ := covers.mem_find.1 (List.mem_of_find?_eq_some first)
  exact ⟨t, member, same, by simpa using List.find?_some first, rfl⟩

theorem no_rule (covers : index.Covers Transition.state M.transitions)
    (absent : index.keys.testBit state = false) : (M.blueprint index).rule state read = none := by
  refine Option.eq_none_iff_forall_ne_some.2 fun action found => ?_
  obtain ⟨t, member, same, _⟩ := transition_of_rule covers found
  simp [covers.testBit_keys.2 ⟨t, member, same⟩] at absent

private theorem shape (oneTape : M.hasBlueprint) (member : t ∈ M.transitions) :
    t.read = [readBy t] ∧ t.write = [((actionOf t).write, (actionOf t).move)] ∧
      t.next = (actionOf t).next := by
  simp only [Machine.hasBlueprint, Bool.and_eq_true, List.all_eq_true] at oneTape
  have fits := oneTape.2 t member
  split at fits <;> simp_all [readBy, actionOf]

private theorem rule_eq (covers : index.Covers Transition.state M.transitions)
    (oneTape : M.hasBlueprint) :
    (M.blueprint index).rule state read = (M.transition state [read]).map actionOf := by
  simp only [Machine.blueprint, covers.find_eq, Machine.transition, List.find?_filter]
  rw [← List.head?_filter, ← List.head?_filter, List.filter_congr]
  intro t member
  rw [(shape oneTape member).1, Bool.eq_iff_iff]
  simp

private theorem accepts_eq (oneTape : M.hasBlueprint) :
    M.accepts c = (M.blueprint index).accepts c.state := by
  cases acceptance : M.acceptance <;> rw [Bool.eq_iff_iff] <;>
    simp_all [Machine.hasBlueprint, Machine.accepts, Machine.blueprint]

/-- The lists on both sides of the head are the numbered cells. -/
private structure Shows (M : Machine) (tape : Tape) (c : Snapshot State TapeSymbol) : Prop where
  left : ∀ i : Nat, tape.left[i]?.getD M.blank = c.cells (c.head - 1 - i)
  here : tape.here = c.cells c.head
  right : ∀ i : Nat, tape.right[i]?.getD M.blank = c.cells (c.head + 1 + i)
  distance : M.kind ≠ .twoWay → c.head = firstHead M.kind + tape.left.length

private theorem Shows.initial (oneTape : M.hasBlueprint) :
    ∃ tape, M.initial word = ⟨M.start, [tape]⟩ ∧ Shows M tape ((M.blueprint index).initial word) := by
  have noWorkTapes : M.workTapes = 0 := by simp_all [Machine.hasBlueprint]
  refine ⟨_, by rw [Machine.initial, noWorkTapes]; rfl, ?_⟩
  have input (i : Nat) {cell : Int} (place : cell = i + 1) :
      (word.map M.symbolOf)[i]?.getD M.blank = (letterAt word cell).elim M.blank M.symbolOf := by
    cases letter : word[i]? <;> simp [letterAt, place, letter]
  cases kind : M.kind
  all_goals
    simp only [Blueprint.initial, Machine.blueprint, kind, firstHead]
    refine ⟨fun i => ?_, ?_, fun i => ?_, by simp [kind, firstHead]⟩
    all_goals
      simp only [List.headD_eq_getD, List.getD_eq_getElem?_getD, List.getElem?_tail]
      first | exact input _ (by omega) | rw [letterAt_of_nonpos (by omega)]; rfl

private theorem Shows.perform (shows : Shows M tape c)
    (safe : ¬ (M.kind = .paper ∧ tape.left = [] ∧ action.move = .left)) :
    Shows M (M.writeAndMove tape (action.write, action.move))
      ((M.blueprint index).perform c action) := by
  obtain ⟨left, here, right, distance⟩ := shows
  obtain ⟨write, move, next⟩ := action
  simp only [Blueprint.perform, Machine.blueprint]
  cases move
  case stay =>
    constructor <;> simp only [Machine.writeAndMove, headAfter] <;> grind only
  case right =>
    constructor <;> simp only [Machine.writeAndMove, headAfter, List.headD_eq_getD]
    · rintro (_ | i) <;> simp only [List.getElem?_cons_zero, List.getElem?_cons_succ] <;>
        grind only [Option.getD_some]
    · grind only [List.getD_eq_getElem?_getD]
    · grind only [List.getElem?_tail]
    · grind only [List.length_cons]
  case left =>
    by_cases blocked : M.kind = .oneWay ∧ tape.left = []
    · have head : c.head = 1 := by simpa [blocked, firstHead] using distance
      constructor <;> simp only [Machine.writeAndMove, headAfter, blocked] <;> grind only
    · have moved : headAfter c.head M.kind .left = c.head - 1 := by
        cases kind : M.kind <;> grind only [headAfter, firstHead, List.length_eq_zero_iff]
      have written : M.writeAndMove tape (write, .left) =
          ⟨tape.left.tail, tape.left.headD M.blank, write :: tape.right⟩ := by
        simp only [Machine.writeAndMove]
        split <;> simp_all only [and_self, not_true_eq_false]
      constructor <;> simp only [written, moved, List.headD_eq_getD]
      · grind only [List.getElem?_tail]
      · grind only [List.getD_eq_getElem?_getD]
      · rintro (_ | i) <;> simp only [List.getElem?_cons_zero, List.getElem?_cons_succ] <;>
          grind only [Option.getD_some]
      · cases kind : M.kind <;> grind only [List.length_tail, List.length_eq_zero_iff]

private theorem Shows.onTape (shows : Shows M tape c) : (M.blueprint index).OnTape c := by
  intro (paper : M.kind = .paper)
  simp [shows.distance, paper, firstHead]

private theorem Shows.stops_iff (covers : index.Covers Transition.state M.transitions)
    (oneTape : M.hasBlueprint) (shows : Shows M tape c) :
    M.Stops ⟨c.state, [tape]⟩ steps verdict ↔ (M.blueprint index).Stops c steps verdict := by
  induction steps generalizing tape c with
  | zero =>
    constructor
    · rintro ⟨noRule⟩
      exact accepts_eq (index := index) oneTape ▸
        .now shows.onTape (by simpa [rule_eq covers oneTape, shows.here] using noRule)
    · rintro ⟨_, noRule⟩
      exact accepts_eq (c := ⟨c.state, [tape]⟩) oneTape ▸
        .now (by simpa [rule_eq covers oneTape, shows.here] using noRule)
  | succ steps earlier =>
    constructor
    · rintro (_ | @⟨_, t, _, _, found, safe, rest⟩)
      obtain ⟨_, write, next⟩ := shape oneTape (List.mem_of_find?_eq_some found)
      rw [Machine.perform, write, next] at rest
      have showsNext := shows.perform (index := index) (action := actionOf t)
        (by simpa [Machine.FallsOff, write] using safe)
      refine .later (.rule shows.onTape ?_) ((earlier showsNext).1 rest)
      exact rule_eq covers oneTape ▸ shows.here ▸ congrArg (Option.map actionOf) found
    · rintro (_ | ⟨⟨_, simulated⟩, rest⟩)
      rw [rule_eq covers oneTape, ← shows.here] at simulated
      obtain ⟨t, found, rfl⟩ := Option.map_eq_some_iff.1 simulated
      obtain ⟨_, write, next⟩ := shape oneTape (List.mem_of_find?_eq_some found)
      have safe : ¬ (M.kind = .paper ∧ tape.left = [] ∧ (actionOf t).move = .left) := by
        rintro ⟨paper, edge, left⟩
        simpa [Blueprint.perform, Machine.blueprint, paper, left, headAfter, shows.distance, edge,
          firstHead] using rest.onTape paper
      refine .later found (by simpa [Machine.FallsOff, write] using safe) ?_
      rw [Machine.perform, write, next]
      exact (earlier (shows.perform safe)).2 rest

theorem halts_iff (covers : index.Covers Transition.state M.transitions)
    (oneTape : M.hasBlueprint) :
    M.Halts word steps verdict ↔
      (M.blueprint index).Stops ((M.blueprint index).initial word) steps verdict := by
  obtain ⟨tape, initial, shows⟩ := Shows.initial (index := index) (word := word) oneTape
  rw [Machine.Halts, initial]
  exact shows.stops_iff covers oneTape

end Lowering
end Consfree
