"""The points, the profiles and the definitions that a user can replace, in each format."""

from collections.abc import Sequence
from typing import Any

from shacl_oracle.core.errors import InputError, unknown
from shacl_oracle.core.interpretations import ReadingFile, spell
from shacl_oracle.formats.output.tables import table, to_json
from shacl_oracle.replacing.files import description, replaced_by
from shacl_oracle.replacing.names import REFUSED_SCHEMAS, replaceable
from shacl_spec.readings import POINTS, PROFILE_MEANINGS, PROFILES


def registry() -> dict[str, Any]:
    return {
        "points": [
            {
                "name": point.name,
                "kind": point.kind,
                "section": point.section,
                "definitions": list(point.definitions),
                "readings": dict(point.readings),
            }
            for point in POINTS.values()
        ],
        "profiles": [
            {
                "name": name,
                "meaning": PROFILE_MEANINGS[name],
                "readings": {point: profile.of(point) for point in POINTS},
            }
            for name, profile in PROFILES.items()
        ],
        "definitions": _definitions(),
    }


def _definitions() -> list[dict[str, Any]]:
    keys = ("name", "kind", "section", "signature", "source", "limit")
    return [{key: getattr(found, key) for key in keys} for found in replaceable().values()]


def show_definitions(format: str) -> str:
    if format == "json":
        return to_json(_definitions())
    rows = [[found.section, found.kind, found.signature] for found in replaceable().values()]
    return table(["section", "kind", "signature"], rows, format)


def show_source(name: str) -> str:
    """A definition as the transcription has it, which runs as it is in a reading file."""
    if name in REFUSED_SCHEMAS:
        raise InputError(f"{name} cannot be replaced: {REFUSED_SCHEMAS[name]}")
    if name not in replaceable():
        raise InputError(unknown("definition", name, replaceable()))
    found = replaceable()[name]
    return f"# A limit: {found.limit}.\n" * bool(found.limit) + found.source


def show_files(files: Sequence[ReadingFile], format: str) -> str:
    rows = [[f.name, " ".join(replaced_by(f)), " ".join(description(f).split())] for f in files]
    return table(["reading", "replaces", "meaning"], rows, format)


def show_readings(format: str) -> str:
    if format == "json":
        return to_json(registry())
    rows = [
        [point.name, point.section, reading, _profiles(point.name, reading, format), meaning]
        for point in POINTS.values()
        for reading, meaning in point.readings.items()
    ]
    points = table(["point", "section", "reading", "profiles", "meaning"], rows, format)
    if format == "csv":
        return points
    profiles = [[name, PROFILE_MEANINGS[name], spell(p, "z")] for name, p in PROFILES.items()]
    return f"{points}\n{table(['profile', 'meaning', 'definition'], profiles, format)}"


def _profiles(point: str, reading: str, format: str) -> str:
    names = [name for name, profile in PROFILES.items() if profile.of(point) == reading]
    if format != "csv" and len(names) >= len(PROFILES) - 1:
        return " but ".join(["all", *(name for name in PROFILES if name not in names)])
    return " ".join(names)
