(* The polynomials in which the room of an edge is counted. The edge uv has the value z and the odd weight *)
(* B, a third vertex y has edges of the values a and b to u and v, and t is the time.                      *)
(*                                                                                                         *)
(* No lemma says that derivative and primitive compute what their names promise. They only propose         *)
(* polynomials, and CurveBounds.v checks every inequality that the proof asks of them.                     *)
(*                                                                                                         *)
(*  taylor7 t, taylor8 t == the Taylor polynomials of t - (1 - e^-2t)/2, which enclose the baseline        *)
(*            bend z B t == the profile less the baseline                                                  *)
(*      bend_slope z B t == its derivative in t                                                            *)
(*          area n z B t == the n-fold integral of taylor8 + bend                                          *)
(*                 top z == the largest odd weight of an edge of value z                                   *)
(*                load z == what that edge adds to the odd weights of the edges at one of its ends         *)
(*       side_area z r t == a bound on the integral of the edge's ratio, once a vertex is deleted whose    *)
(*                          edges to its ends have the values r in all                                     *)
(*     side_volume z r t == the integral of side_area                                                      *)
(*        relief z a b t == what the deletion of y adds to the integral of uv's ratio, through uy and vy   *)
(*          harm z a b t == a bound on the integrals of the ratios of uy without v and of vy without u     *)
(*              cost z t == the room that one unit of odd weight uses up                                   *)
(*         long_cost z t == the room that one unit of long_walks uses up                                   *)
(*             own w z t == the room that uv gains by its own delay; w is 1 if long_cost is positive       *)
(*       other w z a b t == the room that uv gains through y                                               *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Bernstein ProfileModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition coefficients e : seq (Z * Z) := let: (p, d) := normal 1 e in [seq (c, d) | c <- p].

Definition derivative (c : seq (Z * Z)) :=
  [seq (Z.mul (Z.of_nat q.1) q.2.1, q.2.2) | q <- zip (iota 1 (size c)) (behead c)].

Definition primitive (c : seq (Z * Z)) :=
  (Z0, Z.one) :: [seq (q.2.1, Z.mul (Z.of_nat q.1) q.2.2) | q <- zip (iota 1 (size c)) c].

Section Taylor.
Context {R : realFieldType} (t : R).

Definition taylor7 :=
  t ^+ 2 - 2 / 3 * t ^+ 3 + t ^+ 4 / 3 - 2 / 15 * t ^+ 5 + 2 / 45 * t ^+ 6 - 4 / 315 * t ^+ 7.
Definition taylor8 := taylor7 + t ^+ 8 / 315.

Ltac expand r := let e := term_of [:: t] r in let c := eval vm_compute in (coefficients e) in exact c.

Definition taylor_curve := ltac:(expand taylor8).
Definition light_curve := ltac:(expand (light_delay t)).
Definition heavy_curve := ltac:(expand (heavy_delay t)).
Definition advance_curve := ltac:(expand (advance t)).
End Taylor.

Section Count.
Context {R : realFieldType}.
Implicit Types w z a b r B t : R.

Definition bend z B t := B * advance t - delay z t.

Definition advance_slope t := curve (derivative advance_curve) t.
Definition delay_slope z t :=
  z * (1 - z) * curve (derivative light_curve) t + z ^+ 2 * curve (derivative heavy_curve) t.
Definition bend_slope z B t := B * advance_slope t - delay_slope z t.

Definition advance_area n t := curve (iter n primitive advance_curve) t.
Definition plain_area n z t :=
  curve (iter n primitive taylor_curve) t
  - z * (1 - z) * curve (iter n primitive light_curve) t - z ^+ 2 * curve (iter n primitive heavy_curve) t.
Definition area n z B t := plain_area n z t + B * advance_area n t.

Definition top z := (1 - z) / 2 + 1 / 14.
Definition load z := z ^+ 2 * (1 - z + 1 / 14).

Definition side_area z r t := area 1 z (top z) t + r * t ^+ 4 / 12 + t ^+ 6 / 348.
Definition side_volume z r t := area 2 z (top z) t + r * t ^+ 5 / 60 + t ^+ 7 / 348 / 7.
Definition relief z a b t := a * side_volume a (z + b) t + b * side_volume b (z + a) t.
Definition harm z a b t := side_area a z t + side_area b z t + relief z a b t.

Definition cost z t := advance_slope t - 2 * z * (advance t - (1 - z) * advance_area 1 t).
Definition long_cost z t := cost z t / 14 + t ^+ 5 / 29.

Definition own w z t :=
  delay_slope z t + 2 * z * taylor7 t - 2 * advance t * load z - w * long_cost z t * z ^+ 2.

Definition other w z a b t :=
  a * delay a t + b * delay b t - advance t * (load a + load b) - a * b * (cost z t + harm z a b t)
  - z * (a + b) * (plain_area 1 z t + relief z a b t + t ^+ 6 / 348)
  - w * long_cost z t * (a ^+ 2 + b ^+ 2) / 2.
End Count.
