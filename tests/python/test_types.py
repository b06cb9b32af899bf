"""The stubs, the declared keyword arguments and the docstrings agree with what runs."""
import ast
import inspect
import os
import re
import subprocess
import sys
import typing
from functools import reduce
from pathlib import Path

import pytest
from support import ROOT

import rcrs

STUB = ROOT / "front/python/rcrs/_core.pyi"
PACKAGE = Path(rcrs.__file__).parent
COMMANDS = [getattr(rcrs, name) for name in rcrs.__all__ if hasattr(getattr(rcrs, name), "__signature__")]


def mypy(*words):
    return subprocess.run([sys.executable, "-m", *words], capture_output=True, text=True, check=False,
                          env={**os.environ, "MYPYPATH": str(PACKAGE.parent)}).stdout


def test_the_stubs_have_the_modules_names():
    assert "Success" in mypy("mypy.stubtest", "rcrs._core", "--mypy-config-file", ROOT / "pyproject.toml",
                             "--allowlist", Path(__file__).with_name("stubtest-allowlist.txt"))


def wrong_signatures(stub):
    """stubtest cannot see pybind11's signatures, which stand in the docstrings."""
    for scope in ast.walk(ast.parse(stub)):
        for function in scope.body if isinstance(scope, ast.Module | ast.ClassDef) else []:
            if isinstance(function, ast.FunctionDef):
                path = [scope.name, function.name] if isinstance(scope, ast.ClassDef) else [function.name]
                real = re.findall(r"(\w+): ", reduce(getattr, path, rcrs._core).__doc__.splitlines()[0])
                if real != [parameter.arg for parameter in function.args.args]:
                    yield function.name


def test_the_stubs_have_the_modules_parameters():
    assert list(wrong_signatures(STUB.read_text())) == []
    assert list(wrong_signatures(STUB.read_text().replace("knows_time: bool, ", ""))) == ["pruned_by"]


@pytest.mark.parametrize("command", COMMANDS)
def test_the_declared_keywords_are_the_commands_options(command):
    [options] = typing.get_args(typing.get_type_hints(command)["options"])
    keywords = {name for name, each in inspect.signature(command).parameters.items() if each.kind == each.KEYWORD_ONLY}
    assert set(options.__annotations__) == keywords and not options.__required_keys__
    assert all(f"\n{keyword}" in command.__doc__ for keyword in keywords)


def test_every_command_of_the_program_is_a_function():
    text = subprocess.run("$RCRS_PROGRAM --help", shell=True, capture_output=True, text=True).stdout
    commands = re.findall(r"^  (\w+)  ", text.split("Subcommands:")[1], re.M)
    assert set(commands) == {command.__name__ for command in COMMANDS} | {"check"}


def test_the_manuals_page_of_options_is_what_the_commands_declare(tmp_path):
    subprocess.run([sys.executable, ROOT / "front/python/generate.py", PACKAGE, tmp_path / "page.md"], check=True)
    page = (tmp_path / "page.md").read_text()
    assert (ROOT / "docs/options.md").read_text() == page, "run: cmake --build build --target options-page"
    for command in COMMANDS:
        text = subprocess.run([os.environ["RCRS_PROGRAM"], command.__name__, "--help"], capture_output=True, text=True)
        section = page.split(f"\n## {command.__name__}\n")[1].split("\n## ")[0]
        assert set(re.findall(r"`(--[a-z-]+)`", section)) == set(re.findall(r"^  (--[a-z-]+)", text.stdout, re.M))


def test_every_public_name_has_a_docstring():
    assert [name for name in rcrs.__all__ if not getattr(rcrs, name).__doc__] == []


def test_a_type_checker_follows_a_users_program(tmp_path):
    (tmp_path / "user.py").write_text("""import rcrs
reveal_type(rcrs.exact([(0, 1)], prune=lambda x: x / 2).ratio[0, 1])
reveal_type(rcrs.simulate("pool.wmd", problem="query-commit", p=0.3).algorithm_value)
rcrs.exact([(0, 1)]).holds
rcrs.exact([(0, 1)], scheme="best")
rcrs.hardness(5, seed=1)
""")
    lines = mypy("mypy", "--strict", "--config-file", ROOT / "pyproject.toml", "--cache-dir", tmp_path / "cache",
                 tmp_path / "user.py")
    assert re.findall(r'type is "(.*)"', lines) == ["fractions.Fraction", "builtins.float"]
    assert re.findall(r":(\d): error", lines) == ["4", "5", "6"]
