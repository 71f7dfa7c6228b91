import Consfree.Counting.Suffix
/-!
# Terms that choose among the suffixes of the input

In Lemma 16 a term stands for the set of suffixes that it reaches. `either` and `test` have the only
rules that overlap, so what they reach is found here from the rules themselves.
-/
namespace Consfree
open Notation
variable [Prelude]

/-! ## Rules that overlap -/

/-- `f` has these two rules, each given by its patterns and its right side, and no other. -/
def HasBoth (f : Function (sort ι)) (one other : List Term × Term) : Prop :=
  let both : List Rule := [⟨f.symbol, one.1, one.2⟩, ⟨f.symbol, other.1, other.2⟩]
  (both.all fun rule => (rulesOf f.symbol).any (·.beq rule)) ∧
    (rulesOf f.symbol).all fun rule => both.any rule.beq

noncomputable instance : Decidable (HasBoth f one other) :=
  inferInstanceAs (Decidable (_ ∧ _))

private theorem HasBoth.reach (both : HasBoth f one other) : Reach (.fn f.symbol ss) u ↔
    ∃ rule ∈ [one, other], ∃ γ,
      Pointwise (· ⟶* ·) ss (rule.1.map (·.subst γ)) ∧ Reach (rule.2.subst γ) u := by
  have present (rule) (member : rule ∈ [one, other]) :
      ⟨f.symbol, rule.1, rule.2⟩ ∈ rulesOf f.symbol := by
    obtain ⟨_, found, same⟩ :=
      List.any_eq_true.1 (List.all_eq_true.1 both.1 ⟨f.symbol, rule.1, rule.2⟩ (by grind))
    exact Rule.eq_of_beq same ▸ found
  rw [reach_call fun constructor => constructor _ (mem_rulesOf.1 (present one (by simp))).1 rfl]
  refine ⟨fun ⟨rule, member, rest⟩ => ?_, fun ⟨_, member, rest⟩ => ⟨_, present _ member, rest⟩⟩
  obtain ⟨_, listed, same⟩ := List.any_eq_true.1 (List.all_eq_true.1 both.2 rule member)
  obtain rfl := Rule.eq_of_beq same
  exact ⟨(rule.patterns, rule.right), by grind, rest⟩

private abbrev Term.x : Term := .var (.free 0)
private abbrev Term.z : Term := .var (.free 1)

/-- The rules that both modules `base` have. -/
structure Choice where
  (either bot : Function .string)
  test : Function .bool
  /-- `either(x, z) → x` and `either(x, z) → z`. -/
  either_rules : HasBoth either ([.x, .z], .x) ([.x, .z], .z)
  bot_rule : ⟪bot → bot⟫
  /-- `test(true, x) → true` and `test(x, true) → false`. -/
  test_rules : HasBoth test ([system.verdict true, .x], system.verdict true)
    ([.x, system.verdict true], system.verdict false)

/-! ## Functions that make their last argument choose -/

/-- Every rule of `f` has a constructor as its last pattern. -/
def MatchesLast (f : Function (sort ι)) : Prop :=
  isDefined f.symbol ∧ (rulesOf f.symbol).all (·.patterns.getLast? matches some (.fn ..))

noncomputable instance : Decidable (MatchesLast f) :=
  inferInstanceAs (Decidable (_ ∧ _))

private theorem MatchesLast.reach (strict : MatchesLast f) :
    Reach (.fn f.symbol (ss ++ [t])) u ↔ ∃ d, Reach t d ∧ Reach (.fn f.symbol (ss ++ [d])) u := by
  refine ⟨fun reach => ?_, fun ⟨d, chosen, reach⟩ =>
    reach.after (.arguments (Steps.each_refl.append (.cons chosen.1 .nil)))⟩
  have defined := isDefined_iff.1 strict.1
  obtain ⟨rule, member, γ, steps, reach⟩ := (reach_call defined).1 reach
  obtain ⟨c, fields, front, patterns⟩ :
      ∃ c fields front, rule.patterns = front ++ [.fn c fields] := by
    have last := List.all_eq_true.1 strict.2 rule member
    split at last
    · exact ⟨_, _, List.getLast?_eq_some_iff.1 ‹_›⟩
    · contradiction
  obtain _ | ⟨constructor⟩ :=
    Setting.consFree.patterns rule (mem_rulesOf.1 member).1 (.fn c fields) (by simp [patterns])
  rw [patterns, List.map_append] at steps
  obtain ⟨_, _, same, before, _ | ⟨chosen, _ | _⟩⟩ := steps.split
  obtain ⟨rfl, ⟨⟩⟩ := List.append_inj' same rfl
  refine ⟨_, ⟨chosen, c, _, Term.subst.eq_2 .., constructor⟩, ?_⟩
  refine (reach_call defined).2 ⟨rule, member, γ, ?_, reach⟩
  rw [patterns, List.map_append]
  exact before.append Steps.each_refl

private theorem means_two (means : Means terms [anyOf S, anyOf T].flatten) :
    ∃ s t, terms = [s, t] ∧ Reach s = S ∧ Reach t = T := by
  obtain ⟨_, _, rfl, front, back⟩ := Pointwise.split (bs := anyOf S) (ds := anyOf T) means
  obtain ⟨s, rfl, first, _⟩ := means_anyOf.1 front
  obtain ⟨t, rfl, second, _⟩ := means_anyOf.1 back
  exact ⟨s, t, rfl, first, second⟩

/-! ## Sets of suffixes -/

variable [Input]

local notation "n" => Input.word.length

/-- A term that reaches exactly the suffixes whose length has `p`. -/
def suffixes (p : Nat → Prop) : Meaning :=
  anyOf fun d => ∃ k ≤ n, p k ∧ d = system.word (Input.ending k)

/-- A term that reaches, for each of those, whether its length is `i`. -/
def comparisons (p : Nat → Prop) (i : Nat) : Meaning :=
  anyOf fun d => ∃ k ≤ n, p k ∧ d = system.verdict (i = k)

@[simp] theorem suffixes_arities : (suffixes p).map (·.arity) = [0] := rfl
@[simp] theorem suffixes_length : (suffixes p).length = 1 := rfl
@[simp] theorem comparisons_arities : (comparisons p i).map (·.arity) = [0] := rfl

theorem suffixes_congr (same : ∀ k ≤ n, p k ↔ q k) : suffixes p = suffixes q :=
  congrArg anyOf (funext fun _ => by grind only)

theorem suffix_eq_suffixes (k) (within : k ≤ n) : suffix k = suffixes (· = k) :=
  congrArg anyOf (funext fun _ => by grind only)

namespace MatchesLast

private theorem union {S : Nat → Term → Prop} (strict : MatchesLast f)
    (each : ∀ k ≤ n, Computes f (inputs ++ [suffix k]) (anyOf (S k))) :
    Computes f (inputs ++ [suffixes p]) (anyOf fun d => ∃ k ≤ n, p k ∧ S k d) := by
  simp only [Computes.anyOf_iff, List.flatten_append, List.flatten_singleton] at each ⊢
  intro terms means
  obtain ⟨ss, _, rfl, front, back⟩ := Pointwise.split means
  obtain ⟨t, rfl, chosen, _⟩ := means_anyOf.1 back
  have each k within :=
    each k within _ (front.append (isData_word (Input.ending_spelt within)).means)
  refine ⟨funext fun u => propext ?_, fun d ⟨k, within, _, member⟩ => (each k within).2 d member⟩
  rw [strict.reach, chosen]
  constructor
  · rintro ⟨_, ⟨k, within, member, rfl⟩, reach⟩
    exact ⟨k, within, member, (each k within).1 ▸ reach⟩
  · rintro ⟨k, within, member, reach⟩
    exact ⟨_, ⟨k, within, member, rfl⟩, (each k within).1 ▸ reach⟩

/-- A function that keeps some suffixes, and loops on the others, sifts a set of them. -/
theorem sifts {keep : Nat → Prop} [DecidablePred keep] (strict : MatchesLast f)
    (each : ∀ k ≤ n,
      Computes f [input, suffix k] (if keep k then suffix k else suffixes fun _ => False)) :
    Computes f [input, suffixes p] (suffixes fun k => p k ∧ keep k) := by
  have sifted k (within : k ≤ n) : (if keep k then suffix k else suffixes fun _ => False) =
      anyOf fun d => keep k ∧ d = system.word (Input.ending k) := by
    split <;> exact congrArg anyOf (by simp [*])
  simpa only [suffixes, and_assoc] using!
    strict.union (inputs := [input]) (p := p) fun k within => sifted k within ▸ each k within

/-- A function that compares each suffix with `i` compares a set of them. -/
theorem compares (strict : MatchesLast f) (inputs)
    (each : ∀ k ≤ n, Computes f (inputs ++ [suffix k]) (truth (i = k))) :
    Computes f (inputs ++ [suffixes p]) (comparisons p i) :=
  strict.union fun k within => by
    have := each k within
    by_cases same : i = k <;> simpa [truth, value, same] using this

end MatchesLast

namespace Choice
variable (rules : Choice)

theorem bot_computes : Computes rules.bot [] (suffixes fun _ => False) := by
  have loop : Leads rules.bot.symbol [] rules.bot.symbol [] := by by_rule rules.bot_rule
  simpa [suffixes, nothing] using loop.loop

omit [Input] in
private theorem reach_either :
    Reach (.fn rules.either.symbol [s, t]) u ↔ Reach s u ∨ Reach t u := by
  let γ : Variable → Term := fun | .free 0 => s | _ => t
  simp only [rules.either_rules.reach, List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp,
    exists_eq_left, List.map, Term.subst, Pointwise.cons_cons]
  refine or_congr ⟨fun ⟨_, steps, reach⟩ => reach.after steps.1, (⟨γ, ⟨.refl, .refl, .nil⟩, ·⟩)⟩ ?_
  exact ⟨fun ⟨_, steps, reach⟩ => reach.after steps.2.1, (⟨γ, ⟨.refl, .refl, .nil⟩, ·⟩)⟩

theorem either_computes :
    Computes rules.either [suffixes p, suffixes q] (suffixes fun k => p k ∨ q k) := by
  refine Computes.anyOf_iff.2 fun _ means => ⟨funext fun u => ?_, ?_⟩
  · obtain ⟨s, t, rfl, first, second⟩ := means_two means
    simp only [rules.reach_either, first, second, or_and_right, and_or_left, exists_or]
  · rintro _ ⟨k, within, _, rfl⟩
    exact isData_word (Input.ending_spelt within)

theorem either_inserts (j) (within : j ≤ n) :
    Computes rules.either [suffix j, suffixes q] (suffixes fun k => k = j ∨ q k) :=
  suffix_eq_suffixes j within ▸ rules.either_computes

private theorem steps_true {p : Nat → Prop} (within : i ≤ n)
    (reach : Reach s = fun d => ∃ k ≤ n, p k ∧ d = system.verdict (i = k)) :
    s ⟶* system.verdict true ↔ p i := by
  refine ⟨fun steps => ?_, fun member => ((congrFun reach _).mpr ⟨i, within, member, by simp⟩).1⟩
  obtain ⟨k, _, member, same⟩ := (congrFun reach _).mp ⟨steps, isData_verdict.isConstructed⟩
  by_cases found : i = k
  · exact found ▸ member
  · simp [System.verdict, found, Setting.wellTyped.twoVerdicts] at same

/-- Only one of the two sets has `i`, so only one rule of `test` can ever match. -/
theorem test_computes (within : i ≤ n) (opposite : q i ↔ ¬ p i) :
    Computes rules.test [comparisons p i, comparisons q i] (truth (p i)) := by
  refine Computes.anyOf_iff.2 fun _ means => ⟨funext fun u => ?_, fun _ => (· ▸ isData_verdict)⟩
  obtain ⟨s, t, rfl, first, second⟩ := means_two means
  have free (s) : ∃ γ : Variable → Term, s ⟶* γ (.free 0) := ⟨fun _ => s, .refl⟩
  by_cases member : p i <;>
    simp [rules.test_rules.reach, isData_verdict.subst, isData_verdict.reach,
      steps_true within first, steps_true within second, opposite, member, free]

end Choice
end Consfree
