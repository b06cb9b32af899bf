(* Sums over steps, which take the place of integrals over time.                                           *)
(*                                                                                                         *)
(*  accrued K y j == tick K times the sum of y over the steps before j                                     *)
(*         add_up == the tactic that proves an inequality as the sum of those in front of it in the goal   *)
(*     same_value == the tactic that proves a <= b when the two sides are equal                            *)
(*  add_up_with e == the same, when the goal is weaker than that sum by e, which is visibly not negative   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Inequalities ProfileModel.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma add_premises (R : realFieldType) (a b c d : R) (goal : Prop) :
  (a + c <= b + d -> goal) -> a <= b -> c <= d -> goal.
Proof. by move=> from_sum ab cd; apply/from_sum/ler_add. Qed.

Lemma le_rearranged (R : realFieldType) (a b c d : R) : d - c = b - a -> a <= b -> c <= d.
Proof. by move=> E ab; rewrite -subr_ge0 E subr_ge0. Qed.

Lemma with_spare (R : realFieldType) (e : R) (goal : Prop) : 0 <= e -> (0 <= e -> goal) -> goal.
Proof. by move=> e0; apply. Qed.

Ltac add_up :=
  lazymatch goal with
  | |- _ -> _ -> _ => refine (add_premises _); add_up
  | |- _ => refine (le_rearranged _); field
  end.

Tactic Notation "add_up_with" uconstr(e) := refine (@with_spare _ e _ _ _); [nonneg | add_up].

Ltac same_value := refine (le_gap (lexx 0) _); field.

Section StepSums.
Context {R : realFieldType} (K : nat).
Implicit Types y z : nat -> R.
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).

Lemma tick_ge0 : 0 <= h. Proof. by rewrite /tick; nonneg. Qed.
Lemma clock_ge0 j : 0 <= t j. Proof. by rewrite mulr_ge0 ?ler0n ?tick_ge0. Qed.
Lemma clock0 : t 0 = 0. Proof. exact: mul0r. Qed.
Lemma clock1 : t 1 = h. Proof. exact: mul1r. Qed.
Lemma clockD i j : t (i + j) = t i + t j. Proof. by rewrite /clock natrD mulrDl. Qed.
Lemma clockS j : t j.+1 = t j + h. Proof. by rewrite -addn1 clockD clock1. Qed.

Lemma clock_le i j : (i <= j)%N -> t i <= t j.
Proof. by move=> ij; rewrite ler_wpmul2r ?tick_ge0 ?ler_nat. Qed.

Lemma clock_end : (0 < K)%N -> t (K * K) = 1.
Proof. by move=> K0; rewrite /clock divff // pnatr_eq0 -lt0n muln_gt0 K0. Qed.

Lemma clock_le1 j : (j <= K * K)%N -> t j <= 1.
Proof.
have [K0|K0] := posnP K; last by rewrite -(clock_end K0); apply: clock_le.
by rewrite {1 2}K0 leqn0 => /eqP->; rewrite clock0 ler01.
Qed.

Lemma clock01 j : (j <= K * K)%N -> 0 <= t j <= 1.
Proof. by move=> early; rewrite clock_ge0 clock_le1. Qed.

Lemma clock_round : (0 < K)%N -> t K = K%:R^-1.
Proof. by move=> K0; rewrite /clock /tick natrM invfM mulVKf // pnatr_eq0 -lt0n. Qed.

Definition accrued y j := h * \sum_(i < j) y i.

Lemma accrued0 y : accrued y 0 = 0.
Proof. by rewrite /accrued big_ord0 mulr0. Qed.

Lemma accruedS y j : accrued y j.+1 = accrued y j + h * y j.
Proof. by rewrite /accrued big_ord_recr mulrDr. Qed.

Lemma eq_accrued y z j : y =1 z -> accrued y j = accrued z j.
Proof. by move=> yz; congr (_ * _); apply: eq_bigr. Qed.

Lemma accrued_le y z j : (forall i, (i < j)%N -> y i <= z i) -> accrued y j <= accrued z j.
Proof. by move=> yz; rewrite ler_wpmul2l ?tick_ge0 // ler_sum // => i _; apply: yz. Qed.

Lemma accrued_ge0 y j : (forall i, (i < j)%N -> 0 <= y i) -> 0 <= accrued y j.
Proof. by move=> y0; rewrite mulr_ge0 ?tick_ge0 // sumr_ge0 // => i _; apply: y0. Qed.

Lemma accruedD y z j : accrued (fun i => y i + z i) j = accrued y j + accrued z j.
Proof. by rewrite /accrued big_split mulrDr. Qed.

Lemma accruedB y z j : accrued (fun i => y i - z i) j = accrued y j - accrued z j.
Proof. by rewrite /accrued sumrB mulrBr. Qed.

Lemma accruedZ c y j : accrued (fun i => c * y i) j = c * accrued y j.
Proof. by rewrite /accrued -mulr_sumr mulrCA. Qed.

Lemma accrued_sum I (r : seq I) (P : pred I) (y : I -> nat -> R) j :
  accrued (fun i => \sum_(w <- r | P w) y w i) j = \sum_(w <- r | P w) accrued (y w) j.
Proof. by rewrite /accrued exchange_big mulr_sumr. Qed.

Lemma accrued_const c j : accrued (fun=> c) j = t j * c.
Proof. by rewrite /accrued sumr_const card_ord -mulr_natl mulrCA mulrA. Qed.

Lemma accrued_below y z j :
  0 <= z 0%N -> (forall i, (i < j)%N -> z i + h * y i <= z i.+1) -> accrued y j <= z j.
Proof.
move=> z0; elim: j => [|j IH] step; first by rewrite accrued0.
by apply: le_trans (step _ _); rewrite // accruedS ler_add2r IH // => i /ltnW/step.
Qed.

Lemma accrued_power k j : accrued (fun i => t i ^+ k) j <= t j ^+ k.+1 / k.+1%:R.
Proof.
apply: (@accrued_below _ (fun i => t i ^+ k.+1 / k.+1%:R)) => [|i _].
  by rewrite clock0 expr0n mul0r.
rewrite clockS ler_pdivl_mulr ?ltr0n // mulrDl divfK ?pnatr_eq0 //.
move: (t i) h (clock_ge0 i) tick_ge0 => s d s0 d0.
elim: k => [|k]; first by rewrite !mulr1.
move/(ler_wpmul2l (addr_ge0 s0 d0)); rewrite (exprS _ k.+1) [(s + d) ^+ k.+2]exprS (exprS s k) (mulrS _ k.+1).
have : 0 <= s ^+ k by nonneg.
by move: (s ^+ k) (_ ^+ k.+1) k.+1%:R (ler0n R k.+1) => a b n n0 a0; add_up_with (d * d * a * n).
Qed.

Lemma accrued_monomial y c k j : 0 <= c -> (forall i, (i < j)%N -> y i <= c * t i ^+ k) ->
  accrued y j <= c * (t j ^+ k.+1 / k.+1%:R).
Proof. by move=> c0 /accrued_le/le_trans; apply; rewrite accruedZ ler_wpmul2l ?accrued_power. Qed.

(* Summation by parts. *)
Lemma accrued_twice y j : (forall i, 0 <= y i) ->
  (1 - t j) * accrued y j + accrued (accrued y) j <= accrued (fun i => (1 - t i) * y i) j.
Proof.
move=> y0; elim: j => [|j]; first by rewrite !accrued0 mulr0 addr0.
rewrite !accruedS clockS; have h0 := tick_ge0; have yj := y0 j.
by add_up_with (h * h * y j).
Qed.

End StepSums.
