import Consfree.Rewriting.Setting
/-! # The one question that is asked of the rules: is this one there, and no rival to it? -/
namespace Consfree
noncomputable section

theorem Term.clash_sound {s t : Term} (clash : s.clash t) : s.subst γ ≠ t.subst δ := by
  induction s generalizing t <;> obtain ⟨_, _, g, ts, ⟨⟩, rfl, below⟩ := clash_iff.1 clash
  case fn f ss ih =>
    simp only [subst, ne_eq, fn.injEq, not_and]
    intro same
    replace below := below same
    clear clash
    induction ss generalizing ts <;> cases ts <;> grind [nil_clashes, clashes_nil, clashes_cons]

/-- The rules that do not clash with these patterns. -/
def overlapping (patterns : List Term) (rules : List Rule) : List Rule :=
  thoseThen rules (Rule.rec fun _ own _ => (clashes own patterns).not') []

theorem overlapping_eq :
    overlapping patterns rules = rules.filter (!clashes ·.patterns patterns) := by
  simp [overlapping]

/-- Of these rules, exactly one can match where `rule` does, and that is `rule`. -/
def Rule.isOnlyAmong (rule : Rule) (rules : List Rule) : Bool :=
  match overlapping rule.patterns rules with
  | [found] => found.beq rule
  | _ => false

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
  rw [isOnlyAmong, overlapping_eq] at checked
  split at checked
  case h_2 => contradiction
  case h_1 found rivals =>
    obtain rfl := Rule.eq_of_beq checked
    have member other :
        other ∈ rules ∧ ¬ clashes other.patterns found.patterns ↔ other = found := by
      simpa using congrArg (other ∈ ·) rivals
    exact ⟨present ((member _).2 rfl).1, by grind⟩

def Rule.isOnly (rule : Rule) : Bool := rule.isOnlyAmong (rulesOf rule.symbol)

theorem Rule.IsOnly.of_isOnly {rule : Rule} (checked : rule.isOnly) : rule.IsOnly :=
  .of_among checked (fun _ member => (mem_rulesOf.1 member).1) fun _ => .inl

end
end Consfree
