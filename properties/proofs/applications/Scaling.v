(* Lemma 9: scaling down the probabilities scales down the rows of LP_QC by   *)
(* no more.                                                                   *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model MarketModel SearchModel QueryCommitModel Law.
From Rcrs Require Import Inequalities Market.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Scaling.
Context {R : realFieldType} {V E : finType} (ends : E -> V * V) (values : E -> R).
Local Notation G p := (query_commit ends p values).
Local Notation L := (edge_atoms values).

Lemma some_present_cons p e F : well_formed (G p) -> e \notin F ->
  some_realised (G p) L (e :: F) = 1 - (1 - some_realised (G p) L F) * (1 - p e).
Proof.
move=> G_ok new; rewrite /some_realised !Pr_mean.
have -> : 1 - p e = mean (chance (G p) e) (fun present => (~~ present)%:R).
  by rewrite mean_coin mulr0 add0r mulr1.
have complement (q : pred (E -> bool)) : 1 - mean (world (G p)) (fun w => (q w)%:R) =
                                         mean (world (G p)) (fun w => (~~ q w)%:R).
  rewrite -{1}(mean_const 1 (always_world G_ok)) -meanB; apply: eq_mean => w.
  by case: (q w); rewrite ?subrr ?subr0.
apply: (canRL (subKr 1)); rewrite !complement -meanZr -(mean_blind G_ok) => [|w w' same].
  by apply: eq_mean => w; rewrite -natrM mulnb negb_or andbC.
by congr (~~ _); apply: eq_in_has => e' e'F; apply: same; apply: contraNneq new => <-.
Qed.

Variables (p : E -> R) (t : R).
Hypotheses (G_ok : well_formed (G p)) (t0 : 0 <= t) (t1 : t <= 1).

Let p_bounds e : 0 <= p e /\ p e <= 1.
Proof. by have [/and3P[/andP[? _] /andP[+ _] _] _] := chance_ok G_ok e;
  rewrite subr_ge0. Qed.

Let scaled_ok : well_formed (G (fun e => t * p e)).
Proof.
move=> e; have [? ? [/andP[/andP[_ worth0] _] _]] := G_ok e; have [p0 p1] := p_bounds e.
split=> //; apply: sub_always (always_coin _) _ => [|[] //].
by rewrite mulr_ge0 ?mulr_ile1.
Qed.

Lemma some_present_scaled F : uniq F ->
  t * some_realised (G p) L F <= some_realised (G (fun e => t * p e)) L F.
Proof.
elim: F => [_|e F IH /andP[new /IH]];
  first by rewrite /some_realised /Pr !big_pred0 ?mulr0.
rewrite !some_present_cons //; have [p0 p1] := p_bounds e.
have tp1 : t * p e <= 1 by rewrite mulr_ile1.
have : 0 <= some_realised (G p) L F := Pr_ge0 _ (always_world G_ok).
move: (some_realised (G p) L F) => a; move: (some_realised _ L F) => b a0 le.
by gap ((b - t * a) * (1 - t * p e) + t * a * p e * (1 - t)).
Qed.

Lemma feasible_scaled x :
  feasible (G p) L x -> feasible (G (fun e => t * p e)) L (fun e => t * x e).
Proof.
move=> [x0 rows]; split=> [e /x0|v F part]; first exact: mulr_ge0.
apply: le_trans (some_present_scaled _); last by case/andP: part.
by rewrite -mulr_sumr ler_wpmul2l // (rows v).
Qed.

End Scaling.
