import Consfree.Logic.Matching
/-!
# What a right side means

There is one lemma for each form of expression. The tactic `evaluate` applies them.
-/
namespace Consfree
variable [Setting]

/-- Where an expression stands. That decides how it is spelt out. -/
inductive Position
  | argument
  | right

/-- If the left side has matched `Γ`, the expression has this meaning. -/
structure Evaluates (position : Position) (Γ : List Matched) (e : Expression) (meaning : Meaning) :
    Prop where
  holds : e.isSound → ∀ γ left, Pointwise (Instance γ) left Γ → match position with
    | .argument => Means ((e.terms left).map (·.subst γ)) meaning
    | .right => ∀ further : List Term, Pointwise (Behaves (further.map (·.subst γ)))
        ((e.applied left further).map (·.subst γ)) meaning

omit [Setting] in
private theorem scoped_choices (test : ∀ t ∈ bs, t.Scoped) (yes : ∀ t ∈ xs, t.Scoped)
    (no : ∀ t ∈ zs, t.Scoped) : ∀ t ∈ choices bs shape xs zs, t.Scoped := by
  have head {ts : List Term} (all : ∀ t ∈ ts, t.Scoped) : (ts.headD (.fn 0 [])).Scoped := by
    cases ts <;> simp_all [Term.Scoped]
  induction shape generalizing xs zs with
  | nil => nofun
  | cons part shape ih =>
    refine List.forall_mem_cons.2
      ⟨?_, ih (yes · <| List.mem_of_mem_tail ·) (no · <| List.mem_of_mem_tail ·)⟩
    have := head yes
    have := head no
    simp only [Term.Scoped, occurs_fn] at *
    grind

private theorem scoped_terms {e : Expression} (sound : e.isSound)
    (instances : Pointwise (Instance γ) left Γ) : ∀ t ∈ e.terms left, t.Scoped := by
  have matched (i : Nat) : ∀ t ∈ left.getD i [], t.Scoped := by
    induction instances generalizing i <;> cases i <;> simp_all
    exact Instance.isScoped ‹_›
    all_goals grind
  induction e with simp only [Expression.terms, Expression.isSound, Bool.and_eq_true] at sound ⊢
  | matched i => exact matched i
  | field i j =>
    have := matched i
    split <;> simp_all [Term.Scoped]
    grind
  | literal d => simpa [Term.Scoped] using fun _ => (IsData.of_isData sound).not_occurs
  | call _ _ ih => exact List.forall_mem_map.2 fun _ _ => scoped_abstraction (ih sound)
  | app _ _ function argument =>
    have := function sound.1
    have := argument sound.2
    simp only [List.forall_mem_map, Term.Scoped, occurs_apply] at *
    grind
  | ifelse _ _ _ _ test yes no =>
    exact scoped_choices (test sound.1.1.2) (yes sound.1.2) (no sound.2)
  | empty => nofun
  | append _ _ front back => exact List.forall_mem_append.2 ⟨front sound.1, back sound.2⟩

namespace Evaluates

theorem cast (evaluates : Evaluates position Γ e found) (same : found = wanted) :
    Evaluates position Γ e wanted :=
  same ▸ evaluates

/-- For an expression that is spelt alike in both positions. -/
theorem of_means
    (means : e.isSound → ∀ γ left, Pointwise (Instance γ) left Γ →
      Means ((e.terms left).map (·.subst γ)) meaning)
    (alike : ∀ left further, e.applied left further = (e.terms left).map (·.apply further) := by
      exact fun _ _ => rfl) :
    Evaluates position Γ e meaning where
  holds sound γ left instances := by
    cases position with
    | argument => exact means sound γ left instances
    | right =>
      intro further
      simpa [alike] using means_iff.1 (means sound γ left instances) (further.map (·.subst γ))

theorem matchedTuple (place : Γ[i]? = some (.tuple meaning)) :
    Evaluates position Γ (.matched i) meaning := of_means fun _ _ _ instances => by
  obtain ⟨_, found, _, means⟩ := instances.get place
  simpa [Expression.terms, found] using means

theorem matchedData (place : Γ[i]? = some (.data c ds)) :
    Evaluates position Γ (.matched i) (value (.fn c ds)) := of_means fun _ _ _ instances => by
  obtain ⟨_, found, _, fields, rfl, same, data⟩ := instances.get place
  simpa [Expression.terms, found, same] using data.means

theorem field (place : Γ[i]? = some (.data c ds)) (within : ds[j]? = some d) :
    Evaluates position Γ (.field i j) (value d) := of_means fun _ _ _ instances => by
  obtain ⟨_, found, _, fields, rfl, rfl, _, data⟩ := instances.get place
  have means := (data d (List.mem_of_getElem? within)).means
  obtain ⟨_, inPattern, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ within)
  simpa [Expression.terms, found, inPattern] using means

theorem literal : Evaluates position Γ (.literal d) (value d) := of_means fun sound _ _ _ => by
  have data := IsData.of_isData sound
  simpa [Expression.terms, data.subst] using data.means

theorem true : Evaluates position Γ (.literal (.fn system.true [])) (truth True) :=
  truth_pos trivial ▸ literal

theorem false : Evaluates position Γ (.literal (.fn system.false [])) (truth False) :=
  truth_neg id ▸ literal

theorem append (front : Evaluates position Γ a u) (back : Evaluates position Γ b v) :
    Evaluates position Γ (.append a b) (u ++ v) where
  holds sound γ left instances := by
    rw [Expression.isSound, Bool.and_eq_true] at sound
    have front := front.holds sound.1 γ left instances
    have back := back.holds sound.2 γ left instances
    cases position <;> simp only [Expression.terms, Expression.applied, List.map_append]
    · exact Pointwise.append front back
    · exact fun further => (front further).append (back further)

theorem tuple (each : Pointwise (Evaluates position Γ) parts meanings) :
    Evaluates position Γ (.tuple parts) meanings.flatten := by
  induction each with
  | nil => exact of_means fun _ _ _ _ => .nil
  | cons front _ back => exact front.append back

theorem call {f : Function σ} (each : Pointwise (Evaluates .argument Γ) arguments inputs)
    (computes : Computes f inputs output) : Evaluates position Γ (f.call arguments) output where
  holds sound γ left instances := by
    have behaves := computes.behaves _ ((tuple each).holds sound γ left instances)
    cases position with
    | right =>
      intro further
      simpa [Function.call, Expression.applied] using behaves (further.map (·.subst γ))
    | argument =>
      refine means_iff.2 fun further => ?_
      have behaves := Pointwise.map_left.1 (behaves further)
      simp only [Function.call, Expression.terms, Pointwise.map_left]
      refine .of_get behaves.length fun i (g, arity) component found place length => ?_
      obtain ⟨_, same, behaves⟩ := behaves.get place
      obtain ⟨⟩ := found.symm.trans same
      obtain rfl : further.length = arity := by
        have := congrArg (·[i]?) computes.arities
        grind [Function.getElem?_components]
      rw [reach_abstraction (scoped_terms (e := .tuple arguments) sound instances)]
      exact behaves length

end Evaluates

/-! ## `ifelse` -/

open Classical in
private theorem reach_ifelse (checked : isIfelse f) (test : Reach b = (· = system.verdict p)) :
    Reach (.fn f [b, x, z]) = Reach (if p then x else z) := by
  simp only [isIfelse, Bool.and_eq_true] at checked
  let γ : Variable → Term := fun | .free 0 => x | _ => z
  by_cases holds : p
  · simpa [holds, γ] using Forced.reach (γ := γ) (ss := [b, x, z])
      ⟨.of_isOnly checked.1, by simp [Fits, test, System.verdict, holds, γ]⟩
  · simpa [holds, γ] using Forced.reach (γ := γ) (ss := [b, x, z])
      ⟨.of_isOnly checked.2, by simp [Fits, test, System.verdict, holds, γ]⟩

open Classical in
private theorem behaves_choices {bs xs zs : List Term} (checked : shape.all (isIfelse ·.ifelse))
    (test : Means (bs.map (·.subst γ)) (truth p)) (length : meaning.length = shape.length)
    (chosen : Pointwise (Behaves further) ((if p then xs else zs).map (·.subst γ)) meaning) :
    Pointwise (Behaves further) ((choices bs shape xs zs).map (·.subst γ)) meaning := by
  obtain ⟨b, single, test, _⟩ := means_value.1 test
  induction shape generalizing xs zs meaning with
  | nil => simpa [choices] using length
  | cons part shape ih =>
    obtain _ | ⟨component, meaning⟩ := meaning
    · cases length
    rw [List.all_cons, Bool.and_eq_true] at checked
    obtain ⟨t, ts, same, head, tail⟩ : ∃ t ts, (if p then xs else zs) = t :: ts ∧
        Behaves further (t.subst γ) component ∧
        Pointwise (Behaves further) (ts.map (·.subst γ)) meaning := by
      generalize (if p then xs else zs) = terms at chosen
      obtain _ | ⟨t, ts⟩ := terms <;> cases chosen
      exact ⟨t, ts, rfl, ‹_›, ‹_›⟩
    refine .cons ?_ (ih checked.2 (by simpa using length) (by split at same <;> simp_all))
    simp only [Behaves, Term.subst, List.map_append, single, List.map, List.singleton_append,
      reach_ifelse checked.1 test]
    split at same <;> simp_all [Behaves]

open Classical in
/-- Only the branch taken needs a meaning. As an argument, `ifelse` occurs only at a sort. -/
theorem Evaluates.ifelse (test : Evaluates .argument Γ b (truth p))
    (yes : p → Evaluates position Γ x u) (no : ¬ p → Evaluates position Γ z v)
    (length : (if p then u else v).length = shape.length)
    (atSort : position = .argument → (if p then u else v).map (·.arity) = [0]) :
    Evaluates position Γ (.ifelse shape b x z) (if p then u else v) where
  holds sound γ left instances := by
    simp only [Expression.isSound, Bool.and_eq_true] at sound
    have choose {further xs zs} := behaves_choices (further := further) (xs := xs) (zs := zs)
      sound.1.1.1 (test.holds sound.1.1.2 γ left instances) length
    have yes holds := (yes holds).holds sound.1.2 γ left instances
    have no fails := (no fails).holds sound.2 γ left instances
    cases position with
    | right => exact fun further => choose (by split; exact yes ‹_› _; exact no ‹_› _)
    | argument =>
      obtain ⟨component, single, arity⟩ := List.map_eq_singleton_iff.1 (atSort rfl)
      have plain ts : Means ts [component] ↔ Pointwise (Behaves []) ts [component] := by
        rcases ts with _ | ⟨t, _ | _⟩ <;> simp [Means, Behaves, arity, Term.apply]
      rw [single] at choose ⊢
      refine (plain _).2 (choose ((plain _).1 ?_))
      rw [← single]
      split
      · exact yes ‹_›
      · exact no ‹_›

theorem Evaluates.ifelse_pos (test : Evaluates .argument Γ b (truth p)) (holds : p)
    (yes : Evaluates position Γ x u) (length : u.length = shape.length)
    (atSort : position = .argument → u.map (·.arity) = [0]) :
    Evaluates position Γ (.ifelse shape b x z) u := by
  simpa [holds] using ifelse (v := u) test (fun _ => yes) (absurd holds) (by rwa [if_pos holds])
    (by rwa [if_pos holds])

theorem Evaluates.ifelse_neg (test : Evaluates .argument Γ b (truth p)) (fails : ¬ p)
    (no : Evaluates position Γ z v) (length : v.length = shape.length)
    (atSort : position = .argument → v.map (·.arity) = [0]) :
    Evaluates position Γ (.ifelse shape b x z) v := by
  simpa [fails] using ifelse (u := v) test (absurd · fails) (fun _ => no) (by rwa [if_neg fails])
    (by rwa [if_neg fails])

end Consfree
