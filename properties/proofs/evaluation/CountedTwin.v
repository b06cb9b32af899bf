(* Prune-greedy in a form that Coq can evaluate. It counts the dummies, as CountedDummies.v does, so the   *)
(* work grows with the subsets of the real vertices alone.                                                 *)
(*                                                                                                         *)
(*               subsets s == every sublist of s                                                           *)
(*    twin_counted k level == the function counted after level arrivals, for any level up to k             *)
(*  twin_prune_greedy vs x == the function from u and v to the probability that uv is selected             *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Process Subsets Padding Online Inequalities CountedDummies Twin.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Fixpoint subsets A (s : seq A) := if s is a :: t then map (cons a) (subsets t) ++ subsets t else [:: [::]].

Lemma subsets_subseq (A : eqType) (s t : seq A) : t \in subsets s -> subseq t s.
Proof.
elim: s t => [|a s IH] t; first by rewrite inE.
rewrite mem_cat => /orP[/mapP[r /IH sub ->]|/IH/subseq_trans]; first by rewrite /= eqxx.
by apply; apply: subseq_cons.
Qed.

Lemma subsets_all (V : finType) (vs : seq V) : perm_eq vs (enum V) ->
  perm_eq (enum {: {set V}}) [seq [set a in s] | s <- subsets vs].
Proof.
move=> vs_all; set listed := map _ (subsets vs).
have covers : {subset enum {: {set V}} <= listed}.
  move=> S _; apply/mapP; exists (filter (mem S) vs).
    by elim: (vs) => //= a s IH; rewrite mem_cat; case: ifP => _; rewrite ?IH ?orbT // map_f.
  by apply/setP => a; rewrite inE mem_filter (perm_mem vs_all) mem_enum andbT.
have few : (size listed <= size (enum {: {set V}}))%N.
  rewrite size_map -cardE -cardsT -powersetT card_powerset cardsT cardE -(perm_size vs_all).
  by elim: (vs) => //= a s IH; rewrite size_cat size_map expnS mul2n -addnn leq_add.
by rewrite uniq_perm ?enum_uniq ?(leq_size_uniq (enum_uniq _) covers) //;
  case: (uniq_min_size (enum_uniq _) covers).
Qed.

Section CountedTwin.
Context {R : realFieldType} {V : finType} (vs : seq V) (x : V -> V -> R).

Section Recurrence.
Variables (w : V * V -> R) (w_dummy : V -> R) (w_among : R).

Fixpoint twin_counted k : nat -> seq V * option V -> R :=
  if k is j.+1 then
    let earlier := twin_counted j in let before := earlier j in
    let now := memo [seq (s, a) | s <- subsets vs, a <- None :: map Some s] (fun '(s, a) =>
      let d := (k - size s)%N in
      (if a is Some u then
         1 - total (rem u s) (fun i => w (u, i) * before (rem u s, Some i))
           - d%:R * (w_dummy u * before (rem u s, None))
           + total (rem u s) (fun i => (1 - w (u, i)) * before (rem i s, Some u))
           + d%:R * ((1 - w_dummy u) * before (s, Some u))
       else
         1 - total s (fun i => w_dummy i * before (s, Some i))
           + total s (fun i => (1 - w_dummy i) * before (rem i s, None))
           + d.-1%:R * ((1 - 2 * w_among) * before (s, None))) / k%:R) in
    fun level => if level == k then now else earlier level
  else fun _ _ => 0.
End Recurrence.

Let n := size vs.
Let twin_to_dummy u := (1 - twin_degree vs x u) / n%:R.

Definition twin_selects : V -> V -> R :=
  let w := memo [seq (u, v) | u <- vs, v <- vs] (fun e => f (x e.1 e.2)) in
  let value := twin_counted w (memo vs (fun u => f (twin_to_dummy u)))
                            (f ((1 - total vs twin_to_dummy) / (n%:R - 1))) (n + n) in
  fun v u => w (v, u) * total (subsets vs) (fun s =>
    if (v \notin s) && (u \in s) then
      total (iota 0 n.+1) (fun d =>
        'C(n, d)%:R * (value (size s + d)%N (s, Some u) / ((n + n) * 'C((n + n).-1, size s + d))%:R))
    else 0).

Definition twin_prune_greedy : V -> V -> R :=
  if twin_regular vs x then twin_process vs pruning x else
  let selects := twin_selects in fun u v => selects v u + selects u v.

Variable y : V -> V -> R.
Hypotheses (vs_all : perm_eq vs (enum V)) (y_ok : instance y) (same : x =2 y).

Lemma twin_countedE w w_dummy k level s d a :
  (forall u v, w (u, v) = f (y u v)) -> (forall u, w_dummy u = f (to_dummy y u)) ->
  (level <= k)%N -> uniq s -> (size s + d = level)%N -> (if a is Some u then u \in s else (0 < d)%N) ->
  twin_counted w w_dummy (f (among_dummies y)) k level (s, a) = counted pruning y level [set v in s] d a.
Proof.
move=> wE w_dummyE; elim: k level s d a => [[]|k IH] // level s d a.
rewrite leq_eqVlt [twin_counted _ _ _ _ _]/=; case: eqP => [-> _|_]; last exact: IH.
move=> distinct total_size present.
have {IH} before := IH k _ _ _ (leqnn k).
have smaller i : i \in s -> (size (rem i s) + d = k)%N.
  by move=> i_s; apply: succn_inj; rewrite -total_size (perm_size (perm_to_rem i_s)).
have fewer : (0 < d)%N -> (size s + d.-1 = k)%N by case: (d) total_size => // e; rewrite addnS => -[].
have mem_rem i j : (j \in rem i s) = (j != i) && (j \in s) by rewrite mem_rem_uniq.
rewrite memoE -{1 2 3}total_size addKn /=; congr (_ / _); case: a present => [u us|some].
  rewrite !total_set ?rem_uniq // set_rem // w_dummyE; congr (_ - _ - _ + _ + _).
  - by apply: eq_bigr => i; rewrite -set_rem // inE => i_s; rewrite wE (before _ d) ?rem_uniq ?smaller.
  - by have [->|some] := posnP d; rewrite ?mul0r // (before _ d) ?set_rem ?rem_uniq ?smaller.
  - apply: eq_bigr => i /setD1P[iu]; rewrite inE => i_s.
    by rewrite wE (before _ d) ?set_rem ?rem_uniq ?smaller // mem_rem eq_sym iu.
  by have [->|some] := posnP d; rewrite ?mul0r // (before _ d.-1) ?fewer.
rewrite !total_set //; congr (_ - _ + _ + _).
- by apply: eq_bigr => i; rewrite inE => i_s; rewrite w_dummyE (before _ d.-1) ?fewer.
- by apply: eq_bigr => i; rewrite inE => i_s; rewrite w_dummyE (before _ d) ?set_rem ?rem_uniq ?smaller.
by have [->|several] := posnP d.-1; rewrite ?mul0r // (before _ d.-1) ?fewer.
Qed.

Let twin_degreeE u : twin_degree vs x u = degree y u.
Proof. by rewrite /twin_degree total_all //; apply: eq_bigr => v _. Qed.

Lemma twin_selectsE v u : twin_selects v u = selects pruning (padded y) setT (inl v) (inl u).
Proof.
have nE : n = #|V| by rewrite /n (perm_size vs_all) cardE.
have to_dummyE a : twin_to_dummy a = to_dummy y a by rewrite /twin_to_dummy twin_degreeE nE.
rewrite (selects_counted pruning_ok y_ok) /twin_selects memoE same; congr (_ * _).
rewrite [total vs _]total_all // (eq_bigr _ (fun a _ => to_dummyE a)) nE -/(among_dummies y).
rewrite totalE [RHS]big_mkcond -[RHS]big_enum (perm_big _ (subsets_all vs_all)) big_map.
apply: eq_big_seq => s /subsets_subseq sub; rewrite !inE; case: ifP => // /andP[_ us].
have distinct : uniq s by rewrite (subseq_uniq sub) // (perm_uniq vs_all) enum_uniq.
rewrite totalE -val_enum_ord big_map big_enum cardsE (card_uniqP distinct); apply: eq_bigr => d _.
rewrite (@twin_countedE _ _ _ _ _ d) // => [a b|a|]; rewrite ?memoE ?same ?to_dummyE //.
by rewrite leq_add ?leq_ord // -nE size_subseq.
Qed.

Lemma twin_prune_greedyE u v : twin_prune_greedy u v = Pr (prune_greedy y) (has_edge u v).
Proof.
rewrite /twin_prune_greedy /prune_greedy twin_regularE //.
have -> : regular x = regular y by apply: eq_forallb => a; rewrite -twin_degreeE /twin_degree total_all.
case: ifP => _; first exact: twin_processE pruning_ok y_ok _.
by rewrite (Pr_online_edge pruning_ok y_ok) process_after (Pr_has_edge pruning_ok (padded_instance y_ok))
  !twin_selectsE.
Qed.

End CountedTwin.
