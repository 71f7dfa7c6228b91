import Consfree.Templates.Zipper.Step
/-!
# The zipper

It takes a machine as it was written. This file has the rules that go from one time to the next, and
acceptance by state; `Zipper/Output.lean` has acceptance by output.
-/
namespace Consfree
open Notation Zipper
variable [Prelude] {M : Machine}

/-- `falls(dᵢ, [leftᵢ[cs, [n]] = 0])`, in the rule of `check`. -/
def Zipper.Stacks.falling {T : Table M} {π : Operations σ} {step} (falls : Function .bool)
    (tape : Stacks T π step) : Expression :=
  falls.call [.field 0 (2 * tape.position + 1),
    π.zero.call [.matched 1, tape.left.call [.matched 1, .matched 2]]]

structure Zipper (T : Table M) (π : Operations σ) extends Run T π where
  steps : Zipper.Steps T π step
  (falls edge : Function .bool)
  check_goesOn : M.kind ≠ .paper → ⟪check({anyAction T}, cs, [n]) → run(cs, [n+1])⟫
  check_mayFall : M.kind = .paper →
    ⟪check({anyAction T}, cs, [n]) → edge({.tuple (steps.tapes.map (·.falling falls))}, cs, [n])⟫
  falls_left : M.kind = .paper → ⟪falls(T.L, b) → b⟫
  falls_right : M.kind = .paper → ⟪falls(T.R, b) → false⟫
  falls_stay : M.kind = .paper → ⟪falls(T.S, b) → false⟫
  /-- `edge(false, …, false, cs, [n]) → run(cs, [n+1])`. -/
  edge_false : M.kind = .paper →
    let cs := .matched (M.workTapes + 1)
    HasRule edge
      (List.replicate (M.workTapes + 1) (.constructor system.false []) ++
        [.tuple 1, .tuple σ.length])
      (run.call [cs, π.suc.call [cs, .matched (M.workTapes + 2)]])
  edge_true : M.kind = .paper → ∀ i < M.workTapes + 1,
    ⟪edge({.tuple i}, true, {.tuple (M.workTapes - i)}, cs, [n]) ↛⟫

namespace Zipper
variable {T : Table M} {π : Operations σ} (rules : Zipper T π)

/-- Where the machine stops, `check` gives its verdict. -/
def Judges : Prop := ∀ [Input] {P} (counter : CountingModule π P) n c, n < P →
  rules.steps.At counter n c → M.next c = none →
  Computes rules.check [value (T.ends c.state), cs, counter.number n]
    (value (system.verdict (M.accepts c)))

structure ByState : Prop where
  acceptance : M.acceptance matches .states _
  check_answers : ForEach T.stateCount fun q => T.stopping.testBit q →
    let s := T.stateSymbol q
    ⟪rules.check(T.end(s), cs, [n]) → {.literal (system.verdict (M.accepts ⟨q, []⟩))}⟫

theorem ByState.judges {rules : Zipper T π} (answers : rules.ByState) : rules.Judges := by
  intro _ _ counter n c _ now next
  have same : M.accepts c = M.accepts ⟨c.state, []⟩ := by
    have := answers.acceptance
    unfold Machine.accepts
    grind
  rw [same]
  by_rule (answers.check_answers.get now.covers.state (now.covers.ends next).1)

/-! ## Falling off the paper's tape -/

/-- For each tape, whether its head falls off. -/
private def falling (c : Configuration) (t : Transition) : List Prop :=
  (c.tapes.zip t.write).map fun pair => pair.1.left = [] ∧ pair.2.2 = .left

@[local simp] private theorem length_truths {ps : List Prop} :
    (ps.map truth).flatten.length = ps.length := by
  induction ps <;> simp_all [Nat.add_comm]

variable [Input] {counter : CountingModule π P}

private theorem leads_to_edge (paper : M.kind = .paper) (time : n < P)
    (now : rules.steps.At counter n c) (next : M.next c = some t) :
    Leads rules.check.symbol [value (T.acts t), cs, counter.number n]
      rules.edge.symbol [((falling c t).map truth).flatten, cs, counter.number n] := by
  have admits := now.covers.admits next
  have fields := matches_anyAction admits
  have tests : Evaluates .argument
      [.data T.action (T.actionFields t.next t.write), .tuple cs, .tuple (counter.number n)]
      (.tuple (rules.steps.tapes.map (·.falling rules.falls)))
      ((falling c t).map truth).flatten := by
    refine .tuple ?_
    simp only [falling, Pointwise.map_left, Pointwise.map_right]
    refine .of_get (by simp [now.shows.length, now.covers.length, admits.length]) ?_
    intro i stacks ⟨tape, w, d⟩ isStacks found
    obtain ⟨isTape, isWrite⟩ := List.getElem?_zip_eq_some.1 found
    obtain ⟨_, same, _, ⟨-, ⟨name, _, left, names⟩, -⟩⟩ := now.shows.get isTape
    obtain ⟨⟩ := isStacks.symm.trans same
    have falls : Computes rules.falls [value (T.move d), truth (name = 0)]
        (truth (tape.left = [] ∧ d = .left)) := by
      cases d
      · by_rule (rules.falls_left paper)
        simp [names.zero_iff]
      · by_rule (rules.falls_right paper)
        simp
      · by_rule (rules.falls_stay paper)
        simp
    rw [Stacks.falling, rules.steps.position_eq isStacks]
    evaluate using Evaluates.field (i := 0) rfl (actionFields_tape isWrite).2
  by_rule (rules.check_mayFall paper)

private theorem edge_stuck {ps : List Prop} (paper : M.kind = .paper)
    (length : ps.length = M.workTapes + 1) (member : p ∈ ps) (holds : p) :
    Computes rules.edge [(ps.map truth).flatten, cs, counter.number n] nothing := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem member
  rw [List.length_append, List.length_cons] at length
  apply Computes.regroup (inputs :=
    [(before.map truth).flatten, truth p, (after.map truth).flatten, cs, counter.number n])
  exact (rules.edge_true paper before.length (by omega)).computes <| .tuple length_truths <|
    .data (truth_pos holds) .nil <| .tuple (length_truths.trans (by omega)) <|
    .tuple rfl <| .tuple counter.length .nil

private theorem edge_passes {ps : List Prop} (paper : M.kind = .paper) (time : n < P)
    (length : ps.length = M.workTapes + 1) (noneFalls : ∀ p ∈ ps, ¬ p) :
    Leads rules.edge.symbol (ps.map truth ++ [cs, counter.number n])
      rules.run.symbol [cs, counter.number (min (n + 1) (P - 1))] := by
  have matched : Matches
      (List.replicate ps.length (.constructor system.false []) ++ [.tuple 1, .tuple σ.length])
      (ps.map truth ++ [cs, counter.number n])
      (List.replicate ps.length (.data system.false []) ++
        [.tuple cs, .tuple (counter.number n)]) := by
    clear length
    induction ps with
    | nil => exact .tuple rfl (.tuple counter.length .nil)
    | cons p ps ih =>
      exact .data (truth_neg (noneFalls p (by simp))) .nil (ih (List.forall_mem_cons.1 noneFalls).2)
  refine (rules.edge_false paper).leads (length ▸ matched) ?_
  have input {Γ} : Evaluates .argument
      (List.replicate (M.workTapes + 1) (.data system.false []) ++ .tuple cs :: Γ)
      (.matched (M.workTapes + 1)) cs := .matchedTuple (by simp)
  exact .cons input (.cons (.call (.cons input (.cons (.matchedTuple (by simp)) .nil))
    (counter.suc n time)) .nil)

omit [Input] in
/-- The zipper simulates the machine, on any counting module. -/
theorem simulates {capacity : Nat → Nat} (judges : rules.Judges)
    (counter : ∀ [Input], CountingModule π (capacity Input.word.length)) :
    system.Simulates M capacity := simulates_of_computes rules.decide_named <| by
  intro _
  have length {c t} (covers : T.Covers c) (next : M.next c = some t) :
      (falling c t).length = M.workTapes + 1 := by
    simp [falling, covers.length, (covers.admits next).length]
  apply rules.toRun.computes counter (rules.steps.At counter)
  case covers => exact fun _ _ now => now.covers
  case start => exact rules.steps.at_initial counter
  case step => exact fun _ _ _ _ now => now.stepped
  case stops => exact judges counter
  case kept => exact fun _ _ _ time now next _ => now.next time next
  case falls =>
    intro n c t time now next ⟨paper, pair, member, falls⟩
    exact (rules.leads_to_edge paper time now next).computes
      (rules.edge_stuck paper (length now.covers next) (List.mem_map_of_mem member) falls)
  case goesOn =>
    intro n c t time now next stays
    by_cases paper : M.kind = .paper
    · refine (rules.leads_to_edge paper time now next).trans
        (.regroup (rules.edge_passes paper time (length now.covers next) ?_))
      exact List.forall_mem_map.2 fun pair member falls => stays ⟨paper, pair, member, falls⟩
    · have fields := matches_anyAction (now.covers.admits next)
      generalize @counter _ = counter at *
      by_rule (rules.check_goesOn paper) using counter.suc

end Zipper
end Consfree
