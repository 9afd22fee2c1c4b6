"""The C interface as frozen declarations, which a compiler holds the headers to.

A frozen struct is compiled beside the real one, so no offset is written down and the same text
serves every platform. A struct whose reserved fields have been put to use is frozen once more.
"""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

HEADERS = ("twizzle.h", "morton.h", "texture.h")

_FUNCTION = r"^(?:TWZ_API|static inline|typedef) [\w *]+?\btwz_\w+\([^;{]*\)"
_SAME_TYPE = "__builtin_types_compatible_p(__typeof__({}), __typeof__({}))"


def read_code(include: Path, header: str) -> str:
    text = (include / "twizzle" / header).read_text(encoding="utf-8")
    return re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)


def _macros(code: str) -> Iterator[str]:
    # One under #ifndef is the user's to set, and the version changes with every release.
    open_values = {"TWZ_VERSION", *re.findall(r"^#ifndef (\w+)", code, re.MULTILINE)}
    for name, value in re.findall(r"^#define (TWZ_\w+)(.*)", code, re.MULTILINE):
        is_open = name in open_values or not value.startswith(" ")
        yield f"#define {name}" if is_open else f"{name} = {value.strip()}"


def _enums(code: str) -> Iterator[str]:
    for name, body in re.findall(r"\benum (\w+) \{(.*?)\}", code, re.DOTALL):
        yield f"enum {name}"
        value = -1
        for constant, given in re.findall(r"(\w+)(?: = ([^,]+))?", body):
            value = int(given, 0) if given else value + 1
            yield f"{constant} = {value}"


def _fields(body: str) -> Iterator[str]:
    for declaration in body.split(";")[:-1]:
        match = re.fullmatch(r"((?:const )?\w+) (.+)", " ".join(declaration.split()))
        if not match:
            raise ValueError(f"cannot read the field {declaration!r}")
        yield from (f"    {match[1]} {name};\n" for name in match[2].split(", "))


def list_entries(include: Path, header: str) -> list[str]:
    code = read_code(include, header)
    entries = [*_macros(code), *_enums(code)]
    for name, body in re.findall(r"\bstruct (\w+) \{(.*?)\}", code, re.DOTALL):
        entries.append(f"struct {name} {{\n{''.join(_fields(body))}}}")
    entries += (" ".join(found.split()) for found in re.findall(_FUNCTION, code, re.MULTILINE))
    return list(dict.fromkeys(entries))


def _function_name(entry: str) -> str:
    return entry.split("(")[0].split()[-1].lstrip("*")


def _claim(condition: str, complaint: str) -> str:
    return f'_Static_assert({condition}, "{complaint}");\n'


def _check_struct(entry: str, twin: str) -> str:
    name = entry.split()[1]
    code = f"typedef {entry.replace(name, twin, 1)} {twin};\n"
    code += _claim(f"sizeof({name}) == sizeof({twin}) && _Alignof({name}) == _Alignof({twin})",
                   f"{name} has another size or alignment")
    for field in re.findall(r"(\w+)(?:\[\w+\])?;", entry):
        if field != "reserved":
            code += _claim(f"offsetof({name}, {field}) == offsetof({twin}, {field})",
                           f"{name}.{field} has moved")
            code += _claim(_SAME_TYPE.format(f"(({name} *)0)->{field}", f"(({twin} *)0)->{field}"),
                           f"{name}.{field} has another type")
    return code


def _check(entry: str, twin: str) -> str:
    kind, rest = entry.split(" ", 1)
    if kind == "#define":
        return f"#ifndef {rest}\n#error {rest} is gone\n#endif\n"
    if kind == "enum":
        return _claim(f"sizeof({rest}) == sizeof(int)", f"{rest} has another size")
    if kind == "struct":
        return _check_struct(entry, twin)
    if rest.startswith("= "):
        return _claim(f"{kind} == ({rest[2:]})", f"{kind} has another value")
    name = _function_name(entry)
    declaration = rest.removeprefix("inline ").replace(f"{name}(", f"{twin}(")
    return f"{declaration};\n" + _claim(_SAME_TYPE.format(name, twin), f"{name} has another type")


def _compile(command: list[str], code: str) -> list[str]:
    """The compiler's errors."""
    result = subprocess.run([*command, "-std=gnu11", "-ffreestanding", "-fsyntax-only", "-xc", "-"],
                            input=code, capture_output=True, text=True)
    errors = re.findall(r"error: (.*)", result.stderr)
    return errors or [result.stderr] if result.returncode else []


def list_compilers(compiler: str) -> list[list[str]]:
    """Where it can, it also lays the structs out with 32-bit pointers."""
    narrow = [compiler, "-m32"]
    return [[compiler]] + ([] if _compile(narrow, "#include <stdint.h>\n") else [narrow])


def find_breaks(frozen: list[str], include: Path, header: str,
                compilers: list[list[str]]) -> list[str]:
    code = f"#include <twizzle/{header}>\n"
    code += "".join(_check(entry, f"frozen_{number}") for number, entry in enumerate(frozen))
    breaks = [error for each in compilers for error in _compile([*each, f"-I{include}"], code)]

    # That the libraries export just these is checked where they are installed.
    def exported(entries: list[str]) -> set[str]:
        return {_function_name(entry) for entry in entries if entry.startswith("TWZ_API ")}

    lost = exported(frozen) - exported(list_entries(include, header))
    return list(dict.fromkeys(breaks)) + [f"{name} is not exported" for name in sorted(lost)]
