"""The public names and parameters of the Python package, from its source, so without a build."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Optional


def _parse(package: Path, module: str) -> list[ast.stmt]:
    path, = package.glob(f"{module}.py*")
    return ast.parse(path.read_text(encoding="utf-8")).body


def _assigned(body: list[ast.stmt]) -> dict[str, ast.expr]:
    return {ast.unparse(node.targets[0]): node.value
            for node in body if isinstance(node, ast.Assign)}


def _parameter(owner: str, name: str, default: Optional[ast.expr]) -> Iterator[str]:
    yield f"{owner} takes {name}"
    if default:
        yield f"{owner} takes {name}={ast.unparse(default)}"


def _function(name: str, node: ast.FunctionDef) -> Iterator[str]:
    if "property" in map(ast.unparse, node.decorator_list):
        yield f"{name} is an attribute"
        return
    yield f"{name}()"
    given = node.args
    ordered = [each for each in given.posonlyargs + given.args if each.arg not in ("self", "cls")]
    defaults = [None] * (len(ordered) - len(given.defaults)) + given.defaults
    for place, argument in enumerate(ordered, 1):
        yield f"{name} has {argument.arg} in place {place}"
    for argument, default in zip(ordered + given.kwonlyargs, defaults + given.kw_defaults):
        yield from _parameter(name, argument.arg, default)
    if given.kwarg:
        yield f"{name} takes further keywords"


def _class(name: str, node: ast.ClassDef) -> Iterator[str]:
    yield f"class {name}"
    yield from (f"{name} is a {ast.unparse(base)}" for base in node.bases)
    fields = [member for member in node.body if isinstance(member, ast.AnnAssign)]
    is_ordered = True
    for place, member in enumerate(fields, 1):
        field = ast.unparse(member.target)
        if field == "_":  # KW_ONLY
            is_ordered = False
            continue
        if is_ordered:
            yield f"{name} has {field} in place {place}"
        default = member.value
        if isinstance(default, ast.Call):
            default = {each.arg: each.value for each in default.keywords}.get("default")
        yield from _parameter(name, field, default)
    for method in node.body:
        if isinstance(method, ast.FunctionDef) and not re.match(r"_[^_]|__post_", method.name):
            yield from _function(f"{name}.{method.name}", method)


def _module(package: Path, module: str, prefix: str) -> Iterator[str]:
    body = _parse(package, module)
    homes = {each.name: node.module for node in body if isinstance(node, ast.ImportFrom)
             for each in node.names}
    if "__version__" in _assigned(body):
        yield f"{prefix}.__version__"
    for name in ast.literal_eval(_assigned(body)["__all__"]):
        home = homes.get(name, module)
        if home is None:
            yield from _module(package, name, f"{prefix}.{name}")
            continue
        for node in _parse(package, home):
            if isinstance(node, ast.FunctionDef) and node.name == name:
                yield from _function(f"{prefix}.{name}", node)
            elif isinstance(node, ast.ClassDef) and node.name == name:
                yield from _class(f"{prefix}.{name}", node)


def _further_keywords(python: Path) -> Iterator[str]:
    code = (python / "native/description.c").read_text(encoding="utf-8")
    for table, rows in re.findall(r"field (surface|swizzle|clue)_fields\[\] = (.*?);", code, re.S):
        for name in re.findall(r'^ +(?:[A-Z]+\(|\{")(\w+)', rows, re.MULTILINE):
            yield f"{table} keyword {name}"
    options = _assigned(_parse(python / "twizzle", "pillow"))["_SAVE_OPTIONS"]
    yield from (f"Pillow's save takes {name}" for name in ast.literal_eval(options))


def list_entries(python: Path) -> list[str]:
    entries = [*_module(python / "twizzle", "__init__", "twizzle"), *_further_keywords(python)]
    return list(dict.fromkeys(entries))
