"""What the tests of convert, info and replace share. Pillow is their witness."""

import json
import struct
import unittest

from support import ProgramTest, noise

try:
    from PIL import Image, ImageChops
except ImportError:
    Image = None


def speckles(width, height, seed=0):
    return Image.frombytes("RGBA", (width, height), noise(width * height * 4 + seed)[seed:])


def gradient(width, height):
    picture = Image.new("RGBA", (width, height))
    picture.putdata([(x * 255 // width, y * 255 // height, 90, 255)
                     for y in range(height) for x in range(width)])
    return picture


def dds_data(content):
    return content[148 if content[84:88] == b"DX10" else 128:]


def dxt1_file(width, height, mips, data):
    header = struct.pack("<4s7I44x2I4s20xI16x", b"DDS ", 124, 0x21007, height, width, 0, 0, mips,
                         32, 4, b"DXT1", 0x401008)
    return header + data


@unittest.skipUnless(Image, "this Python has no Pillow")
class TextureTest(ProgramTest):
    def read(self, name):
        return (self.folder / name).read_bytes()

    def write(self, name, content):
        """Bytes, or a picture in the type of the name's extension."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, bytes):
            path.write_bytes(content)
        else:
            content.save(path)
        return content

    def picture(self, name):
        with Image.open(self.folder / name) as picture:
            return picture.convert("RGBA")

    def notices(self, line, *more, status=0, **options):
        result = self.run_program(line, *more, **options)
        self.assertEqual(result.returncode, status, (line, result.stderr))
        return result.stderr.decode()

    def shown(self, line, *more):
        """The picture that `convert` makes of an input and flags."""
        self.notices(f"convert {line} -o shown.png", *more)
        return self.picture("shown.png")

    def textures(self, name):
        return json.loads(self.output("info --json", name))["textures"]

    def assert_holds(self, name, /, **expected):
        texture, = self.textures(name)
        self.assertEqual({key: texture[key] for key in expected}, expected)

    def tree(self, name):
        top = self.folder / name
        return sorted(str(path.relative_to(top)) for path in top.rglob("*") if path.is_file())

    def assert_picture(self, found, expected, tolerance=0):
        self.assertEqual(found.size, expected.size)
        worst = max(high for _, high in ImageChops.difference(found, expected).getextrema())
        self.assertLessEqual(worst, tolerance)
