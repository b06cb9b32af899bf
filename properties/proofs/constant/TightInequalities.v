(* The inequalities between numbers on which 35/64 rests. The letters are     *)
(* those of the lemmas in docs/notes/better-constant.md.                      *)
(*                                                                            *)
(*       phi X == a lower bound on marked 3 at a vertex of degree at most X   *)
(*  floor3 W Q == a sharper one, where W and Q are the sums of the vertex's   *)
(*                pruned values and of their squares                          *)
(*    pair s r == what an edge of value s takes off marked 2, at a vertex     *)
(*                that has lost r of its degree                               *)
(*       low r == a lower bound on the sum of pair over that vertex's edges   *)
(*        mu r == what floor3 adds to that bound                              *)
(*   psi z x y == a third vertex's share of the double sum, when its edges to *)
(*                u and v have the values x and y, and uv has the value z     *)
(*  side z x y == what that vertex costs u in all                             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Inequalities Bernstein.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Lemma E's right side less its left, times (3 + 2x)^2 (3 + 2y)^2 / p, for   *)
(* the constant c. Here x = p (1 + d) / 2 and y = p (1 - d) / 2.              *)
Definition both_ends_slack (c : term) : term := (
  let p := Var 0 in let d := Var 1 in let z := Var 2 in
  let square a := a * a in
  let cleared_side share :=
    let x := p * share in let D := #3 + #2 * x in let X := #1 - z - #2 * x in
    let alpha := #3 - #3 * D / 4 in
    let beta := (#91 + #34 * p) / 1000 - D / 32 in
    let psi := #9 * (#1 / 24 - X / 60 + square X / 504) + #3 * square D / 128
      + (alpha / 32 + #3 * beta / 4) * D - square alpha / 256 - #64 * square beta in
    share * square (#3 + #2 * (p - x)) *
      (#3 * D * (#1 / 3 - (#1 - p) * (#5 + p) / 100) - (#1 - z - x) * psi) in
  square ((#3 + p + p * d) * (#3 + p - p * d)) * (#1 - c * (#3 + #2 * z) / 3) / 2
  - (#1 - z) * (cleared_side ((#1 + d) / 2) + cleared_side ((#1 - d) / 2)))%term.

Lemma both_ends_certified : certify 3 (both_ends_slack (#35 / 64)).
Proof. by vm_compute. Qed.

Section Inequalities.
Context {R : realFieldType}.
Implicit Types x y z s r W Q : R.

Definition phi x := 1 / 24 - x / 60 + x ^+ 2 / 504.
Definition floor3 W Q := 1 / 24 - W / 60 + (W ^+ 2 - Q) / 504.
Definition pair s r := f s * (phi (1 - s) + phi (1 - s - r)).
Definition low r := (1 - r) * (1 / 20 + r / 100).
Definition mu r := (91 + 34 * r) / 3000.
Definition psi z x y :=
  let alpha := pruning x - 3 / 4 in let beta := pruning x * mu (x + y) - 1 / 32 in
  pruning x ^+ 2 * phi (1 - z - 2 * x)
  + 3 / 128 + alpha / 32 + 3 * beta / 4 - alpha ^+ 2 / 256 - 64 * beta ^+ 2.
Definition side z x y := f x * (1 / 3 - low (x + y)) - x * (1 - z - x) * psi z x y.

Lemma f_add_square x : 0 <= x -> f x + 2 / 3 * f x ^+ 2 <= x.
Proof. by move=> x0; gap (4 * x ^+ 3 / (3 + 2 * x) ^+ 2). Qed.

(* Lemma A. *)
Lemma phi_le_floor3 x W Q : 0 <= Q -> W + 2 / 3 * Q <= x -> x <= 1 ->
  phi x <= floor3 W Q.
Proof.
move=> Q0 Wx x1; have W1 : W <= 1.
  by apply: le_trans x1; apply: le_trans Wx; rewrite ler_addl; nonneg.
rewrite /phi /floor3.
by gap ((x - (W + 2 / 3 * Q)) * (32 + 5 * (1 - x) + 5 * (1 - W)) / 2520
        + Q * (49 + 10 * (1 - x) + 10 * (1 - W)) / (3 * 2520)).
Qed.

Lemma floor3_drop s W Q : 0 <= s -> W <= 1 -> floor3 (s + W) (s ^+ 2 + Q) <= floor3 W Q.
Proof. by move=> s0 W1; rewrite /floor3; gap (s * (16 + 5 * (1 - W)) / 1260). Qed.

(* Lemma B, for one edge. *)
Lemma pair_ge s r : 0 <= s -> s <= 1 -> 0 <= r -> s * (1 / 20 + r / 100) <= pair s r.
Proof.
move=> s0 s1 r0; rewrite /pair /phi.
by gap (s * (50 * (1 - s) ^+ 2 + 34 * r * (1 - s) + 25 * r ^+ 2)
        / (4200 * (3 + 2 * s))).
Qed.

(* Lemma C, for one edge. *)
Lemma pair_tangent_ge s r : 0 <= s -> 0 <= r ->
  s * (629 / (63 * 250) + 11 * r / 1260) <=
  pair s r + f s * ((1 - r) / 315 - 1 / 60) - f s ^+ 2 / 504.
Proof.
move=> s0 r0; rewrite /pair /phi.
by gap (s * (5 * s * (30 * s - 10 - 7 * r) ^+ 2 + (91 * s - 29 - 16 * r) ^+ 2
             + 19 * (s - r) ^+ 2 + 73 / 2 * (1 - s) ^+ 2 + 43 / 2 * s ^+ 2
             + 81 / 2 + 422 * r + (3100 + 2005 * s) * r ^+ 2)
        / (189 * 1000 * (3 + 2 * s) ^+ 2)).
Qed.

(* Lemma C, from the sum of the last lemma over a vertex's edges. *)
Lemma floor3_tangent (P : R) W Q r :
  (1 - r) * (629 / (63 * 250) + 11 * r / 1260) <=
    P + W * ((1 - r) / 315 - 1 / 60) - Q / 504 ->
  low r + mu r <= P + floor3 W Q.
Proof.
rewrite -subr_ge0 => /(addr_ge0 (divr_ge0 (sqr_ge0 (W - 4 * (1 - r) / 5)) (ler0n _ 504))).
by move/le_gap; apply; rewrite /low /mu /floor3; field.
Qed.

(* Lemma D. *)
Lemma psi_pair z x y x' y' : 0 <= z -> z <= 3 / 4 -> 0 <= x -> 0 <= x' ->
  psi z x y + psi z x' y' <=
  pruning x * pruning x' * (mu (x + y) + mu (x' + y') + 2 * phi (1 - z - x - x')).
Proof.
move=> z0 z1 x0 x'0; rewrite /psi; move: (mu (x + y)) (mu (x' + y')) => m m'.
have : pruning x ^+ 2 * phi (1 - z - 2 * x) + pruning x' ^+ 2 * phi (1 - z - 2 * x')
       <= 2 * pruning x * pruning x' * phi (1 - z - x - x').
  rewrite /phi.
  by gap ((x - x') ^+ 2 * (20 * x * x' + 30 * (x + x')
                           + 19 / 8 + (3 / 4 - z) * (23 / 2 + 10 * z))
          / (140 * (3 + 2 * x) ^+ 2 * (3 + 2 * x') ^+ 2)).
move: (pruning x) (pruning x') (phi (1 - z - x - x')) => a a' k.
move: (phi (1 - z - 2 * x)) (phi (1 - z - 2 * x')) => h h' split_phi.
by gap (2 * a * a' * k - (a ^+ 2 * h + a' ^+ 2 * h')
        + ((a - 3 / 4) / 16 + 8 * (a' * m' - 1 / 32)) ^+ 2
        + ((a' - 3 / 4) / 16 + 8 * (a * m - 1 / 32)) ^+ 2).
Qed.

(* Lemma E, which takes the place of the paper's Lemma 5. *)
Lemma both_ends z x y : 0 <= z <= 1 -> 0 <= x -> 0 <= y -> x + y <= 1 ->
  (1 - z) * (side z x y + side z y x) <= (x + y) * ((1 - 35 / 64 / pruning z) / 2).
Proof.
move=> z01; wlog yx : x y / y <= x => [sorted|] x0 y0 p1.
  have /orP[] := le_total y x => /sorted; first exact.
  by rewrite (addrC y) (addrC (side z y x)); apply.
have [p [d [cube Ex Ey]]] : exists p d, [/\ all (fun t => 0 <= t <= 1) [:: p; d; z],
    x = p * ((1 + d) / 2) & y = p * ((1 - d) / 2)].
  have := addr_ge0 x0 y0; rewrite le0r paddr_eq0 // => /orP[/andP[/eqP-> /eqP->]|p0].
    by exists 0, 0; rewrite /= z01 lexx ler01 !mul0r.
  exists (x + y), ((x - y) / (x + y)); split; try by field; rewrite gt_eqF.
  rewrite /= z01 p1 divr_ge0 ?subr_ge0 ?(ltW p0) // ler_pdivr_mulr // mul1r ler_add2l.
  by rewrite (le_trans _ y0) ?oppr_le0.
have /and3P[/andP[p0 _] _ /andP[/andP[z0 _] _]] := cube.
have slack0 := certified_ge0 (ts := [:: p; d; z]) both_ends_certified cube.
have [Dx Dy] := (denominator_neq0 x0, denominator_neq0 y0).
apply: (@le_gap _ (p * eval [:: p; d; z] (both_ends_slack (#35 / 64))
                   * (pruning x * pruning y / 9) ^+ 2)); first by nonneg.
have Ep : x + y = p by rewrite Ex Ey; field.
rewrite /side /psi /low /mu /phi /f (addrC y) Ep /pruning invf_div /=.
have -> : 3 + p + p * d = 3 + 2 * x by rewrite Ex; field.
have -> : 3 + p - p * d = 3 + 2 * y by rewrite Ey; field.
have -> : p - p * ((1 + d) / 2) = y by rewrite Ey; field.
have -> : p - p * ((1 - d) / 2) = x by rewrite Ex; field.
rewrite -Ex -Ey; move: (3 + 2 * x) (3 + 2 * y) Dx Dy => a b a0 b0.
by rewrite Ex Ey; field; rewrite a0 b0.
Qed.

Lemma heavy_edge z : 3 / 4 <= z -> 35 / 64 * z <= f z * ((1 / 2 - (1 - z) / 3) *+ 2).
Proof.
move=> heavy; have z0 : 0 <= z by apply: le_trans heavy; nonneg.
by gap (z * (58 * (z - 3 / 4) + 5 / 2) / (64 * (3 + 2 * z))).
Qed.

End Inequalities.
