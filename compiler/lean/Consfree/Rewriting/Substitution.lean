import Consfree.Recursors
/-! # The laws of substitution -/
namespace Consfree

attribute [simp] Term.subst forBinder underBinder.eq_1 underBinder.eq_2 underBinder.eq_3

/-- The name of a variable under one more λ. -/
@[simp] def Variable.shift : Variable → Variable
  | free x => free x
  | bound i => bound (i + 1)

/-! ## Composition, by way of renaming -/

private def renamingUnder (ρ : Variable → Variable) : Variable → Variable
  | .free x => (ρ (.free x)).shift
  | .bound 0 => .bound 0
  | .bound (i + 1) => (ρ (.bound i)).shift

attribute [local simp] renamingUnder.eq_1 renamingUnder.eq_2 renamingUnder.eq_3

@[simp] private def rename (ρ : Variable → Variable) : Term → Term
  | .var x => .var (ρ x)
  | .fn f arguments => .fn f (arguments.map (rename ρ))
  | .app s t => .app (rename ρ s) (rename ρ t)
  | .lam s => .lam (rename (renamingUnder ρ) s)

private theorem renamingUnder_shift {x : Variable} : renamingUnder ρ x.shift = (ρ x).shift := by
  cases x <;> rfl

private theorem lift_eq_rename {t : Term} : t.lift 0 = rename Variable.shift t := by
  suffices ∀ depth, t.lift depth =
      rename (fun | .free x => .free x | .bound i => .bound (if i < depth then i else i + 1)) t by
    rw [this]
    congr
  induction t with intro depth
  | var x => cases x <;> simp [Term.lift]
  | lam s ih =>
    simp only [Term.lift, rename, ih]
    congr
    funext x
    rcases x with _ | _ | i <;> simp <;> split <;> rfl
  | _ => simp_all [Term.lift]

theorem underBinder_shift {x : Variable} : underBinder γ x.shift = (γ x).lift 0 := by
  cases x <;> rfl

private theorem rename_rename : rename ρ (rename τ t) = rename (ρ ∘ τ) t := by
  induction t generalizing ρ τ <;> simp_all
  congr
  funext x
  rcases x with _ | _ | _ <;> simp [-Variable.shift, renamingUnder_shift]

private theorem subst_rename : (rename ρ t).subst γ = t.subst (γ ∘ ρ) := by
  induction t generalizing γ ρ <;> simp_all
  congr
  funext x
  rcases x with _ | _ | _ <;> simp [-Variable.shift, underBinder_shift]

private theorem rename_subst {t : Term} : rename ρ (t.subst γ) = t.subst (rename ρ ∘ γ) := by
  induction t generalizing γ ρ <;> simp_all
  congr
  funext x
  rcases x with _ | _ | _ <;>
    simp [-Variable.shift, lift_eq_rename, rename_rename, Function.comp_def, renamingUnder_shift]

theorem Term.subst_lift {t : Term} : (t.lift 0).subst γ = t.subst fun x => γ x.shift := by
  rw [lift_eq_rename, subst_rename, Function.comp_def]

theorem Term.lift_subst {t : Term} : (t.subst γ).lift 0 = t.subst fun x => (γ x).lift 0 := by
  simp only [lift_eq_rename, rename_subst, Function.comp_def]

theorem Term.subst_subst {t : Term} : (t.subst γ).subst δ = t.subst fun x => (γ x).subst δ := by
  induction t generalizing γ δ <;> simp_all
  congr
  funext x
  rcases x with _ | _ | _ <;> simp [-Variable.shift, subst_lift, lift_subst, underBinder_shift]

@[simp] theorem Term.subst_var {t : Term} : t.subst var = t := by
  have : underBinder var = var := by
    funext x
    rcases x with _ | _ | _ <;> simp [lift]
  induction t with
  | fn f arguments ih => simpa using List.map_congr_left (g := id) ih
  | _ => simp_all

theorem Term.lift_eq_subst {t : Term} : t.lift 0 = t.subst fun x => var x.shift := by
  rw [← subst_lift, subst_var]

@[simp] theorem Term.subst_forBinder_lift {t : Term} : (t.lift 0).subst (forBinder s) = t := by
  have : (fun x : Variable => forBinder s x.shift) = var := by
    funext x
    cases x <;> rfl
  rw [subst_lift, this, subst_var]

/-! ## The variables of a term -/

/-- The variable occurs in the term, and no λ of the term binds it. -/
inductive Occurs : Variable → Term → Prop
  | var : Occurs x (.var x)
  | fn : s ∈ arguments → Occurs x s → Occurs x (.fn f arguments)
  | appLeft : Occurs x s → Occurs x (.app s t)
  | appRight : Occurs x t → Occurs x (.app s t)
  | lam : Occurs x.shift s → Occurs x (.lam s)

@[simp] theorem occurs_var : Occurs x (.var y) ↔ x = y :=
  ⟨fun .var => rfl, fun same => same ▸ .var⟩

@[simp] theorem occurs_fn : Occurs x (.fn f arguments) ↔ ∃ s ∈ arguments, Occurs x s :=
  ⟨fun (.fn member occurs) => ⟨_, member, occurs⟩, fun ⟨_, member, occurs⟩ => .fn member occurs⟩

@[simp] theorem occurs_app : Occurs x (.app s t) ↔ Occurs x s ∨ Occurs x t :=
  ⟨fun | .appLeft occurs => .inl occurs | .appRight occurs => .inr occurs,
    (·.elim .appLeft .appRight)⟩

@[simp] theorem occurs_lam : Occurs x (.lam s) ↔ Occurs x.shift s :=
  ⟨fun (.lam occurs) => occurs, .lam⟩

theorem Term.subst_congr {t : Term} (agree : ∀ x, Occurs x t → γ x = δ x) :
    t.subst γ = t.subst δ := by
  induction t generalizing γ δ with
  | var x => simpa using agree
  | fn f arguments ih =>
    simpa using fun s member => ih s member fun x occurs => agree x (.fn member occurs)
  | app s t left right =>
    simpa using ⟨left fun x => agree x ∘ .appLeft, right fun x => agree x ∘ .appRight⟩
  | lam s ih =>
    simp only [subst, lam.injEq]
    refine ih fun
      | .free x, occurs => by simp [agree (.free x) (.lam occurs)]
      | .bound 0, _ => rfl
      | .bound (i + 1), occurs => by simp [agree (.bound i) (.lam occurs)]

theorem Term.mem_freeVariables {t : Term} : x ∈ t.freeVariables ↔ Occurs (.free x) t := by
  have : x ∈ t.freeVariables ↔ var (.free x) ∈ t.subterms := by
    simp only [freeVariables, List.mem_filterMap]
    refine ⟨fun ⟨s, member, found⟩ => ?_, fun member => ⟨_, member, rfl⟩⟩
    split at found <;> simp_all
  rw [this]
  clear this
  induction t <;> simp_all [subterms]
  grind

theorem HasType.bound_lt (typed : HasType F types Γ t σ) (occurs : Occurs (.bound i) t) :
    i < Γ.length := by
  induction typed generalizing i with
  | free => simp at occurs
  | bound => grind [occurs_var]
  | app => grind [occurs_app]
  | lam _ ih => simpa using ih (occurs_lam.1 occurs)
  | @fn _ _ arguments inputs _ _ length _ ih =>
    obtain ⟨s, member, occurs⟩ := occurs_fn.1 occurs
    rw [← List.map_fst_zip (Nat.le_of_eq length), List.mem_map] at member
    obtain ⟨pair, member, rfl⟩ := member
    exact ih pair member occurs

theorem IsData.not_occurs (data : IsData R d) : ¬ Occurs x d := by
  induction data
  simp_all

theorem IsData.subst (data : IsData R d) : d.subst γ = d :=
  (Term.subst_congr fun _ occurs => (data.not_occurs occurs).elim).trans Term.subst_var

end Consfree
