(* The inequalities between polynomials on which the optimal constant rests. Each proof maps the domain    *)
(* onto a unit cube and runs the checker of Bernstein.v.                                                   *)
(*                                                                                                         *)
(*  is_step t h == the times t and t + h lie in [0, 1], and h lies in [0, 1/64]                            *)
(*  is_edge z B == z lies in [0, 1], and B in [0, top z]                                                   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Inequalities Bernstein ProfileModel Curves.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section CurveBounds.
Context {R : realFieldType}.
Implicit Types w z a b B s t h : R.

Definition is_step t h := [/\ 0 <= t, 0 <= h, h <= 1 / 64 & t + h <= 1].
Definition is_edge z B := 0 <= z <= 1 /\ 0 <= B <= top z.

Lemma as_share a b : 0 <= a -> a <= b -> exists2 s, 0 <= s <= 1 & a = s * b.
Proof.
move=> a0 ab; have := le_trans a0 ab; rewrite le0r => /predU1P[b0|b0].
  by exists 0; rewrite ?lexx ?ler01 // mul0r; apply/le_anti; rewrite a0 -b0 ab.
by exists (a / b); rewrite ?divfK ?gt_eqF // divr_ge0 ?(ltW b0) // ler_pdivr_mulr // mul1r.
Qed.

Lemma step_cube t h : is_step t h ->
  exists s p, [/\ 0 <= s <= 1, 0 <= p <= 1, t = s * (1 - p * (1 / 64)) & h = p * (1 / 64)].
Proof.
move=> [t0 h0 /(as_share h0)[p p01 Eh]]; rewrite -ler_subr_addr => /(as_share t0)[s s01 Et].
by exists s, p; rewrite -Eh.
Qed.

Lemma edge_cube z B : is_edge z B -> exists b, [/\ 0 <= z <= 1, 0 <= b <= 1 & B = b * top z].
Proof. by move=> [z01 /andP[B0 /(as_share B0)[b b01 EB]]]; exists b. Qed.

Tactic Notation "certify" constr(ts) := bernstein ts; by do ![assumption | apply/andP; split].

Lemma advance_ge0 t : 0 <= t <= 1 -> 0 <= advance t.
Proof. by move=> t01; certify [:: t]. Qed.

Lemma advance_area_ge0 t : 0 <= t <= 1 -> 0 <= advance_area 1 t.
Proof. by move=> t01; certify [:: t]. Qed.

Lemma taylor7_step t h : is_step t h -> (1 + 2 * h) * taylor7 (t + h) <= taylor7 t + 2 * h * (t + h).
Proof. by move=> /step_cube[s [p [s01 p01 -> ->]]]; certify [:: s; p]. Qed.

Lemma taylor8_step t h : is_step t h ->
  taylor8 t + h * t + 2 * h * (t + h) <= (1 + 2 * h) * (taylor8 (t + h) + h * (t + h)).
Proof. by move=> /step_cube[s [p [s01 p01 -> ->]]]; certify [:: s; p]. Qed.

Lemma bend_step z B t h : is_edge z B -> is_step t h ->
  bend z B t <= bend z B (t + h) + 2 * h * (t + h - (taylor8 (t + h) + h * (t + h))).
Proof.
by move=> /edge_cube[b [z01 b01 ->]] /step_cube[s [p [s01 p01 -> ->]]]; certify [:: s; z; p; b].
Qed.

Lemma bend_tangent z B s t : is_edge z B -> 0 <= s <= 1 -> 0 <= t <= 1 ->
  bend z B s <= bend z B t + (s - t) * bend_slope z B t + 3 * (s - t) ^+ 2.
Proof.
move=> /edge_cube[b [z01 b01 ->]] s01 t01; have [/andP[s0 _] /andP[t0 _]] := (s01, t01).
have /orP[/(as_share s0)|/(as_share t0)] := le_total s t; move=> [p p01 ->].
  by certify [:: t; p; z; b].
by certify [:: s; p; z; b].
Qed.

Lemma area_start z B : is_edge z B -> 0 <= area 1 z B 0.
Proof. by move=> /edge_cube[b [z01 b01 ->]]; certify [:: z; b]. Qed.

Lemma area_step z B t h : is_edge z B -> is_step t h ->
  area 1 z B t + h * (taylor8 t + bend z B t) <= area 1 z B (t + h).
Proof.
by move=> /edge_cube[b [z01 b01 ->]] /step_cube[s [p [s01 p01 -> ->]]]; certify [:: s; z; p; b].
Qed.

Lemma side_volume_start z r : 0 <= z <= 1 -> 0 <= r <= 1 -> 0 <= side_volume z r 0.
Proof. by move=> z01 r01; certify [:: z; r]. Qed.

Lemma side_volume_step z r t h : 0 <= z <= 1 -> 0 <= r <= 1 -> is_step t h ->
  side_volume z r t + h * side_area z r t <= side_volume z r (t + h).
Proof. by move=> z01 r01 /step_cube[s [p [s01 p01 -> ->]]]; certify [:: s; z; p; r]. Qed.

Lemma own_ge0 w z t : 0 <= w <= 1 -> 0 <= z <= 1 -> 0 <= t <= 1 -> 0 <= own w z t.
Proof. by move=> w01 z01 t01; certify [:: w; t; z]. Qed.

(* A third vertex may draw on own in proportion to the values of its two edges. *)
Lemma own_covers_other w z a b t : 0 <= w <= 1 -> 0 <= z <= 1 -> 0 <= t <= 1 ->
  0 <= a -> 0 <= b -> a + b <= 1 -> 0 <= (a + b) * own w z t + 2 * (1 - z) * other w z a b t.
Proof.
move=> w01 z01 t01 a0 b0 ab1; have p01 : 0 <= a + b <= 1 by rewrite addr_ge0.
have [|r r01] := @as_share a (a + b) a0; first by rewrite ler_addl.
move Ep: (a + b) p01 => p p01 Ea; have -> : b = p - a by rewrite -Ep addrC addKr.
by rewrite Ea; certify [:: w; t; z; p; r].
Qed.

End CurveBounds.
