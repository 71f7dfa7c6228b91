import Consfree.Templates.Run
/-!
# The two stacks beside one head

A stack is named by the time just after its last push, and time 0 names the empty one. The rules are
`TAPE`, `FREE_MOVE` and `WALLED_MOVE` of `templates/zipper/mod.rs`.
-/
namespace Consfree.Zipper
open Notation

/-- The move that the head really makes: at the end of a one-way tape, a left move stays. -/
def realMove (M : Machine) (tape : Tape) (d : Move) : Move :=
  if M.kind = .oneWay ∧ d = .left ∧ tape.left = [] then .stay else d

/-- What a move makes of the stack that the move `push` adds to. -/
def moved (push : Move) (w : TapeSymbol) (stack : List TapeSymbol) (d : Move) : List TapeSymbol :=
  if d = .stay then stack else if d = push then w :: stack else stack.tail

theorem writeAndMove_eq {M : Machine} : M.writeAndMove tape (w, d) =
    ⟨moved .right w tape.left (realMove M tape d),
      match realMove M tape d with
      | .left => tape.left.headD M.blank
      | .right => tape.right.headD M.blank
      | .stay => w,
      moved .left w tape.right (realMove M tape d)⟩ := by
  obtain ⟨_ | _, _, _⟩ := tape <;> cases d <;> cases _ : M.kind <;>
    simp [Machine.writeAndMove, realMove, moved, *]

variable [Prelude] {M : Machine}

/-! ## Actions, on any number of tapes -/

/-- `action(q₁, d₁, …, s)`. -/
def anyAction (T : Table M) : Pattern :=
  .constructor T.action (List.replicate (2 * (M.workTapes + 1) + 1) none)

theorem matches_anyAction {T : Table M} (admits : T.Admits (M.workTapes + 1) t) :
    FieldsMatch (List.replicate (2 * (M.workTapes + 1) + 1) none)
      (T.actionFields t.next t.write) := by
  rw [← admits.length]
  induction t.write with
  | nil => exact .any .nil
  | cons _ _ ih => exact .any (.any ih)

theorem actionFields_tape {T : Spelling} {write : List (TapeSymbol × Move)}
    (found : write[i]? = some (w, d)) :
    (T.actionFields q write)[2 * i]? = T.symbol w ∧
      (T.actionFields q write)[2 * i + 1]? = T.move d := by
  induction write generalizing i with
  | nil => contradiction
  | cons _ _ ih =>
    cases i with
    | zero => cases found; exact ⟨rfl, rfl⟩
    | succ i => exact ih (i := i) found

theorem actionFields_state {T : Spelling} :
    (T.actionFields q write)[2 * write.length]? = T.state q := by
  induction write with
  | nil => rfl
  | cons _ _ ih => exact ih

/-! ## The rules -/

/-- The rules of `left` or of `right`. -/
structure Side (T : Table M) (π : Operations σ) (move : Function (sort ι))
    (stack stack' : Function σ)
    (push pop : Symbol) : Prop where
  start : ⟪stack[cs, [n]] → ifelse([n = 0], [n], stack'[move(cs, [n-1]), cs, [n]])⟫
  pushes : ⟪stack'[push, cs, [n]] → [n]⟫
  stays : ⟪stack'[T.S, cs, [n]] → stack[cs, [n-1]]⟫
  pops : ⟪stack'[pop, cs, [n]] → stack[cs, [stack[cs, [n-1]] - 1]]⟫

structure Stacks (T : Table M) (π : Operations σ) (step : Function (sort T.ifTrans)) where
  /-- Which tape this is, counted from 0. -/
  position : Nat
  ifDirection : Symbol
  (wrote top read read' : Function .string)
  (heading move wall : Function (sort ifDirection))
  (left left' right right' : Function σ)
  wrote_rule : ⟪wrote({anyAction T}) → {.field 0 (2 * position)}⟫
  heading_rule : ⟪heading({anyAction T}) → {.field 0 (2 * position + 1)}⟫
  top_rule : ⟪top(cs, [t]) → ifelse([t = 0], T.B(nil), wrote(step(cs, [t-1])))⟫
  left_rules : Side T π move left left' T.R T.L
  right_rules : Side T π move right right' T.L T.R
  read'_left : ⟪read'(T.L, cs, [n]) → top(cs, left[cs, [n]])⟫
  read'_stay : ⟪read'(T.S, cs, [n]) → wrote(step(cs, [n]))⟫
  move_free : M.kind ≠ .oneWay → ⟪move(cs, [n]) → heading(step(cs, [n]))⟫
  move_walled : M.kind = .oneWay → ⟪move(cs, [n]) → wall(heading(step(cs, [n])), cs, [n])⟫
  wall_left : M.kind = .oneWay → ⟪wall(T.L, cs, [n]) → ifelse([left[cs, [n]] = 0], T.S, T.L)⟫
  wall_right : M.kind = .oneWay → ⟪wall(T.R, cs, [n]) → T.R⟫
  wall_stay : M.kind = .oneWay → ⟪wall(T.S, cs, [n]) → T.S⟫

namespace Stacks
variable [Input] {T : Table M} {π : Operations σ} {step : Function (sort T.ifTrans)}
  (rules : Stacks T π step) (counter : CountingModule π P)

/-- Time `t` names these cells, on the side whose function is `stack`. -/
inductive Names (stack : Function σ) : Nat → List TapeSymbol → Prop
  | empty : Names stack 0 []
  | push : Computes rules.top [cs, counter.number (t + 1)] (value (T.symbol a)) →
      Computes stack [cs, counter.number t] (counter.number below) → below ≤ t →
      Names stack below cells → Names stack (t + 1) (a :: cells)

/-- At time `n`, that side holds these cells. -/
def Holds (stack : Function σ) (n : Nat) (cells : List TapeSymbol) : Prop :=
  ∃ t ≤ n, Computes stack [cs, counter.number n] (counter.number t) ∧
    rules.Names counter stack t cells

/-- At time `n`, the head reads `tape.here`, between the left of the tape and the stack `right`. -/
structure Shows (n : Nat) (tape : Tape) (right : List TapeSymbol) : Prop where
  read : Computes rules.read [cs, counter.number n] (value (T.symbol tape.here))
  left : rules.Holds counter rules.left n tape.left
  right : rules.Holds counter rules.right n right

/-- At time `n`, the head writes `w` and really moves by `d`. -/
structure Acts (n : Nat) (w : TapeSymbol) (d : Move) : Prop where
  move : Computes rules.move [cs, counter.number n] (value (T.move d))
  top : Computes rules.top [cs, counter.number (n + 1)] (value (T.symbol w))
  stay : Computes rules.read' [value (T.move .stay), cs, counter.number n] (value (T.symbol w))

variable {rules counter}

theorem Names.top (names : rules.Names counter stack t cells) :
    Computes rules.top [cs, counter.number t] (value (T.symbol (cells.headD M.blank))) := by
  have := counter.positive
  cases names with
  | empty => by_rule rules.top_rule
  | push top => exact top

theorem Names.zero_iff (names : rules.Names counter stack t cells) : t = 0 ↔ cells = [] := by
  cases names <;> simp

theorem holds_initial (side : Side T π rules.move stack stack' push pop) :
    rules.Holds counter stack 0 [] :=
  have := counter.positive
  ⟨0, Nat.le_refl 0, by by_rule side.start, .empty⟩

/-- A move pushes on one side and pops the other. The empty stack pops to itself. -/
private theorem Holds.next (holds : rules.Holds counter stack n cells) (time : n + 1 < P)
    (side : Side T π rules.move stack stack' pushing popping) (acts : rules.Acts counter n w d)
    (spelt : ∀ d,
      T.move d = .fn (if d = .stay then T.S else if d = push then pushing else popping) []) :
    rules.Holds counter stack (n + 1) (moved push w cells d) := by
  obtain ⟨t, earlier, named, names⟩ := holds
  obtain ⟨move, top, -⟩ := acts
  suffices ∃ t ≤ n + 1,
      Computes stack' [value (T.move d), cs, counter.number (n + 1)] (counter.number t) ∧
      rules.Names counter stack t (moved push w cells d) by
    obtain ⟨t, earlier, _, names⟩ := this
    exact ⟨t, earlier, by by_rule side.start, names⟩
  rw [spelt, moved]
  split
  · exact ⟨t, by omega, by by_rule side.stays, names⟩
  split
  · exact ⟨n + 1, by omega, by by_rule side.pushes, .push top named earlier names⟩
  obtain ⟨below, _, rest, names⟩ : rules.Holds counter stack (t - 1) cells.tail := by
    cases names with
    | empty => exact holds_initial side
    | push _ rest lower names => exact ⟨_, lower, rest, names⟩
  exact ⟨below, by omega, by by_rule side.pops, names⟩

theorem Shows.acts (shows : rules.Shows counter n tape cells) (time : n + 1 < P)
    (stepped : Computes step [cs, counter.number n] (value (T.acts t)))
    (admits : T.Admits (M.workTapes + 1) t) (write : t.write[rules.position]? = some (w, d)) :
    rules.Acts counter n w (realMove M tape d) := by
  have fields := matches_anyAction admits
  have ⟨symbol, direction⟩ := actionFields_tape (T := T.toSpelling) (q := t.next) write
  have wrote : Computes rules.wrote [value (T.acts t)] (value (T.symbol w)) := by
    by_rule rules.wrote_rule using Evaluates.field (i := 0) rfl symbol
  have heading : Computes rules.heading [value (T.acts t)] (value (T.move d)) := by
    by_rule rules.heading_rule using Evaluates.field (i := 0) rfl direction
  refine ⟨?_, by by_rule rules.top_rule, by by_rule rules.read'_stay⟩
  by_cases walled : M.kind = .oneWay
  · obtain ⟨name, _, _, names⟩ := shows.left
    have : Computes rules.wall [value (T.move d), cs, counter.number n]
        (value (T.move (realMove M tape d))) := by
      clear heading direction
      cases d <;>
        simp only [realMove, walled, ← names.zero_iff, reduceCtorEq, true_and, false_and, if_false]
      · by_rule (rules.wall_left walled)
        split <;> rfl
      · by_rule (rules.wall_right walled)
      · by_rule (rules.wall_stay walled)
    by_rule (rules.move_walled walled)
  · by_rule (rules.move_free walled)
    simp [realMove, walled]

/-- One step. It leaves to each kind of tape what a right move reads, and the rule of `read`. -/
theorem Shows.next (shows : rules.Shows counter n tape cells) (time : n + 1 < P)
    (acts : rules.Acts counter n w (realMove M tape d))
    (readRight : Computes rules.read' [value (T.move .right), cs, counter.number n]
      (value (T.symbol (tape.right.headD M.blank))))
    (read : ∀ a,
      Computes rules.read' [value (T.move (realMove M tape d)), cs, counter.number n] (value a) →
      Computes rules.read [cs, counter.number (n + 1)] (value a)) :
    rules.Shows counter (n + 1) (M.writeAndMove tape (w, d))
      (moved .left w cells (realMove M tape d)) := by
  rw [writeAndMove_eq]
  refine ⟨read _ ?_, shows.left.next time rules.left_rules acts (by intro d; cases d <;> rfl),
    shows.right.next time rules.right_rules acts (by intro d; cases d <;> rfl)⟩
  clear read
  cases realMove M tape d with
  | right => exact readRight
  | stay => exact acts.stay
  | left =>
    obtain ⟨_, _, _, names⟩ := shows.left
    by_rule rules.read'_left using names.top

end Stacks
end Consfree.Zipper
