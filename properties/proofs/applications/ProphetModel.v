(* Theorem 6: prophet matching with random vertex arrival. Read MarketModel.v *)
(* first. An edge's outcome is its value, and looking at it costs nothing.    *)
(*                                                                            *)
(*      prophet ends laws == the market in which edge e has the law laws e    *)
(*  picks_heaviest G best == best w is a heaviest matching in every world w   *)
(*      marginal G best e == the probability that e is in that matching       *)
(*        resample G best == the sampler                                      *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Rcrs Require Import Model SchemeModel MarketModel.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Prophet.
Context {R : realFieldType} {V E : finType}.

Definition prophet (ends : E -> V * V) (laws : E -> law R R) :=
  Market ends laws (fun _ t => t) (fun=> 0) 0.

Variables (G : market R V E R) (best : (E -> R) -> seq E).

Definition picks_heaviest :=
  forall w, matching G (best w) /\ \sum_(e <- best w) w e = heaviest G w.

Definition marginal e := Pr (world G) (fun w => e \in best w).

(* The arriving vertex keeps the real values of its batch, draws all other    *)
(* values afresh, and picks its edge in the heaviest matching.                *)
Definition resample : sampler R V E R := fun w v batch _ =>
  draw seen <- redraw G batch w; surely (ohead (filter (touches G v) (best seen)), [::]).

Definition prophet_competitive c s :=
  (forall w, always (algorithm G resample s w) (fun run => matching G (taken run))) /\
  c * offline_optimum G <= performance G resample s.
End Prophet.

(* The claims. *)

Definition theorem6_claim :=
  forall R (V E : finType) (ends : E -> V * V) (laws : E -> law R R),
  let G := prophet ends laws in well_formed G ->
  (exists best, picks_heaviest G best) /\
  forall best, picks_heaviest G best ->
    let x := on_pairs G (marginal G best) in
    instance x /\ forall s c, guarantees x c s -> prophet_competitive G best c s.

Definition prophet_constant_claim :=
  forall R (V E : finType) (ends : E -> V * V) (laws : E -> law R R),
  let G := prophet ends laws in well_formed G ->
  exists best s, proper s /\ prophet_competitive G best (35 / 64) s.
