"""The package neither crashes nor hangs its host, and alters none of its numbers."""
import re
import subprocess
import sys
import tarfile
from decimal import Decimal
from fractions import Fraction

import pytest
from support import ROOT, TRIANGLE

import rcrs


def run_script(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300, check=False)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("work", ["rcrs.simulate([(0, 1, 0.5)], trials=10**12, progress=lambda _: inside.set())",
                                  "rcrs.exact([(0, 1, 0.5)], prune=lambda x: inside.set() or x).to_html()"])
def test_python_exits_while_daemon_threads_are_inside(work):
    script = f"""
import rcrs, threading, time
inside = threading.Event()
def work():
    while True:
        {work}
class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
kept = SlowToEnd()
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
inside.wait()
"""
    assert [run_script(script) for _ in range(5)] == [(0, "", "")] * 5


def test_a_forked_child_leaves_an_open_run_to_its_parent(tmp_path):
    assert run_script(f"""
import os, rcrs, sys
run = rcrs.run([(0, 1, 1)], scheme="greedy", seed=1, transcript={str(tmp_path / "run")!r})
if os.fork() == 0:
    try:
        run.arrive(0)
    except rcrs.InputError:
        print(rcrs.exact([(0, 1, 1)]).min_ratio)
    sys.exit()
print(os.wait()[1], run.arrive(0), run.arrive(1, 0))
""") == (0, "3/5\n0 None (1, 0)\n", "")


def test_a_decimal_from_a_pruning_function_keeps_its_value():
    result = rcrs.exact([(0, 1, 1)], prune=lambda x: Decimal("0.99999999999999"))
    assert result.min_ratio == 1 - Fraction(1, 10**14)


@pytest.mark.parametrize("draw", ["chance.uniform(10**8) == 0", "all(chance.coin(offer.x) for _ in iter(int, 1))"])
def test_a_class_that_draws_without_end_meets_the_limits(draw):
    assert run_script(f"""
import rcrs, resource
resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
class Endless:
    def accepts(self, offer, history, chance):
        return {draw}
try:
    rcrs.exact([(0, 1, 0.5)], scheme=Endless, max_seconds=0.5)
except rcrs.LimitError:
    print("refused")
""") == (0, "refused\n", "")


def test_a_result_shows_in_a_notebook_that_strips_frames_and_styles():
    shown = rcrs.exact([("<b>", 1, 1)])._repr_html_()
    stripped = re.sub(r"<iframe .*</iframe>|<style>[^<]*</style>$", "", shown, flags=re.S)
    assert "3/5" in stripped and "&lt;b&gt;" in stripped and "<b>" not in stripped


def test_advice_quotes_a_column_for_python():
    with pytest.raises(rcrs.InputError, match="""`x="it's"`"""):
        rcrs.exact([(0, 1, {"it's": 0.5})])


def test_a_catalogue_says_that_one_weighting_was_tried(tmp_path):
    (tmp_path / "graphs.g6").write_text("Bw\nC~\n")
    with pytest.warns(rcrs.Notice):
        result = rcrs.verify(tmp_path / "graphs.g6")
    assert result.weightings_tried == 1 and "`rcrs.search` tries the others" in repr(result)


def test_the_source_archive_has_the_cited_version_and_configures_with_plain_cmake(tmp_path):
    subprocess.run([sys.executable, "-B", "-c", f"import build_backend; build_backend.build_sdist({str(tmp_path)!r})"],
                   cwd=ROOT / "front/python", check=True)
    with tarfile.open(tmp_path / f"rcrs-{rcrs.__version__}.tar.gz") as archive:
        archive.extractall(tmp_path)
    source = tmp_path / f"rcrs-{rcrs.__version__}"
    assert (source / "PKG-INFO").read_text().startswith("Metadata-Version: 2.2\n")
    assert f"\nversion: {rcrs.exact(TRIANGLE).version}\n" in (source / "CITATION.cff").read_text()
    subprocess.run(["cmake", "-S", source, "-B", tmp_path / "build"], check=True)
