"""The detector on real dumps, by the benchmark's own measure of a right picture."""

import re
import subprocess
import sys
import unittest
from pathlib import Path

from support import CORPUS, PROGRAM, main

SCORER = Path(__file__).resolve().parents[2] / "bench" / "detect" / "score.py"


@unittest.skipUnless(CORPUS.is_dir(), "there is no ../shared/corpus")
class RealDumps(unittest.TestCase):
    def test_four_in_five_firsts_are_right(self):
        result = subprocess.run([sys.executable, "-B", SCORER, "--twizzle", PROGRAM, "--brief",
                                 "--misses", CORPUS / "others"],
                                capture_output=True, text=True, check=True)
        right, total = map(int, re.search(r"^top-1 +(\d+)/(\d+)", result.stdout, re.M).groups())
        self.assertGreater(total, 0)
        self.assertGreaterEqual(5 * right, 4 * total, result.stdout)


if __name__ == "__main__":
    main()
