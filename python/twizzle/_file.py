"""Containers, and the palette files that lie beside some."""

import contextlib
import copy
import dataclasses
import operator
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, TypeAlias

from . import _native
from ._disk import find_in_any_case, write_files
from ._errors import Error, UnknownFileError
from ._picture import PictureLike
from ._tables import ContainerInfo, containers, formats
from ._texture import Palette, Quality, Texture, as_edit, decode_name, from_native, options
from ._types import Buffer, StrPath

Source: TypeAlias = StrPath | BinaryIO | Buffer

_CONTAINERS = containers()
_PALETTED = {info.name for info in formats() if info.colours}


class File:
    """A container's textures, by index or name. It never changes; see open() and pack()."""

    def __init__(self, data: Buffer, container: str | None = None) -> None:
        self._load(_bytes_of(data), _find_container(container) if container else 0)
        self._path: Path | None = None
        self._palette: Palette | None = None
        self._palette_file: bytes | None = None  # of a new file, to be saved beside it

    def _load(self, data: bytes, container: int) -> None:
        self._data = data
        self._handle, self._number, names = _native.file_open(data, container)
        self._names = tuple(map(decode_name, names))

    @property
    def _info(self) -> ContainerInfo:
        return _CONTAINERS[self._number - 1]

    @property
    def data(self) -> bytes:
        """The whole file."""
        return self._data

    @property
    def container(self) -> str:
        """Its kind, such as "bntx"."""
        return self._info.name

    @property
    def names(self) -> tuple[str | None, ...]:
        """Of each texture, even one that cannot be read."""
        return self._names

    def __repr__(self) -> str:
        return f"<twizzle.File: {self.container}, {len(self)} texture{'s' * (len(self) != 1)}>"

    def __len__(self) -> int:
        return len(self._names)

    def __iter__(self) -> Iterator[Texture]:
        return map(self.__getitem__, range(len(self)))

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, key: int | str) -> Texture:
        texture = self._stored(self._index(key))
        if not _lacks_palette(texture):
            return texture
        if self._palette:
            return dataclasses.replace(texture, palette=self._palette)
        data = self._palette_beside(texture.name)
        return dataclasses.replace(texture, palette=open_palette(data)) if data else texture

    def _index(self, key: int | str) -> int:
        if isinstance(key, str):
            if key not in self._names:
                raise KeyError(key)
            return self._names.index(key)
        if not -len(self) <= operator.index(key) < len(self):
            raise IndexError(f"there is no texture {key}: the last is {len(self) - 1}")
        return key % len(self)

    def _stored(self, index: int) -> Texture:
        with _naming(self._path):
            return from_native(_native.file_texture(self._handle, index))

    def _palette_beside(self, name: str | None) -> bytes | None:
        if not self._path:
            return self._palette_file
        is_pvp = self._info.palette_file == "pvp"
        paths = [_palette_path(self._path, is_pvp), _palette_path(self._path, not is_pvp)]
        if name and Path(name).name == name:
            paths.insert(0, self._path.with_name(name + ".pvp"))
        found = next(filter(None, map(find_in_any_case, paths)), None)
        return found.read_bytes() if found else None

    def replace(self, picture: PictureLike | Texture, key: int | str = 0, *, mip: int = 0,
                layer: int = 0, slice: int = 0, quality: Quality = "normal", dither: float = 0,
                not_colour: bool = False, threads: int | None = None) -> "File":
        """A copy with the picture put into one texture, and every other byte as it was."""
        index = self._index(key)
        part = dict(mip=mip, layer=layer, slice=slice)
        if _lacks_palette(self._stored(index)):
            # The file does not know the colours, so it is given finished indices.
            edited = self[index].replace(picture, mip=mip, layer=layer, slice=slice,
                                         quality=quality, dither=dither, not_colour=not_colour,
                                         threads=threads)
            picture, part = dataclasses.replace(edited, palette=None), {}
        result = copy.copy(self)
        result._load(_native.file_replace(self._handle, index, as_edit(picture), part,
                                          options(threads, quality, dither, not_colour)),
                     self._number)
        return result

    def save(self, path: StrPath) -> None:
        """Writes the file as it is, and beside it a palette that it has no place for."""
        path = Path(path)
        files = {path: self._data}
        if not self._info.holds_palettes and self._has_palette_outside():
            data = (_native.palette_write(vars(self[0]), self._number) if self._palette
                    else self._palette_beside(None))
            place = _palette_path(path, self._info.palette_file == "pvp")
            old = find_in_any_case(place)
            if data and not (old and old.read_bytes() == data):
                files[old or place] = data
        write_files(files)

    def _has_palette_outside(self) -> bool:
        try:
            return _lacks_palette(self._stored(0))
        except Error:
            return False


def open(source: Source, *, container: str | None = None, palette: Palette | None = None) -> File:
    """Reads a container from a path, a binary stream or bytes. Its content tells its kind.

    A paletted texture that holds no palette gets `palette`, or else the file of one beside it.
    """
    data, path = _read(source)
    with _naming(path):
        file = File(data, container)
    file._path = path
    file._palette = palette
    return file


def open_palette(source: Source) -> Palette:
    """Reads a .pvp or .pal that has a header. For bare entries, make a Palette of the bytes."""
    data, path = _read(source)
    with _naming(path):
        return Palette(**_native.palette_read(data))


def pack(textures: Texture | Iterable[Texture], container: str, *, name: str = "") -> File:
    """Makes a container in memory. Blocks move to its layout, and are not encoded again.

    `name` is the file's own, and that of textures that have none.
    """
    listed = [textures] if isinstance(textures, Texture) else list(textures)
    for texture in listed:
        if not isinstance(texture, Texture):
            raise TypeError(f"a Texture is needed, not {type(texture).__name__} (see encode())")
    data = _native.file_write(_find_container(container), tuple(map(vars, listed)),
                              name.encode("utf-8", "surrogateescape"))
    file = File(data, container)
    if listed[0].palette and file._has_palette_outside():
        file._palette_file = _native.palette_write(vars(listed[0]), file._number)
    return file


def save(textures: Texture | Iterable[Texture], path: StrPath, *,
         container: str | None = None) -> None:
    """Writes the container that the extension names. For a dump, say container="raw"."""
    path = Path(path)
    if container != "raw":
        pack(textures, container or path.suffix[1:], name=path.stem).save(path)
    elif isinstance(textures, Texture):
        write_files({path: _bytes_of(textures.data)})
    else:
        raise TypeError("a dump is one Texture")


def _bytes_of(data: Buffer) -> bytes:
    return data if isinstance(data, bytes) else memoryview(data).tobytes()


def _read(source: Source) -> tuple[bytes, Path | None]:
    if isinstance(source, (str, os.PathLike)):
        return Path(source).read_bytes(), Path(source).absolute()
    with contextlib.suppress(TypeError):  # an mmap can be read too, but only once
        return _bytes_of(source), None
    if not hasattr(source, "read"):
        raise TypeError(f"a path, a binary stream or bytes are needed, not {type(source).__name__}")
    return _bytes_of(source.read()), None


@contextlib.contextmanager
def _naming(path: Path | None) -> Iterator[None]:
    try:
        yield
    except Error as error:
        if path:
            error.args = (f"{path}: {error}",)
        raise


def _find_container(name: str) -> int:
    number = _native.find_container(os.fsencode(name))
    if not number:
        known = " ".join(info.name for info in _CONTAINERS)
        raise UnknownFileError(f"no container is named {name!r}; there are: {known}")
    return number


def _lacks_palette(texture: Texture) -> bool:
    return texture.format in _PALETTED and not texture.palette


def _palette_path(owner: Path, is_pvp: bool) -> Path:
    if is_pvp:
        return owner.with_suffix(".PVP" if owner.suffix.isupper() else ".pvp")
    return owner.with_name(owner.name + ".pal")
