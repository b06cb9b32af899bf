(* The planner's recurrence gives the true probabilities, because both start alike and change at the same  *)
(* rates.                                                                                                  *)
(*                                                                                                         *)
(*     ratio_curve k U u v == the planner's ratio of uv, as a polynomial in the time since round k began   *)
(*    waiting_curve k U u == the same for the probability that u has arrived and is unmatched              *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly ring.
From Rcrs Require Import Model SchemeModel PacedModel Law Shuffle Process Subsets Slope Moment.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Planner.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (p : nat -> V -> V -> R) (K : nat).
Implicit Type U : {set V}.
Local Notation H := (K%:R^-1 : R).
Local Notation reached := (reached x K p).

Definition ratio_curve k U u v := \poly_(i < #|V|.+1) coefficient x (k%:R / K%:R) (p k) (reached k) i U u v.
Definition waiting_curve k U u :=
  (k%:R / K%:R)%:P + 'X - \sum_(w in U :\ u) x u w *: ratio_curve k U u w.

Lemma ratio_curve_start k U u v : (ratio_curve k U u v).[0] = reached k U u v.
Proof. by rewrite horner_coef0 coef_poly. Qed.

Lemma ratio_curve_end k U u v : (ratio_curve k U u v).[H] = reached k.+1 U u v.
Proof. by rewrite horner_poly. Qed.

Lemma waiting_curveE k U u t :
  (waiting_curve k U u).[t] = waiting x (k%:R / K%:R + t) (fun U u w => (ratio_curve k U u w).[t]) U u.
Proof.
by rewrite !hornerD hornerN hornerC hornerX horner_sum; under eq_bigr do rewrite hornerZ.
Qed.

Lemma eq_waiting t a b U u : {in U :\ u, a U u =1 b U u} -> waiting x t a U u = waiting x t b U u.
Proof. by move=> ab; congr (_ - _); apply: eq_bigr => w /ab->. Qed.

(* Each step of the recurrence deletes a vertex, so the polynomials have no further terms. *)
Lemma coefficient_eq0 t q a i U u v :
  u \in U -> v \in U :\ u -> (#|U| < i)%N -> coefficient x t q a i U u v = 0.
Proof.
elim: i U u v => // i IH U u v uU /setD1P[vu vU] small /=.
suff one_end w y : y \in U -> w \in U :\ y -> waiting x [:: t; 1]`_i (coefficient x t q a i) (U :\ y) w = 0.
  by rewrite /opening !one_end ?addr0 ?mulr0 ?mul0r // !inE ?vu // eq_sym vu.
move=> yU wU; have smaller : (#|U :\ y| < i)%N by rewrite (cardD1_in yU) in small.
rewrite /waiting big1 => [|z zU]; last by rewrite IH ?mulr0.
by rewrite subr0 nth_default //; apply: leq_trans smaller; rewrite (cardD1_in wU).
Qed.

Lemma coef_ratio_curve k U u v i : u \in U -> v \in U :\ u ->
  (ratio_curve k U u v)`_i = coefficient x (k%:R / K%:R) (p k) (reached k) i U u v.
Proof.
move=> uU vU; rewrite coef_poly; case: ltnP => // large.
by rewrite coefficient_eq0 //; apply: leq_ltn_trans (max_card _) large.
Qed.

Lemma coef_line t i : (t%:P + 'X)`_i = [:: t; 1]`_i :> R.
Proof. by rewrite addrC -[t]opprK polyCN polyseqXsubC. Qed.

Lemma swap_ends U u v : u \in U -> v \in U :\ u -> u \in U :\ v.
Proof. by move=> uU /setD1P[vu _]; rewrite !inE eq_sym vu. Qed.

Lemma deriv_ratio_curve k U u v : u \in U -> v \in U :\ u ->
  (ratio_curve k U u v)^`() = p k u v *: (waiting_curve k (U :\ v) u + waiting_curve k (U :\ u) v).
Proof.
move=> uU vU; apply/polyP => i; rewrite coef_deriv coef_ratio_curve //= -[LHS]mulr_natr divfK ?succ_neq0 //.
rewrite coefZ coefD; congr (_ * (_ + _)); rewrite coefB coef_line coef_sum; congr (_ - _).
all: by apply: eq_bigr => w wU; rewrite coefZ coef_ratio_curve // swap_ends.
Qed.

Hypotheses (x_ok : instance x) (p_ok : schedule p) (K_gt0 : (0 < K)%N).
Let H_gt0 : 0 < H. Proof. by rewrite invr_gt0 ltr0n. Qed.
Let round_end : 0 <= H <= H. Proof. by rewrite lexx ltW. Qed.

Let idle_within k : (k < K)%N ->
  (forall U u, u \in U -> idle x p K k 0 U u = waiting x (k%:R / K%:R) (reached k) U u) ->
  forall U u t, u \in U -> 0 <= t <= H -> idle x p K k t U u = (waiting_curve k U u).[t].
Proof.
move=> kK start; elim/setD1_ind => U IH u + uU.
apply: (slope_unique H_gt0 (slope_idle x_ok p_ok kK uU) (slope_poly _ _)) => [|t range].
  by rewrite start // waiting_curveE addr0; apply: eq_waiting => w _; rewrite ratio_curve_start.
rewrite derivB derivD derivC derivX add0r [_^`()]raddf_sum /= hornerD hornerN hornerC horner_sum.
congr (_ - _); apply: eq_bigr => w wU; have /setD1P[_ w_in] := wU.
by rewrite derivZ deriv_ratio_curve // !hornerZ hornerD -!IH // swap_ends.
Qed.

Lemma idle_curve k U u t : (k < K)%N -> u \in U -> 0 <= t <= H ->
  idle x p K k t U u = (waiting_curve k U u).[t].
Proof.
elim: k U u t => [|k IH] U u t kK; apply: idle_within => // {u t} {}U u uU.
  by rewrite /idle moment_start /waiting mul0r big1 ?subr0 // => w _; rewrite mulr0.
rewrite /idle moment_next [LHS]IH ?(ltnW kK) // waiting_curveE mulrSr mulrDl mul1r.
by apply: eq_waiting => w _; rewrite ratio_curve_end.
Qed.

Lemma waiting_curve_range k U u t :
  (k < K)%N -> u \in U -> 0 <= t <= H -> 0 <= (waiting_curve k U u).[t] <= 1.
Proof. by move=> kK uU range; rewrite -idle_curve // idle_range. Qed.

Lemma chosen_reached k U u v : (k <= K)%N -> u \in U -> v \in U :\ u ->
  chosen x p K k 0 U u v = x u v * reached k U u v.
Proof.
move=> + uU vU; have /setD1P[+ v_in] := vU; rewrite eq_sym => uv.
elim: k => [_|k IH kK]; first by rewrite /chosen moment_start mulr0.
rewrite /chosen moment_next -ratio_curve_end.
apply: (slope_unique H_gt0 (slope_chosen x_ok p_ok kK uU v_in uv) (slopeZ _ (slope_poly _ _))) =>
  // [|t range].
  by rewrite IH ?ratio_curve_start // ltnW.
by rewrite deriv_ratio_curve // hornerZ hornerD -!idle_curve // swap_ends.
Qed.

Lemma Pr_scheduled u v : u != v -> Pr (play (scheduled K p) x) (has_edge u v) = x u v * reached K setT u v.
Proof. by move=> uv; rewrite moment_end // chosen_reached // !inE // eq_sym uv. Qed.

End Planner.
