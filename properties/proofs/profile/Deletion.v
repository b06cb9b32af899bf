(* What the deletion of one vertex does to the step recurrence: how much less free it can leave a vertex,  *)
(* and how much it can raise the ratio of an edge. Both bounds hold for any acceptance probabilities.      *)
(*                                                                                                         *)
(*  without y u v j == the recurrence's ratio of uv after j steps, when y is deleted                       *)
(*    taken u v y j == a bound on what the third vertex y takes from u, when v is deleted                  *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Rcrs Require Import Model Process Subsets Inequalities ProfileModel Steps.
From Rcrs Require Import StepSums Walks Recurrence Alternation.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma factorial_ge k i : (k.+1`! * (k.+2 * k.+3) ^ i <= (k + 2 * i).+1`!)%N.
Proof.
elim: i => [|i IH]; first by rewrite muln1 addn0.
rewrite expnS mulnCA; have -> : (k + 2 * i.+1 = (k + 2 * i).+2)%N by lia.
rewrite (factS _.+2) (factS (k + _).+1) [X in (_ <= X)%N]mulnA leq_mul // mulnC.
by rewrite leq_mul // !ltnS leq_addr.
Qed.

Section Paths.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x) (K : nat).
Local Notation t := (@clock R K).

Lemma path_bound_le v n k u j : (j <= K * K)%N -> path_bound x K v n k u j <=
  2 * t j ^+ k.+1 / k.+1`!%:R * (\sum_(i < n) walks x (k + 2 * i) u v / (k.+2 * k.+3)%:R ^+ i).
Proof.
move=> /(@clock01 R)/andP[t0 t1]; rewrite mulr_sumr; apply: ler_sum => i _.
have walks0 := walks_ge0 x_ok (k + 2 * i) u v.
have factorials : (k + 2 * i).+1`!%:R^-1 <= k.+1`!%:R^-1 / (k.+2 * k.+3)%:R ^+ i :> R.
  rewrite -invfM -natrX -natrM lef_pinv ?ler_nat ?factorial_ge // posrE ltr0n ?fact_gt0 //.
  by rewrite muln_gt0 fact_gt0 expn_gt0.
have powers : t j ^+ (k + 2 * i).+1 <= t j ^+ k.+1 by rewrite ler_wiexpn2l // ltnS leq_addr.
have := ler_pmul _ (exprn_ge0 _ t0) factorials powers; rewrite invr_ge0 ler0n => /(_ isT).
move/(ler_wpmul2l (mulr_ge0 (ler0n _ 2) walks0)).
by move: (walks _ _ _ _) (_^-1) (_^-1) (_^-1) (t j ^+ _) (t j ^+ _) => w a b c d e; add_up.
Qed.

Lemma even_paths_le D v n u j : (j <= K * K)%N ->
  path_bound x K v n 4 u j <= t j ^+ 5 / 58 * (long_walks x D u v + 42 ^- D).
Proof.
move=> /(path_bound_le v n 4 u)/le_trans; apply; have t0 := @clock_ge0 R K j.
apply: le_trans (ler_wpmul2l _ (long_walks_tail x_ok D n u v)); last by nonneg.
by rewrite /long_walks -[5`!]/120%N; move: (\sum_(i < n) _) => s; same_value.
Qed.

Lemma odd_paths_le y n u v j : u != v -> (j <= K * K)%N ->
  path_bound x K y n 3 u j + path_bound x K y n 3 v j <= 5 / 58 * t j ^+ 4.
Proof.
move=> uv early; apply: le_trans (ler_add (path_bound_le _ _ _ _ early) (path_bound_le _ _ _ _ early)) _.
have := @geometric_le R 29 n _ _ isT ler01 (fun i => walks_pair_le1 x_ok (3 + 2 * i) y uv).
under eq_bigr do rewrite mulrDl; rewrite big_split -[4`!]/24%N -mulrDr.
move: (\sum_(i < n) _) (\sum_(i < n) _) => a b /=; move: (b + a) => s le_s; have t0 := @clock_ge0 R K j.
by gap (t j ^+ 4 / 12 * (30 / 29 * 1 - s)).
Qed.
End Paths.

Section Definitions.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (K : nat) (p : nat -> V -> V -> R).

Definition without y := stepped x K p (setT :\ y).
Definition taken u v y j := x u y *
  (stepped x K p setT u y j + x u v * accrued K (without y u v) j + x v y * accrued K (without u v y) j).
End Definitions.

Section Deletion.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Context {K : nat} {p : nat -> V -> V -> R} (p_ok : acceptances p).
Implicit Type U : {set V}.
Local Notation t := (@clock R K).
Local Notation Y := (stepped x K p).
Local Notation F := (unmatched x K Y).
Local Notation without := (without x K p).

Let f j u w := x u w * p (j %/ K) u w.
Let effect v U u j := F (U :\ v) u j - F U u j.
Let source v U u j := x u v * Y U u v j.

Let f_ge0 j u w : 0 <= f j u w. Proof. by rewrite mulr_ge0 ?(x_ge0 x_ok) ?p_ge0. Qed.
Let f_le j u w : f j u w <= x u w. Proof. by rewrite ler_pimulr ?(x_ge0 x_ok) ?p_le1. Qed.

Let stepped_change v U u w j : Y (U :\ v) u w j - Y U u w j =
  accrued K (fun i => p (i %/ K) u w * (effect v (U :\ w) u i + effect v (U :\ u) w i)) j.
Proof.
rewrite !steppedE -accruedB; apply: eq_accrued => i.
by rewrite -mulrBr /room /effect !(setD1C U v) opprD addrACA.
Qed.

Let unmatched_split v U u j : v \in U -> u != v ->
  F U u j = t j - \sum_(w in U :\ v :\ u) x u w * Y U u w j - source v U u j.
Proof.
move=> vU uv; rewrite /unmatched (big_setD1 v) ?inE 1?eq_sym ?uv // setD1C.
by rewrite opprD addrA addrAC.
Qed.

Let effectE v U u j : v \in U -> u != v ->
  effect v U u j + spread K f v (effect v) U u j = source v U u j.
Proof.
move=> vU uv; rewrite /spread -flowD /flow accrued_sum.
under eq_bigr do (under eq_accrued do rewrite -mulrA; rewrite accruedZ -stepped_change mulrBr).
rewrite sumrB /effect (unmatched_split j vU uv) /unmatched.
by move: (\sum_(w in _) _) (\sum_(w in _) _) (source _ _ _ _) => a b s; ring.
Qed.

Let sourceE v U u j : source v U u j = accrued K (fun i => f i u v * room x K Y U u v i) j.
Proof. by rewrite /source steppedE -accruedZ; apply: eq_accrued => i; rewrite mulrA. Qed.

Let source_le v U u j : (j <= K * K)%N -> source v U u j <= direct K f v U u j.
Proof.
move=> early; rewrite sourceE; apply: accrued_le => i /ltnW ij; rewrite ler_wpmul2l //.
by have /andP[] := room_range x_ok p_ok U u v (leq_trans ij early).
Qed.

Let source_ge v U u j : (j <= K * K)%N ->
  late K (direct K f v) U u j + accrued K (direct K f v U u) j <= source v U u j.
Proof.
move=> early; apply: le_trans (accrued_twice _ _ _) _ => [i|].
  by rewrite mulr_ge0 // mulr_ge0 ?ler0n ?clock_ge0.
rewrite sourceE; apply: accrued_le => i /ltnW ij; rewrite mulrCA ler_wpmul2l //.
by have /andP[] := room_range x_ok p_ok U u v (leq_trans ij early).
Qed.

Theorem unmatched_without D u v j : u != v -> (j <= K * K)%N ->
  t j <= F (setT :\ v) u j + \sum_(y in others u v) taken x K p u v y j
         + t j ^+ 5 / 58 * (long_walks x D u v + 42 ^- D).
Proof.
move=> uv early; have source0 U w i : (i < j)%N -> 0 <= source v U w i.
  by move=> /ltnW ij; rewrite mulr_ge0 ?(x_ge0 x_ok) // stepped_ge0 // (leq_trans ij).
have : spread K f v (source v) setT u j + \sum_(y in others u v) x u y * Y setT u y j
       <= \sum_(y in others u v) taken x K p u v y j.
  rewrite /spread -flowD; apply: le_trans (ler_add (flow_le_sum K v f_le _ _ _) (lexx _)) _ => [w i ij|].
    by rewrite addr_ge0 ?source0.
  rewrite -big_split; apply: ler_sum => y _; rewrite /= -mulrDr addrC accruedD !accruedZ addrA.
  by rewrite (x_sym x_ok y) (eq_accrued K j (stepped_sym p_ok _ y v)).
have := even_paths_le x_ok D v (K * K).+1 u early.
have := effect_ge x_ok f_ge0 f_le (@effectE v) (@source_le v) (@source_ge v) (in_setT v) uv early.
rewrite /effect (unmatched_split j (in_setT v) uv) -/(others u v).
move: (\sum_(y in _) _) (\sum_(y in _) _) (spread _ _ _ _ _ _ _) (path_bound _ _ _ _ _ _ _) => a b c d.
by move: (F _ _ _) (source _ _ _ _) (long_walks _ _ _ _ + _) => e s w; add_up.
Qed.

Theorem without_le y u v j : u != v -> y != u -> y != v -> (j <= K * K)%N ->
  without y u v j <= Y setT u v j + x u y * accrued K (without v u y) j + x v y * accrued K (without u v y) j
                     + 58^-1 * t j ^+ 5.
Proof.
move=> uv yu yv early; rewrite -!addrA -ler_subl_addl stepped_change.
have long : accrued K (fun i => 5 / 58 * t i ^+ 4) j <= 58^-1 * t j ^+ 5.
  by apply: le_trans (@accrued_monomial _ _ _ (5 / 58) 4 _ _ _) _ => //; [nonneg | same_value].
rewrite addrA; apply: le_trans (ler_add (lexx _) long); rewrite -!accruedZ -!accruedD.
apply: accrued_le => i /ltnW/leq_trans/(_ early) {}early.
have half a b : y != a -> y != b -> effect y (setT :\ b) a i <=
    x a y * without b a y i + path_bound x K y (K * K).+1 3 a i.
  move=> ya yb; apply: (effect_le x_ok f_ge0 f_le (@effectE y) (@source_le y) (@source_ge y)) => //.
    by rewrite !inE yb.
  by rewrite eq_sym.
apply: le_trans (ler_wpmul2l (p_ge0 p_ok _ u v) (_ : _ <= _)) (ler_pimull _ (p_le1 p_ok _ u v)).
  apply: le_trans (ler_add (half u v yu yv) (half v u yv yu)) _.
  by rewrite addrACA ler_add2l odd_paths_le.
have t0 := @clock_ge0 R K i; apply: addr_ge0; last by nonneg.
by rewrite addr_ge0 // mulr_ge0 ?(x_ge0 x_ok) ?stepped_ge0.
Qed.

End Deletion.
