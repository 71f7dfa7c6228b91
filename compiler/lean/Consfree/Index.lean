import Consfree.Spec
/-!
# Finding rules, declarations and transitions by a key

The kernel evaluates slowly, so no check may walk a whole list for each of its members. An index is
a hint: `Index.Covers` is checked, and a wrong one proves nothing.
-/
namespace Consfree

/-- A list as a tree, in its order. `keys` has a bit for the key of each item below. -/
inductive Index (α : Type)
  | leaf (keys : Nat) (items : List α)
  | node (keys : Nat) (first second : Index α)

namespace Index
variable {α : Type} (key : α → Nat)

def keys : Index α → Nat
  | leaf keys _ => keys
  | node keys _ _ => keys

/-- The items, followed by `rest`. -/
def itemsThen : Index α → List α → List α
  | leaf _ items, rest => items ++ rest
  | node _ first second, rest => first.itemsThen (second.itemsThen rest)

def items (index : Index α) : List α := index.itemsThen []

def hasRightKeys : Index α → Bool
  | leaf keys items => keys.beq (items.foldr (fun item bits => 2 ^ key item ||| bits) 0)
  | node keys first second =>
    keys.beq (first.keys ||| second.keys) && first.hasRightKeys && second.hasRightKeys

/-- The items with this key. -/
def find (k : Nat) : Index α → List α
  | leaf keys items => bif keys.testBit k then items.filter (key · |>.beq k) else []
  | node keys first second => bif keys.testBit k then first.find k ++ second.find k else []

structure Covers (index : Index α) (list : List α) : Prop where
  items : index.items = list
  hasRightKeys : index.hasRightKeys key

variable {key} {index : Index α}

theorem itemsThen_eq : index.itemsThen rest = index.items ++ rest := by
  induction index generalizing rest with
  | leaf => simp [items, itemsThen]
  | node _ _ _ first second => rw [items, itemsThen, itemsThen, first, first, second, second]; simp

@[simp] theorem items_leaf : (leaf bits list).items = list := by simp [items, itemsThen]

@[simp] theorem items_node {first second : Index α} :
    (node bits first second).items = first.items ++ second.items := by
  rw [items, itemsThen, itemsThen_eq, items, items]

private theorem testBit_keys (right : index.hasRightKeys key) :
    index.keys.testBit k ↔ ∃ item ∈ index.items, key item = k := by
  induction index with
  | leaf bits list =>
    obtain rfl := Nat.eq_of_beq_eq_true right
    clear right
    induction list <;> simp_all [keys, Nat.testBit_two_pow]
  | node bits _ _ first second =>
    simp only [hasRightKeys, Bool.and_eq_true, Nat.beq_eq] at right
    rw [keys, right.1.1, Nat.testBit_or, Bool.or_eq_true, first right.1.2, second right.2]
    simp only [items_node, List.mem_append, or_and_right, exists_or]

theorem Covers.testBit_keys (covers : index.Covers key list) :
    index.keys.testBit k ↔ ∃ item ∈ list, key item = k :=
  covers.items ▸ Index.testBit_keys covers.hasRightKeys

theorem Covers.find_eq (covers : index.Covers key list) :
    index.find key k = list.filter (key · |>.beq k) := by
  have absent {index : Index α} (right : index.hasRightKeys key) (bit : ¬ index.keys.testBit k) :
      [] = index.items.filter (key · |>.beq k) := by
    simpa [Index.testBit_keys right] using bit
  obtain ⟨rfl, right⟩ := covers
  induction index with
  | leaf bits list =>
    cases bit : bits.testBit k
    · simpa only [find, bit, cond_false] using absent right (by simp [keys, bit])
    · simp [find, bit]
  | node bits _ _ first second =>
    cases bit : bits.testBit k
    · simpa only [find, bit, cond_false] using absent right (by simp [keys, bit])
    · simp only [Index.hasRightKeys, Bool.and_eq_true] at right
      simp [find, bit, first right.1.2, second right.2]

theorem Covers.mem_find (covers : index.Covers key list) :
    item ∈ index.find key k ↔ item ∈ list ∧ key item = k := by
  simp [covers.find_eq]

end Index
end Consfree
