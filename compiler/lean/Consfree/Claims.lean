import Consfree.Spec
/-! # The three parts of `Correct`, which are proved apart -/
namespace Consfree

/-- What can be read off the rules and the signature. -/
structure System.WellFormed (system : System) (order : Nat) : Prop where
  wellTyped : system.WellTyped
  consFree : system.ConsFree
  order : system.order = order

/-- The system simulates the machine step for step, as far as its counter reaches. -/
def System.Simulates (system : System) (M : Machine) (capacity : Nat → Nat) : Prop :=
  ∀ word ⊆ system.alphabet, ∀ result,
    IsData system.rules result ∧ Steps system.rules (.fn system.decide [system.word word]) result ↔
    ∃ verdict, result = system.verdict verdict ∧
      ∃ steps < capacity word.length, M.Halts word steps verdict

/-- The two machines give the same verdicts, and `lowered` takes at most `added` steps more. -/
structure Machine.LowersTo (M lowered : Machine) (added : Nat) : Prop where
  forward : ∀ word ⊆ M.letters.map (·.1), ∀ steps verdict, M.Halts word steps verdict →
    ∃ counted ≤ steps + added, lowered.Halts word counted verdict
  backward : ∀ word ⊆ M.letters.map (·.1), ∀ counted verdict, lowered.Halts word counted verdict →
    ∃ steps, M.Halts word steps verdict

theorem Machine.LowersTo.refl (M : Machine) : M.LowersTo M 0 where
  forward _ _ steps _ halts := ⟨steps, Nat.le_refl _, halts⟩
  backward _ _ steps _ halts := ⟨steps, halts⟩

/-- Theorem 19, from its parts. -/
theorem Correct.of_parts {system : System} {machine lowered : Machine} {capacity : Nat → Nat}
    (wellFormed : system.WellFormed k) (lowers : machine.LowersTo lowered added)
    (simulates : system.Simulates lowered capacity)
    (alphabet : machine.letters.map (·.1) = system.alphabet) :
    Correct system machine lowered added k capacity where
  wellTyped := wellFormed.wellTyped
  consFree := wellFormed.consFree
  order := wellFormed.order
  alphabet := alphabet
  decides word spelt result := (simulates word spelt result).trans <|
    exists_congr fun verdict => and_congr_right fun _ => iff_and_self.2 fun ⟨steps, _, halts⟩ =>
      lowers.backward word (alphabet ▸ spelt) steps verdict halts
  lowering word spelt := lowers.forward word (alphabet ▸ spelt)

end Consfree
