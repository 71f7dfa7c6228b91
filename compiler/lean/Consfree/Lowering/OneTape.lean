import Consfree.Lowering.Lookup
/-!
# From a machine to its blueprint

A machine with one tape that accepts by its state stops exactly as its blueprint does. This is used
at both ends: for the machine as written, and for the lowered one.
-/
namespace Consfree
open Lowering Blueprint

namespace Machine
variable (M : Machine) (index : Index Transition)

noncomputable def blueprint : Blueprint State TapeSymbol where
  kind := M.kind
  start := M.start
  input letter := letter.elim M.blank M.symbolOf
  rule state := actionIn (index.find Transition.state state)
  accepts state := match M.acceptance with
    | .states accepting => hasBit (maskOf id accepting) state
    | .output .. => false

private noncomputable def isSingle {α : Type} (list : List α) : Bool :=
  list.rec false fun _ rest _ => rest.rec true fun _ _ _ => false

/-- Whether it has one tape and accepts by its state. -/
noncomputable def hasBlueprint : Bool :=
  M.workTapes.beq 0 && M.acceptance matches .states _ &&
    every M.transitions fun t => both (isSingle t.read) (isSingle t.write)

end Machine

namespace Lowering
variable {M : Machine} {index : Index Transition} {read : TapeSymbol}

private theorem rule_eq_find (covers : index.Covers Transition.state M.transitions) :
    (M.blueprint index).rule state read =
      (M.transitions.find? fun t => t.state = state ∧ readBy t = read).map actionOf := by
  simp [Machine.blueprint, actionIn_eq, covers.find_eq]

theorem transition_of_rule (covers : index.Covers Transition.state M.transitions)
    (found : (M.blueprint index).rule state read = some action) :
    ∃ t ∈ M.transitions, t.state = state ∧ readBy t = read ∧ actionOf t = action := by
  obtain ⟨t, first, rfl⟩ := Option.map_eq_some_iff.1 (rule_eq_find covers ▸ found)
  exact ⟨t, List.mem_of_find?_eq_some first, by simpa using List.find?_some first⟩

theorem no_rule (covers : index.Covers Transition.state M.transitions)
    (absent : hasBit index.keys state = false) : (M.blueprint index).rule state read = none := by
  refine Option.eq_none_iff_forall_ne_some.2 fun action found => ?_
  obtain ⟨t, member, same, _⟩ := transition_of_rule covers found
  simp [covers.testBit_keys.2 ⟨t, member, same⟩] at absent

private theorem shape (oneTape : M.hasBlueprint) (member : t ∈ M.transitions) :
    t.read = [readBy t] ∧ t.write = [((actionOf t).write, (actionOf t).move)] ∧
      t.next = (actionOf t).next := by
  rw [Machine.hasBlueprint, Bool.and_eq_true, every_eq, List.all_eq_true] at oneTape
  match t, oneTape.2 t member with
  | ⟨_, [_], [_], _⟩, _ => exact ⟨rfl, rfl, rfl⟩

private theorem rule_eq (covers : index.Covers Transition.state M.transitions)
    (oneTape : M.hasBlueprint) :
    (M.blueprint index).rule state read = (M.transition state [read]).map actionOf := by
  rw [rule_eq_find covers, Machine.transition]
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
    ∃ tape, M.initial word = ⟨M.start, [tape]⟩ ∧
      Shows M tape ((M.blueprint index).initial word) := by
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

private theorem Shows.stay (shows : Shows M tape c)
    (still : headAfter c.head M.kind move = c.head) :
    Shows M { tape with here := write } ((M.blueprint index).perform c ⟨write, move, next⟩) := by
  obtain ⟨left, here, right, distance⟩ := shows
  constructor <;> simp only [perform, Machine.blueprint, still] <;> grind only

private theorem Shows.moveRight (shows : Shows M tape c) :
    Shows M ⟨write :: tape.left, tape.right.headD M.blank, tape.right.tail⟩
      ((M.blueprint index).perform c ⟨write, .right, next⟩) := by
  obtain ⟨left, here, right, distance⟩ := shows
  constructor <;> simp only [perform, headAfter, List.headD_eq_getD]
  · rintro (_ | i) <;> grind only [Option.getD_some, List.getElem?_cons]
  · grind only [List.getD_eq_getElem?_getD]
  · grind only [List.getElem?_tail]
  · grind only [List.length_cons]

private theorem Shows.moveLeft (shows : Shows M tape c) (room : M.kind ≠ .twoWay → tape.left ≠ []) :
    Shows M ⟨tape.left.tail, tape.left.headD M.blank, write :: tape.right⟩
      ((M.blueprint index).perform c ⟨write, .left, next⟩) := by
  obtain ⟨left, here, right, distance⟩ := shows
  have moved : headAfter c.head M.kind .left = c.head - 1 := by
    cases kind : M.kind <;> grind only [headAfter, firstHead, List.length_eq_zero_iff]
  constructor <;> simp only [perform, Machine.blueprint, moved, List.headD_eq_getD]
  · grind only [List.getElem?_tail]
  · grind only [List.getD_eq_getElem?_getD]
  · rintro (_ | i) <;> grind only [Option.getD_some, List.getElem?_cons]
  · grind only [List.length_tail, List.length_eq_zero_iff]

private theorem Shows.perform (shows : Shows M tape c)
    (safe : ¬ (M.kind = .paper ∧ tape.left = [] ∧ action.move = .left)) :
    Shows M (M.writeAndMove tape (action.write, action.move))
      ((M.blueprint index).perform c action) := by
  obtain ⟨write, move, next⟩ := action
  cases move with
  | stay => exact shows.stay rfl
  | right => exact shows.moveRight
  | left =>
    simp only [Machine.writeAndMove]
    split
    next oneWay edge =>
      exact edge ▸ shows.stay (by simp [shows.distance, oneWay, edge, firstHead, headAfter])
    next => exact shows.moveLeft (by cases kind : M.kind <;> simp_all)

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
