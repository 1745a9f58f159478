"""The registry of points and profiles, in each format."""

from shacl_oracle.api import readings
from shacl_oracle.interpretations import spell
from shacl_oracle.output.tables import table, to_json
from shacl_spec.readings import POINTS, PROFILE_MEANINGS, PROFILES


def show_readings(format: str) -> str:
    if format == "json":
        return to_json(readings())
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
