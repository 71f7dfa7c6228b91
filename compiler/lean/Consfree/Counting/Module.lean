import Consfree.Logic.Calls
/-! # Definition 15: counting modules -/
namespace Consfree

/-- The system, with the helpers that every module may call. One that it lacks may be anything. -/
class Prelude extends Setting where
  (ifBool ifString : Symbol)
  (and not iff empty eqLen eqLen' : Function (sort ifBool))
  (tl drop : Function (sort ifString))

variable [Prelude]

abbrev Shape.bool : Shape := sort Prelude.ifBool
abbrev Shape.string : Shape := sort Prelude.ifString

/-- The word that is being decided. -/
class Input where
  word : List Letter
  spelt : word ⊆ system.alphabet

/-- The first argument of every operation. -/
abbrev cs [Input] : Meaning := string Input.word

/-- The designated symbols of a module whose numbers have this shape. -/
structure Operations (shape : Shape) where
  (seed pred suc inv : Function shape)
  (zero equal : Function .bool)
  /-- Whether it has `first` and `islast`, as the growing modules do. -/
  knowsItsEnds := false
  first : Function shape := ⟨[]⟩
  islast : Function .bool := ⟨[]⟩

namespace Operations

@[simp] abbrev shape (_ : Operations σ) : Shape := σ

/-- `[0]`. -/
def least (π : Operations σ) (cs : Expression) : Expression :=
  if π.knowsItsEnds then π.first.call [cs] else π.inv.call [cs, π.seed.call [cs]]

/-- `[n = last]`. -/
def isGreatest (π : Operations σ) (cs n : Expression) : Expression :=
  if π.knowsItsEnds then π.islast.call [cs, n] else π.equal.call [cs, n, π.seed.call [cs]]

end Operations

/-- Definition 15, for one input: `π` counts from 0 to `P - 1`.

The tuples that mean `number m` are those that the paper puts in `A` and gives the value `m`. The
paper derives `equal`, which our modules define for themselves. -/
structure CountingModule [Input] (π : Operations σ) (P : Nat) where
  number : Nat → Meaning
  positive : 0 < P
  arities m : (number m).map (·.arity) = σ.map (·.arity)
  seed : Computes π.seed [cs] (number (P - 1))
  zero m : m < P → Computes π.zero [cs, number m] (truth (m = 0))
  pred m : m < P → Computes π.pred [cs, number m] (number (m - 1))
  suc m : m < P → Computes π.suc [cs, number m] (number (min (m + 1) (P - 1)))
  inv m : m < P → Computes π.inv [cs, number m] (number (P - 1 - m))
  equal m k : m < P → k < P → Computes π.equal [cs, number m, number k] (truth (m = k))
  first : π.knowsItsEnds → Computes π.first [cs] (number 0)
  islast m : π.knowsItsEnds → m < P → Computes π.islast [cs, number m] (truth (m = P - 1))

namespace CountingModule
variable [Input] {π : Operations σ} (counter : CountingModule π P)

attribute [simp] arities

@[simp] theorem length : (counter.number m).length = σ.length := by
  simpa only [List.length_map] using congrArg List.length (counter.arities m)

theorem pred_succ (within : m + 1 < P) :
    Computes π.pred [cs, counter.number (m + 1)] (counter.number m) :=
  counter.pred (m + 1) within

theorem suc_of_lt (within : m + 1 < P) :
    Computes π.suc [cs, counter.number m] (counter.number (m + 1)) :=
  Nat.min_eq_left (Nat.le_sub_one_of_lt within) ▸ counter.suc m (by omega)

theorem least (input : Evaluates .argument Γ e cs) :
    Evaluates position Γ (π.least e) (counter.number 0) := by
  unfold Operations.least
  split
  · exact .call (.cons input .nil) (counter.first ‹_›)
  · have inv := Nat.sub_self _ ▸ counter.inv (P - 1) (Nat.sub_one_lt_of_lt counter.positive)
    exact .call (.cons input (.cons (.call (.cons input .nil) counter.seed) .nil)) inv

theorem isGreatest (input : Evaluates .argument Γ e cs)
    (operand : Evaluates .argument Γ n (counter.number m)) (within : m < P) :
    Evaluates position Γ (π.isGreatest e n) (truth (m = P - 1)) := by
  unfold Operations.isGreatest
  split
  · exact .call (.cons input (.cons operand .nil)) (counter.islast m ‹_› within)
  · exact .call (.cons input (.cons operand (.cons (.call (.cons input .nil) counter.seed) .nil)))
      (counter.equal m _ within (by omega))

/-! ## Functions on numbers -/

/-- A function that gives the truth of `p k` on any terms that mean `k`. This is a logical
relation, so what is proved of it holds at every order. -/
def predicate (p : Nat → Prop) : Meaning :=
  [⟨σ.length, fun operand reached => ∀ k < P, Means operand (counter.number k) →
    ∀ answer ∈ truth (p k), answer.allows [] reached⟩]

@[simp] theorem predicate_arities : (counter.predicate p).map (·.arity) = [σ.length] := rfl
@[simp] theorem predicate_length : (counter.predicate p).length = 1 := rfl

theorem predicate_congr (same : ∀ k < P, p k ↔ q k) :
    counter.predicate p = counter.predicate q := by
  unfold predicate
  congr
  funext operand reached
  exact forall_congr fun k => forall_congr fun within => by rw [same k within]

/-- `F · [k]`. -/
theorem app (function : Evaluates .argument Γ F (counter.predicate p))
    (operand : Evaluates .argument Γ e (counter.number k)) (within : k < P) :
    Evaluates position Γ (.app F e) (truth (p k)) := .of_means fun sound γ left instances => by
  rw [Expression.isSound, Bool.and_eq_true] at sound
  have function := function.holds sound.1 γ left instances
  have operand := operand.holds sound.2 γ left instances
  simp only [Expression.terms]
  generalize F.terms left = terms at function
  obtain _ | ⟨t, _ | _⟩ := terms <;> simp [Means, predicate] at function
  refine means_anyOf.2 ⟨_, rfl, ?_⟩
  simpa [truth, value, anyOf] using function _ (by simpa using operand.length) k within operand

/-- The paper's `f[s]`, from the rules for `f(s, [k])`. -/
theorem curry {f : Function [⟨σ.length, ι⟩]}
    (each : ∀ k < P, Computes f.uncurried (inputs ++ [counter.number k]) (truth (p k))) :
    Computes f inputs (counter.predicate p) where
  arities := rfl
  behaves terms means further := .cons (fun _ k within operand => by
    have all : Means (terms ++ further) (inputs ++ [counter.number k]).flatten := by
      simpa [Means] using Pointwise.append means operand
    simpa [truth, value, anyOf, Function.uncurried, Function.symbol] using
      Computes.anyOf_iff.1 (each k within) _ all) .nil

end CountingModule
end Consfree
