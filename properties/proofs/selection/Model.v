(* The random process of Fu, Tang, Wu, Wu and Zhang (ICALP 2021) and what we  *)
(* claim about it. To believe the claims, read this file only: Theorems.v     *)
(* proves each of them. R is any ordered field and V any finite vertex set.   *)
(*                                                                            *)
(*            law R A == a list of (probability, outcome) pairs               *)
(*     draw a <- d; k == draw a from the law d, then go on with k             *)
(*         instance x == x is a fractional matching; a non-edge has x u v = 0 *)
(* process survival x == the selected edges, when vertices arrive in uniform  *)
(*                       order and greedy takes the edges that survive        *)
(*           padded x == the 1-regular instance of Lemma 2, with |V| dummies  *)
(*  online survival x == the process on padded x, simulated one arrival at a  *)
(*                       time from the active edges of x                      *)
(*     prune_greedy x == the scheme of Theorem 1                              *)
(*   selectable x c d == d selects a matching, and each edge with probability *)
(*                       at least c times its x                               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Chance.
Context {R : realFieldType}.

Definition law A := seq (R * A).
Definition Pr A (d : law A) (event : pred A) := \sum_(p <- d | event p.2) p.1.
Definition surely A (a : A) : law A := [:: (1, a)].
Definition bind A B (d : law A) (k : A -> law B) : law B :=
  [seq (p.1 * q.1, q.2) | p <- d, q <- k p.2].
Definition coin p : law bool := [:: (p, true); (1 - p, false)].
Definition at_most_one A (s : seq A) (p : A -> R) : law (option A) :=
  (1 - \sum_(a <- s) p a, None) :: [seq (p a, Some a) | a <- s].
Definition shuffle (A : eqType) (s : seq A) : law (seq A) :=
  [seq ((size s)`!%:R^-1, order) | order <- permutations s].

(* d is a probability distribution, and all its outcomes satisfy P. *)
Definition always A (d : law A) (P : pred A) :=
  all (fun p => (0 <= p.1) && P p.2) d /\ \sum_(p <- d) p.1 = 1.
End Chance.
Arguments law : clear implicits.
Notation "'draw' a <- d ; k" := (bind d (fun a => k))
  (at level 200, a name, d at level 100, right associativity).

(* Section 2 and the proof sketch of Lemma 3. *)
Section Process.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).

Definition degree u := \sum_v x u v.
Definition instance :=
  [/\ forall u v, x u v = x v u, forall u v, 0 <= x u v,
      forall u, x u u = 0 & forall u, degree u <= 1].
Definition regular := [forall u, degree u == 1].

(* The pair (u, v) is the edge uv, selected when v arrived. *)
Record state := State { arrived : seq V; selected : seq (V * V) }.
Definition matched (M : seq (V * V)) := flatten [seq [:: e.1; e.2] | e <- M].
Definition has_edge u v (M : seq (V * V)) := ((u, v) \in M) || ((v, u) \in M).

(* An edge is active at most once, so its pruning coin can wait until then. *)
Definition decide st v (active : option V) : law R state :=
  let skip := State (v :: arrived st) (selected st) in
  if active is Some u then
    draw survives <- coin (survival (x v u));
    surely (if survives && (u \notin matched (selected st))
            then State (v :: arrived st) ((u, v) :: selected st) else skip)
  else surely skip.

Definition arrive st v :=
  draw active <- at_most_one (arrived st) (x v); decide st v active.

Fixpoint run st order :=
  if order is v :: later then draw st' <- arrive st v; run st' later
  else surely st.

Definition process :=
  draw order <- shuffle (enum V);
  draw st <- run (State [::] [::]) order; surely (selected st).

Definition selectable c (d : law R (seq (V * V))) :=
  always d (fun M => uniq (matched M)) /\
  forall u v, c * x u v <= Pr d (has_edge u v).
End Process.
Arguments state : clear implicits.

(* The proof of Lemma 2. Real vertices are inl u and dummies are inr d. *)
Section Padding.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).

Definition to_dummy u := (1 - degree x u) / #|V|%:R.
Definition among_dummies := (1 - \sum_u to_dummy u) / (#|V|%:R - 1).
Definition padded (a b : V + V) :=
  match a, b with
  | inl u, inl v => x u v
  | inl u, inr _ | inr _, inl u => to_dummy u
  | inr d, inr d' => if d == d' then 0 else among_dummies
  end.

Definition is_real (a : V + V) := if a is inl _ then true else false.
Definition real_edges (M : seq ((V + V) * (V + V))) :=
  pmap (fun e => if e is (inl u, inl v) then Some (u, v) else None) M.

(* The first draw is the instance's own; the scheme makes the second. *)
Definition arrive_real st v :=
  let reals := filter is_real (arrived st) in
  let dummies := filter (predC is_real) (arrived st) in
  let no_real_edge := 1 - \sum_(u <- reals) padded v u in
  draw real <- at_most_one reals (padded v);
  draw active <- (if real is Some _ then surely real
                  else at_most_one dummies (fun d => padded v d / no_real_edge));
  decide survival padded st v active.

(* Each slot goes to the next dummy or to the next real vertex. *)
Fixpoint fill slots st (reals dummies : seq (V + V)) :=
  match slots, reals with
  | k.+1, v :: later =>
      draw dummy_next <- coin ((size dummies)%:R / slots%:R);
      if (dummy_next, dummies) is (true, d :: rest)
      then draw st' <- arrive survival padded st d; fill k st' reals rest
      else draw st' <- arrive_real st v; fill k st' later dummies
  | _, _ => surely st
  end.

Definition online :=
  draw order <- shuffle (enum V);
  draw st <- fill (#|V| + #|V|) (State [::] [::])
                  (map inl order) (map inr (enum V));
  surely (real_edges (selected st)).
End Padding.

(* An edge survives pruning with probability f(x) / x. *)
Definition pruning {R : realFieldType} (x : R) := 3 / (3 + 2 * x).
Definition f {R : realFieldType} (x : R) := x * pruning x.

Section Schemes.
Context {R : realFieldType} {V : finType} (x : V -> V -> R).
Definition greedy := process (fun=> 1) x.
Definition prune_greedy :=
  if regular x then process pruning x else online pruning x.
End Schemes.

(* The claims. *)

Definition lemma5_claim := forall (R : realFieldType) (x y : R),
  0 <= x -> 0 <= y ->
  f x * (7 / 30 + (2 * x + y) / 20) + f y * (7 / 30 + (2 * y + x) / 20)
    <= 7 / 30 * (x + y).

Definition lemma3_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R),
  instance x -> regular x -> selectable x (8 / 15) (process pruning x).

Definition lemma2_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R), instance x ->
  [/\ instance (padded x), regular (padded x) &
      forall event, Pr (online pruning x) event =
                    Pr (process pruning (padded x)) (event \o real_edges)].

Definition theorem1_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R),
  instance x -> selectable x (8 / 15) (prune_greedy x).

(* Not in the paper: 35/64 is the exact constant of its scheme. *)
Definition tight_constant_claim := forall R : realFieldType,
  (forall (V : finType) (x : V -> V -> R),
     instance x -> selectable x (35 / 64) (prune_greedy x)) /\
  (forall c : R, 35 / 64 < c -> exists (V : finType) (x : V -> V -> R),
     instance x /\ ~ selectable x c (prune_greedy x)).
Definition better_constant_claim :=
  forall (R : realFieldType) (V : finType) (x : V -> V -> R),
  instance x -> selectable x (27 / 50) (prune_greedy x).

(* The hypotheses can be met, on both branches of prune_greedy. *)
Definition satisfiable_claim :=
  forall (R : realFieldType) (V : finType) (branch : bool), (1 < #|V|)%N ->
  exists x : V -> V -> R,
    [/\ instance x, regular x = branch & forall u v, u != v -> 0 < x u v].

(* The bound can fail: without pruning, without padding, or set too high. *)
Definition greedy_fails_claim :=
  exists (R : realFieldType) (V : finType) (x : V -> V -> R) u v,
  [/\ instance x, regular x & Pr (greedy x) (has_edge u v) < 1 / 2 * x u v].

Definition unpadded_fails_claim :=
  exists (R : realFieldType) (V : finType) (x : V -> V -> R) u v,
  instance x /\ Pr (process pruning x) (has_edge u v) < 8 / 15 * x u v.

Definition ceiling_claim :=
  exists (R : realFieldType) (V : finType) (x : V -> V -> R) u v,
  instance x /\ Pr (prune_greedy x) (has_edge u v) < 548 / 1000 * x u v.
