import Consfree.Bounds.Checker
import Consfree.Bounds.Duration
/-! # What labels and windows stand for, and that the checker reads and moves as the machine does -/
namespace Consfree.Bounds
variable {certificate : Certificate} {M : Machine}

/-- The label fits a stack with these symbols, whose cells count in these tallies. -/
inductive Stack (certificate : Certificate) : LabelId → List TapeSymbol → List Tally → Prop
  | empty : Stack certificate 0 [] []
  | cell {cell : Cell} : cell ∈ (certificate.label label).cells →
      Stack certificate cell.below symbols tallies →
      Stack certificate label (cell.symbol :: symbols) (cell.tally :: tallies)

/-- The symbols on the left and the right stack of a tape. -/
abbrev Sides := List TapeSymbol × List TapeSymbol

/-- The windows fit these stacks, whose cells count in these tallies. -/
inductive Fits (certificate : Certificate) : List Window → List Sides → List Tally → Prop
  | nil : Fits certificate [] [] []
  | cons {window : Window} : Stack certificate window.left left onLeft →
      Stack certificate window.right right onRight → Fits certificate windows stacks others →
      Fits certificate (window :: windows) ((left, right) :: stacks) (onLeft ++ onRight ++ others)

/-- The tape that two stacks stand for. -/
def Head.tape (M : Machine) : Head → Sides → Tape
  | .holds symbol, sides => ⟨sides.1, symbol, sides.2⟩
  | .left, sides => ⟨sides.1.tail, sides.1.headD M.blank, sides.2⟩
  | .right, sides => ⟨sides.1, sides.2.headD M.blank, sides.2.tail⟩

def tapesOf (M : Machine) : List Window → List Sides → List Tape := List.zipWith (·.head.tape M)

/-- The case is that of these tapes. The tallies are those of the cells beside the heads. -/
inductive Reads (certificate : Certificate) : List Reading → List Tape → List Tally → Prop
  | nil : Reads certificate [] [] []
  | cons {reading : Reading} : Stack certificate reading.rest.left left onLeft →
      Stack certificate reading.rest.right right onRight → Reads certificate case tapes others →
      Reads certificate (reading :: case) (⟨left, reading.symbol, right⟩ :: tapes)
        (onLeft ++ onRight ++ others)

/-- Proves that two lists are put together from the same parts, given some that are. -/
local macro "by_counting " "[" known:term,* "]" : tactic =>
  `(tactic| exact List.perm_iff_count.2 fun tally => by
    $[have := List.Perm.count_eq $(known.getElems) tally]*
    simp only [List.flatMap_cons, List.count_append] at *
    omega)

/-! ## Labels -/

private theorem of_everyLeaf {tree : Lean.RArray α} (all : everyLeaf tree test) (place : Nat) :
    test (tree.get place) := by
  induction tree with
  | leaf => exact all
  | branch split _ _ low high =>
    have ⟨inLow, inHigh⟩ := Bool.and_eq_true_iff.1 (both_eq.symm.trans all)
    change test (Bool.rec _ _ (split.ble place))
    cases split.ble place
    · exact low inLow
    · exact high inHigh

private theorem of_mem_cells {cell : Cell} (labels : certificate.checkLabels)
    (member : cell ∈ (certificate.label label).cells) :
    label ≠ 0 ∧ (certificate.label label).tallies.testBit cell.tally ∧
      (certificate.label cell.below).tallies ||| (certificate.label label).tallies =
        (certificate.label label).tallies ∧ cell.symbol ∈ certificate.symbols := by
  have ⟨empty, all⟩ := Bool.and_eq_true_iff.1 (both_eq.symm.trans labels)
  have checked := List.all_eq_true.1 (every_eq.symm.trans (of_everyLeaf all label)) cell member
  exact ⟨by rintro rfl; simp_all, by simpa [Certificate.label] using checked⟩

namespace Stack

theorem length (stack : Stack certificate label symbols tallies) :
    symbols.length = tallies.length := by
  induction stack <;> simp [*]

variable (labels : certificate.checkLabels) (stack : Stack certificate label symbols tallies)
include labels stack

theorem eq_nil : symbols = [] ↔ label = 0 := by
  cases stack with
  | empty => simp
  | cell member => simp [(of_mem_cells labels member).1]

theorem live : ∀ tally ∈ tallies, (certificate.label label).tallies.testBit tally := by
  induction stack with
  | empty => nofun
  | cell member _ below =>
    have ⟨_, top, others, _⟩ := of_mem_cells labels member
    refine List.forall_mem_cons.2 ⟨top, fun tally counted => ?_⟩
    rw [← others, Nat.testBit_or, below tally counted, Bool.true_or]

theorem subset : symbols ⊆ certificate.symbols := by
  induction stack with
  | empty => simp
  | cell member _ below => simp [below, of_mem_cells labels member]

end Stack

theorem Fits.length (fits : Fits certificate windows stacks tallies) :
    windows.length = stacks.length := by
  induction fits <;> simp [*]

theorem Fits.live (labels : certificate.checkLabels)
    (fits : Fits certificate windows stacks tallies) :
    ∀ tally ∈ tallies, (certificate.live windows).testBit tally := by
  induction fits with
  | nil => nofun
  | cons left right _ others =>
    intro tally counted
    change Nat.testBit (_ ||| _ ||| certificate.live _) tally
    simp only [List.mem_append, Nat.testBit_or, Bool.or_eq_true] at counted ⊢
    exact counted.imp (.imp (left.live labels tally) (right.live labels tally)) (others tally)

/-! ## Reading -/

theorem Stack.pop (labels : certificate.checkLabels)
    (stack : Stack certificate label symbols tallies) (leaving : LabelId → Window) :
    ∃ below popped kept, ⟨symbols.headD M.blank, leaving below, popped⟩ ∈
      certificate.pops M label leaving ∧ Stack certificate below symbols.tail kept ∧
      tallies = popped ++ kept := by
  cases stack with
  | empty => exact ⟨0, [], [], List.mem_singleton_self _, .empty, rfl⟩
  | cell member below =>
    refine ⟨_, [_], _, ?_, below, rfl⟩
    simp only [Certificate.pops, bool_rec_eq, Nat.beq_eq, (of_mem_cells labels member).1, mapped_eq]
    exact List.mem_map_of_mem member

private theorem mem_cases (first : reading ∈ certificate.readings M window)
    (others : case ∈ certificate.cases M windows) :
    reading :: case ∈ certificate.cases M (window :: windows) := by
  change _ ∈ joined (mapped _ fun reading => mapped (certificate.cases M windows) _)
  simp only [joined_eq, mapped_eq, ← List.flatMap_def]
  exact List.mem_flatMap.2 ⟨_, first, List.mem_map_of_mem others⟩

/-- No case is left out. -/
theorem Fits.read (labels : certificate.checkLabels)
    (fits : Fits certificate windows stacks tallies) :
    ∃ case ∈ certificate.cases M windows, ∃ kept,
      Reads certificate case (tapesOf M windows stacks) kept ∧
      tallies.Perm (case.flatMap (·.popped) ++ kept) := by
  induction fits with
  | nil => exact ⟨[], List.mem_singleton_self _, [], .nil, .nil⟩
  | @cons _ _ _ _ _ _ _ window left right _ others =>
    obtain ⟨case, member, kept, reads, same⟩ := others
    obtain ⟨leftId, _ | _ | _, rightId⟩ := window
    · refine ⟨_, mem_cases (List.mem_singleton_self _) member, _, .cons left right reads, ?_⟩
      simp only [List.flatMap_cons, List.nil_append]
      by_counting [same]
    · obtain ⟨_, _, _, popped, below, rfl⟩ := left.pop (M := M) labels (⟨·, .left, rightId⟩)
      exact ⟨_, mem_cases popped member, _, .cons below right reads, by by_counting [same]⟩
    · obtain ⟨_, _, _, popped, below, rfl⟩ := right.pop (M := M) labels (⟨leftId, .right, ·⟩)
      exact ⟨_, mem_cases popped member, _, .cons left below reads, by by_counting [same]⟩

namespace Reads
variable (reads : Reads certificate case tapes kept)
include reads

theorem symbols : tapes.map (·.here) = case.map (·.symbol) := by
  induction reads <;> simp [*]

theorem fits :
    Fits certificate (case.map (·.rest)) (tapes.map fun t => (t.left, t.right)) kept := by
  induction reads with
  | nil => exact .nil
  | cons left right _ others => exact .cons left right others

theorem fallsOff (labels : certificate.checkLabels) :
    fallsOff M case t ↔ M.FallsOff ⟨state, tapes⟩ t := by
  simp only [Bounds.fallsOff, both_eq, somePair_eq, Bool.and_eq_true, Machine.FallsOff]
  refine and_congr (by simp) ?_
  generalize t.write = writes
  induction reads generalizing writes with
  | nil => simp
  | cons left _ _ others =>
    obtain _ | ⟨⟨_, direction⟩, writes⟩ := writes
    · simp
    simp only [List.zip_cons_cons, List.any_cons, Bool.or_eq_true, others, List.mem_cons,
      exists_eq_or_imp, left.eq_nil labels]
    cases direction <;> simp

end Reads

/-! ## Moving -/

theorem Stack.push (stack : Stack certificate label symbols tallies)
    (labels : certificate.checkLabels)
    (checked : certificate.push M isEndless symbol label goal = some pushed) :
    ∃ after, Stack certificate goal after (pushed ++ tallies) ∧
      SameCells M (symbol :: symbols) after ∧ (isEndless = false → symbol :: symbols = after) := by
  rw [Certificate.push, bool_rec_eq] at checked
  split at checked
  next idle =>
    obtain ⟨rfl, rfl, rfl⟩ : label = 0 ∧ isEndless ∧ symbol = M.blank := by simpa using idle
    obtain ⟨rfl, rfl⟩ : goal = 0 ∧ pushed = [] := by simpa using checked
    obtain rfl := (stack.eq_nil labels).2 rfl
    exact ⟨[], stack, .blank, nofun⟩
  obtain ⟨cell, member, rfl, rfl, rfl⟩ : ∃ cell ∈ (certificate.label goal).cells,
      cell.below = label ∧ cell.symbol = symbol ∧ [cell.tally] = pushed := by
    generalize (certificate.label goal).cells = cells at checked
    induction cells with
    | nil => cases checked
    | cons cell _ later =>
      replace checked := bool_rec_eq.symm.trans checked
      split at checked
      next found => exact ⟨cell, .head _, by simpa [← and_assoc] using And.intro found checked⟩
      exact (later checked).imp fun _ => .imp_left (.tail _)
  exact ⟨_, .cell member stack, .refl, fun _ => rfl⟩

private theorem move_sound {window goal : Window} (labels : certificate.checkLabels)
    (inLeft : Stack certificate window.left left onLeft)
    (inRight : Stack certificate window.right right onRight)
    (checked : certificate.move M window symbol direction goal = some pushed) :
    ∃ newLeft newRight onNewLeft onNewRight, Stack certificate goal.left newLeft onNewLeft ∧
      Stack certificate goal.right newRight onNewRight ∧
      (onNewLeft ++ onNewRight).Perm (pushed ++ (onLeft ++ onRight)) ∧
      Alike M (M.writeAndMove ⟨left, here, right⟩ (symbol, direction))
        (goal.head.tape M (newLeft, newRight)) := by
  obtain ⟨_, head, _⟩ := goal
  cases direction with
  | stay =>
    simp [Certificate.move] at checked
    obtain ⟨⟨rfl, rfl, rfl⟩, rfl⟩ := checked
    exact ⟨_, _, _, _, inLeft, inRight, .refl _, .refl⟩
  | left =>
    simp only [writeAndMove_left, inLeft.eq_nil labels]
    split
    next blocked =>
      simp [Certificate.move, blocked] at checked
      obtain ⟨⟨rfl, rfl, rfl⟩, rfl⟩ := checked
      exact ⟨_, _, _, _, blocked.1 ▸ inLeft, inRight, .refl _, .refl⟩
    next free =>
      cases head <;> simp [Certificate.move, free] at checked
      obtain ⟨rfl, pushes⟩ := checked
      obtain ⟨_, stack, same, _⟩ := inRight.push labels pushes
      exact ⟨_, _, _, _, inLeft, stack, List.perm_append_comm_assoc ..,
        .refl, rfl, same, fun _ => rfl⟩
  | right =>
    cases head <;> simp [Certificate.move] at checked
    obtain ⟨rfl, pushes⟩ := checked
    obtain ⟨_, stack, same, whole⟩ := inLeft.push labels pushes
    exact ⟨_, _, _, _, stack, inRight, by simp, same, rfl, .refl,
      fun ends => whole (by simp [ends])⟩

private theorem of_moves_cons
    (checked : certificate.moves M (reading :: case) (write :: writes) (goal :: goals) = some all) :
    ∃ pushed, certificate.move M reading.rest write.1 write.2 goal = some pushed ∧
      ∃ others, certificate.moves M case writes goals = some others ∧ pushed ++ others = all := by
  cases first : certificate.move M reading.rest write.1 write.2 goal <;>
    cases later : certificate.moves M case writes goals <;> simp_all [Certificate.moves]

theorem Reads.move (labels : certificate.checkLabels) (reads : Reads certificate case tapes kept)
    (checked : certificate.moves M case writes goals = some pushed) :
    ∃ stacks tallies, Fits certificate goals stacks tallies ∧ tallies.Perm (pushed ++ kept) ∧
      stacks.length = tapes.length ∧
      Pointwise (Alike M) (List.zipWith M.writeAndMove tapes writes) (tapesOf M goals stacks) := by
  induction reads generalizing writes goals pushed with
  | nil =>
    cases goals <;> cases checked
    exact ⟨[], [], .nil, .nil, rfl, .nil⟩
  | cons left right _ others =>
    obtain _ | ⟨write, writes⟩ := writes
    · cases checked
    obtain _ | ⟨goal, goals⟩ := goals
    · cases checked
    obtain ⟨_, first, _, later, rfl⟩ := of_moves_cons checked
    obtain ⟨_, _, _, _, newLeft, newRight, here, alike⟩ := move_sound labels left right first
    obtain ⟨_, _, fits, there, length, rest⟩ := others later
    exact ⟨_, _, .cons newLeft newRight fits, by by_counting [here, there], by simp [length],
      .cons alike rest⟩

end Consfree.Bounds
