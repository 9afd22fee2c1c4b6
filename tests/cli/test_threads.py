"""The output is the same at any -j and --isa. These are also the paths for ThreadSanitizer."""

import os
import shutil
import unittest

from support import formats, main, noise
from test_memory import has_astc
from textures import Image, TextureTest, gradient, speckles


def grainy(width, height):
    return Image.blend(gradient(64, 64).resize((width, height)), speckles(width, height), 0.1)


class SameOutput(TextureTest):
    def outcome(self, line, **options):
        (self.folder / "out").mkdir()
        result = self.run_program(line, **options)
        self.assertEqual(result.returncode, 0, (line, result.stderr))
        files = {name: self.read(f"out/{name}") for name in self.tree("out")}
        shutil.rmtree(self.folder / "out")
        self.assertTrue(files)
        return files, result.stdout

    def assert_same(self, line, every_isa=True):
        sets = [isa["name"] for isa in formats()["instruction_sets"] if isa["available"]]
        first = self.outcome(f"{line} -j 1 --isa {sets[-1]}")
        for threads, isa in enumerate(sets if every_isa else sets[-1:], 3):
            self.assertTrue(self.outcome(f"{line} -j {threads} --isa {isa}") == first, (line, isa))

    def test_encoders(self):
        self.write("a.png", grainy(256, 288))  # two bands: threads share out 65536 pixels at a time
        for name in ("bc7", "etc1"):
            self.assert_same(f"convert a.png --format {name} --quality fast -o out/a.bin")
        for flags in ("bc3 --mips all", "pal4", "argb4444 --dither"):
            self.assert_same(f"convert a.png --format {flags} --quality fast -o out/a.bin",
                             every_isa=False)
        self.assert_same("convert a.png --format rgb565 --vq-codes 4 --to-layout linear "
                         "--quality fast -o out/a.dt")

    @unittest.skipUnless(has_astc(), "this build has no ASTC")
    def test_astc(self):
        self.write("in/a.png", grainy(24, 24))
        self.write("in/b.png", grainy(32, 16))
        self.assert_same("convert in --to astc --quality fast -o out", every_isa=False)

    def test_decoding_writing_a_png_and_replacing(self):
        self.write("a.bin", noise(1 << 18))
        self.assert_same("convert a.bin --layout switch --size 1024x512 --format bc1 -o out/a.png")
        self.assert_same("convert a.bin --size 512x256 --format yuyv -o out/a.bmp")
        self.write("a.png", grainy(512, 288))
        self.assert_same("replace a.bin a.png --layout switch --size 512x288 --format bc1 --mips 3 "
                         "--quality fast -o out/a.bin", every_isa=False)

    def test_swizzling(self):
        self.write("a.bin", noise(4099) * 2048)
        for command in ("swizzle", "unswizzle"):
            self.assert_same(f"{command} a.bin --layout switch --size 1024x2048 --bits 32 -o out/a")

    def test_a_batch(self):
        for i in range(24):
            self.write(f"in/{i % 2}/{i}.{('png', 'tga', 'jpg')[i % 3]}",
                       speckles(16, 16, i).convert("RGB"))
        self.write("in/notes.txt", b"no texture")
        self.assert_same("convert in -o out --to pvr --format pal4", every_isa=False)
        self.assert_same("convert in -o out --all", every_isa=False)

    def test_detection(self):
        self.write("a.png", grainy(64, 32))
        self.output("convert a.png --layout 3ds --format rgb565 -o a.bin")
        self.assert_same("detect a.bin --bits 16 --json --sheet out/a.png", every_isa=False)

    @unittest.skipUnless(hasattr(os, "sched_getaffinity") and len(os.sched_getaffinity(0)) > 1,
                         "the front ends take a thread for each core, and there is no choice")
    def test_the_front_ends(self):
        self.write("a.png", grainy(128, 128))
        self.write("b.png", grainy(40, 24))
        one_core = {min(os.sched_getaffinity(0))}
        for line in ("tex3ds --atlas -f etc1a4 -q low -m lanczos a.png b.png -o out/a -p out/a.png",
                     "pvrtex -i a.png -f rgb565 -c 16 -m -o out/a.dt -p out/a.png"):
            alone = self.outcome(line, preexec_fn=lambda: os.sched_setaffinity(0, one_core))
            self.assertTrue(self.outcome(line) == alone, line)


if __name__ == "__main__":
    main()
