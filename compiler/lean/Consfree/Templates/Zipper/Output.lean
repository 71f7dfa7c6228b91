import Consfree.Templates.Zipper
/-!
# Acceptance by output

A finite automaton reads the first tape from left to right, off the two stacks. It and the rules are
those of `templates/zipper/output.rs`.
-/
namespace Consfree.Zipper
open Notation

/-- What the cells so far amount to. -/
structure Progress where
  /-- Whether one was not blank. -/
  hasBegun : Bool
  /-- The rest of the text, if they spell its start from that one on. -/
  rest : Option (List Char)
  /-- Whether they spell the text if only blanks follow. -/
  isComplete : Bool
  deriving DecidableEq

namespace Progress

def start (text : List Char) : Progress := ⟨false, text, text.isEmpty⟩

variable (blank : TapeSymbol) (names : List (List Char))

def after (progress : Progress) (a : TapeSymbol) : Progress :=
  let name := names.getD a []
  let rest := (progress.rest.filter name.isPrefixOf).map (·.drop name.length)
  if a ≠ blank then ⟨true, rest, rest == some []⟩
  else if progress.hasBegun then { progress with rest } else progress

/-- `body` is the cells so far, from the first that is not blank. -/
private structure Describes (text : List Char) (progress : Progress) (body : List TapeSymbol) :
    Prop where
  hasBegun : progress.hasBegun ↔ body ≠ []
  rest more : progress.rest = some more ↔ body.flatMap (names.getD · []) ++ more = text
  isComplete : progress.isComplete ↔
    (body.reverse.dropWhile (· == blank)).reverse.flatMap (names.getD · []) = text

private theorem Describes.after (describes : Describes blank names text progress body)
    (begun : body ≠ [] ∨ a ≠ blank) :
    Describes blank names text (progress.after blank names a) (body ++ [a]) := by
  have rest name more :
      (progress.rest.filter name.isPrefixOf).map (·.drop name.length) = some more ↔
      body.flatMap (names.getD · []) ++ (name ++ more) = text := by
    simp only [← describes.rest, Option.map_eq_some_iff, Option.filter_eq_some_iff,
      List.isPrefixOf_iff_prefix]
    exact ⟨fun ⟨_, ⟨found, _, whole⟩, same⟩ => by simpa [← same, ← whole] using found,
      fun found => ⟨_, ⟨found, by simp⟩, by simp⟩⟩
  unfold Progress.after
  by_cases isBlank : a = blank
  · have hasBegun := describes.hasBegun.2 (begun.resolve_right (not_not_intro isBlank))
    simp only [isBlank, ne_eq, not_true, if_false, hasBegun, if_true]
    exact ⟨by simp, fun _ => by rw [rest]; simp, by simpa using describes.isComplete⟩
  · simp only [ne_eq, isBlank, not_false_eq_true, if_true]
    exact ⟨by simp, fun _ => by rw [rest]; simp, by rw [beq_iff_eq, rest]; simp [isBlank]⟩

private theorem Describes.foldl (describes : Describes blank names text progress body)
    (trimmed : body.head? ≠ some blank) :
    Describes blank names text (cells.foldl (Progress.after blank names) progress)
      ((body ++ cells).dropWhile (· == blank)) := by
  induction cells generalizing progress body with
  | nil => cases body <;> simp_all
  | cons a cells ih =>
    by_cases begun : body ≠ [] ∨ a ≠ blank
    · simpa using ih (describes.after blank names begun) (by cases body <;> simp_all)
    · obtain ⟨rfl, rfl⟩ : body = [] ∧ a = blank := by simpa using begun
      have waiting : progress.hasBegun = false := by simpa using describes.hasBegun
      simpa [Progress.after, waiting] using ih describes trimmed

/-- The automaton tells whether the cells, without their outer blanks, spell the text. -/
theorem isComplete_eq {cells : List TapeSymbol} :
    let trim (cells : List TapeSymbol) := (cells.dropWhile (· == blank)).reverse
    (cells.foldl (after blank names) (start text)).isComplete =
      ((trim (trim cells)).flatMap (names.getD · []) == text) := by
  have initially : Describes blank names text (start text) [] :=
    ⟨by simp [start], fun _ => by simpa [start] using eq_comm, by simp [start]⟩
  exact Bool.eq_iff_iff.2
    (by simpa using (initially.foldl blank names (cells := cells) nofun).isComplete)

end Progress

variable [Prelude] {M : Machine} {T : Table M} {π : Operations σ}

/-- The automaton for the machine's text, with a constructor for each of its states. -/
structure Automaton where
  names : List (List Char)
  text : List Char
  states : List Progress
  constructors : List Symbol

def Automaton.symbol (automaton : Automaton) (progress : Progress) : Symbol :=
  automaton.constructors.getD (automaton.states.idxOf progress) 0

abbrev Automaton.unspelt (automaton : Automaton) : Symbol :=
  automaton.symbol (.start automaton.text)

structure ByOutput (zipper : Zipper T π) (automaton : Automaton) where
  ifProgress : Symbol
  (spell spellleft spellright spellinput : Function (sort ifProgress))
  spelt : Function .bool
  acceptance : (match M.acceptance with | .output names text => some (names, text) | _ => none) =
    some (automaton.names, automaton.text)
  starts : .start automaton.text ∈ automaton.states
  spell_rules : ∀ progress ∈ automaton.states, ∀ a < T.symbolCount,
    let next := progress.after M.blank automaton.names a
    let p := automaton.symbol progress
    let r := T.tapeSymbol a
    let z := automaton.symbol next
    next ∈ automaton.states ∧ ⟪spell(p, r(nil)) → z⟫
  spelt_rules : ∀ progress ∈ automaton.states, let p := automaton.symbol progress
    ⟪spelt(p) → {.literal (system.verdict progress.isComplete)}⟫
  check_rule : let tape := zipper.steps.input
    ⟪zipper.check(T.end(s), cs, [n]) →
      spelt(spellright(spell(spellleft(cs, tape.left[cs, [n]]), tape.read(cs, [n])),
        cs, tape.right[cs, [n]], tape.unread(cs, [n])))⟫
  spellleft_rule : let tape := zipper.steps.input
    ⟪spellleft(cs, [t]) → ifelse([t = 0], automaton.unspelt,
      spell(spellleft(cs, tape.left[cs, [t-1]]), tape.top(cs, [t])))⟫
  spellright_rule : let tape := zipper.steps.input
    ⟪spellright(p, cs, [t], xs) → ifelse([t = 0], spellinput(p, xs),
      spellright(spell(p, tape.top(cs, [t])), cs, tape.right[cs, [t-1]], xs))⟫
  spellinput_nil : ⟪spellinput(p, nil) → p⟫
  spellinput_letter : ∀ a ∈ system.alphabet, let b := T.writes a
    ⟪spellinput(p, a(xs)) → spellinput(spell(p, b(nil)), xs)⟫

namespace ByOutput
variable {zipper : Zipper T π} (rules : ByOutput zipper automaton)

/-- The automaton's state once it has read these cells. -/
private def read (_ : ByOutput zipper automaton) (cells : List TapeSymbol) : Progress :=
  cells.foldl (.after M.blank automaton.names) (.start automaton.text)

private abbrev state (cells : List TapeSymbol) : Meaning :=
  value (.fn (automaton.symbol (rules.read cells)) [])

private theorem read_mem (within : ∀ a ∈ cells, a < T.symbolCount) :
    rules.read cells ∈ automaton.states :=
  List.foldlRecOn cells _ rules.starts fun progress known a member =>
    (rules.spell_rules progress known a (within a member)).1

private theorem spell_computes (within : ∀ b ∈ cells ++ [a], b < T.symbolCount) :
    Computes rules.spell [rules.state cells, value (T.symbol a)] (rules.state (cells ++ [a])) := by
  rw [List.forall_mem_append] at within
  by_rule (rules.spell_rules _ (rules.read_mem within.1) a (within.2 a (by simp))).2
  simp [state, read]

private theorem spellinput_computes (spelt : xs ⊆ system.alphabet)
    (within : ∀ a ∈ cells ++ xs.map M.symbolOf, a < T.symbolCount) :
    Computes rules.spellinput [rules.state cells, string xs]
      (rules.state (cells ++ xs.map M.symbolOf)) := by
  induction xs generalizing cells with
  | nil =>
    rw [List.map_nil, List.append_nil]
    by_rule rules.spellinput_nil
  | cons a xs ih =>
    obtain ⟨letter, spelt⟩ := List.cons_subset.1 spelt
    rw [List.map_cons, List.append_cons] at within ⊢
    by_rule (rules.spellinput_letter a letter)
      using ih spelt within, rules.spell_computes (List.forall_mem_append.1 within).1

variable [Input] {counter : CountingModule π P}

private theorem spellleft_computes (time : t < P)
    (names : zipper.steps.input.Names counter zipper.steps.input.left t left)
    (within : ∀ a ∈ left.reverse, a < T.symbolCount) :
    Computes rules.spellleft [cs, counter.number t] (rules.state left.reverse) := by
  induction names with
  | empty => by_rule rules.spellleft_rule
  | push top below _ _ ih =>
    rw [List.reverse_cons] at within ⊢
    by_rule rules.spellleft_rule
      using ih (by omega) (List.forall_mem_append.1 within).1, rules.spell_computes within

private theorem spellright_computes (time : t < P) (spelt : xs ⊆ system.alphabet)
    (names : zipper.steps.input.Names counter zipper.steps.input.right t right)
    (within : ∀ a ∈ cells ++ right ++ xs.map M.symbolOf, a < T.symbolCount) :
    Computes rules.spellright [rules.state cells, cs, counter.number t, string xs]
      (rules.state (cells ++ right ++ xs.map M.symbolOf)) := by
  induction names generalizing cells with
  | empty =>
    rw [List.append_nil] at within ⊢
    by_rule rules.spellright_rule using rules.spellinput_computes spelt within
  | push top below _ _ ih =>
    rw [List.append_cons cells] at within ⊢
    by_rule rules.spellright_rule using ih (by omega) within,
      rules.spell_computes (List.forall_mem_append.1 (List.forall_mem_append.1 within).1).1

omit [Input] in
theorem judges (rules : ByOutput zipper automaton) : zipper.Judges := by
  intro _ _ counter n c time now _
  obtain ⟨tape, _, tapes, ⟨right, unread, shows, spelt, beyond, _⟩, _⟩ := now.tapes
  obtain ⟨here, ⟨_, _, _, left⟩, ⟨_, _, _, names⟩⟩ := shows
  have cells : tape.cells = tape.left.reverse ++ [tape.here] ++ right ++ unread.map M.symbolOf := by
    simp [Tape.cells, beyond]
  have verdict : M.accepts c = (rules.read tape.cells).isComplete := by
    have acceptance := rules.acceptance
    split at acceptance <;> cases acceptance
    rw [read, Progress.isComplete_eq, Machine.accepts, ‹M.acceptance = _›, tapes]
    rfl
  have within := cells ▸ now.covers.cells tape (by simp [tapes])
  have upToHead := (List.forall_mem_append.1 (List.forall_mem_append.1 within).1).1
  rw [verdict, cells]
  have answer {cells} (within : ∀ a ∈ cells, a < T.symbolCount) :
      Computes rules.spelt [rules.state cells]
        (value (system.verdict (rules.read cells).isComplete)) := by
    by_rule (rules.spelt_rules _ (rules.read_mem within))
  by_rule rules.check_rule using answer within, rules.spell_computes upToHead,
    rules.spellleft_computes (by omega) left (List.forall_mem_append.1 upToHead).1,
    rules.spellright_computes (by omega) spelt names within

end ByOutput
end Consfree.Zipper
