import Consfree.Counting.Helpers
/-!
# A constant up to ten

Each number is a constructor, and each operation a table. The rules are those of `one_digit` in
`counting/constant.rs`.
-/
namespace Consfree
open Notation
variable [Prelude]

/-! ## The entries of a table -/

def Pattern.digit (digits : List Symbol) (m : Nat) : Pattern := .constructor (digits.getD m 0) []

def Pattern.verdict (b : Bool) : Pattern :=
  .constructor (if b then system.true else system.false) []

def Expression.digit (digits : List Symbol) (m : Nat) : Expression :=
  .literal (.fn (digits.getD m 0) [])

def Expression.truthOf (p : Prop) [Decidable p] : Expression := .literal (system.verdict p)

def digitValue (digits : List Symbol) (m : Nat) : Meaning := value (.fn (digits.getD m 0) [])

@[simp] theorem digitValue_arities : (digitValue digits m).map (·.arity) = [0] := rfl
@[simp] theorem digitValue_length : (digitValue digits m).length = 1 := rfl

theorem truth_eq_verdict [Decidable p] : truth p = value (system.verdict p) := by
  rw [truth]
  congr

theorem Evaluates.digit : Evaluates position Γ (.digit digits m) (digitValue digits m) := .literal

theorem Evaluates.truthOf {_ : Decidable p} : Evaluates position Γ (.truthOf p) (truth p) :=
  Evaluates.literal.cast truth_eq_verdict.symm

/-! ## The module -/

structure Digit (ι : Symbol) (count : Nat) extends Operations (sort ι) where
  /-- The constructors of 0, 1, and so on. -/
  digits : List Symbol
  positive : 0 < count
  noEnds : knowsItsEnds = false
  seed_rule : ⟪seed(cs) → {.digit digits (count - 1)}⟫
  zero_rule : ∀ m < count, ⟪zero(cs, {.digit digits m}) → {.truthOf (m = 0)}⟫
  pred_rule : ∀ m < count, ⟪pred(cs, {.digit digits m}) → {.digit digits (m - 1)}⟫
  suc_rule : ∀ m < count, ⟪suc(cs, {.digit digits m}) → {.digit digits (min (m + 1) (count - 1))}⟫
  inv_rule : ∀ m < count, ⟪inv(cs, {.digit digits m}) → {.digit digits (count - 1 - m)}⟫
  equal_rule : ∀ m < count, ∀ k < count,
    ⟪equal(cs, {.digit digits m}, {.digit digits k}) → {.truthOf (m = k)}⟫

def Digit.counts [Input] (rules : Digit ι count) : CountingModule rules.toOperations count where
  number := digitValue rules.digits
  positive := rules.positive
  arities _ := rfl
  seed := by by_rule rules.seed_rule using Evaluates.digit
  zero m within := by by_rule (rules.zero_rule m within) using Evaluates.truthOf
  pred m within := by by_rule (rules.pred_rule m within) using Evaluates.digit
  suc m within := by by_rule (rules.suc_rule m within) using Evaluates.digit
  inv m within := by by_rule (rules.inv_rule m within) using Evaluates.digit
  equal m k one other := by by_rule (rules.equal_rule m one k other) using Evaluates.truthOf
  first := by simp [rules.noEnds]
  islast := by simp [rules.noEnds]

end Consfree
