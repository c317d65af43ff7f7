(** Small cases which show that the definitions say something: the rules derive some judgements and not others, and an
    untyped program does get stuck. *)

Require Import Safety.

Definition Int := Base 0.

(** [readonly {f : Int} <: readonly {f : ⊤}], but not the converse that lemma 4.6 would give. *)
Example a_view_is_covariant : empty ⊢ Readonly (Field 0 Int) <: Readonly (Field 0 Top) /\ ~ empty ⊢ Top <: Int.
Proof. split; [apply (yes_is_right 9) | apply (no_is_right 9)]; reflexivity. Qed.

Example a_record_is_invariant : ~ empty ⊢ Field 0 Int <: Field 0 Top.
Proof. apply (no_is_right 9). reflexivity. Qed.

Example a_view_is_not_mutable : ~ empty ⊢ Readonly (Field 0 Int) <: Field 0 Int.
Proof. apply (no_is_right 9). reflexivity. Qed.

(** Ghelli's judgement, on which the search of F<: never ends. With [¬T] for [T → ⊤], it is
    [X₀ <: ∀X. ¬(∀(Y <: X). ¬Y) ⊢ X₀ <: ∀(X₁ <: X₀). ¬X₁]. *)
Example fuel_can_run_out :
  let not T := Arrow T Top in
  decide 20 (extend empty (All Top (not (All (Var 0) (not (Var 0)))))) (Var 0) (All (Var 0) (not (Var 0))) = Unknown.
Proof. vm_compute. reflexivity. Qed.

(** [λr. r.f = r.f] takes a record, and [λr. (seal r).f] gives a read-only value. *)
Example a_write_is_typed A : empty ; [] ; [] ⊢ abs (write (var 0) 0 (read (var 0) 0)) ∈ Arrow (Field 0 A) A.
Proof. auto 6. Qed.

Example a_sealed_read_is_typed A : empty ; [] ; [] ⊢ abs (read (seal (var 0)) 0) ∈ Arrow (Field 0 A) (Readonly A).
Proof. auto 6. Qed.

(** [(seal {f : λx. x}).f = λx. x], as in section 3.1. It gets stuck, so no type can be given to it. *)
Example a_sealed_write_has_no_type T :
  let id := abs (var 0) in ~ empty ; [] ; [] ⊢ write (seal (record (field 0 id no_fields))) 0 id ∈ T.
Proof.
  intros id Typed. eapply (never_stuck _ _ _ _ Typed).
  - eapply more_steps; [|apply no_steps]. apply E_write_target, E_seal, E_record_store. repeat constructor.
  - split; [inversion 1|]. intros (t & σ & Step).
    repeat match goal with Step : ⟨_, _⟩ ⟶ ⟨_, _⟩ |- _ => inversion Step; clear Step; subst end.
Qed.
