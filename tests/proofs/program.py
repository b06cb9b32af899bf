"""Runs the C++ program on an instance given as text. CMakeLists.txt sets the environment."""

import json
import os
import subprocess

# Evaluate.v's name for a scheme, and the program's options for it.
SCHEMES = {"PruneGreedy": [], "NoPadding": ["--no-padding"], "Greedy": ["--scheme", "greedy"]}


def run(command, lines, *options):
    """The JSON report of the command on the instance with these lines."""
    result = subprocess.run([os.environ["RCRS_PROGRAM"], command, "-", "--format", "json", *options],
                            input="\n".join(lines) + "\n", stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(result.stdout)
