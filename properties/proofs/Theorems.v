(* The claims of the model files, proved.                                     *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Subsets Inequalities Regular Padding Online.
From Rcrs Require Import LowerBound Diamond Complete Examples.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Lemma 2 as the paper uses it: a constant for 1-regular instances is a      *)
(* constant for all.                                                          *)
Lemma selectable_by_padding (R : realFieldType) (c : R) :
  (forall (V : finType) (x : V -> V -> R), instance x -> regular x ->
     forall u v, c * x u v <= Pr (process pruning x) (has_edge u v)) ->
  forall (V : finType) (x : V -> V -> R),
  instance x -> selectable x c (prune_greedy x).
Proof.
move=> bound V x x_ok; rewrite /prune_greedy; case: ifP => [x_regular|_].
  by split; [apply: process_matching pruning_ok x_ok | apply: bound].
split=> [|u v]; first exact: online_matching pruning_ok x_ok.
rewrite (Pr_online_edge pruning_ok x_ok).
exact: (bound _ _ (padded_instance x_ok) (padded_regular x_ok) (inl u) (inl v)).
Qed.

Theorem lemma5 : lemma5_claim.
Proof. exact: @lemma5_gap. Qed.

Theorem lemma3 : lemma3_claim.
Proof.
move=> R V x x_ok x_regular; split; last exact: regular_paper_bound.
exact: process_matching pruning_ok x_ok.
Qed.

Theorem lemma2 : lemma2_claim.
Proof.
move=> R V x x_ok; split; [exact: padded_instance | exact: padded_regular |].
exact: Pr_online pruning_ok x_ok.
Qed.

Theorem theorem1 : theorem1_claim.
Proof. by move=> R; apply/selectable_by_padding/@regular_paper_bound. Qed.

Theorem tight_constant : tight_constant_claim.
Proof.
by move=> R; split; [apply/selectable_by_padding/@regular_tight_bound | apply: diamond_refutes].
Qed.

Theorem better_constant : better_constant_claim.
Proof.
move=> R V x x_ok; have [matching bound] := (tight_constant R).1 V x x_ok.
split=> // u v; apply: le_trans (bound u v); rewrite ler_wpmul2r ?x_ge0 //.
by gap (11 / 1600).
Qed.

Theorem satisfiable : satisfiable_claim.
Proof.
move=> R V branch two; pose c : R := if branch then 1 else 2^-1.
have c0 : 0 < c by rewrite /c; case: ifP; rewrite ?invr_gt0 ?ltr01 ?ltr0n.
exists (complete c); split=> [||u v]; last exact: complete_gt0.
  apply: complete_instance; rewrite // /c.
  by case: ifP; rewrite ?invf_le1 ?ler1n ?ltr0n.
by rewrite complete_regular // /c; case: ifP; rewrite ?eqxx ?invr_eq1 ?pnatr_eq1.
Qed.

Theorem greedy_fails : greedy_fails_claim.
Proof. exact: square_below. Qed.

Theorem unpadded_fails : unpadded_fails_claim.
Proof. exact: book_below. Qed.

Theorem ceiling : ceiling_claim.
Proof. exact: diamond_below. Qed.
