"""What scripts can rely on in the command: its flags, the names that it takes, and its JSON."""

import json
import re
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_SAMPLES = """
convert a.tga --format l8 -o a.bntx
convert a.tga --format pal4 -o a.pvr
convert a.tga --vq-codes 4 --global-index 7 -o vq.pvr
convert odd.tga -o a.bclim
tex3ds --atlas -z lz11 a.tga odd.tga -o a.t3x
convert a.tga --layout psp --format rgba8 -o a.bin
pattern --numbered --size 8x8x2 --bits 8 -o linear.bin
swizzle --layout morton --size 8x8x2 --bits 8 linear.bin -o swizzled.bin
"""

# Between them these print every key with a value.
_QUESTIONS = """
formats
info a.bntx vq.pvr a.pvp a.bclim a.t3x unknown.bntx
detect a.bin --layout psp --size 32x32 --format rgba8 --offset 0
pattern --layout switch --size 64x64x4 --bits 32
pattern --layout ps2 --size 64x64 --bits 8
pattern --infer linear.bin swizzled.bin --size 8x8x2 --bits 8
pattern --infer zeros.bin zeros.bin --size 8x8 --bits 8
"""

_FLAG = re.compile(r"^  (?:(-\w), )?(--[\w-]+)(?: (\S+))?", re.MULTILINE)
_TYPES = {str: "string", int: "number", float: "number", bool: "boolean", list: "array",
          dict: "object"}


def _tga(width: int, height: int) -> bytes:
    pixels = (bytes([x * 8, y * 8, 90, 255]) for y in range(height) for x in range(width))
    return struct.pack("<2xB9x2H2B", 2, width, height, 32, 0x28) + b"".join(pixels)


def _commands(text: str) -> list[str]:
    return re.findall(r"^  (\w+)", text.split("Commands:\n")[1].split("\n\n")[0], re.MULTILINE)


def record(program: Path) -> dict[str, str]:
    """What the program prints for each of the command lines that show its interface."""
    printed: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def run(line: str, check: bool = True) -> str:
            result = subprocess.run([program.resolve(), *line.split()], cwd=folder, text=True,
                                    stdin=subprocess.DEVNULL, capture_output=True)
            if check and result.returncode:
                raise RuntimeError(f"twizzle {line}: {result.stderr}")
            return result.stdout if check else result.stderr

        printed["--help"] = run("--help")
        for command in _commands(printed["--help"]):
            text = printed[f"{command} --help"] = run(f"{command} --help")
            for _, flag, value in _FLAG.findall(text):
                # The refusal of a word lists those that the flag takes.
                if value.strip("[]") in ("HOW", "NAME", "KIND"):
                    printed[f"{command} {flag}=?"] = run(f"{command} {flag}=?", check=False)

        (folder / "a.tga").write_bytes(_tga(32, 32))
        (folder / "odd.tga").write_bytes(_tga(21, 13))
        (folder / "zeros.bin").write_bytes(bytes(64))
        for line in _SAMPLES.strip().splitlines():
            run(line)
        unknown = bytearray((folder / "a.bntx").read_bytes())
        unknown[unknown.index(b"BRTI") + 0x1D] = 0xFF  # the format's number
        (folder / "unknown.bntx").write_bytes(unknown)
        for line in _QUESTIONS.strip().splitlines():
            printed[f"{line} --json"] = run(f"{line} --json")
    return printed


def _flags(command: str, text: str) -> Iterator[str]:
    for letter, flag, value in _FLAG.findall(text):
        takes = " [VALUE]" if value.startswith("[") else " VALUE" if value else ""
        yield f"{command} {flag}{takes}"
        if letter:
            yield f"{command} {letter} is {flag}"


def _keys(path: str, value: Any) -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from _keys(f"{path}[]", item)
    elif isinstance(value, dict):
        for key, item in value.items():
            if item is not None:
                yield f"{path}.{key}: {_TYPES[type(item)]}"
                yield from _keys(f"{path}.{key}", item)


def _names(tables: dict[str, Any]) -> Iterator[str]:
    for table, rows in tables.items():
        for row in rows:
            yield f"{table}: {row['name']}"
            for alias in row.get("aliases", []) + row.get("extensions", []):
                if alias != row["name"]:
                    yield f"{table}: {alias} is {row['name']}"


def list_dialects(root: Path) -> Iterator[str]:
    """The command does not list these, so they come from the library's table."""
    code = (root / "src/pixel/names.c").read_text(encoding="utf-8")
    for layout, meant, names in re.findall(r'\{TWZ_LAYOUT_(\w+), (\w+), "(.+?)"\}', code):
        yield from (f"formats on {layout.lower()}: {name} is {meant}" for name in names.split())


def _entries(line: str, text: str) -> Iterator[str]:
    if line == "--help":
        yield from (f"twizzle {command}" for command in _commands(text))
        yield from _flags("twizzle", text)
    elif line.endswith("--help"):
        yield from _flags(f"twizzle {line.split()[0]}", text)
    elif line.endswith("=?"):
        for words in re.findall(r"\(known: (.*)\)", text):
            yield from (f"twizzle {line[:-1]}{word}" for word in words.split(", "))
    else:
        command = "pattern --infer" if "--infer" in line else line.split()[0]
        for answer in map(json.loads, text.splitlines()):
            yield from _keys(f"twizzle {command} --json gives ", answer)
            if command == "formats":
                yield from _names(answer)


def list_entries(printed: dict[str, str], root: Path) -> list[str]:
    entries = [entry for line, text in printed.items() for entry in _entries(line, text)]
    return list(dict.fromkeys([*entries, *list_dialects(root)]))
