(* The sampler that follows orders of atoms is sound (Lemmas 11, 12 and 17).  *)
(*                                                                            *)
(*  asks w order e == the scan of order reaches an atom of the edge e         *)
(*  charged excess == the part excess of each value, above the worth of its   *)
(*                    atom, pays for the queries                              *)
(*      credit v e == the mean worth that the orders of v draw from e         *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel Law Market Reduction.
From Rcrs Require Import Orders Relaxation.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Scan.
Context {R : realFieldType} {E : finType} {T A : eqType} (L : atoms R E T A).
Local Notation edge := (edge_of L).
Local Notation tried := (tried L).

Definition asks w order e := e \in map edge (tried w order).

Lemma tried_cons w a order :
  tried w (a :: order) = a :: (if realised L w a then [::] else tried w order).
Proof. by rewrite /tried /=; case: ifP; rewrite ?take0. Qed.

Lemma asks_blind order e w w' :
  (forall e', e' != e -> w e' = w' e') -> asks w order e = asks w' order e.
Proof.
rewrite /asks => same; elim: order => // a order IH; rewrite !tried_cons /= !inE eq_sym.
by case: eqP => //= /eqP/same Ea; rewrite /realised Ea; case: ifP.
Qed.

Lemma tried_realised w order :
  filter (realised L w) (tried w order) = seq_of_opt (first_realised L w order).
Proof.
elim: order => // a order IH; rewrite tried_cons first_realised_cons /=.
by case: (realised L w a).
Qed.

Lemma first_tried w order a : (first_realised L w order == Some a) =
  realised L w a && (a \in tried w order).
Proof.
by rewrite -mem_filter tried_realised; case: (first_realised _ _ _) => // b;
  rewrite inE eq_sym.
Qed.

(* A descending order that reaches an edge stops at its top atom, if          *)
(* realised.                                                                  *)
Lemma stops_at_top S w order top : descending L S order -> top \in S ->
  realised L w top ->
  {in S, forall a, edge a = edge top -> (a == top) || higher L top a} ->
  asks w order (edge top) -> first_realised L w order = Some top.
Proof.
move=> /descendingP[_ sub up sorted] topS real is_top /mapP[a a_tried /esym Ea].
have ao := mem_take a_tried; apply/eqP; rewrite first_tried real.
have /predU1P[<- //|above] := is_top a (sub a ao) Ea.
move: sorted (up a top ao topS above);
  rewrite -{1 2}(cat_take_drop (find (realised L w) order).+1 order).
rewrite pairwise_cat mem_cat => /andP[/allrelP later _] /orP[//|/(later _ _ a_tried)].
by rewrite above.
Qed.

Lemma scan_queries_pick willing w order :
  {subset filter willing (seq_of_opt (scan L willing w order).1) <=
    (scan L willing w order).2}.
Proof.
move=> e; rewrite /= mem_undup !mem_filter; case: (willing e) => //=.
case: (first_realised L w order) (first_tried w order) => // a /(_ a).
by rewrite eqxx inE => /esym/andP[_ a_tried] /eqP->; apply: map_f.
Qed.

End Scan.

Section Search.
Context {R : realFieldType} {V E : finType} {T A : eqType}.
Variables (G : market R V E T) (L : atoms R E T A) (x : A -> R) (orders : V ->
  law R (seq A)).
Hypotheses (G_ok : well_formed G) (L_uniq : uniq (listed L)).
Hypothesis plan : follows G L x orders.
Local Notation edge := (edge_of L).
Local Notation search := (search G L orders).
Implicit Types batch willing : pred E.

Lemma always_search w v batch willing (P : pred (option E * seq E)) :
  (forall seen order, (forall e, willing e -> seen e = w e) ->
     descending L (atoms_at G L v) order -> P (scan L willing seen order)) ->
  always (search w v batch willing) P.
Proof.
move=> ok; apply: always_bind (plan v).1 _ => order down.
apply: always_map (always_redraw G_ok _ _) _ => seen /forallP kept.
by apply: ok => // e /(implyP (kept e))/eqP.
Qed.

Lemma mean_search v batch (willing : pred E) g :
  (forall w w' found, (forall e, willing e -> w' e = w e) -> g w found = g w' found) ->
  mean (world G) (fun w => mean (search w v batch willing) (g w)) =
  mean (orders v) (fun order => mean (world G) (fun w => g w (scan L willing w order))).
Proof.
move=> local; under eq_mean do rewrite mean_bind.
rewrite exchange_mean; apply: eq_mean => order; under eq_mean do rewrite mean_map.
by rewrite mean_redraw // => w seen; apply: local.
Qed.

Lemma total_comes_first v e (h : A -> R) : touches G v e ->
  edge_total L (fun a => comes_first G L (orders v) a * h a) e =
  mean (orders v) (payoff G L predT (fun a => h a * (edge a == e)%:R)).
Proof.
move=> ve; rewrite (edge_total_at _ _ ve) -(sum_comes_first _ _ _
  (plan v).1) ?filter_uniq //.
by apply: eq_bigr => a _; rewrite mulrA.
Qed.

Lemma search_picks v batch willing e : touches G v e ->
  mean (world G) (fun w => mean (search w v batch willing)
                                (fun found => (found.1 == Some e)%:R))
  = edge_total L x e.
Proof.
move=> ve; rewrite mean_search // -((plan v).2 e ve).1 /edge_total.
under eq_bigr do rewrite -[comes_first _ _ _ _]mulr1.
rewrite [RHS](total_comes_first _ ve); apply: eq_mean => order; apply: eq_mean => w.
by rewrite mul1r /=; case: (first_realised _ _ _) => //= a; rewrite mul1r.
Qed.

Definition credit v := edge_total L (fun a => comes_first G L (orders v) a * worth L a).

Definition charged (excess : E -> T -> R) :=
  [/\ forall e, mean (chance G e) (excess e) = cost G e,
      forall a t, occurs L a t -> value G (edge a) t = worth L a + excess (edge a) t &
      forall v order w e, descending L (atoms_at G L v) order -> possible G w ->
        asks L w order e -> excess e (w e) != 0 ->
          omap edge (first_realised L w order) = Some e].

Variable excess : E -> T -> R.
Hypothesis excess_ok : charged excess.

Lemma mean_gain v order (willing : pred E) : descending L (atoms_at G L v) order ->
  mean (world G) (fun w => gain G w willing (scan L willing w order)) =
  \sum_(e | willing e) payoff G L predT (fun a => worth L a * (edge a == e)%:R) order.
Proof.
have [pays splits stops] := excess_ok => down.
have by_edge w : gain G w willing (scan L willing w order) = \sum_(e | willing e)
    ((omap edge (first_realised L w order) == Some e)%:R * value G e (w e)
     - (asks L w order e)%:R * mean (chance G e) (excess e)).
  rewrite sumrB /gain sum_pick big_uniq ?undup_uniq //; congr (_ - _).
  under eq_bigl do rewrite /= mem_undup mem_filter.
  by rewrite big_mkcondr; apply: eq_bigr => e _; rewrite pays mulr_natl mulrb.
rewrite (eq_mean _ by_edge) mean_sum; apply: eq_bigr => e _.
rewrite meanB -(mean_blind G_ok _ (@asks_blind _ _ _ _ L order e)) -meanB.
apply: (eq_mean_on (always_world G_ok)) => w ok; rewrite mul1r.
have -> : (asks L w order e)%:R * excess e (w e) =
          (omap edge (first_realised L w order) == Some e)%:R * excess e (w e).
  have [->|some] := eqVneq (excess e (w e)) 0; rewrite ?mulr0 //;
    congr ((nat_of_bool _)%:R * _).
  apply/idP/eqP => [asked|pick]; first exact: stops down ok asked some.
  have := @scan_queries_pick _ _ _ _ L predT w order e.
  by rewrite /= pick mem_undup !filter_predT mem_head; apply.
rewrite -mulrBr; case hit: (first_realised L w order) => [a|] /=; last by rewrite mul0r.
rewrite (inj_eq Some_inj) mulrC; case: eqP => [<-|]; rewrite ?mulr0 //.
by have /andP[/splits-> _] := first_realisedP hit; rewrite addrK.
Qed.

Lemma search_gains v batch willing : subpred willing batch ->
  subpred batch (touches G v) ->
  mean (world G) (fun w => mean (search w v batch willing) (gain G w willing)) =
  \sum_(e | willing e) credit v e.
Proof.
move=> sub at_v; rewrite mean_search => [|w w' found same]; last first.
  by congr (_ - _); apply: eq_bigr => e /same->.
rewrite (eq_mean_on (plan v).1 (fun order => mean_gain willing)) mean_sum.
by apply: eq_bigr => e /sub/at_v ve; rewrite /credit total_comes_first.
Qed.

Lemma search_sound : sound_sampler G search (edge_total L x) credit.
Proof.
split=> [w v batch willing|w w' v batch willing sub same|||v e ve].
- exact: always_search.
- by rewrite /search (@eq_redraw _ _ _ _ G willing w w') // => e /sub/same.
- exact: search_picks.
- exact: search_gains.
rewrite -((plan v).2 e ve).1 => /eqP; rewrite psumr_eq0 => [/allP null|a _]; last first.
  exact: comes_first_ge0 (plan v).1.
by apply: big1_seq => a /andP[Ea /null]; rewrite Ea => /eqP->; rewrite mul0r.
Qed.

Lemma search_valid : valid_sampler G search (edge_total L x).
Proof.
split=> [|v batch willing e ve|s event s_ok]; first exact: picks_instance search_sound.
  by rewrite Pr_mean mean_bind search_picks.
exact: pairs_matched_law search_sound _ s_ok _.
Qed.

Lemma search_earns s c : {in listed L, forall a, 0 <= x a * worth L a} ->
  guarantees (instance_of G L x) c s -> c * lp_value L x <= performance G search s.
Proof.
move=> ge0 [s_ok selects]; rewrite /lp_value -sum_edge_total.
apply: (performance_ge G_ok search_sound) => // [e|v e /(plan v).2[] //].
by rewrite /edge_total big_seq_cond sumr_ge0 // => a /andP[/ge0].
Qed.

End Search.
