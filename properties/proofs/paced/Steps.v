(* All that the algebra in profile/ needs to know about the paced process. The number A U u v j stands for *)
(* the probability, divided by x u v, that uv has been selected after j steps on the vertex set U alone.   *)
(* The number p k u v is the probability of accepting uv in the round k, which has the steps from k K on.  *)
(*                                                                                                         *)
(*     unmatched U u j == the probability that u has arrived and is free after j steps on U                *)
(*        room U u v j == the rate at which A U u v would grow if uv were always accepted                  *)
(*      acceptances p == p is symmetric and lies in [0, 1]                                                 *)
(*             evolves == within a round, A grows at the rate p times room, up to a second-order error     *)
(*      accurate D eps == each p aims at the profile's value at the end of its round, and misses by at     *)
(*                        most eps unless it is stopped by 0 or 1                                          *)
(*  shortfall K D eps == how far below paced_ratio K an edge can then end                                  *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import ProfileModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Steps.
Context {R : realFieldType} {V : finType}.
Variables (x : V -> V -> R) (K : nat) (p : nat -> V -> V -> R) (A : {set V} -> V -> V -> nat -> R).
Implicit Type U : {set V}.

Definition unmatched U u j := clock K j - \sum_(w in U :\ u) x u w * A U u w j.
Definition room U u v j := unmatched (U :\ v) u j + unmatched (U :\ u) v j.

Definition acceptances := forall k u v, p k u v = p k v u /\ 0 <= p k u v <= 1.

(* The error carries the factor p, so an edge that is never accepted stands still. *)
Definition evolves := forall U u v, u \in U -> v \in U -> u != v ->
  A U u v 0 = 0 /\
  forall k i n, (k < K)%N -> (i + n <= K)%N -> let j := (k * K + i)%N in
    `|A U u v (j + n) - A U u v j - clock K n * (p k u v * room U u v j)|
      <= p k u v * (8 / 7 * clock K n ^+ 2).

Definition accurate D eps := forall k u v, (k < K)%N -> u != v ->
  let need := profile x K D u v (k.+1 * K) - A setT u v (k * K) in
  let space := room setT u v (k * K) / K%:R in
  (0 < p k u v -> p k u v * space <= need + eps) /\ (p k u v < 1 -> need - eps <= p k u v * space).

Definition shortfall D (eps : R) := 5 * eps + 206 / 7 * tick K + (174 * 42 ^+ D)^-1.
End Steps.
