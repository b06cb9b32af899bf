(* A Query-Commit instance on which the sampler needs its private coins.      *)
(*                                                                            *)
(*       triangle == edge 01 is worth 100 and is present half the time; the   *)
(*                   other two are worth 1 and are always present             *)
(*  triangle_plan == x = 1/2 on each edge, where 0 and 1 try each other first *)
(*                                                                            *)
(* Without the coins, 0 and 1 take 2 too often, and the valuable edge         *)
(* suffers.                                                                   *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel DummiesModel MarketModel SearchModel QueryCommitModel.
From Rcrs Require Import Law Independence Inequalities Play Market Reduction Relaxation.
From Rcrs Require Import Search QueryCommit.
From Rcrs Require Import Rationals Twin Evaluate MarketTwin EvaluateMarket.
Set Implicit Arguments.
Unset Strict Implicit.

Definition triangle :=
  [:: Edge 0 1 [:: (1 # 2, 100)%Q] 0 100; Edge 0 2 [:: (1, 1)%Q] 0 1;
    Edge 1 2 [:: (1, 1)%Q] 0 1].
Definition triangle_plan := Plan
  [:: Atom 0 100 (1 # 2); Atom 1 1 (1 # 2); Atom 2 1 (1 # 2)]
  [:: AtVertex 0 1 [:: 0; 1]; AtVertex 1 1 [:: 0; 2];
      AtVertex 2 (1 # 2) [:: 1]; AtVertex 2 (1 # 2) [:: 2]]%nat
  [:: AtVertex 0 99 [:: 0]; AtVertex 0 (1 # 2) [:: 0; 1];
      AtVertex 1 (1 # 2) [:: 0; 2]; AtVertex 2 (1 # 2) [:: 1; 2]]%nat.

Local Open Scope ring_scope.

Lemma triangle_needs_coins : coins_needed_claim.
Proof.
pose G := query_commit_in 2 triangle; pose L := twin_edge_atoms triangle.
pose x := x_in triangle_plan (edge_atom triangle).
pose orders := @orders_in 2 triangle_plan _ (edge_atom triangle).
pose s := pruned_greedy pruning (twin_on_pairs G x); pose e := vertex 2 0.
have ok : certified G L x orders (prices_in triangle_plan (edge_atom triangle)).
  by vm_compute.
have [G_ok best marginals] := certifiedP (L := L) isT ok.
exists _, _, _, (@ends_in 2 triangle), (@presence_in triangle), (@values_in triangle).
exists x, orders, s, (Query e (fun=> Stop _ _)); cbv zeta; rewrite -twin_edge_atomsE -/L.
split; [exact G_ok | exact best | exact marginals | |].
  have same : twin_on_pairs G x =2 instance_of G L x.
    by apply: twin_on_pairsE => e'; rewrite /L twin_edge_atomsE one_atom.
  have x_ok : instance (instance_of G L x).
    move: (realises_follows marginals); rewrite /L twin_edge_atomsE => plan.
    by have [] := search_valid G_ok (L :=
      edge_atoms _) (enum_uniq _) plan (nothing_charged _ _ _).
  apply: (pruned_greedy_guarantees same pruning_ok x_ok) => u v.
  rewrite -(twin_outcomeE NoPadding _ _ x_ok same) -same.
  by move: v; apply: all_vertices; move: u; apply: all_vertices; vm_compute.
by rewrite commit_value_one -averageE -twin_worldE -twin_performanceE; vm_compute.
Qed.
