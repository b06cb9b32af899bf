"""Fails if a page is stale: check_page.py RCRS PAGE

In a console block, lines after "$ " are commands and the rest is their output; "..." stands for any lines.
A block that follows <!-- file: PATH --> must equal that file. Links must lead somewhere, and a property
quoted as *"name"* must be in the suite.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r"\n" for line in shown)
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in printed.splitlines())) is not None


def stale_commands(text, program):
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "docs", Path(scratch, "docs"))
        Path(scratch, "run").symlink_to(program)
        environment = {**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}", "HOME": scratch}
        for block in re.findall(r"^```console\n(.*?)^```", text, re.S | re.M):
            for exchange in re.split(r"^\$ ", block, flags=re.M)[1:]:
                command, output = re.split(r"(?<!\\)\n", exchange, maxsplit=1)
                shown = output.splitlines()
                printed = subprocess.run(["bash", "-c", command], cwd=scratch, env=environment, text=True, check=False,
                                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                         stderr=subprocess.STDOUT).stdout
                if not matches(shown, printed):
                    yield f"$ {command}\nnow prints:\n{printed}"


def stale_references(text, page, program):
    for path, shown in re.findall(r"<!-- file: (\S+) -->\n```\w*\n(.*?)^```", text, re.S | re.M):
        if (page.parent / path).read_text() != shown:
            yield f"the listing of {path} differs from the file"
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", text, flags=re.S)
    for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", prose):
        if not (page.parent / link).exists():
            yield f"{link} does not exist"
    names = subprocess.run([program, "properties", "--list"], text=True, capture_output=True, check=True).stdout
    for name in re.findall(r'\*"([^"]+)"\*', text):
        if name not in names:
            yield f"no property is named {name}"


def main():
    program, page = (Path(argument).resolve() for argument in sys.argv[1:])
    text = page.read_text()
    faults = [*stale_commands(text, program), *stale_references(text, page, program)]
    print(*faults, f"{page.name}: {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
