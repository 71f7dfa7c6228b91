import Consfree.Templates.Zipper.Tapes
/-!
# One step of the zipper, on all tapes

The invariant is that of `templates/zipper/mod.rs`: at time `n` the state is `now(n)`, and each tape
is `left(n)` reversed, `read(n)`, `right(n)` and, for the first, `unread(n)`.
-/
namespace Consfree.Zipper
open Notation
variable [Prelude] {M : Machine}

/-- `readᵢ(cs, [n])`, in a rule whose left side is `f(cs, [n])`. -/
def Stacks.reading {T : Table M} {π : Operations σ} {step} (tape : Stacks T π step) : Expression :=
  tape.read.call [.matched 0, .matched 1]

structure Steps (T : Table M) (π : Operations σ) (step : Function (sort T.ifTrans)) where
  input : InputTape T π step
  work : List (WorkTape T π step)
  (now next : Function (sort T.ifStates))
  positions : input.position = 0 ∧ work.map (·.position) = List.range' 1 M.workTapes
  step_rule : let reads := (input.toStacks :: work.map (·.toStacks)).map (·.reading)
    ⟪step(cs, [n]) → T.transitionhelp(now(cs, [n]), {.tuple reads})⟫
  now_rule : ⟪now(cs, [n]) → ifelse([n = 0], T.start, next(step(cs, [n-1])))⟫
  next_rule : ⟪next({anyAction T}) → {.field 0 (2 * (M.workTapes + 1))}⟫

namespace Steps
variable {T : Table M} {π : Operations σ} {step : Function (sort T.ifTrans)}
  (rules : Steps T π step)

def tapes : List (Stacks T π step) := rules.input.toStacks :: rules.work.map (·.toStacks)

theorem work_length : rules.work.length = M.workTapes := by
  simpa using congrArg List.length rules.positions.2

theorem position_eq {i : Nat} (found : rules.tapes[i]? = some tape) : tape.position = i := by
  have positions : rules.tapes.map (·.position) = List.range' 0 (M.workTapes + 1) := by
    simpa [tapes, List.range'_succ, Function.comp_def] using rules.positions
  have := congrArg (·[i]?) positions
  grind

variable [Input] (counter : CountingModule π P)

structure At (n : Nat) (c : Configuration) : Prop where
  covers : T.Covers c
  now : Computes rules.now [cs, counter.number n] (value (T.state c.state))
  tapes : ∃ first rest, c.tapes = first :: rest ∧ rules.input.At counter n first ∧
    Pointwise (·.At counter n) rules.work rest

theorem at_initial : rules.At counter 0 (M.initial Input.word) where
  covers := .initial Input.spelt
  now := by
    have := counter.positive
    by_rule rules.now_rule
  tapes := by
    obtain ⟨first, input, tapes⟩ := rules.input.at_initial counter
    refine ⟨first, _, tapes, input, .of_get (by simp [work_length]) fun _ tape _ _ found => ?_⟩
    exact List.eq_of_mem_replicate (List.mem_of_getElem? found) ▸ tape.at_initial counter

variable {rules counter}

theorem At.shows (now : rules.At counter n c) :
    Pointwise (fun stacks tape => ∃ right, stacks.Shows counter n tape right)
      rules.tapes c.tapes := by
  obtain ⟨_, _, tapes, ⟨_, _, input⟩, work⟩ := now.tapes
  exact tapes ▸ .cons ⟨_, input.shows⟩ (Pointwise.map_left.2 (work.imp fun _ _ shows => ⟨_, shows⟩))

theorem At.stepped (now : rules.At counter n c)
    (table : Computes T.transitionhelp
      ((T.state c.state :: (c.tapes.map (·.here)).map T.symbol).map value) (value d)) :
    Computes step [cs, counter.number n] (value d) := by
  have reads : Evaluates .argument [.tuple cs, .tuple (counter.number n)]
      (.tuple (rules.tapes.map (·.reading)))
      (((c.tapes.map (·.here)).map T.symbol).map value).flatten := by
    refine .tuple ?_
    simp only [Pointwise.map_left, Pointwise.map_right]
    refine now.shows.imp fun stacks _ ⟨_, shows⟩ => ?_
    unfold Stacks.reading
    evaluate using shows.read
  by_rule rules.step_rule using now.now, table.regroup (others := [value (T.state c.state),
    (((c.tapes.map (·.here)).map T.symbol).map value).flatten])

theorem At.next (now : rules.At counter n c) (time : n + 1 < P) (next : M.next c = some t)
    (stepped : Computes step [cs, counter.number n] (value (T.acts t))) :
    rules.At counter (n + 1) (M.perform c t) := by
  have admits := now.covers.admits next
  refine ⟨now.covers.perform next, ?_, ?_⟩
  · have fields := matches_anyAction admits
    have state := admits.length ▸
      actionFields_state (T := T.toSpelling) (q := t.next) (write := t.write)
    have : Computes rules.next [value (T.acts t)] (value (T.state t.next)) := by
      by_rule rules.next_rule using Evaluates.field (i := 0) rfl state
    by_rule rules.now_rule
  obtain ⟨first, rest, tapes, input, work⟩ := now.tapes
  obtain ⟨⟨w, d⟩, writes, write⟩ := List.exists_cons_of_length_eq_add_one admits.length
  refine ⟨_, _, by rw [Machine.perform, tapes, write]; rfl, ?_, .of_get ?_ ?_⟩
  · have ⟨_, _, splits⟩ := input
    exact input.next time
      (splits.shows.acts time stepped admits (by simp [rules.positions.1, write]))
  · have := write ▸ admits.length
    grind [work.length, rules.work_length]
  · intro i stacks _ isStacks found
    obtain ⟨tape, ⟨w, d⟩, isTape, isWrite, rfl⟩ := List.getElem?_zipWith_eq_some.1 found
    obtain ⟨_, same, shows⟩ := work.get isTape
    obtain ⟨⟩ := isStacks.symm.trans same
    have position := rules.position_eq (i := i + 1) (tape := stacks.toStacks)
      (by simp [Steps.tapes, isStacks])
    exact shows.next time (Stacks.Shows.acts shows time stepped admits (by simpa [position, write]))

end Steps
end Consfree.Zipper
