(* Theorem 4: what no scheme can exceed. Read SchemeModel.v first.            *)
(*                                                                            *)
(*  uniform R V == the complete graph on V, with 1 / (|V| - 1) on each edge   *)
(*   hardness n == the best ratio on that instance with n vertices; it falls  *)
(*                 to (1 + e^-2) / 2 as n grows                               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition uniform (R : realFieldType) (V : finType) (u v : V) : R :=
  if u == v then 0 else 1 / #|V|.-1%:R.
Arguments uniform : clear implicits.

Definition hardness {R : realFieldType} n : R :=
  1 - n.-1%:R / (2 * n%:R) * (1 - (1 - 2 / n.-1%:R) ^+ n).

(* The claims. *)

Definition theorem4_claim :=
  forall (R : realFieldType) (V : finType), (3 <= #|V|)%N ->
  instance (uniform R V) /\
  forall s c, guarantees (uniform R V) c s -> c <= hardness #|V|.

(* The bound is exact: greedy gives every edge that ratio. *)
Definition hardness_attained_claim :=
  forall (R : realFieldType) (V : finType), (3 <= #|V|)%N ->
  (exists s, guarantees (uniform R V) (hardness #|V|) s) /\
  forall u v,
    Pr (greedy (uniform R V)) (has_edge u v) = hardness #|V| * uniform R V u v.

(* The paper's constant. As m grows, (1 + 2/m)^m rises to e^2, so this covers *)
(* every c above (1 + e^-2) / 2.                                              *)
Definition hardness_limit_claim :=
  forall (R : archiFieldType) m (c : R), (1 + (1 + 2 / m%:R) ^- m) / 2 < c ->
  exists2 n, (3 <= n)%N & hardness n < c.

(* With 8192 vertices it is below 0.5677. The limit is 0.56766... *)
Definition hardness_figure_claim :=
  forall R : realFieldType, hardness (2 ^ 13) < 1 / 2 + 677 / 100 ^+ 2 :> R.
