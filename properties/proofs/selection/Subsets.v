(* The recurrence over subsets, derived from the process by asking who came   *)
(* last.                                                                      *)
(*                                                                            *)
(*       after S == the law of the selected edges once exactly the set S has  *)
(*                  arrived, in uniform order                                 *)
(*      free S u == the probability that u is then present and unmatched      *)
(*   selects S v u == the probability that v selected u when v arrived        *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law Shuffle Process.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma setD1C (V : finType) (S : {set V}) u v : S :\ u :\ v = S :\ v :\ u.
Proof. by rewrite !setDDl setUC. Qed.

Lemma cardD1_in (V : finType) (S : {set V}) u : u \in S -> #|S| = #|S :\ u|.+1.
Proof. by move=> uS; rewrite (cardsD1 u) uS. Qed.

Lemma setD1_ind (V : finType) (P : {set V} -> Prop) :
  (forall S : {set V}, (forall u, u \in S -> P (S :\ u)) -> P S) -> forall S, P S.
Proof.
move=> step S; have [n] := ubnP #|S|; elim: n S => // n IH S small.
by apply: step => u uS; apply: IH; rewrite -(cardD1_in uS).
Qed.

Section Subsets.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Implicit Types (S : {set V}) (M : seq (V * V)).
Local Notation w := (pruned survival x).

Definition after S :=
  draw order <- shuffle (enum S);
  draw st <- run survival x (State [::] [::]) order; surely (selected st).
Definition free S u := Pr (after S) (fun M => (u \in S) && (u \notin matched M)).
Definition selects S v u := Pr (after S) (fun M => (u, v) \in M).

Lemma process_after : process survival x = after setT.
Proof. by rewrite /after enum_setT -enumT. Qed.

Lemma free_absent S u : u \notin S -> free S u = 0.
Proof. by move=> /negPf uS; rewrite /free /Pr big_pred0 // => p; rewrite uS. Qed.

Lemma free_mean S u :
  u \in S -> free S u = mean (after S) (fun M => (u \notin matched M)%:R).
Proof. by move=> uS; rewrite /free Pr_mean uS. Qed.

Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).

Lemma pruned_sym u v : w u v = w v u.
Proof. by rewrite /pruned (x_sym x_ok). Qed.

Lemma pruned_loop u : w u u = 0.
Proof. by rewrite /pruned (x_loop x_ok) mul0r. Qed.

Let always_order S o : perm_eq o (enum S) ->
  always (run survival x (State [::] [::]) o) (sound (rev o)).
Proof.
move=> oS; rewrite -[rev o]cats0; apply: always_run => //.
by rewrite cats0 rev_uniq (perm_uniq oS) enum_uniq.
Qed.

Lemma always_after S :
  always (after S) (fun M => uniq (matched M) && all (mem S) (matched M)).
Proof.
apply: always_bind (always_shuffle (enum_uniq _)) _ => o oS.
apply: always_bind (always_order oS) _ => st /and3P[_ UM Mo].
apply: always_surely; rewrite UM; apply: sub_all Mo => u /=.
by rewrite mem_rev (perm_mem oS) mem_enum.
Qed.

Lemma process_matching : always (process survival x) (fun M => uniq (matched M)).
Proof.
by rewrite process_after; apply: sub_always (always_after _) _ => M /andP[].
Qed.

Lemma free_ge0 S u : 0 <= free S u.
Proof.
by rewrite /free Pr_mean; apply: mean_ge0 (always_after S) _ => M; apply: ler0n.
Qed.

Lemma after_last S g :
  #|S|%:R * mean (after S) g =
  \sum_(v in S) mean (after (S :\ v)) (fun M => g M +
    \sum_(u in S :\ v) w v u * (u \notin matched M)%:R * (g ((u, v) :: M) - g M)).
Proof.
rewrite mean_bind cardE shuffle_last ?enum_uniq // big_enum /=.
apply: eq_bigr => v vS; rewrite mean_bind (@shuffle_perm _ _ _ (enum (S :\ v))).
  apply: (eq_mean_on (always_shuffle (enum_uniq _))) => o oS.
  rewrite [LHS]mean_map [RHS]mean_map run_rcons.
  apply: (eq_mean_on (always_order oS)) => st /andP[/eqP Es _].
  rewrite mean_arrive /= Es (perm_big (enum (S :\ v))) ?big_enum //.
  by rewrite perm_rev.
apply: uniq_perm; rewrite ?rem_uniq ?enum_uniq // => u.
by rewrite mem_rem_uniq ?enum_uniq // inE /= !mem_enum !inE.
Qed.

Let absent_unmatched S u M :
  uniq (matched M) && all (mem (S :\ u)) (matched M) -> u \in matched M = false.
Proof. by move=> /andP[_ /allP MS]; apply/negP => /MS; rewrite /= setD11. Qed.

Lemma free_rec S u : u \in S ->
  #|S|%:R * free S u = 1 - \sum_(i in S :\ u) w u i * free (S :\ u) i
                         + \sum_(i in S :\ u) (1 - w u i) * free (S :\ i) u.
Proof.
move=> uS; rewrite free_mean // after_last (big_setD1 u) //=; congr (_ + _).
  under [in RHS]eq_bigr => i iS do rewrite free_mean // -meanZ.
  rewrite -mean_sum -meanN -[X in X + _](mean_const 1 (always_after (S :\ u))) -meanD.
  apply: (eq_mean_on (always_after _)) => M /absent_unmatched->.
  rewrite -sumrN; congr (_ + _); apply: eq_bigr => i _.
  by rewrite matched_cons !inE eqxx orbT /=; ring.
apply: eq_bigr => v /setD1P[vu _].
have uSv : u \in S :\ v by rewrite !inE eq_sym vu.
rewrite free_mean // -meanZ; apply: eq_mean => M.
rewrite (big_setD1 u) //= big1 => [|i /setD1P[iu _]].
  rewrite matched_cons inE eqxx (pruned_sym v).
  by case: (u \in matched M) => /=; ring.
by rewrite matched_cons !inE !(eq_sym u) (negPf iu) (negPf vu) subrr mulr0.
Qed.

Lemma selects_absent S v u : selects (S :\ v) v u = 0.
Proof.
rewrite /selects Pr_mean -[RHS](mean_const 0 (always_after (S :\ v))).
apply: (eq_mean_on (always_after _)) => M /absent_unmatched new.
by case: (boolP (_ \in M)) => // /mem_matched; rewrite new andbF.
Qed.

Lemma selects_rec S v u : v \in S ->
  #|S|%:R * selects S v u =
  w v u * free (S :\ v) u + \sum_(i in S :\ v) selects (S :\ i) v u.
Proof.
move=> vS; rewrite /selects Pr_mean after_last (big_setD1 v) //=; congr (_ + _).
  rewrite /free Pr_mean -meanZ.
  apply: (eq_mean_on (always_after _)) => M /absent_unmatched new.
  have uvM : (u, v) \in M = false by apply/negP => /mem_matched; rewrite new andbF.
  rewrite big_mkcond (bigD1 u) //= big1 => [|i iu].
    by rewrite mem_head uvM; case: (u \in S :\ v) => /=; ring.
  rewrite in_cons xpair_eqE (eq_sym u) (negPf iu) subrr mulr0; exact: if_same.
apply: eq_bigr => i /setD1P[iv _]; rewrite Pr_mean; apply: eq_mean => M.
rewrite big1 ?addr0 // => j _.
by rewrite in_cons xpair_eqE (eq_sym v) (negPf iv) andbF subrr mulr0.
Qed.

Lemma Pr_has_edge S u v : Pr (after S) (has_edge u v) = selects S v u + selects S u v.
Proof.
rewrite /selects !Pr_mean -meanD.
apply: (eq_mean_on (always_after _)) => M /andP[UM _]; rewrite /has_edge.
suff : ~~ (((u, v) \in M) && ((v, u) \in M)).
  by case: (_ \in M); case: (_ \in M); rewrite ?addr0 ?add0r.
elim: M UM => // -[a b] M IH; rewrite matched_cons /= !inE negb_or.
move=> /and3P[/andP[ab aM] _ /IH]; apply: contra.
move=> /andP[/predU1P[[-> ->]|uv] /predU1P[|vu]]; rewrite ?uv //.
- by move=> [ba _]; rewrite ba eqxx in ab.
- by have /andP[_] := mem_matched vu; rewrite (negPf aM).
by move=> [va _]; have /andP[_] := mem_matched uv; rewrite va (negPf aM).
Qed.

End Subsets.
