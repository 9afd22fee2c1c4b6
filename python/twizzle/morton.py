"""Arrays of Morton codes in Z order: x is in bit 0, then y, then z. For N order, swap x and y.

Codes of 32 bits go with coordinates of 16, and codes of 64 with coordinates of 32. Unsigned buffers
of those sizes are used where they lie, and any other integers are converted first.
"""

import sys
from array import array
from collections.abc import Iterable, Sequence, Sized
from typing import Literal, TypeVar, overload

from . import _native
from ._errors import Error
from ._types import Buffer

__all__ = ["decode", "encode"]

_Out = TypeVar("_Out", bound=Sized)
_Outs = TypeVar("_Outs", bound=Sequence[Buffer])
_Bits = Literal[32, 64]

_TYPE_CODES = {16: "H", 32: "I", 64: "Q"}
_NATIVE_ORDER = "@=" + ("<" if sys.byteorder == "little" else ">!")


def _unsigned_bits(values: object) -> int:
    """Of an item of a buffer of native unsigned integers; otherwise 0."""
    try:
        view = memoryview(values)  # type: ignore[arg-type]
    except TypeError:
        return 0
    return view.itemsize * 8 if view.format.lstrip(_NATIVE_ORDER) in ("H", "I", "L", "Q") else 0


def _input(values: Buffer, bits: int) -> Buffer:
    if _unsigned_bits(values) == bits:
        return values
    try:
        return array(_TYPE_CODES[bits], iter(values.flat if hasattr(values, "flat") else values))
    except OverflowError:
        raise Error(f"a value does not fit {bits} unsigned bits") from None


def _output(given: Buffer | None, bits: int, like: Buffer) -> Buffer:
    if given is None:
        view = memoryview(like)
        return array(_TYPE_CODES[bits], [0]) * (view.nbytes // view.itemsize)
    if _unsigned_bits(given) != bits:
        raise TypeError(f"out must hold unsigned integers of {bits} bits")
    return given


def _check_bits(bits: int) -> None:
    if bits not in (32, 64):
        raise Error(f"a code has 32 or 64 bits, not {bits}")


@overload
def encode(x: Iterable[int], y: Iterable[int], z: Iterable[int] | None = None, *,
           bits: _Bits | None = None, out: None = None) -> "array[int]": ...


@overload
def encode(x: Iterable[int], y: Iterable[int], z: Iterable[int] | None = None, *,
           bits: _Bits | None = None, out: _Out) -> _Out: ...


def encode(x: Iterable[int], y: Iterable[int], z: Iterable[int] | None = None, *,
           bits: _Bits | None = None, out: Buffer | None = None) -> Buffer:
    """The code of each position. Three axes keep the low 10 or 21 bits of each.

    `bits` is by default that of `out`, or 32 if all coordinates have 16, or else 64.
    """
    axes = [x, y] if z is None else [x, y, z]
    are_narrow = all(_unsigned_bits(axis) == 16 for axis in axes)
    size = bits or _unsigned_bits(out) or (32 if are_narrow else 64)
    _check_bits(size)
    axes = [_input(axis, size // 2) for axis in axes]
    codes = _output(out, size, axes[0])
    _native.morton(True, size == 64, codes, *axes)
    return codes


@overload
def decode(codes: Iterable[int], *, axes: Literal[2, 3] = 2, bits: _Bits | None = None,
           out: None = None) -> "tuple[array[int], ...]": ...


@overload
def decode(codes: Iterable[int], *, axes: Literal[2, 3] = 2, bits: _Bits | None = None,
           out: _Outs) -> _Outs: ...


def decode(codes: Iterable[int], *, axes: Literal[2, 3] = 2, bits: _Bits | None = None,
           out: Sequence[Buffer] | None = None) -> Sequence[Buffer]:
    """An array for each axis; `out` has one for each too.

    `bits` is by default 32 if the codes have 32, or else 64.
    """
    size = bits or (32 if _unsigned_bits(codes) == 32 else 64)
    _check_bits(size)
    if axes not in (2, 3):
        raise Error(f"a code has 2 or 3 axes, not {axes}")
    if out is not None and len(out) != axes:
        raise Error(f"out has {len(out)} arrays for {axes} axes")
    codes = _input(codes, size)
    results = tuple(_output(given, size // 2, codes)
                    for given in ([None] * axes if out is None else out))
    _native.morton(False, size == 64, codes, *results)
    return results if out is None else out
