import Consfree.Bounds.Steps
/-! # Loading a word leads to the initial configuration, within the first node's potential -/
namespace Consfree.Bounds
variable {certificate : Certificate} {M : Machine} {index : Index Transition}

/-- The node is reached by loading `input`. With `unloaded` letters to go, `budget` covers it. -/
private structure Loaded (certificate : Certificate) (M : Machine) (budget unloaded : Nat)
    (input : List TapeSymbol) (node : NodeId) (label : LabelId) (symbols : List TapeSymbol)
    (tallies : List Tally) : Prop where
  within : node < certificate.nodeCount
  loading : (certificate.node node).state = none
  tapes : (certificate.node node).tapes = loadingTapes M label
  stack : Stack certificate label symbols tallies
  same : SameCells M input symbols
  covered : ∀ potential, (certificate.node node).potential = some potential →
    potential.value (.replicate unloaded 0 ++ tallies) + certificate.cellPrice * tallies.length ≤
      budget

private theorem Loaded.fits
    (loaded : Loaded certificate M budget unloaded input node label symbols tallies) :
    Fits certificate (certificate.node node).tapes
      (([], symbols) :: .replicate M.workTapes ([], [])) tallies := by
  have blank (count : Nat) : Fits certificate (.replicate count ⟨0, .holds M.blank, 0⟩)
      (.replicate count ([], [])) [] := by
    induction count with
    | zero => exact .nil
    | succ _ others => exact Fits.cons (window := ⟨0, _, 0⟩) .empty .empty others
  rw [loaded.tapes, ← tallies.append_nil]
  exact Fits.cons (window := ⟨0, _, label⟩) .empty loaded.stack (blank _)

private theorem symbolOf_mem (letter : a ∈ M.letters.map (·.1)) :
    (a, M.symbolOf a) ∈ M.letters := by
  obtain ⟨symbol, found⟩ : ∃ symbol, M.letters.lookup a = some symbol := by
    simpa [← Option.isSome_iff_exists] using letter
  obtain ⟨_, _, split, _⟩ := List.lookup_eq_some_iff.1 found
  rw [Machine.symbolOf, found, split]
  simp

variable (accepted : certificate.Accepted M index coefficients)
include accepted

private theorem Loaded.next
    (loaded : Loaded certificate M budget unloaded input node label symbols tallies) :
    (∃ next, certificate.atNode next (certificate.checkStart M (certificate.node node))) ∧
      ∀ letter ∈ M.letters, ∃ next,
        certificate.atNode next (certificate.checkLetter M (certificate.node node) letter.2) := by
  have checked := accepted.nodes _ loaded.within
  simp only [Certificate.checkNode, both_eq, Bool.and_eq_true, loaded.loading,
    Certificate.checkLoading] at checked
  cases found : (certificate.node node).next <;>
    simp only [found, Bool.and_eq_true, everyPair_iff, Bool.false_eq_true, and_false] at checked
  obtain ⟨_, start, length, letters⟩ := checked
  refine ⟨⟨_, start⟩, fun letter member => ?_⟩
  rw [← List.map_fst_zip (Nat.le_of_eq length), List.mem_map] at member
  obtain ⟨pair, member, rfl⟩ := member
  exact ⟨_, letters pair member⟩

private theorem loaded_nil :
    Loaded certificate M (valueAt coefficients unloaded) unloaded [] 0 0 [] [] := by
  have checked := accepted.first
  simp only [Certificate.checkFirst, atNode_iff, Bool.and_eq_true, decide_eq_true_eq,
    Option.isNone_iff_eq_none, Option.all_eq_true] at checked
  obtain ⟨within, ⟨loading, tapes⟩, covered⟩ := checked
  refine ⟨within, loading, tapes, .empty, .refl, fun potential alive => ?_⟩
  simpa [Potential.value_ofCoefficients] using
    Potential.value_le (tallies := .replicate unloaded 0) (covered potential alive) (by simp)

private theorem Loaded.cons
    (loaded : Loaded certificate M budget (unloaded + 1) input node label symbols tallies)
    (letter : (a, symbol) ∈ M.letters) :
    ∃ node label symbols tallies,
      Loaded certificate M budget unloaded (symbol :: input) node label symbols tallies := by
  obtain ⟨next, checked⟩ := (loaded.next accepted).2 _ letter
  have live : ∀ tally ∈ .replicate unloaded 0 ++ tallies,
      (1 ||| certificate.live (certificate.node node).tapes).testBit tally := by
    have := loaded.fits.live accepted.labels
    grind -verbose
  rw [atNode_iff, Certificate.checkLetter] at checked
  obtain ⟨within, checked⟩ := checked
  split at checked
  case h_2 => cases checked
  case h_1 goal _ tapes _ =>
    obtain ⟨rfl, rfl⟩ := List.cons.inj (loaded.tapes.symm.trans tapes)
    simp only [Bool.and_eq_true, decide_eq_true_eq, Option.isNone_iff_eq_none,
      Option.any_eq_true] at checked
    obtain ⟨⟨loading, tapes⟩, pushed, pushes, paid⟩ := checked
    obtain ⟨_, stack, same, _⟩ := loaded.stack.push accepted.labels pushes
    refine ⟨next, _, _, _, within, loading, tapes, stack, loaded.same.cons.trans same,
      fun after alive => ?_⟩
    obtain ⟨before, found, falls⟩ := of_pays paid live alive
    have covered := loaded.covered before found
    rw [Potential.value_perm (List.perm_append_comm_assoc ..)] at falls
    simp only [List.replicate_succ, List.cons_append, List.nil_append, List.length_append,
      Nat.mul_add, Nat.mul_eq] at covered falls ⊢
    omega

private theorem loaded_word {word : List Letter} (letters : word ⊆ M.letters.map (·.1))
    (length : unloaded + word.length = n) :
    ∃ node label symbols tallies, Loaded certificate M (valueAt coefficients n) unloaded
      (word.map M.symbolOf) node label symbols tallies := by
  induction word generalizing unloaded with
  | nil => exact length ▸ ⟨_, _, _, _, loaded_nil accepted⟩
  | cons a word rest =>
    have ⟨letter, others⟩ := List.cons_subset.1 letters
    obtain ⟨_, _, _, _, loaded⟩ := rest (unloaded := unloaded + 1) others (by grind -verbose)
    exact loaded.cons accepted (symbolOf_mem letter)

theorem Situation.initial {word : List Letter} (letters : word ⊆ M.letters.map (·.1)) :
    ∃ start : Situation certificate M,
      (∀ steps, Lasts M (M.initial word) steps ↔ Lasts M start.configuration steps) ∧
      ∀ budget, start.budget = some budget → budget ≤ valueAt coefficients word.length := by
  obtain ⟨node, label, symbols, tallies, loaded⟩ := loaded_word accepted letters (Nat.zero_add _)
  obtain ⟨next, checked⟩ := (loaded.next accepted).1
  simp only [atNode_iff, Certificate.checkStart, Bool.and_eq_true, decide_eq_true_eq] at checked
  obtain ⟨within, ⟨running, tapes⟩, paid⟩ := checked
  refine ⟨⟨next, _, _, tallies, within, running, tapes ▸ loaded.fits, by simp⟩,
    fun _ => lasts_congr ?_, fun _ funded => ?_⟩
  · simp only [tapes, loaded.tapes]
    refine .cons ?_ (by simp [Head.tape])
    cases M.kind
    case paper => exact ⟨.refl, rfl, loaded.same, fun _ => rfl⟩
    all_goals exact ⟨.refl, loaded.same.head, loaded.same.tail, fun _ => rfl⟩
  · obtain ⟨after, alive, rfl⟩ := Option.map_eq_some_iff.1 funded
    obtain ⟨before, found, falls⟩ := of_pays paid (loaded.fits.live accepted.labels) alive
    exact Nat.le_trans (Nat.add_le_add_right falls _) (loaded.covered before found)

end Consfree.Bounds
