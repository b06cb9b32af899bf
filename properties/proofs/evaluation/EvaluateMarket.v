(* The three applications on a graph given as a table. The test               *)
(* proofs.applications_agree prints these and compares them with the C++.     *)
(*                                                                            *)
(*                edge_row == an edge, with the fields that a certificate     *)
(*                            gives it                                        *)
(*                    plan == the atoms, orders and prices of a certificate   *)
(*        first_heaviest w == of the heaviest matchings with no edge of value *)
(*                            0, the one with the earliest edge on which they *)
(*                            differ                                          *)
(*  evaluate_X name n rows == the report for the problem X on the vertices 0, *)
(*                            ..., n; None if a hypothesis of its theorem     *)
(*                            fails                                           *)
From Coq Require Import QArith Qcanon.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel ProphetModel.
From Rcrs Require Import QueryCommitModel PriceModel Law Independence Prophet.
From Rcrs Require Import QueryCommit Price Rationals Twin Evaluate MarketTwin.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Record edge_row := Edge {
  row_u : nat; row_v : nat; row_outcomes : seq (Q * Q); row_cost : Q; row_threshold : Q }.
Record atom_row := Atom { atom_edge : nat; atom_worth : Q; atom_x : Q }.
Record list_row := AtVertex { at_vertex : nat; list_weight : Q; list_atoms : seq nat }.
Record plan := Plan {
  plan_atoms : seq atom_row; plan_orders : seq list_row; plan_prices : seq list_row }.

Section Table.
Variables (name : scheme_name) (n : nat) (rows : seq edge_row).
Local Notation m := (size rows).-1.
Local Notation V := [finType of 'I_n.+1].
Local Notation E := [finType of 'I_m.+1].
Local Notation R := rationals.
Local Notation edges := (vertices m).

Let number (q : Q) : R := Q2Qc q.
Let row (e : E) := nth (Edge 0 0 [::] 0 0) rows e.
Definition ends_in e : V * V := (vertex n (row_u (row e)), vertex n (row_v (row e))).

(* Probability that is not listed goes to the value 0. *)
Definition laws_in e : law R R :=
  let listed := [seq (number o.1, number o.2) | o <- row_outcomes (row e)] in
  [seq o <- (1 - total listed fst, 0) :: listed | o.1 != 0].

Definition prophet_in := prophet ends_in laws_in.

Definition first_heaviest (w : E -> R) :=
  let subsets := foldr (fun e rest => map (cons e) rest ++ rest) [:: [::]]
                       [seq e <- edges | 0 < w e] in
  foldr (fun M best => if twin_matching prophet_in M && (total best w <= total M w)
                       then M else best) [::] subsets.

Definition evaluate_prophet :=
  let worlds := draw w <- twin_world prophet_in; surely (w, first_heaviest w) in
  let on_best (g : (E -> R) -> R) e := average worlds (fun p => (e \in p.2)%:R * g p.1) in
  if twin_well_formed prophet_in
  then Some (report prophet_in name (on_best (fun=> 1)) (fun e => on_best (@^~ e) e))
  else None.

Lemma evaluate_prophetE answer : evaluate_prophet = Some answer ->
  well_formed prophet_in /\
  reports prophet_in name (resample prophet_in first_heaviest)
          (marginal prophet_in first_heaviest) answer.
Proof.
have matches w : matching prophet_in (first_heaviest w).
  rewrite /first_heaviest; elim: (foldr _ [:: [::]] _) => /= [|M Ms IH];
    first exact/forallP.
  by case: ifP => // /andP[/all_vertices ok _]; apply/forallP.
rewrite /evaluate_prophet; case: ifP => // /twin_well_formedP G_ok /Some_inj<-;
  split=> //.
apply: (reportE G_ok (resample_sound G_ok matches)) => [e|_ e _].
  by rewrite averageE mean_map twin_worldE meanZr mulr1 [RHS]Pr_mean.
by rewrite averageE mean_map twin_worldE.
Qed.

Variable P : plan.

Section Plan.
Context {A : eqType} (atom_of : atom_row -> A).

Let law_of (lists : seq list_row) : law R (seq A) :=
  [seq (number (list_weight r),
    [seq atom_of (nth (Atom 0 0 0) (plan_atoms P) i) | i <- list_atoms r])
  | r <- lists].
Definition x_in a : R := total [seq r <- plan_atoms P |
  atom_of r == a] (number \o atom_x).
Definition orders_in (v : V) := law_of [seq r <- plan_orders P | at_vertex r == v].
Definition prices_in := law_of (plan_prices P).

Definition evaluate_plan T (G : market R V E T) L :=
  if certified G L x_in orders_in prices_in then
    Some (search_report G L x_in name) else None.

Definition confirms T (G : market R V E T) L answer :=
  [/\ well_formed G, optimal G L x_in, realises G L x_in orders_in &
      reports G name (search G L orders_in) (edge_total L x_in) answer].

Lemma evaluate_planE T (G : market R V E T) L excess answer :
  uniq (listed L) -> Search.charged G L excess ->
  evaluate_plan G L = Some answer -> confirms G L answer.
Proof.
move=> U charged; rewrite /evaluate_plan; case: ifP => // ok /Some_inj<-.
by have [? ? ?] := certifiedP U ok; split=> //; apply: (search_reportE U ok charged).
Qed.

End Plan.

Definition edge_atom r : E := vertex m (atom_edge r).
Definition presence_in e := number (head (0, 0)%Q (row_outcomes (row e))).1.
Definition values_in e := number (head (0, 0)%Q (row_outcomes (row e))).2.
Definition query_commit_in := query_commit ends_in presence_in values_in.
Definition twin_edge_atoms := Atoms edges id values_in (fun _ present => present).

Lemma twin_edge_atomsE : twin_edge_atoms = edge_atoms values_in.
Proof. by rewrite /twin_edge_atoms verticesE. Qed.

Definition evaluate_query_commit :=
  evaluate_plan edge_atom query_commit_in twin_edge_atoms.

Lemma evaluate_query_commitE answer : evaluate_query_commit = Some answer ->
  confirms edge_atom query_commit_in (edge_atoms values_in) answer.
Proof.
rewrite /evaluate_query_commit twin_edge_atomsE.
by apply: evaluate_planE; [apply: enum_uniq | apply: nothing_charged].
Qed.

Definition kappa_atom r := (edge_atom r, number (atom_worth r)).
Definition tau_in e := number (row_threshold (row e)).
Definition price_in :=
  price_of_information ends_in laws_in (fun e => number (row_cost (row e))).

Definition evaluate_price :=
  if all (fun e => average (laws_in e) (excess tau_in e) == cost price_in e) edges then
    evaluate_plan kappa_atom price_in
      (Atoms [seq (e, k) | e <- edges, k <- levels price_in tau_in e] fst snd
             (fun a t => kappa tau_in a.1 t == a.2))
  else None.

Lemma evaluate_priceE answer : evaluate_price = Some answer ->
  thresholds price_in tau_in /\
    confirms kappa_atom price_in (kappa_atoms price_in tau_in) answer.
Proof.
rewrite /evaluate_price; case: ifP => // /all_vertices solved.
have tau_ok : thresholds price_in tau_in.
  by move=> e; rewrite expectationE -averageE; apply/eqP/solved.
by rewrite verticesE => /(evaluate_planE (kappa_atoms_uniq _ _ _ _)
  (excess_charged tau_ok)).
Qed.

End Table.
