(* Bounds on the powers of an instance's matrix. They show that the short odd cycles at a vertex weigh no  *)
(* more than the squares of its edges.                                                                     *)
(*                                                                                                         *)
(*  squares x u == the sum of the squares of the values of u's edges                                       *)
(*   others u v == the set of the vertices other than u and v                                              *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Inequalities ProfileModel StepSums Curves.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Series.
Context {R : realFieldType}.

Lemma geometric_le q n (c : nat -> R) b : (0 < q)%N -> 0 <= b -> (forall i, c i <= b) ->
  \sum_(i < n) c i / q.+1%:R ^+ i <= q.+1%:R / q%:R * b.
Proof.
move=> q0 b0; elim: n c => [|n IH] c cb; first by rewrite big_ord0; nonneg.
rewrite big_ord_recl divr1; under eq_bigr do rewrite exprSr invfM mulrA.
have -> : q.+1%:R / q%:R * b = b + q.+1%:R / q%:R * b / q.+1%:R.
  by field; rewrite -mulrS !pnatr_eq0 -!lt0n q0.
by rewrite -mulr_suml ler_add // ler_wpmul2r ?invr_ge0 ?ler0n // (IH (fun i => c i.+1)).
Qed.

Lemma series_le n (c : nat -> R) b : 0 <= b -> (forall i, c i <= b) ->
  29 / 30 * (\sum_(i < n) c i / 42 ^+ i) <= b.
Proof.
move=> b0 /(@geometric_le 41 n _ _ isT b0); move: (\sum_(i < n) _) => s le_s.
by gap (29 / 30 * (42 / 41 * b - s) + 2 / 205 * b).
Qed.
End Series.

Definition others (V : finType) (u v : V) := [set: V] :\ v :\ u.

Lemma othersC (V : finType) (u v : V) : others u v = others v u.
Proof. by rewrite /others !setDDl setUC. Qed.

Lemma in_others (V : finType) (u v y : V) : (y \in others u v) = (y != u) && (y != v).
Proof. by rewrite !inE andbT. Qed.

Lemma sum_others (R : realFieldType) (V : finType) (u v : V) (g : V -> R) : u != v ->
  \sum_y g y = g u + g v + \sum_(y in others u v) g y.
Proof.
move=> uv; rewrite (bigD1 u) // (bigD1 v) 1?eq_sym //= addrA.
by congr (_ + _); apply: eq_bigl => y; rewrite in_others.
Qed.

Section Walks.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).

Definition squares u := \sum_w x u w ^+ 2.

Let x0 := x_ge0 x_ok.

Lemma x_pair_le1 y u v : u != v -> x u y + x v y <= 1.
Proof.
move=> uv; apply: le_trans (degree_le1 x_ok y).
by rewrite /degree (sum_others _ uv) !(x_sym x_ok y) ler_addl sumr_ge0.
Qed.

Lemma x01 u v : 0 <= x u v <= 1.
Proof. by have := sum_x_le1 x_ok u (pred1 v); rewrite big_pred1_eq x0. Qed.

Lemma sum_others_le u v : u != v -> \sum_(y in others u v) x u y <= 1 - x u v.
Proof.
move=> uv; have := degree_le1 x_ok u.
by rewrite /degree (sum_others _ uv) (x_loop x_ok) add0r ler_subr_addl.
Qed.

Lemma sum_both_le u v : u != v -> \sum_(y in others u v) (x u y + x v y) <= 2 * (1 - x u v).
Proof.
move=> uv; rewrite big_split mulr_natl mulr2n ler_add ?sum_others_le //.
by rewrite othersC (x_sym x_ok u) sum_others_le // eq_sym.
Qed.

Lemma walks_ge0 k u v : 0 <= walks x k u v.
Proof. by elim: k u => [|k IH] u /=; rewrite ?ler0n // sumr_ge0 // => w _; apply: mulr_ge0. Qed.

Lemma walks1 u v : walks x 1 u v = x u v.
Proof. by rewrite /= (bigD1 v) //= eqxx mulr1 big1 ?addr0 // => w /negPf->; rewrite mulr0. Qed.

Lemma walksS k u v : walks x k.+1 u v = \sum_w x u w * walks x k w v.
Proof. by []. Qed.

Lemma walksSr k u v : walks x k.+1 u v = \sum_w walks x k u w * x w v.
Proof.
elim: k u => [|k IH] u.
  rewrite walks1 (bigD1 u) //= eqxx mul1r big1 ?addr0 // => w.
  by rewrite eq_sym => /negPf->; rewrite mul0r.
rewrite walksS; under eq_bigr do rewrite IH mulr_sumr.
by rewrite exchange_big; apply: eq_bigr => w _; rewrite mulr_suml; under eq_bigr do rewrite mulrA.
Qed.

Lemma walks_sym k u v : walks x k u v = walks x k v u.
Proof.
elim: k u v => [|k IH] u v; first by rewrite /= eq_sym.
by rewrite walksSr; apply: eq_bigr => w _; rewrite IH mulrC (x_sym x_ok).
Qed.

Lemma walks_row k u : \sum_v walks x k u v <= 1.
Proof.
elim: k u => [|k IH] u /=.
  by rewrite (bigD1 u) //= eqxx big1 ?addr0 // => w; rewrite eq_sym => /negPf->.
rewrite exchange_big; apply: le_trans (degree_le1 x_ok u); apply: ler_sum => w _.
by rewrite -mulr_sumr ler_pimulr.
Qed.

Lemma walks_le1 k u v : walks x k u v <= 1.
Proof.
by apply: le_trans (walks_row k u); rewrite (bigD1 v) // ler_addl sumr_ge0 // => w _; apply: walks_ge0.
Qed.

Lemma walks_pair_le1 k y u v : u != v -> walks x k u y + walks x k v y <= 1.
Proof.
move=> uv; apply: le_trans (walks_row k y); rewrite (sum_others _ uv) !(walks_sym k y) ler_addl.
by rewrite sumr_ge0 // => w _; apply: walks_ge0.
Qed.

(* The product of a walk's first and last values is at most the mean of their squares. *)
Lemma ends_le_squares (a b : V -> R) (M : V -> V -> R) : (forall y w, 0 <= M y w) ->
  \sum_y \sum_w a y * M y w * b w <=
  (\sum_y a y ^+ 2 * (\sum_w M y w) + \sum_w b w ^+ 2 * (\sum_y M y w)) / 2.
Proof.
move=> M0; under [X in X + _]eq_bigr do rewrite mulr_sumr.
under [X in _ + X]eq_bigr do rewrite mulr_sumr.
rewrite [X in _ + X]exchange_big -big_split mulr_suml; apply: ler_sum => y _.
rewrite -big_split mulr_suml; apply: ler_sum => w _ /=; have := M0 y w => ?.
by gap (M y w * (a y - b w) ^+ 2 / 2).
Qed.

Lemma walks_le_squares k u v : walks x k.+2 u v <= (squares u + squares v) / 2.
Proof.
rewrite walksS; under eq_bigr do (rewrite walksSr mulr_sumr; under eq_bigr do rewrite mulrA).
apply: le_trans (ends_le_squares _ _ (walks_ge0 k)) _.
rewrite ler_wpmul2r ?invr_ge0 ?ler0n // ler_add // ler_sum // => w _.
  by rewrite ler_pimulr ?sqr_ge0 ?walks_row.
by under eq_bigr do rewrite walks_sym; rewrite (x_sym x_ok) ler_pimulr ?sqr_ge0 ?walks_row.
Qed.

Lemma squares_ge0 u : 0 <= squares u.
Proof. by apply: sumr_ge0 => w _; apply: sqr_ge0. Qed.

Lemma long_walks_ge0 D u v : 0 <= long_walks x D u v.
Proof.
by apply: mulr_ge0; [nonneg | apply: sumr_ge0 => i _; apply: mulr_ge0 (walks_ge0 _ _ _) _; nonneg].
Qed.

Lemma long_walks_sym D u v : long_walks x D u v = long_walks x D v u.
Proof. by congr (_ * _); apply: eq_bigr => i _; rewrite walks_sym. Qed.

Lemma long_walks_le1 D u v : long_walks x D u v <= 1.
Proof. exact: (series_le D ler01 (fun i => walks_le1 (4 + 2 * i) u v)). Qed.

Lemma long_walks_le_squares D u v : long_walks x D u v <= (squares u + squares v) / 2.
Proof.
apply: (series_le D _ (fun i => walks_le_squares (2 + 2 * i) u v)).
by have := squares_ge0 u => ?; have := squares_ge0 v => ?; nonneg.
Qed.

Lemma long_walks_tail D n u v : long_walks x n u v <= long_walks x D u v + 42 ^- D.
Proof.
pose c i := walks x (4 + 2 * i) u v / 42 ^+ i.
have c0 i : 0 <= c i by apply: mulr_ge0 (walks_ge0 _ _ _) _; nonneg.
apply: (@le_trans _ _ (long_walks x (D + n) u v)).
  rewrite addnC /long_walks big_split_ord mulrDr ler_addl.
  by apply: mulr_ge0; [nonneg | apply: sumr_ge0 => i _; apply: c0].
rewrite /long_walks big_split_ord mulrDr ler_add2l.
under eq_bigr => i _ do rewrite [nat_of_ord _]/= exprD invfM mulrA.
apply: (@series_le _ n (fun i => walks x (4 + 2 * (D + i)) u v / 42 ^+ D)) => [|i]; first by nonneg.
by rewrite ler_pimull ?walks_le1 //; nonneg.
Qed.

Lemma odd_weight_sym D u v : odd_weight x D u v = odd_weight x D v u.
Proof. by rewrite /odd_weight walks_sym long_walks_sym. Qed.

Lemma walks2 u v : u != v -> walks x 2 u v = \sum_(y in others u v) x u y * x v y.
Proof.
move=> uv; rewrite walksS (sum_others _ uv) !walks1 !(x_loop x_ok) mul0r mulr0 !add0r.
by apply: eq_bigr => y _; rewrite walks1 (x_sym x_ok y).
Qed.

Lemma x_product_le y u v : u != v -> x u y * x v y <= (x u y + x v y) / 4.
Proof.
move=> /(x_pair_le1 y); move: (x u y) (x v y) (x0 u y) (x0 v y) => a b a0 b0 ab1.
by gap (((a + b) * (1 - (a + b)) + (a - b) ^+ 2) / 4).
Qed.

Lemma walks2_le u v : u != v -> walks x 2 u v <= (1 - x u v) / 2.
Proof.
move=> uv; rewrite walks2 //; apply: le_trans (ler_sum _ (fun y _ => x_product_le y uv)) _.
rewrite -mulr_suml; move: (\sum_(y in _) _) (sum_both_le uv) => s le_s.
by gap ((2 * (1 - x u v) - s) / 4).
Qed.

Lemma odd_weight_range D u v : u != v -> 0 <= odd_weight x D u v <= top (x u v).
Proof.
move=> uv; rewrite addr_ge0 ?walks_ge0 ?divr_ge0 ?long_walks_ge0 ?ler0n // ler_add ?walks2_le //.
by rewrite ler_wpmul2r ?invr_ge0 ?ler0n ?long_walks_le1.
Qed.

Lemma triangles_le u : \sum_w x u w * walks x 2 u w <= \sum_w x u w ^+ 2 * (1 - x u w).
Proof.
pose M y w := if (y == u) || (w == u) then 0 else x y w.
have M0 y w : 0 <= M y w by rewrite /M; case: ifP.
have row y : x u y ^+ 2 * (\sum_w M y w) <= x u y ^+ 2 * (1 - x u y).
  rewrite ler_wpmul2l ?sqr_ge0 // ler_subr_addl (x_sym x_ok); apply: le_trans (degree_le1 x_ok y).
  rewrite /degree (bigD1 u) // [X in _ <= X](bigD1 u) //= {1}/M eqxx orbT add0r ler_add2l.
  by apply: ler_sum => w _; rewrite /M; case: ifP.
have -> : \sum_w x u w * walks x 2 u w = \sum_y \sum_w x u y * M y w * x u w.
  apply: eq_bigr => y _; rewrite walks_sym walksS mulr_sumr; apply: eq_bigr => w _.
  rewrite walks1 (x_sym x_ok w) mulrA /M; case: ifP => // /orP[] /eqP->;
  by rewrite (x_loop x_ok) !(mul0r, mulr0).
apply: le_trans (ends_le_squares _ _ M0) _.
rewrite ler_pdivr_mulr ?ltr0n // mulr_natr mulr2n ler_add // ler_sum // => w _.
by under eq_bigr => y _ do rewrite /M orbC (x_sym x_ok y); apply: row.
Qed.

Lemma long_cycles_le D u : \sum_w x u w * long_walks x D u w <= squares u.
Proof.
under eq_bigr do rewrite mulrCA mulr_sumr; rewrite -mulr_sumr exchange_big.
under eq_bigr do (under eq_bigr do rewrite walks_sym mulrA; rewrite -mulr_suml -walksS).
apply: (@series_le _ D (fun i => walks x (4 + 2 * i).+1 u u)) (squares_ge0 u) _ => i.
by apply: le_trans (walks_le_squares (3 + 2 * i) u u) _; rewrite -mulr2n -mulr_natr mulfK ?pnatr_eq0.
Qed.

Lemma odd_weights_le_loads D u : \sum_w x u w * odd_weight x D u w <= \sum_w load (x u w).
Proof.
under eq_bigr do rewrite mulrDr mulrA; under [X in _ <= X]eq_bigr do rewrite /load mulrDr mul1r.
rewrite !big_split ler_add ?triangles_le // -!mulr_suml.
by rewrite ler_wpmul2r ?invr_ge0 ?ler0n ?long_cycles_le.
Qed.

End Walks.
Arguments squares {R V} x u.
