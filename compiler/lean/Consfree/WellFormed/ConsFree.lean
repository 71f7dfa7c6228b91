import Consfree.WellFormed.Checker
/-! # The checks of patterns and of what a rule builds are sound -/
namespace Consfree.WellFormed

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
  induction s with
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

theorem subpatterns_sound (member : t ∈ subpatterns s) : t.subterms ⊆ s.subterms := by
  induction s with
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
  exact subpatterns_sound member (Term.eq_of_beq same ▸ subterm)

end Consfree.WellFormed
