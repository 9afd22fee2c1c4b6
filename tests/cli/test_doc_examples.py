"""The manual's commands run, and its C compiles against the headers."""

import os
import re
import shlex
import shutil
import subprocess
import textwrap

from manual import PAGES, ExampleTest, blocks, read
from support import PROGRAM, ROOT, main, noise

# What the examples use without declaring it.
SURROUNDINGS = """
#include <twizzle/morton.h>
#include <twizzle/texture.h>
extern twz_surface surface;
extern twz_region dirty;
extern twz_picture picture;
extern twz_status status;
extern twz_error error;
extern uint8_t *rows, *tiled, *linear, *file, *texture, *bytes, *entries;
extern size_t rows_size, file_size, texture_size, size, count;
extern uint32_t *codes;
extern uint16_t *xs, *ys;
int fail(const char *text);
"""
NEEDS_AN_SDK = {"3ds.md": "citro3d", "dreamcast.md": "KallistiOS"}


def command_lines(page):
    text = "".join(blocks(page, "sh")).replace("\\\n", "")
    return [line for line in text.splitlines() if line.startswith("twizzle ")]


class Commands(ExampleTest):
    def setUp(self):
        super().setUp()
        self.make_inputs()
        for name in ("tiled.bin", "game.dat"):
            (self.folder / name).write_bytes(noise(1 << 17))
        for name in ("romfs", "romdisk", "bin"):
            (self.folder / name).mkdir()
        self.output("tex3ds --atlas hero.png sky.png px.png -z none -o sprites.t3x")
        (self.folder / "bin/twizzle").symlink_to(PROGRAM)

    def shell(self, line, folder):
        path = f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        result = subprocess.run(["sh", "-c", line], cwd=folder, env={**os.environ, "PATH": path},
                                stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
        self.assertEqual(result.returncode, 0, (line, result.stderr))

    def run_page(self, page):
        """In order, on a copy of the inputs, whose folder is returned."""
        folder = self.folder / "page"
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.folder, folder, symlinks=True, ignore=shutil.ignore_patterns("page"))
        for line in command_lines(page):
            self.shell(line, folder)
        return folder

    def test_the_readme(self):
        (self.folder / "hero.png").unlink()
        folder = self.run_page(PAGES[0])
        for name in ("hero.png", "guesses.png", "tiled.png"):
            self.assertEqual((folder / name).read_bytes()[:4], b"\x89PNG")
        self.assert_same_bytes((folder / "new.nutexb").read_bytes(),
                               (folder / "hero.nutexb").read_bytes())
        self.assert_same_bytes(
            self.output("swizzle page/rows.bin -o - --layout switch --size 256x256 --format bc7"),
            noise(1 << 17)[:1 << 16])

    def test_the_other_pages(self):
        pages = list(filter(command_lines, PAGES[1:]))
        self.assertIn(ROOT / "docs/commands/convert.md", pages)
        for page in pages:
            with self.subTest(page.name):
                self.run_page(page)

    def test_the_rule_for_make(self):
        if not shutil.which("make"):
            self.skipTest("make is not installed")
        [rule] = blocks(ROOT / "docs/homebrew.md", "make")
        (self.folder / "Makefile").write_text(rule)
        (self.folder / "art").mkdir()
        (self.folder / "hero.png").rename(self.folder / "art/hero.png")
        self.shell("MAKEFLAGS= make data/hero.bin", self.folder)
        self.assertEqual((self.folder / "data/hero.bin").stat().st_size, 64 * 64 * 2)


class Code(ExampleTest):
    def test_goals_of_make_exist(self):
        goals = set(re.findall(r"^([a-z-]+):", read(ROOT / "Makefile"), re.M))
        named = {goal for page in PAGES
                 for line in "".join(blocks(page, "sh")).splitlines() + read(page).split("`")[1::2]
                 for goal in re.findall(r"^make ([a-z-]+)", line)}
        self.assertIn("demo", named)
        self.assertLessEqual(named, goals)

    def test_c_examples_compile(self):
        compiler = shlex.split(os.environ.get("CC") or "cc")
        if not shutil.which(compiler[0]):
            self.skipTest(f"there is no {compiler[0]}; CC names the compiler")
        examples = [(page, code) for page in PAGES for code in blocks(page, "c")]
        self.assertIn(PAGES[0], dict(examples))
        for page, code in examples:
            with self.subTest(page.name):
                if page.name in NEEDS_AN_SDK and "twz_" not in code:
                    self.skipTest(f"its example needs {NEEDS_AN_SDK[page.name]}")
                code = textwrap.dedent(code)
                if '#include "layout.h"' not in code:  # which is a whole file already
                    includes = "".join(re.findall(r"^#include.*\n", code, re.M))
                    body = re.sub(r"^#include.*\n", "", code, flags=re.M)
                    code = f"{includes}{SURROUNDINGS}int example(void) {{\n{body}return 0;\n}}\n"
                result = subprocess.run(
                    [*compiler, "-std=c11", "-fsyntax-only", "-Wall", "-Wpedantic", "-Werror",
                     "-Wno-unused", "-Iinclude", "-Isrc/swizzle/layouts", "-x", "c", "-"],
                    cwd=ROOT, input=code, capture_output=True, encoding="utf-8")
                self.assertEqual(result.returncode, 0, result.stderr)


if __name__ == "__main__":
    main()
