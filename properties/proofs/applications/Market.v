(* Worlds and matchings of a market.                                          *)
(*                                                                            *)
(*            possible G w == each edge has an outcome that its law lists     *)
(*  best_matching G weight == one of the heaviest matchings                   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model MarketModel Law Independence.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Market.
Context {R : realFieldType} {V E : finType} {T : eqType} (G : market R V E T).
Local Notation touches := (touches G).
Local Notation other_end := (other_end G).
Implicit Types (x weight : E -> R) (M : seq E).

Lemma matching_uniq M : matching G M -> uniq M.
Proof.
move=> /forallP one; apply: count_mem_uniq => e; apply/eqP.
have : (count_mem e M <= 1)%N.
  by apply: leq_trans (one (ends G e).1); apply: sub_count => _ /eqP->;
    rewrite /touches eqxx.
by rewrite -has_pred1 has_count; case: (count _ _) => [|[]].
Qed.

Lemma matching_touches M v e e' : matching G M -> e \in M -> e' \in M ->
  touches v e -> touches v e' -> e = e'.
Proof.
move=> /forallP/(_ v) + eM e'M ve ve'; rewrite -size_filter.
have : (e \in filter (touches v) M) && (e' \in filter (touches v) M).
  by rewrite !mem_filter ve ve' eM.
by case: (filter _ _) => [|a []] //; rewrite !inE => /andP[/eqP-> /eqP->].
Qed.

Lemma matching_filter (P : pred E) M : matching G M -> matching G (filter P M).
Proof.
move=> /forallP one; apply/forallP => v; apply: leq_trans (one v).
by rewrite count_filter; apply: sub_count => e /andP[].
Qed.

Lemma heaviest_ge weight M : matching G M -> \sum_(e <- M) weight e <= heaviest G weight.
Proof.
move=> ok; have same : perm_eq (enum [set e in M]) M.
  by apply: uniq_perm; rewrite ?enum_uniq ?matching_uniq // => e; rewrite mem_enum inE.
have {}ok : matching G (enum [set e in M]).
  by apply/forallP => v; rewrite (permP same) (forallP ok).
rewrite -(perm_big _ same) big_enum /heaviest /=.
elim: (index_enum [finType of {set E}]) (mem_index_enum [set e in M]) => // N Ns IH.
rewrite inE big_cons => /predU1P[<-|/IH le]; first by rewrite ok le_maxr lexx.
by case: ifP; rewrite // le_maxr le orbT.
Qed.

Definition best_matching weight :=
  enum [arg max_(M > set0 | matching G (enum M)) \sum_(e in M) weight e]%O.

Lemma best_matchingP weight : matching G (best_matching weight) /\
  \sum_(e <- best_matching weight) weight e = heaviest G weight.
Proof.
have empty : matching G (enum (set0 : {set E})) by rewrite enum_set0; apply/forallP.
rewrite /best_matching; case: arg_maxP => // M ok best; split=> //.
apply/le_anti; rewrite heaviest_ge // big_enum /=.
apply: (big_ind (fun a => a <= _)) => // [|a b]; last by rewrite le_maxl => ->.
by have := best _ empty; rewrite big_set0.
Qed.

Lemma sum_by_other_end x (h : V -> R) v (seen : seq V) : uniq seen ->
  \sum_(e | touches v e && (other_end v e \in seen)) x e * h (other_end v e) =
  \sum_(u <- seen) on_pairs G x v u * h u.
Proof.
move=> Us; rewrite big_uniq //.
rewrite (partition_big (other_end v) (mem seen)) => [|e /andP[] //].
apply: eq_bigr => u us; rewrite mulr_suml; apply: eq_big => [e|e /andP[_ /eqP->] //].
by case: eqP => [->|]; rewrite ?andbF // [_ \in _]us andbT.
Qed.

Hypothesis G_ok : well_formed G.

Lemma joinsE u v e : touches u e && (other_end u e == v) = has_edge u v [:: ends G e].
Proof.
have [+ _ _] := G_ok e; rewrite /touches /other_end /has_edge !inE.
case: (ends G e) => a b /= ab; rewrite !xpair_eqE.
have [->|_] := eqVneq u a; first by rewrite (negPf ab) andbF !orbF /= eq_sym.
by rewrite /= andbC eq_sym.
Qed.

Lemma on_pairs_sym x u v : on_pairs G x u v = on_pairs G x v u.
Proof. by apply: eq_bigl => e; rewrite !joinsE /has_edge orbC. Qed.

Lemma on_pairs_instance x : (forall e, 0 <= x e) ->
  (forall v, \sum_(e | touches v e) x e <= 1) -> instance (on_pairs G x).
Proof.
move=> x0 x1; split=> [|u v|u|u]; [exact: on_pairs_sym | exact: sumr_ge0 | |].
  apply: big_pred0 => e; rewrite joinsE /has_edge orbb inE.
  by have [+ _ _] := G_ok e; apply: contraNF => /eqP<-.
by have := x1 u; rewrite (partition_big (other_end u) xpredT).
Qed.

Lemma chance_ok e : always (chance G e) predT.
Proof. by have [_ _ /sub_always] := G_ok e; apply. Qed.

Definition possible (w : E -> T) := [forall e, w e \in unzip2 (chance G e)].

Lemma always_world : always (world G) possible.
Proof.
have listed e := always_listed (chance_ok e).
apply: sub_always (always_independently _ _ listed) _ => w /allP ok.
by apply/forallP => e; apply: ok; rewrite mem_enum.
Qed.

Lemma possible_ge0 w e : possible w -> 0 <= value G e (w e).
Proof.
by have [_ _ [/allP ok _]] := G_ok e => /forallP/(_ e)/mapP[p /ok/andP[_ ?] ->].
Qed.

Lemma always_redraw known w :
  always (redraw G known w) (fun seen => [forall e, known e ==> (seen e == w e)]).
Proof.
have kept e : always (if known e then surely (w e) else chance G e)
                     (fun t => known e ==> (t == w e)).
  by case: (known e); [apply: always_surely => /= | apply: chance_ok].
apply: sub_always (always_independently _ _ kept) _ => seen /allP ok.
by apply/forallP => e; apply: ok; rewrite mem_enum.
Qed.

Lemma eq_redraw (known : pred E) w w' :
  (forall e, known e -> w e = w' e) -> redraw G known w = redraw G known w'.
Proof. by move=> same; apply: eq_independently => e _; case: ifP => // /same->. Qed.

(* Real outcomes on some edges and new draws on the rest are a world again. *)
Lemma mean_redraw (known : pred E) (F : (E -> T) -> (E -> T) -> R) :
  (forall w seen, (forall e, known e -> seen e = w e) -> F w seen = F seen seen) ->
  mean (world G) (fun w => mean (redraw G known w) (F w)) =
  mean (world G) (fun w => F w w).
Proof.
move=> local; rewrite -[RHS](mean_partial_redraw _ chance_ok known) ?enum_uniq //.
apply: eq_mean => w; apply: (eq_mean_on (always_redraw _ _)) => seen /forallP kept.
by apply: local => e /(implyP (kept e))/eqP.
Qed.

(* A decision that does not depend on an edge's outcome is independent of it. *)
Lemma mean_blind e (q : (E -> T) -> bool) g :
  (forall w w', (forall e', e' != e -> w e' = w' e') -> q w = q w') ->
  mean (world G) (fun w => (q w)%:R * g (w e)) =
  mean (world G) (fun w => (q w)%:R * mean (chance G e) g).
Proof.
by move=> blind; rewrite meanZr (mean_unread _ chance_ok) ?mem_enum // => w w' /blind->.
Qed.

End Market.
