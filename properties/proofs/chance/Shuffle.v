(* Uniformly random orders, and how to merge two of them a slot at a time.    *)
(*                                                                            *)
(*   riffle k a b == the merge of a and b into k slots, where each slot goes  *)
(*                   to b with probability (what is left of b) / (slots left) *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma fact_neq0 (R : numDomainType) n : n`!%:R != 0 :> R.
Proof. by rewrite pnatr_eq0 -lt0n fact_gt0. Qed.

Lemma succ_neq0 (R : numDomainType) n : n.+1%:R != 0 :> R.
Proof. by rewrite pnatr_eq0. Qed.

Section Shuffle.
Context {R : realFieldType} {T : eqType}.
Implicit Types (s a b : seq T) (g : seq T -> R).
Local Notation shuffle := (@shuffle R T).

Lemma mean_shuffle s g :
  mean (shuffle s) g = (size s)`!%:R^-1 * \sum_(o <- permutations s) g o.
Proof. by rewrite meanE big_map mulr_sumr. Qed.

Lemma always_shuffle s : uniq s -> always (shuffle s) (fun o => perm_eq o s).
Proof.
move=> Us; split.
  rewrite all_map; apply/allP => o /=.
  by rewrite mem_permutations invr_ge0 ler0n.
rewrite big_map /= big_const_seq count_predT size_permutations // iter_addr_0.
by rewrite -[LHS]mulr_natr mulVf ?fact_neq0.
Qed.

Lemma shuffle_nil g : mean (shuffle [::]) g = g [::].
Proof. by rewrite mean_shuffle big_seq1 invr1 mul1r. Qed.

Lemma shuffle_perm a b g : perm_eq a b -> mean (shuffle a) g = mean (shuffle b) g.
Proof.
move=> ab; rewrite !mean_shuffle (perm_size ab).
by rewrite (perm_big _ (perm_permutations ab)).
Qed.

Lemma shuffle_first s g : uniq s ->
  (size s)%:R * mean (shuffle s) g =
  \sum_(v <- s) mean (shuffle (rem v s)) (fun o => g (v :: o)).
Proof.
case Es: (size s) => [|n] Us; first by rewrite mul0r (size0nil Es) big_nil.
rewrite mean_shuffle (perm_big _ (permutationsE _)) ?Es // undup_id //.
rewrite big_allpairs_dep factS natrM invfM -mulrA mulVKf ?succ_neq0 // mulr_sumr.
by apply: eq_big_seq => v vs; rewrite mean_shuffle size_rem // Es.
Qed.

Lemma shuffle_rev s g : mean (shuffle s) g = mean (shuffle s) (fun o => g (rev o)).
Proof.
rewrite !mean_shuffle -(big_map rev xpredT); congr (_ * _); apply: perm_big.
apply: uniq_perm; rewrite ?(map_inj_uniq (can_inj revK)) ?permutations_uniq //.
move=> o; rewrite -[in RHS](revK o) (mem_map (can_inj revK)).
by rewrite !mem_permutations perm_rev.
Qed.

Lemma shuffle_last s g : uniq s ->
  (size s)%:R * mean (shuffle s) g =
  \sum_(v <- s) mean (shuffle (rem v s)) (fun o => g (rcons o v)).
Proof.
move=> Us; rewrite shuffle_rev shuffle_first //; apply: eq_bigr => v _.
by rewrite [RHS]shuffle_rev; apply: eq_mean => o; rewrite rev_cons.
Qed.

Fixpoint riffle slots a b : law R (seq T) :=
  match slots, a with
  | k.+1, v :: later =>
      draw b_next <- coin ((size b)%:R / slots%:R);
      if (b_next, b) is (true, d :: rest)
      then draw o <- riffle k a rest; surely (d :: o)
      else draw o <- riffle k later b; surely (v :: o)
  | _, _ => surely b
  end.

Lemma riffle_first v0 k a b g : (size a + size b = k.+1)%N -> (0 < size a)%N ->
  k.+1%:R * mean (riffle k.+1 a b) g =
  (size a)%:R * mean (riffle k (behead a) b) (fun o => g (head v0 a :: o)) +
  (size b)%:R * mean (riffle k a (behead b)) (fun o => g (head v0 b :: o)).
Proof.
case: a => // v a slots _; rewrite [riffle _ _ _]/riffle -/riffle.
rewrite mean_bind mean_coin mulrDr !mulrA mulrBr mulr1 [_ * (_ / _)]mulrC.
rewrite divfK ?succ_neq0 // [_ / _]mulrC mulKf ?succ_neq0 //.
rewrite -slots natrD addrK addrC.
by case: b {slots} => [|d b]; rewrite !mean_map ?mul0r.
Qed.

Lemma riffle_shuffle k a b g : uniq (a ++ b) -> (size a + size b = k)%N ->
  mean (shuffle a) (fun a' => mean (shuffle b) (fun b' => mean (riffle k a' b') g))
  = mean (shuffle (a ++ b)) g.
Proof.
elim: k a b g => [|k IH] [|v0 a0] b g Uab slots //;
  try by rewrite shuffle_nil; apply: eq_mean => o; rewrite mean_surely.
have : (0 < size (v0 :: a0))%N by [].
move: (v0 :: a0) Uab slots => a Uab slots a_gt0 {a0}.
have := Uab; rewrite cat_uniq => /and3P[Ua _ Ub].
have rest v a' b' : v \in a ++ b -> perm_eq (a ++ b) (v :: a' ++ b') ->
    mean (shuffle a') (fun a' => mean (shuffle b') (fun b' =>
      mean (riffle k a' b') (fun o => g (v :: o)))) =
    mean (shuffle (rem v (a ++ b))) (fun o => g (v :: o)).
  move=> vab same; rewrite IH.
  - by apply: shuffle_perm; rewrite -(perm_cons v) -(permPl same) perm_to_rem.
  - by move: Uab; rewrite (perm_uniq same) => /andP[].
  by have := perm_size same; rewrite /= !size_cat slots => -[].
apply: (mulfI (succ_neq0 R k)).
rewrite -[in RHS]slots -size_cat shuffle_first // big_cat -meanZ.
under (eq_mean_on (always_shuffle Ua)) => a' /perm_size Ea.
  rewrite -meanZ.
  under (eq_mean_on (always_shuffle Ub)) => b' /perm_size Eb.
    by rewrite (riffle_first v0) ?Ea ?Eb //; over.
  by rewrite meanD !meanZ; over.
rewrite meanD !meanZ [X in _ + _ * X]exchange_mean !shuffle_first //.
congr (_ + _); apply: eq_big_seq => v vs; last rewrite exchange_mean.
  by apply: rest; rewrite ?mem_cat ?vs // -cat_cons perm_cat2r perm_to_rem.
apply: rest; rewrite ?mem_cat ?vs ?orbT //.
by rewrite perm_sym -cat1s perm_catCA perm_cat2l perm_sym perm_to_rem.
Qed.

Lemma riffle_map (h : T -> T) k a b g :
  mean (riffle k (map h a) (map h b)) g = mean (riffle k a b) (fun o => g (map h o)).
Proof.
elim: k a b g => [|k IH] [|v a] b g; rewrite ?mean_surely //.
rewrite [map h (_ :: _)]/= /riffle -/riffle !mean_bind size_map.
apply: eq_mean => -[]; case: b => [|d b]; rewrite !mean_map.
- exact: (IH a [::]).
- exact: (IH (v :: a) b).
- exact: (IH a [::]).
exact: (IH a (d :: b)).
Qed.

End Shuffle.

Lemma shuffle_map (R : realFieldType) (T U : eqType) (h : T -> U) s (g : _ -> R) :
  injective h -> uniq s ->
  mean (shuffle (map h s)) g = mean (shuffle s) (fun o => g (map h o)).
Proof.
move=> inj_h; move En: (size s) => n.
elim: n s g En => [|n IH] s g En Us; first by rewrite (size0nil En) !shuffle_nil.
apply: (mulfI (succ_neq0 R n)); rewrite -En -{1}(size_map h).
rewrite !shuffle_first ?map_inj_uniq // big_map; apply: eq_big_seq => v vs.
have -> : rem (h v) (map h s) = map h (rem v s).
  by elim: (s) => //= u t ->; rewrite inj_eq //; case: ifP.
by rewrite IH ?rem_uniq // size_rem // En.
Qed.
