"""Pictures that people made, from folders of files."""

# Pillow has type annotations only from version 10.3.
# mypy: disable-error-code="import"

import sys
from pathlib import Path
from random import Random

from PIL import Image, UnidentifiedImageError


def is_texture(path: Path) -> bool:
    """Of a texture's size, and with something drawn that shows on black."""
    try:
        with Image.open(path) as file:
            if min(file.size) < 32 or max(file.size) > 1024 or file.width * file.height < 4096:
                return False
            seen = Image.alpha_composite(Image.new("RGBA", file.size, "black"),
                                         file.convert("RGBA"))
    except (OSError, UnidentifiedImageError):
        return False
    darkest, lightest = seen.convert("L").getextrema()
    return bool(lightest - darkest >= 48)


def list_art(folder: Path) -> list[Path]:
    found = [path for path in sorted(folder.rglob("*"))
             if path.suffix.lower() in (".png", ".jpg", ".jpeg") and is_texture(path)]
    if not found:
        sys.exit(f"{folder}: no PNG or JPEG file with sides from 32 to 1024")
    return found


def choose_art(rng: Random, art: dict[str, list[Path]]) -> tuple[str, Image.Image]:
    """A folder's name and one of its pictures. A large folder counts little more than a small."""
    name = rng.choices(list(art), [len(paths) ** 0.5 for paths in art.values()])[0]
    with Image.open(rng.choice(art[name])) as file:
        return name, file.convert("RGBA")
