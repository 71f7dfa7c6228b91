import Consfree.Lowering.Blueprint
/-!
# Simulations

Every pass is proved by `Agrees.of_simulation`: it relates snapshots of its source `M` to snapshots
of its result `N`, and shows that they are related again after one step of `N` and some of `M`.
-/
namespace Consfree.Lowering
open Blueprint

variable {Q Γ Q' Γ' Q'' Γ'' : Type}

/-- `M` from `c` and `N` from `d` give the same verdict, or both give none, and `N` takes at most
`added` steps more. -/
structure Agrees (M : Blueprint Q Γ) (c : Snapshot Q Γ) (N : Blueprint Q' Γ') (d : Snapshot Q' Γ')
    (added : Int) : Prop where
  forward {steps verdict} : M.Stops c steps verdict →
    ∃ counted : Nat, counted ≤ steps + added ∧ N.Stops d counted verdict
  backward {counted verdict} : N.Stops d counted verdict → ∃ steps, M.Stops c steps verdict

/-- What a pass must show. -/
def Blueprint.Lowers (M : Blueprint Q Γ) (N : Blueprint Q' Γ') (added : Nat) : Prop :=
  ∀ word, Agrees M (M.initial word) N (N.initial word) added

/-- `later` has the verdict of `c`, and is nearer to it. -/
abbrev Blueprint.Advances (M : Blueprint Q Γ) (c later : Snapshot Q Γ) : Prop :=
  Agrees M c M later (-1)

variable {M : Blueprint Q Γ} {N : Blueprint Q' Γ'} {K : Blueprint Q'' Γ''}

theorem Blueprint.Step.advances (step : M.Step c next) : M.Advances c next where
  forward stops :=
    have ⟨fewer, _, rest⟩ := stops.after step
    ⟨fewer, by omega, rest⟩
  backward stops := ⟨_, .later step stops⟩

theorem Blueprint.neverStops_of_cycle (cycle : M.Advances c c) : M.NeverStops c := by
  intro steps verdict stops
  induction steps using Nat.strongRecOn with | ind steps earlier
  obtain ⟨fewer, _, again⟩ := cycle.forward stops
  exact earlier fewer (by omega) again

namespace Agrees

theorem refl : Agrees M c M c 0 where
  forward stops := ⟨_, by omega, stops⟩
  backward stops := ⟨_, stops⟩

theorem trans (first : Agrees M c N d a) (second : Agrees N d K e b)
    (sum : a + b ≤ added := by omega) : Agrees M c K e added where
  forward stops :=
    have ⟨_, _, between⟩ := first.forward stops
    have ⟨counted, _, last⟩ := second.forward between
    ⟨counted, by omega, last⟩
  backward stops := (second.backward stops).elim fun _ => first.backward

/-- `N` may begin with a step of its own. -/
theorem step_back (agrees : Agrees M c N next a) (step : N.Step d next)
    (sum : a + 1 ≤ added := by omega) : Agrees M c N d added where
  forward stops :=
    have ⟨counted, _, rest⟩ := agrees.forward stops
    ⟨counted + 1, by omega, .later step rest⟩
  backward stops := (stops.after step).elim fun _ rest => agrees.backward rest.2

theorem of_neverStops (source : M.NeverStops c) (target : N.NeverStops d) :
    Agrees M c N d added where
  forward stops := (source _ _ stops).elim
  backward stops := (target _ _ stops).elim

theorem of_fallen (source : ¬ M.OnTape c) (target : ¬ N.OnTape d) : Agrees M c N d added :=
  of_neverStops (fun _ _ stops => source stops.onTape) (fun _ _ stops => target stops.onTape)

theorem neverStops (agrees : Agrees M c N d added) (target : N.NeverStops d) : M.NeverStops c :=
  fun _ _ stops => (agrees.forward stops).elim fun _ rest => target _ _ rest.2

theorem of_no_rule (onTape : M.OnTape c) (stillOnTape : N.OnTape d)
    (source : M.rule c.state (c.cells c.head) = none)
    (target : N.rule d.state (d.cells d.head) = none)
    (verdict : M.accepts c.state = N.accepts d.state) (enough : 0 ≤ added := by omega) :
    Agrees M c N d added where
  forward stops := ⟨0, by omega, stops.of_no_rule source ▸ verdict ▸ .now stillOnTape target⟩
  backward stops := ⟨0, stops.of_no_rule target ▸ verdict ▸ .now onTape source⟩

end Agrees

/-- What becomes of two related snapshots. -/
inductive Progress (M : Blueprint Q Γ) (N : Blueprint Q' Γ')
    (Related : Snapshot Q Γ → Snapshot Q' Γ' → Prop) (added : Int)
    (c : Snapshot Q Γ) (d : Snapshot Q' Γ') : Prop
  | ends : Agrees M c N d added → Progress M N Related added c d
  | continues {c' d'} : M.Advances c c' → N.Step d d' → Related c' d' →
      Progress M N Related added c d

theorem Agrees.of_simulation {Related : Snapshot Q Γ → Snapshot Q' Γ' → Prop}
    (progress : ∀ {c d}, Related c d → Progress M N Related added c d) (related : Related c d) :
    Agrees M c N d added where
  forward {steps _} stops := by
    induction steps using Nat.strongRecOn generalizing c d with | ind steps earlier
    rcases progress related with agrees | ⟨advances, step, stillRelated⟩
    · exact agrees.forward stops
    · obtain ⟨fewer, _, rest⟩ := advances.forward stops
      obtain ⟨counted, _, simulated⟩ := earlier fewer (by omega) stillRelated rest
      exact ⟨counted + 1, by omega, .later step simulated⟩
  backward {counted _} stops := by
    induction counted using Nat.strongRecOn generalizing c d with | ind counted earlier
    rcases progress related with agrees | ⟨advances, step, stillRelated⟩
    · exact agrees.backward stops
    · obtain ⟨fewer, less, rest⟩ := stops.after step
      obtain ⟨_, simulated⟩ := earlier fewer less stillRelated rest
      exact advances.backward simulated

theorem Blueprint.Lowers.refl : M.Lowers M 0 := fun _ => .refl

theorem Blueprint.Lowers.trans (first : M.Lowers N a) (second : N.Lowers K b) :
    M.Lowers K (a + b) :=
  fun word => (first word).trans (second word)

end Consfree.Lowering
