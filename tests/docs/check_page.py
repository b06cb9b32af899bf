"""Fails if a page is stale: check_page.py RCRS PAGE

In a console block, lines after "$ " are commands and the rest is their output; "..." stands for any lines.
A command must end with the exit status that its shown output implies, also inside a pipeline.
A block that follows <!-- file: PATH --> must equal that file. Links must lead to a file, and to a heading if they
name one. A property quoted as *"name"* must be in the suite, and a link from `name` to a Coq file must find its claim.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def matches(shown: list[str], printed: str) -> bool:
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r"\n" for line in shown)
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in printed.splitlines())) is not None


def implied_status(shown: list[str]) -> int:
    """A refutation implies 1, a last line that is a message of rcrs implies 2, and anything else 0."""
    if any("REFUTED" in line for line in shown):
        return 1
    return 2 if shown and shown[-1].startswith("rcrs: ") else 0


def stale_commands(text: str, program: Path) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "docs", Path(scratch, "docs"))
        Path(scratch, "bin").mkdir()
        for name in ("run", "bin/rcrs"):
            Path(scratch, name).symlink_to(program)
        environment = {**os.environ, "PATH": f"{scratch}/bin:{os.environ['PATH']}", "HOME": scratch}
        for block in re.findall(r"^```console\n(.*?)^```", text, re.S | re.M):
            for exchange in re.split(r"^\$ ", block, flags=re.M)[1:]:
                command, output = re.split(r"(?<!\\)\n", exchange, maxsplit=1)
                shown = output.splitlines()
                result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=scratch, env=environment,
                                        text=True, check=False, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                        stderr=subprocess.STDOUT)
                if not matches(shown, result.stdout):
                    yield f"$ {command}\nnow prints:\n{result.stdout}"
                elif result.returncode != implied_status(shown):
                    yield f"$ {command}\nexits with {result.returncode}, not {implied_status(shown)}"


def without_blocks(text: str) -> str:
    return re.sub(r"^```.*?^```", "", text, flags=re.S | re.M)


def anchors_of(page: Path) -> set[str]:
    """The anchors that GitHub makes of a page's headings."""
    headings = re.findall(r"^#+ (.*)", without_blocks(page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def stale_links(text: str, page: Path) -> Iterator[str]:
    prose = without_blocks(text)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`\n]*`", "", prose)):
        target = page.parent / path if path else page
        if not target.exists():
            yield f"{path} does not exist"
        elif anchor and anchor not in anchors_of(target):
            yield f"{target.name} has no heading for #{anchor}"
    for name, path in re.findall(r"\[`(\w+)`\]\(([^)]+\.v)\)", prose):
        target = page.parent / path
        if target.exists() and f"Definition {name}_claim" not in target.read_text():
            yield f"{target.name} does not state {name}"


def stale_quotations(text: str, page: Path, program: Path) -> Iterator[str]:
    for path, shown in re.findall(r"<!-- file: (\S+) -->\n```\w*\n(.*?)^```", text, re.S | re.M):
        if (page.parent / path).read_text() != shown:
            yield f"the listing of {path} differs from the file"
    names = subprocess.run([program, "properties", "--list"], text=True, capture_output=True, check=True).stdout
    for name in re.findall(r'\*"([^"]+)"\*', text):
        if name not in names:
            yield f"no property is named {name}"


def main() -> int:
    program, page = (Path(argument).resolve() for argument in sys.argv[1:])
    text = page.read_text()
    faults = [*stale_commands(text, program), *stale_links(text, page), *stale_quotations(text, page, program)]
    print(*faults, f"{page.name}: {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
