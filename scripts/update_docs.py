#!/usr/bin/env python3
"""Usage: scripts/update_docs.py TWIZZLE

Writes the parts of the man page and of docs/formats.md that repeat what the program says. They are
kept in the tree, so that installing needs neither Python nor a program that runs on this machine.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

DOCS = Path(__file__).resolve().parents[1] / "docs"
OPTION = re.compile(r"  (?:(-\w), )?(--[\w-]+)(?: (\S+))? +(.+)")


def ask(program: str, *arguments: str) -> str:
    return subprocess.check_output([program, *arguments], encoding="utf-8")


def roff(text: str) -> str:
    """Dashes and quotes stay ASCII, so that a command can be copied from the page."""
    text = text.replace("\\", r"\e").replace("-", r"\-")
    text = text.replace("'", r"\(aq").replace("^", r"\(ha")
    return r"\&" + text if text.startswith(".") else text


def prose(text: str) -> Iterator[str]:
    """Lines of 80 bytes at most, as mandoc asks."""
    line = ""
    for word in text.split():
        if line and len(roff(f"{line} {word}")) > 78:
            yield roff(line)
            line = ""
        line = f"{line} {word}".lstrip()
    yield roff(line)


def option_list(lines: list[str]) -> Iterator[str]:
    for line in lines:
        match = OPTION.fullmatch(line)
        if not match:
            raise ValueError(f"this line of the help is not an option: {line!r}")
        letter, flag, value, meaning = match.groups()
        names = ", ".join(rf"\fB{roff(name)}\fR" for name in (letter, flag) if name)
        yield from (".TP", names + (rf" \fI{roff(value)}\fR" if value else ""))
        yield from prose(meaning)


def command_section(name: str, help_text: str) -> Iterator[str]:
    usage, *paragraphs = help_text.rstrip().split("\n\n")
    yield f".SH TWIZZLE {name.upper()}"
    yield rf"\fB{roff(usage.removeprefix('Usage: '))}\fR"
    for paragraph in paragraphs:
        title, *lines = paragraph.splitlines()
        if title == "Examples:":
            yield from (".SS Examples", ".nf", *(roff(line[2:]) for line in lines), ".fi")
        elif title.endswith(":") and lines and lines[0].startswith("  -"):
            yield f".SS {roff(title[:-1])}"
            yield from option_list(lines)
        else:
            yield ".PP"
            yield from prose(paragraph)


def man_page(program: str, old: str) -> str:
    listing = ask(program, "--help").split("Commands:\n")[1].split("\n\n")[0]
    commands = [line.split(maxsplit=1) for line in listing.splitlines()]
    lines = [".SH COMMANDS"]
    for name, summary in commands:
        lines += [".TP", f".B {name}", *prose(summary)]
    for name, _ in commands:
        lines += command_section(name, ask(program, name, "--help"))
    start, end = " writes from here\n", '\n.\\" to here\n'
    return old[:old.index(start)] + start + "\n".join(lines) + old[old.index(end):]


def code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def format_rows(known: dict[str, list[dict[str, Any]]]) -> dict[str, list[list[str]]]:
    """By the page's headings. Nothing here may depend on whether the build has astcenc."""
    def named(item: dict[str, Any]) -> list[str]:
        return [code([item["name"]]), item["summary"], code(item["aliases"])]

    containers = []
    first_to_hold: dict[str, str] = {}
    for item in known["containers"]:
        held = code(item["formats"])
        first = first_to_hold.setdefault(held, item["name"])
        containers.append([code([item["name"]]), code(f".{end}" for end in item["extensions"]),
                           item["summary"] + ("" if item["can_write"] else " (only replaced into)"),
                           held if first == item["name"] else f"as `{first}`"])
    pixels = []
    for item in known["formats"]:
        name, summary, aliases = named(item)
        if item["can_decode"] and not item["can_encode"]:
            summary += " (not encoded)"
        element = f"{item['element_width']}x{item['element_height']}"
        pixels.append([name, element, str(item["bits"]), summary, aliases])
    return {"Layouts": [named(item) for item in known["layouts"]], "Containers": containers,
            "Pixel formats": pixels, "YUV frames": [named(item) for item in known["yuv_formats"]]}


def formats_page(program: str, old: str) -> str:
    for heading, rows in format_rows(json.loads(ask(program, "formats", "--json"))).items():
        table = re.search(rf"(?m)^## {heading}\n(?:.*\n)*?\| --- .*\n((?:\|.*\n)*)", old)
        if not table:
            raise ValueError(f"docs/formats.md has no table under '{heading}'")
        body = "".join(f"| {' | '.join(row)} |\n" for row in rows)
        old = old[:table.start(1)] + body + old[table.end(1):]
    return old


WRITERS = {DOCS / "twizzle.1": man_page, DOCS / "formats.md": formats_page}

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for path, writer in WRITERS.items():
        path.write_text(writer(sys.argv[1], path.read_text("utf-8")), "utf-8")
