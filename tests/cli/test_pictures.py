"""Pictures as people save them give the same pixels as a plain RGBA PNG."""

import io
import itertools
import random
import struct
import zlib

from PIL import Image

from support import ProgramTest, main

WIDTH, HEIGHT = 19, 11
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]
SAMPLES = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}


def chunk(tag, data):
    return struct.pack(">I", len(data)) + tag + data + struct.pack(">I", zlib.crc32(tag + data))


def make_png(rows, kind, depth, interlaced=False, extra=b"", size=None):
    """`rows` holds a tuple of samples for each pixel."""
    raw = b""
    for x, y, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for row in rows[y::down]:
            bits = "".join(f"{sample:0{depth}b}" for pixel in row[x::across] for sample in pixel)
            if bits:
                bits += "0" * (-len(bits) % 8)
                raw += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    size = size or (len(rows[0]), len(rows))
    header = struct.pack(">IIBBBBB", *size, depth, kind, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra
            + chunk(b"IDAT", zlib.compress(raw)) + chunk(b"IEND", b""))


def random_rows(seed, samples, depth):
    draw = random.Random(seed)
    return [[tuple(draw.getrandbits(depth) for _ in range(samples)) for _ in range(WIDTH)]
            for _ in range(HEIGHT)]


def random_picture(mode="RGBA", size=(WIDTH, HEIGHT)):
    noise = random.Random(1).randbytes(size[0] * size[1] * 4)
    return Image.frombytes("RGBA", size, noise).convert(mode)


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def pillow_pixels(data):
    return Image.open(io.BytesIO(data)).convert("RGBA").tobytes()


class PictureTest(ProgramTest):
    def pixels(self, data, name="in.png"):
        (self.folder / name).write_bytes(data)
        self.output("convert -o out.bin --layout linear --format rgba8", name)
        return (self.folder / "out.bin").read_bytes()

    def refusal(self, data, name="in.png"):
        (self.folder / name).write_bytes(data)
        return self.error(1, "convert -o out.dds", name)

    def test_every_colour_type_and_depth(self):
        depths = {0: (1, 2, 4, 8, 16), 2: (8, 16), 4: (8, 16), 6: (8, 16)}
        for kind, interlaced in itertools.product(depths, (False, True)):
            for depth in depths[kind]:
                with self.subTest(kind=kind, depth=depth, interlaced=interlaced):
                    rows = random_rows(depth, SAMPLES[kind], depth)
                    key = rows[2][3]
                    keyed = kind in (0, 2)
                    extra = chunk(b"tRNS", struct.pack(f">{len(key)}H", *key)) if keyed else b""
                    expected = b""
                    for pixel in itertools.chain(*rows):
                        wide = [v >> 8 if depth == 16 else v * 255 // (2**depth - 1) for v in pixel]
                        alpha = (0 if pixel == key else 255) if keyed else wide.pop()
                        expected += bytes(wide * (3 // len(wide)) + [alpha])
                    self.assertEqual(self.pixels(make_png(rows, kind, depth, interlaced, extra)),
                                     expected)

    def test_palettes_with_some_alpha(self):
        for depth, interlaced in itertools.product((1, 2, 4, 8), (False, True)):
            with self.subTest(depth=depth, interlaced=interlaced):
                colours = random.Random(depth).randbytes(3 << depth)
                alphas = random.Random(0).randbytes(2**depth // 2)
                rows = random_rows(depth, 1, depth)
                extra = chunk(b"PLTE", colours) + chunk(b"tRNS", alphas)
                expected = b"".join(colours[3 * i:3 * i + 3] + (alphas[i:i + 1] or b"\xff")
                                    for (i,) in itertools.chain(*rows))
                self.assertEqual(self.pixels(make_png(rows, 3, depth, interlaced, extra)), expected)

    def test_gamma_profiles_and_trailing_bytes_change_nothing(self):
        rows = random_rows(1, 4, 8)
        plain = self.pixels(make_png(rows, 6, 8))
        for extra in (chunk(b"gAMA", struct.pack(">I", 100000)), chunk(b"sRGB", b"\0"),
                      chunk(b"iCCP", b"broken\0\0" + zlib.compress(b"no profile")),
                      chunk(b"sBIT", b"\4\4\4\4"), chunk(b"bKGD", bytes(6)),
                      chunk(b"tEXt", b"a\0b")[:-1] + b"?"):
            self.assertEqual(self.pixels(make_png(rows, 6, 8, extra=extra) + b"junk"), plain)

    def test_the_name_does_not_matter(self):
        data = saved(random_picture(), "PNG")
        for name in ("A.PNG", "a.jpg", "a.dds", "a", "héros de l'été.png"):
            self.assertEqual(self.pixels(data, name), random_picture().tobytes(), name)

    def test_other_types_match_pillow(self):
        cases = [("TGA", mode, {"rle": rle, "orientation": side}) for mode in ("RGBA", "RGB", "L")
                 for rle in (False, True) for side in (1, -1)]
        cases += [("BMP", mode, {}) for mode in ("RGB", "L", "P", "1")]
        cases += [("GIF", "P", {}), ("PPM", "RGB", {})]
        for kind, mode, options in cases:
            with self.subTest(kind=kind, mode=mode, options=options):
                data = saved(random_picture("RGB" if mode == "P" else "RGBA").convert(mode), kind,
                             **options)
                self.assertEqual(self.pixels(data, "in." + kind.lower()), pillow_pixels(data))

    def test_jpeg_matches_pillow(self):
        for mode, progressive in itertools.product(("RGB", "L"), (False, True)):
            with self.subTest(mode=mode, progressive=progressive):
                data = saved(random_picture(mode), "JPEG", progressive=progressive)
                self.assertEqual(self.pixels(data, "in.jpg"), pillow_pixels(data))

    def test_inks_become_colours(self):
        data = saved(random_picture("CMYK"), "JPEG")
        for found, expected in zip(self.pixels(data, "in.jpg"), pillow_pixels(data), strict=True):
            self.assertAlmostEqual(found, expected, delta=1)

    def test_tga_from_the_right_with_unused_alpha(self):
        header = struct.pack("<BBB5xHHHHBB", 0, 0, 2, 0, 0, 2, 1, 32, 0x30)
        self.assertEqual(self.pixels(header + bytes([1, 2, 3, 0, 4, 5, 6, 0]), "in.tga"),
                         bytes([6, 5, 4, 255, 3, 2, 1, 255]))

    def test_bmp_from_the_top(self):
        header = struct.pack("<2sI4xIIiiHH24x", b"BM", 62, 54, 40, 1, -2, 1, 24)
        self.assertEqual(self.pixels(header + bytes([1, 2, 3, 0, 4, 5, 6, 0]), "in.bmp"),
                         bytes([3, 2, 1, 255, 6, 5, 4, 255]))

    def test_a_file_cut_short_is_refused(self):
        picture = random_picture("RGB", (64, 48))
        for kind in ("PNG", "JPEG", "TGA", "BMP"):
            data = saved(picture, kind)
            for length in (len(data) // 3, len(data) - 200):
                with self.subTest(kind=kind, length=length):
                    self.assertRegex(self.refusal(data[:length], "in." + kind.lower()),
                                     "cut short|Premature end")

    def test_a_damaged_png_is_refused(self):
        data = bytearray(saved(random_picture(), "PNG", compress_level=0))
        data[len(data) // 2] ^= 1
        self.assertIn("bad PNG", self.refusal(data))

    def test_a_small_file_cannot_claim_a_huge_picture(self):
        rows = random_rows(1, 4, 8)
        self.assertIn("claims 30000x30000", self.refusal(make_png(rows, 6, 8, size=(30000,) * 2)))
        self.assertIn("32768", self.refusal(make_png(rows, 6, 8, size=(40000, 1))))

    def test_pillow_reads_what_is_written(self):
        picture = random_picture(size=(700, 3100))  # more strips than are deflated at once
        (self.folder / "in.png").write_bytes(saved(picture, "PNG", compress_level=0))
        written = []
        for line in ("-o a.png -j 1", "-o b.png -j 3", "-o c.png --quality best", "-o d.tga"):
            self.output("convert in.png " + line)
            written.append((self.folder / line.split()[1]).read_bytes())
            self.assert_same_bytes(pillow_pixels(written[-1]), picture.tobytes())
        self.assert_same_bytes(written[0], written[1])

    def test_runs_of_any_length_and_rare_bytes_survive_a_png(self):
        draw = random.Random(2)
        lopsided = bytes(min(255, int(draw.expovariate(0.7))) for _ in range(400 * 400 * 4))
        runs = b"".join(draw.randbytes(4) * draw.randrange(1, 90) for _ in range(9000))
        for pixels in (bytes(len(lopsided)), lopsided, runs[:len(lopsided)]):
            png = self.piped("convert --layout linear --size 400x400 --format rgba8 --to png",
                             pixels)
            self.assertLess(len(png), len(pixels) // 2)
            self.assert_same_bytes(pillow_pixels(png), pixels)

    def test_jpeg_and_bmp_are_written(self):
        Image.new("RGB", (33, 9), (200, 100, 50)).save(self.folder / "in.png")
        for name in ("out.jpg", "out.bmp"):
            self.output("convert in.png -o", name)
            with Image.open(self.folder / name) as picture:
                self.assertEqual(picture.size, (33, 9))
                for found, expected in zip(picture.getpixel((32, 8)), (200, 100, 50)):
                    self.assertAlmostEqual(found, expected, delta=2)


if __name__ == "__main__":
    main()
