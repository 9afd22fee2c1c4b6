import random
import unittest
from array import array

import twizzle
from support import needs_numpy
from twizzle import morton


def interleave(position):
    return sum((value >> bit & 1) << (bit * len(position) + axis)
               for axis, value in enumerate(position) for bit in range(32))


class Morton(unittest.TestCase):
    def test_against_single_bits(self):
        rng = random.Random(1)
        for bits, type_code in ((32, "H"), (64, "I")):
            for count in (2, 3):
                axes = tuple(array(type_code, (rng.getrandbits(bits // count) for _ in range(131)))
                             for _ in range(count))
                codes = morton.encode(*axes)
                self.assertEqual(codes.itemsize * 8, bits)
                self.assertEqual(list(codes), list(map(interleave, zip(*axes))))
                self.assertEqual(morton.decode(codes, axes=count), axes)

    def test_any_integers(self):
        self.assertEqual(list(morton.encode([5, 65536], iter([3, 0]))), [27, 1 << 32])
        self.assertEqual(morton.encode(b"\5\0", b"\3\1", bits=32), array("I", [27, 2]))
        self.assertEqual([list(axis) for axis in morton.decode(range(27, 29))], [[5, 6], [3, 2]])
        self.assertEqual(len(morton.encode([], [])), 0)

    @needs_numpy
    def test_numpy(self):
        import numpy
        y, x = numpy.mgrid[:2, :4]
        for kind in ("i8", "u2", ">u2", "<u4"):
            out = numpy.zeros((2, 4), numpy.uint32)
            self.assertIs(morton.encode(x.astype(kind), y.astype(kind), out=out), out)
            self.assertEqual(out.tolist(), [[0, 1, 4, 5], [2, 3, 6, 7]])
        axes = morton.decode(out.T, out=numpy.zeros((2, 4, 2), numpy.uint16))
        self.assertEqual(axes.tolist(), [x.T.tolist(), y.T.tolist()])

    def test_refusals(self):
        one = array("I", [0])
        for message, call in (
                ("differ in length: 2 and 1", lambda: morton.encode([1, 2], [1])),
                ("differ in length", lambda: morton.encode([1, 2], [1, 2], out=one)),
                ("does not fit 16", lambda: morton.encode([65536], [0], bits=32)),
                ("does not fit 32", lambda: morton.encode([-1], [0])),
                ("32 or 64", lambda: morton.encode([1], [0], bits=16)),
                ("2 or 3", lambda: morton.decode([1], axes=4)),
                ("overlap", lambda: morton.decode([1], out=(one, one)))):
            with self.subTest(message), self.assertRaisesRegex(twizzle.Error, message):
                call()
