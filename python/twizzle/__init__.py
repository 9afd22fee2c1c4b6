"""Console textures: swizzling, pixel formats, containers and unknown dumps.

    rows = twizzle.unswizzle(tiled, layout="3ds", width=64, height=64, bits=32)
    twizzle.open("hero.nutexb")[0].decode().to_pillow().save("hero.png")

`import twizzle.pillow` teaches Pillow the containers.
"""

from . import _native, morton
from ._detect import Candidate, detect
from ._errors import DamagedFileError, Error, UnknownFileError, UnsupportedError
from ._file import File, open, open_palette, pack, save
from ._native import linear_size, swizzle, swizzled_size, unswizzle
from ._picture import Picture
from ._tables import ContainerInfo, FormatInfo, LayoutInfo, containers, formats, layouts
from ._texture import Codebook, Palette, Sprite, Texture, encode

__version__ = _native.version()

__all__ = [
    "Candidate", "Codebook", "ContainerInfo", "DamagedFileError", "Error", "File", "FormatInfo",
    "LayoutInfo", "Palette", "Picture", "Sprite", "Texture", "UnknownFileError", "UnsupportedError",
    "containers", "detect", "encode", "formats", "layouts", "linear_size", "morton", "open",
    "open_palette", "pack", "save", "swizzle", "swizzled_size", "unswizzle",
]

# Tracebacks and pickles then use the public names.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
