"""The .exe gives the bytes that other implementations gave, and that the Linux build gives."""

import shlex
import subprocess
import zlib

from support import ROOT, formats, noise, read_table, vector_input
from test_detect import photograph
from test_vectors import flags_of
from wine import LINUX_PROGRAM, WineTest


class Vectors(WineTest):
    def test_every_row_holds_through_pipes(self):
        rows = {flags_of(row): row for path in ROOT.glob("tests/vectors/*.tsv")
                for row in read_table(path)}
        self.assertGreater(len(rows), 400)
        longest = vector_input(max(int(row["linear_size"]) for row in rows.values()))
        both_ways = sorted(rows)[::4]  # to start the program takes far longer than a row

        def check(flags):
            row = rows[flags]
            linear = longest[:int(row["linear_size"])]
            swizzled = self.piped(f"swizzle {flags}", linear)
            self.assertEqual(len(swizzled), int(row["swizzled_size"]))
            self.assertEqual(f"{zlib.crc32(swizzled):08x}", row["crc32"])
            if flags in both_ways:
                self.assert_same_bytes(self.piped(f"unswizzle {flags}", swizzled), linear)

        self.check_each(check, rows)


class Streams(WineTest):
    COPY = "swizzle --layout linear --size 8x1 --bits 8"
    TEXT_MODE_BAIT = b"\n\r\n\x1a\r\r\n\n"

    def test_pipes_are_binary(self):
        self.assertEqual(self.piped(self.COPY, self.TEXT_MODE_BAIT), self.TEXT_MODE_BAIT)

    def test_a_pipe_that_ends_too_soon_is_an_error(self):
        self.assertIn("has 3", self.error(1, f"{self.COPY} - -o -", input=b"abc"))

    def test_redirected_files_are_binary_and_used_from_where_they_stand(self):
        self.write("in", b"skip" + self.TEXT_MODE_BAIT)
        with open(self.folder / "in", "rb", 0) as source, open(self.folder / "out", "wb", 0) as out:
            source.seek(4)
            out.write(b"kept")
            self.output(f"{self.COPY} - -o -", stdin=source, stdout=out)
        self.assertEqual(self.read("out"), b"kept" + self.TEXT_MODE_BAIT)

    def test_a_pipe_of_cmd_is_binary(self):
        self.write("in", self.TEXT_MODE_BAIT)
        self.cmd(f"twizzle {self.COPY} - -o - <in | twizzle {self.COPY} - -o - >out")
        self.assertEqual(self.read("out"), self.TEXT_MODE_BAIT)


class SameAsLinux(WineTest):
    def setUp(self):
        super().setUp()
        picture = photograph(64, 64)
        picture.putalpha(photograph(64, 65).crop((0, 0, 64, 64)).getchannel(0))
        self.write("a.png", picture)
        self.write("b.png", photograph(40, 24))

    def compare(self, lines):
        """In a line, @ is the folder for outputs."""
        def check(line):
            name = str(lines.index(line))
            (self.folder / name).mkdir()
            line = line.replace("@", name)
            linux = subprocess.run([LINUX_PROGRAM, *shlex.split(line)], cwd=self.folder,
                                   capture_output=True, check=True, timeout=120)
            expected = self.contents(name)
            self.assertTrue(expected or linux.stdout)
            for file in expected:
                (self.folder / name / file).unlink()
            windows = self.run_program(line)
            self.assertEqual((windows.returncode, windows.stderr), (0, linux.stderr))
            self.assertEqual(windows.stdout, linux.stdout)
            self.assertTrue(self.contents(name) == expected, "the files differ")

        self.check_each(check, lines)

    def test_encoders_and_containers(self):
        cases = ["dds --format bc1", "dds --format bc1 --quality fast", "dds --format bc5",
                 "dds --format bc3 --mips all --srgb", "nutexb --format bc7", "bntx --format bc4",
                 "t3x --format etc1a4", "bflim --format etc1", "ctpk --format rgba4 --dither",
                 "pvr --format rgb565 --vq", "dt --format pal8 --dither", "tex --format dc-yuv422",
                 "bin --layout ps2 --format pal4", "png", "png --quality best", "tga", "bmp"]
        self.compare([f"convert a.png -o @/out.{case}" for case in cases])

    def test_decoders(self):
        self.write("noise.bin", noise(64 * 64 * 16))
        self.compare([f"convert noise.bin --layout switch --size 64x64 --format {name} -o @/a.png"
                      for name in ("bc1", "bc3", "bc6h", "bc7", "etc1a4", "rgba16f", "dc-yuv422")])

    def test_every_instruction_set_and_threads(self):
        self.write("noise.bin", noise(8 << 20))
        sets = [isa["name"] for isa in formats()["instruction_sets"] if isa["available"]]
        self.assertIn("sse2", sets)
        lines = ["convert a.png --format bc7 -o @/a.dds", "convert a.png --format etc1 -o @/a.t3x",
                 "swizzle noise.bin --layout switch --size 1500x1000 --bits 32 -o @/a",
                 "unswizzle noise.bin --layout dreamcast --size 1024x1024 --bits 4 -o @/a"]
        self.compare([f"{line} --isa {isa} -j 3" for line in lines for isa in sets])

    def test_front_ends(self):
        self.compare(["tex3ds --atlas -f auto-etc1 a.png b.png -H @/a.h -d @/a.d -o @/a.t3x",
                      "tex3ds -m lanczos -f rgba8 a.png -o @/a.t3x",
                      "pvrtex -i a.png -o @/a.dt -f yuv -c -m -p @/a.png",
                      "pvrtex -i a.png -o @/a.pvr -f normal"])

    def test_what_is_printed(self):
        self.output("convert a.png --layout psp --format rgba8 -o dump.bin")
        self.output("convert a.png --format bc1 --mips all -o a.bntx")
        self.compare(["detect dump.bin --json", "detect dump.bin", "info a.bntx",
                      "info a.bntx --json", "pattern --layout 3ds --size 16x16 --bits 16",
                      "convert --help"])
