(* The count on which the optimal constant rests. As long as no edge has run ahead of its profile by more  *)
(* than eta, every edge has the room that its profile asks for, less 4 eta and a small remainder.          *)
(*                                                                                                         *)
(*  slip == how far the integral of a ratio can exceed its polynomial bound                                *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Inequalities ProfileModel Steps.
From Rcrs Require Import StepSums Curves CurveBounds Walks ProfileBounds Recurrence Deletion.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sums.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x) {u v : V} (uv : u != v).

Lemma other_loads D : \sum_(y in others u v) (x u y * odd_weight x D u y - load (x u y))
  <= load (x u v) - x u v * odd_weight x D u v.
Proof.
have := odd_weights_le_loads x_ok D u; rewrite !(sum_others _ uv) (x_loop x_ok) sumrB {1}/load.
by move: (\sum_(y in _) _) (\sum_(y in _) _) (odd_weight _ _ _ _) (odd_weight _ _ _ _) => a b c d; add_up.
Qed.

Lemma other_squares : \sum_(y in others u v) x u y ^+ 2 = squares x u - x u v ^+ 2.
Proof. by rewrite /squares (sum_others _ uv) (x_loop x_ok) expr0n add0r addrC addKr. Qed.

Lemma count_ge0 w s : 0 <= w <= 1 -> 0 <= s <= 1 ->
  0 <= own w (x u v) s + \sum_(y in others u v) other w (x u v) (x u y) (x v y) s.
Proof.
move=> w01 s01; have z01 := x01 x_ok u v; have own0 := own_ge0 w01 z01 s01.
have both := sum_both_le x_ok uv; have x0 := x_ge0 x_ok.
have /andP[_] := z01; rewrite le_eqVlt => /predU1P[full|z1].
  rewrite big1 ?addr0 // => y yO; move: both; rewrite full subrr mulr0 (bigD1 y) //= => both.
  have : x u y + x v y <= 0.
    by apply: le_trans both; rewrite ler_addl sumr_ge0 // => ? _; apply: addr_ge0.
  move=> none; have /andP[/eqP-> /eqP->] : (x u y == 0) && (x v y == 0).
    by rewrite -paddr_eq0 // eq_le none addr_ge0.
  by rewrite /other /load !expr0n !(addr0, mul0r, mulr0, subr0).
have room0 : 0 < 2 * (1 - x u v) by rewrite mulr_gt0 ?ltr0n ?subr_gt0.
rewrite -(pmulr_rge0 _ room0) [X in _ <= X]mulrDr.
apply: le_trans (ler_add (ler_wpmul2r own0 both) (lexx _)).
rewrite mulr_suml mulr_sumr -big_split; apply: sumr_ge0 => y _.
by apply: own_covers_other; rewrite // x_pair_le1.
Qed.
End Sums.

Section Room.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).
Context {K : nat} (K8 : (8 <= K)%N) {p : nat -> V -> V -> R} (p_ok : acceptances p).
Local Notation h := (@tick R K).
Local Notation t := (@clock R K).
Local Notation Y := (stepped x K p).
Local Notation without := (without x K p).
Local Notation S := (accrued K).

Variables (D now : nat) (eta : R).
Hypotheses (now_le : (now <= K * K)%N) (eta0 : 0 <= eta).
Hypothesis on_pace : forall u v j, u != v -> (j <= now)%N -> Y setT u v j <= profile x K D u v j + eta.
Local Notation B := (odd_weight x D).

Let slip := eta + h / 2.
Let slip0 : 0 <= slip. Proof. by have h0 := @tick_ge0 R K; rewrite /slip; nonneg. Qed.
Let x0 := x_ge0 x_ok.
Let early j : (j <= now)%N -> (j <= K * K)%N. Proof. by move/leq_trans; apply. Qed.
Let before i j : (j <= now)%N -> (i < j)%N -> (i <= now)%N. Proof. by move=> le_j /ltnW/leq_trans; apply. Qed.

Let accrued_const_le c j : 0 <= c -> (j <= now)%N -> S (fun=> c) j <= c :> R.
Proof. by move=> c0 /early le_j; rewrite accrued_const ler_pimull ?clock_le1. Qed.

Lemma area_whole u v j : u != v -> (j <= now)%N -> S (Y setT u v) j <= area 1 (x u v) (B u v) (t j) + slip.
Proof.
move=> uv le_j; apply: le_trans (accrued_le K (fun i ij => on_pace uv (before le_j ij))) _.
by rewrite accruedD /slip (addrC eta) addrA ler_add ?accrued_const_le // profile_area ?early.
Qed.

Lemma area_without y u v j c c' : u != v -> y != u -> y != v -> (j <= now)%N ->
  S (S (without v u y)) j <= c -> S (S (without u v y)) j <= c' ->
  S (without y u v) j <= area 1 (x u v) (B u v) (t j) + slip + x u y * c + x v y * c' + t j ^+ 6 / 348.
Proof.
move=> uv yu yv le_j le_c le_c'.
apply: le_trans (accrued_le K (fun i ij => without_le x_ok p_ok uv yu yv (early (before le_j ij)))) _.
rewrite !accruedD !(accruedZ K (x _ y)) (accruedZ K 58^-1); apply: ler_add.
  by do 2?apply: ler_add; rewrite ?area_whole ?ler_wpmul2l.
by move: (S _ j) (accrued_power K 5 j (R := R)) => s le_s; gap ((t j ^+ 6 / 6 - s) / 58).
Qed.

Lemma volume_crude y u v j : (j <= now)%N -> S (S (without y u v)) j <= t j ^+ 4 / 12.
Proof.
move=> le_j; apply: le_trans (@accrued_monomial _ _ _ 3^-1 3 _ _ _) _ => [|i ij|]; [nonneg | | by same_value].
by rewrite mulrC stepped_area // early // (before le_j).
Qed.

Lemma area_top u v j : u != v -> (j <= now)%N ->
  area 1 (x u v) (B u v) (t j) <= area 1 (x u v) (top (x u v)) (t j).
Proof.
move=> /(odd_weight_range x_ok D)/andP[_ le_top] /early le_j.
by rewrite ler_add2l ler_wpmul2r // advance_area_ge0 // clock01.
Qed.

Lemma area_crude y u v j : u != v -> y != u -> y != v -> (j <= now)%N ->
  S (without y u v) j <= side_area (x u v) (x u y + x v y) (t j) + slip.
Proof.
move=> uv yu yv le_j; have := area_top uv le_j.
have := area_without uv yu yv le_j (volume_crude _ _ _ le_j) (volume_crude _ _ _ le_j).
by rewrite /side_area; move: (area _ _ _ _) (area _ _ _ _) (S _ _) => a b s; add_up.
Qed.

Lemma volume_without y u v j : u != v -> y != u -> y != v -> (j <= now)%N ->
  S (S (without y u v)) j <= side_volume (x u v) (x u y + x v y) (t j) + slip.
Proof.
move=> uv yu yv le_j; apply: le_trans (accrued_le K (fun i ij => area_crude uv yu yv (before le_j ij))) _.
rewrite accruedD ler_add ?accrued_const_le //; have z01 := x01 x_ok u v.
have r01 : 0 <= x u y + x v y <= 1 by rewrite addr_ge0 ?x_pair_le1.
apply: (@accrued_below _ _ _ (fun i => side_volume (x u v) (x u y + x v y) (t i))) => [|i ij].
  by rewrite clock0; apply: side_volume_start.
by rewrite clockS; apply: side_volume_step z01 r01 (step_at K8 (leq_trans ij (early le_j))).
Qed.

Section ThirdVertex.
Variables u v y : V.
Hypotheses (uv : u != v) (yu : y != u) (yv : y != v).

Lemma area_edge : S (without y u v) now <= area 1 (x u v) (B u v) (t now)
  + relief (x u v) (x u y) (x v y) (t now) + t now ^+ 6 / 348 + (1 + x u y + x v y) * slip.
Proof.
have [uy vy vu] : [/\ u != y, v != y & v != u] by split; rewrite eq_sym.
have := area_without uv yu yv (leqnn _)
  (volume_without uy vu vy (leqnn _)) (volume_without vy uv uy (leqnn _)).
rewrite /relief !(x_sym x_ok y) (x_sym x_ok v u).
by move: (area _ _ _ _) (side_volume _ _ _) (side_volume _ _ _) (S _ _) => a b c s; add_up.
Qed.

Lemma area_side : S (without v u y) now <= side_area (x u y) (x u v) (t now)
  + x v y * side_volume (x v y) (x u v + x u y) (t now) + (1 + x v y) * slip.
Proof.
have [uy vy vu] : [/\ u != y, v != y & v != u] by split; rewrite eq_sym.
have := area_top uy (leqnn _).
have := area_without uy vu vy (leqnn _) (volume_crude _ _ _ (leqnn _)) (volume_without yv uy uv (leqnn _)).
rewrite /side_area !(x_sym x_ok y) (x_sym x_ok v u) (addrC (x u y)).
by move: (area _ _ _ _) (area _ _ _ _) (side_volume _ _ _) (S _ _) => a b c s; add_up.
Qed.
End ThirdVertex.

Local Notation s := (t now).
Local Notation m := (@baseline R K now).

(* What a unit of value on the other edges at u and v takes, beyond the terms of other. *)
Let per_unit u v := m + eta + x u v * B u v * advance_area 1 s + (2 * x u v + 3 / 4) * slip.

Lemma taken_le w u v y : u != v -> y \in others u v ->
  taken x K p u v y now + taken x K p v u y now + other w (x u v) (x u y) (x v y) s
  + cost (x u v) s * (x u y * x v y) + w * long_cost (x u v) s / 2 * (x u y ^+ 2 + x v y ^+ 2)
  <= per_unit u v * (x u y + x v y)
     + advance s * (x u y * B u y - load (x u y) + (x v y * B v y - load (x v y))).
Proof.
rewrite in_others => uv /andP[yu yv]; have [uy vy vu] : [/\ u != y, v != y & v != u] by split; rewrite eq_sym.
have [a0 b0 z0] := And3 (x0 u y) (x0 v y) (x0 u v).
have := ler_wpmul2l a0 (on_pace uy (leqnn _)); have := ler_wpmul2l b0 (on_pace vy (leqnn _)).
have := ler_wpmul2l (mulr_ge0 z0 (addr_ge0 a0 b0)) (area_edge uv yu yv).
have := ler_wpmul2l (mulr_ge0 a0 b0) (ler_add (area_side uv yu yv) (area_side vu yv yu)).
have := ler_wpmul2l (mulr_ge0 (ler0n _ 3) slip0) (x_product_le x_ok y uv).
rewrite /taken /other /per_unit /profile /harm /relief /area (x_sym x_ok v u).
rewrite (eq_accrued K now (stepped_sym p_ok _ v u)) -/(without y).
move: (x u y) (x v y) (x u v) a0 b0 z0 (x_pair_le1 x_ok y uv) => a b z a0 b0 z0 ab1.
move: (S _ _) (S _ _) (S _ _) (Y _ _ _ _) (Y _ _ _ _) (B _ _) (B _ _) (B _ _) => ? ? ? ? ? ? ? ?.
move: (side_area _ _ _) (side_area _ _ _) (side_volume _ _ _) (side_volume _ _ _) => ? ? ? ?.
move: (delay _ _) (delay _ _) (load _) (load _) (cost _ _) (long_cost _ _) => ? ? ? ? ? ?.
move: (plain_area _ _ _) (advance_area _ _) (advance _) m => ? ? ? ?.
by add_up_with ((z * (a + b) + a * b) * (1 - (a + b)) * slip).
Qed.

Lemma sum_taken_le w u v : u != v ->
  \sum_(y in others u v) taken x K p u v y now + \sum_(y in others u v) taken x K p v u y now
  + \sum_(y in others u v) other w (x u v) (x u y) (x v y) s + cost (x u v) s * walks x 2 u v
  + w * long_cost (x u v) s / 2 * (squares x u - x u v ^+ 2 + (squares x v - x u v ^+ 2))
  <= per_unit u v * (2 * (1 - x u v)) + advance s * ((load (x u v) - x u v * B u v) *+ 2).
Proof.
move=> uv; have vu : v != u by rewrite eq_sym.
have s01 := @clock01 R _ _ now_le; have := other_squares x_ok vu; have := other_loads x_ok vu D.
rewrite othersC (x_sym x_ok v u) (odd_weight_sym x_ok D v u) => loads <-.
rewrite -other_squares // walks2 // -[X in _ + _ * X]big_split !mulr_sumr -!big_split.
apply: le_trans (ler_sum _ (fun y => taken_le w uv)) _; rewrite big_split -!mulr_sumr; apply: ler_add.
  apply: ler_wpmul2l (sum_both_le x_ok uv); have /andP[B0 _] := odd_weight_range x_ok D uv.
  have [z0 m0 area0] := And3 (x0 u v) (@baseline_ge0 R K now) (advance_area_ge0 s01).
  by rewrite /per_unit; nonneg.
by rewrite ler_wpmul2l ?advance_ge0 // big_split mulr2n ler_add ?other_loads.
Qed.

Theorem room_ge u v : u != v ->
  pace x K D u v now <= room x K Y setT u v now + 4 * eta + h + s ^+ 5 / 29 * 42 ^- D.
Proof.
move=> uv; have vu : v != u by rewrite eq_sym.
have [w w01] : exists2 w, 0 <= w <= 1 &
    long_cost (x u v) s * long_walks x D u v <= w * long_cost (x u v) s * ((squares x u + squares x v) / 2).
  have /orP[costly|free] := le_total 0 (long_cost (x u v) s); [exists 1 | exists 0]; rewrite ?lexx ?ler01 //.
    by rewrite mul1r ler_wpmul2l ?long_walks_le_squares.
  by rewrite !mul0r mulr_le0_ge0 ?long_walks_ge0.
have := count_ge0 x_ok uv w01 (clock01 now_le); have := sum_taken_le w uv.
have := ler_wpmul2l (mulr_ge0 (ler0n _ 2) (x0 u v)) (baseline_ge K8 now_le).
have := unmatched_without x_ok p_ok D uv now_le; have := unmatched_without x_ok p_ok D vu now_le.
rewrite (othersC v u) (long_walks_sym x_ok D v u).
rewrite /pace /room /per_unit /slip /own /long_cost /cost /bend_slope /odd_weight.
move: (\sum_(y in _) _) (\sum_(y in _) _) (\sum_(y in _) _) (walks _ _ _ _) (long_walks _ _ _ _) => ? ? ? ? ?.
move: (unmatched _ _ _ _ _ _) (unmatched _ _ _ _ _ _) (squares _ _) (squares _ _) (_ ^- D) => ? ? ? ? ?.
move: (advance _) (advance_slope _) (advance_area _ _) (delay_slope _ _) (taylor7 _) (load _) => ? ? ? ? ? ?.
move: m (x u v) (@tick_ge0 R K) => ? z h0.
by add_up_with (eta * ((2 * z - 1 / 8) ^+ 2 + 31 / 64) + h * (2 * (z - 5 / 16) ^+ 2 + 7 / 128)).
Qed.

End Room.
