import Consfree.Counting.Binary
import Consfree.Recursors
/-! # Checks in parts, since the kernel keeps all that it computes until a theorem is done -/
namespace Consfree

def Below (check : Nat → Bool) (bound : Nat) : Prop := ∀ n < bound, check n

theorem Below.zero : Below check 0 := nofun

theorem Below.extend (below : Below check done)
    (rest : (List.range' done (bound - done)).all check) : Below check bound := by
  intro n less
  by_cases earlier : n < done
  · exact below n earlier
  · exact List.all_eq_true.1 rest n (List.mem_range'_1.2 (by omega))

/-- Where `mask` is below `2 ^ bound`, all its members are checked. -/
theorem Below.of_member {mask : Nat} (below : Below check bound) (small : mask < 2 ^ bound)
    (member : hasBit mask n) : check n :=
  below n (Binary.Bit.lt (hasBit_eq.symm.trans member) small)

end Consfree
