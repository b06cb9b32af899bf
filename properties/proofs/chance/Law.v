(* Expectations under the finite laws of Model.v.                             *)
(*                                                                            *)
(*   mean d g == the expectation of g under the law d                         *)
(*                                                                            *)
(* mean_X computes a mean under the law X, and always_X bounds its outcomes.  *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Law.
Context {R : realFieldType}.
Implicit Types A B : Type.

Fact mean_key : unit. Proof. by []. Qed.
(* Locked, so that rewriting a sum never opens a mean by accident. *)
Definition mean A (d : law R A) (g : A -> R) :=
  locked_with mean_key (\sum_(p <- d) p.1 * g p.2).

Lemma meanE A (d : law R A) g : mean d g = \sum_(p <- d) p.1 * g p.2.
Proof. exact: locked_withE. Qed.

Lemma Pr_mean A (d : law R A) P : Pr d P = mean d (fun a => (P a)%:R).
Proof.
by rewrite meanE /Pr big_mkcond; apply: eq_bigr => p _; rewrite mulr_natr mulrb.
Qed.

Lemma eq_mean A (d : law R A) g h : g =1 h -> mean d g = mean d h.
Proof. by move=> gh; rewrite !meanE; apply: eq_bigr => p _; rewrite gh. Qed.

Lemma meanD A (d : law R A) g h :
  mean d (fun a => g a + h a) = mean d g + mean d h.
Proof. by rewrite !meanE -big_split; apply: eq_bigr => p _; rewrite mulrDr. Qed.

Lemma meanZ A (d : law R A) c g : mean d (fun a => c * g a) = c * mean d g.
Proof. by rewrite !meanE mulr_sumr; apply: eq_bigr => p _; rewrite mulrCA. Qed.

Lemma meanN A (d : law R A) g : mean d (fun a => - g a) = - mean d g.
Proof. by rewrite !meanE -sumrN; apply: eq_bigr => p _; rewrite mulrN. Qed.

Lemma mean_sum A B (d : law R A) (s : seq B) (P : pred B) g :
  mean d (fun a => \sum_(b <- s | P b) g b a) = \sum_(b <- s | P b) mean d (g b).
Proof.
rewrite meanE; under eq_bigr do rewrite mulr_sumr.
by rewrite exchange_big; apply: eq_bigr => b _; rewrite meanE.
Qed.

Lemma exchange_mean A B (d : law R A) (e : law R B) g :
  mean d (fun a => mean e (g a)) = mean e (fun b => mean d (g^~ b)).
Proof.
under eq_mean do rewrite meanE.
by rewrite mean_sum meanE; apply: eq_bigr => q _; rewrite meanZ.
Qed.

Lemma mean_surely A (a : A) g : mean (surely a) g = g a.
Proof. by rewrite meanE big_seq1 mul1r. Qed.

Lemma mean_bind A B (d : law R A) (k : A -> law R B) g :
  mean (bind d k) g = mean d (fun a => mean (k a) g).
Proof.
rewrite !meanE big_allpairs_dep; apply: eq_bigr => p _.
by rewrite meanE mulr_sumr; apply: eq_bigr => q _; rewrite mulrA.
Qed.

Lemma mean_map A B (d : law R A) (h : A -> B) g :
  mean (draw a <- d; surely (h a)) g = mean d (fun a => g (h a)).
Proof. by rewrite mean_bind; apply: eq_mean => a; rewrite mean_surely. Qed.

Lemma mean_coin p g : mean (coin p) g = p * g true + (1 - p) * g false.
Proof. by rewrite meanE big_cons big_seq1. Qed.

Lemma mean_at_most_one A (s : seq A) p g :
  mean (at_most_one s p) g =
  g None + \sum_(a <- s) p a * (g (Some a) - g None).
Proof.
rewrite meanE big_cons big_map /= mulrBl mul1r mulr_suml addrAC -addrA -sumrB.
by congr (_ + _); apply: eq_bigr => a _; rewrite mulrBr.
Qed.

Lemma eq_mean_on A (d : law R A) P g h :
  always d P -> (forall a, P a -> g a = h a) -> mean d g = mean d h.
Proof.
move=> [+ _] gh; rewrite !meanE; elim: d => [|p d IH] /=; first by rewrite !big_nil.
by rewrite !big_cons => /andP[/andP[_ /gh->] /IH->].
Qed.

Lemma mean_const A (d : law R A) P c : always d P -> mean d (fun=> c) = c.
Proof. by move=> [_ total]; rewrite meanE -mulr_suml total mul1r. Qed.

Lemma mean_ge0 A (d : law R A) P g :
  always d P -> (forall a, 0 <= g a) -> 0 <= mean d g.
Proof.
move=> [+ _] g0; rewrite meanE; elim: d => [|p d IH] /=; first by rewrite big_nil.
by rewrite big_cons => /andP[/andP[p0 _] /IH ?]; rewrite addr_ge0 ?mulr_ge0.
Qed.

Lemma ler_mean A (d : law R A) P g h :
  always d P -> (forall a, P a -> g a <= h a) -> mean d g <= mean d h.
Proof.
move=> [+ _] gh; rewrite !meanE; elim: d => [|p d IH] /=; first by rewrite !big_nil.
by rewrite !big_cons => /andP[/andP[p0 /gh le] /IH ?]; rewrite ler_add ?ler_wpmul2l.
Qed.

Lemma meanB A (d : law R A) g h :
  mean d (fun a => g a - h a) = mean d g - mean d h.
Proof. by rewrite meanD meanN. Qed.

Lemma meanZr A (d : law R A) c g : mean d (fun a => g a * c) = mean d g * c.
Proof. by rewrite mulrC -meanZ; apply: eq_mean => a; rewrite mulrC. Qed.

Lemma mean0 A (d : law R A) : mean d (fun=> 0) = 0.
Proof. by rewrite meanE big1 // => p _; rewrite mulr0. Qed.

Lemma Pr_ge0 A (d : law R A) P event : always d P -> 0 <= Pr d event.
Proof. by move=> dP; rewrite Pr_mean (mean_ge0 dP) // => a; apply: ler0n. Qed.

Lemma mean_null A (d : law R A) P (event : pred A) g :
  always d P -> Pr d event = 0 -> mean d (fun a => (event a)%:R * g a) = 0.
Proof.
move=> [+ _]; rewrite meanE /Pr; elim: d => [|p d IH] /=; first by rewrite !big_nil.
move=> /andP[/andP[p0 _] rest]; rewrite !big_cons; case: (event p.2) => [/eqP|null].
  rewrite paddr_eq0 // => [/andP[/eqP-> /eqP/IH-> //]|]; first by rewrite mul0r addr0.
  elim: (d) rest => [|q e IHe /andP[/andP[q0 _] /IHe]]; rewrite ?big_nil // big_cons.
  by case: ifP => // _; apply: addr_ge0.
by rewrite IH // mul0r mulr0 addr0.
Qed.

Lemma sub_always A (d : law R A) (P Q : pred A) :
  always d P -> (forall a, P a -> Q a) -> always d Q.
Proof.
by move=> [dP total] PQ; split=> //; apply: sub_all dP => p /andP[-> /PQ].
Qed.

Lemma always_surely A (a : A) (P : pred A) : P a -> always (@surely R _ a) P.
Proof. by move=> Pa; split; rewrite ?big_seq1 //= ler01 Pa. Qed.

Lemma always_bind A B (d : law R A) (k : A -> law R B) P Q :
  always d P -> (forall a, P a -> always (k a) Q) -> always (bind d k) Q.
Proof.
move=> dP kQ; split.
  case: dP => + _; elim: d => //= p d IH /andP[/andP[p0 /kQ[kp _]] /IH rest].
  rewrite /bind /= all_cat rest andbT all_map.
  by apply: sub_all kp => q /= /andP[q0 ->]; rewrite mulr_ge0.
have mass C (e : law R C) : \sum_(p <- e) p.1 = mean e (fun=> 1).
  by rewrite meanE -mulr_suml mulr1.
rewrite mass mean_bind -[RHS](mean_const 1 dP).
by apply: (eq_mean_on dP) => a /kQ/mean_const.
Qed.

Lemma always_map A B (d : law R A) (h : A -> B) (P : pred A) (Q : pred B) :
  always d P -> (forall a, P a -> Q (h a)) -> always (draw a <- d; surely (h a)) Q.
Proof. by move=> dP PQ; apply: always_bind dP _ => a /PQ; apply: always_surely. Qed.

Lemma always_listed (A : eqType) (d : law R A) P : always d P ->
  always d (mem (unzip2 d)).
Proof.
move=> [/allP ok total]; split=> //; apply/allP => p pd.
by have /andP[-> _] := ok p pd; apply: map_f.
Qed.

Lemma always_coin (p : R) : 0 <= p <= 1 -> always (coin p) predT.
Proof.
move=> /andP[p0 p1]; split; first by rewrite /= subr_ge0 p0 p1.
by rewrite big_cons big_seq1 addrC subrK.
Qed.

Lemma always_at_most_one (A : eqType) (s : seq A) (p : A -> R) :
  (forall a, 0 <= p a) -> \sum_(a <- s) p a <= 1 ->
  always (at_most_one s p) (fun o => if o is Some a then a \in s else true).
Proof.
move=> p0 p1; split; last by rewrite big_cons big_map subrK.
by rewrite /= subr_ge0 p1 all_map; apply/allP => a /= ->; rewrite p0.
Qed.

End Law.
