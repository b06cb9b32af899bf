(* The best selectability on general graphs is (1 + e^-2) / 2. The claims speak of the schemes of          *)
(* SchemeModel.v, like Theorem 4, and need nothing from PacedModel.v. An ordered field need not contain e, *)
(* so two sequences pin the constant between them.                                                         *)
(*                                                                                                         *)
(*     from_below m == a fraction that rises to (1 + e^-2) / 2 as m grows from 2                           *)
(*     from_above m == one that falls to it                                                                *)
(*  below_optimum c == c is less than (1 + e^-2) / 2                                                       *)
(*  above_optimum c == c is greater                                                                        *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel ProphetModel SearchModel QueryCommitModel PriceModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Optimum.
Context {R : realFieldType}.

Definition from_below m : R := (1 + (1 - 2 / m%:R) ^+ m) / 2.
Definition from_above m : R := (1 + (1 + 2 / m%:R) ^- m) / 2.
Definition below_optimum c := exists2 m, (2 <= m)%N & c <= from_below m.
Definition above_optimum c := exists m, from_above m < c.
End Optimum.

(* The claims. *)

Definition optimal_constant_claim := forall (R : archiFieldType) (c : R),
  (below_optimum c -> forall (V : finType) (x : V -> V -> R), instance x -> exists s, guarantees x c s) /\
  (above_optimum c -> exists (V : finType) (x : V -> V -> R), instance x /\ forall s, ~ guarantees x c s).

(* The two sequences never cross, and they leave room for at most one number between them. *)
Definition optimum_pinned_claim := forall R : archiFieldType,
  (forall m n, (2 <= m)%N -> from_below m <= from_above n :> R) /\
  forall c c' : R, c < c' -> below_optimum c \/ above_optimum c'.

(* That number lies between 0.56766 and 0.56768, so both hypotheses can be met. *)
Definition optimum_figures_claim := forall R : realFieldType,
  below_optimum (567 / 1000 + 66 / 10 ^+ 5 : R) /\ above_optimum (567 / 1000 + 68 / 10 ^+ 5 : R).

Definition prophet_optimal_claim :=
  forall R (V E : finType) (ends : E -> V * V) (laws : E -> law R R) c,
  let G := prophet ends laws in well_formed G -> below_optimum c ->
  exists best s, proper s /\ prophet_competitive G best c s.

Definition query_commit_optimal_claim := for_query_commit (fun R V E G L =>
  forall c, 0 <= c -> below_optimum c ->
  exists orders s, proper s /\ commit_competitive G c (search G L orders) s).

Definition price_optimal_claim := for_price (fun R V E G tau =>
  forall c, 0 <= c -> below_optimum c ->
  exists orders s, proper s /\ price_competitive G c (search G (kappa_atoms G tau) orders) s).

(* One edge, worth 4 or 0 with equal chances, meets the hypotheses of each application. *)
Definition one_edge_markets_claim := forall R : realFieldType,
  let ends (_ : unit) := (true, false) in let laws (_ : unit) : law R R := [:: (1 / 2, 4); (1 / 2, 0)] in
  let priced := price_of_information ends laws (fun=> 1) in
  [/\ well_formed (prophet ends laws), well_formed (query_commit ends (fun=> 1 / 2 : R) (fun=> 4)),
      well_formed priced & thresholds priced (fun=> 2)].
