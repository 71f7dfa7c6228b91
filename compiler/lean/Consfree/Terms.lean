import Consfree.Index
/-! # Tests on terms, for the kernel to evaluate -/
namespace Consfree
noncomputable section

/-! ## Equality -/

def Variable.beq : Variable → Variable → Bool
  | free x, free y => x.beq y
  | bound i, bound j => i.beq j
  | _, _ => false

def Term.beq : Term → Term → Bool := fold
  (var := fun x => fun | var y => x.beq y | _ => false)
  (fn := fun f _ arguments => fun
    | fn g ts => both (f.beq g) (everyPair id arguments ts)
    | _ => false)
  (app := fun _ function argument => fun | app s t => both (function s) (argument t) | _ => false)
  (lam := fun body => fun | lam s => body s | _ => false)

def Rule.beq (one other : Rule) : Bool := both (one.left.beq other.left) (one.right.beq other.right)

theorem Term.eq_of_beq {s t : Term} (same : s.beq t) : s = t := by
  induction s generalizing t <;> cases t <;> simp [Term.beq, -both_eq] at same <;>
    try rw [both_eq, Bool.and_eq_true] at same
  case var.var x y => cases x <;> cases y <;> simp_all [Variable.beq]
  case app.app function argument _ _ => rw [function same.1, argument same.2]
  case lam.lam body _ => rw [body same]
  case fn.fn f ss below g ts =>
    obtain ⟨root, same⟩ := same
    obtain rfl := Nat.eq_of_beq_eq_true root
    rw [everyPair_iff, List.length_map, List.zip_map_left, List.forall_mem_map] at same
    refine congrArg _ (List.ext_getElem same.1 fun i _ _ => below _ (List.getElem_mem _) ?_)
    exact same.2 (ss[i], ts[i]) (List.mem_iff_getElem.2 ⟨i, by grind, List.getElem_zip⟩)

theorem Rule.eq_of_beq {one other : Rule} (same : one.beq other) : one = other := by
  rw [beq, both_eq, Bool.and_eq_true] at same
  have left := Term.eq_of_beq same.1
  have right := Term.eq_of_beq same.2
  cases one
  simp_all [Rule.left]

/-! ## Clashes -/

/-- The patterns have different symbols at some position, so no term matches both. -/
def Term.clash : Term → Term → Bool := fold
  (var := fun _ _ => false)
  (fn := fun f _ arguments => fun
    | fn g ts => (f.beq g).rec true (somePair id arguments ts)
    | _ => false)
  (app := fun _ _ _ _ => false)
  (lam := fun _ _ => false)

def clashes : List Term → List Term → Bool := somePair Term.clash

@[simp] theorem nil_clashes : clashes [] ts = false := rfl

@[simp] theorem clashes_nil : clashes ss [] = false := by cases ss <;> rfl

@[simp] theorem clashes_cons : clashes (s :: ss) (t :: ts) = (s.clash t || clashes ss ts) := by
  simp [clashes, somePair_eq]

theorem Term.clash_iff {s t : Term} :
    s.clash t ↔ ∃ f ss g ts, s = fn f ss ∧ t = fn g ts ∧ (f = g → clashes ss ts) := by
  cases s <;> cases t <;> simp [clash, clashes, somePair_eq, List.zip_map_left, and_assoc]
  grind

/-! ## Constructor terms. `defined` has a bit for each defined symbol. -/

/-- Whether the term has only constructors, and variables that are allowed. -/
def isConstructorTerm (defined : Nat) (allows : Variable → Bool) : Term → Bool := Term.fold
  (var := allows)
  (fn := fun c _ arguments => (hasBit defined c).rec (every arguments id) false)
  (app := fun _ _ _ => false)
  (lam := fun _ => false)

def isPattern (defined : Nat) : Term → Bool := isConstructorTerm defined (· matches .free _)

def isData (defined : Nat) : Term → Bool := isConstructorTerm defined fun _ => false

def MarksDefined (defined : Nat) (R : List Rule) : Prop :=
  ∀ f, IsConstructor R f ↔ defined.testBit f = false

theorem Index.Covers.marksDefined {index : Index Rule} (covers : index.Covers Rule.symbol R) :
    MarksDefined index.keys R := fun f => by
  simp [IsConstructor, ← Bool.not_eq_true, covers.testBit_keys]

theorem isConstructorTerm_fn : isConstructorTerm defined allows (.fn c arguments) ↔
    defined.testBit c = false ∧ ∀ s ∈ arguments, isConstructorTerm defined allows s := by
  simp [isConstructorTerm]

theorem isPattern_sound (marks : MarksDefined defined R) (checked : isPattern defined s) :
    IsPattern R s := by
  induction s with
  | var x =>
    cases x
    · exact .var
    · contradiction
  | fn c arguments below =>
    obtain ⟨root, each⟩ := isConstructorTerm_fn.1 checked
    exact .fn ((marks c).2 root) fun s member => below s member (each s member)
  | app | lam => contradiction

theorem isData_sound (marks : MarksDefined defined R) (checked : isData defined s) :
    IsData R s := by
  induction s with
  | fn c arguments below =>
    obtain ⟨root, each⟩ := isConstructorTerm_fn.1 checked
    exact .fn ((marks c).2 root) fun s member => below s member (each s member)
  | var | app | lam => contradiction

end
end Consfree
