"""Little memory: claims of huge sizes, work under a cap, and allocations that fail."""

import os
import platform
import resource
import shutil
import struct
import unittest
from pathlib import Path

from support import PROGRAM, formats, is_sanitized, main, noise
from test_files import MIB, limit
from test_pictures import make_png, random_rows, saved
from textures import TextureTest, gradient, speckles

CAPPED = {"preexec_fn": limit(resource.RLIMIT_AS, 256 * MIB)}
SHIM = Path(PROGRAM).with_name("failing-malloc.so")
# A refusal gives the limit, or sets what is needed against what there is.
NUMBERS = r"limit|at most|more than|up to|\d to \d|needs? \d|claims \d|cut short(?! or damaged \()"


def has_astc():
    return any(kind["name"] == "astc4x4" and kind["can_encode"] for kind in formats()["formats"])


def with_sides(file, old, new):
    """Puts `new` wherever the header has the width and height `old`, in any usual form."""
    changed = file
    for form in ("<2I", "<2H", ">2I", ">2H"):
        for order in (1, -1):
            changed = changed.replace(struct.pack(form, *old[::order]), struct.pack(form, *new))
        if changed != file:
            return changed
    raise ValueError("the file does not have its size")


@unittest.skipIf(is_sanitized(), "a sanitizer needs a vast address space")
class Capped(TextureTest):
    def assert_refused(self, line, words=NUMBERS):
        before = self.names()
        result = self.run_program(line, **CAPPED)
        with self.subTest(line=line):
            self.assertIn(result.returncode, (1, 2), result.stderr)
            self.assertRegex(result.stderr.decode(), rf"\A.*({words}).*\n\Z")
            self.assertNotIn("memory", result.stderr.decode().replace(words, ""))
            self.assertEqual(self.names(), before)

    def test_containers_that_claim_a_huge_size(self):
        self.write("a.png", gradient(64, 32))
        for kind in ("dds", "nutexb", "bntx", "bclim", "bflim", "ctpk", "pvr", "pvm", "dt", "tex",
                     "kmg"):
            self.notices(f"convert a.png -o a.{kind}")
            for side in (16384, 65535):
                name = f"{side}.{kind}"
                self.write(name, with_sides(self.read(f"a.{kind}"), (64, 32), (side, side)))
                for line in ("convert {} -o out.png", "replace {} a.png -o out"):
                    self.assert_refused(line.format(name))
        self.write("a.astc", b"\x13\xab\xa1\x5c\4\4\1" + b"\0\x40\0" * 2 + b"\1\0\0" + bytes(64))
        self.assert_refused("convert a.astc -o out.png")

    def test_compressed_streams_that_claim_a_huge_size(self):
        header = struct.pack("<H3B6H", 1, 0x3F, 0, 0, 1024, 1024, 0, 1024, 1024, 0)
        for kind in (0x00, 0x10, 0x11, 0x28, 0x30):
            # The second is not the size of the texture, and nothing else marks a .t3x.
            for size, words in ((4 * MIB, "of its 4194304 bytes"), (0xFFFFFFFF, "41 bytes are")):
                self.write(f"{kind}.t3x", header + struct.pack("<BI19x", kind | 0x80, size))
                self.assert_refused(f"convert {kind}.t3x -o out.png", words)

    def test_pictures_that_claim_a_huge_size(self):
        small = gradient(24, 20).convert("RGB")
        for side in (30000, 65000):
            files = {kind: with_sides(saved(small, kind), small.size, (side, side))
                     for kind in ("JPEG", "TGA", "BMP", "GIF")}
            files["png"] = make_png(random_rows(1, 4, 8), 6, 8, size=(side, side))
            files["psd"] = struct.pack(">4sH6xH2I2H14x99x", b"8BPS", 1, 3, side, side, 8, 3)
            files["ppm"] = b"P6 %d %d 255 " % (side, side) + bytes(99)
            for kind, file in files.items():
                name = f"{side}.{kind}"
                self.write(name, file)
                for line in ("convert {} -o out.dds", "tex3ds {} -o out.t3x",
                             "pvrtex -i {} -o out.dt"):
                    self.assert_refused(line.format(name))

    def test_flags_that_claim_a_huge_size(self):
        self.write("a.bin", noise(4096))
        self.write("a.png", gradient(16, 16))
        for claim in ("--size 32768x16384", "--size 4000000000x1", "--size 2048x2048x2048",
                      "--size 1024x1024 --layers 1000", "--size 8x8 --layers 4000000000",
                      "--size 8x8 --mips 4000000000", "--size 8x8 --offset 0xffffffffffff"):
            flags = f"--layout switch --format rgba8 {claim}"
            for line in ("swizzle a.bin -o out", "unswizzle a.bin -o out", "detect a.bin",
                         "convert a.bin -o out.png", "convert a.bin --detect -o out.png",
                         "replace a.bin a.png -o out"):
                self.assert_refused(f"{line} {flags}", NUMBERS + "|offset")
        for line in ("convert a.bin --format yuyv --size 30000x30000 -o out.png",
                     "convert a.png --format rgba8 --offset 0xffffffffffff -o out.bin",
                     "pattern --layout switch --size 4000000000x1 --bits 32",
                     "pattern --infer --size 16384x16384 --bits 32 a.bin a.bin",
                     "pvrtex -i a.png -o out.dt -c 4000000000",
                     "pvrtex -i a.png -o out.dt -f pal8bpp --max-color 4000000000"):
            self.assert_refused(line)

    def test_a_true_size_that_does_not_fit_names_the_bytes(self):
        self.write("a.bin", b"")
        os.truncate(self.folder / "a.bin", 128 * MIB)
        flags = "--layout linear --format bc1 --size 16384x16384"
        self.assert_refused(f"convert a.bin {flags} -o a.png",
                            "out of memory: 1073741824 more bytes")

    @unittest.skipUnless(has_astc(), "this build has no ASTC")
    def test_astcenc_is_not_left_without_memory(self):
        self.write("a.png", gradient(8, 8))
        for cap in range(16, 80, 8):
            result = self.run_program("convert a.png -o a.astc",
                                      preexec_fn=limit(resource.RLIMIT_AS, cap * MIB))
            # 127 is from the loader, which found no room for a library.
            if result.returncode not in (0, 127):
                self.assertEqual((result.returncode, b"memory" in result.stderr), (1, True), cap)

    def test_threads_leave_room_for_the_work(self):
        self.write("a.bin", noise(4096) * 2048)
        self.write("in/0.png", gradient(64, 64))
        for i in range(1, 32):
            os.link(self.folder / "in/0.png", self.folder / f"in/{i}.png")
        flags = "--layout switch --size 4096x4096 --format bc1"
        self.output(f"convert a.bin {flags} --to-format rgba8 -o /dev/null --to bin -j 128",
                    **CAPPED)
        kind = "astc" if has_astc() else "dds"
        self.output(f"convert in -o out --to {kind} --quality fast -j 32", **CAPPED)
        self.output("convert out -o back -j 32", **CAPPED)


@unittest.skipIf(is_sanitized(), "a sanitizer has an allocator of its own")
@unittest.skipUnless(SHIM.exists() and platform.libc_ver()[0] == "glibc",
                     "this needs glibc, and failing-malloc.so beside the program")
class FailingAllocations(TextureTest):
    def contents(self):
        return {name: self.read(f"out/{name}") for name in self.tree("out")}

    def attempt(self, line, doomed, old):
        """Gives the result, the number of allocations, and those that were not freed."""
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        (self.folder / "out").mkdir()
        for name in old:
            self.write(f"out/{name}", b"old")
        settings = {"LD_PRELOAD": str(SHIM), "FAIL_ALLOCATION": str(doomed),
                    "ALLOCATION_LOG": "log"}
        # On one core there are no threads, so the order is fixed.
        result = self.run_program(line, env={**os.environ, **settings}, preexec_fn=lambda:
                                  os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}))
        self.assertIn(result.returncode, (0, 1), (line, doomed, result.stderr))
        return result, *map(int, self.read("log").split())

    def fail_each(self, line):
        sound, count, kept = self.attempt(line, 0, [])
        self.assertEqual((sound.returncode, kept), (0, 0), (line, sound.stderr))
        expected = self.contents()
        failures = 0
        for doomed in range(1, count + 1):
            result, _, kept = self.attempt(line, doomed, expected)
            found = self.contents()
            place = (line, doomed, result.stderr)
            self.assertEqual((kept, list(found)), (0, list(expected)), place)
            if result.returncode == 0:
                self.assertEqual((found, result.stdout), (expected, sound.stdout), place)
                continue
            failures += 1
            errors = set(result.stderr.splitlines()) - set(sound.stderr.splitlines())
            self.assertEqual([b"memory" in error for error in errors], [True], place)
            for name, content in found.items():
                self.assertIn(content, (b"old", expected[name]), place)
        self.assertGreater(failures, 0)

    def test_each_command_says_so_and_spoils_nothing(self):
        for kind in ("png", "jpg", "tga"):
            self.write(f"in/{kind}.{kind}", speckles(8, 8).convert("RGB"))
        self.write("a.bin", noise(256))
        self.write("a.t3s", b"--atlas -z lz11 in/png.png in/tga.tga")
        self.output("convert in/png.png in/tga.tga --format rgba8 -o a.bntx")
        for line in ("convert in -o out --to dds --format bc1",
                     "convert a.bntx --all -o out",
                     "convert in/png.png -o out/a.jpg",
                     "convert in/png.png --format pal4 -o out/a.pvr",
                     "convert in/png.png in/tga.tga --layers 2 --format rgba8 -o out/a.nutexb",
                     "replace a.bntx in/tga.tga --index 1 -o out/a.bntx",
                     "info a.bntx --json",
                     "swizzle --layout 3ds --size 8x8 --bits 32 a.bin -o out/a.bin",
                     "pattern --infer --size 8x8 --bits 32 a.bin a.bin",
                     "tex3ds -i a.t3s -o out/a.t3x -H out/a.h -d out/a.d",
                     "pvrtex -i in/tga.tga -f pal4bpp -o out/a.dt -p out/a.png"):
            with self.subTest(line=line):
                self.fail_each(line)


if __name__ == "__main__":
    main()
