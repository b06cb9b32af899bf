(* From the planner's choices to a guarantee. The rounded rule is on pace, and a schedule that is on pace  *)
(* meets the hypotheses of the algebra in profile/.                                                        *)
(*                                                                                                         *)
(*   schedule_of choose == the schedule that results when choose picks each round's probabilities          *)
(*    steer need space == the probability that meets the need exactly, cut to [0, 1]                       *)
(*          completed p == p on the edges, and steered on the pairs whose x is 0                           *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel ProfileModel PacedModel Steps ProfileBounds.
From Rcrs Require Import Law Process Inequalities Play History Planner Taylor.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma count_initial (P : pred nat) n : (forall i j, (i <= j)%N -> P j -> P i) ->
  let c := count P (iota 1 n) in ((0 < c)%N -> P c) /\ ((c < n)%N -> ~~ P c.+1).
Proof.
move=> down; elim: n => // n [last_in first_out].
have [top|top] := boolP (P n.+1).
  suff -> : count P (iota 1 n.+1) = n.+1 by rewrite /= ltnn.
  rewrite -[RHS](size_iota 1); apply/eqP; rewrite -all_count; apply/allP => i.
  by rewrite mem_iota => /andP[_ below]; apply: down top.
rewrite -[n.+1]addn1 iotaD count_cat /= (negPf top) !addn0 addn1 ltnS; split=> //.
by rewrite leq_eqVlt => /predU1P[->|].
Qed.

Section Steer.
Context {R : realFieldType} (need space : R).

Definition steer := if need <= 0 then 0 else if space <= need then 1 else need / space.

Lemma steerP : [/\ 0 <= steer <= 1, 0 < steer -> steer * space <= need & steer < 1 -> need <= steer * space].
Proof.
rewrite /steer; have [met|wanted] := lerP need 0; first by rewrite lexx ler01 ltxx mul0r.
have [short|enough] := lerP space need; first by rewrite lexx ler01 ltxx mul1r.
have space0 := lt_trans wanted enough.
by rewrite divfK ?lt0r_neq0 // ler_pdivr_mulr // mul1r divr_ge0 ?(ltW wanted) ?(ltW space0) ?(ltW enough).
Qed.
End Steer.

Section Rule.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (K D : nat).
Implicit Types (choose : nat -> ratios R V -> V -> V -> R) (p : nat -> V -> V -> R).
Local Notation planned := (planned x K).
Local Notation reached := (reached x K).
Local Notation need := (need x K D).
Local Notation space := (space x K).

Definition schedule_of choose k := choose k (planned choose k).

Lemma reached_schedule_of choose k : reached (schedule_of choose) k = planned choose k.
Proof. by rewrite /PacedModel.reached; elim: k => //= k ->. Qed.

Hypothesis x_ok : instance x.

Lemma need_symmetric k a u v : a setT u v = a setT v u -> need k a u v = need k a v u.
Proof. by rewrite /PacedModel.need (profile_sym _ _ u v _ x_ok) => ->. Qed.

Lemma space_symmetric k a u v : space k a u v = space k a v u.
Proof. by rewrite /PacedModel.space /opening addrC. Qed.

Lemma schedule_of_symmetric choose u v :
  (forall k a, a setT u v = a setT v u -> choose k a u v = choose k a v u) ->
  forall k, schedule_of choose k u v = schedule_of choose k v u.
Proof.
move=> fair k; apply: (fair); elim: k => //= k IH; apply: eq_bigr => -[[|i] _] _ /=; first by rewrite IH.
by rewrite fair // /opening addrC.
Qed.

Hypothesis K_ge8 : (8 <= K)%N.
Let K_gt0 : (0 < K)%N. Proof. exact: leq_trans K_ge8. Qed.
Let grain_gt0 : 0 < (32 * K)%:R :> R. Proof. by rewrite ltr0n muln_gt0. Qed.

Lemma paced_schedule : schedule (paced x K D).
Proof.
move=> k u v; split.
  by apply: (@schedule_of_symmetric (rounded x K D)) => j a /need_symmetric same;
    rewrite /rounded same space_symmetric.
rewrite divr_ge0 ?ler0n // ler_pdivr_mulr // mul1r ler_nat.
by rewrite -[X in (_ <= X)%N](size_iota 1) count_size.
Qed.

Lemma space_range p k u v : schedule p -> (k < K)%N -> u != v -> 0 <= space k (reached p k) u v <= 2 / K%:R.
Proof.
move=> p_ok kK uv; have H0 : 0 <= K%:R^-1 :> R by nonneg.
have range a b : a != b -> 0 <= waiting x (k%:R / K%:R) (reached p k) (setT :\ b) a <= 1.
  move=> ab; have := @waiting_curve_range _ _ x p K x_ok p_ok K_gt0 k (setT :\ b) a 0 kK.
  rewrite !inE ab lexx waiting_curveE addr0 (@eq_waiting _ _ _ _ _ (reached p k)) => [|w _]; first exact.
  exact: ratio_curve_start.
have /andP[u0 u1] := range _ _ uv; rewrite eq_sym in uv; have /andP[v0 v1] := range _ _ uv.
by rewrite (mulr_ge0 (addr_ge0 u0 v0) H0) (ler_wpmul2r H0 (ler_add u1 v1)).
Qed.

Lemma paced_on_pace_within : on_pace x K D (16 * K%:R ^+ 2)^-1 (paced x K D).
Proof.
move=> k u v kK edge; have uv : u != v by apply: contraTneq edge => ->; rewrite (x_loop x_ok) ltxx.
have := space_range paced_schedule kK uv; rewrite (reached_schedule_of (rounded x K D)) /paced /rounded.
move: (space _ _ _ _) (need _ _ _ _) => s n /andP[s0 s_small]; cbv zeta.
have [i j ij|] := @count_initial (fun i => i%:R * s <= (32 * K)%:R * n) (32 * K).
  by apply: le_trans; rewrite ler_wpmul2r ?ler_nat.
move: (count _ _) => c; rewrite ltr_pdivl_mulr // ltr_pdivr_mulr // mul0r mul1r ltr0n ltr_nat natrM.
have : K%:R != 0 :> R by rewrite pnatr_eq0 -lt0n.
move: (K%:R) (ler0n R K) s_small => N N_ge0 s_small N0 last_in first_out; split=> [/last_in fits|/first_out].
  by gap ((32 * N * n - c%:R * s) / (32 * N) + (16 * N ^+ 2)^-1).
rewrite -ltNge (mulrSr _ c) => /ltW over.
by gap ((((c%:R + 1) * s - 32 * N * n) + (2 / N - s)) / (32 * N)).
Qed.

(* The algebra also steers the pairs that are no edges. They are never active, so we may choose their     *)
(* probabilities freely.                                                                                  *)
Section Completed.
Variable p : nat -> V -> V -> R.
Hypothesis p_ok : schedule p.

Let choose k a u v := if x u v == 0 then steer (need k a u v) (space k a u v) else p k u v.
Definition completed := schedule_of choose.

Lemma completed_schedule : schedule completed.
Proof.
move=> k u v; split.
  apply: schedule_of_symmetric => j a /need_symmetric same.
  by rewrite /choose same space_symmetric (x_sym x_ok) (p_ok j u v).1.
rewrite /completed /schedule_of /choose; case: ifP => _; last exact: (p_ok k u v).2.
by case: (steerP (need k (planned choose k) u v) (space k (planned choose k) u v)).
Qed.

Let agree (a b : ratios R V) := forall U u v, x u v != 0 -> a U u v = b U u v.

Let agree_opening t a b U u v : agree a b -> opening x t a U u v = opening x t b U u v.
Proof.
move=> ab; congr (_ - _ + (_ - _)); apply: eq_bigr => w _.
  by have [->|/ab->] := eqVneq (x u w) 0; rewrite ?mul0r.
by have [->|/ab->] := eqVneq (x v w) 0; rewrite ?mul0r.
Qed.

Lemma reached_completed k : agree (reached completed k) (reached p k).
Proof.
rewrite reached_schedule_of; elim: k => // k IH U u v edge; apply: eq_bigr => -[i _] _ /=; congr (_ * _).
elim: i U u v edge => // i same U u v edge /=.
by rewrite (agree_opening _ _ _ _ same) {1}/choose (negPf edge).
Qed.

Lemma completed_accurate eps : 0 <= eps -> on_pace x K D eps p ->
  accurate x K completed (stepwise x completed K) D eps.
Proof.
move=> eps0 pace k u v kK uv; rewrite room_rounds // stepwise_rounds // -/(need _ _ _ _) -/(space _ _ _ _).
have [null|edge] := eqVneq (x u v) 0.
  rewrite reached_schedule_of /completed /schedule_of; move: (planned _ _) => a; rewrite /choose null eqxx.
  have [_ not_over not_under] := steerP (need k a u v) (space k a u v).
  by split=> [/not_over|/not_under] ?; [rewrite ler_paddr | rewrite ler_subl_addr ler_paddr].
have -> : completed k u v = p k u v by rewrite /completed /schedule_of {1}/choose (negPf edge).
rewrite /PacedModel.need /PacedModel.space reached_completed // (agree_opening _ _ _ _ (reached_completed k))
  /=.
have /(pace k u v kK) : 0 < x u v by rewrite lt0r edge (x_ge0 x_ok).
by rewrite /= ler_subl_addl ler_subr_addl.
Qed.
End Completed.

End Rule.
