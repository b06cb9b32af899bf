(* Twins of the market's definitions that Coq can evaluate, on the vertices   *)
(* 0, ..., n and the edges 0, ..., m. Each comes with the proof that it is    *)
(* one.                                                                       *)
(*                                                                            *)
(*               average d g == mean d g                                      *)
(*           twin_always d P == whether always d P holds                      *)
(*                    twin_X == the X of a model file, or whether X holds     *)
(*      report name x credit == the probability that each edge is selected,   *)
(*                              and the performance, by the formula of        *)
(*                              Reduction.v                                   *)
(*                   reports == an answer has those figures, for every scheme *)
(*                              with the law of the one named                 *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel Law Shuffle.
From Rcrs Require Import Independence Market Reduction Orders Relaxation Search.
From Rcrs Require Import Rationals Twin Evaluate.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Chance.
Context {R : realFieldType} {A : Type}.
Implicit Types d : law R A.

Definition average d (g : A -> R) := total d (fun p => p.1 * g p.2).
Definition twin_always d (P : pred A) :=
  all (fun p => (0 <= p.1) && P p.2) d && (total d fst == 1).

Lemma averageE d g : average d g = mean d g.
Proof. by rewrite /average totalE meanE. Qed.

Lemma twin_alwaysP d P : twin_always d P -> always d P.
Proof. by rewrite /twin_always totalE => /andP[? /eqP]. Qed.
End Chance.

Lemma all_vertices n (P : pred 'I_n.+1) : all P (vertices n) -> forall i, P i.
Proof. by move=> /allP ok i; apply: ok; rewrite verticesE mem_enum. Qed.

Section Market.
Context {n m : nat} {T : eqType}.
Local Notation V := [finType of 'I_n.+1].
Local Notation E := [finType of 'I_m.+1].
Local Notation R := rationals.
Variable G : market R V E T.
Local Notation edges := (vertices m).

Definition twin_world := independently edges (chance G) (fun=> filler G).
Definition twin_matching (M : seq E) :=
  all (fun v => count (touches G v) M <= 1)%nat (vertices n).
Definition twin_well_formed := all (fun e =>
  [&& (ends G e).1 != (ends G e).2, 0 <= cost G e &
      twin_always (chance G e) (fun t => 0 <= value G e t)]) edges.
Definition twin_on_pairs (x : E -> R) u v :=
  total [seq e <- edges | touches G u e && (other_end G u e == v)] x.

Lemma twin_worldE : twin_world = world G.
Proof. by rewrite /twin_world verticesE. Qed.

Lemma twin_well_formedP : twin_well_formed -> well_formed G.
Proof. by move=> /all_vertices ok e; have /and3P[? ? /twin_alwaysP] := ok e. Qed.

Lemma twin_on_pairsE x y : x =1 y -> twin_on_pairs x =2 on_pairs G y.
Proof.
by move=> xy u v; rewrite [LHS]totalE big_filter verticesE big_enum_cond; apply: eq_bigr.
Qed.

Definition twin_performance sample (s : scheme R V) :=
  average twin_world (fun w => average (shuffle (vertices n)) (fun order =>
    average (in_turn (step G sample w) (Progress (blank s,
      State [::] [::]) [::] [::]) order)
      (fun run => total (taken run) (fun e => value G e (w e))
                  - total (queried run) (cost G)))).

Lemma twin_performanceE sample s : twin_performance sample s = performance G sample s.
Proof.
rewrite [LHS]averageE [RHS]expectationE twin_worldE verticesE; apply: eq_mean => w.
rewrite averageE expectationE mean_bind; apply: eq_mean => order.
by rewrite averageE; apply: eq_mean => run; rewrite !totalE.
Qed.

Definition report name (x credit : E -> R) :=
  let X := twin_on_pairs (memo edges x) in let Pr := twin_outcome name X in
  let selected e := Pr (ends G e).1 (ends G e).2 in
  ([seq fraction (selected e) | e <- edges],
   fraction (total edges (fun e =>
     credit e * (selected e / X (ends G e).1 (ends G e).2)))).

Definition reports name sample (x : E -> R) answer := forall s, proper s ->
  (forall event, Pr (play s (on_pairs G x)) event =
    Pr (outcome name (on_pairs G x)) event) ->
  answer = ([seq fraction (Pr (pairs_matched G sample s)
    (has_edge (ends G e).1 (ends G e).2))
            | e <- edges], fraction (performance G sample s)).

Lemma reportE name sample x credit x' credit' :
  well_formed G -> sound_sampler G sample x credit -> x' =1 x ->
  (forall v e, touches G v e -> credit v e = credit' e) ->
  reports name sample x (report name x' credit').
Proof.
move=> G_ok sound same credits s s_ok law; have x_ok := picks_instance G_ok sound.
have XE : twin_on_pairs (memo edges x') =2 on_pairs G x.
  by apply: twin_on_pairsE => e; rewrite memoE.
rewrite /report (performanceE G_ok sound s_ok credits) (total_all (vertices_all m)).
congr (_, fraction _).
  by apply: eq_map => e; rewrite (pairs_matched_law G_ok sound s_ok) law
    (twin_outcomeE _ _ _ x_ok XE).
by apply: eq_bigr => e _; rewrite /ratio law (twin_outcomeE _ _ _ x_ok XE) XE.
Qed.

Section Search.
Context {A : eqType} (L : atoms R E T A).
Variables (x : A -> R) (orders : V -> law R (seq A)) (rows : seq (R * seq A)).

Let twin_edge_total (y : A -> R) e := total [seq a <- listed L | edge_of L a == e] y.
Let twin_some_realised F := average twin_world (fun w => (has (realised L w) F)%:R).

Definition twin_realises := all (fun v =>
  twin_always (orders v) (descending L (atoms_at G L v)) &&
  all (fun a => average (orders v) (fun order =>
         average twin_world (fun w => (first_realised L w order == Some a)%:R)) == x a)
      (atoms_at G L v)) (vertices n).

Definition twin_priced :=
  [&& all (fun r => (0 <= r.1) &&
    has (fun v => part_of (atoms_at G L v) r.2) (vertices n)) rows,
      all (fun a => (0 < twin_some_realised [:: a]) ==>
                    (worth L a <= total [seq r : R * seq A <- rows | a \in r.2] fst))
                      (listed L) &
      total rows (fun r => r.1 * twin_some_realised r.2) ==
      total (listed L) (fun a => x a * worth L a)].

Lemma twin_realisesP : twin_realises -> realises G L x orders.
Proof.
move=> /all_vertices ok v; have /andP[/twin_alwaysP down /allP same] := ok v.
split=> // a /same/eqP<-; rewrite comes_firstE averageE.
by apply: eq_mean => order; rewrite averageE twin_worldE.
Qed.

Lemma twin_pricedP : twin_priced -> priced G L x rows.
Proof.
have same F : twin_some_realised F = some_realised G L F.
  by rewrite [LHS]averageE [RHS]Pr_mean twin_worldE.
move=> /and3P[/allP rows_ok /allP covers /eqP]; rewrite !totalE => dual.
split=> [r /rows_ok/andP[-> /hasP[v _ ?]]|a /covers/implyP|]; first by split=> //;
  exists v.
  by rewrite same totalE big_filter.
by rewrite /lp_value -dual; apply: eq_bigr => r _; rewrite same.
Qed.

Definition certified := [&& twin_well_formed, twin_realises & twin_priced].
Definition search_report name :=
  report name (twin_edge_total x) (twin_edge_total (fun a => x a * worth L a)).

Hypotheses (L_uniq : uniq (listed L)) (ok : certified).

Lemma certifiedP : [/\ well_formed G, optimal G L x & realises G L x orders].
Proof.
have /and3P[/twin_well_formedP G_ok /twin_realisesP marginals /twin_pricedP dual] := ok.
by split=> //; apply: priced_optimal marginals dual.
Qed.

Lemma search_reportE name excess : charged G L excess ->
  reports name (search G L orders) (edge_total L x) (search_report name).
Proof.
have [G_ok _ marginals] :=
  certifiedP => /(search_sound G_ok L_uniq (realises_follows marginals)) sound.
apply: (reportE G_ok sound) => [e|v e ve]; rewrite /twin_edge_total totalE big_filter //.
exact: realises_total.
Qed.

End Search.
End Market.
