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

noncomputable section
namespace Index
variable {α : Type} (key : α → Nat)

def keys (index : Index α) : Nat := index.rec (fun keys _ => keys) fun keys _ _ _ _ => keys

/-- The items, followed by `rest`. -/
def itemsThen (index : Index α) : List α → List α :=
  index.rec (fun _ items => thoseThen items fun _ => true)
    fun _ _ _ first second rest => first (second rest)

def items (index : Index α) : List α := index.itemsThen []

def hasRightKeys (index : Index α) : Bool :=
  index.rec (fun keys items => keys.beq (maskOf key items))
    fun keys first second inFirst inSecond =>
      both (keys.beq (first.keys.lor second.keys)) (both inFirst inSecond)

/-- The items with this key, followed by others. -/
def findThen (k : Nat) (index : Index α) : List α → List α :=
  index.rec (fun _ items => thoseThen items (key · |>.beq k))
    fun keys _ _ first second rest => (hasBit keys k).rec rest (first (second rest))

def find (k : Nat) (index : Index α) : List α := index.findThen key k []

structure Covers (index : Index α) (list : List α) : Prop where
  items : index.items = list
  hasRightKeys : index.hasRightKeys key

variable {key} {index : Index α}

theorem itemsThen_eq : index.itemsThen rest = index.items ++ rest := by
  induction index generalizing rest with
  | leaf => simp [items, itemsThen]
  | node _ one other first second =>
    change one.itemsThen (other.itemsThen rest) = one.itemsThen (other.itemsThen []) ++ rest
    simp [first, second]

@[simp] theorem items_leaf : (leaf bits list).items = list := by simp [items, itemsThen]

@[simp] theorem items_node {first second : Index α} :
    (node bits first second).items = first.items ++ second.items :=
  itemsThen_eq (index := first)

private theorem hasRightKeys_node {first second : Index α} :
    (node bits first second).hasRightKeys key ↔
      bits = first.keys ||| second.keys ∧ first.hasRightKeys key ∧ second.hasRightKeys key := by
  simp [hasRightKeys]

private theorem testBit_keys (right : index.hasRightKeys key) :
    index.keys.testBit k ↔ ∃ item ∈ index.items, key item = k := by
  induction index with
  | leaf bits list =>
    obtain rfl := Nat.eq_of_beq_eq_true right
    simp [keys]
  | node bits _ _ first second =>
    obtain ⟨rfl, inFirst, inSecond⟩ := hasRightKeys_node.1 right
    rw [keys, Nat.testBit_or, Bool.or_eq_true, first inFirst, second inSecond]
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
    obtain ⟨_, inFirst, inSecond⟩ := hasRightKeys_node.1 right
    simp only [findThen, bool_rec_eq, hasBit_eq] at first second ⊢
    split
    · simp [first inFirst, second inSecond]
    next absent => simpa [-items_node] using mt present.2 absent

theorem Covers.find_eq (covers : index.Covers key list) :
    index.find key k = list.filter (key · |>.beq k) := by
  simp [find, findThen_eq covers.hasRightKeys, covers.items]

theorem Covers.mem_find (covers : index.Covers key list) :
    item ∈ index.find key k ↔ item ∈ list ∧ key item = k := by
  simp [covers.find_eq]

theorem Covers.transition_eq {M : Machine} {index : Index Transition} {read : List TapeSymbol}
    (covers : index.Covers Transition.state M.transitions) :
    M.transition state read = (index.find Transition.state state).find? (·.read == read) := by
  rw [covers.find_eq, List.find?_filter, Machine.transition]
  congr
  funext t
  simp [Bool.beq_eq_decide_eq]

def halves : Index α → Index α × Index α
  | node _ first second => (first, second)
  | whole => (whole, leaf 0 [])

/-- Divides a check, since the kernel keeps all that it computes until a theorem is done. -/
theorem by_halves (first : every index.halves.1.items test)
    (second : every index.halves.2.items test) : every index.items test := by
  cases index <;> simp_all [halves]

end Index
end
end Consfree
