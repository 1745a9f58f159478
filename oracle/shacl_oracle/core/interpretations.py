"""Interpretations as users spell them: a profile, then any `+point=reading` or `+file`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from shacl_oracle.core.errors import InputError, excerpt, unknown, warn
from shacl_spec.readings import POINTS, PROFILES, Interpretation

BASELINES = ("z", "repaired")
"""The profiles from which the reports change one point at a time."""

FILE_NAME = r"\w[\w-]*"


@dataclass(frozen=True)
class ReadingFile:
    """A user's Python file of replacements. It holds the text, so workers run the same code."""

    name: str
    path: str
    source: str = field(repr=False)
    bypassed: tuple[tuple["Change", InputError], ...] = field(default=(), repr=False, compare=False)
    """Each built-in reading that goes round one of its replacements, with the warning to give."""


@dataclass(frozen=True)
class _WithFiles(Interpretation):
    files: tuple[ReadingFile, ...] = ()


def files_of(interpretation: Interpretation) -> tuple[ReadingFile, ...]:
    """The user's reading files that are in force, in order. A built-in interpretation has none."""
    return interpretation.files if isinstance(interpretation, _WithFiles) else ()


def with_files(interpretation: Interpretation, files: Sequence[ReadingFile]) -> Interpretation:
    """The same readings of the points, with just these files in force."""
    points = {name: reading for name, reading in vars(interpretation).items() if name != "files"}
    return _WithFiles(**points, files=tuple(files)) if files else Interpretation(**points)


class _BoundName(str):
    """A spelling such as `z+mine` that carries its files, so that no registry of them is needed."""

    files: tuple[ReadingFile, ...]


def bind(name: str, files: Sequence[ReadingFile]) -> str:
    """The same spelling, in which `parse_interpretation` can find these files by their names."""
    if not (files and isinstance(name, str)):
        return name
    bound = _BoundName(name)
    bound.files = tuple(files)
    return bound if files_of(parse_interpretation(bound)) else name


def files_named(name: str) -> list[str]:
    """The reading files that a spelling names. The rest of it is checked, and none is loaded."""
    words = (part.strip() for part in _text(name).split("+")[1:])
    named = [word for word in words if re.fullmatch(FILE_NAME, word) and word not in POINTS]
    _parsed(_text(name), tuple(ReadingFile(word, "", "") for word in named))
    return named


def check_used(files: Sequence[ReadingFile], names: Iterable[str]) -> None:
    """A file that no interpretation names is refused, since its verdicts would be expected.

    One that an interpretation partly goes round gets a warning.
    """
    if not files:
        return
    readings = [*map(parse_interpretation, names)]
    for file in files:
        if not (users := [reading for reading in readings if file in files_of(reading)]):
            cause = f"no interpretation uses this reading; name one such as z+{file.name}"
            raise InputError(cause, file.path)
        for change, warning in file.bypassed:
            if any(reading.of(change.point) == change.reading for reading in users):
                warn(warning)


class Change(NamedTuple):
    point: str
    reading: str

    def __str__(self) -> str:
        return f"{self.point}={self.reading}"


def changes(base: Interpretation) -> list[Change]:
    return [Change(p, r) for p in POINTS for r in POINTS[p].readings if r != base.of(p)]


def expand(names: Iterable[str]) -> list[str]:
    """The interpretations as spelled, with every profile in place of `all`."""
    return [each for name in names for each in (PROFILES if name == "all" else [name])]


def parse_interpretation(text: str) -> Interpretation:
    return _parsed(_text(text), text.files if isinstance(text, _BoundName) else ())


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise InputError(f"an interpretation is text such as 'repaired', not {type(text).__name__}")
    return str(text)


@lru_cache(maxsize=4096)
def _parsed(text: str, available: tuple[ReadingFile, ...]) -> Interpretation:
    profile, *changes = (part.strip() for part in text.split("+"))
    files = {file.name: file for file in available}
    if "=" in profile or profile in files:
        raise InputError(f"an interpretation starts with a profile, as in z+{text}")
    if any(word in PROFILES for word in profile.replace(",", " ").split()[1:]):
        raise InputError(f"{excerpt(text)} is several; name each, as in -i z -i repaired")
    if profile == "all":
        raise InputError(f"'all' is a list of profiles; here name one of {', '.join(PROFILES)}")
    if profile not in PROFILES:
        raise InputError(unknown("profile", profile, PROFILES))
    interpretation = PROFILES[profile]
    chosen: dict[str, str] = {}
    for change in (change for change in changes if change not in files):
        point, equals, reading = (part.strip() for part in change.partition("="))
        if point not in POINTS and not equals:
            raise InputError(_neither_point_nor_file(point, files))
        if point not in POINTS:
            raise InputError(unknown("point", point, POINTS))
        readings = POINTS[point].readings
        if not equals:
            raise InputError(f"{point} needs a reading: {point}={'|'.join(readings)}")
        if reading not in readings:
            raise InputError(unknown(f"{point} reading", reading, readings))
        if chosen.setdefault(point, reading) != reading:
            raise InputError(f"{excerpt(text)} gives {point} two readings")
        interpretation = interpretation.but(point, reading)
    return with_files(interpretation, [files[c] for c in dict.fromkeys(changes) if c in files])


def _neither_point_nor_file(word: str, files: Iterable[str]) -> str:
    name = word.removesuffix(".py")
    if name in files:
        return f"a reading file is named without .py, as in z+{name}"
    cause = unknown("point", word, [*POINTS, *files])
    if not re.fullmatch(FILE_NAME, name):
        return cause
    return f"{cause}\nFor a reading of your own, name its file too: --reading {name}.py"


def differing_points(a: Interpretation, b: Interpretation) -> list[str]:
    return [point for point in POINTS if a.of(point) != b.of(point)]


def spell(interpretation: Interpretation, profile: str | None = None) -> str:
    """The spelling that starts from a profile, by default the nearest."""
    profile = profile or min(
        PROFILES, key=lambda name: len(differing_points(PROFILES[name], interpretation))
    )
    changes = differing_points(PROFILES[profile], interpretation)
    files = files_of(interpretation)
    parts = [
        *(f"{point}={interpretation.of(point)}" for point in changes),
        *(f.name for f in files),
    ]
    return bind("+".join([profile, *parts]), files)
