import Consfree.Rewriting.Pointwise
import Consfree.Spec
/-! # How long a run lasts, which does not depend on the blanks at the far ends of a tape -/
namespace Consfree.Bounds
variable {M : Machine}

/-- The machine stops from `c` after exactly so many steps. -/
def Lasts (M : Machine) (c : Configuration) (steps : Nat) : Prop :=
  ∃ verdict, M.Stops c steps verdict

theorem lasts_zero : Lasts M c 0 ↔ M.transition c.state (c.tapes.map (·.here)) = none :=
  ⟨fun ⟨_, .now stuck⟩ => stuck, fun stuck => ⟨_, .now stuck⟩⟩

theorem lasts_succ : Lasts M c (steps + 1) ↔
    ∃ t, M.transition c.state (c.tapes.map (·.here)) = some t ∧ ¬ M.FallsOff c t ∧
      Lasts M (M.perform c t) steps :=
  ⟨fun ⟨_, .later found stays rest⟩ => ⟨_, found, stays, _, rest⟩,
    fun ⟨_, found, stays, _, rest⟩ => ⟨_, .later found stays rest⟩⟩

theorem Lasts.unique (one : Lasts M c steps) (other : Lasts M c others) : steps = others := by
  induction steps generalizing c others <;> cases others <;>
    simp only [lasts_zero, lasts_succ] at one other <;> grind -verbose

/-- The same cells, if blanks follow both. -/
def SameCells (M : Machine) (cells others : List TapeSymbol) : Prop :=
  ∀ place : Nat, cells[place]?.getD M.blank = others[place]?.getD M.blank

namespace SameCells

@[simp] theorem refl : SameCells M cells cells := fun _ => rfl

theorem symm (same : SameCells M cells others) : SameCells M others cells :=
  fun place => (same place).symm

theorem trans (first : SameCells M cells others) (second : SameCells M others thirds) :
    SameCells M cells thirds :=
  fun place => (first place).trans (second place)

theorem head (same : SameCells M cells others) : cells.headD M.blank = others.headD M.blank := by
  simpa [List.head?_eq_getElem?] using same 0

theorem tail (same : SameCells M cells others) : SameCells M cells.tail others.tail :=
  fun place => by simpa using same (place + 1)

theorem cons (same : SameCells M cells others) : SameCells M (symbol :: cells) (symbol :: others)
  | 0 => rfl
  | place + 1 => same place

theorem blank : SameCells M [M.blank] []
  | 0 | _ + 1 => rfl

end SameCells

/-- Two tapes that the machine cannot tell apart. -/
structure Alike (M : Machine) (tape other : Tape) : Prop where
  left : SameCells M tape.left other.left
  here : tape.here = other.here
  right : SameCells M tape.right other.right
  edge : M.kind ≠ .twoWay → tape.left = other.left

namespace Alike

@[simp] theorem refl : Alike M tape tape := ⟨.refl, rfl, .refl, fun _ => rfl⟩

theorem symm (alike : Alike M tape other) : Alike M other tape :=
  ⟨alike.left.symm, alike.here.symm, alike.right.symm, fun ends => (alike.edge ends).symm⟩

end Alike

theorem writeAndMove_left : M.writeAndMove tape (symbol, .left) =
    if tape.left = [] ∧ M.kind = .oneWay then ⟨tape.left, symbol, tape.right⟩
    else ⟨tape.left.tail, tape.left.headD M.blank, symbol :: tape.right⟩ := by
  simp only [Machine.writeAndMove]
  split <;> grind -verbose

theorem Alike.writeAndMove (alike : Alike M tape other) :
    Alike M (M.writeAndMove tape write) (M.writeAndMove other write) := by
  obtain ⟨left, _, right, edge⟩ := alike
  obtain ⟨symbol, _ | _ | _⟩ := write
  · have blocked : tape.left = [] ∧ M.kind = .oneWay ↔ other.left = [] ∧ M.kind = .oneWay :=
      and_congr_left fun kind => by rw [edge (by simp [kind])]
    simp only [writeAndMove_left, blocked]
    split
    · exact ⟨left, rfl, right, edge⟩
    · exact ⟨left.tail, left.head, right.cons, fun ends => congrArg List.tail (edge ends)⟩
  · exact ⟨left.cons, right.head, right.tail, fun ends => congrArg (symbol :: ·) (edge ends)⟩
  · exact ⟨left, rfl, right, edge⟩

section
variable {tapes others : List Tape} (alike : Pointwise (Alike M) tapes others)
include alike

private theorem same_read : tapes.map (·.here) = others.map (·.here) := by
  induction alike with
  | nil => rfl
  | cons first _ rest => simp [first.here, rest]

private theorem fallsOff_of_alike (falls : M.FallsOff ⟨state, others⟩ t) :
    M.FallsOff ⟨state, tapes⟩ t := by
  obtain ⟨paper, leaves⟩ := falls
  refine ⟨paper, ?_⟩
  generalize t.write = writes at leaves
  induction alike generalizing writes with
  | nil => exact leaves
  | cons first _ rest =>
    obtain _ | ⟨_, writes⟩ := writes
    · simp at leaves
    simp only [List.zip_cons_cons, List.mem_cons, exists_eq_or_imp] at leaves ⊢
    exact leaves.imp (first.edge (by simp [paper]) ▸ ·) (rest writes)

private theorem alike_after : Pointwise (Alike M) (List.zipWith M.writeAndMove tapes writes)
    (List.zipWith M.writeAndMove others writes) := by
  induction alike generalizing writes <;> cases writes <;> simp [Alike.writeAndMove, *]

private theorem Lasts.of_alike (lasts : Lasts M ⟨state, tapes⟩ steps) :
    Lasts M ⟨state, others⟩ steps := by
  induction steps generalizing state tapes others with
  | zero => simpa only [lasts_zero, same_read alike] using lasts
  | succ _ later =>
    obtain ⟨t, found, stays, rest⟩ := lasts_succ.1 lasts
    exact lasts_succ.2 ⟨t, same_read alike ▸ found, mt (fallsOff_of_alike alike) stays,
      later (alike_after alike) rest⟩

theorem lasts_congr : Lasts M ⟨state, tapes⟩ steps ↔ Lasts M ⟨state, others⟩ steps := by
  refine ⟨.of_alike alike, .of_alike ?_⟩
  induction alike with
  | nil => exact .nil
  | cons first _ rest => exact .cons first.symm rest

end
end Consfree.Bounds
