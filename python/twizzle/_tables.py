"""The library's lists of layouts, pixel formats and containers."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any, TypeVar

from . import _native

_Info = TypeVar("_Info")


@dataclass(frozen=True)
class LayoutInfo:
    name: str
    aliases: tuple[str, ...]
    summary: str


@dataclass(frozen=True)
class FormatInfo:
    name: str
    aliases: tuple[str, ...]
    summary: str
    element_width: int
    element_height: int
    bits: int
    colours: int  # of its palette, or 0
    has_alpha: bool
    can_decode: bool  # in this build
    can_encode: bool


@dataclass(frozen=True)
class ContainerInfo:
    name: str
    extensions: tuple[str, ...]  # without dots, the usual one first
    summary: str
    layout: str
    can_write: bool
    holds_several: bool
    holds_mips: bool
    formats: tuple[str, ...]
    holds_palettes: bool
    palette_file: str | None  # "pvp" or "pal": what lies beside it for a palette that it lacks


def _table(info: Callable[..., _Info], row_at: Callable[[int], Any],
           first: int) -> tuple[_Info, ...]:
    rows = takewhile(bool, map(row_at, count(first)))
    return tuple(info(name, tuple(words.split()), *rest) for name, words, *rest in rows)


def layouts() -> tuple[LayoutInfo, ...]:
    """Every layout that `layout=` takes."""
    return _table(LayoutInfo, _native.layout_row, 0)


def formats() -> tuple[FormatInfo, ...]:
    """Every pixel format that `format=` takes."""
    return _table(FormatInfo, _native.format_row, 1)


def containers() -> tuple[ContainerInfo, ...]:
    """Every kind of file that is read."""
    return _table(ContainerInfo, _native.container_row, 1)
