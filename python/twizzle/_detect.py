from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error
from ._tables import layouts
from ._texture import Texture, from_native, options
from ._types import Buffer


@dataclass(frozen=True)
class Candidate:
    """One way to read a dump."""

    texture: Texture  # its data is the whole dump
    confidence: float  # 0 to 1; those of one dump add up to 1 at most
    doubts: tuple[str, ...]  # what the bytes cannot tell
    same_layouts: tuple[str, ...]  # others that give the same picture


def detect(data: Buffer, *, top: int = 5, threads: int | None = None,
           **clues: Any) -> list[Candidate]:
    """Ranks the ways in which the bytes could be a texture; there may be none.

    Clues are fields of Texture, such as `layout`, `width` or `offset`, or `bits` for a format.
    """
    if top < 1:
        raise Error(f"top cannot be {top}")
    names = [layout.name for layout in layouts()]
    found = _native.detect({**clues, "data": data}, top, options(threads))
    return [Candidate(from_native({**fields, "data": data, "offset": offset}), confidence,
                      tuple(_native.doubt_name(1 << bit) for bit in range(32) if doubts >> bit & 1),
                      tuple(name for bit, name in enumerate(names) if same >> bit & 1))
            for fields, offset, confidence, doubts, same in found]
