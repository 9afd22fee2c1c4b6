"""NumPy, Pillow and the Pillow plugin."""

import importlib
import io
import unittest

import twizzle
from support import CORPUS, FolderTest, needs_corpus, needs_numpy, needs_pillow, noisy_picture
from twizzle import Picture

try:
    from PIL import Image
except ImportError:
    pass


@needs_numpy
class NumPy(unittest.TestCase):
    def test_channels(self):
        import numpy
        for pixel, rgba in ((7, b"\7\7\7\xff"), ([7], b"\7\7\7\xff"), ([7, 1], b"\7\7\7\1"),
                            ([1, 2, 3], b"\1\2\3\xff"), ([1, 2, 3, 4], b"\1\2\3\4")):
            array = numpy.array([[pixel] * 3] * 2, numpy.uint8)
            self.assertEqual(twizzle.encode(array, format="rgba8").decode(),
                             Picture(3, 2, rgba * 6))
        for array in (numpy.zeros((2, 2)), numpy.zeros(4, "u1"), numpy.zeros((2, 2, 5), "u1")):
            self.assertRaisesRegex(twizzle.Error, "uint8 of shape", Picture.from_numpy, array)

    def test_rows_come_first(self):
        array = Picture(2, 1, bytes(range(8))).to_numpy()
        self.assertEqual(array.tolist(), [[[0, 1, 2, 3], [4, 5, 6, 7]]])
        array[0, 0, 0] = 9
        self.assertEqual(Picture.from_numpy(array[:, ::-1]).rgba, bytes([4, 5, 6, 7, 9, 1, 2, 3]))


@needs_pillow
class Pillow(FolderTest):
    def setUp(self):
        super().setUp()
        Image.init()
        importlib.import_module("twizzle.pillow")

    def test_modes(self):
        keyed = Image.new("P", (1, 1))
        keyed.putpalette([1, 2, 3])
        keyed.info["transparency"] = 0
        for image, rgba in ((Image.new("RGB", (1, 1), (1, 2, 3)), b"\1\2\3\xff"),
                            (Image.new("LA", (1, 1), (7, 1)), b"\7\7\7\1"),
                            (Image.new("1", (1, 1), 1), b"\xff" * 4),
                            (Image.frombytes("I;16", (1, 1), b"\x80\x80"), b"\x80\x80\x80\xff"),
                            (keyed, b"\1\2\3\0")):
            self.assertEqual(twizzle.encode(image, format="rgba8").data, rgba)

    def test_saving_and_opening_every_container(self):
        image = Image.new("RGBA", (16, 8), (255, 0, 255, 255))
        lacking = {info.name[:4] for info in twizzle.formats() if not info.can_encode}
        for info in twizzle.containers():
            if not info.can_write or info.name in lacking:
                continue
            path = self.folder / f"a.{info.extensions[0]}"
            image.save(path)
            for source in (path, io.BytesIO(path.read_bytes())):
                with self.subTest(info.name), Image.open(source) as opened:
                    self.assertEqual((opened.format, opened.size), (info.name.upper(), (16, 8)))
                    for got, wanted in zip(opened.getpixel((9, 3)), (255, 0, 255, 255)):
                        self.assertAlmostEqual(got, wanted, delta=1)

    def test_options_of_saving(self):
        noisy_picture().to_pillow().save(self.folder / "a.bntx", pixel_format="bc3", mips="all")
        texture = twizzle.open(self.folder / "a.bntx")["a"]
        self.assertEqual((texture.format, texture.mips), ("bc3", 5))

    def test_textures_are_frames(self):
        pictures = [noisy_picture(8, 8), noisy_picture(20, 4)]
        file = twizzle.pack([twizzle.encode(each, format="rgba8") for each in pictures], "bntx",
                            name="two")
        image = Image.open(io.BytesIO(file.data), formats=["BNTX"])
        for frame in (1, 0, 1):
            image.seek(frame)
            self.assertEqual(Picture.from_pillow(image), pictures[frame])
        image.putpixel((0, 0), (1, 2, 3, 4))
        self.assertEqual(image.getpixel((0, 0)), (1, 2, 3, 4))
        self.assertRaises(EOFError, image.seek, 2)

    def test_pillow_keeps_its_own(self):
        for kind in ("DDS", "PNG", "TGA"):
            stream = io.BytesIO()
            # A TGA of such pixels, less its footer, ends as a .nutexb does.
            Image.new("RGBA", (8, 8), tuple(b"EX T")).save(stream, kind)
            image = Image.open(io.BytesIO(stream.getvalue()[:-26 if kind == "TGA" else None]))
            self.assertEqual(type(image).__module__, f"PIL.{kind.title()}ImagePlugin")

    def test_a_stream_that_knows_no_end(self):
        class Endless(io.BytesIO):
            def seek(self, offset, whence=0):
                if whence == 2:
                    raise io.UnsupportedOperation
                return super().seek(offset, whence)

        stream = Endless()
        Image.new("RGB", (3, 2)).save(stream, "PNG")
        self.assertEqual(Image.open(stream).size, (3, 2))

    def test_texels_that_look_like_a_header(self):
        stream = io.BytesIO()
        Image.new("RGB", (1, 1)).save(stream, "BMP")
        texture = twizzle.Texture(stream.getvalue().ljust(512), layout="switch", width=16, height=8,
                                  format="rgba8")
        self.assertEqual(Image.open(io.BytesIO(twizzle.pack(texture, "nutexb").data)).format,
                         "NUTEXB")

    def test_bad_files(self):
        data = twizzle.pack(twizzle.encode(noisy_picture(), format="rgba8"), "nutexb").data
        (self.folder / "a.nutexb").write_bytes(data[600:])
        self.assertRaisesRegex(OSError, "damaged", Image.open, self.folder / "a.nutexb")
        self.assertRaises(Image.UnidentifiedImageError, Image.open, io.BytesIO(b"nothing"))

    @needs_corpus
    def test_real_files(self):
        for name in ("bc7_100x44_mips.nutexb", "bc7_224x224.bntx"):
            path = CORPUS / "switch/real" / name
            with Image.open(path) as image, Image.open(f"{path}.png") as expected:
                self.assertTrue(image.tobytes() == expected.convert("RGBA").tobytes())
