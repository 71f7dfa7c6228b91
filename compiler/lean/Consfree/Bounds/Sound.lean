import Consfree.Bounds.Loading
import Consfree.Bounds.Pigeonhole
/-!
# What an accepted certificate proves

The numbers are tied to the certificate by equations, so that a proof can give them as literals.
-/
namespace Consfree.Bounds.Certificate.Accepted
variable {certificate : Certificate} {M : Machine} {index : Index Transition}

/-- A bound on time. -/
theorem time (accepted : certificate.Accepted M index coefficients)
    (price : certificate.stepPrice = unit ∧ 0 < unit) :
    ∀ word ⊆ M.letters.map (·.1), ∀ steps verdict, M.Halts word steps verdict →
      steps ≤ valueAt coefficients word.length / unit := by
  intro word letters steps verdict halts
  obtain ⟨start, same, covered⟩ := Situation.initial accepted letters
  obtain ⟨budget, alive, paid, _⟩ := start.affords accepted ((same steps).1 ⟨verdict, halts⟩)
  exact (Nat.le_div_iff_mul_le price.2).2 (price.1 ▸ Nat.le_trans paid (covered budget alive))

/-- Every word halts. -/
theorem total (accepted : certificate.Accepted M index coefficients)
    (claimed : certificate.isTotal ∧ 0 < certificate.stepPrice) :
    ∀ word ⊆ M.letters.map (·.1), ∃ steps verdict, M.Halts word steps verdict := by
  intro word letters
  obtain ⟨start, same, _⟩ := Situation.initial accepted letters
  exact (start.halts accepted claimed.1 claimed.2).imp fun steps => (same steps).2

/-- A bound on time from one on space: a node, the height of each stack, and their symbols. -/
theorem space {nodes : Nat} (accepted : certificate.Accepted M index (cells.map (unit * ·)))
    (sizes : certificate.cellPrice = unit ∧ 0 < unit ∧ certificate.nodeCount = nodes ∧
      M.workTapes + 1 = tapes ∧ certificate.symbols.length ≤ 2 ^ bits) :
    ∀ word ⊆ M.letters.map (·.1), ∀ steps verdict, M.Halts word steps verdict →
      steps ≤ nodes * (valueAt cells word.length + 1) ^ (2 * tapes) *
        2 ^ (bits * valueAt cells word.length) := by
  intro word letters steps verdict halts
  obtain ⟨rfl, costly, rfl, rfl, enough⟩ := sizes
  obtain ⟨start, same, covered⟩ := Situation.initial accepted letters
  obtain ⟨budget, alive, _, paid⟩ := start.affords accepted ((same steps).1 ⟨verdict, halts⟩)
  refine Nat.le_of_lt (steps_lt_of_cells_le accepted.labels enough fun remaining within => ?_)
  obtain ⟨moment, lasts, few⟩ := paid remaining within
  have scaled := valueAt_scaled ▸ Nat.le_trans few (covered budget alive)
  exact ⟨moment, lasts, Nat.le_of_mul_le_mul_left scaled costly⟩

end Consfree.Bounds.Certificate.Accepted
