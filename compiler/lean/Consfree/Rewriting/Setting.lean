import Consfree.Rewriting.Steps
import Consfree.Terms
/-! # The system that the rest of the proof is about -/
namespace Consfree

/-- Any well-typed cons-free system. A proof learns of its rules only by looking them up. -/
class Setting where
  system : System
  wellTyped : system.WellTyped
  consFree : system.ConsFree
  index : Index Rule
  indexed : index.Covers Rule.symbol system.rules

export Setting (system)
variable [Setting]

scoped infix:50 " ⟶* " => Steps (System.rules system)

noncomputable def rulesOf (f : Symbol) : List Rule := Setting.index.find Rule.symbol f

theorem mem_rulesOf : rule ∈ rulesOf f ↔ rule ∈ system.rules ∧ rule.symbol = f :=
  Setting.indexed.mem_find

noncomputable def isDefined (f : Symbol) : Bool := hasBit Setting.index.keys f

theorem isDefined_iff : isDefined f ↔ ¬ IsConstructor system.rules f := by
  simp [isDefined, Setting.indexed.marksDefined f]

noncomputable def Term.isData : Term → Bool := Consfree.isData Setting.index.keys

theorem IsData.of_isData {d : Term} (checked : d.isData) : IsData system.rules d :=
  isData_sound Setting.indexed.marksDefined checked

theorem isData_verdict : IsData system.rules (system.verdict accepts) :=
  .fn (Setting.wellTyped.constructors _ (by cases accepts <;> simp)) nofun

theorem isData_word (spelt : word ⊆ system.alphabet) : IsData system.rules (system.word word) := by
  induction word with
  | nil => exact .fn (Setting.wellTyped.constructors _ (by simp)) nofun
  | cons a rest ih =>
    rw [List.cons_subset] at spelt
    exact .fn (Setting.wellTyped.constructors _ (by simp [spelt.1])) (by simpa using ih spelt.2)

theorem occurs_left_of_right (member : rule ∈ system.rules) (occurs : Occurs x rule.right) :
    Occurs x rule.left := by
  obtain ⟨noFresh, _, _, typed⟩ := Setting.wellTyped.rules rule member
  cases x with
  | free x => exact Term.mem_freeVariables.1 (noFresh (Term.mem_freeVariables.2 occurs))
  | bound i => exact absurd ((typed _ (by simp)).bound_lt occurs) (by simp)

end Consfree
