(* What Query-Commit and Price of Information share: the linear program, the  *)
(* orders of queries, and the sampler that follows them. Read MarketModel.v   *)
(* first. An atom is one of the program's variables: an edge together with an *)
(* event about its outcome.                                                   *)
(*                                                                            *)
(*             atoms R E T A == a list of atoms, of type A                    *)
(*            feasible G L x == x meets every row of the linear program       *)
(*             optimal G L x == no feasible point has a larger lp_value       *)
(*      descending L S order == order has distinct atoms of S, and each comes *)
(*                              after all the higher atoms of its edge        *)
(*       comes_first G L d a == the probability that a is the first realised  *)
(*                              atom of an order drawn from the law d         *)
(*     realises G L x orders == at each vertex, each atom comes first with    *)
(*                              its x                                         *)
(*      follows G L x orders == the weaker conclusion of Lemma 16             *)
(*         search G L orders == the samplers S_QC and S_PoI                   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Record atoms (R : realFieldType) (E : finType) (T A : eqType) := Atoms {
  listed : seq A;
  edge_of : A -> E;
  worth : A -> R;
  occurs : A -> T -> bool }.

(* A policy chooses each query from the outcomes that it has seen. A policy   *)
(* that tosses coins is a mixture of these, and is no better than the best.   *)
Inductive policy (E T : Type) := Stop | Query of E & (T -> policy E T).

Section Search.
Context {R : realFieldType} {V E : finType} {T A : eqType}.
Variables (G : market R V E T) (L : atoms R E T A).
Implicit Types (x : A -> R) (order F S : seq A).

Definition realised (w : E -> T) a := occurs L a (w (edge_of L a)).
Definition atoms_at v := [seq a <- listed L | touches G v (edge_of L a)].
Definition part_of S F := uniq F && all (mem S) F.
Definition edge_total x e := \sum_(a <- listed L | edge_of L a == e) x a.
Definition instance_of x := on_pairs G (edge_total x).

(* LP_QC and LP_PoI. The paper's f(F) is some_realised F. *)
Definition some_realised F := Pr (world G) (fun w => has (realised w) F).
Definition feasible x := {in listed L, forall a, 0 <= x a} /\
  forall v F, part_of (atoms_at v) F -> \sum_(a <- F) x a <= some_realised F.
Definition lp_value x := \sum_(a <- listed L) x a * worth L a.
Definition optimal x := feasible x /\ forall y, feasible y -> lp_value y <= lp_value x.

Definition higher b a := (edge_of L b == edge_of L a) && (worth L a < worth L b).
Definition descending S order :=
  [&& part_of S order, allrel (fun a b => higher b a ==> (b \in order)) order S &
      pairwise (fun a b => ~~ higher b a) order].

Definition first_realised w order := ohead (filter (realised w) order).
Definition comes_first (orders : law R (seq A)) a :=
  Pr (draw order <- orders; draw w <- world G; surely (first_realised w order))
     (pred1 (Some a)).

Definition realises x (orders : V -> law R (seq A)) := forall v,
  always (orders v) (descending (atoms_at v)) /\
  {in atoms_at v, comes_first (orders v) =1 x}.

Definition follows_at x v (orders : law R (seq A)) :=
  always orders (descending (atoms_at v)) /\
  forall e, touches G v e -> let y := comes_first orders in
    edge_total y e = edge_total x e /\
    edge_total (fun a => x a * worth L a) e <= edge_total (fun a => y a * worth L a) e.
Definition follows x orders := forall v, follows_at x v (orders v).

(* The sampler goes down an order until an atom is realised. It queries an    *)
(* edge only if the scheme is willing, and else looks at a private draw.      *)
Definition tried w order := take (find (realised w) order).+1 order.
Definition scan (willing : pred E) seen order :=
  (omap (edge_of L) (first_realised seen order),
   undup (filter willing (map (edge_of L) (tried seen order)))).
Definition search (orders : V -> law R (seq A)) : sampler R V E T :=
  fun w v _ willing =>
    draw order <- orders v; draw seen <- redraw G willing w;
    surely (scan willing seen order).

(* A wrong variant, which passes over the edges that it may not query. *)
Definition search_without_coins (orders : V -> law R (seq A)) : sampler R V E T :=
  fun w v _ willing =>
    draw order <- orders v;
    surely (scan willing w [seq a <- order | willing (edge_of L a)]).

(* The dual solution of a certificate. A row is a price and a list of atoms. *)
Definition priced x (rows : seq (R * seq A)) :=
  [/\ {in rows, forall r, 0 <= r.1 /\ exists v, part_of (atoms_at v) r.2},
      {in listed L, forall a, 0 < some_realised [:: a] ->
                              worth L a <= \sum_(r <- rows | a \in r.2) r.1} &
      \sum_(r <- rows) r.1 * some_realised r.2 = lp_value x].
End Search.

(* The conclusion of Lemmas 11, 12 and 17. Each edge is picked with its x,    *)
(* whatever the scheme would accept, and so the scheme sees the instance x.   *)
Definition valid_sampler R (V E : finType) T (G : market R V E T)
                         (sample : sampler R V E T) x :=
  [/\ instance (on_pairs G x),
      forall v batch willing e, touches G v e ->
        Pr (draw w <- world G; sample w v batch willing)
           (fun found => found.1 == Some e) = x e &
      forall s event, proper s ->
        Pr (pairs_matched G sample s) event = Pr (play s (on_pairs G x)) event].

(* The claim. It holds for any atoms, and so for both problems. *)

(* A certificate's orders and prices show that its x is optimal. *)
Definition certificate_claim :=
  forall R (V E : finType) (T A : eqType) (G : market R V E T) (L : atoms R E T A),
  forall x orders, well_formed G -> uniq (listed L) -> realises G L x orders ->
  follows G L x orders /\ forall rows, priced G L x rows -> optimal G L x.
