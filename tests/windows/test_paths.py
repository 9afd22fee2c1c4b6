"""Windows's names for files, and its rules for replacing them."""

import os
import shutil
import signal
import subprocess

from support import PROGRAM, noise
from textures import speckles
from wine import EXE, FOREIGN, WineTest, windows_path


class PathTest(WineTest):
    def pictures(self, *names):
        for name in names:
            self.write(name, speckles(8, 8))

    def converted(self, *words):
        """The names that a batch makes."""
        self.notices("convert -o out --to dds", *words)
        names = self.tree("out")
        shutil.rmtree(self.folder / "out")
        return names


class Names(PathTest):
    def test_names_outside_ascii(self):
        self.pictures(f"{FOREIGN}/{FOREIGN}.png")
        self.output("convert", f"{FOREIGN}\\{FOREIGN}.png", "-o", f"{FOREIGN}.tga")
        self.assert_picture(self.picture(f"{FOREIGN}.tga"), speckles(8, 8))
        self.assertEqual(self.converted(FOREIGN), [f"{FOREIGN}.dds"])
        self.assertEqual(self.error(1, "info", FOREIGN + ".dds"),
                         f"{FOREIGN}.dds: cannot read: No such file or directory")

    def test_paths_past_260_characters(self):
        deep = "/".join(["d" * 100] * 4)
        self.pictures(f"{deep}/a.png")
        self.output(f"convert {deep}/../{'d' * 100}/a.png --to tga -o {deep}/{deep}/")
        self.assert_picture(self.picture(f"{deep}/{deep}/a.tga"), speckles(8, 8))
        self.error(1, f"convert {deep}/a.png -o {'./' * 2100}a.png")

    def test_drives_backslashes_and_prefixes(self):
        self.pictures("in.d/a.png")
        whole = windows_path(self.folder / "in.d" / "a.png")
        for path in (whole, whole[2:], "z:in.d\\a.png", "\\\\?\\" + whole, "in.d\\", ".\\in.d"):
            self.assertEqual(self.converted(path), ["a.dds"], path)
        self.output("convert", whole, "-o", windows_path(self.folder) + "\\new\\er\\")
        self.output("convert", whole, "-o", "Z:")
        self.assertEqual(self.read("new/er/a.png"), self.read("a.png"))

    def test_an_option_file_may_name_a_drive(self):
        self.pictures("a.png", "in/b.png")
        whole = windows_path(self.folder / "a.png")
        self.write("in/x.t3s", f"--atlas b.png {whole}\r\n".encode())
        self.output("tex3ds -o x.t3x -d x.d -i", "in\\x.t3s")
        self.assertIn(f"x.t3x: {whole} in\\b.png\n", self.read("x.d").decode())

    def test_names_that_differ_in_case_do_not_share_an_output(self):
        self.pictures("1/été.png", "2/ÉTÉ.png", "1/a.png", "2/A.png")
        self.assertEqual(self.converted("1", "2"), ["A.png.dds", "a.dds", "ÉTÉ.png.dds", "été.dds"])

    def test_an_input_is_known_under_another_case(self):
        self.pictures("é.png")
        self.assertIn("is an input too", self.error(1, "tex3ds é.png -o a.t3x -p É.PNG"))

    def test_what_cannot_be_a_file(self):
        self.pictures("in/a.png")
        self.output("convert in/a.png --to dds -o NUL")
        self.assertIn("Is a directory", self.error(1, "info in"))
        self.assertIn("does not allow this name", self.error(1, "convert in/a.png -o 'a|b.png'"))
        self.assertIn("No such file", self.error(1, "convert in/a.png -o none/a.png"))
        self.assertEqual(self.names(), ["in"])

    def test_the_names_of_other_tools(self):
        self.pictures("a.png")
        for tool, line in (("tex3ds.exe", "a.pn? -o a.t3x"), ("PVRTEX.EXE", "-i a.png -o a.dt")):
            shutil.copy(EXE, self.folder / tool)
            self.wine(windows_path(self.folder / tool), *line.split())
            self.assertEqual(self.output(f"convert {line.split()[-1]} --to tga -o -")[12:16],
                             bytes([8, 0, 8, 0]))


class Wildcards(PathTest):
    def test_they_match_as_in_sh_but_in_any_case(self):
        self.pictures("a.png", "B.PNG", "-c.png", "é.png", ".d.png", "f1/g.png", "f2/h.png",
                      "f2/ij.png")
        self.write("e.pngx", self.read("a.png"))  # its short name ends in .PNG
        self.assertEqual(self.converted("*.png"), ["-c.dds", "B.dds", "a.dds", "é.dds"])
        self.assertEqual(self.converted("É*", "f?\\?.png"), ["g.dds", "h.dds", "é.dds"])
        self.assertEqual(self.converted(windows_path(self.folder) + "\\*\\*j*"), ["ij.dds"])

    def test_one_that_matches_nothing_is_named(self):
        self.assertEqual(self.error(1, "info *.dds"),
                         "*.dds: cannot read: No such file or directory")

    def test_the_output_is_never_expanded(self):
        self.pictures("a.png")
        self.write("mine.tga", b"mine")
        self.error(1, "convert a.png -o *.tga")
        self.assertEqual(self.read("mine.tga"), b"mine")


class Replacing(PathTest):
    def test_the_output_may_be_the_input_whether_read_or_mapped(self):
        for side in (16, 1024):
            flags = f"--layout switch --size {side}x{side} --format rgba8"
            data = noise(side * side * 4)
            self.write("a.bin", data)
            self.output(f"convert a.bin {flags} -o a.dds")
            self.output("convert a.dds --srgb -o A.DDS")
            self.assertIn(b"srgb", self.output("info a.dds").lower())
            self.output(f"replace a.bin a.dds {flags} -o a.bin")
            self.output(f"unswizzle a.bin {flags} -o a.bin")
            self.assert_same_bytes(self.read("a.bin"), self.read("a.dds")[-len(data):])
            self.assertEqual(self.names(), ["a.bin", "a.dds"])

    def test_a_file_that_another_program_holds_is_kept(self):
        self.pictures("a.png")
        self.write("held.tga", b"mine")
        self.cmd("twizzle convert a.png -o held.tga >>held.tga 2>error.txt & exit 0")
        self.assertIn(b"Another program is using", self.read("error.txt"))
        self.assertEqual(self.read("held.tga"), b"mine")
        self.assertEqual(self.names(), ["a.png", "error.txt", "held.tga", "line.bat"])

    def test_a_failure_leaves_the_old_file_and_no_other(self):
        self.pictures("a.png")
        self.write("a.bin", b"mine")
        self.error(1, "convert a.png --format pal8 --palette none/a.pal -o a.bin")
        self.assertEqual((self.read("a.bin"), self.names()), (b"mine", ["a.bin", "a.png"]))

    def test_ctrl_c_leaves_no_temporary_file(self):
        # The palette goes to a pipe that is full, so the dump stays unfinished.
        self.pictures("a.png")
        line = "convert a.png --format pal8 --palette - --palette-offset 0x1000000 -o a.bin"
        with subprocess.Popen([PROGRAM, *line.split()], cwd=self.folder,
                              stdout=subprocess.PIPE) as process:
            os.read(process.stdout.fileno(), 1)
            self.assertEqual(len(self.names()), 2)
            process.send_signal(signal.SIGINT)
            process.wait(60)
        self.assertEqual(self.names(), ["a.png"])
