import Consfree.Claims
import Consfree.Templates.Table
/-! # What every template shares: following a run until it stops, falls off, or runs out of time -/
namespace Consfree
open Notation

abbrev Machine.next (M : Machine) (c : Configuration) : Option Transition :=
  M.transition c.state (c.tapes.map (·.here))

def Tape.cells (tape : Tape) : List TapeSymbol := tape.left.reverse ++ tape.here :: tape.right

variable [Prelude] {M : Machine}

/-! ## Configurations that the table covers -/

structure Table.Covers (T : Table M) (c : Configuration) : Prop where
  state : c.state < T.stateCount
  length : c.tapes.length = M.workTapes + 1
  cells : ∀ tape ∈ c.tapes, ∀ a ∈ tape.cells, a < T.symbolCount

namespace Table.Covers
variable {T : Table M}

theorem initial (spelt : word ⊆ system.alphabet) : T.Covers (M.initial word) where
  state := T.start_lt
  length := by simp [Machine.initial]
  cells := by
    have := T.blank_lt
    have letters a (member : a ∈ word) := T.letters_lt a (spelt member)
    cases word <;> cases _ : M.kind <;> simp_all [Machine.initial, Tape.cells]

theorem follows (covers : T.Covers c) : T.Follows c.state (c.tapes.map (·.here)) (M.next c) :=
  T.follows covers.state (by simpa using covers.length) <| List.forall_mem_map.2 fun tape member =>
    covers.cells tape member _ (by simp [Tape.cells])

theorem ends (covers : T.Covers c) (next : M.next c = none) :
    T.Follows c.state (c.tapes.map (·.here)) none :=
  next ▸ covers.follows

theorem acts (covers : T.Covers c) (next : M.next c = some t) :
    T.Follows c.state (c.tapes.map (·.here)) t :=
  next ▸ covers.follows

theorem admits (covers : T.Covers c) (next : M.next c = some t) : T.Admits (M.workTapes + 1) t := by
  simpa [covers.length] using (covers.acts next).1

theorem perform (covers : T.Covers c) (next : M.next c = some t) : T.Covers (M.perform c t) where
  state := (covers.admits next).next
  length := by simp [Machine.perform, covers.length, (covers.admits next).length]
  cells tape member := by
    rw [Machine.perform, ← List.map_uncurry_zip_eq_zipWith, List.mem_map] at member
    obtain ⟨⟨⟨left, here, right⟩, w, d⟩, member, rfl⟩ := member
    have := covers.cells _ (List.of_mem_zip member).1
    have := (covers.admits next).write _ (List.of_mem_zip member).2
    have := T.blank_lt
    cases d <;> cases left <;> cases right <;> cases _ : M.kind <;>
      simp_all [Machine.writeAndMove, Tape.cells, or_imp, forall_and]

end Table.Covers

/-! ## The outcome -/

/-- The verdict, if the machine stops from `c` in fewer than so many steps. -/
def Machine.Outcome (M : Machine) (c : Configuration) (limit : Nat) (d : Term) : Prop :=
  ∃ verdict, d = system.verdict verdict ∧ ∃ steps < limit, M.Stops c steps verdict

omit [Prelude] in
private theorem stops_iff : M.Stops c steps verdict ↔ match M.next c with
    | none => steps = 0 ∧ verdict = M.accepts c
    | some t =>
      ¬ M.FallsOff c t ∧ ∃ rest, steps = rest + 1 ∧ M.Stops (M.perform c t) rest verdict := by
  constructor
  · rintro (⟨next⟩ | ⟨next, stays, rest⟩) <;> simp [*]
  · split
    · exact fun ⟨atOnce, judged⟩ => atOnce ▸ judged ▸ .now ‹_›
    · exact fun ⟨stays, _, more, rest⟩ => more ▸ .later ‹_› stays rest

/-- `At n c` is a template's invariant, and `Gives n` tells what its answer is from time `n` on. -/
theorem outcome_induction (At : Nat → Configuration → Prop) (Gives : Nat → (Term → Prop) → Prop)
    (stops : ∀ n c, n < P → At n c → M.next c = none → Gives n (· = system.verdict (M.accepts c)))
    (stuck : ∀ n c t, n < P → At n c → M.next c = some t → M.FallsOff c t ∨ n + 1 = P →
      Gives n fun _ => False)
    (goesOn : ∀ n c t, n + 1 < P → At n c → M.next c = some t → ¬ M.FallsOff c t →
      At (n + 1) (M.perform c t) ∧ ∀ S, Gives (n + 1) S → Gives n S)
    (within : n < P) (now : At n c) : Gives n (M.Outcome c (P - n)) := by
  induction _ : P - n using Nat.strongRecOn generalizing n c with | _ limit ih =>
  have same {S} (gives : Gives n S) (agree : ∀ d, S d ↔ M.Outcome c limit d) :=
    funext (fun d => propext (agree d)) ▸ gives
  cases next : M.next c with
  | none =>
    refine same (stops n c within now next) fun d => ?_
    simp only [Machine.Outcome, @stops_iff M c, next]
    exact ⟨fun same => ⟨_, same, 0, by omega, rfl, rfl⟩, by grind⟩
  | some t =>
    by_cases ends : M.FallsOff c t ∨ n + 1 = P
    · refine same (stuck n c t within now next ends) fun d => ?_
      simp only [Machine.Outcome, @stops_iff M c, next]
      clear ih same stops stuck goesOn
      grind
    · obtain ⟨later, back⟩ := goesOn n c t (by omega) now next (ends ∘ .inl)
      refine same (back _ (ih (P - (n + 1)) (by omega) (by omega) later rfl)) fun d => ?_
      simp only [Machine.Outcome, @stops_iff M c, next]
      exact exists_congr fun _ => and_congr_right fun _ =>
        ⟨fun ⟨steps, _, rest⟩ => ⟨steps + 1, by omega, ends ∘ .inl, _, rfl, rest⟩,
          fun ⟨_, _, _, steps, _, rest⟩ => ⟨steps, by omega, rest⟩⟩

theorem simulates_of_computes {decide : Function .bool} {capacity : Nat → Nat}
    (named : decide.symbol = system.decide)
    (computes : ∀ [Input], Computes decide [cs]
      (anyOf (M.Outcome (M.initial Input.word) (capacity Input.word.length)))) :
    system.Simulates M capacity := by
  intro word spelt d
  obtain ⟨reach, data⟩ := Computes.anyOf_iff.1 (@computes ⟨word, spelt⟩) _ (isData_word spelt).means
  rw [named] at reach
  exact ⟨fun ⟨isData, steps⟩ => (congrFun reach d).mp ⟨steps, isData.isConstructed⟩,
    fun outcome => ⟨data d outcome, ((congrFun reach d).mpr outcome).1⟩⟩

/-! ## `run`, in the templates that stop when the machine does -/

structure Run (T : Table M) (π : Operations σ) where
  step : Function (sort T.ifTrans)
  (decide run check : Function .bool)
  decide_named : decide.symbol = system.decide
  decide_rule : ⟪decide(cs) → run(cs, [0])⟫
  run_rule : ⟪run(cs, [n]) → check(step(cs, [n]), cs, [n])⟫

/-- When time runs out, `n+1` is `n`, and `run` loops. -/
theorem Run.computes [Input] {T : Table M} {π : Operations σ} (rules : Run T π)
    (counter : CountingModule π P) (At : Nat → Configuration → Prop)
    (covers : ∀ n c, At n c → T.Covers c)
    (step : ∀ n c d, n < P → At n c →
      Computes T.transitionhelp ((T.state c.state :: (c.tapes.map (·.here)).map T.symbol).map value)
        (value d) → Computes rules.step [cs, counter.number n] (value d))
    (stops : ∀ n c, n < P → At n c → M.next c = none →
      Computes rules.check [value (T.ends c.state), cs, counter.number n]
        (value (system.verdict (M.accepts c))))
    (falls : ∀ n c t, n < P → At n c → M.next c = some t → M.FallsOff c t →
      Computes rules.check [value (T.acts t), cs, counter.number n] nothing)
    (goesOn : ∀ n c t, n < P → At n c → M.next c = some t → ¬ M.FallsOff c t →
      Leads rules.check.symbol [value (T.acts t), cs, counter.number n]
        rules.run.symbol [cs, counter.number (min (n + 1) (P - 1))])
    (kept : ∀ n c t, n + 1 < P → At n c → M.next c = some t → ¬ M.FallsOff c t →
      Computes rules.step [cs, counter.number n] (value (T.acts t)) → At (n + 1) (M.perform c t))
    (start : At 0 initial) : Computes rules.decide [cs] (anyOf (M.Outcome initial P)) := by
  have acts {n c t} (within : n < P) (now : At n c) (next : M.next c = some t) :=
    step n c _ within now ((covers n c now).acts next).2
  have toCheck {n d} (_ : Computes rules.step [cs, counter.number n] (value d)) :
      Leads rules.run.symbol [cs, counter.number n]
        rules.check.symbol [value d, cs, counter.number n] := by
    clear step acts
    by_rule rules.run_rule
  have run : Computes rules.run [cs, counter.number 0] (anyOf (M.Outcome initial P)) := by
    refine outcome_induction At (fun n S => Computes rules.run [cs, counter.number n] (anyOf S))
      (fun n c within now next => ?_) (fun n c t within now next ends => ?_)
      (fun n c t within now next stays => ?_) counter.positive start
    · exact (toCheck (step n c _ within now ((covers n c now).ends next).2)).computes
        (stops n c within now next)
    · by_cases off : M.FallsOff c t
      · exact (toCheck (acts within now next)).computes (falls n c t within now next off)
      · have loop := (toCheck (acts within now next)).trans (goesOn n c t within now next off)
        rw [show min (n + 1) (P - 1) = n by have := ends.resolve_left off; omega] at loop
        exact loop.loop
    · have acts := acts (by omega) now next
      have onwards := (toCheck acts).trans (goesOn n c t (by omega) now next stays)
      rw [Nat.min_eq_left (by omega)] at onwards
      exact ⟨kept n c t within now next stays acts, fun _ => onwards.computes⟩
  by_rule rules.decide_rule

end Consfree
