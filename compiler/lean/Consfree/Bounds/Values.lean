import Consfree.Bounds.Arithmetic
import Consfree.Bounds.Polynomial
/-!
# The value of a potential

The tallies are given as a list, which has each as often as it counts.
-/
namespace Consfree.Bounds

@[simp] def Terms.value (tallies : List Tally) : Terms → Nat
  | zero => 0
  | term tally coefficient higher rest =>
    tallies.count tally * (coefficient + higher.value tallies) + rest.value tallies

def Potential.value (tallies : List Tally) (potential : Potential) : Nat :=
  potential.constant + potential.terms.value tallies

variable {tallies others : List Tally}

namespace Terms
variable {terms first second small large : Terms}

theorem value_perm (same : tallies.Perm others) : terms.value tallies = terms.value others := by
  induction terms <;> simp [same.count_eq, *]

private theorem add_term :
    (term tally coefficient higher rest).add (term other factor above later) =
    if tally.beq other then term tally (coefficient + factor) (higher.add above) (rest.add later)
    else if tally.ble other then
      term tally coefficient higher (rest.add (term other factor above later))
    else term other factor above ((term tally coefficient higher rest).add later) := by
  simp only [← bool_rec_eq]
  rfl

theorem value_add :
    (first.add second).value tallies = first.value tallies + second.value tallies := by
  induction first generalizing second with
  | zero => simp [add]
  | term tally _ _ _ higher rest =>
    induction second with
    | zero => rfl
    | term other _ _ _ _ later =>
      simp only [add_term, apply_ite (value tallies), value, higher, rest, later, Nat.beq_eq]
      split
      next same => simp only [same, Nat.mul_add]; omega
      split <;> omega

theorem value_cons : terms.value (raised :: tallies) =
    terms.value tallies + terms.gain raised + (terms.growth raised).value tallies := by
  induction terms with
  | zero => rfl
  | term tally coefficient higher rest inHigher inRest =>
    have gains : (term tally coefficient higher rest).gain raised =
        (if tally = raised then coefficient + higher.gain raised else 0) + rest.gain raised := by
      by_cases same : tally = raised <;> simp [gain, same]
    have grows : ((term tally coefficient higher rest).growth raised).value tallies =
        (term tally (higher.gain raised) (higher.growth raised) (rest.growth raised)).value tallies
        + if tally = raised then ((higher.growth raised).add higher).value tallies else 0 := by
      cases higher with
      | zero => simp [growth, gain, value_add]
      | term =>
        rw [growth]
        by_cases same : tally = raised <;> simp [growth, same, value_add]
    simp only [gains, grows, value, value_add, inHigher, inRest]
    by_cases same : tally = raised <;> simp [same, Ne.symm, Nat.mul_add, Nat.add_mul] <;> omega

theorem value_le {live : Nat} (atMost : small.atMost live large)
    (within : ∀ tally ∈ tallies, live.testBit tally) :
    small.value tallies ≤ large.value tallies := by
  induction small generalizing large with
  | zero => exact Nat.zero_le _
  | term tally coefficient higher rest inHigher inRest =>
    have meets {factor above later} (checked :
        (Bool.rec (Bool.rec (rest.atMost live later) false (hasBit live tally))
          (rest.atMost live later)
          (Bool.rec false (higher.atMost live above) (coefficient.ble factor)) : Bool)) :
        (term tally coefficient higher rest).value tallies ≤
          (term tally factor above later).value tallies := by
      have ⟨here, elsewhere⟩ : (coefficient ≤ factor ∧ higher.atMost live above ∨ tally ∉ tallies) ∧
          rest.atMost live later := by
        simp only [bool_rec_eq, hasBit_eq, Nat.ble_eq] at checked
        grind
      refine Nat.add_le_add ?_ (inRest elsewhere)
      obtain ⟨less, below⟩ | absent := here
      · exact Nat.mul_le_mul_left _ (Nat.add_le_add less (inHigher below))
      · simp [List.count_eq_zero.2 absent]
    induction large with
    | zero => simpa using meets atMost
    | term other factor above later _ inLater =>
      replace atMost := bool_rec_eq.symm.trans atMost
      split at atMost
      next same => exact Nat.eq_of_beq_eq_true same ▸ meets atMost
      replace atMost := bool_rec_eq.symm.trans atMost
      split at atMost
      · simpa using meets atMost
      · exact Nat.le_trans (inLater atMost) (Nat.le_add_left _ _)

theorem value_ofPowers :
    (ofPowers coefficients).value (.replicate n 0) = n * valueAt coefficients n := by
  induction coefficients <;> simp [ofPowers, valueAt, *]

end Terms

namespace Potential
variable {potential small large : Potential}

theorem value_perm (same : tallies.Perm others) :
    potential.value tallies = potential.value others :=
  congrArg (_ + ·) (Terms.value_perm same)

theorem value_raise :
    (potential.raise raised).value tallies = potential.value (raised ++ tallies) := by
  induction raised generalizing potential with
  | nil => rfl
  | cons tally _ later =>
    refine later.trans ?_
    simp only [value, Terms.value_add, List.cons_append, Terms.value_cons, Nat.add_eq]
    omega

theorem value_le {live : Nat} (atMost : small.atMost live cost large refund)
    (within : ∀ tally ∈ tallies, live.testBit tally) :
    small.value tallies + cost ≤ large.value tallies + refund := by
  simp only [Potential.atMost, both_eq, Bool.and_eq_true, Nat.ble_eq, Nat.add_eq] at atMost
  have := Terms.value_le atMost.2 within
  simp only [value]
  omega

theorem value_ofCoefficients :
    (ofCoefficients coefficients).value (.replicate n 0) = valueAt coefficients n := by
  cases coefficients <;> simp [ofCoefficients, value, Terms.value_ofPowers, valueAt]

end Potential

end Consfree.Bounds
