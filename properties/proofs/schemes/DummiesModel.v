(* Lemma 2 for any scheme, and prune-greedy as a scheme. Read SchemeModel.v first.                         *)
(*                                                                                                         *)
(*                 absent st == the vertices that have not arrived in st                                   *)
(*          with_dummies x s == the scheme for x that runs s on padded x, and makes the dummies arrive     *)
(*                              itself                                                                     *)
(*  pruned_greedy survival x == the scheme without memory that accepts an active edge if it survives       *)
(*     prune_greedy_scheme x == the scheme of Theorem 1                                                    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition absent (V : finType) (st : state V) := [seq v <- enum V | v \notin arrived st].

Section Dummies.
Context {R : realFieldType} {V : finType}.
Local Notation W := [finType of V + V].
Local Notation dummies := (filter (predC (@is_real V))).
Variables (x : V -> V -> R) (s : scheme R W).

(* The next arrival is uniform among the absent vertices. A dummy arrives here, and then we draw again. *)
Fixpoint dummies_first limit (now : memory s * state W) :=
  if limit is k.+1 then
    draw next <- at_most_one (dummies (absent now.2)) (fun=> (size (absent now.2))%:R^-1);
    if next is Some d then draw later <- turn (padded x) now d; dummies_first k later else surely now
  else surely now.

(* An edge to a dummy can be active only if no real edge is. *)
Definition padded_edge (st : state W) v (real : option W) :=
  let no_real_edge := 1 - \sum_(u <- filter (@is_real V) (arrived st)) padded x v u in
  if real is Some _ then surely real
  else at_most_one (dummies (arrived st)) (fun d => padded x v d / no_real_edge).

(* The memory is the run of s. The test always passes in a run, and keeps the reply proper on any memory. *)
Definition with_dummies : scheme R V :=
  Scheme (blank s, State [::] [::]) (fun run v real =>
    if uniq (arrived run.2) then
      draw now <- dummies_first #|W| run;
      draw active <- padded_edge now.2 (inl v) (omap inl real);
      draw answer <- reply s now.1 (inl v) active;
      surely (answer.1 && oapp (fun u => inl u \notin matched (selected now.2)) false real,
              (answer.2, settle now.2 (inl v) active answer.1))
    else surely (false, run)).
End Dummies.

Definition pruned_greedy {R : realFieldType} {V : finType} survival (x : V -> V -> R) : scheme R V :=
  Scheme tt (fun _ v active =>
    draw survives <- (if active is Some u then coin (survival (x v u)) else surely false);
    surely (survives, tt)).

Definition prune_greedy_scheme {R : realFieldType} {V : finType} (x : V -> V -> R) :=
  if regular x then pruned_greedy pruning x else with_dummies x (pruned_greedy pruning (padded x)).

(* The claims. *)

Definition lemma2_any_scheme_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) s, instance x -> proper s ->
  (forall event, Pr (play (with_dummies x s) x) event = Pr (play s (padded x)) (event \o real_edges)) /\
  forall c, guarantees (padded x) c s -> guarantees x c (with_dummies x s).

(* The process of Theorem 1 is the run of this scheme, so Theorems 4, 6, 7 and 14 apply to it. *)
Definition prune_greedy_is_online_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R), instance x ->
  guarantees x (35 / 64) (prune_greedy_scheme x) /\
  forall event, Pr (play (prune_greedy_scheme x) x) event = Pr (prune_greedy x) event.
