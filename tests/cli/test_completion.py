"""The completion, through the keys of an interactive bash."""

import os
import re
import shlex
import shutil
import subprocess
import unittest

from manual import commands, options
from support import PROGRAM, ROOT, ProgramTest, formats, main

ALL_MATCHES, LINE_START = "\x1b*", "\x01"
# Names that a flag takes, and that are not offered because another stands for them.
ALIASES = {
    ("tex3ds", "--format"):
        "rgba rgba8888 rgb rgb888 rgba444 rgba4444 la la88 hilo hilo88 l a la44",
    ("tex3ds", "--compress"): "lzss huffman",
    ("tex3ds", "--quality"): "med",
    ("pvrtex", "--format"): "yuv422",
    ("pvrtex", "--resize"): "nearest",
    ("pvrtex", "--mip-resize"): "optional",
}


def names(key):
    return [item["name"] for item in formats()[key]]


@unittest.skipUnless(shutil.which("bash"), "bash is not installed")
class Completion(ProgramTest):
    def typed(self, *lines):
        """What each line's arguments are, once its keys have been pressed."""
        (self.folder / "bin").mkdir(exist_ok=True)
        if not (self.folder / "bin/twizzle").exists():
            (self.folder / "bin/twizzle").symlink_to(PROGRAM)
        keys = f"source {shlex.quote(str(ROOT / 'cli/completion.bash'))}\n"
        keys += "show() { shift; printf '%s|' \"$@\"; echo; }\n"
        keys += "".join(f"{line}{LINE_START}show \n" for line in lines)
        settings = {"PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}", "TERM": "dumb",
                    "HOME": str(self.folder), "INPUTRC": os.devnull, "HISTFILE": ""}
        # In a session of its own, bash cannot take the terminal that runs the tests.
        result = subprocess.run(["bash", "--norc", "-i"], input=keys, cwd=self.folder, env=settings,
                                capture_output=True, encoding="utf-8", start_new_session=True,
                                timeout=300)
        shown = [line.split("|")[:-1] for line in result.stdout.splitlines()]
        self.assertEqual(len(shown), len(lines), result.stderr)
        self.assertNotRegex(result.stderr, "completion.bash: |compopt: |sed: ")
        return shown

    def offers(self, *starts):
        """All that is offered for the last word of each line."""
        shown = self.typed(*(f"twizzle {start}{ALL_MATCHES}" for start in starts))
        return [sorted(words[start.count(" "):]) for start, words in zip(starts, shown)]

    def test_commands(self):
        self.assertEqual(self.offers("", "help ", "-"),
                         [sorted(commands()), sorted(commands()), ["--help", "--version"]])

    def test_flags(self):
        self.assertEqual(self.offers(*(f"{command} -" for command in commands())),
                         [sorted(options(command)) for command in commands()])

    def test_formats(self):
        pixel = sorted(names("formats"))
        self.assertEqual(
            self.offers("swizzle --format ", "convert --to-format ", "convert --format "),
            [pixel, pixel, sorted(pixel + names("yuv_formats"))])

    def test_values_are_those_that_an_error_lists(self):
        known = {}
        for command in ("convert", "tex3ds", "pvrtex"):  # the others' flags are among convert's
            for flag, value in options(command).items():
                if value in ("", "FILE", "N"):
                    continue
                said = self.run_program(f"{command} {flag}=? in.png -o out.dt").stderr.decode()
                if listed := re.search(r"'\?' \(known: ([^;)]+)", said):
                    aliases = ALIASES.get((command, flag), "").split()
                    known[f"{command} {flag} "] = set(listed[1].split(", ")) - set(aliases)
        known["convert --to "] |= {"bin", *names("containers")}
        known["convert --isa "] -= {"best"}  # the same as no --isa
        self.assertLessEqual({"convert --layout ", "tex3ds --mipmap "}, set(known))
        for start, offered in zip(known, self.offers(*known)):
            with self.subTest(start):
                self.assertEqual(set(offered), known[start])

    def test_tab(self):
        for name in ("my hero (old).png", "it's $5.dds", "-dash.bin", "two words/sky.png"):
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).touch()
        cases = {
            "twizzle conv\t": ["convert"],
            "~/bin/twizzle swizzle --layout dre\t": ["swizzle", "--layout", "dreamcast"],
            "twizzle swizzle --layout=dre\t": ["swizzle", "--layout=dreamcast"],
            "twizzle swizzle --mips=\t": ["swizzle", "--mips=all"],
            "twizzle tex3ds -b ed\t": ["tex3ds", "-b", "edge"],
            "twizzle pvrtex -m --str\t": ["pvrtex", "-m", "--stride"],
            "twizzle info my\t": ["info", "my hero (old).png"],
            "twizzle info my\\ h\t": ["info", "my hero (old).png"],
            "twizzle info 'my h\t": ["info", "my hero (old).png"],
            "twizzle info --json it\t": ["info", "--json", "it's $5.dds"],
            "twizzle info -- -d\t": ["info", "--", "-dash.bin"],
            "twizzle convert -o tw\ts\t": ["convert", "-o", "two words/sky.png"],
            "twizzle convert --palette=my\t": ["convert", "--palette=my hero (old).png"],
            "twizzle convert --size my\t": ["convert", "--size", "my"],
        }
        self.assertEqual(dict(zip(cases, self.typed(*cases))), cases)


if __name__ == "__main__":
    main()
