"""twizzle tex3ds keeps the habits of tex3ds 2.3.0, and has none of its faults."""

import os
import shutil
import subprocess
import unittest

from PIL import Image

from support import PROGRAM, main
from tex3ds_support import T3x, Tex3dsTest

RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
MAKEFILE = """\
out.t3x: gfx/sheet.t3s
\t@./tex3ds -i gfx/sheet.t3s -H out.h -d out.d -o out.t3x
-include out.d
"""


class Arguments(Tex3dsTest):
    def test_spellings(self):
        self.picture("a.png")
        plain = self.texture("-a -b edge -t -f rgb565 a.png")
        self.assertEqual((plain.format, plain.places), (3, [(1, 1, 9, 9)]))
        for line in ("a.png --cubemap --atl --bor=EDGE --trim -f l8 --format RGB565",
                     "-tabedge -frgb565 -- a.png"):
            found = self.texture(line)
            self.assertEqual((found.header, found.texels), (plain.header, plain.texels))
        self.assertTrue(self.output("tex3ds -v").startswith(b"tex3ds v2.3.0"))

    def test_errors_name_the_cause_and_write_nothing(self):
        self.picture("a.png")
        self.picture("wide.png", (1023, 1))
        self.picture("oblong.png", (64, 24))
        (self.folder / "open.t3s").write_text('"a.png')
        before = self.names()
        for line, cause in [
            ("-f dxt1 a.png", "format 'dxt1'"), ("-z gzip a.png", "compression 'gzip'"),
            ("-m foo a.png", "filter 'foo'"), ("--c a.png", "--compress or --cubemap"),
            ("a.png -f", "needs a value"), ("a.png a.png", "--atlas"), ("", "missing"),
            ("-b transparent wide.png", "1025x3 with its border is past the limit of 1024x1024"),
            ("-c oblong.png", "64x24"), ("-s -b edge a.png", "--border"),
            ("-i open.t3s", "never closed"), ("none.png", "none.png: cannot read"),
            ("a.png -p a.png", "overwritten"),
        ]:
            self.assertIn(cause, self.error(1, f"tex3ds -o o.t3x -H o.h -d o.d {line}"))
        self.assertEqual(self.names(), before)

    def test_option_files_are_inserted_in_place(self):
        for width in (1, 2, 3):
            self.picture(f"{width}.png", (width, width))
        (self.folder / "names.t3s").write_text("2.png")
        places = self.texture("-a -f l8 1.png -i names.t3s 3.png").places
        self.assertEqual([right - left for left, _, right, _ in places], [1, 2, 3])

    def test_option_files_as_windows_saves_them(self):
        self.picture("gfx/new/tall \xe9\U0001f600.png", colour=RED)
        self.picture("gfx/new/b.png", colour=BLUE)
        text = '--atlas\r\n"new\\tall \xe9\U0001f600.png"\r\nnew\\b.png\r\n'
        for mark, encoding in [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"),
                               ("\ufeff", "utf-16-be"), ("", "utf-16-le")]:
            (self.folder / "gfx/a.t3s").write_bytes((mark + text).encode(encoding))
            found = self.texture("-i gfx/a.t3s")
            self.assertEqual([found.pixel(*place[:2]) for place in found.places], [RED, BLUE])

    def test_option_files_nest_16_deep(self):
        self.picture("a.png")
        for depth in range(17):
            (self.folder / f"{depth}.t3s").write_text(f"-i {depth - 1}.t3s" if depth else "a.png")
        self.assertEqual(self.texture("-i 15.t3s").width, 8)
        self.assertIn("limit of 16", self.error(1, "tex3ds -i 16.t3s"))

    def test_option_files_cannot_multiply_without_end(self):
        for leaf, words in [("-t", "limit of 4096 times"), (" " * 2**20, "16 MiB in all")]:
            for depth in range(16):
                text = f"-i {depth - 1}.t3s " * 10 if depth else leaf
                (self.folder / f"{depth}.t3s").write_text(text)
            self.assertIn(words, self.error(1, "tex3ds -i 15.t3s"))

    def test_the_current_folder_keeps_its_name(self):
        self.assertIn("./: cannot read", self.error(1, "tex3ds -i ./"))


class Texels(Tex3dsTest):
    def test_channels_are_truncated_and_grey_is_luminance(self):
        for name, colour, first in [
            ("rgb565", (7, 3, 15, 255), b"\x01\x00"), ("rgba4", (15, 31, 47, 239), b"\x2e\x01"),
            ("rgb8", (9, 9, 9, 0), bytes(3)), ("etc1a4", (0, 0, 0, 31), b"\x11" * 8),
            ("l8", RED, b"\x7f"), ("l8", GREEN, b"\xdc"), ("la4", BLUE, b"\x4f"),
        ]:
            texels = self.texture(f"-f {name}", self.picture("a.png", colour=colour)).texels
            self.assertEqual(texels[:len(first)], first, name)

    def test_auto_formats_have_alpha_only_if_it_is_needed(self):
        self.picture("opaque.png", (5, 5))
        self.picture("faint.png", colour=(1, 2, 3, 4))
        for name, codes in [("l8", [7, 5]), ("l4", [10, 9]), ("etc1", [12, 13])]:
            self.assertEqual([self.texture(f"-f auto-{name} {picture}.png").format
                              for picture in ("opaque", "faint")], codes)

    def test_cube_faces(self):
        with Image.open(self.folder / self.picture("x.png", (32, 24))) as cross:
            for flag, x, y in [("-c", 8, 15), ("-s", 31, 15)]:
                self.assertEqual(self.texture(f"{flag} x.png -p p.png").header, b"\0\0\x40\0\0")
                with Image.open(self.folder / "pz_p.png") as face:
                    self.assertEqual(face.getpixel((0, 0))[:3], cross.getpixel((x, y)))

    def test_trim(self):
        image = Image.new("RGBA", (9, 9), BLUE)
        image.paste(RED, (2, 3, 7, 5))
        image.save(self.folder / "a.png")
        found = self.texture("-t a.png")
        self.assertEqual((found.places, found.pixel(4, 1)), ([(0, 0, 5, 2)], RED))

    def test_sprites_do_not_bleed_in_mips(self):
        colours = [RED, GREEN, BLUE]
        names = [self.picture(f"{size[0]}.png", size, colour)
                 for size, colour in zip([(37, 21), (19, 27), (13, 11)], colours)]
        for border in ("none", "edge", "transparent"):
            result = self.run_program(f"tex3ds -a -m lanczos -b {border} -o -", *names)
            found = T3x(result.stdout)
            is_short = min(found.width, found.height) >> found.mips >= 8
            self.assertEqual(b"the mips end" in result.stderr, is_short)
            self.assertGreaterEqual(found.mips, 3)
            for (left, top, right, bottom), colour in zip(found.places, colours):
                seen = {found.pixel(x >> mip, y >> mip, mip)[:3] for mip in range(found.mips)
                        for x in range(left, right) for y in range(top, bottom)}
                self.assertEqual(seen, {colour[:3]})

    def test_an_atlas_that_is_too_large(self):
        self.picture("a.png", (600, 600), RED)
        self.assertRegex(self.error(1, "tex3ds -a a.png a.png a.png"), "1080000 .*1024x1024")
        self.assertRegex(self.error(1, "tex3ds -a a.png a.png"), "720000 .*1024x1024")


class Build(Tex3dsTest):
    def test_header_names_are_valid_and_distinct(self):
        names = [self.picture(name) for name in ("a-b.png", "x/a b.png", "a_b_2.png", "_c.png")]
        self.output("tex3ds -a -H 3d.h", *names)
        self.assertEqual((self.folder / "3d.h").read_text().splitlines()[3:], [
            "#define _3d_a_b_idx 0", "#define _3d_a_b_3_idx 1", "#define _3d_a_b_2_idx 2",
            "#define _3d_c_idx 3"])

    def make(self):
        return subprocess.check_output(["make", "-s"], cwd=self.folder, timeout=60,
                                       env={**os.environ, "MAKEFLAGS": ""}).decode()

    @unittest.skipUnless(shutil.which("make"), "make is not installed")
    def test_make_rebuilds_from_the_depfile(self):
        names = ["plain.png", "a b#$(c):d%.png", "e=f;g|[h]*.png"]
        (self.folder / "tex3ds").symlink_to(PROGRAM)
        (self.folder / "Makefile").write_text(MAKEFILE)
        for name in names:
            self.picture(f"gfx/{name}", colour=RED)
        (self.folder / "gfx/sheet.t3s").write_text("--atlas " + " ".join(f'"{n}"' for n in names))
        self.assertRegex(self.make(), r"\AUsed \w+ for compression\n\Z")
        for index, name in enumerate(names):
            for path in self.folder.glob("gfx/*"):
                os.utime(path, (1000, 1000))
            os.utime(self.folder / "out.t3x", (2000, 2000))
            self.assertEqual(self.make(), "")
            self.picture(f"gfx/{name}", colour=BLUE)
            self.assertIn("Used", self.make())
            found = T3x((self.folder / "out.t3x").read_bytes())
            self.assertEqual(found.pixel(*found.places[index][:2]), BLUE)


if __name__ == "__main__":
    main()
