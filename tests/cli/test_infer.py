"""twizzle pattern --infer and --numbered."""

import json
import shlex
import struct

from PIL import Image
from support import CORPUS, ROOT, ProgramTest, main, noise, read_table


class Infer(ProgramTest):
    def write(self, name, data):
        (self.folder / name).write_bytes(data)

    def make_pair(self, layout, shape, data=None):
        data = data or self.output(f"pattern --numbered {shape} -o -")
        self.write("linear.bin", data)
        self.output(f"swizzle {layout} {shape} linear.bin -o dump.bin")

    def infer(self, flags):
        return self.output(f"pattern --infer linear.bin dump.bin {flags}").decode()

    def checked_flags(self, flags):
        """The printed lines of flags, after running each."""
        lines = self.infer(flags).split("the pair:\n")[1].split("\n\n")[0].splitlines()
        for line in lines:
            self.assert_same_bytes(self.output(f"unswizzle {line} dump.bin -o -"),
                                   (self.folder / "linear.bin").read_bytes())
        return [line.strip() for line in lines]

    def test_pairs_of_the_corpus(self):
        folder = CORPUS / "switch"
        if not folder.is_dir():
            self.skipTest(f"there is no corpus at {CORPUS}")
        rows = read_table(folder / "pairs.tsv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["linear"]):
                self.write("linear.bin", (folder / row["linear"]).read_bytes())
                self.write("dump.bin", (folder / row["swizzled"]).read_bytes())
                lines = self.checked_flags(row["args"].replace("--layout switch", ""))
                self.assertTrue(any(line.startswith("--layout switch ") for line in lines))
                self.assertTrue(lines[-1].startswith("--pattern '"))

    def test_layouts_are_named_with_their_options(self):
        for layout, shape, more in [
            ("--layout switch --block-height 2", "--size 100x100 --bits 24", ""),
            ("--layout switch --block-height 2 --block-depth 4", "--size 20x20x9 --bits 32", ""),
            ("--layout wiiu --tile-mode 5 --pipe-bank 3", "--size 64x64 --bits 32", ""),
            ("--layout ps2 --ps2-4bit turned", "--size 256x128 --bits 4", ""),
            ("--layout gamecube", "--size 20x12 --bits 32", ""),
            ("--layout xbox360", "--size 256x256 --format bc1", " --byte-swap 16"),
            ("--pattern 'y1 x1^y2 x0^1 y0'", "--size 36x40 --block 2x2 --bits 8", ""),
        ]:
            with self.subTest(layout):
                self.make_pair(layout + more, shape)
                self.assertIn(f"{layout} {shape}{more}", self.checked_flags(shape))

    def test_the_page_shows_what_is_printed(self):
        page = (ROOT / "docs/inferring.md").read_text(encoding="utf-8")
        line, printed = page.split("```console\n$ twizzle ")[1].split("```")[0].split("\n", 1)
        self.make_pair("--layout 3ds", "--size 64x64 --bits 16")
        self.assertEqual(self.output(line).decode(), printed)

    def test_json_with_offsets_and_flip(self):
        shape = "--size 8x8 --bits 16 --flip"
        self.make_pair("--pattern xyyxyx", shape, noise(128))
        self.write("dump.bin", b"abc" + (self.folder / "dump.bin").read_bytes() + b"end")
        self.write("linear.bin", b"12345" + noise(128))
        found = json.loads(self.infer(f"{shape} --offset 3 --linear-offset 5 --json"))
        self.assertEqual((found["verdict"], found["letters"]), ("unique", "xyyxyx"))
        self.assertEqual(found["x_mask"], "0000000000100101")
        args = shlex.join(found["matches"][-1]["args"])
        self.assertEqual(self.output(f"unswizzle {args} dump.bin -o -"), noise(128))

    def test_an_ambiguous_pair_says_how_to_settle_it(self):
        shape = "--size 16x16 --bits 8"
        self.make_pair("--pattern 'x0 y0 x1'", shape, bytes(b for b in range(128) for _ in "xx"))
        text = self.infer(shape)
        self.assertRegex(text, r"Ambiguous: .*\n.* undetermined: 2\.\n")
        self.output(text.splitlines()[-1].replace("twizzle", ""))
        self.make_pair("--pattern 'x0 y0 x1'", shape, (self.folder / "numbered.bin").read_bytes())
        self.assertNotIn("Ambiguous", self.infer(shape))

    def test_no_pattern_says_why(self):
        line = "pattern --infer linear.bin dump.bin --size 4x4 --bits 8"
        self.write("linear.bin", bytes(range(16)))
        for dump, cause, verdict in [([*range(15), 99], "lacks 1 of the 16", "other_elements"),
                                     ([*range(14), 15, 14], "same elements, but", "no_pattern")]:
            self.write("dump.bin", bytes(dump))
            self.assertIn(cause, self.error(1, line))
            result = self.run_program(line, "--json")
            self.assertEqual((result.returncode, json.loads(result.stdout)["verdict"]),
                             (1, verdict))
        self.assertIn("dump.bin: the surface needs 16", self.error(1, f"{line} --offset 1"))

    def test_the_numbered_surface_as_bytes_and_as_a_picture(self):
        expected = struct.pack("<600I", *(0xFF000001 + i for i in range(600)))
        self.assertEqual(self.output("pattern --numbered --size 30x20 --bits 32 -o -"), expected)
        self.output("pattern --numbered --size 30x20 --bits 32 -o n.png")
        with Image.open(self.folder / "n.png") as picture:
            self.assertEqual(picture.convert("RGBA").tobytes(), expected)
        self.assertIn("is a PNG", self.error(1, "pattern --infer n.png n.png --size 2x2 --bits 8"))

    def test_bad_usage(self):
        for flags, cause in [("--infer a", "two files"), ("--infer - -", "only one"),
                             ("a b --layout psp", "unexpected argument 'a'"),
                             ("--infer a b --layout psp", "--layout does not go"),
                             ("--infer a b --mips 2", "--mips does not go"),
                             ("--layout psp --offset 4", "--offset needs --infer"),
                             ("--numbered", "-o is missing"),
                             ("--numbered -o n.jpg", "only .png"),
                             ("--numbered --block 4x4 -o n.png", "write a .bin")]:
            self.assertIn(cause, self.error(2, f"pattern --size 8x8 --bits 32 {flags}"))
        self.assertEqual(self.names(), [])


if __name__ == "__main__":
    main()
