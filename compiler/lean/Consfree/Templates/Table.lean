import Consfree.Templates.Table.Cases
import Consfree.Templates.Table.Row
/-!
# The machine's table

The rules and the transitions are indexed by state, and each state is checked by itself.
-/
namespace Consfree
variable [Prelude]

/-- Entry `i` of a list of 32-bit numbers, which the kernel finds in one step. -/
def unpack (entries : Nat) (i : Nat) : Nat := (entries >>> (32 * i)) % 2 ^ 32

/-- The constructor of a rule's first argument, plus one, or else 0. -/
def Rule.row (rule : Rule) : Nat :=
  match rule.patterns with
  | .fn c _ :: _ => c + 1
  | _ => 0

/-- The rules of `transitionhelp` are the machine's transitions. -/
structure Table (M : Machine) extends Spelling where
  rows : Index Rule
  byState : Index Transition
  rowsCover : rows.Covers Rule.row (rulesOf transitionhelp.symbol)
  byStateCovers : byState.Covers Transition.state M.transitions
  transitionhelp_states : !rows.keys.testBit 0
  transitionhelp_symbols : ∀ a < symbolCount, ∀ b < a, tapeSymbol a ≠ tapeSymbol b
  transitionhelp_rules : ForEach stateCount fun q =>
    let transitions := byState.find Transition.state q
    let rules := rows.find Rule.row (stateSymbol q + 1)
    M.workTapes == 0 && toSpelling.checkRow q transitions rules ||
      toSpelling.checkCases q [] transitions rules (M.workTapes + 1)
  start_lt : M.start < stateCount
  blank_lt : M.blank < symbolCount
  letters_lt : ∀ a ∈ system.alphabet, M.symbolOf a < symbolCount

namespace Table
variable (T : Table M)

abbrev start : Symbol := T.stateSymbol M.start
abbrev B : Symbol := T.tapeSymbol M.blank

/-- The letter of the tape symbol that an input letter writes. -/
abbrev writes (a : Letter) : Symbol := T.tapeSymbol (M.symbolOf a)

private theorem candidates :
    T.Candidates [T.state q] (T.rows.find Rule.row (T.stateSymbol q + 1)) := by
  refine ⟨fun _ member => (mem_rulesOf.1 (T.rowsCover.mem_find.1 member).1).1, ?_⟩
  intro other member
  have headed : other.row ≠ 0 := fun zero => by
    simpa [T.rowsCover.testBit_keys.2 ⟨other, member, zero⟩] using T.transitionhelp_states
  rw [T.rowsCover.mem_find]
  unfold Rule.row at headed ⊢
  split at headed
  · simp_all [Term.clash_iff, Spelling.state, and_assoc]
    grind
  · contradiction

theorem follows {read : List TapeSymbol} (state : q < T.stateCount)
    (length : read.length = M.workTapes + 1)
    (within : ∀ a ∈ read, a < T.symbolCount) : T.Follows q read (M.transition q read) := by
  have checked := T.transitionhelp_rules.get state
  simp only [Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at checked
  rw [T.byStateCovers.transition_eq]
  rcases checked with ⟨oneTape, row⟩ | cases
  · obtain ⟨a, rfl⟩ := List.length_eq_one_iff.1 (by omega : read.length = 1)
    exact T.checkRow_sound row T.transitionhelp_symbols T.candidates (within a (.head _))
  · exact T.checkCases_sound (known := []) (length ▸ cases) T.candidates within

end Table
end Consfree
