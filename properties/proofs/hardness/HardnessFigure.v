(* Theorem 4's bound on 2^13 vertices is below 0.5677. The exact power has    *)
(* 32,000 digits, so we square thirteen times and round up each time.         *)
(*                                                                            *)
(*  squares scale a b k == an integer above scale * (a / b) ^ (2^k)           *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify ring.
From Rcrs Require Import HardnessModel.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition round_up (a b : Z) : Z := Z.div a b + 1.
Definition squares (scale a b : Z) k :=
  iter k (fun c => round_up (c * c) scale) (round_up (a * scale) b).

Section Rounding.
Context {R : realFieldType}.
Let of_Z : {rmorphism Z -> R} := [rmorphism of intr \o int_of_Z].

Let of_Z_lt a b : a < b -> of_Z a < of_Z b.
Proof. by move=> ab; rewrite ltr_int; lia. Qed.

Let of_Z_gt0 a : 0 < a -> 0 < of_Z a.
Proof. by move/of_Z_lt; rewrite rmorph0. Qed.

Let round_up_ge a b : 0 < b -> of_Z a / of_Z b <= of_Z (round_up a b).
Proof.
move=> b0; rewrite ler_pdivr_mulr ?of_Z_gt0 // -rmorphM ltW // of_Z_lt // /round_up.
by have := Z.mul_succ_div_gt a b; lia.
Qed.

Let squares_ge scale a b k : 0 < scale -> 0 < a -> 0 < b ->
  (of_Z a / of_Z b) ^+ (2 ^ k) <= of_Z (squares scale a b k) / of_Z scale.
Proof.
move=> scale0 /of_Z_gt0 a0 b0; have pos := of_Z_gt0 scale0.
elim: k => [|k IH]; rewrite ler_pdivl_mulr //; apply: le_trans (round_up_ge _ _) => //.
  by rewrite expr1 rmorphM mulrAC.
rewrite -/(squares _ _ _ k) -ler_pdivl_mulr // -mulrA -invfM rmorphM -mulf_div.
by rewrite expnSr exprM expr2 ler_pmul // exprn_ge0 // divr_ge0 // ltW // of_Z_gt0.
Qed.

Lemma power_lt scale (n i j p q : nat) k : let N : Z := 2 ^+ n in
  [&& 0 < scale, 0 < N - i%:R, 0 < N - j%:R, 0 < q%:R :> Z &
      squares scale (N - i%:R) (N - j%:R) k * q%:R < p%:R * scale] ->
  ((2 ^+ n - i%:R) / (2 ^+ n - j%:R)) ^+ (2 ^ k) < p%:R / q%:R :> R.
Proof.
move=> N /and5P[scale0 a0 b0 q0 /of_Z_lt]; rewrite !rmorphM.
rewrite -ltr_pdivl_mulr ?of_Z_gt0 // mulrAC -ltr_pdivr_mulr ?of_Z_gt0 //.
move/(le_lt_trans (squares_ge k scale0 a0 b0)).
by rewrite !rmorphB rmorphX !rmorph_nat.
Qed.

End Rounding.

Lemma hardness_8192 (R : realFieldType) : hardness (2 ^ 13) < 1 / 2 + 677 / 100 ^+ 2 :> R.
Proof.
rewrite /hardness -subn1 natrB ?expn_gt0 // natrX.
have -> : 1 - 2 / (2 ^+ 13 - 1) = (2 ^+ 13 - 3) / (2 ^+ 13 - 1) :> R by field.
have := @power_lt R (100 ^+ 6) 13 3 1 23 170 13 isT.
move: (_ ^+ (2 ^ 13)) => q; rewrite -subr_gt0 => gap0; rewrite -subr_gt0.
have -> : 1 / 2 + 677 / 100 ^+ 2 - (1 - (2 ^+ 13 - 1) / (2 * 2 ^+ 13) * (1 - q)) =
          ((23 / 170 - q) * (2 ^+ 13 - 1) + 57 / 85 / 250) / 2 ^+ 14 by field.
rewrite divr_gt0 ?exprn_gt0 ?ltr0n // addr_gt0 ?divr_gt0 ?ltr0n // mulr_gt0 //.
by rewrite subr_gt0 exprn_egt1 ?ltr1n.
Qed.
