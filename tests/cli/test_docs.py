"""The drawings and bit tables in docs/layouts.md are what the program prints."""

import json
import re

from support import ROOT, ProgramTest, formats, main

PAGE = (ROOT / "docs" / "layouts.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## ([^\n]+)\n(.*?)(?=^## |\Z)", PAGE, re.M | re.S))
DRAWING = re.compile(r"^```console\n\$ twizzle ([^\n]+)\n(.*?)^```", re.M | re.S)
TABLE_ROW = re.compile(r"^\| `(--[^`]+)` \| (\d+x\d+) \| `([^`]+)` \|$", re.M)


class LayoutsPage(ProgramTest):
    def test_every_layout_has_a_section_with_a_drawing(self):
        for name in {layout["name"] for layout in formats()["layouts"]} - {"custom"}:
            self.assertIn(f"$ twizzle pattern --layout {name} ", SECTIONS.get(name, ""))

    def test_drawings(self):
        drawings = DRAWING.findall(PAGE)
        self.assertEqual(len(drawings), PAGE.count("$ twizzle"))
        for line, drawing in drawings:
            with self.subTest(line):
                self.assertEqual(self.output(line).decode().split("\n\n")[-1], drawing)

    def test_bit_tables(self):
        rows = [(name, *row) for name, text in SECTIONS.items() for row in TABLE_ROW.findall(text)]
        self.assertEqual(len(rows), PAGE.count("\n| `--"))
        self.assertTrue(rows)
        for name, flags, size, table in rows:
            line = f"pattern --layout {name} --size 1024x1024 {flags} --json"
            with self.subTest(line):
                tile = json.loads(self.output(line))["tile"]
                self.assertEqual(f"{tile['width']}x{tile['height']}", size)
                self.assertEqual(tile["table"], table)


if __name__ == "__main__":
    main()
