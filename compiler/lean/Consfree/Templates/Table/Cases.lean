import Consfree.Templates.Table.Spelling
/-!
# Checking any state

A rule for `end(s)` looks at no more tapes than it must. The check follows the tree of those cases.
-/
namespace Consfree.Spelling
variable [Prelude] (T : Spelling)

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

private theorem gives_sound (candidates : T.Candidates ds rules) (data : d.isData)
    (checked : Rule.isOnlyAmong ⟨T.transitionhelp.symbol, ds ++ variables 0 rest.length, d⟩ rules) :
    Computes T.transitionhelp ((ds ++ rest).map value) (value d) := by
  have only := Rule.IsOnly.of_among checked candidates.1
    fun other member => (candidates.2 other member).imp_right clashes_append
  have length : rest.length = (rest.map value).flatten.length := by
    clear checked only
    induction rest <;> simp_all [Nat.add_comm]
  exact ((length ▸ only).computes (.of_isData data)).regroup

theorem checkCases_sound {rest : List TapeSymbol}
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

end Consfree.Spelling
