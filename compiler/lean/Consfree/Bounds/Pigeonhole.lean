import Consfree.Bounds.Steps
/-!
# A run that halts repeats no configuration

A situation's configuration is fixed by its node, the height of each stack, and the symbols of all
stacks in a row. We list all of those, and each moment of a run has its own place in the list.
-/
namespace Consfree.Bounds
variable {certificate : Certificate} {M : Machine}

private theorem length_flatMap {items : List α} {each : α → List β}
    (same : ∀ item, (each item).length = size) :
    (items.flatMap each).length = items.length * size := by
  induction items <;> simp [-List.length_flatMap, Nat.succ_mul, Nat.add_comm, *]

/-- All lists of this length over the alphabet. -/
private def rows (alphabet : List Nat) : Nat → List (List Nat)
  | 0 => [[]]
  | length + 1 => alphabet.flatMap fun first => (rows alphabet length).map (first :: ·)

private theorem length_rows : (rows alphabet length).length = alphabet.length ^ length := by
  induction length with
  | zero => rfl
  | succ _ shorter =>
    rw [rows, length_flatMap fun _ => List.length_map _, shorter, Nat.pow_succ']

private theorem mem_rows (within : row ⊆ alphabet) : row ∈ rows alphabet row.length := by
  induction row <;> simp_all [rows]

private def heights (stacks : List Sides) : List Nat :=
  stacks.flatMap fun (left, right) => [left.length, right.length]

private def contents (stacks : List Sides) : List TapeSymbol :=
  stacks.flatMap fun (left, right) => left ++ right

/-- The stacks of these heights at the front of a row. -/
private def cut : List Nat → List TapeSymbol → List Sides
  | left :: right :: others, row =>
    (row.take left, (row.drop left).take right) :: cut others ((row.drop left).drop right)
  | _, _ => []

private theorem cut_contents : cut (heights stacks) (contents stacks ++ padding) = stacks := by
  induction stacks <;> simp_all [heights, contents, cut, -List.drop_drop]

private theorem Fits.sizes (labels : certificate.checkLabels)
    (fits : Fits certificate windows stacks tallies) :
    (contents stacks).length = tallies.length ∧ contents stacks ⊆ certificate.symbols ∧
      ∀ height ∈ heights stacks, height ≤ tallies.length := by
  induction fits with
  | nil => simp [contents, heights]
  | cons left right _ others =>
    obtain ⟨length, symbols, low⟩ := others
    simp only [contents, heights, List.flatMap_cons, List.length_append, List.cons_append,
      List.nil_append, List.forall_mem_cons, left.length, right.length, List.append_subset] at *
    exact ⟨by omega, ⟨⟨left.subset labels, right.subset labels⟩, symbols⟩, by omega, by omega,
      fun height member => Nat.le_trans (low height member) (by omega)⟩

private noncomputable def configurations (certificate : Certificate) (M : Machine)
    (alphabet : List TapeSymbol) (cells : Nat) : List Configuration :=
  (List.range certificate.nodeCount).flatMap fun node =>
    (rows (.range (cells + 1)) (2 * (M.workTapes + 1))).flatMap fun heights =>
      (rows alphabet cells).map fun row =>
        let node := certificate.node node
        ⟨node.state.getD 0, tapesOf M node.tapes (cut heights row)⟩

private theorem mem_configurations (labels : certificate.checkLabels)
    (now : Situation certificate M) (symbols : certificate.symbols ⊆ alphabet)
    (filler : symbol ∈ alphabet) (small : now.tallies.length ≤ cells) :
    now.configuration ∈ configurations certificate M alphabet cells := by
  obtain ⟨length, within, low⟩ := now.fits.sizes labels
  simp only [configurations, List.mem_flatMap, List.mem_map, List.mem_range]
  refine ⟨now.node, now.within, heights now.stacks, ?_,
    contents now.stacks ++ .replicate (cells - now.tallies.length) symbol, ?_, ?_⟩
  · rw [← now.length, Nat.mul_comm, ← show (heights _).length = _ from length_flatMap fun _ => rfl]
    exact mem_rows fun height member => List.mem_range.2 (by have := low height member; omega)
  · have member := mem_rows (alphabet := alphabet)
      (row := contents now.stacks ++ .replicate (cells - now.tallies.length) symbol)
      (by simp [within.trans symbols, List.replicate_subset, filler])
    rwa [List.length_append, List.length_replicate, length, Nat.add_sub_cancel' small] at member
  · simp [cut_contents, now.running, Situation.configuration]

private theorem lt_length {list : List Configuration}
    (listed : ∀ remaining ≤ steps, ∃ c ∈ list, Lasts M c remaining) : steps < list.length := by
  have (c : Configuration) : ∃ duration, ∀ steps, Lasts M c steps → duration = steps :=
    Classical.byCases (fun ⟨steps, lasts⟩ => ⟨steps, fun _ => Lasts.unique lasts⟩)
      fun never : ¬ ∃ steps, Lasts M c steps => ⟨0, fun _ lasts => (never ⟨_, lasts⟩).elim⟩
  obtain ⟨duration, right⟩ := Classical.axiomOfChoice this
  have all : List.range (steps + 1) ⊆ list.map duration := fun remaining member => by
    obtain ⟨c, member, lasts⟩ := listed remaining (Nat.le_of_lt_succ (List.mem_range.1 member))
    exact List.mem_map.2 ⟨c, member, right c _ lasts⟩
  simpa [Nat.succ_le_iff] using List.nodup_range.length_le_of_subset all

theorem steps_lt_of_cells_le (labels : certificate.checkLabels)
    (enough : certificate.symbols.length ≤ 2 ^ bits)
    (small : ∀ remaining ≤ steps, ∃ moment : Situation certificate M,
      Lasts M moment.configuration remaining ∧ moment.tallies.length ≤ cells) :
    steps < certificate.nodeCount * (cells + 1) ^ (2 * (M.workTapes + 1)) * 2 ^ (bits * cells) := by
  obtain ⟨alphabet, symbols, size⟩ :
      ∃ alphabet, certificate.symbols ⊆ alphabet ∧ alphabet.length = 2 ^ bits :=
    ⟨certificate.symbols ++ .replicate (2 ^ bits - certificate.symbols.length) 0, by simp,
      by simp [enough]⟩
  obtain ⟨_, filler⟩ := List.exists_mem_of_length_pos (size ▸ Nat.two_pow_pos bits)
  have bound := lt_length fun remaining within => (small remaining within).elim
    fun moment ⟨lasts, few⟩ => ⟨_, mem_configurations labels moment symbols filler few, lasts⟩
  rw [configurations, length_flatMap fun _ => length_flatMap fun _ => List.length_map _] at bound
  simpa [length_rows, size, Nat.pow_mul, Nat.mul_assoc] using bound

end Consfree.Bounds
