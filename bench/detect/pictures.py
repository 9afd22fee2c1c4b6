"""Seeded pictures like those in games: photographs, drawings, fonts and sprite sheets."""

# Pillow has type annotations only from version 10.3.
# mypy: disable-error-code="import"

import functools
import math
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Callable

from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

Size = tuple[int, int]
Colour = tuple[int, int, int, int]
CLEAR = (0, 0, 0, 0)
WHITE = (255, 255, 255, 255)
ASCII = "".join(map(chr, range(33, 127)))
LATIN = ASCII + "".join(map(chr, range(192, 256)))
WORDS = "Start Options Continue Level Score Items Map Pause Quit Save Load Ready Bonus HP".split()


@dataclass(frozen=True)
class Sources:
    photos: tuple[Path, ...]
    typefaces: tuple[str, ...]  # file names that Pillow looks up; "" is its own bitmap font


@functools.lru_cache(maxsize=None)
def open_photo(path: Path) -> Image.Image:
    with Image.open(path) as picture:
        return picture.convert("RGBA")


def typeface(rng: Random, sources: Sources, pixels: int) -> ImageFont.ImageFont:
    name = rng.choice([name for name in sources.typefaces if name or pixels <= 16])
    return ImageFont.truetype(name, pixels) if name else ImageFont.load_default()


def colour(rng: Random) -> Colour:
    grey, strength = rng.randint(30, 230), rng.choice((25, 70, 130))
    red, green, blue = (min(255, max(0, grey + rng.randint(-strength, strength))) for _ in range(3))
    return red, green, blue, 255


def crop(rng: Random, sources: Sources, size: Size) -> Image.Image:
    source = open_photo(rng.choice(sources.photos))
    most = min(source.width / size[0], source.height / size[1])
    step = min(most, rng.choice((1.0, 1.0, rng.uniform(0.7, 2), rng.uniform(1.5, 5))))
    width = min(source.width, round(size[0] * step))
    height = min(source.height, round(size[1] * step))
    x, y = rng.randint(0, source.width - width), rng.randint(0, source.height - height)
    part = source.crop((x, y, x + width, y + height)).resize(size, Image.Resampling.LANCZOS)
    if rng.random() < 0.5:
        part = ImageOps.mirror(part)
    return ImageOps.flip(part) if rng.random() < 0.25 else part


def mosaic(rng: Random, sources: Sources, size: Size, cuts: int = 2) -> Image.Image:
    """An atlas of crops, none of them much larger than a photograph."""
    width, height = size
    if max(size) <= 512 and (cuts <= 0 or max(size) < 64):
        return crop(rng, sources, size)
    whole = Image.new("RGBA", size)
    cut = int(max(size) * rng.choice((0.5, 0.5, 0.25, rng.uniform(0.3, 0.7))))
    parts = ([((cut, height), (0, 0)), ((width - cut, height), (cut, 0))] if width >= height else
             [((width, cut), (0, 0)), ((width, height - cut), (0, cut))])
    for part, corner in parts:
        whole.paste(mosaic(rng, sources, part, cuts - rng.randint(1, 2)), corner)
    return whole


def ramp(rng: Random, size: Size) -> Image.Image:
    """A grey gradient: round, or straight at any angle."""
    if rng.random() < 0.35:
        return Image.radial_gradient("L").resize(size, Image.Resampling.BILINEAR)
    turned = Image.linear_gradient("L").rotate(rng.choice((0, 0, 90, rng.uniform(0, 360))),
                                               Image.Resampling.BILINEAR)
    return turned.resize(size, Image.Resampling.BILINEAR, (40, 40, 216, 216))


def blend(rng: Random, size: Size) -> Image.Image:
    return Image.composite(Image.new("RGBA", size, colour(rng)),
                           Image.new("RGBA", size, colour(rng)), ramp(rng, size))


def scatter(rng: Random, canvas: Image.Image, count: int, colours: list[Colour],
            outline: int = 0) -> None:
    """Draws ellipses, boxes, polygons and lines, the largest first."""
    draw, (width, height) = ImageDraw.Draw(canvas), canvas.size
    ink = (20, 16, 24, 255) if outline else None
    for index in range(count):
        reach = math.sqrt(width * height) * (0.32 - 0.27 * index / count)
        across = max(1.5, min(width * 0.48, reach * rng.uniform(0.5, 1.2)))
        down = max(1.5, min(height * 0.48, reach * rng.uniform(0.5, 1.2)))
        x, y = rng.uniform(across, width - across), rng.uniform(down, height - down)
        box = [round(edge) for edge in (x - across, y - down, x + across, y + down)]
        angles = sorted(rng.uniform(0, math.tau) for _ in range(rng.randint(4, 8)))
        points = [(x + across * math.cos(angle), y + down * math.sin(angle)) for angle in angles]
        fill, shape = rng.choice(colours), rng.random()
        if shape < 0.45:
            draw.ellipse(box, fill, ink, outline)
        elif shape < 0.6:
            draw.rectangle(box, fill, ink, outline)
        elif shape < 0.88:
            draw.polygon(points, fill)
            if outline:
                draw.line(points + points[:1], ink, outline)
        else:
            draw.line(points, ink or fill, max(1, outline, round(reach / 12)))


def palette(rng: Random) -> list[Colour]:
    return [colour(rng) for _ in range(rng.randint(4, 12))]


def backdrop(rng: Random, size: Size, clear: bool) -> Image.Image:
    return Image.new("RGBA", size, CLEAR if clear else colour(rng))


def photo(rng: Random, sources: Sources, size: Size, clear: bool) -> Image.Image:
    whole = max(size) <= 1024 and rng.random() < 0.75
    picture = crop(rng, sources, size) if whole else mosaic(rng, sources, size)
    if not clear or rng.random() < 0.5:
        return picture
    if rng.random() < 0.5:
        picture.putalpha(ImageOps.invert(ramp(rng, size)))
        return picture
    stencil = Image.new("RGBA", size, CLEAR)
    scatter(rng, stencil, 12, [WHITE])
    picture.putalpha(stencil.getchannel("A").filter(ImageFilter.GaussianBlur(1)))
    return picture


def flat(rng: Random, _sources: Sources, size: Size, clear: bool) -> Image.Image:
    canvas = backdrop(rng, size, clear)
    scatter(rng, canvas, rng.randint(8, 50), palette(rng))
    return canvas


def smooth(rng: Random, _sources: Sources, size: Size, clear: bool,
           outline: int = 0) -> Image.Image:
    twice = (size[0] * 2, size[1] * 2)
    canvas = backdrop(rng, twice, clear) if clear or rng.random() < 0.5 else blend(rng, twice)
    scatter(rng, canvas, rng.randint(8, 40), palette(rng), outline)
    return canvas.reduce(2)


def cartoon(rng: Random, sources: Sources, size: Size, clear: bool) -> Image.Image:
    return smooth(rng, sources, size, clear, rng.randint(2, 3 + min(size) // 64))


def gradient(rng: Random, _sources: Sources, size: Size, clear: bool) -> Image.Image:
    picture = Image.composite(blend(rng, size), blend(rng, size), ramp(rng, size))
    glow = Image.new("RGBA", size, CLEAR)
    scatter(rng, glow, rng.randint(2, 6), palette(rng))
    picture.alpha_composite(glow.filter(ImageFilter.GaussianBlur(min(size) / rng.randint(8, 40))))
    if clear:
        picture.putalpha(ImageOps.invert(ramp(rng, size)))
    return picture


def panels(rng: Random, sources: Sources, size: Size, clear: bool) -> Image.Image:
    """Shelves of shaded buttons with rims and labels."""
    canvas = backdrop(rng, size, clear)
    draw, gap, rim = ImageDraw.Draw(canvas), rng.randint(1, 6), colour(rng)
    y = gap
    while size[1] - y - gap >= 12:
        height = min(size[1] - y - gap, rng.randint(16, 24 + size[1] // 4))
        x = gap
        while size[0] - x - gap >= 12:
            width = min(size[0] - x - gap, rng.randint(height, height * 5))
            button, stencil = blend(rng, (width, height)), Image.new("L", (width, height))
            box, radius = (0, 0, width - 1, height - 1), rng.randint(0, min(width, height) // 3)
            ImageDraw.Draw(stencil).rounded_rectangle(box, radius, 255)
            ImageDraw.Draw(button).text((radius + 2, height // 5), rng.choice(WORDS), WHITE,
                                        typeface(rng, sources, max(8, height // 2)))
            canvas.paste(button, (x, y), stencil)
            draw.rounded_rectangle((x, y, x + width - 1, y + height - 1), radius, None, rim,
                                   rng.randint(1, 2))
            x += width + gap
        y += height + gap
    return canvas


def pixel_art(rng: Random, _sources: Sources, size: Size, clear: bool) -> Image.Image:
    zoom = rng.choice([zoom for zoom in (1, 1, 2, 3, 4) if min(size) >= 24 * zoom])
    small = (-(-size[0] // zoom), -(-size[1] // zoom))
    canvas, colours = backdrop(rng, small, clear), palette(rng)
    scatter(rng, canvas, rng.randint(15, 60), colours, 1)
    for _ in range(small[0] * small[1] // 30):
        spot = rng.randrange(small[0]), rng.randrange(small[1])
        red, green, blue, alpha = canvas.getpixel(spot)
        canvas.putpixel(spot, (red * 3 // 4, green * 3 // 4, blue * 3 // 4, alpha))
    zoomed = canvas.resize((small[0] * zoom, small[1] * zoom), Image.Resampling.NEAREST)
    return zoomed.crop((0, 0, *size))


def glyphs(rng: Random, sources: Sources, size: Size, packed: bool) -> Image.Image:
    """A sheet of glyphs, which often run out before its bottom."""
    letters = list(rng.choice((ASCII, ASCII, LATIN)))
    room = math.sqrt(size[0] * size[1] * rng.uniform(0.45, 1.1) / len(letters))
    cell = max(10, min(int(room), min(size) // 2))
    if not packed and rng.random() < 0.6:
        cell = max(16, 1 << cell.bit_length() - 1)
    font = typeface(rng, sources, max(9, int(cell * (1.2 if packed else 0.8))))
    if packed and rng.random() < 0.6:
        letters.sort(key=lambda letter: int(font.getbbox(letter)[1] - font.getbbox(letter)[3]))
    mask = Image.new("L", size)
    draw, gap = ImageDraw.Draw(mask), rng.randint(1, 3)
    x = y = shelf = 0
    for letter in letters:
        left, top, right, bottom = font.getbbox(letter) if packed else (-1, 0, 0, 0)
        width, height = (right - left + gap, bottom - top + gap) if packed else (cell, cell)
        if x + width > size[0]:
            x, y, shelf = 0, y + shelf, 0
        if y + height > size[1] and y:
            break
        draw.text((x - left, y - top), letter, 255, font)
        x, shelf = x + width, max(shelf, height)
    style = rng.random()
    if style < 0.35:
        sheet = Image.new("RGBA", size, WHITE)
        sheet.putalpha(mask)
    elif style < 0.7:
        sheet = Image.merge("RGBA", [mask.point(lambda value: 255 if value else 0)] * 3 + [mask])
    else:
        sheet = Image.new("RGBA", size, CLEAR)
        sheet.putalpha(mask.filter(ImageFilter.MaxFilter(3)))
        sheet.paste(rng.choice((WHITE, (255, 220, 90, 255))), mask=mask)
    return sheet


def font_grid(rng: Random, sources: Sources, size: Size, _clear: bool) -> Image.Image:
    return glyphs(rng, sources, size, False)


def font_packed(rng: Random, sources: Sources, size: Size, _clear: bool) -> Image.Image:
    return glyphs(rng, sources, size, True)


def sprites(rng: Random, sources: Sources, size: Size, _clear: bool) -> Image.Image:
    """Small figures on a grid or on shelves, with places left empty."""
    sheet, colours = Image.new("RGBA", size, CLEAR), palette(rng)
    sides = [side for side in (16, 24, 32, 48, 64, 96, 128)
             if min(min(size), max(size) // 16, 128) <= side <= max(16, min(size) // 2)]
    side, grid, style = rng.choice(sides or [16]), rng.random() < 0.5, rng.randrange(3)
    zoom, bottom, x, y = 1 if style == 0 else 2, size[1] * rng.uniform(0.5, 1.3), 0, 0
    while y + side <= size[1] and y < bottom:
        width, height = (side if grid else rng.randint(side * 2 // 3, side) for _ in range(2))
        if x + width > size[0]:
            x, y = 0, y + side
            continue
        figure = Image.new("RGBA", (width * zoom, height * zoom), CLEAR)
        scatter(rng, figure, rng.randint(4, 10), colours, zoom if style < 2 else 0)
        figure = figure.reduce(zoom)
        if style == 2:
            figure = Image.composite(crop(rng, sources, figure.size), figure, figure)
        if x == 0 or rng.random() < 0.88:
            sheet.paste(figure, (x, y))
        x += width
    return sheet


Painter = Callable[[Random, Sources, Size, bool], Image.Image]
PAINTERS: dict[str, Painter] = {
    "photo": photo, "drawing-flat": flat, "drawing-smooth": smooth, "drawing-cartoon": cartoon,
    "drawing-gradient": gradient, "drawing-panels": panels, "drawing-pixels": pixel_art,
    "font-grid": font_grid, "font-packed": font_packed, "sprites": sprites,
}
SHARES = (35, 4, 5, 6, 4, 6, 5, 10, 10, 15)  # per cent, in the order of PAINTERS
