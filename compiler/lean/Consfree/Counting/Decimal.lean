import Consfree.Counting.Digit
import Consfree.Counting.Product
/-!
# A constant above ten

Its numbers are those of `π`, a product of copies of the digit `ten`, cut off after `count - 1`.
Only `inv` looks at the digits: it is a long subtraction. The rules are those of `many_digits` in
`counting/constant.rs`.

So the proof must know that a number of `π` is its decimal digits, which is `IsDecimal`. For 365:

```
def ten : Digit ι 10 := …
def hundred : Product ten.toOperations ten.toOperations := …
def thousand : Product ten.toOperations hundred.toOperations := …
def year : Decimal ten thousand.toOperations 365 := …

example [Input] : CountingModule year.toOperations 365 :=
  year.counts (thousand.isDecimal ten.isDecimal (hundred.isDecimal ten.isDecimal ten.isDecimal))
```
-/
namespace Consfree
open Notation

/-! ## Decimal digits -/

/-- The digit of `m` that stands for `10^weight`. -/
def digitAt (m weight : Nat) : Nat := m / 10 ^ weight % 10

/-- So many digits of `m`, the most significant first. -/
def decimal (m : Nat) : Nat → List Nat
  | 0 => []
  | width + 1 => digitAt m width :: decimal m width

private theorem getElem?_decimal (within : weight < width) :
    (decimal m width)[width - 1 - weight]? = some (digitAt m weight) := by
  induction width <;> grind [decimal]

private theorem decimal_mod (within : width ≤ low) :
    decimal (m % 10 ^ low) width = decimal m width := by
  induction width with
  | zero => rfl
  | succ width ih =>
    obtain ⟨more, rfl⟩ := Nat.exists_eq_add_of_lt within
    rw [decimal, decimal, ih (by omega), digitAt, digitAt, Nat.add_assoc, Nat.pow_add,
      Nat.mod_mul_right_div_self, Nat.pow_succ, Nat.mod_mul_left_mod]

private theorem decimal_add :
    decimal m (high + low) = decimal (m / 10 ^ low) high ++ decimal (m % 10 ^ low) low := by
  induction high with
  | zero => simp [decimal, decimal_mod]
  | succ high ih =>
    simp [Nat.add_right_comm, decimal, ih, digitAt, Nat.div_div_eq_div_mul, Nat.pow_add,
      Nat.mul_comm]

/-- In `last - m`, the digits below this weight borrow from it. -/
private abbrev Borrows (last m weight : Nat) : Prop := last % 10 ^ weight < m % 10 ^ weight

private theorem borrows_succ : Borrows last m (weight + 1) ↔
    digitAt last weight < digitAt m weight + (decide (Borrows last m weight)).toNat := by
  have positive : 0 < 10 ^ weight := Nat.pow_pos (by omega)
  have := Nat.mod_lt last positive
  have := Nat.mod_lt m positive
  have := @Digits.high_lt (10 ^ weight) (digitAt last weight) (digitAt m weight)
  have := @Digits.high_lt (10 ^ weight) (digitAt m weight) (digitAt last weight)
  have split (m) : m % 10 ^ (weight + 1) = digitAt m weight * 10 ^ weight + m % 10 ^ weight := by
    rw [Nat.mod_pow_succ, Nat.add_comm, Nat.mul_comm, digitAt]
  rw [Borrows, split, split]
  by_cases same : digitAt last weight = digitAt m weight <;>
    by_cases borrows : Borrows last m weight <;> simp [same, borrows] <;> omega

private theorem sub_div (positive : 0 < B) (within : m ≤ last) :
    (last - m) / B + m / B + (decide (last % B < m % B)).toNat = last / B := by
  obtain ⟨difference, rfl⟩ := Nat.exists_eq_add_of_le within
  have := Nat.mod_lt difference positive
  rw [Nat.add_sub_cancel_left, Nat.add_div positive, Nat.add_mod_eq_ite]
  split
  · rw [decide_eq_true (by omega), Bool.toNat_true, Nat.add_comm (m / B)]
  · rw [decide_eq_false (by omega), Bool.toNat_false, Nat.add_comm (m / B)]

private theorem digitAt_sub (within : m ≤ last) :
    digitAt (last - m) weight = (10 + digitAt last weight -
      (digitAt m weight + (decide (Borrows last m weight)).toNat)) % 10 := by
  have := sub_div (Nat.pow_pos (n := weight) (show 0 < 10 by omega)) within
  have := Bool.toNat_le (decide (Borrows last m weight))
  unfold digitAt Borrows at *
  omega

/-! ## Modules whose numbers are their digits -/

variable [Prelude]

structure IsDecimal [Input] (ten : Digit ι 10) {π : Operations σ} (counter : CountingModule π P) :
    Prop where
  capacity : P = 10 ^ σ.length
  number m : m < P → counter.number m = ((decimal m σ.length).map (digitValue ten.digits)).flatten

section
variable [Input] {ten : Digit ι 10} {π : Operations σ} {ρ : Operations τ}
  {high : CountingModule π N} {low : CountingModule ρ M}

theorem Digit.isDecimal (ten : Digit ι 10) : IsDecimal ten ten.counts where
  capacity := rfl
  number m within := by simp [Digit.counts, decimal, digitAt, Nat.mod_eq_of_lt within]

private theorem IsDecimal.append {both : Operations (σ ++ τ)}
    {product : CountingModule both (N * M)} (front : IsDecimal ten high) (back : IsDecimal ten low)
    (digits : ∀ m, product.number m = high.number (m / M) ++ low.number (m % M)) :
    IsDecimal ten product where
  capacity := by rw [List.length_append, Nat.pow_add, ← front.capacity, ← back.capacity]
  number m within := by
    rw [digits, front.number _ ((Nat.div_lt_iff_lt_mul low.positive).2 within),
      back.number _ (Nat.mod_lt _ low.positive)]
    simp [decimal_add, back.capacity]

theorem Product.isDecimal (rules : Product π ρ) (front : IsDecimal ten high)
    (back : IsDecimal ten low) : IsDecimal ten (rules.counts high low) :=
  front.append back fun _ => rfl

theorem GrowingProduct.isDecimal (rules : GrowingProduct π ρ) (front : IsDecimal ten high)
    (back : IsDecimal ten low) : IsDecimal ten (rules.counts high low) :=
  front.append back fun _ => rfl

end

/-! ## The module -/

/-- Of one function for each of `width` places, the one for this weight. -/
def atWeight (functions : List (Function σ)) (width weight : Nat) : Function σ :=
  functions.getD (width - 1 - weight) ⟨[]⟩

/-- `borrowᵢ₊₁(xᵢ₊₁, borrowᵢ₊₂(xᵢ₊₂, … false))`, where place `i` has this weight. -/
def borrowFrom (borrow : List (Function .bool)) (width : Nat) : Nat → Expression
  | 0 => .truthOf False
  | weight + 1 => (atWeight borrow width weight).call
    [.matched (width - 1 - weight), borrowFrom borrow width weight]

structure Decimal (ten : Digit ι 10) (π : Operations σ) (count : Nat) extends Operations σ where
  minus : Function σ
  /-- For each place, the most significant first. -/
  difference : List (Function (sort ι))
  borrow : List (Function .bool)
  fits : 0 < count ∧ count ≤ 10 ^ σ.length
  noEnds : knowsItsEnds = false
  seed_rule : ⟪seed[cs] → {.tuple ((decimal (count - 1) σ.length).map (.digit ten.digits))}⟫
  zero_rule : ⟪zero(cs, [m]) → [m = 0]⟫
  pred_rule : ⟪pred[cs, [m]] → [m-1]⟫
  suc_rule : ⟪suc[cs, [m]] → ifelse([m = seed[cs]], [m], [m+1])⟫
  equal_rule : ⟪equal(cs, [m], [k]) → [m = k]⟫
  inv_rule : ⟪inv[cs, [m]] → minus[[m]]⟫
  /-- `minusⁱ(x₁, …) → differenceᵢ(xᵢ, borrowᵢ₊₁(xᵢ₊₁, …))`. -/
  minus_rule : ∀ weight < σ.length,
    HasRule (minus.component (σ.length - 1 - weight)) (.replicate σ.length (.tuple 1))
      ((atWeight difference σ.length weight).call
        [.matched (σ.length - 1 - weight), borrowFrom borrow σ.length weight])
  difference_rule : ∀ weight < σ.length, ∀ x < 10, ∀ b : Bool,
    HasRule (atWeight difference σ.length weight) [.digit ten.digits x, .verdict b]
      (.digit ten.digits ((10 + digitAt (count - 1) weight - (x + b.toNat)) % 10))
  borrow_rule : ∀ weight < σ.length, ∀ x < 10, ∀ b : Bool,
    HasRule (atWeight borrow σ.length weight) [.digit ten.digits x, .verdict b]
      (.truthOf (digitAt (count - 1) weight < x + b.toNat))

namespace Decimal
variable [Input] {ten : Digit ι 10} {π : Operations σ} (rules : Decimal ten π count)
  {inner : CountingModule π P} (isDecimal : IsDecimal ten inner)

/-- What `x₁, …` have matched. -/
private abbrev places (ten : Digit ι 10) (m width : Nat) : List Matched :=
  (decimal m width).map fun x => .tuple (digitValue ten.digits x)

omit [Input] in
private theorem evaluates_place (within : weight < width) :
    Evaluates .argument (places ten m width) (.matched (width - 1 - weight))
      (digitValue ten.digits (digitAt m weight)) :=
  .matchedTuple (by simp [getElem?_decimal within])

omit [Input] in
private theorem evaluates_borrow (m) (within : weight < σ.length) :
    Evaluates .argument (places ten m σ.length) (borrowFrom rules.borrow σ.length weight)
      (truth (Borrows (count - 1) m weight)) := by
  induction weight with
  | zero => exact Evaluates.truthOf.cast (by simp [Borrows, Nat.mod_one])
  | succ weight ih =>
    refine .call (.cons (evaluates_place (by omega)) (.cons (ih (by omega)) .nil)) ?_
    have rule := rules.borrow_rule weight (by omega) (digitAt m weight) (Nat.mod_lt _ (by omega))
    rw [truth_eq_verdict]
    by_rule (rule (Borrows (count - 1) m weight)) using Evaluates.truthOf
    exact borrows_succ.symm

omit [Input] in
private theorem evaluates_difference (small : m < count) (within : weight < σ.length) :
    Evaluates .right (places ten m σ.length)
      ((atWeight rules.difference σ.length weight).call
        [.matched (σ.length - 1 - weight), borrowFrom rules.borrow σ.length weight])
      (digitValue ten.digits (digitAt (count - 1 - m) weight)) := by
  refine .call (.cons (evaluates_place within) (.cons (rules.evaluates_borrow m within) .nil)) ?_
  have rule := rules.difference_rule weight within (digitAt m weight) (Nat.mod_lt _ (by omega))
  rw [truth_eq_verdict, digitAt_sub (by omega)]
  by_rule (rule (Borrows (count - 1) m weight)) using Evaluates.digit

omit [Input] in
private theorem matches_places (m width) :
    Matches (.replicate width (.tuple 1)) ((decimal m width).map (digitValue ten.digits))
      (places ten m width) := by
  induction width with
  | zero => exact .nil
  | succ _ ih => exact .tuple rfl ih

include isDecimal

private theorem within_inner (rules : Decimal ten π count) (within : m < count) : m < P :=
  isDecimal.capacity ▸ Nat.lt_of_lt_of_le within rules.fits.2

private theorem minus_computes (small : m < count) :
    Computes rules.minus [inner.number m] (inner.number (count - 1 - m)) := by
  refine .of_components inner.length fun i one found => ?_
  have arity := congrArg (·[i]?) (inner.arities (count - 1 - m))
  obtain ⟨weight, within, rfl⟩ : ∃ weight < σ.length, i = σ.length - 1 - weight :=
    have := inner.length ▸ (List.getElem?_eq_some_iff.1 found).1
    ⟨σ.length - 1 - i, by omega, by omega⟩
  refine .regroup (inputs := (decimal m σ.length).map (digitValue ten.digits)) ?_
    (by simp [isDecimal.number m (rules.within_inner isDecimal small)])
  refine (rules.minus_rule weight within).computes (matches_places m σ.length)
    (rules.evaluates_difference small within) (by grind) ?_
  rw [isDecimal.number _ (rules.within_inner isDecimal (by omega))] at found
  unfold digitValue value anyOf at found ⊢
  rw [← List.flatMap_def, ← List.map_eq_flatMap, List.getElem?_map,
    getElem?_decimal within] at found
  exact congrArg ([·]) (Option.some.inj found)

private theorem seed_computes : Computes rules.seed [cs] (inner.number (count - 1)) := by
  have digits {Γ} (xs : List Nat) : Evaluates .right Γ (.tuple (xs.map (.digit ten.digits)))
      (xs.map (digitValue ten.digits)).flatten :=
    .tuple (by simp [Evaluates.digit])
  by_rule rules.seed_rule
  exact (isDecimal.number _ (rules.within_inner isDecimal (Nat.sub_one_lt_of_lt rules.fits.1))).symm

def counts : CountingModule rules.toOperations count :=
  have : count ≤ P := isDecimal.capacity ▸ rules.fits.2
  { number := inner.number
    positive := rules.fits.1
    arities := inner.arities
    seed := rules.seed_computes isDecimal
    zero m _ := by by_rule rules.zero_rule
    pred m _ := by by_rule rules.pred_rule using inner.pred
    suc m _ := by
      by_cases m = count - 1 <;> by_rule rules.suc_rule using rules.seed_computes isDecimal <;>
        exact congrArg _ (by omega)
    inv m _ := by by_rule rules.inv_rule using rules.minus_computes isDecimal
    equal m k _ _ := by by_rule rules.equal_rule
    first := by simp [rules.noEnds]
    islast := by simp [rules.noEnds] }

end Decimal
end Consfree
