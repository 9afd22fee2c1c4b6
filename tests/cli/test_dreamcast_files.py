"""The Dreamcast's containers and palette files, through convert, info and replace."""

import json
import struct

from support import main, noise
from textures import Image, TextureTest, gradient

RED, BLUE = (255, 0, 0, 255), (0, 0, 255, 255)
PAL4_PVR = struct.pack("<4sIBBxxHH", b"PVRT", 0, 1, 5, 8, 8) + bytes([0x10] * 32)
PVP = struct.pack("<4sI6H", b"PVPL", 12, 1, 0, 0, 2, 0xF800, 0x001F)


def stripes():
    """What PAL4_PVR shows with PVP: a byte is two texels, one above the other."""
    picture = Image.new("RGBA", (8, 8))
    picture.putdata([BLUE if y % 2 else RED for y in range(8) for _ in range(8)])
    return picture


class Palettes(TextureTest):
    def test_a_palette_is_found_in_any_letter_case_or_is_named(self):
        self.write("disc/Hero.pvr", PAL4_PVR)
        self.assertIn("put Hero.pvp beside it", self.error(1, "convert disc/Hero.pvr -o a.png"))
        self.assert_holds("disc/Hero.pvr", format="pal4")
        self.write("other", PVP)
        self.assert_picture(self.shown("disc/Hero.pvr --palette other"), stripes())
        self.output("replace disc/Hero.pvr shown.png --palette other -o new")
        self.assertEqual(self.read("new"), PAL4_PVR)
        self.write("disc/HERO.PVP", PVP)
        self.assert_picture(self.shown("disc/Hero.pvr"), stripes())
        self.write("disc/HERO.PVP", PVP[:-1])
        self.assertIn("HERO.PVP: cut short", self.error(1, "convert disc/Hero.pvr -o a.png"))

    def test_a_palette_is_written_beside_the_output(self):
        self.write("a.pvr", PAL4_PVR)
        self.write("a.pvp", PVP)
        self.assertIn("b.dt.pal", self.notices("convert a.pvr -o b.dt"))
        self.assertEqual(self.read("b.dt.pal"), b"DPAL\2\0\0\0\0\0\xff\xff\xff\0\0\xff")
        self.assertEqual(self.read("b.dt")[32:], PAL4_PVR[16:])
        self.write("a.png", stripes())
        self.notices("convert a.png --format pal4 --palette a.pvp -o C.PVR")
        self.assertEqual((self.read("C.PVR")[8:], self.read("C.PVP")), (PAL4_PVR[8:], PVP))
        self.assertIn("--palette is missing", self.error(2, "convert a.pvr --to dt -o -"))

    def test_an_archive_and_a_dump_keep_the_colours(self):
        self.write("a.pvr", PAL4_PVR)
        self.write("a.pvp", PVP)
        self.output("convert a.pvr -o b.pvm")
        self.assert_picture(self.shown("b.pvm"), stripes())
        self.notices("convert a.pvr --to-layout linear -o c.bin")
        self.assert_picture(self.shown("c.bin --layout linear --size 8x8 --format pal4"), stripes())

    def test_info_describes_a_palette(self):
        self.write("a.pvp", PVP)
        self.assertEqual(self.output("info a.pvp"), b"a.pvp: pvp, a palette of 2 rgb565 entries\n")
        self.assertEqual(json.loads(self.output("info a.pvp --json"))["palette"],
                         {"format": "rgb565", "colours": 2})
        self.assertIn("only a palette", self.error(1, "convert a.pvp -o a.png"))


class Textures(TextureTest):
    def test_the_format_follows_the_alpha(self):
        for alpha, name in ((255, "rgb565"), (0, "argb1555"), (99, "argb4444")):
            picture = gradient(8, 8)
            picture.putpixel((7, 7), (0, 0, 0, alpha))
            self.write("a.png", picture)
            self.output("convert a.png -o a.kmg")
            self.assert_holds("a.kmg", format=name, layout="dreamcast")

    def test_other_sides_are_refused_or_linear(self):
        self.write("a.png", gradient(96, 20))
        self.assertIn("--to-layout linear", self.error(2, "convert a.png -o a.dt"))
        self.assertIn("no palette",
                      self.error(2, "convert a.png --to-layout linear --format pal8 -o a.dt"))
        self.output("convert a.png --to-layout linear -o a.dt")
        self.output("convert a.dt -o a.pvr")
        self.assertEqual(self.read("a.pvr")[8:], b"\1\x09\0\0\x60\0\x14\0" + self.read("a.dt")[32:])

    def test_codes_and_global_indices_come_along(self):
        self.write("a.png", gradient(32, 32))
        self.output("convert a.png --vq-codes 20 --mips all -o a.dt")
        self.output("convert a.dt --global-index 7 -o b.pvr")
        self.assert_holds("b.pvr", vq_codes=64, global_index=7, mips=6)
        self.assertEqual(self.read("b.pvr")[32:192], self.read("a.dt")[32:192])
        self.output("convert b.pvr --no-vq -o c.pvr")
        self.assertEqual(self.read("c.pvr")[:12] + self.read("c.pvr")[24:26],
                         b"GBIX\x08\0\0\0\7\0\0\0\1\2")
        self.output("convert a.dt c.pvr --global-index 40 -o d.pvm")
        self.assertEqual([(row["name"], row["global_index"]) for row in self.textures("d.pvm")],
                         [("a", 40), ("c", 41)])
        self.assert_picture(self.shown("d.pvm --name c"), self.shown("a.dt"))
        self.assertIn("VQ is for", self.error(2, "convert a.png --vq -o a.dds"))

    def test_an_edit_leaves_the_header_before_short_padding(self):
        header = struct.pack("<4sIBBxxHH", b"PVRT", 1, 1, 2, 8, 8) + b"\xAB\xCD"
        self.write("a.pvr", header + noise(170))
        red = self.write("a.png", Image.new("RGBA", (8, 8), RED))
        self.output("replace a.pvr a.png -o b.pvr")
        self.assertEqual(self.read("b.pvr"), header + b"\0\xF8" * 85)
        self.output("convert a.png --vq-codes 2 -o c.dt")
        red.paste(BLUE, (0, 0, 4, 4))
        self.write("a.png", red)
        self.output("replace c.dt a.png -o c.dt")
        self.assert_picture(self.shown("c.dt"), red)


if __name__ == "__main__":
    main()
