import Consfree.Logic.Scheme
/-!
# What terms and functions mean

A term of a sort means the set of data that it reaches. A term of a higher type means what it
reaches on further arguments. No proof that uses these meanings need know how many terms a number
has, or meet a λ.
-/
namespace Consfree

/-- The meaning of one term: what it may reach when it is applied to `arity` arguments. -/
structure Component where
  arity : Nat
  allows : List Term → (Term → Prop) → Prop

/-- The meaning of a tuple. -/
abbrev Meaning := List Component

variable [Setting]

/-- `applied`, which is a term applied to `further`, reaches what the component allows. -/
def Behaves (further : List Term) (applied : Term) (component : Component) : Prop :=
  further.length = component.arity → component.allows further (Reach applied)

def Means (terms : List Term) (meaning : Meaning) : Prop :=
  Pointwise (fun t component => ∀ further, Behaves further (t.apply further) component)
    terms meaning

theorem means_iff : Means terms meaning ↔
    ∀ further, Pointwise (Behaves further) (terms.map (·.apply further)) meaning := by
  induction terms generalizing meaning <;> cases meaning <;> simp_all [Means, forall_and]

/-- One term that reaches exactly the data in `S`. -/
def anyOf (S : Term → Prop) : Meaning :=
  [⟨0, fun _ reached => reached = S ∧ ∀ d, S d → IsData system.rules d⟩]

def value (d : Term) : Meaning := anyOf (· = d)

/-- A term that loops or is stuck. -/
def nothing : Meaning := anyOf fun _ => False

open Classical in
/-- `true` if `p` holds, and otherwise `false`. -/
noncomputable def truth (p : Prop) : Meaning := value (system.verdict p)

def string (word : List Letter) : Meaning := value (system.word word)

@[simp] theorem anyOf_arities : (anyOf S).map (·.arity) = [0] := rfl
@[simp] theorem value_arities : (value d).map (·.arity) = [0] := rfl
@[simp] theorem nothing_arities : nothing.map (·.arity) = [0] := rfl
@[simp] theorem truth_arities : (truth p).map (·.arity) = [0] := rfl
@[simp] theorem string_arities : (string word).map (·.arity) = [0] := rfl
@[simp] theorem anyOf_length : (anyOf S).length = 1 := rfl
@[simp] theorem value_length : (value d).length = 1 := rfl
@[simp] theorem nothing_length : nothing.length = 1 := rfl
@[simp] theorem truth_length : (truth p).length = 1 := rfl
@[simp] theorem string_length : (string word).length = 1 := rfl

theorem truth_pos (holds : p) : truth p = value (.fn system.true []) := by
  simp [truth, System.verdict, holds]

theorem truth_neg (fails : ¬ p) : truth p = value (.fn system.false []) := by
  simp [truth, System.verdict, fails]

theorem truth_congr (same : p ↔ q) : truth p = truth q := by rw [same]

@[simp] theorem ite_truth {_ : Decidable p} :
    (if p then truth q else truth r) = truth (if p then q else r) := by
  split <;> rfl

theorem means_anyOf : Means terms (anyOf S) ↔
    ∃ t, terms = [t] ∧ Reach t = S ∧ ∀ d, S d → IsData system.rules d := by
  rcases terms with _ | ⟨t, _ | _⟩ <;> simp [Means, anyOf, Behaves, Term.apply]

theorem means_value :
    Means terms (value d) ↔ ∃ t, terms = [t] ∧ Reach t = (· = d) ∧ IsData system.rules d := by
  simp [value, means_anyOf]

theorem IsData.means (data : IsData system.rules d) : Means [d] (value d) :=
  means_value.2 ⟨_, rfl, data.reach, data⟩

/-- On any arguments that mean `inputs`, `f` means `output`. -/
structure Computes (f : Function σ) (inputs : List Meaning) (output : Meaning) : Prop where
  arities : output.map (·.arity) = σ.map (·.arity)
  behaves : ∀ terms, Means terms inputs.flatten → ∀ further,
    Pointwise (Behaves further) (f.components.map fun (g, _) => .fn g (terms ++ further)) output

namespace Computes

/-- The same arguments, divided into other tuples. -/
theorem regroup (computes : Computes f inputs output)
    (same : inputs.flatten = others.flatten := by simp) :
    Computes f others output :=
  ⟨computes.arities, same ▸ computes.behaves⟩

theorem anyOf_iff {f : Function (sort ι)} : Computes f inputs (anyOf S) ↔
    ∀ terms, Means terms inputs.flatten →
      Reach (.fn f.symbol terms) = S ∧ ∀ d, S d → IsData system.rules d := by
  constructor
  · intro computes terms means
    simpa [Function.components, anyOf, Behaves] using computes.behaves terms means []
  · refine fun reach => ⟨rfl, fun terms means further => .cons (fun empty => ?_) .nil⟩
    simpa [List.eq_nil_of_length_eq_zero empty] using reach terms means

omit [Setting] in
theorem _root_.Consfree.Function.getElem?_components {f : Function σ} {i : Nat} :
    f.components[i]? = σ[i]?.map fun part => (f.symbol i, part.arity) := by
  cases found : σ[i]? <;> simp [Function.components, found]

theorem component {f : Function σ} (computes : Computes f inputs output) (i : Nat)
    (place : output[i]? = some one) : Computes (f.component i) inputs [one] := by
  have arity := congrArg (·[i]?) computes.arities
  refine ⟨by grind, fun terms means further => .cons ?_ .nil⟩
  obtain ⟨_, found, behaves⟩ := (computes.behaves terms means further).get place
  simp [Function.getElem?_components] at found
  obtain ⟨_, rfl⟩ := found
  exact behaves

theorem of_components {f : Function σ} (length : output.length = σ.length)
    (each : ∀ i one, output[i]? = some one → Computes (f.component i) inputs [one]) :
    Computes f inputs output where
  arities := List.ext_getElem (by simpa) fun i within _ => by
    have := (each i _ (List.getElem?_eq_getElem (by simpa using within))).arities
    grind
  behaves terms means further := by
    refine .of_get (by simp [Function.components, length]) fun i _ one found place => ?_
    obtain _ | ⟨behaves⟩ := (each i one place).behaves terms means further
    simp [Function.getElem?_components] at found
    exact found.2 ▸ behaves

end Computes
end Consfree
