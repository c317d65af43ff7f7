(** The subtyping algorithm. [Equivalence.v] proves it right.

    It never builds a normal form. It carries a mark beside each type instead: [(true, T)] stands for
    [readonly T], and [(false, T)] for [T]. *)

Require Export Types.

Definition mark (m : bool) T := if m then Readonly T else T.

(** The leaves of an intersection, without ⊤, each with its mark. Those of [X ∧ readonly (Y ∧ ⊤)] are
    [(false, X)] and [(true, Y)]. *)
Fixpoint components m T : list (bool * type) :=
  match T with
  | Top => []
  | And A B => components m A ++ components m B
  | Readonly A => components true A
  | Base _ | Var _ | Arrow _ _ | All _ _ | Field _ _ => [(m, T)]
  end.

(** Whether the component [(m, D)] is a subtype of the component [(n, C)]. [ask] answers the premises.
    A mark means nothing on a base type, a function or a quantifier. *)
Definition compare (ask : env -> type -> type -> bool) Γ (m : bool) D (n : bool) C :=
  match D, C with
  | Base a, Base b => a =? b
  | Var x, Var y => (x =? y) && implb m n
  | Field f A, Field g B => (f =? g) && if n then ask Γ A B else negb m && ask Γ A B && ask Γ B A
  | Arrow A B, Arrow C D => ask Γ C A && ask Γ B D
  | All A B, All C D => ask Γ C A && ask (extend Γ C) B D
  | _, _ => false
  end.

(** Whether [mark m A <: mark n B]: each component of [B] needs one of [A] that compares with it, or that is a
    variable whose bound is a subtype of it.

    The search may not end, so it has fuel. A question that is reached without fuel gets the answer [guess]. *)
Fixpoint search (guess : bool) (fuel : nat) (Γ : env) m A n B : bool :=
  match fuel with
  | 0 => guess
  | S fuel =>
      let ask Γ A B := search guess fuel Γ false A false B in
      forallb (fun c =>
        existsb (fun d =>
          compare ask Γ (fst d) (snd d) (fst c) (snd c) ||
          match snd d with Var x => search guess fuel Γ (fst d) (Γ x) (fst c) (snd c) | _ => false end)
        (components m A))
      (components n B)
  end.

Inductive verdict := Yes | No | Unknown.

(** A yes that holds though every guess was no, or a no that holds though every guess was yes. *)
Definition decide fuel Γ A B :=
  if search false fuel Γ false A false B then Yes
  else if search true fuel Γ false A false B then Unknown
  else No.
