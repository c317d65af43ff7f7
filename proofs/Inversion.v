(** What a value's type says about the value: the paper's inversion and canonical forms lemmas (4.4 to 4.10).

    The paper inverts subtyping through normal forms. Here the algorithmic rules do that: they have no trans, so Coq's
    [inversion] applies to them. *)

Require Export Substitution.

(** * Inversion of typing: a value has a least type, and the rule sub does the rest *)

Ltac invert_typing Typed :=
  match type of Typed with _ ; _ ; _ ⊢ ?t ∈ _ =>
    let Form := fresh "Form" in let subject := fresh "subject" in
    remember t as subject eqn:Form; induction Typed; inversion Form; subst
  end.

Lemma abs_inversion Γ Δ Σ t T : Γ ; Δ ; Σ ⊢ abs t ∈ T ->
  exists A B, Γ ; A :: Δ ; Σ ⊢ t ∈ B /\ Γ ⊢ Arrow A B ≤ T.
Proof.
  intro Typed. invert_typing Typed; [eauto|].
  destruct IHTyped as (C & D & Body & Sub); eauto 6 using alg_trans, subtype_to_alg.
Qed.

Lemma tabs_inversion Γ Δ Σ A t T : Γ ; Δ ; Σ ⊢ tabs A t ∈ T ->
  exists B, extend Γ A ; map shift Δ ; map shift Σ ⊢ t ∈ B /\ Γ ⊢ All A B ≤ T.
Proof.
  intro Typed. invert_typing Typed; [eauto|].
  destruct IHTyped as (C & Body & Sub); eauto using alg_trans, subtype_to_alg.
Qed.

(** [reference false] is a runtime record, and [reference true] a sealed one. *)
Definition reference (sealed : bool) cells := if sealed then seal (runtime_record cells) else runtime_record cells.

(** A seal on the value is a mark on its least type. That is lemma 4.8, the crux of preservation. *)
Lemma reference_inversion Γ Δ Σ sealed cells T : Γ ; Δ ; Σ ⊢ reference sealed cells ∈ T ->
  exists R, cells_typing Σ cells R /\ alg Γ sealed R false T.
Proof.
  assert (Unsealed : forall Γ Δ Σ T, Γ ; Δ ; Σ ⊢ runtime_record cells ∈ T ->
    exists R, cells_typing Σ cells R /\ Γ ⊢ R ≤ T).
  { clear. intros Γ Δ Σ T Typed. invert_typing Typed; [eauto|].
    destruct IHTyped as (R & Cells & Sub); eauto using alg_trans, subtype_to_alg. }
  destruct sealed; [cbn | apply Unsealed]. intro Typed. invert_typing Typed.
  - apply Unsealed in Typed as (R & Cells & Sub). eauto using alg_readonly.
  - destruct IHTyped as (R & Cells & Sub); eauto using alg_trans, subtype_to_alg.
Qed.

(** * Inversion of subtyping, for the least type of a record *)

Ltac invert_field := match goal with Sub : alg _ _ (Field _ _) _ _ |- _ => inversion Sub; subst end.

Lemma record_is_no_function Γ Σ cells R m A B : cells_typing Σ cells R ->
  ~ alg Γ m R false (Arrow A B) /\ ~ alg Γ m R false (All A B).
Proof. induction 1; split; intro Sub; inversion Sub; subst; try tauto; invert_field. Qed.

Lemma record_has_label Γ Σ cells R m n f A : cells_typing Σ cells R -> alg Γ m R n (Field f A) ->
  In f (map fst cells).
Proof. induction 1; intro Sub; inversion Sub; subst; cbn; auto. invert_field; auto. Qed.

(** Lemmas 4.4 and 4.6: it is the one field of that label that is the subtype. *)
Lemma record_subtyping_inversion Γ Σ cells R m n f l A :
  cells_typing Σ cells R -> alg Γ m R n (Field f A) -> In (f, l) cells ->
  exists C, nth_error Σ l = Some C /\ alg Γ m (Field f C) n (Field f A).
Proof.
  induction 1 as [|g k rest C R Cell Distinct Rest IH]; intros Sub Member; [destruct Member|].
  destruct Member as [[= -> ->] | Member]; inversion Sub; subst; eauto; destruct Distinct.
  - eapply record_has_label; eauto.
  - invert_field; apply (in_map fst _ _ Member).
Qed.

(** * The type of a cell *)

(** Through a mutable field type the reference is unsealed, and the cell's type is equivalent to the field's. *)
Lemma mutable_cell Γ Δ Σ sealed cells f l A :
  Γ ; Δ ; Σ ⊢ reference sealed cells ∈ Field f A -> In (f, l) cells ->
  sealed = false /\ exists C, nth_error Σ l = Some C /\ Γ ⊢ C <: A /\ Γ ⊢ A <: C.
Proof.
  intros Typed Member. apply reference_inversion in Typed as (R & Cells & Sub).
  destruct (record_subtyping_inversion _ _ _ _ _ _ _ _ _ Cells Sub Member) as (C & Cell & Fields).
  inversion Fields; subst. split; [|exists C; rewrite !subtype_iff_alg]; auto.
Qed.

(** Through a read-only field type the cell's type is only a subtype. Lemma 4.6 claims both directions, in error. *)
Lemma readonly_cell Γ Δ Σ sealed cells f l A :
  Γ ; Δ ; Σ ⊢ reference sealed cells ∈ Readonly (Field f A) -> In (f, l) cells ->
  exists C, nth_error Σ l = Some C /\ Γ ⊢ C <: A.
Proof.
  intros Typed Member. apply reference_inversion in Typed as (R & Cells & Sub). apply alg_readonly_inversion in Sub.
  destruct (record_subtyping_inversion _ _ _ _ _ _ _ _ _ Cells Sub Member) as (C & Cell & Fields).
  inversion Fields; subst. exists C. rewrite subtype_iff_alg. auto.
Qed.

(** * Canonical forms *)

(** Splits on the form of a value, and gives [Sub], from the least type of that form to the type that it has. *)
Ltac least_type Value Typed :=
  destruct Value as [t | bound t | cells | cells];
  [ apply abs_inversion in Typed as (? & ? & _ & Sub)
  | apply tabs_inversion in Typed as (? & _ & Sub)
  | apply (reference_inversion _ _ _ false) in Typed as (R & Cells & Sub)
  | apply (reference_inversion _ _ _ true) in Typed as (R & Cells & Sub) ].

Lemma canonical_function Γ Δ Σ v A B : value v -> Γ ; Δ ; Σ ⊢ v ∈ Arrow A B -> exists t, v = abs t.
Proof.
  intros Value Typed. least_type Value Typed; [eauto | inversion Sub | |];
    destruct (proj1 (record_is_no_function _ _ _ _ _ _ _ Cells) Sub).
Qed.

Lemma canonical_type_abstraction Γ Δ Σ v A B : value v -> Γ ; Δ ; Σ ⊢ v ∈ All A B -> exists C t, v = tabs C t.
Proof.
  intros Value Typed. least_type Value Typed; [inversion Sub | eauto | |];
    destruct (proj2 (record_is_no_function _ _ _ _ _ _ _ Cells) Sub).
Qed.

(** Lemma 4.7. *)
Lemma canonical_readonly_record Γ Δ Σ v f A : value v -> Γ ; Δ ; Σ ⊢ v ∈ Readonly (Field f A) ->
  exists sealed cells l, v = reference sealed cells /\ In (f, l) cells.
Proof.
  intros Value Typed. least_type Value Typed; apply alg_readonly_inversion in Sub;
    [inversion Sub | inversion Sub | exists false | exists true];
    apply (record_has_label _ _ _ _ _ _ _ _ Cells), in_map_iff in Sub as ([g l] & <- & Member); cbn; eauto.
Qed.

(** Lemmas 4.5 and 4.10. *)
Lemma canonical_record Γ Δ Σ v f A : value v -> Γ ; Δ ; Σ ⊢ v ∈ Field f A ->
  exists cells l, v = runtime_record cells /\ In (f, l) cells.
Proof.
  intros Value Typed.
  destruct (canonical_readonly_record Γ Δ Σ v f A) as (sealed & cells & l & -> & Member);
    eauto using S_mutable, S_refl.
  destruct (mutable_cell _ _ _ _ _ _ _ _ Typed Member) as [-> _]. cbn. eauto.
Qed.
