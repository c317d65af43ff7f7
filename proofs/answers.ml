(* Prints answers.tsv: seeded subtyping questions in fsubm's syntax, with the answers of the proved algorithm.

   Two unrelated random types are hardly ever subtypes, and a checker tells so at a glance. So each question starts as
   [T <: T], and takes random edits that keep it true. Every second one then takes one edit that makes it false. *)

open Proved

let questions = 4000
let fuel = 24

(* A linear congruential generator, since OCaml's own differs between its versions. *)
let state = ref 2023

let random bound =
  state := (!state * 25214903917 + 11) land 0xFFFF_FFFF_FFFF;
  (!state lsr 17) mod bound

let rec nat n = if n = 0 then O else S (nat (n - 1))
let rec int = function O -> 0 | S n -> 1 + int n

(* A random type over [scope] variables. Each draw has a [let], since OCaml leaves the order of arguments open. *)
let rec random_type scope depth =
  let part scope = random_type scope (depth - 1) in
  match if depth = 0 then 0 else random 13 with
  | 0 | 1 -> if scope > 0 && random 5 > 0 then Var (nat (random scope))
             else if random 3 = 0 then Top else Base (nat (random 2))
  | 2 | 3 | 4 -> let label = nat (random 2) in Field (label, part scope)
  | 5 | 6 -> Readonly (part scope)
  | 7 | 8 -> let a = part scope in And (a, part scope)
  | 9 -> let a = part scope in Arrow (a, part scope)
  | _ -> let a = part scope in All (a, part (scope + 1))

(* A small change to the outermost level of [t], in either direction of subtyping or in neither. *)
let edit_here env scope t =
  match random 12, t with
  | (0 | 1 | 2 | 3 | 4), Var x -> env x
  | (0 | 1 | 2), Readonly a -> a
  | (3 | 4), Readonly (And (a, b)) -> And (Readonly a, Readonly b)
  | (3 | 4), Readonly (Field (f, a)) -> Readonly (Field (f, Readonly a))
  | (0 | 1), And (a, _) | 2, And (_, a) -> a
  | (3 | 4), And (a, b) -> And (b, a)
  | (5 | 6 | 7), _ -> Readonly t
  | 8, _ -> And (random_type scope 1, t)
  | 9, _ -> And (t, Readonly t)
  | _, (Top | Base _ | Var _) -> random_type scope (random 2)
  | _ -> t

(* [t] with one edit, which is most often deep inside. *)
let rec edit env scope t =
  let inside = edit env scope in
  match random 7, t with
  | 0, _ | 1, (Readonly _ | And _) | _, (Top | Base _ | Var _) -> edit_here env scope t
  | _, Field (f, a) -> Field (f, inside a)
  | _, Readonly a -> Readonly (inside a)
  | _, And (a, b) -> if random 2 = 0 then And (inside a, b) else And (a, inside b)
  | _, Arrow (a, b) -> if random 2 = 0 then Arrow (inside a, b) else Arrow (a, inside b)
  | _, All (a, b) -> if random 2 = 0 then All (inside a, b) else All (a, edit (extend env a) (scope + 1) b)

(* The variable of the n-th binder from the outside is [Xn]. *)
let rec show scope t =
  let operand = function (Arrow _ | All _ | And _) as t -> "(" ^ show scope t ^ ")" | t -> show scope t in
  match t with
  | Top -> "Top"
  | Base b -> if b = O then "Int" else "Bool"
  | Var x -> Printf.sprintf "X%d" (scope - 1 - int x)
  | Arrow (a, b) -> Printf.sprintf "fn(%s) -> %s" (show scope a) (show scope b)
  | All (a, b) -> Printf.sprintf "for<%s> %s" (show_binder scope a) (show (scope + 1) b)
  | And (a, b) -> operand a ^ " & " ^ operand b
  | Field (f, a) -> Printf.sprintf "{%s: %s}" (if f = O then "a" else "b") (show scope a)
  | Readonly a -> "readonly " ^ operand a

and show_binder scope bound = Printf.sprintf "X%d <: %s" scope (show scope bound)

(* [count] variables with random bounds, and their binders as text. *)
let rec random_env count =
  if count = 0 then empty, [] else
    let env, binders = random_env (count - 1) in
    let bound = random_type (count - 1) 2 in
    extend env bound, binders @ [show_binder (count - 1) bound]

(* The pair after the first edit that gives it the [wanted] answer, if one of twenty does. *)
let edit_until wanted env scope (s, t) =
  let rec attempt tries =
    let s', t' = if random 2 = 0 then edit env scope s, t else s, edit env scope t in
    if (s', t') <> (s, t) && s' <> t' && decide (nat fuel) env s' t' = wanted then Some (s', t')
    else if tries > 1 then attempt (tries - 1)
    else None
  in
  attempt 20

let rec question wanted =
  let scope = random 3 in
  let env, binders = random_env scope in
  let start = random_type scope 3 in
  let edits = List.init (2 + random 4) (fun _ -> Yes) @ if wanted = No then [No] else [] in
  let take pair wanted = Option.bind pair (edit_until wanted env scope) in
  match start, List.fold_left take (Some (start, start)) edits with
  | (Top | Base _), _ | _, None -> question wanted
  | _, Some (s, t) -> (if wanted = Yes then "yes" else "no") :: show scope s :: show scope t :: binders

let () =
  print_endline "# Written by `proofs/check --update`. Columns: whether S <: T, then S, T, and the variables in scope.";
  for number = 1 to questions do
    print_endline (String.concat "\t" (question (if number mod 2 = 1 then Yes else No)))
  done
