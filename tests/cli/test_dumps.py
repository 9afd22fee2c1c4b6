"""convert with raw dumps and their palettes, and which file the surface flags describe."""

import struct

from support import main, noise
from textures import Image, TextureTest, dds_data, dxt1_file, speckles

RGBA = "--layout linear --size 16x16 --format rgba8"
PAL4 = "--layout linear --size 4x1 --format pal4"
COLOURS = bytes((255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 128))


class Dumps(TextureTest):
    def test_a_format_is_read_in_the_layouts_dialect(self):
        self.write("a.png", Image.new("RGBA", (8, 8), (1, 2, 3, 4)))
        for layout, pixel in (("linear", b"\1\2\3\4"), ("3ds", b"\4\3\2\1")):
            self.assertEqual(self.output(f"convert a.png --layout {layout} --format RGBA8 -o -"),
                             pixel * 64)

    def test_blocks_move_as_swizzle_moves_them(self):
        data = noise(2048)
        self.write("a.dds", dxt1_file(64, 64, 1, data))
        vita = self.piped("swizzle --layout vita --size 64x64 --block 4x4 --bits 64", data)
        self.assertEqual(self.piped("swizzle --layout vita --size 64x64 --format dxt1", data), vita)
        self.output("convert a.dds --layout vita -o a.bin")
        self.assertEqual(self.read("a.bin"), vita)
        line = "convert a.bin --layout vita --size 64x64 --format bc1"
        self.assertEqual(self.output(f"{line} --to-layout linear -o -"), data)
        self.output(f"{line} --to-mips all -o b.dds")
        self.assert_holds("b.dds", mips=7)
        self.assertEqual(dds_data(self.read("b.dds"))[:2048], data)
        self.assertIn("--to-layout or --to-format", self.error(2, f"{line} -o b.bin"))

    def test_a_new_format_keeps_the_layout(self):
        line = "convert --layout 3ds --size 8x8 --format l8 --to-format rgb8"
        self.assertEqual(self.piped(line, noise(64)), bytes(v for v in noise(64) for _ in "rgb"))

    def test_byte_swap_offset_and_flip_both_ways(self):
        picture = self.write("a.png", Image.frombytes("RGBA", (1, 2), b"abcdefgh"))
        flags = "--layout linear --size 1x2 --format rgba8 --byte-swap 16 --offset 3 --flip"
        self.output(f"convert a.png {flags} -o a.bin")
        self.assertEqual(self.read("a.bin"), b"\0\0\0fehgbadc")
        self.assert_picture(self.shown(f"a.bin {flags}"), picture)
        self.write("game.bin", b"header and more")
        self.assertIn("twizzle replace", self.error(2, f"convert a.png {flags} -o game.bin"))
        self.assertEqual(self.read("game.bin"), b"header and more")

    def test_a_dump_that_looks_like_something_else(self):
        tga = struct.pack("<3B9xHHBB", 0, 0, 2, 4, 4, 32, 8)
        for start in (tga, b"DDS |\0\0\0", b"BM", b"\xff\xd8\xff\xe0", dxt1_file(8, 8, 1, b"")):
            data = self.write("a.bin", start + noise(1024 - len(start)))
            with self.subTest(start[:4]):
                self.assertEqual(self.shown(f"a.bin {RGBA}").tobytes(), data)
                if len(start) < 128:
                    self.output(f"convert a.bin {RGBA} -o a.dds")
                    self.assertEqual(dds_data(self.read("a.dds")), data)

    def test_with_a_real_header_the_flags_describe_the_output(self):
        for name in ("a.tga", "a.png"):
            picture = self.write(name, speckles(16, 16))
            self.assertEqual(self.output(f"convert {name} {RGBA} -o -"), picture.tobytes())

    def test_swizzled_data_behind_a_dds_header(self):
        data = noise(2048)
        flags = "--layout vita --size 64x64 --format bc1"
        self.write("a.dds", dxt1_file(64, 64, 1, self.piped(f"swizzle {flags}", data)))
        self.output(f"convert a.dds {flags} --offset 128 -o b.dds")
        self.assertEqual(dds_data(self.read("b.dds")), data)


class Palettes(TextureTest):
    def setUp(self):
        super().setUp()
        self.source = self.write("a.png", Image.frombytes("RGBA", (4, 1), COLOURS + COLOURS[:4]))

    def test_a_dump_gets_a_palette_beside_it(self):
        self.assertIn("a.bin.pal", self.notices(f"convert a.png {PAL4} -o a.bin"))
        palette = self.read("a.bin.pal")
        self.assertEqual(len(palette), 64)
        indices = [byte >> shift & 15 for byte in self.read("a.bin") for shift in (0, 4)]
        self.assertEqual(b"".join(palette[4 * i:][:4] for i in indices), self.source.tobytes())
        self.assert_picture(self.shown(f"a.bin {PAL4}"), self.source)

    def test_an_existing_palette_is_used_and_kept(self):
        content = self.write("p", b"head" + bytes(4) + COLOURS + bytes(48) + b"tail")
        self.output(f"convert a.png {PAL4} --palette p --palette-offset 4 -o a.bin")
        self.assertEqual(self.read("a.bin"), b"\x21\x13")
        self.assertEqual(self.read("p"), content)
        self.assertEqual(self.names(), ["a.bin", "a.png", "p"])

    def test_a_new_palette_in_the_ps2s_form(self):
        picture = self.write("b.png", Image.frombytes("L", (16, 4), bytes(range(64))))
        flags = "--layout ps2 --format pal8 --palette p --palette-order csm1 --half-alpha"
        self.output(f"convert b.png {flags} -o a.bin")
        palette = self.read("p")
        indices = self.output("unswizzle a.bin --layout ps2 --size 16x4 --bits 8 -o -")
        stored = [i & 0xe7 | i >> 1 & 8 | i << 1 & 16 for i in indices]
        self.assertEqual([palette[4 * i:][:4] for i in stored],
                         [bytes((grey, grey, grey, 128)) for grey in picture.tobytes()])

    def test_a_palette_in_the_dump_itself(self):
        flags = f"{PAL4} --offset 64 --palette ./a.bin"
        self.output(f"convert a.png {flags} -o a.bin")
        self.assertEqual(len(self.read("a.bin")), 66)
        self.assert_picture(self.shown(f"a.bin {flags}"), self.source)
        self.assertIn("overlap", self.error(2, f"convert a.png {PAL4} --palette b -o b"))

    def test_a_short_palette_serves_while_no_index_is_past_it(self):
        self.write("p", COLOURS)
        self.write("a.bin", b"\x10\x02")
        self.assert_picture(self.shown(f"a.bin {PAL4} --palette p"), self.source)
        self.write("a.bin", b"\x30\x02")
        self.assertIn("needs 64 bytes", self.error(1, f"convert a.bin {PAL4} --palette p -o x.png"))

    def test_a_missing_palette(self):
        self.write("a.bin", bytes(2))
        for line in (f"a.bin {PAL4} -o x.png", f"a.png {PAL4} -o -"):
            self.assertIn("--palette is missing", self.error(2, f"convert {line}"))

    def test_another_layout_keeps_the_indices_and_the_palette(self):
        data, palette = self.write("a.bin", noise(256)), self.write("p", noise(512))
        self.notices("convert a.bin --layout psp --size 16x16 --format pal8 --palette p"
                     " --palette-format abgr1555 --to-layout linear -o b.bin")
        self.assertEqual((self.read("b.bin"), self.read("b.bin.pal")), (data, palette))


if __name__ == "__main__":
    main()
