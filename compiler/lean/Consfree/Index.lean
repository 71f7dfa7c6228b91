import Consfree.Recursors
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

/-- The items with this key, followed by others. -/
noncomputable def findThen (k : Nat) (index : Index α) : List α → List α :=
  index.rec (fun _ items => thoseThen items (key · |>.beq k))
    fun keys _ _ first second rest => (hasBit keys k).rec rest (first (second rest))

noncomputable def find (k : Nat) (index : Index α) : List α := index.findThen key k []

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

private theorem findThen_eq (right : index.hasRightKeys key) :
    index.findThen key k rest = index.items.filter (key · |>.beq k) ++ rest := by
  induction index generalizing rest with
  | leaf => simp [findThen]
  | node bits _ _ first second =>
    have present := testBit_keys (k := k) right
    simp only [hasRightKeys, Bool.and_eq_true] at right
    simp only [findThen, bool_rec_eq, hasBit_eq] at first second ⊢
    split
    · simp [first right.1.2, second right.2]
    next absent => simpa [-items_node] using mt present.2 absent

theorem Covers.find_eq (covers : index.Covers key list) :
    index.find key k = list.filter (key · |>.beq k) := by
  simp [find, findThen_eq covers.hasRightKeys, covers.items]

theorem Covers.mem_find (covers : index.Covers key list) :
    item ∈ index.find key k ↔ item ∈ list ∧ key item = k := by
  simp [covers.find_eq]

end Index
end Consfree
