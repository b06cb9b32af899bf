(* The shape of a profile: it starts at 0, never falls, stays close below its tangents, has a polynomial   *)
(* bound on its integral, and ends at paced_ratio.                                                         *)
(*                                                                                                         *)
(*  pace x K D u v j == the slope of the profile of uv after j steps                                       *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Inequalities HardnessLimit ProfileModel.
From Rcrs Require Import StepSums Curves CurveBounds Walks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Baseline.
Context {R : realFieldType} {K : nat} (K8 : (8 <= K)%N).
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).
Local Notation m := (@baseline R K).
Local Notation growth := (1 + 2 * h).

Let h0 : 0 <= h. Proof. exact: tick_ge0. Qed.
Let growth_gt0 : 0 < growth. Proof. by rewrite ltr_paddr ?ltr01 //; nonneg. Qed.

Lemma step_at j : (j < K * K)%N -> is_step (t j) h.
Proof.
move=> early; split; rewrite -?clockS ?clock_ge0 ?clock_le1 //.
have many : (8 * 8 <= K * K)%N by apply: leq_mul.
by rewrite mul1r lef_pinv ?posrE ?ltr0n ?ler_nat //; apply: leq_trans many.
Qed.

Lemma baseline0 : m 0 = 0.
Proof. by rewrite /baseline clock0 invr1 subrr mul0r subrr. Qed.

Lemma baselineS j : growth * m j.+1 = m j + 2 * h * (t j + h).
Proof.
rewrite /baseline clockS exprS invfM; move: h (_ ^- j) (t j) (lt0r_neq0 growth_gt0) => d r s d0.
by field.
Qed.

Lemma baseline_ge0 j : 0 <= m j.
Proof.
elim: j => [|j IH]; first by rewrite baseline0.
by rewrite -(pmulr_rge0 _ growth_gt0) baselineS -clockS addr_ge0 // mulr_ge0 ?clock_ge0 //; nonneg.
Qed.

Lemma baseline_ge j : (j <= K * K)%N -> taylor7 (t j) <= m j.
Proof.
elim: j => [_|j IH early]; first by rewrite baseline0 clock0 /taylor7; same_value.
rewrite -(ler_pmul2l growth_gt0) baselineS clockS; apply: le_trans (taylor7_step (step_at early)) _.
by rewrite ler_add2r IH // ltnW.
Qed.

Lemma baseline_le j : (j <= K * K)%N -> m j <= taylor8 (t j) + h * t j.
Proof.
elim: j => [_|j IH early]; first by rewrite baseline0 clock0 /taylor8 /taylor7; same_value.
rewrite -(ler_pmul2l growth_gt0) baselineS clockS; apply: le_trans (taylor8_step (step_at early)).
by rewrite ler_add2r IH // ltnW.
Qed.

Lemma decay_le n : growth ^- n <= 1 - 2 * t n + 4 * t n ^+ 2.
Proof.
have t0 := @clock_ge0 R K n; have pos : 0 < 1 + 2 * t n by rewrite ltr_paddr ?ltr01 //; nonneg.
apply: (@le_trans _ _ (1 + 2 * t n)^-1).
  by rewrite lef_pinv ?posrE ?exprn_gt0 // mulrCA bernoulli //; nonneg.
by rewrite -[_^-1]mul1r ler_pdivr_mulr //; gap (8 * t n ^+ 3).
Qed.

Lemma growth_le n : (n <= K)%N -> growth ^+ n <= 1 + 2 * t n + 4 * t n ^+ 2.
Proof.
elim: n => [_|n IH /ltnW short]; first by rewrite clock0; same_value.
have half : t n <= 1 / 2.
  have K0 : (0 < K)%N by apply: leq_trans K8.
  apply: le_trans (clock_le _ short) _; rewrite clock_round // mul1r lef_pinv ?posrE ?ltr0n // ler_nat.
  exact: leq_trans K8.
rewrite exprS clockS; apply: le_trans (ler_wpmul2l (ltW growth_gt0) (IH short)) _.
by have t0 := @clock_ge0 R K n; gap (8 * h * t n * (1 / 2 - t n) + 4 * h ^+ 2).
Qed.

Lemma baseline_tangent i j : (j <= i + K)%N ->
  m i <= m j + (t i - t j) * (2 * (t j - m j)) + 2 * (t i - t j) ^+ 2.
Proof.
move=> near; have decay0 : 0 <= growth ^- j by nonneg.
have decay1 : growth ^- j <= 1 by rewrite invf_le1 ?exprn_gt0 // exprn_ege1 // ler_addl; nonneg.
suff : growth ^- i <= growth ^- j * (1 - 2 * (t i - t j) + 4 * (t i - t j) ^+ 2).
  rewrite /baseline; move: (_ ^- i) (_ ^- j) decay1 (t i) (t j) => a b b1 r s ab.
  by gap ((b * (1 - 2 * (r - s) + 4 * (r - s) ^+ 2) - a) / 2 + 2 * (1 - b) * (r - s) ^+ 2).
have /orP[/subnKC|/subnKC] := leq_total j i.
  by move=> <-; rewrite exprD invfM ler_wpmul2l // clockD (addrC (t j)) addrK decay_le.
move: near; rewrite -leq_subLR; move: (j - i)%N => n /growth_le bound E.
have -> : growth ^- i = growth ^- j * growth ^+ n by rewrite -E exprD invfM divfK // gt_eqF ?exprn_gt0.
by rewrite ler_wpmul2l // -E clockD; move: bound; add_up.
Qed.

End Baseline.

Definition pace {R : realFieldType} {V : finType} (x : V -> V -> R) K D u v j :=
  2 * (clock K j - baseline K j) + bend_slope (x u v) (odd_weight x D u v) (clock K j).

Lemma profile_sym (R : realFieldType) (V : finType) (x : V -> V -> R) K D u v j :
  instance x -> profile x K D u v j = profile x K D v u j.
Proof. by move=> x_ok; rewrite /profile (odd_weight_sym x_ok) (x_sym x_ok). Qed.

Section Profile.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Context {K : nat} (K8 : (8 <= K)%N) (D : nat) {u v : V} (uv : u != v).
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).
Local Notation rho := (profile x K D u v).
Local Notation B := (odd_weight x D u v).

Let edge : is_edge (x u v) B. Proof. by split; [apply: x01 | apply: odd_weight_range]. Qed.

Lemma profile_bend j : rho j = baseline K j + bend (x u v) B (t j).
Proof. by rewrite /profile -addrA. Qed.

Lemma profile_start : rho 0 = 0.
Proof.
rewrite profile_bend baseline0 clock0 /bend /delay /advance /light_delay /heavy_delay.
by rewrite !expr0n !(mul0r, mulr0) !addr0 subrr addr0.
Qed.

Lemma profile_end : rho (K * K) = paced_ratio K.
Proof.
rewrite profile_bend /baseline clock_end; last exact: leq_trans K8.
rewrite /bend /delay /advance /light_delay /heavy_delay /paced_ratio subrr !(mul0r, mulr0).
by move: (_ ^- _) => r; field.
Qed.

Lemma profile_le i j : (i <= j)%N -> (j <= K * K)%N -> rho i <= rho j.
Proof.
move=> /subnK <-; elim: (j - i)%N => // n IH; rewrite addSn => early.
apply: le_trans (IH (ltnW early)) _; move: (n + i)%N early => k early; rewrite !profile_bend.
have twice : 0 <= 2 * h by rewrite mulr_ge0 ?tick_ge0 ?ler0n.
have := ler_wpmul2l twice (baseline_le K8 early); have := bend_step edge (step_at K8 early).
have -> : baseline K k = (1 + 2 * h) * baseline K k.+1 - 2 * h * (t k + h) by rewrite baselineS addrK.
by rewrite clockS; move: (bend _ _ _) (bend _ _ _) (taylor8 _) (baseline _ _) => q q' M m; add_up.
Qed.

Lemma profile_tangent i j : (i <= K * K)%N -> (j <= K * K)%N -> (j <= i + K)%N ->
  rho i <= rho j + (t i - t j) * pace x K D u v j + 5 * (t i - t j) ^+ 2.
Proof.
move=> /(@clock01 R) i01 /(@clock01 R) j01 /(@baseline_tangent R _ K8); have := bend_tangent edge i01 j01.
rewrite !profile_bend /pace.
by move: (bend _ _ _) (bend _ _ _) (bend_slope _ _ _) (baseline _ i) (baseline _ j) => q q' s m m'; add_up.
Qed.

Lemma profile_area j : (j <= K * K)%N -> accrued K rho j <= area 1 (x u v) B (t j) + h / 2.
Proof.
move=> early; have h0 := @tick_ge0 R K.
apply: le_trans (@accrued_le _ _ _ (fun i => taylor8 (t i) + bend (x u v) B (t i) + h * t i) _ _) _.
  by move=> i ij; rewrite profile_bend addrAC ler_add2r baseline_le // (leq_trans (ltnW ij)).
rewrite accruedD ler_add //.
  apply: (@accrued_below _ _ _ (fun i => area 1 (x u v) B (t i))) => [|i ij].
    by rewrite clock0; apply: area_start.
  by rewrite clockS; apply: area_step edge (step_at K8 (leq_trans ij early)).
apply: le_trans (@accrued_monomial _ _ _ _ 1 _ h0 _) _ => //.
by rewrite ler_wpmul2l // ler_pimull ?invr_ge0 ?ler0n // exprn_ile1 ?clock_ge0 ?clock_le1.
Qed.

End Profile.
