"""twizzle pvrtex keeps the habits of pvrtex 2.00, and has none of its faults."""

import os
import shutil
import struct
import subprocess
import unittest

from PIL import Image

from support import CORPUS, PROGRAM, ProgramTest, main, noise

DREAMCAST = CORPUS / "dreamcast"
HEADER_BYTES = {".dt": 32, ".tex": 16, ".vq": 16, ".pvr": 16, ".pal": 8}
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def twiddled(x, y):
    """The place of a texel in a square."""
    return sum((2 * (x >> bit & 1) + (y >> bit & 1)) << 2 * bit for bit in range(10))


def words(data):
    return list(struct.unpack(f"<{len(data) // 2}H", data))


class PvrtexTest(ProgramTest):
    def picture(self, name, size=(8, 8), colour=None):
        """Noise, unless it has a colour."""
        if colour:
            image = Image.new("RGBA" if len(colour) == 4 else "RGB", size, colour)
        else:
            image = Image.frombytes("RGB", size, noise(size[0] * size[1] * 3))
        image.save(self.folder / name)
        return image

    def read(self, name):
        return (self.folder / name).read_bytes()

    def make(self, line, name="out.dt"):
        self.output(f"pvrtex {line} -o {name}")
        return self.read(name)

    def pixels(self, name):
        with Image.open(self.folder / name) as image:
            return image.convert("RGBA")


class Arguments(PvrtexTest):
    def test_spellings(self):
        self.picture("a.png", (16, 16))
        plain = self.make("-i a.png -f argb4444 -c 64 -m quality -d 1 -S")
        for line in ("-Sia.png -fARGB4444 -c64 -m -d",
                     "--in=a.png --format argb4444 --compress=64 --dither --no-mip-shift -Sm"):
            self.assertEqual(self.make(line, "OUT.DT"), plain)
        stray = self.run_program("pvrtex stray -i a.png -o out.dt -b -g 2 -v -- -c")
        self.assertEqual((stray.returncode, len(self.read("out.dt"))), (0, 32 + 512))
        self.assertIn(b"16x16 rgb565", stray.stderr)

    def test_version_and_name(self):
        version = self.output("pvrtex -v")
        self.assertTrue(version.startswith(b"pvrtex - Dreamcast Texture Encoder - Version 2.00"))
        os.symlink(PROGRAM, self.folder / "pvrtex")
        self.assertEqual(subprocess.check_output([self.folder / "pvrtex", "-V"]), version)
        self.assertIn(self.output("pvrtex -E"), self.output("pvrtex -h"))

    def test_errors_name_the_cause_and_write_nothing(self):
        self.picture("a.png")
        self.picture("wide.png", (16, 8))
        self.picture("odd.png", (20, 8))
        before = self.names()
        for line, cause in [
            ("a.png -cm", "'m'"), ("a.png -c 257", "1 to 256"), ("a.png -n", "'-n'"),
            ("a.png --comp", "'--comp'"), ("a.png -d 2", "0 to 1"), ("a.png -f", "needs a value"),
            ("a.png -f dxt1", "'dxt1'"), ("a.png -o a.dtex", "must end in"),
            ("a.png -p a.gif", "must end in"), ("a.png -p a.png", "overwritten"),
            ("a.png -f pal4bpp -C 17", "at most 16"), ("a.png -s -m", "--stride"),
            ("odd.png", "20x8"), ("odd.png -s", "multiple of 32"), ("wide.png -m", "square"),
            ("wide.png -c -o a.pvr", "square"), ("a.png -i wide.png", "16x8"),
            ("a.png -f pal8bpp -c -o a.pvr", "palette"), ("none.png", "cannot read"),
            # pvrtex aborts on these three, and marks the last as twiddled.
            ("a.png -o a.pal", "pal4bpp"), ("a.png -c 4 -m -M", "takes 6 codes"),
            ("a.png -o none/a.dt", "cannot write"), ("a.png -s -c -o a.pvr", "--stride"),
        ]:
            self.assertIn(cause, self.error(1, f"pvrtex -o out.dt -i {line}"))
        self.assertEqual(self.names(), before)


class Texels(PvrtexTest):
    def test_channels_are_truncated_and_twiddled(self):
        image = self.picture("a.png")
        for flag, row_of in (("", lambda y: y), ("--flip-v", lambda y: 7 - y)):
            found = words(self.make(f"-i a.png {flag}")[32:])
            for at, (r, g, b) in enumerate(image.getdata()):
                self.assertEqual(found[twiddled(at % 8, row_of(at // 8))],
                                 r >> 3 << 11 | g >> 2 << 5 | b >> 3)

    def test_formats(self):
        for colour, flags, code, first in [
            ((15, 7, 255, 0), "", 0, 0x041F), ((31, 47, 255, 254), "", 2, 0xF12F),
            (RED, "-f autoyuv", 3, 0x4C54), ((128, 255, 128), "-f normal", 4, 0x0040),
            ((128, 255, 200), "-f normal --normal-style texconv", 4, 0x6B3F),
        ]:
            self.picture("a.png", colour=colour)
            file = self.make(f"-i a.png {flags}")
            self.assertEqual((file[19] >> 3 & 7, words(file)[16]), (code, first))

    def test_given_mips_and_their_padding(self):
        for side, colour in ((8, RED), (2, GREEN), (1, BLUE)):
            self.picture(f"{side}.png", (side, side), colour)
        line = "-i 1.png -i 8.png -i 2.png -m"
        self.assertEqual(words(self.make(line + " -p p.png")[32:208]),
                         [0x001F] * 4 + [0x07E0] * 4 + [0xF800] * 80)
        preview = self.pixels("p.png")
        self.assertEqual([preview.getpixel(at) for at in ((8, 4), (8, 6), (11, 7))],
                         [(*GREEN, 255), (*BLUE, 255), (0, 0, 0, 0)])
        self.assertEqual(words(self.make(line + " -f yuv")[32:40]), [0x001F] * 4)
        first, second = self.make(line + " -f pal4bpp")[32:34]
        self.assertEqual((first, second), (first % 16 * 17,) * 2)
        self.assertEqual(self.read("out.dt.pal")[8 + first % 16 * 4:][:4], b"\xff\0\0\xff")

    def test_mips_are_shifted_as_pvrtex_shifts_them(self):
        bar = Image.new("L", (64, 64))
        bar.paste(255, (28, 0, 36, 64))
        bar.save(self.folder / "a.png")
        for flags, row in (("", [0, 207, 255, 166]), ("-S", [97, 243, 243, 97]),
                           ("fast", [0, 190, 255, 190])):
            self.output(f"pvrtex -i a.png -p p.png -m {flags}")
            preview = self.pixels("p.png")
            for x, green in enumerate(row):
                self.assertAlmostEqual(preview.getpixel((70 + x, 32))[1], green, delta=5)

    def test_sizes(self):
        for size, flags, expected in [
            ((48, 13), "-r", (32, 16)), ((48, 12), "-s -r", (64, 8)), ((3, 1500), "-r", (8, 1024)),
            ((1000, 9), "-s -r down", (992, 8)), ((20, 24), "-r up", (32, 32)),
            ((64, 8), "-m -R", (16, 16)), ((64, 8), "-m -R x4", (32, 32)),
            ((64, 8), "-m -R up", (64, 64)), ((64, 8), "-m -R opt", (64, 8)),
        ]:
            self.picture("a.png", size)
            self.assertEqual(tuple(words(self.make(f"-i a.png {flags}")[12:16])), expected)

    def test_codebooks(self):
        self.picture("a.png", (32, 32), RED)
        self.assertEqual(self.make("-i a.png -c small")[10], 20 - 1)
        self.assertEqual(self.make("-i a.png -c sm -m")[10], 21 - 1)
        file = self.make("-i a.png -c 4")
        self.assertEqual(words(file[32 + (file[64] - 252) * 8:][:8]), [0xF800] * 4)
        for flags, kind, codes in (("32", 0x03, 256), ("small", 0x10, 32)):
            file = self.make(f"-i a.png -c {flags}", "a.pvr")
            self.assertEqual((file[9], len(file)), (kind, 16 + 8 * codes + 256))

    def test_perfect_mips(self):
        for side in (32, 4):
            self.picture(f"{side}.png", (side, side))
        self.output("pvrtex -i 32.png -i 4.png -m -c 16 -M -p p.png")
        found = self.pixels("p.png").crop((32, 24, 36, 28)).tobytes()
        exact = self.pixels("4.png").tobytes()
        self.assertLessEqual(max(abs(a - b) for a, b in zip(found, exact)), 7)

    def test_palettes(self):
        self.picture("a.png", colour=GREEN)
        colours = Image.new("RGB", (4, 1))
        colours.putdata([RED, RED, BLUE, GREEN])
        colours.save(self.folder / "colours.png")
        file = self.make("-i a.png -f pal8bpp -P colours.png", "a.dt")
        self.assertEqual(file[32:], b"\2" * 64)
        self.assertEqual(self.read("a.dt.pal"),
                         b"DPAL" + struct.pack("<4I", 3, 0xFFFF0000, 0xFF0000FF, 0xFF00FF00))
        self.assertEqual(self.make("-i a.png -f pal8bpp -P a.dt.pal"), file)
        self.assertNotIn("out.dt.pal", self.names())
        self.picture("b.png", colour=(0, 140, 255))  # nearer to green, by pvrtex's weights
        self.assertEqual(self.make("-i b.png -f pal4bpp -m -P a.dt.pal")[32:76], b"\x22" * 44)
        self.assertEqual(len(self.make("-i a.png -f pal8bpp -C 40", "only.pal")), 8 + 4 * 40)


class FaultsOfPvrtex(PvrtexTest):
    def test_a_pvr_has_its_true_length_and_any_is_read(self):
        self.picture("a.png")
        file = self.make("-i a.png", "a.pvr")
        self.assertEqual(file[4:8], struct.pack("<I", 128 + 8))
        for length, spare in ((136, 0), (144, 0), (128, 0), (146, 10)):
            changed = file[:4] + struct.pack("<I", length) + file[8:] + bytes(spare)
            (self.folder / "b.pvr").write_bytes(changed)
            self.assertEqual(self.make("-i b.pvr", "c.pvr"), file)

    def test_a_linear_square_stays_linear(self):
        self.picture("a.png")
        self.assertEqual(self.make("-i a.png -s", "a.pvr")[9], 0x09)
        self.assertEqual(self.make("-i a.png -s", "a.dt"), self.make("-i a.dt"))
        self.assertEqual(self.make("-i a.dt -r none"), self.make("-i a.png"))

    def test_a_paletted_pvr_is_whole(self):
        self.picture("wide.png", (16, 8), RED)
        self.assertEqual(self.make("-i wide.png -f pal4bpp", "a.pvr")[9], 0x05)
        self.assertEqual(self.read("a.pvp")[:4], b"PVPL")
        self.assertEqual(words(self.make("-i a.pvr")[32:]), [0xF800] * 128)
        self.picture("a.png")
        file = self.make("-i a.png -f pal8bpp -m", "a.pvr")
        self.assertEqual((file[9], file[16:]), (0x08, self.make("-i a.png -f pal8bpp -m")[32:120]))

    def test_a_paletted_input_brings_its_palette(self):
        self.picture("a.png")
        self.make("-i a.png -f pal8bpp", "a.dt")
        self.assertEqual(self.make("-i a.dt"), self.make("-i a.png"))

    def test_a_tall_bumpmap(self):
        ramp = Image.frombytes("L", (16, 64), bytes(4 * (at // 16) for at in range(1024)))
        ramp.save(self.folder / "a.png")
        self.assertEqual(words(self.make("-i a.png -f bumpmap")[32:])[256:768], [0xFB40] * 512)


@unittest.skipUnless(DREAMCAST.is_dir(), f"the corpus is not at {CORPUS}")
class Corpus(PvrtexTest):
    def test_every_command(self):
        for name in ("src", "pvrtex"):
            shutil.copytree(DREAMCAST / name, self.folder / name, copy_function=shutil.copyfile)
            (self.folder / name).chmod(0o700)
        rows, is_exact = 0, True
        for line in (DREAMCAST / "commands.tsv").read_text(encoding="utf-8").splitlines():
            is_exact = is_exact and not line.startswith("# Free")
            if line.startswith("-"):
                rows += 1
                with self.subTest(line):
                    self.check_row(*line.split("\t"), is_exact)
        self.assertGreater(rows, 60)

    def check_row(self, arguments, outputs, is_exact):
        before = set(os.listdir(self.folder / "pvrtex"))
        for name in outputs.split():
            (self.folder / name).unlink()
        self.output(f"pvrtex {arguments}")
        self.assertEqual(set(os.listdir(self.folder / "pvrtex")), before)
        for name in outputs.split():
            found, expected = self.read(name), bytearray((DREAMCAST / name).read_bytes())
            if name.endswith(".pvr"):
                struct.pack_into("<I", expected, 4, struct.unpack_from("<I", expected, 4)[0] - 8)
            self.assertEqual(len(found), len(expected))
            is_fixed = is_exact or "-f normal" in arguments or "-f bumpmap" in arguments
            end = None if is_fixed else HEADER_BYTES[os.path.splitext(name)[1]]
            self.assert_same_bytes(found[:end], expected[:end])


if __name__ == "__main__":
    main()
