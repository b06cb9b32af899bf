(* The two sequences that pin (1 + e^-2) / 2, and the number of rounds that passes a term of the lower one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Rcrs Require Import ProfileModel OptimalModel Shuffle Inequalities HardnessLimit HardnessFigure.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Optimum.
Context {R : realFieldType}.
Implicit Types a b : R.
Local Notation from_below := (@from_below R).
Local Notation from_above := (@from_above R).

Lemma bernoulli_down a k : a <= 1 -> 1 - k%:R * a <= (1 - a) ^+ k.
Proof.
move=> a1; elim: k => [|k IH]; first by rewrite mul0r subr0.
rewrite exprSr (mulrS _ k); move: (_ ^+ k) IH => b IH.
by gap ((b - (1 - k%:R * a)) * (1 - a) + k%:R * a ^+ 2).
Qed.

Lemma powers_add_le a b k : 0 <= a -> 0 <= b -> a ^+ k.+1 + b ^+ k.+1 <= (a + b) ^+ k.+1.
Proof.
move=> a0 b0; rewrite !exprS mulrDl.
by apply: ler_add; rewrite ler_wpmul2l // ler_expn2r ?nnegrE ?addr_ge0 ?ler_addl ?ler_addr.
Qed.

Let step_le1 m : (2 <= m)%N -> 2 / m%:R <= 1 :> R.
Proof. by move=> two; rewrite ler_pdivr_mulr ?mul1r ?ler_nat // ltr0n ltnW. Qed.

Let halve a b : a <= b -> (1 + a) / 2 <= (1 + b) / 2.
Proof. by move=> ab; gap ((b - a) / 2). Qed.

Let compound_gt0 m : 0 < 1 + 2 / m%:R :> R.
Proof. by rewrite ltr_paddr ?ltr01 //; nonneg. Qed.

Lemma from_below_rises k m : (2 <= m)%N -> from_below m <= from_below (k.+1 * m).
Proof.
move=> two; have small := step_le1 two; have smaller := step_le1 (leq_trans two (leq_pmull m (ltn0Sn k))).
apply: halve; rewrite exprM ler_expn2r ?nnegrE //; try by nonneg.
by apply: le_trans (bernoulli_down _ smaller); rewrite mulrCA natrM invfM mulVKf ?succ_neq0.
Qed.

Lemma from_above_falls k m : from_above (k.+1 * m) <= from_above m.
Proof. by apply: halve; rewrite lef_pinv ?compound_le // posrE exprn_gt0. Qed.

Lemma from_below_le_above m n : (2 <= m)%N -> from_below m <= from_above n.
Proof.
move=> two; have same k : (2 <= k)%N -> from_below k <= from_above k.
  move=> /step_le1 small; apply: halve; rewrite -exprVn ler_expn2r ?nnegrE //; try by nonneg.
  by rewrite -[X in _ <= X]mul1r ler_pdivl_mulr //; move: (2 / _) => a; gap (a ^+ 2).
case: n => [|n].
  by apply: le_trans (same _ two) _; apply: halve;
    rewrite expr0 invr1 invf_le1 ?exprn_gt0 ?exprn_ege1 // ler_addl; nonneg.
apply: le_trans (from_below_rises n two) (le_trans (same _ _) _); first exact: leq_trans (leq_pmull _ _).
by rewrite mulnC -(prednK (ltnW two)) from_above_falls.
Qed.

Lemma from_above_close m : (2 <= m)%N -> from_above m <= from_below m + 2 / m%:R.
Proof.
move=> two; have small := step_le1 two; have m0 : m%:R != 0 :> R by rewrite pnatr_eq0; case: (m) two.
have := @bernoulli_down ((2 / m%:R) ^+ 2) m; rewrite exprn_ile1 //; last by nonneg.
rewrite -[X in X - _ ^+ 2](expr1n R 2) subr_sqr => /(_ isT).
have : 1 <= (1 + 2 / m%:R) ^+ m :> R by rewrite exprn_ege1 // ler_addl; nonneg.
rewrite /OptimalModel.from_above /OptimalModel.from_below [(_ * _) ^+ m]exprMn.
move: (_ ^+ m) (_ ^+ m) => a b b1 product; have b_gt0 := lt_le_trans ltr01 b1; have b0 := ltW b_gt0.
apply: (@le_gap _ (((a * b - (1 - m%:R * (2 / m%:R) ^+ 2)) + 4 / m%:R * (b - 1)) / (2 * b))); first by nonneg.
by field; rewrite m0 lt0r_neq0.
Qed.

(* Doubling m gains a positive fraction, so no Archimedean property is needed. *)
Lemma from_below_gains m : (2 <= m)%N -> from_below m + ((m ^ m * m ^ m)%:R)^-1 / 2 <= from_below (2 * m).
Proof.
move=> two; have small := step_le1 two; have m0 : m%:R != 0 :> R by rewrite pnatr_eq0; case: (m) two.
rewrite -mulrDl -addrA; apply: halve; rewrite exprM -expnMn natrX -exprVn.
have -> : (1 - 2 / (2 * m)%:R) ^+ 2 = 1 - 2 / m%:R + (m * m)%:R^-1 :> R by rewrite !natrM; field.
by case: (m) two small => // k _ small; apply: powers_add_le; nonneg.
Qed.

Lemma enough_rounds (c : R) : below_optimum c -> exists2 K, (8 <= K)%N & c <= paced_ratio K - 30 / K%:R ^+ 2.
Proof.
move=> [m two below]; have N_gt0 : (0 < m ^ m)%N by rewrite expn_gt0 ltnW.
exists (8 * m ^ m)%N; first exact: leq_pmulr.
rewrite ler_subr_addr; apply: le_trans (@from_below_le_above (2 * m) _ _); last by lia.
apply: le_trans (from_below_gains two); rewrite ler_add // !natrM.
have : (m ^ m)%:R != 0 :> R by rewrite pnatr_eq0 -lt0n.
by move: (m ^ m)%:R => N N0; gap (N^-1 ^+ 2 / 32).
Qed.

Let step_pow n : 1 - 2 / (2 ^ n)%:R = (2 ^+ n - 2) / (2 ^+ n - 0%:R) :> R.
Proof. by rewrite natrX subr0 mulrBl divff // expf_neq0 ?succ_neq0. Qed.

Let two_le n : (2 <= 2 ^ n.+1)%N.
Proof. by rewrite expnS leq_pmulr ?expn_gt0. Qed.

Lemma figure_below : below_optimum (567 / 1000 + 66 / 10 ^+ 5 : R).
Proof.
exists (2 ^ 18)%N; first exact: two_le.
have /ltW := @power_lt R (100 ^+ 6) 18 0 2 436 59 18 isT.
rewrite /OptimalModel.from_below step_pow -[(2 ^+ 18 - 2) / _]invf_div exprVn.
set q := _ ^+ (2 ^ 18); have q0 : 0 < q by rewrite exprn_gt0 // divr_gt0 // subr_gt0 -natrX ltr_nat; lia.
rewrite -lef_pinv ?posrE ?divr_gt0 ?ltr0n // invf_div; move: q^-1 => b large.
by gap ((b - 59 / 436) / 2 + 6 / 109 / 10 ^+ 5).
Qed.

Lemma figure_above : above_optimum (567 / 1000 + 68 / 10 ^+ 5 : R).
Proof.
exists (2 ^ 18)%N; apply: le_lt_trans (from_above_close (two_le _)) _.
have := @power_lt R (100 ^+ 6) 18 2 0 18 133 18 isT.
rewrite /OptimalModel.from_below step_pow natrX; move: (_ ^+ (2 ^ 18)) => q small.
apply: (@lt_le_trans _ _ ((1 + 18 / 133) / 2 + 2 / 2 ^+ 18)).
  by rewrite ltr_add2r ltr_pmul2r ?invr_gt0 ?ltr0n // ltr_add2l.
by gap ((174 * 1000 + 199) / 133 / 2 ^+ 12 / 10 ^+ 5).
Qed.

End Optimum.

Lemma optimum_between (R : archiFieldType) (c c' : R) : c < c' -> below_optimum c \/ above_optimum c'.
Proof.
rewrite -subr_gt0 => apart; pose m := (Num.bound (2 / (c' - c))).+2.
have [low|/ltW high] := lerP c (from_below m); [by left; exists m | right; exists m].
apply: le_lt_trans (from_above_close _) _ => //; rewrite -(subrK c c') addrC ltr_le_add //.
rewrite ltr_pdivr_mulr ?ltr0n // -ltr_pdivr_mull // mulrC.
by apply: lt_le_trans (archi_boundP _) _; rewrite ?divr_ge0 ?ler0n ?(ltW apart) // ler_nat leqW.
Qed.
