(* The linear program: it bounds the heaviest matching (Lemmas 8 and 15), its *)
(* points have orders (Lemma 16), and prices certify its optimum.             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model MarketModel SearchModel Law Market Orders Polymatroid.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Relaxation.
Context {R : realFieldType} {V E : finType} {T A : eqType}.
Variables (G : market R V E T) (L : atoms R E T A).
Hypotheses (G_ok : well_formed G) (L_uniq : uniq (listed L)).
Local Notation atoms_at := (atoms_at G L).
Local Notation edge := (edge_of L).
Implicit Types x : A -> R.

Lemma atoms_at_uniq v : uniq (atoms_at v).
Proof. exact: filter_uniq. Qed.

Lemma mem_atoms_at v a : (a \in atoms_at v) = touches G v (edge a) && (a \in listed L).
Proof. exact: mem_filter. Qed.

Lemma edge_total_at x v e : touches G v e ->
  edge_total L x e = \sum_(a <- atoms_at v) x a * (edge a == e)%:R.
Proof.
move=> ve; rewrite big_filter [LHS]big_mkcond [RHS]big_mkcond; apply: eq_bigr => a _.
by case: eqP => [->|]; rewrite ?ve ?mulr1 // mulr0 if_same.
Qed.

Lemma sum_edge_total x : \sum_e edge_total L x e = \sum_(a <- listed L) x a.
Proof.
by rewrite (exchange_big_dep xpredT) //=; apply: eq_bigr => a _; apply: big_pred1 => e /=.
Qed.

(* Each edge's weight is at most the worth of its one realised atom. *)
Lemma marginals_feasible (weight : E -> T -> R) :
  {in listed L &, forall a b t, edge a = edge b -> occurs L a t -> occurs L b t ->
    a = b} ->
  (forall e t, t \in unzip2 (chance G e) ->
     weight e t <= edge_total L (fun a => (occurs L a t)%:R * worth L a) e) ->
  exists2 x, feasible G L x &
    mean (world G) (fun w => heaviest G (fun e => weight e (w e))) <= lp_value L x.
Proof.
move=> exclusive covered; pose best w := best_matching G (fun e => weight e (w e)).
have matches w : matching G (best w) := (best_matchingP _ _).1.
pose used w a := (edge a \in best w) && realised L w a.
exists (fun a => mean (world G) (fun w => (used w a)%:R)).
  split=> [a _|v F /andP[UF /allP Fv]].
    by apply: mean_ge0 (always_world G_ok) _ => w; apply: ler0n.
  rewrite -mean_sum [some_realised _ _ _]Pr_mean;
    apply: ler_mean (always_world G_ok) _ => w _.
  have [/hasP[b bF /andP[b_best b_real]]|/hasPn none] := boolP (has (used w) F);
    last first.
    by rewrite big1_seq ?ler0n // => a /none/negPf->.
  rewrite (introT hasP) ?(bigD1_seq b) //=; last by exists b.
  rewrite big1_seq ?addr0 ?lern1 ?leq_b1 // => a /andP[ab aF].
  case: (boolP (used w a)) ab => // /andP[a_best a_real] /eqP[].
  move: (Fv a aF) (Fv b bF); rewrite /= !mem_atoms_at => /andP[va aL] /andP[vb bL].
  have same := matching_touches (matches w) a_best b_best va vb.
  by apply: (exclusive a b aL bL _ same a_real); rewrite same.
rewrite /lp_value; under eq_bigr do rewrite -meanZr.
rewrite -mean_sum; apply: ler_mean (always_world G_ok) _ => w /forallP ok.
rewrite -(best_matchingP _ _).2 -/(best w) big_uniq ?(matching_uniq (matches w)) //.
rewrite -sum_edge_total big_mkcond; apply: ler_sum => e _ /=.
case: ifP => e_best; last by rewrite /edge_total big1 // => a /eqP Ea;
  rewrite /used Ea e_best mul0r.
apply: le_trans (covered _ _ (ok e)) _; apply: ler_sum => a /eqP Ea.
by rewrite /used /realised Ea e_best.
Qed.

Lemma orders_exist x : feasible G L x -> exists orders, follows G L x orders.
Proof.
move=> [x0 rows]; apply: (fin_all_exists (P := follows_at G L x)) => v.
have [|orders ok pays] :=
  fits_achievable (L := L) G_ok (C := predT) (x := x) (atoms_at_uniq v).
  split=> [a|F /descending_part/rows]; last by rewrite some_realisedE.
  by rewrite mem_atoms_at => /andP[_ /x0].
exists orders; split=> // e ve /=; rewrite !(edge_total_at _ ve).
have {}pays h : rising L h ->
    \sum_(a <- atoms_at v) x a * h a <=
      \sum_(a <- atoms_at v) comes_first G L orders a * h a.
  by rewrite sum_comes_first ?atoms_at_uniq //; apply: pays.
split.
  apply/le_anti; rewrite pays => [|a b -> //]; rewrite andbT -ler_opp2 -!sumrN.
  under eq_bigr do rewrite -mulrN; under [X in _ <= X]eq_bigr do rewrite -mulrN.
  by apply: pays => a b ->.
under eq_bigr do rewrite -mulrA; under [X in _ <= X]eq_bigr do rewrite -mulrA.
by apply: pays => a b -> le; rewrite ler_wpmul2r ?ler0n.
Qed.

Lemma comes_first_ge0 orders P a : always orders P -> 0 <= comes_first G L orders a.
Proof.
move=> ok; apply: (Pr_ge0 (P := predT)); apply: always_bind ok _ => order _.
exact: always_map (always_world G_ok) _.
Qed.

Lemma realises_total x orders v e (h : A -> R) : realises G L x orders -> touches G v e ->
  edge_total L (fun a => comes_first G L (orders v) a * h a) e =
  edge_total L (fun a => x a * h a) e.
Proof.
by move=> /(_ v)[_ same] ve; rewrite !(edge_total_at _ ve);
  apply: eq_big_seq => a /same->.
Qed.

Lemma realises_follows x orders : realises G L x orders -> follows G L x orders.
Proof.
move=> marginals v; have [ok same] := marginals v; split=> // e ve /=.
rewrite (realises_total _ marginals ve) !(edge_total_at _ ve); split=> //.
by apply: eq_big_seq => a /same->.
Qed.

Let at_first_end a : a \in listed L -> a \in atoms_at (ends G (edge a)).1.
Proof. by rewrite mem_atoms_at /touches eqxx. Qed.

Lemma realises_feasible x orders : realises G L x orders -> feasible G L x.
Proof.
move=> marginals; split=> [a /at_first_end av|v F /andP[UF /allP Fv]].
  by have [ok <- //] := marginals (ends G (edge a)).1; apply: comes_first_ge0 ok.
have [ok same] := marginals v; rewrite -(eq_big_seq _ (fun a aF => same a (Fv a aF))).
under eq_bigr do rewrite comes_firstE.
rewrite -mean_sum -[some_realised _ _ _](mean_const _ ok);
  apply: ler_mean ok _ => order _.
rewrite -mean_sum [some_realised _ _ _]Pr_mean;
  apply: ler_mean (always_world G_ok) _ => w _.
case hit: (first_realised L w order) => [b|]; last by rewrite big1 ?ler0n.
under eq_bigr do rewrite (inj_eq Some_inj) eq_sym -[_%:R]mulr1.
rewrite sum_indicator // mulr1 ler_nat; case: (boolP (b \in F)) => // bF.
by rewrite lt0b; apply/hasP; exists b; case/andP: (first_realisedP hit).
Qed.

(* Weak duality. *)
Lemma priced_bound x y rows : priced G L x rows -> feasible G L y ->
  lp_value L y <= lp_value L x.
Proof.
move=> [rows_ok covers <-] [y0 y_rows].
apply: (@le_trans _ _ (\sum_(a <- listed L) \sum_(r <- rows | a \in r.2) y a * r.1)).
  rewrite /lp_value big_seq [X in _ <= X]big_seq; apply: ler_sum => a aL;
    rewrite -mulr_sumr.
  have [/(covers _ aL)|never] := ltrP 0 (some_realised G L [:: a]);
    first exact/ler_wpmul2l/y0.
  suff -> : y a = 0 by rewrite !mul0r.
  apply/le_anti; rewrite y0 // andbT; apply: le_trans never.
  by have := y_rows (ends G (edge a)).1 [:: a];
    rewrite big_seq1 /part_of /= at_first_end //; apply.
rewrite (exchange_big_dep xpredT) //= big_seq [X in _ <= X]big_seq.
apply: ler_sum => r /rows_ok[price0 [v part]]; rewrite -mulr_suml mulrC ler_wpmul2l //.
apply: le_trans (y_rows _ _ part); have /andP[U /allP sub] := part.
rewrite -big_filter (perm_big r.2) //; apply: uniq_perm; rewrite ?filter_uniq // => a.
by rewrite mem_filter; apply: andb_idr => /sub; rewrite /= mem_atoms_at => /andP[].
Qed.

Lemma priced_optimal x orders rows : realises G L x orders -> priced G L x rows ->
  optimal G L x.
Proof. by move=> /realises_feasible ok dual; split=> // y; apply: priced_bound dual. Qed.

End Relaxation.
