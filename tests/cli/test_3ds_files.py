"""The 3DS's containers through convert, info and replace."""

import struct
import unittest
import zlib

from support import CORPUS, main, noise
from textures import Image, TextureTest, speckles


def tiled(picture):
    """RGBA8 in the 3DS's order."""
    texels = [b""] * (picture.width * picture.height)
    for y in range(picture.height):
        for x in range(picture.width):
            inside = sum((x >> bit & 1 | (y >> bit & 1) << 1) << 2 * bit for bit in range(3))
            texels[y // 8 * 8 * picture.width + x // 8 * 64 + inside] = bytes(
                picture.getpixel((x, y))[::-1])
    return b"".join(texels)


def with_footer(data, tag, width, height, fields):
    version = {b"CLIM": 0x02020000, b"FLIM": 0x07020100}[tag]
    return data + struct.pack("<4sHHIII4sIHH4BI", tag, 0xFEFF, 20, version, len(data) + 40, 1,
                              b"imag", 16, width, height, *fields, len(data))


def padded(picture, size):
    return picture.crop((0, 0, *size))


class Files(TextureTest):
    def test_a_picture_is_padded_and_comes_back(self):
        picture = self.write("a.png", speckles(21, 13))
        data = tiled(padded(picture, (32, 16)))
        for name in ("a.bclim", "a.bflim", "a.ctpk"):
            self.output(f"convert a.png -o {name}")
            self.assert_picture(self.shown(name), picture)
            self.assert_holds(name, width=21, height=13, stored_width=32, stored_height=16)
        self.assertEqual(self.read("a.bclim"), with_footer(data, b"CLIM", 21, 13, (9, 0, 0, 0)))
        self.assertEqual(self.read("a.bflim"), with_footer(data, b"FLIM", 21, 13, (128, 0, 9, 0)))
        self.assertEqual(self.read("a.ctpk")[128:], data)
        self.output("convert a.bclim a.ctpk --layers 2 -o both.dds")
        self.assert_picture(self.shown("both.dds --layer 1"), picture)

    def test_a_turned_picture_is_replaced_and_its_padding_stays(self):
        sheet = speckles(32, 16)
        fresh = self.write("fresh.png", speckles(21, 13, 1))
        edited = sheet.copy()
        edited.paste(fresh)
        for byte, turn in ((4, Image.ROTATE_270), (8, Image.TRANSPOSE)):
            old, new = (with_footer(tiled(each.transpose(turn)), b"FLIM", 21, 13, (128, 0, 9, byte))
                        for each in (sheet, edited))
            self.write("a.bflim", old)
            self.assert_picture(self.shown("a.bflim"), padded(sheet, (21, 13)))
            self.assertEqual(self.output("convert a.bflim --to bflim -o -"), old)
            self.assertEqual(self.output("replace a.bflim fresh.png -o -"), new)
            self.output("convert a.bflim -o a.bclim")
            self.assert_picture(self.shown("a.bclim"), padded(sheet, (21, 13)))
        self.write("whole.png", sheet)
        self.assertIn("21x13", self.error(1, "replace a.bflim whole.png -o new"))

    def test_blocks_are_copied_between_containers(self):
        original = self.write("a.bclim", with_footer(noise(512), b"CLIM", 30, 13, (11, 0, 0, 0)))
        self.output("convert a.bclim -o a.t3x")
        self.output("convert a.t3x --index 0 -o a.ctpk")
        self.assertEqual(self.output("convert a.ctpk --to bclim -o -"), original)
        self.write("b.bclim", with_footer(bytes(512), b"CLIM", 30, 13, (11, 0, 0, 0)))
        self.assertEqual(self.output("replace b.bclim a.ctpk -o -"), original)

    def test_refusals_name_the_cause(self):
        good = with_footer(bytes(64), b"FLIM", 8, 8, (128, 0, 0, 0))
        for content, words in (
                (good.replace(b"\xff\xfe", b"\xfe\xff"), "Wii U"), (good[1:], "cut short"),
                (with_footer(bytes(64), b"FLIM", 8, 8, (128, 0, 0, 12)), "orientation 12"),
                (with_footer(bytes(64), b"CLIM", 8, 8, (18, 0, 0, 0)), "format 18")):
            self.write("bad", content)
            self.assertIn(words, self.error(1, "convert bad -o a.png"))
        self.assertIn("replace", self.error(2, "convert bad -o a.smdh"))
        self.assertIn(".t3x", self.error(2, "convert bad --compression rle -o a.dds"))

    def test_a_package_has_its_names_and_hashes(self):
        self.write("sky.png", speckles(16, 16))
        hero = self.write("hero.png", speckles(32, 16))
        self.output("convert sky.png hero.png --mips all -o a.ctpk")
        self.assert_picture(self.shown("a.ctpk --name hero"), hero)
        content = self.read("a.ctpk")
        hashes, = struct.unpack_from("<I", content, 16)
        self.assertEqual(list(struct.iter_unpack("<II", content[hashes:hashes + 16])),
                         sorted([(zlib.crc32(b"sky"), 0), (zlib.crc32(b"hero"), 1)]))
        self.assertEqual(struct.unpack_from("<4I", content, 96), (1024, 256, 2048, 512))

    def test_each_icon_is_replaced_alone(self):
        old = self.write("a.smdh", b"SMDH" + noise(0x36BC))
        for index, side, start in ((0, 48, 0x24C0), (1, 24, 0x2040)):
            self.write("red.png", Image.new("RGB", (side, side), "red"))
            self.assertEqual(self.output(f"replace a.smdh red.png --index {index} -o -"),
                             old[:start] + b"\0\xf8" * side**2 + old[start + 2 * side**2:])

    def test_a_t3x_has_the_picture_as_its_sub_image(self):
        picture = self.write("a.png", speckles(21, 13))
        self.assertEqual(self.output("convert a.png --compression none --to t3x -o -"),
                         struct.pack("<H3B6HI", 1, 10, 0, 0, 21, 13, 0, 1024, 672, 192, 2048 << 8)
                         + tiled(padded(picture, (32, 16))))
        self.output("convert a.png --mips all --compression lz11 -o a.t3x")
        self.output("convert a.t3x --all -o all")
        self.assertEqual(self.tree("all"), ["a.png", "a_mip1.png"])
        self.assert_picture(self.picture("all/a.png"), picture)
        fresh = self.write("fresh.png", speckles(21, 13, 1))
        self.output("replace a.t3x fresh.png -o a.t3x")
        self.assert_picture(self.shown("a.t3x"), padded(fresh, (32, 16)))
        self.assert_holds("a.t3x", width=32, mips=2, compression="lz11")

    def test_a_turned_sub_image_comes_out_and_goes_back(self):
        sheet = speckles(16, 16)
        table = (8, 4, 0, 1024, 512, 768, 6, 3, 512, 576, 896, 768)
        self.write("a.t3x", struct.pack("<H3B12HI", 2, 9, 0, 0, *table, 1024 << 8) + tiled(sheet))
        self.assertIn(b"sub-image 1: 6x3 at 9,2, turned anticlockwise", self.output("info a.t3x"))
        self.output("convert a.t3x --all -o all")
        self.assertEqual(self.tree("all"), ["a_0.png", "a_1.png"])
        self.assert_picture(self.picture("all/a_1.png"),
                            sheet.crop((9, 2, 12, 8)).transpose(Image.ROTATE_270))
        sheet.paste(self.write("fresh.png", speckles(6, 3)).transpose(Image.ROTATE_90), (9, 2))
        self.output("replace a.t3x fresh.png --index 1 -o a.t3x")
        self.assert_picture(self.shown("a.t3x"), sheet)
        self.assertIn("no sub-image 2", self.error(2, "convert a.t3x --index 2 -o a.png"))

    @unittest.skipUnless(CORPUS.is_dir(), "there is no ../shared/corpus")
    def test_real_files_are_written_again_as_they_were(self):
        for name in ("etc1a4_20x12.bclim", "rgba8_32x16_rotated.bflim"):
            path = CORPUS / "3ds" / "game" / name
            again = self.output(f"convert --to {path.suffix} -o -", path)
            self.assertEqual(again[-40:], path.read_bytes()[-40:])


class Frames(TextureTest):
    def test_a_frame_becomes_a_tiled_texture(self):
        # Red at 100%: Y, U, V.
        for flags, frame in (
                ("yuy2 --yuv-matrix bt709", bytes([63, 102, 63, 240]) * 32),
                ("i420 --yuv-range full", bytes([76] * 64 + [85] * 16 + [255] * 16)),
                ("yuv422p", bytes([81] * 64 + [90] * 32 + [240] * 32)),
                ("rgb565", b"\0\xf8" * 64), ("rgb8", b"\xff\0\0" * 64)):
            data = self.piped(f"convert --layout linear --size 8x8 --format {flags} "
                              "--to-layout 3ds --to-format rgb8", frame)
            self.assertEqual(len(data), 192)
            self.assertLessEqual(max(abs(a - b) for a, b in zip(data, b"\0\0\xff" * 64)), 1)

    def test_refusals_name_the_cause(self):
        self.write("a.yuv", bytes(16))
        for status, flags, words in (
                (1, "--size 3x3 --format i420", "needs 17 bytes"), (2, "--format i420", "--size"),
                (2, "--size 2x2 --format yuyv --layout 3ds", "--layout"),
                (2, "--size 2x2 --format l8 --yuv-range full", "--format yuyv")):
            self.assertIn(words, self.error(status, f"convert a.yuv {flags} -o a.png"))


if __name__ == "__main__":
    main()
