import Consfree.Templates.Table.Spelling
/-!
# Checking a state that has a transition for every symbol

A lowered machine has many such states. This check does not compare each of a state's rules with all
the others, as `checkCases` does.
-/
namespace Consfree.Spelling
variable [Prelude] (T : Spelling)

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

theorem checkRow_sound (checked : T.checkRow q transitions rules)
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

end Consfree.Spelling
