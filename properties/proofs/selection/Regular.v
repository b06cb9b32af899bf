(* Lemma 3: 8/15 on 1-regular instances, by three substitutions.              *)
(*                                                                            *)
(*   others u v == the vertices other than u and v                            *)
(*                                                                            *)
(* markedM_le and markedM_ge bound marked M, each from the level below it.    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law Process Subsets Markers Inequalities.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition others (V : finType) (u v : V) : {set V} := setT :\ v :\ u.

Lemma othersC (V : finType) (u v : V) : others u v = others v u.
Proof. exact: setD1C. Qed.

Lemma setD1_swap (V : finType) (S : {set V}) u i :
  u \in S -> i \in S :\ u -> u \in S :\ i.
Proof. by move=> uS /setD1P[iu _]; rewrite !inE eq_sym iu. Qed.

Section Regular.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Implicit Types S : {set V}.
Local Notation marked := (marked pruning x).
Let x0 := x_ge0 x_ok.

Lemma marked_ge m S u (bound : V -> R) : u \in S ->
  (forall i, i \in S :\ u ->
     marked m.+1 (S :\ u) i + marked m.+1 (S :\ i) u <= bound i) ->
  m.+1`!%:R^-1 - \sum_(i in S :\ u) f (x u i) * bound i <= marked m S u.
Proof.
move=> uS le; rewrite (marked_expand pruning_ok x_ok m uS) ler_sub //.
by apply: ler_sum => i /le; apply/ler_wpmul2l/f_ge0.
Qed.

Lemma marked_le m S u (bound : V -> R) : u \in S ->
  (forall i, i \in S :\ u ->
     bound i <= marked m.+1 (S :\ u) i + marked m.+1 (S :\ i) u) ->
  marked m S u <= m.+1`!%:R^-1 - \sum_(i in S :\ u) f (x u i) * bound i.
Proof.
move=> uS le; rewrite (marked_expand pruning_ok x_ok m uS) ler_sub //.
by apply: ler_sum => i /le; apply/ler_wpmul2l/f_ge0.
Qed.

Lemma sum_xD1 S u i :
  i \in S -> \sum_(j in S :\ i) x u j = \sum_(j in S) x u j - x u i.
Proof. by move=> iS; rewrite (big_setD1 i iS) /= addrC addKr. Qed.

Lemma sum_x_self S u : \sum_(j in S :\ u) x u j = \sum_(j in S) x u j.
Proof.
rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => j _; rewrite !inE.
by case: eqP => // ->; rewrite (x_loop x_ok) !if_same.
Qed.

Lemma sum_x_without S u i : i \notin S -> \sum_(j in S) x u j <= 1 - x u i.
Proof.
by move=> iS; rewrite ler_subr_addl -big_setU1 //= (sum_x_le1 x_ok).
Qed.

Lemma sum_f_le S u : \sum_(j in S) f (x u j) <= \sum_(j in S) x u j.
Proof. by apply: ler_sum => j _; apply: f_le. Qed.

(* The paper's warm-up: a vertex that is unmatched is at least present, ...   *)
Lemma marked_le_present m S u : u \in S -> marked m S u <= m.+1`!%:R^-1.
Proof.
move=> uS; apply: le_trans (marked_le (bound := fun=> 0) uS _) _.
  by move=> i _; rewrite addr_ge0 ?(marked_ge0 pruning_ok).
by rewrite -mulr_suml mulr0 subr0.
Qed.

(* ... and an edge that is selected has at least both its ends present.       *)
Lemma marked_ge_degree m S u X : u \in S -> \sum_(j in S) x u j <= X ->
  m.+1`!%:R^-1 - X * (m.+2`!%:R^-1 *+ 2) <= marked m S u.
Proof.
move=> uS deg; apply: le_trans (marked_ge (bound := fun=> m.+2`!%:R^-1 *+ 2) uS _).
  rewrite ler_sub // -mulr_suml ler_wpmul2r ?mulrn_wge0 ?invr_ge0 ?ler0n //.
  by apply: le_trans (sum_f_le _ _) _; rewrite sum_x_self.
by move=> i iS; apply: ler_add; apply: marked_le_present => //; apply: setD1_swap.
Qed.

(* Any bound on marked 3 by the degree gives one on marked 2, at a vertex     *)
(* that has lost r of its degree.                                             *)
Lemma marked2_le_by (low : R -> R) S u r :
  (forall S j X, j \in S -> \sum_(k in S) x j k <= X -> X <= 1 ->
     low X <= marked 3 S j) ->
  u \in S -> \sum_(j in S) x u j = 1 - r ->
  marked 2 S u <=
  6^-1 - \sum_(j in S :\ u) f (x u j) * (low (1 - x u j) + low (1 - x u j - r)).
Proof.
move=> low_ok uS deg; apply: (marked_le uS) => j jSu; have /setD1P[_ jS] := jSu.
apply: ler_add.
  apply: low_ok; rewrite ?ger_addl ?oppr_le0 //.
  by rewrite (x_sym x_ok) sum_x_without ?setD11.
rewrite addrAC -deg -sum_xD1 //.
by apply: low_ok; rewrite ?(sum_x_le1 x_ok) ?(setD1_swap uS).
Qed.

Lemma marked2_le S u r : u \in S -> \sum_(j in S) x u j = 1 - r ->
  marked 2 S u <= 6^-1 - (1 - r) / 20.
Proof.
move=> uS deg; have r1 : 1 - r <= 1 by rewrite -deg (sum_x_le1 x_ok).
have r0 : 0 <= r by rewrite -oppr_le0 -(ger_addl 1).
apply: le_trans (marked2_le_by (low := fun X => 1 / 24 - X / 60) _ uS deg) _.
  move=> T j X jT le _; apply: le_trans (marked_ge_degree 3 jT le).
  by rewrite -[4`!]/24%N -[5`!]/120%N; gap 0%:R.
rewrite ler_sub // -deg -sum_x_self mulr_suml; apply: ler_sum => j _.
by rewrite -f_inner // ler_wpmul2l ?f_ge0 //; gap (r / 60).
Qed.

Hypothesis x_regular : regular x.

Lemma sum_x_all u : \sum_(j in setT) x u j = 1.
Proof. by rewrite -(eqP (forallP x_regular u)); apply: eq_bigl => j; rewrite inE. Qed.

Lemma sum_x_others u v : \sum_(i in others u v) x u i = 1 - x u v.
Proof. by rewrite sum_x_self sum_xD1 ?inE // sum_x_all. Qed.

Section Edge.
Variables (u v : V).
Hypothesis uv : u != v.

Lemma mem_end : u \in setT :\ v. Proof. by rewrite !inE uv. Qed.

Lemma sum_x_third i : \sum_(j in others u v) x i j = 1 - (x u i + x v i).
Proof.
rewrite (sum_xD1 _ mem_end) sum_xD1 ?inE // sum_x_all !(x_sym x_ok i).
by rewrite opprD addrA addrAC.
Qed.

Lemma sum_x_end i :
  i \in others u v -> \sum_(j in setT :\ v :\ i) x u j = 1 - (x u i + x u v).
Proof.
move=> /setD1P[_ iv]; rewrite (sum_xD1 _ iv) sum_xD1 ?inE // sum_x_all.
by rewrite opprD addrA addrAC.
Qed.

Lemma marked1_ge :
  1 / 2 - x u v / 20 -
    \sum_(i in others u v) f (x u i) * (7 / 30 + (2 * x u i + x v i) / 20)
  <= marked 1 (setT :\ v) u.
Proof.
pose bound i := x u v / 20 + (7 / 30 + (2 * x u i + x v i) / 20).
apply: le_trans (marked_ge (bound := bound) mem_end _) => [|i io].
  under [X in _ <= _ - X]eq_bigr do rewrite mulrDr.
  rewrite big_split opprD addrA div1r /= ler_add2r ler_sub // -mulr_suml.
  rewrite ler_pimull ?divr_ge0 ?ler0n //.
  exact: le_trans (sum_f_le _ _) (sum_x_le1 x_ok _ _).
apply: le_trans (ler_add (marked2_le io (sum_x_third i))
                         (marked2_le (setD1_swap mem_end io) (sum_x_end io))) _.
by rewrite /bound; gap 0%:R.
Qed.

End Edge.

Lemma regular_paper_bound u v :
  8 / 15 * x u v <= Pr (process pruning x) (has_edge u v).
Proof.
rewrite (Pr_edge_marked pruning_ok x_ok).
have [<-|uv] := eqVneq u v; first by rewrite /pruned (x_loop x_ok) mulr0 !mul0r.
have vu : v != u by rewrite eq_sym.
apply: le_trans (paper_edge (x0 u v)) _; apply: ler_wpmul2l; first exact: f_ge0.
apply: le_trans (ler_add (marked1_ge uv) (marked1_ge vu)).
rewrite [X in _ <= X]addrACA -opprD (othersC v) -big_split (x_sym x_ok v u) /=.
apply: ler_sub; first by gap 0%:R.
apply: le_trans (ler_sum _ (fun i _ => lemma5_gap (x0 u i) (x0 v i))) _.
rewrite -mulr_sumr big_split /= sum_x_others othersC sum_x_others (x_sym x_ok v).
by gap 0%:R.
Qed.

End Regular.
