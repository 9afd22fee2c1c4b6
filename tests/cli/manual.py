"""What the tests of the help, the manual and the completion share."""

import functools
import math
import re
import subprocess

from support import PROGRAM, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


def blocks(path, language):
    """The page's fenced blocks of one language."""
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", read(path), re.M | re.S)


@functools.cache
def help_of(*command):
    return subprocess.check_output([PROGRAM, *command, "--help"], encoding="utf-8")


def commands():
    listing = help_of().split("Commands:\n")[1].split("\n\n")[0]
    names = [line.split()[0] for line in listing.splitlines()]
    assert {"swizzle", "unswizzle", "pattern", "formats"} <= set(names), names
    return names


def options(command):
    """Each flag of the command's help, with the name of its value or an empty string."""
    found = dict(re.findall(r"^  (?:-\w, )?(--\S+) (\S*)", help_of(command), re.M))
    assert "--help" in found, command
    return found


class ExampleTest(ProgramTest):
    def make_inputs(self):
        """The files that examples speak of."""
        for name in ("in.bin", "in.dds"):
            (self.folder / name).write_bytes(bytes(1 << 20))
        (self.folder / "textures").mkdir(exist_ok=True)
        waves = bytes(int(128 + 60 * math.sin(x / 7 + y * y / 400) + 60 * math.cos(x * y / 300))
                      for y in range(64) for x in range(128))
        self.output("swizzle --layout psp --size 128x64 --bits 8 - -o dump.bin", input=waves)
        picture = self.output("convert - --layout linear --size 64x64 --format l8 --to png -o -",
                              input=waves)
        for name in ("hero", "sky", "px", "nx", "py", "ny", "pz", "nz"):
            (self.folder / f"{name}.png").write_bytes(picture)
        self.output("convert hero.png sky.png -o menu.bntx")
        self.output("convert hero.png -o hero.nutexb")
        self.output("convert hero.png -o textures/hero.nutexb")
