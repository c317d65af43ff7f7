(** Typing survives substitution and a growing store. The paper takes these lemmas over from F<:. *)

Require Export Terms Equivalence.

#[export] Hint Constructors typing fields_typing cells_typing : core.

Scheme typing_induction := Minimality for typing Sort Prop
  with fields_typing_induction := Minimality for fields_typing Sort Prop.
Combined Scheme typing_and_fields_induction from typing_induction, fields_typing_induction.

Lemma labels_map_fields change fs : labels (map_fields change fs) = labels fs.
Proof. induction fs; cbn; congruence. Qed.

Lemma not_in_map_fields change f fs : ~ In f (labels fs) -> ~ In f (labels (map_fields change fs)).
Proof. rewrite labels_map_fields. auto. Qed.
#[export] Hint Resolve not_in_map_fields : core.

Lemma nth_error_of_map {X Y} (g : X -> Y) l i y :
  nth_error (map g l) i = Some y -> exists x, nth_error l i = Some x /\ y = g x.
Proof. rewrite nth_error_map. destruct (nth_error l i); inversion 1; eauto. Qed.

(** * Types for type variables *)

(** [s] gives each variable of [Γ] a type in [Γ'] that is a subtype of its bound. *)
Definition respects_bounds s (Γ Γ' : env) := forall x, Γ' ⊢ s x ≤ subst s (Γ x).

Lemma respects_bounds_extend s Γ Γ' A :
  respects_bounds s Γ Γ' -> respects_bounds (lift_subst s) (extend Γ A) (extend Γ' (subst s A)).
Proof.
  intros Respects [|x]; unfold extend at 2; rewrite subst_shift; cbn.
  - apply A_tvar, alg_refl.
  - apply alg_weaken, Respects.
Qed.

Lemma respects_bounds_only Γ U A : Γ ⊢ U ≤ A -> respects_bounds (only U) (extend Γ A) Γ.
Proof. intros Sub [|x]; unfold extend; rewrite subst_only_shift; cbn; auto. Qed.

Lemma alg_subst Γ m A n B : alg Γ m A n B ->
  forall s Γ', respects_bounds s Γ Γ' -> alg Γ' m (subst s A) n (subst s B).
Proof.
  induction 1; intros s Γ' Respects; cbn; auto using respects_bounds_extend.
  - (* A_tvar *) eapply alg_trans; [apply alg_mark_both, Respects | auto].
  - (* A_var *) eapply alg_raise_mark; eauto.
Qed.

Lemma subtype_subst Γ A B s Γ' : Γ ⊢ A <: B -> respects_bounds s Γ Γ' -> Γ' ⊢ subst s A <: subst s B.
Proof. rewrite !subtype_iff_alg. eauto using alg_subst. Qed.

Lemma map_subst_shift s l : map (subst (lift_subst s)) (map shift l) = map shift (map (subst s) l).
Proof. rewrite !map_map. apply map_ext, subst_shift. Qed.

Lemma cells_typing_subst s Σ cells R : cells_typing Σ cells R -> cells_typing (map (subst s) Σ) cells (subst s R).
Proof. induction 1; cbn; auto using map_nth_error. Qed.

Lemma typing_subst_types Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ t ∈ T -> forall s Γ', respects_bounds s Γ Γ' ->
  Γ' ; map (subst s) Δ ; map (subst s) Σ ⊢ subst_types s t ∈ subst s T.
Proof.
  induction 1 using typing_induction with (P0 := fun Γ Δ Σ fs R => forall s Γ', respects_bounds s Γ Γ' ->
    fields_typing Γ' (map (subst s) Δ) (map (subst s) Σ) (map_fields (subst_types s) fs) (subst s R));
    intros u Γ' Respects; cbn in *; eauto using map_nth_error, cells_typing_subst, subtype_subst.
  - (* t-abs *) apply T_t_abs. rewrite <- !map_subst_shift. auto using respects_bounds_extend.
  - (* t-app *) rewrite subst_only. eauto using subtype_subst.
Qed.

Lemma typing_weaken_types Γ Δ Σ t T A : Γ ; Δ ; Σ ⊢ t ∈ T ->
  extend Γ A ; map shift Δ ; map shift Σ ⊢ subst_types (fun X => Var (S X)) t ∈ shift T.
Proof.
  intro Typed. rewrite !(map_ext _ _ shift_is_subst), shift_is_subst. apply (typing_subst_types _ _ _ _ _ Typed).
  intro x. rewrite <- shift_is_subst. apply A_tvar, alg_refl.
Qed.

(** The lemma for beta-T. *)
Lemma typing_instantiate Γ Δ Σ t T A U : extend Γ A ; map shift Δ ; map shift Σ ⊢ t ∈ T -> Γ ⊢ U ≤ A ->
  Γ ; Δ ; Σ ⊢ subst_types (only U) t ∈ subst (only U) T.
Proof.
  intros Typed Sub. pose proof (typing_subst_types _ _ _ _ _ Typed _ _ (respects_bounds_only _ _ _ Sub)) as Result.
  rewrite !map_map, !(map_ext _ _ (subst_only_shift U)), !map_id in Result. exact Result.
Qed.

(** * Terms for term variables *)

Definition renames r (Δ Δ' : list type) := forall x T, nth_error Δ x = Some T -> nth_error Δ' (r x) = Some T.

Lemma typing_rename_terms Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ t ∈ T -> forall r Δ', renames r Δ Δ' ->
  Γ ; Δ' ; Σ ⊢ rename_terms r t ∈ T.
Proof.
  induction 1 using typing_induction with (P0 := fun Γ Δ Σ fs R => forall r Δ', renames r Δ Δ' ->
    fields_typing Γ Δ' Σ (map_fields (rename_terms r) fs) R); intros r Δ' Renames; cbn; eauto.
  - (* abs *) apply T_abs, IHtyping. intros [|x]; cbn; auto.
  - (* t-abs *)
    apply T_t_abs, IHtyping. intros x T Found. apply nth_error_of_map in Found as (U & Found & ->).
    auto using map_nth_error.
Qed.

Definition substitutes Γ Σ s (Δ Δ' : list type) := forall x T, nth_error Δ x = Some T -> Γ ; Δ' ; Σ ⊢ s x ∈ T.

Lemma typing_subst_terms Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ t ∈ T -> forall s Δ', substitutes Γ Σ s Δ Δ' ->
  Γ ; Δ' ; Σ ⊢ subst_terms s t ∈ T.
Proof.
  induction 1 using typing_induction with (P0 := fun Γ Δ Σ fs R => forall s Δ', substitutes Γ Σ s Δ Δ' ->
    fields_typing Γ Δ' Σ (map_fields (subst_terms s) fs) R); intros u Δ' Substitutes; cbn; eauto.
  - (* abs *)
    apply T_abs, IHtyping. intros [|x] T Found; cbn; auto.
    eapply typing_rename_terms; [apply Substitutes, Found|]. intros y U; auto.
  - (* t-abs *)
    apply T_t_abs, IHtyping. intros x T Found. apply nth_error_of_map in Found as (U & Found & ->).
    auto using typing_weaken_types.
Qed.

(** The lemma for beta-v. *)
Lemma typing_apply Γ Δ Σ t v A B : Γ ; A :: Δ ; Σ ⊢ t ∈ B -> Γ ; Δ ; Σ ⊢ v ∈ A ->
  Γ ; Δ ; Σ ⊢ subst_terms (push v var) t ∈ B.
Proof.
  intros Body Argument. apply (typing_subst_terms _ _ _ _ _ Body).
  intros [|x] T Found; cbn in *; [congruence | auto].
Qed.

(** * More locations *)

Lemma cells_typing_grow Σ Σ' cells R : cells_typing Σ cells R -> cells_typing (Σ ++ Σ') cells R.
Proof. induction 1; constructor; auto. rewrite nth_error_app1; auto. apply nth_error_Some. congruence. Qed.

Lemma typing_and_fields_grow :
  (forall Γ Δ Σ t T, Γ ; Δ ; Σ ⊢ t ∈ T -> forall Σ', Γ ; Δ ; Σ ++ Σ' ⊢ t ∈ T) /\
  (forall Γ Δ Σ fs R, fields_typing Γ Δ Σ fs R -> forall Σ', fields_typing Γ Δ (Σ ++ Σ') fs R).
Proof.
  apply typing_and_fields_induction; intros; eauto using cells_typing_grow.
  apply T_t_abs. rewrite map_app. auto.
Qed.

Definition typing_grow := proj1 typing_and_fields_grow.
Definition fields_typing_grow := proj2 typing_and_fields_grow.
