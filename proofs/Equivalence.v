(** The algorithm is sound and complete for the paper's rules, which answers the question of its section 7.2.

    The proof has two steps: the paper's rules agree with the algorithmic rules, and those agree with [search]. *)

Require Export Subtyping Algorithm Transitivity.

(** * The paper's rules and the algorithmic rules *)

Lemma alg_merge T : forall Γ m, alg Γ true T m (merge T) /\ alg Γ m (merge T) true T.
Proof. induction T; intros; cbn; auto. destruct (IHT1 Γ m), (IHT2 Γ m); auto. Qed.

(** Lemma 4.3 for the algorithmic rules. With transitivity it gives the rule denormalize. *)
Lemma alg_nf T : forall Γ, Γ ⊢ T ≤ nf T /\ Γ ⊢ nf T ≤ T.
Proof.
  induction T; intros; cbn; auto.
  - destruct (IHT1 Γ), (IHT2 Γ); auto.
  - destruct (IHT1 Γ); split; apply A_all; auto; apply IHT2.
  - destruct (IHT1 Γ), (IHT2 Γ); auto.
  - destruct (IHT Γ); auto.
  - destruct (IHT Γ), (alg_merge (nf T) Γ false). split.
    + apply A_mark_left. eapply alg_trans; [apply alg_mark_both|]; eassumption.
    + apply A_mark_right. eapply alg_trans; [|apply alg_mark_both]; eassumption.
Qed.

(** Each of the paper's rules is admissible. Most are an algorithmic rule or two, with reflexivity. *)
Lemma subtype_to_alg Γ A B : Γ ⊢ A <: B -> Γ ⊢ A ≤ B.
Proof.
  induction 1; auto.
  - (* trans *) eapply alg_trans; eauto.
  - (* readonly *) eauto using alg_readonly.
  - (* mutable *) eauto using alg_readonly.
  - (* denormalize *) eapply alg_trans; [apply alg_nf|]. eapply alg_trans; [eassumption | apply alg_nf].
Qed.

Lemma subtype_mark Γ m A B : Γ ⊢ A <: B -> Γ ⊢ mark m A <: mark m B.
Proof. destruct m; auto. apply S_readonly. Qed.

(** Each algorithmic rule is derivable. Moving a mark does not change the normal form. *)
Lemma alg_to_subtype Γ m A n B : alg Γ m A n B -> Γ ⊢ mark m A <: mark n B.
Proof.
  induction 1.
  - (* A_top *) eapply up_to_nf; [apply S_top | reflexivity | destruct n; reflexivity].
  - (* A_inter *) eapply up_to_nf; [exact (S_inter _ _ _ _ IHalg1 IHalg2) | reflexivity | destruct n; reflexivity].
  - (* A_mark_right *) eapply up_to_nf; [exact IHalg | reflexivity | destruct n; cbn; auto using merge_idempotent].
  - (* A_inter_left *) eapply S_trans; [apply subtype_mark, S_inter_left | assumption].
  - (* A_inter_right *) eapply S_trans; [apply subtype_mark, S_inter_right | assumption].
  - (* A_mark_left *) eapply up_to_nf; [exact IHalg | destruct m; cbn; auto using merge_idempotent | reflexivity].
  - (* A_tvar *) eapply S_trans; [apply subtype_mark, S_tvar | assumption].
  - (* A_var *) destruct m, n; try discriminate; cbn; auto using S_refl, S_mutable.
  - (* A_base *) apply same_nf. destruct m, n; reflexivity.
  - (* A_record *) apply S_record; assumption.
  - (* A_readonly_record *)
    eapply S_trans; [|apply S_readonly_record, IHalg]. destruct m; cbn; auto using S_refl, S_mutable.
  - (* A_arrow *) eapply up_to_nf; [exact (S_arrow _ _ _ _ _ IHalg1 IHalg2) | destruct m | destruct n]; reflexivity.
  - (* A_all *) eapply up_to_nf; [exact (S_all _ _ _ _ _ IHalg1 IHalg2) | destruct m | destruct n]; reflexivity.
Qed.

Theorem subtype_iff_alg Γ A B : Γ ⊢ A <: B <-> Γ ⊢ A ≤ B.
Proof. split; [apply subtype_to_alg | apply (alg_to_subtype Γ false A false B)]. Qed.

(** * The algorithmic rules and the search *)

Lemma alg_each_component Γ m A B : forall n,
  (forall c, In c (components n B) -> alg Γ m A (fst c) (snd c)) -> alg Γ m A n B.
Proof.
  induction B; cbn; intros n Each; auto; try (apply (Each (n, _)); auto; fail).
  apply A_inter; auto using in_or_app.
Qed.

Lemma alg_some_component Γ n B d A : forall m,
  In d (components m A) -> alg Γ (fst d) (snd d) n B -> alg Γ m A n B.
Proof.
  induction A; cbn; intros m Member Sub; try (destruct Member as [<- | []]; exact Sub); [tauto | | auto].
  apply in_app_or in Member as [Member | Member]; auto.
Qed.

Lemma compare_to_alg ask Γ m D n C : (forall Γ A B, ask Γ A B = true -> Γ ⊢ A ≤ B) ->
  compare ask Γ m D n C = true -> alg Γ m D n C.
Proof.
  intros Ask Compares. destruct D, C; try discriminate; cbn in Compares;
    try apply andb_prop in Compares as [Compares Rest]; try (apply Nat.eqb_eq in Compares; subst); auto.
  destruct n; auto. destruct m; [discriminate|]. apply andb_prop in Rest as [? ?]; auto.
Qed.

(** A search that never guesses yes has found a derivation. *)
Lemma search_to_alg fuel : forall Γ m A n B, search false fuel Γ m A n B = true -> alg Γ m A n B.
Proof.
  induction fuel as [|fuel IH]; cbn; intros Γ m A n B Found; [discriminate|].
  apply alg_each_component; intros c Wanted. rewrite forallb_forall in Found.
  apply Found, existsb_exists in Wanted as (d & Offered & Fits).
  apply (alg_some_component _ _ _ _ _ _ Offered). apply orb_prop in Fits as [Compares | ByBound].
  - eapply compare_to_alg; [|exact Compares]. auto.
  - destruct (snd d); try discriminate; auto.
Qed.

Lemma components_of_component c T : forall n, In c (components n T) -> components (fst c) (snd c) = [c].
Proof.
  induction T; cbn; intros n Member; try (destruct Member as [<- | []]; reflexivity); [tauto | | eauto].
  apply in_app_or in Member as [Member | Member]; eauto.
Qed.

Lemma search_component guess fuel Γ m A n B c :
  search guess fuel Γ m A n B = true -> In c (components n B) -> search guess fuel Γ m A (fst c) (snd c) = true.
Proof.
  destruct fuel; cbn; auto. intros Found Member. rewrite (components_of_component _ _ _ Member). cbn.
  rewrite forallb_forall in Found. rewrite (Found _ Member). reflexivity.
Qed.

(** The search finds every derivation, given more fuel than its height. If it guesses yes, any fuel will do. *)
Lemma alg_to_search Γ m A n B : alg Γ m A n B ->
  exists height, forall guess fuel, guess = true \/ height < fuel -> search guess fuel Γ m A n B = true.
Proof.
  (* In every case, spend one unit of fuel, and have each premise both before that ([Now]) and after it ([Next]). *)
  induction 1; try destruct IHalg as [h1 IH1]; try destruct IHalg1 as [h1 IH1], IHalg2 as [h2 IH2];
    first [exists (S (h1 + h2)) | exists (S h1) | exists 0]; intros guess fuel Enough;
    (destruct fuel as [|fuel]; [destruct Enough; [auto | lia]|]);
    try (assert (Now1 := IH1 guess (S fuel) ltac:(intuition lia));
         assert (Next1 := IH1 guess fuel ltac:(intuition lia)));
    try (assert (Now2 := IH2 guess (S fuel) ltac:(intuition lia));
         assert (Next2 := IH2 guess fuel ltac:(intuition lia)));
    auto; cbn; rewrite ?Nat.eqb_refl, ?Next1, ?Next2; auto.
  - (* A_inter *) rewrite forallb_app. apply andb_true_intro; auto.
  - (* A_inter_left *)
    cbn in Now1. rewrite forallb_forall in *. intros c Member. rewrite existsb_app, Now1; auto.
  - (* A_inter_right *)
    cbn in Now1. rewrite forallb_forall in *. intros c Member. rewrite existsb_app, (Now1 c Member). apply orb_true_r.
  - (* A_tvar *)
    apply forallb_forall. intros c Member. rewrite (search_component _ _ _ _ _ _ _ _ Next1 Member), orb_true_r. auto.
  - (* A_var *) rewrite H. reflexivity.
Qed.

(** * The results *)

Theorem yes_is_right fuel Γ A B : decide fuel Γ A B = Yes -> Γ ⊢ A <: B.
Proof.
  unfold decide. destruct (search false fuel Γ false A false B) eqn:Found.
  - intros _. apply subtype_iff_alg, (search_to_alg _ _ _ _ _ _ Found).
  - destruct (search true fuel Γ false A false B); discriminate.
Qed.

Theorem no_is_right fuel Γ A B : decide fuel Γ A B = No -> ~ Γ ⊢ A <: B.
Proof.
  unfold decide. intros Verdict Sub. apply subtype_to_alg, alg_to_search in Sub as [height Found].
  rewrite (Found true) in Verdict; auto. destruct (search false fuel Γ false A false B); discriminate.
Qed.

Theorem completeness Γ A B : Γ ⊢ A <: B -> exists needed, forall fuel, needed < fuel -> decide fuel Γ A B = Yes.
Proof.
  intro Sub. apply subtype_to_alg, alg_to_search in Sub as [height Found].
  exists height. intros fuel Enough. unfold decide. rewrite Found; auto.
Qed.
