(* Theorem 4, by counting the vertices that are left unmatched.               *)
(*                                                                            *)
(*  unmatched st == how many of the arrived vertices are unmatched            *)
(*    leftover k == the least mean of that number after k arrivals on the     *)
(*                  uniform instance, which greedy attains                    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel DummiesModel HardnessModel Law Shuffle Process.
From Rcrs Require Import Subsets Markers Inequalities Complete Play.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Counting.
Context {R : realFieldType} {V : finType}.

Definition unmatched (st : state V) : R :=
  (size (arrived st))%:R - 2 * (size (selected st))%:R.

Lemma size_matched (M : seq (V * V)) : size (matched M) = (2 * size M)%N.
Proof. by elim: M => // -[u v] M IH; rewrite matched_cons /= IH mulnS. Qed.

Lemma sum_unmatched seen st : uniq seen -> sound seen st ->
  \sum_(u <- seen) (u \notin matched (selected st))%:R = unmatched st.
Proof.
move=> Us /and3P[/eqP Es UM /allP Ms]; rewrite /unmatched Es -natrM -size_matched.
have <- : count (mem (matched (selected st))) seen = size (matched (selected st)).
  rewrite -size_filter; apply/perm_size/uniq_perm; rewrite ?filter_uniq // => u.
  by rewrite mem_filter; apply/andb_idr/Ms.
rewrite -(count_predC (mem (matched (selected st)))) addnC natrD addrK -natr_sum.
by rewrite -sum1_count [in RHS]big_mkcond.
Qed.

Lemma sum_has_edge (M : seq (V * V)) :
  \sum_u \sum_v (has_edge u v M)%:R <= 2 * (size M)%:R :> R.
Proof.
have half : \sum_u \sum_v ((u, v) \in M)%:R <= (size M)%:R :> R.
  rewrite pair_bigA -natr_sum ler_nat; apply: leq_trans (card_size M).
  by rewrite -sum1_card [X in (_ <= X)%N]big_mkcond; apply: leq_sum => -[u v].
rewrite mulr_natl mulr2n; apply: le_trans (ler_add half half).
rewrite [X in _ <= _ + X]exchange_big -big_split; apply: ler_sum => u _ /=.
rewrite -big_split; apply: ler_sum => v _; rewrite /= -natrD ler_nat /has_edge.
by case: (_ \in M); case: (_ \in M).
Qed.

End Counting.

Section Hardness.
Context {R : realFieldType} {V : finType}.
Hypothesis three : (3 <= #|V|)%N.
Local Notation x := (uniform R V).
Let a : R := 1 / #|V|.-1%:R.

Lemma uniform_instance : instance x.
Proof. exact: (complete_instance (ltnW three) ltr01). Qed.
Let x_ok := uniform_instance.

Let two_others : 2 <= #|V|.-1%:R :> R.
Proof. by rewrite ler_nat ltn_predRL. Qed.
Let others_gt0 : 0 < #|V|.-1%:R :> R.
Proof. by apply: lt_le_trans two_others; rewrite ltr0n. Qed.
Let card_gt0 : 0 < #|V|%:R :> R.
Proof. by rewrite ltr0n (leq_trans _ three). Qed.

Let x_edge u v : u != v -> x u v = a.
Proof. by rewrite /uniform => /negPf->. Qed.

Definition leftover k : R := #|V|.-1%:R / 2 * (1 - (1 - 2 * a) ^+ k).

Lemma leftover0 : leftover 0 = 0.
Proof. by rewrite /leftover subrr mulr0. Qed.

Lemma leftoverS k : leftover k.+1 = 1 + (1 - 2 * a) * leftover k.
Proof.
rewrite /leftover exprS; move: (_ ^+ k) => q; rewrite /a.
by move: #|V|.-1%:R others_gt0 => n n0; field; rewrite gt_eqF.
Qed.

Lemma hardness_leftover : #|V|%:R * hardness #|V| = #|V|%:R - leftover #|V|.
Proof.
rewrite /hardness /leftover /a div1r; move: (_ ^+ _) => q; move: #|V|.-1%:R => m.
by move: #|V|%:R card_gt0 => n n0; field; rewrite gt_eqF.
Qed.

Section AnyScheme.
Variable s : scheme R V.
Hypothesis s_ok : proper s.

Lemma unmatched_turn seen (now : memory s * state V) v :
  uniq (v :: seen) -> sound seen now.2 ->
  1 + (1 - 2 * a) * unmatched now.2 <= mean (turn x now v) (fun next => unmatched next.2).
Proof.
move=> /andP[new Us] ok; have /andP[/eqP Es _] := ok; rewrite mean_turn Es.
pose at_best active : R := 1 + unmatched now.2 -
  if active is Some u then 2 * (u \notin matched (selected now.2))%:R else 0%:R.
apply: le_trans (ler_mean (g := at_best) (always_active x_ok v Us) _) => [|active _].
  rewrite mean_at_most_one (eq_big_seq (fun u =>
    - (2 * a) * (u \notin matched (selected now.2))%:R)) => [|u us].
    by rewrite -mulr_sumr sum_unmatched // /at_best; gap 0%:R.
  by rewrite x_edge /at_best; [ring | apply: contraNneq new => ->].
rewrite -[at_best _](mean_const _ (s_ok now.1 v active)).
apply: ler_mean (s_ok _ _ _) _ => -[accepted m] _; rewrite /at_best /unmatched /=.
case: active => [u|]; last by gap 0%:R.
by case: accepted (u \notin _) => -[] /=; [gap 0%:R | gap 0%:R | gap 2 | gap 0%:R].
Qed.

Lemma unmatched_turns o : uniq o ->
  leftover (size o) <=
  mean (in_turn (turn x) (blank s, State [::] [::]) o) (fun now => unmatched now.2).
Proof.
elim/last_ind: o => [_|o v IH U].
  by rewrite mean_surely leftover0 /unmatched mulr0 subrr.
have := U; rewrite rcons_uniq => /andP[_ Uo]; have runs := always_turns x_ok s_ok Uo.
rewrite -rev_uniq rev_rcons in U; rewrite mean_in_turn_rcons size_rcons leftoverS.
apply: le_trans (ler_mean runs (fun now => unmatched_turn U)).
rewrite meanD (mean_const _ runs) meanZ ler_add2l ler_wpmul2l ?IH //.
by rewrite subr_ge0 /a div1r ler_pdivr_mulr ?mul1r.
Qed.

Lemma mean_matched_le :
  mean (play s x) (fun M => 2 * (size M)%:R) <= #|V|%:R - leftover #|V|.
Proof.
have orders := @always_shuffle R _ _ (enum_uniq V).
rewrite mean_play -[X in _ <= X](mean_const _ orders); apply: ler_mean orders _ => o same.
have Uo := uniq_order same; have runs := always_turns x_ok s_ok Uo.
rewrite cardE -(perm_size same); apply: le_trans (ler_sub (lexx _) (unmatched_turns Uo)).
rewrite -[(size o)%:R](mean_const _ runs) -meanB.
by apply: ler_mean runs _ => now /andP[/eqP Es _]; rewrite /unmatched Es size_rev subKr.
Qed.

End AnyScheme.

Lemma hardness_bound s c : guarantees x c s -> c <= hardness #|V|.
Proof.
move=> [s_ok [matching bound]]; rewrite -(ler_pmul2l card_gt0) hardness_leftover.
apply: le_trans (mean_matched_le s_ok).
apply: le_trans (ler_mean matching (fun M _ => sum_has_edge M)).
rewrite mean_sum mulr_natl -sumr_const; apply: ler_sum => u _.
rewrite -[c]mulr1 -[X in c * X](degree_complete (ltnW three) 1 u) mulr_sumr mean_sum.
by apply: ler_sum => v _; rewrite -Pr_mean; apply: bound.
Qed.

Let no_pruning : survives_ok (fun _ : R => 1).
Proof. by move=> ? _; rewrite ler01 lexx. Qed.
Local Notation free := (free (fun=> 1) x).
Local Notation selects := (selects (fun=> 1) x).

Lemma greedy_free (S : {set V}) u : u \in S -> free S u = leftover #|S| / #|S|%:R.
Proof.
elim/setD1_ind: S u => S IH u uS; rewrite (cardD1_in uS).
apply: (canRL (mulfK (succ_neq0 R _))); rewrite mulrC -{1}(cardD1_in uS) free_rec //.
rewrite leftoverS addrAC -addrA -sumrB; congr (_ + _).
rewrite (eq_bigr (fun=> (1 - 2 * a) * (leftover #|S :\ u| / #|S :\ u|%:R))) => [|i iSu].
  rewrite -mulr_sumr sumr_const -[_ *+ #|_|]mulr_natr.
  by case: #|S :\ u| => [|k]; rewrite ?leftover0 ?mulr0 // divfK ?succ_neq0.
have /setD1P[iu iS] := iSu; rewrite eq_sym in iu.
rewrite !IH // ?inE ?iu // /pruned x_edge // -[#|S :\ i|]/(#|S :\ i|.+1.-1).
by rewrite -(cardD1_in iS) (cardD1_in uS) /=; move: (_ / _) => b; ring.
Qed.

Lemma greedy_selects (S : {set V}) u v : v \in S -> u \in S :\ v ->
  #|S|%:R * #|S|.-1%:R * selects S v u = (#|S|%:R - leftover #|S|) / 2.
Proof.
elim/setD1_ind: S => S IH vS uSv; have /setD1P[uv uS] := uSv.
set k := #|S :\ v :\ u|; have Ek : #|S| = k.+2 by rewrite /k -!cardD1_in.
have gone : selects (S :\ u) v u = 0.
  apply/eqP; rewrite eq_le (Pr_ge0 _ (always_after no_pruning x_ok _)) andbT.
  rewrite -(selects_absent no_pruning x_ok S u v) /selects !Pr_mean.
  apply: ler_mean (always_after no_pruning x_ok _) _ => M /andP[_ /allP inside].
  by case: (boolP (_ \in M)) => [/mem_matched/andP[/inside]|]; rewrite ?ler0n //= setD11.
have rest : k.+1%:R * (\sum_(i in S :\ v :\ u) selects (S :\ i) v u) =
            (k.+1%:R - leftover k.+1) / 2.
  have [k0|some] := eqVneq k 0%N.
    by rewrite (cards0_eq k0) k0 big_set0 leftoverS leftover0 !mulr0 addr0 subrr mul0r.
  apply: (@mulfI _ k%:R); first by rewrite pnatr_eq0.
  rewrite [RHS]mulr_natl -[RHS]sumr_const 2!mulr_sumr.
  apply: eq_bigr => i /setD1P[iu /setD1P[iv iS]]; move: Ek;
    rewrite (cardD1_in iS) => -[Ei].
  by rewrite -Ei -IH // ?inE ?uv 1?eq_sym ?iu ?iv // Ei mulrCA mulrA.
rewrite mulrAC selects_rec // (big_setD1 u uSv) /= gone add0r Ek mulrC mulrDr rest.
rewrite greedy_free // (cardD1_in uSv) -/k /pruned x_edge 1?eq_sym // (leftoverS k.+1) /=.
rewrite (mulrS _ k.+1); move: k.+1%:R (succ_neq0 R k) (leftover _) => n n0 l.
by field.
Qed.

Lemma greedy_uniform u v : Pr (greedy x) (has_edge u v) = hardness #|V| * x u v.
Proof.
have [<-|uv] := eqVneq u v.
  by rewrite (Pr_edge_marked no_pruning x_ok) /pruned (x_loop x_ok) !mul0r mulr0.
apply: (mulfI (lt0r_neq0 (mulr_gt0 card_gt0 others_gt0))).
rewrite /greedy process_after Pr_has_edge // [LHS]mulrDr -{1 2 3 4}cardsT.
rewrite !greedy_selects ?inE ?uv 1?eq_sym ?uv // cardsT -hardness_leftover x_edge // /a.
by move: #|V|.-1%:R others_gt0 #|V|%:R => m m0 n; field; rewrite gt_eqF.
Qed.

Lemma greedy_guarantees : guarantees x (hardness #|V|) (pruned_greedy (fun=> 1) x).
Proof. by apply: pruned_greedy_guarantees => // u v; rewrite greedy_uniform. Qed.

End Hardness.
