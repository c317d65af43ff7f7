(** Algorithmic rules, which stand between the paper's rules and the search.

    They have no refl, trans or denormalize: each rule takes one side apart. This file shows that they lose nothing
    by that. Transitivity is the heart of the whole proof. *)

Require Export Types.

(** [alg Γ m A n B] says that [A] under the mark [m] is a subtype of [B] under the mark [n]. *)
Inductive alg (Γ : env) : bool -> type -> bool -> type -> Prop :=
  (* Split the supertype into its components. *)
  | A_top m T n : alg Γ m T n Top
  | A_inter m T n A B : alg Γ m T n A -> alg Γ m T n B -> alg Γ m T n (And A B)
  | A_mark_right m T n A : alg Γ m T true A -> alg Γ m T n (Readonly A)
  (* Choose a component of the subtype, or of a variable's bound. *)
  | A_inter_left m A B n T : alg Γ m A n T -> alg Γ m (And A B) n T
  | A_inter_right m A B n T : alg Γ m B n T -> alg Γ m (And A B) n T
  | A_mark_left m A n T : alg Γ true A n T -> alg Γ m (Readonly A) n T
  | A_tvar m x n T : alg Γ m (Γ x) n T -> alg Γ m (Var x) n T
  (* Compare two components. *)
  | A_var m n x : implb m n = true -> alg Γ m (Var x) n (Var x)
  | A_base m n b : alg Γ m (Base b) n (Base b)
  | A_record f A B :
      alg Γ false A false B -> alg Γ false B false A -> alg Γ false (Field f A) false (Field f B)
  | A_readonly_record m f A B :
      alg Γ false A false B -> alg Γ m (Field f A) true (Field f B)
  | A_arrow m n A B C D :
      alg Γ false C false A -> alg Γ false B false D -> alg Γ m (Arrow A B) n (Arrow C D)
  | A_all m n A B C D :
      alg Γ false C false A -> alg (extend Γ C) false B false D -> alg Γ m (All A B) n (All C D).
#[export] Hint Constructors alg : core.

Notation "Γ ⊢ A ≤ B" := (alg Γ false A false B) (at level 70, A at next level).

(** * Reflexivity, weakening and marks *)

Lemma alg_refl T : forall Γ m, alg Γ m T m T.
Proof. induction T; intros Γ [|]; auto. Qed.
#[export] Hint Resolve alg_refl : core.

Lemma alg_rename Γ m A n B : alg Γ m A n B ->
  forall r Γ', (forall x, Γ' (r x) = rename r (Γ x)) -> alg Γ' m (rename r A) n (rename r B).
Proof.
  induction 1; intros r Γ' Bounds; cbn; auto.
  - apply A_tvar. rewrite Bounds. auto.
  - apply A_all; auto. apply IHalg2.
    intros [|x]; unfold extend; cbn; rewrite rename_shift, ?Bounds; reflexivity.
Qed.

Lemma alg_weaken Γ m A n B C : alg Γ m A n B -> alg (extend Γ C) m (shift A) n (shift B).
Proof. intro Sub. eapply alg_rename; eauto. Qed.

(** Once the supertype is marked, the subtype's mark does not matter. This gives the rules readonly and mutable. *)
Lemma alg_readonly Γ m A n B : alg Γ m A n B -> forall m', alg Γ m' A true B.
Proof. induction 1; intros m'; auto. apply A_var. destruct m'; reflexivity. Qed.

Lemma alg_unmark Γ m A n B : alg Γ m A n B -> alg Γ false A n B.
Proof. induction 1; auto. Qed.

Lemma alg_mark_both Γ A B m : Γ ⊢ A ≤ B -> alg Γ m A m B.
Proof. destruct m; eauto using alg_readonly. Qed.

Lemma alg_raise_mark Γ m A p n B : alg Γ m A p B -> implb p n = true -> alg Γ m A n B.
Proof. destruct p, n; try discriminate; eauto using alg_readonly. Qed.

Lemma alg_lower_mark Γ m p A n B : alg Γ p A n B -> implb m p = true -> alg Γ m A n B.
Proof. destruct m, p; try discriminate; eauto using alg_unmark. Qed.

(** * The rules that split the supertype can be run backwards *)

Lemma alg_inter_inversion Γ m T n A B : alg Γ m T n (And A B) -> alg Γ m T n A /\ alg Γ m T n B.
Proof.
  intro Sub. remember (And A B) as U eqn:Form.
  induction Sub; inversion Form; subst; auto; destruct IHSub; auto.
Qed.

Lemma alg_readonly_inversion Γ m T n A : alg Γ m T n (Readonly A) -> alg Γ m T true A.
Proof. intro Sub. remember (Readonly A) as U eqn:Form. induction Sub; inversion Form; subst; auto. Qed.

(** * Transitivity and narrowing

    As for F<:, the two are proved together, by induction on the size of the middle type. *)

Fixpoint size T :=
  match T with
  | Top | Base _ | Var _ => 1
  | Arrow A B | All A B | And A B => S (size A + size B)
  | Field _ A | Readonly A => S (size A)
  end.

Lemma size_rename T : forall r, size (rename r T) = size T.
Proof. induction T; cbn; auto. Qed.

Definition transitive_under k :=
  forall Q p Γ m A n B, size Q < k -> alg Γ m A p Q -> alg Γ p Q n B -> alg Γ m A n B.

(** Each bound of [Γ'] is that of [Γ], or a subtype of it. The bounds that are replaced have a size under [k]. *)
Definition narrows k (Γ' Γ : env) := forall x, Γ' x = Γ x \/ size (Γ x) < k /\ Γ' ⊢ Γ' x ≤ Γ x.

Lemma narrows_extend k Γ' Γ C : narrows k Γ' Γ -> narrows k (extend Γ' C) (extend Γ C).
Proof.
  intros Narrows [|x]; [auto|].
  change (extend ?Γ C (S x)) with (shift (Γ x)). rewrite size_rename.
  destruct (Narrows x) as [-> | [Small Sub]]; auto using alg_weaken.
Qed.

Lemma narrows_newest k Γ P Q : size Q < k -> Γ ⊢ P ≤ Q -> narrows k (extend Γ P) (extend Γ Q).
Proof.
  intros Small Sub [|x]; [right|auto].
  change (extend Γ ?C 0) with (shift C). rewrite size_rename. auto using alg_weaken.
Qed.

Lemma narrowing k : transitive_under k ->
  forall Γ m A n B, alg Γ m A n B -> forall Γ', narrows k Γ' Γ -> alg Γ' m A n B.
Proof.
  intro Trans. induction 1; intros Γ' Narrows; auto using narrows_extend.
  (* Only A_tvar looks at a bound. Go from the new bound to the old one, which is small enough to be a middle type. *)
  apply A_tvar. destruct (Narrows x) as [-> | [Small Sub]]; auto.
  apply (Trans (Γ x) m); auto using alg_mark_both.
Qed.

(** [Left] ends in a component. This follows it through the rules that only choose a component of the subtype, and
    leaves the cases in which two components were compared. *)
Ltac find_comparison Left :=
  match type of Left with alg _ _ _ ?p ?Q =>
    let Form := fresh "Form" in let Mark := fresh "Mark" in
    let middle := fresh "middle" in let middle_mark := fresh "middle_mark" in
    remember Q as middle eqn:Form in Left; remember p as middle_mark eqn:Mark in Left;
    induction Left; inversion Form; subst; try discriminate; auto
  end.

Lemma transitivity_under k : transitive_under k.
Proof.
  induction k as [|k Smaller]; intros Q p Γ m0 A0 n B Size Left Right; [lia|].
  (* An inner induction on the right derivation. The rules that split its supertype leave the middle type alone. *)
  revert m0 A0 Left Size. induction Right; intros m0 A0 Left Size; cbn in Size; auto.
  (* A_inter_left, A_inter_right and A_mark_left choose a part of the middle type, and [Left] reaches each part. *)
  - apply IHRight; [apply (alg_inter_inversion _ _ _ _ _ _ Left) | lia].
  - apply IHRight; [apply (alg_inter_inversion _ _ _ _ _ _ Left) | lia].
  - apply IHRight; [apply (alg_readonly_inversion _ _ _ _ _ Left) | lia].
  - (* A_tvar: only a variable compares with itself, so the subtype has that variable, and so its bound. *)
    clear IHRight. find_comparison Left. eauto using alg_lower_mark.
  - (* A_var *) eauto using alg_raise_mark.
  - (* A_base *) find_comparison Left.
  (* Two comparisons compose into one. The middle types of its premises are smaller. *)
  - (* A_record *)
    clear IHRight1 IHRight2. find_comparison Left. apply A_record; apply (Smaller A false); auto; lia.
  - (* A_readonly_record, after A_record or after itself *)
    clear IHRight. find_comparison Left; apply A_readonly_record, (Smaller A false); auto; lia.
  - (* A_arrow *)
    clear IHRight1 IHRight2. find_comparison Left.
    apply A_arrow; [apply (Smaller A false) | apply (Smaller B false)]; auto; lia.
  - (* A_all: the left bodies were compared under the middle bound, which must first be narrowed. *)
    clear IHRight1 IHRight2. find_comparison Left.
    apply A_all; [apply (Smaller A false) | apply (Smaller B false)]; auto; try lia.
    eapply narrowing; eauto. apply narrows_newest; auto; lia.
Qed.

Theorem alg_trans Γ m A p Q n B : alg Γ m A p Q -> alg Γ p Q n B -> alg Γ m A n B.
Proof. apply (transitivity_under (S (size Q))). lia. Qed.
