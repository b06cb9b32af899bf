(* A checker for polynomial inequalities on the unit cube. A polynomial is not negative there if none of   *)
(* its Bernstein coefficients is. Where one is negative, the checker cuts the range of a variable in two   *)
(* and tries both parts.                                                                                   *)
(*                                                                                                         *)
(*              curve c t == the value at t of the polynomial whose coefficients are the fractions c       *)
(*                   term == the syntax of a polynomial with rational coefficients                         *)
(*              eval ts e == the value of the term e at the point ts                                       *)
(*                 poly n == integer polynomials in n variables, as nested lists of coefficients from the  *)
(*                           constant upwards                                                              *)
(*             normal n e == the term e as a poly n and a denominator                                      *)
(*  certify_cut depth n e == e has n variables and passes the check, with at most depth nested cuts        *)
(*            certify n e == e has n variables and no negative Bernstein coefficient                       *)
(*           bernstein ts == the tactic that proves an inequality between polynomials in the variables ts, *)
(*                           and leaves the goal that ts lies in the unit cube                             *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify ring.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Inductive term :=
  | Var of nat | Const of nat | Over of term & nat | Power of term & nat | Curve of seq (Z * Z) & term
  | Plus of term & term | Minus of term & term | Times of term & term.

Declare Scope term_scope.
Delimit Scope term_scope with term.
Bind Scope term_scope with term.
Notation "# n" := (Const n%nat) (at level 2, format "# n") : term_scope.
Notation "a / n" := (Over a n%nat) : term_scope.
Infix "+" := Plus : term_scope.
Infix "-" := Minus : term_scope.
Infix "*" := Times : term_scope.

Fixpoint poly n : Type := if n is k.+1 then seq (poly k) else Z.

Fixpoint constant n (c : Z) : poly n := if n is k.+1 then [:: constant k c] else c.

Fixpoint variable n i : poly n :=
  if n is k.+1 then
    if i is j.+1 then [:: variable k j] else [:: constant k 0; constant k 1]
  else 0.

Definition zip_with A (op : A -> A -> A) := fix zip p q :=
  match p, q with
  | a :: p', b :: q' => op a b :: zip p' q'
  | [::], _ => q
  | _, _ => p
  end.

Fixpoint add n : poly n -> poly n -> poly n :=
  if n is k.+1 then zip_with (@add k) else +%R.

Fixpoint mul n : poly n -> poly n -> poly n :=
  if n is k.+1 then fun p q =>
    foldr (fun a rest => @add k.+1 (map (@mul k a) q) (constant k 0 :: rest)) [::] p
  else *%R.

Section Fractions.
Variable n : nat.
Implicit Types f g : poly n * Z.

Definition ratio (c d : Z) := (constant n c, d).
Definition times f g := (mul f.1 g.1, f.2 * g.2).

(* The least common denominator keeps the integers short. *)
Definition plus f g :=
  let: (_, (a, b)) := Z.ggcd f.2 g.2 in (add (mul (constant n b) f.1) (mul (constant n a) g.1), f.2 * b).

Fixpoint normal e : poly n * Z :=
  match e with
  | Var i => (variable n i, 1)
  | Const c => ratio (Z.of_nat c) 1
  | Over a d => times (ratio 1 (Z.of_nat d)) (normal a)
  | Power a k => iter k (times (normal a)) (ratio 1 1)
  | Curve c a => let f := normal a in foldr (fun q rest => plus (ratio q.1 q.2) (times f rest)) (ratio 0 1) c
  | Plus a b => plus (normal a) (normal b)
  | Minus a b => plus (normal a) (times (ratio (-1)%R 1) (normal b))
  | Times a b => times (normal a) (normal b)
  end.
End Fractions.

(* If p has degree d, the coefficients of (1 + s)^d p(1 / (1 + s)) are its Bernstein coefficients, each    *)
(* times a binomial coefficient.                                                                           *)
Definition substitute k (done p : poly k.+1) : poly k.+1 :=
  foldl (fun q c => @add k.+1 [:: c] (@add k.+1 q (constant k 0 :: q))) done p.

(* The evaluator computes both arguments of &&. These tests stop at the first failure. *)
Definition each A (ok : pred A) := fix each s :=
  if s is a :: rest then if ok a then each rest else false else true.

(* The substitution maps (0, 1] onto s >= 0. The cut is at s = 1, and rev maps s >= 1 back into (0, 1]. *)
Fixpoint on_interval k (ok : pred (poly k)) depth (p : seq (poly k)) :=
  if ~~ ok (head (constant k 0) p) then false else
  let q := @substitute k [::] p in
  if each ok q then true else if depth is d.+1 then each (on_interval ok d) [:: q; rev q] else false.

Fixpoint nonnegative depth n : pred (poly n) :=
  if n is k.+1 then on_interval (@nonnegative depth k) depth else fun c => 0 <= c.

Definition certify_cut depth n e := let f := normal n e in (0 < f.2) && nonnegative depth f.1.
Definition certify := certify_cut 0.

Section Soundness.
Context {R : realFieldType}.
Implicit Types ts : seq R.

Let of_Z : {rmorphism Z -> R} := [rmorphism of intr \o int_of_Z].

Let of_Z_ge0 c : 0 <= c -> 0 <= of_Z c.
Proof. by move=> c0; rewrite ler0z; lia. Qed.

Let of_Z_nat c : of_Z (Z.of_nat c) = c%:R.
Proof. by rewrite -(rmorph_nat of_Z); congr (of_Z _); lia. Qed.

(* The definition is sealed, because unfolding it would write large integers in unary. *)
Fact sealed_curve :
  {f | forall c (t : R), f c t = foldr (fun q rest => of_Z q.1 / of_Z q.2 + t * rest) 0 c}.
Proof. by eexists. Qed.
Definition curve := sval sealed_curve.

Fixpoint eval ts e : R :=
  match e with
  | Var i => ts`_i
  | Const c => c%:R
  | Over a d => eval ts a / d%:R
  | Power a k => eval ts a ^+ k
  | Curve c a => curve c (eval ts a)
  | Plus a b => eval ts a + eval ts b
  | Minus a b => eval ts a - eval ts b
  | Times a b => eval ts a * eval ts b
  end.

Fixpoint value n ts : poly n -> R :=
  if n is k.+1
  then foldr (fun c rest => @value k (behead ts) c + head 0 ts * rest) 0
  else of_Z.

Let value_cons k t ts c p :
  @value k.+1 (t :: ts) (c :: p) = value ts c + t * @value k.+1 (t :: ts) p.
Proof. by []. Qed.

Lemma value_constant n ts c : value ts (constant n c) = of_Z c.
Proof. by elim: n ts => //= n IH ts; rewrite IH mulr0 addr0. Qed.

Lemma value_variable ts i : value ts (variable (size ts) i) = ts`_i.
Proof.
elim: ts i => [|t ts IH] i; first by rewrite nth_nil; apply: rmorph0.
case: i => [|i] /=; rewrite mulr0 addr0 ?IH //.
by rewrite !value_constant rmorph0 rmorph1 add0r mulr1.
Qed.

Lemma value_add n ts (p q : poly n) : value ts (add p q) = value ts p + value ts q.
Proof.
elim: n ts p q => [|n IH] ts; first exact: rmorphD.
elim=> [|a p IHp] [|b q] /=; rewrite ?addr0 ?add0r //.
by rewrite IH [foldr _ _ _]IHp mulrDr addrACA.
Qed.

Lemma value_mul n ts (p q : poly n) : value ts (mul p q) = value ts p * value ts q.
Proof.
elim: n ts p q => [|n IH] ts p q; first exact: rmorphM.
elim: p => [|a p IHp]; first by rewrite mul0r.
rewrite [LHS](@value_add n.+1) [RHS]mulrDl -/value; congr (_ + _).
  by elim: (q) => /= [|b r ->]; rewrite ?mulr0 // IH mulrDr mulrCA.
by rewrite -mulrA -[X in _ = _ * X]IHp /= value_constant rmorph0 add0r.
Qed.

Definition denotes ts (f : poly (size ts) * Z) r := of_Z f.2 != 0 -> r = value ts f.1 / of_Z f.2.
Arguments denotes : clear implicits.

Lemma denotes_ratio ts c d r : r = of_Z c / of_Z d -> denotes ts (ratio _ c d) r.
Proof. by move=> -> _; rewrite value_constant. Qed.

Lemma denotes_times ts f g r s : denotes ts f r -> denotes ts g s -> denotes ts (times f g) (r * s).
Proof.
move=> fr gs; rewrite /denotes [_.2]/= rmorphM mulf_eq0 => /norP[/fr-> /gs->].
by rewrite value_mul mulf_div.
Qed.

Lemma denotes_plus ts f g r s : denotes ts f r -> denotes ts g s -> denotes ts (plus f g) (r + s).
Proof.
rewrite /denotes /plus; have := Z.ggcd_correct_divisors f.2 g.2.
case: Z.ggcd => d [a b].
move=> [-> ->]; cbn [fst snd]; rewrite value_add !value_mul !value_constant !(rmorphM of_Z).
move: (of_Z d) (of_Z a) (of_Z b) => {}d {}a {}b; rewrite !mulf_eq0 !negb_or.
move=> fr gs /andP[/andP[d0 a0] b0]; rewrite fr ?gs ?d0 //.
by move: (value ts f.1) (value ts g.1) => p q; field; rewrite d0 a0 b0.
Qed.

Lemma denotes_normal ts e : denotes ts (normal _ e) (eval ts e).
Proof.
elim: e => [i|c|a IHa d|a IHa k|c a IHa|a IHa b IHb|a IHa b IHb|a IHa b IHb]; cbn [eval normal].
- by move=> _; rewrite value_variable rmorph1 divr1.
- by apply: denotes_ratio; rewrite of_Z_nat rmorph1 divr1.
- by rewrite mulrC; apply: denotes_times IHa; apply: denotes_ratio; rewrite of_Z_nat rmorph1 mul1r.
- elim: k => [|k IH]; last by rewrite exprS; apply: denotes_times.
  by apply: denotes_ratio; rewrite rmorph1 divr1.
- rewrite /curve (svalP sealed_curve); elim: c => [|q c IH]; cbn [foldr].
    by apply: denotes_ratio; rewrite rmorph0 mul0r.
  by apply: denotes_plus; [apply: denotes_ratio | apply: denotes_times].
- exact: denotes_plus.
- apply: denotes_plus IHa _; rewrite -[X in denotes _ _ X]mulN1r; apply: denotes_times IHb.
  by apply: denotes_ratio; rewrite rmorphN rmorph1 divr1.
exact: denotes_times.
Qed.

Lemma value_substitute k t ts (done p : poly k.+1) : t != 0 ->
  t ^+ size p * value (t^-1 - 1 :: ts) (substitute done p) =
  value (t^-1 - 1 :: ts) done + t * value (t :: ts) p.
Proof.
move=> t0; elim: p done => [|c p IH] done; first by rewrite mul1r mulr0 addr0.
rewrite exprS -mulrA [_ ^+ _ * _]IH 2!value_add !value_cons value_constant rmorph0.
rewrite mulr0 addr0 add0r.
by move: (value _ c) (value _ done) (@value k.+1 _ p) => a b d; field.
Qed.

Lemma value_rev k t ts (done p : seq (poly k)) : t != 0 ->
  t ^+ size p * @value k.+1 (t^-1 :: ts) (catrev p done) =
  @value k.+1 (t^-1 :: ts) done + t * @value k.+1 (t :: ts) p.
Proof.
move=> t0; elim: p done => [|c p IH] done; first by rewrite mul1r mulr0 addr0.
rewrite exprS -mulrA [_ ^+ _ * _]IH !value_cons.
by move: (value _ c) (@value k.+1 _ done) (@value k.+1 _ p) => a b d; field.
Qed.

Lemma eachE A (ok : pred A) s : each ok s = all ok s.
Proof. by elim: s => //= a s ->. Qed.

Lemma on_interval_ge0 k ts (ok : pred (poly k)) depth p t : (forall c, ok c -> 0 <= value ts c) ->
  on_interval ok depth p -> 0 <= t <= 1 -> 0 <= @value k.+1 (t :: ts) p.
Proof.
move=> sound; have reduce (q : seq (poly k)) s : ok (head (constant k 0) q) ->
    (forall r, 0 <= r -> 0 <= value (r :: ts) (@substitute k [::] q)) ->
    0 <= s <= 1 -> 0 <= @value k.+1 (s :: ts) q.
  move=> at0 beyond /andP[]; rewrite le0r => /predU1P[-> _|s0 s1].
    by case: q at0 {beyond} => //= c q /sound; rewrite mul0r addr0.
  rewrite -(pmulr_rge0 _ s0) -[_ * _]add0r -(@value_substitute _ _ _ [::]) ?gt_eqF //.
  by rewrite mulr_ge0 ?beyond ?exprn_ge0 ?(ltW s0) // subr_ge0 invf_ge1.
have uncut (q : seq (poly k)) r : each ok q -> 0 <= r -> 0 <= @value k.+1 (r :: ts) q.
  rewrite eachE => coeffs r0; elim: q coeffs => //= c rest IH /andP[/sound c0 /IH rest0].
  by rewrite addr_ge0 ?mulr_ge0.
elim: depth p t => [|d IH] p t; cbn [on_interval]; case: ifPn => // /negPn at0.
  by case: ifP => // whole _; apply: reduce => // r; apply: uncut.
case: ifP => [whole _|_]; first by apply: reduce => // r; apply: uncut.
rewrite eachE => /and3P[near far _]; apply: reduce => // r r0.
have [r1|r1] := leP r 1; first by apply: IH; rewrite ?r0.
have {}r0 : 0 < r := lt_trans ltr01 r1.
rewrite -(pmulr_rge0 _ r0) -[_ * _]add0r -(@value_rev _ _ _ [::]) ?gt_eqF //.
by rewrite mulr_ge0 ?exprn_ge0 ?(IH _ _ far) ?invr_ge0 ?invf_le1 ?(ltW r0) ?(ltW r1).
Qed.

Lemma value_ge0 depth ts (p : poly (size ts)) :
  all (fun t => 0 <= t <= 1) ts -> nonnegative depth p -> 0 <= value ts p.
Proof.
elim: ts p => [p _ /of_Z_ge0 //|t ts IH p /andP[t01 cube] checked].
by apply: on_interval_ge0 checked t01 => c; apply: IH.
Qed.

Lemma certified_ge0 depth ts e :
  certify_cut depth (size ts) e -> all (fun t => 0 <= t <= 1) ts -> 0 <= eval ts e.
Proof.
move=> /andP[d0 coeffs] cube; have pos : 0 < of_Z (normal (size ts) e).2 by rewrite ltr0z; lia.
by rewrite (@denotes_normal ts e) ?gt_eqF // divr_ge0 ?(value_ge0 cube coeffs) ?ltW.
Qed.

Lemma certified_le depth n a b : certify_cut depth n (b - a) ->
  forall ts, size ts = n -> all (fun t => 0 <= t <= 1) ts -> eval ts a <= eval ts b.
Proof. by move=> checked ts E; rewrite -subr_ge0; apply: (@certified_ge0 depth ts (b - a)); rewrite E. Qed.

End Soundness.

Ltac position t ts :=
  lazymatch ts with t :: _ => constr:(0%N) | _ :: ?rest => let i := position t rest in constr:(i.+1) end.

(* The term whose value at ts is r. Any definition in r is unfolded. *)
Ltac term_of ts r :=
  let both node a b := let a := term_of ts a in let b := term_of ts b in constr:(node a b) in
  lazymatch r with
  | 0 => constr:(Const 0)
  | 1 => constr:(Const 1)
  | ?c%:R => constr:(Const c)
  | ?a / ?d%:R => let a := term_of ts a in constr:(Over a d)
  | ?a ^+ ?k => let a := term_of ts a in constr:(Power a k)
  | curve ?c ?a => let a := term_of ts a in constr:(Curve c a)
  | ?a - ?b => both Minus a b
  | ?a + ?b => both Plus a b
  | ?a * ?b => both Times a b
  | _ => lazymatch ts with
         | context [r :: _] => let i := position r ts in constr:(Var i)
         | _ => let r := eval red in r in let r := eval cbv zeta in r in term_of ts r
         end
  end.

(* The check is left to the kernel, at Qed, so that it runs once and not twice. *)
Ltac bernstein ts :=
  lazymatch goal with |- is_true (?l <= ?r) =>
    let a := term_of ts l in let b := term_of ts r in let n := eval compute in (size ts) in
    refine (@certified_le _ 12 n a b _ ts erefl _); [vm_cast_no_check (erefl true) | ]
  end.
