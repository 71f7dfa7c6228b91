import Consfree.Rewriting.Setting
/-!
# What a term can reach, under any strategy

The systems are neither confluent nor terminating. So a term is known by all its reducts that start
with a constructor, and those are found by asking which step was the first at the root.
-/
namespace Consfree
variable [Setting]

def IsConstructed (t : Term) : Prop :=
  ∃ c arguments, t = .fn c arguments ∧ IsConstructor system.rules c

def Reach (s u : Term) : Prop := s ⟶* u ∧ IsConstructed u

theorem Reach.after (reach : Reach t u) (steps : s ⟶* t) : Reach s u :=
  ⟨steps.trans reach.1, reach.2⟩

theorem IsData.isConstructed : IsData system.rules d → IsConstructed d
  | .fn constructor _ => ⟨_, _, rfl, constructor⟩

theorem IsData.reach (data : IsData system.rules d) : Reach d = (· = d) := by
  ext u
  refine ⟨fun ⟨steps, _⟩ => ?_, fun same => same.symm ▸ ⟨.refl, data.isConstructed⟩⟩
  cases steps with
  | refl => rfl
  | head step => exact (data.normal step).elim

/-- To reach a constructor, a call must use one of its rules. -/
theorem reach_call (defined : ¬ IsConstructor system.rules f) :
    Reach (.fn f ss) u ↔ ∃ rule ∈ rulesOf f, ∃ γ,
      Pointwise (· ⟶* ·) ss (rule.patterns.map (·.subst γ)) ∧ Reach (rule.right.subst γ) u := by
  constructor
  · rintro ⟨steps, constructed⟩
    generalize call : Term.fn f ss = s at steps
    induction steps generalizing ss with subst call
    | refl =>
      obtain ⟨_, _, ⟨⟩, constructor⟩ := constructed
      contradiction
    | head step rest ih =>
      obtain ⟨rule, member, γ, root, rfl, rfl⟩ | ⟨_, rfl, inside, _⟩ := step.root_or_inside
      · exact ⟨rule, mem_rulesOf.2 ⟨member, root⟩, γ, Steps.each_refl, rest, constructed⟩
      · obtain ⟨rule, member, γ, later, reach⟩ := ih constructed rfl
        exact ⟨rule, member, γ, Steps.each_trans inside later, reach⟩
  · rintro ⟨rule, member, γ, inside, reach⟩
    obtain ⟨present, rfl⟩ := mem_rulesOf.1 member
    exact reach.after ((Steps.arguments inside).trans
      (.single (by simpa [Rule.left] using Step.rule γ present)))

/-! ## β at the head -/

/-- `s · t₁ · … · tₙ`. -/
def Term.apply (s : Term) : List Term → Term
  | [] => s
  | t :: rest => (s.app t).apply rest

omit [Setting] in
@[simp] theorem Term.subst_apply {s : Term} :
    (s.apply ts).subst γ = (s.subst γ).apply (ts.map (·.subst γ)) := by
  induction ts generalizing s <;> simp_all [apply]

omit [Setting] in
@[simp] theorem occurs_apply {s : Term} :
    Occurs x (s.apply ts) ↔ Occurs x s ∨ ∃ t ∈ ts, Occurs x t := by
  induction ts generalizing s <;> simp_all [Term.apply, or_assoc]

/-- The first term has a β-redex at its head, and contracting it gives the second. -/
inductive HeadBeta : Term → Term → Prop
  | here : HeadBeta (.app (.lam s) t) (s.subst (forBinder t))
  | app : HeadBeta s t → HeadBeta (.app s u) (.app t u)

omit [Setting] in
theorem HeadBeta.apply (beta : HeadBeta s t) : HeadBeta (s.apply us) (t.apply us) := by
  induction us generalizing s t with
  | nil => exact beta
  | cons _ _ ih => exact ih beta.app

/-- Any other step can wait until after that one. -/
theorem HeadBeta.commute (beta : HeadBeta s t) (step : Step system.rules s s') :
    s' = t ∨ ∃ t', HeadBeta s' t' ∧ t ⟶* t' := by
  induction beta generalizing s' with
  | @here body argument =>
    generalize redex : Term.app (.lam body) argument = s at step
    cases step <;> simp [Rule.left] at redex <;> obtain ⟨function, rfl⟩ := redex
    case beta => exact .inl (by rw [function])
    case appLeft inner =>
      cases inner <;> simp [Rule.left] at function
      exact .inr ⟨_, .here, function ▸ .single (Step.subst ‹_›)⟩
    case appRight inner =>
      subst function
      refine .inr ⟨_, .here, .subst fun x _ => ?_⟩
      rcases x with _ | _ | _
      · exact .refl
      · exact .single inner
      · exact .refl
  | @app function _ argument beta ih =>
    generalize redex : Term.app function argument = s at step
    cases step <;> simp [Rule.left] at redex <;> obtain ⟨rfl, rfl⟩ := redex
    case beta => cases beta
    case appLeft inner =>
      obtain rfl | ⟨_, beta, steps⟩ := ih inner
      · exact .inl rfl
      · exact .inr ⟨_, beta.app, steps.map (Term.app · _) .appLeft⟩
    case appRight inner => exact .inr ⟨_, beta.app, .single (.appRight inner)⟩

theorem HeadBeta.reach (beta : HeadBeta s t) : Reach s = Reach t := by
  ext u
  constructor
  · rintro ⟨steps, constructed⟩
    induction steps generalizing t with
    | refl =>
      obtain ⟨_, _, rfl, _⟩ := constructed
      cases beta
    | head step rest ih =>
      obtain rfl | ⟨_, beta, steps⟩ := beta.commute step
      · exact ⟨rest, constructed⟩
      · exact (ih beta constructed).after steps
  · refine fun reach => reach.after (.single ?_)
    clear reach
    induction beta with
    | here => exact .beta
    | app _ ih => exact .appLeft ih

end Consfree
