import Consfree.Rewriting.Overlap
import Consfree.Rewriting.Reach
/-! # Calls that can go only one way -/
namespace Consfree
variable [Setting]

/-- A variable takes its argument as it is. Any other pattern needs one with a single value. -/
def Fits (γ : Variable → Term) (s : Term) : Term → Prop
  | .var x => s = γ x
  | pattern => Reach s = (· = pattern.subst γ)

theorem Fits.steps (fits : Fits γ s pattern) : s ⟶* pattern.subst γ := by
  unfold Fits at fits
  split at fits
  · simpa [fits] using .refl
  · exact ((congrFun fits _).mpr rfl).1

private theorem Fits.same (fits : Fits γ s (.fn c ps)) (rival : IsPattern system.rules (.fn d qs))
    (steps : s ⟶* (Term.fn d qs).subst δ) : (Term.fn d qs).subst δ = (Term.fn c ps).subst γ := by
  obtain _ | ⟨constructor⟩ := rival
  exact (congrFun fits _).mp ⟨steps, d, _, Term.subst.eq_2 .., constructor⟩

/-- Arguments that fit some patterns never come to match a rule that clashes with those. -/
theorem not_clashes (fit : Pointwise (Fits γ) ss patterns) (member : rule ∈ system.rules)
    (steps : Pointwise (· ⟶* ·) ss (rule.patterns.map (·.subst δ))) :
    ¬ clashes rule.patterns patterns := by
  have proper := Setting.consFree.patterns rule member
  generalize rule.patterns = rivals at steps proper
  induction fit generalizing rivals with
  | nil => simp
  | @cons _ pattern _ _ fits _ ih =>
    obtain _ | ⟨rival, rivals⟩ := rivals
    · simp
    obtain _ | ⟨head, tail⟩ := steps
    rw [List.forall_mem_cons] at proper
    rw [clashes_cons, Bool.or_eq_true, not_or]
    refine ⟨fun clash => Term.clash_sound (γ := δ) (δ := γ) clash ?_, ih _ tail proper.2⟩
    obtain ⟨_, _, _, _, rfl, rfl, _⟩ := Term.clash_iff.1 clash
    exact fits.same proper.1 head

omit [Setting] in
private theorem IsPattern.agree (proper : IsPattern R p) (same : p.subst γ = p.subst δ)
    (occurs : Occurs x p) : γ x = δ x := by
  induction proper <;> simp at same occurs <;> grind

/-- The call matches `rule` by `γ`, and whatever happens inside it first, it can match no other. -/
structure Forced (ss : List Term) (rule : Rule) (γ : Variable → Term) : Prop where
  only : rule.IsOnly
  fit : Pointwise (Fits γ) ss rule.patterns

namespace Forced
variable (forced : Forced ss rule γ)
include forced

theorem defined : ¬ IsConstructor system.rules rule.symbol :=
  fun constructor => constructor rule forced.only.member rfl

/-- A later match is of the same rule, with further reduced arguments. -/
theorem later (member : other ∈ rulesOf rule.symbol)
    (steps : Pointwise (· ⟶* ·) ss (other.patterns.map (·.subst δ))) :
    other = rule ∧ ∀ x, Occurs x rule.right → γ x ⟶* δ x := by
  obtain rfl := (forced.only.unrivalled other member).resolve_right
    (not_clashes forced.fit (mem_rulesOf.1 member).1 steps)
  refine ⟨rfl, fun x occurs => ?_⟩
  obtain ⟨pattern, isPattern, occurs⟩ :=
    occurs_fn.1 (occurs_left_of_right forced.only.member occurs)
  have proper := Setting.consFree.patterns _ forced.only.member pattern isPattern
  obtain ⟨i, place⟩ := List.mem_iff_getElem?.1 isPattern
  obtain ⟨s, argument, fits⟩ := forced.fit.get place
  obtain ⟨_, same, steps⟩ := (Pointwise.map_right.1 steps).get place
  obtain ⟨⟩ := argument.symm.trans same
  cases pattern with
  | var y => simp_all [Fits]
  | fn c ps => exact proper.agree (fits.same proper steps) occurs ▸ .refl
  | _ => cases proper

theorem reach : Reach (.fn rule.symbol ss) = Reach (rule.right.subst γ) := by
  ext u
  rw [reach_call forced.defined]
  constructor
  · rintro ⟨other, member, δ, steps, reach⟩
    obtain ⟨rfl, reduced⟩ := forced.later member steps
    exact reach.after (.subst reduced)
  · exact fun reach => ⟨rule, mem_rulesOf.2 ⟨forced.only.member, rfl⟩, γ,
      Pointwise.map_right.2 (forced.fit.imp fun _ _ => Fits.steps), reach⟩

end Forced

/-- The first call can only become the second. -/
def Becomes (f : Symbol) (ss : List Term) (g : Symbol) (ts : List Term) : Prop :=
  ∃ patterns rights γ, Forced ss ⟨f, patterns, .fn g rights⟩ γ ∧ ts = rights.map (·.subst γ)

theorem Becomes.reach : Becomes f ss g ts → Reach (.fn f ss) = Reach (.fn g ts)
  | ⟨_, _, _, forced, same⟩ => by simpa [same] using forced.reach

/-- Calls that only ever become one another reach nothing. -/
theorem not_reach_of_loop (InLoop : Symbol → List Term → Prop)
    (closed : ∀ f ss, InLoop f ss → ∃ g ts, Becomes f ss g ts ∧ InLoop g ts) (start : InLoop f ss) :
    ¬ Reach (.fn f ss) u := by
  rintro ⟨steps, constructed⟩
  -- By induction on the steps, of which some may have been taken inside the arguments.
  obtain ⟨reduced, inside, call⟩ : ∃ ts, Pointwise (· ⟶* ·) ss ts ∧ Term.fn f ts = .fn f ss :=
    ⟨ss, Steps.each_refl, rfl⟩
  generalize Term.fn f ss = s at steps call
  induction steps generalizing f ss reduced with subst call
  | refl =>
    obtain ⟨_, _, ⟨_, _, _, forced, _⟩, _⟩ := closed f ss start
    obtain ⟨_, _, ⟨⟩, constructor⟩ := constructed
    exact forced.defined constructor
  | head step _ ih =>
    obtain ⟨g, _, ⟨_, rights, γ, forced, rfl⟩, next⟩ := closed f ss start
    obtain ⟨other, member, δ, root, rfl, rfl⟩ | ⟨_, rfl, further, _⟩ := step.root_or_inside
    · obtain ⟨rfl, later⟩ := forced.later (mem_rulesOf.2 ⟨member, root⟩) inside
      refine ih next constructed (rights.map (·.subst δ)) ?_ (by simp)
      simpa using fun t member => Steps.subst fun x occurs => later x (.fn member occurs)
    · exact ih start constructed _ (Steps.each_trans inside further) rfl

end Consfree
