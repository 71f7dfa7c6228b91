import Consfree.Bounds.Stacks
import Consfree.Bounds.Values
/-! # A run is a path in the graph, and the potentials pay for it -/
namespace Consfree.Bounds
variable {certificate : Certificate} {M : Machine} {index : Index Transition}

/-- A configuration as the certificate sees it: a node, and stacks that fit it. -/
structure Situation (certificate : Certificate) (M : Machine) where
  node : NodeId
  state : State
  stacks : List Sides
  tallies : List Tally
  within : node < certificate.nodeCount
  running : (certificate.node node).state = some state
  fits : Fits certificate (certificate.node node).tapes stacks tallies
  length : stacks.length = M.workTapes + 1

noncomputable def Situation.configuration (now : Situation certificate M) : Configuration :=
  ⟨now.state, tapesOf M (certificate.node now.node).tapes now.stacks⟩

/-- The potential, with what has been paid for the cells in use. A doomed node has none. -/
noncomputable def Situation.budget (now : Situation certificate M) : Option Nat :=
  (certificate.node now.node).potential.map fun potential =>
    potential.value now.tallies + certificate.cellPrice * now.tallies.length

@[simp] theorem atNode_iff :
    certificate.atNode node test ↔ node < certificate.nodeCount ∧ test (certificate.node node) := by
  simp [Certificate.atNode, Nat.succ_le_iff]

theorem of_pays {live : Nat} {kept : List Tally}
    (checked : pays live source popped refund target pushed cost)
    (within : ∀ tally ∈ kept, live.testBit tally) (alive : target.potential = some after) :
    ∃ before, source.potential = some before ∧
      after.value (pushed ++ kept) + cost ≤ before.value (popped ++ kept) + refund := by
  simp only [pays, alive, option_rec_eq, Option.any_eq_true] at checked
  exact checked.imp fun _ => .imp_right fun atMost => by
    simpa only [Potential.value_raise] using Potential.value_le atMost within

private theorem transitionIn_eq {read : List TapeSymbol}
    (indexed : index.Covers Transition.state M.transitions) :
    transitionIn (index.find Transition.state state) read = M.transition state read := by
  have same (symbols read : List Nat) : everyPair Nat.beq symbols read ↔ symbols = read := by
    induction symbols generalizing read <;> cases read <;> simp_all [everyPair]
  rw [indexed.find_eq, Machine.transition]
  induction M.transitions with
  | nil => rfl
  | cons t _ later =>
    by_cases here : t.state = state <;> by_cases reads : t.read = read <;>
      simp_all [transitionIn]

private theorem checkCases_cons : certificate.checkCases M source row (case :: cases) next =
    match transitionIn row (case.map (·.symbol)) with
    | none => source.potential.isSome && certificate.checkCases M source row cases next
    | some t =>
      if fallsOff M case t then
        !certificate.isTotal && certificate.checkCases M source row cases next
      else next.head?.any (certificate.atNode · (certificate.checkStep M source case t)) &&
        certificate.checkCases M source row cases next.tail := by
  cases found : transitionIn row (case.map (·.symbol)) <;> cases next <;>
    simp [Certificate.checkCases, found]

private theorem of_checkCases (checked : certificate.checkCases M source row cases next)
    (member : case ∈ cases) :
    match transitionIn row (case.map (·.symbol)) with
    | none => source.potential.isSome
    | some t =>
      if fallsOff M case t then certificate.isTotal = false
      else ∃ node, certificate.atNode node (certificate.checkStep M source case t) := by
  induction cases generalizing next with
  | nil => cases member
  | cons first cases later =>
    rw [checkCases_cons] at checked
    grind -verbose [Option.any_eq_true]

namespace Situation
variable (accepted : certificate.Accepted M index coefficients) (now : Situation certificate M)
include accepted

theorem isSome_budget (total : certificate.isTotal) : now.budget.isSome := by
  have checked := accepted.nodes _ now.within
  simp only [Certificate.checkNode, both_eq, Bool.and_eq_true] at checked
  simpa [budget, total] using checked.1

private theorem of_checkStep (reads : Reads certificate case now.configuration.tapes kept)
    (popped : now.tallies.Perm (case.flatMap (·.popped) ++ kept))
    (checked :
      certificate.atNode next (certificate.checkStep M (certificate.node now.node) case t)) :
    ∃ later : Situation certificate M,
      (∀ steps, Lasts M (M.perform now.configuration t) steps ↔ Lasts M later.configuration steps) ∧
      ∀ after, later.budget = some after →
        ∃ before, now.budget = some before ∧ after + certificate.stepPrice ≤ before := by
  simp only [atNode_iff, Certificate.checkStep, both_eq, Bool.and_eq_true, option_rec_eq,
    Option.any_eq_true, Nat.beq_eq, mapped_eq, joined_eq, ← List.flatMap_def] at checked
  obtain ⟨within, ⟨_, running, rfl⟩, pushed, moves, paid⟩ := checked
  obtain ⟨stacks, tallies, fits, same, length, alike⟩ := reads.move accepted.labels moves
  have length : stacks.length = M.workTapes + 1 := by
    simp [length, configuration, tapesOf, now.fits.length, now.length]
  refine ⟨⟨next, _, stacks, tallies, within, running, fits, length⟩,
    fun _ => lasts_congr alike, fun _ funded => ?_⟩
  obtain ⟨after, alive, rfl⟩ := Option.map_eq_some_iff.1 funded
  obtain ⟨before, found, falls⟩ := of_pays paid (reads.fits.live accepted.labels) alive
  refine ⟨_, congrArg _ found, ?_⟩
  simp only [Potential.value_perm same, Potential.value_perm popped, same.length_eq,
    popped.length_eq, List.length_append, Nat.mul_add, Nat.add_eq, Nat.mul_eq] at falls ⊢
  omega

/-- The machine halts, falls off, or takes a step that is paid for. -/
theorem step :
    match M.transition now.configuration.state (now.configuration.tapes.map (·.here)) with
    | none => now.budget.isSome
    | some t => M.FallsOff now.configuration t ∧ certificate.isTotal = false ∨
      ¬ M.FallsOff now.configuration t ∧ ∃ later : Situation certificate M,
        (∀ steps,
          Lasts M (M.perform now.configuration t) steps ↔ Lasts M later.configuration steps) ∧
        ∀ after, later.budget = some after →
          ∃ before, now.budget = some before ∧ after + certificate.stepPrice ≤ before := by
  have checked := accepted.nodes _ now.within
  simp only [Certificate.checkNode, both_eq, Bool.and_eq_true, now.running] at checked
  obtain ⟨case, member, kept, reads, popped⟩ := now.fits.read (M := M) accepted.labels
  have outcome := of_checkCases checked.2 member
  rw [transitionIn_eq accepted.indexed, ← reads.symbols] at outcome
  rw [configuration]
  split
  next stuck => simpa [stuck, budget] using outcome
  next t found =>
    simp only [found] at outcome
    have falls := reads.fallsOff (M := M) (t := t) (state := now.state) accepted.labels
    split at outcome
    next leaves => exact .inl ⟨falls.1 leaves, outcome⟩
    next stays =>
      exact .inr ⟨mt falls.2 stays, outcome.elim fun _ => of_checkStep accepted now reads popped⟩

/-- The budget covers the steps of a run that halts, and the cells at each moment of it. -/
theorem affords (lasts : Lasts M now.configuration steps) :
    ∃ budget, now.budget = some budget ∧ steps * certificate.stepPrice ≤ budget ∧
      ∀ remaining ≤ steps, ∃ moment : Situation certificate M,
        Lasts M moment.configuration remaining ∧
        certificate.cellPrice * moment.tallies.length ≤ budget := by
  have cells {now : Situation certificate M} {budget} (alive : now.budget = some budget) :
      certificate.cellPrice * now.tallies.length ≤ budget := by
    obtain ⟨_, _, rfl⟩ := Option.map_eq_some_iff.1 alive
    exact Nat.le_add_left _ _
  induction steps generalizing now with
  | zero =>
    have step := now.step accepted
    simp only [lasts_zero.1 lasts, Option.isSome_iff_exists] at step
    obtain ⟨budget, alive⟩ := step
    exact ⟨budget, alive, by simp, fun _ done => ⟨now, Nat.le_zero.1 done ▸ lasts, cells alive⟩⟩
  | succ steps onwards =>
    obtain ⟨t, found, stays, rest⟩ := lasts_succ.1 lasts
    have step := now.step accepted
    simp only [found] at step
    obtain ⟨_, later, same, falls⟩ := step.resolve_left (stays ·.1)
    obtain ⟨after, laterAlive, time, space⟩ := onwards later ((same _).1 rest)
    obtain ⟨before, alive, paid⟩ := falls after laterAlive
    refine ⟨before, alive, by rw [Nat.succ_mul]; omega, fun remaining within => ?_⟩
    obtain rfl | earlier := Nat.eq_or_lt_of_le within
    · exact ⟨now, lasts, cells alive⟩
    · exact (space remaining (by omega)).imp fun _ => .imp_right (by omega)

/-- Each step costs something, so the budget runs out. -/
theorem halts (total : certificate.isTotal) (costly : 0 < certificate.stepPrice) :
    ∃ steps, Lasts M now.configuration steps := by
  obtain ⟨budget, alive⟩ := Option.isSome_iff_exists.1 (now.isSome_budget accepted total)
  induction budget using Nat.strongRecOn generalizing now with | _ budget onwards =>
  have step := now.step accepted
  split at step
  next stuck => exact ⟨0, lasts_zero.2 stuck⟩
  next t found =>
    obtain ⟨stays, later, same, falls⟩ := step.resolve_left (by simp [total])
    obtain ⟨after, laterAlive⟩ := Option.isSome_iff_exists.1 (later.isSome_budget accepted total)
    have paid : after + certificate.stepPrice ≤ budget := by
      simpa [alive] using falls after laterAlive
    obtain ⟨steps, rest⟩ := onwards after (by omega) later laterAlive
    exact ⟨steps + 1, lasts_succ.2 ⟨t, found, stays, (same _).2 rest⟩⟩

end Situation
end Consfree.Bounds
