(* Theorem 14: Price of Information. Read SearchModel.v first. An edge's      *)
(* outcome is its value, and an atom is an edge with a positive kappa.        *)
(*                                                                            *)
(*      price_of_information == the market with given laws and costs          *)
(*          thresholds G tau == tau solves the equation of Lemma 13 on each   *)
(*                              edge                                          *)
(*             kappa tau e t == the value t of the edge e, capped at its      *)
(*                              threshold                                     *)
(*         kappa_atoms G tau == the paper's edge-value pairs                  *)
(*        policy_utility G P == the mean utility of the policy P              *)
(*       kappa_optimum G tau == the mean weight of a heaviest matching by     *)
(*                              kappa                                         *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Price.
Context {R : realFieldType} {V E : finType}.

Definition price_of_information (ends : E -> V * V) (laws : E -> law R R) costs :=
  Market ends laws (fun _ t => t) costs 0.

Variables (G : market R V E R) (tau : E -> R).

Definition thresholds := forall e,
  expectation (chance G e) (fun t => Num.max (t - tau e) 0) = cost G e.
Definition kappa e t := Num.min t (tau e).
Definition levels e := undup [seq k <- map (kappa e) (unzip2 (chance G e)) | 0 < k].
Definition kappa_atoms : atoms R E R [eqType of E * R] :=
  Atoms [seq (e, k) | e <- enum E, k <- levels e] fst snd (fun a t => kappa a.1 t == a.2).

Fixpoint queries (w : E -> R) (P : policy E R) :=
  if P is Query e next then e :: queries w (next (w e)) else [::].

(* A policy takes a heaviest matching of the edges it queried, and pays once  *)
(* for each of them.                                                          *)
Definition policy_utility P := expectation (world G) (fun w =>
  heaviest G (fun e => if e \in queries w P then w e else 0)
  - \sum_(e in queries w P) cost G e).

Definition kappa_optimum :=
  expectation (world G) (fun w => heaviest G (fun e => kappa e (w e))).

(* The algorithm takes a matching of edges that it has queried. *)
Definition price_competitive c sample s :=
  (forall w, always (algorithm G sample s w) (fun run =>
     matching G (taken run) && all (mem (queried run)) (taken run))) /\
  forall P, c * policy_utility P <= performance G sample s.

Definition price_reduces x sample := instance (instance_of G kappa_atoms x) /\
  forall s c, 0 <= c -> guarantees (instance_of G kappa_atoms x) c s ->
    price_competitive c sample s.
End Price.

(* The claims. *)

Definition thresholds_exist_claim :=
  forall R (V E : finType) (ends : E -> V * V) (laws : E -> law R R) costs,
  let G := price_of_information ends laws costs in
  well_formed G -> exists tau, thresholds G tau.

Definition for_price
    (claim : forall R (V E : finType), market R V E R -> (E -> R) -> Prop) :=
  forall R (V E : finType) (ends : E -> V * V) (laws : E -> law R R) costs tau,
  let G := price_of_information ends laws costs in
  well_formed G -> thresholds G tau -> claim R V E G tau.

Definition lemma13_claim := for_price (fun R V E G tau =>
  forall P, policy_utility G P <= kappa_optimum G tau).

Definition lemma15_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  exists2 x, feasible G L x & forall P, policy_utility G P <= lp_value L x).

Definition lemma16_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  forall x, feasible G L x -> exists orders, follows G L x orders).

Definition lemma17_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  forall x orders, follows G L x orders ->
    valid_sampler G (search G L orders) (edge_total L x)).

(* A queried edge whose value reaches its threshold is the one picked. The    *)
(* sampler queries only edges that the scheme then accepts.                   *)
Definition lemma18_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  forall v order willing seen e, descending L (atoms_at G L v) order ->
  seen e \in unzip2 (chance G e) -> tau e <= seen e ->
  e \in (scan L willing seen order).2 -> (scan L willing seen order).1 = Some e).

(* Every optimal solution serves, with any orders for it. The second part     *)
(* gives a solution that serves, so that no optimum has to be assumed.        *)
Definition theorem14_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  (forall x orders, optimal G L x -> follows G L x orders ->
     price_reduces G tau x (search G L orders)) /\
  exists x orders, price_reduces G tau x (search G L orders)).

(* Any plan, optimal or not, earns the share c of its own value in LP_PoI. *)
Definition price_share_claim := for_price (fun R V E G tau => let L := kappa_atoms G tau in
  forall x orders s c, feasible G L x -> follows G L x orders ->
  guarantees (instance_of G L x) c s ->
  c * lp_value L x <= performance G (search G L orders) s).

Definition price_constant_claim := for_price (fun R V E G tau =>
  exists orders s,
    proper s /\ price_competitive G (35 / 64) (search G (kappa_atoms G tau) orders) s).
