"""The manual's Python blocks, the docstrings' examples and the notebook run as they are shown."""
import doctest
import re
import shutil

import ipykernel.kernelspec
import nbclient
import nbformat
import pytest
from support import EXAMPLES, ROOT

import rcrs

pytestmark = pytest.mark.filterwarnings("ignore::rcrs.Notice")


def outcome_of(page):
    blocks = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page, re.S | re.M))
    test = doctest.DocTestParser().get_doctest(blocks, {}, "page", None, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_page(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, attempted = outcome_of((ROOT / page).read_text())
    assert failed == 0 < attempted


def test_a_stale_page_fails():
    assert outcome_of("```pycon\n>>> import rcrs\n>>> rcrs.hardness(2).sizes[0].bound\n2\n```").failed == 1


def test_docstrings():
    failed, attempted = doctest.testmod(rcrs)
    assert failed == 0 < attempted


def test_the_notebook(tmp_path, monkeypatch):
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR", "MPLCONFIGDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    shutil.copytree(ipykernel.kernelspec.write_kernel_spec(tmp_path / "made"), tmp_path / "kernels/python3")
    notebook = nbformat.read(EXAMPLES / "worst-instance.ipynb", 4)
    nbclient.NotebookClient(notebook, timeout=None, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in data for data in shown) == 3
    assert any("REFUTED" in data.get("text/html", "") and "<svg" in data["text/html"] for data in shown)
