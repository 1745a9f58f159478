"""A file of the cases that a validator is known to fail: an id a line, and `#` comments."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from shacl_oracle.core.limits import CASE_FILE_BYTES
from shacl_oracle.formats.output.files import write_file
from shacl_oracle.formats.parsing import text


class KnownFailures:
    def __init__(self, path: Path, may_be_new: bool = False) -> None:
        self._path = path
        self._lines: list[tuple[str, str | None]] = []
        if path.exists() or not may_be_new:
            source = text.read(path, CASE_FILE_BYTES)
            lines = source.text.removesuffix("\n").split("\n") if source.text else []
            for number, line in enumerate(lines, 1):
                try:
                    self._lines.append((line, _id(line)))
                except ValueError:
                    raise source.error("an id in quotes must be a JSON string", number) from None

    @property
    def ids(self) -> list[str]:
        return list(dict.fromkeys(id for _, id in self._lines if id is not None))

    def changes(self, outcomes: Mapping[str, str]) -> dict[str, list[str]]:
        """How a run differs from the file. A listed case that is undecided counts as unchanged."""
        listed = dict.fromkeys(self.ids)
        bad = [case for case, outcome in outcomes.items() if outcome in ("failed", "crashed")]
        return {
            "still": [case for case in bad if case in listed],
            "new": [case for case in bad if case not in listed],
            "gone": [case for case in listed if outcomes.get(case) in ("passed", "unsupported")],
            "not_asked": [case for case in listed if case not in outcomes],
        }

    def update(self, changes: Mapping[str, list[str]]) -> None:
        """Write the changes to the file, keeping its comments and the cases that were not asked."""
        gone = set(changes["gone"])
        kept = [line for line, id in self._lines if id not in gone]
        added = [id if re.fullmatch(r"[\w.:/+-]+", id) else json.dumps(id) for id in changes["new"]]
        write_file(self._path, "".join(f"{line}\n" for line in kept + added))


def _id(line: str) -> str | None:
    line = line.strip()
    if not line.startswith('"'):
        return re.split(r"(?:^|\s)#", line)[0].rstrip() or None
    id, end = json.JSONDecoder().raw_decode(line)
    if line[end:].lstrip()[:1] not in ("", "#"):
        raise ValueError(line)
    return str(id)
