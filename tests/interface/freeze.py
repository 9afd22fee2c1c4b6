#!/usr/bin/env python3
"""Usage: tests/interface/freeze.py PROGRAM

Adds what is new in the headers, the command and the Python package to the lists in frozen/, after
which test_interface.py holds every later change to it. PROGRAM is a build of this tree's command.
Nothing is ever taken out.
"""

import re
import sys
from pathlib import Path

import c_api
import command
import python_api

ROOT = Path(__file__).resolve().parents[2]
FROZEN = Path(__file__).resolve().parent / "frozen"


def read_frozen(part: str, folder: Path = FROZEN) -> list[str]:
    """An entry is a line, or a struct."""
    text = (folder / f"{part}.txt").read_text(encoding="utf-8")
    return re.findall(r"^struct [^}]*\}|^.+", text, re.MULTILINE)


def extend(part: str, entries: list[str], folder: Path = FROZEN) -> list[str]:
    """Gives those that were new."""
    frozen = set(read_frozen(part, folder))
    new = [entry for entry in entries if entry not in frozen]
    with open(folder / f"{part}.txt", "a", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{entry}\n" for entry in new)
    return new


def main() -> None:
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    parts = {header: c_api.list_entries(ROOT / "include", header) for header in c_api.HEADERS}
    parts["command"] = command.list_entries(command.record(Path(sys.argv[1])), ROOT)
    parts["python"] = python_api.list_entries(ROOT / "python")
    for part, entries in parts.items():
        print(f"{part}: {len(extend(part, entries))} new")


if __name__ == "__main__":
    main()
