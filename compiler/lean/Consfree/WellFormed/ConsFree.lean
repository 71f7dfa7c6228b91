import Consfree.WellFormed.Checker
/-! # The checks of patterns and of what a rule builds are sound -/
namespace Consfree.WellFormed

/-- `defined` has a bit for each symbol that heads a rule, and for no other. -/
def MarksDefined (defined : Nat) (R : List Rule) : Prop :=
  ∀ f, IsConstructor R f ↔ defined.testBit f = false

theorem isConstructorTerm_fn : isConstructorTerm defined allows (.fn c arguments) ↔
    defined.testBit c = false ∧ ∀ s ∈ arguments, isConstructorTerm defined allows s := by
  simp [isConstructorTerm]

theorem isPattern_sound (marks : MarksDefined defined R) (checked : isPattern defined s) :
    IsPattern R s := by
  induction s using term_induction with
  | var x =>
    cases x
    · exact .var
    · contradiction
  | fn c arguments below =>
    obtain ⟨root, each⟩ := isConstructorTerm_fn.1 checked
    exact .fn ((marks c).2 root) fun s member => below s member (each s member)
  | app | lam => contradiction

theorem isData_sound (marks : MarksDefined defined R) (checked : isData defined s) :
    IsData R s := by
  induction s using term_induction with
  | fn c arguments below =>
    obtain ⟨root, each⟩ := isConstructorTerm_fn.1 checked
    exact .fn ((marks c).2 root) fun s member => below s member (each s member)
  | var | app | lam => contradiction

theorem mem_subterms_fn {t : Term} : t ∈ (Term.fn f arguments).subterms ↔
    t = .fn f arguments ∨ ∃ s ∈ arguments, t ∈ s.subterms := by
  simp [Term.subterms, ← List.flatMap_def]

theorem isData_of_subterm (data : IsData R s) (subterm : t ∈ s.subterms) : IsData R t := by
  induction data with
  | fn root each below =>
    obtain rfl | ⟨s, member, subterm⟩ := mem_subterms_fn.1 subterm
    · exact .fn root each
    · exact below s member subterm

theorem built_fn : built defined (.fn f arguments) =
    if defined.testBit f then arguments.flatMap (built defined)
    else if isData defined (.fn f arguments) then [] else [.fn f arguments] := by
  cases root : defined.testBit f <;>
    simp [built, isData, isConstructorTerm_fn, root, List.flatMap_def]

/-- `built` misses nothing. -/
theorem built_sound (marks : MarksDefined defined R) (constructor : IsConstructor R c)
    (subterm : .fn c terms ∈ s.subterms) :
    IsData R (.fn c terms) ∨ ∃ t ∈ built defined s, .fn c terms ∈ t.subterms := by
  induction s using term_induction with
  | var => simp [Term.subterms] at subterm
  | fn f arguments below =>
    rw [built_fn]
    split
    next isDefined =>
      obtain ⟨⟨⟩⟩ | ⟨s, member, subterm⟩ := mem_subterms_fn.1 subterm
      · simp [(marks _).1 constructor] at isDefined
      · exact (below s member subterm).imp_right fun ⟨t, inS, subterm⟩ =>
          ⟨t, List.mem_flatMap.2 ⟨s, member, inS⟩, subterm⟩
    next =>
      split
      next data => exact .inl (isData_of_subterm (isData_sound marks data) subterm)
      next => exact .inr ⟨_, List.mem_singleton_self _, subterm⟩
  | app s t function argument =>
    have : built defined (.app s t) = built defined s ++ built defined t := rfl
    grind [Term.subterms]
  | lam s body => exact body (by simpa [Term.subterms] using subterm)

mutual
theorem samePattern_sound {s t : Term} (same : samePattern s t) : s = t := by
  unfold samePattern at same
  split at same
  · simpa using same
  · simp only [Bool.and_eq_true, Nat.beq_eq] at same
    rw [same.1, samePatterns_sound same.2]
  · contradiction

theorem samePatterns_sound {terms terms' : List Term} (same : samePatterns terms terms') :
    terms = terms' := by
  unfold samePatterns at same
  split at same
  · rfl
  · rw [Bool.and_eq_true] at same
    rw [samePattern_sound same.1, samePatterns_sound same.2]
  · contradiction
end

theorem subpatterns_sound (member : t ∈ subpatterns s) : t.subterms ⊆ s.subterms := by
  induction s using term_induction with
  | fn f arguments below =>
    rw [subpatterns, fold_fn, joined_eq, ← List.flatMap_def, List.mem_cons, List.mem_flatMap]
      at member
    obtain rfl | ⟨s, argument, member⟩ := member
    · exact List.Subset.refl _
    · exact fun _ subterm => mem_subterms_fn.2 (.inr ⟨s, argument, below s argument member subterm⟩)
  | var | app | lam => contradiction

theorem buildsNothing_sound (marks : MarksDefined defined R)
    (checked : buildsNothing defined left right) (subterm : .fn c terms ∈ right.subterms)
    (constructor : IsConstructor R c) : .fn c terms ∈ left.subterms ∨ IsData R (.fn c terms) := by
  refine (built_sound marks constructor subterm).symm.imp_left fun ⟨t, isBuilt, subterm⟩ => ?_
  simp only [buildsNothing, every_eq, List.all_eq_true, List.any_eq_true] at checked
  obtain ⟨_, member, same⟩ := checked t isBuilt
  exact subpatterns_sound member (samePattern_sound same ▸ subterm)

end Consfree.WellFormed
