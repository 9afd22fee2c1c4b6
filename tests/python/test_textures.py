import dataclasses
import gc
import pickle
import struct
import sys
import tracemalloc
import unittest

import twizzle
from support import flat_picture, noise, noisy_picture
from twizzle import Codebook, Palette, Picture, Sprite, Texture

RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)


class Dumps(unittest.TestCase):
    def test_known_pixels(self):
        for data, fields, rgba in (
                (b"\x00\xf8", dict(format="rgb565"), RED),
                (b"\xf8\x00", dict(format="rgb565", byte_swap=16), RED),
                (b"..\x1f\x00", dict(format="rgb565", offset=2), BLUE),
                (b"\1\2\3\x80", dict(format="rgba8", half_alpha=True), (1, 2, 3, 255)),
                (b"\1\2\3\4", dict(format="rgba8", selectors="b-01"), (3, 2, 0, 255)),
                (b"\1", dict(format="pal8", palette=Palette(bytes(RED + GREEN))), GREEN),
                (b"\0", dict(format="pal8", palette=Palette(b"\x1f\0", format="rgb565")), BLUE),
                (struct.pack("<HHI", 0x07e0, 0, 0), dict(format="DXT1"), GREEN)):
            with self.subTest(fields):
                self.assertEqual(Texture(data, width=1, height=1, **fields).decode(),
                                 Picture(1, 1, bytes(rgba)))

    def test_a_name_keeps_its_meaning_on_every_layout(self):
        """On the 3DS "rgba8" is another byte order, so a texture in plain RGBA8 is not so named."""
        picture = flat_picture(1, 2, 3, 4)
        self.assertEqual(twizzle.encode(picture, format="rgba8", layout="3ds").data[:4],
                         b"\4\3\2\1")
        for info in twizzle.formats():
            linear = Texture(bytes(4096), width=16, height=16, format=info.name)
            for layout in ("3ds", "switch", "gamecube", "psp"):
                try:
                    twizzle.linear_size(layout=layout, width=16, height=16, bits=info.bits,
                                        element_width=info.element_width,
                                        element_height=info.element_height)
                except twizzle.Error:
                    continue
                moved = linear.convert(layout=layout)
                self.assertEqual(moved.convert(layout="linear").format, info.name)

    def test_replacing_leaves_the_rest(self):
        rom = noise(100) + bytes(1024) + noise(50)
        dump = Texture(rom, offset=100, layout="psp", width=16, height=16, format="rgba8")
        self.assertEqual(dump.replace(flat_picture(*RED)).data,
                         noise(100) + bytes(RED) * 256 + noise(50))
        self.assertEqual(rom[100:1124], bytes(1024))

    def test_refusals(self):
        for fields, kind, message in (
                (dict(format="rgba8"), twizzle.Error, "needs 256 bytes, the data has 64"),
                (dict(offset=1), twizzle.Error, "has 63 after the offset"),
                (dict(offset=65), twizzle.Error, "outside"),
                (dict(offset=-1), twizzle.Error, "outside"),
                (dict(format="bc9"), twizzle.Error, "no format is named 'bc9'"),
                (dict(selectors="rgbx"), twizzle.Error, "four of"),
                (dict(format="pal8", palette=Palette(bytes(8), count=3)), twizzle.Error, "too few"),
                (dict(format="pal8", palette=bytes(8)), TypeError, "twizzle.Palette"),
                (dict(codebook=Codebook(bytes(7))), twizzle.Error, "too few"),
                (dict(crop=(0, 0, 1, 1)), TypeError, "twizzle.Sprite")):
            with self.subTest(fields), self.assertRaisesRegex(kind, message):
                Texture(bytes(64), **{"width": 8, "height": 8, "format": "l8", **fields})
        with self.assertRaisesRegex(twizzle.Error, "no mip 1"):
            Texture(bytes(64), width=8, height=8, format="l8").decode(mip=1)
        with self.assertRaisesRegex(twizzle.Error, "3 bytes are not 1x1"):
            Picture(1, 1, b"rgb")

    def test_data_that_shrinks_later_is_refused(self):
        data = bytearray(1024)
        texture = Texture(data, width=16, height=16, format="rgba8")
        del data[10:]
        for call in (texture.decode, texture.convert, lambda: texture.replace(noisy_picture())):
            self.assertRaises(twizzle.Error, call)


class Encoding(unittest.TestCase):
    def test_layers_and_slices(self):
        pictures = [flat_picture(*colour) for colour in (RED, GREEN)]
        layers = twizzle.encode(pictures, format="rgb565", mips="all")
        self.assertEqual(layers.data, b"\x00\xf8" * 341 + b"\xe0\x07" * 341)
        self.assertEqual(layers.decode(layer=1, mip=4).rgba, bytes(GREEN))
        volume = twizzle.encode(pictures, format="rgb565", depth=2, mips="all")
        self.assertEqual((volume.layers, volume.mips), (1, 5))
        self.assertEqual(volume.decode(slice=1), pictures[1])

    def test_all_mips_end_where_the_layout_does(self):
        texture = twizzle.encode(flat_picture(*RED, side=32), format="rgb565", layout="3ds")
        self.assertEqual(texture.convert(mips="all").mips, 3)
        self.assertRaisesRegex(twizzle.Error, "not known", texture.convert, layout="ps4",
                               mips="all")

    def test_convert_copies_blocks_and_keeps_the_rest(self):
        source = Texture(noise(4096), width=64, height=64, format="bc7", srgb=True, name="é\udcff")
        moved = source.convert(layout="switch", block_height_gobs=4)
        self.assertEqual(moved.data, twizzle.swizzle(source.data, layout="switch", width=64,
                                                     height=64, format="bc7", block_height_gobs=4))
        self.assertEqual(moved.convert(), moved)
        self.assertEqual(moved.convert(layout="linear"), source)
        self.assertEqual(source.convert(srgb=False), dataclasses.replace(source, srgb=False))
        self.assertEqual(pickle.loads(pickle.dumps(moved)), moved)

    def test_options_reach_the_library(self):
        picture = noisy_picture()
        for format, option in (("bc1", dict(quality="fast")), ("rgba4444", dict(dither=1)),
                               ("rgba8", dict(not_colour=True))):
            self.assertNotEqual(twizzle.encode(picture, format=format, mips=2, **option).data,
                                twizzle.encode(picture, format=format, mips=2).data)
        with self.assertRaisesRegex(twizzle.Error, "normal fast best"):
            twizzle.encode(picture, format="bc1", quality="good")

    def test_threads_change_no_byte(self):
        picture = noisy_picture(512, 512)
        results = {twizzle.encode(picture, format="bc3", quality="fast", threads=threads)
                   for threads in (1, 3, 200)}
        self.assertEqual(len(results), 1)

    def test_palettes_and_codebooks(self):
        few = twizzle.encode(noisy_picture(), format="pal8",
                             palette=Palette(format="rgb565", count=5))
        self.assertEqual((len(few.palette.data), max(few.data)), (10, 4))
        packed = twizzle.encode(flat_picture(*RED), format="rgb565", layout="dreamcast",
                                codebook=Codebook())
        self.assertEqual(len(packed.data), 64)
        self.assertEqual(packed.replace(flat_picture(*BLUE)).decode(), flat_picture(*BLUE))
        self.assertEqual(packed.decode(), flat_picture(*RED))

    def test_crop(self):
        picture = noisy_picture(21, 13)
        padded = twizzle.encode(picture, format="rgba8", layout="3ds", width=32, height=16,
                                crop=Sprite(0, 0, 21, 13))
        self.assertEqual(padded.decode(), picture)
        self.assertEqual(twizzle.pack(padded, "t3x")[0].sprites, (Sprite(0, 0, 21, 13),))

    def test_nothing_leaks(self):
        def work():
            texture = twizzle.encode(noisy_picture(), format="pal4", name="a", global_index=7000)
            twizzle.pack(texture, "pvm").replace(texture.convert(format="rgb565"))[0].decode()
            texture.replace(noisy_picture(seed=2))
            self.assertRaises(twizzle.Error, texture.convert, format="none", name="b")

        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        sizes = []
        for _ in range(2):
            for _ in range(300):
                work()
            gc.collect()
            sys._clear_type_cache()  # it keeps the names of attributes
            sizes.append(tracemalloc.get_traced_memory()[0])
        self.assertLess(sizes[1] - sizes[0], 300 * 24)


class Detecting(unittest.TestCase):
    def test_finds_a_drawing(self):
        rgba = bytes(value for y in range(64) for x in range(128)
                     for value in (x * 2, y * 4, 255 * ((x - 50)**2 + (y - 30)**2 < 600), 255))
        dump = bytes(16) + twizzle.swizzle(rgba, layout="psp", width=128, height=64, bits=32)
        best, = twizzle.detect(dump, top=1, format="rgba8", offset=16)
        self.assertEqual((best.texture.layout, best.texture.offset), ("psp", 16))
        self.assertEqual(best.texture.decode(), Picture(128, 64, rgba))
        self.assertIn("red_blue", twizzle.detect(dump, bits=32, offset=16)[0].doubts)
        for candidate in twizzle.detect(dump, layout="linear", offset=0):
            self.assertEqual((candidate.texture.layout, candidate.texture.offset), ("linear", 0))

    def test_noise_and_wrong_clues(self):
        self.assertEqual(twizzle.detect(noise(16384)), [])
        self.assertRaises(twizzle.Error, twizzle.detect, noise(64), width=512, height=512)
