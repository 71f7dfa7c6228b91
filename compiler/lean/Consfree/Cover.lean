import Consfree.Cover.LongWords
import Consfree.Cover.ShortWords
/-!
# The counter covers a time bound

`Correct` speaks of the runs that fit into the counter. If all halting runs do, it has no condition.
-/
namespace Consfree
open Cover

variable {system : System} {machine lowered : Machine}

/-- The verdicts that a correct system reaches. -/
theorem Correct.reaches_iff (correct : Correct system machine lowered added k capacity)
    (spelt : word ⊆ system.alphabet) :
    Steps system.rules (.fn system.decide [system.word word]) (system.verdict verdict) ↔
    (∃ steps, machine.Halts word steps verdict) ∧
      ∃ steps < capacity word.length, lowered.Halts word steps verdict := by
  have isData : IsData system.rules (system.verdict verdict) :=
    .fn (correct.wellTyped.constructors _ (by cases verdict <;> simp)) nofun
  have distinct other : system.verdict verdict = system.verdict other ↔ verdict = other := by
    have := correct.wellTyped.twoVerdicts
    cases verdict <;> cases other <;> simp [System.verdict, this, this.symm]
  simpa only [isData, distinct, true_and, exists_eq_left'] using
    correct.decides word spelt (system.verdict verdict)

/-- On words shorter than `settled`, the lowered machine is run. On the others, the counter exceeds
the bound by more than lowering adds. -/
theorem Correct.unconditional {index : Index Transition}
    (correct : Correct system machine lowered added k capacity)
    (covers : index.Covers Transition.state lowered.transitions)
    (counter : Counter) (bound : Time) (settled : Nat)
    (isCapacity : counter.capacity = capacity) (isTime : bound.steps = time)
    (bounded : ∀ word ⊆ machine.letters.map (·.1), ∀ steps verdict,
      machine.Halts word steps verdict → steps ≤ bound.steps word.length)
    (short : checkShortWords lowered index system.alphabet (bound.steps · + added)
      counter.capacity settled)
    (long : checkLongWords counter bound added settled) : Decides system machine time := by
  subst isCapacity isTime
  rw [correct.alphabet] at bounded
  refine ⟨fun word spelt verdict => ?_, bounded⟩
  rw [correct.reaches_iff spelt, and_iff_left_iff_imp]
  intro ⟨steps, halts⟩
  obtain ⟨counted, slowdown, simulated⟩ := correct.lowering word spelt steps verdict halts
  have inTime : counted ≤ bound.steps word.length + added :=
    Nat.le_trans slowdown (Nat.add_le_add_right (bounded word spelt steps verdict halts) _)
  refine ⟨counted, ?_, simulated⟩
  obtain isShort | isLong := Nat.lt_or_ge word.length settled
  · exact checkShortWords_sound covers short spelt isShort simulated inTime
  · exact Nat.lt_of_le_of_lt inTime (checkFrom_sound long isLong)

end Consfree
