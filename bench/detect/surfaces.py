"""Seeded surfaces: a layout with its flags, a format that its console's games use, and a size."""

import math
from dataclasses import dataclass
from random import Random

# A name that stands twice is twice as likely.
FORMATS = {
    "linear": "rgba8 bgra8 argb8 rgb8 bgr8 rgb565 argb1555 argb4444 l8 a8 la8 pal8 pal4 bc1 bc1 "
              "bc2 bc3 bc3 bc5 bc7 etc1 psp-dxt1 psp-dxt3 psp-dxt5",
    "3ds": "abgr8 abgr8 bgr8 rgb565 rgba5551 rgba4444 al8 l8 a8 la44 l4 a4 3ds-etc1 3ds-etc1 "
           "3ds-etc1 etc1a4 etc1a4 etc1a4",
    "switch": "rgba8 rgba8 bgra8 rgb565 r8 rg8 bc1 bc1 bc2 bc3 bc3 bc4 bc5 bc7 bc7 bc7 astc4x4 "
              "astc6x6 astc8x8",
    "dreamcast": "rgb565 rgb565 rgb565 argb1555 argb1555 argb4444 argb4444 pal4 pal8 dc-yuv422",
    "morton": "bgra8 bgra8 bgra8 argb8 argb8 bgrx8 rgb565 argb1555 argb4444 l8 a8 la8 pal8 pal8",
    "psp": "rgba8 rgba8 bgr565 abgr1555 abgr4444 pal8 pal8 pal8 pal4 pal4 pal4",
    "vita": "rgba8 bgra8 bgra8 rgb565 argb4444 l8 pal8 pal4 bc1 bc1 bc1 bc2 bc3 bc3 bc3",
    "ps2": "pal8 pal4",
    "ps4": "rgba8 bgra8 r8 bc1 bc1 bc2 bc3 bc3 bc4 bc5 bc7 bc7",
    "ps5": "rgba8 rgba8 r8 bc1 bc1 bc3 bc4 bc5 bc7 bc7 bc7",
    "gamecube": "gc-cmpr gc-cmpr gc-cmpr gc-rgb5a3 gc-rgb5a3 gc-rgb565 argb8 l4 l8 al44 al8 pal4 "
                "pal8",
    "xbox360": "bgra8 bgra8 rgb565 argb4444 l8 a8 bc1 bc1 bc1 bc2 bc3 bc3 bc3 bc4 bc5",
    "wiiu": "rgba8 rgba8 rgba8 rgb565 r8 rg8 bc1 bc1 bc1 bc2 bc3 bc3 bc4 bc5",
}


@dataclass(frozen=True)
class Element:
    """A format's pixel or square block, as `twizzle formats` lists it."""

    side: int
    bits: int
    has_alpha: bool


@dataclass(frozen=True)
class Surface:
    layout: str
    format: str
    size: tuple[int, int]
    flags: tuple[str, ...] = ()
    trim_step: tuple[int, int] | None = None  # the size may shrink to any multiple of this


def layout_flags(rng: Random, layout: str, name: str, element: Element) -> tuple[str, ...]:
    if layout == "switch" and rng.random() < 0.25:
        return "--block-height", str(rng.choice((1, 2, 4, 8, 16, 16, 32)))
    if layout == "ps5":
        return "--tile-mode", rng.choice(("5", "9"))
    if layout == "wiiu":
        mode = rng.choice([4] * 21 + [2] * 9 + [1, 5, 6, 8, 9, 10])
        bank = rng.randint(1, 7) if mode >= 4 and rng.random() < 0.3 else 0
        return ("--tile-mode", str(mode)) + (("--pipe-bank", str(bank)) if bank else ())
    if layout == "ps2" and name == "pal4":
        return "--ps2-4bit", rng.choice(("pages", "turned", "as8"))
    if layout == "xbox360" and element.bits > 8:
        return "--byte-swap", "32" if element.bits == 32 else "16"
    return ()


def size_step(rng: Random, layout: str, element: Element) -> tuple[int, int]:
    if layout == "3ds":
        return 8, 8
    if layout == "ps2":
        return 16, rng.choice((4, 8, 16))
    if element.side > 1:
        step = element.side * rng.choice((1, 1, 2, 4))
    else:
        step = rng.choice((2 if element.bits == 4 else 1, 2, 4, 8, 8, 16))
    return step, step


def choose_surface(rng: Random, layout: str, name: str, element: Element) -> Surface:
    flags = layout_flags(rng, layout, name, element)
    odd = layout not in ("dreamcast", "morton") and rng.random() < 1 / 3
    most_bytes = 1024 * (1024 if rng.random() < 0.15 else 384)
    paged = "pages" in flags or "turned" in flags
    step = size_step(rng, layout, element) if odd and not paged else None
    while True:
        width = rng.choices((32, 64, 128, 256, 512, 1024), (1, 3, 6, 8, 6, 3))[0]
        height = int(width * rng.choices((1, 1 / 2, 2, 1 / 4, 4, 1 / 8), (20, 9, 5, 3, 1, 1))[0])
        if step:
            width, height = (int(side * rng.uniform(0.55, 1.3)) // unit * unit
                             for side, unit in zip((width, height), step))
        elif odd:
            width = rng.choice((96, 384, 640, width))
            height = rng.choice((48, 80, 96, 112, 384))
        if "pages" in flags and (width % 128 or height % 128):
            continue
        if (32 <= min(width, height) and max(width, height) <= 1024
                and width * height * element.bits <= most_bytes * 8 * element.side ** 2):
            return Surface(layout, name, (width, height), flags, step)


def nearest_size(rng: Random, surface: Surface, element: Element,
                 size: tuple[int, int]) -> tuple[int, int]:
    """For a picture that has a size of its own. Half are made powers of two, as consoles like."""
    paged = "pages" in surface.flags or "turned" in surface.flags
    if paged or surface.layout in ("dreamcast", "morton") or rng.random() < 0.5:
        least = 128 if "pages" in surface.flags else 32
        width, height = (max(least, 1 << round(math.log2(side))) for side in size)
    elif all(side & (side - 1) == 0 for side in size):
        width, height = size
    else:
        step = size_step(rng, surface.layout, element)
        width, height = (side // unit * unit for side, unit in zip(size, step))
    return width, height
