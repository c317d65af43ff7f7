(** The paper's subtyping rules (figure 4), under its names. *)

Require Export Types.

Reserved Notation "Γ ⊢ A <: B" (at level 70, A at next level).

Inductive subtype (Γ : env) : type -> type -> Prop :=
  | S_refl T :
      Γ ⊢ T <: T
  | S_trans A B C :
      Γ ⊢ A <: B -> Γ ⊢ B <: C ->
      Γ ⊢ A <: C
  | S_tvar x :
      Γ ⊢ Var x <: Γ x
  | S_top T :
      Γ ⊢ T <: Top
  | S_arrow A B C D :
      Γ ⊢ C <: A -> Γ ⊢ B <: D ->
      Γ ⊢ Arrow A B <: Arrow C D
  | S_all A B C D :
      Γ ⊢ C <: A -> extend Γ C ⊢ B <: D ->
      Γ ⊢ All A B <: All C D
  | S_record f A B :
      Γ ⊢ A <: B -> Γ ⊢ B <: A ->
      Γ ⊢ Field f A <: Field f B
  | S_readonly_record f A B :
      Γ ⊢ A <: B ->
      Γ ⊢ Readonly (Field f A) <: Readonly (Field f B)
  | S_inter_left A B :
      Γ ⊢ And A B <: A
  | S_inter_right A B :
      Γ ⊢ And A B <: B
  | S_inter T A B :
      Γ ⊢ T <: A -> Γ ⊢ T <: B ->
      Γ ⊢ T <: And A B
  | S_readonly A B :
      Γ ⊢ A <: B ->
      Γ ⊢ Readonly A <: Readonly B
  | S_mutable A B :
      Γ ⊢ A <: B ->
      Γ ⊢ A <: Readonly B
  | S_denormalize A B :
      Γ ⊢ nf A <: nf B ->
      Γ ⊢ A <: B
where "Γ ⊢ A <: B" := (subtype Γ A B).

Lemma same_nf Γ A B : nf A = nf B -> Γ ⊢ A <: B.
Proof. intro Same. apply S_denormalize. rewrite Same. apply S_refl. Qed.

(** Lemma 4.3. *)
Lemma nf_equivalent Γ T : Γ ⊢ nf T <: T /\ Γ ⊢ T <: nf T.
Proof. split; apply same_nf; rewrite (nf_of_normal _ (nf_is_normal T)); reflexivity. Qed.

Lemma up_to_nf Γ A A' B B' : Γ ⊢ A' <: B' -> nf A = nf A' -> nf B = nf B' -> Γ ⊢ A <: B.
Proof.
  intros Sub SameA SameB.
  apply S_trans with A'; [|apply S_trans with B']; auto using same_nf.
Qed.
