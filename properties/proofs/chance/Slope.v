(* Derivatives of functions that are polynomials on an interval. An ordered field has no limits, so the    *)
(* derivative is the formal one.                                                                           *)
(*                                                                                                         *)
(*  slope H f f' == on [0, H], f is a polynomial and f' is its derivative                                  *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly.
From Rcrs Require Import Model Law Shuffle.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Slope.
Context {R : realFieldType} (H : R).
Implicit Types (f g : R -> R) (P : {poly R}).

Definition slope f f' := exists P, forall t, 0 <= t <= H -> f t = P.[t] /\ f' t = P^`().[t].

Lemma eq_slope f f' g g' : slope f f' ->
  (forall t, 0 <= t <= H -> g t = f t) -> (forall t, 0 <= t <= H -> g' t = f' t) -> slope g g'.
Proof. by move=> [P fP] gf gf'; exists P => t range; rewrite gf ?gf' //; apply: fP. Qed.

Lemma slope_poly P : slope (horner P) (horner P^`()).
Proof. by exists P. Qed.

Lemma slope_const c : slope (fun=> c) (fun=> 0).
Proof. by exists c%:P => t _; rewrite derivC !hornerC. Qed.

Lemma slope_id : slope id (fun=> 1).
Proof. by exists 'X => t _; rewrite derivX hornerX hornerC. Qed.

Lemma slopeD f f' g g' : slope f f' -> slope g g' -> slope (fun t => f t + g t) (fun t => f' t + g' t).
Proof.
move=> [P fP] [Q gQ]; exists (P + Q) => t range; rewrite derivD !hornerD.
by have [-> ->] := fP t range; have [-> ->] := gQ t range.
Qed.

Lemma slopeN f f' : slope f f' -> slope (fun t => - f t) (fun t => - f' t).
Proof. by move=> [P fP]; exists (- P) => t /fP[-> ->]; rewrite derivN !hornerN. Qed.

Lemma slopeM f f' g g' :
  slope f f' -> slope g g' -> slope (fun t => f t * g t) (fun t => f' t * g t + f t * g' t).
Proof.
move=> [P fP] [Q gQ]; exists (P * Q) => t range; rewrite derivM hornerD !hornerM.
by have [-> ->] := fP t range; have [-> ->] := gQ t range.
Qed.

Lemma slopeZ c f f' : slope f f' -> slope (fun t => c * f t) (fun t => c * f' t).
Proof. by move=> [P fP]; exists (c *: P) => t /fP[-> ->]; rewrite derivZ !hornerZ. Qed.

Lemma slope_mean A (d : law R A) (F F' : A -> R -> R) : (forall a, slope (F a) (F' a)) ->
  slope (fun t => mean d (F^~ t)) (fun t => mean d (F'^~ t)).
Proof.
move=> FF'; elim: d => [|[c a] d IH]; first by apply: (eq_slope (slope_const 0)) => t _;
  rewrite meanE big_nil.
by apply: (eq_slope (slopeD (slopeZ c (FF' a)) IH)) => t _; rewrite !meanE big_cons.
Qed.

Hypothesis H_gt0 : 0 < H.

(* The difference of the derivatives has the roots H, H/2, H/3 and so on, which are too many. *)
Lemma slope_unique f g f' g' : slope f f' -> slope g g' -> f 0 = g 0 ->
  (forall t, 0 <= t <= H -> f' t = g' t) -> forall t, 0 <= t <= H -> f t = g t.
Proof.
move=> ff' /slopeN/(slopeD ff')[P diff] start same.
have flat : P^`() = 0.
  apply: (@roots_geq_poly_eq0 _ _ (mkseq (fun i => H / i.+1%:R) (size P^`()))); rewrite ?size_mkseq //.
    apply/allP => _ /mapP[i _ ->]; suff range : 0 <= H / i.+1%:R <= H.
      by rewrite rootE -(diff _ range).2 same ?subrr.
    by rewrite divr_ge0 ?ler0n ?(ltW H_gt0) // ler_pdivr_mulr ?ltr0n // ler_pmulr ?ler1n.
  by apply: mkseq_uniq => i j /(mulfI (lt0r_neq0 H_gt0))/invr_inj/eqP; rewrite eqr_nat => /eqP[].
suff null : P = 0 by move=> t /diff[+ _]; rewrite null horner0 => /subr0_eq.
apply/polyP => -[|i]; rewrite coef0.
  by rewrite -horner_coef0 -(diff 0 _).1 ?start ?subrr // lexx ltW.
by have /eqP := coef_deriv P i; rewrite flat coef0 eq_sym mulrn_eq0 => /eqP.
Qed.

End Slope.
