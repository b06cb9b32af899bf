"""Holds the program to a release's flags, JSON keys and stored files: commands.py check|record RCRS RECORD...

`record`, run with the released program, fills in what each command of RECORD prints. `check` runs the commands
again. Each must end with the same status and print every recorded key, with the same kind of value and the same
text, truth value or whole number. Together the commands must use every flag that a release's help listed.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
# Sentences may be reworded, and a later release may prove a better constant.
FREE_TEXT = re.compile(r"(^|\.)(version|detail|verdict|summary|cause|failure|proved_ratio|name|line)$")


def leaves(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from leaves(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for index, inner in enumerate(value[:3]):
            yield from leaves(inner, f"{path}[{index}]")
    elif isinstance(value, float) or (FREE_TEXT.search(path) and value is not None):
        yield path, "any text" if isinstance(value, str) else "any number"
    else:
        yield path, value


def outcome(command, program):
    with tempfile.TemporaryDirectory() as scratch:
        for folder in (HERE / "stored", HERE.parent / "cases"):
            shutil.copytree(folder, scratch, dirs_exist_ok=True)
        environment = {**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}"}
        run = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=scratch, env=environment, text=True,
                             stdin=subprocess.DEVNULL, capture_output=True, check=False)
    printed = [json.loads(line) if line.startswith("{") else line for line in run.stdout.splitlines()]
    return {"status": run.returncode, **dict(leaves(printed[:2] + printed[2:][-1:]))}


def listed_flags(command, program):
    text = subprocess.run([program, command, "--help"], text=True, capture_output=True, check=True).stdout
    return re.findall(r"^  (--[a-z-]+)", text, re.M)


def faults(record, program):
    for command, flags in record["flags"].items():
        words = {word for case in record["runs"] if f"rcrs {command} " in case for word in case.split()}
        for flag in flags:
            if flag not in listed_flags(command, program):
                yield f"rcrs {command} has lost {flag}"
            if flag not in words:
                yield f"no recorded command uses rcrs {command} {flag}"
    for command, expected in record["runs"].items():
        found = outcome(command, program)
        for path, value in expected.items():
            is_number = value == "any number" and type(found.get(path)) is int
            if found.get(path, "missing") != value and not is_number:
                yield f"{command}: {path} was {value!r} and is {found.get(path, 'missing')!r}"


def main():
    mode, program, file = sys.argv[1], Path(sys.argv[2]).resolve(), Path(sys.argv[3])
    record = json.loads(file.read_text())
    for later in (json.loads(Path(name).read_text()) for name in sys.argv[4:]):
        record["runs"] |= later["runs"]
        for command, flags in later["flags"].items():
            record["flags"][command] = sorted({*flags, *record["flags"].get(command, ())})
    if mode == "record":
        parts = {"flags": {command: listed_flags(command, program) for command in record["flags"]},
                 "runs": {command: outcome(command, program) for command in record["runs"]}}
        members = (f'"{name}": {{\n' + ",\n".join(json.dumps({key: part[key]})[1:-1] for key in part) + "}"
                   for name, part in parts.items())
        file.write_text("{" + ",\n".join(members) + "}\n")
        return 0
    found = list(faults(record, program))
    print(*found, f"{len(found)} faults", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
