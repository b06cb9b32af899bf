(* How the effect of deleting the vertex v spreads. It passes from vertex to vertex along a path from v,   *)
(* and changes its sign at each edge. Paths of even length therefore bound it from below, and paths of odd *)
(* length from above. A family has a value g U u j for each vertex set U, vertex u and step j, and f j u w *)
(* is the rate at which the edge uw is offered and accepted.                                               *)
(*                                                                                                         *)
(*              stay g == what the neighbours of u take from g at u                                        *)
(*              move g == what u receives from g at its neighbours                                         *)
(*            spread g == the sum of the two                                                               *)
(*              late g == g times the time that is left                                                    *)
(*           growing g == g is not negative, and does not fall when U grows                                *)
(*              direct == the weight of the path that is the edge from v                                   *)
(*         odd_paths n == the weight of the paths of 3, 5, ..., 2 n + 1 edges                              *)
(*        even_paths n == the weight of the paths of 2, 4, ..., 2 n + 2 edges                              *)
(*  path_bound n k u j == a bound on the weight of the paths of k, k + 2, ..., k + 2 n - 2 edges           *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Inequalities ProfileModel StepSums Walks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition path_bound {R : realFieldType} {V : finType} (x : V -> V -> R) K v n k u j :=
  \sum_(i < n) 2 * walks x (k + 2 * i) u v / (k + 2 * i).+1`!%:R * clock K j ^+ (k + 2 * i).+1.

Section Alternation.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Variables (K : nat) (f : nat -> V -> V -> R) (v : V).
Hypotheses (f_ge0 : forall j u w, 0 <= f j u w) (f_le : forall j u w, f j u w <= x u w).
Local Notation t := (@clock R K).
Local Notation family := ({set V} -> V -> nat -> R).
Implicit Types (U : {set V}) (g : family) (y : V -> nat -> R).

Definition flow U u y := accrued K (fun i => \sum_(w in U :\ v :\ u) f i u w * y w i).
Definition stay g : family := fun U u => flow U u (fun w => g (U :\ w) u).
Definition move g : family := fun U u => flow U u (g (U :\ u)).
Definition spread g : family := fun U u j => stay g U u j + move g U u j.
Definition late g : family := fun U u j => (1 - t j) * g U u j.
Local Notation "g ++ g'" := (fun U u j => g U u j + g' U u j) (only parsing).

Definition growing g := forall U u j, 0 <= g U u j /\ forall w, g (U :\ w) u j <= g U u j.

Definition direct : family := fun _ u => accrued K (fun i => f i u v * (2 * t i)).
Fixpoint odd_paths n : family := if n is k.+1 then move (move (direct ++ odd_paths k)) else fun _ _ _ => 0.
Definition even_paths n := move (direct ++ odd_paths n).

Lemma flow_le U u y y' j :
  (forall w i, w \in U :\ v :\ u -> (i < j)%N -> y w i <= y' w i) -> flow U u y j <= flow U u y' j.
Proof. by move=> le_y; apply: accrued_le => i ij; apply: ler_sum => w wU; rewrite ler_wpmul2l ?le_y. Qed.

Lemma flow_ge0 U u y j : (forall w i, (i < j)%N -> 0 <= y w i) -> 0 <= flow U u y j.
Proof. by move=> y0; apply: accrued_ge0 => i ij; apply: sumr_ge0 => w _; rewrite mulr_ge0 ?y0. Qed.

Lemma flowD U u y y' j : flow U u (fun w i => y w i + y' w i) j = flow U u y j + flow U u y' j.
Proof.
by rewrite -accruedD; apply: eq_accrued => i; rewrite -big_split; under eq_bigr do rewrite mulrDr.
Qed.

Lemma flow_le_sum U u y j : (forall w i, (i < j)%N -> 0 <= y w i) ->
  flow U u y j <= \sum_(w in U :\ v :\ u) x u w * accrued K (y w) j.
Proof.
move=> y0; rewrite /flow accrued_sum; apply: ler_sum => w _.
by rewrite -accruedZ; apply: accrued_le => i ij; rewrite ler_wpmul2r ?y0.
Qed.

Lemma spreadD g g' U u j : spread (g ++ g') U u j = spread g U u j + spread g' U u j.
Proof. by rewrite /spread /stay /move !flowD addrACA. Qed.

Lemma spread_le g g' U u j : v \in U -> u != v ->
  (forall U u i, v \in U -> u != v -> (i < j)%N -> g U u i <= g' U u i) -> spread g U u j <= spread g' U u j.
Proof.
move=> vU uv le_g; apply: ler_add; apply: flow_le => w i /setD1P[_ /setD1P[wv _]] ij;
by rewrite le_g // !inE vU eq_sym ?wv ?uv.
Qed.

Lemma growing_direct : growing direct.
Proof.
by move=> U u j; split=> //; apply: accrued_ge0 => i _; rewrite mulr_ge0 // mulr_ge0 ?clock_ge0 ?ler0n.
Qed.

Lemma growingD g g' : growing g -> growing g' -> growing (g ++ g').
Proof.
move=> up up' U u j; have [[g0 le_g] [g'0 le_g']] := (up U u j, up' U u j).
by split=> [|w]; [apply: addr_ge0 | apply: ler_add].
Qed.

Lemma growing_move g : growing g -> growing (move g).
Proof.
move=> up U u j; split=> [|z]; first by apply: flow_ge0 => w i _; apply: (up _ _ _).1.
apply: accrued_le => i _; rewrite big_mkcond [X in _ <= X]big_mkcond; apply: ler_sum => w _.
have -> : U :\ z :\ u = U :\ u :\ z by rewrite !setDDl setUC.
have [g0 le_g] := up (U :\ u) w i; rewrite !inE.
by case: (w != z); rewrite ?andbF /=; case: ifP; rewrite // ?ler_wpmul2l ?mulr_ge0.
Qed.

Lemma growing_odd n : growing (odd_paths n).
Proof. by elim: n => // n IH; do 2!apply: growing_move; apply: growingD growing_direct IH. Qed.

Lemma stay_le g U u j : growing g -> stay g U u j <= accrued K (g U u) j.
Proof.
move=> up; apply: accrued_le => i _; have [g0 le_g] := up U u i.
apply: le_trans (ler_pimull g0 (sum_x_le1 x_ok u (mem (U :\ v :\ u)))).
by rewrite mulr_suml ler_sum // => w _; rewrite ler_pmul // (up _ _ _).1.
Qed.

(* What has moved to u stays there with at least the probability 1 - t, which pays for the term stay. *)
Lemma spread_late g U u j : growing g -> (j <= K * K)%N ->
  late (move g) U u j + stay (move g) U u j <= spread (late g) U u j.
Proof.
move=> up early; apply: ler_paddl.
  apply: flow_ge0 => w i /ltnW ij; apply: mulr_ge0 (up _ _ _).1.
  by rewrite subr_ge0 clock_le1 // (leq_trans ij).
apply: le_trans (ler_add (lexx _) (stay_le U u j (growing_move up))) _.
apply: le_trans (accrued_twice _ _ _) _ => [i|].
  by apply: sumr_ge0 => w _; apply: mulr_ge0 (up _ _ _).1.
by apply: accrued_le => i _; rewrite mulr_sumr; apply: ler_sum => w _; rewrite mulrCA.
Qed.

Definition bounded n k g := forall U u j, g U u j <= path_bound x K v n k u j.

Lemma bounded_move n k g : bounded n k g -> bounded n k.+1 (move g).
Proof.
move=> le_g U u j; have bound0 w i : 0 <= path_bound x K v n k w i.
  apply: sumr_ge0 => l _; have := walks_ge0 x_ok (k + 2 * l) w v; have := @clock_ge0 R K i => ? ?.
  by nonneg.
apply: le_trans (flow_le (fun w i _ _ => le_g _ w i)) _.
apply: le_trans (flow_le_sum _ _ (fun w i _ => bound0 w i)) _.
apply: (@le_trans _ _ (\sum_w x u w * accrued K (path_bound x K v n k w) j)).
  rewrite big_mkcond ler_sum // => w _; case: ifP => // _.
  by rewrite mulr_ge0 ?x_ge0 ?accrued_ge0.
under eq_bigr do rewrite accrued_sum mulr_sumr; rewrite exchange_big; apply: ler_sum => l _.
rewrite addSn; move: (k + 2 * l)%N => e; rewrite walksS mulr_sumr !mulr_suml; apply: ler_sum => w _.
rewrite accruedZ (factS e.+1) natrM invfM mulrA; have := accrued_power K e.+1 j (R := R).
have [x0 walks0] := (x_ge0 x_ok u w, walks_ge0 x_ok e w v).
have weight0 : 0 <= x u w * (2 * walks x e w v / e.+1`!%:R) by nonneg.
move/(ler_wpmul2l weight0); move: (accrued _ _ _) (walks _ _ _ _) (_ ^+ _) (_^-1) (_^-1) => a b c d d'.
by add_up.
Qed.

Lemma bounded_odd n : bounded n 3 (odd_paths n).
Proof.
elim: n => [|n IH]; first by move=> U u j; rewrite /path_bound big_ord0.
do 2!apply: bounded_move; move=> U u j; rewrite /path_bound big_ord_recl; apply: ler_add.
  have x0 := x_ge0 x_ok u v; rewrite [(1 + _)%N]/= walks1 mulrAC -mulrA.
  apply: (@accrued_monomial _ _ _ _ 1) => [|i _]; first by nonneg.
  by rewrite mulrCA mulrA ler_wpmul2r ?clock_ge0 ?ler_wpmul2l ?ler0n.
by under eq_bigr do rewrite lift0 mulnS addnA; apply: IH.
Qed.

(* The effect of the deletion, and the part of it that the edge from v causes. *)
Variables effect source : family.
Hypothesis effectE : forall U u j, v \in U -> u != v -> effect U u j + spread effect U u j = source U u j.
Hypothesis source_le : forall U u j, (j <= K * K)%N -> source U u j <= direct U u j.
Hypothesis source_ge : forall U u j, (j <= K * K)%N ->
  late direct U u j + accrued K (direct U u) j <= source U u j.

Let below n g g' := forall U u j, v \in U -> u != v -> (j <= n)%N -> (j <= K * K)%N -> g U u j <= g' U u j.

Let below_spread n g g' : below n g g' -> below n.+1 (spread g) (spread g').
Proof.
move=> le_g U u j vU uv jn early; apply: spread_le => // W w i vW wv ij.
by apply: le_g; rewrite // ?(leq_trans (ltnW ij) early) // -ltnS (leq_trans ij).
Qed.

Let lower n := below n (late (direct ++ odd_paths n)) (effect ++ even_paths n).
Let upper n := below n (effect ++ late (even_paths n)) (source ++ odd_paths n.+1).

Let upper_from_lower n : lower n -> upper n.
Proof.
move=> /below_spread low U u j vU uv /leqW jn early; have := low U u j vU uv jn early.
move=> /(le_trans (spread_late U u (growingD growing_direct (growing_odd n)) early)).
rewrite spreadD -effectE // -/(even_paths n) [spread (even_paths n) _ _ _]/spread.
by rewrite (addrC (stay _ _ _ _)) addrA ler_add2r -addrA ler_add2l.
Qed.

Let sharp_from_upper n : upper n ->
  below n.+1 (source ++ late (odd_paths n.+1)) (effect ++ spread source ++ move (odd_paths n.+1)).
Proof.
move=> /below_spread high U u j vU uv jn early; have := high U u j vU uv jn early.
have := spread_late U u (growing_move (growingD growing_direct (growing_odd n))) early.
rewrite !spreadD -(effectE j vU uv) -/(even_paths n) -[move (even_paths n)]/(odd_paths n.+1).
move: (odd_paths _) (even_paths _) => O E; rewrite [spread O _ _ _]/spread.
move: (spread (late _) _ _ _) (spread effect _ _ _) (spread source _ _ _) => a b c.
by move: (late _ _ _ _) (stay _ _ _ _) (move _ _ _ _) => l s m; add_up.
Qed.

Let lower_holds n : lower n.
Proof.
elim: n => [|n /upper_from_lower/sharp_from_upper sharp] U u j vU uv jn early.
  move: jn; rewrite leqn0 => /eqP->; have := source_ge U u (leq0n _).
  by rewrite -effectE // /late /even_paths /spread /stay /move /direct /flow !accrued0 !addr0.
have : spread source U u j <= spread direct U u j.
  by apply: spread_le => // W w i _ _ /ltnW ij; apply/source_le/(leq_trans ij).
have := stay_le U u j growing_direct; have := source_ge U u early; have := sharp U u j vU uv jn early.
rewrite /even_paths /late [spread direct _ _ _]/spread; move: (odd_paths _) => O; rewrite /move flowD.
move: (flow _ _ _ _) (flow _ _ _ _) (stay _ _ _ _) (spread _ _ _ _) => a b c d.
by move: (accrued _ _ _) (direct _ _ _) => e e'; add_up.
Qed.

Theorem effect_le U u j : v \in U -> u != v -> (j <= K * K)%N ->
  effect U u j <= source U u j + path_bound x K v (K * K).+1 3 u j.
Proof.
move=> vU uv early; apply: le_trans (ler_add (lexx _) (bounded_odd _ U u j)).
apply: le_trans (upper_from_lower (@lower_holds _) vU uv early early).
rewrite ler_addl mulr_ge0 ?subr_ge0 ?clock_le1 //.
exact: (growing_move (growingD growing_direct (growing_odd _)) _ _ _).1.
Qed.

Theorem effect_ge U u j : v \in U -> u != v -> (j <= K * K)%N ->
  source U u j <= effect U u j + (spread source U u j + path_bound x K v (K * K).+1 4 u j).
Proof.
move=> vU uv early; have := sharp_from_upper (upper_from_lower (@lower_holds _)) vU uv (leqW early) early.
move=> sharp; apply: le_trans (le_trans sharp _).
  by rewrite ler_addl mulr_ge0 ?subr_ge0 ?clock_le1 // (growing_odd _ _ _ _).1.
by rewrite !ler_add2l; apply/bounded_move/bounded_odd.
Qed.

End Alternation.
