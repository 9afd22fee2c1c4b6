"""What is built stands alone, and programs can use it."""

import os
import re
import subprocess

from textures import Image
from wine import BUILD, EXE, WineTest, windows_path

DLLS = [BUILD / "src/swizzle/libtwizzle.dll", BUILD / "src/texture/libtwizzle-texture.dll"]


def binutil(name, *words):
    return subprocess.check_output([f"x86_64-w64-mingw32-{name}", *words], text=True)


def imports(path):
    return {name.lower() for name in re.findall(r"DLL Name: (\S+)", binutil("objdump", "-p", path))}


class Builds(WineTest):
    def test_only_the_dlls_of_windows_are_needed(self):
        own = {"kernel32.dll", "msvcrt.dll"}
        self.assertEqual([imports(path) for path in (EXE, *DLLS)],
                         [own | {"advapi32.dll"}, own, own | {"libtwizzle.dll"}])

    def test_a_dll_exports_every_public_function_and_no_other(self):
        for dll in DLLS:
            public = re.findall(r" T (twz_\w+)", binutil("nm", dll.with_suffix(".a")))
            exported = re.findall(r"^\t\[ *\d+\] (\w+)$", binutil("objdump", "-p", dll), re.M)
            self.assertGreater(len(public), 20)
            self.assertEqual(sorted(exported), sorted(public))

    def test_a_program_runs_with_the_dlls(self):
        program = BUILD / "examples" / "open_texture_shared.exe"
        self.assertIn("libtwizzle-texture.dll", imports(program))
        self.write("a.png", Image.new("RGBA", (24, 8), (0x12, 0x34, 0x56, 0x78)))
        self.output("convert a.png --format rgba8 -o a.bntx")
        folders = ";".join(windows_path(dll.parent) for dll in DLLS)
        self.assertEqual(self.wine(program, "a.bntx", env={**os.environ, "WINEPATH": folders}),
                         b"0: 24x8 rgba8, mean colour #12345678\r\n")

    def test_it_says_that_it_lacks_astc(self):
        self.write("a.png", Image.new("RGBA", (8, 8)))
        self.assertIn("astcenc", self.error(1, "convert a.png --format astc4x4 -o a.astc"))
