import Consfree.Spec
/-!
# Recursion that the kernel evaluates quickly

What Lean makes of a recursive definition costs the kernel several times as much as a bare recursor.
So whatever runs for each rule or transition is written with the few functions here, and proofs use
only their equations.
-/
namespace Consfree
noncomputable section
variable {α β : Type}

/-- Recursion on a term. Each case is given the values for the immediate subterms; `fn` is also
given the arguments, and `app` the function. -/
def Term.fold (var : Variable → α) (fn : Symbol → List Term → List α → α)
    (app : Term → α → α → α) (lam : α → α) : Term → α :=
  Term.rec (motive_2 := fun _ => List α) var fn (fun s _ => app s) (fun _ => lam) []
    fun _ _ => List.cons

def both (first second : Bool) : Bool := first.rec false second

def every (list : List α) (test : α → Bool) : Bool :=
  list.rec true fun item _ rest => (test item).rec false rest

/-- The items that pass the test, followed by `rest`. -/
def thoseThen (list : List α) (test : α → Bool) (rest : List α) : List α :=
  list.rec rest fun item _ later => (test item).rec later (item :: later)

/-- Whether the lists have one length, and the test holds at every place. -/
def everyPair (test : α → β → Bool) (list : List α) : List β → Bool :=
  list.rec (List.rec true fun _ _ _ => false) fun item _ rest =>
    List.rec false fun other others _ => (test item other).rec false (rest others)

/-- Whether the test holds at some place that both lists have. -/
def somePair (test : α → β → Bool) (list : List α) : List β → Bool :=
  list.rec (fun _ => false) fun item _ rest =>
    List.rec false fun other others _ => (test item other).rec (rest others) true

def mapped (list : List α) (change : α → β) : List β :=
  list.rec [] fun item _ => List.cons (change item)

def joined (lists : List (List α)) : List α :=
  lists.rec [] fun list _ rest => list.rec rest fun item _ => List.cons item

def itemAt (list : List α) : Nat → Option α :=
  list.rec (fun _ => none) fun item _ rest => Nat.rec (some item) fun place _ => rest place

/-- The number with a bit for the key of each item. -/
def maskOf (key : α → Nat) (items : List α) : Nat :=
  items.rec 0 fun item _ => Nat.lor (Nat.pow 2 (key item))

def hasBit (bits place : Nat) : Bool := (Nat.land 1 (bits.shiftRight place)).beq 1

/-- `next list`, but with the list spelt out first. The kernel passes arguments unevaluated, and
would not see that two ways to compute a list come to the same. -/
def withValue (list : List α) : (List α → Bool) → Bool :=
  list.rec (fun next => next []) fun item _ rest next => rest fun items => next (item :: items)

/-- Induction on a term, with a hypothesis for each argument. -/
@[induction_eliminator]
theorem Term.induction {motive : Term → Prop} (var : ∀ x, motive (.var x))
    (fn : ∀ f arguments, (∀ s ∈ arguments, motive s) → motive (.fn f arguments))
    (app : ∀ s t, motive s → motive t → motive (.app s t))
    (lam : ∀ s, motive s → motive (.lam s)) (s : Term) : motive s :=
  s.rec (motive_2 := fun arguments => ∀ s ∈ arguments, motive s) var fn app lam nofun
    fun _ _ first rest => List.forall_mem_cons.2 ⟨first, rest⟩

section Equations
open Term (fold)
variable {var : Variable → α} {fn : Symbol → List Term → List α → α} {app : Term → α → α → α}
  {lam : α → α}

@[simp] theorem fold_var : fold var fn app lam (.var x) = var x := rfl

@[simp] theorem fold_fn : fold var fn app lam (.fn f arguments) =
    fn f arguments (arguments.map (fold var fn app lam)) := by
  refine congrArg (fn f arguments) ?_
  induction arguments with
  | nil => rfl
  | cons _ _ rest => exact congrArg (_ :: ·) rest

@[simp] theorem fold_app :
    fold var fn app lam (.app s t) = app s (fold var fn app lam s) (fold var fn app lam t) := rfl

@[simp] theorem fold_lam : fold var fn app lam (.lam s) = lam (fold var fn app lam s) := rfl

@[simp] theorem bool_rec_eq {no yes : α} {test : Bool} :
    (test.rec no yes : α) = if test then yes else no := by
  cases test <;> rfl

@[simp] theorem option_rec_eq {test : α → Bool} {option : Option α} :
    (option.rec false test : Bool) = option.any test := by
  cases option <;> rfl

@[simp] theorem both_eq : both first second = (first && second) := by cases first <;> rfl

@[simp] theorem every_eq {list : List α} : every list test = list.all test := by
  induction list with
  | nil => rfl
  | cons item _ rest => exact both_eq.trans (congrArg (test item && ·) rest)

@[simp] theorem thoseThen_eq {list : List α} :
    thoseThen list test rest = list.filter test ++ rest := by
  induction list with
  | nil => rfl
  | cons item _ later => cases passes : test item <;> simp_all [thoseThen]

theorem everyPair_iff {list : List α} {others : List β} : everyPair test list others ↔
    list.length = others.length ∧ ∀ pair ∈ list.zip others, test pair.1 pair.2 := by
  induction list generalizing others <;> cases others <;> simp_all [everyPair, and_left_comm]

theorem somePair_eq {list : List α} {others : List β} :
    somePair test list others = (list.zip others).any fun pair => test pair.1 pair.2 := by
  induction list generalizing others <;> cases others <;> simp_all [somePair]

@[simp] theorem mapped_eq {list : List α} {change : α → β} :
    mapped list change = list.map change := by
  induction list with
  | nil => rfl
  | cons item _ rest => exact congrArg (change item :: ·) rest

@[simp] theorem joined_eq {lists : List (List α)} : joined lists = lists.flatten := by
  induction lists with
  | nil => rfl
  | cons list _ rest =>
    induction list with
    | nil => exact rest
    | cons item _ items => exact congrArg (item :: ·) items

@[simp] theorem itemAt_eq {list : List α} : itemAt list place = list[place]? := by
  induction list generalizing place with
  | nil => rfl
  | cons _ _ rest => cases place with
    | zero => rfl
    | succ => exact rest

@[simp] theorem testBit_maskOf {items : List α} :
    (maskOf key items).testBit n ↔ ∃ item ∈ items, key item = n := by
  induction items <;> simp_all [maskOf, Nat.testBit_two_pow]

@[simp] theorem hasBit_eq : hasBit bits place = bits.testBit place := by
  rw [Bool.eq_iff_iff]
  simp [hasBit, Nat.testBit]

@[simp] theorem withValue_eq {list : List α} : withValue list next = next list := by
  induction list generalizing next with
  | nil => rfl
  | cons _ _ rest => exact rest

end Equations
end
end Consfree
