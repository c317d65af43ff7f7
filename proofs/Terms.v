(** The terms of System F<:M (figure 2), their typing (figure 5) and their reduction (figure 7), under the paper's
    names. Term variables are de Bruijn indices too, counted apart from type variables. *)

Require Export Subtyping.

Definition location := nat.

Inductive term :=
  | var (x : nat)
  | abs (t : term)                                       (* λx. t *)
  | tabs (A : type) (t : term)                           (* Λ(X <: A). t *)
  | app (s t : term)                                     (* s(t) *)
  | tapp (s : term) (A : type)                           (* s[A] *)
  | record (fs : fields)                                 (* {f : s, g : t} *)
  | runtime_record (cells : list (label * location))     (* {f : l, g : m} *)
  | read (s : term) (f : label)                          (* s.f *)
  | write (s : term) (f : label) (t : term)              (* s.f = t *)
  | seal (s : term)
with fields :=
  | no_fields
  | field (f : label) (t : term) (rest : fields).

Fixpoint labels fs := match fs with no_fields => [] | field f _ rest => f :: labels rest end.
Fixpoint contents fs := match fs with no_fields => [] | field _ t rest => t :: contents rest end.

Inductive value : term -> Prop :=
  | V_abs t : value (abs t)
  | V_tabs A t : value (tabs A t)
  | V_record cells : value (runtime_record cells)
  | V_sealed_record cells : value (seal (runtime_record cells)).

(** * Substitution *)

Definition map_fields (change : term -> term) :=
  fix go fs := match fs with no_fields => no_fields | field f t rest => field f (change t) (go rest) end.

(** Replaces type variables. *)
Fixpoint subst_types (s : nat -> type) t :=
  match t with
  | var _ | runtime_record _ => t
  | abs t => abs (subst_types s t)
  | tabs A t => tabs (subst s A) (subst_types (lift_subst s) t)
  | app t u => app (subst_types s t) (subst_types s u)
  | tapp t A => tapp (subst_types s t) (subst s A)
  | record fs => record (map_fields (subst_types s) fs)
  | read t f => read (subst_types s t) f
  | write t f u => write (subst_types s t) f (subst_types s u)
  | seal t => seal (subst_types s t)
  end.

Fixpoint rename_terms (r : nat -> nat) t :=
  match t with
  | var x => var (r x)
  | runtime_record _ => t
  | abs t => abs (rename_terms (lift r) t)
  | tabs A t => tabs A (rename_terms r t)
  | app t u => app (rename_terms r t) (rename_terms r u)
  | tapp t A => tapp (rename_terms r t) A
  | record fs => record (map_fields (rename_terms r) fs)
  | read t f => read (rename_terms r t) f
  | write t f u => write (rename_terms r t) f (rename_terms r u)
  | seal t => seal (rename_terms r t)
  end.

(** Replaces term variables. Under a binder of either kind, the replacements are shifted past it. *)
Fixpoint subst_terms (s : nat -> term) t :=
  match t with
  | var x => s x
  | runtime_record _ => t
  | abs t => abs (subst_terms (push (var 0) (fun x => rename_terms S (s x))) t)
  | tabs A t => tabs A (subst_terms (fun x => subst_types (fun X => Var (S X)) (s x)) t)
  | app t u => app (subst_terms s t) (subst_terms s u)
  | tapp t A => tapp (subst_terms s t) A
  | record fs => record (map_fields (subst_terms s) fs)
  | read t f => read (subst_terms s t) f
  | write t f u => write (subst_terms s t) f (subst_terms s u)
  | seal t => seal (subst_terms s t)
  end.

(** * Typing

    The paper's Γ is split in two: [Γ] has the bounds of type variables, and [Δ] the types of term variables.
    [Σ] has the type of each location. A record's labels are distinct, and its type [⋀ {f : T}] ends in [∧ ⊤]. *)

Inductive cells_typing (Σ : list type) : list (label * location) -> type -> Prop :=
  | C_none : cells_typing Σ [] Top
  | C_cell f l rest A R :
      nth_error Σ l = Some A -> ~ In f (map fst rest) -> cells_typing Σ rest R ->
      cells_typing Σ ((f, l) :: rest) (And (Field f A) R).

Reserved Notation "Γ ; Δ ; Σ ⊢ t ∈ T" (at level 70, Δ at next level, Σ at next level, t at next level).

Inductive typing : env -> list type -> list type -> term -> type -> Prop :=
  | T_var Γ Δ Σ x T :
      nth_error Δ x = Some T ->
      Γ ; Δ ; Σ ⊢ var x ∈ T
  | T_abs Γ Δ Σ t A B :
      Γ ; A :: Δ ; Σ ⊢ t ∈ B ->
      Γ ; Δ ; Σ ⊢ abs t ∈ Arrow A B
  | T_t_abs Γ Δ Σ t A B :
      extend Γ A ; map shift Δ ; map shift Σ ⊢ t ∈ B ->
      Γ ; Δ ; Σ ⊢ tabs A t ∈ All A B
  | T_app Γ Δ Σ s t A B :
      Γ ; Δ ; Σ ⊢ s ∈ Arrow A B -> Γ ; Δ ; Σ ⊢ t ∈ A ->
      Γ ; Δ ; Σ ⊢ app s t ∈ B
  | T_t_app Γ Δ Σ s A B U :
      Γ ; Δ ; Σ ⊢ s ∈ All A B -> Γ ⊢ U <: A ->
      Γ ; Δ ; Σ ⊢ tapp s U ∈ subst (only U) B
  | T_record_intro Γ Δ Σ fs R :
      fields_typing Γ Δ Σ fs R ->
      Γ ; Δ ; Σ ⊢ record fs ∈ R
  | T_runtime_record Γ Δ Σ cells R :
      cells_typing Σ cells R ->
      Γ ; Δ ; Σ ⊢ runtime_record cells ∈ R
  | T_record_elim Γ Δ Σ s f A :
      Γ ; Δ ; Σ ⊢ s ∈ Field f A ->
      Γ ; Δ ; Σ ⊢ read s f ∈ A
  | T_readonly_record_elim Γ Δ Σ s f A :
      Γ ; Δ ; Σ ⊢ s ∈ Readonly (Field f A) ->
      Γ ; Δ ; Σ ⊢ read s f ∈ Readonly A
  | T_record_update Γ Δ Σ s f t A :
      Γ ; Δ ; Σ ⊢ s ∈ Field f A -> Γ ; Δ ; Σ ⊢ t ∈ A ->
      Γ ; Δ ; Σ ⊢ write s f t ∈ A
  | T_seal Γ Δ Σ s A :
      Γ ; Δ ; Σ ⊢ s ∈ A ->
      Γ ; Δ ; Σ ⊢ seal s ∈ Readonly A
  | T_sub Γ Δ Σ s A B :
      Γ ; Δ ; Σ ⊢ s ∈ A -> Γ ⊢ A <: B ->
      Γ ; Δ ; Σ ⊢ s ∈ B
with fields_typing : env -> list type -> list type -> fields -> type -> Prop :=
  | F_none Γ Δ Σ :
      fields_typing Γ Δ Σ no_fields Top
  | F_field Γ Δ Σ f t rest A R :
      Γ ; Δ ; Σ ⊢ t ∈ A -> ~ In f (labels rest) -> fields_typing Γ Δ Σ rest R ->
      fields_typing Γ Δ Σ (field f t rest) (And (Field f A) R)
where "Γ ; Δ ; Σ ⊢ t ∈ T" := (typing Γ Δ Σ t T).

(** A location is a position in the store. *)
Definition store := list term.

(** The rule store. *)
Definition store_typing Γ Δ Σ (σ : store) := Forall2 (typing Γ Δ Σ) σ Σ.

(** * Reduction *)

(** Gives the fields the locations from [l] upwards. *)
Fixpoint allocate (l : location) fs :=
  match fs with no_fields => [] | field f _ rest => (f, l) :: allocate (S l) rest end.

(** [σ[l ↦ v]] *)
Fixpoint update (σ : store) (l : location) v :=
  match σ, l with
  | [], _ => []
  | _ :: σ, 0 => v :: σ
  | old :: σ, S l => old :: update σ l v
  end.

Reserved Notation "⟨ s , σ ⟩ ⟶ ⟨ t , τ ⟩" (at level 0).

(** No rule writes through a seal. *)
Inductive step : term -> store -> term -> store -> Prop :=
  | E_beta_v t v σ :
      value v ->
      ⟨app (abs t) v, σ⟩ ⟶ ⟨subst_terms (push v var) t, σ⟩
  | E_beta_T A t U σ :
      ⟨tapp (tabs A t) U, σ⟩ ⟶ ⟨subst_types (only U) t, σ⟩
  | E_record_store fs σ :
      Forall value (contents fs) ->
      ⟨record fs, σ⟩ ⟶ ⟨runtime_record (allocate (length σ) fs), σ ++ contents fs⟩
  | E_field cells f l v σ :
      In (f, l) cells -> nth_error σ l = Some v ->
      ⟨read (runtime_record cells) f, σ⟩ ⟶ ⟨v, σ⟩
  | E_sealed_field cells f l v σ :
      In (f, l) cells -> nth_error σ l = Some v ->
      ⟨read (seal (runtime_record cells)) f, σ⟩ ⟶ ⟨seal v, σ⟩
  | E_write_field cells f l old new σ :
      In (f, l) cells -> nth_error σ l = Some old -> value new ->
      ⟨write (runtime_record cells) f new, σ⟩ ⟶ ⟨old, update σ l new⟩
  | E_seal_elim_abs t σ :
      ⟨seal (abs t), σ⟩ ⟶ ⟨abs t, σ⟩
  | E_seal_elim_tabs A t σ :
      ⟨seal (tabs A t), σ⟩ ⟶ ⟨tabs A t, σ⟩
  | E_seal_elim_multiple v σ :
      value v ->
      ⟨seal (seal v), σ⟩ ⟶ ⟨seal v, σ⟩
  (* The rule context, once for each form of evaluation context. *)
  | E_callee s s' t σ σ' : ⟨s, σ⟩ ⟶ ⟨s', σ'⟩ -> ⟨app s t, σ⟩ ⟶ ⟨app s' t, σ'⟩
  | E_argument v t t' σ σ' : value v -> ⟨t, σ⟩ ⟶ ⟨t', σ'⟩ -> ⟨app v t, σ⟩ ⟶ ⟨app v t', σ'⟩
  | E_tapp s s' U σ σ' : ⟨s, σ⟩ ⟶ ⟨s', σ'⟩ -> ⟨tapp s U, σ⟩ ⟶ ⟨tapp s' U, σ'⟩
  | E_record fs fs' σ σ' : fields_step fs σ fs' σ' -> ⟨record fs, σ⟩ ⟶ ⟨record fs', σ'⟩
  | E_read s s' f σ σ' : ⟨s, σ⟩ ⟶ ⟨s', σ'⟩ -> ⟨read s f, σ⟩ ⟶ ⟨read s' f, σ'⟩
  | E_write_target s s' f t σ σ' : ⟨s, σ⟩ ⟶ ⟨s', σ'⟩ -> ⟨write s f t, σ⟩ ⟶ ⟨write s' f t, σ'⟩
  | E_write_value v f t t' σ σ' : value v -> ⟨t, σ⟩ ⟶ ⟨t', σ'⟩ -> ⟨write v f t, σ⟩ ⟶ ⟨write v f t', σ'⟩
  | E_seal s s' σ σ' : ⟨s, σ⟩ ⟶ ⟨s', σ'⟩ -> ⟨seal s, σ⟩ ⟶ ⟨seal s', σ'⟩
with fields_step : fields -> store -> fields -> store -> Prop :=
  | E_this_field f t t' rest σ σ' :
      ⟨t, σ⟩ ⟶ ⟨t', σ'⟩ -> fields_step (field f t rest) σ (field f t' rest) σ'
  | E_later_field f v rest rest' σ σ' :
      value v -> fields_step rest σ rest' σ' -> fields_step (field f v rest) σ (field f v rest') σ'
where "⟨ s , σ ⟩ ⟶ ⟨ t , τ ⟩" := (step s σ t τ).

(** Any number of steps. *)
Inductive steps : term -> store -> term -> store -> Prop :=
  | no_steps t σ : steps t σ t σ
  | more_steps t σ t' σ' t'' σ'' : ⟨t, σ⟩ ⟶ ⟨t', σ'⟩ -> steps t' σ' t'' σ'' -> steps t σ t'' σ''.

Definition stuck t σ := ~ value t /\ ~ exists t' σ', ⟨t, σ⟩ ⟶ ⟨t', σ'⟩.
