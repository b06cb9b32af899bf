(* The state of a scheduled scheme, given the rounds of the arrivals so far.                               *)
(*                                                                                                         *)
(*     arrive_in k st v == the arrival of v in the round k                                                 *)
(*     history rounds U == the state after random vertices of U have arrived in the given rounds, which    *)
(*                         are listed latest first                                                         *)
(*          within U st == the arrivals of st are distinct and in U, and it selected a matching on them    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model SchemeModel PacedModel Law Shuffle Process Subsets Play Draws.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section History.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (p : nat -> V -> V -> R).
Implicit Types (U : {set V}) (st : state V) (g : state V -> R).
Local Notation start := (@State V [::] [::]).

Definition arrive_in k := arrive (fun=> 1) (fun u v => x u v * p k u v).

Fixpoint history rounds U : law R (state V) :=
  if rounds is k :: earlier then
    draw v <- [seq (#|U|%:R^-1, v) | v <- enum U]; draw st <- history earlier (U :\ v); arrive_in k st v
  else surely start.

Definition within U st := [&& sound (arrived st) st, uniq (arrived st) & all (mem U) (arrived st)].

Lemma mean_history k rounds U g : #|U|%:R * mean (history (k :: rounds) U) g =
  \sum_(v in U) mean (history rounds (U :\ v)) (fun st => mean (arrive_in k st v) g).
Proof.
rewrite mean_bind meanE big_map big_enum mulr_sumr; apply: eq_bigr => v vU /=.
by rewrite mulVKf ?mean_bind // (cardD1_in vU) succ_neq0.
Qed.

(* If some vertex of U stays absent, then we may first delete a random one. *)
Lemma history_absent rounds U g : (size rounds < #|U|)%N ->
  #|U|%:R * mean (history rounds U) g = \sum_(v in U) mean (history rounds (U :\ v)) g.
Proof.
elim: rounds U g => [|k rounds IH] U g few; first by rewrite /= sumr_const mulr_natl.
have less v : v \in U -> #|U|.-1 = #|U :\ v| by move/cardD1_in->.
apply: (@mulfI _ #|U|.-1%:R); first by rewrite pnatr_eq0; case: #|U| few => [|[]].
rewrite mean_history !mulr_sumr.
have fewer v : v \in U -> (size rounds < #|U :\ v|)%N by move=> vU; rewrite (cardD1_in vU) in few.
under eq_bigr => v vU do rewrite (less v vU) (IH _ _ (fewer v vU)).
under [RHS]eq_bigr => v vU do rewrite (less v vU) mean_history.
rewrite (exchange_big_dep (mem U)) => [|v w _ /setD1P[] //]; apply: eq_bigr => v /= vU.
by apply: eq_big => [w|w _]; [rewrite !inE vU eq_sym andbT andbC | rewrite setD1C].
Qed.

Lemma within_absent U v st : within (U :\ v) st -> v \notin arrived st.
Proof. by move=> /and3P[_ _ /allP inside]; apply/negP => /inside; rewrite /= setD11. Qed.

Hypotheses (x_ok : instance x) (p_ok : schedule p).

Lemma accepted_instance k : instance (fun u v => x u v * p k u v).
Proof.
split=> [u v|u v|u|u]; first by rewrite (x_sym x_ok) (p_ok k u v).1.
- by have /andP[p0 _] := (p_ok k u v).2; rewrite mulr_ge0 ?(x_ge0 x_ok).
- by rewrite (x_loop x_ok) mul0r.
apply: le_trans (degree_le1 x_ok u); apply: ler_sum => v _.
by have /andP[_ p1] := (p_ok k u v).2; rewrite ler_pimulr ?(x_ge0 x_ok).
Qed.

Lemma always_history rounds U : (size rounds <= #|U|)%N -> always (history rounds U) (within U).
Proof.
elim: rounds U => [|k rounds IH] U few; first exact: always_surely.
apply: (always_bind (P := mem U)) => [|v /= vU].
  split; first by rewrite all_map; apply/allP => v; rewrite /= mem_enum invr_ge0 ler0n.
  by rewrite big_map big_enum /= sumr_const -[LHS]mulr_natr mulVf // pnatr_eq0; case: #|U| few.
apply: always_bind (IH _ _) _ => [|st ok]; first by rewrite -ltnS -(cardD1_in vU).
have /and3P[st_ok distinct inside] := ok.
have new : uniq (v :: arrived st) by rewrite /= (within_absent ok).
apply: sub_always (always_arrive _ (accepted_instance k) st_ok new) _ => [y _|st' ok'].
  by rewrite ler01 lexx.
have /andP[/eqP seen _] := ok'; rewrite /within seen ok' new /= vU.
by apply: sub_all inside => u /setD1P[].
Qed.

Variable K : nat.
Hypothesis K_gt0 : (0 < K)%N.
Local Notation turn := (@turn _ _ (scheduled K p) x).

Lemma scheduled_proper : proper (scheduled K p).
Proof.
move=> unused v active; apply: (always_bind (P := predT)) => [|rounds _].
  by case: unused => [rounds|]; [apply: always_surely | apply: always_map (always_draw_rounds K_gt0 _) _].
apply: (always_map (P := predT)) => //.
by case: active => [u|]; [apply/always_coin/(p_ok _ _ _).2 | apply: always_surely].
Qed.

Lemma mean_later_turn k later st v G :
  mean (turn (Some (k :: later), st) v) G = mean (arrive_in k st v) (fun st' => G (Some later, st')).
Proof.
rewrite mean_turn mean_arrive; under eq_mean do rewrite mean_bind mean_surely mean_map.
rewrite mean_at_most_one mean_surely; congr (_ + _); apply: eq_bigr => u _.
by rewrite mean_coin /pruned /settle /=; case: (u \notin _) => /=; ring.
Qed.

Lemma mean_first_turn st v G : mean (turn (None, st) v) G =
  mean (draw_rounds K #|V|) (fun drawn => mean (turn (Some (sort leq drawn), st) v) G).
Proof.
under [RHS]eq_mean do rewrite mean_turn.
rewrite mean_turn [RHS](exchange_mean _ (at_most_one (arrived st) (x v))); apply: eq_mean => active.
by rewrite mean_bind mean_map; apply: eq_mean => drawn; rewrite [RHS]mean_bind mean_surely.
Qed.

Lemma mean_turns rounds later U G : size rounds = #|U| ->
  mean (shuffle (enum U)) (fun order => mean (in_turn turn (Some (catrev rounds later), start) order) G) =
  mean (history rounds U) (fun st => G (Some later, st)).
Proof.
elim: rounds later U G => [|k rounds IH] later U G all_come.
  by rewrite (@size0nil _ (enum U)) -?cardE // shuffle_nil !mean_surely.
apply: (@mulfI _ #|U|%:R); first by rewrite -all_come succ_neq0.
rewrite mean_history cardE shuffle_last ?enum_uniq // big_enum; apply: eq_bigr => v vU.
rewrite (@shuffle_perm _ _ _ (enum (U :\ v))); last first.
  apply: uniq_perm; rewrite ?rem_uniq ?enum_uniq // => u.
  by rewrite mem_rem_uniq ?enum_uniq // inE /= !mem_enum !inE.
under eq_mean do rewrite mean_in_turn_rcons.
rewrite (IH (k :: later)); last by move: all_come; rewrite (cardD1_in vU) => -[].
by apply: eq_mean => st; rewrite mean_later_turn.
Qed.

Lemma mean_scheduled h : mean (play (scheduled K p) x) h =
  mean (draw_rounds K #|V|) (fun drawn => mean (history (rev (sort leq drawn)) setT) (h \o @selected V)).
Proof.
pose from unused order := mean (in_turn turn (unused, start) order) (fun now => h (selected now.2)).
have draw_first order :
    from None order = mean (draw_rounds K #|V|) (fun drawn => from (Some (sort leq drawn)) order).
  case: order => [|v order]; rewrite /from.
    by under [RHS]eq_mean do rewrite mean_surely /=;
      rewrite mean_surely (mean_const _ (always_draw_rounds K_gt0 _)).
  by rewrite mean_in_turn_cons mean_first_turn; apply: eq_mean => drawn; rewrite mean_in_turn_cons.
rewrite mean_play (eq_mean _ draw_first) exchange_mean.
apply: (eq_mean_on (always_draw_rounds K_gt0 _)) => drawn /eqP all_come.
rewrite -(@mean_turns _ [::] _ (fun now => h (selected now.2))) ?size_rev ?size_sort ?cardsT //.
by rewrite catrevE revK cats0 enum_setT -enumT.
Qed.

End History.
