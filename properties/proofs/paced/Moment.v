(* The run of a schedule on the vertex set U, stopped a time t after the round k began, and the rates at   *)
(* which its probabilities change with t.                                                                  *)
(*                                                                                                         *)
(*       moment k t U == the law of the state at that time                                                 *)
(*       idle k t U u == the probability that u has then arrived and is unmatched                          *)
(*   chosen k t U u v == the probability that uv has then been selected                                    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel PacedModel Law Process Subsets Slope Draws History.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma sort_latest k rounds :
  all (leq^~ k) rounds -> rev (sort leq (k :: rounds)) = k :: rev (sort leq rounds).
Proof.
move=> early; rewrite -rev_rcons; congr rev; apply: (sorted_eq leq_trans anti_leq).
- exact: (sort_sorted leq_total).
- rewrite (sorted_pairwise leq_trans) pairwise_rcons all_sort early -(sorted_pairwise leq_trans).
  exact: (sort_sorted leq_total).
by rewrite perm_sort perm_sym perm_rcons perm_cons perm_sort.
Qed.

Section Moment.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (p : nat -> V -> V -> R) (K : nat).
Implicit Types (U : {set V}) (st : state V) (g : state V -> R).
Local Notation H := (K%:R^-1 : R).

Definition moment k t U := draw rounds <- draws K k t #|U|; history x p (rev (sort leq rounds)) U.

Definition is_idle u st : R := ((u \in arrived st) && (u \notin matched (selected st)))%:R.
Definition is_chosen u v st : R := (has_edge u v (selected st))%:R.
Definition idle k t U u := mean (moment k t U) (is_idle u).
Definition chosen k t U u v := mean (moment k t U) (is_chosen u v).

Lemma moment_start U g : mean (moment 0 0 U) g = g (State [::] [::]).
Proof. by rewrite mean_bind draws_start mean_surely. Qed.

Lemma moment_next k U g : mean (moment k.+1 0 U) g = mean (moment k H U) g.
Proof. by rewrite !mean_bind draws_next. Qed.

Let change k v g st := mean (arrive_in x p k st v) g - g st.

Let changeE k U v g st : within U st -> let next M := g (State (v :: arrived st) M) in
  change k v g st = next (selected st) - g st +
    \sum_(w in U) x v w * p k v w * is_idle w st * (next ((w, v) :: selected st) - next (selected st)).
Proof.
move=> /and3P[_ distinct /allP inside] /=; rewrite /change mean_arrive [LHS]addrAC; congr (_ + _).
rewrite big_uniq // big_mkcond [RHS]big_mkcond; apply: eq_bigr => w _; rewrite /is_idle /pruned mulr1.
by case: ifP => [/inside/= ->|_] //; rewrite mulr0 mul0r if_same.
Qed.

Let absent_unmatched U v st : within (U :\ v) st -> v \in matched (selected st) = false.
Proof. by move=> ok; apply: contraNF (within_absent ok); case/andP: ok => /and3P[_ _ /allP] + _; apply. Qed.

Let own_idle k U u st : within (U :\ u) st ->
  change k u (is_idle u) st = 1 - \sum_(w in U :\ u) x u w * p k u w * is_idle w st.
Proof.
move=> ok; rewrite (changeE _ _ _ ok) -sumrN {1 2}/is_idle /= mem_head (negPf (within_absent ok)).
rewrite (absent_unmatched ok) subr0; congr (_ + _); apply: eq_bigr => w _.
by rewrite {2 3}/is_idle /= matched_cons !inE eqxx orbT (absent_unmatched ok) /=; ring.
Qed.

Let other_idle k U u v st : within U st -> u \in U -> u != v ->
  change k v (is_idle u) st = - (x v u * p k v u) * is_idle u st.
Proof.
move=> ok uU /negPf uv; rewrite (changeE _ _ _ ok) (bigD1 u) //= big1 => [|w /andP[_ /negPf wu]].
  rewrite /is_idle /= matched_cons !inE uv eqxx andbF /=.
  by case: (_ && _) => /=; ring.
by rewrite /is_idle /= matched_cons !inE uv (eq_sym u) wu subrr mulr0.
Qed.

Let own_chosen k U u v st : within (U :\ v) st -> u \in U :\ v ->
  change k v (is_chosen u v) st = x v u * p k v u * is_idle u st.
Proof.
move=> ok uU; have /setD1P[/negPf uv _] := uU.
have new : has_edge u v (selected st) = false.
  by apply/negP => /orP[] /mem_matched; rewrite (absent_unmatched ok) ?andbF.
rewrite (changeE _ _ _ ok) (bigD1 u) //= big1 => [|w /andP[_ /negPf wu]].
  by rewrite /is_chosen /= new /has_edge mem_head /=; ring.
by rewrite /is_chosen /has_edge /= !in_cons !xpair_eqE uv (eq_sym u) wu andbF subrr mulr0.
Qed.

Let other_chosen k U u v y st : within U st -> y != u -> y != v -> change k y (is_chosen u v) st = 0.
Proof.
move=> ok /negPf yu /negPf yv; rewrite (changeE _ _ _ ok) /= subrr add0r big1 // => w _.
by rewrite /is_chosen /has_edge /= !in_cons !xpair_eqE !(eq_sym _ y) yu yv !andbF subrr mulr0.
Qed.

Hypotheses (x_ok : instance x) (p_ok : schedule p).

Lemma moment_end u v : (0 < K)%N -> Pr (play (scheduled K p) x) (has_edge u v) = chosen K 0 setT u v.
Proof. by move=> K0; rewrite Pr_mean mean_scheduled // [RHS]mean_bind draws_end // cardsT. Qed.

Variable k : nat.
Hypothesis kK : (k < K)%N.
Let K_gt0 : (0 < K)%N := leq_ltn_trans (leq0n k) kK.

Lemma always_moment t U : 0 <= t <= H -> always (moment k t U) (within U).
Proof.
move=> range; apply: always_bind (always_draws K_gt0 _ kK range) _ => rounds /andP[few _].
by apply: always_history; rewrite // size_rev size_sort.
Qed.

Lemma idle_range t U u : 0 <= t <= H -> 0 <= idle k t U u <= 1.
Proof.
move=> /(always_moment U) ok; rewrite (mean_ge0 ok) => [|st]; last exact: ler0n.
by rewrite -(mean_const 1 ok) (ler_mean ok) // => st _; rewrite lern1 leq_b1.
Qed.

(* Each vertex arrives at the rate 1, and until then the run is the run without it. *)
Lemma slope_moment U g : slope H (fun t => mean (moment k t U) g)
  (fun t => \sum_(v in U) mean (moment k t (U :\ v)) (change k v g)).
Proof.
pose f rounds := mean (history x p (rev (sort leq rounds)) U) g.
apply: (eq_slope (@slope_draws _ K k #|U| f _)) => [a b|t _|t range]; last first.
- under eq_bigr => v vU do rewrite mean_bind -[#|U :\ v|]succnK -(cardD1_in vU).
  have [/cards0_eq->|some] := posnP #|U|; first by rewrite big_set0 cards0 mul0r.
  rewrite -mean_sum -meanZ; apply: (eq_mean_on (always_draws K_gt0 _ kK range)) => rounds /andP[few early].
  rewrite mulrBr /f sort_latest // mean_history history_absent; last first.
    by rewrite size_rev size_sort -(prednK some).
  by rewrite -sumrB; apply: eq_bigr => v _; rewrite meanB.
- exact: mean_bind.
by rewrite /f => /(perm_sortP leq_total leq_trans anti_leq)->.
Qed.

Definition idle_ends t U u v := idle k t (U :\ v) u + idle k t (U :\ u) v.

Lemma slope_idle U u : u \in U -> slope H (fun t => idle k t U u)
  (fun t => 1 - \sum_(w in U :\ u) x u w * (p k u w * idle_ends t U u w)).
Proof.
move=> uU; apply: (eq_slope (slope_moment U (is_idle u))) => // t /always_moment ok.
rewrite [RHS](big_setD1 u) //= (eq_mean_on (ok _) (@own_idle k U u)) meanB (mean_const _ (ok _)) mean_sum.
rewrite -addrA -!sumrN -big_split; congr (_ + _); apply: eq_bigr => w /setD1P[wu _] /=.
have uUw : u \in U :\ w by rewrite !inE eq_sym wu.
rewrite eq_sym in wu; rewrite (eq_mean_on (ok _) (fun st st_ok => other_idle k st_ok uUw wu)) !meanZ.
by rewrite (x_sym x_ok w) (p_ok k w u).1 /idle_ends /idle; ring.
Qed.

Lemma slope_chosen U u v : u \in U -> v \in U -> u != v ->
  slope H (fun t => chosen k t U u v) (fun t => x u v * (p k u v * idle_ends t U u v)).
Proof.
move=> uU vU uv; apply: (eq_slope (slope_moment U (is_chosen u v))) => // t /always_moment ok.
have uUv : u \in U :\ v by rewrite !inE uv.
have vUu : v \in U :\ u by rewrite !inE eq_sym uv.
rewrite (big_setD1 v) // (big_setD1 u) //= big1 => [|y /setD1P[yu /setD1P[yv _]]]; last first.
  by rewrite (eq_mean_on (ok _) (fun st st_ok => other_chosen k st_ok yu yv)) mean0.
rewrite (eq_mean_on (ok _) (fun st st_ok => own_chosen k st_ok uUv)).
rewrite (eq_mean_on (h := fun st => x u v * p k u v * is_idle v st) (ok (U :\ u))) => [|st st_ok].
  by rewrite !meanZ (x_sym x_ok v) (p_ok k v u).1 /idle_ends /idle; ring.
rewrite -(own_chosen k st_ok vUu) /change /is_chosen /has_edge orbC.
by congr (_ - _); apply: eq_mean => st'; rewrite orbC.
Qed.

End Moment.
