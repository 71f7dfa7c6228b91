import Consfree.Counting.Helpers
import Consfree.Templates.Zipper.Stacks
/-!
# The input tape and the work tapes

They differ in what lies beyond the right stack: the input that the head has not seen, or blanks.
The rules are `INPUT_TAPE` and `WORK_TAPE` of `templates/zipper/mod.rs`.
-/
namespace Consfree.Zipper
open Notation
variable [Prelude] {M : Machine}

structure WorkTape (T : Table M) (π : Operations σ) (step : Function (sort T.ifTrans))
    extends Stacks T π step where
  read_rule : ⟪read(cs, [n]) → ifelse([n = 0], T.B(nil), read'(move(cs, [n-1]), cs, [n-1]))⟫
  read'_right : ⟪read'(T.R, cs, [n]) → top(cs, right[cs, [n]])⟫

structure InputTape (T : Table M) (π : Operations σ) (step : Function (sort T.ifTrans))
    extends Stacks T π step where
  (letter unread unread' : Function .string)
  tl : HasTl
  read_rule :
    let first := if M.kind = .paper then .literal (T.symbol M.blank) else letter.call [.matched 0]
    ⟪read(cs, [n]) → ifelse([n = 0], {first}, read'(move(cs, [n-1]), cs, [n-1]))⟫
  read'_right : ⟪read'(T.R, cs, [n]) →
    ifelse([right[cs, [n]] = 0], letter(unread(cs, [n])), top(cs, right[cs, [n]]))⟫
  letter_nil : ⟪letter(nil) → T.B(nil)⟫
  letter_letter : ∀ a ∈ system.alphabet, let b := T.writes a; ⟪letter(a(xs)) → b(nil)⟫
  unread_rule : let rest := if M.kind = .paper then .matched 0 else Prelude.tl.call [.matched 0]
    ⟪unread(cs, [n]) → ifelse([n = 0], {rest}, unread'(move(cs, [n-1]), cs, [n-1]))⟫
  unread'_left : ⟪unread'(T.L, cs, [n]) → unread(cs, [n])⟫
  unread'_stay : ⟪unread'(T.S, cs, [n]) → unread(cs, [n])⟫
  unread'_right : ⟪unread'(T.R, cs, [n]) →
    ifelse([right[cs, [n]] = 0], tl(unread(cs, [n])), unread(cs, [n]))⟫

variable [Input] {T : Table M} {π : Operations σ} {step : Function (sort T.ifTrans)}

namespace WorkTape
variable (rules : WorkTape T π step) (counter : CountingModule π P)

def At (n : Nat) (tape : Tape) : Prop := rules.Shows counter n tape tape.right

theorem at_initial : rules.At counter 0 ⟨[], M.blank, []⟩ :=
  have := counter.positive
  ⟨by by_rule rules.read_rule, Stacks.holds_initial rules.left_rules,
    Stacks.holds_initial rules.right_rules⟩

variable {rules counter}

theorem At.next (now : rules.At counter n tape) (time : n + 1 < P)
    (acts : rules.Acts counter n w (realMove M tape d)) :
    rules.At counter (n + 1) (M.writeAndMove tape (w, d)) := by
  obtain ⟨_, _, _, names⟩ := now.right
  have next := Stacks.Shows.next now time acts (by by_rule rules.read'_right using names.top)
    fun _ _ => by by_rule rules.read_rule using acts.move
  rw [writeAndMove_eq] at next ⊢
  exact next

end WorkTape

namespace InputTape
variable (rules : InputTape T π step) (counter : CountingModule π P)

/-- Right of the head are the stack `right` and then the suffix `unread`. -/
structure Splits (n : Nat) (tape : Tape) (right : List TapeSymbol) (unread : List Letter) :
    Prop where
  shows : rules.Shows counter n tape right
  spelt : unread ⊆ system.alphabet
  cells : tape.right = right ++ unread.map M.symbolOf
  unread : Computes rules.unread [cs, counter.number n] (string unread)

def At (n : Nat) (tape : Tape) : Prop := ∃ right unread, rules.Splits counter n tape right unread

omit [Input] in
private theorem letter_computes (spelt : xs ⊆ system.alphabet) :
    Computes rules.letter [string xs] (value (T.symbol ((xs.map M.symbolOf).headD M.blank))) := by
  obtain _ | ⟨a, xs⟩ := xs
  · by_rule rules.letter_nil
  · by_rule (rules.letter_letter a (spelt (by simp)))

theorem at_initial : ∃ tape, rules.At counter 0 tape ∧
    (M.initial Input.word).tapes = tape :: List.replicate M.workTapes ⟨[], M.blank, []⟩ := by
  have := counter.positive
  have spelt := Input.spelt
  have left := Stacks.holds_initial (counter := counter) rules.left_rules
  have right := Stacks.holds_initial (counter := counter) rules.right_rules
  have read := rules.read_rule
  have unread := rules.unread_rule
  by_cases paper : M.kind = .paper <;> simp only [paper, if_true, if_false] at read unread
  · exact ⟨⟨[], M.blank, _⟩,
      ⟨[], Input.word, ⟨by by_rule read, left, right⟩, spelt, rfl, by by_rule unread⟩,
      by simp [Machine.initial, paper]⟩
  · have rest := (List.tail_sublist _).subset.trans spelt
    refine ⟨⟨[], (Input.word.map M.symbolOf).headD M.blank, _⟩,
      ⟨[], Input.word.tail, ⟨?_, left, right⟩, rest, rfl, ?_⟩, ?_⟩
    · by_rule read using rules.letter_computes
    · by_rule unread using rules.tl.computes
    · simp [Machine.initial]

variable {rules counter}

theorem At.next (now : rules.At counter n tape) (time : n + 1 < P)
    (acts : rules.Acts counter n w (realMove M tape d)) :
    rules.At counter (n + 1) (M.writeAndMove tape (w, d)) := by
  obtain ⟨right, unread, shows, spelt, cells, _⟩ := now
  obtain ⟨name, _, _, names⟩ := shows.right
  let rest (d : Move) := if d = .right ∧ right = [] then unread.tail else unread
  have unread' d :
      Computes rules.unread' [value (T.move d), cs, counter.number n] (string (rest d)) := by
    cases d
    · by_rule rules.unread'_left
    · by_rule rules.unread'_right using rules.tl.computes
      simp [rest, names.zero_iff, apply_ite string]
    · by_rule rules.unread'_stay
  refine ⟨_, rest (realMove M tape d), shows.next time acts ?_ fun _ _ => ?_, ?_, ?_, ?_⟩
  · by_rule rules.read'_right using names.top, rules.letter_computes
    cases right <;> simp [names.zero_iff, cells]
  · by_rule rules.read_rule using acts.move
  · exact .trans (by grind [List.mem_of_mem_tail]) spelt
  · rw [writeAndMove_eq]
    cases realMove M tape d <;> cases right <;> simp [moved, rest, cells]
  · by_rule rules.unread_rule using acts.move

end InputTape
end Consfree.Zipper
