(* The second half of Lemma 2: the online scheme selects real edges with the  *)
(* same law as the process on the padded instance.                            *)
(*                                                                            *)
(*   on_real g st == g of the real edges selected in st                       *)
(*                                                                            *)
(* The two differ in four ways, and each has its lemma: a real arrival draws  *)
(* twice (mean_arrive_real), slots are dealt one by one (mean_fill), the last *)
(* dummies never come (run_dummies), and the dummies come in a fixed order    *)
(* (dummy_order).                                                             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Law Shuffle Process Padding.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma enum_sum (V : finType) :
  enum [finType of V + V] = map inl (enum V) ++ map inr (enum V).
Proof. by rewrite !enumT [in LHS]unlock. Qed.

Section Online.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).
Local Notation W := [finType of V + V].
Local Notation y := (padded x).
Local Notation start := (@State W [::] [::]).
Local Notation is_dummy := (predC (@is_real V)).
Implicit Types (st : state W) (s reals dummies : seq W) (g : seq (V * V) -> R).
Let y_ok := padded_instance x_ok.

Lemma dummy_room v s : uniq s ->
  \sum_(d <- filter is_dummy s) y v d <= 1 - \sum_(u <- filter (@is_real V) s) y v u.
Proof.
move=> Us; rewrite ler_subr_addl !big_filter.
by have := sum_seq_x_le1 y_ok v Us; rewrite (bigID (@is_real V)).
Qed.

(* The active edge can be drawn in two stages, among the real edges first. *)
Lemma mean_real_first v s k : uniq s ->
  let room := 1 - \sum_(u <- filter (@is_real V) s) y v u in
  mean (at_most_one (filter (@is_real V) s) (y v)) (fun real =>
    mean (if real is Some _ then surely real
          else at_most_one (filter is_dummy s) (fun d => y v d / room)) k) =
  mean (at_most_one s (y v)) k.
Proof.
move=> /(dummy_room v) + room; rewrite -/room => fits.
rewrite !mean_at_most_one; under [X in _ + X = _]eq_bigr do rewrite mean_surely.
rewrite [in RHS](bigID (@is_real V)) /= -![\sum_(_ <- s | _) _]big_filter.
set extra := \sum_(d <- _) _ / room * _; rewrite -addrA; congr (_ + _).
under eq_bigr do rewrite opprD addrA mulrBr.
rewrite sumrB addrCA; congr (_ + _).
rewrite -mulr_suml -[X in X - _]mul1r -mulrBl -/room mulr_sumr.
apply: eq_big_seq => d ds; rewrite mulrA; congr (_ * _).
have [full|] := eqVneq room 0; last by move=> ?; rewrite mulrC divfK.
(* With no room left, every dummy edge has value 0. *)
rewrite full mul0r; apply/le_anti; rewrite (x_ge0 y_ok) -full /=.
apply: le_trans fits; rewrite (big_rem d ds) ler_addl.
by apply: sumr_ge0 => a _; apply: (x_ge0 y_ok).
Qed.

Lemma mean_arrive_real st v h : uniq (arrived st) ->
  mean (arrive_real survival x st v) h = mean (arrive survival y st v) h.
Proof.
move=> Us; rewrite [LHS]mean_bind [RHS]mean_bind -[RHS]mean_real_first //.
by apply: eq_mean => real; rewrite mean_bind.
Qed.

Lemma always_dummy_edge v s : uniq s ->
  always (at_most_one (filter is_dummy s)
            (fun d => y v d / (1 - \sum_(u <- filter (@is_real V) s) y v u)))
         (fun a => if a is Some d then d \in filter is_dummy s else true).
Proof.
move=> Us; move: (sum_seq_x_le1 y_ok v (filter_uniq (@is_real V) Us)) (dummy_room v Us).
rewrite -subr_ge0; move: (1 - _) => room room0 fits; apply: always_at_most_one => [d|].
  by rewrite divr_ge0 ?(x_ge0 y_ok).
rewrite -mulr_suml; have [->|some] := eqVneq room 0; first by rewrite invr0 mulr0 ler01.
by rewrite ler_pdivr_mulr ?mul1r // lt0r some.
Qed.

Lemma always_arrive_real s st v : sound s st -> uniq (v :: s) ->
  always (arrive_real survival x st v) (sound (v :: s)).
Proof.
move=> ok /andP[new Us]; have /andP[/eqP Es _] := ok; rewrite /arrive_real Es.
have fits := sum_seq_x_le1 y_ok v (filter_uniq (@is_real V) Us).
apply: always_bind (always_at_most_one (x_ge0 y_ok v) fits) _ => real Hreal.
apply: (always_bind (P := fun a => if a is Some u then u \in s else true));
  last by move=> active; apply: always_decide.
case: real Hreal => [u|_].
  by rewrite mem_filter => /andP[_ us]; apply: always_surely.
apply: sub_always (always_dummy_edge v Us) _ => -[d|] //.
by rewrite mem_filter => /andP[].
Qed.

Let take_real s v reals dummies : uniq (s ++ (v :: reals) ++ dummies) ->
  uniq (v :: s) /\ uniq ((v :: s) ++ reals ++ dummies).
Proof.
rewrite cat_cons -cat1s uniq_catCA catA => U; split=> //.
by move: U; rewrite cat_uniq => /andP[].
Qed.

Let take_dummy s d reals dummies : uniq (s ++ reals ++ d :: dummies) ->
  uniq (d :: s) /\ uniq ((d :: s) ++ reals ++ dummies).
Proof.
move=> U; apply: take_real.
rewrite -(perm_uniq (s1 := s ++ reals ++ d :: dummies)) //.
by rewrite perm_cat2l -cat1s perm_catCA.
Qed.

Lemma always_fill k s st reals dummies :
  sound s st -> uniq (s ++ reals ++ dummies) -> (size reals + size dummies = k)%N ->
  always (fill survival x k st reals dummies)
         (fun st => uniq (matched (selected st))).
Proof.
elim: k s st reals dummies => [|k IH] s st [|v reals] dummies ok U slots //;
  try by apply: always_surely; case/and3P: ok.
apply: always_bind (always_coin _) _ => [|b _].
  rewrite divr_ge0 ?ler0n // ler_pdivr_mulr ?ltr0n //.
  by rewrite mul1r ler_nat -slots leq_addl.
have real : always (draw st' <- arrive_real survival x st v;
    fill survival x k st' reals dummies) (fun st => uniq (matched (selected st))).
  have [Uv U'] := take_real U; apply: always_bind (always_arrive_real ok Uv) _.
  by move=> st' ok'; apply: IH ok' U' _; case: slots.
case: b; case: dummies => // d dummies in U slots real *.
have [Ud U'] := take_dummy U.
apply: always_bind (always_arrive survival_ok y_ok ok Ud) _ => st' ok'.
by apply: IH ok' U' _; move: slots; rewrite addnS => -[].
Qed.

Definition on_real g st := g (real_edges (selected st)).

Lemma run_dummies g st dummies : all is_dummy dummies ->
  mean (run survival y st dummies) (on_real g) = on_real g st.
Proof.
elim: dummies st => [|[//|d] dummies IH] st; first by rewrite mean_surely.
move=> /andP[_ /IH rest]; rewrite [LHS]mean_bind (eq_mean _ rest) mean_arrive.
by rewrite big1 ?addr0 // => -[] u _; rewrite subrr mulr0.
Qed.

Lemma mean_fill g k s st reals dummies :
  sound s st -> uniq (s ++ reals ++ dummies) -> all is_dummy dummies ->
  mean (fill survival x k st reals dummies) (on_real g) =
  mean (riffle k reals dummies) (fun o => mean (run survival y st o) (on_real g)).
Proof.
elim: k s st reals dummies => [|k IH] s st [|v reals] dummies ok U D;
  try by rewrite !mean_surely run_dummies.
rewrite [LHS]mean_bind [RHS]mean_bind; apply: eq_mean => b.
have step a reals' dummies' : all is_dummy dummies' ->
    uniq (a :: s) /\ uniq ((a :: s) ++ reals' ++ dummies') ->
    mean (arrive survival y st a)
      (fun st' => mean (fill survival x k st' reals' dummies') (on_real g)) =
    mean (draw o <- riffle k reals' dummies'; surely (a :: o))
      (fun o => mean (run survival y st o) (on_real g)).
  move=> D' [Ua U']; rewrite [RHS]mean_map.
  rewrite [RHS](eq_mean _ (fun o => mean_bind _ _ _)).
  rewrite [RHS]exchange_mean.
  apply: (eq_mean_on (always_arrive survival_ok y_ok ok Ua)) => st' ok'.
  exact: IH ok' U' D'.
have Us : uniq (arrived st).
  by case/andP: ok => /eqP-> _; move: U; rewrite cat_uniq => /andP[].
have := step _ _ _ D (take_real U); rewrite -mean_arrive_real //.
rewrite -[X in X = _ -> _]mean_bind.
case: b; case: dummies U D => [|d dummies] U D real; try exact: real.
by rewrite [LHS]mean_bind; apply: step (take_dummy U); case/andP: D.
Qed.

Lemma dummy_order g k (reals dummies : seq V) : perm_eq dummies (enum V) ->
  let value (ds : seq V) := mean (riffle k (map inl reals : seq W) (map inr ds))
                      (fun o => mean (run survival y start o) (on_real g)) in
  value dummies = value (enum V).
Proof.
move=> same; pose p d := nth d dummies (index d (enum V)).
have Ep : map p (enum V) = dummies.
  case E: (enum V) => [|d0 ?]; first by apply/esym/perm_nilP; rewrite -E.
  rewrite -E; apply: (eq_from_nth (x0 := d0)); rewrite size_map ?(perm_size same) //.
  move=> i lt; rewrite (nth_map d0) // /p index_uniq ?enum_uniq //.
  by apply: set_nth_default; rewrite (perm_size same).
have inj_p : injective p.
  by apply/injectiveP; rewrite /injectiveb /dinjectiveb Ep (perm_uniq same) enum_uniq.
pose h (a : W) : W := if a is inr d then inr (p d) else a.
have inj_h : injective h by move=> [u|d] [v|e] // [/inj_p->].
have yh a b : y (h a) (h b) = y a b by case: a b => [u|d] [v|e] //=; rewrite inj_eq.
rewrite /= -{1}Ep -map_comp (map_comp h inr) {1}(map_comp h inl) riffle_map.
apply: eq_mean => o; rewrite (run_rename _ start) //; apply: eq_mean => st.
by congr g; rewrite /=; elim: (selected st) => //= -[[u|d] [v|e]] M ->.
Qed.

Let inl_inj : injective (@inl V V). Proof. by move=> u v []. Qed.
Let inr_inj : injective (@inr V V). Proof. by move=> u v []. Qed.

Let uniq_slots (order : seq V) : perm_eq order (enum V) ->
  uniq ([::] ++ map inl order ++ map inr (enum V) : seq W).
Proof.
move=> same; have := sum_enum_uniq V V; rewrite /sum_enum -enumT.
rewrite (perm_uniq (s2 := map inl order ++ map inr (enum V))) //.
by rewrite perm_cat2r perm_map // perm_sym.
Qed.

Lemma mean_online g :
  mean (online survival x) g = mean (process survival y) (g \o @real_edges V).
Proof.
rewrite [LHS]mean_bind [RHS]mean_bind.
rewrite enum_sum -(@riffle_shuffle _ _ (#|V| + #|V|)); first last.
- by rewrite (size_map inl) (size_map inr) -cardE.
- exact: uniq_slots (perm_refl _).
rewrite (shuffle_map _ inl_inj (enum_uniq _)).
apply: (eq_mean_on (always_shuffle (enum_uniq _))) => order same.
rewrite mean_map (shuffle_map _ inr_inj (enum_uniq _)).
rewrite (@mean_fill g _ [::]) ?uniq_slots //; last by rewrite all_map; apply/allP.
rewrite -[LHS](mean_const _ (always_shuffle (enum_uniq V))).
apply: (eq_mean_on (always_shuffle (enum_uniq _))) => dummies /dummy_order/= <-.
by apply: eq_mean => o; rewrite mean_map.
Qed.

Lemma real_edges_matched M : subseq (map inl (matched (real_edges M))) (@matched W M).
Proof.
elim: M => // -[a b] M IH; have skip := subseq_trans IH (suffix_subseq [:: a; b] _).
by case: a b skip => [u|d] [v|e] // _; rewrite /= !eqxx.
Qed.

Lemma online_matching : always (online survival x) (fun M => uniq (matched M)).
Proof.
apply: always_bind (always_shuffle (enum_uniq _)) _ => order same.
apply: always_bind (always_fill _ (uniq_slots same) _) _ => // [|st UM].
  by rewrite 2!size_map (perm_size same) -cardE.
exact/always_surely/map_uniq/(subseq_uniq (real_edges_matched _) UM).
Qed.

Lemma has_edge_real u v M :
  has_edge u v (real_edges M) = @has_edge W (inl u) (inl v) M.
Proof.
suff same a b : ((a, b) \in real_edges M) = ((inl a, inl b) \in M).
  by rewrite /has_edge !same.
by elim: M => //= -[[c|c] [d|d]] M IH; rewrite !in_cons ?xpair_eqE ?andbF IH.
Qed.

Lemma Pr_online event :
  Pr (online survival x) event = Pr (process survival y) (event \o real_edges).
Proof. by rewrite !Pr_mean mean_online. Qed.

Lemma Pr_online_edge u v :
  Pr (online survival x) (has_edge u v) =
  Pr (process survival y) (has_edge (inl u) (inl v)).
Proof. by rewrite Pr_online; apply: eq_bigl => p; apply: has_edge_real. Qed.

End Online.
