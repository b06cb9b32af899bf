(* The subset recurrence on a padded instance, with the dummies counted       *)
(* rather than named, as the subsets engine evaluates it.                     *)
(*                                                                            *)
(*          both S D == the real vertices S together with the dummies D       *)
(*   counted k S d a == the recurrence for k = |S| + d arrivals, d of them    *)
(*                      dummies; a is Some real vertex, or None for a dummy   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law Shuffle Process Subsets Markers Padding.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section CountedDummies.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Local Notation W := [finType of V + V].
Implicit Types S D : {set V}.

Let w := pruned survival x.
Let w_dummy u := to_dummy x u * survival (to_dummy x u).
Let w_among := among_dummies x * survival (among_dummies x).

Fixpoint counted k S (d : nat) (a : option V) : R :=
  if k is j.+1 then
    (if a is Some u then
       1 - \sum_(i in S :\ u) w u i * counted j (S :\ u) d (Some i)
         - d%:R * (w_dummy u * counted j (S :\ u) d None)
         + \sum_(i in S :\ u) (1 - w u i) * counted j (S :\ i) d (Some u)
         + d%:R * ((1 - w_dummy u) * counted j S d.-1 (Some u))
     else
       1 - \sum_(i in S) w_dummy i * counted j S d.-1 (Some i)
         + \sum_(i in S) (1 - w_dummy i) * counted j (S :\ i) d None
         + d.-1%:R * ((1 - 2 * w_among) * counted j S d.-1 None)) / k%:R
  else 0.

Definition both S D : {set W} :=
  [set a : W | match a with inl u => u \in S | inr d => d \in D end].

Lemma sum_both S D (F : W -> R) :
  \sum_(a in both S D) F a = \sum_(u in S) F (inl u) + \sum_(d in D) F (inr d).
Proof. by rewrite big_sumType; congr (_ + _); apply: eq_bigl => u; rewrite inE. Qed.

Lemma card_both S D : #|both S D| = (#|S| + #|D|)%N.
Proof.
rewrite -!sum1_card big_sumType.
by congr (_ + _)%N; apply: eq_bigl => u; rewrite inE.
Qed.

Lemma both_real S D u : both S D :\ inl u = both (S :\ u) D.
Proof. by apply/setP => -[v|d]; rewrite !inE. Qed.

Lemma both_dummy S D d : both S D :\ inr d = both S (D :\ d).
Proof. by apply/setP => -[v|e]; rewrite !inE. Qed.

Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).
Let y_ok := padded_instance x_ok.
Local Notation free := (free survival (padded x)).

Let sum_same D (F : V -> R) c :
  (forall d, d \in D -> F d = c) -> \sum_(d in D) F d = #|D|%:R * c.
Proof. by move=> Fc; rewrite (eq_bigr _ Fc) sumr_const mulr_natl. Qed.

Lemma free_counted k S D : (#|S| + #|D| = k)%N ->
  (forall u, u \in S -> free (both S D) (inl u) = counted k S #|D| (Some u)) /\
  (forall d, d \in D -> free (both S D) (inr d) = counted k S #|D| None).
Proof.
elim: k S D => [|k IH] S D size.
  by split=> a /cardD1_in E; move: size; rewrite E ?addnS.
have less_real u : u \in S -> (#|S :\ u| + #|D| = k)%N.
  by move=> /cardD1_in E; move: size; rewrite E addSn => -[].
have less_dummy d : d \in D -> (#|S| + #|D :\ d| = k)%N.
  by move=> /cardD1_in E; move: size; rewrite E addnS => -[].
split=> [u uS|d dD]; apply: (canRL (mulfK (succ_neq0 R k))); rewrite -/counted;
  rewrite mulrC -size -card_both free_rec ?inE //.
  rewrite both_real !sum_both opprD !addrA; congr (_ - _ - _ + _ + _).
  - by apply: eq_bigr => i iS; rewrite (IH _ _ (less_real _ uS)).1.
  - by apply: sum_same => d dD; rewrite (IH _ _ (less_real _ uS)).2.
  - apply: eq_bigr => i /setD1P[iu iS].
    by rewrite both_real (IH _ _ (less_real _ iS)).1 // !inE eq_sym iu.
  apply: sum_same => d dD.
  by rewrite both_dummy (IH _ _ (less_dummy _ dD)).1 // (cardD1_in dD).
have regroup (a b c e : R) : 1 - (a + b) + (c + e) = 1 - a + c + (e - b) by ring.
rewrite both_dummy !sum_both regroup -sumrB; congr (_ - _ + _ + _).
- by apply: eq_bigr => i iS; rewrite (IH _ _ (less_dummy _ dD)).1 // (cardD1_in dD).
- by apply: eq_bigr => i iS; rewrite both_real (IH _ _ (less_real _ iS)).2.
rewrite (cardD1_in dD); apply: sum_same => e eDd; have /setD1P[ed eD] := eDd.
rewrite both_dummy (IH _ _ (less_dummy _ dD)).2 // (IH _ _ (less_dummy _ eD)).2.
  have -> : #|D :\ e| = #|D :\ d| by apply: succn_inj; rewrite -!cardD1_in.
  by rewrite /pruned /= eq_sym (negPf ed) -/w_among; ring.
by rewrite !inE eq_sym ed.
Qed.

Lemma selects_counted v u :
  selects survival (padded x) setT (inl v) (inl u) =
  w v u * \sum_(S : {set V} | (v \notin S) && (u \in S)) \sum_(d < #|V|.+1)
    'C(#|V|, d)%:R * (counted (#|S| + d) S d (Some u) /
                      ((#|V| + #|V|) * 'C((#|V| + #|V|).-1, #|S| + d))%:R).
Proof.
rewrite selects_sum // card_sum; congr (_ * _).
rewrite (reindex (fun p : {set V} * {set V} => both p.1 p.2)) /=; last first.
  exists (fun T : {set W} => ([set u | inl u \in T], [set d | inr d \in T])).
    by move=> [S D] _; congr (_, _); apply/setP => a; rewrite !inE.
  by move=> T _; apply/setP => -[] a; rewrite !inE.
under eq_bigl do rewrite inE -[_ \notin _]andbT.
rewrite -(pair_big (fun S => v \notin S) xpredT (fun S D =>
  free (both S D) (inl u) / ((#|V| + #|V|) * 'C((#|V| + #|V|).-1, #|both S D|))%:R)).
rewrite [RHS]big_mkcondr; apply: eq_bigr => S _; case: ifPn => uS; last first.
  by apply: big1 => D _; rewrite free_absent ?mul0r ?inE.
rewrite (partition_big (fun D => inord #|D| : 'I_#|V|.+1) xpredT) //=.
apply: eq_bigr => d _; rewrite -card_draws mulr_natl -sumr_const.
have size D : (inord #|D| == d) = (#|D| == d).
  by rewrite -val_eqE /= inordK // ltnS max_card.
apply: eq_big => D; rewrite size ?inE // => /eqP <-.
by rewrite card_both (free_counted (erefl _)).1.
Qed.

End CountedDummies.
