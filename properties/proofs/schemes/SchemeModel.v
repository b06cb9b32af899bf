(* Every online scheme, in the sense of the paper's Section 2. Theorem 4 and  *)
(* the three applications quantify over these. Read Model.v first.            *)
(*                                                                            *)
(*             scheme R V == a randomised rule with a private memory, which   *)
(*                           accepts or declines each arrival's active edge   *)
(*               proper s == every reply of s is drawn from a distribution    *)
(*  in_turn step st order == step applied to each vertex of order in turn     *)
(*               play s x == the edges that s selects on the instance x       *)
(*       guarantees x c s == s is proper and c-selectable on x                *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Scheme.
Context {R : realFieldType} {V : finType}.

(* The scheme is shown the arriving vertex and the earlier end of its active  *)
(* edge, if there is one. It replies whether it accepts, and what it will     *)
(* remember. The memory may hold the whole history and any coins it tossed.   *)
Record scheme := Scheme {
  memory : Type;
  blank : memory;
  reply : memory -> V -> option V -> law R (bool * memory) }.
Arguments reply : clear implicits.

Definition proper s := forall m v active, always (reply s m v active) predT.

Fixpoint in_turn S (step : S -> V -> law R S) st order :=
  if order is v :: later then draw st' <- step st v; in_turn step st' later
  else surely st.

(* No scheme can select an edge whose earlier end is matched. *)
Definition settle (st : state V) v active accepted :=
  State (v :: arrived st)
    (if active is Some u then
       if accepted && (u \notin matched (selected st))
       then (u, v) :: selected st else selected st
     else selected st).

Definition turn s (x : V -> V -> R) (now : memory s * state V) v :=
  draw active <- at_most_one (arrived now.2) (x v);
  draw answer <- reply s now.1 v active;
  surely (answer.2, settle now.2 v active answer.1).

Definition play s x :=
  draw order <- shuffle (enum V);
  draw last <- in_turn (turn x) (blank s, State [::] [::]) order;
  surely (selected last.2).

Definition guarantees x c s := proper s /\ selectable x c (play s x).
End Scheme.
Arguments scheme : clear implicits.
Arguments reply {R V} s.
