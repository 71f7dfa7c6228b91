import Consfree.Rewriting.Reach
/-! # The paper's `f[s]`, which is `λy₁…yₖ. f(s, y₁, …, yₖ)` (Definition 15) -/
namespace Consfree

/-- Each bound variable of the term has its λ within it, so it may go under a λ as it is. -/
def Term.Scoped (t : Term) : Prop := ∀ i, ¬ Occurs (.bound i) t

def lambdas (body : Term) : Nat → Term
  | 0 => body
  | k + 1 => .lam (lambdas body k)

/-- The variables of the `k` nearest λs, the outermost first. -/
def binders : Nat → List Term
  | 0 => []
  | k + 1 => .var (.bound k) :: binders k

def abstraction (f : Symbol) (arguments : List Term) : Nat → Term
  | 0 => .fn f arguments
  | k + 1 => lambdas (.fn f (arguments ++ binders (k + 1))) (k + 1)

theorem abstraction_eq : abstraction f ss k = lambdas (.fn f (ss ++ binders k)) k := by
  cases k <;> simp [abstraction, lambdas, binders]

theorem scoped_abstraction (arguments : ∀ s ∈ ss, s.Scoped) : (abstraction f ss k).Scoped := by
  have under body i : Occurs (.bound i) (lambdas body k) → Occurs (.bound (i + k)) body := by
    induction k generalizing i with
    | zero => exact id
    | succ k ih => exact fun occurs => Nat.add_right_comm i 1 k ▸ ih _ (occurs_lam.1 occurs)
  have near i : ∀ y ∈ binders k, Occurs (.bound i) y → i < k := by
    clear under
    induction k <;> grind [binders, occurs_var]
  intro i occurs
  obtain ⟨s, member, occurs⟩ := occurs_fn.1 (under _ i (abstraction_eq ▸ occurs))
  obtain member | member := List.mem_append.1 member
  · exact arguments s member _ occurs
  · exact absurd (near _ s member occurs) (by omega)

/-- The substitution after a λ has been given the argument `t`. -/
private def bind (γ : Variable → Term) (t : Term) : Variable → Term
  | .free x => γ (.free x)
  | .bound 0 => t
  | .bound (i + 1) => γ (.bound i)

private theorem foldl_bind_free {ts : List Term} : ts.foldl bind γ (.free x) = γ (.free x) := by
  induction ts generalizing γ <;> simp_all [bind]

private theorem foldl_bind_bound {ts : List Term} :
    ts.foldl bind γ (.bound (i + ts.length)) = γ (.bound i) := by
  induction ts generalizing γ i with
  | nil => rfl
  | cons t ts ih => rw [List.length_cons, ← Nat.add_assoc, Nat.add_right_comm]; exact ih

private theorem subst_binders {ts : List Term} :
    (binders ts.length).map (·.subst (ts.foldl bind γ)) = ts := by
  induction ts generalizing γ with
  | nil => rfl
  | cons t ts ih => simpa [binders, ih, bind] using foldl_bind_bound (γ := bind γ t) (i := 0)

variable [Setting]

private theorem reach_lambdas {ts : List Term} :
    Reach (((lambdas body ts.length).subst γ).apply ts) = Reach (body.subst (ts.foldl bind γ)) := by
  induction ts generalizing γ with
  | nil => rfl
  | cons t ts ih =>
    have : (fun x => (underBinder γ x).subst (forBinder t)) = bind γ t := by
      funext x
      rcases x with _ | _ | _ <;> simp [bind]
    rw [List.length_cons, lambdas, Term.subst, Term.apply, HeadBeta.here.apply.reach,
      Term.subst_subst, this, ih, List.foldl_cons]

/-- `f[s] · t` reaches what `f(s, t)` does. -/
theorem reach_abstraction {ts : List Term} (arguments : ∀ s ∈ ss, s.Scoped) :
    Reach (((abstraction f ss ts.length).subst γ).apply ts) =
      Reach (.fn f (ss.map (·.subst γ) ++ ts)) := by
  rw [abstraction_eq, reach_lambdas, Term.subst, List.map_append, subst_binders]
  congr 3
  refine List.map_congr_left fun s member => Term.subst_congr fun
    | .free _, _ => foldl_bind_free
    | .bound i, occurs => (arguments s member i occurs).elim

end Consfree
