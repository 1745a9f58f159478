"""Reads the reading files that a user names. Nothing else in the oracle loads a user's code."""

import ast
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib.util import decode_source
from os import PathLike, fspath
from pathlib import Path

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.errors import InputError, warn
from shacl_oracle.core.interpretations import FILE_NAME, Change, ReadingFile
from shacl_oracle.core.limits import SCHEMA_BYTES
from shacl_oracle.replacing.names import BYPASSES, is_unchanged, mentioned, replaceable, uses
from shacl_oracle.replacing.transcription import transcription_of
from shacl_spec.readings import POINTS, PROFILES


def load_readings(paths: Iterable[str | PathLike[str]]) -> tuple[ReadingFile, ...]:
    """Runs each file, so that its mistakes are reported before any question is asked."""
    files: dict[str, ReadingFile] = {}
    for path in paths:
        file = _read(fspath(path))
        if (first := files.setdefault(file.name, file)).source != file.source:
            raise InputError(f"{first.path} is also named {file.name}; rename one", file.path)
        _warn_of_limits(first)
        _warn_of_helpers(first)
    return tuple(replace(file, bypassed=tuple(_bypassed(file))) for file in files.values())


def _read(path: str) -> ReadingFile:
    name = Path(path).stem
    if Path(path).suffix != ".py":
        raise InputError("a reading is a Python file, whose name ends in .py", path)
    if not re.fullmatch(FILE_NAME, name):
        raise InputError(
            "name it with letters, digits, '_' and '-', so that z+NAME can mean it", path
        )
    if name in POINTS or name in PROFILES:
        raise InputError(
            f"{name} names a point or a profile; rename the file, as in my_{name}.py", path
        )
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(SCHEMA_BYTES + 1)
        if len(data) > SCHEMA_BYTES:
            raise OSError(f"it is over {SCHEMA_BYTES >> 20} MiB")
        return ReadingFile(name, path, decode_source(data))
    except (OSError, SyntaxError, ValueError) as failure:
        cause = getattr(failure, "strerror", None) or failure
        raise InputError(f"cannot read it: {cause}", path) from None


def _warn_of_limits(file: ReadingFile) -> None:
    transcription = transcription_of((file,))
    in_a_verdict = closure(["decide", *transcription.mentioned], lambda n: uses().get(n, ()))
    for name, (_, line) in transcription.replaced.items():
        limit = replaceable()[name].limit
        if name not in in_a_verdict:
            limit = "no verdict depends on it, so the change shows only in eval"
        if limit:
            warn(InputError(f"{name} is replaced, but {limit}", file.path, line))


def _warn_of_helpers(file: ReadingFile) -> None:
    """A changed copy of a helper serves the file alone, which matters if others call the helper."""
    tree, replaced = ast.parse(file.source), set(replaced_by(file))
    own = {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
    after_a_dot = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    gone = replaced - after_a_dot  # the others may be called as `original.NAME`
    start = ["decide", *(mentioned(tree) - own.keys())]
    running = closure(start, lambda name: () if name in gone else uses().get(name, ()))
    for name, node in own.items():
        if name in uses() and name not in replaced and not is_unchanged(node):
            callers = sorted(x for x in running if x not in gone and name in uses().get(x, ()))
            if callers:
                cause = (
                    f"{name} is a helper and not a Z name, so it is changed only within this "
                    f"file, and not in {' or '.join(callers[:3])}"
                )
                warn(InputError(cause, file.path, node.lineno))


def _bypassed(file: ReadingFile) -> Iterator[tuple[Change, InputError]]:
    replaced = transcription_of((file,)).replaced
    for point, reading, caller, names in BYPASSES:
        name = next((name for name in names.split() if name in replaced), None)
        if name and caller not in replaced:
            change, printed = Change(point, reading), Change(point, PROFILES["z"].of(point))
            cause = (
                f"{name} is replaced, but {caller} does not use it under {change}; "
                f"it does under {printed}"
            )
            yield change, InputError(cause, file.path, replaced[name][1])


def replaced_by(file: ReadingFile) -> list[str]:
    return list(transcription_of((file,)).replaced)


def description(file: ReadingFile) -> str:
    """The file's docstring, or failing that, those of its replacements."""
    tree = ast.parse(file.source)
    definitions = [n for n in tree.body if isinstance(n, ast.FunctionDef | ast.ClassDef)]
    parts = (ast.get_docstring(node) for node in definitions if node.name in replaced_by(file))
    return ast.get_docstring(tree) or " ".join(filter(None, parts))
