"""Prints the statement of every claim, as Coq reads it, and what its proof assumes.

With --update it writes the same text into the manual's page. CMakeLists.txt has a target for each use.
"""

import argparse
import re

import coq

PAGE = coq.SOURCES.parents[1] / "docs" / "claims.md"
LISTING = re.compile(r"(?<=^```coq\n).*?(?=^```$)", re.DOTALL | re.MULTILINE)


def stated():
    """The name of each claim, with the module that states it."""
    return [(source.stem, claim) for source in sorted(coq.SOURCES.rglob("*.v"))
            for claim in re.findall(r"^Definition (\w+)_claim\b", source.read_text(encoding="utf-8"), re.MULTILINE)]


def proof_of(model, claim):
    """A term that Coq accepts only if the theorem has the very statement that the model gives."""
    return f"(Theorems.{claim} : {model}.{claim}_claim)"


def assumptions(preamble, theorems):
    """What Print Assumptions says of all the theorems. They go in one term, so the library is walked once."""
    uses = "".join(f"let _ := {theorem} in " for theorem in theorems)
    return coq.run(f"{preamble}\nDefinition audited := {uses}tt.\nPrint Assumptions audited.\n").strip()


def statements(claims):
    """The body of each claim's definition. Only the model files are loaded, so no proof can change its look."""
    models = " ".join(sorted(source.stem for source in coq.SOURCES.rglob("*Model.v")))
    script = ["From mathcomp Require Import all_ssreflect ssralg ssrnum.", f"From Rcrs Require Import {models}.",
              "Open Scope ring_scope.", "Unset Printing Implicit Defensive.", "Set Printing Width 110.",
              "Set Printing Depth 1000.", *(f"Print {claim}_claim." for _, claim in claims)]
    return re.findall(r"^\w+_claim = ?\n?(.*?)\n +: Prop$", coq.run("\n".join(script)), re.DOTALL | re.MULTILINE)


def report():
    claims = stated()
    entries = [f"Theorem {claim} : (* {model}.v *)\n" + "\n".join(f"  {line}" for line in body.splitlines()) + "."
               for (model, claim), body in zip(claims, statements(claims), strict=True)]
    assumed = assumptions("From Rcrs Require Theorems.", [proof_of(*claim) for claim in claims])
    return "\n\n".join([*entries, f"(* Print Assumptions, on all {len(claims)} theorems: {assumed} *)"]) + "\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the listing in docs/claims.md")
    if parser.parse_args().update:
        PAGE.write_text(LISTING.sub(lambda _: report(), PAGE.read_text(encoding="utf-8")), encoding="utf-8")
    else:
        print(report(), end="")


if __name__ == "__main__":
    main()
