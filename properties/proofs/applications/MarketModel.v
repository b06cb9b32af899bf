(* What the three problems of the paper's Section 4 share: a graph whose      *)
(* edges have independent random outcomes, and the reduction to a scheme.     *)
(* Read SchemeModel.v first. V is the set of vertices and E that of edges.    *)
(*                                                                            *)
(*         expectation d g == the mean of g under the law d                   *)
(*    independently s d w0 == w0, with a draw from d i at each i in s         *)
(*          market R V E T == a graph whose edges have outcomes of type T     *)
(*                 world G == the outcomes of all the edges                   *)
(*        redraw G known w == w on the known edges, and new draws on the rest *)
(*       heaviest G weight == the largest weight of a matching                *)
(*            on_pairs G x == x as an instance in the sense of Model.v        *)
(*  algorithm G sample s w == a run of the sampler and the scheme s, in the   *)
(*                            world w                                         *)
(*  performance G sample s == its mean value, net of the cost of its queries  *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Chance.
Context {R : realFieldType}.

Definition expectation A (d : law R A) (g : A -> R) := \sum_(p <- d) p.1 * g p.2.

Fixpoint independently (I : eqType) A s (d : I -> law R A) w0 : law R (I -> A) :=
  if s is i :: rest then
    draw a <- d i; draw w <- independently rest d w0;
    surely (fun j => if j == i then a else w j)
  else surely w0.
End Chance.

(* No draw ever shows the filler. It only makes the outcomes inhabited. *)
Record market (R : realFieldType) (V E : finType) (T : eqType) := Market {
  ends : E -> V * V;
  chance : E -> law R T;
  value : E -> T -> R;
  cost : E -> R;
  filler : T }.

Section Market.
Context {R : realFieldType} {V E : finType} {T : eqType} (G : market R V E T).

Definition well_formed := forall e,
  [/\ (ends G e).1 != (ends G e).2, 0 <= cost G e &
      always (chance G e) (fun t => 0 <= value G e t)].

Definition touches v e := (v == (ends G e).1) || (v == (ends G e).2).
Definition other_end v e := if v == (ends G e).1 then (ends G e).2 else (ends G e).1.
Definition matching (M : seq E) := [forall v, count (touches v) M <= 1]%N.

Definition world := independently (enum E) (chance G) (fun=> filler G).
Definition redraw (known : pred E) (w : E -> T) :=
  independently (enum E) (fun e => if known e then surely (w e) else chance G e)
                (fun=> filler G).

Definition heaviest (weight : E -> R) :=
  \big[Num.max/0]_(M : {set E} | matching (enum M)) \sum_(e in M) weight e.
Definition offline_optimum :=
  expectation world (fun w => heaviest (fun e => value G e (w e))).

Definition on_pairs (x : E -> R) u v :=
  \sum_(e | touches u e && (other_end u e == v)) x e.

(* A sampler is given the world, the arriving vertex, its batch of edges to   *)
(* earlier vertices, and those that the scheme is willing to accept. It gives *)
(* the edge it picks, if any, and the edges it queried on the way.            *)
Definition sampler := (E -> T) -> V -> pred E -> pred E -> law R (option E * seq E).
Variables (sample : sampler) (s : scheme R V).

Record progress := Progress {
  position : memory s * state V; taken : seq E; queried : seq E }.

Definition batch_of (st : state V) v e := touches v e && (other_end v e \in arrived st).

(* The scheme first gives its answer to each edge that might be active, which *)
(* is the paper's vector I. A pick outside the batch makes no edge active.    *)
Definition step w now v :=
  let m := (position now).1 in let st := (position now).2 in
  draw answers <- independently (arrived st) (fun u => reply s m v (Some u))
                                (fun=> (false, m));
  let willing e := batch_of st v e &&
    ((answers (other_end v e)).1 && (other_end v e \notin matched (selected st))) in
  draw found <- sample w v (batch_of st v) willing;
  let pick := seq_of_opt found.1 in
  let active := ohead [seq other_end v e | e <- pick & batch_of st v e] in
  draw answer <- (if active is Some u then surely (answers u) else reply s m v None);
  surely (Progress (answer.2, settle st v active answer.1)
                   (filter willing pick ++ taken now) (found.2 ++ queried now)).

Definition algorithm w :=
  draw order <- shuffle (enum V);
  in_turn (step w) (Progress (blank s, State [::] [::]) [::] [::]) order.

Definition utility w run :=
  \sum_(e <- taken run) value G e (w e) - \sum_(e <- queried run) cost G e.
Definition performance :=
  expectation world (fun w => expectation (algorithm w) (utility w)).

(* The pairs of vertices that the algorithm matches. *)
Definition pairs_matched :=
  draw w <- world; draw run <- algorithm w; surely (selected (position run).2).
End Market.
Arguments sampler : clear implicits.
