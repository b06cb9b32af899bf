(* Within a round each ratio is close to its tangent. This is all that the algebra in profile/ asks of     *)
(* the process.                                                                                            *)
(*                                                                                                         *)
(*      recentre t P == the polynomial P, expanded around t                                                *)
(*  stepwise U u v j == the planner's ratio of uv on the vertex set U after j steps                        *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly ring.
From Rcrs Require Import Model ProfileModel PacedModel Steps.
From Rcrs Require Import Shuffle Process Inequalities StepSums Planner.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Polynomials.
Context {R : realFieldType}.
Implicit Types (P : {poly R}) (s b : R).

Definition recentre t P := P \Po ('X + t%:P).

Lemma recentreE t P s : (recentre t P).[s] = P.[t + s].
Proof. by rewrite horner_comp hornerD hornerX hornerC addrC. Qed.

Lemma coef0_recentre t P : (recentre t P)`_0 = P.[t].
Proof. by rewrite -horner_coef0 recentreE addr0. Qed.

Lemma coefS_recentre t P i : (recentre t P)`_i.+1 = (recentre t P^`())`_i / i.+1%:R.
Proof.
apply: (canRL (mulfK (succ_neq0 R i))).
by rewrite mulr_natr -coef_deriv deriv_comp derivD derivX derivC addr0 mulr1.
Qed.

Lemma geometric_le (c : seq R) s b :
  0 <= s <= 8^-1 -> (forall i, `|c`_i| <= b) -> `|horner_rec c s| <= 8 / 7 * b.
Proof.
move=> /andP[s0 small] bound; have b0 : 0 <= b by apply: le_trans (bound 0%N).
elim: c bound => [|a c IH] bound /=; first by rewrite normr0; nonneg.
have -> : 8 / 7 * b = 8 / 7 * b / 8 + b by field.
apply: le_trans (ler_norm_add _ _) (ler_add _ (bound 0%N)).
by rewrite normrM (ger0_norm s0) ler_pmul // IH // => i; apply: (bound i.+1).
Qed.

Lemma tangent_error P s b : 0 <= s <= 8^-1 -> (forall i, `|P`_i.+2| <= b) ->
  `|P.[s] - P`_0 - s * P`_1| <= b * (8 / 7 * s ^+ 2).
Proof.
move=> range bound; have -> : P.[s] - P`_0 - s * P`_1 = horner_rec (drop 2 P) s * s ^+ 2.
  by rewrite /horner; case: (polyseq P) => [|a [|a' c]]; rewrite /= ?drop0; ring.
rewrite normrM (ger0_norm (sqr_ge0 s)) [X in _ <= X]mulrA ler_wpmul2r ?sqr_ge0 // mulrC geometric_le // => i.
by rewrite nth_drop add2n.
Qed.

End Polynomials.

Section Taylor.
Context {R : realFieldType} {V : finType} (x : V -> V -> R) (p : nat -> V -> V -> R) (K : nat).
Implicit Type U : {set V}.
Local Notation ratio_curve := (ratio_curve x p K).
Local Notation waiting_curve := (waiting_curve x p K).
Hypotheses (x_ok : instance x) (p_ok : schedule p) (K_ge8 : (8 <= K)%N).
Let K_gt0 : (0 < K)%N. Proof. exact: leq_trans K_ge8. Qed.
Let K_neq0 : K%:R != 0 :> R. Proof. by rewrite pnatr_eq0 -lt0n. Qed.

Let weighted_range u U (c : V -> R) lo hi : lo <= 0 <= hi -> {in U, forall w, lo <= c w <= hi} ->
  lo <= \sum_(w in U) x u w * c w <= hi.
Proof.
move=> /andP[lo0 hi0] range; have total := sum_x_le1 x_ok u (mem U); apply/andP; split.
  apply: le_trans (ler_nimull lo0 total) _; rewrite mulr_suml; apply: ler_sum => w /range/andP[+ _].
  exact/ler_wpmul2l/x_ge0.
apply: le_trans (ler_pimull hi0 total); rewrite mulr_suml; apply: ler_sum => w /range/andP[_].
exact/ler_wpmul2l/x_ge0.
Qed.

Section Coefficients.
Variables (k : nat) (t : R).
Hypotheses (kK : (k < K)%N) (t_range : 0 <= t <= K%:R^-1).
Local Notation A U u v := (recentre t (ratio_curve k U u v)).
Local Notation F U u := (recentre t (waiting_curve k U u)).

Let ratio_coef U u v i : u \in U -> v \in U :\ u ->
  (A U u v)`_i.+1 = p k u v * (((F (U :\ v) u)`_i + (F (U :\ u) v)`_i) / i.+1%:R).
Proof.
by move=> uU vU; rewrite coefS_recentre deriv_ratio_curve // /recentre comp_polyZ comp_polyD coefZ coefD
  mulrA.
Qed.

Let waiting_coef U u i : (F U u)`_i.+1 = (i == 0%N)%:R - \sum_(w in U :\ u) x u w * (A U u w)`_i.+1.
Proof.
rewrite /recentre comp_polyB comp_polyD comp_polyC comp_polyX coefB !coefD !coefC coefX add0r addr0.
by rewrite [_ \Po _]raddf_sum coef_sum; under eq_bigr do rewrite /= comp_polyZ coefZ.
Qed.

Let ratio_coef_le i U u v : (forall U u, u \in U -> `|(F U u)`_i.+1| <= 1) -> u \in U -> v \in U :\ u ->
  `|(A U u v)`_i.+2| <= p k u v.
Proof.
move=> bound uU vU; have /andP[p0 _] := (p_ok k u v).2.
rewrite ratio_coef // normrM (ger0_norm p0) ler_pimulr // normrM normfV normr_nat ler_pdivr_mulr ?ltr0n //
  mul1r.
apply: le_trans (ler_norm_add _ _) (le_trans (ler_add (bound _ _ (swap_ends uU vU)) (bound _ _ vU)) _).
by rewrite (ler_nat _ 2).
Qed.

Let waiting_coef_le i U u : u \in U -> `|(F U u)`_i.+1| <= 1.
Proof.
elim: i U u => [|i IH] U u uU; rewrite waiting_coef distrC ler_distl.
  rewrite subrr; apply: weighted_range => [|w wU]; first by rewrite lexx (ler0n _ 2).
  rewrite ratio_coef // divr1 !coef0_recentre; have /andP[p0 p1] := (p_ok k u w).2.
  have /andP[u0 u1] := waiting_curve_range x_ok p_ok K_gt0 kK (swap_ends uU wU) t_range.
  have /andP[w0 w1] := waiting_curve_range x_ok p_ok K_gt0 kK wU t_range.
  by rewrite mulr_ge0 ?addr_ge0 //= (le_trans (ler_pimull _ p1)) ?addr_ge0 ?ler_add.
rewrite sub0r add0r; apply: weighted_range => [|w wU]; first by rewrite lerN10 ler01.
by rewrite -ler_norml (le_trans (ratio_coef_le IH uU wU)) //; case/andP: (p_ok k u w).2.
Qed.

Lemma ratio_tangent U u v s : u \in U -> v \in U :\ u -> 0 <= s <= 8^-1 ->
  `|(ratio_curve k U u v).[t + s] - (ratio_curve k U u v).[t]
    - s * (p k u v * ((waiting_curve k (U :\ v) u).[t] + (waiting_curve k (U :\ u) v).[t]))|
  <= p k u v * (8 / 7 * s ^+ 2).
Proof.
move=> uU vU range; have := tangent_error range (fun i => ratio_coef_le (@waiting_coef_le i) uU vU).
by rewrite recentreE ratio_coef // !coef0_recentre divr1.
Qed.
End Coefficients.

Definition stepwise U u v j := (ratio_curve (j %/ K) U u v).[clock K (j %% K)].

Let clock_rounds k : clock K (k * K) = k%:R / K%:R :> R.
Proof. by rewrite /clock /tick !natrM; field. Qed.

Let clock_range i : (i <= K)%N -> 0 <= (clock K i : R) <= K%:R^-1.
Proof. by move=> iK; rewrite -(clock_round K_gt0) clock_ge0 clock_le. Qed.

Lemma stepwise_rounds U u v k : stepwise U u v (k * K) = reached x K p k U u v.
Proof. by rewrite /stepwise mulnK // modnMl /clock mul0r ratio_curve_start. Qed.

Lemma stepwiseE U u v k i : (i <= K)%N -> stepwise U u v (k * K + i) = (ratio_curve k U u v).[clock K i].
Proof.
rewrite leq_eqVlt => /predU1P[->|iK];
  first by rewrite -mulSnr stepwise_rounds (clock_round K_gt0) ratio_curve_end.
by rewrite /stepwise divnMDl // modnMDl divn_small // modn_small // addn0.
Qed.

Lemma room_rounds U u v k : room x K stepwise U u v (k * K) = opening x (k%:R / K%:R) (reached x K p k) U u v.
Proof.
by rewrite /room /unmatched clock_rounds; congr (_ - _ + (_ - _)); apply: eq_bigr => w _;
  rewrite stepwise_rounds.
Qed.

Lemma stepwise_evolves : evolves x K p stepwise.
Proof.
move=> U u v uU v_in uv; split=> [|k i n kK inside /=]; first exact: (stepwise_rounds U u v 0).
have iK : (i <= K)%N by apply: leq_trans (leq_addr _ _) inside.
have /andP[n0 nH] := clock_range (leq_trans (leq_addl _ _) inside).
have unmatchedE W w : unmatched x K stepwise W w (k * K + i) = (waiting_curve k W w).[clock K i].
  by rewrite waiting_curveE /unmatched clockD clock_rounds; under eq_bigr do rewrite stepwiseE //.
rewrite -addnA /room !unmatchedE !stepwiseE // clockD; apply: ratio_tangent => //; first exact: clock_range.
  by rewrite !inE eq_sym uv.
by rewrite n0 (le_trans nH) // lef_pinv ?posrE ?ltr0n ?ler_nat.
Qed.

End Taylor.
