"""What is found out about a schema that comes without data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from shacl_oracle.core.model import Case, Json


def case_to_json(case: Case) -> Json:
    """The case with the keys of the case format."""
    keys = ("id", "why", "schema", "graph", "node", "shape")
    also = {"also": [pair._asdict() for pair in case.also]} if case.also else {}
    return {key: getattr(case, key) for key in keys} | also | {"expect": dict(case.expect)}


@dataclass(frozen=True, kw_only=True)
class Untested:
    """A constraint for which a suite has no graph that fails by it alone."""

    shape: str
    source: str
    line: int | None
    file: str | None
    """Set only for an imported file."""
    reason: str

    def to_json(self) -> Json:
        return {key: value for key, value in vars(self).items() if value is not None}


@dataclass(frozen=True, kw_only=True)
class Suite:
    """Cases made from a schema. It can stand wherever a list of cases can."""

    cases: tuple[Case, ...]
    untested: tuple[Untested, ...]

    def __iter__(self) -> Iterator[Case]:
        return iter(self.cases)

    def __len__(self) -> int:
        return len(self.cases)


@dataclass(frozen=True, kw_only=True)
class ReadingOutcome:
    """Whether a change of one reading changes a verdict of a schema."""

    point: str
    reading: str
    outcome: Literal["differs", "same", "not-found"]
    case: Case | None = None
    """For `differs`."""
    reason: str | None = None
    """For `same`. It holds for every graph."""
    tried: int | None = None
    """For `not-found`: the number of graphs, of which `undecided` had no verdict on one side."""
    undecided: int | None = None

    def to_json(self) -> Json:
        values = vars(self) | {"case": self.case and case_to_json(self.case)}
        return {key: value for key, value in values.items() if value is not None}
