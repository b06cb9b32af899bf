(* Lemma 2's simulation of the dummies, as a scheme with a memory. It holds   *)
(* the padded run so far, the dummies to come and the number of real vertices *)
(* to come.                                                                   *)
(*                                                                            *)
(*       wait r st ds == the padded run, once the dummies that precede the    *)
(*                       next of r real vertices have arrived                 *)
(*  welcome st v real == the arrival of v, given its real active edge         *)
(*         shows b st == b is the real part of the padded run st              *)
(*         simulation == the scheme                                           *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel Law Shuffle Process Padding Online Play.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Simulation.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Local Notation W := [finType of V + V].
Local Notation y := (padded x).
Local Notation is_dummy := (predC (@is_real V)).
Implicit Types (st : state W) (b : state V) (ds : seq V).

Fixpoint wait r st ds : law R (state W * seq V) :=
  if ds is d :: rest then
    draw dummy_next <- coin ((size ds)%:R / (r + size ds)%:R);
    if dummy_next then draw st' <- arrive survival y st (inr d); wait r st' rest
    else surely (st, ds)
  else surely (st, ds).

Definition welcome st (v : W) (real : option W) :=
  let no_real_edge := 1 - \sum_(u <- filter (@is_real V) (arrived st)) y v u in
  draw active <- (if real is Some _ then surely real else
    at_most_one (filter is_dummy (arrived st)) (fun d => y v d / no_real_edge));
  decide survival y st v active.

Let grew st st' := size (real_edges (selected st')) != size (real_edges (selected st)).

(* The test always passes in a run. It makes the scheme proper on any memory. *)
Definition simulation : scheme R V :=
  Scheme (#|V|, State [::] [::], enum V) (fun m v active =>
    if uniq (arrived m.1.2 ++ map inr m.2) then
      draw now <- wait m.1.1 m.1.2 m.2;
      draw st <- welcome now.1 (inl v) (omap inl active);
      surely (grew now.1 st, (m.1.1.-1, st, now.2))
    else surely (false, m)).

Definition shows b st :=
  (filter (@is_real V) (arrived st) == map inl (arrived b)) &&
  (real_edges (selected st) == selected b).

Lemma mean_fill_wait st v later ds g :
  mean (fill survival x ((size later).+1 + size ds) st (v :: later) (map inr ds)) g =
  mean (wait (size later).+1 st ds) (fun now =>
    mean (arrive_real survival x now.1 v) (fun st' =>
      mean (fill survival x (size later + size now.2) st' later (map inr now.2)) g)).
Proof.
elim: ds st => [|d ds IH] st; rewrite addSn [LHS]mean_bind mean_coin -/(fill survival x).
  by rewrite mean_surely /= !mul0r add0r subr0 mul1r mean_bind.
rewrite [RHS]mean_bind mean_coin -/wait size_map mean_surely.
congr (_ * _ + _ * _); last exact: mean_bind.
by rewrite [LHS]mean_bind [RHS]mean_bind -addSnnS; apply: eq_mean => st'; apply: IH.
Qed.

Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).
Let y_ok := padded_instance x_ok.

Let follows st a (active : option W) st' :=
  (arrived st' == a :: arrived st) &&
  ((selected st' == selected st) ||
   if active is Some u
   then (u \notin matched (selected st)) && (selected st' == (u, a) :: selected st)
   else false).

Let always_follows st a active :
  always (decide survival y st a active) (follows st a active).
Proof.
case: active => [u|]; last by apply: always_surely; rewrite /follows !eqxx.
apply: always_map (always_coin (survival_ok (x_ge0 y_ok a u))) _ => coin _.
by rewrite /follows; case: ifP => [/andP[_ ->]|_]; rewrite !eqxx ?orbT.
Qed.

Lemma always_wait r st ds : uniq (arrived st ++ map inr ds) ->
  always (wait r st ds) (fun now =>
    [&& uniq (arrived now.1 ++ map inr now.2),
        filter (@is_real V) (arrived now.1) == filter (@is_real V) (arrived st) &
        real_edges (selected now.1) == real_edges (selected st)]).
Proof.
elim: ds st => [|d ds IH] st U; first by apply: always_surely; rewrite U !eqxx.
apply: always_bind (always_coin _) _ => [|[] _]; last first.
- by apply: always_surely; rewrite U !eqxx.
- have := U; rewrite cat_uniq => /andP[Us _].
  apply: (always_bind (P := fun st' => (arrived st' == inr d :: arrived st) &&
                        (real_edges (selected st') == real_edges (selected st)))).
    apply: always_bind (always_active y_ok _ Us) _ => active _.
    apply: sub_always (always_follows _ _ _) _ => st' /andP[-> /predU1P[->|]].
      by rewrite !eqxx.
    by case: active => // -[] u /andP[_ /eqP->] /=.
  move=> st' /andP[/eqP Ea /eqP <-]; apply: sub_always (IH st' _) _; rewrite Ea //.
  by rewrite -cat1s -catA uniq_catCA.
rewrite divr_ge0 ?ler0n // ler_pdivr_mulr ?mul1r ?ler_nat ?leq_addl //.
by rewrite ltr0n addnS.
Qed.

Lemma always_welcome st v active : uniq (arrived st) ->
  always (welcome st (inl v) (omap inl active)) (fun st' =>
    (arrived st' == inl v :: arrived st) &&
    (real_edges (selected st') ==
     selected (settle (State [::] (real_edges (selected st))) v active (grew st st')))).
Proof.
case: active => [u _|Us].
  apply: always_bind (always_surely (P := pred1 _) (eqxx _)) _ => _ /eqP->.
  apply: sub_always (always_follows _ _ _) _ => st'; rewrite /grew.
  move=> /andP[-> /predU1P[->|/andP[free /eqP->]]] /=; first by rewrite !eqxx.
  suff -> : u \notin matched (real_edges (selected st)) by rewrite gtn_eqF /=.
  by apply: contra free => taken; apply/(mem_subseq (real_edges_matched _))/map_f.
apply: always_bind (always_dummy_edge x_ok _ Us) _ => active dummy.
apply: sub_always (always_follows _ _ _) _ => st' /andP[-> /predU1P[->|]] //=.
by case: active dummy => // -[] u; rewrite mem_filter // => _ /andP[_ /eqP->].
Qed.

Lemma simulation_proper : proper simulation.
Proof.
move=> m v active /=; case: ifP => [U|_]; last exact: always_surely.
apply: always_bind (always_wait _ U) _ => now; rewrite cat_uniq => /andP[/andP[Us _] _].
exact: always_map (always_welcome _ _ Us) _.
Qed.

Lemma mean_simulation_from g o b st ds :
  shows b st -> uniq (arrived st ++ map inr ds) -> uniq (o ++ arrived b) ->
  mean (in_turn (@turn _ _ simulation x) ((size o, st, ds), b) o)
       (fun now => g (selected now.2)) =
  mean (fill survival x (size o + size ds) st (map inl o) (map inr ds)) (on_real g).
Proof.
elim: o b st ds => [|v o IH] b st ds /andP[/eqP Ea /eqP Es] U Uo.
  by rewrite mean_surely -Es; case: (_ + _)%N => *; rewrite mean_surely.
rewrite mean_in_turn_cons mean_turn [map inl _]/= [size _]/= -(size_map (@inl V V) o).
rewrite mean_fill_wait size_map.
under eq_mean do rewrite /= U mean_bind.
rewrite exchange_mean; apply: (eq_mean_on (always_wait _ U)) => -[st1 ds1].
rewrite Ea Es => /and3P[/= U1 /eqP Ea1 /eqP Es1].
rewrite -[arrive_real _ _ _ _]/(bind _ (welcome st1 (inl v))) [RHS]mean_bind Ea1.
set next := fun active => mean (welcome _ _ _) _; set now := fun active => mean _ _.
suff same active : now active = next (omap inl active).
  by rewrite !mean_at_most_one big_map same; under eq_bigr do rewrite same.
have := U1; rewrite cat_uniq => /andP[Us1 _]; rewrite [LHS]mean_map.
apply: (eq_mean_on (always_welcome _ _ Us1)) => st2 /andP[/eqP Ea2 /eqP Es2].
apply: IH; last by rewrite /= -cat1s uniq_catCA.
  by rewrite /shows Ea2 Es2 Es1 /= Ea1 !eqxx.
rewrite Ea2 /= U1 andbT mem_cat negb_or; apply/andP; split; last by apply/mapP => -[].
move: Uo => /andP[+ _]; apply: contra => old; rewrite mem_cat orbC.
have : inl v \in filter (@is_real V) (arrived st1) by rewrite mem_filter.
by rewrite Ea1 => /mapP[u + [->]] => ->.
Qed.

Lemma mean_simulation g : mean (play simulation x) g = mean (online survival x) g.
Proof.
rewrite mean_play [RHS]mean_bind.
apply: (eq_mean_on (always_shuffle (enum_uniq _))) => o same.
rewrite mean_map /= {1 2}cardE -(perm_size same) cardE mean_simulation_from //=.
  by rewrite map_inj_uniq ?enum_uniq // => u v [].
by rewrite cats0 uniq_order.
Qed.

End Simulation.
