(* Orders of atoms, and what the first realised atom of an order pays.        *)
(*                                                                            *)
(*             minus S T == the atoms of S that are not in T                  *)
(*            ranked L S == S by falling worth                                *)
(*  payoff G L C h order == the mean of h at the first realised atom of       *)
(*                          order, counted only in the worlds that meet the   *)
(*                          condition C                                       *)
(*       unblocked L C T == C holds, and no atom of T is realised             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model MarketModel SearchModel Law Market.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition minus (A : eqType) (S T : seq A) := [seq a <- S | a \notin T].

Lemma perm_minus (A : eqType) (S T : seq A) :
  uniq S -> part_of S T -> perm_eq S (T ++ minus S T).
Proof.
move=> US /andP[UT /allP TS]; rewrite -(perm_filterC (mem T) S) perm_cat2r.
by apply: uniq_perm; rewrite ?filter_uniq // => a; rewrite mem_filter; apply/andb_idr/TS.
Qed.

Lemma sum_indicator (R : ringType) (A : eqType) (S : seq A) (h : A -> R) b :
  uniq S -> \sum_(a <- S) (a == b)%:R * h a = (b \in S)%:R * h b.
Proof.
elim: S => [|a S IH]; first by rewrite big_nil mul0r.
move=> /andP[new /IH]; rewrite big_cons inE (eq_sym b) => ->.
by case: eqP => [<-|_]; rewrite ?(negPf new) mul0r ?addr0 ?add0r.
Qed.

Section Orders.
Context {R : realFieldType} {V E : finType} {O A : eqType}.
Variables (G : market R V E O) (L : atoms R E O A).
Local Notation descending := (descending L).
Local Notation higher := (higher L).
Local Notation realised := (realised L).
Local Notation first_realised := (first_realised L).
Implicit Types (S T order : seq A) (C : pred (E -> O)) (h : A -> R).

Lemma descendingP S order : reflect
  [/\ uniq order, {subset order <= S},
      forall a b, a \in order -> b \in S -> higher b a -> b \in order &
      pairwise (fun a b => ~~ higher b a) order] (descending S order).
Proof.
apply: (iffP and3P) => [[/andP[? /allP ?] /allrelP closed ?]|[? /allP ? closed ?]].
  by split=> // a b ao bS; apply/implyP/closed.
by split=> //; [apply/andP | apply/allrelP => a b ao bS; apply/implyP/closed].
Qed.

Lemma descending_part S order : descending S order -> part_of S order.
Proof. by case/andP. Qed.

Lemma descending_trans S T order :
  descending S T -> descending T order -> descending S order.
Proof.
move=> /descendingP[_ TS upT _] /descendingP[U oT up sorted].
apply/descendingP; split=> // [a /oT/TS //|a b ao bS ba].
by apply: (up a) => //; apply: (upT a) => //; apply: oT.
Qed.

Lemma descending_cat S T order :
  descending S T -> descending (minus S T) order -> descending S (T ++ order).
Proof.
move=> /descendingP[UT TS upT sortedT] /descendingP[U sub up sorted].
have outside a : a \in order -> (a \notin T) && (a \in S).
  by move/sub; rewrite mem_filter.
apply/descendingP; split=> [|a|a b|].
- by rewrite cat_uniq UT U andbT; apply/hasPn => a /outside/andP[].
- by rewrite mem_cat => /orP[/TS|/outside/andP[]].
- rewrite !mem_cat => /orP[aT|ao] bS ba; first by rewrite (upT a).
  by case: (boolP (b \in T)) => //= bT; rewrite (up a) // mem_filter bT.
rewrite pairwise_cat sortedT sorted !andbT.
by apply/allrelP => a b aT /outside/andP[bT bS]; apply: contra bT; apply: upT.
Qed.

Lemma descending_drop S a order : {in S, forall b, ~~ higher a b} ->
  descending (minus S [:: a]) order -> descending S order.
Proof.
move=> lowest /descendingP[U sub up sorted].
have inS : {subset order <= S} by move=> b /sub; rewrite mem_filter => /andP[].
apply/descendingP; split=> // c b co bS bc; rewrite (up c) // mem_filter bS inE andbT.
by apply: contraTneq bc => ->; apply/lowest/inS.
Qed.

Definition ranked S := sort (fun a b => worth L b <= worth L a) S.

Lemma perm_ranked S : perm_eq (ranked S) S.
Proof. exact/permPl/perm_sort. Qed.

Lemma descending_ranked S : uniq S -> descending S (ranked S).
Proof.
move=> US; apply/descendingP; split=> [|a|a b|]; rewrite ?sort_uniq ?mem_sort //.
have := sort_sorted (fun a b => le_total (worth L b) (worth L a)) S.
rewrite sorted_pairwise => [|b a c ab bc]; last exact: le_trans ab.
by apply: sub_pairwise => a b /= ba; rewrite /higher ltNge ba andbF.
Qed.

Lemma first_realised_cons w a order :
  first_realised w (a :: order) = if realised w a then Some a else first_realised w order.
Proof. by rewrite /first_realised /=; case: ifP. Qed.

Lemma first_realisedP w order a :
  first_realised w order = Some a -> realised w a && (a \in order).
Proof.
rewrite -mem_filter /first_realised.
by case: (filter _ _) => // b rest [->]; apply: mem_head.
Qed.

Lemma sum_first_realised w S order h : uniq S -> {subset order <= S} ->
  \sum_(a <- S) (first_realised w order == Some a)%:R * h a =
  oapp h 0 (first_realised w order).
Proof.
move=> US sub; case hit: (first_realised w order) => [b|].
  under eq_bigr do rewrite (inj_eq Some_inj) eq_sym.
  by have /andP[_ /sub bS] := first_realisedP hit; rewrite sum_indicator // bS mul1r.
by apply: big1 => a _; rewrite mul0r.
Qed.

Definition payoff C h order :=
  mean (world G) (fun w => (C w)%:R * oapp h 0 (first_realised w order)).
Definition unblocked C T w := C w && ~~ has (realised w) T.

Lemma payoff_cat C h T order :
  payoff C h (T ++ order) = payoff C h T + payoff (unblocked C T) h order.
Proof.
rewrite -meanD; apply: eq_mean => w; rewrite /unblocked.
elim: T => [|a T IH] /=; first by rewrite mulr0 add0r andbT.
by rewrite !first_realised_cons; case: ifP; rewrite // andbF mul0r addr0.
Qed.

Lemma payoff_nil C h : payoff C h [::] = 0.
Proof. by rewrite /payoff /= meanZr mulr0. Qed.

Lemma payoff1 C order :
  payoff C (fun=> 1) order =
    mean (world G) (fun w => (C w)%:R * (has (realised w) order)%:R).
Proof.
by apply: eq_mean => w; rewrite has_filter /first_realised; case: (filter _ _).
Qed.

Lemma payoff1_perm C S T : perm_eq S T -> payoff C (fun=> 1) S = payoff C (fun=> 1) T.
Proof. by move=> ST; rewrite !payoff1; apply: eq_mean => w; rewrite (perm_has _ ST). Qed.

Lemma payoff_shift C h k order :
  payoff C (fun a => h a + k) order = payoff C h order + payoff C (fun=> 1) order * k.
Proof.
rewrite -meanZr -meanD; apply: eq_mean => w; rewrite -mulrA -mulrDr.
by case: (first_realised _ _) => [a|] /=; rewrite ?mul1r ?mul0r ?addr0.
Qed.

Lemma payoff_ge0 C h order :
  well_formed G -> {in order, forall a, 0 <= h a} -> 0 <= payoff C h order.
Proof.
move=> G_ok h0; apply: mean_ge0 (always_world G_ok) _ => w; rewrite mulr_ge0 ?ler0n //.
by case hit: (first_realised _ _) => [a|] //; case/andP: (first_realisedP hit) => _ /h0.
Qed.

Lemma some_realisedE order : some_realised G L order = payoff predT (fun=> 1) order.
Proof. by rewrite payoff1 [LHS]Pr_mean; apply: eq_mean => w; rewrite mul1r. Qed.

Lemma comes_firstE orders a : comes_first G L orders a =
  mean orders (fun order =>
    mean (world G) (fun w => (first_realised w order == Some a)%:R)).
Proof. by rewrite [LHS]Pr_mean mean_bind; apply: eq_mean => order; rewrite mean_map. Qed.

Lemma sum_comes_first S orders h : uniq S -> always orders (descending S) ->
  \sum_(a <- S) comes_first G L orders a * h a = mean orders (payoff predT h).
Proof.
move=> US ok; under eq_bigr do rewrite comes_firstE -meanZr.
rewrite -mean_sum; apply: (eq_mean_on ok) => order /descendingP[_ sub _ _].
under eq_bigr do rewrite -meanZr.
by rewrite -mean_sum; apply: eq_mean => w; rewrite mul1r sum_first_realised.
Qed.

End Orders.
