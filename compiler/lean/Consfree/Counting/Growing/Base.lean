import Consfree.Counting.Choice
import Consfree.Counting.Growing.Binary
import Consfree.Counting.Linear
/-!
# A growing module that counts to `2^(n+1)`

The suffix of length `k` names bit `k`. A number is `(h, s, t)`: `h` is its highest 1, or 0 if it
has none, `s` reaches the bits that are 1, and `t` those up to `h` that are 0. The rules are those
of `counting/growing/base.rs`.
-/
namespace Consfree
open Notation Binary
variable [Prelude]

abbrev Shape.threeStrings : Shape :=
  [⟨0, Prelude.ifString⟩, ⟨0, Prelude.ifString⟩, ⟨0, Prelude.ifString⟩]

structure GrowingBase (π : GrowingLinear) extends Operations .threeStrings, Choice where
  (below above upto lowest : Function .string)
  (bitset is equal' : Function .bool)
  (pred' suc' trim : Function .threeStrings)
  and : HasAnd
  iff : HasIff
  drop : HasDrop
  below_nil : ⟪below(nil) → bot⟫
  below_letter : ∀ a ∈ system.alphabet, ⟪below(a(xs)) → either(xs, below(xs))⟫
  above_nil : ⟪above(k, nil) → bot⟫
  above_letter : ∀ a ∈ system.alphabet, ⟪above(k, a(xs)) → ifelse(empty(drop(k, xs)), a(xs), bot)⟫
  bitset_rule : ⟪bitset(k, s, t) → test(is(k, s), is(k, t))⟫
  is_nil : ⟪is(k, nil) → empty(k)⟫
  is_letter : ∀ a ∈ system.alphabet, ⟪is(k, a(xs)) → eqLen(k, a(xs))⟫
  lowest_rule : ⟪lowest(cs, k, h, s, t) →
    ifelse(bitset(k, s, t), k, ifelse([k = h], h, lowest(cs, [k+1], h, s, t)))⟫
  first_rule : ⟪first[cs] → (nil, bot, nil)⟫
  seed_rule : ⟪seed[cs] → (cs, either(cs, below(cs)), bot)⟫
  zero_rule : ⟪zero(cs, h, s, t) → and([h = 0], not(bitset(h, s, t)))⟫
  islast_rule : ⟪islast(cs, h, s, t) → and([h = last], bitset(lowest(cs, nil, h, t, s), s, t))⟫
  pred_rule : ⟪pred[cs, h, s, t] →
    ifelse([h = 0], first[cs], pred'[cs, lowest(cs, nil, h, s, t), h, s, t])⟫
  pred'_rule : ⟪pred'[cs, j, h, s, t] → ifelse([j = h], ([h-1], below(h), bot),
    (h, either(below(j), above(j, s)), either(j, above(j, t))))⟫
  suc_rule : ⟪suc[cs, h, s, t] → suc'[cs, lowest(cs, nil, h, t, s), h, s, t]⟫
  suc'_rule : ⟪suc'[cs, j, h, s, t] → ifelse(bitset(j, s, t),
    ifelse([h = last], (h, s, t), ([h+1], [h+1], below([h+1]))),
    (h, either(j, above(j, s)), either(below(j), above(j, t))))⟫
  equal_rule : ⟪equal(cs, h, s, t, g, u, v) → and([h = g], equal'(cs, nil, h, s, t, u, v))⟫
  equal'_rule : ⟪equal'(cs, k, h, s, t, u, v) → and(iff(bitset(k, s, t), bitset(k, u, v)),
    ifelse([k = h], true, equal'(cs, [k+1], h, s, t, u, v)))⟫
  inv_rule : ⟪inv[cs, h, s, t] → trim[cs, cs, either(t, above(h, seed^2(cs))), s]⟫
  trim_rule : ⟪trim[cs, k, s, t] →
    ifelse(bitset(k, s, t), (k, s, upto(k, t)), ifelse([k = 0], first[cs], trim[cs, [k-1], s, t]))⟫
  upto_nil : ⟪upto(k, nil) → nil⟫
  upto_letter : ∀ a ∈ system.alphabet, ⟪upto(k, a(xs)) → ifelse(empty(drop(k, xs)), bot, a(xs))⟫
  above_matches : MatchesLast above
  is_matches : MatchesLast is
  upto_matches : MatchesLast upto

namespace GrowingBase
variable [Input] {π : GrowingLinear} (rules : GrowingBase π)

local notation "n" => Input.word.length

/-! ## Sets of bits -/

private theorem below_computes (k) (within : k ≤ n) :
    Computes rules.below [suffix k] (suffixes (· < k)) := by
  induction k with
  | zero =>
    by_rule rules.below_nil using rules.bot_computes
    simp
  | succ k ih =>
    by_rule (rules.below_letter _ (Input.letter_spelt within)) using rules.either_inserts
    exact suffixes_congr (by omega)

private theorem above_computes (p j) (_ : j ≤ n) :
    Computes rules.above [suffix j, suffixes p] (suffixes fun i => p i ∧ j < i) := by
  refine rules.above_matches.sifts fun k within => ?_
  obtain _ | k := k
  · by_rule rules.above_nil using rules.bot_computes
  · split <;> by_rule (rules.above_letter _ (Input.letter_spelt within))
      using π.eqLen.empty.suffix, rules.drop.suffix, rules.bot_computes

private theorem upto_computes (p j) (_ : j ≤ n) :
    Computes rules.upto [suffix j, suffixes p] (suffixes fun i => p i ∧ i ≤ j) := by
  refine rules.upto_matches.sifts fun k within => ?_
  obtain _ | k := k
  · rw [if_pos (Nat.zero_le j)]
    by_rule rules.upto_nil
  · split <;> by_rule (rules.upto_letter _ (Input.letter_spelt within))
      using π.eqLen.empty.suffix, rules.drop.suffix, rules.bot_computes

private theorem bitset_computes (p q i) (within : i ≤ n) (opposite : q i ↔ ¬ p i) :
    Computes rules.bitset [suffix i, suffixes p, suffixes q] (truth (p i)) := by
  have is (p) : Computes rules.is [suffix i, suffixes p] (comparisons p i) := by
    refine rules.is_matches.compares [suffix i] fun k within => ?_
    obtain _ | k := k
    · by_rule rules.is_nil using π.eqLen.empty.suffix
    · by_rule (rules.is_letter _ (Input.letter_spelt within)) using π.eqLen.suffix i (k + 1)
  by_rule rules.bitset_rule using rules.test_computes (p := p) (q := q) within opposite

private theorem lowest_computes (lowest : IsLowest p h j) (within : h ≤ n)
    (opposite : ∀ i ≤ h, q i ↔ ¬ p i) (k) (ahead : k ≤ j) :
    Computes rules.lowest [cs, suffix k, suffix h, suffixes p, suffixes q] (suffix j) := by
  have := lowest.within
  have ih (_ : k < j) := lowest_computes lowest within opposite (k + 1) ‹_›
  have bitset := rules.bitset_computes p q k (by omega) (opposite k (by omega))
  obtain rfl | less := Nat.eq_or_lt_of_le ahead
  · obtain found | rfl := lowest.found
    · by_rule rules.lowest_rule
    · by_rule rules.lowest_rule using π.counts.equal
      exact ite_self _
  · have := lowest.below k less
    by_rule rules.lowest_rule using π.counts.equal, π.counts.suc_of_lt
termination_by j - k

/-! ## Numbers -/

/-- Bit `i` is 0, and not above the highest 1. -/
private abbrev Zero (m i : Nat) : Prop := i ≤ m.log2 ∧ ¬ Bit m i

/-- The three terms of a number, as a left side names them. -/
private abbrev parts (m : Nat) : List Meaning :=
  [suffix m.log2, suffixes (Bit m), suffixes (Zero m)]

private abbrev number (m : Nat) : Meaning :=
  suffix m.log2 ++ (suffixes (Bit m) ++ suffixes (Zero m))

private theorem number_eq {m : Nat} (length : m.log2 = h) (ones : ∀ i ≤ n, s i ↔ Bit m i)
    (zeros : ∀ i ≤ n, t i ↔ i ≤ h ∧ ¬ Bit m i) :
    suffix h ++ (suffixes s ++ suffixes t) = number m := by
  rw [suffixes_congr ones, suffixes_congr zeros, ← length]

omit [Prelude] in
private theorem log2_le (within : m < 2 ^ (k + 1)) : m.log2 ≤ k :=
  Nat.le_of_lt_succ (log2_lt (Nat.succ_pos k) within)

private theorem bit_computes (m i : Nat) (used : i ≤ m.log2) (_ : m.log2 ≤ n) :
    Computes rules.bitset [suffix i, suffixes (Bit m), suffixes (Zero m)] (truth (Bit m i)) :=
  rules.bitset_computes _ _ i (by omega) (and_iff_right used)

private theorem lowest_zero (lowest : IsLowest (¬ Bit m ·) m.log2 j) (within : m.log2 ≤ n) :
    Computes rules.lowest [cs, suffix 0, suffix m.log2, suffixes (Zero m), suffixes (Bit m)]
      (suffix j) := by
  obtain ⟨used, ones, found⟩ := lowest
  exact rules.lowest_computes ⟨used, by grind, by grind⟩ within (by grind) 0 (Nat.zero_le j)

/-! ## The operations -/

private theorem first_computes : Computes rules.first [cs] (number 0) := by
  by_rule rules.first_rule using Evaluates.nil, rules.bot_computes
  conv in _ ++ suffix 0 => rw [suffix_eq_suffixes 0 (Nat.zero_le n)]
  apply number_eq <;> simp

private theorem seed_computes : Computes rules.seed [cs] (number (2 ^ (n + 1) - 1)) := by
  rw [cs_eq_suffix]
  by_rule rules.seed_rule using rules.either_inserts, rules.below_computes, rules.bot_computes
  apply number_eq (h := n) (log2_greatest (P := n + 1)) <;> simp <;> omega

private theorem pred_computes {m : Nat} (within : m.log2 ≤ n) :
    Computes rules.pred (cs :: parts m) (number (m - 1)) := by
  by_cases short : m.log2 = 0
  · by_rule rules.pred_rule using π.counts.zero, rules.first_computes
    rw [pred_eq_zero short]
  obtain ⟨j, lowest⟩ := exists_lowest (Bit m) m.log2
  have := lowest.within
  have : Computes rules.pred' (cs :: suffix j :: parts m) (number (m - 1)) := by
    by_rule rules.pred'_rule using π.counts.equal, π.counts.pred, rules.below_computes,
      rules.above_computes, rules.bot_computes, rules.either_inserts, rules.either_computes
    obtain ⟨_, flips, length⟩ := lowest.pred short
    split <;> refine number_eq (by grind only) (fun i _ => ?_) (fun i _ => ?_) <;>
      grind only [flips i, lowest.below i, @Bit.le_log2 m i]
  by_rule rules.pred_rule using π.counts.zero, Evaluates.nil,
    rules.lowest_computes (q := Zero m) lowest within fun _ => and_iff_right

private theorem suc'_computes (within : m < 2 ^ (n + 1)) (lowest : IsLowest (¬ Bit m ·) m.log2 j) :
    Computes rules.suc' (cs :: suffix j :: parts m) (number (min (m + 1) (2 ^ (n + 1) - 1))) := by
  have := lowest.within
  have := log2_le within
  have bit := rules.bit_computes m j
  have greatest := greatest_iff (Nat.add_one_pos n) lowest
  by_cases full : m = 2 ^ (n + 1) - 1
  · obtain ⟨_, _⟩ := greatest.1 full
    rw [show min (m + 1) (2 ^ (n + 1) - 1) = m by omega]
    by_rule rules.suc'_rule using π.counts.isGreatest
  rw [show min (m + 1) (2 ^ (n + 1) - 1) = m + 1 by omega]
  by_cases one : Bit m j
  · have : m.log2 ≠ n := fun last => full (greatest.2 ⟨last, one⟩)
    obtain ⟨_, after, length⟩ := lowest.suc_longer one
    by_rule rules.suc'_rule using π.counts.isGreatest, π.counts.suc_of_lt, rules.below_computes
    rw [← number_eq (s := (· = m.log2 + 1)) (t := (· < m.log2 + 1)) length (by grind only)
      (by grind only), ← suffix_eq_suffixes _ (by omega)]
    rfl
  · obtain ⟨flips, length⟩ := lowest.suc one
    by_rule rules.suc'_rule
      using rules.below_computes, rules.above_computes, rules.either_inserts, rules.either_computes
    apply number_eq length <;> intro i _ <;> grind only [flips i, lowest.below i]

private theorem trim_computes (m k : Nat) (ahead : m.log2 ≤ k) (within : k ≤ n) :
    Computes rules.trim [cs, suffix k, suffixes (Bit m), suffixes (¬ Bit m ·)] (number m) := by
  induction k using Nat.strongRecOn with | _ k ih =>
  have bitset := rules.bitset_computes (Bit m) (¬ Bit m ·) k within .rfl
  by_cases one : Bit m k
  · by_rule rules.trim_rule using rules.upto_computes
    exact number_eq (Nat.le_antisymm ahead one.le_log2) (by simp) fun _ _ => and_comm
  by_cases done : k = 0
  · by_rule rules.trim_rule using π.counts.zero, rules.first_computes
    rw [(zero_iff (m := m)).2 (by grind only)]
  · have : m.log2 < k := by grind only [bit_log2 m]
    by_rule rules.trim_rule using π.counts.zero, π.counts.pred

private theorem inv_computes (within : m < 2 ^ (n + 1)) :
    Computes rules.inv (cs :: parts m) (number (2 ^ (n + 1) - 1 - m)) := by
  have := log2_le within
  have all : Computes (rules.seed.component 1) [cs] (suffixes (Bit (2 ^ (n + 1) - 1))) :=
    rules.seed_computes.component 1 rfl
  have trim : Computes rules.trim
      [cs, cs, suffixes fun i => Zero m i ∨ Bit (2 ^ (n + 1) - 1) i ∧ m.log2 < i, suffixes (Bit m)]
      (number (2 ^ (n + 1) - 1 - m)) := by
    refine (rules.trim_computes _ n (log2_le (by omega)) (Nat.le_refl n)).regroup ?_
    simp only [← cs_eq_suffix, List.flatten_cons]
    congr 3
    · refine suffixes_congr fun i _ => ?_
      grind only [bit_inverse within (i := i), bit_greatest, @Bit.le_log2 m i]
    · refine congrArg (· ++ []) (suffixes_congr fun i _ => ?_)
      grind only [bit_inverse within (i := i)]
  by_rule rules.inv_rule using rules.either_computes, rules.above_computes

private theorem equal'_computes (m l k : Nat) (same : m.log2 = l.log2) (ahead : k ≤ m.log2)
    (within : m.log2 ≤ n) :
    Computes rules.equal' (cs :: suffix k :: parts m ++ [suffixes (Bit l), suffixes (Zero l)])
      (truth (AgreeBetween (Bit m) (Bit l) k m.log2)) := by
  have ih (_ : k < m.log2) := equal'_computes m l (k + 1) same ‹_› within
  by_rule rules.equal'_rule using rules.and.computes_ite, rules.iff.computes, rules.bit_computes,
    π.counts.equal, π.counts.suc_of_lt
  exact agreeBetween_iff ahead
termination_by m.log2 - k

private theorem equal_computes (m l : Nat) (_ : m.log2 ≤ n) (_ : l.log2 ≤ n) :
    Computes rules.equal (cs :: parts m ++ parts l) (truth (m = l)) := by
  by_cases same : m.log2 = l.log2
  · by_rule rules.equal_rule
      using rules.and.computes, π.counts.equal, Evaluates.nil, rules.equal'_computes m l
    exact eq_iff.symm
  · -- `equal'` may get stuck on a bit that the shorter number lacks, but `and` does not need it.
    let unknown : Meaning := [⟨0, fun _ _ => True⟩]
    have : unknown.length = 1 := rfl
    have : ∀ inputs, Computes rules.equal' inputs unknown := fun _ =>
      ⟨rfl, fun _ _ _ => .cons (fun _ => trivial) .nil⟩
    have : Computes Prelude.and [truth (m.log2 = l.log2), unknown] (truth False) := by
      by_rule rules.and.and_false
    by_rule rules.equal_rule using π.counts.equal
    exact iff_of_false id (mt (congrArg _) same)

def counts : CountingModule rules.toOperations (2 ^ (n + 1)) where
  number := number
  positive := Nat.two_pow_pos _
  arities _ := rfl
  seed := rules.seed_computes
  zero m within := .regroup (inputs := cs :: parts m) <| by
    have := log2_le within
    by_rule rules.zero_rule
      using rules.and.computes, rules.iff.not.computes, π.counts.zero, rules.bit_computes
    exact zero_iff.symm
  pred _ within := (rules.pred_computes (log2_le within)).regroup
  suc m within := .regroup (inputs := cs :: parts m) <| by
    obtain ⟨j, lowest⟩ := exists_lowest (¬ Bit m ·) m.log2
    by_rule rules.suc_rule
      using rules.suc'_computes within lowest, rules.lowest_zero lowest (log2_le within)
  inv _ within := (rules.inv_computes within).regroup
  equal m k one other := (rules.equal_computes m k (log2_le one) (log2_le other)).regroup
  first _ := rules.first_computes
  islast m _ within := .regroup (inputs := cs :: parts m) <| by
    obtain ⟨j, lowest⟩ := exists_lowest (¬ Bit m ·) m.log2
    have := lowest.within
    have := log2_le within
    by_rule rules.islast_rule
      using rules.and.computes, π.counts.isGreatest, rules.lowest_zero lowest, rules.bit_computes
    exact (greatest_iff (Nat.add_one_pos n) lowest).symm

end GrowingBase
end Consfree
