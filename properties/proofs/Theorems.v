(* The claims of the model files, proved.                                     *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel HardnessModel MarketModel ProphetModel.
From Rcrs Require Import SearchModel QueryCommitModel PriceModel.
From Rcrs Require Import DummiesModel ProfileModel PacedModel OptimalModel.
From Rcrs Require Import Law Process Subsets Inequalities Regular Padding Online.
From Rcrs Require Import LowerBound Diamond Complete Examples Play Simulation.
From Rcrs Require Import Hardness HardnessLimit HardnessFigure.
From Rcrs Require Import Independence Market Reduction Prophet Relaxation Search.
From Rcrs Require Import QueryCommit Scaling Thresholds Price MarketExamples.
From Rcrs Require Import History Planner Rule Optimum Guarantee.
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

Theorem lemma2_any_scheme : lemma2_any_scheme_claim.
Proof.
move=> R V x s x_ok s_ok; split=> [event|]; last exact: with_dummies_guarantees.
by rewrite !Pr_mean mean_with_dummies.
Qed.

Theorem prune_greedy_is_online : prune_greedy_is_online_claim.
Proof.
move=> R V x x_ok; set s := prune_greedy_scheme x.
suff [s_ok same] : proper s /\ mean (play s x) =1 mean (prune_greedy x).
  split=> [|event]; last by rewrite !Pr_mean.
  exact: guarantees_by_law ((tight_constant R).1 V x x_ok) same.
rewrite /s /prune_greedy_scheme /prune_greedy; case: ifP => _.
  by split; [apply: pruned_greedy_proper pruning_ok x_ok | apply: mean_pruned_greedy].
have inner := pruned_greedy_proper (fun _ _ => erefl) pruning_ok (padded_instance x_ok).
split=> [|g]; first exact: with_dummies_proper.
by rewrite mean_with_dummies // mean_pruned_greedy // (mean_online pruning_ok x_ok).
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
have [ok _] := prune_greedy_is_online x_ok.
by exists best; eexists; split; [apply: ok.1 | apply: reduces].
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

Theorem query_commit_share : query_commit_share_claim.
Proof. by move=> R V E ends p values G G_ok x orders s c; apply: commit_earns. Qed.

Theorem query_commit_constant : query_commit_constant_claim.
Proof.
move=> R V E ends p values G /theorem7[_ [x [orders [x_ok reduces]]]].
have [ok _] := prune_greedy_is_online x_ok.
by exists orders; eexists; split; [apply: ok.1 | apply: reduces ok; nonneg].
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

Theorem price_share : price_share_claim.
Proof. by move=> R V E ends laws costs tau G G_ok tau_ok L x orders s c; apply: price_earns. Qed.

Theorem price_constant : price_constant_claim.
Proof.
move=> R V E ends laws costs tau G G_ok /(theorem14 G_ok)[_ [x [orders [x_ok reduces]]]].
have [ok _] := prune_greedy_is_online x_ok.
by exists orders; eexists; split; [apply: ok.1 | apply: reduces ok; nonneg].
Qed.

(* The paced scheme. *)

Theorem schedule_ratio : schedule_ratio_claim.
Proof. by move=> R V x K p x_ok K0 p_ok; split; [apply: scheduled_proper | apply: Pr_scheduled]. Qed.

Theorem paced_on_pace : paced_on_pace_claim.
Proof. by move=> R V x K D x_ok K8; split; [apply: paced_schedule | apply: paced_on_pace_within]. Qed.

Theorem paced_with_error : paced_with_error_claim.
Proof. by move=> R V x K D eps p x_ok; apply: on_pace_guarantees. Qed.

Theorem paced_selectable : paced_selectable_claim.
Proof. by move=> R V x K D x_ok; apply: paced_guarantees. Qed.

Theorem paced_figures : paced_figures_claim.
Proof.
move=> R V x D x_ok deep; split; apply: (guarantees_le x_ok (paced_figure x_ok _ deep)) => //.
  by gap (229 / 64 / 10 ^+ 5).
by gap (229 / 1024 / 10 ^+ 5).
Qed.

(* The optimal constant. *)

Theorem optimum_pinned : optimum_pinned_claim.
Proof. by move=> R; split; [apply: from_below_le_above | apply: optimum_between]. Qed.

Theorem optimum_figures : optimum_figures_claim.
Proof. by move=> R; split; [apply: figure_below | apply: figure_above]. Qed.

Theorem optimal_constant : optimal_constant_claim.
Proof.
move=> R c; split=> [below V x x_ok|[m /hardness_limit[n three small]]].
  exact: below_optimum_guaranteed.
have := @theorem4 R [finType of 'I_n]; rewrite card_ord => /(_ three)[x_ok bound].
by exists [finType of 'I_n], (uniform R _); split=> // s /bound; rewrite leNgt small.
Qed.

Theorem prophet_optimal : prophet_optimal_claim.
Proof.
move=> R V E ends laws c G /theorem6[[best best_ok] /(_ _ best_ok)[x_ok reduces]].
by move=> /(below_optimum_guaranteed x_ok)[s ok]; exists best, s; split; [apply: ok.1 | apply: reduces].
Qed.

Theorem query_commit_optimal : query_commit_optimal_claim.
Proof.
move=> R V E ends p values G /theorem7[_ [x [orders [x_ok reduces]]]] c c0.
by move=> /(below_optimum_guaranteed x_ok)[s ok]; exists orders, s; split; [apply: ok.1 | apply: reduces].
Qed.

Theorem price_optimal : price_optimal_claim.
Proof.
move=> R V E ends laws costs tau G G_ok /(theorem14 G_ok)[_ [x [orders [x_ok reduces]]]] c c0.
by move=> /(below_optimum_guaranteed x_ok)[s ok]; exists orders, s; split; [apply: ok.1 | apply: reduces].
Qed.

Theorem one_edge_markets : one_edge_markets_claim.
Proof.
move=> R ends laws priced; have half : 0 <= 1 / 2 :> R by nonneg.
have fair : always (laws tt) (fun t => 0 <= t).
  by split; rewrite /= ?half ?ler0n ?lexx // big_cons big_seq1 /=; field.
split=> -[]; rewrite /= ?ler01 ?lexx; try by split.
  split=> //; apply: sub_always (always_coin _) _ => [|[] _]; rewrite ?half ?ler0n //=.
  by gap (1 / 2).
rewrite /expectation big_cons big_seq1 /= max_l ?max_r ?subr_le0 ?subr_ge0 ?ler_nat ?ler0n //.
by field.
Qed.
