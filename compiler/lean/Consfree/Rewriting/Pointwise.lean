/-! # Two lists whose members are related in pairs -/
namespace Consfree

inductive Pointwise (P : α → β → Prop) : List α → List β → Prop
  | nil : Pointwise P [] []
  | cons : P a b → Pointwise P as bs → Pointwise P (a :: as) (b :: bs)

namespace Pointwise
variable {P Q : α → β → Prop}

@[simp] theorem nil_right : Pointwise P as [] ↔ as = [] :=
  ⟨fun .nil => rfl, fun empty => empty ▸ nil⟩

@[simp] theorem nil_left : Pointwise P [] bs ↔ bs = [] :=
  ⟨fun .nil => rfl, fun empty => empty ▸ nil⟩

@[simp] theorem cons_cons : Pointwise P (a :: as) (b :: bs) ↔ P a b ∧ Pointwise P as bs :=
  ⟨fun (.cons head tail) => ⟨head, tail⟩, fun ⟨head, tail⟩ => cons head tail⟩

@[simp] theorem map_left {f : γ → α} :
    Pointwise P (as.map f) bs ↔ Pointwise (fun a b => P (f a) b) as bs := by
  induction as generalizing bs <;> cases bs <;> simp_all

@[simp] theorem map_right {f : γ → β} :
    Pointwise P as (bs.map f) ↔ Pointwise (fun a b => P a (f b)) as bs := by
  induction as generalizing bs <;> cases bs <;> simp_all

@[simp] theorem same {P : α → α → Prop} : Pointwise P as as ↔ ∀ a ∈ as, P a a := by
  induction as <;> simp_all

theorem imp (related : Pointwise P as bs) (weaken : ∀ a b, P a b → Q a b) : Pointwise Q as bs := by
  induction related <;> simp_all

theorem length (related : Pointwise P as bs) : as.length = bs.length := by
  induction related <;> simp_all

theorem append (front : Pointwise P as bs) (back : Pointwise P cs ds) :
    Pointwise P (as ++ cs) (bs ++ ds) := by
  induction front <;> simp_all

theorem split (related : Pointwise P xs (bs ++ ds)) :
    ∃ as cs, xs = as ++ cs ∧ Pointwise P as bs ∧ Pointwise P cs ds := by
  induction bs generalizing xs with
  | nil => exact ⟨[], xs, rfl, nil, related⟩
  | cons b bs ih =>
    obtain _ | ⟨head, tail⟩ := related
    obtain ⟨as, cs, rfl, front, back⟩ := ih tail
    exact ⟨_ :: as, cs, rfl, cons head front, back⟩

theorem get {i : Nat} (related : Pointwise P as bs) (right : bs[i]? = some b) :
    ∃ a, as[i]? = some a ∧ P a b := by
  induction related generalizing i <;> cases i <;> simp_all

theorem of_get (length : as.length = bs.length)
    (each : ∀ (i : Nat) a b, as[i]? = some a → bs[i]? = some b → P a b) : Pointwise P as bs := by
  induction as generalizing bs <;> cases bs <;> simp at length ⊢
  case cons.cons ih _ _ => exact ⟨each 0 _ _ rfl rfl, ih length fun i => each (i + 1)⟩

end Pointwise
end Consfree
