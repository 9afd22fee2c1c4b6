"""Pictures, and the way to and from NumPy and Pillow, which are imported only when asked for."""
# mypy: disable-error-code="import"

import sys
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ._errors import Error

# A Picture, a Pillow image or a NumPy array. Neither package need be there to give its type.
PictureLike: TypeAlias = Any


@dataclass(frozen=True)
class Picture:
    """Bytes R, G, B, A with straight alpha, in rows from the top."""

    width: int
    height: int
    rgba: bytes = field(repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.rgba, bytes):
            object.__setattr__(self, "rgba", memoryview(self.rgba).tobytes())
        if min(self.width, self.height) < 1 or len(self.rgba) != self.width * self.height * 4:
            raise Error(f"{len(self.rgba)} bytes are not {self.width}x{self.height} pixels of RGBA")

    @classmethod
    def from_pillow(cls, image: Any) -> "Picture":
        """Takes an image of any mode."""
        if image.mode.startswith("I"):
            # 16-bit grey, which Pillow would clip to 255.
            clear = image.info.get("transparency")
            values = list(memoryview(image.convert("I").tobytes()).cast("i"))
            pixels = {value: bytes([(min(max(value, 0), 65535) + 128) // 257] * 3
                                   + [0 if value == clear else 255]) for value in set(values)}
            return cls(image.width, image.height, b"".join(map(pixels.__getitem__, values)))
        return cls(image.width, image.height, image.convert("RGBA").tobytes())

    @classmethod
    def from_numpy(cls, array: Any) -> "Picture":
        """Takes uint8 of shape (height, width), or with an axis of 1 to 4: L, LA, RGB or RGBA."""
        import numpy

        array = numpy.asarray(array)
        pixels = array[..., None] if array.ndim == 2 else array
        if array.dtype != numpy.uint8 or pixels.ndim != 3 or not 1 <= pixels.shape[2] <= 4:
            raise Error("a picture is uint8 of shape (height, width) or (height, width, 1 to 4), "
                        f"not {array.dtype} of shape {array.shape}")
        height, width, channels = pixels.shape
        rgba = pixels
        if channels < 4:
            rgba = numpy.empty((height, width, 4), numpy.uint8)
            rgba[..., :3] = pixels if channels == 3 else pixels[..., :1]
            rgba[..., 3] = pixels[..., 1] if channels == 2 else 255
        return cls(width, height, rgba.tobytes())

    def to_pillow(self) -> Any:
        """A new RGBA image."""
        from PIL import Image

        return Image.frombytes("RGBA", (self.width, self.height), self.rgba)

    def to_numpy(self) -> Any:
        """A new uint8 array of shape (height, width, 4)."""
        import numpy

        return numpy.frombuffer(self.rgba, numpy.uint8).reshape(self.height, self.width, 4).copy()


def as_native(picture: PictureLike) -> tuple[int, int, bytes]:
    if "PIL.Image" in sys.modules and isinstance(picture, sys.modules["PIL.Image"].Image):
        picture = Picture.from_pillow(picture)
    elif hasattr(picture, "__array__"):
        picture = Picture.from_numpy(picture)
    elif not isinstance(picture, Picture):
        raise TypeError("a picture is a twizzle.Picture, a Pillow image or a NumPy array, "
                        f"not {type(picture).__name__}")
    return picture.width, picture.height, picture.rgba
