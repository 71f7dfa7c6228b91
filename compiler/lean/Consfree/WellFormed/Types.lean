import Consfree.WellFormed.Checker
/-! # The checks of types and of variables are sound -/
namespace Consfree.WellFormed
variable {declarations : Index Declaration}

@[simp] theorem sameType_iff : sameType σ τ ↔ σ = τ := by
  induction σ generalizing τ <;> cases τ <;> simp_all [sameType]

theorem declarationOf_sound (found : declarationOf declarations f = some declaration) :
    declaration ∈ declarations.items ∧ declaration.symbol = f := by
  induction declarations with
  | leaf _ items => induction items <;> simp_all [declarationOf] <;> grind
  | node =>
    simp_all [declarationOf]
    grind

theorem inputsOf_sound (found : inputsOf declarations f σ = some inputs) :
    ∃ ι, σ = .sort ι ∧ ⟨f, inputs, ι⟩ ∈ declarations.items := by
  unfold inputsOf at found
  split at found
  next ι declared =>
    obtain ⟨member, rfl⟩ := declarationOf_sound declared
    obtain ⟨rfl, rfl⟩ : σ = .sort ι ∧ _ = inputs := by simpa [Bool.cond_eq_ite] using found
    exact ⟨ι, rfl, member⟩
  next => contradiction

theorem declares_sound (checked : declares declarations f inputs ι) :
    ⟨f, inputs.map .sort, ι⟩ ∈ declarations.items := by
  have isEqv_eq {types types' : List Ty} : types.isEqv types' sameType → types = types' := by
    induction types generalizing types' <;> cases types' <;> grind [List.isEqv, sameType_iff]
  obtain ⟨_, found, same⟩ := (Option.any_eq_true _ _).1 checked
  obtain ⟨_, ⟨⟩, member⟩ := inputsOf_sound found
  exact isEqv_eq same ▸ member

theorem hasType_sound (checked : hasType declarations free s Γ σ) :
    HasType declarations.items free Γ s σ := by
  induction s generalizing Γ σ with
  | var x =>
    cases x
    · exact .free (by simpa [hasType, variableType, Option.any_eq_true] using checked)
    · exact .bound (by simpa [hasType, variableType, Option.any_eq_true] using checked)
  | fn f arguments below =>
    rw [hasType, fold_fn, option_rec_eq, Option.any_eq_true] at checked
    obtain ⟨inputs, found, checked⟩ := checked
    obtain ⟨ι, rfl, declared⟩ := inputsOf_sound found
    rw [everyPair_iff, List.length_map, List.zip_map_left, List.forall_mem_map] at checked
    exact .fn declared checked.1 fun pair member =>
      below _ (List.of_mem_zip member).1 (checked.2 pair member)
  | app s t function argument =>
    rw [hasType, fold_app] at checked
    split at checked
    · rw [both_eq, Bool.and_eq_true] at checked
      exact .app (function checked.1) (argument checked.2)
    · contradiction
  | lam s body =>
    cases σ
    · contradiction
    · exact .lam (body checked)

@[simp] theorem freeVariables_eq : freeVariables s = s.freeVariables := by
  induction s with
  | var x => cases x <;> simp [freeVariables, Term.freeVariables, Term.subterms]
  | fn f arguments below =>
    rw [freeVariables, fold_fn, ← freeVariables, List.map_congr_left below]
    unfold Term.freeVariables
    simp [Term.subterms, Function.comp_def]
  | app | lam => simp_all [freeVariables, Term.freeVariables, Term.subterms]

/-- A term that has a type has only variables that have one. -/
theorem freeVariables_lt (typed : HasType F free Γ s σ) (occurs : x ∈ freeVariables s) :
    x < free.length := by
  induction typed with
  | free known =>
    obtain rfl := List.mem_singleton.1 occurs
    exact (List.getElem?_eq_some_iff.1 known).1
  | bound => contradiction
  | app _ _ function argument => exact (List.mem_append.1 occurs).elim function argument
  | lam _ body => exact body occurs
  | @fn _ _ arguments inputs _ _ length _ below =>
    rw [freeVariables, fold_fn, joined_eq, ← List.flatMap_def, List.mem_flatMap] at occurs
    obtain ⟨s, member, occurs⟩ := occurs
    rw [← List.map_fst_zip (Nat.le_of_eq length)] at member
    obtain ⟨pair, paired, rfl⟩ := List.mem_map.1 member
    exact below pair paired occurs

theorem isLinearAt_sound (checked : isLinearAt declarations left right σ) :
    left.freeVariables.Nodup ∧ right.freeVariables ⊆ left.freeVariables ∧
    ∃ free, ∀ side ∈ [left, right], HasType declarations.items free [] side σ := by
  simp only [isLinearAt, isRange, withValue_eq, both_eq, freeVariables_eq, Bool.and_eq_true,
    beq_iff_eq] at checked
  obtain ⟨numbered, leftTyped, rightTyped⟩ := checked
  rw [numbered]
  refine ⟨List.nodup_range, fun x occurs => ?_, patternTypes declarations left σ, ?_⟩
  · rw [← freeVariables_eq] at occurs
    exact List.mem_range.2 (freeVariables_lt (hasType_sound rightTyped) occurs)
  · simp [hasType_sound leftTyped, hasType_sound rightTyped]

end Consfree.WellFormed
