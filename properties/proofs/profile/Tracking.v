(* An accurate table keeps every edge close to its profile. No edge runs far ahead, because each round     *)
(* aims at the profile. So every edge has room, by Room.v, and an edge that is always accepted cannot fall *)
(* far behind.                                                                                             *)
(*                                                                                                         *)
(*  drift j == the rate at which an edge can fall behind in the step j                                     *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Inequalities ProfileModel Steps.
From Rcrs Require Import StepSums CurveBounds ProfileBounds Recurrence Room.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Tracking.
Variables (R : realFieldType) (V : finType) (x : V -> V -> R) (K D : nat).
Variables (p : nat -> V -> V -> R) (A : {set V} -> V -> V -> nat -> R) (eps : R).
Hypotheses (x_ok : instance x) (K8 : (8 <= K)%N) (p_ok : acceptances p) (A_ok : evolves x K p A).
Hypotheses (eps0 : 0 <= eps) (aimed : accurate x K p A D eps).
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).
Local Notation rho := (profile x K D).

Let K0 : (0 < K)%N. Proof. exact: leq_trans K8. Qed.
Let h0 : 0 <= h. Proof. exact: tick_ge0. Qed.
Let tickE : h = t K ^+ 2. Proof. by rewrite clock_round // exprVn -natrX. Qed.

Let in_time k n : (k < K)%N -> (n <= K)%N -> (k * K + n <= K * K)%N.
Proof. by move=> kK nK; rewrite (@leq_trans (k.+1 * K)) ?leq_mul // mulSnr leq_add2l. Qed.

Lemma within_round u v k n : u != v -> (k < K)%N -> (n <= K)%N ->
  `|A setT u v (k * K + n) - A setT u v (k * K) - t n * (p k u v * room x K A setT u v (k * K))|
    <= p k u v * (8 / 7 * t n ^+ 2).
Proof.
by move=> uv kK nK; have := (A_ok (in_setT u) (in_setT v) uv).2 k 0%N n kK nK; rewrite /= addn0.
Qed.

Let error_le u v k n : p k u v * (8 / 7 * t n ^+ 2) <= 8 / 7 * t n ^+ 2.
Proof. by rewrite ler_pimull ?p_le1 //; nonneg. Qed.

(* Within a round, an edge is at most as far ahead as the chord of its profile, and a second-order term. *)
Lemma ahead_in_round u v k n : u != v -> (k < K)%N -> (n <= K)%N ->
  A setT u v (k * K) <= rho u v (k * K) + eps + 8 / 7 * h ->
  A setT u v (k * K + n) <= rho u v (k * K + n) + eps + 8 / 7 * h + 27 / 7 * t n * (t K - t n).
Proof.
move=> uv kK nK start; have moved := within_round uv kK nK.
have [tn0 tnK] := (@clock_ge0 R K n, @clock_le R K _ _ nK).
have := p_ge0 p_ok k u v; rewrite le0r => /predU1P[never|sometimes].
  move: moved; rewrite never !mul0r mulr0 subr0 normr_le0 subr_eq0 => /eqP->.
  apply: ler_paddr; first by nonneg.
  by apply: le_trans start _; rewrite !ler_add2r profile_le ?leq_addr ?in_time.
have [l /andP[l0 l1] El] := as_share tn0 tnK; have rest0 : 0 <= 1 - l by nonneg.
have [begun ended] := (in_time kK (leq0n K), in_time kK (leqnn K)); rewrite addn0 in begun.
have tangent i := @profile_tangent _ _ _ x_ok _ K8 D _ _ uv i _ ^~ (in_time kK nK).
have /(ler_wpmul2l rest0) := tangent _ begun (leq_add (leqnn _) nK).
have /(ler_wpmul2l l0) := tangent _ ended (leq_trans (leq_add (leqnn _) nK) (leq_addr _ _)).
have := ler_wpmul2l l0 ((aimed kK uv).1 sometimes); have := ler_wpmul2l rest0 start.
have := le_trans (ler_norm _) (le_trans moved (error_le u v k n)).
rewrite mulSnr !clockD -(clock_round K0) El tickE.
move: (A _ _ _ _) (A _ _ _ _) (rho _ _ _) (rho _ _ _) (rho _ _ _) (pace _ _ _ _ _ _) => ? ? ? ? ? ?.
by move: (room _ _ _ _ _ _ _) (t _) (t _) => ? ? ?; add_up.
Qed.

Lemma ahead_at_round u v k : u != v -> (k <= K)%N -> A setT u v (k * K) <= rho u v (k * K) + eps + 8 / 7 * h.
Proof.
move=> uv; elim: k => [_|k IH kK].
  by rewrite (A_ok (in_setT u) (in_setT v) uv).1 profile_start add0r; nonneg.
by have := ahead_in_round uv kK (leqnn K) (IH (ltnW kK)); rewrite subrr mulr0 addr0 mulSnr.
Qed.

Lemma ahead_le u v j : u != v -> (j < K * K)%N -> A setT u v j <= rho u v j + eps + 3 * h.
Proof.
rewrite -ltn_divLR // => uv kK; have nK : (j %% K <= K)%N by rewrite ltnW ?ltn_mod.
have := ahead_in_round uv kK nK (ahead_at_round uv (ltnW kK)); rewrite -divn_eq tickE.
move: (A _ _ _ _) (rho _ _ _) (t (j %% K)) (t K) => a r s H.
by add_up_with (27 / 28 * (H - 2 * s) ^+ 2 + 25 / 28 * H ^+ 2).
Qed.

Let drift j := 4 * eps + 134 / 7 * h + 6 * step_error K j + 42 ^- D / 29 * t j ^+ 5.

Lemma full_step u v j : u != v -> (j < K * K)%N -> p (j %/ K) u v = 1 ->
  rho u v j.+1 - A setT u v j.+1 <= rho u v j - A setT u v j + h * drift j.
Proof.
move=> uv inside always; have early := ltnW inside; have error0 := @step_error_ge0 R K j.
have eta0 : 0 <= eps + 3 * h + step_error K j by nonneg.
have on_pace a b i : a != b -> (i <= j)%N ->
    stepped x K p setT a b i <= rho a b i + (eps + 3 * h + step_error K j).
  move=> ab ij; have := @step_error_le R K _ _ ij; have := ahead_le ab (leq_ltn_trans ij inside).
  have := stepped_close x_ok p_ok A_ok (leq_trans ij early) (in_setT a) (in_setT b) ab.
  rewrite distrC => /(le_trans (ler_norm _)).
  by move: (stepped _ _ _ _ _ _ _) (rho _ _ _) (step_error _ _) (step_error _ _) => ? ? ? ?; add_up.
have := ler_wpmul2l h0 (room_ge x_ok K8 p_ok early eta0 on_pace uv).
have := room_close x_ok p_ok A_ok (in_setT u) (in_setT v) uv early.
rewrite distrC => /(le_trans (ler_norm _))/(ler_wpmul2l h0).
have := one_step p_ok A_ok (in_setT u) (in_setT v) uv inside; rewrite distrC => /(le_trans (ler_norm _)).
have := profile_tangent x_ok K8 D uv inside early (leq_trans (leqnSn j) (leq_addr _ _)).
rewrite always clockS /drift; move: (rho _ _ _) (rho _ _ _) (pace _ _ _ _ _ _) (_ ^- D) => ? ? ? ?.
by move: (room _ _ _ _ _ _ _) (room _ _ _ _ _ _ _) (step_error _ _) => ? ? ?; add_up.
Qed.

Lemma behind_at_round u v k : u != v -> (k <= K)%N ->
  rho u v (k * K) - A setT u v (k * K) <= eps + 8 / 7 * h + accrued K drift (k * K).
Proof.
move=> uv; elim: k => [_|k IH kK].
  by rewrite (A_ok (in_setT u) (in_setT v) uv).1 profile_start subrr accrued0 addr0; nonneg.
have := p_le1 p_ok k u v; rewrite le_eqVlt => /predU1P[always|sometimes].
  suff inside n : (n <= K)%N ->
      rho u v (k * K + n) - A setT u v (k * K + n) <= eps + 8 / 7 * h + accrued K drift (k * K + n).
    by rewrite mulSnr inside.
  elim: n => [_|n IHn nK]; first by rewrite addn0 IH // ltnW.
  rewrite addnS accruedS addrA; apply: le_trans (full_step uv _ _) _.
  - by rewrite -addnS in_time.
  - by rewrite divnMDl // divn_small ?addn0.
  by rewrite ler_add2r IHn // ltnW.
apply: ler_paddr.
  apply: accrued_ge0 => i _; have [error0 t0] := (@step_error_ge0 R K i, @clock_ge0 R K i).
  by rewrite /drift; nonneg.
have := (aimed kK uv).2 sometimes; have := le_trans (within_round uv kK (leqnn K)) (error_le u v k K).
rewrite distrC mulSnr -(clock_round K0) tickE => /(le_trans (ler_norm _)).
by move: (rho _ _ _) (room _ _ _ _ _ _ _) (t K) => ? ? ?; add_up.
Qed.

Lemma drift_total : eps + 8 / 7 * h + accrued K drift (K * K) <= shortfall K D eps.
Proof.
have power k c : 0 <= c -> c * accrued K (fun i => t i ^+ k) (K * K) <= c * k.+1%:R^-1.
  by move=> c0; rewrite ler_wpmul2l // (le_trans (accrued_power _ _ _)) // clock_end // expr1n mul1r.
have [weight0 tail0] : 0 <= 48 / 7 * h /\ 0 <= 42 ^- D / 29 :> R by split; nonneg.
have := power 1%N _ weight0; have := power 2%N _ weight0; have := power 5%N _ tail0.
have := power 3%N _ (mulr_ge0 (ler0n _ 2) weight0).
rewrite /drift /step_error 2!accruedD accrued_const !accruedZ !accruedD accruedZ clock_end //.
rewrite /shortfall invfM -[fun i => t i ^+ 1]/t.
by move: (accrued _ _ _) (accrued _ _ _) (accrued _ _ _) (accrued _ _ _) (_ ^- D) => ? ? ? ? ?; add_up.
Qed.

Theorem profile_reached u v : u != v -> paced_ratio K - shortfall K D eps <= A setT u v (K * K).
Proof.
move=> uv; rewrite -(profile_end (x := x) K8 D (u := u) (v := v)) ler_subl_addr -ler_subl_addl.
exact: le_trans (behind_at_round uv (leqnn K)) drift_total.
Qed.

End Tracking.
