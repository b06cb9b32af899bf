(* Lemma 2 for any scheme: with_dummies selects the real edges of a run on the padded instance.            *)
(*                                                                                                         *)
(*  finish x now g == the mean of g on the selected edges, once the absent vertices of now have arrived in *)
(*                    uniform order                                                                        *)
(*    real_part st == the real arrivals and the real edges of the padded state st                          *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel DummiesModel Law Shuffle Process Padding Online Play.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Finish.
Context {R : realFieldType} {V : finType} (s : scheme R V) (x : V -> V -> R).
Implicit Types (st : state V) (now : memory s * state V).

Definition finish now g :=
  mean (shuffle (absent now.2)) (fun o => mean (in_turn (turn x) now o) (fun last => g (selected last.2))).

Lemma absent_uniq st : uniq (absent st).
Proof. exact/filter_uniq/enum_uniq. Qed.

Lemma mem_absent st v : (v \in absent st) = (v \notin arrived st).
Proof. by rewrite mem_filter mem_enum andbT. Qed.

Lemma absent_next st st' v : arrived st' = v :: arrived st -> absent st' = rem v (absent st).
Proof.
rewrite rem_filter ?absent_uniq // -filter_predI /absent => ->.
by apply: eq_filter => u; rewrite /= inE negb_or.
Qed.

Lemma finish_start g : mean (play s x) g = finish (blank s, State [::] [::]) g.
Proof. by rewrite mean_play /finish /absent filter_predT. Qed.

Lemma finish_next now g : (size (absent now.2))%:R * finish now g =
  \sum_(v <- absent now.2) mean (turn x now v) (finish^~ g).
Proof.
rewrite shuffle_first ?absent_uniq //; apply: eq_bigr => v _; under eq_mean do rewrite mean_in_turn_cons.
rewrite exchange_mean !mean_turn; apply: eq_mean => active; apply: eq_mean => answer.
by rewrite /finish [in RHS](@absent_next now.2 _ v).
Qed.
End Finish.

Section Simulation.
Context {R : realFieldType} {V : finType}.
Local Notation W := [finType of V + V].
Variables (x : V -> V -> R) (s : scheme R W).
Hypotheses (x_ok : instance x) (s_ok : proper s).
Local Notation y := (padded x).
Local Notation is_dummy := (predC (@is_real V)).
Local Notation outer := (with_dummies x s).
Implicit Types (st : state W) (now : memory s * state W) (g : seq (V * V) -> R).

Let reals st := pmap (fun a : W => if a is inl u then Some u else None) (arrived st).
Definition real_part st := State (reals st) (real_edges (selected st)).
Let keeps st st' :=
  [&& uniq (arrived st'), reals st' == reals st & real_edges (selected st') == real_edges (selected st)].

Let realsE st : filter (@is_real V) (arrived st) = map inl (reals st).
Proof. by rewrite /reals; elim: (arrived st) => //= -[u|d] rest ->. Qed.

Let sum_absent st (F : W -> R) :
  \sum_(a <- absent st | is_real a) F a = \sum_(v <- absent (real_part st)) F (inl v).
Proof.
rewrite big_filter_cond big_filter !big_enum_cond big_sumType /= [X in _ + X]big_pred0 ?addr0 => [|d];
  last exact: andbF.
apply: eq_bigl => v; rewrite andbT -(@mem_map _ W inl) => [|a b [] //].
by rewrite -realsE mem_filter.
Qed.

Let always_dummy now d : uniq (arrived now.2) -> d \in filter is_dummy (absent now.2) ->
  always (turn y now d) (fun later => keeps now.2 later.2 && (absent later.2 == rem d (absent now.2))).
Proof.
move=> distinct; rewrite mem_filter mem_absent; case: d => // d /= new.
apply: always_bind (always_active (padded_instance x_ok) _ distinct) _ => active _.
apply: always_map (s_ok _ _ _) _ => answer _; rewrite [absent _](@absent_next _ now.2 _ (inr d)) // eqxx.
by rewrite /keeps /= new distinct eqxx; case: active => [[u|e]|] /=; try case: ifP; rewrite /= ?eqxx.
Qed.

Lemma always_dummies_first k now : uniq (arrived now.2) ->
  always (dummies_first x k now) (fun later => keeps now.2 later.2).
Proof.
elim: k now => [|k IH] now distinct; first by apply: always_surely; rewrite /keeps distinct !eqxx.
apply: always_bind (always_at_most_one _ _) _ => [d||[d d_absent|_]]; first by rewrite invr_ge0 ler0n.
- rewrite big_const_seq count_predT iter_addr_0 [X in _ *+ X]size_filter.
  have [->|some] := posnP (size (absent now.2)); first by rewrite invr0 mul0rn ler01.
  by rewrite -[X in X <= _]mulr_natl ler_pdivr_mulr ?ltr0n // mul1r ler_nat count_size.
- apply: always_bind (always_dummy distinct d_absent) _ => later /andP[/and3P[/IH + /eqP same /eqP same'] _].
  by rewrite /keeps same same'.
by apply: always_surely; rewrite /keeps distinct !eqxx.
Qed.

(* Unfolding the scheme by simplification makes each Qed slow. *)
Let replyE run v real : reply outer run v real =
  if uniq (arrived run.2) then
    draw now <- dummies_first x #|W| run;
    draw active <- padded_edge x now.2 (inl v) (omap inl real);
    draw answer <- reply s now.1 (inl v) active;
    surely (answer.1 && oapp (fun u => inl u \notin matched (selected now.2)) false real,
            (answer.2, settle now.2 (inl v) active answer.1))
  else surely (false, run).
Proof. by []. Qed.

Lemma with_dummies_proper : proper outer.
Proof.
move=> run v real; rewrite replyE; case: ifP => [distinct|_]; last exact: always_surely.
apply: always_bind (always_dummies_first _ distinct) _ => now /andP[still _].
apply: (always_bind (P := predT)) => [|active _]; last exact: always_map (s_ok _ _ _) _.
by case: real => [u|]; [apply: always_surely | apply: sub_always (always_dummy_edge x_ok _ still) _].
Qed.

Lemma mean_outer_turn run v G : uniq (arrived run.2) ->
  mean (@turn _ _ outer x (run, real_part run.2) v) G =
  mean (dummies_first x #|W| run)
    (fun now => mean (turn y now (inl v)) (fun later => G (later, real_part later.2))).
Proof.
move=> distinct; rewrite mean_turn; under eq_mean do rewrite replyE [uniq _]distinct mean_bind.
rewrite exchange_mean; apply: (eq_mean_on (always_dummies_first _ distinct)) =>
  now /and3P[still /eqP Ea /eqP Es].
rewrite [RHS]mean_turn -(mean_real_first x_ok _ _ still).
set inner := (X in _ = mean _ X); set shown := (X in mean _ X = _); rewrite realsE Ea.
suff same real : shown real = inner (omap inl real).
  by rewrite !mean_at_most_one big_map same; under eq_bigr do rewrite same.
rewrite [LHS]mean_bind; case: real => [u|].
  rewrite /inner !mean_surely mean_map; apply: eq_mean => answer; congr (G (_, _)).
  rewrite /real_part /settle /= -Ea -Es; congr State.
  case: answer.1 => //=; have [//|free] := boolP (inl u \in _); rewrite ifT //.
  by apply: contra free => taken; apply/(mem_subseq (real_edges_matched _))/map_f.
apply: (eq_mean_on (always_dummy_edge x_ok _ still)) => active dummy; rewrite mean_map.
apply: eq_mean => answer; congr (G (_, _)); rewrite /real_part /settle /= -Ea -Es; congr State.
by case: active dummy => // -[u|d]; rewrite mem_filter //; case: ifP.
Qed.

(* Whichever dummies come first, the next real vertex is uniform among the absent ones. *)
Lemma finish_dummies_first k now h :
  uniq (arrived now.2) -> (size (absent now.2) <= k)%N ->
  (size (absent (real_part now.2)))%:R * finish y now h = mean (dummies_first x k now)
    (fun later => \sum_(v <- absent (real_part now.2)) mean (turn y later (inl v)) (finish y ^~ h)).
Proof.
have count_real st : (size (absent (real_part st)))%:R = \sum_(a <- absent st | is_real a) 1 :> R.
  by rewrite sum_absent -sum1_size natr_sum.
elim: k now => [|k IH] now distinct few.
  by move: few; rewrite leqn0 mean_surely count_real -(sum_absent _ (fun a => mean (turn y now a) _)) =>
    /nilP->; rewrite !big_nil mul0r.
rewrite mean_bind mean_at_most_one mean_surely -(sum_absent _ (fun a => mean (turn y now a) _)).
set r := _%:R; set n := (size (absent now.2))%:R; set real := \sum_(a <- _ | is_real a) _.
rewrite (eq_big_seq (fun d => n^-1 * (r * mean (turn y now d) (finish y ^~ h) - real))) => [|d d_absent];
  last first.
  congr (_ * (_ - _)); rewrite mean_bind -meanZ; apply: (eq_mean_on (always_dummy distinct d_absent)).
  move=> later /andP[/and3P[still /eqP same _] /eqP fewer].
  have Er : absent (real_part now.2) = absent (real_part later.2) by rewrite /absent /= same.
  rewrite /r Er IH // fewer size_rem; first by case: size few.
  by move: d_absent; rewrite mem_filter => /andP[].
have [/size0nil none|some] := posnP (size (absent now.2));
  first by rewrite /r /real count_real none !big_nil mul0r addr0.
have n0 : n != 0 by rewrite pnatr_eq0 -lt0n.
have := finish_next y now h; rewrite (bigID (@is_real V)) /= -/n -/real => /(canRL (mulKf n0))->.
rewrite -mulr_sumr sumrB -mulr_sumr !big_filter; move: (\sum_(_ <- _ | _) mean _ _) => dummy.
have -> : \sum_(a <- absent now.2 | is_dummy a) real = (n - r) * real.
  by rewrite /r count_real /n -sum1_size natr_sum [X in X - _](bigID (@is_real V)) /= addrC addKr mulr_suml
    mul1r.
by field.
Qed.

Lemma finish_no_reals now g : uniq (arrived now.2) -> absent (real_part now.2) = [::] ->
  finish y now (g \o real_edges) = g (real_edges (selected now.2)).
Proof.
move En: (size (absent now.2)) => n; elim: n now En => [|n IH] now En distinct none.
  by rewrite /finish (size0nil En) shuffle_nil mean_surely.
apply: (mulfI (succ_neq0 R n)); rewrite -En finish_next (bigID (@is_real V)) /= sum_absent none big_nil add0r.
rewrite -sum1_size natr_sum mulr_suml [RHS](bigID (@is_real V)) /= sum_absent none big_nil add0r.
rewrite -[LHS]big_filter -[RHS]big_filter; apply: eq_big_seq => d d_absent;
  have ok := always_dummy distinct d_absent.
rewrite mul1r -[RHS](mean_const _ ok);
  apply: (eq_mean_on ok) => later /andP[/and3P[still /eqP same /eqP <-] /eqP fewer].
apply: IH => //; last by rewrite -none /absent /= same.
by rewrite fewer size_rem ?En //; move: d_absent; rewrite mem_filter => /andP[].
Qed.

Lemma finish_outer run g : uniq (arrived run.2) ->
  @finish _ _ outer x (run, real_part run.2) g = finish y run (g \o real_edges).
Proof.
move En: (size (absent (real_part run.2))) => n; elim: n run En => [|n IH] run En distinct.
  by rewrite finish_no_reals ?(size0nil En) // /finish [absent _](size0nil En) shuffle_nil mean_surely.
apply: (mulfI (succ_neq0 R n)); rewrite -En (@finish_next _ _ outer x (run, _)).
rewrite (@finish_dummies_first #|W|) //; last first.
  by rewrite size_filter cardE count_size.
rewrite mean_sum; apply: eq_big_seq => v v_absent; rewrite mean_outer_turn //.
apply: (eq_mean_on (always_dummies_first _ distinct)) => now /and3P[still /eqP same _].
rewrite !mean_turn; apply: eq_mean => active; apply: eq_mean => answer; apply: IH.
  by rewrite (@absent_next _ (real_part run.2) _ v) ?size_rem ?En //= -same.
rewrite /= still andbT; move: v_absent; rewrite mem_absent /= -same; apply: contra => old.
by rewrite mem_pmap; apply/mapP; exists (inl v).
Qed.

Lemma mean_with_dummies g : mean (play outer x) g = mean (play s y) (g \o real_edges).
Proof. by rewrite !finish_start -finish_outer. Qed.

Lemma with_dummies_guarantees c : guarantees y c s -> guarantees x c outer.
Proof.
move=> [_ [_ bound]]; split; first exact: with_dummies_proper.
split=> [|u v]; first exact: play_matching with_dummies_proper.
rewrite Pr_mean mean_with_dummies; under eq_mean do rewrite /= has_edge_real.
by rewrite -Pr_mean; apply: (bound (inl u) (inl v)).
Qed.

End Simulation.
