(** Preservation and progress (theorems 4.9 and 4.11). So a typed program never gets stuck, and in particular never
    writes through a seal. *)

Require Export Inversion.

#[local] Hint Constructors value step fields_step : core.

(** * The store *)

Lemma store_lookup (P : term -> type -> Prop) σ Σ : Forall2 P σ Σ ->
  forall l C, nth_error Σ l = Some C -> exists v, nth_error σ l = Some v /\ P v C.
Proof. induction 1; intros [|k] C Cell; inversion Cell; subst; cbn; eauto. Qed.

Lemma store_read Γ Δ Σ σ l v C :
  store_typing Γ Δ Σ σ -> nth_error σ l = Some v -> nth_error Σ l = Some C -> Γ ; Δ ; Σ ⊢ v ∈ C.
Proof. intros Store Content Cell. destruct (store_lookup _ _ _ Store _ _ Cell) as (w & ? & ?). congruence. Qed.

Lemma store_update (P : term -> type -> Prop) σ Σ v C : Forall2 P σ Σ -> P v C ->
  forall l, nth_error Σ l = Some C -> Forall2 P (update σ l v) Σ.
Proof. induction 1; intros New [|k] Cell; inversion Cell; subst; cbn; auto. Qed.

Lemma store_length (P : term -> type -> Prop) σ Σ : Forall2 P σ Σ -> length σ = length Σ.
Proof. induction 1; cbn; auto. Qed.

Lemma store_grow Γ Δ Σ Σ' vs Ts : Forall2 (typing Γ Δ Σ) vs Ts -> Forall2 (typing Γ Δ (Σ ++ Σ')) vs Ts.
Proof. induction 1; auto using typing_grow. Qed.

Lemma labels_allocate fs : forall l, map fst (allocate l fs) = labels fs.
Proof. induction fs; cbn; congruence. Qed.

(** The new cells of record-store take the types of the fields. *)
Lemma allocate_typing Γ Δ Σ fs R : fields_typing Γ Δ Σ fs R -> exists Σ',
  Forall2 (typing Γ Δ Σ) (contents fs) Σ' /\ forall old, cells_typing (old ++ Σ') (allocate (length old) fs) R.
Proof.
  induction 1 as [|Γ Δ Σ f t rest A R Typed Distinct _ (Σ' & Contents & Cells)]; [exists []; cbn; auto|].
  exists (A :: Σ'). cbn. split; [auto|]. intro old. apply C_cell.
  - rewrite nth_error_app2, Nat.sub_diag; auto.
  - rewrite labels_allocate. assumption.
  - specialize (Cells (old ++ [A])). rewrite <- app_assoc, app_length, Nat.add_1_r in Cells. exact Cells.
Qed.

Lemma fields_step_labels fs σ fs' σ' : fields_step fs σ fs' σ' -> labels fs' = labels fs.
Proof. induction 1; cbn; congruence. Qed.

(** * Preservation *)

(** For the rules that allocate nothing. *)
Ltac same_locations := exists []; rewrite app_nil_r.

(** For the rule context: the subterm's step gives the new locations, and the rest of the term ignores them. *)
Ltac by_context :=
  match goal with
  | Step : ⟨?s, _⟩ ⟶ ⟨_, _⟩, IH : forall _ _ _, ⟨?s, _⟩ ⟶ ⟨_, _⟩ -> _, Store : store_typing _ _ _ _ |- _ =>
      destruct (IH _ _ _ Step Store) as (Σ' & ? & ?); exists Σ'; eauto using typing_grow, fields_typing_grow
  end.

(** Theorem 4.9. *)
Theorem preservation Γ Δ Σ s T : Γ ; Δ ; Σ ⊢ s ∈ T ->
  forall σ t σ', ⟨s, σ⟩ ⟶ ⟨t, σ'⟩ -> store_typing Γ Δ Σ σ ->
  exists Σ', store_typing Γ Δ (Σ ++ Σ') σ' /\ Γ ; Δ ; Σ ++ Σ' ⊢ t ∈ T.
Proof.
  induction 1 as [ | | | Γ Δ Σ s u A B Callee ? Argument | Γ Δ Σ s A B U Target ? Bound | Γ Δ Σ fs R Fields IH |
                 | Γ Δ Σ s f A Target | Γ Δ Σ s f A Target | Γ Δ Σ s f u A Target ? New | Γ Δ Σ s A Inner |
                 | | Γ Δ Σ f u rest A R Typed ? Distinct Rest IH ]
    using typing_induction
    with (P0 := fun Γ Δ Σ fs R => forall σ fs' σ', fields_step fs σ fs' σ' -> store_typing Γ Δ Σ σ ->
      exists Σ', store_typing Γ Δ (Σ ++ Σ') σ' /\ fields_typing Γ Δ (Σ ++ Σ') fs' R);
    intros σ next σ' Step Store; try (by_context; fail); inversion Step; subst; try (by_context; fail).
  - (* beta-v *)
    same_locations. split; [assumption|].
    apply abs_inversion in Callee as (C & D & Body & Sub). inversion Sub; subst.
    eapply T_sub; [eapply typing_apply; [exact Body | eapply T_sub; [exact Argument|]]|]; apply subtype_iff_alg; auto.
  - (* beta-T *)
    same_locations. split; [assumption|]. apply subtype_to_alg in Bound.
    apply tabs_inversion in Target as (D & Body & Sub). inversion Sub; subst. eapply T_sub.
    + eapply typing_instantiate; [exact Body | eapply alg_trans; eassumption].
    + apply subtype_iff_alg. eapply alg_subst; eauto using respects_bounds_only.
  - (* record-store *)
    destruct (allocate_typing _ _ _ _ _ Fields) as (Σ' & Contents & Cells). exists Σ'. split.
    + apply store_grow, Forall2_app; assumption.
    + rewrite (store_length _ _ _ Store). auto.
  - (* context, in a record *)
    edestruct IH as (Σ' & ? & ?); eauto.
  - (* field, typed by record-elim *)
    same_locations. edestruct (mutable_cell Γ Δ Σ false) as (_ & C & Cell & Sub & _); eauto using store_read.
  - (* sealed-field cannot have been typed by record-elim. *)
    edestruct (mutable_cell Γ Δ Σ true) as [[=] _]; eauto.
  - (* field, typed by readonly-record-elim *)
    same_locations. edestruct (readonly_cell Γ Δ Σ false) as (C & Cell & Sub); eauto using store_read, S_mutable.
  - (* sealed-field *)
    same_locations. edestruct (readonly_cell Γ Δ Σ true) as (C & Cell & Sub); eauto 6 using store_read.
  - (* write-field: the old value leaves by one direction of invariance, and the new one enters by the other. *)
    same_locations. edestruct (mutable_cell Γ Δ Σ false) as (_ & C & Cell & Out & Into); eauto. split.
    + apply store_update with C; eauto.
    + eauto using store_read.
  (* The three seal-elim rules drop the outer seal, and mutable does its work. *)
  - same_locations. eauto using S_mutable, S_refl.
  - same_locations. eauto using S_mutable, S_refl.
  - same_locations. eauto using S_mutable, S_refl.
  - (* context, in a later field *)
    edestruct IH as (Σ' & ? & ?); eauto. exists Σ'. split; [assumption|].
    apply F_field; auto using typing_grow. erewrite fields_step_labels; eauto.
Qed.

(** * Progress *)

(** Theorem 4.11. It holds under any bounds Γ, as long as there are no term variables. *)
Theorem progress Γ Σ s T σ : Γ ; [] ; Σ ⊢ s ∈ T -> store_typing Γ [] Σ σ ->
  value s \/ exists t σ', ⟨s, σ⟩ ⟶ ⟨t, σ'⟩.
Proof.
  intro Typed. remember [] as Δ eqn:Closed. revert Closed.
  induction Typed as [ Γ Δ Σ x T Found | | | Γ Δ Σ s t A B Callee IHs _ IHt | Γ Δ Σ s A B U Target IH _
                     | Γ Δ Σ fs R _ IH | | Γ Δ Σ s f A Target IH | Γ Δ Σ s f A Target IH
                     | Γ Δ Σ s f t A Target IHs _ IHt | Γ Δ Σ s A _ IH | | | Γ Δ Σ f t rest A R _ IHt _ _ IH ]
    using typing_induction
    with (P0 := fun Γ Δ Σ fs R => Δ = [] -> store_typing Γ Δ Σ σ ->
      Forall value (contents fs) \/ exists fs' σ', fields_step fs σ fs' σ');
    intros Closed Store; cbn; auto.
  (* In each case a subterm steps, or all are values of the form that their types say. *)
  - (* var *) subst. destruct x; discriminate.
  - (* app *)
    right. destruct IHs as [Value | (? & ? & ?)]; eauto. destruct IHt as [? | (? & ? & ?)]; eauto.
    destruct (canonical_function _ _ _ _ _ _ Value Callee) as [body ->]. eauto.
  - (* t-app *)
    right. destruct IH as [Value | (? & ? & ?)]; eauto.
    destruct (canonical_type_abstraction _ _ _ _ _ _ Value Target) as (C & body & ->). eauto.
  - (* record-intro *) right. destruct IH as [? | (? & ? & ?)]; eauto.
  - (* record-elim *)
    right. destruct IH as [Value | (? & ? & ?)]; eauto.
    destruct (canonical_record _ _ _ _ _ _ Value Target) as (cells & l & -> & Member).
    destruct (mutable_cell _ _ _ false _ _ _ _ Target Member) as (_ & C & Cell & _).
    destruct (store_lookup _ _ _ Store _ _ Cell) as (v & ? & _). eauto.
  - (* readonly-record-elim *)
    right. destruct IH as [Value | (? & ? & ?)]; eauto.
    destruct (canonical_readonly_record _ _ _ _ _ _ Value Target) as (sealed & cells & l & -> & Member).
    destruct (readonly_cell _ _ _ _ _ _ _ _ Target Member) as (C & Cell & _).
    destruct (store_lookup _ _ _ Store _ _ Cell) as (v & ? & _). destruct sealed; cbn; eauto.
  - (* record-update: by lemma 4.10 the record is not sealed. *)
    right. destruct IHs as [Value | (? & ? & ?)]; eauto. destruct IHt as [? | (? & ? & ?)]; eauto.
    destruct (canonical_record _ _ _ _ _ _ Value Target) as (cells & l & -> & Member).
    destruct (mutable_cell _ _ _ false _ _ _ _ Target Member) as (_ & C & Cell & _).
    destruct (store_lookup _ _ _ Store _ _ Cell) as (v & ? & _). eauto.
  - (* seal *) destruct IH as [[] | (? & ? & ?)]; eauto 6.
  - (* the fields of a record *) destruct IHt as [? | (? & ? & ?)], IH as [? | (? & ? & ?)]; eauto.
Qed.

Theorem never_stuck s T t σ : empty ; [] ; [] ⊢ s ∈ T -> steps s [] t σ -> ~ stuck t σ.
Proof.
  assert (Always : forall σ₀, steps s σ₀ t σ ->
    forall Σ, empty ; [] ; Σ ⊢ s ∈ T -> store_typing empty [] Σ σ₀ -> ~ stuck t σ).
  { induction 1 as [|s σ₀ s' σ₁ t σ Step _ IH]; intros Σ Typed Store.
    - unfold stuck. destruct (progress _ _ _ _ _ Typed Store); tauto.
    - destruct (preservation _ _ _ _ _ Typed _ _ _ Step Store) as (Σ' & ? & ?). eauto. }
  intros Typed Steps. apply (Always _ Steps _ Typed). constructor.
Qed.

(** * Adding and removing a seal *)

(** Lemma 5.1, which is why a crested program is typed. *)
Lemma reseal Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ t ∈ Readonly T -> Γ ; Δ ; Σ ⊢ seal t ∈ Readonly T.
Proof. intro Typed. eapply T_sub; [apply T_seal, Typed | apply same_nf, merge_idempotent]. Qed.

(** Lemma 5.11. *)
Lemma unseal Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ seal t ∈ T -> Γ ; Δ ; Σ ⊢ t ∈ T.
Proof. intro Typed. invert_typing Typed; eauto using S_mutable, S_refl. Qed.
