"""twizzle detect and convert --detect, on clear cases."""

import gzip
import json
import os
import random
import re
import struct
import subprocess
import zlib

from support import PROGRAM, main, noise
from textures import Image, TextureTest

# For tests of something other than the search, which these make quick.
ALL_CLUES = "--layout psp --size 128x64 --format rgba8 --offset 0"


def photograph(width, height):
    """Blobs of every size, with more contrast in the large ones and in brightness."""
    generator = random.Random(width * height)

    def clouds():
        layer = Image.new("L", (width, height), 128)
        for step in (2, 4, 8, 16, 32):
            size = (width // step + 2, height // step + 2)
            coarse = Image.frombytes("L", size, generator.randbytes(size[0] * size[1]))
            layer = Image.blend(layer, coarse.resize((width, height), Image.BICUBIC), 0.5)
        return layer

    light = clouds()
    return Image.merge("RGB", [Image.blend(light, clouds(), 0.3) for _ in "RGB"]).convert("RGBA")


class DetectTest(TextureTest):
    def dump(self, flags="--layout psp --format rgba8", name="dump.bin", header=b""):
        """Writes a dump, and returns the picture that it holds."""
        self.write("photo.png", photograph(128, 64))
        self.notices(f"convert photo.png {flags} -o made.bin")
        self.write(name, header + self.read("made.bin"))
        return self.shown(f"made.bin --size 128x64 {flags}")

    def candidates(self, line, **options):
        return json.loads(self.output(f"detect --json {line}", **options))["candidates"]

    def assert_same_but_for_red_and_blue(self, found, expected):
        red, green, blue, alpha = expected.split()
        swapped = Image.merge("RGBA", (blue, green, red, alpha))
        self.assertEqual(found.size, expected.size)
        self.assertTrue(found.tobytes() in (expected.tobytes(), swapped.tobytes()))


class Detect(DetectTest):
    def test_the_best_args_give_the_picture(self):
        for layout, name in (("psp", "rgba8"), ("3ds", "rgba8"), ("linear", "bc1")):
            with self.subTest(layout):
                expected = self.dump(f"--layout {layout} --format {name}", header=noise(48))
                found = self.candidates("dump.bin")
                best = found[0]
                self.assertEqual([best[key] for key in ("layout", "width", "height", "offset")],
                                 [layout, 128, 64, 48])
                self.assert_same_but_for_red_and_blue(self.shown("dump.bin", *best["args"]),
                                                      expected)
                confidences = [each["confidence"] for each in found]
                self.assertEqual(confidences, sorted(confidences, reverse=True))
                self.assertLessEqual(len(found), 5)

    def test_standard_input(self):
        self.dump()
        self.assertEqual(self.candidates("- --top 1", input=self.read("dump.bin")),
                         self.candidates("dump.bin")[:1])

    def test_the_printed_command_runs_in_a_shell_and_spares_files(self):
        expected = self.dump()
        for stem in ("it's $(a) `b` *", "-dash", "bell\a\x1b[2J%s\\", "line\n", "caf\udce9", "é"):
            with self.subTest(stem):
                name = stem + ("" if stem.endswith("\n") else ".bin")
                self.write(name, self.read("dump.bin"))
                self.write(f"{stem}-1.png", b"mine")
                text = self.output(f"detect {ALL_CLUES} --top 1 --", name).decode()
                self.assertNotRegex(text, r"[\x00-\x09\x0b-\x1f]")
                command = re.search(r"twizzle convert .*\.png\S*$", text, re.M | re.S)[0]
                subprocess.run(["sh", "-c", f'twizzle() {{ "$0" "$@"; }}; {command}', PROGRAM],
                               cwd=self.folder, check=True, timeout=120)
                self.assert_picture(self.picture(f"{stem}-1-2.png"), expected)
                self.assertEqual(self.read(f"{stem}-1.png"), b"mine")

    def test_a_doubt_is_said_once(self):
        self.dump()
        self.assertIn("red_blue", self.candidates("dump.bin")[0]["doubts"])
        self.assertEqual(self.output("detect dump.bin").decode().count("red from blue"), 1)

    def test_clues_bind_every_candidate(self):
        self.dump(header=bytes(512))
        for clue, key, value in (("--width 64", "width", 64), ("--height 32", "height", 32),
                                 ("--offset 0", "offset", 0),
                                 ("--layout linear", "layout", "linear")):
            with self.subTest(clue):
                self.assertEqual({each[key] for each in self.candidates(f"dump.bin {clue}")},
                                 {value})

    def test_clues_are_handed_on(self):
        for flags, clues in (
                ("--layout psp --format rgba8 --flip", "--format rgba8 --flip"),
                ("--layout 3ds --format etc1", "--format etc1"),
                ("--layout 3ds --format r8g8b8a8", "--layout 3ds --format r8g8b8a8"),
                ("--pattern 'y1 x2 x1 y0 x0' --format l8", "--pattern 'y1 x2 x1 y0 x0' --bits 8"),
                ("--layout psp --format pal8 --palette p --palette-format rgb565",
                 "--palette p --palette-format rgb565")):
            with self.subTest(flags):
                expected = self.dump(flags)
                args = self.candidates(f"dump.bin {clues}")[0]["args"]
                self.assert_picture(self.shown("dump.bin", *args), expected)

    def test_indices_without_their_palette_are_grey(self):
        expected = self.dump("--layout psp --format l8")
        best = self.candidates("dump.bin --format pal8")[0]
        self.assertIn("palette", best["doubts"])
        self.assert_picture(self.shown("dump.bin", *best["args"]), expected)

    def test_nothing_like_a_texture(self):
        data = noise(1 << 15)
        for content, words in ((data, "nothing looks like a texture"), (b"", "empty"),
                               (gzip.compress(data, mtime=0), "gzip"),
                               (zlib.compress(data), "zlib"), (b"Yaz0" + data, "Yaz0")):
            self.write("junk", content)
            self.assertIn(words, self.error(1, "detect junk --sheet sheet.png"))
        self.assertEqual(self.names(), ["junk"])
        result = self.run_program("detect junk --json")
        self.assertEqual((result.returncode, json.loads(result.stdout)), (1, {"candidates": []}))

    def test_a_known_file_is_left_to_info(self):
        self.dump()
        for kind in ("dds", "png", "tga"):
            self.output(f"convert photo.png -o known.{kind}")
            for name in (f"known.{kind}", "-")[:1 if kind == "tga" else 2]:
                self.assertIn("twizzle info",
                              self.error(1, "detect", name, input=self.read(f"known.{kind}")))
        best = self.candidates("known.dds --raw")[0]
        self.assertEqual((best["layout"], best["width"]), ("linear", 128))

    def test_a_header_by_chance_is_searched(self):
        tga = struct.pack("<3B9x2H2B14x", 0, 0, 2, 4, 4, 32, 8)
        for header in (tga, b"DDS " + bytes(28)):
            self.dump(header=header)
            self.assertEqual(self.candidates("dump.bin")[0]["offset"], 32)

    def test_the_sheet_shows_the_best_first(self):
        expected = self.dump().resize((256, 128), Image.NEAREST)
        self.output(f"detect dump.bin {ALL_CLUES} --top 1 --sheet sheet.png")
        sheet = self.picture("sheet.png")
        top = sheet.height - 16 - 128
        self.assert_picture(sheet.crop((16, top, 16 + 256, top + 128)), expected)
        self.assertGreater(len(sheet.crop((0, 0, sheet.width, top - 1)).getcolors()), 2)
        self.assertEqual(self.output(f"detect dump.bin {ALL_CLUES} --top 1 --sheet -"),
                         self.read("sheet.png"))

    def test_bad_usage(self):
        self.dump()
        for line, words in (("--size 8x8 --width 8", "either --size or --width"),
                            ("--format bc11", "did you mean bc1"), ("--top 51", "1 to 50"),
                            ("--format i420", "YUV"), ("--sheet dump.bin", "would be overwritten"),
                            ("--sheet - --json", "standard output")):
            self.assertIn(words, self.error(2, f"detect dump.bin {line}"))


class ConvertDetect(DetectTest):
    def test_it_takes_the_best_and_says_which(self):
        expected = self.dump(header=noise(48))
        args = " ".join(self.candidates("dump.bin")[0]["args"])
        self.assertIn(f"dump.bin: detected {args} ",
                      self.notices("convert dump.bin --detect -o out.png"))
        self.assert_same_but_for_red_and_blue(self.picture("out.png"), expected)

    def test_elements_are_copied_to_another_layout(self):
        self.dump("--layout psp --format rgb565", header=noise(48))
        self.notices("convert dump.bin --detect --to-layout linear -o out.bin")
        self.assert_same_bytes(self.read("out.bin"), self.output(
            "unswizzle made.bin --layout psp --size 128x64 --bits 16 -o -"))

    def test_a_batch_of_every_kind(self):
        expected = self.dump(name="in/a.bin")
        self.dump("--layout 3ds --format rgba8", name="in/b.bin")
        self.write("in/c.png", expected)
        self.output("convert in/c.png -o in/d.dds")
        self.write("in/junk", noise(1 << 15))
        text = self.notices("convert in --detect --format rgba8 -o out")
        self.assertRegex(text, "b.bin: detected --layout 3ds")
        self.assertIn("passed over 1 of 5", text)
        self.assertEqual(self.tree("out"), ["a.png", "b.png", "c.png", "d.png"])
        for name in self.tree("out"):
            self.assert_picture(self.picture(os.path.join("out", name)), expected)

    def test_errors(self):
        self.write("junk", noise(1 << 15))
        self.assertIn("twizzle detect", self.error(1, "convert junk -o out.png"))
        self.assertIn("nothing looks like", self.error(1, "convert junk --detect -o out.png"))
        self.assertIn("needs --detect", self.error(2, "convert junk --width 8 -o out.png"))
        self.assertEqual(self.names(), ["junk"])


if __name__ == "__main__":
    main()
