(* Coq's binary rationals Qc as an ordered field, so that every theorem       *)
(* applies to them. MathComp's own rat counts in unary, far too slowly for    *)
(* the fractions that the process yields.                                     *)
(*                                                                            *)
(*   rationals == Qc, as a realFieldType                                      *)
From Coq Require Import QArith Qcanon Qcabs.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.

Fact Qc_eqP (a b : Qc) : reflect (a = b) (Qeq_bool a b).
Proof.
apply: (iffP idP) => [/Qeq_bool_iff/Qc_is_canon|->] //.
exact: Qeq_bool_refl.
Qed.
Canonical Qc_eqType := EqType Qc (EqMixin Qc_eqP).

Definition fraction (a : Qc) : Z * Z := (Qnum a, Zpos (Qden a)).
Fact fractionK : cancel fraction (fun p => Q2Qc (p.1 # Z.to_pos p.2)).
Proof. by move=> [[n d] reduced]; apply: Qc_decomp. Qed.
Canonical Qc_choiceType := ChoiceType Qc (CanChoiceMixin fractionK).

Fact Qc_addN : left_inverse 0%Qc Qcopp Qcplus.
Proof. by move=> a; rewrite Qcplus_comm Qcplus_opp_r. Qed.
Canonical Qc_zmodType :=
  ZmodType Qc (ZmodMixin Qcplus_assoc Qcplus_comm Qcplus_0_l Qc_addN).
Canonical Qc_ringType := RingType Qc
  (ComRingMixin Qcmult_assoc Qcmult_comm Qcmult_1_l Qcmult_plus_distr_l isT).
Canonical Qc_comRingType := ComRingType Qc Qcmult_comm.

Fact Qc_mulV (a : Qc) : a != 0%R -> (Qcinv a * a = 1)%R.
Proof. by move/eqP; apply: Qcmult_inv_l. Qed.
Fact Qc_inv0 : Qcinv 0%R = 0%R. Proof. exact/eqP. Qed.
Canonical Qc_unitRingType := UnitRingType Qc (FieldUnitMixin Qc_mulV Qc_inv0).
Canonical Qc_comUnitRingType := [comUnitRingType of Qc].
Fact Qc_field : GRing.Field.mixin_of Qc_unitRingType. Proof. by []. Qed.
Canonical Qc_idomainType := IdomainType Qc (FieldIdomainMixin Qc_field).
Canonical Qc_fieldType := FieldType Qc Qc_field.

Definition Qc_le (a b : Qc) := Qle_bool a b.
Definition Qc_lt (a b : Qc) := (b != a) && Qc_le a b.
Lemma Qc_leP a b : reflect (a <= b)%Qc (Qc_le a b).
Proof. by apply: (iffP idP) => /Qle_bool_iff. Qed.

Fact Qc_le_add a b : Qc_le 0%R a -> Qc_le 0%R b -> Qc_le 0%R (a + b)%R.
Proof.
by move=> /Qc_leP a0 /Qc_leP b0; apply/Qc_leP/(Qcplus_le_compat _ _ _ _ a0 b0).
Qed.
Fact Qc_le_mul a b : Qc_le 0%R a -> Qc_le 0%R b -> Qc_le 0%R (a * b)%R.
Proof.
move=> /Qc_leP a0 /Qc_leP b0; apply/Qc_leP.
by have := Qcmult_le_compat_r _ _ _ a0 b0; rewrite Qcmult_0_l.
Qed.
Fact Qc_le_anti a : Qc_le 0%R a -> Qc_le a 0%R -> a = 0%R.
Proof. by move=> /Qc_leP ? /Qc_leP ?; apply: Qcle_antisym. Qed.
Fact Qc_sub_ge0 a b : Qc_le 0%R (b - a)%R = Qc_le a b.
Proof. by apply/Qc_leP/Qc_leP => [/(Qcle_minus_iff a b)|/Qcle_minus_iff]. Qed.
Fact Qc_le_total a : Qc_le 0%R a || Qc_le a 0%R.
Proof. by case: (Qclt_le_dec 0 a) => [/Qclt_le_weak|] /Qc_leP->; rewrite ?orbT. Qed.
Fact Qc_abs_ge0 a : Qc_le 0%R a -> Qcabs a = a.
Proof. by move/Qc_leP/Qcabs_pos. Qed.

Definition Qc_order : realLeMixin Qc_idomainType :=
  @RealLeMixin _ Qc_le Qc_lt Qcabs Qc_le_add Qc_le_mul Qc_le_anti Qc_sub_ge0
               Qc_le_total Qcabs_opp Qc_abs_ge0 (fun _ _ => erefl).
Canonical Qc_porderType := POrderType ring_display Qc Qc_order.
Canonical Qc_latticeType := LatticeType Qc Qc_order.
Canonical Qc_distrLatticeType := DistrLatticeType Qc Qc_order.
Canonical Qc_orderType := OrderType Qc (Num.RealLeMixin.le_total Qc_order).
Canonical Qc_numDomainType := NumDomainType Qc Qc_order.
Canonical Qc_normedZmodType := NormedZmodType Qc Qc Qc_order.
Canonical Qc_numFieldType := [numFieldType of Qc].
Canonical Qc_realDomainType := [realDomainType of Qc].
Canonical rationals := [realFieldType of Qc].
