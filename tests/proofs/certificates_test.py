"""The polynomial inequalities behind the optimal constant are really checked: Coq refuses a spoiled coefficient."""

import re
import unittest

import coq

DEFINITIONS = ["paced/ProfileModel.v", "profile/Curves.v"]
INEQUALITIES = "profile/CurveBounds.v"

# These lemmas map a domain onto the unit cube, and the inequalities need them.
CHANGES_OF_VARIABLES = {"as_share", "step_cube", "edge_cube"}

# Each row has an inequality, a coefficient, and what takes its place.
SPOILED = [
    ("own_covers_other", "632 / 1000", "532 / 1000"),
    ("own_covers_other", "518 / 1000", "418 / 1000"),
    ("own_ge0", "109 / 100", "119 / 100"),
    ("taylor7_step", "2 / 45", "3 / 45"),
]


def script_for(inequality):
    """One script with the project's own definitions and its proof of the inequality, without the other proofs."""
    def read(path):
        return (coq.SOURCES / path).read_text(encoding="utf-8")

    def if_needed(lemma):
        return lemma[0] if lemma[1] in CHANGES_OF_VARIABLES | {inequality} else ""

    def without_pasted_modules(sentence):
        return re.sub(r" (ProfileModel|Curves)\b", "", sentence[0])

    proof = re.sub(r"^Lemma (\w+).*?Qed\.", if_needed, read(INEQUALITIES), flags=re.MULTILINE | re.DOTALL)
    script = "".join(map(read, DEFINITIONS)) + proof + f"Check @{inequality}.\n"
    return re.sub(r"From Rcrs Require Import[^.]*", without_pasted_modules, script)


class TheCertificates(unittest.TestCase):
    def test_accepts_the_coefficients_as_they_stand(self):
        for inequality in sorted({row[0] for row in SPOILED}):
            with self.subTest(inequality):
                self.assertIn(inequality, coq.run(script_for(inequality)))

    def test_refuses_a_spoiled_coefficient(self):
        for inequality, coefficient, spoiled in SPOILED:
            with self.subTest(inequality, coefficient=coefficient):
                script = script_for(inequality)
                self.assertEqual(script.count(coefficient), 1)
                with self.assertRaisesRegex(coq.Rejected, r'(?s)has type\s+"true = true".*certify_cut'):
                    coq.run(script.replace(coefficient, spoiled))

    def test_cuts_prove_more_but_nothing_false(self):
        square = "Power (Var 0 - #2 / 7) 2"
        barely_true, barely_false = f"({square} + #1 / 1000 / 1000)", f"({square} - #1 / 1000 / 1000)"
        checks = [f"certify 1 {barely_true}", f"certify_cut 12 1 {barely_true}", f"certify_cut 12 1 {barely_false}"]
        verdicts = coq.evaluate("Bernstein", checks)
        self.assertEqual([verdict.split()[0] for verdict in verdicts], ["false", "true", "false"])
