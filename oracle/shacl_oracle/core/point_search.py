"""Searches the interpretations that lie between two others for the points that matter."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations

from shacl_spec.readings import Interpretation

Points = tuple[str, ...]


def moved(start: Interpretation, goal: Interpretation, points: Iterable[str]) -> Interpretation:
    """The first interpretation, with the second's readings of these points."""
    return reduce(lambda reading, point: reading.but(point, goal.of(point)), points, start)


def smallest_first(points: Sequence[str]) -> Iterator[Points]:
    """Every set of the points but the empty one."""
    return (some for size in range(1, len(points) + 1) for some in combinations(points, size))


def pruned(points: Sequence[str], enough: Callable[[Points], bool]) -> Points:
    """Drops points, one at a time, until none can be dropped with the rest still enough."""
    kept = tuple(points)
    while True:
        fewer = (tuple(p for p in kept if p != dropped) for dropped in kept)
        if (rest := next(filter(enough, fewer), None)) is None:
            return kept
        kept = rest
