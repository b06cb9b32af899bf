(* One arrival, and a run in a fixed order.                                   *)
(*                                                                            *)
(*   survives_ok survival == survival maps every x >= 0 to a probability      *)
(*   pruned survival x u v == the probability that uv is active and survives  *)
(*             sound s st == in st exactly the list s has arrived, and the    *)
(*                           selected edges are a matching on s               *)
(*            rename h st == st with every vertex renamed by h                *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition survives_ok (R : realFieldType) (survival : R -> R) :=
  forall y, 0 <= y -> 0 <= survival y <= 1.

Section Instance.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).

Lemma x_sym u v : x u v = x v u. Proof. by case: x_ok. Qed.
Lemma x_ge0 u v : 0 <= x u v. Proof. by case: x_ok. Qed.
Lemma x_loop u : x u u = 0. Proof. by case: x_ok. Qed.
Lemma degree_le1 u : degree x u <= 1. Proof. by case: x_ok. Qed.

Lemma sum_x_le1 u (P : pred V) : \sum_(v | P v) x u v <= 1.
Proof.
apply: le_trans (degree_le1 u); rewrite [degree _ _](bigID P) ler_addl.
by apply: sumr_ge0 => v _; apply: x_ge0.
Qed.

Lemma sum_seq_x_le1 u s : uniq s -> \sum_(v <- s) x u v <= 1.
Proof. by move=> Us; rewrite big_uniq // sum_x_le1. Qed.

Lemma x_le1 u v : x u v <= 1.
Proof. by have := sum_x_le1 u (pred1 v); rewrite big_pred1_eq. Qed.

End Instance.

Section Process.
Context {R : realFieldType} {V : finType}.
Variables (survival : R -> R) (x : V -> V -> R).
Implicit Types (st : state V) (g : state V -> R).
Local Notation arrive := (arrive survival x).
Local Notation run := (run survival x).

Definition pruned u v := x u v * survival (x u v).

Lemma matched_cons (u v : V) M : matched ((u, v) :: M) = [:: u, v & matched M].
Proof. by []. Qed.

Lemma mem_matched (u v : V) M :
  (u, v) \in M -> (u \in matched M) && (v \in matched M).
Proof.
by move=> uv; apply/andP; split; apply/flatten_mapP; exists (u, v);
  rewrite // !inE eqxx ?orbT.
Qed.

Lemma mean_arrive st v g :
  let next M := g (State (v :: arrived st) M) in
  mean (arrive st v) g = next (selected st) +
    \sum_(u <- arrived st) pruned v u * (u \notin matched (selected st))%:R *
                           (next ((u, v) :: selected st) - next (selected st)).
Proof.
rewrite /= mean_bind mean_at_most_one mean_surely; congr (_ + _).
apply: eq_bigr => u _; rewrite mean_map mean_coin /pruned /=.
by case: (u \notin _) => /=; ring.
Qed.

Lemma run_rcons st o v g :
  mean (run st (rcons o v)) g = mean (run st o) (fun st' => mean (arrive st' v) g).
Proof.
elim: o st => [|u o IH] st; first by rewrite mean_map mean_surely.
by rewrite [LHS]mean_bind [RHS]mean_bind; apply: eq_mean => ?; apply: IH.
Qed.

Definition rename (h : V -> V) st :=
  State (map h (arrived st)) [seq (h e.1, h e.2) | e <- selected st].

Lemma run_rename h st o g : injective h -> (forall u v, x (h u) (h v) = x u v) ->
  mean (run (rename h st) (map h o)) g =
  mean (run st o) (fun st' => g (rename h st')).
Proof.
move=> inj_h xh; elim: o st => [|v o IH] st; first by rewrite !mean_surely.
rewrite [LHS]mean_bind [RHS]mean_bind !mean_arrive -!/run -IH big_map.
congr (_ + _); apply: eq_bigr => u _; rewrite -IH /pruned xh /=.
have -> : matched [seq (h e.1, h e.2) | e <- selected st] =
          map h (matched (selected st)).
  by elim: (selected st) => //= -[a b] M; rewrite !matched_cons => ->.
by rewrite mem_map.
Qed.

Definition sound s st :=
  [&& arrived st == s, uniq (matched (selected st)) &
      all (mem s) (matched (selected st))].

Lemma sound_skip s st v : sound s st ->
  sound (v :: s) (State (v :: arrived st) (selected st)).
Proof.
move=> /and3P[/eqP Es UM Ms]; rewrite /sound /= Es eqxx UM.
by apply: sub_all Ms => u us; apply: mem_behead.
Qed.

Lemma sound_select s st v u : sound s st -> v \notin s -> u \in s ->
  u \notin matched (selected st) ->
  sound (v :: s) (State (v :: arrived st) ((u, v) :: selected st)).
Proof.
move=> ok new us free; have /and3P[_ _ Mvs] := sound_skip v ok.
have /and3P[/eqP Es UM /allP Ms] := ok.
rewrite /sound /= Es eqxx !inE us eqxx orbT negb_or free UM Mvs /= !andbT.
by rewrite (contra (Ms v)) // andbT; apply: contraNneq new => <-.
Qed.

Hypotheses (survival_ok : survives_ok survival) (x_ok : instance x).

Lemma always_decide s st v active : sound s st -> v \notin s ->
  (if active is Some u then u \in s else true) ->
  always (decide survival x st v active) (sound (v :: s)).
Proof.
move=> ok new; case: active => [u us|_]; last exact/always_surely/sound_skip.
apply: always_map (always_coin (survival_ok (x_ge0 x_ok v u))) _ => b _.
by case: ifP => [/andP[_]|_]; [apply: sound_select | apply: sound_skip].
Qed.

Lemma always_arrive s st v : sound s st -> uniq (v :: s) ->
  always (arrive st v) (sound (v :: s)).
Proof.
move=> ok /andP[new Us]; have /andP[/eqP Es _] := ok; rewrite /Model.arrive Es.
apply: always_bind (always_at_most_one (x_ge0 x_ok v) (sum_seq_x_le1 x_ok v Us)) _.
by move=> active; apply: always_decide.
Qed.

Lemma always_run s st o : sound s st -> uniq (rev o ++ s) ->
  always (run st o) (sound (rev o ++ s)).
Proof.
elim: o s st => [|v o IH] s st ok; first by move=> _; apply: always_surely.
rewrite rev_cons cat_rcons => U; have := U; rewrite cat_uniq => /and3P[_ _ Us].
by apply: always_bind (always_arrive ok Us) _ => st' ok'; apply: IH.
Qed.

End Process.
