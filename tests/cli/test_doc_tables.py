"""The man page and docs/formats.md say what the program says."""

import re
import runpy
import unittest

from manual import commands, options, read
from support import PROGRAM, ROOT, formats, main


class Tables(unittest.TestCase):
    def test_they_are_up_to_date(self):
        for path, writer in runpy.run_path(str(ROOT / "scripts/update_docs.py"))["WRITERS"].items():
            with self.subTest(path.name):
                self.assertEqual(read(path).splitlines(), writer(PROGRAM, read(path)).splitlines(),
                                 f"run scripts/update_docs.py {PROGRAM}")

    def test_the_formats_page_has_a_row_for_each_name(self):
        rows = re.findall(r"^\| `([^-`][^`]*)` \|", read(ROOT / "docs/formats.md"), re.M)
        lists = ("layouts", "containers", "formats", "yuv_formats")
        self.assertEqual(rows, [item["name"] for key in lists for item in formats()[key]])

    def test_the_man_page_has_each_commands_flags(self):
        page = read(ROOT / "docs/twizzle.1").replace(r"\-", "-")
        sections = dict(re.findall(r"^\.SH TWIZZLE (\w+)\n(.*?)(?=^\.SH)", page, re.M | re.S))
        self.assertEqual(list(sections), [command.upper() for command in commands()])
        for command in commands():
            flags = re.findall(r"\\fB(--[\w-]+)\\fR", sections[command.upper()])
            self.assertEqual(flags, list(options(command)))


if __name__ == "__main__":
    main()
