"""Real textures, which are kept beside the checkout, through convert and replace."""

import json
import shlex
import unittest
import zlib

from support import CORPUS, formats, main, read_table
from textures import TextureTest, dds_data


@unittest.skipUnless(CORPUS.is_dir(), "there is no ../shared/corpus")
class Manifests(TextureTest):
    def for_each_row(self, check, names=("switch", "others")):
        has_astc = any(row["can_decode"] for row in formats()["formats"] if "astc" in row["name"])
        for folder in (CORPUS / name for name in names):
            rows = read_table(folder / "manifest.tsv")
            self.assertTrue(rows)
            for row in rows:
                flags = row["args"].replace("--palette ", f"--palette {shlex.quote(str(folder))}/")
                with self.subTest(row["file"]):
                    if "astc" in row["file"] and not has_astc:
                        self.skipTest("this build has no astcenc")
                    check(folder / row["file"], "" if flags == "-" else flags,
                          self.picture(folder / row["expect"]), int(row["tolerance"]))

    def test_every_row_gives_its_picture(self):
        self.for_each_row(lambda path, flags, expected, tolerance:
                          self.assert_picture(self.shown(flags, path), expected, tolerance))

    def test_an_unedited_export_goes_back_as_the_identical_file(self):
        def check(path, flags, *_):
            for export in ("a.png", "a.dds"):
                self.notices(f"convert {flags} -o {export}", path)
                self.notices(f"replace {flags} -o new", path, export)
                self.assert_same_bytes(self.read("new"), path.read_bytes())
        self.for_each_row(check)

    def test_an_edit_leaves_the_rest_of_the_picture(self):
        def check(path, flags, *_):
            before = self.shown(flags, path)
            edited = before.copy()
            edited.putpixel((0, 0), tuple(value ^ 128 for value in before.getpixel((0, 0))))
            self.write("a.png", edited)
            if "bc6h" in path.name:
                self.assertIn("cannot be encoded", self.error(1, "replace -o new", path, "a.png"))
                return
            self.notices(f"replace {flags} -o new", path, "a.png")
            self.assertEqual(len(self.read("new")), path.stat().st_size)
            after = self.shown(f"new {flags}")
            after.paste(before.crop((0, 0, 12, 12)))
            self.assert_picture(after, before)
        self.for_each_row(check)

    def test_a_picture_becomes_a_dump_by_the_flags_that_read_it(self):
        def check(path, flags, *_):
            picture = self.write("a.png", self.shown(flags, path))
            self.notices(f"convert a.png {flags} -o", path.name)
            again = self.shown(flags, path.name)
            if not any(name in flags for name in ("bc", "dxt", "cmpr")):
                self.assert_picture(again, picture)
            self.assertEqual(again.size, picture.size)
        self.for_each_row(check, ["others"])

    def test_every_3ds_row_gives_its_picture_and_takes_it_back(self):
        def check(path, flags, expected, tolerance):
            self.assert_picture(self.shown(flags, path), expected, tolerance)
            self.notices(f"replace {flags} -o new", path, "shown.png")
            self.assert_same_bytes(self.read("new"), path.read_bytes())
        self.for_each_row(check, ["3ds"])

    def test_every_dreamcast_row_gives_its_picture_and_takes_it_back(self):
        def check(path, flags, expected, tolerance):
            self.assert_picture(self.shown(flags, path), expected, tolerance)
            self.notices(f"replace {flags} -o new", path, "shown.png")
            self.assert_same_bytes(self.read("new"), path.read_bytes())
        self.for_each_row(check, ["dreamcast"])

    def test_every_entry_of_a_pvm(self):
        folder = CORPUS / "dreamcast"
        rows = read_table(folder / "pvm" / "entries.tsv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["name"]):
                path, flags = folder / row["file"], f"--name {row['name']}"
                found = json.loads(self.output("info --json", path))["textures"][int(row["index"])]
                self.assertEqual((found["name"], str(found.get("global_index", "-")),
                                  f"{found['width']}x{found['height']}"),
                                 (row["name"], row["global_index"], row["size"]))
                self.assert_picture(self.shown(flags, path), self.picture(folder / row["expect"]))
                self.notices(f"replace {flags} -o new", path, "shown.png")
                self.assert_same_bytes(self.read("new"), path.read_bytes())

    def test_payloads_reach_a_dds_unchanged(self):
        rows = read_table(CORPUS / "switch" / "payloads.tsv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(f"{row['file']} {row['texture']}"):
                index, _, name = row["texture"].partition(":")
                self.output("convert -o a.dds", CORPUS / "switch" / row["file"],
                            f"--name={name}" if name else f"--index={index}")
                data = dds_data(self.read("a.dds"))
                self.assertEqual((len(data), zlib.crc32(data)),
                                 (int(row["linear_size"]), int(row["crc32"], 16)))


if __name__ == "__main__":
    main()
