import Consfree.Rewriting.Setting
/-! # The one question that is asked of the rules: is this one there, and no rival to it? -/
namespace Consfree

def Variable.beq : Variable → Variable → Bool
  | free x, free y => x.beq y
  | bound i, bound j => i.beq j
  | _, _ => false

mutual
def Term.beq : Term → Term → Bool
  | .var x, .var y => x.beq y
  | .fn f ss, .fn g ts => f.beq g && Term.allBeq ss ts
  | .app s t, .app u v => s.beq u && t.beq v
  | .lam s, .lam t => s.beq t
  | _, _ => false

def Term.allBeq : List Term → List Term → Bool
  | [], [] => true
  | s :: ss, t :: ts => s.beq t && Term.allBeq ss ts
  | _, _ => false
end

def Rule.beq (one other : Rule) : Bool := one.left.beq other.left && one.right.beq other.right

mutual
/-- The patterns have different symbols at some position, so no term matches both. -/
def Term.clash : Term → Term → Bool
  | .fn f ss, .fn g ts => !f.beq g || clashes ss ts
  | _, _ => false

def clashes : List Term → List Term → Bool
  | s :: ss, t :: ts => s.clash t || clashes ss ts
  | _, _ => false
end

/-- Of these rules, exactly one can match where `rule` does, and that is `rule`. -/
def Rule.isOnlyAmong (rule : Rule) (rules : List Rule) : Bool :=
  match rules.filter (!clashes ·.patterns rule.patterns) with
  | [found] => found.beq rule
  | _ => false

theorem Term.eq_of_beq {s t : Term} (same : s.beq t) : s = t := by
  induction s generalizing t <;> cases t <;> simp [Term.beq] at same
  case var.var x y => cases x <;> cases y <;> simp_all [Variable.beq]
  case fn.fn f ss ih g ts =>
    simp only [fn.injEq, same.1, true_and]
    replace same := same.2
    induction ss generalizing ts <;> cases ts <;> simp [Term.allBeq] at same <;> grind
  all_goals grind

theorem Rule.eq_of_beq {one other : Rule} (same : one.beq other) : one = other := by
  rw [beq, Bool.and_eq_true] at same
  have left := Term.eq_of_beq same.1
  have right := Term.eq_of_beq same.2
  cases one
  simp_all [Rule.left]

theorem Term.clash_sound {s t : Term} (clash : s.clash t) : s.subst γ ≠ t.subst δ := by
  induction s generalizing t <;> cases t <;> simp [Term.clash] at clash
  case fn.fn f ss ih g ts =>
    simp only [subst, ne_eq, fn.injEq, not_and]
    rintro rfl
    replace clash := clash.resolve_left (by simp)
    induction ss generalizing ts <;> cases ts <;> simp [clashes] at clash <;> grind

variable [Setting]

/-- The system has this rule, and no other that overlaps with it. -/
structure Rule.IsOnly (rule : Rule) : Prop where
  member : rule ∈ system.rules
  unrivalled : ∀ other ∈ rulesOf rule.symbol, other = rule ∨ clashes other.patterns rule.patterns

/-- It is enough to look among `rules`, if those left out clash. -/
theorem Rule.IsOnly.of_among {rule : Rule} (checked : rule.isOnlyAmong rules)
    (present : rules ⊆ system.rules)
    (others : ∀ other ∈ rulesOf rule.symbol, other ∈ rules ∨ clashes other.patterns rule.patterns) :
    rule.IsOnly := by
  unfold isOnlyAmong at checked
  split at checked
  case h_2 => contradiction
  case h_1 found rivals =>
    obtain rfl := Rule.eq_of_beq checked
    have member other : other ∈ rules ∧ ¬ clashes other.patterns found.patterns ↔ other = found := by
      simpa using congrArg (other ∈ ·) rivals
    exact ⟨present ((member _).2 rfl).1, by grind⟩

def Rule.isOnly (rule : Rule) : Bool := rule.isOnlyAmong (rulesOf rule.symbol)

theorem Rule.IsOnly.of_isOnly {rule : Rule} (checked : rule.isOnly) : rule.IsOnly :=
  .of_among checked (fun _ member => (mem_rulesOf.1 member).1) fun _ => .inl

end Consfree
