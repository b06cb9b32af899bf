(* A checker for polynomial inequalities on the unit cube. A polynomial is    *)
(* not negative there if none of its Bernstein coefficients is.               *)
(*                                                                            *)
(*         term == the syntax of a polynomial with rational coefficients      *)
(*    eval ts e == the value of the term e at the point ts                    *)
(*       poly n == integer polynomials in n variables, as nested lists of     *)
(*                 coefficients from the constant upwards                     *)
(*  certify n e == e has n variables and no negative Bernstein coefficient    *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify ring.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Inductive term :=
  | Var of nat | Const of nat | Over of term & nat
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

Fixpoint denominator e : Z :=
  match e with
  | Var _ | Const _ => 1
  | Over a d => denominator a * d%:R
  | Plus a b | Minus a b | Times a b => denominator a * denominator b
  end.

Fixpoint numerator n e : poly n :=
  let scaled c a := mul (constant n c) (numerator n a) in
  match e with
  | Var i => variable n i
  | Const c => constant n c%:R
  | Over a _ => numerator n a
  | Plus a b => add (scaled (denominator b) a) (scaled (denominator a) b)
  | Minus a b => add (scaled (denominator b) a) (scaled (- denominator a) b)
  | Times a b => mul (numerator n a) (numerator n b)
  end.

(* If p has degree d, the coefficients of (1 + s)^d p(1 / (1 + s)) are its    *)
(* Bernstein coefficients, each times a binomial coefficient.                 *)
Definition substitute k (done p : poly k.+1) : poly k.+1 :=
  foldl (fun q c => @add k.+1 [:: c] (@add k.+1 q (constant k 0 :: q))) done p.

Fixpoint nonnegative n : poly n -> bool :=
  if n is k.+1
  then fun p => all (@nonnegative k) (head (constant k 0) p :: @substitute k [::] p)
  else fun c => 0 <= c.

Definition certify n e := (0 < denominator e) && nonnegative (numerator n e).

Section Soundness.
Context {R : realFieldType}.
Implicit Types ts : seq R.

Fixpoint eval ts e : R :=
  match e with
  | Var i => ts`_i
  | Const c => c%:R
  | Over a d => eval ts a / d%:R
  | Plus a b => eval ts a + eval ts b
  | Minus a b => eval ts a - eval ts b
  | Times a b => eval ts a * eval ts b
  end.

Let of_Z : {rmorphism Z -> R} := [rmorphism of intr \o int_of_Z].

Let of_Z_ge0 c : 0 <= c -> 0 <= of_Z c.
Proof. by move=> c0; rewrite ler0z; lia. Qed.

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

Lemma value_numerator ts e : of_Z (denominator e) != 0 ->
  eval ts e = value ts (numerator (size ts) e) / of_Z (denominator e).
Proof.
elim: e => [i|c|a IHa d|a IHa b IHb|a IHa b IHb|a IHa b IHb];
  cbn [eval numerator denominator].
- by rewrite value_variable rmorph1 divr1.
- by rewrite value_constant rmorph1 rmorph_nat divr1.
- by rewrite rmorphM mulf_eq0 rmorph_nat invfM mulrA => /norP[/IHa->].
all: rewrite rmorphM mulf_eq0 => /norP[a0 b0].
all: rewrite IHa // IHb // ?value_add !value_mul ?value_constant ?rmorphN.
all: by move: (of_Z _) (of_Z _) a0 b0 => da db a0 b0; field; rewrite a0 b0.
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

Lemma value_ge0 ts (p : poly (size ts)) :
  all (fun t => 0 <= t <= 1) ts -> nonnegative p -> 0 <= value ts p.
Proof.
elim: ts p => [p _ /of_Z_ge0 //|t ts IH p /andP[/andP[t0 t1] cube] /andP[at0 coeffs]].
move: t0; rewrite le0r => /predU1P[->|t0].
  by case: p at0 {coeffs} => //= c p /(IH _ cube); rewrite mul0r addr0.
rewrite -(pmulr_rge0 _ t0) -[_ * _]add0r -(@value_substitute _ _ _ [::]) ?gt_eqF //.
apply: mulr_ge0; first by rewrite exprn_ge0 ?ltW.
elim: (substitute _ _) coeffs => //= c q IHq /andP[/(IH _ cube) c0 /IHq q0].
by rewrite addr_ge0 ?mulr_ge0 // subr_ge0 invf_ge1.
Qed.

Lemma certified_ge0 ts e :
  certify (size ts) e -> all (fun t => 0 <= t <= 1) ts -> 0 <= eval ts e.
Proof.
move=> /andP[d0 coeffs] cube; have pos : 0 < of_Z (denominator e) by rewrite ltr0z; lia.
by rewrite value_numerator ?gt_eqF // divr_ge0 ?value_ge0 ?ltW.
Qed.

End Soundness.
