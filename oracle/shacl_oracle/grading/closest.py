"""The interpretation that agrees best with a validator's verdicts.

There are too many to try them all, so this climbs from the profiles, a point or two at a time.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations
from typing import Any

from shacl_oracle.engines.sweep import verdicts_of
from shacl_oracle.interpretations import changes, spell
from shacl_oracle.model import Question, diverge
from shacl_spec.readings import POINTS, PROFILES, Interpretation

_FEW = 25
"""Pairs of changes are tried only with so few disagreements left, since each is tried on all."""


def closest(answers: Sequence[tuple[Question, str]]) -> dict[str, Any]:
    search = _Search(answers)
    best, *others = sorted(PROFILES.values(), key=search.distance)
    best = search.climb(best)
    for start in others:
        if search.distance(best):
            best = min(best, search.climb(start), key=search.distance)
    best = search.climb(best, pairs=True)
    points = {
        point: [r for r in POINTS[point].readings if search.rivals(best, point, r)]
        for point in POINTS
    }
    return {
        "interpretation": spell(best) if answers else None,
        "answered": len(answers),
        "agrees": len(answers) - search.distance(best),
        "profiles": {name: len(answers) - search.distance(p) for name, p in PROFILES.items()},
        "points": [
            {"point": point, "reading": fit[0] if len(fit) == 1 else "cannot tell", "fit": fit}
            for point, fit in points.items()
        ],
    }


class _Search:
    def __init__(self, answers: Sequence[tuple[Question, str]]) -> None:
        self._answers = [(verdicts_of(question), reply) for question, reply in answers]
        self._misses = cache(lambda reading: self._among(range(len(answers)), reading))

    def _among(self, indices: Iterable[int], reading: Interpretation) -> list[int]:
        return [i for i in indices if self._answers[i][0](reading) != self._answers[i][1]]

    def distance(self, reading: Interpretation) -> int:
        return len(self._misses(reading))

    def climb(self, at: Interpretation, pinned: str = "", pairs: bool = False) -> Interpretation:
        while misses := self._misses(at):
            free = [change for change in changes(at) if change.point != pinned]
            moves = [at.but(*change) for change in free]
            if pairs and len(misses) <= _FEW:
                moves += [at.but(*a).but(*b) for a, b in combinations(free, 2) if a[0] != b[0]]
            promising = [move for move in moves if self._among(misses, move) != misses]
            best = min(promising, key=self.distance, default=at)
            if self.distance(best) >= len(misses):
                break
            at = best
        return at

    def rivals(self, best: Interpretation, point: str, reading: str) -> bool:
        """Whether this reading does as well, alone or with other points making up for it."""
        alone = best.but(point, reading)
        if self._certain_misses(alone) <= self.distance(best):
            return True
        return self._certain_misses(self.climb(alone, pinned=point)) <= self.distance(best)

    def _certain_misses(self, reading: Interpretation) -> int:
        """An undecided verdict rules no reading out."""
        pairs = (self._answers[i] for i in self._misses(reading))
        return sum(diverge(verdict(reading), reply) for verdict, reply in pairs)
