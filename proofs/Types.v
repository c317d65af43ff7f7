(** The types of System F<:M (figure 2) and their normal forms (figures 3 and 6).

    Type variables are de Bruijn indices: [Var 0] belongs to the nearest enclosing [All], so
    [∀(X <: ⊤). X → X] is [All Top (Arrow (Var 0) (Var 0))]. *)

Require Export List Bool Arith Lia.
Export ListNotations.

Definition label := nat.

Inductive type :=
  | Top
  | Base (b : nat)                (* Int, Bool and so on, which fsubm adds to the paper *)
  | Var (x : nat)
  | Arrow (A B : type)            (* A → B *)
  | All (A B : type)              (* ∀(X <: A). B *)
  | And (A B : type)              (* A ∧ B *)
  | Field (f : label) (A : type)  (* {f : A} *)
  | Readonly (A : type).

(** * Normal forms *)

Fixpoint merge T :=
  match T with
  | Var _ | Field _ _ => Readonly T
  | And A B => And (merge A) (merge B)
  | Top | Base _ | Arrow _ _ | All _ _ | Readonly _ => T
  end.

(** Figure 6 prints [merge A] in the last line. Lemma 4.2 needs the inner [nf]. *)
Fixpoint nf T :=
  match T with
  | Top | Base _ | Var _ => T
  | Arrow A B => Arrow (nf A) (nf B)
  | All A B => All (nf A) (nf B)
  | And A B => And (nf A) (nf B)
  | Field f A => Field f (nf A)
  | Readonly A => merge (nf A)
  end.

(** Definition 4.1. *)
Inductive normal : type -> Prop :=
  | normal_top : normal Top
  | normal_base b : normal (Base b)
  | normal_arrow A B : normal A -> normal B -> normal (Arrow A B)
  | normal_all A B : normal A -> normal B -> normal (All A B)
  | normal_and A B : normal A -> normal B -> normal (And A B)
  | normal_record f A : normal A -> normal (Field f A)
  | normal_readonly_record f A : normal A -> normal (Readonly (Field f A))
  | normal_var x : normal (Var x)
  | normal_readonly_var x : normal (Readonly (Var x)).

Lemma merge_idempotent T : merge (merge T) = merge T.
Proof. induction T; cbn; congruence. Qed.

Lemma merge_normal T : normal T -> normal (merge T).
Proof. induction 1; cbn; auto using normal. Qed.

(** Lemma 4.2, in two halves. *)
Lemma nf_is_normal T : normal (nf T).
Proof. induction T; cbn; auto using normal, merge_normal. Qed.

Lemma nf_of_normal T : normal T -> nf T = T.
Proof. induction 1; cbn; congruence. Qed.

(** * Renaming and substitution *)

(** The function that gives [a] for 0, and [f x] for [x + 1]. *)
Definition push {X} (a : X) (f : nat -> X) x := match x with 0 => a | S x => f x end.

(** A renaming, carried under one binder. *)
Definition lift (r : nat -> nat) := push 0 (fun x => S (r x)).

Fixpoint rename r T :=
  match T with
  | Top | Base _ => T
  | Var x => Var (r x)
  | Arrow A B => Arrow (rename r A) (rename r B)
  | All A B => All (rename r A) (rename (lift r) B)
  | And A B => And (rename r A) (rename r B)
  | Field f A => Field f (rename r A)
  | Readonly A => Readonly (rename r A)
  end.

(** The same type, seen from under one more binder. *)
Notation shift := (rename S).

(** A substitution, carried under one binder. *)
Definition lift_subst (s : nat -> type) := push (Var 0) (fun x => shift (s x)).

Fixpoint subst s T :=
  match T with
  | Top | Base _ => T
  | Var x => s x
  | Arrow A B => Arrow (subst s A) (subst s B)
  | All A B => All (subst s A) (subst (lift_subst s) B)
  | And A B => And (subst s A) (subst s B)
  | Field f A => Field f (subst s A)
  | Readonly A => Readonly (subst s A)
  end.

(** [subst (only U) T] is the paper's [T[X ↦ U]], where [T] is the body of the binder of [X]. *)
Notation only U := (push U Var).

(** * Environments *)

(** The type variables of Γ: each one's bound, as a type in the whole of Γ. *)
Definition env := nat -> type.

(** A variable that nothing declares is bounded by ⊤, so no rule needs a side condition on scope. *)
Definition empty : env := fun _ => Top.

(** [Γ, X <: B] *)
Definition extend (Γ : env) B : env := fun x => shift (push B Γ x).

(** * The usual laws of de Bruijn indices *)

Lemma rename_rename T : forall r s t, (forall x, r (s x) = t x) -> rename r (rename s T) = rename t T.
Proof. induction T; cbn; intros; f_equal; auto. apply IHT2; intros [|x]; cbn; auto. Qed.

Lemma rename_shift r T : rename (lift r) (shift T) = shift (rename r T).
Proof. rewrite !(rename_rename _ _ _ (fun x => S (r x))); auto. Qed.

Lemma subst_rename T : forall s r t, (forall x, s (r x) = t x) -> subst s (rename r T) = subst t T.
Proof. induction T; cbn; intros; auto; f_equal; auto. apply IHT2; intros [|x]; cbn; congruence. Qed.

Lemma rename_subst T : forall s r t, (forall x, rename r (s x) = t x) -> rename r (subst s T) = subst t T.
Proof.
  induction T; cbn; intros; auto; f_equal; auto.
  apply IHT2; intros [|x]; cbn; auto. rewrite rename_shift; congruence.
Qed.

Lemma subst_shift s T : subst (lift_subst s) (shift T) = shift (subst s T).
Proof. rewrite (subst_rename _ _ _ (fun x => shift (s x))), (rename_subst _ _ _ (fun x => shift (s x))); auto. Qed.

Lemma subst_subst T : forall s r t, (forall x, subst s (r x) = t x) -> subst s (subst r T) = subst t T.
Proof.
  induction T; cbn; intros; auto; f_equal; auto.
  apply IHT2; intros [|x]; cbn; auto. rewrite subst_shift; congruence.
Qed.

Lemma subst_identity T : forall s, (forall x, s x = Var x) -> subst s T = T.
Proof.
  induction T; cbn; intros s Hs; auto; f_equal; auto.
  apply IHT2; intros [|x]; cbn; auto. rewrite Hs; auto.
Qed.

Lemma subst_only_shift U T : subst (only U) (shift T) = T.
Proof. rewrite (subst_rename _ _ _ Var); auto using subst_identity. Qed.

Lemma subst_only s U T : subst s (subst (only U) T) = subst (only (subst s U)) (subst (lift_subst s) T).
Proof. rewrite !(subst_subst _ _ _ (push (subst s U) s)); auto; intros [|x]; cbn; auto using subst_only_shift. Qed.

Lemma shift_is_subst T : shift T = subst (fun x => Var (S x)) T.
Proof. rewrite <- (subst_rename T Var S), subst_identity; auto. Qed.
