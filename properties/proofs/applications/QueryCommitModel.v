(* Theorem 7: Query-Commit. Read SearchModel.v first. An edge's outcome is    *)
(* whether it is present, and each edge is one atom.                          *)
(*                                                                            *)
(*   query_commit ends p values == the market in which edge e is present with *)
(*                                 probability p e and is then worth values e *)
(*            edge_atoms values == its atoms                                  *)
(*              commits G w M P == M, with what the policy P takes in world w *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section QueryCommit.
Context {R : realFieldType} {V E : finType}.

Definition query_commit (ends : E -> V * V) (p values : E -> R) :=
  Market ends (fun e => coin (p e)) (fun e present => if present then values e else 0)
         (fun=> 0) false.
Definition edge_atoms (values : E -> R) :=
  Atoms (enum E) id values (fun _ present => present).

Variables (G : market R V E [eqType of bool]) (L : atoms R E [eqType of bool] E).

(* A policy may query only an edge that it could take, and must take it if it *)
(* is present. A policy that breaks the first rule is stopped.                *)
Fixpoint commits (w : E -> bool) M (P : policy E bool) :=
  if P is Query e next then
    if matching G (e :: M) then commits w (if w e then e :: M else M) (next (w e)) else M
  else M.
Definition commit_value P :=
  expectation (world G) (fun w => \sum_(e <- commits w [::] P) value G e (w e)).

(* The algorithm takes a matching, and exactly the present edges it queries. *)
Definition commit_competitive c sample s :=
  [/\ forall w, always (algorithm G sample s w) (fun run =>
        matching G (taken run) && (taken run == filter w (queried run))),
      c * offline_optimum G <= performance G sample s &
      forall P, c * commit_value P <= performance G sample s].

Definition commit_reduces x sample := instance (instance_of G L x) /\
  forall s c, 0 <= c -> guarantees (instance_of G L x) c s ->
    commit_competitive c sample s.
End QueryCommit.

(* The claims. *)

Definition for_query_commit
    (claim : forall R (V E : finType), market R V E _ -> atoms R E _ E -> Prop) :=
  forall R (V E : finType) (ends : E -> V * V) p values,
  let G := query_commit ends p values in
  well_formed G -> claim R V E G (edge_atoms values).

Definition lemma8_claim := for_query_commit (fun R V E G L =>
  (forall P, commit_value G P <= offline_optimum G) /\
  exists2 x, feasible G L x & offline_optimum G <= lp_value L x).

(* The paper needs this to avoid edges that are always present. We do not. *)
Definition lemma9_claim :=
  forall (R : realFieldType) (V E : finType) (ends : E -> V * V) (p values x : E -> R) t,
  let G p := query_commit ends p values in let L := edge_atoms values in
  well_formed (G p) -> 0 <= t <= 1 -> feasible (G p) L x ->
  let scaled y e := t * y e in
  feasible (G (scaled p)) L (scaled x) /\ lp_value L (scaled x) = t * lp_value L x.

(* Any feasible x will do, so also one that is 0 outside a set of edges. *)
Definition lemma10_claim := for_query_commit (fun R V E G L =>
  forall x, feasible G L x -> exists orders, realises G L x orders).

Definition lemma12_claim := for_query_commit (fun R V E G L => forall x orders,
  realises G L x orders -> valid_sampler G (search G L orders) (edge_total L x)).

(* Every optimal solution serves, with any orders for it. The second part     *)
(* gives a solution that serves, so that no optimum has to be assumed.        *)
Definition theorem7_claim := for_query_commit (fun R V E G L =>
  (forall x orders, optimal G L x -> realises G L x orders ->
     commit_reduces G L x (search G L orders)) /\
  exists x orders, commit_reduces G L x (search G L orders)).

(* Any plan, optimal or not, earns the share c of its own value in LP_QC. *)
Definition query_commit_share_claim := for_query_commit (fun R V E G L =>
  forall x orders s c, realises G L x orders -> guarantees (instance_of G L x) c s ->
  c * lp_value L x <= performance G (search G L orders) s).

Definition query_commit_constant_claim := for_query_commit (fun R V E G L =>
  exists orders s, proper s /\ commit_competitive G (35 / 64) (search G L orders) s).

(* The hypotheses of Theorem 7 can be met, and it needs the private coins. *)
Definition coins_needed_claim :=
  exists (R : realFieldType) (V E : finType) (ends : E -> V * V) (p values : E -> R),
  exists x orders s P,
  let G := query_commit ends p values in let L := edge_atoms values in
  [/\ well_formed G, optimal G L x, realises G L x orders,
      guarantees (instance_of G L x) (35 / 64) s &
      performance G (search_without_coins L orders) s < 1 / 2 * commit_value G P].
