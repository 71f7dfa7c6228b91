import Consfree.Templates.Tape
/-!
# Figure 2

The state at each time and position follows from the three cells around it one step earlier. The
rules are those of `templates/figure2.rs`, with the repairs of `docs/construction.md`.

The figure computes every time that the counter holds, whatever the machine does. So a machine that
has stopped stays as it is, and one that has fallen off leaves a grid without a head.
-/
namespace Consfree
open Notation
variable [Prelude] {M : Machine}

structure Figure2 (T : PaperTable M) (π : Operations σ) extends TapeRules T π where
  (state state0 statex statey : Function (sort T.ifStates))
  (decide findanswer test : Function .bool)
  transition_rule :
    ⟪transition(cs, [n], [p]) → T.transitionhelp(state(cs, [n], [p]), tape(cs, [n], [p]))⟫
  state_rule : ⟪state(cs, [n], [p]) → ifelse([n = 0], state0(cs, [p]), statex(cs, [n-1], [p]))⟫
  state0_rule : ⟪state0(cs, [p]) → ifelse([p = 0], T.start, T.fail)⟫
  statex_rule : ⟪statex(cs, [n], [p]) →
    statey(ifelse_transition([p = 0], T.NA, transition(cs, [n], [p-1])),
      transition(cs, [n], [p]), transition(cs, [n], [p+1]))⟫
  statey_fromLeft : ⟪statey(T.action(q, T.R, s), x, z) → s⟫
  statey_leftLeaves : ⟪statey(T.action(q, T.L, s), x, z) → T.fail⟫
  statey_leftHalts : ⟪statey(T.end(s), x, z) → T.fail⟫
  statey_halts : ⟪statey(T.NA, T.end(s), z) → s⟫
  statey_leaves : ⟪statey(T.NA, T.action(q, d, s), z) → T.fail⟫
  statey_fromRight : ⟪statey(T.NA, T.NA, T.action(q, T.L, s)) → s⟫
  statey_rightLeaves : ⟪statey(T.NA, T.NA, T.action(q, T.R, s)) → T.fail⟫
  statey_rightHalts : ⟪statey(T.NA, T.NA, T.end(s)) → T.fail⟫
  statey_idle : ⟪statey(T.NA, T.NA, T.NA) → T.fail⟫
  decide_named : decide.symbol = system.decide
  decide_rule : ⟪decide(cs) → findanswer(cs, [last], [last])⟫
  findanswer_rule : ⟪findanswer(cs, [n], [p]) → test(state(cs, [n], [p]), cs, [n], [p])⟫
  test_fail : ⟪test(T.fail, cs, [n], [p]) → findanswer(cs, [n], [p-1])⟫
  test_accept : ⟪test(T.accept, cs, [n], [p]) → true⟫
  test_reject : ⟪test(T.reject, cs, [n], [p]) → false⟫
  test_running : ForEach T.stateCount fun q => q ≠ T.accepting → q ≠ T.rejecting →
    let s := T.stateSymbol q
    ⟪test(s, cs, [n], [p]) ↛⟫

/-- The state in a cell, from what happened to its left, in it, and to its right. -/
def Event.arrival : Event → Event → Event → Option State
  | right _ q, _, _ | idle, halts q, _ | idle, idle, left _ q => some q
  | _, _, _ => none

/-- A state, or `fail` where the head is not. -/
def PaperTable.stateOrFail (T : PaperTable M) : Option State → Term
  | some q => T.state q
  | none => .fn T.fail []

namespace Figure2
variable [Input] {T : PaperTable M} {π : Operations σ} (rules : Figure2 T π)
  (counter : CountingModule π P)

/-- Row `n` of the grid: the tape, and `state` under the head. -/
structure Row (n head : Nat) (state : Option State) (cell : Nat → TapeSymbol) : Prop where
  tape : rules.Holds counter n cell
  states : ∀ p < P, Computes rules.state [cs, counter.number n, counter.number p]
    (value (T.stateOrFail (if p = head then state else none)))

omit [Input] in
private theorem statey_computes (left here right : Event) :
    Computes rules.statey [value (T.event left), value (T.event here), value (T.event right)]
      (value (T.stateOrFail (left.arrival here right))) :=
  match left, here, right with
  | .right .., _, _ => by by_rule rules.statey_fromLeft
  | .left .., _, _ => by by_rule rules.statey_leftLeaves
  | .halts _, _, _ => by by_rule rules.statey_leftHalts
  | .idle, .halts _, _ => by by_rule rules.statey_halts
  | .idle, .left .., _ | .idle, .right .., _ => by by_rule rules.statey_leaves
  | .idle, .idle, .left .. => by by_rule rules.statey_fromRight
  | .idle, .idle, .right .. => by by_rule rules.statey_rightLeaves
  | .idle, .idle, .halts _ => by by_rule rules.statey_rightHalts
  | .idle, .idle, .idle => by by_rule rules.statey_idle

theorem row_initial :
    rules.Row counter 0 0 M.start (M.cell ⟨[], M.blank, Input.word.map M.symbolOf⟩) where
  tape := rules.holds_initial counter
  states p within := by
    have : Computes rules.state0 [cs, counter.number p]
        (value (T.stateOrFail (if p = 0 then M.start else none))) := by
      cases p <;> by_rule rules.state0_rule
    by_rule rules.state_rule

/-- Where an event takes the head, and in which state. -/
def _root_.Consfree.Event.after (head : Nat) : Event → Nat × Option State
  | .left _ q => (head - 1, if head = 0 then none else q)
  | .right _ q => (head + 1, q)
  | .halts q => (head, q)
  | .idle => (head, none)

variable {rules counter} {state : Option State}

/-- Each row follows from the one before. The last cell is its own right neighbour, which does no
harm, since its own event comes first. -/
theorem Row.next (row : rules.Row counter n head state cell) (time : n + 1 < P) (inside : head < P)
    (happens : Computes T.transitionhelp [value (T.stateOrFail state), value (T.symbol (cell head))]
      (value (T.event event))) :
    rules.Row counter (n + 1) (event.after head).1 (event.after head).2
      fun p => if p = head then event.written (cell p) else cell p := by
  let at' p := if p = head then event else .idle
  have transition p (within : p < P) :
      Computes rules.transition [cs, counter.number n, counter.number p]
        (value (T.event (at' p))) := by
    have idle a : Computes T.transitionhelp [value (T.stateOrFail none), value a]
        (value (T.event .idle)) := by
      by_rule T.transitionhelp_fail
    have state := row.states p within
    have tape := row.tape p within
    by_cases here : p = head
    · subst here
      simp only [at', if_true] at state ⊢
      by_rule rules.transition_rule using happens
    · simp only [at', here, if_false] at state ⊢
      by_rule rules.transition_rule
  refine ⟨row.tape.next time transition, fun p within => ?_⟩
  have arrival :
      Event.arrival (if p = 0 then .idle else at' (p - 1)) (at' p) (at' (min (p + 1) (P - 1))) =
      if p = (event.after head).1 then (event.after head).2 else none := by
    clear transition happens row
    cases event <;> simp only [at', Event.after] <;> grind [Event.arrival]
  have : Computes rules.statex [cs, counter.number n, counter.number p] (value (T.stateOrFail
      (Event.arrival (if p = 0 then .idle else at' (p - 1)) (at' p)
        (at' (min (p + 1) (P - 1)))))) := by
    clear arrival
    cases p
    · by_rule rules.statex_rule using rules.statey_computes .idle, counter.suc
    · by_rule rules.statex_rule using rules.statey_computes, counter.suc
  rw [← arrival]
  clear arrival
  by_rule rules.state_rule

/-- Once the machine has stopped or fallen off, the last row is like this one. -/
theorem Row.last (row : rules.Row counter n head state cell) (time : n < P) (inside : head < P)
    (happens : Computes T.transitionhelp [value (T.stateOrFail state), value (T.symbol (cell head))]
      (value (T.event (state.elim .idle .halts)))) :
    rules.Row counter (P - 1) head state cell := by
  induction _ : P - 1 - n generalizing n with
  | zero => exact show n = P - 1 by omega ▸ row
  | succ _ ih =>
    refine ih (n := n + 1) ?_ (by omega) (by omega)
    have next := row.next (by omega) inside happens
    cases state <;> simpa [Event.after, Event.written] using next

/-- `decide` goes down the last row until it comes to the head. -/
theorem Row.decide (row : rules.Row counter (P - 1) head state cell) (inside : head < P)
    (found :
      Computes rules.findanswer [cs, counter.number (P - 1), counter.number head] (anyOf S)) :
    Computes rules.decide [cs] (anyOf S) := by
  have search p (_ : head ≤ p) (_ : p < P) :
      Computes rules.findanswer [cs, counter.number (P - 1), counter.number p] (anyOf S) := by
    induction p using Nat.strongRecOn with | _ p ih =>
    by_cases here : p = head
    · exact here ▸ found
    have absent := row.states p ‹_›
    have below := ih (p - 1) (by omega) (by omega) (by omega)
    rw [if_neg here] at absent
    have : Computes rules.test
        [value (T.stateOrFail none), cs, counter.number (P - 1), counter.number p] (anyOf S) := by
      by_rule rules.test_fail
    by_rule rules.findanswer_rule
  by_rule rules.decide_rule

theorem Row.answer (row : rules.Row counter (P - 1) head (some q) cell) (inside : head < P)
    (test : Computes rules.test
      [value (T.state q), cs, counter.number (P - 1), counter.number head] (anyOf S)) :
    Computes rules.decide [cs] (anyOf S) := by
  have state := row.states head inside
  rw [if_pos rfl] at state
  exact row.decide inside (by by_rule rules.findanswer_rule)

/-- With no head to find, the search stays at cell 0 for ever. -/
theorem Row.fallen (row : rules.Row counter n 0 none cell) (time : n < P) :
    Computes rules.decide [cs] nothing := by
  have row := row.last time counter.positive (by by_rule T.transitionhelp_fail)
  have state := row.states 0 counter.positive
  refine row.decide counter.positive (Leads.loop (.trans (g := rules.test.symbol)
    (second := [value (.fn T.fail []), cs, counter.number (P - 1), counter.number 0]) ?_ ?_))
  · by_rule rules.findanswer_rule
  · by_rule rules.test_fail

variable (rules counter)

private def At (n : Nat) (c : Configuration) : Prop :=
  T.Covers c ∧ ∃ q tape, c = ⟨q, [tape]⟩ ∧ tape.head ≤ n ∧
    rules.Row counter n tape.head (some q) (M.cell tape)

private theorem stops (time : n < P) (now : At rules counter n c) (next : M.next c = none) :
    Computes rules.decide [cs] (value (system.verdict (M.accepts c))) := by
  obtain ⟨covers, q, tape, rfl, _, row⟩ := now
  refine (row.last time (by omega) (by rw [M.cell_head]; exact (covers.ends next).2)).answer
    (by omega) ?_
  obtain ⟨rfl, verdict⟩ | ⟨rfl, verdict⟩ := T.halts covers next <;> rw [verdict]
  · by_rule rules.test_accept using Evaluates.literal
  · by_rule rules.test_reject using Evaluates.literal

/-- What a step makes of the grid: the next configuration, unless the head falls off. -/
private theorem steps (time : n + 1 < P) (now : At rules counter n c) (next : M.next c = some t) :
    (M.FallsOff c t → ∃ cell, rules.Row counter (n + 1) 0 none cell) ∧
      (¬ M.FallsOff c t → At rules counter (n + 1) (M.perform c t)) := by
  obtain ⟨covers, q, tape, rfl, _, row⟩ := now
  have happens : Computes _ [value (T.state q), value (T.symbol tape.here)] _ :=
    (covers.acts next).2
  rw [← M.cell_head] at happens
  obtain ⟨w, write | write⟩ := (T.moves covers next).1 <;>
    rw [T.fallsOff_iff write] <;> rw [Spelling.acts, write] at happens
  · have row := row.next (event := .left w t.next) time (by omega) happens
    refine ⟨fun ⟨edge, _⟩ => ⟨_, by simpa [Event.after, edge] using row⟩, fun stays => ?_⟩
    have inside : tape.head ≠ 0 := by simpa using stays
    refine ⟨covers.perform next, t.next, _, by rw [Machine.perform, write]; rfl, ?_⟩
    rw [(M.move_left inside).1, (M.move_left inside).2]
    exact ⟨by omega, by simpa [Event.after, Event.written, inside] using row⟩
  · have row := row.next (event := .right w t.next) time (by omega) happens
    refine ⟨nofun,
      fun _ => ⟨covers.perform next, t.next, _, by rw [Machine.perform, write]; rfl, ?_⟩⟩
    rw [M.move_right.1, M.move_right.2]
    exact ⟨by omega, row⟩

private theorem stuck (time : n < P) (now : At rules counter n c) (next : M.next c = some t)
    (ends : M.FallsOff c t ∨ n + 1 = P) : Computes rules.decide [cs] nothing := by
  by_cases last : n + 1 = P
  · obtain ⟨covers, q, tape, rfl, _, row⟩ := now
    obtain ⟨_, notAccepting, notRejecting⟩ := T.moves covers next
    obtain rfl : n = P - 1 := by omega
    refine row.answer (by omega) ?_
    by_rule (rules.test_running.get covers.state notAccepting notRejecting)
  · obtain ⟨_, row⟩ := (steps rules counter (by omega) now next).1 (ends.resolve_right last)
    exact row.fallen (by omega)

omit [Input] in
/-- Figure 2 simulates the machine, on any counting module. -/
theorem simulates (rules : Figure2 T π) {capacity : Nat → Nat}
    (counter : ∀ [Input], CountingModule π (capacity Input.word.length)) :
    system.Simulates M capacity :=
  simulates_of_computes rules.decide_named <|
    outcome_induction (At rules counter) (fun _ S => Computes rules.decide [cs] (anyOf S))
      (fun _ _ => stops rules counter) (fun _ _ _ => stuck rules counter)
      (fun _ _ _ time now next stays => ⟨(steps rules counter time now next).2 stays, fun _ => id⟩)
      counter.positive
      ⟨.initial Input.spelt, _, _, T.initial, Nat.le_refl 0, rules.row_initial counter⟩

end Figure2
end Consfree
