"""The tests use the twizzle that is installed: `python -m unittest discover -s tests/python`."""

import csv
import importlib.util
import random
import tempfile
import unittest
from pathlib import Path

import twizzle

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"

needs_corpus = unittest.skipUnless(CORPUS.is_dir(), "there is no ../shared/corpus")
needs_numpy = unittest.skipUnless(importlib.util.find_spec("numpy"), "there is no NumPy")
needs_pillow = unittest.skipUnless(importlib.util.find_spec("PIL"), "there is no Pillow")


def read_table(path):
    lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def keywords_of(flags):
    """The keywords for flags of the command."""
    keywords = {}
    for flag in flags.split("--")[1:]:
        name, _, value = flag.strip().partition(" ")
        if name in ("size", "block"):
            sides = ["width", "height", "depth"]
            keywords.update(zip(sides if name == "size" else ["element_" + side for side in sides],
                                map(int, value.split("x"))))
            continue
        name = name.replace("-", "_") + "_gobs" * name.startswith("block-")
        keywords[name] = int(value, 0) if value.isdigit() or value[:2] == "0x" else value or True
    return keywords


def noise(size, seed=1):
    return random.Random(seed).randbytes(size)


def noisy_picture(width=16, height=16, seed=1):
    return twizzle.Picture(width, height, noise(width * height * 4, seed))


def flat_picture(*colour, side=16):
    return twizzle.Picture(side, side, bytes(colour) * side * side)


class FolderTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def listing(self):
        return sorted(path.name for path in self.folder.iterdir())
