"""The manual's links lead somewhere, its reference is whole, and its drawings are true."""

import json
import re
import unittest

from manual import PAGES, commands, options, read
from support import ROOT, ProgramTest, formats, main

PAGE = read(ROOT / "docs/layouts.md")
SECTIONS = dict(re.findall(r"^## ([^\n]+)\n(.*?)(?=^## |\Z)", PAGE, re.M | re.S))
DRAWING = re.compile(r"^```console\n\$ twizzle ([^\n]+)\n(.*?)^```", re.M | re.S)
TABLE_ROW = re.compile(r"^\| `(--[^`]+)` \| (\d+x\d+) \| `([^`]+)` \|$", re.M)


def without_code(page):
    return re.sub(r"^ *```.*?^ *```", "", read(page), flags=re.M | re.S)


def links(page):
    """The file and the anchor of each link that stays in the repository."""
    found = re.findall(r'\]\(([^)]+)\)|src="([^"]+)"', without_code(page))
    targets = [(link or source).partition("#") for link, source in found]
    return [((page.parent / name).resolve() if name else page, anchor)
            for name, _, anchor in targets if "://" not in name]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", without_code(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Links(unittest.TestCase):
    def test_links_and_anchors_resolve(self):
        for page in (*PAGES, ROOT / "tests/vectors/README.md"):
            for path, anchor in links(page):
                with self.subTest(page=page.name, link=f"{path.name}#{anchor}"):
                    self.assertTrue(path.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(path))

    def test_every_page_is_in_a_table_of_pages(self):
        listed = {path for path, _ in links(PAGES[0]) + links(ROOT / "docs/commands.md")}
        self.assertEqual(set(PAGES[1:]) - listed, set())


class Reference(unittest.TestCase):
    def test_each_commands_pages_have_its_flags(self):
        index = read(ROOT / "docs/commands.md")
        shared = index + read(ROOT / "docs/commands/surfaces.md")
        for command in commands():
            with self.subTest(command):
                [name] = re.findall(rf"\[`twizzle {command}\b.*?`\]\((.*?)\)", index)
                text = read(ROOT / "docs" / name)
                text += "`--help`" if command in ("tex3ds", "pvrtex") else shared
                described = set(re.findall(r"`(--[\w-]+)[ `]", text))
                self.assertEqual(set(options(command)) - described, set())

    def test_it_has_no_flag_that_the_program_lacks(self):
        known = {flag for command in commands() for flag in options(command)}
        for page in (ROOT / "docs").glob("commands/*.md"):
            with self.subTest(page.name):
                self.assertEqual(set(re.findall(r"`(--[\w-]+)", read(page))) - known, set())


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
