(* The paced scheme, and what it guarantees. Read SchemeModel.v and ProfileModel.v first. Time is cut into *)
(* K rounds. Each arrival gets a round, and its active edge is accepted with a probability that depends    *)
(* only on the edge and the round. An edge's ratio is its probability of being selected, divided by its x. *)
(*                                                                                                         *)
(*          schedule p == each p k u v is a probability, the same for uv as for vu                         *)
(*     draw_rounds K n == n independent uniform rounds among 0, ..., K - 1                                 *)
(*       scheduled K p == the scheme that accepts uv in the round k with probability p k u v               *)
(*          ratios R V == the planner's state: a ratio for each edge uv and each vertex set U, as if only  *)
(*                        the vertices of U existed                                                        *)
(*     waiting t a U u == the probability that u has arrived by the time t and is unmatched                *)
(*   opening t a U u v == the rate at which the ratio of uv would then grow, if uv were always accepted    *)
(*   after_round k q a == the state after the round k, from the state a and the probabilities q            *)
(*    planned choose k == the state after k rounds, when choose picks each round's probabilities           *)
(*         reached p k == the state after k rounds of the schedule p                                       *)
(*        need k a u v == what uv must gain in the round k to meet its profile, which has D terms          *)
(*       space k a u v == what it would gain at the rate of its opening when that round begins             *)
(*         paced x K D == the schedule of the paced scheme                                                 *)
(*       on_pace eps p == each p meets its need to within eps, unless 0 or 1 stops it                      *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel ProfileModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Schedule.
Context {R : realFieldType} {V : finType} (K : nat).

Definition schedule (p : nat -> V -> V -> R) := forall k u v, p k u v = p k v u /\ 0 <= p k u v <= 1.

Fixpoint draw_rounds n : law R (seq nat) :=
  if n is n'.+1 then
    draw k <- [seq (K%:R^-1, k) | k <- iota 0 K]; draw rest <- draw_rounds n'; surely (k :: rest)
  else surely [::].

(* At the first arrival the scheme draws all the rounds and sorts them. It remembers those still unused. *)
Definition scheduled (p : nat -> V -> V -> R) : scheme R V :=
  Scheme None (fun unused v active =>
    draw rounds <- (if unused is Some rounds then surely rounds
                    else draw drawn <- draw_rounds #|V|; surely (sort leq drawn));
    draw accepted <- (if active is Some u then coin (p (head 0%N rounds) v u) else surely false);
    surely (accepted, Some (behead rounds))).
End Schedule.

Section Planner.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (K : nat).
Definition ratios := {set V} -> V -> V -> R.
Implicit Types (a : ratios) (U : {set V}) (q : V -> V -> R).

Definition waiting t a U u := t - \sum_(w in U :\ u) x u w * a U u w.
Definition opening t a U u v := waiting t a (U :\ v) u + waiting t a (U :\ u) v.

(* Within a round each ratio is a polynomial in the time, and its derivative is q times the opening. *)
Fixpoint coefficient t q a i : ratios :=
  if i is i'.+1 then fun U u v => q u v * opening [:: t; 1]`_i' (coefficient t q a i') U u v / i%:R else a.
Definition after_round k q a : ratios :=
  fun U u v => \sum_(i < #|V|.+1) coefficient (k%:R / K%:R) q a i U u v * K%:R^-1 ^+ i.

Fixpoint planned (choose : nat -> ratios -> V -> V -> R) k : ratios :=
  if k is k'.+1 then after_round k' (choose k' (planned choose k')) (planned choose k') else fun _ _ _ => 0.
Definition reached (p : nat -> V -> V -> R) := planned (fun k _ => p k).

Variable D : nat.
Definition need k a u v := profile x K D u v (k.+1 * K) - a setT u v.
Definition space k a u v := opening (k%:R / K%:R) a setT u v / K%:R.

(* This is need / space, cut to [0, 1] and rounded down to a multiple of 1 / (32 K). *)
Definition rounded k a u v : R := let grain := (32 * K)%N in
  (count (fun i => i%:R * space k a u v <= grain%:R * need k a u v) (iota 1 grain))%:R / grain%:R.
Definition paced k := rounded k (planned rounded k).

Definition on_pace eps p := forall k u v, (k < K)%N -> 0 < x u v ->
  let excess := p k u v * space k (reached p k) u v - need k (reached p k) u v in
  (0 < p k u v -> excess <= eps) /\ (p k u v < 1 -> - eps <= excess).
End Planner.
Arguments ratios : clear implicits.

(* The claims. *)

(* The planner's recurrence is exact, for any schedule. *)
Definition schedule_ratio_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) K p, instance x -> (0 < K)%N -> schedule p ->
  proper (scheduled K p) /\
  forall u v, u != v -> Pr (play (scheduled K p) x) (has_edge u v) = x u v * reached x K p K setT u v.

(* The planner may err by eps, as one that estimates need and space would. *)
Definition paced_with_error_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) K D eps p,
  instance x -> (8 <= K)%N -> 0 <= eps -> schedule p -> on_pace x K D eps p ->
  guarantees x (paced_ratio K - (5 * eps + 206 / 7 / K%:R ^+ 2 + (174 * 42 ^+ D)^-1)) (scheduled K p).

(* The paced schedule meets those hypotheses. Its only error is its rounding. *)
Definition paced_on_pace_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) K D, instance x -> (8 <= K)%N ->
  schedule (paced x K D) /\ on_pace x K D (16 * K%:R ^+ 2)^-1 (paced x K D).

(* paced_ratio K is at least (1 + e^-2) / 2. With D = 2, the bound on K allows up to 281 rounds. *)
Definition paced_selectable_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) K D,
  instance x -> (8 <= K)%N -> (K * K <= 45 * 42 ^ D)%N ->
  guarantees x (paced_ratio K - 30 / K%:R ^+ 2) (scheduled K (paced x K D)).

(* It gives 0.5603 in 64 rounds and 0.5672 in 256. *)
Definition paced_figures_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R) D, instance x -> (2 <= D)%N ->
  guarantees x (1 / 2 + 603 / 100 ^+ 2) (scheduled 64 (paced x 64 D)) /\
  guarantees x (1 / 2 + 672 / 100 ^+ 2) (scheduled 256 (paced x 256 D)).
