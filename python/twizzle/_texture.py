"""Textures: stored bytes and what they mean. The fields are those of twz_texture."""

import dataclasses
import os
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias

from . import _native
from ._errors import Error
from ._picture import Picture, PictureLike, as_native
from ._types import Buffer

Quality: TypeAlias = Literal["fast", "normal", "best"]


@dataclass(frozen=True)
class Palette:
    """Entries of `format`, by default RGBA8. Without data it asks for `count` to be chosen."""

    data: Buffer | None = field(default=None, repr=False)
    _: KW_ONLY
    format: str | None = None
    order: Literal["plain", "csm1"] = "plain"
    count: int = 0  # 0: all that the data or the texture's format has


@dataclass(frozen=True)
class Codebook:
    """The codes of the Dreamcast's VQ. Without data it asks for `count` to be chosen."""

    data: Buffer | None = field(default=None, repr=False)
    _: KW_ONLY
    count: int = 0  # 0: all that the data has, or up to index 255
    first: int = 0


@dataclass(frozen=True)
class Sprite:
    """A picture that lies in a larger one. Its width and height are those before the turn."""

    x: int
    y: int
    width: int
    height: int
    turn: Literal["none", "anticlockwise", "clockwise", "transposed"] = "none"


@dataclass(frozen=True, repr=False)
class Texture:
    """Stored data and what it means. To read a raw dump, describe it; `data` is not copied."""

    data: Buffer
    _: KW_ONLY
    width: int
    height: int
    format: str
    layout: str = "linear"
    offset: int = 0
    depth: int = 1
    mips: int = 1
    layers: int = 1
    flip: bool = False

    block_height_gobs: int = 0
    block_depth_gobs: int = 0
    tile_mode: int = 0
    pipe_bank: int = 0
    ps2_4bit: Literal["auto", "pages", "turned", "as8"] = "auto"
    pattern: str | None = None

    palette: Palette | None = None
    codebook: Codebook | None = None
    srgb: bool = False
    cube: bool = False
    premultiplied: bool = False
    half_alpha: bool = False
    byte_swap: int = 0
    row_alignment: int = 0
    selectors: str | None = None
    crop: Sprite | None = None
    sprites: tuple[Sprite, ...] = ()
    compression: Literal["auto", "none", "lz10", "lz11", "huffman", "rle"] = "auto"
    global_index: int | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        layout, format, needed = _native.check(vars(self))
        vars(self).update(layout=layout, format=format, depth=self.depth or 1, mips=self.mips or 1,
                          layers=self.layers or 1)
        size = memoryview(self.data).nbytes - self.offset
        if size < needed:
            raise Error(f"{self.width}x{self.height} {format} on {layout} needs {needed} bytes, "
                        f"the data has {size}" + (" after the offset" if self.offset else ""))

    def __repr__(self) -> str:
        shown = [f"{each.name}={getattr(self, each.name)!r}" for each in dataclasses.fields(self)
                 if each.name != "data" and getattr(self, each.name) != each.default]
        return f"Texture(<{memoryview(self.data).nbytes} bytes>, {', '.join(shown)})"

    def decode(self, *, mip: int = 0, layer: int = 0, slice: int = 0,
               threads: int | None = None) -> Picture:
        """One picture of the texture; with a crop, only that."""
        part = dict(mip=mip, layer=layer, slice=slice)
        return Picture(*_native.decode(vars(self), part, options(threads)))

    def convert(self, *, format: str | None = None, layout: str | None = None,
                mips: int | Literal["all"] | None = None, quality: Quality = "normal",
                dither: float = 0, not_colour: bool = False, threads: int | None = None,
                **fields: Any) -> "Texture":
        """The same pictures, stored otherwise. Where the format stays, blocks are copied.

        What is not given stays, but for VQ and the marks of a dump, such as `byte_swap`.
        """
        kept = ["global_index"]
        if layout is None and "pattern" not in fields:
            kept += ["layout", "pattern", "block_height_gobs", "block_depth_gobs", "tile_mode",
                     "pipe_bank", "ps2_4bit"]
        target = {"layout": layout, **{name: getattr(self, name) for name in kept},
                  **_without_data(fields), "format": format, "mips": mips}
        if mips == "all":
            size = self.crop or self
            target["mips"] = _native.full_mip_count({
                "width": size.width, "height": size.height, "depth": self.depth,
                "layers": self.layers, **target, "format": format or self.format, "mips": 1})
        made = from_native(_native.convert(target, vars(self),
                                           options(threads, quality, dither, not_colour)))
        # The library can only add these marks.
        marks = {name: fields[name] for name in ("srgb", "cube") if fields.get(name) is not None}
        return dataclasses.replace(made, **marks)

    def replace(self, picture: "PictureLike | Texture", *, mip: int = 0, layer: int = 0,
                slice: int = 0, quality: Quality = "normal", dither: float = 0,
                not_colour: bool = False, threads: int | None = None) -> "Texture":
        """A copy with the picture put in. Unchanged blocks, and all other bytes, stay."""
        data, codes = _native.replace(vars(self), as_edit(picture),
                                      dict(mip=mip, layer=layer, slice=slice),
                                      options(threads, quality, dither, not_colour))
        codebook = self.codebook and dataclasses.replace(self.codebook, data=codes)
        return dataclasses.replace(self, data=data, codebook=codebook)


def encode(pictures: PictureLike | list[PictureLike], *, format: str, layout: str = "linear",
           mips: int | Literal["all"] = 1, quality: Quality = "normal", dither: float = 0,
           not_colour: bool = False, threads: int | None = None, **fields: Any) -> Texture:
    """Makes a texture of a picture, or of a list of its layers or slices.

    Further keywords are fields of Texture, such as `srgb`, `cube`, `depth` or `palette`.
    """
    if not isinstance(pictures, (list, tuple)):
        pictures = [pictures]
    native = tuple(map(as_native, pictures))
    if not native:
        raise Error("there is no picture to encode")
    target = {**_without_data(fields), "format": format, "layout": layout, "mips": mips}
    if mips == "all":
        layers = 1 if (fields.get("depth") or 1) > 1 else len(native)
        target["mips"] = _native.full_mip_count(
            {"width": native[0][0], "height": native[0][1], "layers": layers, **target, "mips": 1})
    return from_native(_native.encode(target, native,
                                      options(threads, quality, dither, not_colour)))


def _without_data(fields: dict[str, Any]) -> dict[str, Any]:
    for name in fields.keys() & {"data", "offset"}:
        raise TypeError(f"unexpected keyword argument {name!r}")
    return fields


def options(threads: int | None, quality: Quality = "normal", dither: float = 0,
            not_colour: bool = False) -> dict[str, Any]:
    return dict(threads=os.cpu_count() if threads is None else threads, quality=quality,
                dither=dither, not_colour=not_colour)


def as_edit(source: PictureLike | Texture) -> dict[str, Any] | tuple[int, int, bytes]:
    return vars(source) if isinstance(source, Texture) else as_native(source)


def decode_name(name: bytes | None) -> str | None:
    """A file's names are any bytes, which this keeps."""
    return None if name is None else name.decode("utf-8", "surrogateescape")


def from_native(fields: dict[str, Any]) -> Texture:
    for name, kind in (("palette", Palette), ("codebook", Codebook), ("crop", Sprite)):
        fields[name] = fields[name] and kind(**fields[name])
    fields["sprites"] = tuple(Sprite(**sprite) for sprite in fields["sprites"])
    fields["name"] = decode_name(fields["name"])
    return Texture(**fields)
