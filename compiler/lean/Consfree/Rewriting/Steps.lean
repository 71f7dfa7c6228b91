import Consfree.Rewriting.Pointwise
import Consfree.Rewriting.Substitution
/-! # Reduction, in any system -/
namespace Consfree
variable {R : List Rule}

theorem Step.subst (step : Step R s t) : Step R (s.subst γ) (t.subst γ) := by
  induction step generalizing γ with
  | rule δ member =>
    rw [Term.subst_subst, Term.subst_subst]
    exact .rule _ member
  | @beta s t =>
    have commute : (s.subst (forBinder t)).subst γ =
        (s.subst (underBinder γ)).subst (forBinder (t.subst γ)) := by
      rw [Term.subst_subst, Term.subst_subst]
      congr
      funext x
      rcases x with _ | _ | _ <;> simp
    simpa only [commute, Term.subst] using Step.beta
  | argument _ ih => simpa using .argument ih
  | appLeft _ ih => simpa using .appLeft ih
  | appRight _ ih => simpa using .appRight ih
  | lam _ ih => simpa using .lam ih

namespace Steps

theorem single (step : Step R s t) : Steps R s t := .head step .refl

theorem trans (first : Steps R s t) (second : Steps R t u) : Steps R s u := by
  induction first with
  | refl => exact second
  | head step _ ih => exact .head step (ih second)

theorem map (context : Term → Term) (closed : ∀ {s t}, Step R s t → Step R (context s) (context t))
    (steps : Steps R s t) : Steps R (context s) (context t) := by
  induction steps with
  | refl => exact .refl
  | head step _ ih => exact .head (closed step) ih

theorem each_refl : Pointwise (Steps R) terms terms := Pointwise.same.2 fun _ _ => .refl

theorem each_trans (first : Pointwise (Steps R) ss ts) (second : Pointwise (Steps R) ts us) :
    Pointwise (Steps R) ss us := by
  induction first generalizing us with
  | nil => exact second
  | cons head _ ih =>
    obtain _ | ⟨next, rest⟩ := second
    exact .cons (head.trans next) (ih rest)

theorem arguments (each : Pointwise (Steps R) ss ts) : Steps R (.fn f ss) (.fn f ts) := by
  suffices ∀ before, Steps R (.fn f (before ++ ss)) (.fn f (before ++ ts)) from this []
  induction each with intro before
  | nil => exact .refl
  | @cons _ t ss _ head _ ih =>
    refine (head.map (fun s => .fn f (before ++ s :: ss)) .argument).trans ?_
    simpa using ih (before ++ [t])

theorem subst {t : Term} (each : ∀ x, Occurs x t → Steps R (γ x) (δ x)) :
    Steps R (t.subst γ) (t.subst δ) := by
  induction t generalizing γ δ with simp only [Term.subst]
  | var x => exact each x .var
  | fn f terms ih =>
    refine arguments ?_
    simpa using fun s member => ih s member fun x occurs => each x (.fn member occurs)
  | app s t left right =>
    exact ((left fun x => each x ∘ .appLeft).map (.app · _) .appLeft).trans
      ((right fun x => each x ∘ .appRight).map (.app _) .appRight)
  | lam s ih =>
    have lifted x (occurs : Occurs x.shift s) : Steps R ((γ x).lift 0) ((δ x).lift 0) := by
      simpa only [Term.lift_eq_subst] using (each x (.lam occurs)).map _ .subst
    refine map .lam .lam <| ih fun
      | .free x, occurs => lifted (.free x) occurs
      | .bound 0, _ => .refl
      | .bound (i + 1), occurs => lifted (.bound i) occurs

end Steps

/-- A step from `f(s₁, …, sₙ)` is at the root, or inside. -/
theorem Step.root_or_inside (step : Step R (.fn f ss) t) :
    (∃ rule ∈ R, ∃ γ, rule.symbol = f ∧ ss = rule.patterns.map (·.subst γ) ∧
      t = rule.right.subst γ) ∨
    ∃ ts, t = .fn f ts ∧ Pointwise (Steps R) ss ts ∧ ∃ s ∈ ss, ∃ t, Step R s t := by
  generalize call : Term.fn f ss = s at step
  cases step <;> simp [Rule.left] at call
  case rule member => exact .inl ⟨_, member, _, call.1.symm, call.2, rfl⟩
  case argument inner =>
    obtain ⟨rfl, rfl⟩ := call
    exact .inr ⟨_, rfl, Steps.each_refl.append (.cons (.single inner) Steps.each_refl),
      _, by simp, _, inner⟩

theorem IsData.normal (data : IsData R d) : ¬ Step R d t := by
  induction data generalizing t with | fn constructor _ ih =>
  intro step
  obtain ⟨rule, member, _, root, _⟩ | ⟨_, _, _, s, member, _, step⟩ := step.root_or_inside
  · exact constructor rule member root
  · exact ih s member step

end Consfree
