"""Searches the interpretations that lie between two others for the points that matter."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations, takewhile

from shacl_oracle.core.interpretations import differing_points, files_of, with_files
from shacl_spec.readings import POINTS, Interpretation

Points = tuple[str, ...]


def differences(a: Interpretation, b: Interpretation) -> Points:
    """The points that differ. A user's reading file counts as a point, which is on or off."""
    x, y = files_of(a), files_of(b)
    shared = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(x, y, strict=False))))
    return *differing_points(a, b), *dict.fromkeys(f.name for f in x[shared:] + y[shared:])


def reading_of(interpretation: Interpretation, point: str) -> str:
    if point in POINTS:
        return interpretation.of(point)
    return "on" if any(file.name == point for file in files_of(interpretation)) else "off"


def moved(start: Interpretation, goal: Interpretation, points: Sequence[str]) -> Interpretation:
    """The first interpretation, with the second's readings of these points."""
    built_in = (point for point in points if point in POINTS)
    reading = reduce(lambda reading, point: reading.but(point, goal.of(point)), built_in, start)
    if not (files_of(start) or files_of(goal)):
        return reading
    kept = [file for file in files_of(start) if file.name not in points]
    return with_files(reading, kept + [file for file in files_of(goal) if file.name in points])


def smallest_first(points: Sequence[str]) -> Iterator[Points]:
    """Every non-empty subset of the points, the smaller ones first."""
    return (some for size in range(1, len(points) + 1) for some in combinations(points, size))


def pruned(points: Sequence[str], enough: Callable[[Points], bool]) -> Points:
    """Drops points, one at a time, until none can be dropped with the rest still enough."""
    kept = tuple(points)
    while True:
        fewer = (tuple(p for p in kept if p != dropped) for dropped in kept)
        if (rest := next(filter(enough, fewer), None)) is None:
            return kept
        kept = rest
