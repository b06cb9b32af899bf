(* 35/64 on 1-regular instances. docs/notes/better-constant.md follows this   *)
(* file step by step.                                                         *)
(*                                                                            *)
(*  floor_at S u == floor3 of the edges from u to the rest of S               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Law Process Subsets Markers Inequalities Regular.
From Rcrs Require Import TightInequalities.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section LowerBound.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Implicit Types S : {set V}.
Local Notation marked := (marked pruning x).
Let x0 := x_ge0 x_ok.

Let sum_f_le1 S u : \sum_(j in S) f (x u j) <= 1.
Proof. exact: le_trans (sum_f_le x_ok _ _) (sum_x_le1 x_ok _ _). Qed.

Lemma marked5_ge S u : u \in S -> 1 / 1008 <= marked 5 S u.
Proof.
move=> uS; apply: le_trans (marked_ge_degree x_ok 5 uS (sum_x_le1 x_ok _ _)).
by rewrite (factS 6) natrM -[6`!]/720%N; gap 0%:R.
Qed.

Lemma marked4_le S u :
  u \in S -> marked 4 S u <= 1 / 120 - (\sum_(j in S :\ u) f (x u j)) / 504.
Proof.
move=> uS; rewrite mulr_suml div1r; apply: (marked_le x_ok uS) => j jS.
apply: le_trans (ler_add (marked5_ge jS) (marked5_ge (setD1_swap uS jS))).
by gap 0%:R.
Qed.

Definition floor_at S u :=
  floor3 (\sum_(j in S :\ u) f (x u j)) (\sum_(j in S :\ u) f (x u j) ^+ 2).

Lemma marked3_ge_floor S u : u \in S -> floor_at S u <= marked 3 S u.
Proof.
move=> uS; pose W := \sum_(j in S :\ u) f (x u j).
pose bound j := 1 / 60 - W / 504 + f (x u j) / 504.
apply: le_trans (marked_ge x_ok (bound := bound) uS _) => [|j jS].
  under eq_bigr do rewrite mulrDr mulrA -expr2.
  rewrite big_split /= -!mulr_suml /floor_at /floor3 -/W -[4`!]/24%N.
  by move: W (\sum_(_ in _) _) {bound} => W Q; gap 0%:R.
apply: le_trans (ler_add (marked_le_present x_ok 4 jS)
                         (marked4_le (setD1_swap uS jS))) _.
rewrite /bound /W (big_setD1 j jS) [S :\ j :\ u]setD1C -[5`!]/120%N /=.
by move: (f _) (\sum_(_ in _) _) => a b; gap 0%:R.
Qed.

Lemma marked3_ge S u X :
  u \in S -> \sum_(j in S) x u j <= X -> X <= 1 -> phi X <= marked 3 S u.
Proof.
move=> uS deg X1; apply: le_trans (marked3_ge_floor uS); apply: phi_le_floor3 X1.
  by apply: sumr_ge0 => j _; apply: sqr_ge0.
apply: le_trans deg; rewrite -(sum_x_self x_ok) mulr_sumr -big_split.
by apply: ler_sum => j _; apply: f_add_square.
Qed.

Lemma marked3_without S u i :
  u \in S -> i \in S :\ u -> floor_at S u <= marked 3 (S :\ i) u.
Proof.
move=> uS iS; apply: le_trans (marked3_ge_floor (setD1_swap uS iS)).
by rewrite /floor_at !(big_setD1 i iS) [S :\ i :\ u]setD1C floor3_drop ?f_ge0.
Qed.

(* A neighbour cannot be at its worst on levels 2 and 3 at once. *)
Lemma neighbour_bound S j r (share : V -> R) :
  j \in S -> \sum_(k in S) x j k = 1 - r ->
  (forall i, 0 <= share i) -> \sum_(i in S :\ j) share i <= 1 ->
  marked 2 S j - \sum_(i in S :\ j) share i * (marked 3 (S :\ i) j - mu r)
  <= 6^-1 - low r.
Proof.
move=> jS deg share0; set theta := \sum_(i in _) _ => theta1.
have theta0 : 0 <= theta by apply: sumr_ge0.
have r0 : 0 <= r by rewrite -oppr_le0 -(ger_addl 1) -deg (sum_x_le1 x_ok).
pose P := \sum_(k in S :\ j) pair (x j k) r.
have level2 : marked 2 S j <= 6^-1 - P := marked2_le_by x_ok marked3_ge jS deg.
rewrite -(sum_x_self x_ok) in deg.
have lemmaB : low r <= P.
  rewrite /low -deg mulr_suml; apply: ler_sum => k _.
  exact: pair_ge (x_le1 x_ok _ _) r0.
have lemmaC : low r + mu r <= P + floor_at S j.
  apply: floor3_tangent; rewrite -{1}deg !mulr_suml -big_split -sumrB.
  by apply: ler_sum => k _; apply: pair_tangent_ge.
have level3 : theta * (floor_at S j - mu r) <=
    \sum_(i in S :\ j) share i * (marked 3 (S :\ i) j - mu r).
  rewrite mulr_suml; apply: ler_sum => i iS.
  by rewrite ler_wpmul2l // ler_add2r marked3_without.
apply: le_trans (ler_sub level2 level3) _.
move: P theta (floor_at S j) (low r) (mu r) lemmaB lemmaC theta0 theta1 {level2 level3}.
move=> P t m l g *; apply: (@le_gap _ ((1 - t) * (P - l) + t * (P + m - (l + g)))).
  by nonneg.
by ring.
Qed.

Hypothesis x_regular : regular x.

Section Edge.
Variables (u v : V).
Hypothesis uv : u != v.
Local Notation z := (x u v).
Local Notation O := (others u v).
Local Notation lost i := (x u i + x v i).

Let cross i j := f (x u i) * f (x u j) * (mu (lost j) + phi (1 - z - x u i - x u j)).

Lemma marked2_end_le i : i \in O ->
  marked 2 (setT :\ v :\ i) u <= 6^-1 -
    \sum_(j in O :\ i) f (x u j) * (marked 3 (O :\ i) j + phi (1 - z - x u i - x u j)).
Proof.
move=> iO; have uS := setD1_swap (mem_end uv) iO.
rewrite [O :\ i]setD1C; apply: (marked_le x_ok uS) => j jS; rewrite ler_add2l.
have deg : \sum_(k in setT :\ v :\ i :\ j) x u k = 1 - z - x u i - x u j.
  rewrite sum_xD1; last by case/setD1P: jS.
  by rewrite (sum_x_end x_regular iO) opprD addrA (addrAC 1).
by rewrite -deg marked3_ge ?(sum_x_le1 x_ok) ?(setD1_swap uS).
Qed.

Lemma marked1_ge_cross :
  2^-1 - \sum_(i in O) f (x u i) * (1 / 3 - low (lost i))
       + \sum_(i in O) \sum_(j in O :\ i) cross i j <= marked 1 (setT :\ v) u.
Proof.
apply: le_trans (marked_ge x_ok (mem_end uv)
                   (fun i iO => ler_add (lexx _) (marked2_end_le iO))).
pose spare i j := f (x u j) * (f (x u i) * (marked 3 (O :\ i) j - mu (lost j))).
rewrite -addrA ler_add2l ler_oppr opprD opprK -/O.
rewrite (eq_bigr (fun i => f (x u i) * (marked 2 O i + 6^-1)
   - \sum_(j in O :\ i) spare i j - \sum_(j in O :\ i) cross i j)) => [|i _]; last first.
  rewrite addrA mulrBr -[RHS]addrA -[in RHS]opprD -big_split mulr_sumr /=; congr (_ - _).
  by apply: eq_bigr => j _; rewrite /spare /cross; ring.
rewrite 2!sumrB ler_add2r exchange_setD1 -sumrB; apply: ler_sum => j jO.
rewrite -mulr_sumr -mulrBr ler_wpmul2l ?f_ge0 // addrAC -ler_subr_addr.
apply: le_trans (neighbour_bound jO (sum_x_third x_ok x_regular uv j) _ _) _ => //.
  by move=> i; apply: f_ge0.
by move: (low _) => l; gap 0%:R.
Qed.

Hypothesis light : z <= 3 / 4.

Lemma sum_cross_ge :
  \sum_(i in O) x u i * (1 - z - x u i) * psi z (x u i) (x v i) <=
  \sum_(i in O) \sum_(j in O :\ i) cross i j.
Proof.
rewrite (eq_bigr (fun i => \sum_(j in O :\ i) x u i * x u j * psi z (x u i) (x v i))).
  rewrite -(@ler_pmuln2r _ 2) // !mulr2n.
  rewrite [X in _ + X <= _]exchange_setD1 [X in _ <= _ + X]exchange_setD1 -!big_split.
  apply: ler_sum => i _ /=; rewrite -!big_split; apply: ler_sum => j _ /=.
  have := psi_pair (x v i) (x v j) (x0 u v) light (x0 u i) (x0 u j).
  move/(ler_wpmul2l (mulr_ge0 (x0 u i) (x0 u j))); rewrite -subr_ge0 => /le_gap; apply.
  by rewrite /cross /f (addrAC (1 - z) (- x u j)); ring.
by move=> i iO; rewrite -mulr_suml -mulr_sumr (sum_xD1 _ iO) sum_x_others.
Qed.

Lemma marked1_ge_side :
  2^-1 - \sum_(i in O) side z (x u i) (x v i) <= marked 1 (setT :\ v) u.
Proof.
apply: le_trans marked1_ge_cross.
by rewrite sumrB opprB addrA addrAC ler_add2l sum_cross_ge.
Qed.

End Edge.

Lemma marked1_ge_plain u v : u != v ->
  1 / 2 - (1 - x u v) / 3 <= marked 1 (setT :\ v) u.
Proof.
move=> uv; have deg := sum_x_without x_ok u (negbT (setD11 v setT)).
apply: le_trans (marked_ge_degree x_ok 1 (mem_end uv) deg).
by rewrite -[2`!]/2%N -[3`!]/6%N; gap 0%:R.
Qed.

Lemma sum_sides_le u v : u != v -> x u v < 1 ->
  \sum_(i in others u v) (side (x u v) (x u i) (x v i) + side (x u v) (x v i) (x u i))
  <= 1 - 35 / 64 / pruning (x u v).
Proof.
move=> uv; rewrite -subr_gt0 => /ler_pmul2l<-; rewrite mulr_sumr.
have lost1 i : x u i + x v i <= 1.
  by rewrite -subr_ge0 -(sum_x_third x_ok x_regular uv) sumr_ge0.
have z01 : 0 <= x u v <= 1 by rewrite x0 x_le1.
apply: le_trans (ler_sum _ (fun i _ => both_ends z01 (x0 u i) (x0 v i) (lost1 i))) _.
rewrite -mulr_suml big_split /= sum_x_others // othersC sum_x_others // (x_sym x_ok v).
by move: (1 - _ / _) => a; gap 0%:R.
Qed.

Lemma regular_tight_bound u v :
  35 / 64 * x u v <= Pr (process pruning x) (has_edge u v).
Proof.
rewrite (Pr_edge_marked pruning_ok x_ok) -[pruned _ _ _ _]/(f (x u v)).
have [<-|uv] := eqVneq u v; first by rewrite /f (x_loop x_ok) mulr0 !mul0r.
have vu : v != u by rewrite eq_sym.
have /orP[heavy|light] := le_total (3 / 4) (x u v).
  apply: le_trans (heavy_edge heavy) _; rewrite ler_wpmul2l ?f_ge0 // mulr2n.
  by rewrite ler_add ?marked1_ge_plain // (x_sym x_ok) marked1_ge_plain.
have light' : x v u <= 3 / 4 by rewrite (x_sym x_ok).
have := ler_add (marked1_ge_side uv light) (marked1_ge_side vu light').
move/(ler_wpmul2l (f_ge0 (x0 u v))); apply: le_trans.
rewrite addrACA -opprD (othersC v) -big_split (x_sym x_ok v u) /=.
have /(sum_sides_le uv) : x u v < 1.
  by apply: le_lt_trans light _; rewrite ltr_pdivr_mulr ?ltr0n // mul1r ltr_nat.
move: (\sum_(_ in _) _) => total; move: (x u v) (x0 u v) => z z0 le.
have fz0 := f_ge0 z0.
by gap (f z * (1 - 35 / 64 / pruning z - total)).
Qed.

End LowerBound.
