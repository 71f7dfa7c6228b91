import Consfree.Claims
import Consfree.Lowering.Dictionary
import Consfree.Lowering.Fold
import Consfree.Lowering.Reach
/-!
# Lowering

Each pass is a function on blueprints, with a theorem that says how many steps it can add. The kind
of tape decides how a machine comes onto the paper's tape:

| Tape | Passes | Theorem | Steps added |
|---|---|---|---|
| paper | none | `Lowers.refl` | 0 |
| one-way | `markEdge`, `addStartMove` | `Occurring.lowers` | 1 |
| two-way, near the word | `addStartMove` | `Reach.lowers` | 1 |
| two-way | `fold` | `fold_lowers` | 1 |

Then `mergeStays` adds no step, and missing rules at most one. A `Dictionary` shows that the outcome
is the lowered machine.
-/
namespace Consfree.Lowering
open Blueprint

variable {M lowered : Machine} {index loweredIndex : Index Transition}

theorem Occurring.lowers (sets : Occurring) (covers : index.Covers Transition.state M.transitions)
    (oneWay : M.kind = .oneWay) (checked : sets.check M) :
    (M.blueprint index).Lowers
      ((M.blueprint index).markEdge.addStartMove fun state =>
        hasBit sets.working (state.getD M.start)) 1 :=
  (markEdge_lowers oneWay).trans <|
    addStartMove_lowers rfl (markEdge_staysNearTheWord oneWay (sets.worksOnlyIn covers checked))

theorem Reach.lowers (reach : Reach M index) (covers : index.Covers Transition.state M.transitions)
    (twoWay : M.kind = .twoWay) (start : reach.checkStart)
    (margins : Below reach.checkMargin reach.symbolCount) :
    (M.blueprint index).Lowers ((M.blueprint index).addStartMove (hasBit index.keys)) 1 :=
  addStartMove_lowers twoWay (staysNearTheWord covers twoWay start margins)

/-- The whole of a lowering, given the passes that lead to the paper's tape. -/
theorem Dictionary.lowersTo {Q Γ : Type} [DecidableEq Q] [DecidableEq Γ] {placed : Blueprint Q Γ}
    (dictionary : Dictionary placed lowered loweredIndex)
    (covers : index.Covers Transition.state M.transitions)
    (coversLowered : loweredIndex.Covers Transition.state lowered.transitions)
    (oneTape : M.hasBlueprint && lowered.hasBlueprint)
    (places : (M.blueprint index).Lowers placed first) (kind : placed.kind = lowered.kind)
    (states : Below dictionary.checkState stateCount)
    (frame : dictionary.checkFrame (M.letters.map (·.1)) stateCount) :
    M.LowersTo lowered (first + dictionary.added) := by
  rw [Bool.and_eq_true] at oneTape
  have agrees {word} (spelt : word ⊆ M.letters.map (·.1)) :=
    (places.trans mergeStays_lowers word).trans
      (dictionary.agrees coversLowered kind frame states spelt) (Int.le_refl _)
  constructor <;> simp only [halts_iff covers oneTape.1, halts_iff coversLowered oneTape.2]
  · intro word spelt steps verdict stops
    obtain ⟨counted, _, simulated⟩ := (agrees spelt).forward stops
    exact ⟨counted, by omega, simulated⟩
  · exact fun word spelt _ _ => (agrees spelt).backward

end Consfree.Lowering
