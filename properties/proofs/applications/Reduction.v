(* The reduction that carries Theorems 6, 7 and 14. If a sampler picks each   *)
(* edge with its x, whatever the scheme is willing to accept, then the scheme *)
(* sees the instance x, and the algorithm earns the value of what it selects. *)
(*                                                                            *)
(*    gain G w willing found == the utility of one arrival                    *)
(*             sound_sampler == sample picks e with probability x e, and      *)
(*                              gains credit v e from e on average when v     *)
(*                              arrives and the scheme is willing to take e   *)
(*                   score M == the mean gain from the pairs M, given that    *)
(*                              they are selected                             *)
(*             ratio G x d e == the probability under d that e is selected,   *)
(*                              given that it is active                       *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel MarketModel Law Shuffle Independence.
From Rcrs Require Import Process Play Market.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma sum_pick (R : ringType) (E : finType) (pick : option E) (P : pred E) (h : E -> R) :
  \sum_(e <- seq_of_opt pick | P e) h e = \sum_(e | P e) (pick == Some e)%:R * h e.
Proof.
case: pick => [e|] /=; last by rewrite big_nil big1 // => e _; rewrite mul0r.
rewrite big_mkcond big_seq1 big_mkcond (bigD1 e) //= eqxx mul1r big1 ?addr0 // => e'.
by rewrite (inj_eq Some_inj) eq_sym => /negPf->; rewrite mul0r if_same.
Qed.

Section Reduction.
Context {R : realFieldType} {V E : finType} {T : eqType} (G : market R V E T).
Variables (sample : sampler R V E T) (x : E -> R) (credit : V -> E -> R).
Local Notation touches := (touches G).
Local Notation other_end := (other_end G).
Local Notation world := (world G).
Local Notation X := (on_pairs G x).
Implicit Types (batch willing : pred E) (w : E -> T).

Definition gain w willing (found : option E * seq E) :=
  \sum_(e <- seq_of_opt found.1 |
    willing e) value G e (w e) - \sum_(e <- found.2) cost G e.

Record sound_sampler : Prop := {
  sample_ok : forall w v batch willing, always (sample w v batch willing) predT;
  sample_local : forall w w' v batch willing, subpred willing batch ->
    (forall e, batch e -> w e = w' e) ->
    sample w v batch willing = sample w' v batch willing;
  sample_picks : forall v batch willing e, touches v e ->
    mean world (fun w => mean (sample w v batch willing)
                              (fun found => (found.1 == Some e)%:R)) = x e;
  sample_gains : forall v batch willing,
    subpred willing batch -> subpred batch (touches v) ->
    mean world (fun w => mean (sample w v batch willing) (gain w willing)) =
    \sum_(e | willing e) credit v e;
  credit_null : forall v e, touches v e -> x e = 0 -> credit v e = 0 }.

Hypotheses (G_ok : well_formed G) (sampler_ok : sound_sampler).

Lemma picks_ge0 e : 0 <= x e.
Proof.
rewrite -(sample_picks sampler_ok (v := (ends G e).1) pred0 pred0); last first.
  by rewrite /touches eqxx.
apply: mean_ge0 (always_world G_ok) _ => w.
by apply: mean_ge0 (sample_ok sampler_ok _ _ _ _) _ => found; apply: ler0n.
Qed.

Lemma mean_pick v batch willing (P : pred E) (h : E -> R) : subpred P (touches v) ->
  mean world (fun w => mean (sample w v batch willing)
                            (fun found => \sum_(e <- seq_of_opt found.1 | P e) h e)) =
  \sum_(e | P e) x e * h e.
Proof.
move=> at_v; under eq_bigr => e /at_v ve.
  by rewrite -(sample_picks sampler_ok batch willing ve) -meanZr; over.
rewrite -mean_sum; apply: eq_mean => w; under eq_bigr do rewrite -meanZr.
by rewrite -mean_sum; apply: eq_mean => found; rewrite sum_pick.
Qed.

Lemma picks_instance : instance X.
Proof.
apply: (on_pairs_instance G_ok picks_ge0) => v; under eq_bigr do rewrite -[x _]mulr1.
rewrite -(@mean_pick v pred0 pred0) // -[X in _ <= X](mean_const 1 (always_world G_ok)).
apply: ler_mean (always_world G_ok) _ => w _; have ok :=
  sample_ok sampler_ok w v pred0 pred0.
rewrite -[X in _ <= X](mean_const 1 ok); apply: ler_mean ok _ => -[[e|] _] _ /=.
  by rewrite big_mkcond big_seq1; case: ifP; rewrite ?ler01.
by rewrite big_nil ler01.
Qed.

Let rate v u := on_pairs G (credit v) v u / X v u.
Definition score (M : seq (V * V)) := \sum_(p <- M) rate p.2 p.1.

Let X_null v e : touches v e -> X v (other_end v e) = 0 -> x e = 0.
Proof. by move=> ve /psumr_eq0P; apply=> [e' _|]; rewrite ?picks_ge0 ?ve /=. Qed.

Let rateK v u : X v u * rate v u = on_pairs G (credit v) v u.
Proof.
have [null|] := eqVneq (X v u) 0; last by move=> ?; rewrite mulrC divfK.
rewrite null mul0r; apply/esym/big1 => e /andP[ve /eqP Eu].
by apply: (credit_null sampler_ok ve); apply: (X_null ve); rewrite Eu.
Qed.

Variable s : scheme R V.
Hypothesis s_ok : proper s.
Implicit Types now next : @progress R V E s.
Local Notation step := (@step _ _ _ _ G sample s).
Local Notation board now := (position now).2.
Local Notation batch_of := (batch_of G).

Let added w now next := utility G w next - utility G w now.

Let ready st v (answers : V -> bool * memory s) e := batch_of st v e &&
  ((answers (other_end v e)).1 && (other_end v e \notin matched (selected st))).
Let active_of st v (pick : option E) :=
  ohead [seq other_end v e | e <- seq_of_opt pick & batch_of st v e].
Let answers_at now v := independently (arrived (board now))
  (fun u => reply s (position now).1 v (Some u)) (fun=> (false, (position now).1)).
Let answer_to now v (answers : V -> bool * memory s) active :=
  if active is Some u then surely (answers u) else reply s (position now).1 v None.

Let answers_ok now v : always (answers_at now v) predT.
Proof. exact: sub_always (always_independently _ _ (fun u => s_ok _ _ _)) _. Qed.

Let answer_ok now v answers active : always (answer_to now v answers active) predT.
Proof. by case: active => [u|]; [apply: always_surely | apply: s_ok]. Qed.

Let ready_batch st v answers : subpred (ready st v answers) (batch_of st v).
Proof. by move=> e /andP[]. Qed.

Let after now v answers (found : option E * seq E) (answer : bool * memory s) :=
  Progress (answer.2, settle (board now) v (active_of (board now) v found.1) answer.1)
    (filter (ready (board now) v answers) (seq_of_opt found.1) ++ taken now)
    (found.2 ++ queried now).

Let mean_step w now v g :
  mean (step w now v) (fun next => added w now next + g next) =
  mean (answers_at now v) (fun answers =>
    mean (sample w v (batch_of (board now) v) (ready (board now) v answers)) (fun found =>
      gain w (ready (board now) v answers) found +
      mean (answer_to now v answers (active_of (board now) v found.1))
           (fun answer => g (after now v answers found answer)))).
Proof.
rewrite [LHS]mean_bind; apply: eq_mean => answers.
rewrite [LHS]mean_bind; apply: eq_mean => found; rewrite [LHS]mean_map meanD.
congr (_ + _); rewrite -[RHS](mean_const _
  (answer_ok now v answers (active_of (board now) v found.1))).
apply: eq_mean => answer; rewrite /added /utility /= !big_cat big_filter /=.
rewrite /gain; move: (\sum_(_ <- taken _) _) (\sum_(_ <- queried _) _) => a b.
by move: (\sum_(_ <- found.2) _) (\sum_(_ <- seq_of_opt _ | _) _) => c d; ring.
Qed.


(* On average over the world, one arrival is one turn of the scheme. *)
Lemma mean_world_step now v g : uniq (arrived (board now)) ->
  mean world (fun w => mean (step w now v) (fun next =>
    added w now next + (g (position next) - score (selected (board next))))) =
  mean (turn X (position now) v) g - score (selected (board now)).
Proof.
move=> Us; set st := board now; under eq_mean do rewrite mean_step.
pose finish answers active := mean (answer_to now v answers active)
  (fun a => g (a.2, settle st v active a.1)).
have -> : mean (turn X (position now) v) g = mean (answers_at now v)
    (fun answers => mean (at_most_one (arrived st) (X v)) (finish answers)).
  rewrite mean_turn exchange_mean.
  apply: (eq_mean_on (always_active picks_instance v Us)) => -[u us|_].
    by under [RHS]eq_mean do rewrite /finish mean_surely;
       rewrite (mean_marginal _ _ (fun a => g (a.2, settle st v (Some u) a.1))).
  by rewrite /finish /= (mean_const _ (answers_ok now v)).
rewrite -[score _](mean_const _ (answers_ok now v)) -meanB exchange_mean.
apply: eq_mean => answers; rewrite -/st.
pose ok u : R := ((answers u).1 && (u \notin matched (selected st)))%:R.
pose rise u := finish answers (Some u) - finish answers None.
pose base := finish answers None - score (selected st).
transitivity (mean world (fun w => mean (sample w v (batch_of st v) (ready st v answers))
  (fun found => gain w (ready st v answers) found + (base +
     \sum_(e <- seq_of_opt found.1 | batch_of st v e)
        (rise (other_end v e) - rate v (other_end v e) * ok (other_end v e)))))).
  apply: eq_mean => w; apply: eq_mean => -[pick asked]; congr (_ + _).
  rewrite meanB /after /active_of /= -/st -big_filter.
  have [->|[e ->]] : [seq e <- seq_of_opt pick | batch_of st v e] = [::] \/
                     exists e, [seq e <- seq_of_opt pick | batch_of st v e] = [:: e].
  - by case: pick => [e|] /=; [case: ifP; eauto | left].
  - by rewrite big_nil addr0 /= (mean_const _ (s_ok _ _ _)).
  rewrite big_seq1 /rise /base /ok; move: (finish _ None) => none.
  rewrite /finish /= !mean_surely /score; move: (g _) => some.
  by case: ifP => _; rewrite ?big_cons /=; move: (\sum_(_ <- _) _) (rate _ _) => a b;
    ring.
have at_v : subpred (batch_of st v) (touches v) by move=> e /andP[].
under eq_mean do rewrite meanD [X in _ + X]meanD
  (mean_const _ (sample_ok sampler_ok _ _ _ _)).
rewrite meanD [X in _ + X]meanD (mean_const _ (always_world G_ok)).
rewrite mean_pick // (sample_gains sampler_ok) //.
rewrite (sum_by_other_end G x (fun u => rise u - rate v u * ok u)) // big_mkcondr /=.
under eq_bigr do rewrite -mulrb -mulr_natr.
rewrite (sum_by_other_end G (credit v) ok) // mean_at_most_one addrCA addrAC -big_split.
by congr (_ + _); apply: eq_bigr => u _ /=; rewrite -rateK mulrBr mulrA addrC subrK.
Qed.

(* What the arrivals in o add to the utility, with a prize g at the end. *)
Let future g w now o :=
  mean (in_turn (step w) now o) (fun last => utility G w last + g (board last))
  - utility G w now.

Lemma step_arrives w now v :
  always (step w now v) (fun next => arrived (board next) == v :: arrived (board now)).
Proof.
apply: always_bind (answers_ok now v) _ => answers _.
apply: always_bind (sample_ok sampler_ok _ _ _ _) _ => found _.
by apply: always_map (answer_ok now v _ _) _ => answer _ /=.
Qed.

Let future_cons g w now v o : future g w now (v :: o) =
  mean (step w now v) (fun next => added w now next + future g w next o).
Proof.
rewrite /future mean_in_turn_cons -[X in _ - X = _](mean_const _ (step_arrives w now v)).
by rewrite -meanB; apply: eq_mean => next; rewrite [RHS]addrC addrA subrK.
Qed.

Let step_local w w' now v g g' :
  (forall e, batch_of (board now) v e -> w e = w' e) -> g =1 g' ->
  mean (step w now v) (fun next => added w now next + g next) =
  mean (step w' now v) (fun next => added w' now next + g' next).
Proof.
move=> same gg'; rewrite !mean_step; apply: eq_mean => answers.
rewrite (sample_local sampler_ok _ (@ready_batch _ _ _) same); apply: eq_mean => found.
congr (_ - _ + _); last by apply: eq_mean => answer.
by apply: eq_bigr => e /ready_batch/same->.
Qed.

Let future_local g w w' now o :
  (forall v e, v \in o -> touches v e -> w e = w' e) ->
    future g w now o = future g w' now o.
Proof.
elim: o now => [|v o IH] now same;
  first by rewrite /future !mean_surely !(addrC (utility _ _ _)) !addrK.
rewrite !future_cons; apply: step_local => [e /andP[ve _]|next].
  exact: same (mem_head _ _) ve.
by apply: IH => u e uo; apply/same/mem_behead.
Qed.

Lemma mean_future g now o : uniq (o ++ arrived (board now)) ->
  mean world (fun w => future g w now o) =
  mean (in_turn (turn X) (position now) o) (fun p => score (selected p.2) + g p.2)
  - score (selected (board now)).
Proof.
elim: o now => [|v o IH] now U.
  rewrite mean_surely addrC addKr -[RHS](mean_const _ (always_world G_ok)).
  by apply: eq_mean => w; rewrite /future mean_surely addrC addKr.
have U' : uniq (o ++ v :: arrived (board now)) by rewrite -cat1s uniq_catCA.
have := U'; rewrite cat_uniq => /and3P[_ /hasPn later /andP[_ Us]].
under eq_mean do rewrite future_cons.
rewrite mean_in_turn_cons -mean_world_step //.
rewrite (@mean_apart _ _ _ _ _ (chance_ok G_ok) _ (batch_of (board now) v) (fun w w' =>
  mean (step w now v) (fun next => added w now next + future g w' next o))).
  apply: eq_mean => w; rewrite exchange_mean.
  apply: (eq_mean_on (step_arrives w now v)) => next /eqP Ea.
  by rewrite meanD (mean_const _ (always_world G_ok)) IH // Ea.
move=> a a' b b' inside outside; apply: step_local => // next.
apply: future_local => u e uo ue; apply: outside; apply: contraL uo => /andP[ve old].
apply: later; move: ve ue old; rewrite /touches /other_end inE.
by case: eqP => [-> _|_ /= /eqP->] /orP[] /eqP-> old; rewrite ?eqxx ?old ?orbT.
Qed.

Lemma mean_algorithm g :
  mean world (fun w => mean (algorithm G sample s w)
                            (fun run => utility G w run + g (selected (board run)))) =
  mean (play s X) (fun M => score M + g M).
Proof.
under eq_mean do rewrite mean_bind.
rewrite exchange_mean mean_play; apply: (eq_mean_on (always_shuffle (enum_uniq _))).
move=> o /uniq_order; rewrite -{1}[o]cats0.
move/(@mean_future (g \o @selected V) (Progress (blank s, State [::] [::]) [::] [::])).
rewrite [score [::]]big_nil subr0 => <-; apply: eq_mean => w.
by rewrite /future [X in _ - X]/utility !big_nil !subr0.
Qed.

Lemma performance_score : performance G sample s = mean (play s X) score.
Proof.
rewrite -[RHS]addr0 -(mean0 (play s X)) -meanD -mean_algorithm /performance expectationE.
by apply: eq_mean => w; rewrite expectationE; apply: eq_mean => run; rewrite addr0.
Qed.

Lemma pairs_matched_law event : Pr (pairs_matched G sample s) event = Pr (play s X) event.
Proof.
apply: (addrI (performance G sample s)); rewrite {2}performance_score !Pr_mean.
rewrite -meanD -mean_algorithm /performance expectationE mean_bind -meanD.
by apply: eq_mean => w; rewrite expectationE mean_map meanD.
Qed.

Definition ratio (d : law R (seq (V * V))) e :=
  Pr d (has_edge (ends G e).1 (ends G e).2) / X (ends G e).1 (ends G e).2.

Lemma mean_by_edge (y : E -> R) :
  mean (play s X) (fun M => \sum_(p <- M) on_pairs G y p.2 p.1 / X p.2 p.1) =
  \sum_e y e * ratio (play s X) e.
Proof.
under [RHS]eq_bigr do rewrite /ratio Pr_mean -meanZr -meanZ.
rewrite -mean_sum; apply: (eq_mean_on (play_matching picks_instance s_ok)) => M UM.
under eq_bigr do rewrite mulr_suml big_mkcond.
rewrite exchange_big; apply: eq_bigr => e _ /=; under eq_bigr do rewrite joinsE //.
case: (ends G e) => a b /=; elim: M UM => [|[u v] M IH].
  by rewrite big_nil mul0r mulr0.
rewrite matched_cons big_cons /= inE negb_or => /and3P[/andP[_ uM] vM /IH->].
have -> : has_edge a b ((u, v) :: M) = has_edge v u [:: (a, b)] || has_edge a b M.
  rewrite /has_edge !inE !xpair_eqE orbACA !(eq_sym a) !(eq_sym b); congr (_ || _).
  by rewrite orbC andbC.
case: ifP => [|_]; last by rewrite add0r.
have /negPf gone : ~~ has_edge u v M.
  by apply: contra uM => /orP[] /mem_matched/andP[].
rewrite {1}/has_edge !inE => /orP[] /eqP[<- <-]; rewrite ?[has_edge v u M]orbC.
  by rewrite -/(has_edge u v M) gone mul0r mulr0 addr0 mul1r.
by rewrite gone mul0r mulr0 addr0 mul1r (on_pairs_sym G_ok).
Qed.

Lemma performanceE (y : E -> R) : (forall v e, touches v e -> credit v e = y e) ->
  performance G sample s = \sum_e y e * ratio (play s X) e.
Proof.
move=> same; rewrite performance_score -mean_by_edge; apply: eq_mean => M.
by apply: eq_bigr => p _; congr (_ / _); apply: eq_bigr => e /andP[/same].
Qed.

Lemma performance_ge c (y : E -> R) : selectable X c (play s X) ->
  (forall e, 0 <= y e) -> (forall v e, touches v e -> y e <= credit v e) ->
  c * (\sum_e y e) <= performance G sample s.
Proof.
move=> [matchings bound] y0 below;
  apply: (@le_trans _ _ (\sum_e y e * ratio (play s X) e)).
  rewrite mulr_sumr; apply: ler_sum => e _; rewrite /ratio.
  have ve : touches (ends G e).1 e by rewrite /touches eqxx.
  have := x_ge0 picks_instance (ends G e).1 (ends G e).2;
    rewrite le0r => /predU1P[null|pos].
    suff -> : y e = 0 by rewrite mulr0 mul0r.
    apply/le_anti; rewrite y0 -(credit_null sampler_ok ve) ?below //.
    by apply: (X_null ve); rewrite /other_end eqxx.
  by rewrite mulrC ler_wpmul2l // ler_pdivl_mulr.
rewrite performance_score -mean_by_edge; apply: ler_mean matchings _ => M _.
apply: ler_sum => p _; rewrite ler_wpmul2r ?invr_ge0 ?(x_ge0 picks_instance) //.
by apply: ler_sum => e /andP[/below].
Qed.

(* A rule that ties each arrival's taken edges to its queries holds of a run. *)
Lemma always_algorithm w (rule : seq E -> seq E -> bool) : rule [::] [::] ->
  (forall t q t' q', rule t q -> rule t' q' -> rule (t ++ t') (q ++ q')) ->
  (forall v batch willing, always (sample w v batch willing)
     (fun found => rule (filter willing (seq_of_opt found.1)) found.2)) ->
  always (algorithm G sample s w)
         (fun run => matching G (taken run) && rule (taken run) (queried run)).
Proof.
move=> rule0 rule_cat obeys.
pose P seen now := [&& sound seen (board now), rule (taken now) (queried now) &
  [forall u, count (touches u) (taken now) <=
    count_mem u (matched (selected (board now)))]%N].
apply: always_bind (always_shuffle (enum_uniq _)) _ => o /uniq_order Uo.
apply: sub_always (always_in_turn (P := P) _ _ Uo) _ => [seen now v||run]; first last.
- move=> /and3P[/and3P[_ UM _] -> /forallP few]; rewrite andbT; apply/forallP => u.
  by apply: leq_trans (few u) _; rewrite count_uniq_mem ?leq_b1.
- by rewrite /P /= rule0; apply/forallP.
move=> /and3P[ok ruled /forallP few] /andP[new _]; have /andP[/eqP Es _] := ok.
apply: always_bind (answers_ok now v) _ => answers _.
apply: always_bind (obeys _ _ _) _ => -[pick asked] /rule_cat/(_ ruled).
have idle m b : rule (taken now) (asked ++ queried now) ->
    P (v :: seen) (Progress (m,
      settle (board now) v None b) (taken now) (asked ++ queried now)).
  by rewrite /P sound_settle //= => ->; apply/forallP.
case: pick => [e|] /=; last by move=> r; apply: always_map (s_ok _ _ _) _ => a _;
  apply: idle.
case: (boolP (batch_of _ v e)) => [/andP[ve old]|_] /= r; last first.
  by apply: always_map (s_ok _ _ _) _ => a _; apply: idle.
apply: always_map (always_surely (P :=
  fun a => a.1 == (answers (other_end v e)).1) _) _ => //.
move=> a /eqP->; rewrite /P r sound_settle //=; last by rewrite -Es.
apply/forallP => u; case: ifP => _ //=; rewrite addnA leq_add //.
move: ve; rewrite /touches /other_end !(eq_sym u).
by case: eqP => [-> _|_ /= /eqP->]; do 2!case: eqP.
Qed.

End Reduction.
