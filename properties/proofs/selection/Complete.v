(* Complete graphs are instances.                                             *)
(*                                                                            *)
(*   complete c == the complete graph in which every vertex has degree c      *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Complete.
Context {R : realFieldType} {V : finType}.
Hypothesis two_vertices : (1 < #|V|)%nat.

Definition complete (c : R) (u v : V) := if u == v then 0 else c / #|V|.-1%:R.

Let others_gt0 : 0 < #|V|.-1%:R :> R.
Proof. by rewrite ltr0n ltn_predRL. Qed.

Lemma complete_gt0 c u v : 0 < c -> u != v -> 0 < complete c u v.
Proof. by move=> c0 /negPf uv; rewrite /complete uv divr_gt0. Qed.

Lemma degree_complete c u : degree (complete c) u = c.
Proof.
rewrite /degree (bigD1 u) //= {1}/complete eqxx add0r.
under eq_bigr => v vu do rewrite /complete eq_sym (negPf vu).
by rewrite sumr_const (cardC1 u) -[LHS]mulr_natr divfK ?lt0r_neq0.
Qed.

Lemma complete_instance c : 0 < c -> c <= 1 -> instance (complete c).
Proof.
move=> c0 c1; split=> [u v|u v|u|u]; rewrite ?degree_complete /complete ?eqxx //.
  by rewrite eq_sym.
by case: ifP => // _; rewrite ltW ?divr_gt0.
Qed.

Lemma complete_regular c : regular (complete c) = (c == 1).
Proof.
have /card_gt0P[u _] := ltnW two_vertices.
by apply/forallP/idP => [/(_ u)|c1 v]; rewrite degree_complete.
Qed.

End Complete.
