"""What the tests of the command line share. TWIZZLE holds the path of the program."""

import csv
import functools
import json
import os
import random
import shlex
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["TWIZZLE"])
ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"


def read_table(path):
    with open(path, encoding="utf-8") as file:
        lines = [line for line in file if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t"))


def noise(size):
    return random.Random(size).randbytes(size)


def vector_input(size):
    """The linear data of the rows in tests/vectors."""
    words = []
    for h in range(1, (size + 3) // 4 + 1):
        h = (h ^ h >> 16) * 0x85EBCA6B & 0xFFFFFFFF
        h = (h ^ h >> 13) * 0xC2B2AE35 & 0xFFFFFFFF
        words.append(h ^ h >> 16)
    return struct.pack(f"<{len(words)}I", *words)[:size]


@functools.cache
def formats():
    return json.loads(subprocess.check_output([PROGRAM, "formats", "--json"]))


@functools.cache
def is_sanitized():
    program = Path(PROGRAM).read_bytes()
    return b"__asan_init" in program or b"__tsan_init" in program


class ProgramTest(unittest.TestCase):
    """Each test runs the program in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def run_program(self, line, *more, **options):
        """`line` is split as a shell would; each of `more` is one argument."""
        options.setdefault("stdout", subprocess.PIPE)
        if "stdin" not in options:
            options.setdefault("input", b"")
        return subprocess.run([PROGRAM, *shlex.split(line), *more], cwd=self.folder,
                              stderr=subprocess.PIPE, timeout=120, **options)

    def output(self, line, *more, **options):
        result = self.run_program(line, *more, **options)
        self.assertEqual((result.returncode, result.stderr), (0, b""), line)
        return result.stdout

    def piped(self, line, data):
        return self.output(f"{line} - -o -", input=data)

    def error(self, status, line, *more, **options):
        """Expects `status`, nothing on stdout and one line on stderr, which it returns."""
        result = self.run_program(line, *more, **options)
        self.assertEqual(result.returncode, status, (line, result.stderr))
        self.assertFalse(result.stdout)
        text = result.stderr.decode("utf-8")
        self.assertRegex(text, r"\A[^\x00-\x1f\x7f-\x9f]+\n\Z")
        return text[:-1]

    def assert_same_bytes(self, found, expected):
        """assertEqual would take minutes to describe two large buffers."""
        self.assertEqual(len(found), len(expected))
        if found != expected:
            first = next(i for i, (a, b) in enumerate(zip(found, expected)) if a != b)
            self.fail(f"the first difference is at byte {first}")


def main():
    result = unittest.main(exit=False).result
    if result.testsRun == len(result.skipped):
        print("every test was skipped")
    sys.exit(0 if result.wasSuccessful() else 1)
