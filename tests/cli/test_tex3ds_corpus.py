"""Every command of the corpus gives what tex3ds 2.3.0 gave, as nearly as its heading asks."""

import shutil
import unittest

from PIL import Image, ImageChops

from support import CORPUS, main
from tex3ds_support import T3x, Tex3dsTest, unpack

FOLDER = CORPUS / "3ds"
ETC1, ETC1A4 = 12, 13


def commands():
    heading = ""
    for line in (FOLDER / "commands.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        if line.startswith("#"):
            heading = line
        else:
            yield heading, *line.split("\t")


@unittest.skipUnless(FOLDER.is_dir(), "the corpus is not beside the checkout")
class Corpus(Tex3dsTest):
    def compare_texels(self, heading, ours, theirs, has_alpha):
        self.assertEqual(len(ours), len(theirs))
        if "ETC1A4 alpha" not in heading:
            self.assert_same_bytes(ours, theirs)
        for byte in range(8 if has_alpha else 0):
            self.assert_same_bytes(ours[byte::16], theirs[byte::16])

    def compare_texture(self, heading, ours, theirs):
        self.assertEqual(ours.header, theirs.header)
        if "top level" in heading:
            top = 4 * ours.width * ours.height
            self.assert_same_bytes(ours.texels[:top], theirs.texels[:top])
            self.assertEqual(len(ours.texels), len(theirs.texels))
            # The heading leaves the mips free. They are near all the same, but for overshoot,
            # which ImageMagick clips between its two passes.
            errors = [abs(a - b) for a, b in zip(ours.texels[top:], theirs.texels[top:])]
            self.assertLess(sum(errors), len(errors) / 2)
            return
        self.compare_texels(heading, ours.texels, theirs.texels, ours.format == ETC1A4)
        if ours.format not in (ETC1, ETC1A4):
            self.assertLessEqual(len(ours.stream), len(theirs.stream))
        if "Byte for byte" in heading:
            self.assertEqual(ours.stream[:4], theirs.stream[:4])

    def compare_preview(self, heading, name):
        with Image.open(self.folder / name) as ours, Image.open(FOLDER / name) as theirs:
            self.assertEqual(ours.size, theirs.size)
            bands = ImageChops.difference(ours.convert("RGBA"), theirs.convert("RGBA")).getextrema()
        for _, largest in bands[3:] if "ETC1A4 alpha" in heading else bands:
            self.assertLessEqual(largest, 1)

    def compare(self, heading, line, name):
        ours, theirs = (self.folder / name).read_bytes(), (FOLDER / name).read_bytes()
        if name.endswith(".t3x"):
            self.compare_texture(heading, T3x(ours), T3x(theirs))
        elif name.endswith(".bin"):
            self.assertEqual((ours[:4], len(ours)), (theirs[:4], len(theirs)))
            self.compare_texels(heading, unpack(ours), unpack(theirs), "etc1a4" in line)
        elif name.endswith(".png"):
            self.compare_preview(heading, name)
        else:  # tex3ds leaves this space bare in a depfile, which make misreads
            self.assertEqual(ours, theirs.replace(b"tall one", rb"tall\ one"))

    def test_commands(self):
        shutil.copytree(FOLDER / "src", self.folder / "src")
        (self.folder / "out").mkdir()
        rows = list(commands())
        self.assertTrue(rows)
        for heading, line, outputs in rows:
            with self.subTest(line):
                self.output(f"tex3ds {line}")
                for name in outputs.split():
                    self.compare(heading, line, name)


if __name__ == "__main__":
    main()
