"""replace changes what was edited, and no other byte."""

from support import main, noise
from textures import TextureTest, dds_data, dxt1_file, speckles


class Replace(TextureTest):
    def test_a_local_edit_changes_one_block_of_each_mip(self):
        old = self.write("a.dds", dxt1_file(32, 32, 2, noise(640)) + b"trailer")
        picture = self.shown("a.dds")
        picture.paste((255, 0, 255, 255), (8, 8, 12, 12))
        self.write("a.png", picture)
        self.output("replace a.dds a.png -o b.dds")
        new = self.read("b.dds")
        changed = {(i - 128) // 8 for i, (a, b) in enumerate(zip(old, new)) if a != b}
        self.assertEqual((changed, len(new)), ({2 * 8 + 2, 64 + 1 * 4 + 1}, len(old)))
        self.assertEqual(self.picture("b.dds").getpixel((9, 9)), (255, 0, 255, 255))

    def test_one_texture_of_several_in_place(self):
        pictures = [self.write(f"{name}.png", speckles(8, 8, i)) for i, name in enumerate("abc")]
        self.output("convert a.png b.png --format rgba8 -o x.bntx")
        self.output("replace x.bntx c.png --name b -o x.bntx")
        self.assert_picture(self.shown("x.bntx --name a"), pictures[0])
        self.assert_picture(self.shown("x.bntx --name b"), pictures[2])
        self.assertIn("first of 2 textures", self.notices("replace x.bntx c.png -o y.bntx"))

    def test_one_layer_or_slice(self):
        a, _, c = [self.write(f"{name}.png", speckles(8, 8, i)) for i, name in enumerate("abc")]
        for flags in ("--layers 2", "--size 8x8x2"):
            self.output(f"convert a.png b.png --format rgba8 {flags} -o x.dds")
            self.output("replace x.dds c.png --layer 1 -o x.dds")
            self.assertEqual(dds_data(self.read("x.dds")), a.tobytes() + c.tobytes())

    def test_a_dds_goes_block_for_block_into_a_dump_inside_a_large_file(self):
        data = noise(2048)
        self.write("a.dds", dxt1_file(64, 64, 1, data))
        old = self.write("game.bin", noise(9 << 20))
        flags = "--layout vita --size 64x64 --format bc1 --byte-swap 16"
        at = (4 << 20) - 1001
        expected = old[:at] + self.piped(f"swizzle {flags}", data) + old[at + 2048:]
        piped = self.output(f"replace - a.dds {flags} --offset {at} -o -", input=old)
        self.assert_same_bytes(piped, expected)
        self.output(f"replace game.bin a.dds {flags} --offset {at} -o game.bin")
        self.assert_same_bytes(self.read("game.bin"), expected)

    def test_a_paletted_dump_keeps_its_palette(self):
        palette = b"".join(bytes((16 * i, 0, 0, 255)) for i in range(16))
        self.write("a.bin", b"\x10\x32" + palette)
        flags = "--layout linear --size 4x1 --format pal4 --palette a.bin --palette-offset 2"
        picture = self.shown(f"a.bin {flags}")
        picture.putpixel((1, 0), (161, 2, 0, 255))
        self.write("a.png", picture)
        self.output(f"replace a.bin a.png {flags} -o a.bin")
        self.assertEqual(self.read("a.bin"), b"\xa0\x32" + palette)

    def test_a_failure_leaves_the_file(self):
        old = self.write("a.dds", dxt1_file(32, 32, 1, noise(512)))
        self.write("a.png", speckles(8, 8))
        for status, line, words in [
            (1, "a.dds a.png", "a.png: the picture is 8x8, and the one that it replaces is 32x32"),
            (1, "a.dds none.png", "none.png: cannot read"),
            (2, "a.png a.dds", "comes first"),
            (2, "a.dds a.png --format bc7", "--format is for dumps"),
            (2, "a.dds a.png --layer 1", "no layer 1"),
            (2, "a.dds", "an input file is missing"),
            (1, "a.dds a.png --layout linear --size 8x8 --format rgba8 --offset 600", "needs 256"),
        ]:
            with self.subTest(line):
                self.assertIn(words, self.error(status, f"replace {line} -o a.dds"))
                self.assertEqual((self.read("a.dds"), self.names()), (old, ["a.dds", "a.png"]))


if __name__ == "__main__":
    main()
