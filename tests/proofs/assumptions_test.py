"""Every claim of a model file is proved, and no main theorem rests on an assumption."""

import re
import unittest

import coq
from claims import LISTING, PAGE, assumptions, proof_of, report, stated

CLOSED = "Closed under the global context"

# These claims must be found, so that the audit cannot pass by finding none.
HEADLINES = {"theorem1", "better_constant", "tight_constant", "theorem4", "theorem6", "theorem7", "theorem14",
             "optimal_constant", "paced_selectable", "prophet_optimal", "query_commit_optimal", "price_optimal",
             *(f"lemma{number}" for number in (2, 3, 5, 8, 9, 10, 12, 13, 15, 16, 17, 18))}

# The theorems that tie the model to the C++. The others are found from the claims in the model files.
BRIDGES = [
    "Subsets.free_rec",
    "Subsets.Pr_has_edge",
    "Markers.selects_sum",
    "CountedDummies.free_counted",
    "CountedDummies.selects_counted",
    "Evaluate.evaluateE",
    "EvaluatePaced.evaluate_pacedE",
    "EvaluateMarket.evaluate_prophetE",
    "EvaluateMarket.evaluate_query_commitE",
    "EvaluateMarket.evaluate_priceE",
]

ESCAPES = re.compile(r"\b(Admitted|admit|give_up|Abort|Axioms?|Parameters?|Conjectures?|bypass_check)\b")


class TheProofs(unittest.TestCase):
    def test_main_theorems_are_closed(self):
        self.assertLessEqual(HEADLINES, {claim for _, claim in stated()})
        theorems = [proof_of(*claim) for claim in stated()] + [f"@{name}" for name in BRIDGES]
        self.assertEqual(assumptions("From Rcrs Require Theorems CountedDummies EvaluatePaced.", theorems), CLOSED)

    def test_no_source_skips_a_proof(self):
        sources = sorted(coq.SOURCES.rglob("*.v"))
        self.assertTrue(sources)
        for source in sources:
            self.assertEqual(ESCAPES.findall(source.read_text(encoding="utf-8")), [], source.name)


class TheManual(unittest.TestCase):
    def test_shows_every_claim_as_coq_prints_it(self):
        self.maxDiff = None
        self.assertEqual(LISTING.findall(PAGE.read_text(encoding="utf-8")), [report()],
                         "the target update-claims rewrites the page")


class TheAudit(unittest.TestCase):
    def test_reports_an_assumption_behind_a_lemma(self):
        preamble = """
            Require Classical_Prop.
            Lemma honest : True. Proof. exact I. Qed.
            Lemma tainted : forall P, P \\/ ~ P. Proof. exact Classical_Prop.classic. Qed."""
        self.assertEqual(assumptions(preamble, ["honest"]), CLOSED)
        report = assumptions(preamble, ["honest", "tainted", "honest"])
        self.assertNotIn(CLOSED, report)
        self.assertIn("classic", report)

    def test_the_polynomial_checker_refuses_a_larger_constant(self):
        constants = ["#35 / 64", "#35 / 64 + #1 / 1000 / 1000"]
        checks = [f"certify 3 (both_ends_slack ({constant}))" for constant in constants]
        verdicts = coq.evaluate("Bernstein TightInequalities", checks)
        self.assertEqual([verdict.split()[0] for verdict in verdicts], ["true", "false"])

    def test_rejects_a_theorem_weaker_than_its_claim(self):
        preamble = """
            Module Model. Definition hard_claim := False. End Model.
            Module Theorems. Lemma hard : True. Proof. exact I. Qed. End Theorems."""
        with self.assertRaisesRegex(coq.Rejected, "expected to have type"):
            assumptions(preamble, [proof_of("Model", "hard")])
