import Consfree.Logic.Check
import Consfree.Logic.Tactic
/-!
# The machine's table

Every template has `transitionhelp`, which takes a state and a symbol for each tape. It gives
`action(w₁, d₁, …, t)` for a transition. Where there is none it gives `end(s)`, by a rule that looks
at no more tapes than it must. The check follows the tree of those cases, but first tries a short cut
that serves for every state of a lowered machine.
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

/-- The transitions that may read `known` on the first tapes. -/
noncomputable def reading (known : List TapeSymbol) (transitions : List Transition) :=
  thoseThen transitions
    (Transition.rec fun _ read _ _ => (somePair (·.beq · |>.not') known read).not') []

omit [Prelude] in
private theorem find_reading : (reading known transitions).find? (·.read == known ++ rest) =
    transitions.find? (·.read == known ++ rest) := by
  have agrees : somePair (·.beq · |>.not') known (known ++ rest) = false := by
    induction known with
    | nil => rfl
    | cons _ _ later => simpa [somePair_eq] using later
  rw [reading, thoseThen_eq, List.append_nil, List.find?_filter]
  congr
  funext ⟨_, read, _, _⟩
  by_cases reads : read = known ++ rest <;> simp_all

/-- Checks the cases in which state `q` reads `known` on the first tapes, and anything on the
`remaining` ones. `transitions` and `rules` are those that may still apply. -/
noncomputable def checkCases (q : State) (known : List TapeSymbol)
    (transitions : List Transition) (rules : List Rule) (remaining : Nat) : Bool :=
  let patterns := T.state q :: known.map T.symbol
  let rules := overlapping patterns rules
  let gives (d : Term) := d.isData &&
    Rule.isOnlyAmong ⟨T.transitionhelp.symbol, patterns ++ variables 0 remaining, d⟩ rules
  match reading known transitions, remaining with
  | [], _ => T.stopping.testBit q && gives (T.ends q)
  | t :: _, 0 => t.read == known && T.Admits known.length t && gives (T.acts t)
  | transitions, remaining + 1 =>
    (List.range T.symbolCount).all fun a => checkCases q (known ++ [a]) transitions rules remaining
termination_by structural remaining

/-- What `transitionhelp` must do in one case. -/
def Follows (q : State) (read : List TapeSymbol) : Option Transition → Prop
  | none => T.stopping.testBit q ∧
    Computes T.transitionhelp ((T.state q :: read.map T.symbol).map value) (value (T.ends q))
  | some t => T.Admits read.length t ∧
    Computes T.transitionhelp ((T.state q :: read.map T.symbol).map value) (value (T.acts t))

omit [Prelude] in
private theorem clashes_append (clash : clashes ps qs) : clashes ps (qs ++ more) := by
  induction ps generalizing qs <;> cases qs <;> simp at clash ⊢
  grind

/-- The rules that can match these first arguments are all among `rules`. -/
private def Candidates (patterns : List Term) (rules : List Rule) : Prop :=
  rules ⊆ system.rules ∧
    ∀ other ∈ rulesOf T.transitionhelp.symbol, other ∈ rules ∨ clashes other.patterns patterns

private theorem gives_sound (candidates : T.Candidates ds rules) (data : d.isData)
    (checked : Rule.isOnlyAmong ⟨T.transitionhelp.symbol, ds ++ variables 0 rest.length, d⟩ rules) :
    Computes T.transitionhelp ((ds ++ rest).map value) (value d) := by
  have only := Rule.IsOnly.of_among checked candidates.1
    fun other member => (candidates.2 other member).imp_right clashes_append
  have length : rest.length = (rest.map value).flatten.length := by
    clear checked only
    induction rest <;> simp_all [Nat.add_comm]
  exact ((length ▸ only).computes (.of_isData data)).regroup

private theorem checkCases_sound {rest : List TapeSymbol}
    (checked : T.checkCases q known transitions rules rest.length)
    (candidates : T.Candidates (T.state q :: known.map T.symbol) rules)
    (within : ∀ a ∈ rest, a < T.symbolCount) :
    T.Follows q (known ++ rest) (transitions.find? (·.read == known ++ rest)) := by
  induction length : rest.length using Nat.strongRecOn
    generalizing known rest transitions rules with
  | _ remaining ih =>
  have narrowed : T.Candidates (T.state q :: known.map T.symbol)
      (overlapping (T.state q :: known.map T.symbol) rules) := by
    unfold Candidates at *
    grind [overlapping_eq]
  unfold checkCases at checked
  rw [← find_reading]
  generalize reading known transitions = left at checked
  obtain _ | ⟨t, left⟩ := left
  · simp only [Bool.and_eq_true] at checked
    refine ⟨checked.1, ?_⟩
    simpa using T.gives_sound (rest := rest.map T.symbol)
      narrowed checked.2.1 (by simpa using checked.2.2)
  obtain _ | ⟨a, rest⟩ := rest
  · simp only [List.length_nil, Bool.and_eq_true, decide_eq_true_eq] at checked
    simpa [checked.1.1, Follows, checked.1.2] using
      T.gives_sound (rest := []) narrowed checked.2.1 checked.2.2
  · rw [List.forall_mem_cons] at within
    simp only [List.length_cons, List.all_eq_true, List.mem_range] at checked
    have deeper : T.Candidates (T.state q :: (known ++ [a]).map T.symbol) _ :=
      ⟨narrowed.1, fun other member => (narrowed.2 other member).imp_right fun clash => by
        simpa using clashes_append (more := [T.symbol a]) clash⟩
    simpa using ih rest.length (by simp [← length]) (checked a within.1) deeper within.2 rfl

/-! ## The short cut, which does not compare each rule of a state with all the others -/

/-- Whether this is the rule for a transition of state `q` on one tape. -/
noncomputable def isRuleFor (q : State) : Transition → Rule → Bool :=
  Transition.rec fun _ read write next rule => match read, write with
    | [a], [(w, d)] =>
      let action := .fn T.action [T.symbol w, T.move d, T.state next]
      both (both (next.blt T.stateCount) (w.blt T.symbolCount)) <| both rule.right.isData <|
        Rule.beq ⟨T.transitionhelp.symbol, [T.state q, T.symbol a], action⟩ rule
    | _, _ => false

/-- Whether the transitions read each symbol in turn, and the rules are theirs, in that order. -/
noncomputable def checkRow (q : State) (transitions : List Transition) (rules : List Rule) : Bool :=
  both (everyPair (T.isRuleFor q) transitions rules) <|
    everyPair (fun t a => every t.read a.beq) transitions (List.range T.symbolCount)

private theorem isRuleFor_sound (checked : T.isRuleFor q t rule) :
    ∃ a, t.read = [a] ∧ T.Admits 1 t ∧ (T.acts t).isData ∧
      rule = ⟨T.transitionhelp.symbol, [T.state q, T.symbol a], T.acts t⟩ := by
  obtain ⟨_, read, write, next⟩ := t
  simp only [isRuleFor] at checked
  split at checked
  · simp only [both_eq, Bool.and_eq_true, Nat.blt_eq] at checked
    obtain ⟨⟨next, write⟩, data, same⟩ := checked
    obtain rfl := Rule.eq_of_beq same
    exact ⟨_, rfl, ⟨next, rfl, by simpa using write⟩, data, rfl⟩
  · contradiction

private theorem checkRow_sound (checked : T.checkRow q transitions rules)
    (distinct : ∀ a < T.symbolCount, ∀ b < a, T.tapeSymbol a ≠ T.tapeSymbol b)
    (candidates : T.Candidates [T.state q] rules) (within : a < T.symbolCount) :
    T.Follows q [a] (transitions.find? (·.read == [a])) := by
  simp only [checkRow, both_eq, Bool.and_eq_true, everyPair_iff, List.length_range] at checked
  obtain ⟨⟨asMany, theirs⟩, count, inTurn⟩ := checked
  have row b (less : b < transitions.length) : transitions[b].read = [b] ∧
      T.Admits 1 transitions[b] ∧ (T.acts transitions[b]).isData ∧
      rules[b] = ⟨T.transitionhelp.symbol, [T.state q, T.symbol b], T.acts transitions[b]⟩ := by
    obtain ⟨c, reads, rest⟩ := T.isRuleFor_sound <| theirs (transitions[b], rules[b])
      (List.mem_iff_getElem.2 ⟨b, by grind, List.getElem_zip⟩)
    have := inTurn (transitions[b], b) (List.mem_iff_getElem.2 ⟨b, by grind, by simp⟩)
    obtain rfl : b = c := by rw [reads] at this; simpa using this
    exact ⟨reads, rest⟩
  obtain ⟨reads, admits, data, same⟩ := row a (count ▸ within)
  have found : transitions.find? (·.read == [a]) = some transitions[a] :=
    List.find?_eq_some_iff_getElem.2 ⟨by simp [reads], a, _, rfl, fun b less => by
      simpa [(row b (by omega)).1] using Nat.ne_of_lt less⟩
  have only : rules[a].IsOnly := by
    refine ⟨candidates.1 (List.getElem_mem _), fun other member => ?_⟩
    rw [same] at member
    rcases candidates.2 other member with listed | clash
    · obtain ⟨b, less, rfl⟩ := List.getElem_of_mem listed
      by_cases here : b = a
      · simp [here]
      · have : T.tapeSymbol b ≠ T.tapeSymbol a := by grind
        simp [same, (row b (by omega)).2.2.2, symbol, Term.clash_iff, and_assoc, this]
    · exact .inr (same ▸ clashes_append clash)
  rw [same] at only
  exact found ▸ ⟨admits, (only.computes (ds := [_, _]) (ignored := []) (.of_isData data)).regroup⟩

end Spelling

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
  have transitions : M.transition q read =
      (T.byState.find Transition.state q).find? (·.read == read) := by
    rw [T.byStateCovers.find_eq, List.find?_filter, Machine.transition]
    congr
    funext t
    simp [Bool.beq_eq_decide_eq]
  have checked := T.transitionhelp_rules.get state
  simp only [Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at checked
  rw [transitions]
  rcases checked with ⟨oneTape, row⟩ | cases
  · obtain ⟨a, rfl⟩ := List.length_eq_one_iff.1 (by omega : read.length = 1)
    exact T.checkRow_sound row T.transitionhelp_symbols T.candidates (within a (.head _))
  · exact T.checkCases_sound (known := []) (length ▸ cases) T.candidates within

end Table
end Consfree
