(* The guarantee of the paced scheme. Here the process meets the algebra of profile/.                      *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Rcrs Require Import Model SchemeModel ProfileModel PacedModel OptimalModel Steps Tracking.
From Rcrs Require Import Law Process Inequalities Play History Planner Taylor Rule Optimum.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Guarantee.
Context {R : realFieldType} {V : finType} (x : V -> V -> R).
Hypothesis x_ok : instance x.

Lemma guarantees_le c c' s : guarantees x c' s -> c <= c' -> guarantees x c s.
Proof.
move=> [s_ok [matches bound]] smaller; do 2!split=> //; move=> u v.
by apply: le_trans (bound u v); rewrite ler_wpmul2r ?x_ge0.
Qed.

Lemma on_pace_guarantees K D eps p : (8 <= K)%N -> 0 <= eps -> schedule p -> on_pace x K D eps p ->
  guarantees x (paced_ratio K - (5 * eps + 206 / 7 / K%:R ^+ 2 + (174 * 42 ^+ D)^-1)) (scheduled K p).
Proof.
move=> K8 eps0 p_ok pace; have K0 : (0 < K)%N by apply: leq_trans K8.
have s_ok := scheduled_proper p_ok K0; have matches := play_matching x_ok s_ok.
do 2!split=> //; move=> u v; have [->|edge] := eqVneq (x u v) 0; first by rewrite mulr0 (Pr_ge0 _ matches).
have uv : u != v by apply: contraNneq edge => ->; rewrite (x_loop x_ok).
rewrite Pr_scheduled // mulrC ler_wpmul2l ?x_ge0 // -(reached_completed K D p K setT edge) -stepwise_rounds
  //.
have full_ok := completed_schedule K D x_ok p_ok; rewrite expr2 -natrM.
exact: (profile_reached x_ok K8 full_ok (stepwise_evolves x_ok full_ok K8) eps0 (completed_accurate x_ok K8
  eps0 pace) uv).
Qed.

Lemma paced_guarantees K D : (8 <= K)%N -> (K * K <= 45 * 42 ^ D)%N ->
  guarantees x (paced_ratio K - 30 / K%:R ^+ 2) (scheduled K (paced x K D)).
Proof.
move=> K8 deep; have K0 : 0 < K%:R :> R by rewrite ltr0n (leq_trans _ K8).
have eps0 : 0 <= (16 * K%:R ^+ 2)^-1 :> R by nonneg.
have pace := @paced_on_pace_within _ _ x K D x_ok K8.
apply: guarantees_le (on_pace_guarantees K8 eps0 (paced_schedule D x_ok K8) pace) _.
have : 0 < 42 ^+ D :> R by rewrite exprn_gt0 ?ltr0n.
move: deep; rewrite -(ler_nat R) natrM (natrM _ 45) natrX;
  move: (42 ^+ D) (K%:R) K0 (paced_ratio K) => W N N_gt0 c deep W_gt0.
have W0 := ltW W_gt0; apply: (@le_gap _ ((45 * W - N * N) / (174 * W * N ^+ 2) + 1 / (112 * 29 * N ^+ 2)));
  first by nonneg.
by field; rewrite !lt0r_neq0.
Qed.

Lemma paced_figure K D : (8 <= K <= 281)%N -> (2 <= D)%N ->
  guarantees x (567 / 1000 + 66 / 10 ^+ 5 - 30 / K%:R ^+ 2) (scheduled K (paced x K D)).
Proof.
move=> /andP[K8 few] deep; apply: (guarantees_le (paced_guarantees K8 _)).
  by have := leq_pexp2l (isT : (0 < 42)%N) deep; have := leq_mul few few; lia.
by have [m two below] := @figure_below R; rewrite ler_add2r (le_trans below) ?from_below_le_above.
Qed.

Lemma below_optimum_guaranteed c : below_optimum c -> exists s, guarantees x c s.
Proof.
move=> /enough_rounds[K K8 below]; exists (scheduled K (paced x K (K * K))).
by apply: guarantees_le (paced_guarantees K8 _) below; apply: leq_trans (leq_pmull _ _) => //;
  apply/ltnW/ltn_expl.
Qed.

End Guarantee.
