"""The interpretation that agrees best with a validator's verdicts.

There are too many to try them all, so this climbs from the nearest profiles, a point or two at a
time. A candidate is dropped as soon as it has lost more verdicts than it can gain.
"""

from collections.abc import Container, Iterator, Sequence
from functools import cache
from itertools import combinations, islice
from typing import Any

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import changes, spell
from shacl_oracle.core.model import Question
from shacl_oracle.core.parallel import progress
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_spec.readings import DESCENDANTS, MISPRINT, POINTS, PROFILES, Interpretation

SHEX_POINTS = ("in-triple-constr", *(p.name for p in POINTS.values() if p.kind == DESCENDANTS))
"""Where ShEx validators may differ from `shex-2`. The first says whether EXTRA is a negation."""

_LITERAL_BUDGET = 5_000
"""The budget where the solver declines. Small questions are enough to tell readings apart."""
_STARTING_PROFILES = 2
_FEW_DISAGREEMENTS = 25
"""Pairs of changes are tried only with so few disagreements left, since each is tried on all."""
_COMPENSATING_POINTS = 2
"""How many other points may change so that a reading fits as well as the best one."""


class InterpretationFitter:
    """Fits interpretations to the verdicts that a validator gave on some questions."""

    def __init__(self, answers: Sequence[tuple[Question, str]]) -> None:
        smallest_first = sorted(answers, key=lambda answer: size(answer[0]))
        self._verdicts = [verdicts_of(question, _LITERAL_BUDGET) for question, _ in smallest_first]
        self._replies = [reply for _, reply in smallest_first]
        self._all = range(len(answers))
        self._disagreements = cache(lambda at: {i for i in self._all if not self._agrees(i, at)})

    def closest(self) -> dict[str, Any]:
        """The best fit, and for each point the readings that fit equally well."""
        profiles = progress(PROFILES.values(), len(PROFILES), "Trying the profiles")
        starts = sorted(profiles, key=self._distance)[:_STARTING_PROFILES]
        ends = map(self._climb, progress(starts, len(starts), "Seeking the closest interpretation"))
        best = self._climb(min(ends, key=self._distance), pairs=True)
        points = {
            point: [r for r in POINTS[point].readings if self._fits_as_well(best, point, r)]
            for point in progress(POINTS, len(POINTS), "Trying each point's other readings")
        }
        answered = len(self._all)
        return {
            "interpretation": spell(best) if answered else None,
            "answered": answered,
            "agrees": answered - self._distance(best),
            "profiles": {name: answered - self._distance(p) for name, p in PROFILES.items()},
            "points": [
                {"point": point, "reading": fit[0] if len(fit) == 1 else "cannot tell", "fit": fit}
                for point, fit in points.items()
            ],
        }

    def nearest_to_shex(self) -> Interpretation:
        """The best fit that differs from `shex-2` only where ShEx validators do."""
        return self._climb(PROFILES["shex-2"], SHEX_POINTS, pairs=True)

    def _distance(self, at: Interpretation) -> int:
        return len(self._disagreements(at))

    def _climb(
        self, at: Interpretation, points: Container[str] = POINTS, pairs: bool = False
    ) -> Interpretation:
        """Change one of the points at a time, or two if `pairs`, while that improves the fit."""
        while self._disagreements(at):
            singles = [change for change in changes(at) if change.point in points]
            better = self._best_move(at, [at.but(*change) for change in singles])
            if better is None and pairs and self._distance(at) <= _FEW_DISAGREEMENTS:
                deliberate = [change for change in singles if POINTS[change.point].kind != MISPRINT]
                doubles = (
                    at.but(*a).but(*b) for a, b in combinations(deliberate, 2) if a.point != b.point
                )
                better = self._best_move(at, list(doubles))
            if better is None:
                break
            at = better
        return at

    def _fits_as_well(self, best: Interpretation, point: str, reading: str) -> bool:
        """Whether this reading does as well, alone or with other points making up for it."""
        allowed = self._disagreements(best)
        # These rule no reading out. Where recursion leaves no typing, a validator that accepts
        # the schema has to say something, and that would always count for `brave`.
        neutral = ("undecided", "undefined") if point == "recursion" else ("undecided",)

        def contradicts(i: int, at: Interpretation) -> bool:
            return self._verdicts[i](at) not in (self._replies[i], *neutral)

        def does_as_well(at: Interpretation, fixed: set[str]) -> bool:
            gained = sum(not contradicts(i, at) for i in allowed)
            losses = (i for i in self._losses(at, best) if contradicts(i, at))
            lost = list(islice(losses, gained + 1))
            if len(lost) <= gained or len(fixed) > _COMPENSATING_POINTS:
                return len(lost) <= gained
            moves = ((at.but(*c), c.point) for c in changes(at) if c.point not in fixed)
            return any(
                does_as_well(move, fixed | {p}) for move, p in moves if self._agrees(lost[0], move)
            )

        return does_as_well(best.but(point, reading), {point})

    def _best_move(self, at: Interpretation, moves: list[Interpretation]) -> Interpretation | None:
        """The best move, if it does better than staying."""
        gains = {
            move: sum(self._agrees(i, move) for i in self._disagreements(at)) for move in moves
        }
        best, best_gain = None, 0
        for move in sorted(moves, key=lambda move: -gains[move]):
            if (margin := gains[move] - best_gain) > 0:
                lost = len(list(islice(self._losses(move, at), margin)))
                if lost < margin:
                    best, best_gain = move, gains[move] - lost
        return best

    def _losses(self, at: Interpretation, base: Interpretation) -> Iterator[int]:
        """The answers that the base agrees with and this does not."""
        missed = self._disagreements(base)
        return (i for i in self._all if i not in missed and not self._agrees(i, at))

    def _agrees(self, i: int, at: Interpretation) -> bool:
        return self._verdicts[i](at) == self._replies[i]
