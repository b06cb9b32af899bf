(* The profiles that the paced scheme follows. The scheme wants the edge uv to have been selected by the   *)
(* time t with probability x u v times its profile at t. Time runs from 0 to 1 in K rounds of K steps      *)
(* each. This file holds definitions only; docs/notes/optimal-constant.md explains them.                   *)
(*                                                                                                         *)
(*            tick K == the length 1/K^2 of a step                                                         *)
(*         clock K j == the time after j steps                                                             *)
(*      baseline K j == the part of the profile that all edges share; it tends to t - (1 - e^-2t)/2        *)
(*         delay z t == how far an edge of value z is held back at the time t                              *)
(*         advance t == how far an edge is brought forward, for each unit of its odd_weight                *)
(*     walks x k u v == the entry uv of the k-th power of the matrix x                                     *)
(*  long_walks x D u v == a weighted sum of the powers 4, 6, ..., 2 D + 2                                  *)
(*  odd_weight x D u v == the weight of the walks that close an odd cycle with uv                          *)
(*  profile x K D u v j == the profile of uv after j steps, when the sum of walks has D terms              *)
(*     paced_ratio K == the value at which every profile ends; it falls to (1 + e^-2)/2 as K grows         *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Curves.
Context {R : realFieldType}.
Implicit Types t z : R.

Definition tick (K : nat) : R := (K * K)%:R^-1.
Definition clock K (j : nat) : R := j%:R * tick K.
Definition baseline K j : R := clock K j - (1 - (1 + 2 * tick K) ^- j) / 2.
Definition paced_ratio K : R := (1 + (1 + 2 * tick K) ^- (K * K)) / 2.

(* The three curves vanish at the times 0 and 1. A linear program chose their coefficients. *)
Definition light_delay t := let s := 1 - t in
  t ^+ 2 * s * (355 / 100 * s ^+ 4 + 154 / 10 * t * s ^+ 3 + 61 / 10 * t ^+ 2 * s ^+ 2
                + 424 / 100 * t ^+ 3 * s + 632 / 1000 * t ^+ 4).
Definition heavy_delay t := let s := 1 - t in
  t ^+ 2 * s * (13 / 100 * s ^+ 4 + 48 / 10 * t * s ^+ 3 + 79 / 10 * t ^+ 2 * s ^+ 2
                + 64 / 10 * t ^+ 3 * s + 109 / 100 * t ^+ 4).
Definition advance t := let s := 1 - t in
  t ^+ 3 * s * (108 / 100 * s ^+ 3 + 475 / 100 * t * s ^+ 2 + 217 / 100 * t ^+ 2 * s + 518 / 1000 * t ^+ 3).

Definition delay z t := z * (1 - z) * light_delay t + z ^+ 2 * heavy_delay t.
End Curves.

Section Profile.
Context {R : realFieldType} {V : finType} (x : V -> V -> R).

Fixpoint walks k u v : R := if k is k'.+1 then \sum_w x u w * walks k' w v else (u == v)%:R.
Definition long_walks D u v := 29 / 30 * \sum_(i < D) walks (4 + 2 * i) u v / 42 ^+ i.
Definition odd_weight D u v := walks 2 u v + long_walks D u v / 14.

Definition profile K D u v j :=
  baseline K j + odd_weight D u v * advance (clock K j) - delay (x u v) (clock K j).
End Profile.
