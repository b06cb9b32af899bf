(* Independent draws: their marginals, and when a draw can be put off.        *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model MarketModel Law.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma expectationE (R : realFieldType) A (d : law R A) g : expectation d g = mean d g.
Proof. by rewrite meanE. Qed.

Section Independence.
Context {R : realFieldType} {I : eqType} {A : Type} (w0 : I -> A).
Implicit Types (s : seq I) (d : I -> law R A) (w : I -> A).

Lemma mean_independently_cons i s d g :
  mean (independently (i :: s) d w0) g = mean (d i) (fun a =>
    mean (independently s d w0) (fun w => g (fun j => if j == i then a else w j))).
Proof. by rewrite [LHS]mean_bind; apply: eq_mean => a; rewrite mean_map. Qed.

Lemma eq_independently s d d' :
  {in s, d =1 d'} -> independently s d w0 = independently s d' w0.
Proof.
elim: s => //= i s IH same; rewrite same ?mem_head // IH // => j js.
exact/same/mem_behead.
Qed.

Lemma always_independently s d (P : I -> pred A) : (forall i, always (d i) (P i)) ->
  always (independently s d w0) (fun w => all (fun i => P i (w i)) s).
Proof.
move=> dP; elim: s => [|i s IH]; first exact: always_surely.
apply: always_bind (dP i) _ => a Pa; apply: always_map IH _ => w Pw.
by rewrite /= eqxx Pa; apply: sub_all Pw => j; case: eqP => // ->.
Qed.

Variables (d : I -> law R A).
Hypothesis d_ok : forall i, always (d i) predT.
Local Notation draws s := (independently s d w0).

Lemma mean_marginal s i g : i \in s -> mean (draws s) (fun w => g (w i)) = mean (d i) g.
Proof.
elim: s => // j s IH; rewrite mean_independently_cons inE; case: eqP => [-> _|_ /IH->].
  by apply: eq_mean => a; apply: mean_const (always_independently s d_ok).
exact: mean_const (d_ok j).
Qed.

(* F reads its first argument inside B and its second outside. *)
Lemma mean_apart s (B : pred I) (F : (I -> A) -> (I -> A) -> R) :
  (forall a a' b b', (forall i, B i -> a i = a' i) -> (forall i, ~~ B i -> b i = b' i) ->
     F a b = F a' b') ->
  mean (draws s) (fun w => F w w) = mean (draws s) (fun w => mean (draws s) (F w)).
Proof.
elim: s F => [|i s IH] F local; first by rewrite !mean_surely.
pose put a w j := if j == i then a else w j.
pose H a b := mean (draws s) (fun w => mean (draws s) (fun w' => F (put a w) (put b w'))).
transitivity (mean (d i) (fun a => H a a)).
  rewrite mean_independently_cons; apply: eq_mean => a.
  apply: (IH (fun w w' => F (put a w) (put a w'))) => w1 w1' w2 w2' in1 in2.
  by apply: local => j Bj; rewrite /put; case: ifP; auto.
transitivity (mean (d i) (fun a => mean (d i) (H a))); last first.
  rewrite mean_independently_cons; apply: eq_mean => a; rewrite [LHS]exchange_mean.
  by apply: eq_mean => w; rewrite mean_independently_cons.
have [Bi|Bi] := boolP (B i); last rewrite [RHS]exchange_mean.
all: apply: eq_mean => a; rewrite -[LHS](mean_const _ (d_ok i)).
all: apply: eq_mean => b; apply: eq_mean => w; apply: eq_mean => w'.
all: by apply: local => // j; rewrite /put; case: eqP => // ->; rewrite ?(negPf Bi) ?Bi.
Qed.

Lemma mean_unread s i (q : (I -> A) -> R) g : i \in s ->
  (forall w w', (forall j, j != i -> w j = w' j) -> q w = q w') ->
  mean (draws s) (fun w => q w * g (w i)) = mean (draws s) q * mean (d i) g.
Proof.
move=> i_s unread; rewrite (@mean_apart s (predC1 i) (fun w w' => q w * g (w' i))).
  by rewrite -meanZr; apply: eq_mean => w; rewrite meanZ mean_marginal.
by move=> a a' b b' /unread-> /(_ i)-> //=; rewrite eqxx.
Qed.

Lemma mean_partial_redraw s (known : pred I) g : uniq s ->
  mean (draws s) (fun w =>
    mean (independently s (fun i => if known i then surely (w i) else d i) w0) g) =
  mean (draws s) g.
Proof.
elim: s g => [|i s IH] g; first by rewrite !mean_surely.
move=> /andP[new Us]; rewrite !mean_independently_cons.
pose h a := mean (draws s) (fun w => g (fun j => if j == i then a else w j)).
transitivity (mean (d i) (fun a => mean (if known i then surely a else d i) h)).
  apply: eq_mean => a; under eq_mean do rewrite mean_independently_cons eqxx.
  rewrite exchange_mean; apply: eq_mean => b; rewrite /h -[RHS]IH //.
  apply: eq_mean => w; congr mean; apply: eq_independently => j js.
  by case: eqP js new => // -> ->.
case: (known i); last exact: mean_const (d_ok i).
by apply: eq_mean => a; rewrite mean_surely.
Qed.

End Independence.
