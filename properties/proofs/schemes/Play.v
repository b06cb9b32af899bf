(* Runs of an arbitrary scheme.                                               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel DummiesModel Law Shuffle Process Subsets.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section InTurn.
Context {R : realFieldType} {V : finType} {S : Type} (step : S -> V -> law R S).

Lemma mean_in_turn_cons st v o g :
  mean (in_turn step st (v :: o)) g =
  mean (step st v) (fun st' => mean (in_turn step st' o) g).
Proof. exact: mean_bind. Qed.

Lemma mean_in_turn_rcons st o v g :
  mean (in_turn step st (rcons o v)) g =
  mean (in_turn step st o) (fun st' => mean (step st' v) g).
Proof.
elim: o st => [|u o IH] st; first by rewrite mean_map mean_surely.
by rewrite !mean_in_turn_cons; apply: eq_mean => ?; apply: IH.
Qed.

(* P says what holds once a given list has arrived, latest first. *)
Lemma always_in_turn (P : seq V -> pred S) st o :
  (forall s st v, P s st -> uniq (v :: s) -> always (step st v) (P (v :: s))) ->
  P [::] st -> uniq o -> always (in_turn step st o) (P (rev o)).
Proof.
rewrite -rev_uniq -[rev o]cats0 => keeps; elim: o [::] st => [|v o IH] s st ok.
  by move=> _; apply: always_surely.
rewrite rev_cons cat_rcons => U; have := U; rewrite cat_uniq => /and3P[_ _ Us].
by apply: always_bind (keeps _ _ _ ok Us) _ => st' ok'; apply: IH.
Qed.

End InTurn.

Lemma uniq_order (V : finType) (o : seq V) : perm_eq o (enum V) -> uniq o.
Proof. by move/perm_uniq->; apply: enum_uniq. Qed.

Section Play.
Context {R : realFieldType} {V : finType} (x : V -> V -> R).
Implicit Types (s : scheme R V) (st : state V).

Lemma mean_play s g : mean (play s x) g = mean (shuffle (enum V)) (fun o =>
  mean (in_turn (turn x) (blank s, State [::] [::]) o) (fun now => g (selected now.2))).
Proof. by rewrite mean_bind; apply: eq_mean => o; rewrite mean_map. Qed.

Lemma mean_turn s (now : memory s * state V) v g :
  mean (turn x now v) g = mean (at_most_one (arrived now.2) (x v)) (fun active =>
    mean (reply s now.1 v active) (fun a => g (a.2, settle now.2 v active a.1))).
Proof. by rewrite mean_bind; apply: eq_mean => active; rewrite mean_map. Qed.

Lemma sound_settle seen st v active accepted : sound seen st -> v \notin seen ->
  (if active is Some u then u \in seen else true) ->
  sound (v :: seen) (settle st v active accepted).
Proof.
move=> ok new; case: active => [u us|_]; last exact: sound_skip.
by rewrite /settle; case: ifP => [/andP[_]|_]; [apply: sound_select | apply: sound_skip].
Qed.

Hypothesis x_ok : instance x.

Lemma always_active seen v : uniq seen ->
  always (at_most_one seen (x v)) (fun a => if a is Some u then u \in seen else true).
Proof. by move/(sum_seq_x_le1 x_ok v); apply/always_at_most_one/x_ge0. Qed.

Lemma always_turns s o : proper s -> uniq o ->
  always (in_turn (turn x) (blank s, State [::] [::]) o) (fun now => sound (rev o) now.2).
Proof.
move=> s_ok; apply: (always_in_turn (P := fun seen now => sound seen now.2)) => //.
move=> seen now v ok /andP[new Us]; have /andP[/eqP Es _] := ok; rewrite /turn Es.
apply: always_bind (always_active v Us) _ => active earlier.
by apply: always_map (s_ok _ _ _) _ => a _; apply: sound_settle.
Qed.

Lemma play_matching s : proper s -> always (play s x) (fun M => uniq (matched M)).
Proof.
move=> s_ok; apply: always_bind (always_shuffle (enum_uniq _)) _ => o /uniq_order Uo.
by apply: always_map (always_turns s_ok Uo) _ => now /and3P[].
Qed.

Lemma guarantees_by_law s c d : proper s -> selectable x c d ->
  (forall g, mean (play s x) g = mean d g) -> guarantees x c s.
Proof.
move=> s_ok [_ bound] same; split=> //.
by split=> [|u v]; [apply: play_matching | rewrite Pr_mean same -Pr_mean].
Qed.

End Play.

Section PrunedGreedy.
Context {R : realFieldType} {V : finType} (survival : R -> R).
Local Notation pruned_greedy := (pruned_greedy survival).

Variables (x x' : V -> V -> R).
Hypothesis same : x' =2 x.

Lemma pruned_greedy_proper :
  survives_ok survival -> instance x -> proper (pruned_greedy x').
Proof.
move=> ok x_ok m v active; apply: (always_map (P := predT)) => //.
case: active => [u|]; last exact: always_surely.
by rewrite same; apply/always_coin/ok/x_ge0.
Qed.

Lemma mean_pruned_greedy g :
  mean (play (pruned_greedy x') x) g = mean (process survival x) g.
Proof.
rewrite mean_play [RHS]mean_bind; apply: eq_mean => o; rewrite mean_map.
elim: o (State _ _) => [|v o IH] st; first by rewrite !mean_surely.
rewrite mean_in_turn_cons mean_turn [RHS]mean_bind [RHS]mean_bind.
apply: eq_mean => -[u|]; rewrite [LHS]mean_map; last by rewrite !mean_surely IH.
by rewrite [RHS]mean_map same; apply: eq_mean => b; rewrite IH /settle /=; case: ifP.
Qed.

Lemma pruned_greedy_guarantees c : survives_ok survival -> instance x ->
  (forall u v, c * x u v <= Pr (process survival x) (has_edge u v)) ->
  guarantees x c (pruned_greedy x').
Proof.
move=> ok x_ok bound; have s_ok := pruned_greedy_proper ok x_ok.
by apply: (guarantees_by_law x_ok s_ok _ mean_pruned_greedy); split=> //;
  apply: process_matching.
Qed.

End PrunedGreedy.
