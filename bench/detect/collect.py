"""Runs twizzle-bench-evidence on a folder of dumps, and keeps what it prints beside them."""

# NumPy's annotations need a newer mypy than Debian's.
# mypy: disable-error-code="import"

import functools
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from score import read_manifest, true_flags

Floats = NDArray[np.float32]
NUMBERS = ("--offset", "--byte-swap", "--block-height", "--tile-mode", "--pipe-bank")
PS2_4BIT = ("auto", "pages", "turned", "as8")


@dataclass
class Case:
    """One row for each guess."""

    right: NDArray[np.bool_]
    facts: Floats  # the first is the search's own score


def run(program: Path, folder: Path, row: dict[str, str]) -> Floats:
    flags = true_flags(row["args"])
    words = [flags["--layout"], flags["--format"], *flags["--size"].split("x"),
             *(flags.get(name, "0") for name in NUMBERS),
             str(PS2_4BIT.index(flags.get("--ps2-4bit", "auto")))]
    done = subprocess.run([program, folder / row["file"], *words], capture_output=True, text=True,
                          check=False)
    if done.returncode:
        sys.exit(done.stderr.strip())
    return np.array([line.split() for line in done.stdout.splitlines()], dtype=np.float32)


def collect(program: Path, folder: Path) -> list[Case]:
    """Runs the program again only if it is newer than what was kept."""
    kept = folder / "evidence.npz"
    if not kept.is_file() or kept.stat().st_mtime < program.stat().st_mtime:
        with ThreadPoolExecutor(2) as pool:
            np.savez(kept, *pool.map(functools.partial(run, program, folder),
                                     read_manifest(folder / "manifest.tsv")))
    with np.load(kept) as tables:
        return [Case(table[:, 0] > 0, table[:, 1:]) for table in tables.values() if table.size]
