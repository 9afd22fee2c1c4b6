"""Builds the libraries with CMake, and links them into the Python module."""
# mypy: disable-error-code="import"

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
VISUAL_STUDIO_PLATFORMS = {"win32": "Win32", "win-amd64": "x64", "win-arm64": "ARM64"}

# Buffers joined the stable ABI in 3.11, so from there one wheel serves every later Python.
STABLE_ABI = (sys.version_info >= (3, 11) and sys.implementation.name == "cpython"
              and not sysconfig.get_config_var("Py_GIL_DISABLED"))
MINOR = sys.version_info.minor


def version() -> str:
    header = (ROOT / "include/twizzle/twizzle.h").read_text(encoding="utf-8")
    return str(re.findall(r'#define TWZ_VERSION "(.+)"', header)[0])


def has_cmake() -> bool:
    """Runs it, because one that pip installed is on PATH but broken in an isolated build."""
    try:
        answer = subprocess.run(["cmake", "--version"], capture_output=True, text=True).stdout
    except OSError:
        return False
    return [int(number) for number in re.findall(r"\d+", answer)[:2]] >= [3, 21]


def build_libraries(folder: Path) -> tuple[list[str], list[str]]:
    """Gives the files to link, and the shared libraries among them that must go along."""
    if not has_cmake():
        sys.exit("twizzle needs CMake 3.21 or later on PATH: `pip install cmake` gives one")
    # Release would put its own -O after the user's.
    config = "Custom" if re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")) else "Release"
    arguments = [f"-DCMAKE_BUILD_TYPE={config}"]
    platform = VISUAL_STUDIO_PLATFORMS.get(sysconfig.get_platform())
    if platform and "CMAKE_GENERATOR" not in os.environ:
        arguments += ["-A", platform]
    if sys.platform == "darwin":
        cpus = re.findall(r"-arch (\w+)",
                          os.environ.get("ARCHFLAGS") or sysconfig.get_config_var("CFLAGS"))
        arguments.append("-DCMAKE_OSX_ARCHITECTURES=" + ";".join(cpus))
    arguments += shlex.split(os.environ.get("CMAKE_ARGS", ""), posix=os.name != "nt")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    for step in (["-S", str(ROOT / "python"), "-B", str(folder), *arguments],
                 ["--build", str(folder), "--config", config, "--parallel", jobs]):
        if subprocess.run(["cmake", *step]).returncode:
            sys.exit("twizzle's libraries could not be built: CMake gives the cause above")
    link, bundle = ((folder / f"{name}-{config}.txt").read_text(encoding="utf-8").splitlines()
                    for name in ("link", "bundle"))
    return link, bundle


class BuildWithLibraries(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        package = Path(self.get_ext_fullpath(extension.name)).parent
        for stale in [*package.glob("*astcenc*"), *package.glob("_native*.so")]:
            stale.unlink()
        self.force = True
        with tempfile.TemporaryDirectory() as folder:
            extension.extra_objects, bundle = build_libraries(Path(folder))
            if sys.platform == "linux":
                # Its own twizzle and astcenc come before any others that the process has.
                extension.extra_link_args = ["-Wl,-Bsymbolic", "-Wl,-rpath,$ORIGIN"]
            super().build_extension(extension)
        for library in bundle:
            shutil.copy(library, package)


setup(
    version=version(),
    license="MIT",
    setup_requires=[] if has_cmake() else ["cmake>=3.21"],
    ext_modules=[Extension(
        "twizzle._native",
        sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("python/native/*.c")),
        include_dirs=["include"],
        libraries=[] if os.name == "nt" else ["m"],
        define_macros=[("Py_LIMITED_API", f"0x03{MINOR:02X}0000")] if STABLE_ABI else [],
        py_limited_api=STABLE_ABI)],
    cmdclass={"build_ext": BuildWithLibraries},
    options={"build": {"build_base": "build/python"},
             "bdist_wheel": {"py_limited_api": f"cp3{MINOR}"} if STABLE_ABI else {}},
)
