(* A twin of the model that Coq can evaluate, and the proof that it is one.   *)
(* MathComp's sums and sets do not compute, so the twin works on a list vs of *)
(* all the vertices.                                                          *)
(*                                                                            *)
(*    memo keys F == F, with its values on keys computed once                 *)
(*   table vs w k == maps a list s of k vertices and a vertex u to the pair   *)
(*                   (free s u, marked 1 s u)                                 *)
(*      twin_X vs == the X of Model.v; for a scheme, the function from u and  *)
(*                   v to the probability that uv is selected                 *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Law Shuffle Process Subsets Markers.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition memo (K : eqType) A (keys : seq K) (F : K -> A) : K -> A :=
  let values := [seq Some (F k) | k <- keys] in
  fun k => if nth None values (index k keys) is Some a then a else F k.

Lemma memoE (K : eqType) A keys (F : K -> A) k : memo keys F k = F k.
Proof. by rewrite /memo; elim: keys => //= j keys IH; case: eqP => [->|]. Qed.

Fixpoint sublists A k (s : seq A) : seq (seq A) :=
  match k, s with
  | 0%N, _ => [:: [::]]
  | _, [::] => [::]
  | j.+1, a :: t => map (cons a) (sublists j t) ++ sublists k t
  end.

Definition total {R : realFieldType} A (s : seq A) (F : A -> R) :=
  foldr (fun a rest => F a + rest) 0 s.

Lemma totalE (R : realFieldType) A (s : seq A) (F : A -> R) :
  total s F = \sum_(a <- s) F a.
Proof. by rewrite unlock. Qed.

Section Process.
Context {R : realFieldType} {V : finType} (vs : seq V).
Implicit Types (x w : V -> V -> R) (s : seq V).

Fixpoint table w k : seq V * V -> R * R :=
  if k is j.+1 then
    let before := table w j in
    memo [seq (s, u) | s <- sublists k vs, u <- s] (fun '(s, u) =>
      if u \notin s then (0, 0) else
      let free := (1 + total (rem u s) (fun i =>
        (1 - w u i) * (before (rem i s, u)).1 - w u i * (before (rem u s, i)).1))
        / k%:R in
      (free, (free + total s (fun i => (before (rem i s, u)).2)) / k.+1%:R))
  else fun=> (0, 0).

Definition twin_process (survival : R -> R) x : V -> V -> R :=
  let w := memo [seq (u, v) | u <- vs, v <- vs]
                (fun e => pruned survival x e.1 e.2) in
  let last := table (fun u v => w (u, v)) (size vs).-1 in
  fun u v => w (u, v) * ((last (rem v vs, u)).2 + (last (rem u vs, v)).2).

Definition twin_degree x u := total vs (x u).
Definition twin_regular x := all (fun u => twin_degree x u == 1) vs.
Definition twin_instance x :=
  all (fun u => [&& all (fun v => (x u v == x v u) && (0 <= x u v)) vs,
                    x u u == 0 & twin_degree x u <= 1]) vs.

Lemma set_rem s u : uniq s -> [set a in rem u s] = [set a in s] :\ u.
Proof. by move=> Us; apply/setP => a; rewrite !inE mem_rem_uniq. Qed.

Lemma total_set s (F : V -> R) : uniq s -> total s F = \sum_(a in [set a in s]) F a.
Proof.
by move=> Us; rewrite totalE big_uniq //; apply: eq_bigl => a; rewrite inE.
Qed.

Lemma tableE survival x w k s u : survives_ok survival -> instance x ->
  w =2 pruned survival x -> uniq s -> size s = k ->
  table w k (s, u) =
  (free survival x [set a in s] u, marked survival x 1 [set a in s] u).
Proof.
move=> survival_ok x_ok Ew.
have absent (t : seq V) a : a \notin t ->
    (0, 0) = (free survival x [set a in t] a, marked survival x 1 [set a in t] a).
  move=> new; rewrite free_absent ?inE //.
  have -> : [set b in t] = [set b in t] :\ a.
    by apply/setP => b; rewrite !inE; case: eqP => // ->; rewrite (negPf new).
  by rewrite marked_absent.
elim: k s u => [|k IH] s u Us size_s.
  by apply: absent; rewrite (size0nil size_s).
rewrite [LHS]memoE -/table; case: ifPn => [/absent //|/negPn us].
have card_s : #|[set a in s]| = k.+1 by rewrite cardsE -size_s; apply/card_uniqP.
have before i a : i \in s -> table w k (rem i s, a) =
    (free survival x ([set a in s] :\ i) a,
     marked survival x 1 ([set a in s] :\ i) a).
  by move=> i_s; rewrite IH ?set_rem ?rem_uniq ?size_rem ?size_s.
cbv zeta; set here := (1 + _) / _.
have -> : here = free survival x [set a in s] u.
  apply: (canLR (mulfK (succ_neq0 R k))); rewrite mulrC -card_s free_rec ?inE //.
  rewrite addrAC -addrA -sumrB total_set ?rem_uniq // set_rem //; congr (_ + _).
  by apply: eq_bigr => i /setD1P[_]; rewrite inE => i_s; rewrite !before // Ew.
congr (_, _); apply: (canLR (mulfK (succ_neq0 R k.+1))).
rewrite mulrC -card_s -[#|_|]addn0 marked_last marked0 total_set //; congr (_ + _).
by apply: eq_bigr => i; rewrite inE => /before->.
Qed.

Hypothesis vs_all : perm_eq vs (enum V).

Let mem_vs u : u \in vs. Proof. by rewrite (perm_mem vs_all) mem_enum. Qed.

Lemma total_all (F : V -> R) : total vs F = \sum_u F u.
Proof. by rewrite totalE (perm_big _ vs_all) big_enum. Qed.

Lemma twin_regularE x : twin_regular x = regular x.
Proof.
by apply/allP/forallP => one u; have := one u; rewrite /twin_degree total_all; auto.
Qed.

Lemma twin_instanceP x : twin_instance x -> instance x.
Proof.
move=> /allP ok; split=> [u v|u v|u|u];
  have /and3P[/allP row /eqP loop] := ok u (mem_vs u) => //.
- by have /andP[/eqP] := row v (mem_vs v).
- by have /andP[] := row v (mem_vs v).
by rewrite /twin_degree total_all.
Qed.

Lemma twin_processE survival x' x u v : survives_ok survival -> instance x ->
  x' =2 x -> twin_process survival x' u v = Pr (process survival x) (has_edge u v).
Proof.
move=> survival_ok x_ok same.
have Uvs : uniq vs by rewrite (perm_uniq vs_all) enum_uniq.
have everyone : [set a in vs] = setT by apply/setP => a; rewrite !inE mem_vs.
rewrite Pr_edge_marked // /twin_process memoE {1}/pruned same; congr (_ * _).
rewrite !(tableE _ survival_ok x_ok) ?rem_uniq ?size_rem ?set_rem ?everyone //.
all: by move=> a b; rewrite memoE /pruned same.
Qed.

End Process.
