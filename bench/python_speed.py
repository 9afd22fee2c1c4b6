"""Times twizzle.swizzle and unswizzle with out= beside a C loop that makes the same call.

Usage: PYTHON bench/python_speed.py, with a Python that has twizzle installed. The loop is compiled
with $CC, and calls the library inside the installed module, on the same buffers. Not for Windows.
"""

import ctypes
import mmap
import os
import random
import shlex
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import twizzle
from twizzle import _native

LOOP = """
#include <twizzle/twizzle.h>
typedef twz_status call(const twz_surface *, void *, size_t, const void *, size_t);
int loop(call *run, int layout, int side, void *dst, void *src, int size, int count)
{
    twz_surface surface = {.layout = layout, .width = side, .height = side, .bits = 32};
    int status = 0;
    while (count--)
        status |= run(&surface, dst, size, src, size);
    return status;
}
"""
LAYOUTS = ("3ds", "switch", "dreamcast", "ps4")
SIDES = (128, 512, 1024, 2048)
ROUNDS = 151


def compile_loop(folder: str) -> Callable[..., int]:
    include = Path(__file__).resolve().parents[1] / "include"
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-O2", "-shared", "-fPIC",
                    f"-I{include}", "-o", f"{folder}/loop.so", "-x", "c", "-"],
                   input=LOOP, text=True, check=True)
    return ctypes.CDLL(f"{folder}/loop.so").loop


def compare(loop: Callable[..., int], name: str, layout: str, side: int) -> float:
    """Python's CPU time over C's: the median of rounds in which they take turns."""
    size = side * side * 4
    count = max(1, (8 << 20) // size)
    source, out = mmap.mmap(-1, size), mmap.mmap(-1, size)
    source.write(random.Random(1).randbytes(4096) * (size // 4096))
    function = getattr(twizzle, name)
    arguments = (getattr(ctypes.CDLL(_native.__file__), "twz_" + name),
                 [info.name for info in twizzle.layouts()].index(layout), side,
                 *(ctypes.byref(ctypes.c_char.from_buffer(each)) for each in (out, source)),
                 size, count)
    ratios = []
    for _ in range(1 + ROUNDS):
        start = time.thread_time()
        if loop(*arguments):
            raise SystemExit(f"twz_{name} failed on {layout}")
        middle = time.thread_time()
        for _ in range(count):
            function(source, layout=layout, width=side, height=side, bits=32, out=out)
        ratios.append((time.thread_time() - middle) / (middle - start))
    return statistics.median(ratios[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        loop = compile_loop(folder)
    print("Python's time over C's".ljust(22) + "".join(f"{side**2 >> 8:7} KiB" for side in SIDES))
    for layout in LAYOUTS:
        for name in ("swizzle", "unswizzle"):
            ratios = (compare(loop, name, layout, side) for side in SIDES)
            print(f"{layout:10}{name:12}" + "".join(f"{ratio:11.3f}" for ratio in ratios))


if __name__ == "__main__":
    main()
