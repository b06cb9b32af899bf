(* The step recurrence, which freezes each rate of the paced process for the length of a step. It is a     *)
(* finite sum, and it stays close to the process on every vertex set.                                      *)
(*                                                                                                         *)
(*  stepped x K p U u v j == the recurrence's stand-in for A U u v j                                       *)
(*         step_error K j == a bound on the distance between the two                                       *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Inequalities ProfileModel Steps StepSums.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition step_error {R : realFieldType} K j : R :=
  8 / 7 * tick K * (clock K j + clock K j ^+ 2 + 2 * clock K j ^+ 3).

Section Stepped.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (K : nat) (p : nat -> V -> V -> R).

Fixpoint stepped (U : {set V}) u v j : R :=
  if j is i.+1
  then stepped U u v i + tick K * (p (i %/ K) u v * room x K (fun U u v _ => stepped U u v i) U u v i)
  else 0.

Lemma steppedS U u v j :
  stepped U u v j.+1 = stepped U u v j + tick K * (p (j %/ K) u v * room x K stepped U u v j).
Proof. by []. Qed.

Lemma steppedE U u v j :
  stepped U u v j = accrued K (fun i => p (i %/ K) u v * room x K stepped U u v i) j.
Proof. by elim: j => [|j IH]; rewrite ?accrued0 // accruedS -IH. Qed.
End Stepped.

Section Recurrence.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Context {K : nat} {p : nat -> V -> V -> R} (p_ok : acceptances p).
Implicit Type U : {set V}.
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).
Local Notation Y := (stepped x K p).

Lemma p_ge0 k u v : 0 <= p k u v. Proof. by have [_ /andP[]] := p_ok k u v. Qed.
Lemma p_le1 k u v : p k u v <= 1. Proof. by have [_ /andP[]] := p_ok k u v. Qed.

Lemma stepped_sym U u v j : Y U u v j = Y U v u j.
Proof. by rewrite !steppedE; apply: eq_accrued => i; rewrite (p_ok _ u v).1 /room addrC. Qed.

Lemma row_le u (P : pred V) (g : V -> R) b :
  0 <= b -> (forall w, P w -> g w <= b) -> \sum_(w | P w) x u w * g w <= b.
Proof.
move=> b0 gb; apply: le_trans (ler_pimull b0 (sum_x_le1 x_ok u P)).
by rewrite mulr_suml ler_sum // => w /gb; apply/ler_wpmul2l/x_ge0.
Qed.

Let room_from_stepped j : (forall U u v, 0 <= Y U u v j <= t j ^+ 2) ->
  forall U u v, (1 - t j) * (2 * t j) <= room x K Y U u v j <= 2 * t j.
Proof.
move=> range U u v; have free W w : t j - t j ^+ 2 <= unmatched x K Y W w j <= t j.
  rewrite ler_add2l ler_opp2 ger_addl oppr_le0 row_le ?sqr_ge0 ?sumr_ge0 // => y _;
  by have /andP[Y0 ?] := range W w y; rewrite // mulr_ge0 ?x_ge0.
have -> : (1 - t j) * (2 * t j) = (t j - t j ^+ 2) *+ 2 by ring.
have [/andP[? ?] /andP[? ?]] := (free (U :\ v) u, free (U :\ u) v).
by rewrite mulr_natl !mulr2n; apply/andP; split; apply: ler_add.
Qed.

Lemma stepped_range j : (j <= K * K)%N -> forall U u v, 0 <= Y U u v j <= t j ^+ 2.
Proof.
elim: j => [_|j IH /ltnW early] U u v; first by rewrite lexx sqr_ge0.
have /andP[Y0 Yt] := IH early U u v; have /andP[low high] := room_from_stepped (IH early) U u v.
have /andP[t0 t1] := @clock01 R _ _ early; have h0 := @tick_ge0 R K.
have room0 : 0 <= room x K Y U u v j by apply: le_trans low; nonneg.
rewrite steppedS clockS; move: (Y _ _ _ _) (room _ _ _ _ _ _ _) Y0 Yt high room0 => y r Y0 Yt high room0.
move: (p _ u v) (p_ge0 (j %/ K) u v) (p_le1 (j %/ K) u v) => q q0 q1; apply/andP; split; first by nonneg.
by gap (t j ^+ 2 - y + h * ((1 - q) * r + (2 * t j - r) + h)).
Qed.

Lemma stepped_ge0 U u v j : (j <= K * K)%N -> 0 <= Y U u v j.
Proof. by move=> /stepped_range/(_ U u v)/andP[]. Qed.

Lemma room_range U u v j : (j <= K * K)%N -> (1 - t j) * (2 * t j) <= room x K Y U u v j <= 2 * t j.
Proof. by move=> /stepped_range/room_from_stepped. Qed.

Lemma stepped_area U u v j : (j <= K * K)%N -> accrued K (Y U u v) j <= t j ^+ 3 / 3.
Proof.
move=> early; apply: le_trans (accrued_power K 2 j); apply: accrued_le => i /ltnW ij.
by have /andP[] := stepped_range (leq_trans ij early) U u v.
Qed.

Lemma step_error_ge0 j : 0 <= step_error K j :> R.
Proof. by have t0 := @clock_ge0 R K j; have h0 := @tick_ge0 R K; rewrite /step_error; nonneg. Qed.

Lemma step_error_le i j : (i <= j)%N -> step_error K i <= step_error K j :> R.
Proof.
move=> /(@clock_le R K) ij; have [i0 j0] := (@clock_ge0 R K i, @clock_ge0 R K j).
have h0 := @tick_ge0 R K; apply: ler_wpmul2l; first by nonneg.
by do 2?apply: ler_add => //; [|apply: ler_wpmul2l (ler0n _ _) _ _ _]; apply: ler_expn2r.
Qed.

Context {A : {set V} -> V -> V -> nat -> R} (A_ok : evolves x K p A).

Lemma one_step U u v j : u \in U -> v \in U -> u != v -> (j < K * K)%N ->
  `|A U u v j.+1 - A U u v j - h * (p (j %/ K) u v * room x K A U u v j)| <= 8 / 7 * h ^+ 2.
Proof.
move=> uU vU uv early; have K0 : (0 < K)%N by case: (K) early.
have [_ /(_ (j %/ K)%N (j %% K)%N 1%N)] := A_ok uU vU uv.
rewrite ltn_divLR // addn1 ltn_mod => /(_ early K0); cbv zeta; rewrite -divn_eq addn1 clock1.
by move/le_trans; apply; rewrite ler_pimull ?p_le1 //; nonneg.
Qed.

Let room_from_close j e : 0 <= e ->
  (forall U u v, u \in U -> v \in U -> u != v -> `|A U u v j - Y U u v j| <= e) ->
  forall U u v, u \in U -> v \in U -> u != v -> `|room x K A U u v j - room x K Y U u v j| <= 2 * e.
Proof.
move=> e0 close U u v uU vU uv.
have free (W : {set V}) w : w \in W -> `|unmatched x K A W w j - unmatched x K Y W w j| <= e.
  move=> wW; rewrite opprB addrC addrA subrK -sumrB; apply: le_trans (ler_norm_sum _ _ _) _.
  under eq_bigr do rewrite -mulrBr normrM (ger0_norm (x_ge0 x_ok _ _)) distrC.
  by apply: row_le => // y /setD1P[yw yW]; rewrite close // eq_sym.
rewrite /room opprD addrACA mulr_natl mulr2n; apply: le_trans (ler_norm_add _ _) _.
by rewrite ler_add ?free // !inE ?uv // eq_sym uv.
Qed.

Lemma stepped_close j : (j <= K * K)%N ->
  forall U u v, u \in U -> v \in U -> u != v -> `|A U u v j - Y U u v j| <= step_error K j.
Proof.
elim: j => [_|j IH early] U u v uU vU uv; first by rewrite (A_ok uU vU uv).1 subrr normr0 step_error_ge0.
have {}IH := IH (ltnW early); have /andP[t0 t1] := @clock01 R _ _ (ltnW early).
have h0 := @tick_ge0 R K; have := room_from_close (step_error_ge0 j) IH uU vU uv.
have := IH U u v uU vU uv; have := one_step uU vU uv early; rewrite steppedS.
move: (p _ u v) (p_ge0 (j %/ K) u v) (p_le1 (j %/ K) u v) => q q0 q1.
move: (A _ _ _ _) (A _ _ _ _) (Y _ _ _ _) (room _ _ _ _ _ _ _) (room _ _ _ _ _ _ _) => a a' y r' r.
move=> frozen before rooms.
have -> : a' - (y + h * (q * r')) = a' - a - h * (q * r) + (a - y) + h * (q * (r - r')) by ring.
have rates : `|h * (q * (r - r'))| <= h * (2 * step_error K j).
  by rewrite !normrM (ger0_norm h0) (ger0_norm q0) ler_wpmul2l // (le_trans _ rooms) ?ler_pimull.
apply: le_trans (ler_norm_add _ _) _; apply: le_trans (ler_add (ler_norm_add _ _) rates) _.
apply: le_trans (ler_add (ler_add frozen before) (lexx _)) _; rewrite /step_error clockS.
by gap (8 / 7 * h ^+ 2 * (4 * t j ^+ 2 * (1 - t j) + h * (1 + 6 * t j + 2 * h))).
Qed.

Lemma room_close U u v j : u \in U -> v \in U -> u != v -> (j <= K * K)%N ->
  `|room x K A U u v j - room x K Y U u v j| <= 2 * step_error K j.
Proof. by move=> uU vU uv /stepped_close/(room_from_close (step_error_ge0 j)); apply. Qed.

End Recurrence.
