import array
import mmap
import sys
import threading
import time
import tracemalloc
import unittest
import zlib

import twizzle
from support import ROOT, keywords_of, needs_numpy, noise, read_table

SURFACE = dict(layout="3ds", width=8, height=8, bits=8)
ROWS = bytes(range(64))
TILED = bytes(8 * y + x for y, x in sorted(
    ((y, x) for y in range(8) for x in range(8)),
    key=lambda place: int(f"{place[0]:b}", 4) * 2 + int(f"{place[1]:b}", 4)))


def vector_input(size):
    words = array.array("I")
    for h in range(1, size // 4 + 2):
        h = (h ^ h >> 16) * 0x85ebca6b & 0xffffffff
        h = (h ^ h >> 13) * 0xc2b2ae35 & 0xffffffff
        words.append(h ^ h >> 16)
    if sys.byteorder == "big":
        words.byteswap()
    return memoryview(words.tobytes())


class Swizzle(unittest.TestCase):
    def test_vectors(self):
        rows = [row for path in (ROOT / "tests/vectors").glob("*.tsv") for row in read_table(path)
                if int(row["linear_size"]) <= 4 << 20]
        self.assertGreater(len(rows), 400)
        source = vector_input(4 << 20)
        for row in rows:
            flags = "".join(f"--{name} {row[name]} " for name in list(row)[:6]) + row["options"]
            with self.subTest(flags):
                surface = keywords_of(flags.removesuffix("-"))
                linear = source[:int(row["linear_size"])]
                self.assertEqual(twizzle.linear_size(**surface), len(linear))
                self.assertEqual(twizzle.swizzled_size(**surface), int(row["swizzled_size"]))
                swizzled = twizzle.swizzle(linear, **surface)
                self.assertEqual(zlib.crc32(swizzled), int(row["crc32"], 16))
                self.assertTrue(twizzle.unswizzle(swizzled, **surface) == linear)

    def test_any_buffer(self):
        mapped = mmap.mmap(-1, 64)
        mapped.write(ROWS)
        with_gaps = memoryview(bytes(byte for byte in ROWS for _ in range(2)))[::2]
        for data in (ROWS, bytearray(ROWS), memoryview(b"x" + ROWS)[1:], array.array("I", ROWS),
                     mapped, with_gaps, ROWS + b"more"):
            self.assertEqual(twizzle.swizzle(data, **SURFACE), TILED)
        mapped.close()  # fails while a view of it is held

    def test_other_ways_to_describe(self):
        size = dict(width=8, height=8)
        for surface in (dict(layout="3DS", format="L8"), dict(pattern="yxyxyx", bits=8),
                        dict(layout="3ds", bits=8, isa="scalar", mips=None, out=None)):
            self.assertEqual(twizzle.swizzle(ROWS, **size, **surface), TILED)
        self.assertEqual(twizzle.linear_size(layout="switch", format="dxt1", **size), 32)
        self.assertEqual(twizzle.unswizzle(TILED, flip=True, **SURFACE)[:8], ROWS[56:])

    def test_out_is_filled_and_returned(self):
        out = bytearray(b"-" * 66)
        self.assertIs(twizzle.unswizzle(TILED, out=out, **SURFACE), out)
        self.assertEqual(out, ROWS + b"--")
        out.clear()  # fails while a view of it is held

    def test_nothing_is_copied(self):
        data, out = noise(1 << 20), bytearray(1 << 20)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        for _ in range(100):
            twizzle.swizzle(data, layout="switch", width=512, height=512, bits=32, out=out)
        self.assertLess(tracemalloc.get_traced_memory()[1], 2000)

    def test_other_threads_run_meanwhile(self):
        """With no forced switches, the other thread runs only if a call lets go of the GIL."""
        data, out = bytes(1 << 22), bytearray(1 << 22)
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        gate = threading.Lock()
        gate.acquire()
        thread = threading.Thread(target=gate.acquire)
        thread.start()
        gate.release()
        give_up = time.monotonic() + 10
        while not gate.locked() and time.monotonic() < give_up:
            twizzle.swizzle(data, layout="3ds", width=1024, height=1024, bits=32, out=out)
        self.assertTrue(gate.locked())
        thread.join()

    @needs_numpy
    def test_numpy(self):
        import numpy
        rows = numpy.frombuffer(ROWS, numpy.uint8).reshape(8, 8)
        out = numpy.zeros((8, 8), numpy.uint8)
        twizzle.swizzle(rows, **{**SURFACE, "width": numpy.int64(8)}, out=out)
        self.assertEqual(out.tobytes(), TILED)
        self.assertEqual(twizzle.swizzle(numpy.asfortranarray(rows), **SURFACE), TILED)
        with self.assertRaisesRegex(TypeError, "C order"):
            twizzle.swizzle(rows, out=out.T, **SURFACE)

    def test_refusals(self):
        shared = bytearray(64)
        for data, changes, kind, message in (
                (ROWS[:63], {}, twizzle.Error, "needs 64 bytes, and data has 63"),
                (ROWS, dict(out=bytearray(9)), twizzle.Error, "needs 64 bytes, and out has 9"),
                (shared, dict(out=shared), twizzle.Error, "overlap"),
                (ROWS, dict(out=bytes(64)), TypeError, "writable"),
                ("text", {}, TypeError, "bytes-like"),
                (ROWS, dict(layout="n64"), twizzle.Error, "no layout is named 'n64'"),
                (ROWS, dict(layout="3ds\0x"), twizzle.Error, "layout cannot be"),
                (ROWS, dict(layout=None), TypeError, "layout= is missing"),
                (ROWS, dict(bits=None), TypeError, "bits= is missing"),
                (ROWS, dict(format="l8"), TypeError, "either"),
                (ROWS, dict(width=-8), twizzle.Error, "width cannot be -8"),
                (ROWS, dict(width=2**32 + 8), twizzle.Error, "width cannot be"),
                (ROWS, dict(width=2**80), twizzle.Error, "width cannot be"),
                (ROWS, dict(width=8.0), TypeError, "width must be an integer"),
                (ROWS, dict(width=40000), twizzle.Error, "32768"),
                (ROWS, dict(width=40000, out=shared), twizzle.Error, "32768"),
                (ROWS, dict(ps2_4bit="x"), twizzle.Error, "auto pages turned as8"),
                (ROWS, dict(isa="mmx"), twizzle.Error, "mmx"),
                (ROWS, dict(widht=8), TypeError, "widht")):
            with self.subTest(changes), self.assertRaisesRegex(kind, message):
                twizzle.swizzle(data, **{**SURFACE, **changes})
        shared.clear()
