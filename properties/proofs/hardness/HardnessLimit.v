(* Theorem 4's bound comes as close as we like to (1 + e^-2) / 2.             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import HardnessModel Shuffle Inequalities.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Limit.
Context {R : realFieldType}.

Lemma bernoulli (a : R) k : 0 <= a -> 1 + k%:R * a <= (1 + a) ^+ k.
Proof.
move=> a0; elim: k => [|k IH]; first by rewrite mul0r addr0.
rewrite exprSr (mulrS _ k); move: (_ ^+ k) IH => b IH.
by gap ((b - (1 + k%:R * a)) * (1 + a) + k%:R * a ^+ 2).
Qed.

Lemma compound_le k m : (1 + 2 / m%:R) ^+ m <= (1 + 2 / (k.+1 * m)%:R) ^+ (k.+1 * m) :> R.
Proof.
rewrite exprM ler_expn2r ?nnegrE //; try by nonneg.
apply: le_trans (bernoulli _ _); last by nonneg.
by rewrite mulrCA natrM invfM mulVKf ?succ_neq0.
Qed.

Lemma hardness_le n : (2 <= n)%N ->
  hardness n.+1 <= (1 + (1 + 2 / n%:R) ^- n + n.+1%:R^-1) / 2 :> R.
Proof.
move=> two; rewrite /hardness /=; set a : R := 2 / n%:R.
have a0 : 0 <= a by rewrite /a; nonneg.
have a1 : a <= 1 by rewrite ler_pdivr_mulr ?mul1r ?ler_nat // ltr0n ltnW.
have q0 : 0 <= (1 - a) ^+ n.+1 by nonneg.
have : (1 - a) ^+ n.+1 <= (1 + a) ^- n.
  apply: le_trans (ler_wiexpn2l _ _ (leqnSn n)) _;
    rewrite ?subr_ge0 ?ger_addl ?oppr_le0 //.
  rewrite -exprVn ler_expn2r ?nnegrE //; try by nonneg.
  by rewrite -[X in _ <= X]mul1r ler_pdivl_mulr ?ltr_paddr ?ltr01 //; gap (a ^+ 2).
have -> : n%:R = n.+1%:R - 1 :> R by rewrite mulrSr addrK.
move: (_ ^- n) => b; move: (_ ^+ _) q0 => q q0 qb.
move: n.+1%:R (succ_neq0 R n) (ler0n R n.+1) => N N0 N_ge0.
by gap ((b - q + q / N) / 2).
Qed.

End Limit.

Lemma hardness_below (R : archiFieldType) m (c : R) :
  (1 + (1 + 2 / m%:R) ^- m) / 2 < c -> exists2 n, (3 <= n)%N & hardness n < c.
Proof.
wlog m0 : m / (0 < m)%N => [positive|].
  case: m => [|m]; last exact: positive.
  move=> above; apply: (positive 1%N) => //; apply: le_lt_trans above.
  by rewrite expr0 expr1 !invr1 mulr1; gap (1 / 3).
rewrite ltr_pdivr_mulr ?ltr0n // -subr_gt0; set room := _ - _ => room0.
pose k := (Num.bound room^-1).+1; have large : (k < k.+1 * m)%N by rewrite leq_pmulr.
have two : (2 <= k.+1 * m)%N by apply: leq_trans large.
exists (k.+1 * m).+1 => //; apply: le_lt_trans (hardness_le two) _.
rewrite ltr_pdivr_mulr ?ltr0n // -[c * 2](subrK (1 + (1 + 2 / m%:R) ^- m)) -/room addrC.
apply: ltr_le_add.
  rewrite -[room]invrK ltf_pinv ?posrE ?invr_gt0 ?ltr0n //.
  apply: lt_le_trans (archi_boundP _) _; first by rewrite invr_ge0 ltW.
  by rewrite ler_nat; do 3!apply: ltnW.
rewrite ler_add2l lef_pinv ?compound_le // posrE exprn_gt0 // ltr_paddr ?ltr01 //; nonneg.
Qed.
