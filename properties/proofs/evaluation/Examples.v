(* Instances on which a bound fails.                                          *)
(*                                                                            *)
(*       square == a 4-cycle whose edges are heavy and light in turn          *)
(*         book == four triangles that share a light edge                     *)
(*      diamond == a 4-cycle of near halves with two light chords             *)
(* In each, the edge from 0 to 1 is the one that suffers.                     *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Rationals Twin Evaluate.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.

Definition row (u v : nat) (x : Q) := (u, v, x).
Definition square :=
  [:: row 0 1 (1 # 10); row 1 2 (9 # 10); row 2 3 (1 # 10); row 3 0 (9 # 10)].
Definition book :=
  row 0 1 (1 # 100) :: [seq row u v (99 # 400) | u <- iota 0 2, v <- iota 2 4].
Definition diamond :=
  [:: row 0 1 (1 # 500), row 2 3 (1 # 500)
    & [seq row u v (499 # 1000) | u <- iota 0 2, v <- iota 2 2]].

Local Open Scope ring_scope.

Lemma below_by_twin s n rows (c : rationals) :
  let x := of_rows n rows in let u := vertex n 0 in let v := vertex n 1 in
  twin_instance (vertices n) x && (twin_outcome s x u v < c * x u v) ->
  instance x /\ Pr (outcome s x) (has_edge u v) < c * x u v.
Proof.
move=> x u v /andP[/(twin_instanceP (vertices_all n)) ok].
by rewrite (twin_outcomeE _ _ _ ok).
Qed.

Lemma square_regular : regular (of_rows 3 square).
Proof. by rewrite -(twin_regularE (vertices_all 3)); vm_compute. Qed.

Lemma square_below : greedy_fails_claim.
Proof.
have [|ok low] := @below_by_twin Greedy 3 square (1 / 2); first by vm_compute.
by do 5!eexists; split; [exact: ok | exact: square_regular | exact: low].
Qed.

Lemma book_below : unpadded_fails_claim.
Proof.
have [|ok low] := @below_by_twin NoPadding 5 book (8 / 15); first by vm_compute.
by do 5!eexists; split; [exact: ok | exact: low].
Qed.

Lemma diamond_below : ceiling_claim.
Proof.
have [|ok low] := @below_by_twin PruneGreedy 3 diamond (548 / 1000).
  by vm_compute.
by do 5!eexists; split; [exact: ok | exact: low].
Qed.
