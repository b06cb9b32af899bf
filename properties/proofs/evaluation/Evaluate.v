(* The model's probabilities on an instance given as a table. The test        *)
(* proofs.agrees_with_paths prints evaluate and compares it with the C++.     *)
(*                                                                            *)
(*          vertex n i == the vertex i among 0, ..., n                        *)
(*      of_rows n rows == the instance on 0, ..., n with the rows (u, v, x)   *)
(*   evaluate s n rows == for each row, the probability that the scheme s     *)
(*                        selects it; None if the rows are not an instance    *)
From Coq Require Import QArith Qcanon.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Process Inequalities Rationals Twin.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Inductive scheme := PruneGreedy | NoPadding | Greedy.

Section Evaluate.
Variables (s : scheme) (n : nat) (rows : seq (nat * nat * Q)).

Definition vertex i : 'I_n.+1 := Ordinal (ltn_pmod i (ltn0Sn n)).
Definition of_rows (u v : 'I_n.+1) : rationals :=
  total rows (fun '(a, b, x) =>
    if has_edge u v [:: (vertex a, vertex b)] then Q2Qc x else 0).

Definition outcome :=
  match s with
  | PruneGreedy => prune_greedy of_rows
  | NoPadding => process pruning of_rows
  | Greedy => greedy of_rows
  end.

Definition vertices := mkseq vertex n.+1.

Definition twin_outcome :=
  match s with
  | PruneGreedy => twin_prune_greedy vertices of_rows
  | NoPadding => twin_process vertices pruning of_rows
  | Greedy => twin_process vertices (fun=> 1) of_rows
  end.

Definition evaluate :=
  if twin_instance vertices of_rows then
    let Pr := twin_outcome in
    Some [seq fraction (Pr (vertex r.1.1) (vertex r.1.2)) | r <- rows]
  else None.

Lemma vertices_all : perm_eq vertices (enum 'I_n.+1).
Proof.
rewrite /vertices /mkseq -val_enum_ord -map_comp map_id_in // => i _.
exact/val_inj/modn_small/ltn_ord.
Qed.

Lemma twin_outcomeE u v :
  instance of_rows -> twin_outcome u v = Pr outcome (has_edge u v).
Proof.
move=> ok; rewrite /twin_outcome /outcome; case: s.
- exact: (twin_prune_greedyE vertices_all).
- exact: (twin_processE vertices_all _ _ pruning_ok).
exact: (twin_processE vertices_all).
Qed.

Lemma evaluateE answers : evaluate = Some answers ->
  instance of_rows /\
  answers = [seq fraction (Pr outcome (has_edge (vertex r.1.1) (vertex r.1.2)))
            | r <- rows].
Proof.
rewrite /evaluate; case: ifP => // /(twin_instanceP vertices_all) ok [<-].
by split=> //; apply: eq_map => r; rewrite twin_outcomeE.
Qed.

End Evaluate.
Arguments of_rows : clear implicits.
