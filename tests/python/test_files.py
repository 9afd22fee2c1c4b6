import dataclasses
import io
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import unittest

import twizzle
from support import (CORPUS, ROOT, FolderTest, flat_picture, keywords_of, needs_corpus, needs_numpy,
                     needs_pillow, noisy_picture, read_table)

on_posix = unittest.skipUnless(os.name == "posix", "this needs POSIX")


def texture_of(picture=None, **fields):
    return twizzle.encode(picture or noisy_picture(), **{"format": "rgba8", **fields})


class Files(FolderTest):
    def test_a_dds_has_the_documented_header(self):
        twizzle.save(texture_of(noisy_picture(5, 3)), self.folder / "é.DDS")
        data = (self.folder / "é.DDS").read_bytes()
        self.assertEqual(struct.unpack_from("<4sI4xII", data), (b"DDS ", 124, 3, 5))
        self.assertEqual(data[128:], noisy_picture(5, 3).rgba)

    def test_every_source(self):
        path = self.folder / "hero.nutexb"
        twizzle.save(texture_of(), path)
        data = path.read_bytes()
        for source in (path, str(path), data, bytearray(data), io.BytesIO(data)):
            file = twizzle.open(source)
            self.assertEqual((file.container, file.names), ("nutexb", ("hero",)))
            self.assertEqual(file[0].decode(), noisy_picture())

    def test_several_textures(self):
        file = twizzle.pack((texture_of(name=name) for name in ("a", "b")), "bntx")
        edited = file.replace(flat_picture(1, 2, 3, 4), "b")
        self.assertEqual([texture.decode() for texture in edited],
                         [noisy_picture(), flat_picture(1, 2, 3, 4)])
        self.assertEqual(file[-1].decode(), noisy_picture())
        self.assertEqual(edited.replace(file["b"], 1).data, file.data)
        self.assertIn("a", file)
        self.assertRaises(KeyError, file.__getitem__, "c")
        self.assertRaises(IndexError, file.__getitem__, 2)

    def test_palettes_lie_beside(self):
        texture = texture_of(flat_picture(9, 8, 7, 255), format="pal4", layout="dreamcast")
        for name in ("a.pvr", "B.PVR", "c.dt", "d.pvm"):
            twizzle.save(texture, self.folder / name)
            self.assertEqual(twizzle.open(self.folder / name)[0].decode(), texture.decode())
        twizzle.open(self.folder / "a.pvr").save(self.folder / "e.pvr")
        self.assertEqual(self.listing(),
                         "B.PVP B.PVR a.pvp a.pvr c.dt c.dt.pal d.pvm e.pvp e.pvr".split())
        data = (self.folder / "c.dt").read_bytes()
        with self.assertRaisesRegex(twizzle.UnsupportedError, "needs a palette"):
            twizzle.open(data)[0].decode()
        palette = twizzle.open_palette(self.folder / "a.pvp")
        self.assertEqual(twizzle.open(data, palette=palette)[0].decode(), texture.decode())

    def test_refusals(self):
        (self.folder / "x.dds").write_bytes(twizzle.pack(texture_of(), "dds").data[:-1])
        with self.assertRaisesRegex(twizzle.DamagedFileError, r"x\.dds: .*1024 bytes"):
            twizzle.open(self.folder / "x.dds")
        self.assertRaises(twizzle.UnknownFileError, twizzle.open, b"")
        self.assertRaises(FileNotFoundError, twizzle.open, self.folder / "y.dds")
        self.assertRaises(TypeError, twizzle.open, 3)
        self.assertRaises(TypeError, twizzle.pack, [noisy_picture()], "dds")
        self.assertRaises(twizzle.Error, twizzle.pack, [], "bntx")
        with self.assertRaisesRegex(twizzle.UnsupportedError, "astc cannot hold rgba8"):
            twizzle.save(texture_of(), self.folder / "x.astc")
        with self.assertRaisesRegex(twizzle.UnknownFileError, "named 'png'"):
            twizzle.save(texture_of(), self.folder / "x.png")
        with self.assertRaisesRegex(FileNotFoundError, "no/x.dds".replace("/", ".+")):
            twizzle.save(texture_of(), self.folder / "no" / "x.dds")
        self.assertEqual(self.listing(), ["x.dds"])

    @on_posix
    def test_a_full_disk_harms_nothing(self):
        import resource
        path = self.folder / "a.dds"
        path.write_bytes(b"old")
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        self.addCleanup(signal.signal, signal.SIGXFSZ,
                        signal.signal(signal.SIGXFSZ, signal.SIG_IGN))
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
        try:
            self.assertRaises(OSError, twizzle.save, texture_of(), path)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertEqual((self.listing(), path.read_bytes()), (["a.dds"], b"old"))

    @on_posix
    def test_links_and_modes_stay(self):
        real, link = self.folder / "real", self.folder / "link"
        real.touch(0o600)
        link.symlink_to("real")
        twizzle.save(texture_of(), link, container="raw")
        self.assertEqual((real.read_bytes(), real.stat().st_mode & 0o777, link.is_symlink()),
                         (noisy_picture().rgba, 0o600, True))
        real.chmod(0o400)
        self.assertRaises(PermissionError, twizzle.save, texture_of(), link, container="raw")


class Package(FolderTest):
    def run_python(self, code):
        result = subprocess.run([sys.executable, "-c", code], cwd=self.folder, text=True,
                                capture_output=True)
        self.assertEqual(result.stderr, "")
        return result.stdout

    def test_numpy_and_pillow_are_not_imported(self):
        self.assertEqual(self.run_python(
            "import sys, twizzle\n"
            "twizzle.encode(twizzle.Picture(1, 1, b'rgba'), format='bc1').decode()\n"
            "print(sys.modules.keys() & {'numpy', 'PIL'})"), "set()\n")

    def test_tables(self):
        self.assertIn("wii", {each.name: each for each in twizzle.layouts()}["gamecube"].aliases)
        bc1 = {each.name: each for each in twizzle.formats()}["bc1"]
        self.assertEqual((bc1.element_width, bc1.bits, bc1.can_encode), (4, 64, True))
        bntx = {each.name: each for each in twizzle.containers()}["bntx"]
        self.assertEqual((bntx.layout, bntx.holds_several, "bc7" in bntx.formats),
                         ("switch", True, True))
        self.assertEqual({each.name: (each.holds_palettes, each.palette_file)
                          for each in twizzle.containers() if "pal8" in each.formats},
                         {"pvr": (False, "pvp"), "pvm": (True, "pvp"), "dt": (False, "pal"),
                          "tex": (False, "pal"), "kmg": (False, "pal")})
        self.assertEqual((bntx.holds_palettes, bntx.palette_file), (False, None))

    @needs_numpy
    @needs_pillow
    def test_the_manual(self):
        page = (ROOT / "docs/python.md").read_text("utf-8")
        fields = [field.name for field in dataclasses.fields(twizzle.Texture)]
        for name in twizzle.__all__ + fields:
            self.assertRegex(page, rf"\b{name}\b")
        picture = twizzle.Picture(64, 64, bytes(value for y in range(64) for x in range(64)
                                                for value in (x * 4, y * 4, x * y // 16, 255)))
        twizzle.save(texture_of(picture), self.folder / "hero.nutexb")
        twizzle.save(texture_of(picture, layout="psp"), self.folder / "dump.bin", container="raw")
        self.run_python("".join(re.findall(r"^```python\n(.*?)^```", page, re.M | re.S)))
        self.assertIn("hero.bntx", self.listing())


@needs_corpus
@needs_pillow
class Corpus(FolderTest):
    def read(self, folder, row):
        """The container, if the row has one, and the texture."""
        fields = keywords_of(row["args"])
        if "width" not in fields:
            palette = "palette" in fields and twizzle.open_palette(folder / fields["palette"])
            file = twizzle.open(folder / row["file"], palette=palette or None)
            return file, file[0]
        if "palette" in fields:
            entries = (folder / fields["palette"]).read_bytes()[fields.pop("palette_offset", 0):]
            fields["palette"] = twizzle.Palette(entries, format=fields.pop("palette_format"),
                                                order=fields.pop("palette_order", "plain"))
        return None, twizzle.Texture((folder / row["file"]).read_bytes(), **fields)

    def test_every_row_gives_its_picture_and_takes_it_back(self):
        from PIL import Image, ImageChops
        lacking = {info.name for info in twizzle.formats() if not info.can_decode}
        rows = [(path.parent, row) for path in CORPUS.glob("*/manifest.tsv")
                for row in read_table(path)]
        self.assertGreater(len(rows), 200)
        for folder, row in rows:
            with self.subTest(row["file"]), Image.open(folder / row["expect"]) as expected:
                file, texture = self.read(folder, row)
                if texture.format in lacking:
                    self.skipTest(f"this build has no {texture.format}")
                picture = texture.decode()
                self.assertEqual((picture.width, picture.height), expected.size)
                ranges = ImageChops.difference(picture.to_pillow(),
                                               expected.convert("RGBA")).getextrema()
                self.assertLessEqual(max(most for _, most in ranges), int(row["tolerance"]))
                whole = file or texture
                self.assertTrue(whole.replace(picture).data == whole.data)

    def test_editing_files_whose_palette_lies_beside(self):
        from PIL import ImageOps
        for path in (CORPUS / "dreamcast/pvrtex").iterdir():
            shutil.copyfile(path, self.folder / path.name)
        paths = [path.with_suffix("") for path in self.folder.glob("*.*.pal")]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                file = twizzle.open(path)
                mirrored = ImageOps.mirror(file[0].decode().to_pillow())
                expected = file[0].replace(mirrored).decode()
                file.replace(mirrored).save(path)
                self.assertTrue(twizzle.open(path)[0].decode() == expected)
                if not file[0].codebook:
                    self.assertTrue(expected.rgba == mirrored.tobytes())
