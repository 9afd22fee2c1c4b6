"""convert and info, with pictures and containers."""

import json

from support import main, noise
from textures import Image, TextureTest, dds_data, dxt1_file, gradient, speckles

CHAIN = [512, 128, 32, 8, 8, 8]  # bytes in the mips of 32x32 BC1


class Containers(TextureTest):
    def test_pillow_reads_our_dds_files_to_the_same_pictures(self):
        self.write("a.png", speckles(36, 20))
        for name, tolerance in (("rgba8", 0), ("bc1", 2), ("bc2", 2), ("bc3", 2), ("bc5", 1),
                                ("bc7", 0), ("bc7 --srgb", 0)):
            with self.subTest(name):
                self.output(f"convert a.png --format {name} --mips all -o a.dds")
                self.assert_picture(self.picture("a.dds"), self.shown("a.dds"), tolerance)

    def test_162_pixels_are_41_blocks(self):
        picture = self.write("a.png", gradient(162, 162))
        self.output("convert a.png --format bc7 -o a.dds")
        self.assertEqual(len(dds_data(self.read("a.dds"))), 41 * 41 * 16)
        self.assert_picture(self.picture("a.dds"), picture, 6)

    def test_blocks_and_mips_pass_through_every_container(self):
        data = noise(sum(CHAIN))
        self.write("a.dds", dxt1_file(32, 32, 6, data))
        for step in ("a.dds -o b.nutexb", "b.nutexb --format dxt1 -o c.bntx", "c.bntx -o d.dds"):
            self.output(f"convert {step}")
        self.assertEqual(dds_data(self.read("d.dds")), data)

    def test_a_picture_gets_one_mip_and_the_outputs_name(self):
        self.write("a.png", Image.new("RGBA", (20, 12), (200, 100, 7, 90)))
        self.output("convert a.png -o 'héro 1.NUTEXB'")
        self.assertEqual(self.read("héro 1.NUTEXB")[-108:-44].rstrip(b"\0").decode(), "héro 1")
        self.assert_holds("héro 1.NUTEXB", mips=1, srgb=False, width=20, height=12)
        self.output("convert a.png --format rgba8 --mips all --srgb --name sky -o a.bntx")
        self.assert_holds("a.bntx", mips=5, srgb=True, name="sky")
        self.assertEqual(self.shown("a.bntx --mip 4").tobytes(), bytes((200, 100, 7, 90)))
        self.output("convert a.bntx --no-srgb --mips 2 -o b.nutexb")
        self.assert_holds("b.nutexb", mips=2, srgb=False, name="sky", format="rgba8")

    def test_mips_are_in_linear_light_unless_it_is_not_colour(self):
        self.write("a.png", Image.frombytes("L", (2, 2), bytes((0, 255, 255, 0))))
        for flag, grey in (("", 188), ("--not-colour", 128)):
            self.output(f"convert a.png --format rgba8 --mips 2 {flag} -o a.dds")
            self.assertAlmostEqual(self.read("a.dds")[-4], grey, delta=1)

    def test_quality_and_dither_count_and_threads_do_not(self):
        self.write("a.png", speckles(300, 260))

        def made(flags):
            return self.output(f"convert a.png --to dds -o - --format {flags}")
        self.assertNotEqual(made("bc1 --quality fast"), made("bc1 --quality best"))
        self.assertNotEqual(made("rgb565"), made("rgb565 --dither"))
        self.assert_same_bytes(made("bc7 --mips all -j 1"), made("bc7 --mips all -j 5"))

    def test_content_counts_and_not_the_name(self):
        picture = self.write("a.png", speckles(8, 8))
        content = self.output("convert a.png --format rgba8 --to nutexb -o -")
        self.write("wrong.png", content)
        self.assert_picture(self.shown("wrong.png"), picture)
        self.output("convert - -o piped.png", input=content)
        self.assert_picture(self.picture("piped.png"), picture)

    def test_a_container_inside_an_archive(self):
        picture = self.write("a.png", speckles(8, 8))
        self.write("archive", bytes(77) + self.output("convert a.png --format rgba8 --to bntx -o -")
                   + b"more")
        self.assert_picture(self.shown("archive --offset 77"), picture)
        texture, = json.loads(self.output("info archive --offset 77 --json"))["textures"]
        self.assertEqual(self.read("archive")[texture["offset"]:][:16], picture.tobytes()[:16])


class Parts(TextureTest):
    def setUp(self):
        super().setUp()
        self.faces = [self.write(f"{i}.png", speckles(16, 16, i)) for i in range(6)]
        self.six = " ".join(f"{i}.png" for i in range(6)) + " --format rgba8"

    def test_cubes_arrays_and_volumes_from_pictures(self):
        for flags, facts in (("--cube", {"cube": True, "layers": 6}),
                             ("--layers 6", {"cube": False, "layers": 6}),
                             ("--size 16x16x6", {"depth": 6, "layers": 1})):
            with self.subTest(flags):
                self.output(f"convert {self.six} {flags} -o a.dds")
                self.assert_holds("a.dds", **facts)
                self.assertEqual(dds_data(self.read("a.dds")),
                                 b"".join(face.tobytes() for face in self.faces))
                self.assert_picture(self.shown("a.dds --layer 4"), self.faces[4])
                self.output("convert a.dds --layer 5 -o one.dds")
                self.assertEqual(dds_data(self.read("one.dds")), self.faces[5].tobytes())

    def test_layers_from_containers_keep_their_blocks(self):
        first, second = noise(sum(CHAIN)), noise(sum(CHAIN))[::-1]
        self.write("a.dds", dxt1_file(32, 32, 6, first))
        self.write("b.dds", dxt1_file(32, 32, 6, second))
        self.output("convert a.dds b.dds --layers 2 -o both.bntx")
        for flags, expected in (("", first + second), ("--layer 1", second),
                                ("--mip 1", first[512:640] + second[512:640]),
                                ("--mip 1 --mips all --layer 1", second[512:])):
            self.output(f"convert both.bntx {flags} -o c.dds")
            self.assertEqual(dds_data(self.read("c.dds")), expected, flags)

    def test_layers_of_different_formats(self):
        self.output("convert 1.png --format bc1 -o 1.dds")
        self.output("convert 0.png 1.dds --layers 2 --format bgra8 -o a.dds")
        self.assert_picture(self.shown("a.dds --layer 0"), self.faces[0])
        self.assert_picture(self.shown("a.dds --layer 1"), self.picture("1.dds"), 2)

    def test_choosing_among_textures_and_the_notice(self):
        self.output(f"convert {self.six} --mips 2 -o a.bntx")
        self.assertEqual([texture["name"] for texture in self.textures("a.bntx")], list("012345"))
        self.assertRegex(self.notices("convert a.bntx -o a.png"), "6 textures.*2 mips.*--all")
        self.assert_picture(self.picture("a.png"), self.faces[0])
        self.output("convert a.bntx --name 3 --mip 0 -o a.png")
        self.assert_picture(self.picture("a.png"), self.faces[3])
        self.assert_picture(self.shown("a.bntx --index 5"), self.faces[5])
        self.output("convert a.bntx --format bc1 -o b.bntx")
        self.assertEqual([texture["format"] for texture in self.textures("b.bntx")], ["bc1"] * 6)

    def test_all_writes_every_part(self):
        self.output("convert 0.png 1.png --format rgba8 --layers 2 --mips 2 -o a.dds")
        self.output("convert a.dds --all -o out")
        self.assertEqual(self.tree("out"), ["a_layer0.png", "a_layer0_mip1.png", "a_layer1.png",
                                            "a_layer1_mip1.png"])
        self.assert_picture(self.picture("out/a_layer1.png"), self.faces[1])
        self.output("convert a.dds --all --mip 0 -o top")
        self.assertEqual(self.tree("top"), ["a_layer0.png", "a_layer1.png"])

    def test_names_in_a_header_stay_text(self):
        names = ["../x", "a/b", "a\\b", "A_B", "con", 'é"\x1b']
        for i, name in enumerate(names):
            self.output(f"convert {i}.png --format rgba8 -o {i}.bntx --name", name)
        self.output("convert -o a.bntx", *(f"{i}.bntx" for i in range(6)))
        self.assertEqual([texture["name"] for texture in self.textures("a.bntx")], names)
        self.assertIn(r'5: é"\x1b, 16x16 rgba8 on switch', self.output("info a.bntx").decode())
        self.output("convert a.bntx --all --to dds -o out")
        expected = ["_._x.dds", "a_b.dds", "a_b-2.dds", "A_B-3.dds", "_con.dds", "é__.dds"]
        self.assertEqual(self.tree("out"), sorted(expected))
        for name, face in zip(expected, self.faces):
            self.assertEqual(dds_data(self.read(f"out/{name}")), face.tobytes())

    def test_errors_name_the_cause_and_write_nothing(self):
        self.output("convert 0.png 1.png --mips 2 -o a.bntx")
        self.write("small.png", speckles(8, 8))
        self.write("junk", b"junk" * 99)
        self.write("empty", b"")
        self.write("cut.bntx", self.read("a.bntx")[:600])
        self.write("cut.png", self.read("0.png")[:200])
        before = self.names()
        for status, line, words in [
            (2, "0.png", "-o is missing"),
            (2, "0.png -o x.pgn", "unknown type 'pgn'"),
            (2, "0.png -o -", "--to is missing"),
            (2, "0.png -o x.bin --layout 3ds", "--format is missing"),
            (2, "0.png -o x.png --format bc1", "--format fits neither"),
            (2, "0.png -o x.nutexb --format l4", "cannot hold l4"),
            (2, "0.png -o x.dds --layout switch", "has the layout linear"),
            (2, "0.png -o x.dds --size 8x8", "it is 16x16"),
            (2, "0.png -o x.dds --mips 9", "mips"),
            (2, "0.png -o x.dds --byte-swap 16", "is for raw dumps"),
            (2, "0.png 1.png -o x.dds", "2 inputs need"),
            (2, "0.png 1.png -o x.dds --cube", "6 square layers"),
            (2, "0.png 1.png -o x.dds --layers 3", "ask for 3 layers"),
            (1, "0.png small.png -o x.dds --layers 2", "small.png: it is 8x8"),
            (2, "a.bntx -o x.png --name sky", "no texture is named 'sky' (it has 0, 1)"),
            (2, "a.bntx -o x.png --index 2", "no texture 2: the last is 1"),
            (2, "a.bntx -o x.png --mip 2", "no mip 2"),
            (2, "a.bntx -o x.png --layer 1", "no layer 1"),
            (2, "a.bntx -o x.png --all", "must name a folder"),
            (2, "junk -o x.png --layout 3ds --format l8", "--size is missing"),
            (1, "junk -o x.png", "junk: not a known picture or container"),
            (1, "empty -o x.png", "empty: the file is empty"),
            (1, "none -o x.png", "none: cannot read"),
            (1, "cut.bntx -o x.png", "cut.bntx: "),
            (1, "cut.png -o x.dds", "cut.png: "),
            (1, "0.png -o none/x.png", "none/x.png: cannot write"),
        ]:
            with self.subTest(line):
                self.assertIn(words, self.error(status, f"convert {line}"))
                self.assertEqual(self.names(), before)
        self.assertIn("junk: not a known", self.error(1, "info junk"))


if __name__ == "__main__":
    main()
