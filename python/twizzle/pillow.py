"""Importing this teaches Pillow the containers, but for DDS, which stays Pillow's own.

    import twizzle.pillow
    Image.open("hero.nutexb").save("hero.bntx", pixel_format="bc7", mips="all")

A file's textures are the image's frames.
"""
# mypy: disable-error-code="import"

import contextlib
import os
from pathlib import Path
from typing import IO, Any

from PIL import Image, ImageFile

from . import _native
from ._errors import Error
from ._file import open as open_file
from ._file import pack
from ._tables import ContainerInfo, containers
from ._texture import encode

__all__: list[str] = []

_PLUGIN = "TWIZZLE"
_CONTAINERS = {number: info for number, info in enumerate(containers(), 1) if info.name != "dds"}
_SNIFFED_BYTES = 4096
_SAVE_OPTIONS = ("mips", "quality", "dither", "not_colour", "threads", "srgb", "palette",
                 "codebook", "global_index", "layout")


def _may_be_ours(stream: IO[bytes]) -> bool:
    """Some containers have only a footer. Looking at both ends spares reading every file."""
    head = stream.read(_SNIFFED_BYTES)
    with contextlib.suppress(OSError, ValueError):  # Pillow takes streams that know no end
        stream.seek(0, os.SEEK_END)
        stream.seek(max(len(head), stream.tell() - _SNIFFED_BYTES))
    return _native.recognise(head + stream.read(_SNIFFED_BYTES)) in _CONTAINERS


class _TextureImage(ImageFile.ImageFile):  # type: ignore[misc]
    format = _PLUGIN
    format_description = "Console texture"
    fp: Any

    def _open(self) -> None:
        path = Path(os.fsdecode(self.filename or ""))
        is_named = _native.find_container(os.fsencode(path.suffix[1:])) in _CONTAINERS
        if not is_named and not _may_be_ours(self.fp):
            raise SyntaxError("not a console texture")
        self.fp.seek(0)
        data = self.fp.read()
        if _native.recognise(data) not in _CONTAINERS:
            raise SyntaxError("not a console texture")
        try:
            self._file = open_file(data)
            self._file._path = path.absolute() if self.filename else None
            self._show(0)
        except Error as error:
            # Under another name, the likeness may be chance: Pillow's own readers get their turn.
            raise (OSError if is_named else SyntaxError)(str(error)) from error
        self.format = self._file.container.upper()
        self.n_frames = len(self._file)
        self.is_animated = self.n_frames > 1

    def _show(self, frame: int) -> None:
        self._texture = self._file[frame]
        self._frame = frame
        self._is_loaded = False
        shown = self._texture.crop or self._texture
        self._size = shown.width, shown.height
        # Pillow 10.1 made `mode` read-only.
        setattr(self, "_mode" if hasattr(self, "_mode") else "mode", "RGBA")
        self.info["texture"] = self._texture

    def tell(self) -> int:
        return self._frame

    def seek(self, frame: int) -> None:
        if not 0 <= frame < self.n_frames:
            raise EOFError(f"there is no texture {frame}")
        if frame != self._frame:
            self._show(frame)
            Image._decompression_bomb_check(self.size)

    def load(self) -> Any:
        if self.fp and self._exclusive_fp:
            self.fp.close()
        self.fp = None
        if not self._is_loaded:
            try:
                self.im = self._texture.decode().to_pillow().im
            except Error as error:
                raise OSError(str(error)) from error
            self._is_loaded = True
            self.readonly = 0
        return Image.Image.load(self)


def _register(number: int, info: ContainerInfo) -> None:
    def save(image: Any, stream: IO[bytes], filename: str | bytes) -> None:
        given = image.encoderinfo
        keywords = {name: given[name] for name in _SAVE_OPTIONS if name in given}
        path = Path(os.fsdecode(filename))
        format = given.get("pixel_format") or _native.default_format(number)
        keywords.setdefault("layout", info.layout)
        file = pack(encode(image, format=format, **keywords), info.name, name=path.stem)
        if file._palette_file:
            raise Error(f"a .{info.name} has no place for a palette: use twizzle.save")
        stream.write(file.data)

    Image.OPEN[info.name.upper()] = Image.OPEN[_PLUGIN]  # for open(formats=)
    if info.can_write:
        Image.register_save(info.name.upper(), save)
    Image.register_extensions(info.name.upper(), ["." + each for each in info.extensions])


# Ours goes first, as texels at the start of a file may look like any header, a TGA's above all.
Image.register_open(_PLUGIN, _TextureImage)
Image.ID.remove(_PLUGIN)
Image.ID.insert(0, _PLUGIN)
for _number, _info in _CONTAINERS.items():
    _register(_number, _info)
