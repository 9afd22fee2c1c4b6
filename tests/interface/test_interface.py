"""Nothing in frozen/ may go or change; more may come. TWIZZLE is the command, and CC a compiler."""

import functools
import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

import c_api
import command
import python_api
from freeze import ROOT, extend, read_frozen


@functools.cache
def compilers():
    return c_api.list_compilers(os.environ.get("CC", "cc"))


@functools.cache
def printed():
    return command.record(Path(os.environ["TWIZZLE"]))


def c_breaks(root, header):
    return c_api.find_breaks(read_frozen(header), root / "include", header, compilers())


def missing(part, entries):
    return sorted(set(read_frozen(part)) - set(entries))


class Frozen(unittest.TestCase):
    maxDiff = None

    def test_headers(self):
        for header in c_api.HEADERS:
            with self.subTest(header):
                self.assertEqual(c_breaks(ROOT, header), [])

    def test_command(self):
        self.assertEqual(missing("command", command.list_entries(printed(), ROOT)), [])

    def test_python(self):
        self.assertEqual(missing("python", python_api.list_entries(ROOT / "python")), [])

    def test_no_name_of_the_headers_escapes_freezing(self):
        include = ROOT / "include"
        found = sorted(path.name for path in include.glob("twizzle/*"))
        self.assertEqual(found, sorted(c_api.HEADERS))
        code = " ".join(c_api.read_code(include, header) for header in found)
        listed = " ".join(" ".join(c_api.list_entries(include, header)) for header in found)
        name = re.compile(r"\btwz_\w+", re.IGNORECASE)
        self.assertEqual(set(name.findall(code)), set(name.findall(listed)))


class TheCheckItself(unittest.TestCase):
    def changed(self, path, old, new):
        """A copy of the interface's sources with one change, of a regular expression."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        root = Path(folder.name)
        top = Path(path).parent if path.startswith("src/") else Path(path).parts[0]
        shutil.copytree(ROOT / top, root / top)
        text, count = re.subn(old, new, (root / path).read_text(encoding="utf-8"), count=1)
        self.assertEqual(count, 1, old)
        (root / path).write_text(text, encoding="utf-8")
        return root

    def breaks_of(self, header, old, new):
        return "\n".join(c_breaks(self.changed(f"include/twizzle/{header}", old, new), header))

    def test_breaks_of_the_headers_are_seen(self):
        for header, old, new, complaint in [
            ("twizzle.h", r"TWZ_API .* twz_linear_size.*", "", "twz_linear_size"),
            ("twizzle.h", r"TWZ_API (.* twz_linear_size)", r"\1", "twz_linear_size is not export"),
            ("twizzle.h", r"size_t (twz_linear_size)", r"int \1", "twz_linear_size has another"),
            ("twizzle.h", r"(twz_get_mip.*)uint32_t mip", r"\1uint64_t mip", "twz_get_mip has"),
            ("twizzle.h", r"uint32_t mips, layers", "uint32_t layers, mips", "mips has moved"),
            ("twizzle.h", r"uint32_t flip", "float flip", "twz_surface.flip has another type"),
            ("twizzle.h", r"uint32_t flip", "uint32_t flipped", "flip"),
            ("twizzle.h", r"\} twz_region;", r"int more; \g<0>", "twz_region has another size"),
            ("twizzle.h", r" TWZ_LAYOUT_PSP,", r"TWZ_LAYOUT_N64,\g<0>", "PSP has another value"),
            ("twizzle.h", r" TWZ_ISA_AVX2,", "", "TWZ_ISA_AVX2"),
            ("twizzle.h", r"(TWZ_MAX_MIPS) 16", r"\1 15", "TWZ_MAX_MIPS has another value"),
            ("twizzle.h", r"#define TWZ_VERSION .*", "", "TWZ_VERSION is gone"),
            ("morton.h", r"twz_morton_next64\(", "twz_morton_step64(", "twz_morton_next64"),
            ("texture.h", r"void \*pool, size_t", "void *pool, int", "twz_parallel_for has"),
        ]:
            with self.subTest(old):
                self.assertIn(complaint, self.breaks_of(header, old, new))

    def test_a_break_for_32_bits_alone_is_seen(self):
        if len(compilers()) < 2:
            self.skipTest("this compiler has no -m32")
        self.assertIn("twz_mip has another size", self.breaks_of(
            "twizzle.h", r"uint64_t reserved\[(\d)\](;\s*\} twz_mip)",
            r"void *pointer; uint64_t reserved[\1 - 1]\2"))

    def test_the_headers_may_grow(self):
        for old, new in [
            (r"\} twz_layout;", r", TWZ_LAYOUT_N64 \g<0>"),
            (r"TWZ_API const char \*twz_version", r"TWZ_API int twz_more(void);\n\g<0>"),
            (r"uint64_t reserved\[(\d)\](;\s*\} twz_surface)",
             r"uint32_t more, spare; uint64_t reserved[\1 - 1]\2"),
            (r"(twz_linear_size\(const twz_surface \*)surface", r"\1renamed"),
        ]:
            with self.subTest(old):
                self.assertEqual(self.breaks_of("twizzle.h", old, new), "")

    def test_losses_of_the_command_are_seen(self):
        for old, new, lost in [
            (r"\n  info .*", "", "twizzle info"),
            (r"\n  --vq-codes .*", "", "twizzle convert --vq-codes VALUE"),
            (r"--dither  ", "--dither X", "twizzle replace --dither"),
            (r"-j, ", "", "twizzle swizzle -j is --jobs"),
            (r", huffman", "", "twizzle convert --compression=huffman"),
            (r'"vita"', '"psv"', "layouts: vita"),
            (r'"bc7"', '"bptc"', "formats: bc7"),
            (r'"dxt5"', '"dxt6"', "formats: dxt5 is bc3"),
            (r'"kmg"', '"img"', "containers: kmg"),
            (r'"x_mask"', '"mask_x"', "twizzle pattern --json gives .x_mask: string"),
            (r'("srgb": ?)\w+', r"\g<1>0", "twizzle info --json gives .textures[].srgb: boolean"),
        ]:
            with self.subTest(old):
                changed = {line: re.sub(old, new, text) for line, text in printed().items()}
                self.assertIn(lost, missing("command", command.list_entries(changed, ROOT)))
        root = self.changed("src/pixel/names.c", '"c8 ci8"', '"c8"')
        self.assertEqual(missing("command", command.list_entries(printed(), root)),
                         ["formats on gamecube: ci8 is TWZ_FORMAT_PAL8"])

    def test_losses_of_the_python_package_are_seen(self):
        for path, old, new, lost in [
            ("twizzle/__init__.py", r'"pack", ', "", "twizzle.pack()"),
            ("twizzle/_picture.py", r"def to_numpy", "def as_numpy", "twizzle.Picture.to_numpy()"),
            ("twizzle/_detect.py", r"top: int", "best: int", "twizzle.detect takes top"),
            ("twizzle/_detect.py", r"top: int = 5", "top: int", "twizzle.detect takes top=5"),
            ("twizzle/_texture.py", r"(    x: int\n)(    y: int\n)", r"\2\1",
             "twizzle.Sprite has x in place 1"),
            ("twizzle/_errors.py", r"\(ValueError", "(OSError", "twizzle.Error is a ValueError"),
            ("twizzle/morton.py", r'"decode", ', "", "twizzle.morton.decode takes axes"),
            ("native/description.c", r".*SURFACE\(tile_mode.*", "", "surface keyword tile_mode"),
        ]:
            with self.subTest(old):
                root = self.changed(f"python/{path}", old, new)
                self.assertIn(lost, missing("python", python_api.list_entries(root / "python")))

    def test_freezing_only_adds(self):
        struct = "struct a {\n    int b;\n}"
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "part.txt").write_text(f"gone\n{struct}\n")
            self.assertEqual(extend("part", [struct, "new"], folder), ["new"])
            self.assertEqual(read_frozen("part", folder), ["gone", struct, "new"])


if __name__ == "__main__":
    unittest.main()
