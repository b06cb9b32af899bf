(* The rounds of the vertices that have arrived, a time t after the round k began. Each vertex is in an    *)
(* earlier round with probability 1/K, in the round k with probability t, and otherwise still absent.      *)
(*                                                                                                         *)
(*  one_round k t == the round of one vertex, or None if it is absent                                      *)
(*    draws k t n == the rounds of those among n vertices that are present, unsorted                       *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model PacedModel Law Shuffle Slope.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Draws.
Context {R : realFieldType} (K : nat).
Local Notation H := (K%:R^-1 : R).
Implicit Types (t : R) (f : seq nat -> R).

Definition one_round k t := at_most_one (iota 0 k.+1) (fun r => if r == k then t else H).

Fixpoint draws k t n : law R (seq nat) :=
  if n is n'.+1 then draw r <- one_round k t; draw rest <- draws k t n'; surely (seq_of_opt r ++ rest)
  else surely [::].

Lemma mean_one_round k t g : mean (one_round k t) g =
  g None + \sum_(0 <= r < k) H * (g (Some r) - g None) + t * (g (Some k) - g None).
Proof.
rewrite mean_at_most_one -[iota _ _]/(index_iota 0 k.+1) big_nat_recr //= eqxx addrA.
by congr (_ + _ + _); apply: eq_big_nat => r /andP[_ /ltn_eqF->].
Qed.

Lemma mean_draws k t n f : mean (draws k t n.+1) f =
  mean (one_round k t) (fun r => mean (draws k t n) (fun rest => f (seq_of_opt r ++ rest))).
Proof. by rewrite [LHS]mean_bind; apply: eq_mean => r; rewrite mean_map. Qed.

Lemma draws_start n f : mean (draws 0 0 n) f = f [::].
Proof.
elim: n f => [|n IH] f; first exact: mean_surely.
by rewrite mean_draws mean_one_round big_geq // mul0r !addr0 IH.
Qed.

Lemma draws_next k n f : mean (draws k.+1 0 n) f = mean (draws k H n) f.
Proof.
elim: n f => // n IH f; rewrite !mean_draws; under eq_mean do rewrite IH.
by rewrite !mean_one_round big_nat_recr //= mul0r addr0 addrA.
Qed.

Hypothesis K_gt0 : (0 < K)%N.

Let all_rounds : H *+ K = 1.
Proof. by rewrite -[LHS]mulr_natr mulVf // pnatr_eq0 -lt0n. Qed.

Lemma draws_end n f : mean (draws K 0 n) f = mean (draw_rounds K n) f.
Proof.
elim: n f => // n IH f; rewrite mean_draws mean_one_round mul0r addr0 [RHS]mean_bind.
under eq_bigr do rewrite mulrBr.
rewrite sumrB sumr_const_nat subn0 -mulrnAl all_rounds mul1r addrC subrK.
by rewrite [RHS]meanE big_map /index_iota subn0; apply: eq_bigr => r _; rewrite IH mean_map.
Qed.

Lemma always_draw_rounds n : always (@draw_rounds R K n) (fun rounds => size rounds == n).
Proof.
elim: n => [|n IH]; first exact: always_surely.
apply: (always_bind (P := predT)) => [|k _]; last exact: always_map IH _.
split; first by rewrite all_map; apply/allP => k _; rewrite /= invr_ge0 ler0n.
by rewrite big_map /= big_const_seq count_predT size_iota iter_addr_0.
Qed.

Lemma always_draws k t n : (k < K)%N -> 0 <= t <= H ->
  always (draws k t n) (fun rounds => (size rounds <= n)%N && all (leq^~ k) rounds).
Proof.
move=> kK /andP[t0 tH]; have H0 : 0 <= H by rewrite invr_ge0 ler0n.
elim: n => [|n IH]; first exact: always_surely.
apply: always_bind (always_at_most_one _ _) _ => [r||r earlier]; first by case: ifP.
  apply: (@le_trans _ _ (\sum_(0 <= r < k.+1) H)); first by apply: ler_sum => r _; case: ifP.
  by rewrite sumr_const_nat -[X in _ <= X]all_rounds ler_wpmuln2l.
apply: always_map IH _ => rest /andP[few early]; case: r earlier => [r|_] /=.
  by rewrite -/(iota 0 k.+1) mem_iota !ltnS few early => /andP[_ ->].
by rewrite early leqW.
Qed.

Lemma slope_one_round k (F F' : option nat -> R -> R) : (forall r, slope H (F r) (F' r)) ->
  slope H (fun t => mean (one_round k t) (F^~ t))
          (fun t => mean (one_round k t) (F'^~ t) + (F (Some k) t - F None t)).
Proof.
move=> FF'; have moving := slopeM (slope_id H) (slopeD (FF' (Some k)) (slopeN (FF' None))).
by apply: (eq_slope (slopeD (slope_mean (one_round k 0) FF') moving)) => t _; rewrite !mean_one_round; ring.
Qed.

(* As t grows, each of the n vertices moves from absent to the round k at the rate 1. *)
Lemma slope_draws k n f : (forall a b, perm_eq a b -> f a = f b) ->
  slope H (fun t => mean (draws k t n) f)
          (fun t => n%:R * mean (draws k t n.-1) (fun rounds => f (k :: rounds) - f rounds)).
Proof.
elim: n f => [|n IH] f unordered.
  by apply: (eq_slope (slope_const H (f [::]))) => t _; rewrite mean_surely ?mul0r.
have rest_unordered (r : option nat) a b : perm_eq a b -> f (seq_of_opt r ++ a) = f (seq_of_opt r ++ b).
  by move=> ab; apply: unordered; rewrite perm_cat2l.
apply: (eq_slope (slope_one_round k (fun r => IH _ (rest_unordered r)))) => t _; first exact: mean_draws.
rewrite meanZ -meanB mulrSr mulrDl mul1r; congr (_ + _); case: (n) => [|m]; first by rewrite !mul0r.
rewrite mean_draws; congr (_ * _); apply: eq_mean => r; apply: eq_mean => rest; congr (_ - _).
by apply: unordered; rewrite -cat1s perm_catCA.
Qed.

End Draws.
