import Consfree.Templates.Tape
/-!
# The head template

It has the tape of Figure 2, but computes where the head is, and stops when the machine does. The
rules are those of `templates/head.rs`.
-/
namespace Consfree
open Notation
variable [Prelude] {M : Machine}

structure Head (T : PaperTable M) (π : Operations σ) extends TapeRules T π, Run T.toTable π where
  (now next : Function (sort T.ifStates))
  (head move : Function σ)
  edge : Function .bool
  transition_rule : ⟪transition(cs, [n], [p]) → ifelse([p = head[cs, [n]]], step(cs, [n]), T.NA)⟫
  step_rule : ⟪step(cs, [n]) → T.transitionhelp(now(cs, [n]), tape(cs, [n], head[cs, [n]]))⟫
  now_rule : ⟪now(cs, [n]) → ifelse([n = 0], T.start, next(step(cs, [n-1])))⟫
  next_action : ⟪next(T.action(q, d, s)) → s⟫
  next_end : ⟪next(T.end(s)) → s⟫
  head_rule : ⟪head[cs, [n]] → ifelse([n = 0], [n], move[step(cs, [n-1]), cs, head[cs, [n-1]]])⟫
  move_left : ⟪move[T.action(q, T.L, s), cs, [p]] → [p-1]⟫
  move_right : ⟪move[T.action(q, T.R, s), cs, [p]] → [p+1]⟫
  move_end : ⟪move[T.end(s), cs, [p]] → [p]⟫
  check_accept : ⟪check(T.end(T.accept), cs, [n]) → true⟫
  check_reject : ⟪check(T.end(T.reject), cs, [n]) → false⟫
  check_right : ⟪check(T.action(q, T.R, s), cs, [n]) → run(cs, [n+1])⟫
  check_left : ⟪check(T.action(q, T.L, s), cs, [n]) → edge([head[cs, [n]] = 0], cs, [n])⟫
  edge_false : ⟪edge(false, cs, [n]) → run(cs, [n+1])⟫
  edge_true : ⟪edge(true, cs, [n]) ↛⟫

namespace Head
variable [Input] {T : PaperTable M} {π : Operations σ} (rules : Head T π)
  (counter : CountingModule π P)

/-- At time `n` the machine is in state `q`, with this tape. -/
structure Shows (n : Nat) (q : State) (tape : Tape) : Prop where
  near : tape.head ≤ n
  now : Computes rules.now [cs, counter.number n] (value (T.state q))
  head : Computes rules.head [cs, counter.number n] (counter.number tape.head)
  cells : rules.Holds counter n (M.cell tape)

theorem shows_initial : rules.Shows counter 0 M.start ⟨[], M.blank, Input.word.map M.symbolOf⟩ :=
  have := counter.positive
  { near := Nat.le_refl 0
    now := by by_rule rules.now_rule
    head := by by_rule rules.head_rule
    cells := rules.holds_initial counter }

variable {rules counter}

theorem Shows.next (shows : rules.Shows counter n q tape) (time : n + 1 < P)
    (step : Computes rules.step [cs, counter.number n] (value (T.event event)))
    (moves : event = .left w q' ∧ tape'.head = tape.head - 1 ∨
      event = .right w q' ∧ tape'.head = tape.head + 1)
    (cells : M.cell tape' = fun p => if p = tape.head then w else M.cell tape p) :
    rules.Shows counter (n + 1) q' tape' := by
  obtain ⟨near, -, head, holds⟩ := shows
  have next : Computes rules.next [value (T.event event)] (value (T.state q')) := by
    obtain ⟨rfl, _⟩ | ⟨rfl, _⟩ := moves <;> by_rule rules.next_action
  have move : Computes rules.move [value (T.event event), cs, counter.number tape.head]
      (counter.number tape'.head) := by
    obtain ⟨rfl, moved⟩ | ⟨rfl, moved⟩ := moves <;> rw [moved]
    · by_rule rules.move_left
    · by_rule rules.move_right
  have written := holds.next (head := tape.head) (event := event) time fun p _ => by
    by_rule rules.transition_rule
    split <;> rfl
  refine ⟨by omega, by by_rule rules.now_rule, by by_rule rules.head_rule, ?_⟩
  obtain ⟨rfl, _⟩ | ⟨rfl, _⟩ := moves <;> exact cells ▸ written

theorem Shows.left (shows : rules.Shows counter n q tape) (time : n < P) :
    Leads rules.check.symbol [value (T.event (.left w q')), cs, counter.number n]
      rules.edge.symbol [truth (tape.head = 0), cs, counter.number n] := by
  have := shows.near
  by_rule rules.check_left using shows.head

private theorem computes (rules : Head T π) (counter : CountingModule π P) :
    Computes rules.decide [cs] (anyOf (M.Outcome (M.initial Input.word) P)) := by
  apply rules.toRun.computes counter
    fun n c => T.Covers c ∧ ∃ q tape, c = ⟨q, [tape]⟩ ∧ rules.Shows counter n q tape
  case covers => exact fun _ _ now => now.1
  case start => exact ⟨.initial Input.spelt, _, _, T.initial, rules.shows_initial counter⟩
  case step =>
    rintro n _ d time ⟨_, q, tape, rfl, near, now, head, cells⟩ table
    have read := M.cell_head ▸ cells tape.head (by omega)
    by_rule rules.step_rule
  case stops =>
    rintro n c _ ⟨covers, _⟩ next
    obtain ⟨state, verdict⟩ | ⟨state, verdict⟩ := T.halts covers next <;> rw [state, verdict]
    · by_rule rules.check_accept using Evaluates.literal
    · by_rule rules.check_reject using Evaluates.literal
  case falls =>
    rintro n _ t time ⟨covers, q, tape, rfl, shows⟩ next off
    obtain ⟨w, write | write⟩ := (T.moves covers next).1 <;>
      obtain ⟨edge, ⟨⟩⟩ := (T.fallsOff_iff write).1 off
    rw [Spelling.acts, write]
    exact (shows.left time).computes (by by_rule rules.edge_true)
  case goesOn =>
    rintro n _ t time ⟨covers, q, tape, rfl, shows⟩ next stays
    obtain ⟨w, write | write⟩ := (T.moves covers next).1 <;> rw [Spelling.acts, write]
    · have : ¬ tape.head = 0 := by simpa [T.fallsOff_iff write] using stays
      exact (shows.left time).trans (by by_rule rules.edge_false using counter.suc)
    · by_rule rules.check_right using counter.suc
  case kept =>
    rintro n _ t time ⟨covers, q, tape, rfl, shows⟩ next stays step
    obtain ⟨w, write | write⟩ := (T.moves covers next).1 <;> rw [Spelling.acts, write] at step <;>
      refine ⟨covers.perform next, t.next, _, by rw [Machine.perform, write]; rfl, ?_⟩
    · have moved := M.move_left (w := w)
        (by simpa [T.fallsOff_iff write] using stays : tape.head ≠ 0)
      exact shows.next time (event := .left w t.next) step (.inl ⟨rfl, moved.1⟩) moved.2
    · exact shows.next time (event := .right w t.next) step
        (.inr ⟨rfl, M.move_right.1⟩) M.move_right.2

omit [Input] in
/-- The head template simulates the machine, on any counting module. -/
theorem simulates (rules : Head T π) {capacity : Nat → Nat}
    (counter : ∀ [Input], CountingModule π (capacity Input.word.length)) :
    system.Simulates M capacity :=
  simulates_of_computes rules.decide_named (computes rules counter)

end Head
end Consfree
