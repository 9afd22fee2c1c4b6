#!/usr/bin/env python3
"""Writes a seeded set of raw dumps on which score.py measures `twizzle detect`.

Layouts take turns, each in the formats that its console's games use. The pictures are 35%
photographs, 30% drawings, 20% fonts and 15% sprite sheets, from 32 to 1024 pixels a side. Where
the layout allows, a third have a size that is no power of two, and those lose their empty margin
on the right and below, as an artist's tool would trim it. Palette indices come without their
palette: half are shuffled, and some dithered. Half of the dumps have a header, and half have mips
or junk. The sets `tuning` and `report` share no seed, photograph or typeface. With --art the
pictures are files instead, such as a game's own, at the nearest size that the layout allows.

OUT/manifest.tsv gives each dump's true flags for `convert`, which read indices as grey.
"""

# Pillow has type annotations only from version 10.3.
# mypy: disable-error-code="import"

import argparse
import csv
import json
import shlex
import struct
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from PIL import Image, ImageFilter

from art import choose_art, list_art
from pictures import PAINTERS, SHARES, WORDS, Sources, colour, mosaic
from surfaces import FORMATS, Element, Surface, choose_surface, nearest_size

PHOTOS = {"tuning": ("kodim01.png", "kodim03.png", "kodim19.png"),
          "report": ("kodim05.png", "kodim13.png", "kodim23.png")}
TYPEFACES = {
    "tuning": ("DejaVuSans.ttf", "DejaVuSerif-Bold.ttf", "DejaVuSansMono-Bold.ttf",
               "DejaVuSerifCondensed-Italic.ttf", ""),
    "report": ("DejaVuSerif.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf",
               "DejaVuSansCondensed-Oblique.ttf"),
}
GREY_FOR = {"pal4": "l4", "pal8": "l8"}
ONE_BIT_ALPHA = {"bc1", "gc-cmpr", "psp-dxt1", "argb1555", "abgr1555", "rgba5551"}
MOST_BYTES = 2 << 20
# Where twizzle has no mip chain, levels are made one by one, down to this side.
SMALLEST_MIP = {"psp": 8, "vita": 4, "ps2": 16, "ps4": 4, "ps5": 32, "xbox360": 16, "wiiu": 8}
BIG = (  # 1 MiB each
    Surface("ps2", "pal4", (2048, 1024)), Surface("3ds", "l4", (1024, 2048)),
    Surface("psp", "pal8", (1024, 1024)), Surface("wiiu", "r8", (1024, 1024)),
    Surface("switch", "rgba8", (512, 512)), Surface("linear", "rgba8", (512, 512)),
    Surface("xbox360", "bc1", (2048, 1024), ("--byte-swap", "16")),
    Surface("ps5", "bc7", (1024, 1024)),
)


@dataclass(frozen=True)
class Job:
    twizzle: Path
    folder: Path
    seed: str
    sources: Sources
    elements: dict[str, Element]
    art: dict[str, list[Path]]  # by the name of their folder


def list_elements(twizzle: Path) -> dict[str, Element]:
    listing = json.loads(subprocess.check_output([twizzle, "formats", "--json"]))
    return {item["name"]: Element(item["element_width"], item["bits"], item["has_alpha"])
            for item in listing["formats"]}


def surface_args(surface: Surface) -> list[str]:
    return ["--layout", surface.layout, "--size", "{}x{}".format(*surface.size),
            "--format", GREY_FOR.get(surface.format, surface.format), *surface.flags]


def encode(job: Job, picture: Image.Image, surface: Surface, *more: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        picture.save(Path(folder, "in.png"), compress_level=0)
        args = surface_args(replace(surface, size=picture.size))
        subprocess.run([job.twizzle, "convert", "in.png", *args, *more, "--quality", "fast",
                        "-j", "1", "-o", "out.bin"], cwd=folder, check=True)
        return Path(folder, "out.bin").read_bytes()


def trim(picture: Image.Image, step: tuple[int, int]) -> Image.Image:
    _, _, right, bottom = picture.getchannel("A").getbbox()
    width, height = (-(-max(32, side) // unit) * unit for side, unit in zip((right, bottom), step))
    return picture.crop((0, 0, width, height))


def flatten(picture: Image.Image, behind: tuple[int, ...] = (0, 0, 0, 255)) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", picture.size, behind), picture).convert("RGB")


def indices(rng: Random, picture: Image.Image, count: int) -> tuple[Image.Image, str]:
    """Palette indices as the grey levels that store them, and how they were made."""
    how = []
    if few := picture.getcolors(count):
        places = {rgba: place for place, rgba in enumerate(sorted((rgba for _, rgba in few),
                                                                  key=sum))}
        indexed = Image.frombytes("L", picture.size,
                                  bytes(places[rgba] for rgba in picture.getdata()))
    elif picture.getchannel("A").getextrema()[0] < 255:
        indexed = picture.quantize(count, Image.Quantize.FASTOCTREE)
    else:
        indexed = picture.convert("RGB").quantize(count)
        if rng.random() < 0.4:
            indexed = picture.convert("RGB").quantize(palette=indexed)
            how.append("dithered")
    order = list(range(count))
    if rng.random() < 0.5:
        rng.shuffle(order)
        how.append("shuffled")
    levels = [order[index % count] * (255 // (count - 1)) for index in range(256)]
    grey = Image.frombytes("L", picture.size, indexed.tobytes()).point(levels)
    return grey, "+".join(how) or "plain"


def normal_map(picture: Image.Image) -> Image.Image:
    heights = flatten(picture).convert("L")
    slopes = [heights.filter(ImageFilter.Kernel((3, 3), weights, 4, 128))
              for weights in ((-1, 0, 1, -2, 0, 2, -1, 0, 1), (-1, -2, -1, 0, 0, 0, 1, 2, 1))]
    return Image.merge("RGB", [*slopes, Image.new("L", picture.size, 255)])


def fit(rng: Random, picture: Image.Image, name: str, element: Element) -> tuple[Image.Image, str]:
    """What an artist would store of the picture in this format, and the kind of its indices."""
    if name in GREY_FOR:
        return indices(rng, picture, 1 << element.bits)
    if name in ("l4", "l8", "r8", "bc4", "a4", "a8"):
        grey = flatten(picture).convert("L")
        return Image.merge("RGBA", [grey] * 4) if element.has_alpha else grey, "none"
    if name in ("bc5", "rg8") and rng.random() < 0.7:
        return normal_map(picture), "none"
    if not element.has_alpha:
        return flatten(picture, rng.choice(((0, 0, 0, 255), colour(rng)))), "none"
    return picture, "none"


def with_mips(rng: Random, job: Job, picture: Image.Image, surface: Surface) -> tuple[bytes, int]:
    """The picture with its mips, and the offset of the largest."""
    indexed = surface.format in GREY_FOR
    powers = all(side & (side - 1) == 0 for side in picture.size)
    native = surface.layout not in SMALLEST_MIP or (surface.layout == "vita" and powers)
    largest = encode(job, picture, surface)
    if native and not indexed:
        chain = encode(job, picture, surface, "--mips", "all")
        return chain, len(chain) - len(largest) if surface.layout == "dreamcast" else 0
    levels: list[bytes] = []
    smallest = SMALLEST_MIP.get(surface.layout, 1)
    most = rng.randint(2, 4) if surface.layout in ("ps2", "ps5", "psp") else 10
    while min(picture.size) // 2 >= smallest and len(levels) < most:
        picture = picture.resize((picture.width // 2, picture.height // 2),
                                 Image.Resampling.NEAREST if indexed else Image.Resampling.BOX)
        if surface.layout == "ps2":
            # Small levels fit no 4-bit page, and those that fit no upload at all are plain rows.
            fits = picture.width % 16 == 0 and picture.height % 4 == 0
            paged = picture.width % 128 == 0 and picture.height % 128 == 0
            if not fits or (surface.format == "pal4" and "as8" not in surface.flags and not paged):
                surface = replace(surface, layout="linear", flags=())
        levels.append(encode(job, picture, surface))
    if surface.layout == "dreamcast":
        before = bytes(3 if surface.format == "pal8" else 1) + b"".join(reversed(levels))
        return before + largest, len(before)
    return largest + b"".join(levels), 0


def fields(rng: Random, length: int, size: tuple[int, int]) -> bytes:
    """Like a game's own header: a magic, small integers, a name and zeros."""
    numbers = [rng.randint(1, 4), length, *size, size[0] * size[1]]
    numbers += [rng.choice((0, 0, 1, rng.randint(2, 40), rng.getrandbits(32)))
                for _ in range(rng.randint(1, 10))]
    magic = rng.choice((b"TXR0", b"IMG\0", b"GTEX", b"RES1", b"tx2d"))
    name = f"{rng.choice(WORDS).lower()}_{rng.randrange(100):02}.tex".encode()
    packed = struct.pack(f"{rng.choice('<<>')}{len(numbers)}I", *numbers)
    return (magic + packed + name).ljust(length, b"\0")[:length]


def header(rng: Random, size: tuple[int, int]) -> tuple[str, bytes]:
    if rng.random() < 0.5:
        return "none", b""
    length = rng.choices((rng.choice((16, 32, 48, 64, 80, 128, 128, 256, 512, 1024)),
                          4 * rng.randint(3, 100), rng.randint(5, 1200),
                          rng.choice((2048, 4096, 8192, rng.randint(2000, 9000)))),
                         (45, 20, 25, 10))[0]
    kind = rng.choice(("fields", "fields", "random", "zeros"))
    return kind, filler(rng, kind, length, size)


def filler(rng: Random, kind: str, length: int, size: tuple[int, int]) -> bytes:
    if kind == "fields":
        return fields(rng, length, size)
    return rng.randbytes(length) if kind == "random" else bytes(length)


def write_case(job: Job, name: str, surface: Surface, kind: str, index_kind: str,
               head: tuple[str, bytes], body: tuple[bytes, int], trailer: str) -> dict[str, str]:
    (job.folder / name).write_bytes(head[1] + body[0])
    offset = len(head[1]) + body[1]
    args = surface_args(surface) + (["--offset", str(offset)] if offset else [])
    return {"file": name, "args": shlex.join(args), "format": surface.format, "picture": kind,
            "indices": index_kind, "header": head[0], "header_bytes": str(len(head[1])),
            "trailer": trailer}


def paint(rng: Random, job: Job, surface: Surface) -> tuple[str, Image.Image]:
    name = surface.format
    kind = rng.choices(list(PAINTERS), SHARES)[0]
    clear = (job.elements[name].has_alpha or name in GREY_FOR) and rng.random() < 0.5
    if name in ONE_BIT_ALPHA and kind in ("photo", "drawing-gradient"):
        clear = False  # their alpha may fade, which nobody stores in one bit
    picture = PAINTERS[kind](rng, job.sources, surface.size, clear)
    return kind, trim(picture, surface.trim_step) if surface.trim_step else picture


def make_case(job: Job, index: int) -> dict[str, str]:
    turn, place = divmod(index, len(FORMATS))
    layout = list(FORMATS)[place]
    names = FORMATS[layout].split()
    Random(f"{job.seed} {layout}").shuffle(names)
    name, rng = names[turn % len(names)], Random(f"{job.seed} {index}")
    element = job.elements[name]
    while True:
        surface = choose_surface(rng, layout, name, element)
        if job.art:
            kind, picture = choose_art(rng, job.art)
            picture = picture.resize(nearest_size(rng, surface, element, picture.size),
                                     Image.Resampling.LANCZOS)
        else:
            kind, picture = paint(rng, job, surface)
        surface = replace(surface, size=picture.size)
        picture, index_kind = fit(rng, picture, name, element)
        trailer = rng.choices(("none", "mips", "random", "zeros", "fields"), (50, 30, 10, 4, 6))[0]
        if trailer == "mips" and layout == "dreamcast" and picture.width != picture.height:
            trailer = "none"
        if trailer == "mips":
            data, start = with_mips(rng, job, picture, surface)
        else:
            data, start = encode(job, picture, surface), 0
        if trailer not in ("none", "mips"):
            length = rng.choice((rng.randint(4, 300), 64, 1024, rng.randint(300, 6000)))
            data += filler(rng, trailer, length, surface.size)
        head = header(rng, surface.size)
        if len(head[1]) + len(data) <= MOST_BYTES:
            return write_case(job, f"{index:04}.bin", surface, kind, index_kind, head,
                              (data, start), trailer)


def make_big_case(job: Job, index: int) -> dict[str, str]:
    """A bare mosaic of photographs for timing: 1 MiB for an even index, 16 MiB for an odd one."""
    rng, surface = Random(f"{job.seed} big {index}"), BIG[index // 2 % len(BIG)]
    zoom = 4 if index % 2 else 1
    surface = replace(surface, size=(surface.size[0] * zoom, surface.size[1] * zoom))
    picture = mosaic(rng, job.sources, surface.size)
    if surface.format in GREY_FOR:
        # Median cut takes minutes on so many pixels; one clear pixel asks for the octree.
        picture.putpixel((0, 0), (0, 0, 0, 0))
    picture, index_kind = fit(rng, picture, surface.format, job.elements[surface.format])
    return write_case(job, f"{index:02}_{surface.format}_{zoom * zoom}mib.bin", surface, "photo",
                      index_kind, ("none", b""), (encode(job, picture, surface), 0), "none")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--twizzle", type=Path, required=True, help="the command")
    parser.add_argument("--set", choices=list(PHOTOS), required=True)
    parser.add_argument("--count", type=int, required=True, help="how many dumps")
    parser.add_argument("--seed", type=int, default=1, help="is combined with the set's name")
    parser.add_argument("--photos", type=Path, help="the folder of Kodak photographs",
                        default=Path(__file__).resolve().parents[3] / "shared/corpus/photos")
    parser.add_argument("--art", type=Path, action="append", default=[], metavar="DIR",
                        help="take the pictures from the PNG and JPEG files under it; repeatable")
    parser.add_argument("--big", action="store_true",
                        help=f"dumps of 1 MiB and 16 MiB, for timing; {2 * len(BIG)} cover all")
    parser.add_argument("out", type=Path, metavar="OUT")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be 1 or more")
    photos = tuple(options.photos / name for name in PHOTOS[options.set])
    for path in (options.twizzle, *photos):
        if not path.is_file():
            sys.exit(f"{path}: no such file")
    twizzle = options.twizzle.resolve()
    job = Job(twizzle, options.out, f"{options.set} {options.seed}",
              Sources(photos, TYPEFACES[options.set]), list_elements(twizzle),
              {folder.name: list_art(folder) for folder in options.art})
    options.out.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(2) as pool:
        rows = list(pool.map(make_big_case if options.big else make_case,
                             [job] * options.count, range(options.count)))
    with open(options.out / "manifest.tsv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter="\t", lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    main()
