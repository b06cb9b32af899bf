(* The paper's integrals over arrival times, as finite sums.                  *)
(*                                                                            *)
(* Shuffle m numbered markers in among the vertices of S. Then                *)
(*   marked m S u == the probability that the markers come in order and that  *)
(*                   u is present and unmatched at the first of them          *)
(* This is the m-fold integral, over time, of the probability that u is       *)
(* present and unmatched. marked_expand is equations (2) to (5) of the paper  *)
(* all at once, and it is exact.                                              *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law Shuffle Process Subsets.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sums.
Context {R : realFieldType} {V : finType}.
Implicit Types S T : {set V}.

Lemma exchange_setD1 S (F : V -> V -> R) :
  \sum_(i in S) \sum_(j in S :\ i) F i j = \sum_(j in S) \sum_(i in S :\ j) F i j.
Proof.
rewrite (exchange_big_dep (mem S)) /= => [|i j _ /setD1P[] //].
by apply: eq_bigr => j jS; apply: eq_bigl => i; rewrite !inE jS andbT andbC eq_sym.
Qed.

Lemma sum_subsetsD1 S (F : {set V} -> R) :
  \sum_(i in S) \sum_(T : {set V} | T \subset S :\ i) F T =
  \sum_(T : {set V} | T \subset S) (#|S| - #|T|)%:R * F T.
Proof.
rewrite (exchange_big_dep (fun T => T \subset S)) /= => [|i T _ /subsetD1P[] //].
apply: eq_bigr => T TS; rewrite mulr_natl -[in #|T|](setIidPr TS) -cardsD -sumr_const.
by apply: eq_bigl => i; rewrite subsetD1 TS inE andbC.
Qed.

(* The probability that m markers come in order among n vertices, and that a  *)
(* given set of k vertices is what precedes them.                             *)
Definition marker_weight m n k : R :=
  (k`! * (n - k)`! * 'C((n - k + m).-1, n - k))%:R / (n + m)`!%:R.

Lemma marker_weight0 n k : (k <= n)%N -> marker_weight 0 n k = (k == n)%:R.
Proof.
rewrite leq_eqVlt /marker_weight !addn0 => /predU1P[->|kn].
  by rewrite subnn eqxx !muln1 divff ?fact_neq0.
by rewrite bin_small ?ltn_predL ?subn_gt0 // muln0 mul0r ltn_eqF.
Qed.

Lemma marker_weight1 n k : (k <= n)%N ->
  marker_weight 1 n k = (n.+1 * 'C(n, k))%:R^-1.
Proof.
move=> kn; rewrite /marker_weight !addn1 binn muln1 factS -(bin_fact kn) mulnA.
rewrite [in X in _ / X]natrM invfM mulrCA divff ?mulr1 //.
by rewrite natrM mulf_neq0 ?fact_neq0.
Qed.

Lemma marker_weightS m n k : (k <= n)%N ->
  (n + m).+1%:R * marker_weight m.+1 n k =
  marker_weight m n k + (n - k)%:R * marker_weight m.+1 n.-1 k.
Proof.
move=> /subnK<-; move: (n - k)%N => d; rewrite /marker_weight !addnK !addnS factS.
rewrite [in X in _ / X]natrM invfM mulrCA mulVKf ?succ_neq0 //=.
case: d => [|d]; first by rewrite mul0r addr0 !bin0.
rewrite !addSn /= addnK binS (factS d).
by move: _^-1 k`! d`! 'C(_, d) 'C(_, d.+1) => a b c e h; ring.
Qed.

End Sums.

Section Markers.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Implicit Types S T : {set V}.
Local Notation w := (pruned survival x).
Local Notation free := (free survival x).

Definition marked m S u :=
  \sum_(T : {set V} | T \subset S) marker_weight m #|S| #|T| * free T u.

Lemma marked_absent m S u : marked m (S :\ u) u = 0.
Proof. by apply: big1 => T /subsetD1P[_ uT]; rewrite free_absent ?mulr0. Qed.

Lemma marked0 S u : marked 0 S u = free S u.
Proof.
rewrite /marked (bigD1 S) //= marker_weight0 // eqxx mul1r big1 ?addr0 //.
move=> T /andP[TS neq]; rewrite marker_weight0 ?subset_leq_card //.
by rewrite (subset_leqif_cards TS).2 (negPf neq) mul0r.
Qed.

(* The last of all is the last marker or a vertex. *)
Lemma marked_last m S u :
  (#|S| + m).+1%:R * marked m.+1 S u =
  marked m S u + \sum_(i in S) marked m.+1 (S :\ i) u.
Proof.
under eq_bigr => i iS do rewrite /marked -[#|S :\ i|]/(#|S :\ i|.+1.-1) -cardD1_in //.
rewrite sum_subsetsD1 -big_split mulr_sumr; apply: eq_bigr => T TS /=.
by rewrite mulrA marker_weightS ?subset_leq_card // mulrDl -mulrA.
Qed.

Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).

Lemma marked_ge0 m S u : 0 <= marked m S u.
Proof.
apply: sumr_ge0 => T _; apply: mulr_ge0; last exact: free_ge0.
by apply: divr_ge0; apply: ler0n.
Qed.

Lemma selects_marked S v u :
  v \in S -> selects survival x S v u = w v u * marked 1 (S :\ v) u.
Proof.
elim/setD1_ind: S => S IH vS; apply: (mulfI (succ_neq0 R #|S :\ v|)).
rewrite -[in LHS]cardD1_in // selects_rec // mulrCA -[#|_|]addn0 marked_last.
rewrite marked0 [RHS]mulrDr [X in _ = _ + X]mulr_sumr; congr (_ + _).
apply: eq_bigr => i /setD1P[iv iS].
by rewrite IH 1?setD1C // !inE eq_sym iv.
Qed.

Lemma Pr_edge_marked u v : Pr (process survival x) (has_edge u v) =
  w u v * (marked 1 (setT :\ v) u + marked 1 (setT :\ u) v).
Proof.
rewrite process_after Pr_has_edge // !selects_marked ?inE //.
by rewrite (pruned_sym _ x_ok v) mulrDr.
Qed.

(* The markers are in order, and u was matched before the first of them. *)
Let taken m S u :=
  \sum_(i in S :\ u) w u i * (marked m (S :\ u) i + marked m (S :\ i) u).

Let taken_last m S u : u \in S ->
  (#|S| + m)%:R * taken m.+1 S u =
  taken m S u + \sum_(j in S :\ u) taken m.+1 (S :\ j) u.
Proof.
move=> uS; under [X in _ + X]eq_bigr => j _ do rewrite /taken [S :\ j :\ u]setD1C.
rewrite exchange_setD1 -big_split mulr_sumr; apply: eq_bigr => i iSu /=.
have /setD1P[iu iS] := iSu; have uSi : u \in S :\ i by rewrite !inE eq_sym iu.
rewrite -mulr_sumr -[RHS]mulrDr [LHS]mulrCA; congr (_ * _); rewrite [LHS]mulrDr.
rewrite {1}(cardD1_in uS) (cardD1_in iS) !addSn !marked_last.
rewrite (big_setD1 i iSu) (big_setD1 u uSi) /= !marked_absent !add0r addrACA.
rewrite [S :\ i :\ u]setD1C -big_split; congr (_ + _).
by apply: eq_bigr => j _; rewrite [S :\ j :\ i]setD1C.
Qed.

Lemma marked_expand m S u : u \in S ->
  marked m S u = m.+1`!%:R^-1 -
    \sum_(i in S :\ u) w u i * (marked m.+1 (S :\ u) i + marked m.+1 (S :\ i) u).
Proof.
rewrite -/(taken m.+1 S u) => uS; apply: (canRL (addrK _)).
elim/setD1_ind: S m uS => S IH m uS.
have smaller k : \sum_(j in S :\ u) marked k (S :\ j) u +
    \sum_(j in S :\ u) taken k.+1 (S :\ j) u = #|S :\ u|%:R / k.+1`!%:R.
  rewrite -big_split mulr_natl -sumr_const; apply: eq_bigr => j /setD1P[ju jS] /=.
  by rewrite IH // !inE eq_sym ju.
have positive k : (#|S| + k)%:R != 0 :> R by rewrite (cardD1_in uS) succ_neq0.
elim: m => [|m IHm].
  apply: (mulfI (positive 0%N)).
  rewrite [LHS]mulrDr (taken_last 0 uS) addn0 marked0 free_rec //.
  rewrite [in RHS](cardD1_in uS) mulrS mulrDl -(smaller 0%N) invr1 mul1r !addrA.
  congr (_ + _); rewrite -!addrA -sumrN -!big_split; congr (_ + _).
  by apply: eq_bigr => i _ /=; rewrite !marked0; ring.
apply: (mulfI (positive m.+1)).
rewrite [LHS]mulrDr (taken_last m.+1 uS) addnS marked_last (big_setD1 u uS) /=.
rewrite marked_absent add0r addrACA IHm smaller (cardD1_in uS) addSnnS -addnS natrD.
rewrite (factS m.+1) natrM.
move: m.+2%:R m.+1`!%:R (succ_neq0 R m.+1) (fact_neq0 R m.+1).
by move=> a b a0 b0; field; rewrite a0 b0.
Qed.

(* The second formula that the subsets engine evaluates. *)
Lemma selects_sum v u : selects survival x setT v u =
  w v u * \sum_(S : {set V} | v \notin S) free S u / (#|V| * 'C(#|V|.-1, #|S|))%:R.
Proof.
rewrite selects_marked ?inE // -cardsT (cardD1_in (in_setT v)) /=; congr (_ * _).
apply: eq_big => [S|S sub]; first by rewrite subsetD1 subsetT.
by rewrite marker_weight1 ?subset_leq_card // mulrC.
Qed.

End Markers.
