(* Lemmas 8 and 10, and Theorem 7.                                            *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel SearchModel QueryCommitModel.
From Rcrs Require Import Law Independence Market Reduction Orders Relaxation Search.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section QueryCommit.
Context {R : realFieldType} {V E : finType} (ends : E -> V * V) (p values : E -> R).
Local Notation G := (query_commit ends p values).
Local Notation L := (edge_atoms values).
Hypothesis G_ok : well_formed G.
Let L_uniq : uniq (listed L) := enum_uniq _.

Lemma one_atom y e : edge_total L y e = y e.
Proof. by rewrite /edge_total /= big_enum_cond; apply: big_pred1_eq. Qed.

Lemma commit_value_le P : commit_value G P <= offline_optimum G.
Proof.
rewrite /commit_value /offline_optimum !expectationE.
apply: ler_mean (always_world G_ok) _ => w _; apply: heaviest_ge.
have : matching G [::] by apply/forallP.
by elim: P [::] => //= e next IH M ok; case: ifP => // ok'; apply: IH; case: ifP.
Qed.

Lemma commit_value_one e :
  commit_value G (Query e (fun=> Stop _ _)) = mean (world G) (fun w => value G e (w e)).
Proof.
have one : matching G [:: e] by apply/forallP => v; apply: count_size.
rewrite [LHS]expectationE; apply: eq_mean => w; rewrite /= one.
by case Ew: (w e); rewrite ?big_seq1 ?big_nil ?Ew.
Qed.

Lemma offline_le_lp : exists2 x, feasible G L x & offline_optimum G <= lp_value L x.
Proof.
rewrite /offline_optimum expectationE; apply: marginals_feasible => // e t _.
by rewrite one_atom /= mulr_natl mulrb.
Qed.

Lemma exact_orders_exist x : feasible G L x -> exists orders, realises G L x orders.
Proof.
move=> /(orders_exist G_ok L_uniq)[orders plan]; exists orders => v.
have [ok totals] := plan v; split=> // e; rewrite mem_filter => /andP[/totals[+ _] _].
by rewrite !one_atom.
Qed.

Lemma nothing_charged : charged G L (fun _ _ => 0).
Proof. by split=> [e|e t /= ->|v order w e]; rewrite ?mean0 ?addr0 ?eqxx. Qed.

Lemma scan_commits v (willing : pred E) (w seen : E -> bool) order :
  (forall e, willing e -> seen e = w e) -> descending L (atoms_at G L v) order ->
  filter willing (seq_of_opt (scan L willing seen order).1) =
  filter w (scan L willing seen order).2.
Proof.
move=> same /descendingP[U _ _ _]; rewrite /= map_id undup_id ?filter_uniq ?take_uniq //.
have -> : omap id (first_realised L seen order) = first_realised L seen order.
  by case: (first_realised _ _ _).
rewrite -tried_realised -!filter_predI; apply: eq_filter => e /=.
by rewrite andbC; apply: andb_id2r; apply: same.
Qed.

Lemma commit_earns x orders s c : realises G L x orders ->
  guarantees (instance_of G L x) c s ->
  c * lp_value L x <= performance G (search G L orders) s.
Proof.
move=> marginals.
apply: (search_earns G_ok L_uniq (realises_follows marginals) nothing_charged) => e eL.
rewrite mulr_ge0 ?(realises_feasible G_ok marginals).1 //.
by have [_ _ [/andP[/andP[]]]] := G_ok e.
Qed.

Lemma commit_reduction x orders : offline_optimum G <= lp_value L x ->
  realises G L x orders -> commit_reduces G L x (search G L orders).
Proof.
move=> enough marginals; have plan := realises_follows marginals.
have sound := search_sound G_ok L_uniq plan nothing_charged.
split=> [|s c c0 ok]; first exact: picks_instance sound.
have offline : c * offline_optimum G <= performance G (search G L orders) s.
  exact: le_trans (ler_wpmul2l c0 enough) (commit_earns marginals ok).
split=> // [w|P]; last exact: le_trans (ler_wpmul2l c0 (commit_value_le P)) _.
apply: (always_algorithm G ok.1 (rule := fun t q => t == filter w q)) => //.
  by move=> _ q _ q' /eqP-> /eqP->; rewrite filter_cat.
move=> v batch willing; apply: (always_search G_ok plan) => seen order same down.
by rewrite (scan_commits same down).
Qed.

End QueryCommit.
