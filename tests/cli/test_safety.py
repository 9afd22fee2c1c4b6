"""Whatever goes wrong, the files that were there stay whole, and names in a file do no harm."""

import json
import os
import re
import resource
import shlex
import subprocess
import time
import unittest

from support import CORPUS, PROGRAM, main, noise, read_table
from test_files import limit
from textures import TextureTest, speckles

DUMP = "--layout 3ds --size 32x32 --format rgba8"


class SafetyTest(TextureTest):
    def setUp(self):
        super().setUp()
        self.write("a.png", speckles(32, 32))
        self.write("b.png", speckles(32, 32, 1))

    def contents(self):
        return {name: self.read(name) for name in self.tree(".")}

    def assert_harmless(self, line, words, **options):
        before = self.contents()
        result = self.run_program(line, **options)
        with self.subTest(line=line):
            self.assertIn(result.returncode, (1, 2))
            self.assertRegex(result.stderr.decode(), rf"\A.*({words}).*\n\Z")
            self.assertTrue(self.contents() == before, "a file has changed")


class FailedWrites(SafetyTest):
    LINES = ("convert a.png -o {}.png", "convert a.png -o {}.jpg", "convert a.png -o {}.tga",
             "convert a.png -o {}.bntx", "convert a.png --format pal4 -o {}.pvr",
             "convert a.png --format pal4 -o {}.bin", f"swizzle {DUMP} a.png -o {{}}.raw",
             "replace c.dds a.png -o {}.dds", "tex3ds -z none a.png -o {}.t3x",
             "pvrtex -i a.png -f pal4bpp -o {}.dt")

    def setUp(self):
        super().setUp()
        self.output("convert b.png --format rgba8 -o c.dds")

    def test_a_full_disk_leaves_each_file_and_its_palette(self):
        for line in self.LINES:
            self.notices(line.format("old").replace("a.png", "b.png"))
            # There is room for a palette, but not for a texture.
            self.assert_harmless(line.format("old"), "cannot write: File too large",
                                 preexec_fn=limit(resource.RLIMIT_FSIZE, 200))
        self.assert_harmless("replace c.dds a.png -o c.dds", "File too large",
                             preexec_fn=limit(resource.RLIMIT_FSIZE, 200))

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_palette_without_room_leaves_the_texture(self):
        for line, palette in (("convert {} --format pal4 -o a.pvr", "a.pvp"),
                              ("convert {} --format pal4 -o a.bin", "a.bin.pal"),
                              ("pvrtex -i {} -f pal4bpp -o a.dt", "a.dt.pal")):
            self.notices(line.format("a.png"))
            (self.folder / palette).unlink()
            (self.folder / palette).symlink_to("/dev/full")
            self.assert_harmless(line.format("b.png"), "No space left")

    def test_a_missing_folder_is_not_made(self):
        for line in self.LINES:
            self.assert_harmless(line.format("none/new"), "none/new.*No such file")
        self.assertNotIn("none", self.names())

    def test_a_kill_in_mid_write_leaves_the_old_file(self):
        # The palette goes to a pipe that nobody reads, so the dump is written but not in place.
        self.write("a.bin", b"old")
        os.mkfifo(self.folder / "pipe")
        line = "convert a.png --format pal8 --palette pipe -o a.bin"
        with subprocess.Popen([PROGRAM, *line.split()], cwd=self.folder) as process:
            deadline = time.monotonic() + 60
            while time.monotonic() < deadline and not (
                    begun := [path for path in self.folder.glob(".*") if path.stat().st_size]):
                time.sleep(0.01)
            process.kill()
        self.assertEqual((len(begun), self.read("a.bin")), (1, b"old"))


class InputsAsOutputs(SafetyTest):
    def test_no_part_of_an_input_is_lost(self):
        self.output("convert a.png b.png --mips 2 -o a.bntx")
        self.write("long.bin", noise(5000))
        self.write("archive.bntx", bytes(64) + self.read("a.bntx"))
        (self.folder / "soft.png").symlink_to("a.bntx")
        (self.folder / "soft.dt").symlink_to("a.png")
        os.link(self.folder / "a.bntx", self.folder / "hard.dds")
        for line in ("convert a.bntx -o soft.png", "convert a.bntx -o hard.dds",
                     "convert a.bntx --index 1 -o ./a.bntx", "convert a.bntx --mip 1 -o a.bntx",
                     "convert a.bntx --to png -o a.bntx", "convert a.png -o soft.dt",
                     "convert a.png b.png --layers 2 --to dds -o b.png",
                     "convert archive.bntx --offset 64 -o archive.bntx",
                     f"convert long.bin {DUMP} --to-layout linear -o long.bin",
                     f"unswizzle long.bin {DUMP} -o long.bin",
                     f"swizzle long.bin {DUMP} --offset 904 -o long.bin",
                     "replace a.bntx b.png -o b.png", "tex3ds a.png -o soft.dt",
                     "pvrtex -i a.png -o soft.dt"):
            self.assert_harmless(line, "input too")

    def test_an_input_keeps_its_palette(self):
        self.notices("convert a.png --format pal8 -o a.pvr")
        self.notices("convert a.png --format pal8 -o a.bin")
        self.notices("convert a.pvr -o a.dt")
        (self.folder / "a.dt.pal").unlink()  # so that it takes a.pvp
        for line in ("convert a.pvr --to png -o a.pvp", "convert a.pvr --to dds -o a.pvp",
                     "convert a.bin --layout linear --size 32x32 --format pal8 --to png "
                     "-o a.bin.pal",
                     "replace a.pvr b.png -o a.pvp", "convert a.dt --format pal4 -o a.pvr"):
            self.assert_harmless(line, "input too")

    def test_a_whole_file_is_rewritten_in_place(self):
        self.notices("convert a.png --format pal8 -o a.pvr")
        self.notices("convert a.pvr --format pal4 -o b.pvr")
        self.notices("convert a.pvr --format pal4 -o a.pvr")
        self.assert_picture(self.shown("a.pvr"), self.shown("b.pvr"))
        self.output("convert a.png -o a.bntx")
        self.output("convert a.bntx b.png -o a.bntx")
        self.assertEqual([texture["name"] for texture in self.textures("a.bntx")], ["a", "b"])


class HostileNames(SafetyTest):
    NAMES = [b"../../x", b"/tmp/x", b"..", b".", b"C:\\x", b"x:stream", b"NUL", b"con .a",
             b"CONIN$", "com\u00b9".encode(), b"same", b"same", b"SAME", b"same-2", b"same_mip1",
             b"\xff\xfe", b"\xfd\xfc", b"\xc3", b"\x1b]0;x\x07", b"a\nb\r", b"\xc2\x9b2J",
             b"\x9b2J", b'"\\', "\u202e\u200fx".encode(), b"-rf", b"%s%n"]

    def container(self, kind, names):
        """The names are patched in, as no writer would take them all."""
        marks = [b"#%03d" % i + b"#" * 12 for i in range(len(names))]
        for i, mark in enumerate(marks):
            self.write(mark.decode() + ".png", speckles(8, 8, i))
        self.output(f"convert --format rgb565 -o a.{kind}", *(mark + b".png" for mark in marks))
        file = self.read(f"a.{kind}")
        for mark, name in zip(marks, names):
            file = file.replace(b"\x10\0" + mark, bytes([len(name), 0]) + mark)  # BNTX's length
            file = file.replace(mark, name.ljust(len(mark), b"\0"))
        self.write(f"a.{kind}", file)
        return f"a.{kind}"

    def test_each_texture_gets_a_plain_file_of_its_own_in_the_folder(self):
        for kind in ("bntx", "ctpk", "pvm"):
            file = self.container(kind, self.NAMES)
            before = self.tree(".")
            self.output(f"convert {file} --all -o deep/er/{kind}")
            names = self.tree(f"deep/er/{kind}")
            self.assertEqual(self.tree("."),
                             sorted(before + [f"deep/er/{kind}/{n}" for n in names]))
            self.assertEqual(len({name.lower() for name in names}), len(self.NAMES))
            self.assertEqual(len({self.read(f"deep/er/{kind}/{n}") for n in names}), len(names))
            for name in names:
                self.assertTrue(name.isprintable(), ascii(name))
                self.assertNotRegex(name, r'(?i)^[-. ]|[/\\:*?"<>|]|^(nul|con|conin\$|com.) *\.')

    def test_listings_and_messages_stay_text(self):
        for kind in ("bntx", "ctpk", "pvm"):
            file = self.container(kind, self.NAMES)
            listed = json.loads(self.output(f"info --json {file}").decode("utf-8"))["textures"]
            self.assertEqual([texture["name"] for texture in listed],
                             [name.decode(errors="replace") for name in self.NAMES])
            self.assertEqual(self.output(f"info {file}").count(b"\n"), 1 + len(self.NAMES))
            for line in ("info {}", "info --json {}", "detect {}",
                         "convert {} --name none -o c.png",
                         "replace {} a.png --name none -o c", "replace {} a.png --index 18 -o c",
                         "convert {} -o c.bntx", "convert {} -o c.pvm", "convert {} -o c.ctpk"):
                result = self.run_program(line.format(file))
                text = (result.stdout + result.stderr).decode("utf-8")
                self.assertIn(result.returncode, (0, 1, 2))
                self.assertTrue(text.replace("\n", "").isprintable(), ascii(text))

    def test_many_of_one_name_are_numbered_in_order(self):
        self.output("convert --all -o out", self.container("pvm", [b"a"] * 20))
        self.assertEqual(set(self.tree("out")), {"a.png", *(f"a-{i}.png" for i in range(2, 21))})

    def test_names_that_the_file_system_takes_for_one(self):
        (self.folder / "out").mkdir()
        (self.folder / "out/b.png").symlink_to("a.png")
        self.output("convert --all -o out", self.container("pvm", [b"a", b"b"]))
        self.assertNotEqual(self.read("out/a.png"), self.read("out/b-2.png"))

    def test_an_input_named_with_dots_stays_in_the_folder(self):
        self.output("convert a.png --to dds -o ...dds")
        self.output("convert ...dds a.png --all -o deep/out")
        self.assertEqual(self.tree("deep"), ["out/...dds/...png", "out/a/a.png"])


class CutDumps(SafetyTest):
    """Files with headers are cut in tests/faults/test_cut_files.c."""

    def assert_refused_or_right(self, line, name, lengths):
        whole = self.read(name)
        right = self.output(f"convert {line} --to bmp -o -")
        for length in lengths:
            self.write(name, whole[:length])
            result = self.run_program(f"convert {line} --to bmp -o -")
            if result.returncode:
                self.assertRegex(result.stderr, rb"\A.*(needs \d+ bytes|is empty|cut short).*\n\Z")
            else:
                self.assertTrue(result.stdout == right, (line, name, length))
        self.write(name, whole)

    def test_a_palette_in_the_ps2s_order(self):
        self.write("a.bin", bytes(range(16)) * 4)
        self.write("a.pal", noise(1024))
        self.assert_refused_or_right("a.bin --layout linear --size 8x8 --format pal8 "
                                     "--palette a.pal --palette-order csm1", "a.pal",
                                     range(0, 128, 7))

    @unittest.skipUnless(CORPUS.is_dir(), "there is no corpus")
    def test_the_dumps_and_palettes_of_the_corpus(self):
        rows = [(manifest.parent, row) for manifest in CORPUS.glob("*/manifest.tsv")
                for row in read_table(manifest) if "--size" in row["args"]]
        self.assertGreater(len(rows), 20)
        for folder, row in rows:
            names = {row["file"], *re.findall(r"--palette (\S+)", row["args"])}
            sizes = {name: len(self.write(name, (folder / name).read_bytes())) for name in names}
            for name, size in sizes.items():
                self.assert_refused_or_right(f"{shlex.quote(row['file'])} {row['args']}", name,
                                             (0, 5, size // 2, size * 15 // 16, size - 1))


if __name__ == "__main__":
    main()
