import Consfree.Counting.Module
import Consfree.Hypothesis
/-!
# A module that is assumed to count

`System.Counts` says what `CountingModule` does, without the library's words. So a module that is
assumed composes with those that are proved, and a proof for its rules discharges the hypothesis.
-/
namespace Consfree
variable [Prelude]

/-- The operations of a module whose rules are not looked at. -/
structure Assumed (module : Interface) (σ : Shape) extends Operations σ where
  noEnds : knowsItsEnds = false
  arities : σ.map (·.arity) = module.arities
  symbols : [seed.symbols, pred.symbols, suc.symbols, inv.symbols, [zero.symbol, equal.symbol]] =
    [module.seed, module.pred, module.suc, module.inv, [module.zero, module.equal]]

/-- The two ways to say what the number `m` is agree. -/
private structure Agree (module : Interface) (allows : Representation) (m : Nat)
    (meaning : Meaning) : Prop where
  arities : meaning.map (·.arity) = module.arities
  each : ∀ (i : Nat) one, meaning[i]? = some one → one.allows = allows m i

omit [Prelude] in
private theorem apply_eq {s : Term} : s.apply arguments = arguments.foldl .app s := by
  induction arguments generalizing s <;> simp_all [Term.apply]

private theorem reach_eq : Reach = system.Reaches := rfl

private theorem Agree.pointwise {module allows m meaning} (agree : Agree module allows m meaning)
    {items : List α} {term : α → List Term → Term} :
    Pointwise (fun a one => ∀ further, Behaves further (term a further) one) items meaning ↔
    items.length = module.arities.length ∧
      ∀ (i : Nat) a arguments, items[i]? = some a → module.arities[i]? = some arguments.length →
        allows m i arguments (system.Reaches (term a arguments)) := by
  simp only [← agree.arities, List.length_map, List.getElem?_map, Option.map_eq_some_iff]
  constructor
  · refine fun all => ⟨all.length, fun i a arguments found ⟨one, place, arity⟩ => ?_⟩
    obtain ⟨_, same, behaves⟩ := all.get place
    obtain ⟨⟩ := found.symm.trans same
    exact agree.each i one place ▸ behaves arguments arity.symm
  · refine fun ⟨length, all⟩ => .of_get length fun i a one found place further arity => ?_
    exact agree.each i one place ▸ all i a further found ⟨one, place, arity.symm⟩

private theorem Agree.means {module allows m meaning} (agree : Agree module allows m meaning) :
    Means tuple meaning ↔ system.IsNumber module allows tuple m := by
  simp only [Means, apply_eq]
  exact agree.pointwise (term := fun s further => further.foldl .app s)

private theorem Agree.computes {module allows m meaning} (agree : Agree module allows m meaning)
    {f : Function σ} (shape : σ.map (·.arity) = module.arities) :
    Computes f inputs meaning ↔
      ∀ terms, Means terms inputs.flatten → system.Gives module allows f.symbols terms m := by
  have length : σ.length = meaning.length := by
    simpa using congrArg List.length (shape.trans agree.arities.symm)
  constructor
  · intro computes terms means i arguments arity
    simp only [← agree.arities, List.getElem?_map, Option.map_eq_some_iff] at arity
    obtain ⟨one, place, arity⟩ := arity
    obtain ⟨_, found, behaves⟩ := (computes.behaves terms means arguments).get place
    simp [Function.getElem?_components] at found
    obtain ⟨_, rfl⟩ := found
    exact agree.each i one place ▸ behaves arity.symm
  · refine fun gives => ⟨agree.arities.trans shape.symm, fun terms means further => ?_⟩
    refine .of_get (by simp [Function.components, length]) fun i _ one found place arity => ?_
    simp [Function.getElem?_components] at found
    obtain ⟨_, rfl⟩ := found
    exact agree.each i one place ▸ gives terms means i further
      (by simp [← agree.arities, place, arity])

private theorem computes_truth {f : Function .bool} {p : Prop} [Decidable p] :
    Computes f inputs (truth p) ↔ ∀ terms, Means terms inputs.flatten →
      system.Denotes (.fn f.symbol terms) (system.verdict p) := by
  by_cases holds : p <;>
    simp [truth, value, Computes.anyOf_iff, isData_verdict, System.Denotes, reach_eq, holds]

private theorem means_cs [Input] : Means terms (cs ++ rest) ↔
    ∃ s x, terms = s :: x ∧ system.Denotes s (system.word Input.word) ∧ Means x rest := by
  constructor
  · intro means
    obtain ⟨_, x, rfl, word, others⟩ := Pointwise.split means
    obtain ⟨s, rfl, reach, _⟩ := means_value.1 word
    exact ⟨s, x, rfl, reach, others⟩
  · rintro ⟨s, x, rfl, reach, others⟩
    exact Pointwise.append (means_value.2 ⟨s, rfl, reach, isData_word Input.spelt⟩) others

/-- The inputs of an operation: the word, and then numbers. -/
private theorem for_inputs [Input] {p : List Term → Prop} :
    (∀ terms, Means terms (cs :: numbers).flatten → p terms) ↔
    ∀ s, system.Denotes s (system.word Input.word) → ∀ x, Means x numbers.flatten → p (s :: x) := by
  simp only [List.flatten_cons, means_cs]
  exact ⟨fun all s word x means => all _ ⟨s, x, rfl, word, means⟩,
    fun all _ ⟨s, x, same, word, means⟩ => same ▸ all s word x means⟩

private theorem for_two {p : List Term → Prop} :
    (∀ terms, Means terms (first ++ second) → p terms) ↔
    ∀ x y, Means x first → Means y second → p (x ++ y) :=
  ⟨fun all _ _ left right => all _ (Pointwise.append left right), fun all _ means =>
    have ⟨x, y, same, left, right⟩ := Pointwise.split means
    same ▸ all x y left right⟩

namespace Assumed
variable {module : Interface} {P : Nat → Nat}

/-- The laws in the library's words, and in those of the hypothesis. -/
private theorem laws_iff [Input] (π : Assumed module σ) {number : Nat → Meaning} {P : Nat}
    (agree : ∀ m, Agree module allows m (number m)) :
    Computes π.seed [cs] (number (P - 1)) ∧
    (∀ m < P, Computes π.zero [cs, number m] (truth (m = 0))) ∧
    (∀ m < P, Computes π.pred [cs, number m] (number (m - 1))) ∧
    (∀ m < P, Computes π.suc [cs, number m] (number (min (m + 1) (P - 1)))) ∧
    (∀ m < P, Computes π.inv [cs, number m] (number (P - 1 - m))) ∧
    (∀ m < P, ∀ k < P, Computes π.equal [cs, number m, number k] (truth (m = k))) ↔
    ∀ s, system.Denotes s (system.word Input.word) → system.Laws module allows s P := by
  have symbols := π.symbols
  simp only [List.cons.injEq, and_true] at symbols
  simp only [(agree _).computes π.arities, computes_truth, for_inputs]
  simp only [List.flatten_cons, List.flatten_nil, List.append_nil, for_two, (agree _).means, symbols]
  constructor
  · exact fun ⟨seed, zero, pred, suc, inv, equal⟩ s word =>
      ⟨seed s word [] .nil, (zero · · s word), (pred · · s word), (suc · · s word),
        (inv · · s word), (equal · · · · s word)⟩
  · exact fun laws => ⟨fun s word _ none => by cases none; exact (laws s word).seed,
      fun m within s word => (laws s word).zero m within,
      fun m within s word => (laws s word).pred m within,
      fun m within s word => (laws s word).suc m within,
      fun m within s word => (laws s word).inv m within,
      fun m first k second s word => (laws s word).equal m first k second⟩

/-- The hypothesis makes it a module like any other. -/
noncomputable def counts [Input] (π : Assumed module σ) (assumed : system.Counts module P) :
    CountingModule π.toOperations (P Input.word.length) := Classical.choice <| by
  obtain ⟨positive, allows, laws⟩ := assumed Input.word Input.spelt
  let number m : Meaning := module.arities.mapIdx fun i arity => ⟨arity, allows m i⟩
  have agree m : Agree module allows m (number m) :=
    ⟨List.ext_getElem (by simp [number]) (by simp [number]), by grind⟩
  obtain ⟨seed, zero, pred, suc, inv, equal⟩ := (π.laws_iff agree).2 laws
  exact ⟨{
    number, positive, seed, zero, pred, suc, inv
    arities m := (agree m).arities.trans π.arities.symm
    equal m k first second := equal m first k second
    first := by simp [π.noEnds]
    islast := by simp [π.noEnds] }⟩

/-- It asks no more than the library proves of its own modules. -/
theorem discharge (π : Assumed module σ)
    (counter : ∀ [Input], CountingModule π.toOperations (P Input.word.length)) :
    system.Counts module P := fun word spelt => by
  let _ : Input := ⟨word, spelt⟩
  let allows : Representation := fun m i => (counter.number m)[i]?.elim (fun _ _ => True) (·.allows)
  have agree m : Agree module allows m (counter.number m) :=
    ⟨(counter.arities m).trans π.arities, fun i one place => by simp [allows, place]⟩
  exact ⟨counter.positive, allows, (π.laws_iff agree).1 ⟨counter.seed, counter.zero, counter.pred,
    counter.suc, counter.inv, fun m first k second => counter.equal m k first second⟩⟩

end Assumed
end Consfree
