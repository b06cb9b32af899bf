"""What pip calls to build the package (PEP 517). CMake does the work, and this zips its result.

It uses the standard library alone, because a fresh environment lacks what setuptools needs for a wheel, and a
machine without a package index cannot fetch it.
"""
import base64
import hashlib
import os
import re
import stat
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"^version: (\S+)", (ROOT / "CITATION.cff").read_text(encoding="utf-8"), re.M)[0]
NAME = f"rcrs-{VERSION}"
SOURCES = ("CITATION.cff", "CMakeLists.txt", "README.md", "pyproject.toml",
           "docs", "exact", "front", "properties", "reference")


def cmake(*arguments: str | Path) -> None:
    try:
        subprocess.run(["cmake", *arguments], stdout=sys.stderr, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"could not build rcrs: {error}\ndocs/install.md lists what it needs")


def metadata() -> bytes:
    project: dict[str, str] = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return (f"Metadata-Version: 2.2\nName: rcrs\nVersion: {VERSION}\nSummary: {project['description']}\n"
            f"Requires-Python: {project['requires-python']}\nDescription-Content-Type: text/markdown\n\n"
            ).encode() + (ROOT / project["readme"]).read_bytes()


def pack(build_directory: str, wheel_directory: str) -> str:
    """Makes a wheel of what CMake has built for this interpreter, and returns its name."""
    with tempfile.TemporaryDirectory() as staged:
        cmake("--install", build_directory, "--component", "python", "--strip", "--prefix", staged)
        files = {f"rcrs/{file.name}": file.read_bytes() for file in sorted(Path(staged, "rcrs").iterdir())}
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    files[f"{NAME}.dist-info/METADATA"] = metadata()
    files[f"{NAME}.dist-info/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = ""
    with zipfile.ZipFile(Path(wheel_directory, f"{NAME}-{tag}.whl"), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{name},sha256={digest},{len(content)}\n"
        wheel.writestr(f"{NAME}.dist-info/RECORD", f"{record}{NAME}.dist-info/RECORD,,\n")
    return f"{NAME}-{tag}.whl"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    # Each compiler may take 2 GB.
    jobs = min(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2**31 + 1, len(os.sched_getaffinity(0)))
    with tempfile.TemporaryDirectory() as build:
        cmake("-S", ROOT, "-B", build, "-DRCRS_BUILD_PYTHON=ON", "-DRCRS_BUILD_CLI=OFF",
              f"-DRCRS_PYTHON={sys.executable}")
        cmake("--build", build, "--target", "rcrs-python", "--parallel", str(jobs))
        return pack(build, wheel_directory)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as sdist, tempfile.NamedTemporaryFile() as info:
        for name in SOURCES:
            sdist.add(ROOT / name, f"{NAME}/{name}", filter=lambda each: None if "__pycache__" in each.name else each)
        Path(info.name).write_bytes(metadata())
        sdist.add(info.name, f"{NAME}/PKG-INFO")
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    pack(*sys.argv[1:])
