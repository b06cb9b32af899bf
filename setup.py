"""Lets setuptools package what CMake builds.

If RCRS_BUILD_DIRECTORY names a folder in which CMake has built the package, nothing is compiled again.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    def run(self) -> None:
        directory = os.environ.get("RCRS_BUILD_DIRECTORY")
        if directory is None:
            directory = self.build_temp
            self.cmake("-S", str(ROOT), "-B", directory, "-DRCRS_BUILD_PYTHON=ON", "-DRCRS_BUILD_CLI=OFF",
                       f"-DRCRS_PYTHON={sys.executable}")
            # Each compiler may take 2 GB.
            memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2**31 + 1
            jobs = min(memory, os.cpu_count() or 1)
            self.cmake("--build", directory, "--target", "rcrs-python", "--parallel", str(jobs))
        self.cmake("--install", directory, "--component", "python", "--strip", "--prefix", self.build_lib)
        if not Path(self.get_ext_fullpath("rcrs._core")).exists():
            sys.exit(f"{directory} was built for another Python; configure it with -DRCRS_PYTHON={sys.executable}")

    def cmake(self, *arguments: str) -> None:
        try:
            subprocess.run(["cmake", *arguments], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"could not build rcrs: {error}\ndocs/install.md lists what it needs")


with tempfile.TemporaryDirectory() as scratch:  # Nothing is left in the source folder, whose build/ is CMake's.
    setup(version=re.findall(r"project\(rcrs VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
          ext_modules=[Extension("rcrs._core", sources=[])],
          cmdclass={"build_ext": BuildWithCMake},
          options={"build": {"build_base": scratch}, "egg_info": {"egg_base": scratch}})
