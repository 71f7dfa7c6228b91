import Consfree.Claims
import Consfree.WellFormed.ConsFree
import Consfree.WellFormed.Types
/-! # A system that passes the checks is well typed, cons-free, and of its order -/
namespace Consfree.WellFormed

theorem checkRule_sound {rule : Rule} (checked : checkRule declarations defined rule) :
    (∃ ι, isLinearAt declarations rule.left rule.right (.sort ι)) ∧
    (∀ s ∈ rule.patterns, isPattern defined s) ∧ buildsNothing defined rule.left rule.right := by
  cases rule
  simp only [checkRule, option_rec_eq, Option.any_eq_true, both_eq, every_eq, Bool.and_eq_true,
    List.all_eq_true] at checked
  obtain ⟨ι, _, typed, consFree⟩ := checked
  exact ⟨⟨ι, typed⟩, consFree⟩

variable {system : System} {declarations : Index Declaration}

theorem wellTyped (declared : declarations.items = system.signature)
    (marks : MarksDefined defined system.rules)
    (numbered : system.signature.map (·.symbol) = List.range count)
    (interface : checkInterface declarations defined system)
    (rules : ∀ rule ∈ system.rules, checkRule declarations defined rule) : system.WellTyped := by
  simp only [checkInterface, Option.any_eq_true, every_eq, Bool.and_eq_true, List.all_eq_true,
    and_assoc] at interface
  obtain ⟨string, _, bool, _, decide, nil, yes, no, letters, constructors, different⟩ := interface
  have member {f inputs ι} (checked : declares declarations f inputs ι) :=
    declared ▸ declares_sound checked
  exact {
    declaredOnce := numbered ▸ List.nodup_range
    rules rule isRule :=
      have ⟨⟨ι, typed⟩, _⟩ := checkRule_sound (rules rule isRule)
      have ⟨_, noFresh, free, sides⟩ := isLinearAt_sound typed
      ⟨noFresh, free, ι, declared ▸ sides⟩
    interface := ⟨string, bool,
      by simpa using ⟨member decide, member nil, member yes, member no⟩,
      fun a isLetter => member (letters a isLetter)⟩
    constructors c listed := (marks c).2 (by simpa using constructors c listed)
    twoVerdicts := by simpa using different }

theorem consFree (marks : MarksDefined defined system.rules)
    (rules : ∀ rule ∈ system.rules, checkRule declarations defined rule) : system.ConsFree where
  leftLinear rule isRule :=
    have ⟨⟨_, typed⟩, _⟩ := checkRule_sound (rules rule isRule)
    (isLinearAt_sound typed).1
  patterns rule isRule s isArgument :=
    have ⟨_, patterns, _⟩ := checkRule_sound (rules rule isRule)
    isPattern_sound marks (patterns s isArgument)
  buildsNothing rule isRule _ _ :=
    have ⟨_, _, checked⟩ := checkRule_sound (rules rule isRule)
    buildsNothing_sound marks checked

theorem check_sound {rules : Index Rule} (declarations : Index Declaration)
    (indexed : rules.Covers Rule.symbol system.rules)
    (declared : declarations.items = system.signature)
    (frame : checkFrame declarations rules.keys system order)
    (each : every rules.items (checkRule declarations rules.keys)) : system.WellFormed order := by
  have marks := indexed.marksDefined
  simp only [checkFrame, isRange, Bool.and_eq_true, beq_iff_eq] at frame
  rw [indexed.items, every_eq, List.all_eq_true] at each
  obtain ⟨⟨numbered, hasOrder⟩, interface⟩ := frame
  exact ⟨wellTyped declared marks numbered interface each, consFree marks each, hasOrder⟩

end Consfree.WellFormed
