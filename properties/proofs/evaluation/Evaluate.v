(* The model's probabilities on an instance given as a table. The test        *)
(* proofs.agrees_with_paths prints evaluate and compares it with the C++.     *)
(*                                                                            *)
(*         vertex n i == the vertex i among 0, ..., n                         *)
(*        outcome s x == the edges that the scheme named s selects on x       *)
(*     of_rows n rows == the instance on 0, ..., n with the rows (u, v, x)    *)
(*  evaluate s n rows == for each row, the probability that the scheme s      *)
(*                       selects it; None if the rows are not an instance     *)
From Coq Require Import QArith Qcanon.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Process Inequalities Rationals Twin CountedTwin.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Inductive scheme_name := PruneGreedy | NoPadding | Greedy.

Definition vertex n i : 'I_n.+1 := Ordinal (ltn_pmod i (ltn0Sn n)).
Definition vertices n := mkseq (vertex n) n.+1.

Lemma verticesE n : vertices n = enum 'I_n.+1.
Proof.
rewrite /vertices /mkseq -val_enum_ord -map_comp map_id_in // => i _.
exact/val_inj/modn_small/ltn_ord.
Qed.

Lemma vertices_all n : perm_eq (vertices n) (enum 'I_n.+1).
Proof. by rewrite verticesE. Qed.

Section Evaluate.
Variables (s : scheme_name) (n : nat).
Implicit Types x y : 'I_n.+1 -> 'I_n.+1 -> rationals.

Definition outcome x :=
  match s with
  | PruneGreedy => prune_greedy x
  | NoPadding => process pruning x
  | Greedy => greedy x
  end.

Definition twin_outcome x :=
  match s with
  | PruneGreedy => twin_prune_greedy (vertices n) x
  | NoPadding => twin_process (vertices n) pruning x
  | Greedy => twin_process (vertices n) (fun=> 1) x
  end.

Lemma twin_outcomeE x y u v :
  instance y -> x =2 y -> twin_outcome x u v = Pr (outcome y) (has_edge u v).
Proof.
move=> ok same; rewrite /twin_outcome /outcome; case: s.
- exact: (twin_prune_greedyE (vertices_all n)).
- exact: (twin_processE (vertices_all n) _ _ pruning_ok).
exact: (twin_processE (vertices_all n)).
Qed.

Variable rows : seq (nat * nat * Q).

Definition of_rows (u v : 'I_n.+1) : rationals :=
  total rows (fun '(a, b, x) =>
    if has_edge u v [:: (vertex n a, vertex n b)] then Q2Qc x else 0).

Definition evaluate :=
  if twin_instance (vertices n) of_rows then
    let Pr := twin_outcome of_rows in
    Some [seq fraction (Pr (vertex n r.1.1) (vertex n r.1.2)) | r <- rows]
  else None.

Lemma evaluateE answers : evaluate = Some answers ->
  instance of_rows /\
  answers = [seq fraction (Pr (outcome of_rows)
    (has_edge (vertex n r.1.1) (vertex n r.1.2)))
            | r <- rows].
Proof.
rewrite /evaluate; case: ifP => // /(twin_instanceP (vertices_all n)) ok [<-].
by split=> //; apply: eq_map => r; rewrite (twin_outcomeE _ _ ok).
Qed.

End Evaluate.
Arguments of_rows : clear implicits.
