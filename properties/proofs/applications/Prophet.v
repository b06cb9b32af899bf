(* Theorem 6. The batch's real values, with all others drawn afresh, are a    *)
(* draw of the whole world.                                                   *)
(*                                                                            *)
(*  contribution e == the mean value of e, counted when it is in best         *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel ProphetModel Law Independence.
From Rcrs Require Import Market Reduction.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Prophet.
Context {R : realFieldType} {V E : finType}.
Variables (ends : E -> V * V) (laws : E -> law R R) (best : (E -> R) -> seq E).
Local Notation G := (prophet ends laws).
Hypotheses (G_ok : well_formed G) (best_matches : forall w, matching G (best w)).

Definition contribution e := mean (world G) (fun w => (e \in best w)%:R * w e).

Let picked v w e :
  (ohead (filter (touches G v) (best w)) == Some e) = touches G v e && (e \in best w).
Proof.
rewrite -mem_filter; have := forallP (best_matches w) v; rewrite -size_filter.
by case: (filter _ _) => [|e' []] // _; rewrite inE eq_sym.
Qed.

Lemma resample_sound : sound_sampler G (resample G best) (marginal G best)
  (fun=> contribution).
Proof.
split=> [w v batch willing|w w' v batch willing _ same|v batch willing e ve|v batch
  willing sub at_v|].
- exact: always_map (always_redraw G_ok _ _) _.
- by rewrite /resample (eq_redraw G same).
- under eq_mean do rewrite mean_map.
  by rewrite mean_redraw // [RHS]Pr_mean; apply: eq_mean => w; rewrite picked ve.
- under eq_mean do rewrite mean_map.
  rewrite mean_redraw // => [|w seen same]; last first.
    by congr (_ - _); apply: eq_bigr => e /sub/same.
  rewrite -mean_sum; apply: eq_mean => w; rewrite /gain big_nil subr0 sum_pick.
  by apply: eq_bigr => e /sub/at_v ve; rewrite picked ve.
by move=> _ e _; apply: mean_null (always_world G_ok).
Qed.

Hypothesis best_ok : picks_heaviest G best.

Lemma sum_contribution : \sum_e contribution e = offline_optimum G.
Proof.
rewrite [RHS]expectationE -mean_sum; apply: eq_mean => w.
rewrite -(best_ok w).2 [RHS]big_uniq ?(matching_uniq (best_matches w)) // [RHS]big_mkcond.
by apply: eq_bigr => e _; rewrite mulr_natl mulrb.
Qed.

Lemma prophet_reduction s c :
  guarantees (on_pairs G (marginal G best)) c s -> prophet_competitive G best c s.
Proof.
move=> [s_ok selects]; split=> [w|].
  apply: sub_always (always_algorithm G s_ok (rule := fun _ _ => true) _ _ _) _ => //.
    by move=> *; apply: (sample_ok resample_sound).
  by move=> run /andP[].
rewrite -sum_contribution; apply: (performance_ge G_ok resample_sound) => // e.
rewrite -(mean0 (world G)); apply: ler_mean (always_world G_ok) _ => w ok.
by rewrite mulr_ge0 ?ler0n // (possible_ge0 G_ok e ok).
Qed.

End Prophet.
