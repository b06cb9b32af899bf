(* The inequalities between numbers on which 8/15 rests.                      *)
(*                                                                            *)
(*   gap e == the tactic that proves a <= b from b - a = e, where e is        *)
(*            visibly not negative                                            *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma le_gap (R : realFieldType) (gap a b : R) : 0 <= gap -> b - a = gap -> a <= b.
Proof. by move=> gap0 E; rewrite -subr_ge0 E. Qed.

Ltac nonneg :=
  lazymatch goal with
  | |- is_true (_ <= _%:R) => exact: ler0n
  | |- is_true (_ <= 1) => exact: ler01
  | |- is_true (_ <= _ ^+ 2) => exact: sqr_ge0
  | |- is_true (_ <= _ ^+ _) => apply: exprn_ge0; nonneg
  | |- is_true (_ <= _ - _) => rewrite subr_ge0; assumption
  | |- is_true (_ <= _ + _) => apply: addr_ge0; nonneg
  | |- is_true (_ <= _ * _) => apply: mulr_ge0; nonneg
  | |- is_true (_ <= _^-1) => rewrite invr_ge0; nonneg
  | _ => assumption
  end.

Lemma denominator_neq0 (R : realFieldType) (x : R) : 0 <= x -> 3 + 2 * x != 0.
Proof. by move=> x0; rewrite lt0r_neq0 // ltr_paddr ?mulr_ge0 ?ler0n ?ltr0n. Qed.

(* Proves a <= b, given b - a in a form whose sign is plain. *)
Tactic Notation "gap" uconstr(e) :=
  refine (@le_gap _ e _ _ _ _);
  [nonneg | rewrite /f /pruning; field; by rewrite ?denominator_neq0].

Section Inequalities.
Context {R : realFieldType}.
Implicit Types x y z : R.

Lemma pruning_ok : survives_ok (@pruning R).
Proof.
move=> x x0; apply/andP; split; first by rewrite /pruning; nonneg.
by gap (2 * x / (3 + 2 * x)).
Qed.

Lemma f_ge0 x : 0 <= x -> 0 <= f x.
Proof. by move=> x0; rewrite /f /pruning; nonneg. Qed.

Lemma f_le x : 0 <= x -> f x <= x.
Proof. by move=> x0; gap (2 * x ^+ 2 / (3 + 2 * x)). Qed.

Lemma f_inner x : 0 <= x -> f x * (1 / 20 + x / 30) = x / 20.
Proof. by move=> x0; rewrite /f /pruning; field; rewrite denominator_neq0. Qed.

Lemma lemma5_gap x y : 0 <= x -> 0 <= y ->
  f x * (7 / 30 + (2 * x + y) / 20) + f y * (7 / 30 + (2 * y + x) / 20)
    <= 7 / 30 * (x + y).
Proof.
move=> x0 y0.
by gap ((15 * (x - y) ^+ 2 + x * y * (3 + x + y)) / (30 * (3 + 2 * x) * (3 + 2 * y))).
Qed.

Lemma paper_edge z : 0 <= z ->
  8 / 15 * z <= f z * (1 - z / 10 - 7 / 15 * (1 - z)).
Proof. by move=> z0; gap (z ^+ 2 / (30 * (3 + 2 * z))). Qed.

End Inequalities.
