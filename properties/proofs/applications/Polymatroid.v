(* The orders of Lemmas 10 and 16 exist. We move x in a straight line until a *)
(* lowest atom has x = 0 or a new row is tight. In the first case that atom   *)
(* is dropped, and in the second the row and the rest are treated apart.      *)
(*                                                                            *)
(*        fits C S x == x is feasible on the atoms S, given the condition C   *)
(*          rising h == h does not fall when an atom of an edge is replaced   *)
(*                      by one that is worth at least as much                 *)
(*  achievable C S x == some law of descending orders pays at least as much   *)
(*                      as x does, for every rising h                         *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model MarketModel SearchModel Law Market Orders.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma least_in (R : realFieldType) (K : eqType) (ks : seq K) (P : pred K) (F : K -> R) :
  has P ks -> exists k, [/\ k \in ks, P k & {in ks, forall j, P j -> F k <= F j}].
Proof.
move=> /hasP[k0 in0 P0]; pose I := adhoc_seq_sub_finType ks.
have [[k inside] Pk least] := @arg_minP _ _ I (SeqSub in0) (P \o val) (F \o val) P0.
by exists k; split=> // j js; apply: (least (SeqSub js)).
Qed.

(* The longest step that keeps finitely many linear constraints. *)
Lemma longest_step (R : realFieldType) (K : eqType) (ks : seq K) (speed room : K -> R) :
  {in ks, forall k, 0 <= room k} -> has (fun k => 0 < speed k) ks ->
  exists t, [/\ 0 <= t, {in ks, forall k, t * speed k <= room k} &
                exists2 k, k \in ks & 0 < speed k /\ t * speed k = room k].
Proof.
move=> room0 /(least_in (fun k => room k / speed k))[k [inside pos least]].
have t0 : 0 <= room k / speed k by rewrite divr_ge0 ?room0 ?(ltW pos).
exists (room k / speed k); split=> // [j js|]; last by exists k; rewrite ?divfK ?gt_eqF.
have [fast|slow] := ltrP 0 (speed j); first by rewrite -ler_pdivl_mulr // least.
by apply: le_trans (room0 _ js); apply: mulr_ge0_le0.
Qed.

Fixpoint words (A : Type) n (S : seq A) : seq (seq A) :=
  if n is k.+1 then [::] :: [seq a :: w | a <- S, w <- words k S] else [:: [::]].

Lemma mem_words (A : eqType) (S F : seq A) : part_of S F -> F \in words (size S) S.
Proof.
move=> /andP[UF FS]; have := uniq_leq_size UF (allP FS).
elim: (size S) F FS {UF} => [|n IH] [|a F] //= /andP[aS FS] short.
by apply/mem_behead/(allpairs_f cons aS)/IH.
Qed.

Section Polymatroid.
Context {R : realFieldType} {V E : finType} {O A : eqType}.
Variables (G : market R V E O) (L : atoms R E O A).
Hypothesis G_ok : well_formed G.
Local Notation descending := (descending L).
Local Notation payoff := (payoff G L).
Local Notation cover C := (payoff C (fun=> 1)).
Implicit Types (S T order : seq A) (C : pred (E -> O)) (x h : A -> R).

Definition fits C S x := {in S, forall a, 0 <= x a} /\
  forall T, descending S T -> \sum_(a <- T) x a <= cover C T.
Definition rising h :=
  forall a b, edge_of L a = edge_of L b -> worth L a <= worth L b -> h a <= h b.
Definition achievable C S x := exists2 orders : law R (seq A),
  always orders (descending S) &
  forall h, rising h -> \sum_(a <- S) x a * h a <= mean orders (payoff C h).

(* On a tight row, nothing changes if every order goes on to the row's end. *)
Lemma complete_orders C T x : uniq T -> \sum_(a <- T) x a = cover C T ->
  achievable C T x -> exists2 orders : law R (seq A),
  always orders (fun order => descending T order && perm_eq order T) &
  forall h, rising h -> \sum_(a <- T) x a * h a <= mean orders (payoff C h).
Proof.
move=> UT tight [orders ok pays]; pose whole order := order ++ ranked L (minus T order).
have same order : descending T order -> perm_eq (whole order) T.
  by move/descending_part/(perm_minus UT)/permPr->; rewrite perm_cat2l perm_ranked.
exists (draw order <- orders; surely (whole order)) => [|h up].
  apply: always_map ok _ => order down.
  by rewrite same // descending_cat // descending_ranked ?filter_uniq.
pose k := \sum_(a <- T) `|h a|; rewrite mean_map -(ler_add2r (cover C T * k)).
rewrite -{1}tight mulr_suml -big_split /=; under eq_bigr do rewrite -mulrDr.
apply: le_trans (pays (fun a => h a + k) _) _ => [a b ab le|];
  first by rewrite ler_add2r up.
rewrite -[_ * k](mean_const _ ok) -meanD; apply: ler_mean ok _ => order down.
rewrite -(payoff1_perm _ _ _ (same _ down)) -payoff_shift payoff_cat ler_addl.
apply: payoff_ge0 => // a; rewrite mem_sort mem_filter => /andP[_ aT].
rewrite /k (big_rem a aT) /= addrA addr_ge0 ?sumr_ge0 //.
by rewrite -ler_subl_addl sub0r -normrN ler_norm.
Qed.

Section Step.
Variables (C : pred (E -> O)) (S : seq A).
Hypothesis US : uniq S.
Hypothesis smaller : forall C' S' x,
  (size S' < size S)%N -> uniq S' -> fits C' S' x -> achievable C' S' x.

Let size_minus T : part_of S T -> T != [::] -> (size (minus S T) < size S)%N.
Proof.
move=> /(perm_minus US)/perm_size->; case: T => // a T _.
by rewrite size_cat addSn ltnS leq_addl.
Qed.

Let lowest a := {in S, forall b, ~~ higher L a b}.

Lemma drop_atom x a : fits C S x -> a \in S -> lowest a -> x a = 0 -> achievable C S x.
Proof.
move=> [x0 rows] aS low null; have one : part_of S [:: a] by rewrite /part_of /= aS.
have [|orders ok pays] := @smaller C _ x (size_minus one isT) (filter_uniq _ US).
  by split=> [b|T /(descending_drop low)/rows //]; rewrite mem_filter => /andP[_ /x0].
exists orders => [|h /pays]; first by apply: sub_always ok _ => order;
  apply: descending_drop.
by rewrite (perm_big _ (perm_minus US one)) big_cons null mul0r /= add0r.
Qed.

Lemma split_at_row x T : fits C S x -> descending S T -> T != [::] ->
  (size T < size S)%N -> \sum_(a <- T) x a = cover C T -> achievable C S x.
Proof.
move=> [x0 rows] down some short tight; have /descendingP[UT TS _ _] := down.
have part := descending_part down.
have [|heads ok1 pays1] := complete_orders UT tight (smaller short UT _).
  by split=> [a /TS/x0 //|F /(descending_trans down)/rows].
have [|tails ok2 pays2] :=
  @smaller (unblocked L C T) _ x (size_minus part some) (filter_uniq _ US).
  split=> [a|F /(descending_cat down)/rows]; first by rewrite mem_filter => /andP[_ /x0].
  by rewrite big_cat payoff_cat /= tight ler_add2l.
exists (draw head <- heads; draw tail <- tails; surely (head ++ tail)) => [|h up].
  apply: always_bind ok1 _ => head /andP[down1 same];
    apply: always_map ok2 _ => tail down2.
  apply: descending_cat; first exact: descending_trans down1.
  by rewrite (_ : minus S head = minus S T) //; apply: eq_filter => a;
    rewrite (perm_mem same).
rewrite (perm_big _ (perm_minus US part)) big_cat mean_bind.
apply: le_trans (ler_add (pays1 _ up) (pays2 _ up)) _.
rewrite -[mean tails _](mean_const _ ok1) -meanD;
  apply: ler_mean ok1 _ => head /andP[_ same].
rewrite mean_map -[payoff C h head](mean_const _ ok2) -meanD;
  apply: ler_mean ok2 _ => tail _.
rewrite payoff_cat ler_add2l le_eqVlt; apply/predU1l/eq_mean => w.
by rewrite /unblocked (perm_has _ same).
Qed.

Lemma move_along x (dx : A -> R) : fits C S x -> \sum_(a <- S) dx a <= 0 ->
  has (fun a => dx a < 0) S -> {in S, forall a, dx a < 0 -> lowest a} ->
  exists2 t, 0 <= t & achievable C S (fun a => x a + t * dx a).
Proof.
move=> [x0 rows] total falls low.
pose ks := map inl S ++ map inr (filter (descending S) (words (size S) S)).
pose speed k := match k with inl a => - dx a | inr T => \sum_(a <- T) dx a end.
pose room k := match k with inl a => x a | inr T => cover C T - \sum_(a <- T) x a end.
have ksE k : k \in ks = match k with inl a => a \in S | inr T => descending S T end.
  apply/idP/idP; rewrite mem_cat.
    by move=> /orP[] /mapP[? + ->] //; rewrite mem_filter => /andP[].
  case: k => [a aS|T down]; first by rewrite map_f.
  by rewrite orbC map_f // mem_filter down mem_words // (descending_part down).
have [[a|T]||t [t0 keeps [k]]] := @longest_step _ _ ks speed room;
  rewrite ?ksE ?subr_ge0; [exact: x0 | exact: rows | |].
  by rewrite has_cat has_map (sub_has _ falls) // => a /=; rewrite oppr_gt0.
have sum_moved T : \sum_(a <- T) (x a + t * dx a) = \sum_(a <- T) x a + t * speed (inr T).
  by rewrite big_split mulr_sumr.
have moved : fits C S (fun a => x a + t * dx a).
  split=> [a aS|T down]; last by rewrite sum_moved -ler_subr_addl (keeps (inr T)) ?ksE.
  by rewrite -ler_subl_addr sub0r -mulrN (keeps (inl a)) ?ksE.
case: k => [a aS|T down] [/= pos stop]; exists t => //.
  by apply: (drop_atom moved aS);
    [apply: low; rewrite -?oppr_gt0 | rewrite -stop mulrN addNr].
apply: (split_at_row moved down); last by rewrite sum_moved /= stop addrC subrK.
  by apply: contraTneq pos => ->; rewrite big_nil ltxx.
move: total; have same := perm_minus US (descending_part down).
rewrite (perm_size same) (perm_big _ same) size_cat.
by case: (minus S T) => [|b rest]; rewrite ?cats0 ?leNgt ?pos // addnS ltnS leq_addr.
Qed.

(* If an edge has two atoms, x moves from its lowest atom to another. *)
Lemma two_atoms x a b : fits C S x -> a \in S -> b \in S -> a != b -> lowest a ->
  edge_of L a = edge_of L b -> achievable C S x.
Proof.
move=> ok aS bS ab low same; pose dx c : R := (c == b)%:R - (c == a)%:R.
have sum_dx h : \sum_(c <- S) dx c * h c = h b - h a.
  by under eq_bigr do rewrite mulrBl; rewrite sumrB !sum_indicator // aS bS !mul1r.
have [||c _|t t0 [orders down pays]] := @move_along x dx ok.
- by under eq_bigr do rewrite -[dx _]mulr1; rewrite sum_dx subrr.
- by apply/hasP; exists a; rewrite // /dx eqxx (negPf ab) subr_lt0 ltr01.
- by rewrite /dx subr_lt0 ltr_nat; case: (c =P a) => [->|].
exists orders => // h up; apply: le_trans (pays _ up).
under [X in _ <= X]eq_bigr do rewrite mulrDl -mulrA.
rewrite big_split -mulr_sumr sum_dx ler_addl mulr_ge0 // subr_ge0 up //.
by have := low b bS; rewrite /higher same eqxx leNgt.
Qed.

(* Otherwise x moves away from the point of one order. *)
Lemma single_atoms x : fits C S x -> {in S, forall a, lowest a} -> achievable C S x.
Proof.
move=> ok low; pose order := ranked L S; have down := descending_ranked L US.
pose y a := mean (world G) (fun w => (C w)%:R * (first_realised L w order == Some a)%:R).
have sum_y h : \sum_(a <- S) y a * h a = payoff C h order.
  under eq_bigr do rewrite -meanZr; rewrite -mean_sum; apply: eq_mean => w.
  under eq_bigr do rewrite -mulrA.
  by rewrite -mulr_sumr sum_first_realised // => a; rewrite mem_sort.
have total : \sum_(a <- S) (x a - y a) <= 0.
  rewrite sumrB subr_le0 -(perm_big _ (perm_ranked L S)).
  by under [X in _ <= X]eq_bigr do rewrite -[y _]mulr1; rewrite sum_y ok.2.
have [falls|/hasPn rises] := boolP (has (fun a => x a - y a < 0) S); last first.
  exists (surely order) => [|h _]; first exact: always_surely.
  have ge0 a : a \in S -> 0 <= x a - y a by move/rises; rewrite leNgt.
  have /allP same : all (fun a => (a \in S) ==> (x a - y a == 0)) S.
    by rewrite -psumr_eq0 // eq_le sumr_ge0 // -big_seq total.
  rewrite mean_surely -sum_y !big_seq; apply: ler_sum => a aS.
  by have := same a aS; rewrite aS subr_eq0 => /eqP->.
have [t t0 [orders downs pays]] := move_along ok total falls (fun a aS _ => low a aS).
have t1 : 0 < 1 + t by rewrite ltr_paddr ?ltr01.
exists (draw far <- coin (1 + t)^-1; if far then orders else surely order) => [|h /pays].
  apply: always_bind (always_coin _) _ => [|[] _ //]; last exact: always_surely.
  by rewrite invr_ge0 ltW // invf_le1 // ler_addl.
under eq_bigr do rewrite mulrDl -mulrA mulrBl.
rewrite big_split -mulr_sumr sumrB sum_y mean_bind mean_coin mean_surely /=.
move: (\sum_(_ <- _) _) (mean _ _) (payoff _ _ _) => own far near.
rewrite -subr_ge0 => /divr_ge0/(_ (ltW t1)) gap0; rewrite -subr_ge0.
by congr (0 <= _): gap0; field; rewrite gt_eqF.
Qed.

Lemma achievable_step x : fits C S x -> achievable C S x.
Proof.
move=> ok; have [|/hasPn flat] := boolP (has (fun b => has (higher L b) S) S); last first.
  by apply: single_atoms => // a /flat/hasPn.
move=> /hasP[b bS /hasP[c cS /andP[/eqP bc lt]]].
have [|a [aS /eqP ab least]] :=
  @least_in _ _ S (fun a => edge_of L a == edge_of L b) (worth L).
  by apply/hasP; exists b.
apply: (two_atoms ok aS bS _ _ ab) => [|d dS].
  by apply: contraTneq lt => <-; rewrite -leNgt least // bc.
by rewrite /higher ab eq_sym ltNge; case: eqP => //= db; rewrite least // db.
Qed.

End Step.

Lemma fits_achievable C S x : uniq S -> fits C S x -> achievable C S x.
Proof.
have [n] := ubnP (size S); elim: n C S x => // n IH C S x short US.
by apply: achievable_step => // C' S' x' less; apply/IH/(leq_trans less).
Qed.

End Polymatroid.
