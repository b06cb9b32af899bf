(* Lemmas 13, 15 and 18, and Theorem 14.                                      *)
(*                                                                            *)
(*  excess e t == the part of the value t above the threshold of e            *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel PriceModel.
From Rcrs Require Import Law Independence Market Reduction Orders Relaxation Search.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Price.
Context {R : realFieldType} {V E : finType}.
Variables (ends : E -> V * V) (laws : E -> law R R) (costs tau : E -> R).
Local Notation G := (price_of_information ends laws costs).
Local Notation L := (kappa_atoms G tau).
Local Notation kappa := (kappa tau).

Definition excess e t := Num.max (t - tau e) 0.

Lemma kappa_excess e t : t = kappa e t + excess e t.
Proof.
rewrite /kappa /excess; have [le|/ltW le] := lerP t (tau e).
  by rewrite max_r ?subr_le0 // addr0.
by rewrite max_l ?subr_ge0 // addrC subrK.
Qed.

Lemma kappa_atoms_uniq : uniq (listed L).
Proof.
apply: allpairs_uniq_dep => [|e _|[e k] [e' k'] _ _ [-> ->]] //; first exact: enum_uniq.
exact: undup_uniq.
Qed.

Lemma mem_kappa_atoms e k :
  ((e, k) \in listed L) = (0 < k) && (k \in map (kappa e) (unzip2 (laws e))).
Proof.
rewrite -(mem_filter (fun k => 0 < k)) -mem_undup -/(levels G tau e).
by apply/allpairsPdep/idP => [[e' [k' [_ ? [-> ->]]]] //|?]; exists e, k;
  rewrite mem_enum.
Qed.

Lemma threshold_stops v order w e : descending L (atoms_at G L v) order ->
  w e \in unzip2 (laws e) -> tau e <= w e -> asks L w order e ->
  omap (edge_of L) (first_realised L w order) = Some e.
Proof.
move=> down listed reached asked; have capped : kappa e (w e) = tau e by apply: min_r.
have below k : (e, k) \in atoms_at G L v -> [&& touches G v e, 0 < k & k <= tau e].
  rewrite mem_filter mem_kappa_atoms => /and3P[-> -> /mapP[t _ ->]].
  by rewrite le_minl lexx orbT.
rewrite (@stops_at_top _ _ _ _ L _ w order (e, tau e) down) //; last first.
- move=> [e' k] + /= Ee; rewrite Ee => /below/and3P[_ _].
  by rewrite /higher /= xpair_eqE eqxx le_eqVlt.
- by rewrite /realised /= capped.
have /descendingP[_ sub _ _] := down.
case/mapP: asked => -[e' k] /mem_take/sub + /= Ee; rewrite -Ee => /below/and3P[ve k0 le].
by rewrite mem_filter mem_kappa_atoms ve (lt_le_trans k0) // -capped map_f.
Qed.

Hypotheses (G_ok : well_formed G) (tau_ok : thresholds G tau).

Lemma excess_charged : charged G L excess.
Proof.
split=> [e|[e k] t /eqP/= <-|v order w e down /forallP ok asked some].
- by rewrite -expectationE; apply: tau_ok.
- exact: kappa_excess.
apply: threshold_stops down (ok e) _ asked; apply: contraNle some => /ltW le.
by rewrite /excess max_r ?subr_le0.
Qed.

Lemma queries_blind P e (w w' : E -> R) : (forall e', e' != e -> w e' = w' e') ->
  (e \in queries w P) = (e \in queries w' P).
Proof.
move=> same; elim: P => //= e' next IH; rewrite !inE eq_sym.
by case: eqP => //= /eqP/same->.
Qed.

Lemma policy_utility_le P : policy_utility G P <= kappa_optimum G tau.
Proof.
rewrite /policy_utility /kappa_optimum !expectationE meanB ler_subl_addr.
have -> : mean (world G) (fun w => \sum_(e in queries w P) cost G e) =
          mean (world G) (fun w => \sum_e (e \in queries w P)%:R * excess e (w e)).
  under eq_mean do rewrite big_mkcond; rewrite !mean_sum; apply: eq_bigr => e _.
  rewrite (mean_blind G_ok _ (@queries_blind P e)) -(expectationE (chance G e)) tau_ok.
  by apply: eq_mean => w; rewrite mulr_natl mulrb.
rewrite -meanD; apply: ler_mean (always_world G_ok) _ => w _.
set weight := fun e => if _ then _ else _; have [matches <-] := best_matchingP G weight.
move: (best_matching _ _) matches => M matches; rewrite -big_mkcond /=.
under eq_bigr => e _ do rewrite (kappa_excess e (w e)).
rewrite big_split ler_add //=; first by rewrite -big_filter heaviest_ge ?matching_filter.
rewrite big_mkcond big_uniq ?(matching_uniq matches) // big_mkcond; apply: ler_sum => e _.
by rewrite mulr_natl mulrb; do 2!case: ifP => _; rewrite // le_maxr lexx orbT.
Qed.

Lemma policies_le_lp :
  exists2 x, feasible G L x & forall P, policy_utility G P <= lp_value L x.
Proof.
have [[e k] [e' k'] _ _ t /= <- /eqP<- /eqP<- //|e t drawn|x ok enough] :=
  marginals_feasible (L := L) G_ok (weight := kappa); last first.
  exists x => // P; apply: le_trans (policy_utility_le P) _.
  by rewrite /kappa_optimum expectationE.
have ge0 (s : seq (E * R)) : {subset s <= listed L} ->
    0 <= \sum_(a <- s | a.1 == e) (kappa a.1 t == a.2)%:R * a.2.
  move=> sub; rewrite big_seq_cond sumr_ge0 // => -[e' k] /andP[/sub + _].
  by rewrite mem_kappa_atoms => /andP[/ltW k0 _]; rewrite mulr_ge0 ?ler0n.
have [pos|/le_trans] := ltrP 0 (kappa e t); last by apply; apply: ge0.
rewrite /edge_total (big_rem (e, kappa e t)) ?mem_kappa_atoms ?pos ?map_f //.
by rewrite /= !eqxx mul1r ler_addl ge0 // => a /mem_rem.
Qed.

Lemma price_earns x orders s c : feasible G L x -> follows G L x orders ->
  guarantees (instance_of G L x) c s ->
  c * lp_value L x <= performance G (search G L orders) s.
Proof.
move=> [x0 _] plan.
apply: (search_earns G_ok kappa_atoms_uniq plan excess_charged) => -[e k] aL.
by rewrite mulr_ge0 ?x0 //; move: aL; rewrite mem_kappa_atoms => /andP[/ltW].
Qed.

Lemma price_reduction x orders : feasible G L x ->
  (forall P, policy_utility G P <= lp_value L x) -> follows G L x orders ->
  price_reduces G tau x (search G L orders).
Proof.
move=> x_ok enough plan; have sound :=
  search_sound G_ok kappa_atoms_uniq plan excess_charged.
split=> [|s c c0 ok]; first exact: picks_instance sound.
split=> [w|P].
  apply: (always_algorithm G ok.1 (rule := fun t q => all (mem q) t)) => //.
    move=> t q t' q' /allP tq /allP tq'; apply/allP => e.
    by rewrite /= !mem_cat => /orP[/tq|/tq'] /= ->; rewrite ?orbT.
  by move=> *; apply: (always_search G_ok plan) => *; apply/allP/scan_queries_pick.
exact: le_trans (ler_wpmul2l c0 (enough P)) (price_earns x_ok plan ok).
Qed.

End Price.
