import Consfree.Spec
/-!
# Definition 15, as a hypothesis

The library has no proof for a counting module that comes from a file. A claim about a system with
such a module assumes `System.Counts` for it, and this file adds to `Spec` all that that mentions.
-/
set_option autoImplicit false
namespace Consfree

/-- The symbols of a module's operations. One that gives a number has a symbol for each component. -/
structure Interface where
  /-- How many arguments each component of a number takes. -/
  arities : List Nat
  (seed pred suc inv : List Symbol)
  (zero equal : Symbol)

/-- Which tuples of terms have which value, said of each component by itself:
`allows m i arguments reached` tells whether component `i` of the number `m`, applied to the
arguments, may reach just those terms. -/
abbrev Representation := (m i : Nat) → (arguments : List Term) → (reached : Term → Prop) → Prop

namespace System
variable (system : System) (module : Interface) (allows : Representation)

/-- `s` reduces to `u`, which starts with a constructor. -/
def Reaches (s u : Term) : Prop :=
  Steps system.rules s u ∧ ∃ c arguments, u = .fn c arguments ∧ IsConstructor system.rules c

/-- `s` reaches `d` and nothing else. -/
def Denotes (s d : Term) : Prop := system.Reaches s = (· = d)

/-- The tuple is in the paper's set `A`, and has the value `m`. -/
def IsNumber (tuple : List Term) (m : Nat) : Prop :=
  tuple.length = module.arities.length ∧
  ∀ (i : Nat) s arguments, tuple[i]? = some s → module.arities[i]? = some arguments.length →
    allows m i arguments (system.Reaches (arguments.foldl .app s))

/-- The paper's `f[inputs]` is the number `m`. -/
def Gives (f : List Symbol) (inputs : List Term) (m : Nat) : Prop :=
  ∀ (i : Nat) arguments, module.arities[i]? = some arguments.length →
    allows m i arguments (system.Reaches (.fn (f.getD i 0) (inputs ++ arguments)))

/-- The laws, for the input `cs` and the numbers below `P`. -/
structure Laws (cs : Term) (P : Nat) : Prop where
  seed : system.Gives module allows module.seed [cs] (P - 1)
  zero : ∀ m < P, ∀ x, system.IsNumber module allows x m →
    system.Denotes (.fn module.zero (cs :: x)) (system.verdict (m = 0))
  pred : ∀ m < P, ∀ x, system.IsNumber module allows x m →
    system.Gives module allows module.pred (cs :: x) (m - 1)
  suc : ∀ m < P, ∀ x, system.IsNumber module allows x m →
    system.Gives module allows module.suc (cs :: x) (min (m + 1) (P - 1))
  inv : ∀ m < P, ∀ x, system.IsNumber module allows x m →
    system.Gives module allows module.inv (cs :: x) (P - 1 - m)
  equal : ∀ m < P, ∀ k < P, ∀ x y, system.IsNumber module allows x m →
    system.IsNumber module allows y k →
    system.Denotes (.fn module.equal (cs :: (x ++ y))) (system.verdict (m = k))

/-- Definition 15: on every word of `n` letters, the module counts from 0 to `P n - 1`. -/
def Counts (P : Nat → Nat) : Prop :=
  ∀ word ⊆ system.alphabet, 0 < P word.length ∧ ∃ allows, ∀ cs,
    system.Denotes cs (system.word word) → system.Laws module allows cs (P word.length)

end System
end Consfree
