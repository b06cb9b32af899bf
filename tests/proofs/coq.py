"""Runs a short Coq script against the compiled proofs. CMakeLists.txt sets the environment."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "properties" / "proofs"


class Rejected(Exception):
    """Coq did not accept the script."""


def run(script):
    """What Coq prints for the script."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Script.v").write_text(script, encoding="utf-8")
        command = [os.environ["RCRS_COQC"], "-q", "-w", "none", "-Q", os.environ["RCRS_COMPILED_PROOFS"], "Rcrs"]
        result = subprocess.run([*command, "Script.v"], cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise Rejected(result.stderr)
    return result.stdout


def evaluate(modules, terms):
    """The value of each term, as Coq prints it."""
    preamble = ["From Coq Require Import QArith.", f"From Rcrs Require Import {modules}.", "Open Scope Z_scope."]
    return run("\n".join(preamble + [f"Eval vm_compute in {term}." for term in terms])).split("=")[1:]


def fractions(value):
    """The (numerator, denominator) pairs in a printed value."""
    return [(int(p), int(q)) for p, q in re.findall(r"\((\d+),\s+(\d+)\)", value)]


def listed(items):
    return "(" + "".join(f"{item} :: " for item in items) + "nil)%list"
