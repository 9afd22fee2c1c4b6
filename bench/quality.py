#!/usr/bin/env python3
"""Compares twizzle's encoders with their peers: PSNR, size and CPU time, as a Markdown table.

Each figure comes from whole commands, run in turn on each photo.
"""

# Pillow has type annotations only from version 10.3.
# mypy: disable-error-code="import"

import argparse
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from PIL import Image, ImageChops

QUALITIES = ("fast", "normal", "best")
PHOTO = "photo.png"


def read_with_pillow(path: Path, _twizzle: Path) -> Image.Image:
    with Image.open(path) as picture:
        return picture.convert("RGB")


def read_with_twizzle(path: Path, twizzle: Path) -> Image.Image:
    cpu_seconds([str(twizzle), "convert", path.name, "-o", "decoded.png"], path.parent)
    return read_with_pillow(path.parent / "decoded.png", twizzle)


@dataclass(frozen=True)
class Job:
    """One task. Commands run in a folder that holds PHOTO, and leave `output` there."""

    name: str
    output: str
    flags: tuple[str, ...]  # for `twizzle convert`; with none, twizzle stands in for the peer
    peer: str  # also the option that gives its path
    peer_arguments: tuple[str, ...]
    read: Callable[[Path, Path], Image.Image] = read_with_pillow  # given the file and twizzle


def tex3ds_job(name: str, flags: str) -> Job:
    arguments = (*flags.split(), PHOTO, "-o", "out.t3x")
    return Job(name, "out.t3x", (), "tex3ds", arguments, read_with_twizzle)


def pvrtex_job(name: str, flags: str) -> Job:
    arguments = ("-i", PHOTO, "-o", "out.dt", *flags.split())
    return Job(name, "out.dt", (), "pvrtex", arguments, read_with_twizzle)


JOBS = (
    Job("BC7", "out.dds", ("--format", "bc7"), "bc7enc", ("-g", "-C", PHOTO, "out.dds")),
    Job("BC1", "out.dds", ("--format", "bc1"), "bc7enc", ("-g", "-1", "-b", PHOTO, "out.dds")),
    tex3ds_job("ETC1-LOW", "-f etc1 -q low -z none"),
    tex3ds_job("ETC1-MEDIUM", "-f etc1 -q medium -z none"),
    tex3ds_job("ETC1-HIGH", "-f etc1 -q high -z none"),
    tex3ds_job("RGBA8-AUTO", "-f rgba8 -z auto"),
    tex3ds_job("RGB565-LZ11", "-f rgb565 -z lz11"),
    pvrtex_job("VQ-RGB565", "-f rgb565 -c"),
    pvrtex_job("VQ-YUV", "-f yuv -c"),
    pvrtex_job("PAL8", "-f pal8bpp"),
    pvrtex_job("PAL4", "-f pal4bpp"),
)


@dataclass(frozen=True)
class Result:
    psnr: float
    size: int
    seconds: float


def psnr(original: Image.Image, decoded: Image.Image) -> float:
    """In dB, over all R, G and B samples."""
    if original.size != decoded.size:
        raise ValueError(f"a picture of {original.size} came back as {decoded.size}")
    counts = ImageChops.difference(original, decoded).histogram()
    squares = sum(count * (at % 256) ** 2 for at, count in enumerate(counts))
    return 10 * math.log10(255**2 * sum(counts) / squares) if squares else math.inf


def cpu_seconds(command: list[str], folder: Path) -> float:
    """Runs a command, and gives its user and system time."""
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            said = log.read().decode(errors="replace").strip()
            raise ValueError(f"{' '.join(command)} ended with status {process.returncode}: {said}")
    return float(usage.ru_utime + usage.ru_stime)


def measure(job: Job, command: list[str], photo: Path, options: argparse.Namespace) -> Result:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copyfile(photo, folder / PHOTO)
        seconds = statistics.median(cpu_seconds(command, folder) for _ in range(options.runs))
        decoded = job.read(folder / job.output, options.twizzle)
        size = (folder / job.output).stat().st_size
        return Result(psnr(read_with_pillow(photo, options.twizzle), decoded), size, seconds)


def commands_of(job: Job, options: argparse.Namespace) -> dict[str, list[str]]:
    commands = {}
    peer = getattr(options, job.peer)
    if peer:
        commands[job.peer] = [str(peer), *job.peer_arguments]
    if not job.flags:
        return {**commands, "twizzle": [str(options.twizzle), job.peer, *job.peer_arguments]}
    for quality in QUALITIES:
        commands[f"twizzle `{quality}`"] = [
            str(options.twizzle), "convert", PHOTO, "-o", job.output, *job.flags,
            "--quality", quality, "-j", "1", *(["--isa", options.isa] if options.isa else []),
        ]
    return commands


def report(job: Job, photos: list[Path], options: argparse.Namespace) -> None:
    commands = commands_of(job, options)
    results: dict[str, list[Result]] = {encoder: [] for encoder in commands}
    for photo in photos:
        for encoder, command in commands.items():
            results[encoder].append(measure(job, command, photo, options))
    seconds = {name: statistics.mean(r.seconds for r in each) for name, each in results.items()}
    for encoder, each in results.items():
        ratio = f"{seconds[encoder] / seconds[job.peer]:.3f}" if job.peer in seconds else "no peer"
        mean = statistics.mean(result.psnr for result in each)
        size = statistics.mean(result.size for result in each)
        print(f"| {job.name} | {encoder} | {mean:.3f} | {size:,.0f} | {seconds[encoder]:.3f} "
              f"| {ratio} |", flush=True)


def program(text: str) -> Path:
    found = shutil.which(text)
    if not found:
        raise argparse.ArgumentTypeError(f"{text} is not a program")
    return Path(found).absolute()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("twizzle", type=program, help="the twizzle program")
    parser.add_argument("photos", type=Path, help="a folder of PNG files")
    for peer in sorted({job.peer for job in JOBS}):
        parser.add_argument(f"--{peer}", type=program, metavar="PATH", help="a peer's program")
    parser.add_argument("--only", choices=[job.name for job in JOBS], type=str.upper,
                        action="append", help="run this job alone; may be repeated")
    parser.add_argument("--photo", metavar="NAME", action="append",
                        help="use this file of the folder alone; may be repeated")
    parser.add_argument("--isa", help="a cap on the instruction set of `twizzle convert`")
    parser.add_argument("--runs", type=int, default=1, help="take the median time of so many")
    options = parser.parse_args()
    photos = sorted(options.photos.glob("*.[pP][nN][gG]"))
    if options.photo:
        photos = [options.photos / name for name in options.photo]
    if not photos:
        parser.error(f"{options.photos} holds no PNG file")
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    print("| job | encoder | mean PSNR, dB | mean bytes | CPU time a photo, s "
          "| share of the peer's time |")
    print("| --- | --- | --- | --- | --- | --- |")
    try:
        for job in JOBS:
            if not options.only or job.name in options.only:
                report(job, photos, options)
    except (OSError, ValueError) as error:
        sys.exit(f"quality.py: {error}")


if __name__ == "__main__":
    main()
