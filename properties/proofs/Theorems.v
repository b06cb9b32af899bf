(* The claims of the model files, proved.                                     *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel HardnessModel MarketModel ProphetModel.
From Rcrs Require Import SearchModel QueryCommitModel PriceModel.
From Rcrs Require Import Law Process Subsets Inequalities Regular Padding Online.
From Rcrs Require Import LowerBound Diamond Complete Examples Play Simulation.
From Rcrs Require Import Hardness HardnessLimit HardnessFigure.
From Rcrs Require Import Independence Market Reduction Prophet Relaxation Search.
From Rcrs Require Import QueryCommit Scaling Thresholds Price MarketExamples.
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
by move=> R; split; [apply/selectable_by_padding/@regular_tight_bound |
  apply: diamond_refutes].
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

(* Arbitrary schemes, and Theorem 4. *)

Theorem prune_greedy_is_online : prune_greedy_is_online_claim.
Proof.
move=> R V x x_ok.
suff [s s_ok same] : exists2 s, proper s & mean (play s x) =1 mean (prune_greedy x).
  exists s; split=> [|event]; last by rewrite !Pr_mean.
  exact: guarantees_by_law ((tight_constant R).1 V x x_ok) same.
rewrite /prune_greedy; case: ifP => _.
  exists (pruned_greedy pruning x); last exact: mean_pruned_greedy.
  exact: pruned_greedy_proper pruning_ok x_ok.
exists (simulation pruning x); first exact: simulation_proper pruning_ok x_ok.
exact: mean_simulation pruning_ok x_ok.
Qed.

Theorem theorem4 : theorem4_claim.
Proof. by move=> R V three; split; [apply: uniform_instance | apply: hardness_bound]. Qed.

Theorem hardness_attained : hardness_attained_claim.
Proof.
by move=> R V three; split; [eexists; apply: greedy_guarantees | apply: greedy_uniform].
Qed.

Theorem hardness_limit : hardness_limit_claim.
Proof. exact: hardness_below. Qed.

Theorem hardness_figure : hardness_figure_claim.
Proof. exact: hardness_8192. Qed.

(* Prophet matching. *)

Theorem theorem6 : theorem6_claim.
Proof.
move=> R V E ends laws G G_ok; split=> [|best best_ok].
  by exists (best_matching G); apply: best_matchingP.
have matches w := (best_ok w).1; split; last exact: prophet_reduction.
exact: picks_instance (resample_sound G_ok matches).
Qed.

Theorem prophet_constant : prophet_constant_claim.
Proof.
move=> R V E ends laws G /theorem6[[best best_ok] /(_ _ best_ok)[x_ok reduces]].
by have [s [/reduces ? _]] := prune_greedy_is_online x_ok; exists best, s.
Qed.

(* Query-Commit. *)

Theorem certificate : certificate_claim.
Proof.
move=> R V E T A G L x orders G_ok U marginals; split; first exact: realises_follows.
by move=> rows; apply: priced_optimal marginals.
Qed.

Theorem lemma8 : lemma8_claim.
Proof.
by move=> R V E ends p values G G_ok; split;
  [apply: commit_value_le | apply: offline_le_lp].
Qed.

Theorem lemma9 : lemma9_claim.
Proof.
move=> R V E ends p values x t G L G_ok /andP[t0 t1] x_ok /=.
split; first exact: feasible_scaled.
by rewrite mulr_sumr; apply: eq_bigr => e _; rewrite mulrA.
Qed.

Theorem lemma10 : lemma10_claim.
Proof. exact: @exact_orders_exist. Qed.

Theorem lemma12 : lemma12_claim.
Proof.
move=> R V E ends p values G G_ok x orders /realises_follows plan.
by apply: (search_valid G_ok _ plan (nothing_charged _ _ _)); apply: enum_uniq.
Qed.

Theorem theorem7 : theorem7_claim.
Proof.
move=> R V E ends p values G G_ok; have [y y_ok enough] := offline_le_lp G_ok.
split=> [x orders [_ /(_ _ y_ok) best]|]; first exact/commit_reduction/le_trans/best.
by have [orders ?] := exact_orders_exist G_ok y_ok; exists y, orders;
  apply: commit_reduction.
Qed.

Theorem query_commit_constant : query_commit_constant_claim.
Proof.
move=> R V E ends p values G /theorem7[_ [x [orders [x_ok reduces]]]].
have [s [ok _]] := prune_greedy_is_online x_ok.
by exists orders, s; apply: reduces ok; nonneg.
Qed.

Theorem coins_needed : coins_needed_claim.
Proof. exact: triangle_needs_coins. Qed.

(* Price of Information. *)

Theorem thresholds_exist : thresholds_exist_claim.
Proof.
move=> R V E ends laws costs G G_ok.
apply: (fin_all_exists (P := fun e tau =>
  expectation (laws e) (fun t => Num.max (t - tau) 0) = costs e)) => e.
have [_ c0 /threshold_exists/(_ c0)[tau ?]] := G_ok e.
by exists tau; rewrite expectationE.
Qed.

Theorem lemma13 : lemma13_claim.
Proof. exact: @policy_utility_le. Qed.

Theorem lemma15 : lemma15_claim.
Proof. exact: @policies_le_lp. Qed.

Theorem lemma16 : lemma16_claim.
Proof.
by move=> R V E ends laws costs tau G G_ok _;
  apply: orders_exist (kappa_atoms_uniq _ _ _ _).
Qed.

Theorem lemma17 : lemma17_claim.
Proof.
move=> R V E ends laws costs tau G G_ok tau_ok L x orders plan.
exact: (search_valid G_ok (kappa_atoms_uniq _ _ _ _) plan (excess_charged tau_ok)).
Qed.

Theorem lemma18 : lemma18_claim.
Proof.
move=> R V E ends laws costs tau G _ _ L v order willing seen e down drawn reached.
by rewrite mem_undup mem_filter => /andP[_]; apply: threshold_stops down drawn reached.
Qed.

Theorem theorem14 : theorem14_claim.
Proof.
move=> R V E ends laws costs tau G G_ok tau_ok L.
have [y y_ok enough] := policies_le_lp G_ok tau_ok;
  split=> [x orders [x_ok /(_ _ y_ok) best]|].
  by apply: price_reduction => // P; apply: le_trans best.
have [orders ?] := lemma16 G_ok tau_ok y_ok.
by exists y, orders; apply: price_reduction.
Qed.

Theorem price_constant : price_constant_claim.
Proof.
move=> R V E ends laws costs tau G G_ok /(theorem14 G_ok)[_ [x [orders [x_ok reduces]]]].
have [s [ok _]] := prune_greedy_is_online x_ok.
by exists orders, s; apply: reduces ok; nonneg.
Qed.
