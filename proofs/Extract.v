(** The proved algorithm as OCaml, for [answers.ml]. Numbers stay unary, so only booleans, pairs and lists are mapped. *)

Require Import Algorithm Extraction ExtrOcamlBasic.

Extraction "proved.ml" decide empty extend.
