"""What the tests under Wine share. The script `run` sets their environment."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from textures import TextureTest

BUILD = Path(os.environ["TWIZZLE_WINDOWS_BUILD"])
EXE = BUILD / "cli" / "twizzle.exe"
LINUX_PROGRAM = os.environ["TWIZZLE_LINUX"]

FOREIGN = "héros 英雄 🎮"  # in no one code page, and with a surrogate pair


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class WineTest(TextureTest):
    def wine(self, *words, **options):
        """Runs another Windows program, which must succeed, and returns its output."""
        result = subprocess.run(["wine", *words], cwd=self.folder, input=b"", capture_output=True,
                                timeout=120, **options)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def cmd(self, line):
        """Types a line of ASCII into cmd, with the program on its PATH."""
        script = self.folder / "line.bat"
        script.write_text(f"@echo off\n{line}\n", encoding="ascii", newline="\r\n")
        return self.wine("cmd", "/c", script.name,
                         env={**os.environ, "WINEPATH": windows_path(EXE.parent)})

    def check_each(self, check, cases):
        """On every core, as Wine is slow to start a program."""
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for case, outcome in [(case, pool.submit(check, case)) for case in cases]:
                with self.subTest(case):
                    outcome.result()

    def contents(self, name):
        """The bytes of each file under a folder."""
        folder = self.folder / name
        return {str(path.relative_to(folder)): path.read_bytes()
                for path in folder.rglob("*") if path.is_file()}
