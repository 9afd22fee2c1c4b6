"""What is printed suits the console and the shells."""

import os
import pty
import re
import subprocess

from support import PROGRAM
from test_detect import photograph
from wine import FOREIGN, WineTest

DUMP = photograph(64, 64).tobytes()
DETECT = "detect --layout linear --size 64x64 --format rgba8 --offset 0 --top 1"


class Console(WineTest):
    def on_console(self, *words):
        """Wine makes a console of a terminal, with an OEM code page as on Windows."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([PROGRAM, *words], cwd=self.folder, stdin=theirs, stdout=theirs,
                       stderr=theirs, timeout=60)
        os.write(theirs, b"THE END")
        text = b""
        while b"THE END" not in text:
            text += os.read(ours, 4096)
        return text.decode()

    def test_both_streams_show_any_name(self):
        self.write("éЖ英.bin", DUMP)
        self.assertIn('convert "éЖ英.bin"', self.on_console(*DETECT.split(), "éЖ英.bin"))
        self.assertIn("éЖ英.dds:", self.on_console("info", "éЖ英.dds"))


class Commands(WineTest):
    def printed(self, name, **variables):
        self.write(name.replace("\\", "/"), DUMP)
        text = self.output(DETECT, name, env={**os.environ, **variables}).decode()
        return re.search("twizzle convert .*", text)[0]

    def test_cmd_runs_what_detect_prints(self):
        for stem in ("plain", "it's (a) & b^c, d;e=f!", "$x `y"):
            with self.subTest(stem):
                self.cmd(self.printed(f"in put\\{stem}.bin", PROMPT="$P$G"))
                self.assertEqual(self.picture(f"{stem}-1.png").size, (64, 64))

    def test_each_shell_gets_its_quotes(self):
        # Wine has no PowerShell, so only the text can be checked.
        cmd, powershell, bash = {"PROMPT": "$P$G"}, {}, {"MSYSTEM": "MSYS"}
        for shell, name, expected in (
                (powershell, "in\\a.bin", "in\\a.bin"),
                (powershell, "@a,b.bin", '"@a,b.bin"'),
                (powershell, f"{FOREIGN}.bin", f'"{FOREIGN}.bin"'),
                (powershell, "it's $5’.bin", "'it''s $5’’.bin'"),
                (powershell, "%OS%.bin", '"%OS%.bin"'),
                (cmd, "in\\%OS%.bin", '"in\\\\"^%"OS"^%".bin"'),
                (cmd, "a\u202eb.bin", '"a?b.bin"'),
                (bash, "in\\a.bin", "'in\\a.bin'")):
            with self.subTest(name):
                self.assertIn(f"convert {expected} --layout", self.printed(name, **shell))
