import Consfree.Logic.Meaning
import Consfree.Rewriting.Forced
/-! # Arguments of known meaning match the left side of a scheme -/
namespace Consfree
variable [Setting]

/-- What a pattern has matched. -/
inductive Matched
  | tuple (meaning : Meaning)
  | data (c : Symbol) (fields : List Term)

inductive FieldsMatch : List (Option Term) → List Term → Prop
  | nil : FieldsMatch [] []
  | any : FieldsMatch fields ds → FieldsMatch (none :: fields) (d :: ds)
  | given : FieldsMatch fields ds → FieldsMatch (some d :: fields) (d :: ds)

/-- Arguments with these meanings match the patterns, and this is what each has matched. -/
inductive Matches : List Pattern → List Meaning → List Matched → Prop
  | nil : Matches [] [] []
  | tuple : meaning.length = width → Matches patterns inputs Γ →
      Matches (.tuple width :: patterns) (meaning :: inputs) (.tuple meaning :: Γ)
  | data : meaning = value (.fn c ds) → FieldsMatch fields ds → Matches patterns inputs Γ →
      Matches (.constructor c fields :: patterns) (meaning :: inputs) (.data c ds :: Γ)

/-- Under `γ`, the terms of a pattern are what it has matched. -/
structure Instance (γ : Variable → Term) (terms : List Term) (matched : Matched) : Prop where
  isScoped : ∀ t ∈ terms, t.Scoped
  agrees : match matched with
    | .tuple meaning => Means (terms.map (·.subst γ)) meaning
    | .data c ds => ∃ fields, terms = [.fn c fields] ∧ fields.map (·.subst γ) = ds ∧
        IsData system.rules (.fn c ds)

/-- `γ` gives these values to the variables from `first` on. -/
def Assigns (γ : Variable → Term) (first : Nat) (values : List Term) : Prop :=
  (variables first values.length).map (·.subst γ) = values

omit [Setting] in
@[simp] private theorem assigns_cons :
    Assigns γ first (t :: ts) ↔ γ (.free first) = t ∧ Assigns γ (first + 1) ts := by
  simp [Assigns, variables]

omit [Setting] in
private theorem assigns_append :
    Assigns γ first (ss ++ ts) ↔ Assigns γ first ss ∧ Assigns γ (first + ss.length) ts := by
  induction ss generalizing first with
  | nil => exact ⟨fun assigns => ⟨rfl, assigns⟩, (·.2)⟩
  | cons s ss ih => simp [ih, and_assoc, Nat.add_assoc, Nat.add_comm 1]

omit [Setting] in
theorem exists_assigns (values : List Term) : ∃ γ, Assigns γ 0 values := by
  refine ⟨fun | .free x => values.getD x (.fn 0 []) | x => .var x, ?_⟩
  suffices ∀ γ first, (∀ i t, values[i]? = some t → γ (.free (first + i)) = t) →
      Assigns γ first values from this _ 0 (by simp_all)
  induction values with intro γ first each
  | nil => rfl
  | cons t ts ih =>
    exact assigns_cons.2 ⟨each 0 t rfl, ih γ _ fun i => Nat.add_right_comm .. ▸ each (i + 1)⟩

theorem Assigns.fits (assigns : Assigns γ first ts) :
    Pointwise (Fits γ) ts (variables first ts.length) := by
  induction ts generalizing first <;> simp_all [variables, Fits]

omit [Setting] in
private theorem scoped_variables : ∀ t ∈ variables first count, t.Scoped := by
  induction count generalizing first with
  | zero => nofun
  | succ _ ih => exact List.forall_mem_cons.2 ⟨by simp [Term.Scoped], ih⟩

private theorem FieldsMatch.values (matched : FieldsMatch fields ds)
    (data : ∀ d ∈ ds, IsData system.rules d) :
    ∃ values : List Term, values.length = fields.countP Option.isNone ∧
      ∀ γ first, Assigns γ first values →
        (fieldTerms first fields).map (·.subst γ) = ds ∧
        ∀ t ∈ fieldTerms first fields, t.Scoped := by
  induction matched with
  | nil => exact ⟨[], by simp [fieldTerms]⟩
  | @any _ _ d _ ih =>
    obtain ⟨values, length, rest⟩ := ih (List.forall_mem_cons.1 data).2
    refine ⟨d :: values, by simpa, fun γ first assigns => ?_⟩
    obtain ⟨head, tail⟩ := assigns_cons.1 assigns
    simpa [fieldTerms, head, Term.Scoped] using rest γ _ tail
  | given _ ih =>
    obtain ⟨head, tail⟩ := List.forall_mem_cons.1 data
    obtain ⟨values, length, rest⟩ := ih tail
    refine ⟨values, by simpa, fun γ first assigns => ?_⟩
    simpa [fieldTerms, head.subst, Term.Scoped, head.not_occurs] using rest γ _ assigns

private theorem Matches.values (matched : Matches patterns inputs Γ)
    (means : Means terms inputs.flatten) :
    ∃ values : List Term, values.length = variableCount patterns ∧
      ∀ γ first, Assigns γ first values →
        Pointwise (Fits γ) terms (spell first patterns).flatten ∧
        Pointwise (Instance γ) (spell first patterns) Γ := by
  induction matched generalizing terms with
  | nil => exact ⟨[], rfl, fun _ _ _ => by simpa [spell, Means] using means⟩
  | tuple width _ ih =>
    obtain ⟨own, others, rfl, front, back⟩ := Pointwise.split means
    obtain ⟨values, length, rest⟩ := ih back
    obtain rfl := front.length.trans width
    refine ⟨own ++ values, by simp [variableCount, Pattern.variableCount, length], ?_⟩
    intro γ first assigns
    obtain ⟨head, tail⟩ := assigns_append.1 assigns
    exact ⟨head.fits.append (rest γ _ tail).1,
      .cons ⟨scoped_variables, head.symm ▸ front⟩ (rest γ _ tail).2⟩
  | data same fieldsMatch _ ih =>
    subst same
    obtain ⟨_, others, rfl, front, back⟩ := Pointwise.split means
    obtain ⟨t, rfl, reach, data⟩ := means_value.1 front
    obtain ⟨own, count, fields⟩ := fieldsMatch.values (by cases data; assumption)
    obtain ⟨values, length, rest⟩ := ih back
    refine ⟨own ++ values, by simp [variableCount, Pattern.variableCount, length, count], ?_⟩
    intro γ first assigns
    obtain ⟨head, tail⟩ := count ▸ assigns_append.1 assigns
    obtain ⟨same, isScoped⟩ := fields γ first head
    refine ⟨.cons (by simpa [Fits, same]) (rest γ _ tail).1,
      .cons ⟨?_, _, rfl, same, data⟩ (rest γ _ tail).2⟩
    simp only [Pattern.terms, List.forall_mem_singleton, Term.Scoped, occurs_fn]
    exact fun i ⟨t, member, occurs⟩ => isScoped t member i occurs

/-- One substitution serves the patterns and the further arguments. -/
theorem Matches.substitution (matched : Matches patterns inputs Γ)
    (means : Means terms inputs.flatten) (further : List Term) :
    ∃ γ, let extra := variables (variableCount patterns) further.length
      Pointwise (Fits γ) (terms ++ further) ((spell 0 patterns).flatten ++ extra) ∧
      Pointwise (Instance γ) (spell 0 patterns) Γ ∧ extra.map (·.subst γ) = further := by
  obtain ⟨values, length, rest⟩ := matched.values means
  obtain ⟨γ, assigns⟩ := exists_assigns (values ++ further)
  rw [assigns_append, Nat.zero_add, length] at assigns
  obtain ⟨fit, instances⟩ := rest γ 0 assigns.1
  exact ⟨γ, fit.append assigns.2.fits, instances, assigns.2⟩

end Consfree
