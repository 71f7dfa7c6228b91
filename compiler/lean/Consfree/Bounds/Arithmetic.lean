import Consfree.Bounds.Certificate
import Consfree.Recursors
/-!
# Arithmetic on potentials

Most of the kernel's time goes here. A cell more changes only the terms of lower degree, so the
others stay the very terms that they were, and the kernel remembers what it has found about them.
-/
namespace Consfree.Bounds
noncomputable section

namespace Terms

def add (first : Terms) : Terms → Terms :=
  first.rec id fun tally coefficient higher rest addHigher addRest =>
    Terms.rec (term tally coefficient higher rest) fun other factor above later _ addLater =>
      (tally.beq other).rec
        ((tally.ble other).rec (term other factor above addLater)
          (term tally coefficient higher (addRest (term other factor above later))))
        (term tally (coefficient.add factor) (addHigher above) (addRest later))

/-- The constant of the difference that one more in the tally `raised` makes. -/
def gain (raised : Tally) (terms : Terms) : Nat :=
  terms.rec 0 fun tally coefficient _ _ inHigher inRest =>
    (tally.beq raised).rec inRest ((coefficient.add inHigher).add inRest)

/-- The other terms of that difference. -/
def growth (raised : Tally) (terms : Terms) : Terms :=
  terms.rec zero fun tally _ higher _ inHigher inRest =>
    higher.rec inRest fun _ _ _ _ _ _ =>
      let multiples := term tally (higher.gain raised) inHigher inRest
      (tally.beq raised).rec multiples (multiples.add (inHigher.add higher))

/-- Whether no coefficient is above the other's, once the tallies outside `live` are 0. -/
def atMost (live : Nat) (small : Terms) : Terms → Bool :=
  small.rec (fun _ => true) fun tally coefficient _ _ higherAtMost restAtMost =>
    let meets factor above later : Bool :=
      Bool.rec (Bool.rec (restAtMost later) false (hasBit live tally)) (restAtMost later)
        (Bool.rec false (higherAtMost above) (coefficient.ble factor))
    Terms.rec (meets 0 zero zero) fun other factor above later _ atMostLater =>
      (tally.beq other).rec
        ((tally.ble other).rec atMostLater (meets 0 zero (term other factor above later)))
        (meets factor above later)

/-- The polynomial in tally 0 with these coefficients of its powers, from the first on. -/
def ofPowers : List Nat → Terms
  | [] => zero
  | coefficient :: higher => term 0 coefficient (ofPowers higher) zero

end Terms

namespace Potential

/-- As a polynomial in what the tallies were before one was added to each of these. -/
def raise (potential : Potential) (raised : List Tally) : Potential :=
  raised.rec (motive := fun _ => Potential → Potential) id
    (fun tally _ later => Potential.rec fun constant terms =>
      later ⟨constant.add (terms.gain tally), (terms.growth tally).add terms⟩)
    potential

/-- Whether `small + cost ≤ large + refund` in each coefficient, with only `live` tallies. -/
def atMost (live : Nat) (small : Potential) (cost : Nat) (large : Potential) (refund : Nat) :
    Bool :=
  both ((small.constant.add cost).ble (large.constant.add refund))
    (small.terms.atMost live large.terms)

/-- The polynomial in tally 0 with these coefficients of 1, n, n², …. -/
def ofCoefficients (coefficients : List Nat) : Potential :=
  ⟨coefficients.headD 0, .ofPowers coefficients.tail⟩

end Potential
end
end Consfree.Bounds
