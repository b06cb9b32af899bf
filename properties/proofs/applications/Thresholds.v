(* The equation of Lemma 13 has a solution: the largest t at which the values *)
(* in some set exceed t by the cost on average.                               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Law.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma threshold_exists (R : realFieldType) (d : law R R) P c : always d P -> 0 <= c ->
  exists tau, mean d (fun t => Num.max (t - tau) 0) = c.
Proof.
move=> ok c0; pose I := [finType of seq_sub (unzip2 d)].
pose inside (S : {set I}) t := [exists i in S, val i == t].
pose over S tau := mean d (fun t => (inside S t)%:R * (t - tau)).
pose level S := (over S 0 - c) / Pr d (inside S).
have overE S tau : over S tau = over S 0 - Pr d (inside S) * tau.
  by rewrite Pr_mean -meanZr -meanB; apply: eq_mean => t; rewrite subr0 mulrBr.
have insideE (Q : pred R) t : t \in unzip2 d -> inside [set i : I | Q (val i)] t = Q t.
  move=> td; apply/exists_inP/idP => [[i + /eqP<-]|Qt]; first by rewrite inE.
  by exists (SeqSub td); rewrite ?inE.
have listed := always_listed ok.
have [|S pos largest] :=
  @arg_maxP _ _ _ [set i : I | predT (val i)] (fun S => 0 < Pr d (inside S)) level.
  rewrite Pr_mean (eq_mean_on listed (h := fun=> 1)) ?(mean_const _ ok) ?ltr01 // => t td.
  by rewrite (insideE predT).
exists (level S); apply/le_anti/andP; split; last first.
  have {1}-> : c = over S (level S) by rewrite overE mulrC divfK ?gt_eqF // subKr.
  apply: ler_mean ok _ => t _.
  by case: (inside S t); rewrite ?mul1r ?mul0r le_maxr lexx ?orbT.
pose above := [set i : I | level S < val i].
have -> : mean d (fun t => Num.max (t - level S) 0) = over above (level S).
  apply: (eq_mean_on listed) => t td;
    rewrite (insideE (fun t => level S < t)) // -subr_gt0.
  by case: ltrP; rewrite ?mul1r ?mul0r.
have := Pr_ge0 (inside above) ok; rewrite le0r => /predU1P[null|some].
  by rewrite /over (mean_null _ ok).
by rewrite overE ler_subl_addr -ler_subl_addl mulrC -ler_pdivr_mulr //; apply: largest.
Qed.
