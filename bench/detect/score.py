#!/usr/bin/env python3
"""Measures how often `twizzle detect`, given no hints, finds the picture in a folder of dumps.

DIR/manifest.tsv has the columns `file` and `args`, the true flags for `convert`; generate.py writes
more, for the breakdowns. Palette indices in the truth are read as grey.

A candidate is right if `convert` makes of it a picture of the true width and height, with every
channel of every pixel within 4 levels of the truth. Only what bytes cannot tell is forgiven:

- red and blue may be exchanged;
- a format of one channel, or palette indices, may be shown in any one channel;
- a format of two 8-bit channels may be shown in any two.

Those last two get no tolerance, as neighbouring indices are different colours. The strict rate
forgives nothing, not even one level. Bytes cannot tell an empty margin from padding or zeros that
follow either, but a wrong size always counts as a miss.
"""

# Pillow has type annotations only from version 10.3.
# mypy: disable-error-code="import"

import argparse
import csv
import functools
import json
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image, ImageChops

TOLERANCE = 4
TIMEOUT_SECONDS = 60
GREY_FOR = {"pal4": "l4", "pal8": "l8"}
# Formats whose channels have no names that the bytes could give away.
NAMELESS = {"l4", "a4", "l8", "a8", "r8", "bc4", "la8", "al8", "gc-ia8", "rg8", "gr8"}
Flags = dict[str, str]


@dataclass
class Result:
    case: dict[str, str]  # the manifest's row
    truth: Flags
    seconds: float = 0
    found: list[list[str]] = field(default_factory=list)  # the first five candidates
    confidence: float = 0  # of the first
    rank: int = 0  # of the first that is right, from 1
    strict: bool = False
    error: str = ""


def parse_flags(args: list[str]) -> Flags:
    flags = {}
    for arg, after in zip(args, args[1:] + ["--"]):
        if arg.startswith("--"):
            flags[arg] = "" if after.startswith("--") else after
    if flags.get("--offset") == "0":
        del flags["--offset"]
    return flags


def as_args(flags: Flags) -> list[str]:
    return [word for pair in flags.items() for word in pair if word]


def true_flags(args: str) -> Flags:
    flags = parse_flags(shlex.split(args))
    if flags["--format"] not in GREY_FOR:
        return flags
    flags["--format"] = GREY_FOR[flags["--format"]]
    return {name: value for name, value in flags.items()
            if not name.startswith("--palette") and name != "--half-alpha"}


def decode(twizzle: Path, dump: Path, args: list[str]) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "x.png")
        subprocess.run([twizzle, "convert", dump, *args, "-o", path], check=True,
                       capture_output=True, text=True)
        with Image.open(path) as picture:
            return picture.convert("RGBA")


def distance(first: Image.Image, second: Image.Image) -> int:
    return max(int(band.getextrema()[1]) for band in ImageChops.difference(first, second).split())


def contents(picture: Image.Image) -> list[Image.Image]:
    """The channels that are not one level all over."""
    return [band for band in picture.split() if len(set(band.getextrema())) > 1]


def covers(first: list[Image.Image], second: list[Image.Image]) -> bool:
    return all(any(distance(one, other) == 0 for one in first) for other in second)


def is_right(truth: Image.Image, found: Image.Image, nameless: bool) -> bool:
    if found.size != truth.size:
        return False
    if nameless:
        wanted, shown = contents(truth), contents(found)
        return covers(shown, wanted) and covers(wanted, shown)
    red, green, blue, alpha = found.split()
    exchanged = Image.merge("RGBA", (blue, green, red, alpha))
    return any(distance(truth, picture) <= TOLERANCE for picture in (found, exchanged))


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def detect(twizzle: Path, dump: Path, result: Result) -> None:
    before = children_seconds()
    try:
        run = subprocess.run([twizzle, "detect", dump, "--json"], capture_output=True, text=True,
                             check=False, timeout=TIMEOUT_SECONDS)
        if run.returncode == 0:
            candidates = json.loads(run.stdout)["candidates"][:5]
            result.found = [candidate["args"] for candidate in candidates]
            result.confidence = candidates[0]["confidence"] if candidates else 0
        elif run.returncode != 1:
            result.error = f"detect ended with status {run.returncode}: {run.stderr.strip()}"
    except subprocess.TimeoutExpired:
        result.error = f"detect took more than {TIMEOUT_SECONDS} s"
    result.seconds = children_seconds() - before


def score(twizzle: Path, folder: Path, case: dict[str, str]) -> Result:
    dump, result = folder / case["file"], Result(case, true_flags(case["args"]))
    detect(twizzle, dump, result)
    truth = None
    for rank, args in enumerate(result.found, 1):
        flags = parse_flags(args)
        if flags == result.truth:
            result.rank, result.strict = rank, rank == 1
            break
        if flags.get("--size") != result.truth["--size"]:
            continue
        if truth is None:
            truth = decode(twizzle, dump, as_args(result.truth))
        try:
            found = decode(twizzle, dump, args)
        except subprocess.CalledProcessError as error:
            result.error = f"convert refused candidate {rank}: {error.stderr.strip()}"
            continue
        if is_right(truth, found, result.truth["--format"] in NAMELESS):
            result.rank, result.strict = rank, rank == 1 and distance(truth, found) == 0
            break
    return result


def traits(result: Result) -> dict[str, str]:
    sides = [int(side) for side in result.truth["--size"].split("x")]
    return {"layout": result.truth["--layout"],
            "format": result.case.get("format") or parse_flags(
                shlex.split(result.case["args"]))["--format"],
            "size": "other" if any(side & (side - 1) for side in sides) else "powers of two",
            **{name: result.case[name] for name in ("picture", "indices", "header", "trailer")
               if name in result.case}}


def differences(result: Result) -> str:
    """Which flags of the first candidate are not the true ones."""
    if not result.found:
        return "no candidate"
    flags = parse_flags(result.found[0])
    main_flags = ("--layout", "--format", "--size", "--offset")
    return " ".join(name[2:] for name in main_flags
                    if flags.get(name) != result.truth.get(name)) or "other flags"


def rate(count: int, total: int) -> str:
    return f"{count}/{total} ({count / total:.1%})"


def print_misses(results: list[Result]) -> None:
    for result in results:
        if result.rank == 1:
            continue
        about = " ".join(f"{name}={value}" for name, value in result.case.items()
                         if name not in ("file", "args", "size", "expect", "tolerance", "note"))
        print(f"{result.case['file']}: rank {result.rank or '-'}, "
              f"confidence {result.confidence:.2f} {about}")
        print(f"  true  {shlex.join(as_args(result.truth))}")
        print(f"  found {shlex.join(result.found[0]) if result.found else 'nothing'}")


def print_breakdowns(results: list[Result]) -> None:
    for trait in traits(results[0]):
        groups = defaultdict(list)
        for result in results:
            groups[traits(result)[trait]].append(result.rank)
        print(f"\n{trait:20} cases  top-1  top-5")
        for name, ranks in sorted(groups.items()):
            first, five = ranks.count(1) / len(ranks), 1 - ranks.count(0) / len(ranks)
            print(f"  {name:18} {len(ranks):5} {first:6.0%} {five:6.0%}")
    wrong = Counter(differences(result) for result in results if result.rank != 1)
    if wrong:
        print("\nwrong firsts, by the flags that differ")
    for name, count in wrong.most_common():
        print(f"  {name:30} {count:4}")
    print()


def print_totals(results: list[Result]) -> None:
    for result in results:
        if result.error:
            print(f"{result.case['file']}: {result.error}")
    total = len(results)
    print("top-1       ", rate(sum(result.rank == 1 for result in results), total))
    print("top-5       ", rate(sum(result.rank > 0 for result in results), total))
    print("strict top-1", rate(sum(result.strict for result in results), total))
    for name, right in (("right", True), ("wrong", False)):
        values = [result.confidence for result in results
                  if result.found and (result.rank == 1) == right]
        if values:
            print(f"mean confidence of {name} firsts: {statistics.mean(values):.2f}")
    slowest = max(results, key=lambda result: result.seconds)
    print(f"CPU seconds: worst {slowest.seconds:.2f} ({slowest.case['file']}), "
          f"mean {statistics.mean(result.seconds for result in results):.2f}")


def read_manifest(path: Path) -> list[dict[str, str]]:
    try:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeDecodeError:
        sys.exit(f"{path}: not UTF-8")
    reader = csv.DictReader(lines, delimiter="\t", restval="")
    rows = []
    for row in reader:
        place = f"{path}:{reader.line_num}"
        if None in row or not {"file", "args"} <= row.keys():
            sys.exit(f"{place}: needs a cell under each heading, among them file and args, "
                     "with tabs between")
        if not {"--layout", "--size", "--format"} <= set(row["args"].split()):
            sys.exit(f"{place}: args needs --layout, --size and --format")
        if not (path.parent / row["file"]).is_file():
            sys.exit(f"{place}: no file {row['file']}")
        rows.append(row)
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--twizzle", type=Path, required=True, help="the command")
    parser.add_argument("--misses", action="store_true", help="list each wrong first")
    parser.add_argument("--brief", action="store_true", help="leave out the breakdowns")
    parser.add_argument("--match", metavar="REGEX", default="",
                        help="only the cases whose row in the manifest matches")
    parser.add_argument("--first", metavar="N", type=int, help="only the first N of those")
    parser.add_argument("folder", type=Path, metavar="DIR")
    options = parser.parse_args()
    manifest = options.folder / "manifest.tsv"
    for path in (options.twizzle, manifest):
        if not path.is_file():
            sys.exit(f"{path}: no such file")
    cases = [row for row in read_manifest(manifest)
             if re.search(options.match, " ".join(row.values()))][:options.first]
    if not cases:
        sys.exit(f"{manifest}: no case to score")
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(
            functools.partial(score, options.twizzle.resolve(), options.folder.resolve()), cases))
    if options.misses:
        print_misses(results)
    if not options.brief:
        print_breakdowns(results)
    print_totals(results)


if __name__ == "__main__":
    main()
