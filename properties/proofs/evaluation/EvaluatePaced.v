(* The paced schedule and its ratios on an instance given as a table, in a form that Coq can run.          *)
(* MathComp's sums and sets do not compute, so the twin works on lists, as in Twin.v.                      *)
(*                                                                                                         *)
(*               twin_X vs == the X of ProfileModel.v or PacedModel.v, where vs lists the vertices         *)
(*             mirrors b a == b has on each list of distinct vertices the values that a has on their set   *)
(*          twin_plan vs k == each pair's probabilities in the first k rounds, and the ratios after them   *)
(*  evaluate_paced K D n rows == for each row, its K probabilities and its final ratio; None if the rows   *)
(*                            are not an instance on the vertices 0, ..., n                                *)
From Coq Require Import QArith Qcanon.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model ProfileModel PacedModel Rationals Twin CountedTwin Evaluate.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Twin.
Context {R : realFieldType} {V : finType} (vs : seq V) (x : V -> V -> R) (K D : nat).
Implicit Types (b : seq V * (V * V) -> R) (q : V * V -> R) (s : seq V).

Let pairs s := [seq (u, v) | u <- s, v <- s].
Let edges s := [seq e <- pairs s | e.1 != e.2].
Let keys := [seq (s, e) | s <- subsets vs, e <- edges s].

Fixpoint twin_walks k : V * V -> R :=
  if k is k'.+1 then
    let shorter := twin_walks k' in memo (pairs vs) (fun e => total vs (fun w => x e.1 w * shorter (w, e.2)))
  else fun e => (e.1 == e.2)%:R.
Definition twin_odd_weight e :=
  twin_walks 2 e + 29 / 30 * total (iota 0 D) (fun i => twin_walks (4 + 2 * i) e / 42 ^+ i) / 14.

Definition twin_waiting t b s u := t - total (rem u s) (fun w => x u w * b (s, (u, w))).
Definition twin_opening t b s e := twin_waiting t b (rem e.2 s) e.1 + twin_waiting t b (rem e.1 s) e.2.

Fixpoint twin_coefficient t q b i :=
  if i is i'.+1 then
    let lower := twin_coefficient t q b i' in
    memo keys (fun '(s, e) => q e * twin_opening [:: t; 1]`_i' lower s e / i%:R)
  else b.
Definition twin_after_round k q b :=
  let terms := mkseq (fun i => (twin_coefficient (k%:R / K%:R) q b i, K%:R^-1 ^+ i)) (size vs).+1 in
  memo keys (fun key => total terms (fun term => term.1 key * term.2)).

(* One division spares the many long multiplications of the model's count. *)
Definition twin_count (bound space : R) n :=
  if 0 < space then let quotient := bound / space in count (fun i => i <= quotient) (traject (+%R 1) 1 n)
  else count (fun multiple => multiple <= bound) (traject (+%R space) space n).

Definition twin_rounded weight k b :=
  let j := (k.+1 * K)%N in let t : R := clock K j in let grain := (32 * K)%N in
  let: (base, ahead, light, heavy) := (baseline K j, advance t, light_delay t, heavy_delay t) in
  memo (edges vs) (fun e =>
    let z := x e.1 e.2 in
    let need := base + (weight e * ahead - (z * (1 - z) * light + z ^+ 2 * heavy) - b (vs, e)) in
    let space := twin_opening (k%:R / K%:R) b vs e / K%:R in
    (twin_count (grain%:R * need) space grain)%:R / grain%:R : R).

Fixpoint twin_plan weight k : (V * V -> seq R) * (seq V * (V * V) -> R) :=
  if k is k'.+1 then
    let: (earlier, b) := twin_plan weight k' in let q := twin_rounded weight k' b in
    (fun e => rcons (earlier e) (q e), twin_after_round k' q b)
  else (fun=> [::], fun=> 0).

Definition twin_paced := twin_plan (memo (edges vs) twin_odd_weight) K.

Hypothesis vs_all : perm_eq vs (enum V).
Let vs_uniq : uniq vs. Proof. by rewrite (perm_uniq vs_all) enum_uniq. Qed.
Let vs_set : [set v in vs] = setT. Proof. by apply/setP => v; rewrite !inE (perm_mem vs_all) mem_enum. Qed.

Definition mirrors b (a : ratios R V) := forall s u v, uniq s -> b (s, (u, v)) = a [set w in s] u v.

Lemma twin_walksE k u v : twin_walks k (u, v) = walks x k u v.
Proof.
elim: k u v => //= k IH u v; rewrite memoE totalE (perm_big _ vs_all) big_enum.
by apply: eq_bigr => w _; rewrite IH.
Qed.

Lemma twin_odd_weightE u v : twin_odd_weight (u, v) = odd_weight x D u v.
Proof.
rewrite /twin_odd_weight twin_walksE totalE -val_enum_ord big_map big_enum.
by under eq_bigr do rewrite twin_walksE.
Qed.

Lemma twin_openingE t b a s u v : mirrors b a -> uniq s ->
  twin_opening t b s (u, v) = opening x t a [set w in s] u v.
Proof.
move=> same distinct; rewrite /twin_opening /twin_waiting !totalE !big_uniq ?rem_uniq //.
rewrite /opening /waiting -!set_rem ?rem_uniq //; congr (_ - _ + (_ - _)).
all: by apply: eq_big => [w|w _]; rewrite ?inE // same ?rem_uniq.
Qed.

Lemma twin_after_roundE k q p b a : (forall u v, q (u, v) = p u v) -> mirrors b a ->
  mirrors (twin_after_round k q b) (after_round x K k p a).
Proof.
move=> qp same s u v distinct; rewrite /twin_after_round memoE totalE big_map (perm_size vs_all) -cardE.
rewrite -val_enum_ord big_map big_enum; apply: eq_bigr => -[i _] _ /=; congr (_ * _).
by elim: i s u v distinct => //= i IH s u v distinct; rewrite memoE qp (twin_openingE _ _ _ IH).
Qed.

Lemma twin_countE bound space n :
  twin_count bound space n = count (fun i => i%:R * space <= bound) (iota 1 n).
Proof.
have multiples (y : R) : traject (+%R y) y n = [seq i%:R * y | i <- iota 1 n].
  suff from i : traject (+%R y) (i%:R * y) n = [seq i%:R * y | i <- iota i n] by rewrite -from mul1r.
  by elim: n i => //= n IH i; rewrite -IH mulrS mulrDl mul1r.
rewrite /twin_count !multiples !count_map; case: ifP => // some.
by apply: eq_count => i; rewrite /= mulr1 ler_pdivl_mulr.
Qed.

Lemma twin_roundedE weight k b a u v : weight =1 twin_odd_weight -> mirrors b a ->
  twin_rounded weight k b (u, v) = rounded x K D k a u v.
Proof.
move=> weightE same; rewrite /twin_rounded memoE twin_countE weightE twin_odd_weightE.
by rewrite (twin_openingE _ _ _ same) // same // vs_set 2![baseline _ _ + _]addrA.
Qed.

Lemma twin_pacedE u v : twin_paced.1 (u, v) = mkseq (fun k => paced x K D k u v) K /\
  twin_paced.2 (vs, (u, v)) = reached x K (paced x K D) K setT u v.
Proof.
rewrite /twin_paced; have := memoE (edges vs) twin_odd_weight; move: (memo _ _) => weight weightE.
suff /(_ K)[-> [-> same]] : forall k, (twin_plan weight k).1 (u, v) = mkseq (fun k => paced x K D k u v) k /\
    reached x K (paced x K D) k = planned x K (rounded x K D) k /\
    mirrors (twin_plan weight k).2 (planned x K (rounded x K D) k) by rewrite same ?vs_set.
rewrite /reached; elim=> // k [+ [Ek]]; rewrite [twin_plan _ k.+1]/=;
  case: (twin_plan weight k) => earlier b Ep same.
split; first by rewrite mkseqS -Ep /= (twin_roundedE _ _ _ weightE same).
by split; [rewrite /= Ek | apply: twin_after_roundE => // y z; apply: twin_roundedE].
Qed.
End Twin.

Section Evaluate.
Variables (K D n : nat) (rows : seq (nat * nat * Q)).
Let x := of_rows n rows.

Definition evaluate_paced :=
  if twin_instance (vertices n) x then
    let plan := twin_paced (vertices n) x K D in
    Some [seq let e := (vertex n r.1.1, vertex n r.1.2) in
              (map fraction (plan.1 e), fraction (plan.2 (vertices n, e))) | r <- rows]
  else None.

Lemma evaluate_pacedE answers : evaluate_paced = Some answers -> instance x /\
  answers = [seq let u := vertex n r.1.1 in let v := vertex n r.1.2 in
                 (mkseq (fun k => fraction (paced x K D k u v)) K,
                  fraction (reached x K (paced x K D) K setT u v)) | r <- rows].
Proof.
rewrite /evaluate_paced; case: ifP => // /(twin_instanceP (vertices_all n)) ok [<-]; split=> //.
apply: eq_map => r; have [-> ->] := twin_pacedE x K D (vertices_all n) (vertex n r.1.1) (vertex n r.1.2).
by rewrite -map_comp.
Qed.
End Evaluate.
