import Consfree.Logic.Evaluation
/-! # What a call means, given the scheme that it matches -/
namespace Consfree
variable [Setting]

private theorem HasRule.forced {f : Function σ} {i : Nat} {further : List Term}
    (rule : HasRule f patterns right) (matched : Matches patterns inputs Γ)
    (means : Means terms inputs.flatten) (component : f.components[i]? = some (g, further.length)) :
    ∃ γ left extra t, Forced (terms ++ further) ⟨g, left.flatten ++ extra, t⟩ γ ∧
      Pointwise (Instance γ) left Γ ∧ extra.map (·.subst γ) = further ∧
      (right.applied left extra)[i]? = some t := by
  obtain ⟨γ, fit, instances, assigned⟩ := matched.substitution means further
  have checked := List.all_eq_true.1 rule.2 (_, i) (List.mem_zipIdx_iff_getElem?.2 component)
  obtain ⟨t, found, only⟩ := (Option.any_eq_true ..).1 checked
  exact ⟨γ, _, _, t, ⟨.of_isOnly only, fit⟩, instances, assigned, found⟩

/-- A call means what the right side of its rule means. -/
theorem HasRule.computes {f : Function σ} (rule : HasRule f patterns right)
    (matched : Matches patterns inputs Γ) (evaluates : Evaluates .right Γ right found)
    (arities : output.map (·.arity) = σ.map (·.arity)) (meaning : found = output) :
    Computes f inputs output where
  arities := arities
  behaves terms means further := by
    subst meaning
    refine Pointwise.map_left.2 <| .of_get ?_ fun i (g, arity) component found place length => ?_
    · simpa [Function.components] using congrArg List.length arities.symm
    obtain rfl : further.length = arity := by
      have := congrArg (·[i]?) arities
      grind [Function.getElem?_components]
    obtain ⟨γ, left, extra, t, forced, instances, rfl, isRight⟩ := rule.forced matched means found
    obtain ⟨_, same, behaves⟩ :=
      (Pointwise.map_left.1 (evaluates.holds rule.1 γ left instances extra)).get place
    obtain ⟨⟩ := isRight.symm.trans same
    exact forced.reach ▸ behaves length

/-- A rule from data to data, which ignores any later arguments. -/
theorem Rule.IsOnly.computes {f : Function (sort ι)} {ignored : Meaning}
    (only : IsOnly ⟨f.symbol, ds ++ variables 0 ignored.length, d⟩) (data : IsData system.rules d) :
    Computes f (ds.map value ++ [ignored]) (value d) := Computes.anyOf_iff.2 fun terms means => by
  rw [List.flatten_append, List.flatten_singleton] at means
  obtain ⟨front, back, rfl, frontMeans, backMeans⟩ := Pointwise.split means
  obtain ⟨γ, assigns⟩ := exists_assigns back
  have fit : Pointwise (Fits γ) front ds := by
    clear only means
    induction ds generalizing front with
    | nil => simpa using frontMeans
    | cons _ _ ih =>
      obtain ⟨_, _, rfl, head, tail⟩ := Pointwise.split frontMeans
      obtain ⟨_, rfl, reach, data⟩ := means_value.1 head
      have ⟨_, _, constructed, _⟩ := data.isConstructed
      exact .cons (by subst constructed; exact reach.trans (by rw [data.subst])) (ih _ tail)
  have forced := Forced.mk only (fit.append (backMeans.length ▸ assigns.fits))
  exact ⟨forced.reach.trans (by rw [data.subst, data.reach]), fun _ same => same ▸ data⟩

/-- A call that no rule matches is stuck. -/
theorem HasNoRule.computes (stuck : HasNoRule f patterns) (matched : Matches patterns inputs Γ) :
    Computes f inputs nothing := Computes.anyOf_iff.2 fun terms means => by
  obtain ⟨γ, fit, _⟩ := matched.substitution means []
  simp only [List.length_nil, variables, List.append_nil] at fit
  refine ⟨funext fun u => eq_false fun reach => ?_, nofun⟩
  obtain ⟨rule, member, δ, steps, _⟩ := (reach_call (isDefined_iff.1 stuck.1)).1 reach
  exact not_clashes fit (mem_rulesOf.1 member).1 steps (List.all_eq_true.1 stuck.2 rule member)

/-! ## Last calls, and loops -/

/-- One rule after another, `f` on such inputs can only become `g` on those. -/
inductive Leads : Symbol → List Meaning → Symbol → List Meaning → Prop
  | step : (∀ ss, Means ss inputs.flatten → ∃ ts, Becomes f ss g ts ∧ Means ts next.flatten) →
      Leads f inputs g next
  | trans : Leads f first g second → Leads g second h third → Leads f first h third

theorem HasRule.leads {f g : Function (sort ι)} (rule : HasRule f patterns (g.call arguments))
    (matched : Matches patterns inputs Γ)
    (each : Pointwise (Evaluates .argument Γ) arguments next) :
    Leads f.symbol inputs g.symbol next := .step fun terms means => by
  obtain ⟨γ, left, extra, t, forced, instances, none, isRight⟩ :=
    rule.forced (i := 0) (further := []) matched means rfl
  obtain rfl := List.map_eq_nil_iff.1 none
  obtain ⟨⟩ := isRight
  rw [List.append_nil] at forced
  exact ⟨_, ⟨_, _, γ, forced, by simp⟩, (Evaluates.tuple each).holds rule.1 γ left instances⟩

/-- The same arguments, divided into other tuples. -/
theorem Leads.regroup (leads : Leads f inputs g next)
    (same : inputs.flatten = others.flatten := by simp) :
    Leads f others g next := by
  induction leads with
  | step each => exact .step (same ▸ each)
  | trans _ second first _ => exact (first same).trans second

private theorem Leads.reach (leads : Leads f inputs g next) (means : Means ss inputs.flatten) :
    ∃ ts, Means ts next.flatten ∧ Reach (.fn f ss) = Reach (.fn g ts) := by
  induction leads generalizing ss with
  | step each =>
    obtain ⟨ts, becomes, means⟩ := each ss means
    exact ⟨ts, means, becomes.reach⟩
  | trans _ _ first second =>
    obtain ⟨_, means, one⟩ := first means
    obtain ⟨ts, means, other⟩ := second means
    exact ⟨ts, means, one.trans other⟩

theorem Leads.computes {f g : Function (sort ι)} (leads : Leads f.symbol inputs g.symbol next)
    (computes : Computes g next (anyOf S)) : Computes f inputs (anyOf S) :=
  Computes.anyOf_iff.2 fun _ means =>
    have ⟨ts, means, same⟩ := leads.reach means
    same ▸ Computes.anyOf_iff.1 computes ts means

/-- A call that leads to itself reaches nothing. -/
theorem Leads.loop {f : Function (sort ι)} (loop : Leads f.symbol inputs f.symbol inputs) :
    Computes f inputs nothing := by
  let InLoop g ts := ∃ now, Means ts now.flatten ∧ Leads g now f.symbol inputs
  have closed {g now h later ts} (leads : Leads g now h later) (means : Means ts now.flatten)
      (back : Leads h later f.symbol inputs) : ∃ g' ts', Becomes g ts g' ts' ∧ InLoop g' ts' := by
    induction leads with
    | step each =>
      obtain ⟨ts', becomes, means⟩ := each ts means
      exact ⟨_, ts', becomes, _, means, back⟩
    | trans _ second first _ => exact first means (second.trans back)
  refine Computes.anyOf_iff.2 fun _ means => ⟨funext fun _ => eq_false ?_, nofun⟩
  exact not_reach_of_loop InLoop (fun _ _ ⟨_, means, leads⟩ => closed leads means loop)
    ⟨_, means, loop⟩

end Consfree
