(* The first half of Lemma 2: the padded instance is 1-regular.               *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model Process.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Padding.
Context {R : realFieldType} {V : finType} {x : V -> V -> R} (x_ok : instance x).

Let card_gt0 (u : V) : (0 < #|V|)%N.
Proof. by apply/card_gt0P; exists u. Qed.

Let card_neq0 (u : V) : #|V|%:R != 0 :> R.
Proof. by rewrite pnatr_eq0 -lt0n card_gt0. Qed.

Lemma to_dummy_ge0 u : 0 <= to_dummy x u.
Proof. by rewrite divr_ge0 ?ler0n // subr_ge0 degree_le1. Qed.

Lemma among_dummies_ge0 (d : V) : 0 <= among_dummies x.
Proof.
rewrite divr_ge0 // subr_ge0 ?ler1n ?card_gt0 //.
rewrite -mulr_suml ler_pdivr_mulr ?ltr0n ?card_gt0 // mul1r -sumr_const.
apply: ler_sum => u _; rewrite ger_addl oppr_le0.
by apply: sumr_ge0 => v _; apply: x_ge0.
Qed.

Lemma degree_padded a : degree (padded x) a = 1.
Proof.
rewrite /degree big_sumType; case: a => [u|d] /=.
  by rewrite sumr_const -mulr_natr divfK ?card_neq0 // addrC subrK.
rewrite [X in _ + X](bigD1 d) //= eqxx add0r.
under [X in _ + X]eq_bigr => j jd do rewrite eq_sym (negPf jd).
rewrite sumr_const (cardC1 d) -subn1 -mulr_natr natrB ?card_gt0 //.
have [single|many] := eqVneq #|V| 1%N; last first.
  by rewrite divfK ?subr_eq0 ?pnatr_eq1 // addrC subrK.
(* A lone vertex has degree 0, so it fills the lone dummy by itself. *)
have only (F : V -> R) : \sum_u F u = F d.
  by apply: big_pred1 => u; apply/esym/eqP/fintype_le1P; rewrite single.
rewrite only /to_dummy /degree only (x_loop x_ok) single.
by rewrite subrr mulr0 addr0 subr0 divr1.
Qed.

Lemma padded_regular : regular (padded x).
Proof. by apply/forallP => a; rewrite degree_padded. Qed.

Lemma padded_instance : instance (padded x).
Proof.
split=> [[u|d] [v|e]|[u|d] [v|e]|[u|d]|a]; rewrite ?degree_padded //=.
- exact: x_sym.
- by rewrite eq_sym.
- exact: x_ge0.
- exact: to_dummy_ge0.
- exact: to_dummy_ge0.
- by case: ifP => // _; apply: among_dummies_ge0.
- exact: x_loop.
by rewrite eqxx.
Qed.

End Padding.
