(* No constant above 35/64 holds for prune-greedy.                            *)
(*                                                                            *)
(*  diamond_of e == the 1-regular instance on bool * bool in which vertices   *)
(*                  with the same first half are joined by a chord of value   *)
(*                  e, and the other four edges have the value (1 - e) / 2    *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Rcrs Require Import Model Process Subsets Markers Inequalities.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Diamond.
Context {R : realFieldType} (e : R).
Hypotheses (e0 : 0 <= e) (e1 : e <= 1).
Local Notation V := [finType of bool * bool].

Definition diamond_of (u v : V) :=
  if u.1 != v.1 then (1 - e) / 2 else if u.2 != v.2 then e else 0.

Let sum_vertices (P : pred V) (F : V -> R) :
  let at_ u := if P u then F u else 0 in
  \sum_(u | P u) F u =
  at_ (true, true) + at_ (true, false) + (at_ (false, true) + at_ (false, false)).
Proof.
rewrite /= big_mkcond -(big_bool _ (fun b => if P (true, b) then F (true, b) else 0)).
rewrite -(big_bool _ (fun b => if P (false, b) then F (false, b) else 0)).
rewrite -(big_bool _ (fun a => \sum_b if P (a, b) then F (a, b) else 0)) pair_bigA.
by apply: eq_bigr => -[].
Qed.

Lemma degree_diamond u : degree diamond_of u = 1.
Proof. by rewrite /degree sum_vertices /diamond_of; case: u => -[] [] /=; field. Qed.

Lemma diamond_regular : regular diamond_of.
Proof. by apply/forallP => u; rewrite degree_diamond. Qed.

Lemma diamond_instance : instance diamond_of.
Proof.
split=> [u v|u v|u|u]; rewrite ?degree_diamond /diamond_of ?eqxx //.
  by rewrite (eq_sym u.1) (eq_sym u.2).
by do 2?case: ifP => _; rewrite ?divr_ge0 ?subr_ge0 ?ler0n.
Qed.

Let Fixpoint unrolled depth m (s : seq V) u : R :=
  if depth is k.+1 then
    m.+1`!%:R^-1 - \sum_(i <- rem u s)
      f (diamond_of u i) * (unrolled k m.+1 (rem u s) i + unrolled k m.+1 (rem i s) u)
  else 0.

Let marked_unrolled k m s (S : {set V}) u : uniq s -> size s = k -> S =i s -> u \in s ->
  marked pruning diamond_of m S u = unrolled k m s u.
Proof.
elim: k m s S u => [|k IH] m s S u Us size_s Ss us;
  first by rewrite (size0nil size_s) in us.
have less a : S :\ a =i rem a s by move=> b; rewrite mem_rem_uniq // !inE Ss.
rewrite (marked_expand pruning_ok diamond_instance) ?Ss //= big_uniq ?rem_uniq //.
congr (_ - _); apply: eq_big => [i|i iSu]; first exact: less.
have /setD1P[iu iS] := iSu.
congr (_ * (_ + _)); apply: IH; rewrite ?rem_uniq ?size_rem ?size_s -?less -?Ss //.
all: by rewrite ?inE 1?eq_sym ?iu Ss.
Qed.

Lemma chord_probability : let w := f ((1 - e) / 2) in
  Pr (prune_greedy diamond_of) (has_edge (true, true) (true, false)) =
  f e * (1 - w * (4 - w - f e) / 3).
Proof.
rewrite /prune_greedy diamond_regular (Pr_edge_marked pruning_ok diamond_instance).
have triangle b : marked pruning diamond_of 1 (setT :\ (true, ~~ b)) (true, b) =
    (1 - f ((1 - e) / 2) * (4 - f ((1 - e) / 2) - f e) / 3) / 2.
  rewrite (@marked_unrolled 3 1 [:: (true, b); (false, true);
    (false, false)]) ?mem_head //.
    rewrite /unrolled unlock /diamond_of -[2`!]/2%N -[3`!]/6%N -[4`!]/24%N.
    by case: b => /=; rewrite !subr0 !addr0; move: (f e) (f _) => a w; field.
  by case: b => -[[] []]; rewrite !inE.
by rewrite (triangle true) (triangle false) -mulr2n -mulr_natr divfK ?pnatr_eq0.
Qed.

Lemma chord_le :
  Pr (prune_greedy diamond_of) (has_edge (true, true) (true, false))
  <= (35 / 64 + e) * e.
Proof.
rewrite chord_probability; pose g := e * (3 + 2 * (1 - e)).
apply: (@le_gap _ (e ^+ 2 * (64 * g * (24 + g) + 4 * 1931 + 892 * (1 - e) * (1 + e)
                             + 587 * e + 140 * e ^+ 3) / (64 * (12 + g) ^+ 2))).
  by rewrite /g; nonneg.
have D : 3 + (1 - e) != 0 by rewrite gt_eqF // ltr_paddr ?subr_ge0 ?ltr0n.
have -> : 12 + g = (3 + (1 - e)) * (3 + 2 * e) by rewrite /g; ring.
rewrite /f /pruning [2 * (_ / 2)]mulrC divfK ?pnatr_eq0 // /g.
by field; rewrite D denominator_neq0.
Qed.

End Diamond.

Lemma diamond_refutes (R : realFieldType) (c : R) : 35 / 64 < c ->
  exists (V : finType) (x : V -> V -> R), instance x /\ ~ selectable x c (prune_greedy x).
Proof.
rewrite -subr_gt0 => excess; pose e := Num.min 1 ((c - 35 / 64) / 2).
have e0 : 0 < e by rewrite lt_minr ltr01 divr_gt0 ?ltr0n.
have e1 : e <= 1 by rewrite le_minl lexx.
exists _, (diamond_of e); split; first exact: diamond_instance (ltW e0) e1.
move=> [_ /(_ (true, true) (true, false)) /le_trans /(_ (chord_le (ltW e0) e1))].
rewrite ler_pmul2r // -ler_subl_addl le_minr => /andP[_].
by rewrite ler_pmulr // invf_ge1 ?ltr0n // lern1.
Qed.
