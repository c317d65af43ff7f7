(** Without quantifiers the search ends. With them it may not, since the calculus contains full F<:.

    Give each variable more weight than its bound. Then every question that the search asks weighs less than the one
    that led to it, so fuel of the first question's weight never runs out. *)

Require Export Equivalence.

Fixpoint quantifier_free T :=
  match T with
  | Top | Base _ | Var _ => True
  | Arrow A B | And A B => quantifier_free A /\ quantifier_free B
  | Field _ A | Readonly A => quantifier_free A
  | All _ _ => False
  end.

(** The environments [X₁ <: B₁, …, Xₙ <: Bₙ] without a quantifier. A bound sees only the variables before it. *)
Inductive quantifier_free_env : env -> Prop :=
  | free_empty : quantifier_free_env empty
  | free_extend Γ B : quantifier_free_env Γ -> quantifier_free B -> quantifier_free_env (extend Γ B).

(** The size of a type, where the variable [x] counts as [w x]. *)
Fixpoint weight (w : nat -> nat) T :=
  match T with
  | Top | Base _ | All _ _ => 1
  | Var x => w x
  | Arrow A B | And A B => S (weight w A + weight w B)
  | Field _ A | Readonly A => S (weight w A)
  end.

Definition outweighs_bounds w (Γ : env) := forall x, quantifier_free (Γ x) /\ weight w (Γ x) < w x.

Lemma quantifier_free_shift T : quantifier_free T -> quantifier_free (shift T).
Proof. induction T; cbn; tauto. Qed.

Lemma weight_shift k w T : weight (push k w) (shift T) = weight w T.
Proof. induction T; cbn; auto. Qed.

Lemma weights_exist Γ : quantifier_free_env Γ -> exists w, outweighs_bounds w Γ.
Proof.
  induction 1 as [|Γ B _ [w Outweighs] Free].
  - exists (fun _ => 2). intro x. cbn. auto.
  - exists (push (S (weight w B)) w). intro x. unfold extend. rewrite weight_shift.
    destruct x as [|x]; cbn; [|destruct (Outweighs x)]; auto using quantifier_free_shift.
Qed.

Lemma component_is_lighter w c T : forall m, quantifier_free T -> In c (components m T) ->
  quantifier_free (snd c) /\ weight w (snd c) <= weight w T.
Proof.
  induction T; cbn; intros m Free Member; try (destruct Member as [<- | []]; cbn; auto; fail); [tauto | |].
  - apply in_app_or in Member as [Member | Member]; [apply IHT1 in Member | apply IHT2 in Member]; intuition lia.
  - apply IHT in Member; intuition lia.
Qed.

Lemma forallb_same {X} (f g : X -> bool) l : (forall x, In x l -> f x = g x) -> forallb f l = forallb g l.
Proof. induction l; cbn; intro Same; [|rewrite Same, IHl]; auto. Qed.

Lemma existsb_same {X} (f g : X -> bool) l : (forall x, In x l -> f x = g x) -> existsb f l = existsb g l.
Proof. induction l; cbn; intro Same; [|rewrite Same, IHl]; auto. Qed.

(** With enough fuel, the guess makes no difference. *)
Lemma search_ignores_guess w Γ : outweighs_bounds w Γ -> forall fuel m A n B,
  quantifier_free A -> quantifier_free B -> weight w A + weight w B < fuel ->
  search true fuel Γ m A n B = search false fuel Γ m A n B.
Proof.
  intro Outweighs. induction fuel as [|fuel IH]; intros m A n B FreeA FreeB Enough; [lia|]. cbn.
  apply forallb_same; intros [q C] Wanted. apply (component_is_lighter w) in Wanted as [FreeC LightC]; auto.
  apply existsb_same; intros [p D] Offered. apply (component_is_lighter w) in Offered as [FreeD LightD]; auto.
  cbn in *. f_equal.
  - (* The premises of a comparison are about parts of the two components. *)
    destruct D, C; cbn in *; try tauto; rewrite !IH; try tauto; lia.
  - (* A bound weighs less than its variable. *)
    destruct D; auto. destruct (Outweighs x). cbn in LightD. apply IH; auto; lia.
Qed.

Theorem termination Γ A B : quantifier_free_env Γ -> quantifier_free A -> quantifier_free B ->
  exists needed, forall fuel, needed < fuel -> decide fuel Γ A B <> Unknown.
Proof.
  intros FreeΓ FreeA FreeB. destruct (weights_exist Γ FreeΓ) as [w Outweighs].
  exists (weight w A + weight w B). intros fuel Enough. unfold decide.
  rewrite (search_ignores_guess w); auto. destruct (search false fuel Γ false A false B); discriminate.
Qed.

(** Coq has no excluded middle, so this says that subtyping without quantifiers is decidable. *)
Corollary decidability Γ A B : quantifier_free_env Γ -> quantifier_free A -> quantifier_free B ->
  Γ ⊢ A <: B \/ ~ Γ ⊢ A <: B.
Proof.
  intros FreeΓ FreeA FreeB. destruct (termination Γ A B FreeΓ FreeA FreeB) as [needed Ends].
  destruct (decide (S needed) Γ A B) eqn:Verdict; eauto using yes_is_right, no_is_right.
  destruct (Ends (S needed)); auto.
Qed.
